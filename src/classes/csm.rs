//! The Chern-Schwartz-MacPherson class, without inclusion-exclusion.
//!
//! Let U be the complement of V, and e_a the Euler characteristic of U in a general affine chart of a general P^a.
//! Then c(U) is the sum of the e_a h^a (1 + h)^(n - a), which is Aluffi's involution ("Euler characteristics of
//! general linear sections and polynomial Chern classes", 2013). The strata of a [`Flag`] are smooth and carry a
//! function with no zeros, so the Euler characteristic of each is, up to sign, that function's number of critical
//! points. On a section where V is empty or smooth, e_a follows from the Segre class instead.

use super::chow::{self, Section};
use super::flag::Flag;
use super::subscheme::Subscheme;
use super::{position, segre};
use crate::arith::{Domain, Rational};
use crate::control::Control;
use crate::count::{Counter, System};
use crate::error::{Error, Result};
use crate::poly::Polynomial;

pub fn csm(scheme: &Subscheme, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
    let Some(inner) = simplified(scheme, control)? else { return Ok(scheme.space.classes().zero()) };
    let space = &inner.space;
    let mut class = space.tangent_class();
    if !inner.generators.is_empty() {
        // A larger section of a cone is a product with an affine line in a way that leaves e_a = 0.
        let base = inner.base_of_cone(control)?;
        control.explain(|| format!("a cone over a set in a space of dimension {}", base.space.dimension()));
        for (section, euler) in charts_of_complement(&base, counter, control)? {
            let rest: Vec<u32> = space.whole().iter().zip(&section).map(|(n, a)| n - a).collect();
            class = &class - &space.product(&space.monomial(euler, &section), &space.power_of_hyperplanes(&rest))?;
        }
    }
    class.times_term(&Rational::ONE, &scheme.codimensions_of(&inner))
}

/// The same set inside its linear span, unless it is plainly empty.
fn simplified(scheme: &Subscheme, control: &mut Control) -> Result<Option<Subscheme>> {
    let mut current = scheme.without_repeated_variables();
    loop {
        let Some(inner) = current.in_linear_span(control)? else { return Ok(None) };
        current = inner.without_repeated_variables();
        if current.generators == inner.generators {
            return Ok(Some(current));
        }
    }
}

/// The number e_a for each section.
fn charts_of_complement(
    scheme: &Subscheme,
    counter: &Counter,
    control: &mut Control,
) -> Result<Vec<(Section, Rational)>> {
    let space = &scheme.space;
    let tameness = check_characteristic(scheme.ring.domain().characteristic(), scheme.largest_degree());
    let mut codimension = position::codimension(scheme, counter, control)?;
    // Elsewhere an unlucky bound only costs time. Here it would turn an answer into a refusal.
    for _ in 0..if tameness.is_err() { 3 } else { 0 } {
        codimension = codimension.max(position::codimension(scheme, counter, control)?);
    }
    // Sections of dimension below `harmless` meet the scheme in nothing, or in something smooth of class `segre`.
    let (harmless, segre) = if codimension == scheme.generators.len() {
        let singular = position::singular_codimension(scheme, counter, control)?;
        (singular.max(codimension), segre::of_complete_intersection(space, &scheme.degrees())?)
    } else {
        (codimension, space.classes().zero())
    };
    let (easy, hard): (Vec<Section>, Vec<Section>) =
        space.sections().into_iter().partition(|section| chow::dimension(section) < harmless);
    control
        .explain(|| format!("codimension {codimension}; sections of dimension below {harmless} are smooth or empty"));

    let mut charts = if hard.is_empty() {
        Vec::new()
    } else {
        tameness.and_then(|()| by_critical_points(scheme, hard, counter, control))?
    };
    let complement = &space.classes().one() - &segre;
    for section in easy {
        let euler = space.product(&space.power_of_hyperplanes(&section), &complement)?.coefficient(&section);
        charts.push((section, euler));
    }
    Ok(charts)
}

fn by_critical_points(
    scheme: &Subscheme,
    sections: Vec<Section>,
    counter: &Counter,
    control: &mut Control,
) -> Result<Vec<(Section, Rational)>> {
    // The function must have a pole along the hyperplane at infinity of every factor.
    let flag = Flag::new(scheme, 1, control)?;
    let strata =
        |index: usize| (0..flag.len().min(chow::dimension(&sections[index]) + 1)).rev().map(move |b| (index, b));
    let pieces: Vec<(usize, usize)> = (0..sections.len()).flat_map(strata).collect();
    control.explain(|| format!("critical points on {} smooth strata: {} systems", flag.len(), pieces.len()));
    let systems = pieces.iter().map(|&(index, stratum)| flag.critical_points(&sections[index], stratum));
    let counts = counter.solutions(&systems.collect::<Result<Vec<System<'_>>>>()?, control)?;
    let mut eulers: Vec<i64> = vec![0; sections.len()];
    for (&(index, stratum), count) in pieces.iter().zip(counts).rev() {
        control.explain(|| format!("N({:?}, {stratum}) = {count}", sections[index]));
        eulers[index] += if (chow::dimension(&sections[index]) - stratum).is_multiple_of(2) {
            count as i64
        } else {
            -(count as i64)
        };
    }
    Ok(sections.into_iter().zip(eulers.into_iter().map(Rational::from)).collect())
}

/// Counts of critical points are Euler characteristics only where the ramification is tame, and no redrawing detects
/// that it is not: over ZZ/7, the quartic (y*z - x^2)^2 - x*y^3 has Milnor number 9 instead of 6.
pub fn check_characteristic(characteristic: u32, degree: u32) -> Result<()> {
    if characteristic != 0 && u64::from(characteristic) <= u64::from(degree) * u64::from(degree.saturating_sub(1)) {
        return Err(Error::SmallCharacteristic { characteristic, degree });
    }
    Ok(())
}
