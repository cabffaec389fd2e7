//! Checks on the library as a whole.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::SECTIONS;
use crate::control::Control;
use crate::lang::builtin::{declared_name, records};
use crate::lang::{Console, Interpreter, Scope, Source};

#[derive(Clone, Default)]
struct Transcript(Rc<RefCell<String>>);

impl Console for Transcript {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.0.borrow_mut().push_str(text);
        Ok(())
    }

    fn aside(&mut self, _: &str) {}
}

/// What `chq -e` would print.
fn output(code: &str) -> String {
    let transcript = Transcript::default();
    let mut interpreter = Interpreter::new(Control::seeded(1), Box::new(transcript.clone()));
    let last = match interpreter.run(&Source::new("example", code), &mut Scope::Global) {
        Ok(completion) => completion.shown().map(ToString::to_string).unwrap_or_default(),
        Err(unwind) => format!("error: {}", unwind.into_diagnostic().message),
    };
    (transcript.0.take() + &last).trim_end().to_owned()
}

#[test]
fn every_example_gives_its_result() {
    let wrong: Vec<String> = records()
        .flat_map(|record| record.examples)
        .map(|example| (example, output(example.code)))
        .filter(|(example, actual)| example.result != actual)
        .map(|(example, actual)| format!("{}\n  gives {actual}\n  not   {}", example.code, example.result))
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn every_record_is_documented() {
    for record in records() {
        assert!(record.summary.ends_with('.') && !record.examples.is_empty(), "{}", record.name);
    }
}

#[test]
fn no_form_hides_another() {
    let mut seen = FxHashSet::default();
    let twice: Vec<_> = records()
        .flat_map(|record| record.forms.iter().map(|form| (record.name, form.shapes())))
        .map(|(name, shapes)| (name, shapes.iter().map(|shape| (shape.name, shape.breadth)).collect::<Vec<_>>()))
        .filter(|signature| !seen.insert(signature.clone()))
        .collect();
    assert!(twice.is_empty(), "{twice:?}");
}

#[test]
fn each_name_has_one_meaning() {
    let mut meanings = FxHashMap::default();
    for record in records() {
        for name in record.aliases.iter().chain([&record.name]) {
            assert_eq!(*meanings.entry(name).or_insert(record.name), record.name, "{name}");
        }
    }
    let mut seen = FxHashSet::default();
    for section in SECTIONS {
        let classes = section.classes.iter().map(|class| class.name);
        for name in classes.chain(section.constants.iter().map(|constant| constant.name)) {
            assert!(seen.insert(name) && declared_name(name).is_none(), "{name}");
        }
    }
}
