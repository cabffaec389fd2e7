//! One draw of a system, expanded over a finite field and measured by a Groebner basis.

use itertools::Itertools;

use super::system::{Expression, Node, System};
use crate::arith::{Domain, FiniteField, primes};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::{self, Reduction};
use crate::poly::{Polynomial, Ring, RingMap, Sum};

pub struct Instance {
    pub equations: Reduction,
}

impl Instance {
    /// Draws the general coefficients from `field`, or, in characteristic zero, from a random prime field.
    pub fn draw(system: &System<'_>, field: Option<&FiniteField>, control: &mut Control) -> Result<Self> {
        loop {
            let field = field.cloned().unwrap_or_else(|| FiniteField::prime(primes::random_prime(control.random())));
            if let Some(instance) = Self::expand(system, field, control)? {
                return Ok(instance);
            }
        }
    }

    /// There is no instance if the characteristic divides a coefficient.
    fn expand(system: &System<'_>, field: FiniteField, control: &mut Control) -> Result<Option<Self>> {
        let ring = Ring::anonymous(field.clone(), system.unknown_count);
        let mut maps: Vec<Option<RingMap<FiniteField>>> = vec![None; system.points.len()];
        let mut values: Vec<Polynomial<FiniteField>> = Vec::with_capacity(system.nodes.len());
        for node in &system.nodes {
            control.check()?;
            let value = match node {
                Node::Unknown(index) => ring.variable(*index),
                Node::Integer(n) => ring.constant(field.integer(*n)),
                Node::Sum(terms) => terms.iter().fold(ring.zero(), |sum, term| &sum + &values[term.0]),
                Node::Product(factors) => {
                    factors.iter().try_fold(ring.one(), |f, factor| f.times(&values[factor.0]))?
                }
                Node::Combination(terms) => {
                    let mut sum = Sum::new(&ring);
                    terms.iter().for_each(|term| sum.add_scaled(&field.random(control.random()), &values[term.0]));
                    sum.finish()
                }
                Node::Value(f, point) => {
                    let Some(f) = ideal::reduce(f, &f.ring().over(field.clone())) else { return Ok(None) };
                    let images = || system.points[point.0].iter().map(|image| values[image.0].clone()).collect();
                    maps[point.0].get_or_insert_with(|| RingMap::new(ring.clone(), images())).apply_with(&f, control)?
                }
                Node::Derivative(f, unknown) => values[f.0].derivative(*unknown),
            };
            values.push(value);
        }
        let equations = system.equations.iter().chain(&system.conditions);
        let polynomials = equations.map(|equation| values[equation.0].clone()).collect();
        Ok(Some(Self { equations: Reduction { ring, polynomials } }))
    }

    /// The restrictions to the cells of a product of projective spaces, whose coordinates are all the unknowns.
    /// In a cell each factor has one coordinate equal to one, and those after it zero.
    pub fn cells(&self, system: &System<'_>, factors: &[Vec<Expression>]) -> impl Iterator<Item = Reduction> {
        let factors: Vec<Vec<usize>> =
            factors.iter().map(|factor| factor.iter().map(|&unknown| system.index_of(unknown)).collect()).collect();
        factors.iter().map(|factor| (0..factor.len()).rev()).multi_cartesian_product().map(move |ones| {
            let free: Vec<usize> =
                factors.iter().zip(&ones).flat_map(|(factor, &one)| &factor[..one]).copied().collect();
            let zeros: Vec<usize> =
                factors.iter().zip(&ones).flat_map(|(factor, &one)| &factor[one + 1..]).copied().collect();
            let ring = Ring::anonymous(self.equations.ring.domain().clone(), free.len());
            let restrict = |f: &Polynomial<FiniteField>| {
                let (mut sum, mut monomial) = (Sum::new(&ring), vec![0; free.len()]);
                for term in f.terms().filter(|term| zeros.iter().all(|&zero| term.monomial[zero] == 0)) {
                    monomial.iter_mut().zip(&free).for_each(|(exponent, &index)| *exponent = term.monomial[index]);
                    sum.add_term(*term.coefficient, &monomial);
                }
                sum.finish()
            };
            Reduction { polynomials: self.equations.polynomials.iter().map(restrict).collect(), ring: ring.clone() }
        })
    }
}
