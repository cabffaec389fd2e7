//! What the tokens alone show of a file, even one that does not parse: where it ends, and its `TEST` blocks.

use super::literal;
use super::token::{Token, TokenKind, tokens};

fn without_comments(text: &str) -> Vec<Token> {
    tokens(text).into_iter().filter(|token| token.kind != TokenKind::Comment).collect()
}

/// The text above a line that says only `end`. People keep notes below it, which need not be code.
pub fn before_end(text: &str) -> Option<&str> {
    let tokens = without_comments(text);
    let (mut depth, mut continued) = (0_usize, false);
    for (position, token) in tokens.iter().enumerate() {
        let separates = |token: &Token| matches!(token.kind, TokenKind::Newline | TokenKind::Semicolon);
        let alone =
            || tokens[..position].last().is_none_or(separates) && tokens.get(position + 1).is_none_or(separates);
        match token.kind {
            TokenKind::Name if &text[token.span.range()] == "end" && depth == 0 && !continued && alone() => {
                return Some(&text[..token.span.start as usize]);
            }
            TokenKind::Open(_) => depth += 1,
            TokenKind::Close(_) => depth = depth.saturating_sub(1),
            TokenKind::Newline => continue,
            _ => {}
        }
        continued = matches!(token.kind, TokenKind::Operator(_) | TokenKind::Keyword);
    }
    None
}

pub struct TestBlock {
    /// The line of the word `TEST`, from 1.
    pub line: usize,
    /// The code, after enough blank space to put it where it stands in the file.
    pub code: String,
}

pub fn test_blocks(text: &str) -> Vec<TestBlock> {
    let text = before_end(text).unwrap_or(text);
    let tokens = without_comments(text);
    let block = |position: usize| {
        let opens = |token: &&Token| matches!(token.kind, TokenKind::Open(_) | TokenKind::Newline);
        let string = tokens[position + 1..].iter().find(|token| !opens(token))?;
        let (quote, code) = match (string.kind, &text[string.span.range()]) {
            (TokenKind::RawString, spelling) => ("///", literal::raw_string(spelling)),
            (TokenKind::String, spelling) => ("\"", literal::string(spelling).ok()?),
            _ => return None,
        };
        let above = &text[..string.span.start as usize + quote.len()];
        let column = above.chars().rev().take_while(|&character| character != '\n').count();
        Some(TestBlock {
            line: text[..tokens[position].span.start as usize].matches('\n').count() + 1,
            code: "\n".repeat(above.matches('\n').count()) + &" ".repeat(column) + &code,
        })
    };
    (0..tokens.len()).filter(|&position| &text[tokens[position].span.range()] == "TEST").filter_map(block).collect()
}

/// Whether this is the source of a Macaulay2 package.
pub fn is_package(text: &str) -> bool {
    let first = without_comments(text).into_iter().find(|token| token.kind != TokenKind::Newline);
    first.is_some_and(|token| &text[token.span.range()] == "newPackage")
}
