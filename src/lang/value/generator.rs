//! Iterators: functions of no arguments that give one item at each call, and then the symbol `StopIteration`.

use std::cell::RefCell;

use super::class::THING;
use super::{Class, Function, Kind, Table, Text, Value};
use crate::lang::builtin::Parameter;
use crate::lang::eval::Interpreter;
use crate::lang::unwind::{Result, bail};

pub static ITERATOR: Class = Class::new("Iterator", &THING, "A source of items, which `next` takes one by one.")
    .constructed_by(|_, _, function| Ok(Generator(function.get::<&Function>()?.clone()).into()));

#[derive(Clone)]
pub struct Generator(Function);

impl Generator {
    /// The name of the symbol that marks the end.
    pub const STOP: &str = "StopIteration";

    pub fn new(step: impl FnMut(&mut Interpreter) -> Result<Option<Value>> + 'static) -> Generator {
        let step = RefCell::new(step);
        Generator(Function::native(move |interpreter, _| {
            let Ok(mut step) = step.try_borrow_mut() else { bail!("this iterator needs its own next item") };
            Ok(step(interpreter)?.unwrap_or_else(|| interpreter.symbol(Generator::STOP).into()))
        }))
    }

    pub fn next(&self, interpreter: &mut Interpreter) -> Result {
        interpreter.call(&self.0, [])
    }
}

impl Kind for Generator {
    const CLASS: &'static Class = &ITERATOR;

    fn write(&self, text: &mut Text) {
        text.push("-*Iterator*-");
    }
}

/// As a parameter of a built-in: a list, a string, an iterator, or a table of a type on which the user may have
/// installed `iterator`. [`Interpreter::walk`] goes through it.
#[derive(Clone, Copy)]
pub struct Iterable<'a>(pub &'a Value);

impl Parameter for Iterable<'_> {
    type Item<'a> = Iterable<'a>;
    const NAME: &'static str = "Iterable";
    const BREADTH: u8 = 4;

    fn extract(value: &Value) -> Option<Iterable<'_>> {
        let iterable = value.items().is_some()
            || matches!(value, Value::String(_))
            || value.downcast::<Generator>().is_some()
            || value.downcast::<Table>().is_some_and(|table| !table.class().is_built_in());
        iterable.then_some(Iterable(value))
    }
}
