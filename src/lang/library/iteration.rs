//! Applying a function to each item of a list. Where a list is expected, an integer n stands for 0, ..., n - 1.

use super::list_operators::check_same_length;
use super::prelude::*;
use super::strings::characters;
use crate::lang::eval::Walk;
use crate::lang::limits::{check_family, check_length};
use crate::lang::unwind::Jump;
use crate::lang::value::Iterable;

pub static SECTION: Section = Section {
    title: "Iteration",
    builtins: &[
        Builtin {
            name: "apply",
            summary: "The values of a function on each item of a list, on the items of two lists side by side, or on 0, ..., n - 1.",
            forms: &[
                &form(apply),
                &form(|context: &mut Context, count: i64, f: &Function| {
                    or_break(images(context, &below(count)?, f).map(Value::from))
                }),
                &form(|context: &mut Context, a: BasicList, b: &[Value], f: &Function| {
                    or_break(images(context, &zip(a.items, b)?, f).map(|values| a.with_items(values)))
                }),
                &form(apply_to_characters),
                &form(|context: &mut Context, a: &str, b: &str, f: &Function| {
                    images(context, &zip(&characters(a)?, &characters(b)?)?, f).map(Value::sequence)
                }),
            ],
            examples: &[
                example("apply(4, i -> i^2)", "{0, 1, 4, 9}"),
                example("apply({1, 2}, {3, 4}, (a, b) -> a*b)", "{3, 8}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "`L / f` is `apply(L, f)`.",
            forms: &[&form(apply), &form(apply_to_characters)],
            examples: &[example("{1, 2} / (i -> i + 1)", "{2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "\\",
            summary: "`f \\ L` is `apply(L, f)`.",
            forms: &[
                &form(|context: &mut Context, f: &Function, list: BasicList| apply(context, list, f)),
                &form(|context: &mut Context, f: &Function, string: &str| apply_to_characters(context, string, f)),
            ],
            examples: &[example("(i -> i + 1) \\ {1, 2}", "{2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "scan",
            summary: "Calls a function on the same arguments as `apply` would, and keeps no values. `break x` ends it with the value x.",
            forms: &[
                &form(|context: &mut Context, items: Iterable, f: &Function| {
                    context.walk(items.0).and_then(|walk| scan(context, walk, f))
                }),
                &form(|context: &mut Context, count: i64, f: &Function| scan(context, Walk::below(count), f)),
                &form(|context: &mut Context, a: &[Value], b: &[Value], f: &Function| {
                    scan(context, zip(a, b)?.into(), f)
                }),
            ],
            examples: &[example("scan({3, 4, 5}, i -> if even i then break i)", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "applyTable",
            summary: "The values of a function on each entry of a list of rows.",
            forms: &[&form(|context: &mut Context, rows: BasicList, f: &Function| {
                let images = rows.items.iter().map(|row| apply(context, row.get::<BasicList>()?, f));
                Ok(rows.with_items(images.collect::<Result<_>>()?))
            })],
            examples: &[example("applyTable({{1, 2}, {3}}, i -> -i)", "{{-1, -2}, {-3}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "table",
            summary: "The values of a function on all pairs, as a list of rows.",
            forms: &[
                &form(table),
                &form(|context: &mut Context, rows: i64, columns: &[Value], f: &Function| {
                    table(context, &below(rows)?, columns, f)
                }),
                &form(|context: &mut Context, rows: &[Value], columns: i64, f: &Function| {
                    table(context, rows, &below(columns)?, f)
                }),
                &form(|context: &mut Context, rows: i64, columns: i64, f: &Function| {
                    table(context, &below(rows)?, &below(columns)?, f)
                }),
            ],
            examples: &[example("table(2, 3, (i, j) -> i + j)", "{{0, 1, 2}, {1, 2, 3}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "sum",
            summary: "The sum of a list, or of the values that `apply` would give.",
            forms: &[
                &form(|context: &mut Context, items: &[Value]| sum(context, items.to_vec())),
                &form(|context: &mut Context, items: &[Value], f: &Function| {
                    images(context, items, f).and_then(|values| sum(context, values))
                }),
                &form(|context: &mut Context, count: i64, f: &Function| {
                    images(context, &below(count)?, f).and_then(|values| sum(context, values))
                }),
                &form(|context: &mut Context, a: &[Value], b: &[Value], f: &Function| {
                    images(context, &zip(a, b)?, f).and_then(|values| sum(context, values))
                }),
            ],
            examples: &[example("sum {1, 2, 3}", "6"), example("sum(4, i -> i^2)", "14")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "product",
            summary: "The product of a list, or of the values that `apply` would give.",
            forms: &[
                &form(|context: &mut Context, items: &[Value]| product(context, items.to_vec())),
                &form(|context: &mut Context, items: &[Value], f: &Function| {
                    images(context, items, f).and_then(|values| product(context, values))
                }),
                &form(|context: &mut Context, count: i64, f: &Function| {
                    images(context, &below(count)?, f).and_then(|values| product(context, values))
                }),
                &form(|context: &mut Context, a: &[Value], b: &[Value], f: &Function| {
                    images(context, &zip(a, b)?, f).and_then(|values| product(context, values))
                }),
            ],
            examples: &[example("product(1..5)", "120")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// The integers from 0 up to, but without, `count`.
pub fn below(count: i64) -> Result<Vec<Value>> {
    Ok((0..check_length(count.max(0) as u128)?).map(Value::from).collect())
}

/// The arguments for a function of two lists.
pub fn zip(a: &[Value], b: &[Value]) -> Result<Vec<Value>> {
    check_same_length(a, b)?;
    Ok(a.iter().zip(b).map(|(x, y)| Value::sequence([x, y])).collect())
}

pub fn images(interpreter: &mut Interpreter, items: &[Value], function: &Function) -> Result<Vec<Value>> {
    items.iter().map(|item| interpreter.apply(function, item.clone())).collect()
}

/// Lets `break` in the user's function end the built-in that is looping over it.
pub fn or_break(result: Result) -> Result {
    result.or_else(|unwind| unwind.land(Jump::Break).map(Option::unwrap_or_default))
}

fn apply(context: &mut Context, list: BasicList, function: &Function) -> Result {
    or_break(images(context, list.items, function).map(|values| list.with_items(values)))
}

fn apply_to_characters(context: &mut Context, string: &str, function: &Function) -> Result {
    or_break(images(context, &characters(string)?, function).map(Value::sequence))
}

pub fn scan(context: &mut Context, mut walk: Walk, function: &Function) -> Result {
    while let Some(item) = walk.next(context)? {
        if let Err(unwind) = context.apply(function, item) {
            return or_break(Err(unwind));
        }
    }
    Ok(Value::Null)
}

fn table(context: &mut Context, rows: &[Value], columns: &[Value], function: &Function) -> Result<Vec<Value>> {
    check_family(rows.len() as u128, columns.len())?;
    let row = |a: &Value| {
        let entries = columns.iter().map(|b| context.call(function, [a.clone(), b.clone()]));
        or_break(entries.collect::<Result<_>>().map(Value::List))
    };
    rows.iter().map(row).collect()
}

pub fn sum(context: &mut Context, terms: Vec<Value>) -> Result {
    Ok(context.combine(Operator::Plus, terms)?.unwrap_or(Value::Small(0)))
}

pub fn product(context: &mut Context, factors: Vec<Value>) -> Result {
    Ok(context.combine(Operator::Times, factors)?.unwrap_or(Value::Small(1)))
}
