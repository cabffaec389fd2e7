//! Exact linear programming: whether a homogeneous system of strict inequalities has a solution.
//!
//! By Motzkin's transposition theorem it has none exactly if a combination of the inequalities, with non-negative
//! weights that are not all zero, lies in the span of the equations. The simplex method looks for such weights, on a
//! tableau of primitive integer rows. All right-hand sides are zero, so any pivot is a feasible one.
//!
//! Its entries swell on a large system. There an estimate in floating point comes first, and usually suggests either
//! a solution or a few inequalities that have none. Both are checked exactly.

use super::hermite::{Annihilator, columns};
use super::integer::{Integer, Vector, dot, eliminate, negated, primitive};
use super::interior::{Estimate, estimate};
use crate::control::Control;
use crate::error::{Error, Result};

/// The most entries in a tableau.
const MAX_TABLEAU: usize = 1 << 25;

/// Up to so many, the simplex method is quick.
const FEW_UNKNOWNS: usize = 12;

/// Whether some vector is positive on every form of `inequalities`, and zero on every form of `equations`.
pub fn is_strictly_feasible(inequalities: &[Vector], equations: &[Vector], control: &Control) -> Result<bool> {
    let Some(first) = inequalities.first() else { return Ok(true) };
    check_size(first.len(), inequalities.len() + equations.len())?;
    let mut solutions = Annihilator::new(first.len());
    for equation in equations {
        control.check()?;
        solutions.annihilate(equation);
    }
    let restricted: Vec<Vector> = inequalities.iter().map(|form| primitive(solutions.project(form))).collect();
    if solutions.forms.len() > FEW_UNKNOWNS {
        let Estimate { point, doubtful } = estimate(&restricted, control)?;
        if restricted.iter().all(|form| dot(form, &point).is_positive()) {
            return Ok(true);
        }
        let core: Vec<Vector> = doubtful.into_iter().map(|index| restricted[index].clone()).collect();
        if core.len() < restricted.len() && !by_simplex(&core, control)? {
            return Ok(false);
        }
    }
    by_simplex(&restricted, control)
}

fn by_simplex(inequalities: &[Vector], control: &Control) -> Result<bool> {
    let unknowns = inequalities.first().map_or(0, Vec::len);
    Tableau::new(columns(inequalities, unknowns), inequalities.len(), control)?.forces_zero(control)
}

/// Refuses a system that is too large for [`is_strictly_feasible`].
pub fn check_size(unknowns: usize, conditions: usize) -> Result<()> {
    if unknowns.saturating_mul(unknowns + conditions) > MAX_TABLEAU {
        let size = format!("{unknowns} unknowns and {conditions} conditions");
        return Err(Error::limit(format!("a linear program with {size} is too large")));
    }
    Ok(())
}

/// The problem of maximising the sum of non-negative weights, subject to linear relations among them.
struct Tableau {
    rows: Vec<Vector>,
    /// For each row, the column where it is positive and all the other rows are zero.
    basic: Vec<usize>,
    /// The sum of the weights, up to a positive factor, in terms of those that are not basic.
    objective: Vector,
}

impl Tableau {
    fn new(relations: Vec<Vector>, width: usize, control: &Control) -> Result<Self> {
        let mut tableau =
            Self { basic: vec![0; relations.len()], rows: relations, objective: vec![Integer::ONE; width] };
        for row in 0..tableau.rows.len() {
            control.check()?;
            let occupied = (0..width).filter(|&column| !tableau.rows[row][column].is_zero());
            if let Some(column) = occupied.min_by_key(|&column| tableau.occupancy(column)) {
                tableau.pivot(row, column);
            }
        }
        Ok(tableau)
    }

    fn occupancy(&self, column: usize) -> usize {
        self.rows.iter().filter(|row| !row[column].is_zero()).count()
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut pivot = std::mem::take(&mut self.rows[row]);
        if pivot[column].is_negative() {
            pivot = negated(&pivot);
        }
        for other in self.rows.iter_mut().chain([&mut self.objective]) {
            if other.get(column).is_some_and(|entry| !entry.is_zero()) {
                *other = eliminate(other, &other[column], &pivot, &pivot[column]);
            }
        }
        (self.rows[row], self.basic[row]) = (pivot, column);
    }

