//! Hash tables of every class. They keep their keys in order of insertion, so that output never depends on a hash.

use std::cell::{OnceCell, RefCell};
use std::hash::{BuildHasher, Hasher};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::class::{HASH_TABLE, MUTABLE_HASH_TABLE, THING, TYPE};
use super::{Class, Kind, Pair, Style, Text, Type, Value};
use crate::lang::eval::Interpreter;
use crate::lang::limits::with_stack;
use crate::lang::unwind::{Result, bail};

pub type Entries = IndexMap<Value, Value, FxBuildHasher>;

/// A hash table. As in Macaulay2, a type that the user makes is one too.
pub struct Table {
    class: Type,
    entries: RefCell<Entries>,
    mutable: bool,
    /// Present if this table is a type.
    parent: Option<Type>,
    name: OnceCell<String>,
}

impl Table {
    pub fn new(class: Type, entries: Entries) -> Table {
        let mutable = class.descends_from(&MUTABLE_HASH_TABLE);
        let parent = class.descends_from(&TYPE).then(|| Type::from(&THING));
        Table { class, entries: RefCell::new(entries), mutable, parent, name: OnceCell::new() }
    }

    /// `new class of parent`.
    pub fn subtype(class: Type, parent: Type, entries: Entries) -> Table {
        let mut table = Table::new(class, entries);
        table.parent = Some(parent);
        table
    }

    pub(super) fn construct(_: &mut Interpreter, class: &Type, contents: &Value) -> Result {
        Ok(Table::new(class.clone(), Table::entries_of(contents)?).into())
    }

    /// The entries of a hash table, or those that a list of pairs describes.
    pub fn entries_of(contents: &Value) -> Result<Entries> {
        if let Some(table) = contents.downcast::<Table>() {
            return Ok(table.entries());
        }
        let items = if contents.downcast::<Pair>().is_some() { None } else { contents.items() };
        let items = items.unwrap_or(contents.arguments()).iter().filter(|item| !item.is_null());
        items
            .map(|item| match item.items() {
                Some([key, value]) => Ok((key.clone(), value.clone())),
                _ => bail!("expected a pair `key => value`, but got {}", item.brief()),
            })
            .collect()
    }

    pub fn len(&self) -> usize {
        self.entries.borrow().len()
    }

    pub fn get(&self, key: &Value) -> Option<Value> {
        self.entries.borrow().get(key).cloned()
    }

    /// A copy of the entries, which stays valid while the user's code changes the table.
    pub fn entries(&self) -> Entries {
        self.entries.borrow().clone()
    }

    pub fn insert(&self, key: Value, value: Value) -> Result<()> {
        if !self.mutable {
            bail!("a {} cannot be changed: use a MutableHashTable", self.class);
        }
        self.entries.borrow_mut().insert(key, value);
        Ok(())
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        with_stack(|| drop((self.entries.take(), self.parent.take())));
    }
}

impl Kind for Table {
    const CLASS: &'static Class = &HASH_TABLE;

    fn write(&self, text: &mut Text) {
        if let Some(name) = self.name.get() {
            text.push(name);
        } else if self.mutable {
            // It may contain itself.
            text.display(format_args!("{}{{...{}...}}", self.class, self.len()));
        } else {
            let pairs: Vec<Value> =
                self.entries().into_iter().map(|(key, value)| Pair::new(key, value).into()).collect();
            match text.style() {
                Style::Display => text.display(&self.class),
                Style::Compact | Style::Source => text.display(format_args!("new {} from ", self.class)),
            };
            text.items("{", &pairs, ", ", "}");
        }
    }

    fn class(&self) -> Type {
        self.class.clone()
    }

    fn same(&self, other: &Self) -> bool {
        !self.mutable && self.class == other.class && self.entries == other.entries
    }

    fn hash(&self, state: &mut dyn Hasher) {
        if self.mutable {
            state.write_usize(std::ptr::from_ref(self).addr());
        } else {
            // A sum, because equal tables may hold their entries in different orders.
            let entries = self.entries.borrow();
            state.write_u64(entries.iter().map(|entry| FxBuildHasher.hash_one(entry)).fold(0, u64::wrapping_add));
        }
    }

    fn parent(&self) -> Option<Type> {
        self.parent.clone()
    }

    fn assigned(&self, _: &Value, name: &str, _: &mut Interpreter) -> Result<()> {
        if self.parent.is_some() {
            self.name.get_or_init(|| name.to_owned());
        }
        Ok(())
    }
}
