//! Two counts of critical points on the smooth part of a variety: the Euclidean distance degree (Draisma, Horobet,
//! Ottaviani, Sturmfels and Thomas, 2016) and the maximum likelihood degree (Hosten, Khetan and Sturmfels, 2005).

use itertools::Itertools;

use super::critical::Critical;
use super::variety::Variety;
use crate::arith::Rational;
use crate::classes::complement::check_characteristic;
use crate::control::Control;
use crate::count::{Counter, Expression, System};
use crate::error::Result;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Metric {
    /// A general quadratic form.
    #[default]
    General,
    /// The sum of the squares of the coordinates.
    Unit,
}

/// The critical points of the squared distance from a general point: those where the gradient of the quadratic form
/// differs from a general covector by a conormal one.
pub fn distance_degree(
    variety: &Variety,
    metric: Metric,
    counter: &Counter,
    control: &mut Control,
) -> Result<Rational> {
    count(variety, counter, control, |critical, constraints| {
        let (system, coordinates) = (&mut critical.system, critical.coordinates.iter().copied());
        let form = match metric {
            Metric::Unit => {
                let squares = coordinates.map(|x| system.product(vec![x, x])).collect();
                system.sum(squares)
            }
            Metric::General => {
                let monomials = coordinates.combinations_with_replacement(2).map(|pair| system.product(pair)).collect();
                system.combination(monomials)
            }
        };
        let lagrangian = system.sum(vec![form, constraints]);
        let gradient = critical.gradient(lagrangian);
        critical.require_general(gradient);
    })
}

/// On the cone, the critical points of the sum of the u_i log p_i - p_i have p_+ = u_+, by Euler's relation. So they
/// are those of the likelihood on the projective variety, and none lies on a coordinate hyperplane or on p_+ = 0.
pub fn likelihood_degree(variety: &Variety, counter: &Counter, control: &mut Control) -> Result<Rational> {
    if variety.dimension == 0 {
        return Ok(Rational::ZERO);
    }
    count(variety, counter, control, |critical, constraints| {
        let (gradient, system) = (critical.gradient(constraints), &mut critical.system);
        let mut excesses = Vec::new();
        for (&probability, partial) in critical.coordinates.iter().zip(gradient) {
            let datum = system.combination(vec![System::ONE]);
            let excess = system.sum(vec![probability, datum]);
            let term = system.product(vec![probability, partial]);
            let equation = system.sum(vec![excess, term]);
            system.require_zero(equation);
            excesses.push(excess);
        }
        let total = system.sum(excesses);
        system.select_zero(total);
    })
}

/// `complete` gets the variety's equations times their multipliers, and adds an equation for each coordinate.
fn count(
    variety: &Variety,
    counter: &Counter,
    control: &mut Control,
    complete: impl FnOnce(&mut Critical<'_>, Expression),
) -> Result<Rational> {
    if variety.dimension == 0 {
        return Ok(variety.degree.clone());
    }
    check_characteristic(variety.characteristic(), variety.largest_degree().max(2))?;
    let mut critical = Critical::on_section(variety.ring.variable_count(), variety.ring.variable_count());
    let equations = critical.restrict_to(variety, variety.codimension());
    let constraints = critical.with_multipliers(&equations);
    complete(&mut critical, constraints);
    let count = counter.solutions(&[critical.system], control)?[0];
    control.explain(|| format!("{count} critical points, with {} multipliers", equations.len()));
    Ok((count as i64).into())
}
