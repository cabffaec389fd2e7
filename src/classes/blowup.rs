//! The shadow from the Rees ideal, which defines the blow-up (Aluffi, "Computing characteristic classes of projective
//! schemes", 2003).
//!
//! The class of the blow-up is the multidegree of that ideal, so no general hyperplane is drawn, and any field will
//! do. Nor are the degrees d_j of the generators raised to the largest one, d. The blow-up then lies in a bundle of
//! projective spaces, in which the powers of the fibres' hyperplane class push forward to the product of the
//! 1 / (1 + (d_j - d) h).

use itertools::Itertools;

use super::subscheme::Subscheme;
use crate::arith::Ground;
use crate::control::Control;
use crate::error::Result;
use crate::ideal::{Engine, GradedSeries, Ideal, Reduction, dehomogenize};
use crate::poly::{Degree, Polynomial, Ring};

pub fn shadow(scheme: &Subscheme, control: &mut Control) -> Result<Polynomial> {
    let (space, degree) = (&scheme.space, scheme.common_degree());
    let generators = Ideal::new(&scheme.ring, scheme.generators.clone()).minimal_generators(control)?;
    let Some(codimension) = generators.len().checked_sub(1) else { return Ok(space.classes().zero()) };
    let leads = rees_leads(scheme, &generators, control)?;
    control.explain(|| format!("the Rees ideal has a Groebner basis of {} elements", leads.len()));

    let twists = generators.iter().map(|f| &scheme.ring.degree_of(f.term(0).monomial) - &degree).collect_vec();
    let extended = |degree: &Degree, last: i64| Degree([&degree.0[..], &[last]].concat());
    let (fibre, base) = (twists.iter().map(|d| extended(d, 1)), scheme.ring.degrees().iter().map(|d| extended(d, 0)));
    let rank = degree.0.len() + 1;
    let series = GradedSeries::new(&leads, &fibre.chain(base).collect_vec(), rank, control)?;
    let class = series.class(codimension, &Ring::anonymous(Ground::Integers, rank))?;
    let class = space.truncate(&dehomogenize(&class, space.classes(), 0));
    twists
        .iter()
        .try_fold(class, |class, twist| space.product(&class, &space.inverse_of_one_plus(&space.divisor(twist))?))
}

/// The leading monomials of the relations among the s f_j, whose variables t_j come before those of the ring.
fn rees_leads(scheme: &Subscheme, generators: &[Polynomial], control: &mut Control) -> Result<Vec<Vec<u32>>> {
    let image = Reduction::new(&scheme.ring, generators, control.random())?;
    let (field, count) = (image.ring.domain(), generators.len());
    let own = generators.iter().map(|f| f.total_degree().saturating_add(1));
    let weights = own.chain(scheme.ring.weights().iter().copied()).chain([1]).collect_vec();
    let (ring, s) = (Ring::weighted(field.clone(), &weights, &[])?, weights.len() - 1);
    let mut graph = image.renamed(&ring, |variable| count + variable);
    for (j, f) in graph.polynomials.iter_mut().enumerate() {
        *f = &ring.variable(j) - &f.times(&ring.variable(s))?;
    }
    let basis = Engine::run(field.clone(), control, |engine| engine.eliminating_basis(&graph, &[s]))?;
    Ok(basis.leading_monomials().iter().filter(|lead| lead[s] == 0).map(|lead| lead[..s].to_vec()).collect())
}
