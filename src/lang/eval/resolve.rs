//! From syntax to code. Scope is lexical: a function or a `for` loop opens one, `:=` and `local` declare a variable in
//! the innermost, and any other name is global.

use std::rc::Rc;
use std::sync::Arc;

use super::code::{Action, Code, Header, Installation, Lambda, Loop, Owner, Slot, Target, Try};
use super::{Interpreter, Scope};
use crate::lang::limits::with_stack;
use crate::lang::source::Source;
use crate::lang::syntax::{self, Bracket, Link, Node, Operator, Quote, Syntax};
use crate::lang::unwind::{Result, Unwind};
use crate::lang::value::{Binding, Symbol, Value};

/// From this many terms on, a sum is evaluated as a whole. Below it, copying the partial sums costs next to nothing.
const LONG_SUM: usize = 16;

pub struct Resolver<'a, 's> {
    interpreter: &'a mut Interpreter,
    source: &'a Arc<Source>,
    top: &'a mut Scope,
    /// The names in each open frame, innermost last.
    frames: Vec<Vec<&'s str>>,
}

enum Variable {
    Global(Symbol),
    Local(Slot),
}

impl From<Variable> for Target {
    fn from(variable: Variable) -> Target {
        match variable {
            Variable::Global(symbol) => Target::Global(symbol),
            Variable::Local(slot) => Target::Local(slot),
        }
    }
}

impl<'a, 's> Resolver<'a, 's> {
    pub fn new(interpreter: &'a mut Interpreter, source: &'a Arc<Source>, top: &'a mut Scope) -> Self {
        Resolver { interpreter, source, top, frames: Vec::new() }
    }

    fn look_up(&mut self, name: &str) -> Variable {
        for (depth, names) in self.frames.iter().rev().enumerate() {
            if let Some(index) = names.iter().rposition(|known| *known == name) {
                return Variable::Local(Slot { depth: depth as u32, index: index as u32 });
            }
        }
        match self.top {
            Scope::File(private) if private.contains_key(name) => Variable::Global(private[name].clone()),
            _ => Variable::Global(self.interpreter.symbol(name)),
        }
    }

    fn declare(&mut self, name: &'s str) -> Variable {
        match (self.frames.last_mut(), &mut *self.top) {
            (Some(names), _) if !names.contains(&name) => names.push(name),
            (None, Scope::File(private)) => {
                private.entry(name.into()).or_insert_with(|| Symbol::new(name, Binding::Unbound));
            }
            _ => {}
        }
        self.look_up(name)
    }

    /// Resolves something in a new frame that starts with `names`, and gives the size that the frame reached.
    fn in_frame<T>(&mut self, names: Vec<&'s str>, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, usize)> {
        self.frames.push(names);
        let result = inside(self)?;
        Ok((result, self.frames.pop().map_or(0, |names| names.len())))
    }

    pub fn code(&mut self, node: &Node<'s>) -> Result<Code> {
        let action = with_stack(|| self.action(node)).map_err(|error| error.at(node.span))?;
        Ok(Code { action, span: node.span })
    }

    fn child(&mut self, node: &Node<'s>) -> Result<Box<Code>> {
        self.code(node).map(Box::new)
    }

    fn optional(&mut self, node: &Option<Box<Node<'s>>>) -> Result<Option<Box<Code>>> {
        node.as_ref().map(|node| self.child(node)).transpose()
    }

