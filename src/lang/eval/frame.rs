//! The local variables of one call or one `for` loop. Closures keep their frame alive.

use std::cell::RefCell;
use std::rc::Rc;

use super::code::Slot;
use crate::lang::limits::with_stack;
use crate::lang::value::{Binding, Symbol, Value};

pub struct Frame {
    locals: RefCell<Vec<Local>>,
    outer: Option<Rc<Frame>>,
}

enum Local {
    Plain(Value),
    /// Once its symbol is asked for, the variable lives in that symbol, where a ring can bind it.
    Quoted(Symbol),
}

impl Frame {
    /// A frame of `size` variables, of which the first hold `values`.
    pub fn new(size: usize, values: &[Value], outer: Option<&Rc<Frame>>) -> Rc<Frame> {
        let locals = (0..size).map(|index| Local::Plain(values.get(index).cloned().unwrap_or_default())).collect();
        Rc::new(Frame { locals: RefCell::new(locals), outer: outer.cloned() })
    }

    #[inline]
    fn locals(&self, slot: Slot) -> &RefCell<Vec<Local>> {
        &(0..slot.depth).fold(self, |frame, _| frame.outer.as_deref().unwrap_or(frame)).locals
    }

    #[inline]
    pub fn get(&self, slot: Slot) -> Value {
        match &self.locals(slot).borrow()[slot.index as usize] {
            Local::Plain(value) => value.clone(),
            Local::Quoted(symbol) => symbol.value(),
        }
    }

    #[inline]
    pub fn set(&self, slot: Slot, value: Value) {
        match &mut self.locals(slot).borrow_mut()[slot.index as usize] {
            Local::Plain(old) => *old = value,
            Local::Quoted(symbol) => drop(symbol.rebind(Binding::Assigned(value))),
        }
    }

    pub fn symbol(&self, slot: Slot, name: &str) -> Symbol {
        let local = &mut self.locals(slot).borrow_mut()[slot.index as usize];
        let symbol = match local {
            Local::Quoted(symbol) => symbol.clone(),
            Local::Plain(Value::Null) => Symbol::new(name, Binding::Unbound),
            Local::Plain(value) => Symbol::new(name, Binding::Assigned(value.clone())),
        };
        *local = Local::Quoted(symbol.clone());
        symbol
    }
}

impl Drop for Frame {
    /// A loop can chain closures to any depth.
    fn drop(&mut self) {
        with_stack(|| self.locals.get_mut().clear());
    }
}
