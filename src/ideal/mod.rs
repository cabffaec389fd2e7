//! Ideals in the user's polynomial rings, and their invariants.

mod generators;
mod hilbert;
mod modular;

use std::sync::{Arc, OnceLock};

pub use generators::independent;
pub use hilbert::{HilbertSeries, Size};
pub use modular::{Reduction, reduce};

use crate::arith::Ground;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::poly::{Polynomial, Ring};

/// Clones share the Groebner basis, once it is known.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Arc<Ring>,
    generators: Arc<[Polynomial]>,
    modular_basis: Arc<OnceLock<GroebnerBasis>>,
}

impl Ideal {
    pub fn new(ring: &Arc<Ring>, generators: Vec<Polynomial>) -> Self {
        Self { ring: ring.clone(), generators: generators.into(), modular_basis: Arc::default() }
    }

    pub fn ring(&self) -> &Arc<Ring> {
        &self.ring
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

    /// The Groebner basis over ZZ/p. Over QQ it is taken modulo a random prime, and shows the leading monomials.
    pub fn modular_basis(&self, control: &mut Control) -> Result<&GroebnerBasis> {
        if let Some(basis) = self.modular_basis.get() {
            return Ok(basis);
        }
        let Reduction { ring, polynomials } = Reduction::new(&self.ring, &self.generators, control.random())?;
        let basis = GroebnerBasis::new(&ring, &polynomials, control)?;
        Ok(self.modular_basis.get_or_init(|| basis))
    }

    /// The series of the quotient by the leading monomials, graded by the ring's weights.
    pub fn hilbert_series(&self, control: &mut Control) -> Result<HilbertSeries> {
        let leading = self.modular_basis(control)?.leading_monomials();
        HilbertSeries::new(&leading, self.ring.weights(), control)
    }

    /// The dimension and degree of the affine scheme, unless it is empty.
    pub fn size(&self, control: &mut Control) -> Result<Option<Size>> {
        // Only an order that compares degrees first has the right degree in its leading monomials.
        if !self.ring.is_ordered_by_degree() && self.check_homogeneous().is_err() {
            let ring: Arc<Ring<Ground>> = self.ring.with_order(&[]);
            return Self::new(&ring, self.generators.iter().map(|f| f.rename(&ring, Some)).collect()).size(control);
        }
        Ok(self.hilbert_series(control)?.size())
    }
}
