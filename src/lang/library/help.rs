//! Help, from the records that declare the built-ins.

use super::SECTIONS;
use super::prelude::*;
use crate::lang::builtin::declared_name;

pub static SECTION: Section = Section {
    title: "Help",
    builtins: &[Builtin {
        name: "help",
        summary: "The forms, meaning, options and examples of a built-in. Give an operator as a string.",
        forms: &[&form(help)],
        examples: &[example("help true", "true: Truth.")],
        ..Builtin::PLAIN
    }],
    ..Section::EMPTY
};

fn help(context: &mut Context, topic: &Value) -> Result<String> {
    let topic = topic.to_string();
    let name = declared_name(&topic).unwrap_or(&topic);
    let mut lines = Vec::new();
    for section in SECTIONS {
        let classes = section.classes.iter().map(|class| (class.name, class.summary));
        let named = classes.chain(section.constants.iter().map(|constant| (constant.name, constant.summary)));
        lines.extend(named.filter(|(own, _)| *own == name).map(|(_, summary)| format!("{name}: {summary}")));
        for record in section.builtins.iter().filter(|record| record.name == name) {
            lines.push(format!("{}: {}", section.title, record.summary));
            let function = context.builtin(record.name);
            for form in record.forms {
                let classes: Vec<&str> = form.shapes().iter().map(|shape| shape.name).collect();
                lines.extend(function.generic().map(|generic| format!("  {}", generic.signature(&classes))));
            }
            lines.extend(record.options.iter().map(|option| format!("  {} => {}", option.name, option.summary)));
            lines.extend(record.examples.iter().map(|example| format!("  > {}\n  {}", example.code, example.result)));
        }
    }
    if lines.is_empty() {
        bail!("there is no built-in named `{name}`");
    }
    Ok(lines.join("\n"))
}
