//! The values of the language.
//!
//! Those that the evaluator itself must know are variants of [`Value`]. Every other kind, from options to ideals, is
//! an object: a Rust type that implements [`Kind`]. Values are cheap to clone, and Rust's `==` on them is `===`.

pub mod class;
mod element;
pub mod expression;
mod function;
mod generator;
mod ideal;
mod inexact;
mod infinity;
mod list;
mod matrix;
mod module;
mod net;
mod number;
mod object;
pub mod ring;
mod ring_map;
mod symbol;
mod table;
mod text;
pub mod toric;
pub mod variety;

use std::any::Any;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;

pub use class::{Class, Type};
pub use element::{Element, RING_ELEMENT, Scalar};
pub use function::{Callee, Function};
pub use generator::{Generator, ITERATOR, Iterable};
pub use ideal::{IDEAL, Ideal};
pub use inexact::{INEXACT_NUMBER, Inexact, POINT};
pub use infinity::{INFINITE_NUMBER, Infinity};
pub use list::{Items, List, MutableList, Pair, Sequence, TypedList, splice};
pub use matrix::{MATRIX, Matrix};
pub use module::{MODULE, Module, VECTOR, Vector};
pub use net::Net;
pub use number::Number;
pub use object::Kind;
use object::Object;
pub use ring::Ring;
pub use ring_map::{RING_MAP, RingMap};
pub use symbol::{Binding, Symbol};
pub use table::{Entries, Set, Table, Tally};
pub use text::{Style, Text};
pub use variety::Variety;

use super::limits::with_stack;
use crate::arith::Rational;

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Null,
    Boolean(bool),
    /// An integer that fits a machine word. No such integer is ever `Big`.
    Small(i64),
    Big(Rc<BigInt>),
    /// An element of QQ, which may be whole: `4/2` is not in ZZ.
    Rational(Rc<Rational>),
    String(Rc<str>),
    Symbol(Symbol),
    List(Items),
    Sequence(Items),
    Function(Function),
    Class(&'static Class),
    Object(Rc<dyn Object>),
}

impl Value {
    pub fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> Value {
        Value::List(items.into_iter().map(Into::into).collect())
    }

    pub fn sequence(items: impl IntoIterator<Item = impl Into<Value>>) -> Value {
        Value::Sequence(items.into_iter().map(Into::into).collect())
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    /// The object of kind `T` that this is, if it is one.
    pub fn downcast<T: Kind>(&self) -> Option<&T> {
        match self {
            Value::Object(object) => (&**object as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// The items of a list of any class: list, sequence, array and so on.
    pub fn items(&self) -> Option<&[Value]> {
        match self {
            Value::List(items) | Value::Sequence(items) => Some(items),
            Value::Object(object) => object.items(),
            _ => None,
        }
    }

    /// What a function receives when applied to this: the items of a sequence, or else the value alone.
    pub fn arguments(&self) -> &[Value] {
        match self {
            Value::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Null, Value::Null) => true,
            (Value::Boolean(a), Value::Boolean(b)) => a == b,
            (Value::Small(a), Value::Small(b)) => a == b,
            (Value::Big(a), Value::Big(b)) => a == b,
            (Value::Rational(a), Value::Rational(b)) => a == b,
            (Value::String(a), Value::String(b)) => a == b,
            (Value::Symbol(a), Value::Symbol(b)) => a == b,
            (Value::List(a), Value::List(b)) | (Value::Sequence(a), Value::Sequence(b)) => {
                with_stack(|| a[..] == b[..])
            }
            (Value::Function(a), Value::Function(b)) => a == b,
            (Value::Class(a), Value::Class(b)) => std::ptr::eq(*a, *b),
            (Value::Object(a), Value::Object(b)) => Rc::ptr_eq(a, b) || with_stack(|| a.same(&**b)),
            _ => false,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Value::Null | Value::Function(_) => {}
            Value::Boolean(boolean) => boolean.hash(state),
            Value::Small(integer) => integer.hash(state),
            Value::Big(integer) => integer.hash(state),
            Value::Rational(rational) => rational.hash(state),
            Value::String(string) => string.hash(state),
            Value::Symbol(symbol) => symbol.name().hash(state),
            Value::List(items) | Value::Sequence(items) => with_stack(|| items[..].hash(state)),
            Value::Class(class) => class.name.hash(state),
            Value::Object(object) => with_stack(|| object.hash(state)),
        }
    }
}

impl From<()> for Value {
    fn from((): ()) -> Value {
        Value::Null
    }
}

impl From<bool> for Value {
    fn from(boolean: bool) -> Value {
        Value::Boolean(boolean)
    }
}

impl From<&str> for Value {
    fn from(string: &str) -> Value {
        Value::String(string.into())
    }
}

impl From<String> for Value {
    fn from(string: String) -> Value {
        Value::String(string.into())
    }
}

impl From<&Value> for Value {
    fn from(value: &Value) -> Value {
        value.clone()
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::list(items)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::Null, Into::into)
    }
}
