//! All the complex solutions of a polynomial system, by path tracking.
//!
//! The equations are brought in one at a time ([`stage`]), so a path that diverges is dropped at once, and is not
//! multiplied by the degrees of the later equations. Each stage is shown to have lost nothing ([`regeneration`]), and
//! each solution of the last is proved to exist ([`certify`]). A system with a multiple solution, or with infinitely
//! many, fails these tests.

mod certify;
mod graph;
mod linear;
mod newton;
mod number;
mod points;
mod predictor;
mod refine;
mod regeneration;
mod search;
mod stage;
mod tape;
#[cfg(test)]
mod tests;
mod tracker;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::{One, Zero};

pub use self::graph::{Graph, Node};
use self::number::{Long, Precise};
pub use self::points::{Point, isolated_points};
use self::regeneration::Regeneration;
pub use self::stage::Mixing;
use self::stage::Stages;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::Polynomial;

/// A system in at least one unknown, with any number of equations.
pub struct Problem {
    pub graph: Graph,
    pub equations: Vec<Node>,
    /// More that must vanish, but are only tested at the solutions of the equations.
    pub conditions: Vec<Node>,
    pub resolution: Resolution,
}

/// How many bits of the test of completeness must agree.
///
/// Equations with long coefficients can be very close to degenerate ones, and then have solutions very far away. So
/// the test looks further the longer they are. A high degree hides such solutions too, as the first terms of their
/// effect cancel among conjugate branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution(usize);

impl Resolution {
    /// For a system made of these polynomials and of general coefficients.
    pub fn of<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Result<Self> {
        let (mut height, mut degree, mut variables) = (0, 0, 0);
        for f in polynomials {
            height = height.max(bits_of_coefficients(f));
            degree = degree.max(f.total_degree().min(128) as usize);
            variables = variables.max(f.ring().variable_count());
        }
        // A discriminant has at least the degree `variables`. Short coefficients can use all of that by accident.
        let bits = 64 + 8 * degree + 3 * height + height.min(16) * (variables + degree);
        if bits + regeneration::MARGIN + refine::GUARD > Long::MAX_BITS {
            return Err(Error::limit(format!("coefficients of {height} bits are too long for the numeric solver")));
        }
        Ok(Self(bits))
    }
}

/// The length of the longest coefficient, once they are coprime integers.
fn bits_of_coefficients(f: &Polynomial) -> usize {
    let denominator = f.terms().fold(BigInt::one(), |lcm, term| lcm.lcm(&term.coefficient.denominator()));
    let integers =
        || f.terms().map(|term| term.coefficient.numerator() * (&denominator / term.coefficient.denominator()));
    let content = integers().fold(BigInt::zero(), |gcd, n| if gcd.is_one() { gcd } else { gcd.gcd(&n) });
    integers().map(|n| (n / &content).bits() as usize).max().unwrap_or(0)
}

/// A regular solution, and no other, lies within `radius` of the point in each coordinate.
#[derive(Clone, Debug)]
pub struct Solution {
    pub point: Vec<Complex64>,
    pub radius: f64,
}

impl Problem {
    /// Every solution, or `None` if they could not be shown to be complete and regular.
    pub fn solve(self, mixing: Mixing, control: &mut Control) -> Result<Option<Vec<Solution>>> {
        let unknown_count = self.graph.unknown_count();
        let stages = Stages::new(self.graph, &self.equations, &self.conditions, mixing, control)?;
        let mut points: Vec<Vec<Precise>> = vec![Vec::new()];
        for count in 1..=unknown_count {
            let stage = stages.stage(count);
            points.iter_mut().for_each(|point| stages.lift(point));
            let regeneration = Regeneration { stage: &stage, resolution: self.resolution.0 };
            let Some(zeros) = regeneration.zeros(points, control)? else {
                control.explain(|| format!("the trace test fails at equation {count} of {unknown_count}"));
                return Ok(None);
            };
            points = zeros;
            if points.is_empty() {
                break;
            }
        }
        let radii = certify::radii(&stages.stage(unknown_count), &points, control)?;
        let solution =
            |(point, radius): (&Vec<Precise>, f64)| Solution { point: point.iter().map(|x| x.high).collect(), radius };
        Ok(radii.map(|radii| points.iter().zip(radii).map(solution).collect()))
    }
}
