//! Smoothness, also for schemes whose components differ in dimension.
//!
//! Where all the components have codimension c, the scheme is smooth if the minors of size c of the Jacobian matrix
//! have no common zero on it. If there are too many of those, or the components may differ, Gaussian elimination is
//! run on the Jacobian matrix instead. Each pivot splits the scheme into the stratum where it vanishes and the one
//! where it does not, and most strata are soon empty. Where the elimination ends after k pivots, their k equations
//! define something smooth, and the scheme is smooth if it is all of that nearby.

use itertools::Itertools;

use super::engine::{Engine, Finite};
use super::hilbert::{HilbertSeries, Size};
use super::homogeneous::are_homogeneous;
use super::{Ideal, Reduction, divide};
use crate::arith::{Domain, Ground, binomial};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{self, GroebnerBasis};
use crate::poly::monomial::total_degree;
use crate::poly::{Ambient, Matrix, Polynomial, Ring, RingMap};

/// Up to so many minors are listed. On dense equations they are much faster than strata.
const FEW_MINORS: usize = 3000;

/// Which points count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Points {
    Affine,
    /// Those of a projective space or of a product of them, for a homogeneous ideal.
    Projective,
}

impl Ideal {
    /// Over QQ, two random primes must agree.
    pub fn is_smooth(&self, points: Points, control: &mut Control) -> Result<bool> {
        let mut verdict = || self.is_smooth_modulo_a_prime(points, FEW_MINORS, control);
        let first = verdict()?;
        if *self.ring().domain() != Ground::Rationals || verdict()? == first { Ok(first) } else { verdict() }
    }

    fn is_smooth_modulo_a_prime(&self, points: Points, few_minors: usize, control: &mut Control) -> Result<bool> {
        let graded = self.graded();
        let Reduction { ring, polynomials } = Reduction::new(graded.ring(), graded.generators(), control.random())?;
        let ideal = Reduction { polynomials: groebner::sift(&ring, &[], &polynomials, control)?, ring };
        Engine::run(ideal.ring.domain().clone(), control, |engine| {
            let basis = engine.reduced_basis(&ideal)?;
            let Some(size) = size(&basis, engine.control)? else { return Ok(true) };
            let codimension = ideal.ring.variable_count() - size.dimension;
            if points == Points::Affine && are_homogeneous(&ideal.polynomials) {
                // The vertex of a cone is smooth only if there is no equation but those of its tangent space.
                let is_linear = |f: &&Finite| f.terms().any(|term| total_degree(term.monomial) == 1);
                if ideal.polynomials.iter().filter(is_linear).count() < codimension {
                    return Ok(false);
                }
            }
            let is_unmixed = ideal.polynomials.len() == codimension || is_cohen_macaulay(&basis, codimension, engine)?;
            Search { engine, ideal: &ideal, points, codimension, is_unmixed }.run(basis, few_minors)
        })
    }

    /// The ideal with the minors of the Jacobian matrix whose size is its codimension.
    pub fn singular_locus(&self, control: &mut Control) -> Result<Self> {
        let Some(size) = self.size(control)? else { return Ok(self.clone()) };
        let (ring, generators) = (self.ring(), self.generators());
        let jacobian = Matrix::from_fn(ring, ring.own_count(), generators.len(), |i, j| generators[j].derivative(i));
        Ok(self.sum(&Self::new(self.ring(), jacobian.minors(self.ring().variable_count() - size.dimension, control)?)))
    }
}

/// That of a reduced basis.
fn size(basis: &Reduction, control: &Control) -> Result<Option<Size>> {
    let leads = basis.polynomials.iter().map(|f| f.term(0).monomial.to_vec()).collect_vec();
    Ok(HilbertSeries::new(&leads, basis.ring.weights(), control)?.size())
}

/// Whether a random linear section shows that the cone is Cohen-Macaulay, by having no more than the degree as its
/// length. Then all components have the same dimension.
fn is_cohen_macaulay(basis: &Reduction, codimension: usize, engine: &mut Engine<'_, '_>) -> Result<bool> {
    if basis.ring.weights().iter().any(|&weight| weight != 1) {
        return Ok(false);
    }
    let (cone, ring) = (basis.homogenized()?, Ring::anonymous(engine.field.clone(), codimension));
    let mut images = ring.variables();
    images.resize_with(cone.ring.variable_count(), || {
        ring.linear_form((0..codimension).map(|_| engine.field.random(engine.control.random())))
    });
    let map = RingMap::new(ring.clone(), images);
    let image = |f: &Finite| engine.control.check().and_then(|()| map.apply(f));
    let section = Reduction { polynomials: cone.polynomials.iter().map(image).collect::<Result<_>>()?, ring };
    let expected = size(basis, engine.control)?.map(|size| Size { dimension: 0, ..size });
    Ok(size(&engine.reduced_basis(&section)?, engine.control)? == expected)
}

