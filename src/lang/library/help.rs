//! Help, from the records that declare the built-ins.

use super::prelude::*;
use crate::lang::manual;

pub static SECTION: Section = Section {
    title: "Help",
    builtins: &[
        Builtin {
            name: "help",
            summary: "The forms, meaning, options and examples of a built-in; alone, a short tour. Give an operator or a keyword as a string.",
            forms: &[&form(help), &form(|| manual::TOUR.trim_end())],
            examples: &[example("help true", "true: Truth.")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "apropos",
            summary: "The built-ins whose names contain a text, in either case; `^` and `$` tie it to the start and the end. If there are none, those whose descriptions contain it.",
            forms: &[&form(|context: &mut Context, text: &str| {
                Value::list(manual::apropos(text).into_iter().map(|name| context.symbol(name)))
            })],
            examples: &[example(r#"apropos "^csm$""#, "{CSM, csm}")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn help(topic: &Value) -> Result<String> {
    let name = topic.to_string();
    let page = manual::page(&name).or_else(|| match topic {
        Value::String(_) | Value::Symbol(_) => None,
        _ => topic.class().ancestors().find_map(|class| manual::page(&class.to_string())),
    });
    page.ok_or_else(|| Unwind::error(format!("there is no built-in named `{name}`")).suspecting(&name))
}
