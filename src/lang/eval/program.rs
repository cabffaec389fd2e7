//! What surrounds the statements of a program: the files being read, commands such as `restart`, and the names that
//! the shell provides.

use std::collections::BTreeSet;
use std::io;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Completion, Console, Interpreter, Scope};
use crate::lang::source::Source;
use crate::lang::unwind::Result;
use crate::lang::value::{Binding, Symbol, Value};

/// The built-ins that run when a statement merely names them.
const COMMANDS: &[&str] = &["end", "exit", "help", "restart"];

/// What outlasts a `restart`.
#[derive(Default)]
pub struct Program {
    /// The files being run, innermost last.
    files: Vec<PathBuf>,
    /// The script's name, then its arguments.
    command_line: Vec<String>,
    /// `chq --check` runs the `TEST` blocks, so nobody need be told that they are skipped.
    pub is_checked: bool,
    /// Those that `needsPackage` has asked for. Some read a call in a way that chq would otherwise refuse.
    pub packages: BTreeSet<&'static str>,
}

impl Program {
    pub fn has_package(&self, name: &str) -> bool {
        self.packages.contains(name)
    }
}

/// A console that nobody watches.
impl Console for () {
    fn print(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn aside(&mut self, _: &str) {}
}

impl Interpreter {
    /// Runs a source in a scope of its own, with `load` looking beside it.
    pub fn run_file(&mut self, source: &Arc<Source>) -> Result<Completion> {
        if let Some(line) = source.guessed_line {
            let fix = "if it is in another encoding, save it as UTF-8";
            self.note_once(&format!("note: {}:{line} is not UTF-8, and was read as Windows-1252; {fix}", source.name));
        }
        let outer = self.program.files.len();
        self.program.files.extend(source.path.clone());
        self.provide_file_names();
        let completion = self.run(source, &mut Scope::File(Default::default()));
        self.program.files.truncate(outer);
        self.provide_file_names();
        completion
    }

    /// The file that a program means by a name: the one beside the file being run, or else in the working directory.
    pub fn locate(&self, name: &str) -> PathBuf {
        let beside = self.program.files.last().and_then(|file| file.parent()).map(|folder| folder.join(name));
        let at_home = name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        match at_home.or(beside) {
            Some(path) if path.exists() || !Path::new(name).exists() => path,
            _ => name.into(),
        }
    }

    fn provide_file_names(&mut self) {
        let Some(file) = self.program.files.last().and_then(|file| std::path::absolute(file).ok()) else { return };
        self.provide("currentFileName", file.display().to_string().into());
        self.provide("currentFileDirectory", file.with_file_name("").display().to_string().into());
    }

    pub fn set_command_line(&mut self, words: Vec<String>) {
        self.provide("scriptCommandLine", words.clone().into());
        self.program.command_line = words;
    }

    /// Gives a name a value that the user's own takes precedence over, and that no error takes back.
    pub fn provide(&mut self, name: &str, value: Value) {
        let symbol = self.symbol(name);
        if !symbol.is_assigned() {
            symbol.rebind(Binding::Provided(value));
        }
    }

    /// The global symbols that programs have mentioned.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.globals.values()
    }

    /// The global variables that the user has assigned to.
    pub fn variables(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols().filter(|symbol| symbol.is_assigned())
    }

    pub fn replace_console(&mut self, console: Box<dyn Console>) -> Box<dyn Console> {
        mem::replace(&mut self.console, console)
    }

    /// Forgets every variable and method.
    pub fn restart(&mut self, scope: &mut Scope) {
        let fresh = Interpreter::new(self.control.fork(), Box::new(()));
        let old = mem::replace(self, fresh);
        (self.console, self.program, self.depth) = (old.console, old.program, old.depth);
        self.statement = old.statement;
        self.set_command_line(self.program.command_line.clone());
        self.provide_file_names();
        if let Scope::File(private) = scope {
            private.clear();
        }
    }

    /// Runs the value of a statement if it is a command.
    pub(super) fn obey(&mut self, value: Value) -> Result {
        match &value {
            Value::Function(function) if COMMANDS.iter().any(|name| self.builtins.get(name) == Some(function)) => {
                self.call(function, [])
            }
            _ => Ok(value),
        }
    }

    /// Runs a computation to which the limits on time and memory apply afresh: a statement, or the body of a `try`.
    pub(super) fn metered(&mut self, computation: impl FnOnce(&mut Interpreter) -> Result) -> Result {
        self.console.begin_computation();
        // A limit may have been passed in a last step that never looked.
        let result = computation(self).and_then(|value| self.poll().map(|()| value));
        self.console.end_computation();
        result
    }
}
