//! One draw of a system, expanded over a finite field, for a Groebner basis to measure.

use super::system::{Node, System};
use crate::arith::{Domain, FiniteField, primes};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::{self, Reduction};
use crate::poly::{Polynomial, Ring, RingMap, Sum};

/// Draws the general coefficients from `field`, or, in characteristic zero, from a random prime field.
pub fn draw(system: &System<'_>, field: Option<&FiniteField>, control: &mut Control) -> Result<Reduction> {
    loop {
        let field = field.cloned().unwrap_or_else(|| FiniteField::prime(primes::random_prime(control.random())));
        if let Some(equations) = expand(system, field, control)? {
            return Ok(equations);
        }
    }
}

/// There are none if the characteristic divides a coefficient.
fn expand(system: &System<'_>, field: FiniteField, control: &mut Control) -> Result<Option<Reduction>> {
    let ring = Ring::anonymous(field.clone(), system.unknown_count);
    let mut maps: Vec<Option<RingMap<FiniteField>>> = vec![None; system.points.len()];
    let mut values: Vec<Polynomial<FiniteField>> = Vec::with_capacity(system.nodes.len());
    for node in &system.nodes {
        control.check()?;
        let value = match node {
            Node::Unknown(index) => ring.variable(*index),
            Node::Integer(n) => ring.constant(field.integer(*n)),
            Node::Sum(terms) => terms.iter().fold(ring.zero(), |sum, term| &sum + &values[term.0]),
            Node::Product(factors) => factors.iter().try_fold(ring.one(), |f, factor| f.times(&values[factor.0]))?,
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
    Ok(Some(Reduction { ring, polynomials }))
}
