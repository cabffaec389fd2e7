//! A system as a sequence of stages, each of which cuts a curve by one more equation.
//!
//! At stage k the last n - k unknowns are random affine functions of the first k, and the first k - 1 equations leave
//! a curve. On it are the next equation f, and an affine function v, the *level*. The points at level one are the
//! solutions of the stage before.
//!
//! Each equation is mixed with random multiples of the later ones, whose degrees are no higher. If the system has
//! finitely many solutions, Bertini's theorem then makes every curve smooth away from them.

use std::cmp::Reverse;

use num_complex::Complex64;
use rand::Rng;

use super::graph::{Graph, Node, Product, Shape, phase};
use super::number::Precise;
use super::tape::Tape;
use crate::control::{Control, Random};
use crate::error::Result;

/// Which equations are mixed with which. Less mixing means fewer paths, but may leave a curve singular.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mixing {
    /// Those in the same unknowns. Equations that involve multipliers then come after those that do not.
    BySupport,
    /// All but the linear ones, which come first.
    Nonlinear,
    /// All, and with multipliers that make up the difference in degree. Otherwise a curve can be so ramified at
    /// infinity that a path which passes near there leaves the range of doubles.
    All,
}

impl Mixing {
    /// Equations are mixed within a block, and the blocks are taken in order.
    fn block(self, shape: Shape) -> (u32, u128) {
        match self {
            Self::BySupport if shape.degree != 1 => (1 + shape.support.count_ones(), shape.support),
            Self::Nonlinear if shape.degree != 1 => (1, 0),
            _ => (0, 0),
        }
    }
}

pub struct Stage {
    pub unknown_count: usize,
    /// A bound on the degree of f.
    pub degree: u32,
    /// A bound on the degrees of all the equations of this stage.
    pub largest_degree: u32,
    /// A row for each equation of the curve, for f, and for v: first the gradient, then the value.
    pub jacobian: Tape,
    /// The same values alone. At the last stage, those of the conditions, and of the equations beyond a square system, follow.
    pub values: Tape,
}

/// The stages of one system.
pub struct Stages {
    graph: Graph,
    /// For each unknown, its value at the earlier stages: the coefficients of the earlier unknowns, then a constant.
    slices: Vec<Vec<Complex64>>,
    substitutions: Vec<Vec<Product>>,
    /// For each stage, the rows of its Jacobian tape.
    rows: Vec<Vec<Vec<Node>>>,
    surplus: Vec<Node>,
}

impl Stages {
    pub fn new(
        mut graph: Graph,
        equations: &[Node],
        conditions: &[Node],
        mut mixing: Mixing,
        control: &mut Control,
    ) -> Result<Self> {
        let n = graph.unknown_count();
        if equations.len() != n {
            mixing = Mixing::All;
        }
        let mut equations = equations.to_vec();
        equations.resize(equations.len().max(n), Graph::ZERO);
        equations.sort_by_key(|&f| (mixing.block(graph.shape(f)), Reverse(graph.shape(f).degree)));
        let blocks: Vec<(u32, u128)> = equations.iter().map(|&f| mixing.block(graph.shape(f))).collect();
        for equation in &mut equations {
            *equation = graph.combination(&[*equation], control.random());
        }
        let mut surplus = equations.split_off(n);

        let mut current = Vec::new();
        for equation in equations {
            control.check()?;
            let others = graph.combination(&surplus, control.random());
            let equation = graph.sum(vec![[Graph::ONE, equation], [Graph::ONE, others]]);
            current.push([graph.gradient(equation)?, vec![equation]].concat());
        }
        surplus.extend(conditions.iter().map(|&condition| graph.combination(&[condition], control.random())));
        let slices: Vec<Vec<Complex64>> = (0..n).map(|k| slice(k, control.random())).collect();
        let substitutions: Vec<Vec<Product>> = slices.iter().map(|slice| affine(&mut graph, slice)).collect();

        let mut rows = Vec::new();
        while let Some(last) = current.pop() {
            control.check()?;
            let k = current.len();
            for (row, _) in current.iter_mut().zip(&blocks).filter(|(_, block)| **block == blocks[k]) {
                let gap = graph.shape(row[k + 1]).degree.saturating_sub(graph.shape(last[k + 1]).degree);
                let factor =
                    multiplier(&mut graph, k + 1, if mixing == Mixing::All { gap } else { 0 }, control.random());
                let slopes = [&graph.gradient(factor)?[..=k], &[Graph::ZERO]].concat();
                for ((entry, &term), slope) in row.iter_mut().zip(&last).zip(slopes) {
                    *entry = graph.sum(vec![[Graph::ONE, *entry], [factor, term], [slope, last[k + 1]]]);
                }
            }
            let level = level(&mut graph, &substitutions[k], slices[k][k]);
            let level = [&graph.gradient(level)?[..=k], &[level]].concat();
            rows.push([&current[..], &[last, level]].concat());
            // The chain rule, for the substitution of the last unknown.
            for row in &mut current {
                let derivative = row.remove(k);
                for (entry, &[coefficient, _]) in row.iter_mut().zip(&substitutions[k][..k]) {
                    *entry = graph.sum(vec![[Graph::ONE, *entry], [coefficient, derivative]]);
                }
            }
        }
        rows.reverse();
        Ok(Self { graph, slices, substitutions, rows, surplus })
    }

