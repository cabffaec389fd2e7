//! How built-ins are declared. One static record gives a function its dispatch, its help and its tests:
//!
//! ```text
//! Builtin {
//!     name: "dim",
//!     summary: "The Krull dimension.",
//!     forms: &[&form(|ideal: &Ideal| ...), &form(dimension_of_ring)],
//!     examples: &[example("R = QQ[x, y]; dim ideal x", "1")],
//!     ..Builtin::PLAIN
//! }
//! ```
//!
//! The types of a form's parameters say which arguments it takes (see [`Parameter`]). Records with one name, in any
//! files, make up one function. An operator is a built-in named by its spelling, with `SPACE` for adjacency; its forms
//! have two parameters, or one for the prefix or postfix use, or three for assignment, as in `table#key = value`.

mod context;
mod form;
mod generic;
mod mismatch;
mod parameter;

pub use context::Context;
pub use form::{Form, form};
pub use generic::{Generic, Manner, check_options, separate_options};
pub use parameter::{BasicList, Parameter};

use super::library::SECTIONS;
use super::value::{Class, Value};

/// What one file of the library declares.
pub struct Section {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
    pub classes: &'static [&'static Class],
    pub constants: &'static [Constant],
}

impl Section {
    pub const EMPTY: Section = Section { title: "", builtins: &[], classes: &[], constants: &[] };
}

pub struct Builtin {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// What the forms of this record do, in a sentence or two.
    pub summary: &'static str,
    pub forms: &'static [&'static dyn Form],
    pub options: &'static [Setting],
    pub examples: &'static [Example],
}

impl Builtin {
    pub const PLAIN: Builtin = Builtin { name: "", aliases: &[], summary: "", forms: &[], options: &[], examples: &[] };
}

/// An option that a built-in accepts. Its forms read it with [`Context::option`].
pub struct Setting {
    pub name: &'static str,
    /// What it does, which values it takes, and its default.
    pub summary: &'static str,
}

/// Code, and how its value is displayed.
pub struct Example {
    pub code: &'static str,
    pub result: &'static str,
}

pub const fn example(code: &'static str, result: &'static str) -> Example {
    Example { code, result }
}

pub struct Constant {
    pub name: &'static str,
    pub summary: &'static str,
    pub value: fn() -> Value,
}

/// Every record of the library. A build for fuzzing lacks those that reach files or the environment.
pub fn records() -> impl Iterator<Item = &'static Builtin> {
    let sections = SECTIONS.iter().filter(|section| !(cfg!(fuzzing) && section.title == "Files"));
    let records = sections.flat_map(|section| section.builtins);
    records.filter(|record| !(cfg!(fuzzing) && matches!(record.name, "load" | "needs" | "draw")))
}

/// The name under which a built-in function is declared, given that name or an alias.
pub fn declared_name(name: &str) -> Option<&'static str> {
    records().find(|record| record.name == name || record.aliases.contains(&name)).map(|record| record.name)
}

/// The built-in class or constant with this name.
pub fn constant(name: &str) -> Option<Value> {
    SECTIONS.iter().find_map(|section| {
        let class = section.classes.iter().find(|class| class.name == name).map(|class| Value::Class(class));
        class.or_else(|| section.constants.iter().find(|constant| constant.name == name).map(|found| (found.value)()))
    })
}
