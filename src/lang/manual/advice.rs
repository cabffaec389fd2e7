//! A name without a value stands for itself, so a slip shows only later, as a symbol where none is wanted. This guesses
//! what was meant.

use itertools::Itertools;

use super::builtin_names;
use crate::lang::builtin::{constant, declared_name};
use crate::lang::eval::Interpreter;
use crate::lang::unwind::Unwind;
use crate::lang::value::{Element, Pair, Symbol, Value};

/// The names that have values in Macaulay2 1.26 and its packages on characteristic classes.
const MACAULAY2: &str = include_str!("macaulay2.txt");

/// No longer name is taken for a slip.
const LONGEST: usize = 40;

pub fn is_only_in_macaulay2(name: &str) -> bool {
    MACAULAY2.split_whitespace().contains(&name) && declared_name(name).is_none() && constant(name).is_none()
}

/// The first name without a value among these, looking as deep as the entries of a matrix.
pub fn unassigned_name(values: &[Value]) -> Option<&str> {
    fn search(values: &[Value], depth: usize) -> Option<&str> {
        values.iter().find_map(|value| match value {
            Value::Symbol(symbol) if symbol.value() == *value => Some(symbol.name()),
            _ if value.downcast::<Pair>().is_some() => None,
            _ => search(value.items()?, depth.checked_sub(1)?),
        })
    }
    search(values, 2)
}

/// Adds what the variables in use suggest about the name that an error suspects.
pub fn advise(interpreter: &Interpreter, mut unwind: Unwind) -> Unwind {
    let Some(name) = unwind.take_suspect().filter(|name| name.len() <= LONGEST) else { return unwind };
    if let Some(product) = as_product(&name, &ring_variables(interpreter)) {
        return unwind.reworded(format!("`{name}` is not a variable: write `{product}`"));
    }
    let known = builtin_names().map(|name| name as &str).chain(interpreter.variables().map(Symbol::name));
    match nearest(&name, known).as_slice() {
        [] => unwind,
        names => unwind.hint(format!("did you mean `{}`?", names.join("` or `"))),
    }
}

/// The names that differ least from `name`, if by no more than a slip. Capitals count for least.
fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let (lowered, allowed) = (name.to_lowercase(), (name.len() / 3).min(2));
    let distances = known.map(|other| (strsim::osa_distance(&lowered, &other.to_lowercase()), other));
    let near = distances.filter(|&(distance, other)| distance <= allowed && other != name && name.len() > 1);
    let best = near.min_set_by_key(|&(distance, other)| (distance, strsim::osa_distance(name, other)));
    best.into_iter().map(|(_, other)| other).sorted().dedup().take(3).collect()
}

/// The names that stand for generators of rings, longest first.
fn ring_variables(interpreter: &Interpreter) -> Vec<String> {
    let symbols = interpreter.symbols().flat_map(|symbol| symbol.family().into_iter().chain([symbol.clone()]));
    let generates = |symbol: &Symbol| symbol.value().downcast::<Element>().and_then(Element::symbol) == Some(symbol);
    let names = symbols.filter(generates).map(|symbol| symbol.name().to_owned());
    names.sorted_by_key(|name| std::cmp::Reverse(name.len())).collect()
}

/// Reads `xy` as `x*y`, `x2y` as `x^2*y`, and `x0` as `x_0` where that is a variable.
fn as_product(name: &str, variables: &[String]) -> Option<String> {
    let (mut rest, mut factors) = (name, Vec::new());
    while !rest.is_empty() {
        let (variable, after) = variables.iter().find_map(|variable| {
            let after =
                rest.strip_prefix(variable.as_str()).or_else(|| rest.strip_prefix(&variable.replace('_', "")))?;
            let cuts_index =
                variable.ends_with(|c: char| c.is_ascii_digit()) && after.starts_with(|c: char| c.is_ascii_digit());
            (!cuts_index && after.len() < rest.len()).then_some((variable, after))
        })?;
        rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
        factors.push(match &after[..after.len() - rest.len()] {
            "" => variable.clone(),
            "0" | "1" => return None,
            exponent => format!("{variable}^{exponent}"),
        });
    }
    Some(factors.join("*")).filter(|product| product != name && !product.is_empty())
}