    /// Whether all the weights must be zero. Ties among rows are broken as if the right-hand sides were 1, e, e^2, ...
    /// at the start, for a tiny e, which rules out cycling (Dantzig, Orden and Wolfe, 1955).
    fn forces_zero(mut self, control: &Control) -> Result<bool> {
        let start: Vec<usize> = self.basic.clone();
        loop {
            control.check()?;
            let gains = self.objective.iter().enumerate().filter(|(_, gain)| gain.is_positive());
            let Some((column, _)) = gains.max_by_key(|(_, gain)| *gain) else { return Ok(true) };
            let blocking = (0..self.rows.len()).filter(|&row| self.rows[row][column].is_positive());
            let tightest = blocking.min_by(|&a, &b| {
                let (a, b) = (&self.rows[a], &self.rows[b]);
                start.iter().map(|&k| &a[k] * &b[column]).cmp(start.iter().map(|&k| &b[k] * &a[column]))
            });
            let Some(row) = tightest else { return Ok(false) };
            self.pivot(row, column);
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;

    /// Fourier-Motzkin elimination of the last unknown, down to none.
    fn by_elimination(forms: Vec<Vector>) -> bool {
        let Some(last) = forms.first().map(Vec::len) else { return true };
        let Some(last) = last.checked_sub(1) else { return false };
        let with = |sign: fn(&Integer) -> bool| forms.iter().filter(move |form| sign(&form[last]));
        let pairs = with(Integer::is_negative).cartesian_product(with(Integer::is_positive));
        let combined = pairs.map(|(a, b)| eliminate(a, &a[last], b, &b[last])).chain(with(Integer::is_zero).cloned());
        by_elimination(combined.map(|form| form[..last].to_vec()).unique().collect())
    }

    #[test]
    fn the_simplex_method_agrees_with_fourier_motzkin() {
        let mut control = Control::seeded(1);
        let mut answers = Vec::new();
        for (unknowns, count, _) in itertools::iproduct!(1..5, 1..10, 0..20) {
            let mut entry = || Integer::from(control.random().random_range(-2..=2));
            let forms: Vec<Vector> = (0..count).map(|_| (0..unknowns).map(|_| entry()).collect()).collect();
            answers.push(by_elimination(forms.clone()));
            assert_eq!(is_strictly_feasible(&forms, &[], &control).ok().as_ref(), answers.last(), "{forms:?}");
        }
        assert!(answers.contains(&true) && answers.contains(&false));
    }

    #[test]
    fn estimates_do_not_change_the_answer() {
        let mut control = Control::seeded(2);
        let mut answers = Vec::new();
        for count in 20..50 {
            let mut entry = || Integer::from(control.random().random_range(-5..=5) / 3);
            let forms: Vec<Vector> = (0..count).map(|_| (0..FEW_UNKNOWNS + 3).map(|_| entry()).collect()).collect();
            answers.push(by_simplex(&forms, &control).unwrap());
            assert_eq!(is_strictly_feasible(&forms, &[], &control).ok().as_ref(), answers.last(), "{forms:?}");
        }
        assert!(answers.contains(&true) && answers.contains(&false));
    }

    /// 10^30 x_0 < x_1, ..., 10^30 x_19 < x_20 with x_0 > 0, and then also x_20 < 10^600 x_0 or a little more.
    #[test]
    fn a_cone_may_be_too_thin_for_floating_point() {
        let power = |exponent: u32| Integer::from(num_bigint::BigInt::from(10).pow(exponent));
        let below = |low: usize, a: Integer, high: usize, b: Integer| {
            let mut form = vec![Integer::ZERO; 21];
            (form[low], form[high]) = (-&a, b);
            form
        };
        for slack in [0, 1] {
            let mut forms: Vec<Vector> = (0..20).map(|i| below(i, power(30), i + 1, Integer::ONE)).collect();
            forms.push(below(1, Integer::ZERO, 0, Integer::ONE));
            forms.push(below(20, Integer::ONE, 0, &power(600) + &slack.into()));
            assert_eq!(is_strictly_feasible(&forms, &[], &Control::seeded(0)), Ok(slack == 1));
        }
    }
}
