//! Symbols and indexed variables.

use super::prelude::*;
use crate::lang::value::Binding;
use crate::lang::{Scope, Source};

pub static SECTION: Section = Section {
    title: "Symbols",
    builtins: &[
        Builtin {
            name: "value",
            summary: "The value of a symbol, or of the code in a string.",
            forms: &[
                &form(|symbol: &Symbol| symbol.value()),
                &form(|context: &mut Context, code: &str| {
                    Ok(context.run(&Source::new("<string>", code), &mut Scope::File(Default::default()))?.value)
                }),
                &form(|scalar: Scalar| scalar.0.clone()),
                &form(|(): ()| ()),
            ],
            examples: &[example(r#"n = 4; (value symbol n, value "n + 1")"#, "(4, 5)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "An indexed variable, which stands for itself until a ring or an assignment gives it a value.",
            forms: &[
                &form(|base: &Symbol, index: &Value| base.subscript(index).value()),
                &form(|base: &Element, index: &Value| Ok(generator_name(base)?.subscript(index).value())),
                &form(assign_indexed),
                &form(|context: &mut Context, base: &Element, index: &Value, value: &Value| {
                    Ok(assign_indexed(context, generator_name(base)?, index, value))
                }),
            ],
            examples: &[example("x_1 = 5; {x_1, x_(1, 2)}", "{5, x_(1,2)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "vars",
            summary: "The symbols with given numbers: a to z and A to Z are 0 to 51, then come x0, x1, ..., and X1, X2, ... are negative.",
            forms: &[
                &form(numbered_symbol),
                &form(|context: &mut Context, numbers: BasicList| {
                    Ok(numbers.with_items(
                        splice(numbers.items)
                            .map(|number| numbered_symbol(context, number.get::<i64>()?).map(Value::from))
                            .collect::<Result<_>>()?,
                    ))
                }),
            ],
            examples: &[example("vars(0..3)", "(a, b, c, d)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "getSymbol",
            aliases: &["getGlobalSymbol"],
            summary: "The global symbol with a given name.",
            forms: &[&form(|context: &mut Context, name: &str| context.symbol(name))],
            examples: &[example(r#"getSymbol("x" | 1)"#, "x1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "baseName",
            summary: "The symbol or indexed variable that names a generator of a ring.",
            forms: &[&form(|context: &mut Context, value: &Value| variable_name(context, value))],
            examples: &[example("R = QQ[x]; class baseName x", "Symbol")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "protect",
            summary: "Forbids assignment to a symbol, so that it can safely serve as a key or an option.",
            forms: &[&form(|symbol: &Symbol| symbol.protect())],
            examples: &[example(r#"protect Size; try Size = 1 else "refused""#, "refused")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::SYMBOL, &class::INDEXED_VARIABLE],
    ..Section::EMPTY
};

fn generator_name(element: &Element) -> Result<&Symbol> {
    element.symbol().ok_or_else(|| Unwind::error("a polynomial that is not a variable cannot take a subscript"))
}

fn assign_indexed(context: &mut Context, base: &Symbol, index: &Value, value: &Value) -> Value {
    context.rebind(base, Binding::Unbound);
    context.assign(&base.subscript(index), value.clone());
    value.clone()
}

/// The symbol that a value stands for where a variable is wanted. The name may be in use already, for a generator of
/// an earlier ring or for a built-in.
pub fn variable_name(interpreter: &mut Interpreter, value: &Value) -> Result<Symbol> {
    let symbol = match value {
        Value::Symbol(symbol) => Some(symbol.clone()),
        Value::String(name) if !name.is_empty() => Some(interpreter.symbol(name)),
        Value::Function(function) => function.generic().map(|generic| interpreter.symbol(generic.name())),
        _ => value.downcast::<Element>().and_then(Element::symbol).cloned(),
    };
    symbol.ok_or_else(|| {
        value.unwanted("the name of a variable").hint("if a name `x` has a value already, clear it with `x = symbol x`")
    })
}

/// The names of one letter, in the order of ranges and of `vars`.
pub const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fn numbered_symbol(context: &mut Context, number: i64) -> Result<Symbol> {
    let name = match usize::try_from(number) {
        Ok(index) if index < LETTERS.len() => LETTERS[index..=index].to_owned(),
        Ok(index) => format!("x{}", index - LETTERS.len()),
        Err(_) => format!("X{}", number.unsigned_abs()),
    };
    context.poll().map(|()| context.symbol(&name))
}
