//! Groebner bases over finite fields, by F4.
//!
//! `f4` is the main loop. A round takes `pairs`, lays out a `matrix` by `symbolic` preprocessing, and finds its
//! `echelon` form with the vector `kernel`s; the new rows become `element`s of the `basis`. To `lift` a result to
//! QQ, a `trace` of the rounds is replayed modulo further primes.

mod basis;
mod echelon;
mod element;
mod f4;
mod fglm;
mod kernel;
mod lift;
mod linear_algebra;
mod matrix;
mod packing;
mod pairs;
mod relations;
mod symbolic;
mod table;
#[cfg(test)]
mod tests;
mod trace;

use std::borrow::Cow;
use std::sync::Arc;

pub use self::f4::Scope;
pub use self::lift::{Lifted, lift};
pub use self::relations::Relations;
pub use self::trace::{Tape, unlucky};

use self::basis::Basis;
use self::element::Element;
use self::f4::F4;
use self::kernel::Kernel;
use self::matrix::Matrix;
use self::packing::Packing;
use self::symbolic::Preprocessor;
use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Ring};

/// A minimal Groebner basis. It stays packed, and its tails are reduced only when its polynomials are asked for.
#[derive(Clone, Debug)]
pub struct GroebnerBasis {
    ring: Arc<Ring<FiniteField>>,
    basis: Basis,
}

/// What tells the monomials of a row of remainders.
struct Columns<'a> {
    matrix: &'a Matrix<'a>,
    packing: &'a Packing,
}

impl GroebnerBasis {
    pub fn new(
        ring: &Arc<Ring<FiniteField>>,
        generators: &[Polynomial<FiniteField>],
        control: &mut Control,
    ) -> Result<Self> {
        Self::within(ring, generators, Scope::WHOLE, control)
    }

    /// For homogeneous generators, the part of the basis up to a degree, which is measured by the ring's weights.
    pub fn up_to_degree(
        ring: &Arc<Ring<FiniteField>>,
        generators: &[Polynomial<FiniteField>],
        degree: u64,
        control: &mut Control,
    ) -> Result<Self> {
        Self::within(ring, generators, Scope { degree, ..Scope::WHOLE }, control)
    }

    fn within(
        ring: &Arc<Ring<FiniteField>>,
        generators: &[Polynomial<FiniteField>],
        scope: Scope,
        control: &mut Control,
    ) -> Result<Self> {
        let basis = Packing::widening(ring.order(), |packing| F4::new(ring, packing, scope).run(generators, control))?;
        Ok(Self { ring: ring.clone(), basis })
    }

    /// From non-zero polynomials that are known to be a Groebner basis, though perhaps not a minimal one.
    pub fn known(ring: &Arc<Ring<FiniteField>>, polynomials: &[Polynomial<FiniteField>]) -> Result<Self> {
        let mut ascending: Vec<&Polynomial<FiniteField>> = polynomials.iter().collect();
        ascending.sort_by(|f, g| ring.order().compare(f.term(0).monomial, g.term(0).monomial));
        Packing::widening(ring.order(), |packing| {
            let mut basis = Basis::new(packing);
            for f in &ascending {
                let element = Element::new(f, &basis.packing)?;
                if basis.reducer(&element.lead).is_none() {
                    basis.push(element);
                }
            }
            Ok(Self { ring: ring.clone(), basis })
        })
    }

    pub fn ring(&self) -> &Arc<Ring<FiniteField>> {
        &self.ring
    }

