//! The polar degrees of a reduced, equidimensional variety, singular or not.
//!
//! Two theorems spare counts. Sections that miss the singular locus of a complete intersection obey a formula. And
//! the polar classes vanish past the rank of the second fundamental form (Holme, "The geometric and numerical
//! properties of duality in projective algebraic geometry", 1988). That one matters most: a system with no solutions,
//! whose equations only just fail to have some, is by far the hardest.

use super::calculus::chern_coefficient;
use super::critical::Critical;
use super::variety::Variety;
use crate::arith::{Domain, Rational};
use crate::classes::Space;
use crate::classes::complement::check_characteristic;
use crate::classes::subscheme::Subscheme;
use crate::classes::symmetry::{self, Class};
use crate::control::Control;
use crate::count::{Counter, System};
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::Polynomial;

/// In characteristic p the second fundamental form can degenerate while the polar degree is a positive multiple of p.
/// That happens to ordinary varieties only for small primes, and there everything is counted.
const LEAST_REFLEXIVE_PRIME: u32 = 101;

pub fn polar_degrees(variety: &Variety, counter: &Counter, control: &mut Control) -> Result<Vec<Rational>> {
    let Some(dimension) = variety.projective_dimension() else { return Ok(Vec::new()) };
    let tameness = check_characteristic(variety.characteristic(), variety.largest_degree());
    if tameness.is_err() && variety.singular_dimension(control)?.is_some() {
        // The components of an arrangement are smooth, each on its own.
        let primes = variety.ideal().minimal_primes(control)?;
        if !primes.iter().flat_map(Ideal::generators).all(|f| f.total_degree() == 1) {
            tameness?;
        }
    }
    let mut degrees = vec![variety.degree.clone()];
    if let Some(multiples) = multiples_of_hyperplane(variety) {
        let smooth = variety.singular_dimension(control)?.map_or(dimension + 1, |singular| dimension - singular);
        control.explain(|| format!("a complete intersection whose sections of dimension below {smooth} are smooth"));
        degrees.extend(multiples.iter().take(smooth).skip(1).map(|multiple| multiple * &variety.degree));
    }
    if degrees.len() <= dimension {
        let indices = degrees.len()..=variety.last_polar_class(control)?;
        let systems: Vec<System<'_>> = indices.clone().rev().map(|j| Critical::of_polar_class(variety, j)).collect();
        for (j, count) in indices.zip(counter.solutions(&systems, control)?.into_iter().rev()) {
            control.explain(|| format!("on a section of dimension {j}: {count} critical points"));
            degrees.push((count as i64).into());
        }
    }
    degrees.resize(dimension + 1, Rational::ZERO);
    Ok(degrees)
}

/// From the Chern-Mather class, where a torus gives that.
pub fn by_symmetry(ideal: &Ideal, counter: &Counter, control: &mut Control) -> Result<Option<Vec<Rational>>> {
    let scheme = Subscheme::new(ideal)?;
    if check_characteristic(ideal.ring().domain().characteristic(), scheme.largest_degree()).is_err() {
        return Ok(None);
    }
    let Some(inner) = scheme.in_linear_span(control)? else { return Ok(None) };
    let class = symmetry::class(&inner, Class::ChernMather, counter, control)?;
    Ok(class.map(|class| of_chern_mather(&class, &inner.space)))
}

/// Piene's formula is its own inverse.
pub fn of_chern_mather(class: &Polynomial, space: &Space) -> Vec<Rational> {
    let coefficients = (0..=space.dimension() as u32).map(|power| class.coefficient(&[power]));
    let chern: Vec<Rational> = coefficients.skip_while(Rational::is_zero).collect();
    let degree = |j: usize| {
        (0..=j).fold(Rational::ZERO, |sum, i| &sum + &(&chern_coefficient(chern.len() - 1, j, i) * &chern[i]))
    };
    (0..chern.len()).map(degree).collect()
}

/// Where a complete intersection is smooth, P_j is a multiple of H^j: the total class is the product of the
/// 1 / (1 - (d - 1) H).
pub fn multiples_of_hyperplane(variety: &Variety) -> Option<Vec<Rational>> {
    if !variety.is_complete_intersection() {
        return None;
    }
    let mut series: Vec<Rational> = (0..variety.dimension).map(|j| i64::from(j == 0).into()).collect();
    for generator in &variety.generators {
        let ratio = Rational::from(i64::from(generator.total_degree()) - 1);
        for j in 1..series.len() {
            series[j] = &series[j] + &(&ratio * &series[j - 1]);
        }
    }
    Some(series)
}

/// The rank of the second fundamental form, for a general conormal vector, on the component where it is largest.
pub fn last_polar_class(variety: &Variety, control: &mut Control) -> Result<usize> {
    let (dimension, p) = (variety.dimension.saturating_sub(1), variety.characteristic());
    let is_small =
        (1..LEAST_REFLEXIVE_PRIME).contains(&p) || check_characteristic(p, variety.largest_degree()).is_err();
    // Up to surfaces the test costs as much as the count that it might spare.
    if is_small || dimension <= 2 {
        return Ok(dimension);
    }
    let counter = variety.counter_for_tests()?;
    // The rank is nearly always full, so that is tried first, and then bisection.
    let (mut least, mut most, mut trial) = (0, dimension, dimension);
    while least < most {
        match counter.solutions(&[curved_points(variety, trial)], control)?[0] {
            0 => most = trial - 1,
            _ => least = trial,
        }
        trial = (least + most).div_ceil(2);
    }
    control.explain(|| format!("the second fundamental form has rank {least}, so later polar classes vanish"));
    Ok(least)
}

/// The points of a finite section at which the second fundamental form is invertible on a section of dimension j.
/// There, and only there, the system for P_j can be linearised to reach a general covector: some tangent vector v has
/// Hess(F) v conormal up to that covector, where F is a general element of the ideal.
fn curved_points(variety: &Variety, j: usize) -> System<'_> {
    let codimension = variety.codimension();
    let mut critical = Critical::on_section(variety.ring.variable_count(), codimension + j);
    let equations = critical.restrict_to(variety, codimension);
    // With the earliest unknowns given in terms of the last, each linear equation is a reducer as it stands.
    for index in 0..j {
        let terms = [&critical.coordinates[j..], &[critical.coordinates[index], System::ONE]].concat();
        let hyperplane = critical.system.combination(terms);
        critical.system.require_zero(hyperplane);
    }
    let vector = critical.system.unknowns(codimension + j);
    let mut slopes = Vec::new();
    for &equation in &equations {
        let gradient = critical.gradient(equation);
        let terms = gradient.into_iter().zip(&vector).map(|(a, &b)| critical.system.product(vec![a, b])).collect();
        let slope = critical.system.sum(terms);
        critical.system.require_zero(slope);
        slopes.push(slope);
    }
    let terms = vec![critical.system.combination(slopes), critical.with_multipliers(&equations)];
    let lagrangian = critical.system.sum(terms);
    let gradient = critical.gradient(lagrangian);
    critical.require_general(gradient);
    critical.system
}
