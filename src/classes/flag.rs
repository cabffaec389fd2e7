//! General elements G_1, G_2, ... of an ideal, and the systems that they give on a general section.
//!
//! The complement of V is the disjoint union of the strata Z_b = {G_1 = ... = G_b = 0, G_(b+1) != 0}. Each G is
//! general of the least degree that holds all the generators still in play. A generator of just that degree then
//! leaves the game, since G and the others generate the same ideal. So off V each G moves without base points on the
//! zeros of those before it, and by Bertini's theorem the strata are smooth.

use super::slice::{Chart, Slice};
use super::subscheme::Subscheme;
use crate::arith::Domain;
use crate::arith::linear::Span;
use crate::control::Control;
use crate::count::{Expression, System};
use crate::error::Result;
use crate::ideal::Reduction;
use crate::poly::{Degree, Polynomial};

pub struct Flag<'a> {
    pub scheme: &'a Subscheme,
    steps: Vec<Step>,
    /// The equations of a variety that everything is restricted to.
    outer: &'a [Polynomial],
    pub outer_codimension: usize,
}

/// One of the general elements.
struct Step {
    degree: Degree,
    /// The generators that it is made of.
    generators: Vec<usize>,
}

impl<'a> Flag<'a> {
    /// No entry of a degree is below `least`. There is a step for each stratum that may be non-empty.
    pub fn new(scheme: &'a Subscheme, least: i64, control: &mut Control) -> Result<Self> {
        let degrees = scheme.degrees();
        let length = (scheme.space.dimension() + 1).min(independent_generators(scheme, least, control)?);
        let mut generators: Vec<usize> = (0..degrees.len()).collect();
        let mut steps = Vec::new();
        while !generators.is_empty() && steps.len() < length {
            let top = |factor: usize| generators.iter().map(|&index| degrees[index].0[factor]).fold(least, i64::max);
            let degree = Degree((0..scheme.space.rank()).map(top).collect());
            let spent = generators.iter().position(|&index| degrees[index] == degree);
            steps.push(Step { degree, generators: generators.clone() });
            spent.map(|place| generators.remove(place));
        }
        Ok(Self { scheme, steps, outer: &[], outer_codimension: 0 })
    }

    /// The same on a variety of the ambient space, where only finite strata can be counted.
    pub fn on(self, outer: &'a [Polynomial], outer_codimension: usize) -> Self {
        Self { outer, outer_codimension, ..self }
    }

    /// The number of strata.
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// The degree of the element after `index` others. Past the last, any further element has the last one's.
    pub fn degree(&self, index: usize) -> &Degree {
        &self.steps[index.min(self.len() - 1)].degree
    }

