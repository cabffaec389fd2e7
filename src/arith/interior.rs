//! An estimate, in floating point, of a vector on which some linear forms are all positive. Nothing here is certain.
//!
//! Newton's method lowers the sum of the exp(-f(x)). Each form that can be made positive while none is negative then
//! grows without bound, and the others, which together have no solution, stay small.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::integer::{Integer, Vector};
use crate::control::Control;
use crate::error::Result;

const ROUNDS: usize = 300;

/// The search ends when a step lowers the sum by less than this.
const TOLERANCE: f64 = 1e-9;

/// A form of length one counts as put right once it has this value. Its term is then near the tolerance.
const SAFE: f64 = 15.0;

/// A pivot that cancellation has brought down to this part of its entry is taken for zero.
const NEGLIGIBLE: f64 = 1e-14;

pub struct Estimate {
    pub point: Vector,
    /// The places of the forms that stayed small.
    pub doubtful: Vec<usize>,
}

/// The entries that are not zero, each after its index, with the largest of size one.
struct Form(Vec<(usize, f64)>);

impl Form {
    fn new(form: &[Integer]) -> Self {
        let largest = form.iter().map(Integer::abs).max().unwrap_or(Integer::ONE);
        let occupied = form.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
        Self(occupied.map(|(index, entry)| (index, entry.over(&largest).to_big().to_f64().unwrap_or(0.0))).collect())
    }

    fn at(&self, point: &[f64]) -> f64 {
        self.0.iter().map(|&(index, entry)| entry * point[index]).sum()
    }
}

/// There must be at least one form.
pub fn estimate(forms: &[Vector], control: &Control) -> Result<Estimate> {
    let mut point = vec![0.0; forms[0].len()];
    let forms: Vec<Form> = forms.iter().map(|form| Form::new(form)).collect();
    let values_at = |point: &[f64]| -> Vec<f64> { forms.iter().map(|form| form.at(point)).collect() };
    let mut values = values_at(&point);
    for _ in 0..ROUNDS {
        let step = newton_step(&forms, &values, point.len(), control)?;
        let slopes = values_at(&step);
        let sum = |length: f64| -> f64 { values.iter().zip(&slopes).map(|(a, b)| (-a - length * b).exp()).sum() };
        let lengths = (-20..=2).map(|exponent| 2f64.powi(exponent)).map(|length| (length, sum(0.0) - sum(length)));
        let best = lengths.filter(|(_, gain)| *gain > TOLERANCE).max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((length, _)) = best else { break };
        point.iter_mut().zip(&step).for_each(|(entry, change)| *entry += length * change);
        values = values_at(&point);
        if values.iter().all(|&value| value > 1.0) {
            break;
        }
    }
    // The values are above one, so rounding at this scale leaves their signs.
    let whole = |entry: &f64| BigInt::from_f64(entry * 2f64.powi(32)).unwrap_or_default().into();
    let doubtful = (0..values.len()).filter(|&index| values[index] < SAFE).collect();
    Ok(Estimate { point: point.iter().map(whole).collect(), doubtful })
}

/// Solves for the Hessian matrix by Cholesky's method. It is singular where all the forms vanish, and the step has
/// no part in such directions.
fn newton_step(forms: &[Form], values: &[f64], unknowns: usize, control: &Control) -> Result<Vec<f64>> {
    let mut rows: Vec<Vec<f64>> = (1..=unknowns).map(|length| vec![0.0; length]).collect();
    let mut step = vec![0.0; unknowns];
    for (Form(entries), value) in forms.iter().zip(values) {
        control.check()?;
        for (place, &(row, entry)) in entries.iter().enumerate() {
            let weighted = entry * (-value).exp();
            step[row] += weighted;
            entries[..=place].iter().for_each(|&(column, other)| rows[row][column] += weighted * other);
        }
    }
    let dot = |a: &[f64], b: &[f64]| -> f64 { a.iter().zip(b).map(|(a, b)| a * b).sum() };
    // The diagonal of the factor is kept inverted.
    for i in 0..unknowns {
        control.check()?;
        let (earlier, rest) = rows.split_at_mut(i);
        let row = &mut rest[0];
        for (j, other) in earlier.iter().enumerate() {
            row[j] = (row[j] - dot(&row[..j], other)) * other[j];
        }
        let pivot = row[i] - dot(&row[..i], row);
        row[i] = if pivot > NEGLIGIBLE * row[i] { pivot.sqrt().recip() } else { 0.0 };
        step[i] = (step[i] - dot(&row[..i], &step)) * row[i];
    }
    for (i, row) in rows.iter().enumerate().rev() {
        let known = step[i] * row[i];
        step[i] = known;
        step[..i].iter_mut().zip(row).for_each(|(entry, factor)| *entry -= factor * known);
    }
    Ok(step)
}
