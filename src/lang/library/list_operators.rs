//! Operators on lists: length, items, joining, and the arithmetic of vectors.

use std::cmp::Ordering;

use super::prelude::*;
use crate::lang::limits::{check_family, check_length};
use crate::lang::value::MutableList;

pub static SECTION: Section = Section {
    title: "Lists",
    builtins: &[
        Builtin {
            name: "#",
            summary: "The length of a list, or its item at a position. Positions start at 0; negative ones count from the end. A mutable list grows when an item past its end is assigned.",
            forms: &[
                &form(|items: &[Value]| items.len()),
                &form(item),
                &form(|list: &MutableList| list.items.borrow().len()),
                &form(|list: &MutableList, index: i64| item(&list.items.borrow(), index)),
                &form(assign_item),
            ],
            examples: &[
                example("L = {5, 6, 7}; (#L, L#0, L#-1)", "(3, 5, 7)"),
                example("M = new MutableList; M#2 = 7; toList M", "{, , 7}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "#?",
            summary: "Whether a list has an item at a position.",
            forms: &[
                &form(|items: &[Value], index: i64| has_position(index, items.len())),
                &form(|list: &MutableList, index: i64| has_position(index, list.items.borrow().len())),
            ],
            examples: &[example("{5, 6, 7}#?3", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "The item at a position, or the items at a list of positions.",
            forms: &[
                &form(item),
                &form(|list: &MutableList, index: i64| item(&list.items.borrow(), index)),
                &form(selection),
            ],
            examples: &[example("{5, 6, 7}_{2, 0}", "{7, 5}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "|",
            summary: "One list after another.",
            forms: &[&form(join)],
            examples: &[example("{1} | {2, 3}", "{1, 2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "The sum of two lists as vectors.",
            forms: &[&form(|context: &mut Context, a: Vector, b: List| entrywise(context, Operator::Plus, a, b))],
            examples: &[example("{1, 2} + {10, 20}", "{11, 22}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The difference of two lists as vectors, or the negative of one.",
            forms: &[
                &form(|context: &mut Context, a: Vector, b: List| entrywise(context, Operator::Minus, a, b)),
                &form(|context: &mut Context, list: Vector| {
                    each(list, |item| context.operate(Operator::Minus, &[item]))
                }),
            ],
            examples: &[example("-({1, 2} - {10, 20})", "{9, 18}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "A list with each item multiplied by a scalar.",
            forms: &[
                &form(|context: &mut Context, scalar: Scalar, list: Vector| {
                    each(list, |item| context.binary(Operator::Times, scalar.0.clone(), item))
                }),
                &form(|context: &mut Context, list: Vector, scalar: Scalar| {
                    each(list, |item| context.binary(Operator::Times, item, scalar.0.clone()))
                }),
            ],
            examples: &[example("2 * {1, 2}", "{2, 4}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "A list with each item divided by a scalar.",
            forms: &[&form(|context: &mut Context, list: Vector, scalar: Scalar| {
                each(list, |item| context.binary(Operator::Divide, item, scalar.0.clone()))
            })],
            examples: &[example("{1, 2} / 2", "{1/2, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "The quotient of each item of a list by a scalar.",
            forms: &[&form(|context: &mut Context, list: Vector, scalar: Scalar| {
                each(list, |item| context.binary(Operator::Quotient, item, scalar.0.clone()))
            })],
            examples: &[example("{7, 8} // 2", "{3, 4}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "%",
            summary: "The remainder of each item of a list by a scalar.",
            forms: &[&form(|context: &mut Context, list: Vector, scalar: Scalar| {
                each(list, |item| context.binary(Operator::Remainder, item, scalar.0.clone()))
            })],
            examples: &[example("{7, 8} % 2", "{1, 0}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "**",
            summary: "All pairs of an item of one list and an item of another.",
            forms: &[&form(|a: List, b: List| all_pairs(a.0, b.0))],
            examples: &[example("{1, 2} ** {a}", "{(1, a), (2, a)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "<<",
            summary: "Whether each item of one list is at most the same item of another.",
            forms: &[&form(is_below)],
            examples: &[example("{1, 2} << {1, 3}", "true")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[
        &class::BASIC_LIST,
        &class::VISIBLE_LIST,
        &class::LIST,
        &class::SEQUENCE,
        &class::ARRAY,
        &class::MUTABLE_LIST,
        &class::OPTION,
    ],
    ..Section::EMPTY
};

pub fn has_position(index: i64, length: usize) -> bool {
    (-(length as i64)..length as i64).contains(&index)
}

/// The position that an index denotes among `length` items. A negative index counts from the end.
pub fn position(index: i64, length: usize) -> Result<usize> {
    if !has_position(index, length) {
        bail!("the index {index} is out of range for length {length}: indices start at 0");
    }
    Ok(index.rem_euclid(length as i64) as usize)
}

pub fn item(items: &[Value], index: i64) -> Result {
    Ok(items[position(index, items.len())?].clone())
}

fn assign_item(list: &MutableList, index: i64, value: &Value) -> Result<()> {
    let mut items = list.items.borrow_mut();
    if index >= items.len() as i64 {
        items.resize(check_length(index as u128 + 1)?, Value::Null);
    }
    let position = position(index, items.len())?;
    items[position] = value.clone();
    Ok(())
}

fn selection(list: BasicList, indices: Vec<i64>) -> Result {
    Ok(list.with_items(indices.into_iter().map(|index| item(list.items, index)).collect::<Result<_>>()?))
}

fn is_below(context: &mut Context, List(a): List, List(b): List) -> Result<bool> {
    check_same_length(a, b)?;
    a.iter().zip(b).try_fold(true, |so_far, (x, y)| Ok(so_far && context.compare(x, y)?.is_some_and(Ordering::is_le)))
}

pub fn all_pairs(a: &[Value], b: &[Value]) -> Result<Vec<Value>> {
    check_family(a.len() as u128 * b.len() as u128, 2)?;
    Ok(a.iter().flat_map(|x| b.iter().map(move |y| Value::sequence([x, y]))).collect())
}

fn join(first: BasicList, second: &[Value]) -> Result {
    check_length((first.items.len() + second.len()) as u128)?;
    Ok(first.with_items([first.items, second].concat()))
}

/// A list proper, for arithmetic whose result keeps a class that the user has derived from `List`.
struct Vector<'a>(BasicList<'a>);

impl Parameter for Vector<'_> {
    type Item<'a> = Vector<'a>;
    const NAME: &'static str = List::NAME;

    fn extract(value: &Value) -> Option<Vector<'_>> {
        List::extract(value).and(BasicList::extract(value)).map(Vector)
    }
}

fn each(Vector(list): Vector, change: impl FnMut(Value) -> Result) -> Result {
    Ok(list.with_items(list.items.iter().cloned().map(change).collect::<Result<_>>()?))
}

fn entrywise(context: &mut Context, operator: Operator, Vector(a): Vector, List(b): List) -> Result {
    check_same_length(a.items, b)?;
    let entries = a.items.iter().zip(b).map(|(x, y)| context.binary(operator, x.clone(), y.clone()));
    Ok(a.with_items(entries.collect::<Result<_>>()?))
}

pub fn check_same_length(a: &[Value], b: &[Value]) -> Result<()> {
    if a.len() != b.len() {
        bail!("expected lists of the same length, but they have {} and {} items", a.len(), b.len());
    }
    Ok(())
}
