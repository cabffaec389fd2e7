//! Sets and tallies. Both are hash tables, whose values are 1 or the multiplicities.

use indexmap::IndexMap;
use indexmap::IndexSet;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rustc_hash::FxBuildHasher;

use super::iteration::{images, product, sum};
use super::list_operators::all_pairs;
use super::prelude::*;
use super::tables::{groups, like_both, plain, select_keys};
use crate::lang::limits::{NESTING, check_length};
use crate::lang::value::{Entries, Iterable, Set, Tally};

pub static SECTION: Section = Section {
    title: "Sets and tallies",
    builtins: &[
        Builtin {
            name: "set",
            summary: "The set of the items of a list, or of the keys of a hash table.",
            forms: &[&form(|items: &[Value]| set(items.iter().cloned())), &form(|table: &Table| set(table.keys()))],
            examples: &[example("set {2, 1, 2}", "set {1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "tally",
            summary: "How often each item occurs in a list or a string.",
            forms: &[&form(tally)],
            examples: &[example("tally {a, b, a}", "Tally{a => 2, b => 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "elements",
            summary: "The elements of a set, or those of a tally, each as often as it occurs.",
            forms: &[&form(|Set(set): Set| set.keys()), &form(elements)],
            examples: &[example("elements tally {a, b, a}", "{a, a, b}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toList",
            summary: "The `elements` of a set or a tally.",
            forms: &[&form(|Set(set): Set| set.keys()), &form(elements)],
            examples: &[example("toList set {2, 1}", "{1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "member",
            summary: "Whether a value is an element of a set.",
            forms: &[&form(|value: &Value, Set(set): Set| set.contains(value))],
            examples: &[example("member(2, set {1, 2})", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isSubset",
            summary: "Whether every element of one set or list lies in another.",
            forms: &[
                &form(|a: Set, b: Set| a.0.keys().iter().all(|element| b.0.contains(element))),
                &form(|a: &[Value], b: Set| a.iter().all(|item| b.0.contains(item))),
                &form(|a: Set, b: &[Value]| is_subset(&a.0.keys(), b)),
                &form(is_subset),
            ],
            examples: &[example("isSubset({1, 1}, {1, 2})", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "union",
            summary: "The union of sets.",
            forms: &[
                &form(|only: Set| set(only.0.keys())),
                &form(|sets: &[Value]| union(&sets.iter().map(Value::get::<Set>).collect::<Result<Vec<_>>>()?)),
            ],
            examples: &[example("union(set {1}, set {2}, set {3})", "set {1, 2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "intersect",
            summary: "The intersection of sets.",
            forms: &[&form(|Sets(first, rest): Sets| {
                rest.into_iter().fold(set(first.0.keys()), |common, next| intersection(Set(&common), next))
            })],
            examples: &[example("intersect(set {1, 2}, set {2, 3}, set {2})", "set {2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "The union of sets, or the sum of tallies.",
            forms: &[&form(|a: Set, b: Set| union(&[a, b])), &form(|a: Tally, b: Tally| add(a, b, 1))],
            examples: &[example("tally {a} + tally {a, b}", "Tally{a => 2, b => 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "What is left of a set, a list or a tally when elements are taken out.",
            forms: &[
                &form(|a: Set, b: Set| set(without(&a.0.keys(), b.0))),
                &form(|a: Set, b: &[Value]| set(without(&a.0.keys(), &set(b.iter().cloned())))),
                &form(|a: BasicList, b: Set| a.with_items(without(a.items, b.0))),
                &form(|a: Tally, b: Tally| add(a, b, -1)),
                &form(|a: Tally| scale((-1).into(), a)),
            ],
            examples: &[example("{1, 2, 3} - set {2}", "{1, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "The intersection of sets, or a multiple of a tally.",
            forms: &[&form(intersection), &form(scale)],
            examples: &[example("set {1, 2} * set {2, 3}", "set {2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "**",
            summary: "The Cartesian product of sets or tallies.",
            forms: &[
                &form(|a: Set, b: Set| cartesian_product(a.0, b.0)),
                &form(|a: Tally, b: Tally| cartesian_product(a.0, b.0)),
            ],
            examples: &[example("set {1, 2} ** set {a}", "set {(1, a), (2, a)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^**",
            summary: "A Cartesian power of a set or a tally.",
            forms: &[
                &form(|a: Set, exponent: usize| cartesian_power(a.0, exponent)),
                &form(|a: Tally, exponent: usize| cartesian_power(a.0, exponent)),
            ],
            examples: &[example("#((set {0, 1})^**3)", "8")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Whether two sets or two tallies are the same.",
            forms: &[
                &form(|a: Set, b: Set| a.0.entries() == b.0.entries()),
                &form(|a: Tally, b: Tally| a.0.entries() == b.0.entries()),
            ],
            examples: &[example("tally {a, b} == tally {b, a}", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "The multiplicity of a value in a tally.",
            forms: &[&form(|Tally(tally): Tally, key: &Value| tally.get(key).unwrap_or(Value::Small(0)))],
            examples: &[example("(tally {a, a})_b", "0")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "The image of a set or a tally under a function.",
            forms: &[&form(image_of_set), &form(image_of_tally)],
            examples: &[example("set {-1, 1} / abs", "set {1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "\\",
            summary: "The image of a set or a tally under a function.",
            forms: &[
                &form(|context: &mut Context, f: &Function, set: Set| image_of_set(context, set, f)),
                &form(|context: &mut Context, f: &Function, tally: Tally| image_of_tally(context, tally, f)),
            ],
            examples: &[example(r#"abs \ tally {-1, 1}"#, "Tally{1 => 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "select",
            summary: "The elements of a set that pass a test; with a number first, at most so many.",
            forms: &[
                &form(|context: &mut Context, set: Set, test: &Function| select_keys(context, usize::MAX, set.0, test)),
                &form(|context: &mut Context, most: usize, set: Set, test: &Function| {
                    select_keys(context, most, set.0, test)
                }),
            ],
            examples: &[example("select(set {1, 2, 3}, odd)", "set {1, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "partition",
            summary: "A tally, split by the values that a function takes on its elements.",
            forms: &[
                &form(|context: &mut Context, f: &Function, tally: Tally| partition(context, f, tally, &[])),
                &form(partition),
            ],
            examples: &[example("(partition(odd, tally {1, 1, 2}))#true", "Tally{1 => 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "sum",
            summary: "The sum of the elements of a set or a tally.",
            forms: &[
                &form(|context: &mut Context, Set(set): Set| sum(context, set.keys())),
                &form(|context: &mut Context, tally: Tally| {
                    weighted(context, tally, Operator::Times).and_then(|terms| sum(context, terms))
                }),
            ],
            examples: &[example("sum tally {2, 2, 3}", "7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "product",
            summary: "The product of the elements of a set or a tally.",
            forms: &[
                &form(|context: &mut Context, Set(set): Set| product(context, set.keys())),
                &form(|context: &mut Context, tally: Tally| {
                    weighted(context, tally, Operator::Power).and_then(|factors| product(context, factors))
                }),
            ],
            examples: &[example("product tally {2, 2, 3}", "12")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "commonest",
            summary: "The items that occur most often.",
            forms: &[
                &form(|context: &mut Context, items: Iterable| commonest(&tally(context, items)?)),
                &form(|Tally(tally): Tally| commonest(tally)),
                &form(|Set(set): Set| set.keys()),
            ],
            examples: &[example("commonest {a, b, a}", "{a}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::SET, &class::TALLY, &class::VIRTUAL_TALLY],
    ..Section::EMPTY
};

/// A set, or a list of one or more.
struct Sets<'a>(Set<'a>, Vec<Set<'a>>);

impl Parameter for Sets<'_> {
    type Item<'a> = Sets<'a>;
    const NAME: &'static str = "Set, ...";

    fn extract(value: &Value) -> Option<Sets<'_>> {
        let (first, rest) = value.items().unwrap_or(value.arguments()).split_first()?;
        Some(Sets(Set::extract(first)?, rest.iter().map(Set::extract).collect::<Option<_>>()?))
    }
}

fn set(elements: impl IntoIterator<Item = Value>) -> Table {
    Table::set((&class::SET).into(), elements)
}

fn is_subset(a: &[Value], b: &[Value]) -> bool {
    let b: IndexSet<&Value, FxBuildHasher> = b.iter().collect();
    a.iter().all(|item| b.contains(item))
}

fn union(sets: &[Set]) -> Result<Table> {
    check_length(sets.iter().map(|set| set.0.len() as u128).sum())?;
    Ok(set(sets.iter().flat_map(|set| set.0.keys())))
}

fn intersection(a: Set, b: Set) -> Table {
    set(a.0.keys().into_iter().filter(|element| b.0.contains(element)))
}

fn without(items: &[Value], unwanted: &Table) -> Vec<Value> {
    items.iter().filter(|item| !unwanted.contains(item)).cloned().collect()
}

fn image_of_set(context: &mut Context, Set(elements): Set, function: &Function) -> Result<Table> {
    Ok(set(images(context, &elements.keys(), function)?))
}

fn multiplicities(tally: &Table) -> Result<Vec<(Value, BigInt)>> {
    tally.entries().into_iter().map(|(key, count)| Ok((key, count.get::<BigInt>()?))).collect()
}

/// Adds up multiplicities, and keeps those that a table of this class can hold.
fn counted(class: Type, counts: impl IntoIterator<Item = (Value, BigInt)>) -> Table {
    let mut totals: IndexMap<Value, BigInt> = IndexMap::new();
    for (key, count) in counts {
        *totals.entry(key).or_default() += count;
    }
    let signed = !class.descends_from(&class::TALLY);
    let kept = totals.into_iter().filter(|(_, total)| total.is_positive() || signed && !total.is_zero());
    Table::new(class, kept.map(|(key, total)| (key, total.into())).collect())
}

fn tally(context: &mut Context, items: Iterable) -> Result<Table> {
    let items = context.walk(items.0)?.finish(context)?;
    Ok(counted((&class::TALLY).into(), items.into_iter().map(|item| (item, 1.into()))))
}

fn elements(Tally(tally): Tally) -> Result<Vec<Value>> {
    let mut elements = Vec::new();
    for (key, count) in tally.entries() {
        elements.resize(check_length(elements.len() as u128 + count.get::<usize>()? as u128)?, key);
    }
    Ok(elements)
}

fn add(Tally(a): Tally, Tally(b): Tally, sign: i8) -> Result<Table> {
    let added = multiplicities(b)?.into_iter().map(|(key, count)| (key, count * sign));
    Ok(counted(like_both(a, b, Entries::default()).class(), multiplicities(a)?.into_iter().chain(added)))
}

fn scale(factor: BigInt, Tally(tally): Tally) -> Result<Table> {
    Ok(counted(tally.class(), multiplicities(tally)?.into_iter().map(|(key, count)| (key, count * &factor))))
}

fn cartesian_product(a: &Table, b: &Table) -> Result<Table> {
    let keys = all_pairs(&a.keys(), &b.keys())?;
    let (left, right) = (multiplicities(a)?, multiplicities(b)?);
    let counts = left.iter().flat_map(|(_, m)| right.iter().map(move |(_, n)| Value::from(m * n)));
    Ok(like_both(a, b, keys.into_iter().zip(counts).collect()))
}

fn cartesian_power(base: &Table, exponent: usize) -> Result<Table> {
    if !(1..=NESTING).contains(&exponent) {
        bail!("the exponent of a Cartesian power must lie between 1 and {NESTING}");
    }
    check_length((base.len() as u128).saturating_pow(exponent as u32))?;
    (1..exponent).try_fold(base.with_entries(base.entries()), |power, _| cartesian_product(&power, base))
}

fn image_of_tally(context: &mut Context, Tally(tally): Tally, function: &Function) -> Result<Table> {
    let moved = multiplicities(tally)?.into_iter().map(|(key, count)| Ok((context.apply(function, key)?, count)));
    Ok(counted(tally.class(), moved.collect::<Result<Vec<_>>>()?))
}

fn partition(context: &mut Context, function: &Function, Tally(tally): Tally, keys: &[Value]) -> Result<Table> {
    let part = |members: Vec<Value>| {
        tally.with_entries(members.into_iter().filter_map(|key| Some((key.clone(), tally.get(&key)?))).collect())
    };
    let groups = groups(context, function, &tally.keys(), keys)?;
    Ok(plain(groups.into_iter().map(|(key, members)| (key, part(members).into())).collect()))
}

/// Each element, combined with its multiplicity.
fn weighted(context: &mut Context, Tally(tally): Tally, operator: Operator) -> Result<Vec<Value>> {
    tally.entries().into_iter().map(|(element, count)| context.binary(operator, element, count)).collect()
}

fn commonest(tally: &Table) -> Result<Vec<Value>> {
    let counts = multiplicities(tally)?;
    let most = counts.iter().map(|(_, count)| count).max();
    Ok(counts.iter().filter(|(_, count)| Some(count) == most).map(|(key, _)| key.clone()).collect())
}
