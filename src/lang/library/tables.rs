//! Making hash tables, and making new ones from old. A result has the class of the table that it was made from.

use indexmap::IndexMap;

use super::iteration::{images, scan};
use super::prelude::*;
use crate::lang::limits::check_length;
use crate::lang::unwind::Jump;
use crate::lang::value::Entries;

pub static SECTION: Section = Section {
    title: "Hash tables",
    builtins: &[
        Builtin {
            name: "hashTable",
            summary: "The hash table with the given pairs. A function, given first, combines the values of a repeated key.",
            forms: &[&form(|pairs: &[Value]| Ok(plain(Table::entries_of(&Value::list(pairs))?))), &form(hash_table)],
            examples: &[example("hashTable(plus, {a => 1, b => 2, a => 3})", "HashTable{a => 4, b => 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "keys",
            summary: "The keys of a hash table.",
            forms: &[&form(|table: &Table| table.keys())],
            examples: &[example("keys hashTable {a => 1, b => 2}", "{a, b}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "values",
            summary: "The values of a hash table, in the order of its keys.",
            forms: &[&form(values)],
            examples: &[example("values hashTable {a => 1, b => 2}", "{1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "pairs",
            summary: "The pairs (key, value) of a hash table, or (position, item) of a list.",
            forms: &[&form(pairs), &form(|list: BasicList| list.with_items(numbered(list.items)))],
            examples: &[example("pairs {a, b}", "{(0, a), (1, b)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "remove",
            summary: "Takes a key out of a mutable hash table, and gives the value that it had.",
            forms: &[&form(|table: &Table, key: &Value| table.remove(key))],
            examples: &[example("T = new MutableHashTable from {a => 1}; (remove(T, a), #T)", "(1, 0)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "applyKeys",
            summary: "A hash table with a function applied to its keys. A second function combines the values of keys that collide.",
            forms: &[
                &form(|context: &mut Context, table: &Table, f: &Function| apply_keys(context, table, f, None)),
                &form(|context: &mut Context, table: &Table, f: &Function, collide: &Function| {
                    apply_keys(context, table, f, Some(collide))
                }),
            ],
            examples: &[example("applyKeys(hashTable {1 => 5, 3 => 6}, odd, plus)", "HashTable{true => 11}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "applyValues",
            summary: "A hash table with a function applied to its values.",
            forms: &[&form(|context: &mut Context, table: &Table, f: &Function| {
                Ok(table.with_entries(table.keys().into_iter().zip(images(context, &values(table), f)?).collect()))
            })],
            examples: &[example("applyValues(hashTable {a => 1}, v -> v + 1)", "HashTable{a => 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "applyPairs",
            summary: "A hash table with each pair replaced by the pair that a function gives, or left out for null. On a list, the function takes position and item.",
            forms: &[
                &form(|context: &mut Context, table: &Table, f: &Function| apply_pairs(context, table, f, None)),
                &form(|context: &mut Context, table: &Table, f: &Function, collide: &Function| {
                    apply_pairs(context, table, f, Some(collide))
                }),
                &form(|context: &mut Context, list: BasicList, f: &Function| {
                    Ok(list.with_items(images(context, &numbered(list.items), f)?))
                }),
            ],
            examples: &[example("applyPairs(hashTable {a => 1}, (k, v) -> (v, k))", "HashTable{1 => a}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "scanKeys",
            summary: "Calls a function on each key.",
            forms: &[&form(|context: &mut Context, table: &Table, f: &Function| scan(context, table.keys().into(), f))],
            examples: &[example("scanKeys(hashTable {a => 1}, print)", "a")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "scanValues",
            summary: "Calls a function on each value.",
            forms: &[&form(|context: &mut Context, table: &Table, f: &Function| {
                scan(context, values(table).into(), f)
            })],
            examples: &[example("scanValues(hashTable {a => 1}, print)", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "scanPairs",
            summary: "Calls a function on each of the `pairs`.",
            forms: &[
                &form(|context: &mut Context, table: &Table, f: &Function| scan(context, pairs(table).into(), f)),
                &form(|context: &mut Context, items: &[Value], f: &Function| scan(context, numbered(items).into(), f)),
            ],
            examples: &[example("scanPairs(hashTable {a => 1}, print)", "(a, 1)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "select",
            summary: "The entries of a hash table whose values pass a test; with a number first, at most so many.",
            forms: &[
                &form(|context: &mut Context, table: &Table, test: &Function| {
                    select_values(context, usize::MAX, table, test)
                }),
                &form(select_values),
            ],
            examples: &[example("select(hashTable {a => 1, b => 2}, odd)", "HashTable{a => 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "selectValues",
            summary: "The entries whose values pass a test; with a number first, at most so many.",
            forms: &[
                &form(|context: &mut Context, table: &Table, test: &Function| {
                    select_values(context, usize::MAX, table, test)
                }),
                &form(select_values),
            ],
            examples: &[example("selectValues(hashTable {a => 1, b => 2}, even)", "HashTable{b => 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "selectKeys",
            summary: "The entries whose keys pass a test; with a number first, at most so many.",
            forms: &[
                &form(|context: &mut Context, table: &Table, test: &Function| {
                    select_keys(context, usize::MAX, table, test)
                }),
                &form(select_keys),
            ],
            examples: &[example("selectKeys(hashTable {1 => a, 2 => b}, odd)", "HashTable{1 => a}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "selectPairs",
            summary: "The `pairs` that pass a test; with a number first, at most so many.",
            forms: &[
                &form(|context: &mut Context, table: &Table, test: &Function| {
                    select_pairs(context, usize::MAX, table, test)
                }),
                &form(select_pairs),
                &form(|context: &mut Context, list: BasicList, test: &Function| {
                    select_numbered(context, usize::MAX, list, test)
                }),
                &form(select_numbered),
            ],
            examples: &[example("selectPairs(hashTable {1 => 1, 2 => 3}, (k, v) -> k == v)", "HashTable{1 => 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "merge",
            summary: "The entries of two hash tables. A function combines the values of a common key, or drops it with `continue`.",
            forms: &[&form(merge)],
            examples: &[example(
                "merge(hashTable {a => 1}, hashTable {a => 2, b => 3}, plus)",
                "HashTable{a => 3, b => 3}",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "combine",
            summary: "Multiplies two hash tables like polynomials, with functions for the product of keys, the product of values, and the sum.",
            forms: &[&form(
                |context: &mut Context,
                 a: &Table,
                 b: &Table,
                 keys: &Function,
                 values: &Function,
                 collide: &Function| combine(context, a, b, keys, values, collide),
            )],
            examples: &[example(
                "p = hashTable {0 => 1, 1 => 1}; combine(p, p, plus, times, plus)",
                "HashTable{0 => 1, 1 => 2, 2 => 1}",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "partition",
            summary: "The items of a list, grouped under the values that a function takes on them. A further list gives keys to include in any case.",
            forms: &[
                &form(|context: &mut Context, f: &Function, list: BasicList| partition(context, f, list, &[])),
                &form(partition),
            ],
            examples: &[example("partition(odd, {1, 2, 3})", "HashTable{false => {2}, true => {1, 3}}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::CACHE_TABLE],
    ..Section::EMPTY
};

pub fn plain(entries: Entries) -> Table {
    Table::new((&class::HASH_TABLE).into(), entries)
}

fn values(table: &Table) -> Vec<Value> {
    table.entries().into_values().collect()
}

pub fn pairs(table: &Table) -> Vec<Value> {
    table.entries().into_iter().map(|(key, value)| Value::sequence([key, value])).collect()
}

fn numbered(items: &[Value]) -> Vec<Value> {
    items.iter().enumerate().map(|(position, item)| Value::sequence([position.into(), item.clone()])).collect()
}

/// Adds an entry. If the key is there already, `collide` combines the values or, by `continue`, removes the key.
fn enter(
    interpreter: &mut Interpreter,
    entries: &mut Entries,
    key: Value,
    value: Value,
    collide: Option<&Function>,
) -> Result<()> {
    check_length(entries.len() as u128)?;
    let value = match (entries.get(&key), collide) {
        (None, _) => Some(value),
        (Some(old), Some(collide)) => unless_skipped(interpreter.call(collide, [old.clone(), value]))?,
        (Some(_), None) => bail!("the key {} comes twice: give a function that combines its values", key.brief()),
    };
    match value {
        Some(value) => entries.insert(key, value),
        None => entries.swap_remove(&key),
    };
    Ok(())
}

fn unless_skipped(result: Result) -> Result<Option<Value>> {
    result.map(Some).or_else(|unwind| unwind.land(Jump::Continue).map(|_| None))
}

/// The entries that a list of pairs and nulls describes.
fn gather(interpreter: &mut Interpreter, pairs: &[Value], collide: Option<&Function>) -> Result<Entries> {
    let mut entries = Entries::default();
    for pair in pairs.iter().filter(|pair| !pair.is_null()) {
        let Some([key, value]) = pair.items() else { return Err(pair.unwanted("a pair of a key and a value")) };
        enter(interpreter, &mut entries, key.clone(), value.clone(), collide)?;
    }
    Ok(entries)
}

fn hash_table(context: &mut Context, collide: &Function, pairs: &[Value]) -> Result<Table> {
    gather(context, pairs, Some(collide)).map(plain)
}

fn apply_keys(context: &mut Context, table: &Table, function: &Function, collide: Option<&Function>) -> Result<Table> {
    let mut entries = Entries::default();
    for (key, value) in table.entries() {
        let key = context.apply(function, key)?;
        enter(context, &mut entries, key, value, collide)?;
    }
    Ok(table.with_entries(entries))
}

fn apply_pairs(context: &mut Context, table: &Table, function: &Function, collide: Option<&Function>) -> Result<Table> {
    let pairs = images(context, &pairs(table), function)?;
    Ok(table.with_entries(gather(context, &pairs, collide)?))
}

/// The first entries for which the test holds on what `shown` makes of the key and the value.
fn select(
    context: &mut Context,
    most: usize,
    table: &Table,
    test: &Function,
    shown: fn(&Value, &Value) -> Value,
) -> Result<Table> {
    let mut chosen = Entries::default();
    for (key, value) in table.entries() {
        if chosen.len() < most && context.holds(test, shown(&key, &value))? {
            chosen.insert(key, value);
        }
    }
    Ok(table.with_entries(chosen))
}

pub fn select_keys(context: &mut Context, most: usize, table: &Table, test: &Function) -> Result<Table> {
    select(context, most, table, test, |key, _| key.clone())
}

fn select_values(context: &mut Context, most: usize, table: &Table, test: &Function) -> Result<Table> {
    select(context, most, table, test, |_, value| value.clone())
}

fn select_pairs(context: &mut Context, most: usize, table: &Table, test: &Function) -> Result<Table> {
    select(context, most, table, test, |key, value| Value::sequence([key, value]))
}

fn select_numbered(context: &mut Context, most: usize, list: BasicList, test: &Function) -> Result {
    Ok(list.with_items(super::searching::select(context, most, numbered(list.items).into(), test)?))
}

/// A table of the nearest class that two tables both belong to.
pub fn like_both(a: &Table, b: &Table, entries: Entries) -> Table {
    let common = a.class().ancestors().find(|class| b.class().ancestors().any(|other| other == *class));
    Table::new(common.unwrap_or_else(|| a.class()), entries)
}

fn merge(context: &mut Context, a: &Table, b: &Table, collide: &Function) -> Result<Table> {
    let mut entries = a.entries();
    for (key, value) in b.entries() {
        enter(context, &mut entries, key, value, Some(collide))?;
    }
    Ok(like_both(a, b, entries))
}

fn combine(
    context: &mut Context,
    a: &Table,
    b: &Table,
    keys: &Function,
    values: &Function,
    collide: &Function,
) -> Result<Table> {
    let (mut entries, right) = (Entries::default(), b.entries());
    for (left_key, left_value) in a.entries() {
        for (right_key, right_value) in &right {
            if let Some(key) = unless_skipped(context.call(keys, [left_key.clone(), right_key.clone()]))?
                && let Some(value) = unless_skipped(context.call(values, [left_value.clone(), right_value.clone()]))?
            {
                enter(context, &mut entries, key, value, Some(collide))?;
            }
        }
    }
    Ok(like_both(a, b, entries))
}

/// The items under the values that a function takes on them, and nothing under the rest of `keys`.
pub fn groups(
    context: &mut Context,
    function: &Function,
    items: &[Value],
    keys: &[Value],
) -> Result<IndexMap<Value, Vec<Value>>> {
    let mut groups: IndexMap<Value, Vec<Value>> = keys.iter().map(|key| (key.clone(), Vec::new())).collect();
    for item in items {
        groups.entry(context.apply(function, item.clone())?).or_default().push(item.clone());
    }
    Ok(groups)
}

fn partition(context: &mut Context, function: &Function, list: BasicList, keys: &[Value]) -> Result<Table> {
    let groups = groups(context, function, list.items, keys)?;
    Ok(plain(groups.into_iter().map(|(key, items)| (key, list.with_items(items))).collect()))
}