    fn all(&mut self, nodes: &[Node<'s>]) -> Result<Vec<Code>> {
        nodes.iter().map(|node| self.code(node)).collect()
    }

    fn action(&mut self, node: &Node<'s>) -> Result<Action> {
        Ok(match &node.syntax {
            Syntax::Empty => Action::Constant(Value::Null),
            Syntax::Integer(integer) => Action::Constant(integer.clone().into()),
            Syntax::Float(text) => Action::Refuse(
                format!("`{text}` is a floating-point number, and chq computes exactly: write a fraction").into(),
            ),
            Syntax::String(string) => Action::Constant(string.as_str().into()),
            Syntax::Name(name) => match self.look_up(name) {
                Variable::Global(symbol) => Action::Global(symbol),
                Variable::Local(slot) => Action::Local(slot),
            },
            Syntax::Quote(quote, name) => self.quote(*quote, name),
            Syntax::Bracketed(Bracket::Round, inner) if !matches!(inner.syntax, Syntax::Empty) => {
                self.code(inner)?.action
            }
            Syntax::Bracketed(bracket, inner) => Action::Collect(*bracket, self.all(listed(inner))?),
            Syntax::Commas(items) => Action::Collect(Bracket::Round, self.all(items)?),
            Syntax::Steps(steps) => Action::Steps(self.all(steps)?),
            Syntax::Unary(operator, operand) => Action::Unary(*operator, self.child(operand)?),
            Syntax::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            Syntax::Chain(first, links) => self.chain(first, links)?,
            Syntax::Update(operator, target, value) => {
                Action::Update(*operator, Box::new(self.target(target, false)?), self.child(value)?)
            }
            Syntax::If { condition, then, otherwise } => Action::If {
                condition: self.child(condition)?,
                then: self.child(then)?,
                otherwise: self.optional(otherwise)?,
            },
            Syntax::Loop(parts) => Action::Loop(Box::new(self.repetition(parts)?)),
            Syntax::Try { attempt, then, error, otherwise } => Action::Try(Box::new(Try {
                attempt: self.code(attempt)?,
                then: self.optional(then)?,
                error: error.map(|name| self.declare(name).into()),
                otherwise: self.optional(otherwise)?,
            })),
            Syntax::New { class, parent, contents } => Action::New {
                class: self.child(class)?,
                parent: self.optional(parent)?,
                contents: self.optional(contents)?,
            },
            Syntax::Timing(body) => Action::Timing(self.child(body)?),
            Syntax::Time(body) => Action::Time(self.child(body)?),
            Syntax::Catch(body) => Action::Catch(self.child(body)?),
            Syntax::Jump(jump, value) => Action::Jump(*jump, self.optional(value)?),
        })
    }

    fn quote(&mut self, quote: Quote, name: &'s str) -> Action {
        let variable = match quote {
            Quote::Symbol => self.look_up(name),
            Quote::Local => self.declare(name),
            Quote::Global => Variable::Global(self.interpreter.symbol(name)),
        };
        match variable {
            Variable::Global(symbol) => Action::Constant(symbol.into()),
            Variable::Local(slot) => Action::QuoteLocal(slot, name.into()),
        }
    }

    fn chain(&mut self, first: &Node<'s>, links: &[Link<'s>]) -> Result<Action> {
        let first = self.child(first)?;
        if let [link] = links {
            return Ok(Action::Binary(link.operator, first, self.child(&link.operand)?));
        }
        let additive = links.iter().all(|link| matches!(link.operator, Operator::Plus | Operator::Minus));
        let rest = links.iter().map(|link| Ok((link.operator, self.code(&link.operand)?))).collect::<Result<_>>()?;
        Ok(if additive && links.len() >= LONG_SUM { Action::Sum(first, rest) } else { Action::Chain(first, rest) })
    }

    fn binary(&mut self, operator: Operator, left: &Node<'s>, right: &Node<'s>) -> Result<Action> {
        Ok(match operator {
            Operator::Arrow => Action::Lambda(Rc::new(self.lambda(left, right)?)),
            Operator::Declare if !matches!(left.syntax, Syntax::Name(_) | Syntax::Bracketed(..)) => {
                Action::Install(Box::new(self.installation(left, right)?))
            }
            Operator::Assign | Operator::Declare => {
                // The target comes first, so that a local function can call itself.
                Action::Assign(Box::new(self.target(left, operator == Operator::Declare)?), self.child(right)?)
            }
            Operator::AssignThrough => Action::Assign(Box::new(Target::Computed(self.code(left)?)), self.child(right)?),
            Operator::And | Operator::Or | Operator::Otherwise => {
                Action::ShortCircuit(operator, self.child(left)?, self.child(right)?)
            }
            Operator::Adjacent => Action::Apply(self.child(left)?, self.child(right)?),
            _ => {
                let (operator, left, right) = self.operands(operator, left, right)?;
                Action::Binary(operator, Box::new(left), Box::new(right))
            }
        })
    }

