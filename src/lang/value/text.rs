//! Values as text, in three styles.

use std::fmt::{self, Display, Write};

use super::Value;
use crate::lang::limits::{STRING_BYTES, with_stack};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// For people, as `print` writes: `5*h^4 + 8*h^3`.
    Display,
    /// As Macaulay2's `toString` writes: `5*h^4+8*h^3`.
    Compact,
    /// Compact, with strings in quotes.
    Source,
}

/// Text under construction. Its methods chain.
pub struct Text {
    buffer: String,
    style: Style,
    /// How many lists are open.
    depth: usize,
    /// Past this many bytes no further value is written. Lists that share their items can have a vast text.
    room: usize,
}

impl Text {
    pub fn style(&self) -> Style {
        self.style
    }

    /// Whether the value may take several lines, as a matrix does when it is displayed by itself.
    pub fn is_spacious(&self) -> bool {
        self.style == Style::Display && self.depth == 0 && self.buffer.is_empty()
    }

    pub fn push(&mut self, string: &str) -> &mut Text {
        self.buffer.push_str(string);
        self
    }

    pub fn display(&mut self, item: impl Display) -> &mut Text {
        // Writing to a string cannot fail.
        let _ = write!(self.buffer, "{item}");
        self
    }

    /// The separator between arguments, which the compact styles write without a space.
    pub fn comma(&self) -> &'static str {
        if self.style == Style::Display { ", " } else { "," }
    }

    pub fn items(&mut self, open: &str, items: &[Value], separator: &str, close: &str) -> &mut Text {
        self.push(open).depth += 1;
        for (position, item) in items.iter().enumerate() {
            self.push(if position == 0 { "" } else { separator }).value(item);
        }
        self.depth -= 1;
        self.push(close)
    }

    pub fn value(&mut self, value: &Value) -> &mut Text {
        if self.buffer.len() <= self.room {
            with_stack(|| self.write(value));
        }
        self
    }

    fn write(&mut self, value: &Value) -> &mut Text {
        match value {
            Value::Null if self.depth > 0 && self.style != Style::Source => self,
            Value::Null => self.push("null"),
            Value::Boolean(boolean) => self.display(boolean),
            Value::Small(integer) => self.display(integer),
            Value::Big(integer) => self.display(integer),
            Value::Rational(rational) if self.style == Style::Source && rational.is_integer() => {
                self.display(rational).push("/1")
            }
            Value::Rational(rational) => self.display(rational),
            Value::String(string) if self.style == Style::Source => self.quoted(string),
            Value::String(string) => self.push(string),
            Value::Symbol(symbol) => self.push(symbol.name()),
            Value::List(items) => self.items("{", items, ", ", "}"),
            Value::Sequence(items) if items.len() == 1 => self.items("1 : (", items, "", ")"),
            Value::Sequence(items) => self.items("(", items, self.comma(), ")"),
            Value::Function(function) => self.push(function.generic().map_or("-*Function*-", |generic| generic.name())),
            Value::Class(class) => self.push(class.name),
            Value::Object(object) => {
                object.write(self);
                self
            }
        }
    }

    fn quoted(&mut self, string: &str) -> &mut Text {
        self.push("\"");
        for character in string.chars() {
            match character {
                '"' | '\\' | '\n' | '\t' | '\r' => self.display(character.escape_default()),
                _ if character.is_control() => self.display(format_args!("\\u{:04x}", u32::from(character))),
                _ => self.display(character),
            };
        }
        self.push("\"")
    }
}

impl Value {
    pub fn text(&self, style: Style) -> String {
        self.text_within(style, STRING_BYTES)
    }

    fn text_within(&self, style: Style, room: usize) -> String {
        let mut text = Text { buffer: String::new(), style, depth: 0, room };
        text.value(self);
        text.buffer
    }

    /// The value in backquotes, cut short enough for an error message.
    pub fn brief(&self) -> String {
        const LONGEST: usize = 60;
        let text = self.text_within(Style::Source, 4 * LONGEST);
        match text.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("`{}...`", &text[..end]),
            None => format!("`{text}`"),
        }
    }
}

impl Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.text(Style::Display))
    }
}
