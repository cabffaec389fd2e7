//! Tokens, as `grammar/chq.pest` defines them. Every text has tokens: what is wrong with it shows as a token too.

use std::ops::Range;

use pest::Parser;

use super::operator::Operator;
use super::tree::Bracket;
use crate::lang::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/chq.pest"]
struct Grammar;

/// The operators of a polynomial.
const SIGNS: &[u8] = b"+-*/^_";

pub const KEYWORDS: &[&str] = &[
    "break",
    "catch",
    "continue",
    "do",
    "elapsedTime",
    "elapsedTiming",
    "else",
    "except",
    "for",
    "from",
    "global",
    "if",
    "in",
    "list",
    "local",
    "new",
    "of",
    "return",
    "symbol",
    "then",
    "throw",
    "time",
    "timing",
    "to",
    "try",
    "when",
    "while",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Keyword,
    Integer,
    Float,
    String,
    RawString,
    Operator(Operator),
    /// An operator followed by `=`, as in `+=`.
    Update(Operator),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Newline,
    Comment,
    Unclosed,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// The tokens of a text shorter than 4 GB, comments included.
pub fn tokens(text: &str) -> Vec<Token> {
    tokens_with(text, plain_token)
}

fn tokens_with(text: &str, short_cut: impl Fn(&[u8]) -> Option<(Rule, Range<usize>)>) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut take = |rule: Rule, start: usize, end: usize| {
        let span = Span { start: start as u32, end: end as u32 };
        tokens.push(Token { kind: classify(rule, &text[start..end]), span });
        end
    };
    let mut offset = 0;
    if text.starts_with("#!") {
        offset = take(Rule::comment, 0, text.find('\n').unwrap_or(text.len()));
    }
    loop {
        let base = offset;
        if let Some((rule, place)) = short_cut(&text.as_bytes()[base..]) {
            offset = take(rule, base + place.start, base + place.end);
            continue;
        }
        // A batch fails only where nothing but blanks is left.
        let Ok(batch) = Grammar::parse(Rule::batch, &text[base..]) else { return tokens };
        for pair in batch {
            offset = take(pair.as_rule(), base + pair.as_span().start(), base + pair.as_span().end());
        }
    }
}

/// A short cut past the grammar, for polynomials of megabytes: the first token, if it is one of theirs and nothing
/// can lengthen it.
fn plain_token(text: &[u8]) -> Option<(Rule, Range<usize>)> {
    let start = text.iter().position(|&byte| byte != b' ')?;
    let text = &text[start..];
    let (word, rest) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count());
    let (rule, length) = match (word, rest) {
        ([], [b'(', ..]) => (Rule::open, 1),
        ([], [b')', ..]) => (Rule::close, 1),
        ([], [b',', ..]) => (Rule::comma, 1),
        ([], [b'\n', ..]) => (Rule::newline, 1),
        ([], [sign, next, ..]) if SIGNS.contains(sign) && (next.is_ascii_alphanumeric() || b" (\n".contains(next)) => {
            (Rule::operator, 1)
        }
        (_, [next, ..]) if !SIGNS.contains(next) && !b" ),\n".contains(next) => return None,
        ([first, ..], _) if first.is_ascii_alphabetic() => (Rule::name, word.len()),
        ([_, ..], _) if word.iter().all(u8::is_ascii_digit) => (Rule::integer, word.len()),
        _ => return None,
    };
    Some((rule, start..start + length))
}

fn classify(rule: Rule, text: &str) -> TokenKind {
    let bracket = || match text {
        "(" | ")" => Bracket::Round,
        "{" | "}" => Bracket::Curly,
        _ => Bracket::Square,
    };
    let operator = || Operator::from_spelling(text).map(TokenKind::Operator);
    let update = || text.strip_suffix('=').and_then(Operator::from_spelling).map(TokenKind::Update);
    match rule {
        Rule::name if KEYWORDS.contains(&text) => TokenKind::Keyword,
        Rule::name => operator().unwrap_or(TokenKind::Name),
        Rule::operator => operator().or_else(update).unwrap_or(TokenKind::Stray),
        Rule::integer => TokenKind::Integer,
        Rule::float => TokenKind::Float,
        Rule::string => TokenKind::String,
        Rule::raw_string => TokenKind::RawString,
        Rule::open => TokenKind::Open(bracket()),
        Rule::close => TokenKind::Close(bracket()),
        Rule::comma => TokenKind::Comma,
        Rule::semicolon => TokenKind::Semicolon,
        Rule::newline => TokenKind::Newline,
        Rule::comment => TokenKind::Comment,
        Rule::unclosed => TokenKind::Unclosed,
        _ => TokenKind::Stray,
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::{Token, tokens, tokens_with};

    #[test]
    fn the_short_cut_agrees_with_the_grammar() {
        let described = |tokens: Vec<Token>| tokens.iter().map(|token| (token.kind, token.span)).collect_vec();
        for characters in itertools::repeat_n("0xeé.-*/^=( \n".chars(), 4).multi_cartesian_product() {
            let text = String::from_iter(characters);
            assert_eq!(described(tokens(&text)), described(tokens_with(&text, |_| None)), "{text:?}");
        }
    }
}
