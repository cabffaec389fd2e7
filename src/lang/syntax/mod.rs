//! From text to a syntax tree: tokens by `grammar/chq.pest`, phrases by precedence climbing.

mod literal;
mod operator;
pub mod outline;
mod parser;
mod token;
mod tree;

pub use operator::Operator;
pub use parser::parse;
pub use token::{KEYWORDS, Token, TokenKind, tokens};
pub use tree::{Bracket, Link, Loop, Node, Quote, Statement, Syntax};

use super::source::Span;
use super::unwind::Unwind;

#[derive(Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    /// Nothing is wrong so far, and more text could finish it: a prompt should read another line.
    pub incomplete: bool,
}

impl SyntaxError {
    fn new(message: impl Into<String>, span: Span) -> SyntaxError {
        SyntaxError { message: message.into(), span, incomplete: false }
    }

    fn incomplete(message: impl Into<String>, span: Span) -> SyntaxError {
        SyntaxError { message: message.into(), span, incomplete: true }
    }
}

impl From<SyntaxError> for Unwind {
    fn from(error: SyntaxError) -> Unwind {
        let unwind = Unwind::error(error.message).at(error.span);
        if error.incomplete { unwind.hint("the input ends before this is complete") } else { unwind }
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn unfinished_input_is_told_from_wrong_input() {
        for text in ["1 +", "f(1,", "{(1)", "\"ab", "/// a", "-* a", "if a", "if a then", "for i to 3", "x ->\n", "(1;"]
        {
            assert!(parse(text).is_err_and(|error| error.incomplete), "{text}");
        }
        for text in ["1 + )", "(1]", "then", "for 3", "(1 + ; 2", "if a else b", "1 ` (", "if a then b\nelse c"] {
            assert!(parse(text).is_err_and(|error| !error.incomplete), "{text}");
        }
    }

    #[test]
    fn a_line_break_ends_only_a_complete_statement() {
        for (text, count) in [("1\n-2", 2), ("1 -\n2", 1), ("(f\n2)", 1), ("if a\nthen b", 1), ("\n;a;;b -- c\n", 2)] {
            assert_eq!(parse(text).unwrap().len(), count, "{text}");
        }
    }

    #[test]
    fn deep_nesting_is_refused() {
        for unit in ["(", "{", "- ", "f ", "a = ", "1!", "x_1", "R[x]", "if a then "] {
            let text = unit.repeat(20_000);
            assert!(parse(&text).is_err_and(|error| error.message.contains("nested")), "{unit}");
        }
    }
}
