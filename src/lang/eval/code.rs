//! Resolved code: the syntax tree with each name replaced by the place where its value lives.

use std::rc::Rc;
use std::sync::Arc;

use crate::lang::source::{Source, Span};
use crate::lang::syntax::{Bracket, Operator};
use crate::lang::unwind::Jump;
use crate::lang::value::{Symbol, Value};

pub struct Code {
    pub action: Action,
    pub span: Span,
}

type Child = Box<Code>;

pub enum Action {
    Constant(Value),
    Global(Symbol),
    Local(Slot),
    /// The symbol of a local variable, which has this name.
    QuoteLocal(Slot, Box<str>),
    /// Syntax that is understood but cannot be evaluated.
    Refuse(Box<str>),
    Collect(Bracket, Vec<Code>),
    Steps(Vec<Code>),
    Unary(Operator, Child),
    Binary(Operator, Child, Child),
    /// `and`, `or` and `??`, which may skip their right operand.
    ShortCircuit(Operator, Child, Child),
    Chain(Child, Vec<(Operator, Code)>),
    /// A long chain of `+` and `-`.
    Sum(Child, Vec<(Operator, Code)>),
    Apply(Child, Child),
    Assign(Box<Target>, Child),
    Update(Operator, Box<Target>, Child),
    Install(Box<Installation>),
    Lambda(Rc<Lambda>),
    If {
        condition: Child,
        then: Child,
        otherwise: Option<Child>,
    },
    Loop(Box<Loop>),
    Try(Box<Try>),
    New {
        class: Child,
        parent: Option<Child>,
        contents: Option<Child>,
    },
    Time(Child),
    Timing(Child),
    Catch(Child),
    Jump(Jump, Option<Child>),
}

/// A local variable: how many frames out it lives, and where in that frame.
#[derive(Clone, Copy)]
pub struct Slot {
    pub depth: u32,
    pub index: u32,
}

/// The left side of an assignment.
pub enum Target {
    Global(Symbol),
    Local(Slot),
    /// `symbol <- value`.
    Computed(Code),
    /// `table#key`, `x_1` and their like.
    Part(Operator, Code, Code),
    Several(Vec<Target>),
}

/// `f(ZZ, List) := body` or `T + T := body`.
pub struct Installation {
    pub owner: Owner,
    pub classes: Vec<Code>,
    pub body: Code,
}

pub enum Owner {
    Operator(Operator),
    /// The left one of two adjacent values: a method function, or else a class for which adjacency is being defined.
    Adjacent(Code),
    /// `new A of B from C := ...`, with or without each clause.
    New {
        of: bool,
        from: bool,
    },
}

pub struct Lambda {
    /// `None` for `x -> ...`, which takes its argument whole.
    pub arity: Option<usize>,
    pub frame_size: usize,
    pub body: Code,
    pub source: Arc<Source>,
}

pub struct Loop {
    pub header: Header,
    /// A `for` loop has a frame of its own, whose first slot is the loop variable.
    pub frame_size: usize,
    pub when: Option<Child>,
    pub list: Option<Child>,
    pub body: Option<Child>,
}

pub enum Header {
    While,
    Over(Child),
    Count { from: Option<Child>, to: Option<Child> },
}

pub struct Try {
    pub attempt: Code,
    pub then: Option<Child>,
    /// Receives the message of the error.
    pub error: Option<Target>,
    pub otherwise: Option<Child>,
}
