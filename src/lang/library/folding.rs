//! Combining the items of a list with a function of two arguments, and the operators as functions for that use.

use super::iteration::{or_break, product, sum};
use super::prelude::*;
use crate::lang::eval::Walk;
use crate::lang::unwind::Cause;
use crate::lang::value::{Generator, Iterable};

pub static SECTION: Section = Section {
    title: "Folding",
    builtins: &[
        Builtin {
            name: "fold",
            summary: "Combines items from the left, as `fold(f, L)` or `fold(f, start, L)`, or from the right, as `fold(L, f)` or `fold(L, start, f)`.",
            forms: &[
                &form(|context: &mut Context, f: &Function, items: Iterable| {
                    Fold::from_left(context, f, None, items)?.last(context)
                }),
                &form(|context: &mut Context, f: &Function, start: &Value, items: Iterable| {
                    Fold::from_left(context, f, Some(start), items)?.last(context)
                }),
                &form(|context: &mut Context, items: &[Value], f: &Function| {
                    Fold::from_right(context, f, None, items)?.last(context)
                }),
                &form(|context: &mut Context, items: &[Value], start: &Value, f: &Function| {
                    Fold::from_right(context, f, Some(start), items)?.last(context)
                }),
            ],
            examples: &[
                example("fold((a, b) -> a - b, {10, 2, 1})", "7"),
                example("fold({10, 2, 1}, (a, b) -> a - b)", "9"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "accumulate",
            summary: "Every result that `fold` computes on the way.",
            forms: &[
                &form(|context: &mut Context, f: &Function, items: Iterable| accumulate(context, f, None, items)),
                &form(|context: &mut Context, f: &Function, start: &Value, items: Iterable| {
                    accumulate(context, f, Some(start), items)
                }),
                &form(|context: &mut Context, items: &[Value], f: &Function| {
                    Fold::from_right(context, f, None, items)?.all(context)
                }),
                &form(|context: &mut Context, items: &[Value], start: &Value, f: &Function| {
                    Fold::from_right(context, f, Some(start), items)?.all(context)
                }),
            ],
            examples: &[example("accumulate(plus, 0, {1, 2, 3})", "{1, 3, 6}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ultimate",
            summary: "Applies a function again and again, until the value stays the same or the function fails.",
            forms: &[&form(ultimate)],
            examples: &[example("ultimate(flatten, {{{1}}, {2}})", "{1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "plus",
            summary: "The sum of its arguments.",
            forms: &[&form(|context: &mut Context, terms: &Value| sum(context, terms.arguments().to_vec()))],
            examples: &[example("plus(1, 2, 3)", "6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "times",
            summary: "The product of its arguments.",
            forms: &[&form(|context: &mut Context, factors: &Value| product(context, factors.arguments().to_vec()))],
            examples: &[example("times(2, 3, 4)", "24")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "minus",
            summary: "The negative.",
            forms: &[&form(|context: &mut Context, value: &Value| {
                context.operate(Operator::Minus, std::slice::from_ref(value))
            })],
            examples: &[example("minus 2", "-2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "difference",
            summary: "`difference(a, b)` is `a - b`.",
            forms: &[&form(|context: &mut Context, a: &Value, b: &Value| {
                context.binary(Operator::Minus, a.clone(), b.clone())
            })],
            examples: &[example("difference(5, 2)", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "power",
            summary: "`power(a, n)` is `a^n`.",
            forms: &[&form(|context: &mut Context, a: &Value, n: &Value| {
                context.binary(Operator::Power, a.clone(), n.clone())
            })],
            examples: &[example("power(2, 5)", "32")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "identity",
            summary: "Its argument.",
            forms: &[&form(|value: &Value| value.clone())],
            examples: &[example("identity(1, 2)", "(1, 2)")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// A fold in progress.
struct Fold {
    function: Function,
    total: Value,
    rest: Walk,
    from_right: bool,
}

impl Fold {
    fn from_left(
        interpreter: &mut Interpreter,
        function: &Function,
        start: Option<&Value>,
        items: Iterable,
    ) -> Result<Fold> {
        let mut rest = interpreter.walk(items.0)?;
        let total = if start.is_some() { start.cloned() } else { rest.next(interpreter)? };
        let Some(total) = total else { bail!("expected a list with at least one item, or a value to start from") };
        Ok(Fold { function: function.clone(), total, rest, from_right: false })
    }

    fn from_right(
        interpreter: &mut Interpreter,
        function: &Function,
        start: Option<&Value>,
        items: &[Value],
    ) -> Result<Fold> {
        let backwards = Value::list(items.iter().rev());
        Ok(Fold { from_right: true, ..Fold::from_left(interpreter, function, start, Iterable(&backwards))? })
    }

    fn step(&mut self, interpreter: &mut Interpreter) -> Result<Option<Value>> {
        let Some(item) = self.rest.next(interpreter)? else { return Ok(None) };
        let arguments = if self.from_right { [item, self.total.clone()] } else { [self.total.clone(), item] };
        self.total = interpreter.call(&self.function, arguments)?;
        Ok(Some(self.total.clone()))
    }

    fn last(mut self, interpreter: &mut Interpreter) -> Result {
        let ended = std::iter::from_fn(|| self.step(interpreter).transpose()).try_for_each(|total| total.map(drop));
        or_break(ended.map(|()| self.total))
    }

    /// The totals, each at the position of the item that it took in last.
    fn all(mut self, interpreter: &mut Interpreter) -> Result {
        let mut totals: Vec<Value> =
            std::iter::from_fn(|| self.step(interpreter).transpose()).collect::<Result<_>>()?;
        if self.from_right {
            totals.reverse();
        }
        Ok(totals.into())
    }
}

fn accumulate(context: &mut Context, function: &Function, start: Option<&Value>, items: Iterable) -> Result {
    let mut fold = Fold::from_left(context, function, start, items)?;
    match items.0.items() {
        Some(_) => fold.all(context),
        None => Ok(Generator::new(move |interpreter| fold.step(interpreter)).into()),
    }
}

fn ultimate(context: &mut Context, function: &Function, start: &Value) -> Result {
    let mut value = start.clone();
    loop {
        match context.apply(function, value.clone()) {
            Ok(next) if next != value => value = next,
            Err(unwind) if !matches!(unwind.cause(), Cause::Error(_)) => return Err(unwind),
            _ => return Ok(value),
        }
    }
}
