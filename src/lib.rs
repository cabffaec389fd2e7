//! Euler characteristics and characteristic classes of algebraic sets.
