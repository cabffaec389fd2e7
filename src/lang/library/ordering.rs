//! Sorting and extremes, in the order that `?` gives, and random orders.

use std::cmp::Ordering;

use rand::Rng;
use rand::seq::{SliceRandom, index};

use super::iteration::{below, images};
use super::prelude::*;
use crate::lang::value::{Infinity, Set};

pub static SECTION: Section = Section {
    title: "Order",
    builtins: &[
        Builtin {
            name: "sort",
            summary: "A list in increasing order of its items, or of a function of them. Equal ones keep their order.",
            forms: &[
                &form(|context: &mut Context, list: BasicList| sort(context, list, list.items, Ordering::Less)),
                &form(|context: &mut Context, list: BasicList, key: &Function| {
                    sort_by(context, list, key, Ordering::Less)
                }),
            ],
            examples: &[example("sort {3, 1/2, 2}", "{1/2, 2, 3}"), example("sort({-3, 1, 2}, abs)", "{1, 2, -3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "rsort",
            summary: "A list in decreasing order of its items, or of a function of them.",
            forms: &[
                &form(|context: &mut Context, list: BasicList| sort(context, list, list.items, Ordering::Greater)),
                &form(|context: &mut Context, list: BasicList, key: &Function| {
                    sort_by(context, list, key, Ordering::Greater)
                }),
            ],
            examples: &[example("rsort {1, 3, 2}", "{3, 2, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isSorted",
            summary: "Whether no item is greater than the next.",
            forms: &[&form(is_sorted)],
            examples: &[example("isSorted {1, 2, 2}", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "max",
            summary: "The greatest item, or `-infinity` if there is none.",
            forms: &[&form(|context: &mut Context, items: &[Value]| extreme(context, items, Infinity::Positive))],
            examples: &[example("{max(1, 3), max {}}", "{3, -infinity}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "min",
            summary: "The least item, or `infinity` if there is none.",
            forms: &[&form(|context: &mut Context, items: &[Value]| extreme(context, items, Infinity::Negative))],
            examples: &[example("min {2, 1/2}", "1/2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "maxPosition",
            summary: "The position of the first greatest item.",
            forms: &[&form(|context: &mut Context, items: &[Value]| {
                extreme_position(context, items, Ordering::Greater)
            })],
            examples: &[example("maxPosition {1, 3, 3}", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "minPosition",
            summary: "The position of the first least item.",
            forms: &[&form(|context: &mut Context, items: &[Value]| extreme_position(context, items, Ordering::Less))],
            examples: &[example("minPosition {2, 1, 3}", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "shuffle",
            summary: "A list in a random order, or so many of its items.",
            forms: &[
                &form(|context: &mut Context, list: BasicList| shuffle(context, list, list.items.len())),
                &form(shuffle),
            ],
            examples: &[example("sort shuffle {1, 2, 3}", "{1, 2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "randomSubset",
            summary: "A random subset, of a given size if there is one, of a list, a set or 0, ..., n - 1.",
            forms: &[
                &form(|context: &mut Context, items: &[Value], size: usize| random_subset(context, items, size)),
                &form(|context: &mut Context, items: &[Value]| any_subset(context, items)),
                &form(|context: &mut Context, count: i64, size: usize| random_subset(context, &below(count)?, size)),
                &form(|context: &mut Context, count: i64| Ok(any_subset(context, &below(count)?))),
                &form(|context: &mut Context, Set(set): Set, size: usize| {
                    Ok(Table::set(set.class(), random_subset(context, &set.keys(), size)?))
                }),
                &form(|context: &mut Context, Set(set): Set| Table::set(set.class(), any_subset(context, &set.keys()))),
            ],
            examples: &[example("#randomSubset(10, 3)", "3")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn sort_by(context: &mut Context, list: BasicList, key: &Function, direction: Ordering) -> Result {
    let keys = images(context, list.items, key)?;
    sort(context, list, &keys, direction)
}

fn sort(context: &mut Context, list: BasicList, keys: &[Value], direction: Ordering) -> Result {
    let mut precedes = |i: usize, j: usize| {
        context.poll()?;
        Ok(context.compare(&keys[i], &keys[j])? == Some(direction))
    };
    let order = merge_sort((0..keys.len()).collect(), &mut precedes)?;
    Ok(list.with_items(order.into_iter().map(|position| list.items[position].clone()).collect()))
}

/// The standard sorts will not do: the user's order may fail, or may not be an order, at which they panic.
fn merge_sort(mut left: Vec<usize>, precedes: &mut impl FnMut(usize, usize) -> Result<bool>) -> Result<Vec<usize>> {
    if left.len() < 2 {
        return Ok(left);
    }
    let mut merged = Vec::with_capacity(left.len());
    let right = left.split_off(left.len() / 2);
    let (left, right) = (merge_sort(left, precedes)?, merge_sort(right, precedes)?);
    let mut right = right.into_iter().peekable();
    for next in left {
        while let Some(&other) = right.peek()
            && precedes(other, next)?
        {
            merged.extend(right.next());
        }
        merged.push(next);
    }
    merged.extend(right);
    Ok(merged)
}

fn is_sorted(context: &mut Context, items: &[Value]) -> Result<bool> {
    for pair in items.windows(2) {
        if !context.compare(&pair[0], &pair[1])?.is_some_and(Ordering::is_le) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn extreme_position(context: &mut Context, items: &[Value], direction: Ordering) -> Result<usize> {
    if items.is_empty() {
        bail!("expected a list with at least one item");
    }
    (1..items.len()).try_fold(0, |best, next| {
        Ok(if context.compare(&items[next], &items[best])? == Some(direction) { next } else { best })
    })
}

/// The item that lies furthest towards one end.
fn extreme(context: &mut Context, items: &[Value], end: Infinity) -> Result {
    if items.is_empty() {
        return Ok(end.opposite().into());
    }
    Ok(items[extreme_position(context, items, end.sign())?].clone())
}

fn shuffle(context: &mut Context, list: BasicList, size: usize) -> Result {
    let mut items = random_subset(context, list.items, size)?;
    items.shuffle(context.control.random());
    Ok(list.with_items(items))
}

fn random_subset(context: &mut Context, items: &[Value], size: usize) -> Result<Vec<Value>> {
    if size > items.len() {
        bail!("cannot choose {size} out of {} items", items.len());
    }
    let mut positions = index::sample(context.control.random(), items.len(), size).into_vec();
    positions.sort_unstable();
    Ok(positions.into_iter().map(|position| items[position].clone()).collect())
}

fn any_subset(context: &mut Context, items: &[Value]) -> Vec<Value> {
    items.iter().filter(|_| context.control.random().random()).cloned().collect()
}
