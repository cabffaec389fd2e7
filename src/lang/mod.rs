//! The language. Text becomes a tree (`syntax`), then code whose names are resolved, which `eval` walks to make
//! `value`s. Everything that has a name is in the `library`, declared as `builtin` describes.

mod builtin;
mod eval;
mod library;
mod limits;
pub mod manual;
mod source;
pub mod syntax;
mod unwind;
mod value;

pub use eval::{Console, Interpreter, Scope};
pub use source::Source;
pub use unwind::{Cause, Diagnostic, Unwind};
pub use value::{Ideal, Matrix, Style, Table, Value};
