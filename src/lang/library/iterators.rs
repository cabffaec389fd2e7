//! Iterators, and the forms of the list functions that work on them lazily.

use std::collections::VecDeque;

use super::lists::concatenation;
use super::prelude::*;
use super::searching::find;
use crate::lang::eval::Walk;
use crate::lang::limits::check_length;
use crate::lang::value::{Generator, ITERATOR, Iterable};

pub static SECTION: Section = Section {
    title: "Iterators",
    builtins: &[
        Builtin {
            name: "iterator",
            summary: "An iterator over a list or a string. Installing it on a type lets `for` and `scan` go through its values.",
            forms: &[&form(iterator)],
            examples: &[example("i = iterator {5, 6}; (next i, next i, next i)", "(5, 6, StopIteration)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "next",
            summary: "The next item of an iterator, or `StopIteration`.",
            forms: &[&form(|context: &mut Context, iterator: &Generator| iterator.next(context))],
            examples: &[example(r#"next iterator "ab""#, "a")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "`i()` is `next i`.",
            forms: &[&form(|context: &mut Context, iterator: &Generator, _: Sequence| iterator.next(context))],
            examples: &[example("i = iterator {5}; i()", "5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "apply",
            summary: "An iterator over the values of a function on the items of another.",
            forms: &[&form(apply)],
            examples: &[example("toList apply(iterator {1, 2}, i -> -i)", "{-1, -2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "select",
            summary: "An iterator over those items of another that pass a test.",
            forms: &[&form(select)],
            examples: &[example("next select(iterator {1, 2}, even)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "pairs",
            summary: "An iterator over the items of another, each after its position.",
            forms: &[&form(pairs)],
            examples: &[example(r#"toList pairs "ab""#, "{(0, a), (1, b)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "take",
            summary: "A list of the next n items of an iterator, or of those at the positions from i to j.",
            forms: &[
                &form(|context: &mut Context, items: Iterable, count: usize| take(context, items, 0, count)),
                &form(take_between),
            ],
            examples: &[example("n = 0; take(Iterator(() -> n += 1), 3)", "{1, 2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "join",
            summary: "Lists one after another, in a list of the class of the first. If that is an iterator, so is the result.",
            forms: &[&form(join)],
            examples: &[example("join({1}, (2, 3), [4])", "{1, 2, 3, 4}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "|",
            summary: "One iterator after another.",
            forms: &[&form(|a: &Generator, b: &Generator| {
                chain([a, b].map(|part| Walk::Iterator(part.clone().into())).into())
            })],
            examples: &[example("toList(iterator {1} | iterator {2})", "{1, 2}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&ITERATOR],
    ..Section::EMPTY
};

fn iterator(context: &mut Context, items: Iterable) -> Result {
    Ok(match context.walk(items.0)? {
        Walk::Iterator(itself) => itself,
        walk => chain([walk].into()).into(),
    })
}

fn chain(mut walks: VecDeque<Walk>) -> Generator {
    Generator::new(move |interpreter| {
        while let Some(walk) = walks.front_mut() {
            match walk.next(interpreter)? {
                None => walks.pop_front(),
                item => return Ok(item),
            };
        }
        Ok(None)
    })
}

fn apply(context: &mut Context, items: Iterable, function: &Function) -> Result<Generator> {
    let (mut walk, function) = (context.walk(items.0)?, function.clone());
    Ok(Generator::new(move |interpreter| {
        walk.next(interpreter)?.map(|item| interpreter.apply(&function, item)).transpose()
    }))
}

fn select(context: &mut Context, items: Iterable, test: &Function) -> Result<Generator> {
    let (mut walk, test) = (context.walk(items.0)?, test.clone());
    Ok(Generator::new(move |interpreter| find(interpreter, &mut walk, &test, true)))
}

fn pairs(context: &mut Context, items: Iterable) -> Result<Generator> {
    let (mut walk, mut positions) = (context.walk(items.0)?, 0_u64..);
    Ok(Generator::new(move |interpreter| {
        Ok(walk.next(interpreter)?.map(|item| Value::sequence([positions.next().into(), item])))
    }))
}

fn take_between(context: &mut Context, items: Iterable, bounds: Vec<usize>) -> Result<Vec<Value>> {
    let [first, last] = bounds[..] else { bail!("expected a first and a last position, as in `{{1, 3}}`") };
    take(context, items, first, last + 1)
}

fn take(context: &mut Context, items: Iterable, start: usize, end: usize) -> Result<Vec<Value>> {
    let (mut walk, mut taken) = (context.walk(items.0)?, Vec::new());
    for position in 0..end {
        let Some(item) = walk.next(context)? else { break };
        taken.extend((position >= start).then_some(item));
        check_length(taken.len() as u128)?;
    }
    Ok(taken)
}

fn join(context: &mut Context, parts: &Value) -> Result {
    let parts = parts.arguments();
    let Some(first) = parts.first() else { return Ok(Value::sequence(parts)) };
    if !first.is_instance(&class::BASIC_LIST) {
        return Ok(chain(parts.iter().map(|part| context.walk(part)).collect::<Result<_>>()?).into());
    }
    let listed = |part: &Value| match part.items() {
        Some(_) => Ok(part.clone()),
        None => context.walk(part)?.finish(context).map(Value::from),
    };
    let lists: Vec<Value> = parts.iter().map(listed).collect::<Result<_>>()?;
    Ok(first.with_items(concatenation(lists.iter().filter_map(Value::items))?))
}
