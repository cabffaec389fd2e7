//! The records of the built-ins, set out for the terminal and as Markdown.

use itertools::Itertools;

use super::{fill, values, values_in};
use crate::lang::builtin::{Builtin, Generic, declared_name, records};
use crate::lang::library::SECTIONS;
use crate::lang::syntax::KEYWORDS;

const WIDTH: usize = 79;

/// The phrases that keywords make. A keyword's help is the phrases that it occurs in.
const PHRASES: &[&str] = &[
    "if condition then a [else b]",
    "for i [from m] [to n] [when condition] [list item] [do step]",
    "for x in items [when condition] [list item] [do step]",
    "while condition [list item] [do step]",
    "break [value]",
    "continue [item]",
    "return [value]",
    "try code [then a] [else b]",
    "try code except message do b",
    "catch (...; throw value; ...)",
    "new Class [of Parent] [from contents]",
    "symbol x, local x, global x",
    "time code, elapsedTime code",
    "timing code, elapsedTiming code",
];

fn signatures(record: &Builtin) -> Vec<String> {
    let generic = Generic::builtin(record.name);
    let classes = record.forms.iter().map(|form| form.shapes().iter().map(|shape| shape.name).collect_vec());
    classes.map(|classes| generic.signature(&classes)).unique().collect()
}

fn paragraph(text: &str, indent: &str, hanging: &str) -> String {
    format!("{indent}{}", fill(text.split_inclusive(' '), WIDTH - hanging.len()).join(&format!("\n{hanging}")))
}

fn describe(record: &Builtin) -> String {
    let mut lines = signatures(record);
    lines.push(paragraph(record.summary, "  ", "  "));
    if !record.aliases.is_empty() {
        lines.push(format!("  Also called {}.", record.aliases.join(", ")));
    }
    if !record.options.is_empty() {
        lines.push("\n  Options".into());
        let options = record.options.iter().map(|option| format!("{} => {}", option.name, option.summary));
        lines.extend(options.map(|option| paragraph(&option, "    ", "      ")));
    }
    lines.push("\n  Example".into());
    for example in record.examples {
        lines.push(format!("    > {}\n{}", example.code, example.result).replace('\n', "\n    "));
    }
    lines.join("\n")
}

/// The help on a function, operator, class, constant, option or keyword.
pub fn page(name: &str) -> Option<String> {
    let declared = declared_name(name);
    let mut parts = records().filter(|record| Some(record.name) == declared).map(describe).collect_vec();
    let value = values().filter(|entry| entry.name == name);
    parts.extend(value.map(|entry| paragraph(&format!("{name}: {}", entry.summary), "", "  ")));
    let settings = records().flat_map(|record| record.options.iter().map(|option| (option, record.name)));
    let settings = settings.filter(|(option, _)| option.name == name).collect_vec();
    for summary in settings.iter().map(|(option, _)| option.summary).unique() {
        let owners = settings.iter().filter(|(option, _)| option.summary == summary).map(|(_, owner)| owner);
        parts.push(paragraph(&format!("{name}, an option of {}: {summary}", owners.unique().join(", ")), "", "  "));
    }
    if KEYWORDS.contains(&name) {
        let mentions = |phrase: &&&str| phrase.split(|c: char| !c.is_alphabetic()).contains(&name);
        parts.extend(PHRASES.iter().filter(mentions).map(|phrase| phrase.to_string()));
    }
    (!parts.is_empty()).then(|| parts.join("\n\n"))
}

fn markdown(record: &Builtin) -> String {
    let code = |text: &dyn AsRef<str>| format!("`{}`", text.as_ref());
    let mut parts = vec![
        format!("### {}", [&record.name].into_iter().chain(record.aliases).map(|name| code(name)).join(", ")),
        signatures(record).iter().map(|signature| code(signature)).join(", "),
        record.summary.to_owned(),
        record.options.iter().map(|option| format!("- `{}`: {}", option.name, option.summary)).join("\n"),
    ];
    let mut examples = record.examples.iter().map(|example| format!("> {}\n{}", example.code, example.result));
    parts.push(format!("```text\n{}\n```", examples.join("\n").trim_end()));
    parts.iter().filter(|part| !part.is_empty()).join("\n\n")
}

/// The contents of `docs/reference.md`.
pub fn reference() -> String {
    let titles = SECTIONS.iter().map(|section| section.title).unique().collect_vec();
    let anchor =
        |title: &str| title.to_lowercase().replace(' ', "-").replace(|c: char| c != '-' && !c.is_alphanumeric(), "");
    let mut parts = vec![
        "# Reference".to_owned(),
        "Every built-in, as `help` describes it. `cargo run -- --generate reference > docs/reference.md` writes this page."
            .to_owned(),
        titles.iter().map(|title| format!("- [{title}](#{})", anchor(title))).join("\n"),
    ];
    for title in titles {
        let sections = || SECTIONS.iter().filter(|section| section.title == title);
        let values = sections().flat_map(|section| values_in(section));
        parts.push(format!("## {title}"));
        parts.push(values.map(|entry| format!("- `{}`: {}", entry.name, entry.summary)).join("\n"));
        parts.extend(sections().flat_map(|section| section.builtins).map(markdown));
    }
    parts.iter().filter(|part| !part.is_empty()).join("\n\n") + "\n"
}
