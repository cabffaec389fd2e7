//! Tokens, as `grammar/chq.pest` defines them. Every text has tokens: what is wrong with it shows as a token too.

use pest::Parser;

use super::operator::Operator;
use super::tree::Bracket;
use crate::lang::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/chq.pest"]
struct Grammar;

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
    let mut tokens = Vec::new();
    let mut offset = 0;
    if text.starts_with("#!") {
        offset = text.find('\n').unwrap_or(text.len());
        tokens.push(Token { kind: TokenKind::Comment, span: Span { start: 0, end: offset as u32 } });
    }
    // A batch fails only where nothing but blanks is left.
    while let Ok(batch) = Grammar::parse(Rule::batch, &text[offset..]) {
        let base = offset;
        for pair in batch {
            offset = base + pair.as_span().end();
            let span = Span { start: (base + pair.as_span().start()) as u32, end: offset as u32 };
            tokens.push(Token { kind: classify(pair.as_rule(), pair.as_str()), span });
        }
    }
    tokens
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
        Rule::arithmetic | Rule::operator => operator().or_else(update).unwrap_or(TokenKind::Stray),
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
