//! Help while a line is typed: colours, matching brackets and completion, all from the language's own tokens.

use std::borrow::Cow;
use std::cell::Cell;

use colored::Color;
use itertools::Itertools;
use rustc_hash::FxHashSet;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::lang::manual;
use crate::lang::syntax::{KEYWORDS, Token, TokenKind, tokens};
use crate::shell::render::Palette;

/// Longer input stays plain, since it is coloured afresh at every key.
const LONGEST_COLOURED: usize = 4_000;

pub struct Assistant {
    /// The earlier lines of the statement, in which a bracket or a string may have opened.
    above: String,
    variables: Vec<String>,
    builtins: FxHashSet<&'static str>,
    palette: Palette,
    /// False once the line is entered, so that no bracket stays lit.
    editing: Cell<bool>,
}

impl Assistant {
    pub fn new(above: &str, variables: &[String], palette: Palette) -> Assistant {
        let (builtins, editing) = (manual::builtin_names().collect(), Cell::new(true));
        Assistant { above: above.to_owned(), variables: variables.to_vec(), builtins, palette, editing }
    }

    fn colour(&self, kind: TokenKind, spelling: &str) -> Option<Color> {
        match kind {
            TokenKind::Keyword => Some(Color::Magenta),
            TokenKind::Name if self.builtins.contains(spelling) => Some(Color::Cyan),
            TokenKind::Integer | TokenKind::Float => Some(Color::Yellow),
            TokenKind::String | TokenKind::RawString | TokenKind::Unclosed => Some(Color::Green),
            TokenKind::Comment => Some(Color::BrightBlack),
            TokenKind::Stray => Some(Color::Red),
            _ => None,
        }
    }

    fn names_starting(&self, prefix: &str) -> Vec<String> {
        let fixed = self.builtins.iter().chain(KEYWORDS).copied().chain(manual::option_words());
        let names = fixed.map(|name| name as &str).chain(self.variables.iter().map(String::as_str));
        names.filter(|name| name.starts_with(prefix)).sorted().dedup().map(str::to_owned).collect()
    }

    fn plain(&self, text: &str) -> bool {
        self.palette == Palette::Plain || self.above.len() + text.len() > LONGEST_COLOURED
    }
}

/// The brackets among some tokens, by their positions.
#[derive(Default)]
struct Brackets {
    pairs: Vec<[usize; 2]>,
    unclosed: Vec<usize>,
    /// Closing brackets that match nothing.
    stray: Vec<usize>,
}

impl Brackets {
    fn of(tokens: &[Token]) -> Brackets {
        let mut brackets = Brackets::default();
        for (position, token) in tokens.iter().enumerate() {
            match token.kind {
                TokenKind::Open(_) => brackets.unclosed.push(position),
                TokenKind::Close(shape) => {
                    match brackets.unclosed.pop_if(|open| tokens[*open].kind == TokenKind::Open(shape)) {
                        Some(open) => brackets.pairs.push([open, position]),
                        None => brackets.stray.push(position),
                    }
                }
                _ => {}
            }
        }
        brackets
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if self.plain(line) {
            return line.into();
        }
        let (text, cursor) = (self.above.clone() + line, self.above.len() + cursor);
        let tokens = tokens(&text);
        let brackets = Brackets::of(&tokens);
        let pair_at = |offset: usize| {
            brackets.pairs.iter().find(|pair| pair.iter().any(|&end| tokens[end].span.start as usize == offset))
        };
        let lit = pair_at(cursor).or_else(|| pair_at(cursor.checked_sub(1)?)).filter(|_| self.editing.get());
        let (mut painted, mut done) = (String::new(), self.above.len());
        for (position, token) in
            tokens.iter().enumerate().filter(|(_, token)| token.span.end as usize > self.above.len())
        {
            let range = token.span.range().start.max(done)..token.span.range().end;
            let spelling = &text[range.clone()];
            painted += &text[done..range.start];
            painted += &match self.colour(token.kind, spelling) {
                Some(colour) => self.palette.paint(spelling, colour),
                None if lit.is_some_and(|pair| pair.contains(&position)) => self.palette.bold(spelling, Color::Blue),
                None if brackets.stray.contains(&position) => self.palette.bold(spelling, Color::Red),
                None => spelling.to_owned(),
            };
            done = range.end;
        }
        (painted + &text[done..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.palette.bold(prompt, Color::Green).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.editing.set(kind != CmdKind::ForcedRefresh);
        !self.plain(line)
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        let text = self.above.clone() + typed;
        let tokens = tokens(&text);
        let in_string = |token: &Token| token.kind == TokenKind::Unclosed && text[token.span.range()].starts_with('"');
        if tokens.last().is_some_and(in_string) {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let word = &typed[typed.trim_end_matches(char::is_alphanumeric).len()..];
        let word = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let candidates = if typed.trim().is_empty() {
            vec!["    ".to_owned()]
        } else if word.is_empty() {
            let function = Brackets::of(&tokens).unclosed.last().and_then(|open| tokens[..*open].last());
            let options = function.map(|token| manual::options_of(&text[token.span.range()])).unwrap_or_default();
            options.into_iter().map(|option| format!("{option} => ")).collect()
        } else {
            self.names_starting(word)
        };
        let pair = |name: String| Pair { display: name.clone(), replacement: name };
        Ok((cursor - word.len(), candidates.into_iter().map(pair).collect()))
    }
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {}

impl Helper for Assistant {}

#[cfg(test)]
mod tests {
    use rustyline::history::MemHistory;

    use super::*;

    fn completions(line: &str) -> Vec<String> {
        let assistant = Assistant::new("", &["twistedCubic".into()], Palette::Plain);
        let (start, pairs) = assistant.complete(line, line.len(), &Context::new(&MemHistory::new())).unwrap();
        pairs.into_iter().map(|pair| line[..start].to_owned() + &pair.replacement).collect()
    }

    #[test]
    fn names_options_and_paths_complete() {
        assert_eq!(completions("2*sectionalEu"), ["2*sectionalEuler"]);
        assert_eq!(completions("csm twistedC"), ["csm twistedCubic"]);
        assert_eq!(completions("csm(I, Strategy => InclusionE"), ["csm(I, Strategy => InclusionExclusion"]);
        assert!(completions("CSM(ideal(x), ").contains(&"CSM(ideal(x), Verbose => ".to_owned()));
        assert_eq!(completions("load \"scripts/helmer.c"), ["load \"scripts/helmer.chq"]);
    }

    #[test]
    fn the_bracket_at_the_cursor_lights_up_with_its_partner() {
        let painted = Assistant::new("", &[], Palette::Coloured).highlight("f(\")\")]", 6).into_owned();
        assert_eq!(painted, "f\x1b[1;34m(\x1b[0m\x1b[32m\")\"\x1b[0m\x1b[1;34m)\x1b[0m\x1b[1;31m]\x1b[0m");
    }

    #[test]
    fn a_string_from_the_line_above_keeps_its_colour() {
        assert_eq!(
            Assistant::new("s = \"é\n", &[], Palette::Coloured).highlight("b\" | t", 0),
            "\x1b[32mb\"\x1b[0m | t"
        );
    }
}
