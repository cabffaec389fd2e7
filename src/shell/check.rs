//! `chq --check`. Each `TEST` block gets an interpreter of its own, in which only the code around the blocks has run:
//! it sees the file's definitions, and nothing that another block did.

use std::io;
use std::sync::Arc;

use colored::Color;

use super::{FAILURE, terminal};
use crate::lang::syntax::outline::{self, TestBlock};
use crate::lang::{Cause, Interpreter, Source, Unwind};

pub fn run(file: &Arc<Source>, start: impl Fn() -> Interpreter) -> Result<(), Unwind> {
    let start = || {
        let mut interpreter = start();
        interpreter.program.is_checked = true;
        interpreter
    };
    let (mut reporter, palette) = (start(), terminal::palette(&io::stdout()));
    let is_package = outline::is_package(&file.text);
    if is_package {
        reporter.note("note: the code of a package is not run; its TEST blocks use chq's built-ins");
    }
    let is_sound = is_package || passes(reporter.run_file(file).map(drop))?;
    let blocks = outline::test_blocks(&file.text);
    let mut failures = 0;
    for (number, block) in (1..).zip(&blocks) {
        let mut interpreter = start();
        if is_sound && !is_package {
            // The output of this code has been seen once.
            let console = interpreter.replace_console(Box::new(()));
            passes(interpreter.run_file(file).map(drop))?;
            interpreter.replace_console(console);
        }
        let passed = passes(run_block(&mut interpreter, file, block))?;
        failures += usize::from(!passed);
        let verdict = if passed { palette.bold("ok", Color::Green) } else { palette.bold("FAILED", Color::Red) };
        reporter.print(&format!("test {number} ({}:{}) ... {verdict}\n", file.name, block.line))?;
    }
    let surroundings = if is_sound { "" } else { "; the code outside the blocks failed" };
    reporter.print(&match blocks.len() {
        0 => format!("{} has no TEST blocks{surroundings}\n", file.name),
        count => format!("{} passed, {failures} failed{surroundings}\n", count - failures),
    })?;
    if is_sound && failures == 0 { Ok(()) } else { Err(Unwind::new(Cause::Exit(FAILURE))) }
}

fn run_block(interpreter: &mut Interpreter, file: &Source, block: &TestBlock) -> Result<(), Unwind> {
    let source =
        Source { name: file.name.clone(), text: block.code.clone(), path: file.path.clone(), guessed_line: None };
    interpreter.run_file(&Arc::new(source)).map(drop)
}

/// Reports a failure, and passes on only what ends the whole check.
fn passes(outcome: Result<(), Unwind>) -> Result<bool, Unwind> {
    let Err(unwind) = outcome else { return Ok(true) };
    match unwind.cause() {
        Cause::Exit(0) => Ok(true),
        Cause::OutputClosed => Err(unwind),
        _ => {
            terminal::report(unwind);
            Ok(false)
        }
    }
}
