//! The ways in which evaluation leaves an expression early: an error, or a jump such as `break`.

use std::sync::Arc;

use super::manual::{is_only_in_macaulay2, unassigned_name};
use super::source::{Source, Span};
use super::value::Value;
use crate::error::Error;

pub type Result<T = Value> = std::result::Result<T, Unwind>;

/// Returns an error with a formatted message. The evaluator adds the place.
macro_rules! bail {
    ($($message:tt)*) => { return Err($crate::lang::unwind::Unwind::error(format!($($message)*))) };
}
pub(crate) use bail;

/// An error or a jump on its way up. It is boxed so that a `Result` is no larger than a value.
pub struct Unwind(Box<Flight>);

struct Flight {
    cause: Cause,
    hints: Vec<String>,
    /// A name without a value that may be to blame.
    suspect: Option<String>,
    span: Option<Span>,
    source: Option<Arc<Source>>,
}

pub enum Cause {
    Error(String),
    /// The user's interrupt, which `try` does not catch.
    Cancelled,
    /// Nobody reads the output any more.
    OutputClosed,
    /// `end`: the rest of the source is to be skipped.
    End,
    Exit(u8),
    Restart,
    Jump(Jump, Option<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Return,
    Break,
    Continue,
    Throw,
}

impl Unwind {
    pub fn new(cause: Cause) -> Unwind {
        Unwind(Box::new(Flight { cause, hints: Vec::new(), suspect: None, span: None, source: None }))
    }

    #[cold]
    pub fn error(message: impl Into<String>) -> Unwind {
        Unwind::new(Cause::Error(message.into()))
    }

    /// Adds advice, shown below the source line.
    pub fn hint(mut self, hint: impl Into<String>) -> Unwind {
        self.0.hints.push(hint.into());
        self
    }

    /// Replaces the message and the advice, once a deeper cause is known.
    pub fn reworded(mut self, message: String) -> Unwind {
        (self.0.cause, self.0.hints) = (Cause::Error(message), Vec::new());
        self
    }

    /// Blames a name that has no value.
    pub fn suspecting(mut self, name: &str) -> Unwind {
        let base = name.split('_').next().unwrap_or(name);
        if is_only_in_macaulay2(base) {
            return self.reworded(format!("Macaulay2's `{base}` is not in chq"));
        }
        self.0.suspect = Some(name.to_owned());
        self
    }

    /// Blames the first name without a value among these, if there is one.
    pub fn suspecting_any(self, values: &[Value]) -> Unwind {
        match unassigned_name(values) {
            Some(name) => self.suspecting(name),
            None => self,
        }
    }

    pub fn take_suspect(&mut self) -> Option<String> {
        self.0.suspect.take()
    }

    /// Names the expression at fault, unless an inner one is named already.
    pub fn at(mut self, span: Span) -> Unwind {
        self.0.span.get_or_insert(span);
        self
    }

    /// Names the source that the span lies in, unless it is known already.
    pub fn within(mut self, source: &Arc<Source>) -> Unwind {
        if self.0.span.is_some() && self.0.source.is_none() {
            self.0.source = Some(source.clone());
        }
        self
    }

    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// Ends a jump of the given kind and gives the value that it carries; anything else travels on.
    pub fn land(mut self, jump: Jump) -> Result<Option<Value>> {
        match &mut self.0.cause {
            Cause::Jump(kind, value) if *kind == jump => Ok(value.take()),
            _ => Err(self),
        }
    }

    /// What to tell the user when nothing caught this.
    pub fn into_diagnostic(self) -> Diagnostic {
        let Flight { cause, hints, span, source, .. } = *self.0;
        let message = match cause {
            Cause::Error(message) => message,
            Cause::Cancelled => "interrupted".into(),
            Cause::OutputClosed => "the output was closed".into(),
            Cause::End => "the program ended".into(),
            Cause::Exit(status) => format!("the program exited with status {status}"),
            Cause::Restart => "the program restarted".into(),
            Cause::Jump(Jump::Return, _) => "`return` outside a function".into(),
            Cause::Jump(Jump::Break, _) => "`break` outside a loop".into(),
            Cause::Jump(Jump::Continue, _) => "`continue` outside a loop".into(),
            Cause::Jump(Jump::Throw, _) => "`throw` without a `catch`".into(),
        };
        Diagnostic { message, hints, place: source.zip(span) }
    }
}

impl From<Error> for Unwind {
    #[cold]
    fn from(error: Error) -> Unwind {
        if error == Error::Cancelled { Unwind::new(Cause::Cancelled) } else { Unwind::error(error.to_string()) }
    }
}

/// An error as the user will see it.
#[derive(Debug)]
pub struct Diagnostic {
    pub message: String,
    pub hints: Vec<String>,
    pub place: Option<(Arc<Source>, Span)>,
}
