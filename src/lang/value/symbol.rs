//! A symbol is a variable: a name and the cell that holds its value. `x_1` is a symbol too, owned by `x`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Style, Value};
use crate::lang::unwind::{Result, bail};

#[derive(Clone)]
pub struct Symbol(Rc<Variable>);

struct Variable {
    name: Box<str>,
    binding: RefCell<Binding>,
    /// The last statement that saved the binding in order to restore it on an error.
    saved_in: Cell<u64>,
    protected: Cell<bool>,
    /// For `x_1`, these are `x` and 1.
    subscripted: Option<(Symbol, Value)>,
    family: RefCell<FxHashMap<Value, Symbol>>,
}

#[derive(Clone)]
pub enum Binding {
    Unbound,
    /// Bound by chq and not by the user: a built-in, or a generator of a Chow ring.
    Provided(Value),
    Assigned(Value),
}

impl Symbol {
    /// A symbol distinct from all others. The one that a global name denotes comes from `Interpreter::symbol`.
    pub fn new(name: &str, binding: Binding) -> Symbol {
        Symbol::with(name.into(), binding, None)
    }

    fn with(name: Box<str>, binding: Binding, subscripted: Option<(Symbol, Value)>) -> Symbol {
        let (binding, family) = (RefCell::new(binding), RefCell::default());
        Symbol(Rc::new(Variable {
            name,
            binding,
            saved_in: Cell::new(0),
            protected: Cell::new(false),
            subscripted,
            family,
        }))
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its value, which is the symbol itself while it is unbound.
    #[inline]
    pub fn value(&self) -> Value {
        match &*self.0.binding.borrow() {
            Binding::Unbound => Value::Symbol(self.clone()),
            Binding::Provided(value) | Binding::Assigned(value) => value.clone(),
        }
    }

    pub fn is_assigned(&self) -> bool {
        matches!(*self.0.binding.borrow(), Binding::Assigned(_))
    }

    pub fn protect(&self) {
        self.0.protected.set(true);
    }

    pub fn check_unprotected(&self) -> Result<()> {
        if self.0.protected.get() {
            bail!("`{}` is protected, and cannot be assigned to", self.name());
        }
        Ok(())
    }

    /// Replaces the binding and returns the old one. Assignments go through `Interpreter::assign`, which can undo them.
    pub fn rebind(&self, binding: Binding) -> Binding {
        self.0.binding.replace(binding)
    }

    /// Whether this is the first change to the variable during the numbered statement.
    pub fn first_change_in(&self, statement: u64) -> bool {
        self.0.saved_in.replace(statement) != statement
    }

    /// The indexed variable `self_index`.
    pub fn subscript(&self, index: &Value) -> Symbol {
        let mut family = self.0.family.borrow_mut();
        let member = family.entry(index.clone()).or_insert_with(|| {
            let written = index.text(Style::Compact);
            let bare = !written.starts_with('-') && !matches!(index, Value::Rational(_));
            let name = if bare { format!("{}_{written}", self.name()) } else { format!("{}_({written})", self.name()) };
            Symbol::with(name.into(), Binding::Unbound, Some((self.clone(), index.clone())))
        });
        member.clone()
    }

    /// The base and the index, if this is an indexed variable.
    pub fn subscripted(&self) -> Option<(&Symbol, &Value)> {
        self.0.subscripted.as_ref().map(|(base, index)| (base, index))
    }

    /// The indexed variables that have this symbol as their base.
    pub fn family(&self) -> Vec<Symbol> {
        self.0.family.borrow().values().cloned().collect()
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl From<Symbol> for Value {
    fn from(symbol: Symbol) -> Value {
        Value::Symbol(symbol)
    }
}
