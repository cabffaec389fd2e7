//! Truth values, equality and order. `!=` is the negation of `==`, and `<`, `<=`, `>` and `>=` ask `?`.

use std::cmp::Ordering;

use super::prelude::*;

pub static SECTION: Section = Section {
    title: "Comparison and logic",
    builtins: &[
        Builtin {
            name: "==",
            summary: "Mathematical equality. Its negation is `!=`. By contrast, `===` asks for the same class and the same form, and never fails.",
            forms: &[
                &form(|a: Number, b: Number| a.0 == b.0),
                &form(|a: bool, b: bool| a == b),
                &form(|a: &str, b: &str| a == b),
                &form(|a: &Symbol, b: &Symbol| a == b),
                &form(|(): (), (): ()| true),
                &form(equal_lists),
            ],
            examples: &[example("{4/2 == 2, 4/2 === 2, 1 != 2}", "{true, false, true}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "?",
            summary: "The order of two values, as the symbol `<`, `==` or `>`. The inequalities and sorting rest on it.",
            forms: &[
                &form(|context: &mut Context, a: Number, b: Number| context.comparison(Some(a.0.cmp(&b.0)))),
                &form(|context: &mut Context, a: bool, b: bool| context.comparison(Some(a.cmp(&b)))),
                &form(|context: &mut Context, a: &str, b: &str| context.comparison(Some(compare_strings(a, b)))),
                &form(compare_symbols),
                &form(compare_lists),
            ],
            examples: &[example("{1, 2} ? {1, 3}", "<"), example("1/2 >= 1/3", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "not",
            summary: "The opposite truth value. `and` and `or` evaluate their right side only if they need it.",
            forms: &[&form(|a: bool| !a)],
            examples: &[example("not 1 == 2 and (true or 1/0 == 1)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "xor",
            summary: "Whether exactly one of two truth values is true.",
            forms: &[&form(|a: bool, b: bool| a != b)],
            examples: &[example("true xor true", "false")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::BOOLEAN, &class::NOTHING],
    constants: &[
        Constant { name: "true", summary: "Truth.", value: || true.into() },
        Constant { name: "false", summary: "Falsehood.", value: || false.into() },
        Constant { name: "null", summary: "The value of an expression that has none to give.", value: || Value::Null },
    ],
};

fn equal_lists(context: &mut Context, a: &[Value], b: &[Value]) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (x, y) in a.iter().zip(b) {
        if !context.equal(x, y)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The order of a dictionary: punctuation, then numbers by their value, then letters; case only breaks ties.
fn compare_strings(a: &str, b: &str) -> Ordering {
    fn words(string: &str) -> impl Iterator<Item = (u8, usize, Vec<u8>)> {
        string.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| match run[0] {
            b'0'..=b'9' => (1, run.len(), run.to_vec()),
            byte if byte.is_ascii_alphabetic() || !byte.is_ascii() => (2, 1, run.to_ascii_lowercase()),
            _ => (0, 1, run.to_vec()),
        })
    }
    words(a).cmp(words(b)).then_with(|| a.cmp(b))
}

/// Indexed variables go by their indices, so that `x_2 < x_10`.
fn compare_symbols(context: &mut Context, a: &Symbol, b: &Symbol) -> Result {
    let ordering = match (a.subscripted(), b.subscripted()) {
        (Some((x, i)), Some((y, j))) if x == y => context.compare(i, j)?,
        _ => Some(a.name().to_lowercase().cmp(&b.name().to_lowercase()).then_with(|| a.name().cmp(b.name()))),
    };
    Ok(context.comparison(ordering))
}

fn compare_lists(context: &mut Context, a: &[Value], b: &[Value]) -> Result {
    for (x, y) in a.iter().zip(b) {
        let ordering = context.compare(x, y)?;
        if ordering != Some(Ordering::Equal) {
            return Ok(context.comparison(ordering));
        }
    }
    Ok(context.comparison(Some(a.len().cmp(&b.len()))))
}
