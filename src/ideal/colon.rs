//! Intersections, quotients and saturations.
//!
//! All are done on homogeneous ideals. Others are replaced by the ideals of their projective closures: the result is
//! then a closure too, and its reduced basis stays one when the new variable is set to one.

use std::sync::Arc;

use itertools::Itertools;

use super::engine::{Engine, Finite};
use super::homogeneous::{are_homogeneous, weight_for, weighted_degree};
use super::{Ideal, Reduction};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Scope};
use crate::poly::{Block, Polynomial, Ring, RingMap};

/// So many powers of an element are tried on a partial saturation, before the saturation by that element is computed.
const POWERS: usize = 4;

impl Ideal {
    pub fn intersect(&self, other: &Self, control: &mut Control) -> Result<Self> {
        Self::intersection(self.ring(), &[self.clone(), other.clone()], control)
    }

    /// The intersection of any number of ideals of a ring.
    pub fn intersection(ring: &Arc<Ring>, ideals: &[Self], control: &mut Control) -> Result<Self> {
        let unit = Self::new(ring, vec![ring.one()]);
        let (first, others) = if ideals.len() > 1 { (&ideals[0], &ideals[1..]) } else { (&unit, ideals) };
        Self::computed(ring, control, |engine| {
            others.iter().try_fold(engine.image(first)?, |part, ideal| engine.intersect(&part, &engine.image(ideal)?))
        })
    }

    /// The elements that multiply `other` into this ideal.
    pub fn quotient(&self, other: &Self, control: &mut Control) -> Result<Self> {
        Self::computed(self.ring(), control, |engine| engine.quotient(&engine.image(self)?, &engine.image(other)?))
    }

    /// The elements that multiply some power of `other` into this ideal.
    pub fn saturate(&self, other: &Self, control: &mut Control) -> Result<Self> {
        Self::computed(self.ring(), control, |engine| engine.saturate(&engine.image(self)?, &engine.image(other)?))
    }

    pub fn saturate_by(&self, f: &Polynomial, control: &mut Control) -> Result<Self> {
        self.saturate(&Self::new(self.ring(), vec![f.clone()]), control)
    }
}

/// These take non-zero generators in graded reverse lexicographic order, and give reduced bases.
impl Engine<'_, '_> {
    pub fn intersect(&mut self, a: &Reduction, b: &Reduction) -> Result<Reduction> {
        if !are_homogeneous(&a.polynomials) || !are_homogeneous(&b.polynomials) {
            let (first, second) = (self.closure(a)?, self.closure(b)?);
            return Ok(self.intersect(&first, &second)?.dehomogenized(&a.ring, 0));
        }
        self.multiplied_into(a, &a.ring.one(), b, &[])
    }

    pub fn quotient(&mut self, ideal: &Reduction, by: &Reduction) -> Result<Reduction> {
        if !are_homogeneous(&ideal.polynomials) || !are_homogeneous(&by.polynomials) {
            let closure = self.closure(ideal)?;
            return Ok(self.quotient(&closure, &by.homogenized()?)?.dehomogenized(&ideal.ring, 0));
        }
        let basis = self.basis(ideal)?;
        let mut quotient = ideal.with(vec![ideal.ring.one()]);
        for g in simplest_first(by) {
            if !self.annihilates(g, 1, &quotient, &basis)? {
                quotient = self.multiplied_into(&quotient, g, ideal, &ideal.polynomials)?;
            }
        }
        Ok(quotient)
    }

    pub fn saturate(&mut self, ideal: &Reduction, by: &Reduction) -> Result<Reduction> {
        if !are_homogeneous(&ideal.polynomials) || !are_homogeneous(&by.polynomials) {
            let closure = self.closure(ideal)?;
            return Ok(self.saturate(&closure, &by.homogenized()?)?.dehomogenized(&ideal.ring, 0));
        }
        let elements = simplest_first(by);
        let Some((first, others)) = elements.split_first() else { return Ok(ideal.with(vec![ideal.ring.one()])) };
        let mut saturation = self.saturate_by(ideal, first)?;
        if others.is_empty() {
            return Ok(saturation);
        }
        let basis = self.basis(ideal)?;
        for g in others {
            if self.annihilates(g, POWERS, &saturation, &basis)? {
                continue;
            }
            let own = self.saturate_by(ideal, g)?;
            if !self.annihilates(g, 0, &saturation, &GroebnerBasis::known(&own.ring, &own.polynomials)?)? {
                saturation = self.intersect(&saturation, &own)?;
            }
        }
        Ok(saturation)
    }

