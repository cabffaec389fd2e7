//! The command line: the only part of chq that prints or decides an exit status.

mod render;
mod session;
mod terminal;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{ArgGroup, Parser};

pub use session::{Error, Session, Value};
use terminal::Terminal;

use crate::lang::{Cause, Interpreter, Scope, Source, Unwind};

/// Euler characteristics and characteristic classes of algebraic sets, in a Macaulay2-like language.
#[derive(Parser)]
#[command(name = "chq", version, group(ArgGroup::new("program").required(true)))]
struct Arguments {
    /// A script to run
    #[arg(group = "program")]
    file: Option<PathBuf>,

    /// Run CODE and print its last value
    #[arg(short, long, value_name = "CODE", group = "program", allow_hyphen_values = true)]
    eval: Option<String>,

    /// Seed for random choices [default: a fresh one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

/// Runs the `chq` command with the arguments of this process. The status is 0 for success, 1 if the program failed,
/// and 2 for bad usage.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut interpreter = Terminal::interpreter(arguments.seed, arguments.threads);
    let outcome = match (arguments.eval, arguments.file) {
        (Some(code), _) => evaluate(&mut interpreter, code),
        (None, Some(path)) => match read(&path) {
            Ok(source) => interpreter.run(&source, &mut Scope::File(Default::default())).map(drop),
            Err(error) => return fail(error, 2),
        },
        (None, None) => Ok(()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // A reader such as `head` has seen all that it wants.
        Err(unwind) if matches!(unwind.cause(), Cause::OutputClosed) => ExitCode::SUCCESS,
        Err(unwind) => fail(unwind, 1),
    }
}

fn evaluate(interpreter: &mut Interpreter, code: String) -> Result<(), Unwind> {
    let completion = interpreter.run(&Source::new("<command line>", code), &mut Scope::Global)?;
    completion.shown().map_or(Ok(()), |value| interpreter.print(&format!("{value}\n")))
}

fn read(path: &std::path::Path) -> Result<Arc<Source>, Unwind> {
    let name = path.display().to_string();
    let bytes = std::fs::read(path).map_err(|error| Unwind::error(format!("cannot read {name}: {error}")))?;
    Ok(Source::new(name, String::from_utf8_lossy(&bytes)))
}

fn fail(unwind: Unwind, status: u8) -> ExitCode {
    terminal::write_aside(&render::diagnostic(&unwind.into_diagnostic(), terminal::errors_are_coloured()));
    ExitCode::from(status)
}
