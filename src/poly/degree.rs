//! Degrees, which are vectors: one entry on P^n, and one for each factor on a product of projective spaces.

use std::ops::{Add, Sub};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Degree(pub Vec<i64>);

impl From<u32> for Degree {
    fn from(degree: u32) -> Self {
        Self(vec![degree.into()])
    }
}

impl Degree {
    pub fn zero(length: usize) -> Self {
        Self(vec![0; length])
    }

    pub fn dot(&self, covector: &[i64]) -> i128 {
        self.0.iter().zip(covector).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
    }
}

impl Add for &Degree {
    type Output = Degree;

    fn add(self, other: Self) -> Degree {
        Degree(self.0.iter().zip(&other.0).map(|(a, b)| a + b).collect())
    }
}

impl Sub for &Degree {
    type Output = Degree;

    fn sub(self, other: Self) -> Degree {
        Degree(self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect())
    }
}

/// A covector that is positive on all the degrees, so that each graded piece is finite. Found by the perceptron rule,
/// whose single steps give the smallest entries, but take a^2 rounds on the Hirzebruch surface of twist a. After them,
/// each round takes as many steps as it needs to put one degree right.
pub(super) fn heft(degrees: &[Degree], rank: usize) -> Option<Vec<i64>> {
    const ROUNDS: usize = 10_000;
    let mut heft = vec![1; rank];
    for round in 0..2 * ROUNDS {
        let Some(missed) = degrees.iter().find(|degree| degree.dot(&heft) <= 0) else { return Some(heft) };
        let more = if round < ROUNDS { 0 } else { (-missed.dot(&heft)).checked_div(missed.dot(&missed.0))? as i64 };
        heft.iter_mut().zip(&missed.0).for_each(|(entry, step)| *entry += (1 + more) * step);
    }
    None
}