    /// The operands of a binary operator, with `table.key` read as `table#(global key)`.
    fn operands(&mut self, operator: Operator, left: &Node<'s>, right: &Node<'s>) -> Result<(Operator, Code, Code)> {
        let left = self.code(left)?;
        let by_key = match operator {
            Operator::Field => Operator::Part,
            Operator::HasField => Operator::HasPart,
            _ => return Ok((operator, left, self.code(right)?)),
        };
        let Syntax::Name(key) = right.syntax else {
            return Err(Unwind::error(format!("expected a name after `{}`", operator.spelling())).at(right.span));
        };
        Ok((by_key, left, Code { action: self.quote(Quote::Global, key), span: right.span }))
    }

    fn target(&mut self, node: &Node<'s>, declaring: bool) -> Result<Target> {
        Ok(match &node.syntax {
            Syntax::Name(name) if declaring => self.declare(name).into(),
            Syntax::Name(name) => self.look_up(name).into(),
            Syntax::Bracketed(_, inner) => {
                let targets = listed(inner).iter().map(|item| with_stack(|| self.target(item, declaring)));
                Target::Several(targets.collect::<Result<_>>()?)
            }
            Syntax::Binary(operator @ (Operator::Part | Operator::Field | Operator::Subscript), whole, key)
                if !declaring =>
            {
                let (operator, whole, key) = self.operands(*operator, whole, key)?;
                Target::Part(operator, whole, key)
            }
            _ => return Err(Unwind::error("this cannot be assigned to").hint("to compare, write `==`").at(node.span)),
        })
    }

    fn installation(&mut self, pattern: &Node<'s>, body: &Node<'s>) -> Result<Installation> {
        let (owner, classes) = match &pattern.syntax {
            Syntax::Binary(Operator::Adjacent, left, right) => (Owner::Adjacent(self.code(left)?), vec![&**right]),
            Syntax::Binary(operator, left, right) => (Owner::Operator(*operator), vec![&**left, right]),
            Syntax::Chain(left, links) if links.len() == 1 => {
                (Owner::Operator(links[0].operator), vec![&**left, &links[0].operand])
            }
            Syntax::Unary(operator, operand) => (Owner::Operator(*operator), vec![&**operand]),
            Syntax::New { class, parent, contents } => {
                let classes = std::iter::once(class).chain(parent).chain(contents).map(Box::as_ref).collect();
                (Owner::New { of: parent.is_some(), from: contents.is_some() }, classes)
            }
            _ => return Err(Unwind::error("expected a name, or a method to install, before `:=`").at(pattern.span)),
        };
        let classes = classes.into_iter().map(|class| self.code(class)).collect::<Result<_>>()?;
        Ok(Installation { owner, classes, body: self.code(body)? })
    }

    fn lambda(&mut self, parameters: &Node<'s>, body: &Node<'s>) -> Result<Lambda> {
        let (nodes, counted) = match &parameters.syntax {
            Syntax::Bracketed(_, inner) => (listed(inner), true),
            _ => (std::slice::from_ref(parameters), false),
        };
        let name = |node: &Node<'s>| match node.syntax {
            Syntax::Name(name) => Ok(name),
            _ => Err(Unwind::error("expected the name of a parameter before `->`").at(node.span)),
        };
        let names = nodes.iter().map(name).collect::<Result<_>>()?;
        let (body, frame_size) = self.in_frame(names, |resolver| resolver.code(body))?;
        Ok(Lambda { arity: counted.then_some(nodes.len()), frame_size, body, source: self.source.clone() })
    }

    fn repetition(&mut self, parts: &syntax::Loop<'s>) -> Result<Loop> {
        let header = match (parts.variable, &parts.over) {
            (None, _) => Header::While,
            (_, Some(list)) => Header::Over(self.child(list)?),
            _ => Header::Count { from: self.optional(&parts.from)?, to: self.optional(&parts.to)? },
        };
        let clauses = |resolver: &mut Self| {
            let (when, list) = (resolver.optional(&parts.when)?, resolver.optional(&parts.list)?);
            Ok(Loop { header, frame_size: 0, when, list, body: resolver.optional(&parts.body)? })
        };
        let Some(variable) = parts.variable else { return clauses(self) };
        let (resolved, frame_size) = self.in_frame(vec![variable], clauses)?;
        Ok(Loop { frame_size, ..resolved })
    }
}

/// What stands between a pair of brackets, as a list of items.
fn listed<'n, 's>(inner: &'n Node<'s>) -> &'n [Node<'s>] {
    match &inner.syntax {
        Syntax::Empty => &[],
        Syntax::Commas(items) => items,
        _ => std::slice::from_ref(inner),
    }
}
