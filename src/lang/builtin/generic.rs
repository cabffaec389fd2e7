//! Dispatch on the classes of the arguments, for built-ins, operators and the user's method functions alike.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};

use super::{Context, Form, mismatch, records};
use crate::lang::eval::Interpreter;
use crate::lang::syntax::Operator;
use crate::lang::unwind::{Result, Unwind};
use crate::lang::value::class::OPTION_TABLE;
use crate::lang::value::{Entries, Function, MutableList, Pair, Table, Type, Value};

#[derive(Default)]
pub struct Generic {
    name: OnceCell<String>,
    /// Narrowest first.
    forms: Vec<&'static dyn Form>,
    /// What the user installed. These come before the forms.
    methods: RefCell<Vec<Method>>,
    /// The names of the options of a built-in.
    settings: Vec<&'static str>,
    manner: Manner,
}

/// What the options of `method` decide.
#[derive(Default)]
pub struct Manner {
    pub defaults: Option<Entries>,
    /// Any option is accepted, and handed on to the method among its arguments.
    pub passes_options: bool,
    /// More than two arguments are combined two at a time.
    pub binary: bool,
    /// For each argument, whether it is a type that stands for itself, in place of its class.
    pub by_type: Vec<bool>,
}

struct Method {
    classes: Vec<Type>,
    body: Function,
}

impl Generic {
    /// Gathers the records that have this name.
    pub fn builtin(name: &'static str) -> Generic {
        let mut generic = Generic { name: name.to_owned().into(), ..Generic::default() };
        for record in records().filter(|record| record.name == name) {
            generic.forms.extend(record.forms);
            generic.settings.extend(record.options.iter().map(|setting| setting.name));
        }
        generic.forms.sort_by_key(|form| form.shapes().iter().map(|shape| shape.breadth).sum::<u8>());
        generic
    }

    /// A method function with no methods yet.
    pub fn new(manner: Manner) -> Generic {
        Generic { manner, ..Generic::default() }
    }

    pub fn defaults(&self) -> Option<&Entries> {
        self.manner.defaults.as_ref()
    }

    pub fn has_methods(&self) -> bool {
        !self.methods.borrow().is_empty()
    }

    pub fn name(&self) -> &str {
        self.name.get().map_or("-*Method*-", String::as_str)
    }

    pub fn name_after(&self, name: &str) {
        self.name.get_or_init(|| name.to_owned());
    }

    pub fn install(&self, classes: Vec<Type>, body: Function) {
        let mut methods = self.methods.borrow_mut();
        methods.retain(|method| method.classes != classes);
        methods.push(Method { classes, body });
    }

