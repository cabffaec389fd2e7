//! Numbers: the rationals, finite fields, and linear algebra over them.

mod domain;
mod extension;
pub mod feasibility;
mod finite_field;
mod ground;
pub mod hermite;
pub mod integer;
mod interior;
pub mod linear;
pub mod primes;
mod rational;
pub mod reconstruction;
pub mod sparse;

pub use domain::Domain;
pub use finite_field::FiniteField;
pub use ground::Ground;
pub use rational::{Rational, binomial};
