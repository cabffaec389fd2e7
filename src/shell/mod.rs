//! The command line and the prompt: the only part of chq that prints, reads a global or decides an exit status.

mod alarm;
mod arguments;
mod budget;
mod check;
#[cfg(fuzzing)]
pub mod fuzzing;
mod json;
mod memory;
mod progress;
mod prompt;
mod render;
mod session;
mod terminal;

use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use arguments::Arguments;
use clap::Parser;
pub use memory::CountingAllocator;
pub use session::{Error, Session, Value};
use terminal::Terminal;

use crate::lang::{Cause, Interpreter, Scope, Source, Unwind};

const FAILURE: u8 = 1;
const BAD_USAGE: u8 = 2;

/// Runs the `chq` command with the arguments of this process. The status is 0 for success, 1 if the program failed,
/// and 2 for bad usage.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let terminal = Terminal::start(&arguments);
    let mut interpreter = terminal.interpreter(&arguments);
    let outcome = if let Some(document) = arguments.generate {
        interpreter.print(&document.text())
    } else if let Some(code) = &arguments.eval {
        evaluate(&mut interpreter, code, arguments.json)
    } else if arguments.file.is_none() && !arguments.json && io::stdin().is_terminal() {
        prompt::run(&mut interpreter)
    } else {
        match read(arguments.file.as_deref()) {
            Ok(source) if arguments.check => check::run(&source, || terminal.interpreter(&arguments)),
            Ok(source) => run_script(&mut interpreter, &source, arguments.json),
            Err(error) => return fail(error, BAD_USAGE),
        }
    };
    // The system takes back a large heap faster than it can be freed.
    std::mem::forget(interpreter);
    let Err(unwind) = outcome else { return ExitCode::SUCCESS };
    match unwind.cause() {
        Cause::Exit(status) => ExitCode::from(*status),
        // A reader such as `head` has seen all that it wants.
        Cause::OutputClosed => ExitCode::SUCCESS,
        _ => fail(unwind, FAILURE),
    }
}

fn evaluate(interpreter: &mut Interpreter, code: &str, as_json: bool) -> Result<(), Unwind> {
    let completion = interpreter.run(&Source::new("<command line>", code), &mut Scope::Global)?;
    if as_json {
        return json::print(interpreter, &completion.value);
    }
    completion
        .shown()
        .map_or(Ok(()), |value| interpreter.display(value).and_then(|text| interpreter.print(&(text + "\n"))))
}

fn run_script(interpreter: &mut Interpreter, source: &Arc<Source>, as_json: bool) -> Result<(), Unwind> {
    let completion = interpreter.run_file(source)?;
    if as_json { json::print(interpreter, &completion.value) } else { Ok(()) }
}

/// The script in a file, or on standard input.
fn read(path: Option<&Path>) -> Result<Arc<Source>, Unwind> {
    if let Some(path) = path.filter(|path| *path != Path::new("-")) {
        return Source::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| Unwind::error(format!("cannot read the input: {error}")))?;
    Ok(Arc::new(Source::decode("<stdin>".into(), &bytes)))
}

fn fail(unwind: Unwind, status: u8) -> ExitCode {
    terminal::report(unwind);
    ExitCode::from(status)
}
