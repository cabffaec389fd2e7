//! Making functions from functions: composition, options and methods.

use super::prelude::*;
use crate::lang::builtin::{Generic, separate_options};
use crate::lang::value::{Callee, Entries};

pub static SECTION: Section = Section {
    title: "Functions",
    builtins: &[
        Builtin {
            name: "@@",
            summary: "The composition of two functions: the right one is applied first.",
            forms: &[&form(compose)],
            examples: &[example("((x -> x + 1) @@ (x -> 2*x)) 3", "7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "`x // f` is `f x`.",
            forms: &[&form(|context: &mut Context, argument: &Value, f: &Function| context.apply(f, argument.clone()))],
            examples: &[example("3 // (x -> x + 1)", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "\\\\",
            summary: "`f \\\\ x` is `f x`.",
            forms: &[&form(|context: &mut Context, f: &Function, argument: &Value| context.apply(f, argument.clone()))],
            examples: &[example("(x -> x + 1) \\\\ 3", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: ">>",
            summary: "Gives a function options, with their defaults. The function takes the table of options first, then its arguments.",
            forms: &[&form(|defaults: &Value, body: &Function| {
                Ok(with_options(Table::entries_of(defaults)?, body.clone()))
            })],
            examples: &[example(
                "scale = {Factor => 2} >> o -> v -> o.Factor * v; (scale 4, scale(4, Factor => 3))",
                "(8, 12)",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "method",
            summary: "A new function that chooses what to do by the classes of its arguments. `f(A, B) := ...` installs a method on it.",
            forms: &[&form(method)],
            options: &[
                Setting {
                    name: "Options",
                    summary: "A list of options with their defaults. Each method then takes their table first.",
                },
                Setting { name: "TypicalValue", summary: "The usual class of the result. It is only documentation." },
            ],
            examples: &[example(
                "f = method(); f ZZ := n -> n + 1; f(List, ZZ) := (L, n) -> L#n; (f 1, f({5, 6}, 0))",
                "(2, 5)",
            )],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::FUNCTION, &class::FUNCTION_CLOSURE, &class::METHOD_FUNCTION],
    ..Section::EMPTY
};

fn compose(outer: &Function, inner: &Function) -> Function {
    let (outer, inner) = (outer.clone(), inner.clone());
    Function::native(move |interpreter, argument| {
        interpreter.apply(&inner, argument).and_then(|value| interpreter.apply(&outer, value))
    })
}

fn with_options(defaults: Entries, body: Function) -> Function {
    Function::native(move |interpreter, argument| {
        let (rest, given) = separate_options(argument.arguments());
        let argument = match &rest[..] {
            _ if rest.len() == argument.arguments().len() => argument,
            [only] => only.clone(),
            _ => Value::sequence(rest),
        };
        interpreter.apply_with_options(&body, &defaults, &given, argument)
    })
}

fn method(context: &mut Context) -> Result<Function> {
    let defaults = context.option::<&Value>("Options")?.map(Table::entries_of).transpose()?;
    Ok(Function::new(Callee::Generic(Generic::new(defaults))))
}
