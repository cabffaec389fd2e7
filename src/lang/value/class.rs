//! The tree of types, rooted at `Thing`. A built-in type is a static [`Class`]; rings and the user's types are objects.

use std::fmt;
use std::iter::successors;

use super::{Callee, Table, TypedList, Value};
use crate::lang::eval::Interpreter;
use crate::lang::unwind::Result;

/// Carries out `new class from contents`, for `class` or any descendant of it. The contents are null if not given.
pub type Constructor = fn(&mut Interpreter, class: &Type, contents: &Value) -> Result;

pub struct Class {
    pub name: &'static str,
    pub summary: &'static str,
    parent: Option<&'static Class>,
    constructor: Option<Constructor>,
}

impl Class {
    pub const fn new(name: &'static str, parent: &'static Class, summary: &'static str) -> Class {
        Class { name, summary, parent: Some(parent), constructor: None }
    }

    pub const fn constructed_by(self, constructor: Constructor) -> Class {
        Class { constructor: Some(constructor), ..self }
    }
}

pub static THING: Class = Class { name: "Thing", summary: "Any value.", parent: None, constructor: None };
pub static NOTHING: Class = Class::new("Nothing", &THING, "The class of `null`.");
pub static BOOLEAN: Class = Class::new("Boolean", &THING, "The class of `true` and `false`.");
pub static NUMBER: Class = Class::new("Number", &THING, "An integer or a rational number.");
pub static ZZ: Class = Class::new("ZZ", &NUMBER, "The ring of integers.");
pub static QQ: Class = Class::new("QQ", &NUMBER, "The field of rational numbers.");
pub static NET: Class = Class::new("Net", &THING, "A block of text, with a baseline.");
pub static STRING: Class = Class::new("String", &NET, "Text.");
pub static SYMBOL: Class = Class::new("Symbol", &THING, "A name. One that has no value stands for itself.");
pub static INDEXED_VARIABLE: Class = Class::new("IndexedVariable", &THING, "A name with a subscript, such as `x_1`.");
pub static BASIC_LIST: Class =
    Class::new("BasicList", &THING, "Values in order, numbered from 0.").constructed_by(TypedList::construct);
pub static VISIBLE_LIST: Class = Class::new("VisibleList", &BASIC_LIST, "A list, a sequence or an array.");
pub static LIST: Class = Class::new("List", &VISIBLE_LIST, "Values between braces: `{1, 2}`.");
pub static SEQUENCE: Class = Class::new("Sequence", &VISIBLE_LIST, "Values between parentheses: `(1, 2)`.");
pub static ARRAY: Class = Class::new("Array", &VISIBLE_LIST, "Values between square brackets: `[1, 2]`.");
pub static MUTABLE_LIST: Class = Class::new("MutableList", &BASIC_LIST, "A list whose items can be assigned.");
pub static OPTION: Class = Class::new("Option", &BASIC_LIST, "A pair `key => value`.");
pub static HASH_TABLE: Class =
    Class::new("HashTable", &THING, "Values stored under keys.").constructed_by(Table::construct);
pub static MUTABLE_HASH_TABLE: Class = Class::new("MutableHashTable", &HASH_TABLE, "A hash table that can change.");
pub static OPTION_TABLE: Class = Class::new("OptionTable", &HASH_TABLE, "The options that a function was called with.");
pub static CACHE_TABLE: Class =
    Class::new("CacheTable", &MUTABLE_HASH_TABLE, "A mutable hash table whose contents `===` ignores.");
pub static SET: Class = Class::new("Set", &HASH_TABLE, "Distinct values, in no particular order.");
pub static VIRTUAL_TALLY: Class = Class::new("VirtualTally", &HASH_TABLE, "Values with multiplicities of either sign.");
pub static TALLY: Class = Class::new("Tally", &VIRTUAL_TALLY, "Values with positive multiplicities.");
pub static TYPE: Class = Class::new("Type", &MUTABLE_HASH_TABLE, "A class of values.");
pub static SELF_INITIALIZING_TYPE: Class =
    Class::new("SelfInitializingType", &TYPE, "A type T for which `T x` means `new T from x`.");
pub static RING: Class = Class::new("Ring", &TYPE, "A ring, which is also the class of its elements.");
pub static FUNCTION: Class = Class::new("Function", &THING, "Any function.");
pub static FUNCTION_CLOSURE: Class = Class::new("FunctionClosure", &FUNCTION, "A function made with `->`.");
pub static METHOD_FUNCTION: Class =
    Class::new("MethodFunction", &FUNCTION, "A function that chooses what to do by the classes of its arguments.");

/// A value that is known to be a type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Type(Value);

impl Type {
    pub fn new(value: &Value) -> Option<Type> {
        match value {
            Value::Class(_) => Some(Type(value.clone())),
            Value::Object(object) => object.parent().map(|_| Type(value.clone())),
            _ => None,
        }
    }

    pub fn is(&self, class: &Class) -> bool {
        matches!(self.0, Value::Class(own) if std::ptr::eq(own, class))
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.0, Value::Class(_))
    }

    pub fn parent(&self) -> Option<Type> {
        match &self.0 {
            Value::Class(class) => class.parent.map(Type::from),
            Value::Object(object) => object.parent(),
            _ => None,
        }
    }

    /// This type, its parent, and so on up to `Thing`.
    pub fn ancestors(&self) -> impl Iterator<Item = Type> + use<> {
        successors(Some(self.clone()), Type::parent)
    }

    pub fn descends_from(&self, class: &Class) -> bool {
        self.ancestors().any(|ancestor| ancestor.is(class))
    }

    /// The constructor of the nearest ancestor that has one.
    pub fn constructor(&self) -> Option<Constructor> {
        self.ancestors().find_map(|ancestor| match ancestor.0 {
            Value::Class(class) => class.constructor,
            _ => None,
        })
    }
}

impl From<&'static Class> for Type {
    fn from(class: &'static Class) -> Type {
        Type(Value::Class(class))
    }
}

impl From<Type> for Value {
    fn from(class: Type) -> Value {
        class.0
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Value {
    pub fn class(&self) -> Type {
        Type::from(match self {
            Value::Null => &NOTHING,
            Value::Boolean(_) => &BOOLEAN,
            Value::Small(_) | Value::Big(_) => &ZZ,
            Value::Rational(_) => &QQ,
            Value::String(_) => &STRING,
            Value::Symbol(symbol) if symbol.subscripted().is_some() => &INDEXED_VARIABLE,
            Value::Symbol(_) => &SYMBOL,
            Value::List(_) => &LIST,
            Value::Sequence(_) => &SEQUENCE,
            Value::Function(function) if matches!(**function, Callee::Generic(_)) => &METHOD_FUNCTION,
            Value::Function(_) => &FUNCTION_CLOSURE,
            Value::Class(class) if std::ptr::eq(*class, &ZZ) || std::ptr::eq(*class, &QQ) => &RING,
            Value::Class(_) => &TYPE,
            Value::Object(object) => return object.class(),
        })
    }

    pub fn belongs_to(&self, class: &Type) -> bool {
        self.class().ancestors().any(|ancestor| ancestor == *class)
    }

    pub fn is_instance(&self, class: &Class) -> bool {
        self.class().descends_from(class)
    }
}