    /// A call with these classes of arguments, as the user would write it.
    pub fn signature(&self, classes: &[impl AsRef<str>]) -> String {
        match Operator::from_spelling(self.name()) {
            Some(operator) => operator.phrase(classes),
            None => format!("{}({})", self.name(), classes.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ")),
        }
    }

    /// The classes of the parameters of each form and method.
    pub fn accepted(&self) -> Vec<Vec<String>> {
        let forms = self.forms.iter().map(|form| form.shapes().iter().map(|shape| shape.name.to_owned()).collect());
        let methods = self.methods.borrow();
        forms.chain(methods.iter().map(|method| method.classes.iter().map(Type::to_string).collect())).collect()
    }

    /// Calls it as a function. A sequence is taken as several arguments or, failing that, as one.
    pub fn apply(&self, interpreter: &mut Interpreter, argument: &Value) -> Result {
        let (arguments, options) = self.separate_options(argument.arguments())?;
        let whole = match (&arguments, argument) {
            (Cow::Borrowed(_), Value::Sequence(_)) => Some(argument.clone()),
            (Cow::Owned(rest), _) if rest.len() != 1 => Some(Value::sequence(rest)),
            (Cow::Owned(rest), _) => return self.apply_with(interpreter, &rest[0], &options),
            _ => None,
        };
        self.dispatch_either(interpreter, &arguments, whole.as_ref(), &options)
    }

    /// The call `f(argument, options)`, in which a sequence still stands for several arguments.
    fn apply_with(&self, interpreter: &mut Interpreter, argument: &Value, options: &Entries) -> Result {
        let whole = matches!(argument, Value::Sequence(_)).then_some(argument);
        self.dispatch_either(interpreter, argument.arguments(), whole, options)
    }

    fn dispatch_either(
        &self,
        interpreter: &mut Interpreter,
        arguments: &[Value],
        whole: Option<&Value>,
        options: &Entries,
    ) -> Result {
        let mut readings = [Some(arguments), whole.map(std::slice::from_ref)];
        // `toList(1..1)` is given a sequence, just as `toList(1..2)` is.
        if arguments.len() == 1 {
            readings.reverse();
        }
        let result = readings.into_iter().flatten().find_map(|reading| self.dispatch(interpreter, reading, options));
        result
            .or_else(|| self.dispatch_in_pairs(interpreter, arguments, options))
            .unwrap_or_else(|| Err(mismatch::explain(self, arguments)))
    }

    /// Folds a binary method over many arguments, or over the items of a list.
    fn dispatch_in_pairs(
        &self,
        interpreter: &mut Interpreter,
        arguments: &[Value],
        options: &Entries,
    ) -> Option<Result> {
        let operands = if let [Value::List(items)] = arguments { items } else { arguments };
        let (first, rest) = operands.split_first().filter(|_| self.manner.binary && operands.len() > 1)?;
        Some(rest.iter().try_fold(first.clone(), |total, next| {
            let pair = [total, next.clone()];
            self.dispatch(interpreter, &pair, options).unwrap_or_else(|| Err(mismatch::explain(self, &pair)))
        }))
    }

    /// Calls it as an operator, with exactly these operands.
    pub fn operate(&self, interpreter: &mut Interpreter, operands: &[Value]) -> Result {
        self.dispatch(interpreter, operands, &Entries::default())
            .unwrap_or_else(|| Err(mismatch::explain(self, operands)))
    }

    /// Runs the best method or form for these arguments, if there is one.
    pub fn dispatch(&self, interpreter: &mut Interpreter, arguments: &[Value], options: &Entries) -> Option<Result> {
        if let Some(body) = self.method_for(arguments) {
            return Some(self.run_method(interpreter, body, arguments, options));
        }
        let fits = |form: &&&dyn Form| {
            let shapes = form.shapes();
            shapes.len() == arguments.len() && shapes.iter().zip(arguments).all(|(shape, value)| (shape.accepts)(value))
        };
        let mut context = Context::new(interpreter, options);
        match self.forms.iter().find(fits) {
            Some(form) => Some(form.call(&mut context, arguments)),
            None => self.dispatch_on_snapshots(&mut context, arguments),
        }
    }

    /// Lets a mutable list stand where a form wants a list that holds still.
    fn dispatch_on_snapshots(&self, context: &mut Context, arguments: &[Value]) -> Option<Result> {
        arguments.iter().find_map(Value::downcast::<MutableList>)?;
        let snapshots: Vec<Option<Value>> =
            arguments.iter().map(|value| value.downcast().map(MutableList::snapshot)).collect();
        self.forms.iter().filter(|form| form.shapes().len() == arguments.len()).find_map(|form| {
            let read = form.shapes().iter().zip(arguments).zip(&snapshots).map(|((shape, value), snapshot)| {
                std::iter::once(value).chain(snapshot).find(|value| (shape.accepts)(value)).cloned()
            });
            Some(form.call(context, &read.collect::<Option<Vec<Value>>>()?))
        })
    }

    /// Whether the user has installed a method that takes these arguments.
    pub fn has_method_for(&self, arguments: &[Value]) -> bool {
        self.method_for(arguments).is_some()
    }

    fn method_for(&self, arguments: &[Value]) -> Option<Function> {
        if !self.has_methods() {
            return None;
        }
        let class = |(position, value): (usize, &Value)| match self.manner.by_type.get(position) {
            Some(true) => Type::new(value),
            _ => Some(value.class()),
        };
        self.lookup(&arguments.iter().enumerate().map(class).collect::<Option<Vec<Type>>>()?)
    }

    /// The method whose classes are nearest to these, the first counting most.
    pub fn lookup(&self, classes: &[Type]) -> Option<Function> {
        let distances = |method: &Method| -> Option<Vec<usize>> {
            let pairs = method.classes.iter().zip(classes);
            pairs.map(|(wanted, class)| class.ancestors().position(|ancestor| ancestor == *wanted)).collect()
        };
        let methods = self.methods.borrow();
        let candidates = methods.iter().filter(|method| method.classes.len() == classes.len());
        let nearest = candidates.filter_map(|method| Some((distances(method)?, method))).min_by(|a, b| a.0.cmp(&b.0));
        nearest.map(|(_, method)| method.body.clone())
    }

    fn run_method(
        &self,
        interpreter: &mut Interpreter,
        body: Function,
        arguments: &[Value],
        given: &Entries,
    ) -> Result {
        let argument = if let [only] = arguments { only.clone() } else { Value::sequence(arguments) };
        match &self.manner.defaults {
            Some(defaults) => interpreter.apply_with_options(&body, defaults, given, argument),
            None if given.is_empty() || !self.manner.passes_options => interpreter.apply(&body, argument),
            None => {
                let options = Table::new((&OPTION_TABLE).into(), given.clone()).into();
                interpreter.apply(&body, Value::sequence(arguments.iter().chain([&options])))
            }
        }
    }

    fn separate_options<'a>(&self, arguments: &'a [Value]) -> Result<(Cow<'a, [Value]>, Entries)> {
        let made_with_options = self.manner.defaults.is_some() || self.manner.passes_options;
        if self.settings.is_empty() && !made_with_options {
            return Ok((Cow::Borrowed(arguments), Entries::default()));
        }
        let (rest, options) = separate_options(arguments);
        if !made_with_options {
            check_options(&options, &self.settings, &format!("`{}`", self.name()))?;
        }
        Ok((if rest.len() == arguments.len() { Cow::Borrowed(arguments) } else { Cow::Owned(rest) }, options))
    }
}

/// Parts the plain arguments from the options, which are pairs `symbol => value` and option tables.
pub fn separate_options(arguments: &[Value]) -> (Vec<Value>, Entries) {
    let (mut rest, mut options) = (Vec::new(), Entries::default());
    for argument in arguments {
        match (argument.downcast::<Pair>(), argument.downcast::<Table>()) {
            (Some(pair), _) if matches!(pair.key(), Value::Symbol(_)) => {
                options.insert(pair.key().clone(), pair.value().clone());
            }
            (_, Some(table)) if argument.is_instance(&OPTION_TABLE) => options.extend(table.entries()),
            _ => rest.push(argument.clone()),
        }
    }
    (rest, options)
}

/// Refuses an option that `owner` does not know.
pub fn check_options(given: &Entries, known: &[impl AsRef<str>], owner: &str) -> Result<()> {
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    match given.keys().find(|key| !known.contains(&key.to_string().as_str())) {
        Some(key) => Err(Unwind::error(format!("{owner} has no option {}", key.brief()))
            .hint(format!("its options are {}", known.join(", ")))),
        None => Ok(()),
    }
}
