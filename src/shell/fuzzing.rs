//! What the targets in `fuzz/` call. This module, and with it any way to reach it, exists only under `cfg(fuzzing)`.

use std::num::NonZeroUsize;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Once};
use std::thread;
use std::time::Duration;

use super::alarm::{self, Reason};
use super::render::{self, Palette};
use super::{json, memory};
use crate::control::Control;
use crate::lang::syntax::{self, outline};
use crate::lang::{Interpreter, Scope, Source, Unwind};

/// A program is asked to stop after this time, or at this memory. One that goes on long after is a finding.
const TIME: Duration = Duration::from_millis(50);
const MEMORY: isize = 256 << 20;

/// Reads any bytes as a script is read, and reports any error in them.
pub fn parse(bytes: &[u8]) {
    let source = Arc::new(Source::decode("fuzz".into(), bytes));
    if let Err(error) = syntax::parse(&source.text) {
        report(Unwind::from(error).within(&source));
    }
    outline::test_blocks(&source.text);
    outline::is_package(&source.text);
}

/// Runs a program, and shows its value or its error as the prompt and `--json` would.
pub fn evaluate(code: &str) {
    static CHECK: Once = Once::new();
    CHECK.call_once(check_confinement);
    memory::allow(MEMORY);
    let (done, finished) = mpsc::channel::<()>();
    let clock = thread::spawn(move || {
        if finished.recv_timeout(TIME) == Err(RecvTimeoutError::Timeout) {
            Reason::Time.raise();
        }
    });
    run(code).unwrap_or_else(report);
    drop(done);
    clock.join().unwrap();
    Reason::Time.withdraw();
    Reason::Memory.withdraw();
}

fn interpreter() -> Interpreter {
    Interpreter::new(Control::new(1, Some(NonZeroUsize::MIN), alarm::flag(), Arc::new(())), Box::new(()))
}

fn run(code: &str) -> Result<(), Unwind> {
    let mut interpreter = interpreter();
    let value = interpreter.run(&Source::new("fuzz", code), &mut Scope::Global)?.value;
    render::result("o1", &value, &interpreter.display(&value)?, 80, Palette::Plain);
    json::line(&value).map(drop)
}

fn report(unwind: Unwind) {
    render::diagnostic(&unwind.into_diagnostic(), Palette::Plain);
}

/// Refuses to fuzz if a program could reach a file or the environment.
fn check_confinement() {
    let names = "load, needs, draw, get, openOut, openOutAppend, removeFile, fileExists, getenv";
    assert!(run(&format!("for f in {{{names}}} do assert instance(f, Symbol)")).is_ok());
    assert!(run(r#""" << 1"#).is_err_and(|error| !error.into_diagnostic().message.contains("cannot write")));
}
