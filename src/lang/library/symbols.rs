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
        Value::String(name) => Some(interpreter.symbol(name)),
        Value::Function(function) => function.generic().map(|generic| interpreter.symbol(generic.name())),
        _ => value.downcast::<Element>().and_then(Element::symbol).cloned(),
    };
    symbol.ok_or_else(|| {
        value.unwanted("the name of a variable").hint("if a name `x` has a value already, clear it with `x = symbol x`")
    })
}
