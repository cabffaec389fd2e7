//! The general fibre of a variety over some free variables U: an algebra A of finite dimension over K(U).
//!
//! A is a field if the minimal polynomial of some element is irreducible and has the degree of A. It is reduced if
//! those of the variables are separable (Seidenberg, 1974), and then some element has that degree. In characteristic p an
//! irreducible polynomial may be inseparable in its variable. It is then separable in one of U, and exchanging the two
//! lowers the degree of inseparability, as in MacLane's proof that there is a separating transcendence basis.

use std::sync::Arc;

use itertools::Itertools;
use rand::Rng;

use super::covers::minimal_covers;
use crate::arith::{Domain, Ground};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::factor::{self, DegreeSieve};
use crate::ideal::engine::{Engine, Finite, residues};
use crate::ideal::{HilbertSeries, Ideal, Reduction};
use crate::poly::monomial::divides;
use crate::poly::{Block, Polynomial, Ring, RingMap, Sum};

/// The choice of free variables is made among so many.
const CANDIDATES: usize = 64;

/// So many special fibres are tried. Where the monodromy is the symmetric group, they usually prove irreducibility.
const WITNESSES: usize = 8;

/// Each element settles the question with a probability of at least about one half, once the first few have failed.
const ELEMENTS: u32 = 200;

/// What the pieces of a variety are to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Prime,
    Radical,
}

impl Goal {
    /// The equations of the pieces of a hypersurface.
    pub fn divisors(self, f: &Polynomial, control: &mut Control) -> Result<Vec<Polynomial>> {
        Ok(match self {
            Self::Prime => factor::factor(f, control)?.powers.into_iter().map(|power| power.base).collect(),
            Self::Radical => {
                Some(factor::square_free_part(f, control)?).into_iter().filter(|f| f.total_degree() > 0).collect()
            }
        })
    }
}

pub enum Verdict {
    Reached,
    /// The product of these vanishes on the variety, and none lies in the ideal.
    Cut(Vec<Polynomial>),
    /// These free variables are better.
    Exchange(Vec<usize>),
}

pub struct Fibre<'a> {
    ideal: &'a Ideal,
    free: Vec<usize>,
    bound: Vec<usize>,
    /// A Groebner basis over K(U).
    equations: Vec<Polynomial>,
    /// Its leading monomials, in the bound variables alone.
    leads: Vec<Vec<u32>>,
    /// Its leading coefficients. Where none vanishes, a fibre is a specialisation of the general one.
    denominators: Vec<Polynomial>,
    degree: usize,
}

impl<'a> Fibre<'a> {
    /// The fibre over the given variables, unless it is empty, or else over some that the dimension allows.
    /// The generators of the ideal are its reduced basis.
    pub fn new(ideal: &'a Ideal, free: Option<Vec<usize>>, control: &mut Control) -> Result<Option<Self>> {
        let (ring, count) = (ideal.ring(), ideal.ring().variable_count());
        let complement = |variables: &[usize]| (0..count).filter(|i| !variables.contains(i)).collect_vec();
        let leads: Vec<&[u32]> = ideal.generators().iter().map(|f| f.term(0).monomial).collect();
        let mixed = |free: &[usize]| leads.iter().filter(|lead| free.iter().any(|&i| lead[i] > 0)).count();
        let free = match free {
            Some(free) => free,
            None => {
                let codimension = count - ideal.size(control)?.map_or(0, |size| size.dimension);
                let covers = minimal_covers(&leads, codimension, CANDIDATES, control)?;
                covers
                    .iter()
                    .map(|cover| complement(cover))
                    .min_by_key(|free| mixed(free))
                    .expect("the ideal is proper")
            }
        };
        let bound = complement(&free);
        let places = [&bound[..], &free].concat();
        let weights = places.iter().map(|&i| ring.weights()[i]).collect_vec();
        let blocks = Ring::weighted(*ring.domain(), &weights, &[Block::GRevLex(bound.len())])?;
        let moved = |f: &Polynomial| f.rename(&blocks, |i| places.iter().position(|&place| place == i));
        let bound_part = |monomial: &[u32]| bound.iter().map(|&i| monomial[i]).collect_vec();
        let mut fibre = Self {
            ideal,
            free,
            bound: bound.clone(),
            equations: vec![],
            leads: vec![],
            denominators: vec![],
            degree: 0,
        };
        if mixed(&fibre.free) == 0 {
            // The coordinate ring is a free module over K[U] already.
            fibre.equations = ideal.generators().to_vec();
            fibre.leads = leads.iter().map(|lead| bound_part(lead)).collect();
        } else {
            for f in Ideal::new(&blocks, ideal.generators().iter().map(moved).collect()).basis(control)? {
                let lead = &f.term(0).monomial[..bound.len()];
                if !fibre.leads.iter().any(|earlier| divides(earlier, lead)) {
                    let back = |f: &Polynomial| f.rename(ring, |i| Some(places[i]));
                    let top = back(&f.filter_terms(|monomial| monomial.starts_with(lead)));
                    let monomial = back(&blocks.term(1.into(), [lead, &vec![0; count - bound.len()]].concat()));
                    fibre.denominators.push(top.divide(&monomial).expect("the terms share the monomial"));
                    fibre.equations.push(back(f));
                    fibre.leads.push(lead.to_vec());
                }
            }
        }
        let Some(size) = HilbertSeries::new(&fibre.leads, &vec![1; bound.len()], control)?.size() else {
            return Ok(None);
        };
        fibre.degree = size.degree.to_i64().map_or(usize::MAX, |degree| degree as usize);
        Ok(Some(fibre))
    }

