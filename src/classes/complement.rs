//! The Euler characteristics e_a of the complement U of a set, in a general affine chart of a general P^a.
//!
//! They determine the CSM class: c(U) is the sum of the e_a h^a (1 + h)^(n - a), which is Aluffi's involution ("Euler
//! characteristics of general linear sections and polynomial Chern classes", 2013). A function with no zeros on a
//! smooth set has, in a general chart, as many critical points as the Euler characteristic says, up to sign.

use super::arrangement;
use super::chow::Section;
use super::flag::Flag;
use super::slice::{Chart, Slice};
use super::smooth_part::SmoothPart;
use super::subscheme::Subscheme;
use crate::arith::{Domain, Rational};
use crate::control::Control;
use crate::count::{Counter, Expression, System};
use crate::error::{Error, Result};
use crate::poly::Polynomial;

/// The numbers e_a, by section. Those that are left out are zero.
pub type Charts = Vec<(Section, Rational)>;

/// For any scheme: by the Segre class on the sections where it is empty or smooth, and elsewhere by the critical
/// points on the strata of a [`Flag`].
pub fn of_scheme(scheme: &Subscheme, counter: &Counter, control: &mut Control) -> Result<Charts> {
    let space = &scheme.space;
    let tameness = check_characteristic(scheme.ring.domain().characteristic(), scheme.largest_degree());
    let smooth = SmoothPart::of(scheme, tameness.is_ok(), counter, control)?;
    let (easy, hard): (Vec<Section>, Vec<Section>) =
        space.sections().into_iter().partition(|section| space.dimension_of(section) < smooth.harmless);
    control.explain(|| format!("sections of dimension below {} need no critical points", smooth.harmless));
    let mut charts = smooth.charts(space, &easy)?;
    if !hard.is_empty() {
        charts.extend(tameness.and_then(|()| by_strata(scheme, hard, counter, control))?);
    }
    Ok(charts)
}

fn by_strata(scheme: &Subscheme, sections: Vec<Section>, counter: &Counter, control: &mut Control) -> Result<Charts> {
    // The function must have a pole along the hyperplane at infinity of every factor.
    let flag = Flag::new(scheme, 1, control)?;
    let strata = |index: usize| {
        (0..flag.len().min(scheme.space.dimension_of(&sections[index]) + 1)).rev().map(move |b| (index, b))
    };
    let pieces: Vec<(usize, usize)> = (0..sections.len()).flat_map(strata).collect();
    control.explain(|| format!("critical points on {} smooth strata: {} systems", flag.len(), pieces.len()));
    let systems = pieces.iter().map(|&(index, stratum)| flag.critical_points(&sections[index], stratum));
    let counts = counter.solutions(&systems.collect::<Result<Vec<System<'_>>>>()?, control)?;
    let mut eulers = vec![Rational::ZERO; sections.len()];
    for (&(index, stratum), count) in pieces.iter().zip(counts).rev() {
        control.explain(|| format!("N({:?}, {stratum}) = {count}", sections[index]));
        eulers[index] = &eulers[index] + &signed(count, scheme.space.dimension_of(&sections[index]) - stratum);
    }
    Ok(sections.into_iter().zip(eulers).collect())
}

/// For a hypersurface of P^n with the given factors: by the critical points of a product of general powers of them.
/// The equations have the degrees of the factors, where the gradient has that of the product.
pub fn of_product(
    scheme: &Subscheme,
    factors: &[Polynomial],
    counter: &Counter,
    control: &mut Control,
) -> Result<Charts> {
    check_characteristic(scheme.ring.domain().characteristic(), scheme.largest_degree())?;
    let sections = scheme.space.sections();
    control
        .explain(|| format!("logarithmic critical points for {} factors: {} systems", factors.len(), sections.len()));
    let critical_points = |section: &Section| {
        let mut system = System::new();
        let slice = Slice::new(&mut system, &scheme.space, section, Chart::Affine);
        let mut terms: Vec<Expression> = Vec::new();
        for factor in factors {
            // The multiplier is the general exponent divided by the factor.
            let factors = vec![system.value(factor, slice.point), system.unknown()];
            let term = system.product(factors);
            let scaled = system.combination(vec![term]);
            system.require_one(scaled);
            terms.push(term);
        }
        let lagrangian = system.sum(terms);
        slice.require_critical(&mut system, lagrangian);
        system
    };
    let counts = counter.solutions(&sections.iter().map(critical_points).collect::<Vec<System<'_>>>(), control)?;
    Ok(sections
        .iter()
        .zip(counts)
        .map(|(section, count)| (section.clone(), signed(count, scheme.space.dimension_of(section))))
        .collect())
}

/// For hyperplanes in P^n. By Lefschetz's theorem, e_a is the a-th Betti number of the complement, up to sign.
pub fn of_arrangement(scheme: &Subscheme, hyperplanes: &[Polynomial], control: &Control) -> Result<Charts> {
    control.explain(|| format!("an arrangement of {} hyperplanes: the intersection lattice", hyperplanes.len()));
    let normals: Vec<Vec<Rational>> = hyperplanes.iter().map(Polynomial::linear_coefficients).collect();
    let numbers = arrangement::reduced_whitney_numbers(*scheme.ring.domain(), &normals, control)?;
    Ok((0..).map(|a| vec![a]).zip(numbers).collect())
}

/// The count, with the sign of a dimension.
pub fn signed(count: u64, dimension: usize) -> Rational {
    (if dimension.is_multiple_of(2) { count as i64 } else { -(count as i64) }).into()
}

/// Counts of critical points are Euler characteristics only where the ramification is tame, and no redrawing detects
/// that it is not: over ZZ/7, the quartic (y*z - x^2)^2 - x*y^3 has Milnor number 9 instead of 6.
pub fn check_characteristic(characteristic: u32, degree: u32) -> Result<()> {
    if characteristic != 0 && u64::from(characteristic) <= u64::from(degree) * u64::from(degree.saturating_sub(1)) {
        return Err(Error::SmallCharacteristic { characteristic, degree });
    }
    Ok(())
}
