//! Groebner bases over finite fields, by F4.
//!
//! `f4` is the main loop. A round takes `pairs`, lays out a `matrix` by `symbolic` preprocessing, and finds its
//! `echelon` form with the vector `kernel`s; the new rows become `element`s of the `basis`.

mod basis;
mod echelon;
mod element;
mod f4;
mod kernel;
mod linear_algebra;
mod matrix;
mod packing;
mod pairs;
mod symbolic;
mod table;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::sync::Arc;

use self::basis::Basis;
use self::element::Element;
use self::kernel::Kernel;
use self::packing::Packing;
use self::symbolic::Preprocessor;
use crate::arith::FiniteField;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Ring};

/// A minimal Groebner basis. It stays packed, and its tails are reduced only when its polynomials are asked for.
#[derive(Clone, Debug)]
pub struct GroebnerBasis {
    ring: Arc<Ring<FiniteField>>,
    basis: Basis,
}

impl GroebnerBasis {
    pub fn new(
        ring: &Arc<Ring<FiniteField>>,
        generators: &[Polynomial<FiniteField>],
        control: &mut Control,
    ) -> Result<Self> {
        Self::up_to_degree(ring, generators, u64::MAX, control)
    }

    /// For homogeneous generators, the part of the basis up to a degree, which is measured by the ring's weights.
    pub fn up_to_degree(
        ring: &Arc<Ring<FiniteField>>,
        generators: &[Polynomial<FiniteField>],
        degree: u64,
        control: &mut Control,
    ) -> Result<Self> {
        let basis =
            Packing::widening(ring.order(), |packing| f4::F4::new(ring, packing).run(generators, degree, control))?;
        Ok(Self { ring: ring.clone(), basis })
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
        let leads: Vec<Polynomial<FiniteField>> =
            self.leading_monomials().into_iter().map(|monomial| self.ring.term(1, monomial)).collect();
        Ok(leads.iter().zip(self.normal_forms(&leads, control)?).map(|(lead, remainder)| lead - &remainder).collect())
    }

    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<FiniteField>],
        control: &Control,
    ) -> Result<Vec<Polynomial<FiniteField>>> {
        let kernel = Kernel::new(self.ring.domain());
        Packing::widening(self.ring.order(), |packing| {
            let basis = self.repacked(packing)?;
            let places = || (0..polynomials.len()).filter(|&place| !polynomials[place].is_zero());
            let targets: Vec<Element> =
                places().map(|place| Element::new(&polynomials[place], &basis.packing)).collect::<Result<_>>()?;
            let mut preprocessor = Preprocessor::new(&basis);
            targets.iter().for_each(|target| preprocessor.add_target(target, &target.lead));
            let matrix = preprocessor.finish(control)?;
            let (mut forms, mut places) = (vec![self.ring.zero(); polynomials.len()], places());
            linear_algebra::remainders(&matrix, &kernel, control, |row| {
                let place = places.next().expect("there is a row for each target");
                let terms = row.into_iter().enumerate().map(|(column, entry)| (matrix.free_monomial(column), entry));
                let monic = element::unpack(&self.ring, &basis.packing, terms)?;
                forms[place] = monic.scale(polynomials[place].term(0).coefficient);
                Ok(())
            })?;
            Ok(forms)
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
