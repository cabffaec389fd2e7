//! Reading and writing the entries of hash tables.

use super::prelude::*;

pub static SECTION: Section = Section {
    title: "Hash tables",
    builtins: &[
        Builtin {
            name: "#",
            summary: "The number of entries, or the value under a key, which a mutable table lets you assign. `T.k` is `T#(symbol k)`.",
            forms: &[
                &form(|table: &Table| table.len()),
                &form(look_up),
                &form(|table: &Table, key: &Value, value: &Value| table.insert(key.clone(), value.clone())),
            ],
            examples: &[example("T = new MutableHashTable; T#1 = 10; T.size = 20; (#T, T#1, T.size)", "(2, 10, 20)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "#?",
            summary: "Whether a table has a key. `T.?k` is `T#?(symbol k)`.",
            forms: &[&form(|table: &Table, key: &Value| table.get(key).is_some())],
            examples: &[example("(new HashTable from {1 => 10})#?2", "false")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::HASH_TABLE, &class::MUTABLE_HASH_TABLE, &class::OPTION_TABLE],
    ..Section::EMPTY
};

fn look_up(table: &Table, key: &Value) -> Result {
    table.get(key).ok_or_else(|| Unwind::error(format!("the hash table has no key {}", key.brief())))
}
