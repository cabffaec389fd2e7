//! Functions as values. Each takes one argument, which is a sequence where several are written.

use std::ops::Deref;
use std::rc::Rc;

use super::{Entries, Value};
use crate::lang::builtin::Generic;
use crate::lang::eval::{Closure, Interpreter};
use crate::lang::limits::with_stack;
use crate::lang::unwind::Result;

#[derive(Clone)]
pub struct Function(Rc<Callee>);

type Native = dyn Fn(&mut Interpreter, Value) -> Result;

pub enum Callee {
    Closure(Closure),
    /// A built-in, an operator, or the result of `method()`.
    Generic(Generic),
    /// `defaults >> body`, or `true >> body`, which takes any options.
    WithOptions(Option<Entries>, Function),
    /// Made by a built-in at run time, as `f @@ g` is.
    Native(Box<Native>),
}

impl Function {
    pub fn new(callee: Callee) -> Function {
        Function(Rc::new(callee))
    }

    pub fn native(body: impl Fn(&mut Interpreter, Value) -> Result + 'static) -> Function {
        Function::new(Callee::Native(Box::new(body)))
    }

    pub fn generic(&self) -> Option<&Generic> {
        match &**self {
            Callee::Generic(generic) => Some(generic),
            _ => None,
        }
    }
}

impl Drop for Callee {
    /// A loop can compose functions to any depth.
    fn drop(&mut self) {
        match self {
            Callee::Native(body) => with_stack(|| *body = Box::new(|_, _| Ok(Value::Null))),
            Callee::WithOptions(_, body) => with_stack(|| *body = Function::native(|_, _| Ok(Value::Null))),
            _ => {}
        }
    }
}

impl Deref for Function {
    type Target = Callee;

    fn deref(&self) -> &Callee {
        &self.0
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Function) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl From<Function> for Value {
    fn from(function: Function) -> Value {
        Value::Function(function)
    }
}