    /// The stage with `unknown_count` unknowns.
    pub fn stage(&self, unknown_count: usize) -> Stage {
        let (rows, substituted) = (&self.rows[unknown_count - 1], &self.substitutions[unknown_count..]);
        let mut values: Vec<Node> = rows.iter().map(|row| row[unknown_count]).collect();
        if substituted.is_empty() {
            values.extend(&self.surplus);
        }
        Stage {
            unknown_count,
            degree: self.graph.shape(values[unknown_count - 1]).degree.max(1),
            largest_degree: values.iter().map(|&value| self.graph.shape(value).degree).fold(1, u32::max),
            jacobian: Tape::new(&self.graph, substituted, &rows.concat()),
            values: Tape::new(&self.graph, substituted, &values),
        }
    }

    /// Makes a solution of one stage a point of the next stage's curve, at level one.
    pub fn lift(&self, point: &mut Vec<Precise>) {
        let slice = &self.slices[point.len()];
        let linear: Complex64 = point.iter().zip(slice).map(|(x, coefficient)| x.high * coefficient).sum();
        point.push((linear + slice[point.len()]).into());
    }
}

/// A small random polynomial of this degree in the first unknowns.
fn multiplier(graph: &mut Graph, unknown_count: usize, degree: u32, random: &mut Random) -> Node {
    let unknowns: Vec<Node> = (0..unknown_count).map(|index| graph.unknown(index)).collect();
    let linear = graph.combination(&unknowns, random);
    let power = graph.power(linear, degree);
    let polynomial = if degree == 0 { Graph::ONE } else { graph.combination(&[power, Graph::ONE], random) };
    let size = random.random_range(0.7..1.3) / (unknown_count as f64).sqrt();
    let coefficient = graph.complex(phase(random) * size);
    graph.product([coefficient, polynomial])
}

/// An affine function of `k` unknowns, whose value is of their size.
fn slice(k: usize, random: &mut Random) -> Vec<Complex64> {
    let size = |index: usize| if index < k { (2.0 * k as f64).sqrt().recip() } else { 0.7 };
    (0..=k).map(|index| phase(random) * size(index) * random.random_range(0.7..1.3)).collect()
}

fn affine(graph: &mut Graph, slice: &[Complex64]) -> Vec<Product> {
    let unknowns: Vec<Node> = (0..slice.len() - 1).map(|index| graph.unknown(index)).chain([Graph::ONE]).collect();
    slice.iter().zip(unknowns).map(|(&coefficient, unknown)| [graph.complex(coefficient), unknown]).collect()
}

/// The function that is exactly one where the substitution holds, and small at the origin, so that its powers grow
/// as a form of that degree does.
fn level(graph: &mut Graph, substitution: &[Product], constant: Complex64) -> Node {
    /// Off the origin, since a system may have a solution or a symmetry there.
    const OFFSET: Complex64 = Complex64::new(0.9, 0.1);
    let (minus_one, value) = (graph.rational((-1).into()), graph.sum(substitution.to_vec()));
    let difference = graph.sum(vec![[Graph::ONE, graph.unknown(substitution.len() - 1)], [minus_one, value]]);
    let slope = graph.complex(OFFSET / constant);
    graph.sum(vec![[Graph::ONE; 2], [slope, difference]])
}
