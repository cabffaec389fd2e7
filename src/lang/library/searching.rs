//! Finding, counting and grouping the items that pass a test.

use super::iteration::{below, zip};
use super::prelude::*;
use super::tables::pairs;
use crate::lang::eval::Walk;
use crate::lang::limits::check_length;
use crate::lang::value::Iterable;

pub static SECTION: Section = Section {
    title: "Searching",
    builtins: &[
        Builtin {
            name: "select",
            summary: "The items that pass a test or belong to a type; with a number first, at most so many.",
            forms: &[
                &form(|context: &mut Context, list: BasicList, test: &Function| {
                    select_at_most(context, usize::MAX, list, test)
                }),
                &form(select_at_most),
                &form(|context: &mut Context, count: i64, test: &Function| {
                    select(context, usize::MAX, Walk::below(count), test)
                }),
                &form(|list: BasicList, class: Type| {
                    list.with_items(list.items.iter().filter(|item| item.belongs_to(&class)).cloned().collect())
                }),
            ],
            examples: &[example("select({1, 2, 3}, odd)", "{1, 3}"), example("select(1, {1, 2, 3}, odd)", "{1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "any",
            summary: "Whether some item passes a test. The test takes two arguments for two lists or for a hash table.",
            forms: &[
                &form(|context: &mut Context, items: Iterable, test: &Function| {
                    context.walk(items.0).and_then(|walk| any(context, walk, test))
                }),
                &form(|context: &mut Context, count: i64, test: &Function| any(context, Walk::below(count), test)),
                &form(|context: &mut Context, a: &[Value], b: &[Value], test: &Function| {
                    any(context, zip(a, b)?.into(), test)
                }),
                &form(|context: &mut Context, table: &Table, test: &Function| any(context, pairs(table).into(), test)),
            ],
            examples: &[example("any({1, 2, 3}, even)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "all",
            summary: "Whether every item passes a test, or is true. The test takes two arguments for two lists or for a hash table.",
            forms: &[
                &form(|context: &mut Context, items: Iterable, test: &Function| {
                    context.walk(items.0).and_then(|walk| all(context, walk, test))
                }),
                &form(|context: &mut Context, count: i64, test: &Function| all(context, Walk::below(count), test)),
                &form(|context: &mut Context, a: &[Value], b: &[Value], test: &Function| {
                    all(context, zip(a, b)?.into(), test)
                }),
                &form(|context: &mut Context, table: &Table, test: &Function| all(context, pairs(table).into(), test)),
                &form(all_true),
            ],
            examples: &[example("all({1, 2}, {2, 3}, (a, b) -> a < b)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "position",
            summary: "The position of the first item that passes a test, or null.",
            forms: &[
                &form(position),
                &form(|context: &mut Context, count: i64, test: &Function| position(context, &below(count)?, test)),
                &form(|context: &mut Context, a: &[Value], b: &[Value], test: &Function| {
                    position(context, &zip(a, b)?, test)
                }),
            ],
            options: &[Setting { name: "Reverse", summary: "If true, the position of the last such item." }],
            examples: &[example("position({1, 2, 4}, even, Reverse => true)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "positions",
            summary: "The positions of all the items that pass a test.",
            forms: &[&form(positions)],
            examples: &[example("positions({1, 2, 4}, even)", "{1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "number",
            summary: "How many items pass a test.",
            forms: &[
                &form(|context: &mut Context, items: &[Value], test: &Function| {
                    Ok(positions(context, items, test)?.len())
                }),
                &form(|context: &mut Context, count: i64, test: &Function| {
                    Ok(select(context, usize::MAX, Walk::below(count), test)?.len())
                }),
            ],
            examples: &[example("number({1, 2, 4}, even)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "member",
            aliases: &["isMember"],
            summary: "Whether a value is `===` to an item of a list.",
            forms: &[&form(|value: &Value, items: &[Value]| items.contains(value))],
            examples: &[example("member(2, {1, 2})", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "sublists",
            summary: "Gathers each run of items that pass a test into a list. A second function is applied to each run, and a third to each other item.",
            forms: &[
                &form(|context: &mut Context, list: BasicList, test: &Function| {
                    sublists(context, list, test, &Value::Null, &Value::Null)
                }),
                &form(|context: &mut Context, list: BasicList, test: &Function, on_run: &Value| {
                    sublists(context, list, test, on_run, &Value::Null)
                }),
                &form(sublists),
            ],
            examples: &[example("sublists({1, 3, 4, 5}, odd)", "{{1, 3}, 4, {5}}")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

pub fn select(interpreter: &mut Interpreter, most: usize, mut walk: Walk, test: &Function) -> Result<Vec<Value>> {
    let mut chosen = Vec::new();
    while chosen.len() < most
        && let Some(item) = find(interpreter, &mut walk, test, true)?
    {
        check_length(chosen.len() as u128 + 1)?;
        chosen.push(item);
    }
    Ok(chosen)
}

fn select_at_most(context: &mut Context, most: usize, list: BasicList, test: &Function) -> Result {
    Ok(list.with_items(select(context, most, list.items.to_vec().into(), test)?))
}

/// The next item on which the test gives `answer`.
pub fn find(interpreter: &mut Interpreter, walk: &mut Walk, test: &Function, answer: bool) -> Result<Option<Value>> {
    while let Some(item) = walk.next(interpreter)? {
        if interpreter.holds(test, item.clone())? == answer {
            return Ok(Some(item));
        }
    }
    Ok(None)
}

fn any(context: &mut Context, mut walk: Walk, test: &Function) -> Result<bool> {
    Ok(find(context, &mut walk, test, true)?.is_some())
}

fn all(context: &mut Context, mut walk: Walk, test: &Function) -> Result<bool> {
    Ok(find(context, &mut walk, test, false)?.is_none())
}

fn all_true(items: &[Value]) -> Result<bool> {
    items.iter().try_fold(true, |so_far, item| Ok(so_far && item.get::<bool>()?))
}

fn position(context: &mut Context, items: &[Value], test: &Function) -> Result<Option<usize>> {
    let backwards = context.option::<bool>("Reverse")?.unwrap_or(false);
    for step in 0..items.len() {
        let position = if backwards { items.len() - 1 - step } else { step };
        if context.holds(test, items[position].clone())? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn positions(context: &mut Context, items: &[Value], test: &Function) -> Result<Vec<usize>> {
    let mut found = Vec::new();
    for (position, item) in items.iter().enumerate() {
        found.extend(context.holds(test, item.clone())?.then_some(position));
    }
    Ok(found)
}

/// A null in place of a function leaves the values as they are.
fn sublists(context: &mut Context, list: BasicList, test: &Function, on_run: &Value, on_other: &Value) -> Result {
    let judged = list.items.iter().map(|item| Ok((context.holds(test, item.clone())?, item)));
    let judged: Vec<(bool, &Value)> = judged.collect::<Result<_>>()?;
    let results = judged.chunk_by(|a, b| a.0 && b.0).map(|run| {
        let (function, argument) = match run[0] {
            (true, _) => (on_run, list.with_items(run.iter().map(|&(_, item)| item.clone()).collect())),
            (false, item) => (on_other, item.clone()),
        };
        if function.is_null() { Ok(argument) } else { context.apply(function.get::<&Function>()?, argument) }
    });
    Ok(Value::List(results.collect::<Result<_>>()?))
}