    /// The critical points of G_(b+1) on the stratum Z_b of a section, in a general affine chart. Where the stratum
    /// is finite, these are all its points.
    ///
    /// One factor is replaced by its cone, and G_(b+1) != 0 by G_(b+1) = 1. That repeats each point as often as
    /// the degree says, but is faster than one more unknown for the inverse.
    pub fn critical_points(&self, section: &[u32], stratum: usize) -> Result<System<'a>> {
        if let Some(basis) = self.scheme.space.nef_basis() {
            return self.toric_critical_points(&basis.charts[0], section, stratum);
        }
        let degree = &self.steps[stratum].degree.0;
        let cone = (0..degree.len()).filter(|&factor| degree[factor] > 0).min_by_key(|&factor| degree[factor]);
        let cone = cone.expect("no generator is constant");
        let mut system = System::new();
        let slice = Slice::new(&mut system, &self.scheme.space, section, Chart::Cone(cone));
        let elements = self.elements(&mut system, &slice, stratum + 1)?;
        let (function, equations) = (elements[stratum], &elements[..stratum]);
        equations.iter().for_each(|&equation| system.require_zero(equation));
        system.require_one(function);
        system.divide_by(degree[cone] as u64);
        slice.select(&mut system, self.outer);
        if stratum + self.outer_codimension < slice.directions().count() {
            let mut terms = vec![function];
            terms.extend(equations.iter().map(|&equation| times_unknown(&mut system, equation)));
            let lagrangian = system.sum(terms);
            slice.require_critical(&mut system, lagrangian);
        }
        Ok(system)
    }

    /// The same where the section cannot be substituted, and the divisors u_j that it is to avoid cannot be put at
    /// infinity. The function is then G_(b+1) over the product of the u_j to its degrees. Its critical points move
    /// with the u_j, so they lie in any one chart.
    fn toric_critical_points(&self, chart: &[usize], section: &[u32], stratum: usize) -> Result<System<'a>> {
        let space = &self.scheme.space;
        let class = |j: usize| Degree((0..space.rank()).map(|i| (i == j).into()).collect());
        let mut system = System::new();
        let slice = Slice::toric(&mut system, &self.scheme.ring, chart);
        let mut equations = self.elements(&mut system, &slice, stratum + 1)?;
        let function = times_unknown(&mut system, equations.pop().expect("there is an element"));
        system.require_one(function);
        for (j, cuts) in space.cuts(section).into_iter().enumerate() {
            for _ in 0..cuts {
                equations.push(slice.general_form(&mut system, &class(j))?);
            }
        }
        equations.iter().for_each(|&equation| system.require_zero(equation));
        if equations.len() < space.dimension() {
            let mut terms = vec![function];
            terms.extend(equations.iter().map(|&equation| times_unknown(&mut system, equation)));
            for (j, &degree) in self.steps[stratum].degree.0.iter().enumerate() {
                let divisor = slice.general_form(&mut system, &class(j))?;
                let residues = vec![times_unknown(&mut system, divisor), system.integer(degree)];
                terms.push(residues[0]);
                let balance = system.sum(residues);
                system.require_zero(balance);
            }
            let lagrangian = system.sum(terms);
            slice.require_critical(&mut system, lagrangian);
        }
        Ok(system)
    }

    fn elements(&self, system: &mut System<'a>, slice: &Slice, count: usize) -> Result<Vec<Expression>> {
        let degrees = self.scheme.degrees();
        let values: Vec<Expression> = self.scheme.generators.iter().map(|f| system.value(f, slice.point)).collect();
        let mut element = |step: &Step| {
            let mut terms = Vec::new();
            for &index in &step.generators {
                terms.push(if degrees[index] == step.degree {
                    values[index]
                } else {
                    let cofactor = slice.general_form(system, &(&step.degree - &degrees[index]))?;
                    system.product(vec![cofactor, values[index]])
                });
            }
            Ok(system.combination(terms))
        };
        self.steps[..count].iter().map(&mut element).collect()
    }
}

fn times_unknown(system: &mut System<'_>, expression: Expression) -> Expression {
    let multiplier = system.unknown();
    system.product(vec![multiplier, expression])
}

/// A bound on the number of non-empty strata. Generators of one degree define a map, and there is a stratum for
/// each dimension of the cone over its image, which is the rank of the Jacobian matrix at a general point.
fn independent_generators(scheme: &Subscheme, least: i64, control: &mut Control) -> Result<usize> {
    /// Enough to make it as good as certain that one of them is general, in a field of at least this order.
    const POINTS: usize = 8;
    const LEAST_ORDER: u32 = 1 << 10;

    let degrees = scheme.degrees();
    let Reduction { ring, polynomials } = Reduction::new(&scheme.ring, &scheme.generators, control.random())?;
    let (field, count) = (ring.domain(), ring.variable_count());
    if field.order() < LEAST_ORDER || degrees.iter().any(|d| *d != degrees[0] || d.0.iter().any(|&entry| entry < least))
    {
        return Ok(usize::MAX);
    }
    let mut rank = 0;
    for _ in 0..POINTS {
        let point: Vec<u32> = (0..count).map(|_| field.random(control.random())).collect();
        let gradient = |f: &Polynomial<_>| (0..count).map(|i| f.derivative(i).evaluate(&point)).collect();
        rank = rank.max(Span::of(field.clone(), count, polynomials.iter().map(gradient)).rank());
        if rank == count.min(polynomials.len()) {
            return Ok(rank);
        }
    }
    // An inseparable map has a smaller rank, but rank + 1 forms of degree d cannot be inseparable if p > d^(rank + 1)
    // (Beecken, Mittmann and Saxena, "Algebraic independence and blackbox identity testing", 2011).
    let bound = u64::from(scheme.largest_degree()).saturating_pow(rank as u32 + 1);
    let p = scheme.ring.domain().characteristic();
    Ok(if p == 0 || u64::from(p) > bound { rank } else { usize::MAX })
}
