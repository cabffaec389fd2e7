//! Ideals in the user's polynomial rings, their invariants, and the operations on them. Operands belong to the same ring.

mod basis;
mod cells;
mod cofactors;
mod colon;
mod components;
mod division;
mod elimination;
mod engine;
mod generators;
mod graded;
mod hilbert;
mod homogeneous;
mod integers;
mod modular;
mod quotient_ring;
mod smooth;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use itertools::Itertools;
use num_bigint::BigInt;

pub use cells::Cell;
pub use division::{Division, divide, divide_by, normalized};
pub use engine::{Engine, Finite, residues};
pub use generators::independent;
pub use graded::{GradedSeries, HilbertPolynomial, Terms};
pub use hilbert::{HilbertSeries, Size};
pub use homogeneous::{dehomogenize, homogenize};
pub use modular::{Reduction, reduce};
pub use quotient_ring::QuotientRing;
pub use smooth::Points;

use self::basis::reordered;
use self::homogeneous::are_homogeneous;
use crate::arith::binomial;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::poly::{Polynomial, Ring};

/// Clones share what is known.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Arc<Ring>,
    generators: Arc<[Polynomial]>,
    known: Arc<Known>,
}

#[derive(Debug, Default)]
struct Known {
    basis: OnceLock<Arc<[Polynomial]>>,
    modular_basis: OnceLock<GroebnerBasis>,
    /// Over QQ, the basis modulo a second prime.
    witness: OnceLock<GroebnerBasis>,
    /// The same ideal in graded reverse lexicographic order, if the ring has another.
    graded: OnceLock<Option<Ideal>>,
    /// What the layers above have found out, one value of each type.
    findings: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl Ideal {
    pub fn new(ring: &Arc<Ring>, generators: Vec<Polynomial>) -> Self {
        Self { ring: ring.clone(), generators: generators.into(), known: Arc::default() }
    }

    /// The ideal whose reduced basis in graded reverse lexicographic order an operation gives. That basis becomes
    /// its generators.
    pub fn computed(
        ring: &Arc<Ring>,
        control: &mut Control,
        operation: impl Fn(&mut Engine<'_, '_>) -> Result<Reduction> + Sync,
    ) -> Result<Self> {
        let graded = graded_ring(ring).unwrap_or_else(|| ring.clone());
        let basis = engine::up_to_scalars(&graded, control, |engine| Ok(operation(engine)?.polynomials))?;
        let generators: Arc<[Polynomial]> = basis.into();
        let known = Known { basis: generators.clone().into(), ..Known::default() };
        let ideal = Self { ring: graded, generators, known: Arc::new(known) };
        if Arc::ptr_eq(ring, &ideal.ring) {
            return Ok(ideal);
        }
        let generators = reordered(&ideal.generators, ring).iter().map(normalized).collect();
        Ok(Self {
            ring: ring.clone(),
            generators,
            known: Arc::new(Known { graded: Some(ideal).into(), ..Known::default() }),
        })
    }

    /// The same ideal with other generators. Its bases are still known, but a finding may depend on the generators.
    fn generated_by(&self, generators: Vec<Polynomial>) -> Self {
        let Known { basis, modular_basis, witness, graded, findings: _ } = &*self.known;
        let twin = |twin: &Self| twin.generated_by(reordered(&generators, &twin.ring));
        let known = Known {
            basis: basis.clone(),
            modular_basis: modular_basis.clone(),
            witness: witness.clone(),
            graded: graded.get().map_or_else(OnceLock::new, |graded| graded.as_ref().map(twin).into()),
            findings: Mutex::default(),
        };
        Self { ring: self.ring.clone(), generators: generators.into(), known: Arc::new(known) }
    }

    /// The same ideal in graded reverse lexicographic order, where all that does not depend on the order is cheapest.
    pub fn graded(&self) -> &Self {
        let twin = || graded_ring(&self.ring).map(|ring| Self::new(&ring, reordered(&self.generators, &ring)));
        // Over ZZ, whether there is a monic basis depends on the order.
        self.known.graded.get_or_init(|| self.ring.domain().is_field().then(twin).flatten()).as_ref().unwrap_or(self)
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.ring
    }

    /// The value of this type that stays with the ideal, made on first use. It must not hold the ideal itself.
    pub fn remembered<T: Any + Send + Sync>(&self, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let findings = || self.known.findings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = findings().iter().find_map(|finding| finding.clone().downcast().ok()) {
            return Ok(found);
        }
        let made = Arc::new(make()?);
        findings().push(made.clone());
        Ok(made)
    }

    /// As they were given, zeros included.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// Fails with the name of the first generator that is not homogeneous.
    pub fn check_homogeneous(&self) -> Result<()> {
        const SHOWN: usize = 200;
        let Some(generator) = self.generators.iter().find(|f| !f.is_homogeneous()) else { return Ok(()) };
        let mut generator = generator.to_string();
        if let Some((cut, _)) = generator.match_indices(' ').find(|(place, _)| *place > SHOWN) {
            generator.replace_range(cut.., " ...");
        }
        Err(Error::NotHomogeneous { generator })
    }

    pub fn sum(&self, other: &Self) -> Self {
        Self::new(&self.ring, [self.generators(), other.generators()].concat())
    }

    /// The products of each generator with all those of `other` in turn.
    pub fn product(&self, other: &Self, control: &Control) -> Result<Self> {
        check_generator_count(BigInt::from(self.generators.len()) * other.generators.len())?;
        let pairs = self.generators.iter().cartesian_product(other.generators());
        let products = pairs.map(|(f, g)| control.check().and_then(|()| f.times(g)));
        Ok(Self::new(&self.ring, products.collect::<Result<_>>()?))
    }

    /// The monomials in the generators, in lexicographic order.
    pub fn power(&self, exponent: usize, control: &Control) -> Result<Self> {
        let generators = self.generators();
        match generators {
            [] if exponent > 0 => return Ok(self.clone()),
            [f] => return Ok(Self::new(&self.ring, vec![f.pow(exponent as u64)?])),
            _ => check_generator_count(binomial(exponent.saturating_add(generators.len()).max(1) - 1, exponent))?,
        }
        // Each product comes with the place of its last factor.
        let mut products = vec![(0, self.ring.one())];
        for _ in 0..exponent {
            let longer = products.iter().flat_map(|(last, f)| (*last..generators.len()).map(move |next| (next, f)));
            let longer = longer.map(|(next, f)| control.check().and_then(|()| Ok((next, f.times(&generators[next])?))));
            products = longer.collect::<Result<_>>()?;
        }
        Ok(Self::new(&self.ring, products.into_iter().map(|(_, f)| f).collect()))
    }

    /// The series of the quotient by the leading monomials, graded by the ring's weights.
    pub fn hilbert_series(&self, control: &mut Control) -> Result<HilbertSeries> {
        let ideal = if are_homogeneous(&self.generators) { self.graded() } else { self };
        HilbertSeries::new(&ideal.modular_basis(control)?.leading_monomials(), self.ring.weights(), control)
    }

    /// The dimension and degree of the affine scheme, unless it is empty.
    pub fn size(&self, control: &mut Control) -> Result<Option<Size>> {
        // Only an order that compares degrees first has the right degree in its leading monomials.
        Ok(self.graded().hilbert_series(control)?.size())
    }
}

/// The ring in graded reverse lexicographic order, if it has another.
fn graded_ring(ring: &Ring) -> Option<Arc<Ring>> {
    Some(ring.with_order(&[])).filter(|graded| graded.order() != ring.order())
}

fn check_generator_count(count: BigInt) -> Result<()> {
    const MAX_GENERATORS: usize = 5_000_000;
    if count > MAX_GENERATORS.into() {
        return Err(Error::limit(format!("a product of ideals is limited to {MAX_GENERATORS} generators")));
    }
    Ok(())
}
