//! Draws of a system over the complex numbers, solved by path tracking.

use rustc_hash::FxHashMap;

use super::system::{Expression, Node, System};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::homotopy::{self, Graph, Mixing, Problem, Resolution};

/// The number of groups of solutions. A draw whose solutions are certified and complete settles it, since a draw
/// from the complex numbers is as good as never special.
pub fn count(system: &System<'_>, control: &mut Control) -> Result<u64> {
    // Conditions on derivatives come with multipliers, and are best left until the equations without them are solved.
    let has_multipliers = system.nodes.iter().any(|node| matches!(node, Node::Derivative(..)));
    let first = if has_multipliers { Mixing::BySupport } else { Mixing::Nonlinear };
    for mixing in [first, Mixing::All, first, Mixing::Nonlinear] {
        let mut problem = draw(system, control)?;
        if mixing == Mixing::All {
            // Without its conditions the system may have multiple solutions, or infinitely many.
            problem.equations.append(&mut problem.conditions);
        }
        let count = problem.solve(mixing, control)?.map(|solutions| solutions.len() as u64);
        if let Some(count) = count.filter(|count| count % system.symmetry == 0) {
            return Ok(count / system.symmetry);
        }
    }
    Err(Error::Doubt(
        "the numeric solver could not show that it had found every solution of a system; the equations may be too \
         close to more singular ones, so use Solver => Symbolic"
            .into(),
    ))
}

fn draw(system: &System<'_>, control: &mut Control) -> Result<Problem> {
    let polynomials = system.nodes.iter().filter_map(|node| if let Node::Value(f, _) = node { Some(*f) } else { None });
    let resolution = Resolution::of(polynomials)?;
    let mut graph = Graph::new(system.unknown_count.max(1));
    let mut gradients: FxHashMap<Expression, Vec<homotopy::Node>> = FxHashMap::default();
    let mut values: Vec<homotopy::Node> = Vec::with_capacity(system.nodes.len());
    for node in &system.nodes {
        control.check()?;
        let of = |parts: &[Expression]| parts.iter().map(|part| values[part.0]).collect::<Vec<homotopy::Node>>();
        let value = match node {
            Node::Unknown(index) => graph.unknown(*index),
            Node::Integer(n) => graph.rational((*n).into()),
            Node::Sum(terms) => graph.sum(of(terms).into_iter().map(|term| [Graph::ONE, term]).collect()),
            Node::Product(factors) => graph.product(of(factors)),
            Node::Combination(terms) => graph.combination(&of(terms), control.random()),
            Node::Value(f, point) => graph.polynomial(f, &of(&system.points[point.0]))?,
            Node::Derivative(f, unknown) => {
                if !gradients.contains_key(f) {
                    gradients.insert(*f, graph.gradient(values[f.0])?);
                }
                gradients[f][*unknown]
            }
        };
        values.push(value);
    }
    let mut equations: Vec<homotopy::Node> = system.equations.iter().map(|equation| values[equation.0]).collect();
    if system.unknown_count == 0 {
        equations.push(graph.unknown(0));
    }
    let conditions = system.conditions.iter().map(|condition| values[condition.0]).collect();
    Ok(Problem { graph, equations, conditions, resolution })
}
