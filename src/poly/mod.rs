//! Sparse polynomials in graded rings, with matrices of them and maps between them.
//!
//! Everything is generic over the [`Domain`](crate::arith::Domain) of coefficients, which defaults to the user's
//! ZZ, QQ or ZZ/p. A monomial is a slice of exponents, one for each variable.

mod arithmetic;
mod collect;
mod degree;
mod determinant;
mod display;
mod linear_map;
mod map;
mod matrix;
pub mod monomial;
mod order;
mod pfaffian;
mod poll;
mod polynomial;
mod power;
mod quotient;
mod ring;
mod size;
mod sum;

pub use collect::Collected;
pub use degree::Degree;
pub use display::write_sum;
pub use map::RingMap;
pub use matrix::Matrix;
pub use order::{Block, Criterion, MonomialOrder};
pub use poll::Poll;
pub use polynomial::{Polynomial, Term};
pub use ring::{Ambient, Ring};
pub use sum::Sum;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
