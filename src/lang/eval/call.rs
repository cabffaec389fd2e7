//! Calling functions.

use std::rc::Rc;

use super::Interpreter;
use super::code::Lambda;
use super::frame::Frame;
use crate::lang::builtin::{check_options, separate_options};
use crate::lang::limits::{RECURSION, with_stack};
use crate::lang::unwind::{Jump, Result, bail};
use crate::lang::value::class::OPTION_TABLE;
use crate::lang::value::{Callee, Entries, Function, Table, Value};

pub struct Closure {
    pub(super) lambda: Rc<Lambda>,
    pub(super) frame: Rc<Frame>,
}

impl Interpreter {
    /// `function argument`. For several arguments pass a sequence, or use [`Interpreter::call`].
    pub fn apply(&mut self, function: &Function, argument: Value) -> Result {
        self.deeper(|interpreter| match &**function {
            Callee::Closure(closure) => interpreter.enter(closure, &argument),
            Callee::Generic(generic) => generic.apply(interpreter, &argument),
            Callee::WithOptions(defaults, body) => interpreter.apply_parting_options(body, defaults.as_ref(), argument),
            Callee::Native(body) => body(interpreter, argument),
        })
    }

    /// `function(a, b, ...)`.
    pub fn call<const N: usize>(&mut self, function: &Function, arguments: [Value; N]) -> Result {
        self.apply(function, Value::Sequence(Vec::from(arguments).into()))
    }

    /// Calls the built-in declared with this name on exactly these arguments.
    pub fn invoke(&mut self, name: &'static str, arguments: &[Value]) -> Result {
        let function = self.builtin(name);
        let Some(generic) = function.generic() else { bail!("`{name}` has no forms") };
        self.deeper(|interpreter| generic.operate(interpreter, arguments))
    }

    /// The answer of a function that must give true or false.
    pub fn holds(&mut self, predicate: &Function, argument: Value) -> Result<bool> {
        self.apply(predicate, argument)?.get::<bool>()
    }

    /// Calls a function of the shape `options -> arguments -> ...`, with `given` in place of some defaults.
    pub fn apply_with_options(
        &mut self,
        body: &Function,
        defaults: &Entries,
        given: &Entries,
        argument: Value,
    ) -> Result {
        check_options(given, &defaults.keys().map(Value::to_string).collect::<Vec<_>>(), "this function")?;
        let mut options = defaults.clone();
        options.extend(given.clone());
        let inner = self.apply(body, Table::new((&OPTION_TABLE).into(), options).into())?;
        self.apply(inner.get::<&Function>()?, argument)
    }

    /// Calls `defaults >> body`. Without defaults, every option is accepted.
    fn apply_parting_options(&mut self, body: &Function, defaults: Option<&Entries>, argument: Value) -> Result {
        let (rest, given) = separate_options(argument.arguments());
        let argument = match &rest[..] {
            _ if rest.len() == argument.arguments().len() => argument,
            [only] => only.clone(),
            _ => Value::sequence(rest),
        };
        self.apply_with_options(body, defaults.unwrap_or(&given), &given, argument)
    }

    /// Takes one step into a recursion that the user's program drives.
    pub(super) fn deeper<T>(&mut self, step: impl FnOnce(&mut Interpreter) -> Result<T>) -> Result<T> {
        self.poll()?;
        if self.depth > RECURSION {
            bail!("the recursion is deeper than the limit of {RECURSION} calls");
        }
        self.depth += 1;
        let result = with_stack(|| step(self));
        self.depth -= 1;
        result
    }

    fn enter(&mut self, closure: &Closure, argument: &Value) -> Result {
        let lambda = &*closure.lambda;
        let arguments = if lambda.arity.is_some() { argument.arguments() } else { std::slice::from_ref(argument) };
        if let Some(arity) = lambda.arity.filter(|&arity| arity != arguments.len()) {
            let plural = if arity == 1 { "" } else { "s" };
            bail!("this function takes {arity} argument{plural}, but got {}", arguments.len());
        }
        let frame = Frame::new(lambda.frame_size, arguments, Some(&closure.frame));
        self.evaluate(&lambda.body, &frame).or_else(|unwind| {
            unwind.land(Jump::Return).map(Option::unwrap_or_default).map_err(|unwind| unwind.within(&lambda.source))
        })
    }
}
