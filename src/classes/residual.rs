//! The shadow from residual schemes, by saturation (Eklund, Jost and Peterson, "A method to compute Segre classes of
//! subschemes of projective space", 2013).
//!
//! For general elements G_1, G_2, ... of the ideal, all of one degree, the part of codimension j of the shadow is the
//! class of the residual scheme (G_1, ..., G_j) : I^infinity. One more general element, G_0, saturates as I does. It
//! becomes a last variable, so that the leading monomials of a single Groebner basis show the class.

use itertools::Itertools;

use super::subscheme::Subscheme;
use crate::arith::{FiniteField, Ground};
use crate::control::Control;
use crate::count::{PATIENCE, quorum};
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::ideal::{self, Finite, GradedSeries, HilbertSeries, Reduction};
use crate::poly::monomial::divides;
use crate::poly::{Polynomial, Ring, Sum};

pub fn shadow(scheme: &Subscheme, control: &mut Control) -> Result<Polynomial> {
    let space = &scheme.space;
    if scheme.generators.is_empty() {
        return Ok(space.classes().zero());
    }
    if scheme.largest_degree() == 0 {
        return Ok(space.classes().one());
    }
    let field = match *scheme.ring.domain() {
        Ground::Modular(p) => Some(FiniteField::for_random_choices(p)),
        _ => None,
    };
    let classes =
        control.map((1..=space.dimension()).rev(), |j, control| settled(scheme, field.as_ref(), j, control))?;
    for (j, class) in (1..).zip(classes.iter().rev()) {
        control.explain(|| format!("the residual scheme of codimension {j} has class {class}"));
    }
    Ok(classes.iter().fold(space.classes().one(), |sum, class| &sum + class))
}

/// An unlucky draw can only lose a part of the class, so the largest is kept once enough draws have given it.
fn settled(scheme: &Subscheme, field: Option<&FiniteField>, j: usize, control: &mut Control) -> Result<Polynomial> {
    let quorum = field.map_or(1, |field| quorum(field.order()));
    let mut draws: Vec<Polynomial> = Vec::new();
    for _ in 0..PATIENCE * (quorum + 1) {
        let Some(class) = residual(scheme, &draw(scheme, field, j + 1, control)?, control)? else { continue };
        draws.push(class.clone());
        let is_largest = draws.iter().all(|other| (&class - other).terms().all(|term| !term.coefficient.is_negative()));
        if is_largest && draws.iter().filter(|other| **other == class).count() >= quorum {
            return Ok(class);
        }
    }
    Err(Error::Doubt("independent draws keep giving different residual schemes; work over QQ or a larger prime".into()))
}

/// General elements of the ideal, over `field` or else modulo a random prime.
fn draw(scheme: &Subscheme, field: Option<&FiniteField>, count: usize, control: &mut Control) -> Result<Reduction> {
    let generators = match field.map(|field| scheme.ring.over(field.clone())) {
        Some(ring) => {
            Reduction { polynomials: scheme.generators.iter().flat_map(|f| ideal::reduce(f, &ring)).collect(), ring }
        }
        None => Reduction::new(&scheme.ring, &scheme.generators, control.random())?,
    };
    let (ring, degree, degrees) = (&generators.ring, scheme.common_degree(), scheme.degrees());
    let element = |_| {
        let mut sum = Sum::new(ring);
        for (f, own) in generators.polynomials.iter().zip(&degrees) {
            control.check()?;
            sum.add_product(f, &ring.random_form(&(&degree - own), control.random())?)?;
        }
        Ok(sum.finish())
    };
    Ok(generators.with((0..count).map(element).collect::<Result<_>>()?))
}

/// The class of the ideal of all the elements but the first, saturated by that one, unless it is too large.
fn residual(scheme: &Subscheme, elements: &Reduction, control: &mut Control) -> Result<Option<Polynomial>> {
    let (space, degree) = (&scheme.space, scheme.common_degree());
    let (last, codimension) = (scheme.ring.variable_count(), elements.polynomials.len());
    if elements.polynomials.iter().any(Finite::is_zero) {
        return Ok(None);
    }
    let weights = [scheme.ring.weights(), &[elements.polynomials[0].total_degree()]].concat();
    let mut graph = elements.reordered(&Ring::weighted(elements.ring.domain().clone(), &weights, &[])?);
    graph.polynomials[0] = &graph.polynomials[0] - &graph.ring.variable(last);
    let mut leads = GroebnerBasis::new(&graph.ring, &graph.polynomials, control)?.leading_monomials();
    leads.iter_mut().for_each(|lead| lead[last] = 0);
    let leads = leads.into_iter().unique().collect_vec();
    let is_minimal = |lead: &&Vec<u32>| !leads.iter().any(|other| other != *lead && divides(other, lead));
    let leads = leads.iter().filter(is_minimal).cloned().collect_vec();
    if HilbertSeries::new(&leads, &weights, control)?.size().is_some_and(|size| size.dimension + codimension > last + 1)
    {
        return Ok(None);
    }
    // The equation of the last variable multiplies the class by that of a hypersurface.
    let degrees = [scheme.ring.degrees(), std::slice::from_ref(&degree)].concat();
    let class = GradedSeries::new(&leads, &degrees, degree.0.len(), control)?.class(codimension, space.classes())?;
    let hypersurface = space.classes().linear_form(degree.0.iter().map(|&entry| entry.into()));
    Ok(class.divide(&hypersurface).map(|class| space.truncate(&class)))
}
