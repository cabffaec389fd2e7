//! Walking resolved code. `evaluate` stays small, since it is on the stack once for each level of nesting.

use std::rc::Rc;

use super::code::{Action, Code, Installation, Owner, Target};
use super::frame::Frame;
use super::{Closure, Interpreter};
use crate::lang::builtin::Parameter;
use crate::lang::syntax::{Bracket, Operator};
use crate::lang::unwind::{Cause, Result, Unwind, bail};
use crate::lang::value::class::ARRAY;
use crate::lang::value::{Callee, Function, Pair, Symbol, Type, Value};

impl Interpreter {
    /// Evaluates code. The leaves, which are most of it, cost no call.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, code: &Code, frame: &Rc<Frame>) -> Result {
        match &code.action {
            Action::Constant(value) => Ok(value.clone()),
            Action::Global(symbol) => Ok(symbol.value()),
            Action::Local(slot) => Ok(frame.get(*slot)),
            action => self.perform(action, frame).map_err(|unwind| unwind.at(code.span)),
        }
    }

    /// Evaluates code whose value must be read as `P`.
    pub(super) fn evaluate_as<P>(&mut self, code: &Code, frame: &Rc<Frame>) -> Result<P>
    where
        P: for<'a> Parameter<Item<'a> = P>,
    {
        self.evaluate(code, frame)?.get::<P>().map_err(|unwind| unwind.at(code.span))
    }

    pub(super) fn evaluate_or_null(&mut self, code: &Option<Box<Code>>, frame: &Rc<Frame>) -> Result {
        code.as_ref().map_or(Ok(Value::Null), |code| self.evaluate(code, frame))
    }

    fn perform(&mut self, action: &Action, frame: &Rc<Frame>) -> Result {
        match action {
            Action::Constant(value) => Ok(value.clone()),
            Action::Global(symbol) => Ok(symbol.value()),
            Action::Local(slot) => Ok(frame.get(*slot)),
            Action::QuoteLocal(slot, name) => Ok(frame.symbol(*slot, name).into()),
            Action::Refuse(message) => Err(Unwind::error(&**message)),
            Action::Collect(bracket, items) => self.collect(*bracket, items, frame),
            Action::Steps(steps) => steps.iter().try_fold(Value::Null, |_, step| self.evaluate(step, frame)),
            Action::Unary(operator, operand) => self.unary(*operator, operand, frame),
            Action::Binary(operator, left, right) => {
                let (left, right) = (self.evaluate(left, frame)?, self.evaluate(right, frame)?);
                self.binary(*operator, left, right)
            }
            Action::ShortCircuit(operator, left, right) => self.short_circuit(*operator, left, right, frame),
            Action::Chain(first, rest) => self.chain(first, rest, frame),
            Action::Sum(first, rest) => self.long_sum(first, rest, frame),
            Action::Apply(function, argument) => self.adjacent(function, argument, frame),
            Action::Assign(target, value) => {
                let value = self.evaluate(value, frame)?;
                self.store(target, value.clone(), frame).map(|()| value)
            }
            Action::Update(operator, target, operand) => self.update(*operator, target, operand, frame),
            Action::Install(installation) => self.install(installation, frame),
            Action::Lambda(lambda) => {
                Ok(Function::new(Callee::Closure(Closure { lambda: lambda.clone(), frame: frame.clone() })).into())
            }
            Action::If { condition, then, otherwise } => match self.evaluate_as::<bool>(condition, frame)? {
                true => self.evaluate(then, frame),
                false => self.evaluate_or_null(otherwise, frame),
            },
            Action::Loop(repetition) => self.repeat(repetition, frame),
            Action::Try(attempt) => self.attempt(attempt, frame),
            Action::New { class, parent, contents } => self.instantiate(class, parent.as_deref(), contents, frame),
            Action::Timing(body) => self.timing(body, frame),
            Action::Time(body) => self.timed(body, frame),
            Action::Catch(body) => self.catch(body, frame),
            Action::Jump(jump, value) => self.jump(*jump, value.as_deref(), frame),
        }
    }

    #[inline(never)]
    fn collect(&mut self, bracket: Bracket, items: &[Code], frame: &Rc<Frame>) -> Result {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            values.push(self.evaluate(item, frame)?);
        }
        Ok(match bracket {
            Bracket::Round => Value::Sequence(values.into()),
            Bracket::Curly => Value::List(values.into()),
            Bracket::Square => Value::list_of_class(&(&ARRAY).into(), values),
        })
    }

    #[inline(never)]
    fn unary(&mut self, operator: Operator, operand: &Code, frame: &Rc<Frame>) -> Result {
        match (operator, self.evaluate(operand, frame)?) {
            (Operator::Not, Value::Boolean(boolean)) => Ok(Value::Boolean(!boolean)),
            (Operator::Minus, Value::Small(integer)) if integer != i64::MIN => Ok(Value::Small(-integer)),
            (_, operand) => self.operate(operator, &[operand]),
        }
    }

    #[inline(never)]
    fn short_circuit(&mut self, operator: Operator, left: &Code, right: &Code, frame: &Rc<Frame>) -> Result {
        let left = match self.evaluate(left, frame) {
            Err(unwind) if operator == Operator::Otherwise && matches!(unwind.cause(), Cause::Error(_)) => Value::Null,
            left => left?,
        };
        match (operator, left) {
            (Operator::Otherwise, Value::Null) => self.evaluate(right, frame),
            (Operator::Otherwise, left)
            | (Operator::And, left @ Value::Boolean(false))
            | (Operator::Or, left @ Value::Boolean(true)) => Ok(left),
            (_, Value::Boolean(_)) => self.evaluate_as::<bool>(right, frame).map(Value::Boolean),
            (_, left) => {
                let right = self.evaluate(right, frame)?;
                self.operate(operator, &[left, right])
            }
        }
    }

    #[inline(never)]
    fn chain(&mut self, first: &Code, rest: &[(Operator, Code)], frame: &Rc<Frame>) -> Result {
        let mut total = self.evaluate(first, frame)?;
        for (operator, operand) in rest {
            let value = self.evaluate(operand, frame)?;
            total = self.binary(*operator, total, value).map_err(|unwind| unwind.at(first.span.to(operand.span)))?;
        }
        Ok(total)
    }

    #[inline(never)]
    fn long_sum(&mut self, first: &Code, rest: &[(Operator, Code)], frame: &Rc<Frame>) -> Result {
        let first = self.evaluate(first, frame)?;
        let rest = rest.iter().map(|(sign, term)| Ok((*sign, self.evaluate(term, frame)?))).collect::<Result<_>>()?;
        self.sum(first, rest)
    }

    #[inline(never)]
    fn adjacent(&mut self, left: &Code, right: &Code, frame: &Rc<Frame>) -> Result {
        match (self.evaluate(left, frame)?, self.evaluate(right, frame)?) {
            (Value::Function(function), argument) => self.apply(&function, argument),
            (left, right) => self.operate(Operator::Adjacent, &[left, right]),
        }
    }

    pub(super) fn store(&mut self, target: &Target, value: Value, frame: &Rc<Frame>) -> Result<()> {
        match target {
            Target::Local(slot) => frame.set(*slot, value),
            Target::Global(symbol) => {
                symbol.check_unprotected()?;
                match &value {
                    Value::Object(object) => object.assigned(&value, symbol.name(), self)?,
                    Value::Function(function) => {
                        function.generic().into_iter().for_each(|f| f.name_after(symbol.name()))
                    }
                    _ => {}
                }
                self.assign(symbol, value);
            }
            Target::Computed(symbol) => {
                let symbols = self.evaluate(symbol, frame)?;
                let values = if let Value::Sequence(symbols) = &symbols {
                    several(&value, symbols.len())?
                } else {
                    std::slice::from_ref(&value)
                };
                for (symbol, value) in symbols.arguments().iter().zip(values) {
                    let symbol = symbol.get::<&Symbol>()?;
                    symbol.check_unprotected()?;
                    self.assign(symbol, value.clone());
                }
            }
            Target::Part(operator, whole, key) => {
                let operands = [self.evaluate(whole, frame)?, self.evaluate(key, frame)?, value];
                self.operate(*operator, &operands)?;
            }
            Target::Several(targets) => {
                for (target, value) in targets.iter().zip(several(&value, targets.len())?) {
                    self.store(target, value.clone(), frame)?;
                }
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn update(&mut self, operator: Operator, target: &Target, operand: &Code, frame: &Rc<Frame>) -> Result {
        let updated = |interpreter: &mut Self, old: Value| match (operator, old) {
            (Operator::Otherwise, Value::Null) => interpreter.evaluate(operand, frame),
            (Operator::Otherwise, old) => Ok(old),
            (_, old) => interpreter.evaluate(operand, frame).and_then(|new| interpreter.binary(operator, old, new)),
        };
        let old = match target {
            Target::Local(slot) => frame.get(*slot),
            Target::Global(symbol) if operator == Operator::Otherwise && !symbol.is_assigned() => Value::Null,
            Target::Global(symbol) => symbol.value(),
            Target::Part(access, whole, key) => {
                let place = [self.evaluate(whole, frame)?, self.evaluate(key, frame)?];
                let absent = (operator, *access) == (Operator::Otherwise, Operator::Part)
                    && !self.operate(Operator::HasPart, &place)?.get::<bool>()?;
                let old = if absent { Value::Null } else { self.operate(*access, &place)? };
                let (new, [whole, key]) = (updated(self, old)?, place);
                return self.operate(*access, &[whole, key, new.clone()]).map(|_| new);
            }
            Target::Computed(_) | Target::Several(_) => bail!("`{}=` updates one variable", operator.spelling()),
        };
        let new = updated(self, old)?;
        self.store(target, new.clone(), frame).map(|()| new)
    }

    #[inline(never)]
    fn install(&mut self, installation: &Installation, frame: &Rc<Frame>) -> Result {
        let mut classes = Vec::new();
        let function = match &installation.owner {
            Owner::Operator(operator) => self.operator(*operator),
            Owner::New { of, from } => self.constructors(*of, *from),
            Owner::Adjacent(left) => match self.evaluate(left, frame)? {
                Value::Function(function) => function,
                class => {
                    let wanted = "a function made by `method()`";
                    classes.push(Type::new(&class).ok_or_else(|| class.unwanted(wanted).at(left.span))?);
                    self.operator(Operator::Adjacent)
                }
            },
        };
        let Some(generic) = function.generic() else { bail!("only a function made by `method()` can have methods") };
        for code in &installation.classes {
            for class in self.evaluate(code, frame)?.arguments() {
                classes.push(class.get::<Type>().map_err(|unwind| unwind.at(code.span))?);
            }
        }
        let body = self.evaluate(&installation.body, frame)?;
        // In `f ZZ := List => n -> ...`, the class of the result is only documentation.
        let body = body.downcast::<Pair>().map_or(&body, Pair::value);
        generic.install(classes, body.get::<&Function>()?.clone());
        Ok(body.clone())
    }

    #[inline(never)]
    fn instantiate(
        &mut self,
        class: &Code,
        parent: Option<&Code>,
        contents: &Option<Box<Code>>,
        frame: &Rc<Frame>,
    ) -> Result {
        let class = self.evaluate_as::<Type>(class, frame)?;
        let parent = parent.map(|parent| self.evaluate_as::<Type>(parent, frame)).transpose()?;
        let contents = contents.as_ref().map(|contents| self.evaluate(contents, frame)).transpose()?;
        self.construct(&class, parent, contents.as_ref())
    }
}

/// The values on the right of a multiple assignment.
fn several(value: &Value, count: usize) -> Result<&[Value]> {
    let values = value.items().unwrap_or(value.arguments());
    if values.len() != count {
        bail!("expected {count} values to assign, but got {}", values.len());
    }
    Ok(values)
}
