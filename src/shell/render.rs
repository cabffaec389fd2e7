//! How errors look: the message, the file, line and column, the line itself with the fault marked, and any advice.

use colored::Color;

use crate::lang::Diagnostic;

/// The most characters of a line that are shown on either side of the fault's start. Generated lines can be huge.
const REACH: usize = 100;

pub fn diagnostic(diagnostic: &Diagnostic, coloured: bool) -> String {
    let paint = |text: &str, colour: Color| match coloured {
        true => format!("\x1b[1;{}m{text}\x1b[0m", colour.to_fg_str()),
        false => text.to_owned(),
    };
    let mut lines = vec![format!("{} {}", paint("error:", Color::Red), diagnostic.message)];
    let mut margin = String::from(" ");
    if let Some((source, span)) = &diagnostic.place {
        let excerpt = Excerpt::new(&source.text, span.range());
        let (number, bar) = (excerpt.line.to_string(), paint("|", Color::Blue));
        margin = " ".repeat(number.len());
        lines.push(format!("{margin}{} {}:{number}:{}", paint("-->", Color::Blue), source.name, excerpt.column));
        lines.push(format!("{} {bar} {}{}", paint(&number, Color::Blue), excerpt.before, excerpt.rest));
        let (indent, marks) = (" ".repeat(excerpt.before.chars().count()), "^".repeat(excerpt.marked));
        lines.push(format!("{margin} {bar} {indent}{}", paint(&marks, Color::Red)));
    }
    for hint in &diagnostic.hints {
        lines.push(format!("{margin} {} {}", paint("=", Color::Blue), hint.replace('\n', &format!("\n{margin}   "))));
    }
    lines.join("\n") + "\n"
}

/// The line on which a fault starts.
struct Excerpt {
    line: usize,
    column: usize,
    before: String,
    rest: String,
    /// How many characters of `rest` are at fault.
    marked: usize,
}

impl Excerpt {
    fn new(text: &str, fault: std::ops::Range<usize>) -> Excerpt {
        let (head, tail) = text.split_at_checked(fault.start).unwrap_or((text, ""));
        let before = head.rsplit('\n').next().unwrap_or_default().trim_start_matches('\u{feff}');
        let rest = tail.lines().next().unwrap_or_default();
        let (column, length) = (before.chars().count(), rest.chars().count());
        let visible = |character: char| if character.is_control() { ' ' } else { character };
        let ellipsis = |length: usize| if length > REACH { "..." } else { "" }.chars();
        Excerpt {
            line: head.matches('\n').count() + 1,
            column: column + 1,
            before: ellipsis(column).chain(before.chars().skip(column.saturating_sub(REACH)).map(visible)).collect(),
            rest: rest.chars().take(REACH).map(visible).chain(ellipsis(length)).collect(),
            marked: rest.char_indices().take(REACH).take_while(|(offset, _)| *offset < fault.len()).count().max(1),
        }
    }
}