    /// Whether `g` to the given power multiplies `ideal` into the ideal of `basis`.
    fn annihilates(&self, g: &Finite, power: usize, ideal: &Reduction, basis: &GroebnerBasis) -> Result<bool> {
        let mut rest = basis.normal_forms(&ideal.polynomials, self.control)?;
        for _ in 0..power {
            let products = rest.iter().filter(|f| !f.is_zero()).map(|f| f.times(g)).collect::<Result<Vec<Finite>>>()?;
            rest = basis.normal_forms(&products, self.control)?;
        }
        Ok(rest.iter().all(Polynomial::is_zero))
    }

    /// The elements f of `source` with fg in `target`, of which some are `known`. They are the elements (0, f) of
    /// the module that the (fg, f) and the (target, 0) generate.
    fn multiplied_into(
        &mut self,
        source: &Reduction,
        g: &Finite,
        target: &Reduction,
        known: &[Finite],
    ) -> Result<Reduction> {
        let weights = [&[1, 1 + weight_for(g)?], source.ring.weights()].concat();
        let ring = Ring::weighted(self.field.clone(), &weights, &[Block::Weights(vec![1])])?;
        let vector = |place: usize, f: &Finite| f.rename(&ring, |i| Some(i + 2)).times(&ring.variable(place));
        let pairs = source.polynomials.iter().map(|f| Ok(&vector(0, &f.times(g)?)? + &vector(1, f)?));
        let others = target.polynomials.iter().map(|f| vector(0, f)).chain(known.iter().map(|f| vector(1, f)));
        let module = Reduction { polynomials: others.chain(pairs).collect::<Result<_>>()?, ring };
        let basis = self.f4(&module, Scope { components: 2, ..Scope::WHOLE })?;
        Ok(module.with(basis.polynomials_where(|lead| lead[0] == 0, self.control)?).dehomogenized(&source.ring, 2))
    }

    /// The element is made the last variable: by moving it there, or by adjoining a variable that equals it.
    fn saturate_by(&mut self, ideal: &Reduction, g: &Finite) -> Result<Reduction> {
        let (ring, count) = (&ideal.ring, ideal.ring.variable_count());
        let mut saturation = ideal.with(ideal.polynomials.clone());
        if g.term_count() == 1 {
            for variable in (0..count).filter(|&variable| g.term(0).monomial[variable] > 0) {
                let swap = |i: usize| {
                    if i == variable {
                        count - 1
                    } else if i == count - 1 {
                        variable
                    } else {
                        i
                    }
                };
                let weights = (0..count).map(|i| ring.weights()[swap(i)]).collect_vec();
                let swapped = saturation.renamed(&Ring::weighted(self.field.clone(), &weights, &[])?, swap);
                if let Some(divided) = self.saturate_by_last_variable(&swapped)? {
                    saturation = divided.renamed(ring, swap);
                }
            }
        } else {
            let larger = Ring::weighted(self.field.clone(), &[ring.weights(), &[weight_for(g)?]].concat(), &[])?;
            let mut graph = ideal.reordered(&larger);
            graph.polynomials.push(&g.rename(&larger, Some) - &larger.variable(count));
            if let Some(divided) = self.saturate_by_last_variable(&graph)? {
                let back = RingMap::new(ring.clone(), [ring.variables(), vec![g.clone()]].concat());
                let image = |f: &Finite| self.control.check().and_then(|()| back.apply(f));
                saturation = ideal.with(divided.polynomials.iter().map(image).collect::<Result<_>>()?);
            }
        }
        self.reduced_basis(&saturation)
    }

    /// Generators of the saturation, unless it is no larger. In reverse lexicographic order the last variable
    /// divides a form as often as it divides its leading monomial (Bayer's thesis, 1982).
    pub fn saturate_by_last_variable(&mut self, ideal: &Reduction) -> Result<Option<Reduction>> {
        let (basis, last) = (self.basis(ideal)?, ideal.ring.variable_count() - 1);
        if basis.leading_monomials().iter().all(|lead| lead[last] == 0) {
            return Ok(None);
        }
        let divided = |f: &Finite| {
            let power = ideal.ring.variable(last).pow(f.term(0).monomial[last].into())?;
            Ok(f.divide(&power).expect("no term has less of the last variable than the first"))
        };
        let divided = basis.polynomials(self.control)?.iter().map(divided).collect::<Result<Vec<Finite>>>()?;
        self.polynomials(&GroebnerBasis::known(&ideal.ring, &divided)?).map(Some)
    }
}

/// Among equals the last comes first, since the last variable is the one that needs no change of order.
fn simplest_first(ideal: &Reduction) -> Vec<&Finite> {
    ideal.polynomials.iter().rev().sorted_by_key(|f| (weighted_degree(f), f.term_count())).collect()
}