struct Search<'a, 'b, 'c> {
    engine: &'a mut Engine<'b, 'c>,
    ideal: &'a Reduction,
    points: Points,
    /// That of the largest components.
    codimension: usize,
    /// Whether all components are known to be as large.
    is_unmixed: bool,
}

/// Bareiss's elimination, some pivots in. The entries are the minors that border the last pivot, itself a minor.
struct Elimination {
    pivot: Finite,
    /// The equations that have had a pivot.
    chosen: Vec<Finite>,
    /// The other equations, each with its row.
    rows: Vec<(Finite, Vec<Finite>)>,
}

impl Elimination {
    fn after(&self, row: usize, column: usize, control: &Control) -> Result<Self> {
        let mut rows = self.rows.clone();
        let (equation, mut pivot_row) = rows.remove(row);
        let pivot = pivot_row.remove(column);
        for (_, entries) in &mut rows {
            let factor = entries.remove(column);
            for (entry, above) in entries.iter_mut().zip(&pivot_row) {
                let multiple = &entry.times(&pivot)? - &factor.times(above)?;
                *entry = divide(&multiple, std::slice::from_ref(&self.pivot), control)?.quotients.remove(0);
            }
        }
        Ok(Self { pivot, chosen: [&self.chosen[..], &[equation]].concat(), rows })
    }
}

impl Search<'_, '_, '_> {
    fn run(&mut self, basis: Reduction, few_minors: usize) -> Result<bool> {
        let (ring, equations) = (&self.ideal.ring, &self.ideal.polynomials);
        let count = binomial(ring.variable_count(), self.codimension) * binomial(equations.len(), self.codimension);
        if count <= few_minors.into() {
            let minors = Matrix::jacobian(ring, equations).minors(self.codimension, self.engine.control)?;
            let is_regular = self.is_empty_with(&basis, minors, &ring.one())?;
            if !is_regular || self.is_unmixed {
                return Ok(is_regular);
            }
        }
        let row = |f: &Finite| (f.clone(), (0..ring.variable_count()).map(|variable| f.derivative(variable)).collect());
        self.is_smooth_on(
            basis,
            &Elimination { pivot: ring.one(), chosen: Vec::new(), rows: equations.iter().map(row).collect() },
        )
    }

    /// Whether the scheme is smooth on the zeros of `stratum`, a reduced basis, where the last pivot is not zero.
    fn is_smooth_on(&mut self, mut stratum: Reduction, elimination: &Elimination) -> Result<bool> {
        let (rank, pivot) = (elimination.chosen.len(), &elimination.pivot);
        let entries = elimination.rows.iter().flat_map(|(_, entries)| entries).cloned().collect_vec();
        if self.is_unmixed && rank + 1 == self.codimension {
            return self.is_empty_with(&stratum, entries, pivot);
        }
        let mut forms = entries;
        while !self.is_empty(stratum.polynomials.iter().map(|f| f.term(0).monomial)) {
            forms =
                GroebnerBasis::known(&stratum.ring, &stratum.polynomials)?.normal_forms(&forms, self.engine.control)?;
            let live = forms.iter().enumerate().filter(|(_, form)| !form.is_zero());
            let Some((place, form)) = live.min_by_key(|(_, form)| cost(form, pivot)) else {
                return Ok(rank >= self.codimension && self.is_cut_out_on(&stratum, elimination)?);
            };
            let (open, width) = (self.away_from(&stratum, form)?, stratum.ring.variable_count() - rank);
            if !self.is_empty(open.polynomials.iter().map(|f| f.term(0).monomial)) {
                let next = elimination.after(place / width, place % width, self.engine.control)?;
                if !self.is_smooth_on(open, &next)? {
                    return Ok(false);
                }
            }
            stratum.polynomials.push(form.clone());
            stratum = self.away_from(&stratum, pivot)?;
        }
        Ok(true)
    }

    /// Whether the chosen equations generate the ideal near each point of the stratum.
    fn is_cut_out_on(&mut self, stratum: &Reduction, elimination: &Elimination) -> Result<bool> {
        let manifold = self.away_from(&stratum.with(elimination.chosen.clone()), &elimination.pivot)?;
        let residual = self.engine.quotient(&manifold, self.ideal)?;
        self.is_empty_with(stratum, residual.polynomials, &elimination.pivot)
    }

    fn away_from(&mut self, ideal: &Reduction, f: &Finite) -> Result<Reduction> {
        self.engine.saturate(ideal, &ideal.with(vec![f.clone()]))
    }

    /// Whether some more equations have no common zero on a stratum, except where `pivot` vanishes.
    fn is_empty_with(&mut self, stratum: &Reduction, mut equations: Vec<Finite>, pivot: &Finite) -> Result<bool> {
        equations.retain(|f| !f.is_zero());
        equations.extend_from_slice(&stratum.polynomials);
        let zeros = stratum.with(equations);
        let zeros = if pivot.as_constant().is_some() { zeros } else { self.away_from(&zeros, pivot)? };
        let leads = self.engine.basis(&zeros)?.leading_monomials();
        Ok(self.is_empty(leads.iter().map(Vec::as_slice)))
    }

    fn is_empty<'m>(&self, mut leads: impl Iterator<Item = &'m [u32]> + Clone) -> bool {
        let Some(Ambient::ProjectiveProduct(factors)) =
            self.ideal.ring.ambient().filter(|_| self.points == Points::Projective)
        else {
            return leads.any(|lead| total_degree(lead) == 0);
        };
        // Monomials that have a common zero have one with a single non-zero coordinate in each factor.
        factors.iter().map(|factor| factor.iter()).multi_cartesian_product().all(|point| {
            leads.clone().any(|lead| point.iter().map(|&&variable| lead[variable]).sum::<u32>() == total_degree(lead))
        })
    }
}