    pub fn free(&self) -> &[usize] {
        &self.free
    }

    /// The intersection of the primary components on which the free variables are independent, by its reduced basis.
    pub fn closure(&self, control: &mut Control) -> Result<Ideal> {
        let factors = self.denominators.iter().unique().map(|f| Goal::Prime.divisors(f, control));
        let factors: Vec<Polynomial> = factors.flatten_ok().collect::<Result<_>>()?;
        let factors: Vec<Polynomial> = factors.into_iter().sorted_by(factor::compare).dedup().collect();
        if factors.is_empty() {
            return Ok(self.ideal.clone());
        }
        Ideal::computed(self.ideal.ring(), control, |engine| {
            let factors = engine.images(self.ideal.ring(), &factors)?;
            let start = engine.image(self.ideal)?;
            let saturate = |ideal: Reduction, f: &Finite| engine.saturate(&ideal, &ideal.with(vec![f.clone()]));
            factors.polynomials.iter().try_fold(start, saturate)
        })
    }

    /// Whether special fibres over finite fields prove the goal reached. A nilpotent of A would show in each as a
    /// repeated factor of a characteristic polynomial, and an ideal of A as a factor of its dimension.
    pub fn has_witness(&self, goal: Goal, control: &mut Control) -> Result<bool> {
        if self.degree == 1 || self.degree as u64 > factor::MAX_DENSE_DEGREE {
            return Ok(self.degree == 1);
        }
        let (mut sieve, mut failures) = (DegreeSieve::new(self.degree), 0);
        for _ in 0..WITNESSES {
            let eliminant = self.special_eliminant(control)?.filter(|f| f.total_degree() as usize == self.degree);
            let divisors = eliminant.map(|f| goal.divisors(&f, control)).transpose()?.unwrap_or_default();
            let degrees = divisors.iter().map(|f| f.total_degree() as usize);
            if degrees.clone().sum::<usize>() < self.degree {
                failures += 1;
                if failures == 2 {
                    break;
                }
                continue;
            }
            sieve.sift(degrees);
            if goal == Goal::Radical || sieve.proves_irreducible() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The minimal polynomial of a random linear form on a random fibre, unless a denominator vanishes there.
    fn special_eliminant(&self, control: &mut Control) -> Result<Option<Polynomial>> {
        let (ring, count) = (self.ideal.ring(), self.bound.len());
        let image = Reduction::new(ring, &[&self.equations[..], &self.denominators].concat(), control.random())?;
        let (field, (equations, denominators)) =
            (image.ring.domain(), image.polynomials.split_at(self.equations.len()));
        let point: Vec<u32> = (0..ring.variable_count()).map(|_| field.random(control.random())).collect();
        if denominators.iter().any(|f| f.evaluate(&point) == 0) {
            return Ok(None);
        }
        let special = Ring::anonymous(field.clone(), count + 1);
        let value = |i: usize| match self.bound.iter().position(|&variable| variable == i) {
            Some(place) => special.variable(place),
            None => special.constant(point[i]),
        };
        let map = RingMap::new(special.clone(), (0..ring.variable_count()).map(value).collect());
        let form = special.linear_form((0..count).map(|_| field.random(control.random())).chain([1]));
        let polynomials = equations.iter().map(|f| map.apply(f)).chain([Ok(form)]).collect::<Result<_>>()?;
        let (fibre, unwanted) = (Reduction { ring: special.clone(), polynomials }, (0..count).collect_vec());
        let eliminants = Engine::run(field.clone(), control, |engine| engine.eliminate(&fibre, &unwanted))?.polynomials;
        Ok(eliminants.first().map(|f| residues(f, &special.over(Ground::Modular(field.characteristic())))))
    }

    /// Decides by exact minimal polynomials. The `closure` is that of this fibre.
    pub fn examine(&self, closure: &Ideal, goal: Goal, control: &mut Control) -> Result<Verdict> {
        let ring = closure.ring();
        // Only below this bound can a factor be inseparable, and then it must be looked at on its own.
        let p = ring.domain().characteristic() as usize;
        let finest = if 0 < p && p <= self.degree { Goal::Prime } else { goal };
        let is_linear = |place: usize| self.leads.iter().any(|lead| lead[place] == 1 && lead.iter().sum::<u32>() == 1);
        // The variables that are not leading monomials generate the algebra.
        for variable in (0..self.bound.len()).rev().filter(|&place| !is_linear(place)).map(|place| self.bound[place]) {
            let minimal = self.minimal_polynomial(closure, ring.variable(variable), control)?;
            if let Some(verdict) = minimal.verdict(finest, self.degree, control)? {
                return Ok(verdict);
            }
            let is_separable_in = |i: &usize| !minimal.polynomial.derivative(*i).is_zero();
            if !is_separable_in(&self.free.len()) {
                let mut free = self.free.clone();
                free[(0..self.free.len()).find(is_separable_in).expect("a p-th power is reducible")] = variable;
                return Ok(Verdict::Exchange(free));
            }
        }
        if goal == Goal::Radical {
            return Ok(Verdict::Reached);
        }
        for attempt in 0..ELEMENTS {
            let element = self.random_element(attempt, control)?;
            if let Some(verdict) =
                self.minimal_polynomial(closure, element, control)?.verdict(goal, self.degree, control)?
            {
                return Ok(verdict);
            }
        }
        Err(Error::Doubt(format!("none of {ELEMENTS} random elements separates the points of a fibre")))
    }

    fn minimal_polynomial(&self, closure: &Ideal, element: Polynomial, control: &mut Control) -> Result<Minimal> {
        let ring = closure.ring();
        let map = RingMap::new(ring.clone(), self.free.iter().map(|&i| ring.variable(i)).chain([element]).collect());
        let relations = closure.preimage(&Ring::anonymous(*ring.domain(), self.free.len() + 1), &map, control)?;
        match relations.generators() {
            [polynomial] => Ok(Minimal { polynomial: polynomial.clone(), map }),
            _ => Err(Error::Doubt("the projection of a finite cover is not a hypersurface".into())),
        }
    }

    /// A linear form, with small coefficients at first. Where the field has too few, they are polynomials in a free
    /// variable, and if there is none the element is drawn from the whole algebra.
    fn random_element(&self, attempt: u32, control: &mut Control) -> Result<Polynomial> {
        let ring: &Arc<Ring> = self.ideal.ring();
        let p = ring.domain().characteristic() as usize;
        let is_scarce = attempt > 0 && 0 < p && p / self.degree < self.degree;
        let unit = |place: usize| (0..self.bound.len()).map(|i| u32::from(i == place)).collect_vec();
        let mut monomials: Vec<Vec<u32>> = (0..self.bound.len()).map(unit).collect();
        if is_scarce && self.free.is_empty() {
            monomials = self.standard_monomials(control)?;
        }
        let range: i64 = 8 << attempt.min(24);
        let powers = if is_scarce && !self.free.is_empty() { attempt.div_ceil(2) } else { 0 };
        let mut sum = Sum::new(ring);
        for (monomial, power) in monomials.iter().cartesian_product(0..=powers) {
            let mut exponents = vec![0; ring.variable_count()];
            self.bound.iter().zip(monomial).for_each(|(&i, &exponent)| exponents[i] = exponent);
            self.free.iter().take(1).for_each(|&i| exponents[i] = power);
            sum.add_term(ring.domain().integer(control.random().random_range(-range..range)), &exponents);
        }
        Ok(sum.finish())
    }

    /// A basis of the algebra.
    fn standard_monomials(&self, control: &Control) -> Result<Vec<Vec<u32>>> {
        let mut monomials = vec![vec![0; self.bound.len()]];
        for place in 0..self.bound.len() {
            for mut monomial in monomials.clone() {
                control.check()?;
                monomial[place] += 1;
                while !self.leads.iter().any(|lead| divides(lead, &monomial)) {
                    monomials.push(monomial.clone());
                    monomial[place] += 1;
                }
            }
        }
        Ok(monomials)
    }
}

/// The minimal polynomial of an element of the algebra, in the free variables and then one for the element.
struct Minimal {
    polynomial: Polynomial,
    map: RingMap,
}

impl Minimal {
    /// What it shows about an algebra of the given degree, if anything.
    fn verdict(&self, goal: Goal, degree: usize, control: &mut Control) -> Result<Option<Verdict>> {
        let divisors = goal.divisors(&self.polynomial, control)?;
        if divisors[0].total_degree() < self.polynomial.total_degree() {
            return Ok(Some(Verdict::Cut(divisors.iter().map(|f| self.map.apply(f)).collect::<Result<_>>()?)));
        }
        let own = self.polynomial.terms().filter_map(|term| term.monomial.last()).max();
        Ok(own.is_some_and(|&own| own as usize == degree).then_some(Verdict::Reached))
    }
}
