//! The prompt: read lines until they make statements, run those one by one, and number the results.

mod editing;
mod history;
mod input;

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::sync::Arc;

use editing::Assistant;
use history::History;
use input::Input;
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Editor};

use super::alarm::Reason;
use super::render::{self, Palette};
use super::terminal;
use crate::lang::syntax::{Statement, parse};
use crate::lang::{Cause, Interpreter, Scope, Source, Unwind, Value};

/// The names of the latest results, newest first.
const RECENT: [&str; 3] = ["oo", "ooo", "oooo"];

struct Prompt<'a> {
    interpreter: &'a mut Interpreter,
    palette: Palette,
    /// The number of the next statement.
    number: usize,
    recent: VecDeque<Value>,
}

/// Runs until the user leaves.
pub fn run(interpreter: &mut Interpreter) -> Result<(), Unwind> {
    let unusable = |error: ReadlineError| Unwind::error(format!("cannot use the terminal: {error}"));
    let palette = terminal::palette(&io::stdout());
    let config = Config::builder().completion_type(CompletionType::List).completion_show_all_if_ambiguous(true);
    let config = config.max_history_size(usize::MAX).map_err(unusable)?.build();
    let memory = MemHistory::with_config(&config);
    let mut editor = Editor::<Assistant, MemHistory>::with_history(config, memory).map_err(unusable)?;
    let mut history = History::locate();
    for entry in history.read() {
        editor.add_history_entry(entry).map_err(unusable)?;
    }
    if let Err(error) = ctrlc::set_handler(|| Reason::Interrupt.raise()) {
        interpreter.note(&format!("note: Ctrl-C will end chq, since it cannot be caught: {error}"));
    }
    interpreter.print(concat!(
        "chq ",
        env!("CARGO_PKG_VERSION"),
        ". Type `help` for a tour, and Ctrl-D to leave.\n\n"
    ))?;

    let mut prompt = Prompt { interpreter, palette, number: 1, recent: VecDeque::new() };
    let mut input = Input::default();
    loop {
        let variables: Vec<String> = prompt.interpreter.variables().map(|symbol| symbol.name().to_owned()).collect();
        editor.set_helper(Some(Assistant::new(input.pending(), &variables, palette)));
        let label = format!("i{} : ", prompt.number);
        let label = if input.pending().is_empty() { label } else { " ".repeat(label.len()) };
        let entries = match editor.readline(&label) {
            Ok(text) => input.accept(&text, &variables),
            Err(ReadlineError::Eof) if input.pending().is_empty() => return Ok(()),
            // The error for the unfinished statement says what it lacked.
            Err(ReadlineError::Eof) => vec![input.abandon()],
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => {
                input.abandon();
                continue;
            }
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                input.abandon();
                terminal::report(Unwind::error("the terminal sent text that is not UTF-8"));
                continue;
            }
            Err(error) => return Err(unusable(error)),
        };
        for entry in entries.iter().map(|entry| entry.trim()) {
            if editor.add_history_entry(entry).map_err(unusable)? {
                history.append(entry);
            }
        }
        Reason::Interrupt.withdraw();
        for entry in entries {
            if prompt.run_entry(&Source::new("<prompt>", entry))?.is_break() {
                input.abandon();
                break;
            }
        }
    }
}

impl Prompt<'_> {
    /// Runs the statements of an entry. An error skips the rest of its line, and Ctrl-C all that was pasted.
    fn run_entry(&mut self, source: &Arc<Source>) -> Result<ControlFlow<()>, Unwind> {
        let statements = match parse(&source.text) {
            Ok(statements) => statements,
            Err(error) => return self.recover(Unwind::from(error).within(source)),
        };
        let mut resume_at = 0;
        for statement in statements {
            let place = statement.node.span.range();
            if place.start < resume_at {
                continue;
            }
            let Err(unwind) = self.run_statement(statement, source) else { continue };
            if !matches!(unwind.cause(), Cause::Restart) {
                resume_at = source.text[place.end..].find('\n').map_or(usize::MAX, |offset| place.end + offset);
            }
            if self.recover(unwind)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn run_statement(&mut self, statement: Statement, source: &Arc<Source>) -> Result<(), Unwind> {
        let label = format!("o{}", self.number);
        self.number += 1;
        let first_word = source.text[statement.node.span.range()].split(|c: char| !c.is_alphanumeric()).next();
        let completion = self.interpreter.execute(statement, source, &mut Scope::Global)?;
        if let (Some("help"), Some(Value::String(page))) = (first_word, completion.shown()) {
            return self.interpreter.print(&format!("{page}\n\n"));
        }
        if completion.value.is_shown() {
            self.remember(&label, &completion.value);
        }
        terminal::finish_line();
        if let Some(value) = completion.shown() {
            let text = self.interpreter.display(value)?;
            for line in render::result(&label, value, &text, terminal::width(), self.palette) {
                if Reason::Interrupt.is_raised() {
                    return Err(Unwind::new(Cause::Cancelled));
                }
                self.interpreter.print(&(line + "\n"))?;
            }
        }
        if completion.silent { Ok(()) } else { self.interpreter.print("\n") }
    }

    fn remember(&mut self, label: &str, value: &Value) {
        self.interpreter.provide(label, value.clone());
        self.recent.push_front(value.clone());
        self.recent.truncate(RECENT.len());
        for (name, value) in RECENT.iter().zip(&self.recent) {
            self.interpreter.provide(name, value.clone());
        }
    }

    /// Deals with whatever ended a statement early, and tells whether to go on with what was pasted after it.
    fn recover(&mut self, unwind: Unwind) -> Result<ControlFlow<()>, Unwind> {
        terminal::finish_line();
        let flow = match unwind.cause() {
            Cause::Exit(_) | Cause::OutputClosed => return Err(unwind),
            Cause::End => ControlFlow::Break(()),
            Cause::Restart => {
                self.interpreter.restart(&mut Scope::Global);
                (self.number, self.recent) = (1, VecDeque::new());
                ControlFlow::Continue(())
            }
            Cause::Cancelled => {
                // The carriage return covers the terminal's echo of Ctrl-C.
                terminal::write_aside("\rinterrupted\n");
                ControlFlow::Break(())
            }
            _ => {
                terminal::report(unwind);
                ControlFlow::Continue(())
            }
        };
        self.interpreter.print("\n").map(|()| flow)
    }
}
