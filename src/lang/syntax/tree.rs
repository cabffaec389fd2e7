//! The syntax tree. It borrows its names from the source, and every node knows its span.

use num_bigint::BigInt;

use super::operator::Operator;
use crate::lang::source::Span;
use crate::lang::unwind::Jump;

pub struct Statement<'s> {
    pub node: Node<'s>,
    /// It ends in `;`, so its value is not shown.
    pub silent: bool,
}

pub struct Node<'s> {
    pub syntax: Syntax<'s>,
    pub span: Span,
}

type Child<'s> = Box<Node<'s>>;

pub enum Syntax<'s> {
    /// Nothing, where that is allowed: between brackets, beside a comma, after a semicolon.
    Empty,
    Integer(BigInt),
    Float(&'s str),
    String(String),
    Name(&'s str),
    Quote(Quote, &'s str),
    Bracketed(Bracket, Child<'s>),
    Commas(Vec<Node<'s>>),
    Steps(Vec<Node<'s>>),
    Unary(Operator, Child<'s>),
    Binary(Operator, Child<'s>, Child<'s>),
    /// A run of left-associative operators of one precedence. It is flat, so a long sum is not a deep tree.
    Chain(Child<'s>, Vec<Link<'s>>),
    /// `target += value` and its like.
    Update(Operator, Child<'s>, Child<'s>),
    If {
        condition: Child<'s>,
        then: Child<'s>,
        otherwise: Option<Child<'s>>,
    },
    Loop(Box<Loop<'s>>),
    Try {
        attempt: Child<'s>,
        then: Option<Child<'s>>,
        error: Option<&'s str>,
        otherwise: Option<Child<'s>>,
    },
    New {
        class: Child<'s>,
        parent: Option<Child<'s>>,
        contents: Option<Child<'s>>,
    },
    Time(Child<'s>),
    Timing(Child<'s>),
    Catch(Child<'s>),
    Jump(Jump, Option<Child<'s>>),
}

pub struct Link<'s> {
    pub operator: Operator,
    pub operand: Node<'s>,
}

/// A `for` loop, or a `while` loop, which has no variable and whose condition is `when`.
#[derive(Default)]
pub struct Loop<'s> {
    pub variable: Option<&'s str>,
    pub over: Option<Child<'s>>,
    pub from: Option<Child<'s>>,
    pub to: Option<Child<'s>>,
    pub when: Option<Child<'s>>,
    pub list: Option<Child<'s>>,
    pub body: Option<Child<'s>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Curly,
    Square,
}

/// The keyword that takes a name as a symbol instead of for its value.
#[derive(Clone, Copy)]
pub enum Quote {
    Symbol,
    Local,
    Global,
}
