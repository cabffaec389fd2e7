//! Elimination of variables, and with it the preimages under ring maps.
//!
//! The order weighs the unwanted variables and is otherwise reverse lexicographic, which is the cheapest that
//! eliminates (Bayer and Stillman, "A theorem on refining division orders by the reverse lexicographic order", 1987).

use std::sync::Arc;

use itertools::Itertools;

use super::engine::Engine;
use super::homogeneous::{are_homogeneous, weight_for};
use super::{Ideal, Reduction};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::groebner::{GroebnerBasis, Scope};
use crate::poly::{Block, Polynomial, Ring, RingMap};

impl Ideal {
    /// The ideal, in the same ring, of the elements in which none of these variables occurs.
    pub fn eliminate(&self, variables: &[usize], control: &mut Control) -> Result<Self> {
        Self::computed(self.ring(), control, |engine| engine.eliminate(&engine.image(self)?, variables))
    }

    /// The preimage of this ideal of the map's target. A kernel is the preimage of zero, or of the target's relations.
    pub fn preimage(&self, source: &Arc<Ring>, map: &RingMap, control: &mut Control) -> Result<Self> {
        let (count, target) = (source.variable_count(), self.ring());
        if source.domain() != target.domain() {
            return Err(Error::invalid(
                "a kernel or preimage needs the same coefficients in the source and the target",
            ));
        }
        // With these weights the graph is homogeneous if the images are, and its equations are a Groebner basis.
        let images = source.variables().iter().map(|variable| map.apply(variable)).collect::<Result<Vec<_>>>()?;
        let own = images.iter().map(|image| Ok(weight_for(image)?.max(1))).collect::<Result<Vec<u32>>>()?;
        let product = Ring::weighted(*target.domain(), &[&own, target.weights()].concat(), &[])?;
        let embed = |f: &Polynomial| f.rename(&product, |variable| Some(count + variable));
        let graph = images.iter().enumerate().map(|(variable, image)| &product.variable(variable) - &embed(image));
        let graph = Self::new(&product, graph.chain(self.generators().iter().map(embed)).collect());
        let (unwanted, graded) = ((count..product.variable_count()).collect_vec(), source.with_order(&[]));
        Self::computed(source, control, |engine| {
            let preimage = engine.eliminate(&engine.image(&graph)?, &unwanted)?;
            let preimage = preimage.dehomogenized(&graded.over(engine.field.clone()), 0);
            let is_same_order = own.iter().all_equal() && source.weights().iter().all_equal();
            if is_same_order { Ok(preimage) } else { engine.reduced_basis(&preimage) }
        })
    }
}

impl Engine<'_, '_> {
    /// The reduced basis of the elements without these variables.
    pub fn eliminate(&mut self, ideal: &Reduction, variables: &[usize]) -> Result<Reduction> {
        if are_homogeneous(&ideal.polynomials) {
            return self.eliminate_from_forms(ideal, variables);
        }
        let basis = self.basis(ideal)?;
        let kept = (0..ideal.ring.variable_count()).filter(|variable| !variables.contains(variable)).collect_vec();
        if let Some(polynomials) = basis.change_order(&ideal.ring, &kept, self.control)? {
            return Ok(ideal.with(polynomials));
        }
        let closure = self.polynomials(&basis)?.homogenized()?;
        Ok(self.eliminate_from_forms(&closure, variables)?.dehomogenized(&ideal.ring, 0))
    }

    fn eliminate_from_forms(&mut self, ideal: &Reduction, variables: &[usize]) -> Result<Reduction> {
        let basis = self.eliminating_basis(ideal, variables)?;
        let polynomials = basis.polynomials_where(|lead| variables.iter().all(|&i| lead[i] == 0), self.control)?;
        Ok(Reduction { ring: basis.ring().clone(), polynomials }.reordered(&ideal.ring))
    }

    /// The basis of a homogeneous ideal in an order that eliminates these variables.
    pub fn eliminating_basis(&mut self, ideal: &Reduction, variables: &[usize]) -> Result<GroebnerBasis> {
        let weights = ideal.ring.weights().iter().enumerate();
        let weights = weights.map(|(variable, &weight)| if variables.contains(&variable) { weight } else { 0 });
        self.f4(&ideal.reordered(&ideal.ring.with_order(&[Block::Weights(weights.collect())])), Scope::WHOLE)
    }
}
