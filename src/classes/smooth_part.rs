//! The general sections on which a set is smooth, so that a Segre class gives their Euler characteristics with no
//! count of critical points.

use super::chow::{Section, Space};
use super::complement::{Charts, signed};
use super::polar::Variety;
use super::singularities::Singularities;
use super::subscheme::Subscheme;
use super::{choice, position, segre};
use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::count::Counter;
use crate::error::{Error, Result};
use crate::groebner;
use crate::ideal::{Cell, Ideal, Reduction, residues};
use crate::poly::Polynomial;

/// On sections of dimension below `harmless`, the scheme is empty, or smooth with this Segre
/// class, apart from isolated points of the whole space.
pub struct SmoothPart {
    pub harmless: usize,
    segre: Polynomial,
    /// What those points add to the Euler characteristic.
    vanishing_cycles: Rational,
}

impl SmoothPart {
    /// `is_tame` says whether the characteristic allows counts. If not, a proof is worth any cost.
    pub fn of(scheme: &Subscheme, is_tame: bool, counter: &Counter, control: &mut Control) -> Result<Self> {
        let (space, everywhere) = (&scheme.space, scheme.space.dimension() + 1);
        let mut codimension = position::codimension(scheme, counter, control)?;
        // Elsewhere an unlucky bound only costs time. Here it would turn an answer into a refusal.
        for _ in 0..if is_tame { 0 } else { 3 } {
            codimension = codimension.max(position::codimension(scheme, counter, control)?);
        }
        let is_complete = codimension == scheme.generators.len();
        let known = match is_complete {
            true => Self::of_complete_intersection(scheme, is_tame && choice::reads_singular_points(counter), control)?,
            false => Self::new(codimension, space.classes().zero()),
        };
        if known.harmless < everywhere
            && space.nef_basis().is_none()
            && (!is_tame || choice::tests_smoothness(scheme, counter))
        {
            if codimension == space.dimension() {
                return Ok(Self::new(everywhere, space.dual(number_of_points(scheme, control)?, &space.whole())));
            }
            if !is_complete && space.is_projective_space() && is_smooth(scheme, control)? {
                return Ok(Self::new(everywhere, segre::segre(scheme, counter, control)?));
            }
        }
        Ok(known)
    }

    fn new(harmless: usize, segre: Polynomial) -> Self {
        Self { harmless, segre, vanishing_cycles: Rational::ZERO }
    }

    fn of_complete_intersection(scheme: &Subscheme, reads_points: bool, control: &mut Control) -> Result<Self> {
        let (space, codimension) = (&scheme.space, scheme.generators.len());
        let (ambient, segre) = (space.dimension(), segre::of_complete_intersection(space, &scheme.degrees())?);
        if let Some(basis) = space.nef_basis() {
            return Ok(Self::new(position::singular_codimension(scheme, basis, control)?.max(codimension), segre));
        }
        let singularities = Singularities::of(scheme, control)?;
        let Some(dimension) = singularities.dimension() else { return Ok(Self::new(ambient + 1, segre)) };
        if reads_points
            && codimension <= ambient
            && let Some(milnor) = singularities.milnor_number(control)?
        {
            control.explain(|| format!("isolated singularities, whose Milnor numbers add up to {milnor}"));
            return Ok(Self {
                harmless: ambient + 1,
                segre,
                vanishing_cycles: signed(milnor, ambient - codimension + 1),
            });
        }
        Ok(Self::new(ambient.saturating_sub(dimension).max(codimension), segre))
    }

    /// For sections of dimension below `harmless`.
    pub fn charts(&self, space: &Space, sections: &[Section]) -> Result<Charts> {
        let complement =
            &(&space.classes().one() - &self.segre) - &space.dual(self.vanishing_cycles.clone(), &space.whole());
        let chart = |section: &Section| {
            let euler = match space.nef_basis() {
                None => space.product(&space.power_of_hyperplanes(section), &complement)?.coefficient(section),
                Some(_) => space.euler_of_chart(&space.product(&space.tangent_class(), &complement)?, section)?,
            };
            Ok((section.clone(), euler))
        };
        sections.iter().map(chart).collect()
    }
}

/// Of a finite scheme, over the algebraic closure. A bad prime can only lose some.
fn number_of_points(scheme: &Subscheme, control: &mut Control) -> Result<Rational> {
    control.explain(|| "a finite set: the degree of its radical".into());
    let mut most = Rational::ZERO;
    for _ in 0..=control.extra_draws() {
        let image = Reduction::new(&scheme.ring, &scheme.generators, control.random())?;
        let sizes = control.map(Cell::all(scheme.space.factors()), |cell, control| {
            let Reduction { ring, polynomials } = cell.restrict(&image)?;
            let ring = ring.over(Ground::Modular(ring.domain().characteristic()));
            let ideal = Ideal::new(&ring, polynomials.iter().map(|f| residues(f, &ring)).collect());
            ideal.radical(control)?.size(control)
        })?;
        if sizes.iter().flatten().any(|size| size.dimension > 0) {
            return Err(groebner::unlucky());
        }
        most = most.max(sizes.iter().flatten().fold(Rational::ZERO, |sum, size| &sum + &size.degree));
    }
    Ok(most)
}

/// Whether it can be proved to be.
fn is_smooth(scheme: &Subscheme, control: &mut Control) -> Result<bool> {
    match Variety::of(&scheme.ideal(), control)?.is_smooth(control) {
        Err(Error::Limit(_) | Error::Doubt(_)) => Ok(false),
        verdict => verdict,
    }
}
