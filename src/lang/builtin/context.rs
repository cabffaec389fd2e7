//! What a built-in sees of its call: the interpreter, and the options that were given.

use std::ops::{Deref, DerefMut};

use super::Parameter;
use crate::lang::eval::Interpreter;
use crate::lang::unwind::{Result, Unwind};
use crate::lang::value::{Entries, Value};

pub struct Context<'a> {
    interpreter: &'a mut Interpreter,
    options: &'a Entries,
}

impl<'a> Context<'a> {
    pub fn new(interpreter: &'a mut Interpreter, options: &'a Entries) -> Context<'a> {
        Context { interpreter, options }
    }

    fn given(&self, name: &str) -> Option<&'a Value> {
        let named = |key: &Value| matches!(key, Value::Symbol(symbol) if symbol.name() == name);
        self.options.iter().find(|(key, _)| named(key)).map(|(_, value)| value)
    }

    /// The value of an option, if it was given.
    pub fn option<P: Parameter>(&self, name: &str) -> Result<Option<P::Item<'a>>> {
        let refuse = |value: &Value| value.unwanted(&format!("{} for the option {name}", P::wanted()));
        self.given(name).map(|value| P::extract(value).ok_or_else(|| refuse(value))).transpose()
    }

    /// The meaning of an option whose value is one of a few names, if it was given.
    pub fn choice<T: Clone>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let Some(given) = self.given(name) else { return Ok(None) };
        let written = given.to_string();
        let chosen = choices.iter().find(|(choice, _)| *choice == written).map(|(_, meaning)| Some(meaning.clone()));
        chosen.ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|(choice, _)| *choice).collect();
            Unwind::error(format!("the option {name} cannot be {}", given.brief()))
                .hint(format!("it is one of {}", names.join(", ")))
        })
    }
}

impl Deref for Context<'_> {
    type Target = Interpreter;

    fn deref(&self) -> &Interpreter {
        self.interpreter
    }
}

impl DerefMut for Context<'_> {
    fn deref_mut(&mut self) -> &mut Interpreter {
        self.interpreter
    }
}