/// A short entry splits a stratum cheaply, and one in the variables of the last pivot may not split it at all.
fn cost(entry: &Finite, pivot: &Finite) -> (usize, usize, u32) {
    let occurs = |f: &Finite, variable: usize| Polynomial::terms(f).any(|term| term.monomial[variable] > 0);
    let new =
        (0..entry.ring().variable_count()).filter(|&variable| occurs(entry, variable) && !occurs(pivot, variable));
    (entry.term_count(), new.count(), entry.total_degree())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{polynomials, ring, sparse};

    /// The verdict, which must be the same by minors and by strata.
    fn is_smooth(ideal: &Ideal, points: Points) -> bool {
        let [by_minors, by_strata] =
            [FEW_MINORS, 0].map(|few| ideal.is_smooth_modulo_a_prime(points, few, &mut Control::seeded(1)));
        assert_eq!(by_minors, by_strata, "{:?}", ideal.generators());
        by_minors.unwrap()
    }

    #[test]
    fn every_component_counts_whatever_its_dimension() {
        let cases = [
            ("z", "x, y, z - 1", true),
            ("z", "x^2, y, z - 1", false),
            ("z", "x^2, y, z", true),
            ("z", "x, y, z^2", false),
            ("z", "x, y", false),
            ("z", "y - x^2, z - 1", true),
            ("z", "y^2 - x^3, z - 1", false),
            ("z", "x*y, z - 1", false),
            ("x*y - 1, z", "x, y, z", true),
            ("x, z", "y, z - 1", true),
            ("1", "1", true),
            ("0", "0", true),
        ];
        for (ground, (a, b, expected)) in
            [Ground::Rationals, Ground::Modular(2), Ground::Modular(3)].into_iter().cartesian_product(cases)
        {
            let ring = ring(ground, "x y z");
            let [a, b] = [a, b].map(|text| Ideal::new(&ring, polynomials(&ring, text)));
            let union = a.intersect(&b, &mut Control::seeded(0)).unwrap();
            assert_eq!(is_smooth(&union, Points::Affine), expected, "{:?}", union.generators());
        }
    }

    #[test]
    fn strata_agree_with_minors_on_random_schemes() {
        let (mut control, mut smooth) = (Control::seeded(2), 0);
        for trial in 0..120 {
            let ring = Ring::anonymous(Ground::Modular([3, 32749][trial % 2]), 4);
            let (points, shape): (_, &[u32]) =
                if trial % 3 == 0 { (Points::Affine, &[2, 2, 1, 0]) } else { (Points::Projective, &[2; 6]) };
            let ideal =
                Ideal::new(&ring, (0..1 + trial % 5 % 3).map(|_| sparse(&ring, shape, control.random())).collect());
            smooth += usize::from(is_smooth(&ideal, points));
        }
        assert!((20..100).contains(&smooth), "{smooth}");
    }
}
