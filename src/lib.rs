//! Euler characteristics and characteristic classes of algebraic sets.
//!
//! A [`Session`] runs code in chq's language, and gives a [`Value`] or an [`Error`].
//!
//! ```
//! let mut session = chq::Session::new();
//! let class = session.evaluate("R = QQ[x, y, z]; csm ideal(x*y*z)")?;
//! assert_eq!(class.to_string(), "3*h^2 + 3*h");
//! # Ok::<(), chq::Error>(())
//! ```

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
