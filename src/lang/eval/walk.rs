//! Going through the items of a value one by one, as `for` and `scan` do.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::Interpreter;
use crate::lang::limits::check_length;
use crate::lang::unwind::Result;
use crate::lang::value::{Generator, MutableList, Set, Value};

pub enum Walk {
    Count(RangeInclusive<i64>),
    Items {
        list: Value,
        position: usize,
    },
    Characters {
        string: Rc<str>,
        offset: usize,
    },
    /// Whatever `next` accepts.
    Iterator(Value),
}

impl Walk {
    /// The integers from 0 up to, but without, `count`.
    pub fn below(count: i64) -> Walk {
        Walk::Count(0..=count.saturating_sub(1))
    }

    #[inline]
    pub fn next(&mut self, interpreter: &mut Interpreter) -> Result<Option<Value>> {
        Ok(match self {
            Walk::Count(range) => range.next().map(Value::Small),
            Walk::Items { list, position } => {
                list.items().and_then(|items| items.get(*position)).inspect(|_| *position += 1).cloned()
            }
            Walk::Characters { string, offset } => string[*offset..].chars().next().map(|character| {
                *offset += character.len_utf8();
                character.to_string().into()
            }),
            Walk::Iterator(iterator) => Some(interpreter.invoke("next", std::slice::from_ref(iterator))?)
                .filter(|item| !matches!(item, Value::Symbol(symbol) if symbol.name() == Generator::STOP)),
        })
    }

    /// All the items that are left.
    pub fn finish(mut self, interpreter: &mut Interpreter) -> Result<Vec<Value>> {
        let mut items = Vec::new();
        while let Some(item) = self.next(interpreter)? {
            check_length(items.len() as u128 + 1)?;
            items.push(item);
        }
        Ok(items)
    }
}

impl From<Vec<Value>> for Walk {
    fn from(items: Vec<Value>) -> Walk {
        Walk::Items { list: Value::List(items.into()), position: 0 }
    }
}

impl Interpreter {
    pub fn walk(&mut self, value: &Value) -> Result<Walk> {
        let argument = std::slice::from_ref(value);
        if !value.class().is_built_in()
            && self.builtin("iterator").generic().is_some_and(|f| f.has_method_for(argument))
        {
            return Ok(Walk::Iterator(self.invoke("iterator", argument)?));
        }
        Ok(if value.items().is_some() {
            Walk::Items { list: value.clone(), position: 0 }
        } else if let Value::String(string) = value {
            Walk::Characters { string: string.clone(), offset: 0 }
        } else if let Some(list) = value.downcast::<MutableList>() {
            list.items.borrow().clone().into()
        } else if value.downcast::<Generator>().is_some() {
            Walk::Iterator(value.clone())
        } else {
            value.get::<Set>().map_err(|_| value.unwanted("a list, a string, a set or an iterator"))?.0.keys().into()
        })
    }
}
