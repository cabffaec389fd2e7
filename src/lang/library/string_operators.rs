//! Operators on strings. Positions count characters, not bytes.

use num_bigint::BigInt;

use super::list_operators::{has_position, position};
use super::prelude::*;
use super::strings::substring_at;
use crate::lang::limits::check_bytes;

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
            forms: &[
                &form(character),
                &form(|string: &str, bounds: Sequence| substring_at(bounds, string)),
                &form(|string: &str, indices: Vec<i64>| {
                    indices.into_iter().map(|index| character(string, index)).collect::<Result<String>>()
                }),
            ],
            examples: &[example(r#""four"_(1, 2)"#, "ou")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::STRING],
    ..Section::EMPTY
};

fn join(a: &str, b: &str) -> Result<String> {
    check_bytes((a.len() + b.len()) as u128)?;
    Ok([a, b].concat())
}

fn character(string: &str, index: i64) -> Result<String> {
    Ok(string.chars().skip(position(index, string.chars().count())?).take(1).collect())
}
