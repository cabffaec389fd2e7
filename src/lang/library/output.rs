//! Writing values. A method that the user installs on `net` or `toString` is used inside lists and tables too.

use super::nets::laid_out;
use super::prelude::*;
use crate::lang::limits::{check_bytes, with_stack};
use crate::lang::value::Net;

pub static SECTION: Section = Section {
    title: "Output",
    builtins: &[
        Builtin {
            name: "print",
            summary: "Writes a value and ends the line.",
            forms: &[&form(|context: &mut Context, value: &Value| {
                context.display(value).and_then(|text| context.print(&(text + "\n")))
            })],
            examples: &[example("print {1/2, 3}", "{1/2, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "<<",
            summary: "Writes a value to `stdio`, which may be left out, or to `stderr`. The result is that stream, so writes chain.",
            forms: &[
                &form(write),
                &form(|context: &mut Context, value: &Value| write(context, &Stream::Output, value)),
            ],
            examples: &[example(r#"<< "n = " << 5 << endl;"#, "n = 5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toString",
            summary: "A value as compact text.",
            forms: &[&form(|context: &mut Context, value: &Value| {
                written(&restyled(context, "toString", value)?, Style::Compact)
            })],
            examples: &[example("R = QQ[x, y]; toString((x + y/2)^2)", "x^2+x*y+(1/4)*y^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toExternalString",
            summary: "A value as text that reads back, with strings in quotes.",
            forms: &[&form(|context: &mut Context, value: &Value| {
                written(&restyled(context, "toExternalString", value)?, Style::Source)
            })],
            examples: &[example(r#"toExternalString {"a", 1}"#, r#"{"a", 1}"#)],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "printerr",
            summary: "Writes its arguments on standard error, as a comment.",
            forms: &[&form(print_aside)],
            examples: &[example(r#"printerr("step ", 1); 2"#, "2")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&FILE],
    constants: &[
        Constant { name: "stdio", summary: "Standard output.", value: || Stream::Output.into() },
        Constant { name: "stderr", summary: "Standard error.", value: || Stream::Error.into() },
        Constant { name: "endl", summary: "The end of a line, for `<<`.", value: || "\n".into() },
        Constant { name: "flush", summary: "Nothing to write: `<<` never holds output back.", value: || "".into() },
    ],
};

pub static FILE: Class = Class::new("File", &class::THING, "Somewhere to write.");

#[derive(Clone, Copy, PartialEq)]
enum Stream {
    Output,
    Error,
}

impl Kind for Stream {
    const CLASS: &'static Class = &FILE;

    fn write(&self, text: &mut Text) {
        text.push(if *self == Stream::Output { "stdio" } else { "stderr" });
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }
}

fn write(context: &mut Context, stream: &Stream, value: &Value) -> Result<Stream> {
    let text = context.display(value)?;
    match stream {
        Stream::Output => context.print(&text)?,
        Stream::Error => context.aside(&text),
    }
    Ok(*stream)
}

impl Value {
    /// Whether this is worth showing as a result. Null is not, nor the stream that `<<` gives back.
    pub fn is_shown(&self) -> bool {
        !self.is_null() && !self.is_instance(&FILE)
    }
}

impl Interpreter {
    /// The text that `print` writes.
    pub fn display(&mut self, value: &Value) -> Result<String> {
        written(&laid_out(&restyled(self, "net", value)?)?, Style::Display)
    }
}

pub fn written(value: &Value, style: Style) -> Result<String> {
    let text = value.text(style);
    check_bytes(text.len() as u128).map(|()| text)
}

/// The value with each part for which the user has installed a method on `writer` replaced by the text that it gives.
pub fn restyled(interpreter: &mut Interpreter, writer: &'static str, value: &Value) -> Result {
    let function = interpreter.builtin(writer);
    let Some(generic) = function.generic().filter(|generic| generic.has_methods()) else { return Ok(value.clone()) };
    interpreter.poll()?;
    if generic.has_method_for(std::slice::from_ref(value)) {
        return Ok(interpreter.invoke(writer, std::slice::from_ref(value))?.get::<Net>()?.into());
    }
    let mut part = |part: &Value| with_stack(|| restyled(interpreter, writer, part));
    if let Some(items) = value.items() {
        return Ok(value.with_items(items.iter().map(part).collect::<Result<_>>()?));
    }
    let Some(table) = value.downcast::<Table>().filter(|table| !table.is_mutable()) else { return Ok(value.clone()) };
    let entries = table.entries().into_iter().map(|(key, value)| Ok((key, part(&value)?)));
    Ok(table.with_entries(entries.collect::<Result<_>>()?).into())
}

fn print_aside(context: &mut Context, message: &Value) -> Result<()> {
    let text = message.arguments().iter().map(|part| context.display(part)).collect::<Result<String>>()?;
    text.split('\n').for_each(|line| context.note(&format!(" -- {line}")));
    Ok(())
}
