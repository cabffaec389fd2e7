//! The operations on ideals all run over a finite field. Over ZZ/p that is the answer; over QQ a whole operation is
//! repeated modulo several primes, and only its result is lifted.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::One;

use super::hilbert::{HilbertSeries, Size};
use super::homogeneous::{are_homogeneous, dehomogenize, homogenize};
use super::modular::needs_field;
use super::{Ideal, Reduction, reduce};
use crate::arith::{FiniteField, Ground};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{self, GroebnerBasis, Lifted, Scope, Tape, unlucky};
use crate::poly::monomial::divides;
use crate::poly::{Polynomial, Ring};

pub type Finite = Polynomial<FiniteField>;

/// One run of an operation, over one field.
pub struct Engine<'a, 'b> {
    pub field: FiniteField,
    pub control: &'a mut Control,
    tape: &'a mut Tape<'b>,
}

/// The polynomials of `ring` that an operation gives. They must not depend on any choice that it makes.
pub fn exactly(
    ring: &Arc<Ring>,
    control: &mut Control,
    operation: impl Fn(&mut Engine<'_, '_>) -> Result<Vec<Finite>> + Sync,
) -> Result<Vec<Lifted>> {
    match *ring.domain() {
        Ground::Integers => Err(needs_field()),
        Ground::Rationals => {
            groebner::lift(ring, control, |field, tape, control| operation(&mut Engine { field, control, tape }))
        }
        Ground::Modular(p) => {
            let results = Engine::run(FiniteField::prime(p), control, operation)?;
            Ok(results.iter().map(|f| Lifted { numerator: residues(f, ring), denominator: One::one() }).collect())
        }
    }
}

/// The same for monic polynomials, which over QQ come out with coprime integer coefficients.
pub fn up_to_scalars(
    ring: &Arc<Ring>,
    control: &mut Control,
    operation: impl Fn(&mut Engine<'_, '_>) -> Result<Vec<Finite>> + Sync,
) -> Result<Vec<Polynomial>> {
    Ok(exactly(ring, control, operation)?.into_iter().map(|lifted| lifted.numerator).collect())
}

/// A polynomial over a prime field, as an element of the user's ring over ZZ/p.
pub fn residues(f: &Finite, ring: &Arc<Ring>) -> Polynomial {
    f.map_coefficients(ring, |&residue| Some(i64::from(residue).into())).expect("every residue has an image")
}

impl Engine<'_, '_> {
    /// Runs an operation once.
    pub fn run<T>(
        field: FiniteField,
        control: &mut Control,
        operation: impl FnOnce(&mut Engine<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        operation(&mut Engine { field, control, tape: &mut Tape::Off })
    }

    pub fn images(&self, ring: &Ring, polynomials: &[Polynomial]) -> Result<Reduction> {
        let ring = ring.over(self.field.clone());
        let polynomials = polynomials.iter().map(|f| reduce(f, &ring).ok_or_else(unlucky)).collect::<Result<_>>()?;
        Ok(Reduction { ring, polynomials })
    }

    /// The non-zero generators of an ideal, in graded reverse lexicographic order.
    pub fn image(&self, ideal: &Ideal) -> Result<Reduction> {
        let graded = ideal.graded();
        let mut image = self.images(graded.ring(), graded.generators())?;
        image.polynomials.retain(|f| !f.is_zero());
        Ok(image)
    }

    /// F4 on the generators as they are.
    pub fn f4(&mut self, ideal: &Reduction, scope: Scope) -> Result<GroebnerBasis> {
        self.tape.basis(&ideal.ring, &ideal.polynomials, scope, self.control)
    }

    /// The Groebner basis. Degrees run away under an order that does not compare them first, unless the ideal is
    /// homogeneous; so such an order is reached from a graded one.
    pub fn basis(&mut self, ideal: &Reduction) -> Result<GroebnerBasis> {
        let ring = &ideal.ring;
        if ring.is_ordered_by_degree() || are_homogeneous(&ideal.polynomials) || ideal.has_coprime_leads() {
            return self.f4(ideal, Scope::WHOLE);
        }
        let graded = self.f4(&ideal.reordered(&ring.with_order(&[])), Scope::WHOLE)?;
        let start = self.polynomials(&graded)?.reordered(ring);
        if start.polynomials.iter().map(|f| f.term(0).monomial).eq(&graded.leading_monomials()) {
            return GroebnerBasis::known(ring, &start.polynomials);
        }
        if let Some(basis) = graded.change_order(ring, &(0..ring.variable_count()).collect_vec(), self.control)? {
            return GroebnerBasis::known(ring, &basis);
        }
        let closure = self.f4(&start.homogenized()?, Scope::WHOLE)?;
        let (leads, count) = (closure.leading_monomials(), ring.variable_count());
        let is_minimal = |lead: &[u32]| !leads.iter().any(|other| other != lead && divides(&other[..count], lead));
        let basis = closure.polynomials_where(is_minimal, self.control)?;
        GroebnerBasis::known(ring, &basis.iter().map(|f| dehomogenize(f, ring, 0)).collect_vec())
    }

    pub fn polynomials(&self, basis: &GroebnerBasis) -> Result<Reduction> {
        Ok(Reduction { ring: basis.ring().clone(), polynomials: basis.polynomials(self.control)? })
    }

    pub fn reduced_basis(&mut self, ideal: &Reduction) -> Result<Reduction> {
        let basis = self.basis(ideal)?;
        self.polynomials(&basis)
    }

    /// The ideal of the projective closure.
    pub fn closure(&mut self, ideal: &Reduction) -> Result<Reduction> {
        self.reduced_basis(ideal)?.homogenized()
    }
}

impl Reduction {
    pub fn with(&self, polynomials: Vec<Finite>) -> Self {
        Self { ring: self.ring.clone(), polynomials }
    }

    pub fn series(&self, control: &mut Control) -> Result<HilbertSeries> {
        HilbertSeries::of(&GroebnerBasis::new(&self.ring, &self.polynomials, control)?, control)
    }

    /// The dimension and degree of the affine scheme, unless it is empty.
    pub fn size(&self, control: &mut Control) -> Result<Option<Size>> {
        Ok(self.series(control)?.size())
    }

    pub fn renamed(&self, ring: &Arc<Ring<FiniteField>>, place: impl Fn(usize) -> usize) -> Self {
        let polynomials = self.polynomials.iter().map(|f| f.rename(ring, |variable| Some(place(variable)))).collect();
        Self { ring: ring.clone(), polynomials }
    }

    pub fn reordered(&self, ring: &Arc<Ring<FiniteField>>) -> Self {
        self.renamed(ring, |variable| variable)
    }

    /// Each polynomial on its own, in one more variable.
    pub fn homogenized(&self) -> Result<Self> {
        let ring = self.ring.homogenizing()?;
        Ok(Self { polynomials: self.polynomials.iter().map(|f| homogenize(f, &ring)).collect::<Result<_>>()?, ring })
    }

    /// See [`dehomogenize`].
    pub fn dehomogenized(&self, ring: &Arc<Ring<FiniteField>>, first: usize) -> Self {
        Self {
            ring: ring.clone(),
            polynomials: self.polynomials.iter().map(|f| dehomogenize(f, ring, first)).collect(),
        }
    }

    /// Then the polynomials are a Groebner basis already.
    fn has_coprime_leads(&self) -> bool {
        let leads = || self.polynomials.iter().filter_map(Polynomial::leading_term);
        (0..self.ring.variable_count()).all(|variable| leads().filter(|lead| lead.monomial[variable] > 0).count() <= 1)
    }
}
