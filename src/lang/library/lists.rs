//! Cutting, joining and rearranging lists. A result has the class of the list that it was made from, where it can.

use std::ops::Range;

use itertools::Itertools;

use super::list_operators::{check_same_length, item, position};
use super::prelude::*;
use crate::lang::limits::{check_length, with_stack};
use crate::lang::value::{Iterable, MutableList};

pub static SECTION: Section = Section {
    title: "Lists",
    builtins: &[
        Builtin {
            name: "toList",
            summary: "The items of any list, the characters of a string, or what is left of an iterator, as a list.",
            forms: &[&form(|context: &mut Context, items: Iterable| context.walk(items.0)?.finish(context))],
            examples: &[example("toList(1..3)", "{1, 2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toSequence",
            summary: "The same items as `toList` gives, as a sequence.",
            forms: &[&form(|context: &mut Context, items: Iterable| {
                context.walk(items.0)?.finish(context).map(Value::sequence)
            })],
            examples: &[example("toSequence {1, 2}", "(1, 2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "sequence",
            summary: "A sequence as it is, and anything else as a sequence of length one.",
            forms: &[&form(|value: &Value| Value::sequence(value.arguments()))],
            examples: &[example("#sequence 5", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "unsequence",
            summary: "The item of a sequence of length one, and anything else as it is.",
            forms: &[&form(|value: &Value| if let [only] = value.arguments() { only.clone() } else { value.clone() })],
            examples: &[example("unsequence(1:5)", "5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "length",
            summary: "The number of items in a list.",
            forms: &[&form(|items: &[Value]| items.len())],
            examples: &[example("length {5, 6}", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isEmpty",
            summary: "Whether a list, a string or a hash table has nothing in it.",
            forms: &[
                &form(|items: &[Value]| items.is_empty()),
                &form(|string: &str| string.is_empty()),
                &form(|table: &Table| table.len() == 0),
            ],
            examples: &[example("isEmpty {}", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "first",
            summary: "The first item.",
            forms: &[
                &form(|items: &[Value]| item(items, 0)),
                &form(|context: &mut Context, string: &str| context.binary(Operator::Part, string.into(), 0.into())),
            ],
            examples: &[example("first {5, 6}", "5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "last",
            summary: "The last item.",
            forms: &[
                &form(|items: &[Value]| item(items, -1)),
                &form(|context: &mut Context, string: &str| context.binary(Operator::Part, string.into(), (-1).into())),
            ],
            examples: &[example("last {5, 6}", "6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "append",
            summary: "A list with one more item at its end.",
            forms: &[&form(|list: BasicList, item: &Value| insert(-1, item, list))],
            examples: &[example("append({1, 2}, 3)", "{1, 2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "prepend",
            summary: "A list with one more item at its start.",
            forms: &[&form(|item: &Value, list: BasicList| insert(0, item, list))],
            examples: &[example("prepend(0, {1, 2})", "{0, 1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "insert",
            summary: "A list with one more item, which gets the given position.",
            forms: &[&form(insert)],
            examples: &[example("insert(1, x, {1, 2})", "{1, x, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "replace",
            summary: "A list with the item at one position replaced.",
            forms: &[&form(replace)],
            examples: &[example("replace(1, x, {1, 2})", "{1, x}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "switch",
            summary: "A list with the items at two positions exchanged.",
            forms: &[&form(switch)],
            examples: &[example("switch(0, -1, {1, 2, 3})", "{3, 2, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "delete",
            summary: "A list without the items that are `===` to a value.",
            forms: &[&form(|unwanted: &Value, list: BasicList| {
                edited(list, |items| items.retain(|item| item != unwanted))
            })],
            examples: &[example("delete(1, {1, 2, 1})", "{2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "remove",
            summary: "Takes the item at a position out of a mutable list, and gives it.",
            forms: &[&form(remove)],
            examples: &[example("M = new MutableList from {5, 6}; (remove(M, 0), toList M)", "(5, {6})")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "take",
            summary: "The first n items, the last -n, or those at the positions from i to j for `{i, j}`.",
            forms: &[
                &form(|list: BasicList, count: i64| list.with_items(list.items[end_part(count, list)].to_vec())),
                &form(|list: BasicList, bounds: Vec<i64>| {
                    Ok(list.with_items(list.items[middle_part(&bounds, list)?].to_vec()))
                }),
            ],
            examples: &[example("take({a, b, c, d}, -2)", "{c, d}"), example("take({a, b, c, d}, {1, 2})", "{b, c}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "drop",
            summary: "A list without the items that `take` would give.",
            forms: &[
                &form(|list: BasicList, count: i64| without(list, end_part(count, list))),
                &form(|list: BasicList, bounds: Vec<i64>| Ok(without(list, middle_part(&bounds, list)?))),
            ],
            examples: &[example("drop({a, b, c, d}, 1)", "{b, c, d}"), example("drop({a, b, c, d}, {1, 2})", "{a, d}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "reverse",
            summary: "A list or a string, backwards.",
            forms: &[
                &form(|list: BasicList| edited(list, |items| items.reverse())),
                &form(|string: &str| string.chars().rev().collect::<String>()),
            ],
            examples: &[example("reverse {1, 2, 3}", "{3, 2, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "rotate",
            summary: "A list with its first n items moved to the end.",
            forms: &[&form(|count: i64, list: BasicList| {
                edited(list, |items| {
                    items.rotate_left(count.checked_rem_euclid(list.items.len() as i64).unwrap_or(0) as usize)
                })
            })],
            examples: &[example("rotate(1, {a, b, c})", "{b, c, a}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "flatten",
            summary: "A list in which each list among the items gives way to its own items.",
            forms: &[&form(flatten)],
            examples: &[example("flatten {{1}, 2, {3, {4}}}", "{1, 2, 3, {4}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "splice",
            summary: "A list in which each sequence among the items gives way to its own items.",
            forms: &[&form(|list: BasicList| {
                concatenation(list.items.iter().map(Value::arguments)).map(|items| list.with_items(items))
            })],
            examples: &[example("splice {1..3, 2:0}", "{1, 2, 3, 0, 0}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "deepSplice",
            summary: "The same as `splice`, for sequences within sequences too.",
            forms: &[&form(deep_splice)],
            examples: &[example("deepSplice {1, (2, (3, 4))}", "{1, 2, 3, 4}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "pack",
            summary: "The items of a list, or the characters of a string, in groups of a given size.",
            forms: &[
                &form(pack),
                &form(|items: &[Value], size: usize| pack(size, items)),
                &form(pack_string),
                &form(|string: &str, size: usize| pack_string(size, string)),
            ],
            examples: &[example("pack(2, 1..5)", "{{1, 2}, {3, 4}, {5}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "mingle",
            summary: "The first items of some lists, then their second items, and so on.",
            forms: &[&form(mingle)],
            examples: &[example("mingle({1, 2, 3}, {a, b})", "{1, a, 2, b, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "between",
            summary: "A list with a value put between each two items.",
            forms: &[&form(between)],
            examples: &[example("between(0, {a, b, c})", "{a, 0, b, 0, c}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "transpose",
            summary: "The columns of a list of rows.",
            forms: &[&form(transpose)],
            examples: &[example("transpose {{1, 2}, {3, 4}}", "{{1, 3}, {2, 4}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isTable",
            summary: "Whether a value is a list of lists of one length.",
            forms: &[&form(is_table)],
            examples: &[example("isTable {{1, 2}, {3}}", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "subtable",
            summary: "The entries of a list of rows that lie in the given rows and columns.",
            forms: &[&form(subtable)],
            examples: &[example("subtable({1}, {0, 1}, {{1, 2}, {3, 4}})", "{{3, 4}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "unique",
            summary: "A list without the items that are `===` to an earlier one.",
            forms: &[&form(|list: BasicList| list.with_items(list.items.iter().unique().cloned().collect()))],
            examples: &[example("unique {3, 1, 3, 2, 1}", "{3, 1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "same",
            summary: "Whether all the items are `===`.",
            forms: &[&form(|items: &[Value]| items.iter().all_equal())],
            examples: &[example("same {1, 1, 2/2}", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "uniform",
            summary: "Whether all the items have one class.",
            forms: &[&form(|items: &[Value]| items.iter().map(Value::class).all_equal())],
            examples: &[example("uniform {1, 2, 3}", "true")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn edited(list: BasicList, edit: impl FnOnce(&mut Vec<Value>)) -> Value {
    let mut items = list.items.to_vec();
    edit(&mut items);
    list.with_items(items)
}

/// Some runs of items, one after another.
pub fn concatenation<'a>(runs: impl Iterator<Item = &'a [Value]> + Clone) -> Result<Vec<Value>> {
    let mut items = Vec::with_capacity(check_length(runs.clone().map(|run| run.len() as u128).sum())?);
    runs.for_each(|run| items.extend_from_slice(run));
    Ok(items)
}

fn insert(index: i64, item: &Value, list: BasicList) -> Result {
    let (before, after) = list.items.split_at(position(index, list.items.len() + 1)?);
    Ok(list.with_items(concatenation([before, std::slice::from_ref(item), after].into_iter())?))
}

fn replace(index: i64, item: &Value, list: BasicList) -> Result {
    let position = position(index, list.items.len())?;
    Ok(edited(list, |items| items[position] = item.clone()))
}

fn switch(i: i64, j: i64, list: BasicList) -> Result {
    let (i, j) = (position(i, list.items.len())?, position(j, list.items.len())?);
    Ok(edited(list, |items| items.swap(i, j)))
}

fn remove(list: &MutableList, index: i64) -> Result {
    let mut items = list.items.borrow_mut();
    let position = position(index, items.len())?;
    Ok(items.remove(position))
}

fn end_part(count: i64, list: BasicList) -> Range<usize> {
    let length = list.items.len();
    let size = count.unsigned_abs().min(length as u64) as usize;
    if count < 0 { length - size..length } else { 0..size }
}

fn middle_part(bounds: &[i64], list: BasicList) -> Result<Range<usize>> {
    let &[first, last] = bounds else { bail!("expected a first and a last position, as in `{{1, 3}}`") };
    let length = list.items.len() as i64;
    let start = first.clamp(0, length);
    Ok(start as usize..last.saturating_add(1).clamp(start, length) as usize)
}

fn without(list: BasicList, part: Range<usize>) -> Value {
    list.with_items([&list.items[..part.start], &list.items[part.end..]].concat())
}

fn flatten(list: BasicList) -> Result {
    let runs = list.items.iter().map(|item| List::extract(item).map_or(std::slice::from_ref(item), |inner| inner.0));
    Ok(list.with_items(concatenation(runs)?))
}

fn deep_splice(context: &mut Context, list: BasicList) -> Result {
    fn gather(interpreter: &Interpreter, items: &[Value], leaves: &mut Vec<Value>) -> Result<()> {
        interpreter.poll()?;
        for item in items {
            match item {
                Value::Sequence(inner) => with_stack(|| gather(interpreter, inner, leaves))?,
                _ => leaves.push(item.clone()),
            }
        }
        check_length(leaves.len() as u128).map(drop)
    }
    let mut leaves = Vec::new();
    gather(context, list.items, &mut leaves)?;
    Ok(list.with_items(leaves))
}

fn pack(size: usize, items: &[Value]) -> Result<Vec<Value>> {
    if size == 0 && !items.is_empty() {
        bail!("the size of a group must be positive");
    }
    Ok(items.chunks(size.max(1)).map(Value::list).collect())
}

fn pack_string(size: usize, string: &str) -> Result<Vec<String>> {
    if size == 0 {
        bail!("the size of a group must be positive");
    }
    check_length((string.len() / size) as u128)?;
    Ok(string.chars().chunks(size).into_iter().map(String::from_iter).collect())
}

/// The items of each of some lists, which are not too many to copy.
fn rows(lists: &[Value]) -> Result<Vec<&[Value]>> {
    let rows: Vec<&[Value]> = lists.iter().map(Value::get::<&[Value]>).collect::<Result<_>>()?;
    check_length(rows.iter().map(|row| row.len() as u128).sum())?;
    Ok(rows)
}

fn mingle(lists: &[Value]) -> Result<Vec<Value>> {
    let mut rows: Vec<_> = rows(lists)?.into_iter().map(<[Value]>::iter).collect();
    let mut items = Vec::new();
    while !rows.is_empty() {
        rows.retain_mut(|row| row.next().map(|item| items.push(item.clone())).is_some());
    }
    Ok(items)
}

fn between(separator: &Value, items: &[Value]) -> Result {
    check_length(2 * items.len() as u128)?;
    Ok(Value::list(Itertools::intersperse(items.iter(), separator)))
}

fn transpose(List(table): List) -> Result<Vec<Value>> {
    let rows = rows(table)?;
    let Some(first) = rows.first() else { return Ok(Vec::new()) };
    rows.iter().try_for_each(|row| check_same_length(first, row))?;
    Ok((0..first.len()).map(|column| Value::list(rows.iter().map(|row| &row[column]))).collect())
}

fn is_table(value: &Value) -> bool {
    let length = |row: &Value| List::extract(row).map(|row| row.0.len());
    List::extract(value).is_some_and(|rows| matches!(rows.0.iter().map(length).all_equal_value(), Ok(Some(_))))
}

fn subtable(rows: Vec<i64>, columns: Vec<i64>, table: &[Value]) -> Result<Vec<Vec<Value>>> {
    check_length(rows.len() as u128 * columns.len() as u128)?;
    let entries = |row: Value| columns.iter().map(|&column| item(row.get::<&[Value]>()?, column)).collect();
    rows.iter().map(|&row| entries(item(table, row)?)).collect()
}
