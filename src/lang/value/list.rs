//! Immutable lists of every class.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use super::class::{ARRAY, BASIC_LIST, LIST, MUTABLE_LIST, OPTION, SEQUENCE};
use super::{Class, Kind, Text, Type, Value};
use crate::lang::eval::Interpreter;
use crate::lang::limits::{check_length, with_stack};
use crate::lang::unwind::Result;

/// The shared items of a list.
#[derive(Clone)]
pub struct Items(Rc<Storage>);

struct Storage(Vec<Value>);

impl Drop for Storage {
    /// A loop can nest lists to any depth.
    fn drop(&mut self) {
        with_stack(|| self.0.clear());
    }
}

impl Deref for Items {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.0
    }
}

impl From<Vec<Value>> for Items {
    fn from(items: Vec<Value>) -> Items {
        Items(Rc::new(Storage(items)))
    }
}

impl FromIterator<Value> for Items {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Items {
        Vec::from_iter(items).into()
    }
}

/// As a parameter of a built-in: a list proper, where `&[Value]` would take a sequence or an array too.
#[derive(Clone, Copy)]
pub struct List<'a>(pub &'a [Value]);

/// As a parameter of a built-in: a sequence only. As the sole parameter, it takes any number of arguments but one.
#[derive(Clone, Copy)]
pub struct Sequence<'a>(pub &'a [Value]);

impl Value {
    /// A list of the given class.
    pub fn list_of_class(class: &Type, items: Vec<Value>) -> Value {
        if class.is(&LIST) {
            Value::List(items.into())
        } else if class.is(&SEQUENCE) {
            Value::Sequence(items.into())
        } else if class.is(&OPTION) && items.len() == 2 {
            Pair(items.into()).into()
        } else if class.descends_from(&MUTABLE_LIST) {
            MutableList { class: class.clone(), items: RefCell::new(items) }.into()
        } else {
            TypedList { class: class.clone(), items: items.into() }.into()
        }
    }

    /// A list of the same class as this one.
    pub fn with_items(&self, items: Vec<Value>) -> Value {
        Value::list_of_class(&self.class(), items)
    }
}

/// Items with each sequence among them replaced by its own items, as Macaulay2 reads `{x_0..x_3, y}`.
pub fn splice(items: &[Value]) -> impl Iterator<Item = &Value> {
    items.iter().flat_map(Value::arguments)
}

/// An array, or a list of a class that the user made.
pub struct TypedList {
    class: Type,
    items: Items,
}

impl TypedList {
    pub(super) fn construct(interpreter: &mut Interpreter, class: &Type, contents: &Value) -> Result {
        let items = match contents {
            Value::Null => Vec::new(),
            Value::Small(length) if class.descends_from(&MUTABLE_LIST) => {
                vec![Value::Null; check_length(*length.max(&0) as u128)?]
            }
            _ => interpreter.walk(contents)?.finish(interpreter)?,
        };
        Ok(Value::list_of_class(class, items))
    }
}

impl Kind for TypedList {
    const CLASS: &'static Class = &BASIC_LIST;

    fn write(&self, text: &mut Text) {
        if self.class.is(&ARRAY) {
            text.items("[", &self.items, ", ", "]");
        } else {
            text.display(&self.class).items("{", &self.items, ", ", "}");
        }
    }

    fn class(&self) -> Type {
        self.class.clone()
    }

    fn same(&self, other: &Self) -> bool {
        self.class == other.class && self.items[..] == other.items[..]
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.items[..].hash(&mut state);
    }

    fn items(&self) -> Option<&[Value]> {
        Some(&self.items)
    }
}

/// A list whose items can be assigned. Built-ins for other lists work on a [`MutableList::snapshot`] of it.
pub struct MutableList {
    class: Type,
    pub items: RefCell<Vec<Value>>,
}

impl MutableList {
    /// The present items, in a list that cannot change but has this class, so that results made like it can.
    pub fn snapshot(&self) -> Value {
        TypedList { class: self.class.clone(), items: self.items.borrow().clone().into() }.into()
    }
}

impl Drop for MutableList {
    fn drop(&mut self) {
        with_stack(|| self.items.get_mut().clear());
    }
}

impl Kind for MutableList {
    const CLASS: &'static Class = &MUTABLE_LIST;

    fn write(&self, text: &mut Text) {
        // It may contain itself.
        text.display(format_args!("{}{{...{}...}}", self.class, self.items.borrow().len()));
    }

    fn class(&self) -> Type {
        self.class.clone()
    }

    fn hash(&self, state: &mut dyn Hasher) {
        state.write_usize(std::ptr::from_ref(self).addr());
    }
}

/// `key => value`, whose class is `Option`.
pub struct Pair(Items);

impl Pair {
    pub fn new(key: Value, value: Value) -> Pair {
        Pair(vec![key, value].into())
    }

    pub fn key(&self) -> &Value {
        &self.0[0]
    }

    pub fn value(&self) -> &Value {
        &self.0[1]
    }
}

impl Kind for Pair {
    const CLASS: &'static Class = &OPTION;

    fn write(&self, text: &mut Text) {
        let (open, close) = if self.key().downcast::<Pair>().is_some() { ("(", ")") } else { ("", "") };
        text.push(open).value(self.key()).push(close).push(" => ").value(self.value());
    }

    fn same(&self, other: &Self) -> bool {
        self.0[..] == other.0[..]
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.0[..].hash(&mut state);
    }

    fn items(&self) -> Option<&[Value]> {
        Some(&self.0)
    }
}
