//! Building strings and taking them apart. Positions count characters, not bytes.

use super::prelude::*;
use crate::lang::limits::{check_bytes, check_length, with_stack};

pub static SECTION: Section = Section {
    title: "Strings",
    builtins: &[
        Builtin {
            name: "concatenate",
            summary: "Strings and symbols, in lists to any depth, one after another. An integer stands for so many spaces.",
            forms: &[&form(|context: &mut Context, parts: &Value| demark(context, "", std::slice::from_ref(parts)))],
            examples: &[example(r#"concatenate("a", {2, "b"})"#, "a  b")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "demark",
            summary: "Strings one after another, with a separator between them.",
            forms: &[&form(demark)],
            examples: &[example(r#"demark(", ", {"a", "b"})"#, "a, b")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "substring",
            summary: "The part of a string with a given start and, if there is one, length. A negative start counts from the end.",
            forms: &[
                &form(substring),
                &form(substring_at),
                &form(|start: i64, string: &str| substring(start, i64::MAX, string)),
                &form(|string: &str, start: i64, length: i64| substring(start, length, string)),
                &form(|string: &str, start: i64| substring(start, i64::MAX, string)),
            ],
            examples: &[example(r#"substring(1, 2, "four")"#, "ou")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "length",
            summary: "The number of characters in a string.",
            forms: &[&form(|string: &str| string.chars().count())],
            examples: &[example(r#"length "four""#, "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "characters",
            summary: "The characters of a string, each as a string.",
            forms: &[&form(characters)],
            examples: &[example(r#"characters "ab""#, "{a, b}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toUpper",
            summary: "A string in capitals.",
            forms: &[&form(|string: &str| string.to_uppercase())],
            examples: &[example(r#"toUpper "ab""#, "AB")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toLower",
            summary: "A string in small letters.",
            forms: &[&form(|string: &str| string.to_lowercase())],
            examples: &[example(r#"toLower "AB""#, "ab")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ascii",
            summary: "The bytes of a string, or the string with these bytes.",
            forms: &[
                &form(|string: &str| {
                    check_length(string.len() as u128).map(|_| Value::list(string.bytes().map(u32::from)))
                }),
                &form(from_bytes),
                &form(|byte: usize| from_bytes(&[byte.into()])),
            ],
            examples: &[example(r#"(ascii "AB", ascii {67, 68})"#, "({65, 66}, CD)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "utf8",
            summary: "The Unicode code points of a string, or the string with these code points.",
            forms: &[
                &form(|string: &str| {
                    check_length(string.len() as u128).map(|_| Value::list(string.chars().map(u32::from)))
                }),
                &form(from_code_points),
                &form(|code: usize| from_code_points(&[code.into()])),
            ],
            examples: &[example("utf8 {967}", "χ")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "format",
            summary: "A string in quotes, as it would be typed.",
            forms: &[&form(|string: &str| Value::from(string).text(Style::Source))],
            examples: &[example(r#"format "a\tb""#, r#""a\tb""#)],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

pub fn characters(string: &str) -> Result<Vec<Value>> {
    check_length(string.chars().count() as u128)?;
    Ok(string.chars().map(|character| character.to_string().into()).collect())
}

/// Adds to a string, within the limit on its size.
pub fn extend(string: &mut String, more: &str) -> Result<()> {
    check_bytes((string.len() + more.len()) as u128).map(|()| string.push_str(more))
}

pub fn spaces(count: usize) -> Result<String> {
    check_bytes(count as u128).map(|()| " ".repeat(count))
}

fn demark(context: &mut Context, separator: &str, parts: &[Value]) -> Result<String> {
    let mut string = String::new();
    for (position, part) in parts.iter().enumerate() {
        extend(&mut string, if position == 0 { "" } else { separator })?;
        append(context, &mut string, part)?;
    }
    Ok(string)
}

fn append(interpreter: &mut Interpreter, string: &mut String, part: &Value) -> Result<()> {
    interpreter.poll()?;
    match (part, part.items()) {
        (Value::Null, _) => Ok(()),
        (Value::String(more), _) => extend(string, more),
        (Value::Symbol(symbol), _) => extend(string, symbol.name()),
        (Value::Small(count), _) => extend(string, &spaces(*count.max(&0) as usize)?),
        (_, Some(items)) => items.iter().try_for_each(|item| with_stack(|| append(interpreter, string, item))),
        _ => Err(part.unwanted("a string").hint("`toString` makes a string of any value")),
    }
}

fn substring(start: i64, length: i64, string: &str) -> String {
    let start = if start < 0 { start + string.chars().count() as i64 } else { start };
    let length = length.saturating_add(start.min(0));
    string.chars().skip(start.max(0) as usize).take(length.max(0) as usize).collect()
}

pub fn substring_at(bounds: Sequence, string: &str) -> Result<String> {
    let [start, length] = bounds.0 else { bail!("expected a start and a length") };
    Ok(substring(start.get::<i64>()?, length.get::<i64>()?, string))
}

fn from_bytes(bytes: &[Value]) -> Result<String> {
    let byte = |value: &Value| u8::try_from(value.get::<usize>()?).map_err(|_| value.unwanted("a byte"));
    String::from_utf8(splice(bytes).map(byte).collect::<Result<_>>()?)
        .map_err(|_| Unwind::error("these bytes are not text in UTF-8"))
}

fn from_code_points(codes: &[Value]) -> Result<String> {
    let character = |value: &Value| {
        u32::try_from(value.get::<usize>()?).ok().and_then(char::from_u32).ok_or_else(|| value.unwanted("a code point"))
    };
    splice(codes).map(character).collect()
}
