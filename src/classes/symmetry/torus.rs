//! A torus that acts on P^n with distinct weights and preserves a given ideal.
//!
//! In the given coordinates it is read off the exponents. In others it is hidden, but the linear vector fields that
//! preserve the ideal are the solutions of a linear system, and the eigenvectors of a general one are the coordinates
//! to use. That search is only a guide: the weights are then found exactly, from the exponents.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

use super::{eigenvectors, fields};
use crate::arith::linear::Span;
use crate::arith::{Ground, Rational};
use crate::classes::choice;
use crate::control::Control;
use crate::error::Result;
use crate::groebner;
use crate::ideal::Reduction;
use crate::poly::{Degree, RingMap};

/// The action of the largest diagonal torus that preserves an ideal.
pub struct Action {
    /// One for each coordinate, all different.
    pub weights: Vec<Degree>,
    /// Minimal generators, each of one weight.
    pub ideal: Reduction,
}

/// Sums of weights this small stay far from overflow.
const MAX_WEIGHT: i64 = 1 << 24;

/// `ideal` is homogeneous, over a prime field. Not finding an action proves nothing.
pub fn find(ideal: &Reduction, control: &mut Control) -> Result<Option<Action>> {
    let ideal = sifted(ideal, control)?;
    let visible = Action::diagonal(&ideal, control)?;
    if visible.is_some() || !choice::looks_for_hidden_coordinates(&ideal) {
        return Ok(visible);
    }
    let (ring, algebra) = (&ideal.ring, fields::linear_symmetries(&ideal, control)?);
    let Some(basis) = eigenvectors::split_basis(ring.domain(), &algebra, control)? else { return Ok(None) };
    let coordinate = |i: usize| ring.linear_form(basis.iter().map(|vector| vector[i]));
    let change = RingMap::new(ring.clone(), (0..ring.variable_count()).map(coordinate).collect());
    let moved = ideal.with(control.map(&ideal.polynomials, |f, control| change.apply_with(f, control))?);
    Action::diagonal(&sifted(&moved, control)?, control)
}

/// Minimal generators that belong to the reduced basis, and so are homogeneous for every grading that the ideal is.
pub fn sifted(ideal: &Reduction, control: &mut Control) -> Result<Reduction> {
    Ok(ideal.with(groebner::sift(&ideal.ring, &[], &ideal.polynomials, control)?))
}

impl Action {
    /// For an ideal that has been [`sifted`].
    pub fn diagonal(ideal: &Reduction, control: &Control) -> Result<Option<Self>> {
        let count = ideal.ring.variable_count();
        let mut differences = Span::new(Ground::Rationals, count);
        for (a, b) in ideal.polynomials.iter().flat_map(|f| f.terms().map(|term| term.monomial).tuple_windows()) {
            control.check()?;
            differences.insert(a.iter().zip(b).map(|(&a, &b)| (i64::from(a) - i64::from(b)).into()).collect());
            // Only the degree is left.
            if differences.rank() + 1 == count {
                return Ok(None);
            }
        }
        let gradings: Option<Vec<Vec<i64>>> = differences.kernel().iter().map(|own| integral(own)).collect();
        let Some(gradings) = gradings else { return Ok(None) };
        let weights: Vec<Degree> = (0..count).map(|i| Degree(gradings.iter().map(|own| own[i]).collect())).collect();
        Ok(weights.iter().all_unique().then(|| Self { weights, ideal: ideal.with(ideal.polynomials.clone()) }))
    }

    pub fn weight_of(&self, monomial: &[u32]) -> Degree {
        let entry = |k: usize| monomial.iter().zip(&self.weights).map(|(&e, own)| i64::from(e) * own.0[k]).sum();
        Degree((0..self.weights[0].0.len()).map(entry).collect())
    }
}

/// The least multiple with integer entries, unless they are too large.
fn integral(vector: &[Rational]) -> Option<Vec<i64>> {
    let scale = Rational::from(vector.iter().fold(BigInt::from(1), |scale, entry| scale.lcm(&entry.denominator())));
    vector.iter().map(|entry| (entry * &scale).to_i64().filter(|n| (-MAX_WEIGHT..MAX_WEIGHT).contains(n))).collect()
}
