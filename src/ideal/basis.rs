//! The exact Groebner basis of an ideal, and what it decides: normal forms, membership and equality.

use std::sync::{Arc, OnceLock};

use super::division::remainder;
use super::engine::{Engine, Finite, exactly, residues, up_to_scalars};
use super::{Ideal, Reduction, integers};
use crate::arith::{Ground, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::poly::{Polynomial, Ring};

/// Up to this product of the numbers of terms, fractions do not grow enough for primes to be worth their overhead.
const SMALL_DIVISION: usize = 500;

impl Ideal {
    /// The reduced Groebner basis, in ascending order and [`normalized`](super::normalized).
    pub fn basis(&self, control: &mut Control) -> Result<&[Polynomial]> {
        if let Some(basis) = self.known.basis.get() {
            return Ok(basis);
        }
        let ring = self.ring();
        let basis = match ring.domain() {
            Ground::Integers => integers::monic_basis(self.generators(), control)?,
            Ground::Modular(_) => {
                self.modular_basis(control)?.polynomials(control)?.iter().map(|f| residues(f, ring)).collect()
            }
            Ground::Rationals => up_to_scalars(ring, control, |engine| {
                Ok(engine.reduced_basis(&engine.images(ring, self.generators())?)?.polynomials)
            })?,
        };
        Ok(self.known.basis.get_or_init(|| basis.into()))
    }

    /// The Groebner basis over ZZ/p. Over QQ it is taken modulo a random prime, and shows the leading monomials.
    pub fn modular_basis(&self, control: &mut Control) -> Result<&GroebnerBasis> {
        self.modular_basis_in(&self.known.modular_basis, control)
    }

    fn modular_basis_in<'a>(
        &self,
        cell: &'a OnceLock<GroebnerBasis>,
        control: &mut Control,
    ) -> Result<&'a GroebnerBasis> {
        if let Some(basis) = cell.get() {
            return Ok(basis);
        }
        let basis = if let Some(exact) = self.known.basis.get() {
            let Reduction { ring, polynomials } = Reduction::new(self.ring(), exact, control.random())?;
            GroebnerBasis::known(&ring, &polynomials)?
        } else {
            let image = Reduction::new(self.ring(), self.generators(), control.random())?;
            Engine::run(image.ring.domain().clone(), control, |engine| engine.basis(&image))?
        };
        Ok(cell.get_or_init(|| basis))
    }

    /// The remainders on division by the Groebner basis.
    pub fn normal_forms(&self, polynomials: &[Polynomial], control: &mut Control) -> Result<Vec<Polynomial>> {
        let ring = self.ring();
        if let Ground::Modular(_) = ring.domain()
            && let Some(forms) = modular_forms(self.modular_basis(control)?, polynomials, control)?
        {
            return Ok(forms.iter().map(|f| residues(f, ring)).collect());
        }
        let basis = self.basis(control)?;
        let terms = |polynomials: &[Polynomial]| polynomials.iter().map(Polynomial::term_count).sum::<usize>();
        let is_monic = basis.iter().all(|f| *f.term(0).coefficient == Rational::ONE);
        if is_monic || terms(basis) * terms(polynomials) <= SMALL_DIVISION {
            return polynomials.iter().map(|f| remainder(f, basis, control)).collect();
        }
        let forms = exactly(ring, control, |engine| {
            let (basis, images) = (engine.images(ring, basis)?, engine.images(ring, polynomials)?);
            GroebnerBasis::known(&basis.ring, &basis.polynomials)?.normal_forms(&images.polynomials, engine.control)
        })?;
        Ok(forms.into_iter().map(|form| form.value()).collect())
    }

    pub fn normal_form(&self, f: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        Ok(self.normal_forms(std::slice::from_ref(f), control)?.remove(0))
    }

    /// Whether all these polynomials lie in the ideal. Over QQ nothing is lifted if two random primes agree.
    pub fn contains_all(&self, polynomials: &[Polynomial], control: &mut Control) -> Result<bool> {
        let ideal = self.graded();
        let polynomials = reordered(polynomials, ideal.ring());
        if *self.ring().domain() == Ground::Rationals {
            let mut verdict = |cell: &OnceLock<GroebnerBasis>| -> Result<Option<bool>> {
                let forms = modular_forms(ideal.modular_basis_in(cell, control)?, &polynomials, control)?;
                Ok(forms.map(|forms| forms.iter().all(Polynomial::is_zero)))
            };
            if let Some(first) = verdict(&ideal.known.modular_basis)?
                && verdict(&ideal.known.witness)? == Some(first)
            {
                return Ok(first);
            }
        }
        Ok(ideal.normal_forms(&polynomials, control)?.iter().all(Polynomial::is_zero))
    }

    pub fn contains(&self, other: &Self, control: &mut Control) -> Result<bool> {
        Ok(self.generators() == other.generators() || self.contains_all(other.generators(), control)?)
    }

    pub fn equals(&self, other: &Self, control: &mut Control) -> Result<bool> {
        if let (Some(own), Some(other)) = (self.known.basis.get(), other.known.basis.get()) {
            return Ok(own == other);
        }
        Ok(self.contains(other, control)? && other.contains(self, control)?)
    }

    /// Whether this is the whole ring.
    pub fn is_unit(&self, control: &mut Control) -> Result<bool> {
        self.contains_all(&[self.ring().one()], control)
    }
}

/// The normal forms modulo the prime of `basis`, unless it divides a denominator.
fn modular_forms(basis: &GroebnerBasis, polynomials: &[Polynomial], control: &Control) -> Result<Option<Vec<Finite>>> {
    let image = |f: &Polynomial| f.map_coefficients(basis.ring(), |c| basis.ring().domain().element(c));
    let images: Option<Vec<Finite>> = polynomials.iter().map(image).collect();
    images.map(|images| basis.normal_forms(&images, control)).transpose()
}

/// The same polynomials in a ring that differs at most in its order.
pub fn reordered(polynomials: &[Polynomial], ring: &Arc<Ring>) -> Vec<Polynomial> {
    polynomials
        .iter()
        .map(|f| if f.ring().order() == ring.order() { f.clone() } else { f.rename(ring, Some) })
        .collect()
}
