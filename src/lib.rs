//! Euler characteristics and characteristic classes of algebraic sets.

mod arith;
mod classes;
mod control;
mod count;
mod error;
mod factor;
mod groebner;
mod homotopy;
mod ideal;
mod lang;
mod poly;
mod shell;
mod toric;

#[doc(hidden)]
pub use shell::CountingAllocator;
#[cfg(fuzzing)]
pub use shell::fuzzing;
pub use shell::{Error, Session, Value, main};
