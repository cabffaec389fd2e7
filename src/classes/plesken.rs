//! The Plesken polynomial F of an algebraic set (Marco-Buzunariz, "A polynomial generalization of the Euler
//! characteristic for algebraic sets"). It is additive, F of affine n-space is L^n, and F(1) is the Euler
//! characteristic. By Rennemo's appendix to that paper, F(1 + Q) is the CSM class, with Q^k the class of a k-plane.

use std::sync::Arc;

use super::projection::{self, Invariant};
use super::subscheme::Subscheme;
use super::{Classes, Space, Strategy, arrangement};
use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::ideal::{Ideal, dehomogenize, homogenize};
use crate::poly::{Polynomial, Ring};

/// ZZ[L].
pub fn motive_ring() -> Arc<Ring> {
    Ring::standard(Ground::Integers, vec!["L".to_owned()])
}

/// The projective set, not necessarily the closure, whose part off the last coordinate hyperplane is the affine set.
pub fn homogenized(ideal: &Ideal) -> Result<Ideal> {
    // An affine set knows nothing of its ring's grading and order.
    let (ground, count) = (*ideal.ring().domain(), ideal.ring().variable_count());
    let (plain, ring) = (Ring::anonymous(ground, count), Ring::anonymous(ground, count + 1));
    let generators = ideal.generators().iter().map(|f| homogenize(&f.rename(&plain, Some), &ring));
    Ok(Ideal::new(&ring, generators.collect::<Result<_>>()?))
}

impl Classes {
    /// F of the projective set.
    pub fn plesken(&self, control: &mut Control) -> Result<Polynomial> {
        let n = self.projective_dimension("a Plesken polynomial")?;
        if self.strategy == Strategy::Projection {
            return self.by_cells(Invariant::Plesken, control);
        }
        from_class(&self.csm(control)?, n)
    }

    /// F of the part where the last coordinate is not zero.
    pub fn affine_plesken(&self, control: &mut Control) -> Result<Polynomial> {
        let (scheme, n) = (&self.scheme, self.scheme.space.dimension());
        if self.strategy == Strategy::Projection {
            return projection::compute(&cell(scheme, n), Invariant::Plesken, control);
        }
        let generators = [&scheme.generators[..], &[scheme.ring.variable(n)]].concat();
        let boundary = Subscheme { generators, ..scheme.clone() };
        let plesken = |scheme: &Subscheme, control: &mut Control| from_class(&self.csm_of(scheme, control)?, n as u32);
        if is_cone(cell(scheme, n).generators()) {
            // Corollary 10.
            let ring = motive_ring();
            return Ok(&plesken(&boundary, control)?.times(&(&ring.variable(0) - &ring.one()))? + &ring.one());
        }
        Ok(&plesken(scheme, control)? - &plesken(&boundary, control)?)
    }

    /// The Euler characteristic of the part where the last coordinate is not zero.
    pub fn affine_euler(&self, control: &mut Control) -> Result<Rational> {
        let affine = cell(&self.scheme, self.scheme.space.dimension());
        let plesken = match self.strategy {
            Strategy::Projection => projection::compute(&affine, Invariant::Euler, control)?,
            _ if is_cone(affine.generators()) => return Ok(Rational::ONE),
            _ => self.affine_plesken(control)?,
        };
        Ok(plesken.evaluate(&[Rational::ONE]))
    }

    /// Section 5 of the paper: a projective set is the sum of its affine cells.
    pub(super) fn by_cells(&self, invariant: Invariant, control: &mut Control) -> Result<Polynomial> {
        let n = self.projective_dimension("projection")? as usize;
        (0..=n).rev().try_fold(motive_ring().zero(), |sum, last| {
            Ok(&sum + &projection::compute(&cell(&self.scheme, last), invariant, control)?)
        })
    }
}

/// Whether the set is a cone with the origin for its vertex, and so contractible.
pub fn is_cone(generators: &[Polynomial]) -> bool {
    generators.iter().all(|f| f.is_zero() || f.total_degree() > 0 && f.is_homogeneous())
}

/// The part where the coordinate `last` is one, and those after it zero.
fn cell(scheme: &Subscheme, last: usize) -> Ideal {
    let ring = Ring::anonymous(*scheme.ring.domain(), last);
    let inside = |f: &Polynomial| f.filter_terms(|monomial| monomial[last + 1..].iter().all(|&exponent| exponent == 0));
    Ideal::new(&ring, scheme.generators.iter().map(|f| dehomogenize(&inside(f), &ring, 0)).collect())
}

/// Replaces h^(n - k) by (L - 1)^k.
fn from_class(class: &Polynomial, n: u32) -> Result<Polynomial> {
    let ring = motive_ring();
    let torus = &ring.variable(0) - &ring.one();
    (0..=n).try_fold(ring.zero(), |sum, k| Ok(&sum.times(&torus)? + &ring.constant(class.coefficient(&[k]))))
}

/// The class of a set in P^n that has this Plesken polynomial.
pub fn to_class(plesken: &Polynomial, space: &Space) -> Result<Polynomial> {
    let n = space.dimension() as u32;
    plesken.terms().try_fold(space.classes().zero(), |sum, term| {
        let plane = space.monomial(term.coefficient.clone(), &[n - term.monomial[0]]);
        Ok(&sum + &space.product(&plane, &space.power_of_hyperplanes(term.monomial))?)
    })
}

/// The characteristic polynomial of the affine hyperplanes where the given polynomials of degree one vanish.
pub fn characteristic_polynomial(ring: &Ring, hyperplanes: &[Polynomial], control: &Control) -> Result<Polynomial> {
    if let Some(f) = hyperplanes.iter().find(|f| f.total_degree() != 1) {
        return Err(Error::invalid(format!("an arrangement is made of hyperplanes, but {f} is not of degree one")));
    }
    // The cone has the hyperplane at infinity too, which multiplies the polynomial by L - 1.
    let (count, origin) = (ring.variable_count(), vec![0; ring.variable_count()]);
    let coned = hyperplanes.iter().map(|f| [f.linear_coefficients(), vec![f.coefficient(&origin)]].concat());
    let infinity = (0..=count).map(|index| i64::from(index == count).into()).collect();
    let field = if ring.domain().characteristic() == 0 { Ground::Rationals } else { *ring.domain() };
    let numbers = arrangement::reduced_whitney_numbers(field, &coned.chain([infinity]).collect::<Vec<_>>(), control)?;
    let motives = motive_ring();
    let terms =
        numbers.into_iter().zip((0..=count as u32).rev()).map(|(number, power)| motives.term(number, vec![power]));
    Ok(terms.fold(motives.zero(), |sum, term| &sum + &term))
}
