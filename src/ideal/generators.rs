//! Minimal generators of a homogeneous ideal, by linear algebra in one degree after another.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::basis::reordered;
use super::engine::up_to_scalars;
use super::homogeneous::are_homogeneous;
use super::{Ideal, Reduction, normalized};
use crate::arith::linear::Span;
use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{self, GroebnerBasis};
use crate::poly::{Polynomial, monomial};

impl Ideal {
    /// The same ideal with few generators: see [`Self::trimmed_generators`].
    pub fn trim(&self, control: &mut Control) -> Result<Self> {
        let generators = self.trimmed_generators(&Self::new(self.ring(), Vec::new()), control)?;
        Ok(self.generated_by(generators))
    }

    /// Generators modulo `relations`, by degree and then in ascending order. For homogeneous ideals they are minimal,
    /// and part of the reduced basis. Otherwise they are what is left of the given ones when each is reduced by those
    /// of lower degree, or the reduced basis where that is shorter.
    pub fn trimmed_generators(&self, relations: &Self, control: &mut Control) -> Result<Vec<Polynomial>> {
        let is_homogeneous = are_homogeneous(self.generators()) && are_homogeneous(relations.generators());
        let (ideal, relations) = if is_homogeneous { (self, relations) } else { (self.graded(), relations.graded()) };
        let ring = ideal.ring();
        let mut generators = up_to_scalars(ring, control, |engine| {
            let (image, relations) =
                (engine.images(ring, ideal.generators())?, engine.images(ring, relations.generators())?);
            groebner::sift(&image.ring, &relations.polynomials, &image.polynomials, engine.control)
        })?;
        if !is_homogeneous && generators.len() > 1 {
            let whole = if relations.generators().is_empty() { ideal.clone() } else { ideal.sum(relations) };
            let known = relations.modular_basis(control)?.leading_monomials();
            let is_new = |lead: &[u32]| !known.iter().any(|other| other == lead);
            let leads = whole.modular_basis(control)?.leading_monomials();
            if leads.iter().filter(|lead| is_new(lead)).count() < generators.len() {
                generators = whole.basis(control)?.iter().filter(|f| is_new(f.term(0).monomial)).cloned().collect();
            }
        }
        generators.sort_by_key(|f| monomial::weight(f.term(0).monomial, ring.weights()));
        Ok(reordered(&generators, self.ring()).iter().map(normalized).collect())
    }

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
