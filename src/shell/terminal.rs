//! The standard streams, as the interpreter and the computations see them.

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;

use super::arguments::Arguments;
use super::budget::Limits;
use super::render::{self, Palette};
use super::{alarm, progress};
use crate::control::{Control, Observer};
use crate::error::Error;
use crate::lang::{Console, Interpreter, Unwind};

#[derive(Clone, Copy, Default)]
pub struct Terminal {
    limits: Limits,
    shows_progress: bool,
    /// Standard output is kept for one line of JSON.
    prints_aside: bool,
    /// How many computations are in progress.
    depth: usize,
}

impl Terminal {
    /// The terminal of the `chq` command, with its limits in force.
    pub fn start(arguments: &Arguments) -> Terminal {
        let shows_progress = is_capable(&io::stderr());
        if shows_progress {
            progress::show();
        }
        arguments.limits.enforce();
        Terminal { limits: arguments.limits, shows_progress, prints_aside: arguments.json, depth: 0 }
    }

    pub fn interpreter(self, arguments: &Arguments) -> Interpreter {
        let control = Control::new(or_fresh(arguments.seed), arguments.threads, alarm::flag(), Arc::new(self));
        let mut interpreter = Interpreter::new(control, Box::new(self));
        interpreter.set_command_line(arguments.script_command_line());
        interpreter
    }

    /// An interpreter inside another program, which shares only the standard streams with it.
    pub fn embedded(seed: Option<u64>) -> Interpreter {
        let terminal = Terminal::default();
        Interpreter::new(Control::new(or_fresh(seed), None, Arc::default(), Arc::new(terminal)), Box::new(terminal))
    }
}

fn or_fresh(seed: Option<u64>) -> u64 {
    // The standard library keys its hashers from the system's entropy.
    seed.unwrap_or_else(|| RandomState::new().hash_one(0))
}

impl Console for Terminal {
    fn print(&mut self, text: &str) -> io::Result<()> {
        if self.prints_aside { write(io::stderr(), text) } else { write(io::stdout(), text) }
    }

    fn aside(&mut self, text: &str) {
        write_aside(text);
    }

    fn begin_computation(&mut self) {
        if self.depth == 0 && self.shows_progress {
            progress::line().begin();
        }
        self.limits.begin_computation(self.depth == 0);
        self.depth += 1;
    }

    fn end_computation(&mut self) {
        self.depth -= 1;
        self.limits.end_computation();
        if self.depth == 0 && self.shows_progress {
            progress::line().end();
        }
    }
}

impl Observer for Terminal {
    fn progress(&self, message: fmt::Arguments<'_>) {
        if self.shows_progress {
            progress::line().describe(message);
        }
    }

    fn explain(&self, line: &str) {
        write_aside(&format!("{line}\n"));
    }

    fn reason_to_stop(&self) -> Error {
        self.limits.verdict()
    }
}

fn write(mut stream: impl Write, text: &str) -> io::Result<()> {
    let mut line = progress::line();
    line.make_way_for(text);
    stream.write_all(text.as_bytes())?;
    stream.flush()
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn write_aside(text: &str) {
    let _ = write(io::stderr(), text);
}

pub fn report(unwind: Unwind) {
    write_aside(&render::diagnostic(&unwind.into_diagnostic(), palette(&io::stderr())));
}

fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

pub fn palette(stream: &impl IsTerminal) -> Palette {
    let wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    if wanted && is_capable(stream) { Palette::Coloured } else { Palette::Plain }
}

/// The number of columns.
pub fn width() -> usize {
    terminal_size::terminal_size().map_or(80, |(width, _)| width.0.into())
}

/// Ends a line of output that a program left unfinished, which the prompt would overwrite.
pub fn finish_line() {
    if progress::line().is_unfinished() {
        let _ = write(io::stdout(), "\n");
    }
}
