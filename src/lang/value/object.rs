//! How a Rust type becomes a kind of value.

use std::any::Any;
use std::hash::Hasher;
use std::rc::Rc;

use super::{Class, Text, Type, Value};
use crate::lang::eval::Interpreter;
use crate::lang::unwind::Result;

/// A kind of value. Implementing it lets built-ins take `&Self` as a parameter and return `Self`.
pub trait Kind: Any + Sized {
    /// The class of every value of this kind, or their nearest common ancestor.
    const CLASS: &'static Class;
    /// Its breadth as a parameter: more than 0 if narrower parameters pick out some of its values.
    const BREADTH: u8 = 0;

    fn write(&self, text: &mut Text);

    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    /// `===` between two distinct objects. By default each is the same as itself only, as mutable values must be.
    fn same(&self, _other: &Self) -> bool {
        false
    }

    /// Feeds a hash table. Objects that are the same must feed it the same.
    fn hash(&self, _state: &mut dyn Hasher) {}

    /// The items, if this is a sort of immutable list. Built-ins that take `&[Value]` then accept it.
    fn items(&self) -> Option<&[Value]> {
        None
    }

    /// The parent, if this is itself a type, as a ring is.
    fn parent(&self) -> Option<Type> {
        None
    }

    /// Called when `_value`, which holds this object, is assigned to a global variable. A ring takes its name so.
    fn assigned(&self, _value: &Value, _name: &str, _interpreter: &mut Interpreter) -> Result<()> {
        Ok(())
    }
}

/// [`Kind`], in the form that can stand behind a pointer.
pub trait Object: Any {
    fn write(&self, text: &mut Text);
    fn class(&self) -> Type;
    fn same(&self, other: &dyn Object) -> bool;
    fn hash(&self, state: &mut dyn Hasher);
    fn items(&self) -> Option<&[Value]>;
    fn parent(&self) -> Option<Type>;
    fn assigned(&self, value: &Value, name: &str, interpreter: &mut Interpreter) -> Result<()>;
}

impl<T: Kind> Object for T {
    fn write(&self, text: &mut Text) {
        Kind::write(self, text)
    }

    fn class(&self) -> Type {
        Kind::class(self)
    }

    fn same(&self, other: &dyn Object) -> bool {
        (other as &dyn Any).downcast_ref().is_some_and(|other| Kind::same(self, other))
    }

    fn hash(&self, state: &mut dyn Hasher) {
        Kind::hash(self, state)
    }

    fn items(&self) -> Option<&[Value]> {
        Kind::items(self)
    }

    fn parent(&self) -> Option<Type> {
        Kind::parent(self)
    }

    fn assigned(&self, value: &Value, name: &str, interpreter: &mut Interpreter) -> Result<()> {
        Kind::assigned(self, value, name, interpreter)
    }
}

impl<T: Kind> From<T> for Value {
    fn from(object: T) -> Value {
        Value::Object(Rc::new(object))
    }
}
