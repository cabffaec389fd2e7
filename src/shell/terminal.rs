//! The standard streams, as the interpreter and the computations see them.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::sync::Arc;

use crate::control::{Control, Observer};
use crate::lang::{Console, Interpreter};

pub struct Terminal;

impl Terminal {
    /// An interpreter that writes to the standard streams.
    pub fn interpreter(seed: Option<u64>, threads: Option<NonZeroUsize>) -> Interpreter {
        // The standard library keys its hashers from the system's entropy.
        let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(0));
        Interpreter::new(Control::new(seed, threads, Arc::default(), Arc::new(Terminal)), Box::new(Terminal))
    }
}

impl Console for Terminal {
    fn print(&mut self, text: &str) -> io::Result<()> {
        let mut output = io::stdout().lock();
        output.write_all(text.as_bytes())?;
        output.flush()
    }

    fn aside(&mut self, text: &str) {
        write_aside(text);
    }
}

impl Observer for Terminal {
    fn explain(&self, line: &str) {
        write_aside(&format!("{line}\n"));
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn write_aside(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn errors_are_coloured() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
