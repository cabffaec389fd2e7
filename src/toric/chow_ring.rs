//! The rational Chow ring of a complete simplicial toric variety: the polynomials in the boundary divisors, modulo the
//! Stanley-Reisner ideal and the divisors of the characters (Danilov, 1978). That of a product is the tensor product,
//! so a polynomial is reduced one factor at a time.

use std::cell::RefCell;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::intersection::Word;
use super::product::Factor;
use super::standard_monomials::{Combination, StandardMonomials};
use super::{Face, Variety};
use crate::arith::{Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Ring, Sum};

pub struct ChowRing {
    pub(super) variety: Arc<Variety>,
    polynomials: Arc<Ring>,
    primitive_collections: Vec<Face>,
    /// For each factor, what is known so far.
    bases: Vec<RefCell<StandardMonomials>>,
}

/// The most exponents that a list of monomials may hold, which is 2 GB of them.
const MAX_EXPONENTS: usize = 1 << 29;

/// Refuses `count` monomials of a ring if they would not fit in memory.
pub fn check_monomials(count: usize, ring: &Ring) -> Result<()> {
    let limit = MAX_EXPONENTS / (ring.variable_count() + 16);
    if count > limit {
        return Err(Error::limit(format!("this needs more than {limit} monomials, the limit for so many rays")));
    }
    Ok(())
}

/// The product of the variables with these numbers.
pub fn monomial(ring: &Arc<Ring>, word: &[usize]) -> Polynomial {
    let mut exponents = vec![0; ring.variable_count()];
    word.iter().for_each(|&ray| exponents[ray] += 1);
    ring.term(Rational::ONE, exponents)
}

impl Variety {
    /// The products of the variables of `ring` whose rays lie in no cone together.
    pub fn stanley_reisner_ideal(&self, ring: &Arc<Ring>, control: &Control) -> Result<Vec<Polynomial>> {
        let collections = self.primitive_collections(control)?;
        check_monomials(collections.len(), ring)?;
        Ok(collections.iter().map(|rays| monomial(ring, rays)).collect())
    }

    /// For each maximal cone, the product of the variables of the other rays.
    pub fn irrelevant_ideal(&self, ring: &Arc<Ring>) -> Result<Vec<Polynomial>> {
        let cones = self.maximal_cones()?;
        check_monomials(cones.len(), ring)?;
        let outside = |cone: &Word| (0..self.rays().len()).map(|ray| u32::from(!cone.contains(&ray))).collect();
        Ok(cones.iter().map(|cone| ring.term(Rational::ONE, outside(cone))).collect())
    }

    /// Fails, with the reason, unless classes can be multiplied.
    pub fn check_chow_ring(&self) -> Result<()> {
        let lack = match (self.is_complete(), self.is_simplicial()) {
            (true, true) => return Ok(()),
            (true, false) => "not simplicial",
            (false, true) => "not complete",
            (false, false) => "neither complete nor simplicial",
        };
        Err(Error::invalid(format!("the fan is {lack}, so its classes form Chow groups, with no product and no ring")))
    }
}

impl ChowRing {
    /// There is one name for each ray.
    pub fn new(variety: Arc<Variety>, names: Vec<String>, control: &Control) -> Result<Self> {
        variety.check_chow_ring()?;
        let polynomials = Ring::standard(Ground::Rationals, names);
        let primitive_collections = variety.primitive_collections(control)?;
        check_monomials(primitive_collections.len(), &polynomials)?;
        let bases = variety.factors.iter().map(|factor| StandardMonomials::new(factor.fan.clone()).into()).collect();
        Ok(Self { variety, polynomials, primitive_collections, bases })
    }

    pub fn variety(&self) -> &Variety {
        &self.variety
    }

    pub fn polynomials(&self) -> &Arc<Ring> {
        &self.polynomials
    }

    /// Generators of the ideal. Nothing here needs them.
    pub fn relations(&self) -> Vec<Polynomial> {
        let rays = self.variety.rays();
        let character =
            |place: usize| self.polynomials.linear_form(rays.iter().map(|ray| ray[place].rational().clone()));
        let non_faces = self.primitive_collections.iter().map(|rays| monomial(&self.polynomials, rays));
        non_faces.chain((0..self.variety.dimension()).map(character)).collect()
    }

    /// The normal form for the graded reverse lexicographic order.
    pub fn reduce(&self, class: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        let mut class = class.clone();
        for (factor, basis) in self.variety.factors.iter().zip(&self.bases) {
            class = self.reduce_in(factor, &mut basis.borrow_mut(), class, control)?;
        }
        Ok(class)
    }