    /// The minimal generators of the initial ideal, in ascending order.
    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        let (basis, packing) = (&self.basis, &self.basis.packing);
        let mut leads: Vec<&[u64]> = basis.minimal().iter().map(|&index| basis.lead(index)).collect();
        leads.sort_unstable_by(|a, b| packing.compare(a, b));
        leads.into_iter().map(|lead| packing.exponents(lead).collect()).collect()
    }

    /// The reduced basis, monic and in ascending order.
    pub fn polynomials(&self, control: &Control) -> Result<Vec<Polynomial<FiniteField>>> {
        self.polynomials_where(|_| true, control)
    }

    /// The part of the reduced basis whose leading monomials pass a test.
    pub fn polynomials_where(
        &self,
        is_wanted: impl Fn(&[u32]) -> bool,
        control: &Control,
    ) -> Result<Vec<Polynomial<FiniteField>>> {
        let wanted = self.leading_monomials().into_iter().filter(|monomial| is_wanted(monomial));
        let leads: Vec<Polynomial<FiniteField>> = wanted.map(|monomial| self.ring.term(1, monomial)).collect();
        Ok(leads.iter().zip(self.normal_forms(&leads, control)?).map(|(lead, remainder)| lead - &remainder).collect())
    }

    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<FiniteField>],
        control: &Control,
    ) -> Result<Vec<Polynomial<FiniteField>>> {
        let mut forms = vec![self.ring.zero(); polynomials.len()];
        self.remainders(polynomials, control, |place, row, Columns { matrix, packing }| {
            let terms = row.into_iter().enumerate().map(|(column, entry)| (matrix.free_monomial(column), entry));
            forms[place] = element::unpack(&self.ring, packing, terms)?;
            Ok(())
        })?;
        Ok(forms)
    }

    /// Hands over the normal form of each polynomial that is not zero, with its place, as a row on common columns.
    fn remainders(
        &self,
        polynomials: &[Polynomial<FiniteField>],
        control: &Control,
        mut take: impl FnMut(usize, Vec<u32>, Columns<'_>) -> Result<()>,
    ) -> Result<()> {
        let (field, kernel) = (self.ring.domain(), Kernel::new(self.ring.domain()));
        Packing::widening(self.ring.order(), |packing| {
            let basis = self.repacked(packing)?;
            let places = || (0..polynomials.len()).filter(|&place| !polynomials[place].is_zero());
            let targets: Vec<Element> =
                places().map(|place| Element::new(&polynomials[place], &basis.packing)).collect::<Result<_>>()?;
            let mut preprocessor = Preprocessor::new(&basis);
            targets.iter().for_each(|target| preprocessor.add_target(target, &target.lead));
            let (matrix, mut places) = (preprocessor.finish(control)?, places());
            linear_algebra::remainders(&matrix, &kernel, control, |mut row| {
                let place = places.next().expect("there is a row for each target");
                let scale = polynomials[place].term(0).coefficient;
                row.iter_mut().filter(|entry| **entry != 0).for_each(|entry| *entry = field.mul(entry, scale));
                take(place, row, Columns { matrix: &matrix, packing: &basis.packing })
            })
        })
    }

    fn repacked(&self, packing: Packing) -> Result<Cow<'_, Basis>> {
        let own = &self.basis.packing;
        if packing.bits() <= own.bits() {
            return if packing.bits() == own.bits() {
                Ok(Cow::Borrowed(&self.basis))
            } else {
                Err(Error::ExponentOverflow)
            };
        }
        let mut basis = Basis::new(packing);
        for &index in self.basis.minimal() {
            let polynomial = element::unpack(&self.ring, own, self.basis.element(index).terms())?;
            basis.push(Element::new(&polynomial, &basis.packing)?);
        }
        Ok(Cow::Owned(basis))
    }
}

/// Monic polynomials, in ascending order, that generate the same ideal as `generators` modulo the `relations`. If
/// all are homogeneous, these generate minimally and belong to the reduced basis.
pub fn sift(
    ring: &Arc<Ring<FiniteField>>,
    relations: &[Polynomial<FiniteField>],
    generators: &[Polynomial<FiniteField>],
    control: &mut Control,
) -> Result<Vec<Polynomial<FiniteField>>> {
    Packing::widening(ring.order(), |packing| {
        let mut left = F4::new(ring, packing.clone(), Scope::WHOLE).sift(relations, generators, control)?;
        left.sort_by(|f, g| packing.compare(&f.lead, &g.lead));
        left.iter().map(|element| element::unpack(ring, &packing, element.terms())).collect()
    })
}
