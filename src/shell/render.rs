//! How results and errors look. An error has its message, the file, line and column, the line itself with the fault
//! marked, and any advice.

use colored::Color;

use crate::lang::manual::fill;
use crate::lang::{Diagnostic, Ideal, Matrix, Value};

/// The most characters of a line that are shown on either side of the fault's start. Generated lines can be huge.
const REACH: usize = 100;

/// Colours text, or leaves it plain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Palette {
    Plain,
    Coloured,
}

impl Palette {
    pub fn paint(self, text: &str, colour: Color) -> String {
        self.styled(text, &colour.to_fg_str())
    }

    pub fn bold(self, text: &str, colour: Color) -> String {
        self.styled(text, &format!("1;{}", colour.to_fg_str()))
    }

    fn styled(self, text: &str, style: &str) -> String {
        if self == Palette::Plain { text.to_owned() } else { format!("\x1b[{style}m{text}\x1b[0m") }
    }
}

/// The lines `o3 = value` and `o3 : class`. Long sums and lists are wrapped after an operator or a comma, so that
/// they can be pasted back.
pub fn result(label: &str, value: &Value, text: &str, width: usize, palette: Palette) -> Vec<String> {
    let margin = " ".repeat(label.len() + 3);
    let body = match matches!(value, Value::String(_)) || text.contains('\n') {
        true => text.split('\n').map(str::to_owned).collect(),
        false => fill(terms(text), width.saturating_sub(margin.len() + 1)),
    };
    let first = palette.bold(&format!("{label} ="), Color::Blue) + " ";
    let starts = std::iter::once(&first).chain(std::iter::repeat(&margin));
    let class = palette.paint(&format!("{label} : {}", class_of(value)), Color::BrightBlack);
    starts.zip(body).map(|(start, line)| format!("{start}{line}")).chain([class]).collect()
}

/// Cuts a text after each ` + `, ` - ` and `, `.
fn terms(text: &str) -> impl Iterator<Item = &str> {
    let ends = text.match_indices(' ').map(|(offset, _)| offset + 1);
    let ends = ends.filter(|&end| [" + ", " - ", ", "].iter().any(|joint| text[..end].ends_with(joint)));
    ends.chain([text.len()]).scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}

fn class_of(value: &Value) -> String {
    if let Some(ideal) = value.downcast::<Ideal>() {
        format!("Ideal of {}", Value::from(ideal.ring().clone()))
    } else if let Some(matrix) = value.downcast::<Matrix>() {
        let (rows, columns) = (matrix.polynomials().row_count(), matrix.polynomials().column_count());
        format!("Matrix, {rows} x {columns} over {}", Value::from(matrix.ring().clone()))
    } else {
        value.class().to_string()
    }
}

pub fn diagnostic(diagnostic: &Diagnostic, palette: Palette) -> String {
    let paint = |text: &str, colour: Color| palette.bold(text, colour);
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
