//! Minimal generators of a homogeneous ideal, by linear algebra in one degree after another.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Ideal, Reduction};
use crate::arith::linear::Span;
use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::poly::{Polynomial, monomial};

impl Ideal {
    /// Some of the generators, which must be homogeneous, that generate minimally; in ascending degree.
    pub fn minimal_generators(&self, control: &mut Control) -> Result<Vec<Polynomial>> {
        let Reduction { ring, polynomials } = Reduction::new(self.ring(), self.generators(), control.random())?;
        let degree = |index: usize| monomial::weight(polynomials[index].term(0).monomial, ring.weights());
        let mut candidates: Vec<usize> = (0..polynomials.len()).filter(|&i| !polynomials[i].is_zero()).collect();
        candidates.sort_by_key(|&index| degree(index));
        let pick = |indices: &[usize]| indices.iter().map(|&index| polynomials[index].clone()).collect::<Vec<_>>();
        let mut kept: Vec<usize> = Vec::new();
        for indices in candidates.chunk_by(|&a, &b| degree(a) == degree(b)) {
            let mut remainders = pick(indices);
            if !kept.is_empty() {
                let lower = GroebnerBasis::up_to_degree(&ring, &pick(&kept), degree(indices[0]), control)?;
                remainders = lower.normal_forms(&remainders, control)?;
            }
            kept.extend(independent(ring.domain(), &remainders, control)?.into_iter().map(|place| indices[place]));
        }
        Ok(kept.into_iter().map(|index| self.generators()[index].clone()).collect())
    }
}

/// The places of the polynomials that are not in the span of those before them.
pub fn independent(
    field: &FiniteField,
    polynomials: &[Polynomial<FiniteField>],
    control: &Control,
) -> Result<Vec<usize>> {
    let monomials: IndexSet<&[u32], FxBuildHasher> =
        polynomials.iter().flat_map(Polynomial::terms).map(|term| term.monomial).collect();
    let mut span = Span::new(field.clone(), monomials.len());
    let mut places = Vec::new();
    for (place, f) in polynomials.iter().enumerate() {
        control.check()?;
        let mut vector = vec![field.zero(); monomials.len()];
        for term in f.terms() {
            vector[monomials.get_index_of(term.monomial).expect("every monomial was listed")] = *term.coefficient;
        }
        places.extend(span.insert(vector).then_some(place));
    }
    Ok(places)
}