    fn reduce_in(
        &self,
        factor: &Factor,
        basis: &mut StandardMonomials,
        class: Polynomial,
        control: &mut Control,
    ) -> Result<Polynomial> {
        // Terms that differ only in this factor, and not in degree, cost one linear system together.
        let mut batches: IndexMap<(usize, Vec<u32>), Combination, FxBuildHasher> = IndexMap::default();
        let mut kept: Vec<usize> = Vec::with_capacity(class.term_count());
        let mut word = Word::new();
        for (index, term) in class.terms().enumerate() {
            if !spell(factor, term.monomial, &mut word) {
                continue;
            }
            if basis.is_standard(&word, control)? {
                kept.push(index);
            } else if !factor.fan.star(&word).is_clear() {
                let mut rest = term.monomial.to_vec();
                factor.rays.iter().for_each(|&ray| rest[ray] = 0);
                batches.entry((word.len(), rest)).or_default().push((word.clone(), term.coefficient.clone()));
            }
        }
        if kept.len() == class.term_count() {
            return Ok(class);
        }
        let mut sum = Sum::with_capacity(&self.polynomials, kept.len());
        let mut count = kept.len();
        kept.into_iter()
            .map(|index| class.term(index))
            .for_each(|term| sum.add_term(term.coefficient.clone(), term.monomial));
        for ((degree, rest), terms) in batches {
            for (word, coefficient) in basis.reduce(degree, &terms, control)? {
                let mut monomial = rest.clone();
                word.iter().for_each(|&ray| monomial[factor.rays[ray]] += 1);
                sum.add_term(coefficient, &monomial);
                count += 1;
            }
            check_monomials(count, &self.polynomials)?;
        }
        Ok(sum.finish())
    }

    /// The normal form of a product. With many rays most pairs of terms do not meet, and those are never written out.
    pub fn product(&self, a: &Polynomial, b: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        let (short, long) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
        let support = |monomial: &[u32]| -> Word { (0..monomial.len()).filter(|&ray| monomial[ray] > 0).collect() };
        let degree = |monomial: &[u32]| crate::poly::monomial::total_degree(monomial) as usize;
        let shapes: Vec<(usize, Word)> =
            long.terms().map(|term| (degree(term.monomial), support(term.monomial))).collect();
        let mut sum = Sum::with_capacity(&self.polynomials, long.term_count());
        let mut monomial = vec![0; self.polynomials.variable_count()];
        for left in short.terms() {
            control.check()?;
            let room = self.variety.dimension().saturating_sub(degree(left.monomial));
            let near = self.neighbours(&support(left.monomial));
            for (right, (degree, rays)) in long.terms().zip(&shapes) {
                if *degree <= room && rays.iter().all(|&ray| near[ray]) {
                    monomial.copy_from_slice(left.monomial);
                    rays.iter().for_each(|&ray| monomial[ray] += right.monomial[ray]);
                    sum.add_term(left.coefficient * right.coefficient, &monomial);
                }
            }
            check_monomials(sum.term_count(), &self.polynomials)?;
        }
        self.reduce(&sum.finish(), control)
    }

    /// The rays that lie in a cone together with all of these.
    fn neighbours(&self, rays: &[usize]) -> FixedBitSet {
        let mut near = FixedBitSet::with_capacity(self.polynomials.variable_count());
        for factor in &self.variety.factors {
            near.extend(factor.fan.neighbours(&factor.restrict(rays)).ones().map(|ray| factor.rays[ray]));
        }
        near
    }

    /// The degree of the part of dimension zero. The class need not be in normal form.
    pub fn integral(&self, class: &Polynomial, control: &Control) -> Result<Rational> {
        let (mut sum, mut word) = (Rational::ZERO, Word::new());
        'terms: for term in class.terms() {
            let mut value = term.coefficient.clone();
            for (factor, basis) in self.variety.factors.iter().zip(&self.bases) {
                if !spell(factor, term.monomial, &mut word) || word.len() < factor.fan.dimension {
                    continue 'terms;
                }
                value = &value * &basis.borrow_mut().intersections.degree(word.clone(), control)?;
            }
            sum = &sum + &value;
        }
        Ok(sum)
    }

    /// The class of the closure of the orbit that belongs to a cone.
    pub fn orbit_closure(&self, face: &[usize], control: &mut Control) -> Result<Polynomial> {
        self.reduce(&monomial(&self.polynomials, face).scale(self.variety.multiplicity(face).rational()), control)
    }

    #[cfg(test)]
    pub fn without_cells(self) -> Self {
        Self { bases: self.bases.into_iter().map(|basis| basis.into_inner().without_cells().into()).collect(), ..self }
    }
}

/// Writes a factor's part of a monomial as a word, unless its degree exceeds the dimension and so makes it zero.
fn spell(factor: &Factor, monomial: &[u32], word: &mut Word) -> bool {
    word.clear();
    for (own, &ray) in factor.rays.iter().enumerate() {
        let length = word.len() + monomial[ray] as usize;
        if length > factor.fan.dimension {
            return false;
        }
        word.resize(length, own);
    }
    true
}
