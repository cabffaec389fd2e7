//! A closed subscheme of the ambient space, and the cheap steps that make it smaller before anything is counted.

use std::sync::Arc;

use super::chow::Space;
use super::nef::NefBasis;
use crate::arith::linear::Span;
use crate::arith::{Domain, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::{self, Ideal, Reduction};
use crate::poly::{Degree, Polynomial, Ring, RingMap, Sum};

#[derive(Clone)]
pub struct Subscheme {
    pub space: Space,
    pub ring: Arc<Ring>,
    /// Homogeneous and not zero.
    pub generators: Vec<Polynomial>,
}

impl Subscheme {
    pub fn new(ideal: &Ideal) -> Result<Self> {
        Self::inside(Space::of(ideal.ring())?, ideal)
    }

    /// The ideal's ring must be graded by the classes of the space.
    pub fn inside(space: Space, ideal: &Ideal) -> Result<Self> {
        ideal.check_homogeneous()?;
        let generators = ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect();
        Ok(Self { space, ring: ideal.ring().clone(), generators })
    }

    pub fn ideal(&self) -> Ideal {
        Ideal::new(&self.ring, self.generators.clone())
    }

    /// The ideals of the scheme in the affine charts of a toric variety.
    pub fn in_charts(&self, basis: &NefBasis) -> Result<Vec<Ideal>> {
        let ring = Ring::anonymous(*self.ring.domain(), basis.dimension);
        let restrict = |chart: &Vec<usize>| {
            let image = |variable: usize| {
                chart.binary_search(&variable).map_or_else(|_| ring.one(), |place| ring.variable(place))
            };
            let map = RingMap::new(ring.clone(), (0..self.ring.variable_count()).map(image).collect());
            Ok(Ideal::new(&ring, self.generators.iter().map(|f| map.apply(f)).collect::<Result<_>>()?))
        };
        basis.charts.iter().map(restrict).collect()
    }

    pub fn degrees(&self) -> Vec<Degree> {
        self.generators.iter().map(|f| self.ring.degree_of(f.term(0).monomial)).collect()
    }

    /// The least degree in which every generator has multiples.
    pub fn common_degree(&self) -> Degree {
        let degrees = self.degrees();
        Degree((0..self.space.rank()).map(|j| degrees.iter().map(|d| d.0[j]).max().unwrap_or(0)).collect())
    }

    pub fn largest_degree(&self) -> u32 {
        self.generators.iter().map(Polynomial::total_degree).max().unwrap_or(0)
    }

    /// The same scheme with minimal generators, inside the smallest product of linear subspaces that its linear
    /// equations allow. `None` if that is empty, or there is a constant equation.
    pub fn in_linear_span(&self, control: &mut Control) -> Result<Option<Self>> {
        let (ring, ground, count) = (&self.ring, *self.ring.domain(), self.ring.variable_count());
        if self.generators.iter().any(|f| f.total_degree() == 0) {
            return Ok(None);
        }
        if self.space.nef_basis().is_some() {
            return Ok(Some(Self { generators: self.ideal().minimal_generators(control)?, ..self.clone() }));
        }
        let (linear, others): (Vec<&Polynomial>, Vec<&Polynomial>) =
            self.generators.iter().partition(|f| f.total_degree() == 1);
        let (ring, generators) = if linear.is_empty() {
            (ring.clone(), self.generators.clone())
        } else {
            let equations = Span::of(ground, count, linear.iter().map(|f| f.linear_coefficients()));
            let free: Vec<usize> = (0..count).filter(|variable| !equations.pivots().contains(variable)).collect();
            if self.space.factors().iter().any(|factor| !factor.iter().any(|variable| free.contains(variable))) {
                return Ok(None);
            }
            let (subring, kernel) = (self.subring(&free)?, equations.kernel());
            let image = |variable: usize| subring.linear_form(kernel.iter().map(|vector| vector[variable].clone()));
            let map = RingMap::new(subring.clone(), (0..count).map(image).collect());
            (subring, others.into_iter().map(|f| map.apply(f)).collect::<Result<_>>()?)
        };
        let generators = Ideal::new(&ring, generators).minimal_generators(control)?;
        Ok(Some(Self { space: Space::of(&ring)?, ring, generators }))
    }

    /// The same set, with each variable that divides a generator dividing it only once.
    pub fn without_repeated_variables(&self) -> Self {
        let reduced = |f: &Polynomial| {
            let least = |variable: usize| f.terms().map(|term| term.monomial[variable]).min().unwrap_or(0);
            let excess = (0..self.ring.variable_count()).map(|variable| least(variable).saturating_sub(1)).collect();
            f.divide(&self.ring.term(Rational::ONE, excess)).expect("the monomial divides every term")
        };
        Self { generators: self.generators.iter().map(reduced).collect(), ..self.clone() }
    }

    /// If the generators are constant along some directions, the scheme is a cone, and this is its base: the
    /// intersection with a coordinate subspace that is complementary to the vertex.
    pub fn base_of_cone(&self, control: &mut Control) -> Result<Self> {
        if self.space.nef_basis().is_some() {
            return Ok(self.clone());
        }
        let Reduction { ring, polynomials } = Reduction::new(&self.ring, &self.generators, control.random())?;
        let count = ring.variable_count();
        let mut kept: Vec<usize> = if (1..=self.largest_degree()).contains(&self.ring.domain().characteristic()) {
            // A p-th power has no derivative, so only a variable that is absent is known not to matter.
            let occurs =
                |variable: &usize| polynomials.iter().flat_map(Polynomial::terms).any(|t| t.monomial[*variable] > 0);
            (0..count).filter(occurs).collect()
        } else {
            // One more variable tells the generators apart, by its exponent.
            let tagged = Ring::anonymous(ring.domain().clone(), count + 1);
            let mut sum = Sum::new(&tagged);
            for (tag, f) in (0..).zip(&polynomials) {
                f.terms().for_each(|term| sum.add_term(*term.coefficient, &[term.monomial, &[tag]].concat()));
            }
            let all = sum.finish();
            let partials: Vec<_> = (0..count).map(|variable| all.derivative(variable)).collect();
            ideal::independent(ring.domain(), &partials, control)?
        };
        // In a factor that some generator does not involve, the vertex need not lie in the scheme.
        let degrees = self.degrees();
        for (index, factor) in self.space.factors().iter().enumerate() {
            if degrees.iter().any(|degree| degree.0[index] == 0) {
                kept.extend(factor);
            }
        }
        kept.sort_unstable();
        kept.dedup();
        let ring = self.subring(&kept)?;
        let restrict = |f: &Polynomial| f.rename(&ring, |variable| kept.iter().position(|&own| own == variable));
        Ok(Self { space: Space::of(&ring)?, generators: self.generators.iter().map(restrict).collect(), ring })
    }

    fn subring(&self, variables: &[usize]) -> Result<Arc<Ring>> {
        let names = variables.iter().map(|&variable| self.ring.names()[variable].clone()).collect();
        let degrees = variables.iter().map(|&variable| self.ring.degrees()[variable].clone()).collect();
        Ring::new(*self.ring.domain(), names, degrees, &[])
    }

    /// The class of the linear subspace that has the ambient space of `inner`, as a monomial.
    pub fn codimensions_of(&self, inner: &Self) -> Vec<u32> {
        self.space.whole().iter().zip(inner.space.whole()).map(|(outer, inner)| outer - inner).collect()
    }
}
