//! Subsets, permutations, partitions and compositions, each in the order in which Macaulay2 lists them. A family is
//! counted before it is built.

use itertools::Itertools;

use super::iteration::below;
use super::prelude::*;
use crate::lang::limits::{FAMILY, check_family, check_length, with_stack};
use crate::lang::value::Set;

pub static SECTION: Section = Section {
    title: "Combinatorics",
    builtins: &[
        Builtin {
            name: "subsets",
            summary: "The subsets of a list, a set or 0, ..., n - 1: all of them, or those of one size.",
            forms: &[
                &form(all_subsets),
                &form(subsets),
                &form(|context: &mut Context, count: i64| all_subsets(context, &below(count)?)),
                &form(|context: &mut Context, count: i64, size: i64| subsets(context, &below(count)?, size)),
                &form(|context: &mut Context, Set(set): Set| all_subsets(context, &set.keys()).map(as_sets)),
                &form(|context: &mut Context, Set(set): Set, size: i64| {
                    subsets(context, &set.keys(), size).map(as_sets)
                }),
            ],
            examples: &[
                example("subsets {a, b}", "{{}, {a}, {b}, {a, b}}"),
                example("subsets(3, 2)", "{{0, 1}, {0, 2}, {1, 2}}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "permutations",
            summary: "All the orders of the items of a list, or of 0, ..., n - 1.",
            forms: &[
                &form(permutations),
                &form(|context: &mut Context, count: i64| permutations(context, &below(count)?)),
            ],
            examples: &[example("permutations {a, b}", "{{a, b}, {b, a}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "uniquePermutations",
            summary: "The distinct orders of the items of a list.",
            forms: &[
                &form(unique_permutations),
                &form(|context: &mut Context, count: i64| permutations(context, &below(count)?)),
            ],
            examples: &[example("uniquePermutations {a, a, b}", "{{a, a, b}, {a, b, a}, {b, a, a}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "inversePermutation",
            summary: "The inverse of a permutation of 0, ..., n - 1.",
            forms: &[&form(inverse_permutation)],
            examples: &[example("inversePermutation {1, 2, 0}", "{2, 0, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "partitions",
            summary: "The partitions of n, or those with no part above a bound.",
            forms: &[&form(|context: &mut Context, total: i64| partitions(context, total, total)), &form(partitions)],
            examples: &[example("partitions(4, 2) / toList", "{{2, 2}, {2, 1, 1}, {1, 1, 1, 1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "conjugate",
            summary: "The partition whose diagram is the transpose of that of another. A rational number is its own conjugate.",
            forms: &[&form(conjugate), &form(|Number(number): Number| Value::simplest(number))],
            examples: &[example("conjugate new Partition from {3, 1}", "Partition{2, 1, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "compositions",
            summary: "`compositions(k, n)` lists the ways to write n as a sum of k integers that are not negative; k defaults to n.",
            forms: &[
                &form(compositions),
                &form(|context: &mut Context, total: i64| compositions(context, total.max(0) as usize, total)),
            ],
            examples: &[example("compositions(2, 2)", "{{2, 0}, {1, 1}, {0, 2}}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&PARTITION],
    ..Section::EMPTY
};

static PARTITION: Class = Class::new("Partition", &class::BASIC_LIST, "Positive integers in decreasing order.");

/// A binomial coefficient, or some number above the limit if it is one too.
fn choices(n: u128, k: u128) -> u128 {
    let mut count = 1;
    for i in 0..k.min(n - k) {
        count = count * (n - i) / (i + 1);
        if count > FAMILY as u128 {
            break;
        }
    }
    count
}

fn as_sets(lists: Vec<Value>) -> Vec<Table> {
    lists.iter().filter_map(Value::items).map(|items| Table::set((&class::SET).into(), items.to_vec())).collect()
}

fn all_subsets(context: &mut Context, items: &[Value]) -> Result<Vec<Value>> {
    check_family(1 << items.len().min(127), items.len() / 2)?;
    let subset = |mask: usize| Value::list((0..items.len()).filter(|i| mask >> i & 1 == 1).map(|i| &items[i]));
    (0..1 << items.len()).map(|mask| context.poll().map(|()| subset(mask))).collect()
}

/// Visits the increasing lists of `size` integers below `count`, ordered by their last entries first.
fn each_choice(
    interpreter: &Interpreter,
    count: usize,
    size: usize,
    make: impl Fn(&[usize]) -> Value,
) -> Result<Vec<Value>> {
    let (mut chosen, mut family): (Vec<usize>, _) = ((0..size).collect(), Vec::new());
    loop {
        interpreter.poll()?;
        family.push(make(&chosen));
        let Some(free) = (0..size).find(|&i| chosen[i] + 1 < chosen.get(i + 1).copied().unwrap_or(count)) else {
            return Ok(family);
        };
        chosen[free] += 1;
        (0..free).for_each(|i| chosen[i] = i);
    }
}

fn subsets(context: &mut Context, items: &[Value], size: i64) -> Result<Vec<Value>> {
    let Some(size) = usize::try_from(size).ok().filter(|&size| size <= items.len()) else { return Ok(Vec::new()) };
    check_family(choices(items.len() as u128, size as u128), size)?;
    each_choice(context, items.len(), size, |chosen| Value::list(chosen.iter().map(|&i| &items[i])))
}

fn permutations(context: &mut Context, items: &[Value]) -> Result<Vec<Value>> {
    check_family((1..=items.len() as u128).fold(1, u128::saturating_mul), items.len())?;
    items.iter().permutations(items.len()).map(|order| context.poll().map(|()| Value::list(order))).collect()
}

fn unique_permutations(context: &mut Context, items: &[Value]) -> Result<Vec<Value>> {
    fn extend(
        interpreter: &Interpreter,
        start: &mut Vec<Value>,
        rest: &[Value],
        family: &mut Vec<Value>,
    ) -> Result<()> {
        interpreter.poll()?;
        if rest.iter().all_equal() {
            family.push(Value::list(start.iter().chain(rest)));
            return Ok(());
        }
        for (position, item) in rest.iter().enumerate().unique_by(|&(_, item)| item) {
            start.push(item.clone());
            with_stack(|| extend(interpreter, start, &[&rest[..position], &rest[position + 1..]].concat(), family))?;
            start.pop();
        }
        Ok(())
    }
    let (mut count, mut placed) = (1_u128, 0);
    for multiplicity in items.iter().counts().into_values() {
        placed += multiplicity as u128;
        count = count.saturating_mul(choices(placed, multiplicity as u128));
    }
    check_family(count, items.len())?;
    let mut family = Vec::new();
    extend(context, &mut Vec::new(), items, &mut family)?;
    Ok(family)
}

fn inverse_permutation(items: &[Value]) -> Result<Vec<Option<usize>>> {
    let mut inverse = vec![None; items.len()];
    for (position, image) in items.iter().enumerate() {
        match inverse.get_mut(image.get::<usize>()?) {
            Some(slot @ None) => *slot = Some(position),
            _ => bail!("expected a permutation of 0, ..., {}", items.len() - 1),
        }
    }
    Ok(inverse)
}

/// Checks the size of a family of partitions, by counting them and their parts for one more size of part at a time.
fn check_partitions(total: usize, largest: usize) -> Result<()> {
    check_length(total as u128)?;
    if largest > 1 {
        // Those into ones and twos are so many and so long.
        check_family(total as u128 / 2, total / 2)?;
        let (mut counts, mut parts): (Vec<u128>, Vec<u128>) = (vec![1; total + 1], (0..=total as u128).collect());
        for size in 2..=largest {
            for sum in size..=total {
                counts[sum] += counts[sum - size];
                parts[sum] += parts[sum - size] + counts[sum - size];
            }
            check_family(counts[total], (parts[total] / counts[total]) as usize)?;
        }
    }
    Ok(())
}

fn partitions(context: &mut Context, total: i64, largest: i64) -> Result<Vec<Value>> {
    if total < 0 || total > 0 && largest < 1 {
        return Ok(Vec::new());
    }
    let (mut left, mut largest) = (total as usize, largest.clamp(0, total) as usize);
    check_partitions(left, largest)?;
    let (mut parts, mut family) = (Vec::new(), Vec::new());
    loop {
        context.poll()?;
        while left > 0 {
            parts.push(largest.min(left));
            left -= largest.min(left);
        }
        family.push(Value::list_of_class(&(&PARTITION).into(), parts.iter().map(|&part| part.into()).collect()));
        let Some(last) = parts.iter().rposition(|&part| part > 1) else { return Ok(family) };
        largest = parts[last] - 1;
        left = parts.drain(last..).sum();
    }
}

fn conjugate(partition: BasicList) -> Result {
    let parts: Vec<usize> = partition.items.iter().map(Value::get::<usize>).collect::<Result<_>>()?;
    if !parts.is_sorted_by(|a, b| a >= b) {
        bail!("the parts of a partition must be in decreasing order");
    }
    let columns = 0..check_length(parts.first().copied().unwrap_or(0) as u128)?;
    Ok(partition.with_items(columns.map(|column| parts.partition_point(|&part| part > column).into()).collect()))
}

fn compositions(context: &mut Context, length: usize, total: i64) -> Result<Vec<Value>> {
    if total < 0 || length == 0 && total > 0 {
        return Ok(Vec::new());
    }
    check_family(choices((length as u128 + total as u128).saturating_sub(1), total as u128), length)?;
    let (mut parts, mut family) = (vec![0; length], Vec::new());
    parts.iter_mut().take(1).for_each(|first| *first = total);
    loop {
        context.poll()?;
        family.push(Value::list(parts.iter().copied()));
        let Some(first) = parts.iter().position(|&part| part > 0).filter(|first| first + 1 < length) else {
            return Ok(family);
        };
        parts[first + 1] += 1;
        parts[0] = std::mem::take(&mut parts[first]) - 1;
    }
}
