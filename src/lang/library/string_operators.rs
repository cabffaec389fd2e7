//! Operators on strings. Positions count characters, not bytes.

use num_bigint::BigInt;

use super::list_operators::{has_position, position};
use super::prelude::*;

pub static SECTION: Section = Section {
    title: "Strings",
    builtins: &[
        Builtin {
            name: "|",
            summary: "One string after another. An integer is written out first.",
            forms: &[
                &form(|a: &str, b: &str| join(a, b)),
                &form(|a: &str, b: BigInt| format!("{a}{b}")),
                &form(|a: BigInt, b: &str| format!("{a}{b}")),
            ],
            examples: &[example(r#""x" | 1 | "y""#, "x1y")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "#",
            summary: "The length of a string, or its character at a position.",
            forms: &[&form(|string: &str| string.chars().count()), &form(character)],
            examples: &[example(r##"#"four""##, "4"), example(r##""four"#-1"##, "r")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "#?",
            summary: "Whether a string has a character at a position.",
            forms: &[&form(|string: &str, index: i64| has_position(index, string.chars().count()))],
            examples: &[example(r##""four"#?4"##, "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "The character at a position, or the substring with a given start and length.",
            forms: &[&form(character), &form(substring)],
            examples: &[example(r#""four"_(1, 2)"#, "ou")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::STRING],
    ..Section::EMPTY
};

fn join(a: &str, b: &str) -> Result<String> {
    crate::lang::limits::check_length((a.len() + b.len()) as u128)?;
    Ok([a, b].concat())
}

fn character(string: &str, index: i64) -> Result<String> {
    Ok(string.chars().skip(position(index, string.chars().count())?).take(1).collect())
}

fn substring(string: &str, bounds: Sequence) -> Result<String> {
    let [start, length] = bounds.0 else { bail!("expected a start and a length") };
    let start = start.get::<i64>()?;
    let start = if start < 0 { start + string.chars().count() as i64 } else { start };
    let length = length.get::<i64>()?.saturating_add(start.min(0));
    Ok(string.chars().skip(start.max(0) as usize).take(length.max(0) as usize).collect())
}
