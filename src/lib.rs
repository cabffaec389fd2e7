//! Euler characteristics and characteristic classes of algebraic sets.

mod arith;
mod control;
mod error;
mod groebner;
mod poly;
