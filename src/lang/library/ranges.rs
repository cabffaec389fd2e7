//! Ranges of integers, of tuples and of variables.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::prelude::*;
use super::symbols::{LETTERS, variable_name};
use crate::lang::limits::{RANGE_BITS, VARIABLES, check_bytes, check_family, check_length, with_stack};

pub static SECTION: Section = Section {
    title: "Ranges",
    builtins: &[
        Builtin {
            name: "..",
            summary: "The sequence from one integer, tuple, letter or variable to another.",
            forms: &[&form(|context: &mut Context, a: &Value, b: &Value| {
                Ok(Value::sequence(range(context, a, b, End::Included)?))
            })],
            examples: &[
                example("1..4", "(1, 2, 3, 4)"),
                example("m_(1,1)..m_(2,2)", "(m_(1,1), m_(1,2), m_(2,1), m_(2,2))"),
                example("a..c", "(a, b, c)"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "..<",
            summary: "A range without its end.",
            forms: &[&form(|context: &mut Context, a: &Value, b: &Value| {
                Ok(Value::sequence(range(context, a, b, End::Excluded)?))
            })],
            examples: &[example("0..<3", "(0, 1, 2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: ":",
            summary: "A sequence that repeats one value.",
            forms: &[&form(|count: i64, item: &Value| {
                Ok(Value::sequence(vec![item; check_length(count.max(0) as u128)?]))
            })],
            examples: &[example("3:0", "(0, 0, 0)")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

#[derive(Clone, Copy, PartialEq)]
enum End {
    Included,
    Excluded,
}

fn range(interpreter: &mut Interpreter, first: &Value, last: &Value, end: End) -> Result<Vec<Value>> {
    if let (Some(first), Some(last)) = (first.integer(), last.integer()) {
        return integers(first, last, end);
    }
    if let (Some(firsts), Some(lasts)) = (first.items(), last.items()) {
        if firsts.len() != lasts.len() {
            bail!("the ends of this range have different lengths");
        }
        let side = |(a, b): (&Value, &Value)| with_stack(|| range(interpreter, a, b, end));
        let sides: Vec<Vec<Value>> = firsts.iter().zip(lasts).map(side).collect::<Result<_>>()?;
        check_family(sides.iter().fold(1, |count: u128, side| count.saturating_mul(side.len() as u128)), sides.len())?;
        return Ok(sides.into_iter().multi_cartesian_product().map(|tuple| first.with_items(tuple)).collect());
    }
    if let (Value::String(first), Value::String(last)) = (first, last) {
        return strings(first, last, end);
    }
    if first.is_number() && last.is_number() {
        bail!("the ends of a range must be integers, not fractions");
    }
    variables(interpreter, first, last, end)
}

fn integers(first: BigInt, last: BigInt, end: End) -> Result<Vec<Value>> {
    let count = &last - &first + u8::from(end == End::Included);
    let count = if count.is_negative() { 0 } else { check_length(count.to_u128().unwrap_or(u128::MAX))? };
    if count as u64 * first.bits() > RANGE_BITS {
        bail!("the integers of this range are too large: the limit is {RANGE_BITS} bits in all");
    }
    Ok(match (first.to_i64(), last.to_i64()) {
        (Some(first), Some(_)) => (0..count as i64).map(|step| Value::Small(first + step)).collect(),
        _ => (0..count).map(|step| (&first + step).into()).collect(),
    })
}

/// Strings of one length are like tuples of characters.
fn strings(first: &str, last: &str, end: End) -> Result<Vec<Value>> {
    if first.chars().count() != last.chars().count() {
        bail!("the ends of this range have different lengths");
    }
    let side = |(from, to): (char, char)| (from..=to).filter(move |&character| end == End::Included || character != to);
    let sides = first.chars().zip(last.chars()).map(side);
    let count = sides.clone().try_fold(1, |count, side| check_length(count as u128 * side.count() as u128))?;
    check_bytes(count as u128 * first.len() as u128)?;
    Ok(sides.multi_cartesian_product().map(|characters| String::from_iter(characters).into()).collect())
}

/// A range goes by the names of its ends. Between two generators of one ring, it holds generators of that ring.
fn variables(interpreter: &mut Interpreter, first: &Value, last: &Value, end: End) -> Result<Vec<Value>> {
    let (from, to) = (variable_name(interpreter, first)?, variable_name(interpreter, last)?);
    let within_limit = |count: usize| {
        if count > VARIABLES {
            bail!("this range has {count} variables, and the limit is {VARIABLES}");
        }
        Ok(())
    };
    let symbols: Vec<Symbol> = match (from.subscripted(), to.subscripted()) {
        (Some((base, i)), Some((other, j))) => {
            let mut bases = vec![base.clone()];
            if base != other {
                bases = names(base.name(), other.name(), end)?.iter().map(|name| interpreter.symbol(name)).collect();
            }
            let indices = range(interpreter, i, j, end)?;
            within_limit(bases.len() * indices.len())?;
            bases.iter().cartesian_product(&indices).map(|(base, index)| base.subscript(index)).collect()
        }
        _ => {
            let names = names(from.name(), to.name(), end)?;
            within_limit(names.len())?;
            names.iter().map(|name| interpreter.symbol(name)).collect()
        }
    };
    let ring = match (first.downcast::<Element>(), last.downcast::<Element>()) {
        (Some(a), Some(b)) if a.ring() == b.ring() => a.ring(),
        _ => return Ok(symbols.into_iter().map(Value::from).collect()),
    };
    let generator = |symbol: Symbol| {
        Ok(ring.generator_named(symbol.name(), &mut interpreter.control)?.unwrap_or_else(|| symbol.into()))
    };
    symbols.into_iter().map(generator).collect()
}

/// The names from `a` to `d`, where capitals follow `z`, or from `x1` to `x4`.
fn names(first: &str, last: &str, end: End) -> Result<Vec<String>> {
    let letter = |name: &str| LETTERS.find(name).filter(|_| name.len() == 1);
    if let (Some(from), Some(to)) = (letter(first), letter(last)) {
        return Ok((from..to + usize::from(end == End::Included)).map(|index| LETTERS[index..=index].into()).collect());
    }
    match (numbered(first), numbered(last)) {
        (Some((stem, from)), Some((other, to))) if stem == other && !stem.contains('_') => {
            Ok(integers(from, to, end)?.iter().map(|number| format!("{stem}{number}")).collect())
        }
        _ => bail!("there is no range from `{first}` to `{last}`"),
    }
}

fn numbered(name: &str) -> Option<(&str, BigInt)> {
    let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}
