//! chq as a library.

use std::fmt;

use super::render::{self, Palette};
use super::terminal::Terminal;
use crate::lang::{self, Diagnostic, Interpreter, Scope, Source};

/// A running chq, whose variables last from one evaluation to the next. `print` writes to standard output.
///
/// ```
/// let mut session = chq::Session::new();
/// session.evaluate("R = QQ[x, y]")?;
/// assert_eq!(session.evaluate("(x + y)^2")?.to_string(), "x^2 + 2*x*y + y^2");
/// assert_eq!(session.evaluate("x/0").unwrap_err().message(), "division by zero");
/// # Ok::<(), chq::Error>(())
/// ```
pub struct Session(Interpreter);

impl Session {
    /// A session with a fresh random seed.
    pub fn new() -> Session {
        Session(Terminal::embedded(None))
    }

    /// A session whose random choices are the same on every run.
    pub fn with_seed(seed: u64) -> Session {
        Session(Terminal::embedded(Some(seed)))
    }

    /// Runs code and gives the value of its last statement. A statement that fails changes no variable.
    pub fn evaluate(&mut self, code: &str) -> Result<Value, Error> {
        match self.0.run(&Source::new("<input>", code), &mut Scope::Global) {
            Ok(completion) => Ok(Value(completion.value)),
            Err(unwind) => Err(Error(unwind.into_diagnostic())),
        }
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

/// A value of the language. It displays as `print` would write it.
#[derive(Clone)]
pub struct Value(lang::Value);

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} : {}", self.0, self.0.class())
    }
}

/// Why an evaluation failed. It displays as the `chq` command would report it, with the line at fault.
#[derive(Debug)]
pub struct Error(Diagnostic);

impl Error {
    /// The cause alone, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(render::diagnostic(&self.0, Palette::Plain).trim_end())
    }
}

impl std::error::Error for Error {}
