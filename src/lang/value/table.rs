//! Hash tables of every class. Their keys come in order of insertion, or in increasing order if all are small
//! integers, so that output never depends on a hash.

use std::cell::{OnceCell, RefCell};
use std::hash::{BuildHasher, Hasher};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::class::{CACHE_TABLE, HASH_TABLE, MUTABLE_HASH_TABLE, SET, THING, TYPE, VIRTUAL_TALLY};
use super::{Class, Kind, MutableList, Pair, Style, Text, Type, Value};
use crate::lang::builtin::Parameter;
use crate::lang::eval::Interpreter;
use crate::lang::limits::{check_length, with_stack};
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

    /// A set, which is a table whose values are all 1.
    pub fn set(class: Type, elements: impl IntoIterator<Item = Value>) -> Table {
        Table::new(class, elements.into_iter().map(|element| (element, Value::Small(1))).collect())
    }

    /// A table of the same class with other entries.
    pub fn with_entries(&self, entries: Entries) -> Table {
        Table::new(self.class.clone(), entries)
    }

    pub(super) fn construct(_: &mut Interpreter, class: &Type, contents: &Value) -> Result {
        if class.descends_from(&SET) {
            let elements = match contents.items() {
                Some(items) => items.to_vec(),
                None => Table::entries_of(contents)?.into_keys().collect(),
            };
            return Ok(Table::set(class.clone(), elements).into());
        }
        Ok(Table::new(class.clone(), Table::entries_of(contents)?).into())
    }

    /// The entries of a hash table, or those that a list of pairs describes.
    pub fn entries_of(contents: &Value) -> Result<Entries> {
        if let Some(table) = contents.downcast::<Table>() {
            return Ok(table.entries());
        }
        if let Some(list) = contents.downcast::<MutableList>() {
            return Table::entries_of(&list.snapshot());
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
        let mut entries = self.entries.borrow().clone();
        if entries.keys().all(|key| matches!(key, Value::Small(_))) {
            entries.sort_by_cached_key(|key, _| key.get::<i64>().ok());
        }
        entries
    }

    pub fn keys(&self) -> Vec<Value> {
        self.entries().into_keys().collect()
    }

    pub fn contains(&self, key: &Value) -> bool {
        self.entries.borrow().contains_key(key)
    }

    /// The entries as options `key => value`, for people: numbers in order, then the other keys by their text.
    pub fn sorted_pairs(&self) -> Vec<Value> {
        let mut entries = self.entries();
        entries.sort_by_cached_key(|key, _| (!key.is_number(), key.number(), key.brief()));
        entries.into_iter().map(|(key, value)| Pair::new(key, value).into()).collect()
    }

    pub fn is_mutable(&self) -> bool {
        self.mutable
    }

    fn check_mutable(&self) -> Result<()> {
        if !self.mutable {
            bail!("a {} cannot be changed: use a MutableHashTable", self.class);
        }
        Ok(())
    }

    pub fn remove(&self, key: &Value) -> Result<Option<Value>> {
        self.check_mutable()?;
        Ok(self.entries.borrow_mut().swap_remove(key))
    }

    pub fn insert(&self, key: Value, value: Value) -> Result<()> {
        self.check_mutable()?;
        check_length(self.len() as u128)?;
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
    const BREADTH: u8 = 1;

    fn write(&self, text: &mut Text) {
        if let Some(name) = self.name.get() {
            text.push(name);
        } else if self.mutable {
            // It may contain itself.
            text.display(format_args!("{}{{...{}...}}", self.class, self.len()));
        } else if self.class.is(&SET) {
            text.items("set {", &self.keys(), ", ", "}");
        } else {
            match text.style() {
                Style::Display => text.display(&self.class),
                Style::Compact | Style::Source => text.display(format_args!("new {} from ", self.class)),
            };
            text.items("{", &self.sorted_pairs(), ", ", "}");
        }
    }

    fn class(&self) -> Type {
        self.class.clone()
    }

    fn same(&self, other: &Self) -> bool {
        self.class == other.class && (self.class.is(&CACHE_TABLE) || !self.mutable && self.entries == other.entries)
    }

    fn hash(&self, state: &mut dyn Hasher) {
        if self.class.is(&CACHE_TABLE) {
            state.write_usize(0);
        } else if self.mutable {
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

/// As a parameter of a built-in: a hash table that is a set.
#[derive(Clone, Copy)]
pub struct Set<'a>(pub &'a Table);

impl Parameter for Set<'_> {
    type Item<'a> = Set<'a>;
    const NAME: &'static str = "Set";

    fn extract(value: &Value) -> Option<Set<'_>> {
        value.downcast::<Table>().filter(|table| table.class.descends_from(&SET)).map(Set)
    }
}

/// As a parameter of a built-in: a hash table that is a tally, virtual or not.
#[derive(Clone, Copy)]
pub struct Tally<'a>(pub &'a Table);

impl Parameter for Tally<'_> {
    type Item<'a> = Tally<'a>;
    const NAME: &'static str = "Tally";

    fn extract(value: &Value) -> Option<Tally<'_>> {
        value.downcast::<Table>().filter(|table| table.class.descends_from(&VIRTUAL_TALLY)).map(Tally)
    }
}
