//! The Rust types that a built-in can ask for, and how each is read from a value.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::lang::unwind::{Result, Unwind};
use crate::lang::value::class::LIST;
use crate::lang::value::{Class, Function, Kind, List, Number, Sequence, Symbol, Type, Value, splice};

pub trait Parameter {
    /// `Self`, borrowing from a value for `'a`.
    type Item<'a>;
    /// The class that help and errors show.
    const NAME: &'static str;
    /// Of the forms that accept a call, the one whose parameters have the least total breadth runs.
    /// One class has 0, a union of a few has 1 or 2, and `Thing` has 8.
    const BREADTH: u8 = 0;

    fn extract(value: &Value) -> Option<Self::Item<'_>>;

    /// Whether dispatch should choose this parameter. It may accept a value that `extract` then refuses, as `usize`
    /// does with -1, in order to give the better error.
    fn accepts(value: &Value) -> bool {
        Self::extract(value).is_some()
    }

    /// Completes "expected ...".
    fn wanted() -> String {
        format!("a value of class {}", Self::NAME)
    }
}

impl Value {
    /// Reads the value as a parameter of type `P` would, as in `value.get::<Vec<usize>>()?`.
    pub fn get<P: Parameter>(&self) -> Result<P::Item<'_>> {
        P::extract(self).ok_or_else(|| self.unwanted(&P::wanted()))
    }

    /// The error for a value that is not what was wanted.
    #[cold]
    pub fn unwanted(&self, wanted: &str) -> Unwind {
        Unwind::error(format!("expected {wanted}, but got {} of class {}", self.brief(), self.class()))
            .suspecting_any(std::slice::from_ref(self))
    }
}

impl Parameter for &Value {
    type Item<'a> = &'a Value;
    const NAME: &'static str = "Thing";
    const BREADTH: u8 = 8;

    fn extract(value: &Value) -> Option<&Value> {
        Some(value)
    }

    fn wanted() -> String {
        "a value".into()
    }
}

impl<T: Kind> Parameter for &T {
    type Item<'a> = &'a T;
    const NAME: &'static str = T::CLASS.name;
    const BREADTH: u8 = T::BREADTH;

    fn extract(value: &Value) -> Option<&T> {
        value.downcast()
    }
}

/// Parameters that are one variant of `Value`.
macro_rules! variants {
    ($($parameter:ty, $item:ty, $name:literal: $pattern:pat => $extracted:expr;)*) => {$(
        impl Parameter for $parameter {
            type Item<'a> = $item;
            const NAME: &'static str = $name;

            fn extract(value: &Value) -> Option<Self::Item<'_>> {
                if let $pattern = value { Some($extracted) } else { None }
            }
        }
    )*};
}

variants! {
    (), (), "Nothing": Value::Null => ();
    bool, bool, "Boolean": Value::Boolean(boolean) => *boolean;
    &str, &'a str, "String": Value::String(string) => string;
    &Symbol, &'a Symbol, "Symbol": Value::Symbol(symbol) => symbol;
    &Function, &'a Function, "Function": Value::Function(function) => function;
    Sequence<'_>, Sequence<'a>, "Sequence": Value::Sequence(items) => Sequence(items);
}

macro_rules! integers {
    ($($integer:ty, $wanted:literal, $extract:expr;)*) => {$(
        impl Parameter for $integer {
            type Item<'a> = $integer;
            const NAME: &'static str = "ZZ";

            fn extract(value: &Value) -> Option<$integer> {
                $extract(value)
            }

            fn accepts(value: &Value) -> bool {
                value.is_integer()
            }

            fn wanted() -> String {
                $wanted.into()
            }
        }
    )*};
}

fn word(value: &Value) -> Option<i64> {
    if let Value::Small(integer) = value { Some(*integer) } else { None }
}

integers! {
    BigInt, "an integer", Value::integer;
    i64, "an integer of at most 63 bits", word;
    usize, "an integer from 0 to 2^63 - 1", |value| word(value)?.to_usize();
}

impl Parameter for Number {
    type Item<'a> = Number;
    const NAME: &'static str = "Number";
    const BREADTH: u8 = 1;

    fn extract(value: &Value) -> Option<Number> {
        value.number().map(Number)
    }

    fn accepts(value: &Value) -> bool {
        value.is_number()
    }
}

impl Parameter for Type {
    type Item<'a> = Type;
    const NAME: &'static str = "Type";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<Type> {
        Type::new(value)
    }
}

impl Parameter for List<'_> {
    type Item<'a> = List<'a>;
    const NAME: &'static str = "List";

    fn extract(value: &Value) -> Option<List<'_>> {
        value.items().filter(|_| matches!(value, Value::List(_)) || value.is_instance(&LIST)).map(List)
    }
}

/// The items of a list of any class.
impl Parameter for &[Value] {
    type Item<'a> = &'a [Value];
    const NAME: &'static str = "BasicList";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<&[Value]> {
        value.items()
    }
}

/// A list of any class, for a built-in whose result has the class of its argument.
#[derive(Clone, Copy)]
pub struct BasicList<'a> {
    pub items: &'a [Value],
    whole: &'a Value,
}

impl BasicList<'_> {
    pub fn is_instance(self, class: &Class) -> bool {
        self.whole.is_instance(class)
    }

    /// A list of the same class with other items.
    pub fn with_items(self, items: Vec<Value>) -> Value {
        self.whole.with_items(items)
    }
}

impl Parameter for BasicList<'_> {
    type Item<'a> = BasicList<'a>;
    const NAME: &'static str = "BasicList";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<BasicList<'_>> {
        value.items().map(|items| BasicList { items, whole: value })
    }
}

/// A list whose items, once sequences among them are spliced, are all read as `P`. Dispatch sees only the list.
/// So `{(1, 2)}` has two items here: for a list of tuples, take a [`List`].
impl<P: Parameter> Parameter for Vec<P> {
    type Item<'a> = Vec<P::Item<'a>>;
    const NAME: &'static str = "List";

    fn extract(value: &Value) -> Option<Self::Item<'_>> {
        splice(value.items()?).map(P::extract).collect()
    }

    fn accepts(value: &Value) -> bool {
        List::accepts(value)
    }

    fn wanted() -> String {
        format!("a list in which each item is {}", P::wanted())
    }
}
