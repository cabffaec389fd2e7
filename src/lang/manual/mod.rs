//! What chq says about its own names: help pages, the reference, and advice on a name that it does not know. All of
//! it is read from the records that declare the built-ins, and only when asked for.

mod advice;
mod pages;

use itertools::Itertools;

pub use advice::{advise, is_only_in_macaulay2, unassigned_name};
pub use pages::{page, reference};

use super::builtin::{Section, Setting, declared_name, records};
use super::library::SECTIONS;

pub const TOUR: &str = include_str!("tour.txt");

/// A name that a program can mention, and one description of it.
struct Entry {
    name: &'static str,
    summary: &'static str,
}

fn is_word(name: &str) -> bool {
    name.chars().all(char::is_alphanumeric) && !name.is_empty() && name != "SPACE"
}

/// The classes and constants of a section.
fn values_in(section: &'static Section) -> impl Iterator<Item = Entry> {
    let classes = section.classes.iter().map(|class| Entry { name: class.name, summary: class.summary });
    classes.chain(section.constants.iter().map(|constant| Entry { name: constant.name, summary: constant.summary }))
}

fn values() -> impl Iterator<Item = Entry> {
    SECTIONS.iter().copied().flat_map(values_in)
}

fn entries() -> impl Iterator<Item = Entry> {
    let functions = records().flat_map(|record| {
        record.aliases.iter().chain([&record.name]).map(|name| Entry { name, summary: record.summary })
    });
    functions.chain(values()).filter(|entry| is_word(entry.name))
}

/// The names of the built-in functions, classes and constants, with repetitions.
pub fn builtin_names() -> impl Iterator<Item = &'static str> {
    entries().map(|entry| entry.name)
}

/// The names of all options, and of the values that their descriptions quote.
pub fn option_words() -> impl Iterator<Item = &'static str> {
    let words = |setting: &'static Setting| setting.summary.split('`').skip(1).step_by(2).chain([setting.name]);
    let settings = records().flat_map(|record| record.options);
    settings.flat_map(words).filter(|word| is_word(word) && word.len() > 1 && word.starts_with(char::is_uppercase))
}

/// The names of the options of one function.
pub fn options_of(function: &str) -> Vec<&'static str> {
    let name = declared_name(function);
    let settings = records().filter(|record| Some(record.name) == name).flat_map(|record| record.options);
    settings.map(|setting| setting.name).unique().collect()
}

pub fn apropos(pattern: &str) -> Vec<&'static str> {
    let pattern = pattern.to_lowercase();
    let search = |text: fn(&Entry) -> String| -> Vec<&'static str> {
        let found = entries().filter(|entry| text(entry).to_lowercase().contains(&pattern));
        found.map(|entry| entry.name).sorted().dedup().collect()
    };
    let by_name = search(|entry| format!("^{}$", entry.name));
    if by_name.is_empty() { search(|entry| entry.summary.to_owned()) } else { by_name }
}

/// Joins pieces into lines of at most `width` characters, where the pieces allow that.
pub fn fill<'a>(pieces: impl IntoIterator<Item = &'a str>, width: usize) -> Vec<String> {
    let (mut lines, mut line, mut length) = (Vec::new(), String::new(), 0);
    for piece in pieces {
        if length > 0 && length + piece.trim_end().chars().count() > width {
            lines.push(std::mem::take(&mut line).trim_end().to_owned());
            length = 0;
        }
        line += piece;
        length += piece.chars().count();
    }
    lines.push(line);
    lines
}
