//! A polynomial ring modulo an ideal. Its elements are normal forms.

use super::Ideal;
use super::homogeneous::{are_homogeneous, weighted_degree};
use crate::control::Control;
use crate::error::Result;
use crate::poly::Polynomial;

/// Over a field, the Groebner basis waits until an element needs it: `Proj(R/I)` may never.
#[derive(Clone, Debug)]
pub struct QuotientRing {
    relations: Ideal,
    /// Polynomials of lower weight than this are in normal form.
    least_degree: u64,
}

impl QuotientRing {
    /// Over ZZ, this fails unless the relations have a monic Groebner basis.
    pub fn new(relations: Ideal, control: &mut Control) -> Result<Self> {
        if !relations.ring().domain().is_field() {
            relations.basis(control)?;
        }
        let degrees = relations.generators().iter().filter(|f| !f.is_zero()).map(weighted_degree);
        let least_degree = if are_homogeneous(relations.generators()) { degrees.min().unwrap_or(u64::MAX) } else { 0 };
        Ok(Self { relations, least_degree })
    }

    pub fn relations(&self) -> &Ideal {
        &self.relations
    }

    pub fn normal_form(&self, f: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        if f.is_zero() || weighted_degree(f) < self.least_degree {
            return Ok(f.clone());
        }
        self.relations.normal_form(f, control)
    }
}
