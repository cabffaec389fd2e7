//! Writing values.

use super::prelude::*;

pub static SECTION: Section = Section {
    title: "Output",
    builtins: &[
        Builtin {
            name: "print",
            summary: "Writes a value and ends the line.",
            forms: &[&form(|context: &mut Context, value: &Value| context.print(&format!("{value}\n")))],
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
            forms: &[&form(|value: &Value| value.text(Style::Compact))],
            examples: &[example("R = QQ[x, y]; toString((x + y/2)^2)", "x^2+x*y+(1/4)*y^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toExternalString",
            summary: "A value as text that reads back, with strings in quotes.",
            forms: &[&form(|value: &Value| value.text(Style::Source))],
            examples: &[example(r#"toExternalString {"a", 1}"#, r#"{"a", 1}"#)],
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

static FILE: Class = Class::new("File", &class::THING, "Somewhere to write.");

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
    match stream {
        Stream::Output => context.print(&value.to_string())?,
        Stream::Error => context.aside(&value.to_string()),
    }
    Ok(*stream)
}

impl Value {
    /// Whether this is worth showing as a result. Null is not, nor the stream that `<<` gives back.
    pub fn is_shown(&self) -> bool {
        !self.is_null() && self.downcast::<Stream>().is_none()
    }
}
