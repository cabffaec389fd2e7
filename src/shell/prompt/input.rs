//! From typed and pasted lines to entries, each of which holds whole statements. In a transcript of a session, the
//! labels and the output are dropped.

use std::mem;

use crate::lang::syntax::parse;

#[derive(Default)]
pub struct Input {
    /// The lines of an unfinished statement.
    pending: String,
    /// The last statement had a label, so what follows may be its output.
    in_transcript: bool,
}

/// The name and the rest of a line such as `i12 : rest`.
fn labelled<'a>(line: &'a str, letter: char, signs: &[char]) -> Option<(&'a str, &'a str)> {
    let (name, rest) = line.trim_start().split_once([' ', '\u{a0}'])?;
    name.strip_prefix(letter)?.parse::<u32>().ok()?;
    let rest = rest.strip_prefix(signs)?;
    (rest.is_empty() || rest.starts_with(char::is_whitespace)).then_some((name, rest.trim_start()))
}

impl Input {
    pub fn pending(&self) -> &str {
        &self.pending
    }

    pub fn abandon(&mut self) -> String {
        mem::take(self).pending
    }

    /// Takes a line, or several that were pasted at once, and gives the entries that are now complete.
    pub fn accept(&mut self, text: &str, variables: &[String]) -> Vec<String> {
        // `i1 : J` is an ideal quotient to someone who has named an ideal `i1`.
        let input_of = |line| labelled(line, 'i', &[':']).filter(|(name, _)| !variables.iter().any(|own| own == name));
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let is_paste = text.contains('\n');
        if is_paste && self.pending.is_empty() {
            self.in_transcript = text.lines().any(|line| input_of(line).is_some());
            // Trying line by line would take quadratic time on a long statement.
            if !self.in_transcript && parse(&text).is_ok() {
                return vec![text];
            }
        }
        let mut entries = Vec::new();
        for mut line in text.split('\n') {
            if self.pending.is_empty() {
                // A terminal that does not mark pastes sends lines one at a time, and then only their shape tells.
                let is_output = is_paste || line.starts_with(' ') || labelled(line, 'o', &['=', ':']).is_some();
                match input_of(line) {
                    Some((_, code)) => (line, self.in_transcript) = (code, true),
                    None if line.trim().is_empty() || self.in_transcript && is_output => continue,
                    None => self.in_transcript = false,
                }
            }
            self.pending.extend([line, "\n"]);
            if !parse(&self.pending).is_err_and(|error| error.incomplete) {
                entries.push(mem::take(&mut self.pending));
            }
        }
        self.in_transcript &= !is_paste;
        entries
    }
}

#[cfg(test)]
mod tests {
    use super::Input;

    const TRANSCRIPT: &str =
        "i1 : R = QQ[x]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : (x +\n     1)^2\n\n      2\no2 = x  + 2x + 1\n";
    const STATEMENTS: [&str; 2] = ["R = QQ[x]\n", "(x +\n     1)^2\n"];

    #[test]
    fn a_transcript_gives_its_input_whether_pasted_at_once_or_by_lines() {
        let with_prints = format!("Macaulay2, version 1.26\n{TRANSCRIPT}printed text\n");
        assert_eq!(Input::default().accept(&with_prints, &[]), STATEMENTS);
        let mut input = Input::default();
        assert_eq!(TRANSCRIPT.lines().flat_map(|line| input.accept(line, &[])).collect::<Vec<_>>(), STATEMENTS);
        assert_eq!(input.accept("x", &[]), ["x\n"]);
        assert_eq!(input.accept("o2 = 5", &[]), ["o2 = 5\n"]);
    }

    #[test]
    fn a_variable_is_not_a_label() {
        assert_eq!(Input::default().accept("i1 : J", &["i1".into()]), ["i1 : J\n"]);
    }

    #[test]
    fn a_wrong_or_unfinished_line_does_not_hold_up_the_others() {
        let mut input = Input::default();
        assert_eq!(input.accept("a\r)\r\nb\nf(1,", &[]), ["a\n", ")\n", "b\n"]);
        assert_eq!(input.accept("2)", &[]), ["f(1,\n2)\n"]);
    }
}
