//! The interpreter: its variables, its channels to the outside, and the running of statements.

mod call;
mod code;
mod construct;
mod expression;
mod flow;
mod frame;
mod operate;
mod program;
mod resolve;
mod walk;

use std::io;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use call::Closure;
use frame::Frame;
use program::Program;
use resolve::Resolver;
pub use walk::Walk;

use super::builtin::{self, Generic};
use super::limits::with_stack;
use super::manual::advise;
use super::source::Source;
use super::syntax::outline::before_end;
use super::syntax::{Operator, Statement, parse};
use super::unwind::{Cause, Result, Unwind};
use super::value::{Binding, Callee, Function, Ring, Symbol, Value};
use crate::control::Control;

/// Where a program's output goes.
pub trait Console {
    /// Writes text, as `print` does to standard output.
    fn print(&mut self, text: &str) -> io::Result<()>;
    /// Writes text that is not part of the output, such as a timing, as to standard error.
    fn aside(&mut self, text: &str);
    /// A statement or the body of a `try` starts. These nest.
    fn begin_computation(&mut self) {}
    fn end_computation(&mut self) {}
}

/// What `:=` means outside every function.
pub enum Scope {
    /// The same as `=`, as at a prompt.
    Global,
    /// It declares a variable that only the rest of the file sees.
    File(FxHashMap<Box<str>, Symbol>),
}

/// How a statement, or the last one of a source, ended.
#[derive(Default)]
pub struct Completion {
    pub value: Value,
    /// A semicolon followed it.
    pub silent: bool,
}

impl Completion {
    /// The value, if it is to be shown as a result.
    pub fn shown(&self) -> Option<&Value> {
        (!self.silent && self.value.is_shown()).then_some(&self.value)
    }
}

pub struct Interpreter {
    pub control: Control,
    pub program: Program,
    console: Box<dyn Console>,
    notes_given: FxHashSet<String>,
    /// A name enters when a program first mentions it, so that starting costs nothing.
    globals: FxHashMap<Box<str>, Symbol>,
    builtins: FxHashMap<&'static str, Function>,
    operators: [Option<Function>; Operator::COUNT],
    lasting_rings: FxHashMap<String, Ring>,
    /// Calls and statements in progress.
    depth: usize,
    /// The number of the outermost statement in progress, and the bindings that it has replaced.
    statement: u64,
    replaced: Vec<(Symbol, Binding)>,
}

impl Interpreter {
    pub fn new(control: Control, console: Box<dyn Console>) -> Interpreter {
        Interpreter {
            control,
            program: Program::default(),
            console,
            notes_given: FxHashSet::default(),
            globals: FxHashMap::default(),
            builtins: FxHashMap::default(),
            operators: [const { None }; Operator::COUNT],
            lasting_rings: FxHashMap::default(),
            depth: 0,
            statement: 0,
            replaced: Vec::new(),
        }
    }

    /// Runs a whole source. Nothing runs if its syntax is wrong. Built-ins may call this too.
    pub fn run(&mut self, source: &Arc<Source>, scope: &mut Scope) -> Result<Completion> {
        with_stack(|| {
            let statements = parse(&source.text).or_else(|error| before_end(&source.text).map_or(Err(error), parse));
            let mut last = Completion::default();
            for statement in statements.map_err(|error| Unwind::from(error).within(source))? {
                match self.execute(statement, source, scope) {
                    Ok(completion) => last = completion,
                    Err(unwind) if matches!(unwind.cause(), Cause::End) => break,
                    Err(unwind) if matches!(unwind.cause(), Cause::Restart) => self.restart(scope),
                    Err(unwind) => return Err(unwind),
                }
            }
            Ok(last)
        })
    }

    /// Runs one statement of `source`. If an outermost statement fails, every global variable gets back the value that
    /// it had before; if it is interrupted, the work done so far is kept.
    pub fn execute(&mut self, statement: Statement, source: &Arc<Source>, scope: &mut Scope) -> Result<Completion> {
        let outermost = self.depth == 0;
        self.statement += u64::from(outermost);
        let Statement { node, silent } = statement;
        let span = node.span;
        let step = |interpreter: &mut Interpreter| {
            let code = Resolver::new(interpreter, source, scope).code(&node)?;
            drop(node);
            interpreter.evaluate(&code, &Frame::new(0, &[], None)).and_then(|value| interpreter.obey(value))
        };
        let mut result = if outermost { self.metered(|this| this.deeper(step)) } else { self.deeper(step) };
        if outermost {
            result = result.map_err(|unwind| advise(self, unwind.at(span)));
            let failed = result.as_ref().is_err_and(|unwind| !matches!(unwind.cause(), Cause::Cancelled | Cause::End));
            for (symbol, binding) in self.replaced.drain(..).filter(|_| failed) {
                symbol.rebind(binding);
            }
        }
        result.map(|value| Completion { value, silent }).map_err(|unwind| unwind.within(source))
    }

    /// The global symbol with this name.
    pub fn symbol(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = self.globals.get(name) {
            return symbol.clone();
        }
        let function = builtin::declared_name(name).map(|declared| self.builtin(declared).into());
        let binding = function.or_else(|| builtin::constant(name)).map_or(Binding::Unbound, Binding::Provided);
        let symbol = Symbol::new(name, binding);
        self.globals.insert(name.into(), symbol.clone());
        symbol
    }

    /// The built-in function declared with this name, whatever the user has assigned to the name.
    pub fn builtin(&mut self, name: &'static str) -> Function {
        self.builtins.entry(name).or_insert_with(|| Function::new(Callee::Generic(Generic::builtin(name)))).clone()
    }

    /// A ring that built-ins give their results in, made the first time that `key` is asked for.
    pub fn lasting_ring(&mut self, key: String, make: impl FnOnce() -> Ring) -> Ring {
        self.lasting_rings.entry(key).or_insert_with(make).clone()
    }

    /// Assigns as the user does. `x = symbol x` clears `x` and its indexed variables.
    pub fn assign(&mut self, symbol: &Symbol, value: Value) {
        if matches!(&value, Value::Symbol(itself) if itself == symbol) {
            for member in symbol.family() {
                self.rebind(&member, Binding::Unbound);
            }
            return self.rebind(symbol, Binding::Unbound);
        }
        self.rebind(symbol, Binding::Assigned(value));
    }

    /// Gives a variable a value unless the user has given it one.
    pub fn offer(&mut self, symbol: &Symbol, value: Value) {
        if !symbol.is_assigned() {
            self.rebind(symbol, Binding::Provided(value));
        }
    }

    pub fn rebind(&mut self, symbol: &Symbol, binding: Binding) {
        let old = symbol.rebind(binding);
        if symbol.first_change_in(self.statement) {
            self.replaced.push((symbol.clone(), old));
        }
    }

    pub fn print(&mut self, text: &str) -> Result<()> {
        self.console.print(text).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Unwind::new(Cause::OutputClosed),
            _ => Unwind::error(format!("cannot write the output: {error}")),
        })
    }

    pub fn aside(&mut self, text: &str) {
        self.console.aside(text);
    }

    /// Writes a line on standard error.
    pub fn note(&mut self, line: &str) {
        self.aside(&format!("{line}\n"));
    }

    /// Gives a note, unless the same one has been given before.
    pub fn note_once(&mut self, line: &str) {
        if self.notes_given.insert(line.to_owned()) {
            self.note(line);
        }
    }

    /// Fails if the user has asked to stop. A built-in with a long loop of its own calls this.
    #[inline]
    pub fn poll(&self) -> Result<()> {
        Ok(self.control.check()?)
    }
}
