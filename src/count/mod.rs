//! "How many solutions has this system?", for general values of its coefficients.
//!
//! A solver can only try particular values. An isolated solution of a square system survives every small change of
//! the coefficients, so an unlucky draw loses solutions or has infinitely many, but never has too many. The answer
//! is therefore the largest count, once enough independent draws have given it. Over the complex numbers one draw is
//! enough, if its solutions are shown to be complete.

mod numeric;
mod symbolic;
mod system;

pub use system::{Expression, Point, System};

use crate::arith::{FiniteField, Ground};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::ideal::{Cell, Size};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Solver {
    /// Groebner bases over finite fields.
    #[default]
    Symbolic,
    /// Path tracking over the complex numbers.
    Numeric,
}

/// Counts over one ground field.
pub struct Counter {
    solver: Solver,
    /// Where coefficients are drawn in positive characteristic. Over QQ each draw takes a prime of its own.
    field: Option<FiniteField>,
    /// How many draws must agree.
    quorum: usize,
}

/// A draw from q elements is unlucky with probability about c / q, where c counts the ways to go wrong. The quorum
/// is the least k with (c / q)^k below 2^-17 for a pessimistic c of 64.
pub fn quorum(order: u32) -> usize {
    (17.0 / (f64::from(order) / 64.0).log2()).ceil() as usize
}

/// After this many times the quorum, and a few more, the draws are not going to agree.
pub const PATIENCE: usize = 4;

impl Counter {
    pub fn new(ground: Ground, solver: Solver) -> Result<Self> {
        let field = match ground {
            Ground::Integers => return Err(Error::limit("this needs coefficients in a field: use QQ or ZZ/p")),
            Ground::Rationals => None,
            Ground::Modular(p) if solver == Solver::Numeric => {
                return Err(Error::invalid(format!(
                    "the numeric solver follows paths in the complex numbers, so it needs coefficients in QQ, not ZZ/{p}"
                )));
            }
            Ground::Modular(p) => Some(FiniteField::for_random_choices(p)),
        };
        Ok(Self { solver, quorum: field.as_ref().map_or(1, |field| quorum(field.order())), field })
    }

    pub fn solver(&self) -> Solver {
        self.solver
    }

    /// How many independent draws make a random choice safe.
    pub fn quorum(&self) -> usize {
        self.quorum
    }

    /// The numbers of solutions, with multiplicity, of square systems that have finitely many. They are started in
    /// order, so the hardest should come first. The numeric solver refuses a multiple solution.
    pub fn solutions(&self, systems: &[System<'_>], control: &mut Control) -> Result<Vec<u64>> {
        let quorum = self.quorum + control.extra_draws();
        let mut draws: Vec<Vec<Option<u64>>> = vec![Vec::new(); systems.len()];
        loop {
            let missing = |index: usize| std::iter::repeat_n(index, quorum.saturating_sub(support(&draws[index]).1));
            let due: Vec<usize> = (0..systems.len()).flat_map(missing).collect();
            if due.is_empty() {
                return Ok(draws.iter().map(|draws| support(draws).0).collect());
            }
            if let Some(&index) = due.iter().find(|&&index| draws[index].len() >= PATIENCE * (quorum + 1)) {
                return Err(doubt(&draws[index]));
            }
            let counts = control.map(&due, |&index, control| self.draw_and_count(&systems[index], control))?;
            due.into_iter().zip(counts).for_each(|(index, count)| draws[index].push(count));
        }
    }

    /// Whether there seem to be solutions in a product of projective spaces, whose coordinates are the unknowns. That
    /// there are none is certain, since a special draw or a bad prime can only make a projective set larger.
    pub fn has_projective_solutions(
        &self,
        system: &System<'_>,
        factors: &[Vec<Expression>],
        control: &mut Control,
    ) -> Result<bool> {
        let equations = symbolic::draw(system, self.field.as_ref(), control)?;
        let variables = |factor: &Vec<Expression>| factor.iter().map(|&unknown| system.index_of(unknown)).collect();
        for cell in Cell::all(&factors.iter().map(variables).collect::<Vec<Vec<usize>>>()) {
            if cell.restrict(&equations)?.size(control)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The count of one draw, unless it is plainly unlucky.
    fn draw_and_count(&self, system: &System<'_>, control: &mut Control) -> Result<Option<u64>> {
        if self.solver == Solver::Numeric {
            return numeric::count(system, control).map(Some);
        }
        let solutions = match symbolic::draw(system, self.field.as_ref(), control)?.size(control)? {
            None => Some(0),
            Some(Size { dimension: 0, degree }) => degree.to_i64().map(i64::unsigned_abs),
            Some(_) => None,
        };
        Ok(solutions.filter(|count| count % system.symmetry == 0).map(|count| count / system.symmetry))
    }
}

/// The largest count, and how many draws gave it.
fn support(draws: &[Option<u64>]) -> (u64, usize) {
    let largest = draws.iter().flatten().copied().max().unwrap_or(0);
    (largest, draws.iter().filter(|&&count| count == Some(largest)).count())
}

fn doubt(draws: &[Option<u64>]) -> Error {
    let cause = match support(draws) {
        (_, 0) => "a system that should have finitely many solutions has infinitely many",
        _ => "independent draws of a system keep giving different numbers of solutions",
    };
    Error::Doubt(format!("{cause}; the characteristic is probably too small, so work over QQ or a larger prime"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{polynomial, ring};

    #[test]
    fn a_general_line_meets_a_cubic_three_times_over_every_field() {
        for ground in [2, 7, 1031, 32749].map(Ground::Modular).into_iter().chain([Ground::Rationals]) {
            let cubic = polynomial(&ring(ground, "x y"), "x^2*y + x*y^2 + 1");
            let mut system = System::new();
            let unknowns = system.unknowns(2);
            let (line, point) = (system.combination(unknowns.clone()), system.point(unknowns));
            let value = system.value(&cubic, point);
            system.require_one(line);
            system.require_zero(value);
            // Over ZZ/1031 about ten of these draws are parallel to an asymptote.
            let counts =
                Counter::new(ground, Solver::Symbolic).unwrap().solutions(&vec![system; 700], &mut Control::seeded(1));
            assert_eq!(counts.unwrap(), [3; 700]);
        }
    }

    #[test]
    fn each_confirmation_is_one_more_draw() {
        use rand::RngCore;
        let mut system = System::new();
        let unknown = system.unknown();
        system.require_one(unknown);
        let (mut confirming, mut reference) = (Control::seeded(1).confirming(3), Control::seeded(1));
        let counter = Counter::new(Ground::Rationals, Solver::Symbolic).unwrap();
        assert_eq!(counter.solutions(&[system], &mut confirming).unwrap(), [1]);
        // Each draw takes one step of the caller's stream.
        (0..4).for_each(|_| drop(reference.fork()));
        assert_eq!(confirming.random().next_u64(), reference.random().next_u64());
    }

    #[test]
    fn infinitely_many_solutions_are_an_error() {
        let mut system = System::new();
        system.unknown();
        let counts =
            Counter::new(Ground::Rationals, Solver::Symbolic).unwrap().solutions(&[system], &mut Control::seeded(1));
        assert!(matches!(counts, Err(Error::Doubt(_))));
    }
}
