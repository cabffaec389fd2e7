//! The Segre class, from the residual intersections of general elements of the ideal (Eklund, Jost and Peterson,
//! "A method to compute Segre classes of subschemes of projective space", 2013).
//!
//! On the blow-up along V, with exceptional divisor E, the element G_i cuts out E and a residual divisor d_i H - E.
//! The product of the first k of these is counted on sections of dimension k, which gives the powers of E one after
//! another, and s(V) = E - E^2 + E^3 - ...

use super::chow::{Section, Space};
use super::flag::Flag;
use super::subscheme::Subscheme;
use super::symmetry::{self, Class};
use super::{choice, position};
use crate::control::Control;
use crate::count::{Counter, System};
use crate::error::Result;
use crate::poly::{Degree, Polynomial};

pub fn segre(scheme: &Subscheme, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
    let (space, control) = (&scheme.space, &mut control.fork().alone(choice::is_small(scheme)));
    let Some(inner) = scheme.in_linear_span(control)? else { return Ok(space.classes().zero()) };
    // A complete intersection is the cheapest of all, but it has few generators.
    let is_long = inner.generators.len() > inner.space.dimension();
    let localised = if is_long { symmetry::class(&inner, Class::Segre, counter, control)? } else { None };
    let class = localised.map_or_else(|| by_position(&inner, !is_long, counter, control), Ok)?;
    // Near the linear span the ambient space is the total space of its normal bundle, so the classes multiply.
    let linear = scheme.codimensions_of(&inner);
    let normal = &space.power_of_hyperplanes(&linear) - &space.classes().one();
    let span = space.product(&space.monomial(1.into(), &linear), &space.inverse_of_one_plus(&normal)?)?;
    space.product(&class, &span)
}

fn by_position(scheme: &Subscheme, may_localise: bool, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
    let codimension = position::codimension(scheme, counter, control)?;
    if codimension == scheme.generators.len() {
        control.explain(|| format!("a complete intersection of codimension {codimension} in its linear span"));
        return of_complete_intersection(&scheme.space, &scheme.degrees());
    }
    if may_localise && let Some(class) = symmetry::class(scheme, Class::Segre, counter, control)? {
        return Ok(class);
    }
    by_residuals(&Flag::new(scheme, 0, control)?, &scheme.space.classes().one(), codimension, counter, control)
}

/// The product of the D / (1 + D).
pub fn of_complete_intersection(space: &Space, degrees: &[Degree]) -> Result<Polynomial> {
    degrees.iter().try_fold(space.classes().one(), |class, degree| {
        space.product(&class, &(&space.classes().one() - &space.inverse_of_one_plus(&space.divisor(degree))?))
    })
}

/// The Segre class in the variety of class `outer` that the flag lies on, in which the scheme has at least the
/// given codimension.
pub fn by_residuals(
    flag: &Flag<'_>,
    outer: &Polynomial,
    codimension: usize,
    counter: &Counter,
    control: &mut Control,
) -> Result<Polynomial> {
    let (space, skipped) = (&flag.scheme.space, flag.outer_codimension);
    // A component of the outer variety may lie in the scheme.
    let codimension = if skipped > 0 { 0 } else { codimension };
    let mut sections: Vec<Section> = space.sections();
    sections.retain(|section| (skipped + codimension..skipped + flag.len()).contains(&space.dimension_of(section)));
    control.explain(|| format!("residual intersections from codimension {codimension}: {} systems", sections.len()));
    let systems = sections.iter().map(|section| flag.critical_points(section, space.dimension_of(section) - skipped));
    let counts = counter.solutions(&systems.collect::<Result<Vec<System<'_>>>>()?, control)?;
    let mut residuals = vec![space.classes().zero(); space.dimension() + 1 - skipped];
    for (section, count) in sections.iter().zip(counts).rev() {
        control.explain(|| format!("on a section of dimension {section:?}: {count} residual points"));
        let residual = &mut residuals[space.dimension_of(section) - skipped];
        *residual = &*residual + &space.dual((count as i64).into(), section);
    }

    // `powers` holds the (-E)^j, and `coefficients` the product of the first k divisors as a polynomial in -E.
    let mut powers = vec![if codimension == 0 { residuals[0].clone() } else { outer.clone() }];
    let mut coefficients = vec![space.classes().one()];
    for (k, residual) in residuals.iter().enumerate().skip(1) {
        let divisor = space.divisor(flag.degree(k - 1));
        coefficients.insert(0, space.classes().zero());
        for j in 0..k {
            coefficients[j] = &coefficients[j] + &space.product(&divisor, &coefficients[j + 1])?;
        }
        let mut known = coefficients.iter().zip(&powers);
        let power = known.try_fold(residual.clone(), |rest, (c, power)| Ok(&rest - &space.product(c, power)?))?;
        powers.push(if k < codimension { space.classes().zero() } else { power });
    }
    Ok(powers.iter().fold(outer.clone(), |class, power| &class - power))
}
