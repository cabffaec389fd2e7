//! `new`. A method that the user has installed gives the contents; the class's constructor then makes the value.

use super::Interpreter;
use crate::lang::unwind::{Result, bail};
use crate::lang::value::class::TYPE;
use crate::lang::value::{Function, Table, Type, Value};

impl Interpreter {
    /// The function that holds the methods for `new` with these clauses.
    pub(super) fn constructors(&mut self, of: bool, from: bool) -> Function {
        self.builtin(match (of, from) {
            (false, false) => "new",
            (false, true) => "new from",
            (true, false) => "new of",
            (true, true) => "new of from",
        })
    }

    /// `new class of parent from contents`.
    pub fn construct(&mut self, class: &Type, parent: Option<Type>, contents: Option<&Value>) -> Result {
        let constructors = self.constructors(parent.is_some(), contents.is_some());
        let types: Vec<Type> = std::iter::once(class).chain(&parent).cloned().collect();
        let Some(generic) = constructors.generic().filter(|generic| generic.has_methods()) else {
            return self.convert(class, parent, contents.unwrap_or(&Value::Null));
        };
        // A sequence is taken as several arguments or, failing that, as one.
        for reading in [contents.map_or(&[][..], Value::arguments), contents.map_or(&[], std::slice::from_ref)] {
            let classes: Vec<Type> = types.iter().cloned().chain(reading.iter().map(Value::class)).collect();
            if let Some(method) = generic.lookup(&classes) {
                let arguments: Vec<Value> = types.into_iter().map(Value::from).chain(reading.iter().cloned()).collect();
                let made = self.apply(
                    &method,
                    if let [only] = &arguments[..] { only.clone() } else { Value::sequence(arguments) },
                )?;
                return if parent.is_none() && made.class() == *class {
                    Ok(made)
                } else {
                    self.convert(class, parent, &made)
                };
            }
        }
        self.convert(class, parent, contents.unwrap_or(&Value::Null))
    }

    /// A value of this class with the given contents, whatever the user has installed.
    pub fn convert(&mut self, class: &Type, parent: Option<Type>, contents: &Value) -> Result {
        match (parent, class.constructor()) {
            (Some(parent), _) if class.descends_from(&TYPE) => {
                Ok(Table::subtype(class.clone(), parent, Table::entries_of(contents)?).into())
            }
            (Some(_), _) => bail!("only a type has a parent, and {class} is not a class of types"),
            (None, Some(constructor)) => constructor(self, class, contents),
            (None, None) => bail!("`new` cannot make a value of class {class}"),
        }
    }
}
