//! Dimension, degree and smoothness, for ideals, rings and varieties alike.

use num_bigint::BigInt;

use super::bases::GroebnerBasis;
use super::prelude::*;
use crate::ideal::{self, Points};
use crate::lang::value::Infinity;
use crate::poly::Ambient;

pub static SECTION: Section = Section {
    title: "Dimension and degree",
    builtins: &[
        Builtin {
            name: "dim",
            summary: "The dimension of a variety, or the Krull dimension of a ring or of the quotient by an ideal. That of the empty set is -1.",
            forms: &[&form(dimension)],
            examples: &[
                example("R = QQ[x, y, z]; dim ideal(x*y, x*z)", "2"),
                example("R = QQ[x, y, z]; dim Proj(R/ideal(x*y))", "1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "codim",
            summary: "For an ideal, by how much it lowers the dimension of its ring. For a quotient ring or a variety, that of its equations.",
            forms: &[
                &form(|context: &mut Context, ideal: &Ideal| {
                    let whole = krull_dimension(context, &ideal.ring().defining_ideal())?;
                    codimension(context, whole, &ideal.with_relations())
                }),
                &form(|context: &mut Context, quotient: Quotient| {
                    codimension(context, quotient.ideal.ring().variable_count() as i64, &quotient.ideal)
                }),
            ],
            examples: &[example("R = QQ[x, y, z]; codim ideal(x*y, x*z)", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degree",
            summary: "The degree of an ideal, a ring or a variety. In dimension zero it counts the solutions. As in Macaulay2, a variable of degree d has a hyperplane of degree d.",
            forms: &[&form(degree)],
            examples: &[example("R = QQ[x, y]; degree ideal(x^2 - y, y^3 - 1)", "6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "singularLocus",
            summary: "The quotient ring, or the variety, where the rank of the Jacobian matrix is below the codimension. That is the singular locus if all components have the same dimension.",
            forms: &[&form(singular_locus)],
            examples: &[example("R = QQ[x, y, z]; dim singularLocus Proj(R/ideal(y^2*z - x^3))", "0")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isSmooth",
            summary: "Whether a variety is smooth, as a scheme. Its components may differ in dimension. An ideal that is not homogeneous stands for its affine scheme.",
            forms: &[&form(is_smooth)],
            examples: &[example("R = QQ[x, y, z]; isSmooth Proj(R/ideal(x*y - z^2))", "true")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// As a parameter: a quotient of a polynomial ring, given as such, by an ideal, or by its variety.
pub struct Quotient {
    /// The ring that was given, or that of the ideal or variety.
    ring: Ring,
    /// All the equations, in the polynomial ring.
    pub ideal: ideal::Ideal,
    /// For a variety, which points it has.
    points: Option<Points>,
}

impl Parameter for Quotient {
    type Item<'a> = Quotient;
    const NAME: &'static str = "Ideal";
    const BREADTH: u8 = 1;

    fn extract(value: &Value) -> Option<Quotient> {
        if let Some(ideal) =
            value.downcast::<Ideal>().or_else(|| value.downcast::<GroebnerBasis>().map(|basis| &basis.0))
        {
            return Some(Quotient { ring: ideal.ring().clone(), ideal: ideal.with_relations(), points: None });
        }
        let variety = value.downcast::<Variety>();
        let ring = variety.map(|variety| variety.ring.clone()).or_else(|| Ring::extract(value))?;
        let points = variety.map(|variety| if variety.is_projective { Points::Projective } else { Points::Affine });
        Some(Quotient { ideal: ring.defining_ideal(), ring, points })
    }
}

fn krull_dimension(context: &mut Context, ideal: &ideal::Ideal) -> Result<i64> {
    Ok(ideal.size(&mut context.control)?.map_or(-1, |size| size.dimension as i64))
}

/// The ideal without its components that have no projective point, and the number of factors of the ambient space.
fn relevant_part(context: &mut Context, ideal: &ideal::Ideal) -> Result<(ideal::Ideal, usize)> {
    let ring = ideal.ring();
    let factors = match ring.ambient() {
        Some(Ambient::ProjectiveProduct(factors)) => factors,
        _ if ring.grading_rank() == 1 && ring.heft().is_some() => vec![(0..ring.variable_count()).collect()],
        _ => bail!("this needs a projective space, a weighted one, or a product of projective spaces"),
    };
    let saturated = factors.iter().try_fold(ideal.clone(), |ideal, factor| {
        let irrelevant = ideal::Ideal::new(ring, factor.iter().map(|&variable| ring.variable(variable)).collect());
        ideal.saturate(&irrelevant, &mut context.control)
    })?;
    Ok((saturated, factors.len()))
}

fn dimension(context: &mut Context, Quotient { ideal, points, .. }: Quotient) -> Result<i64> {
    let (ideal, factors) = match points {
        Some(Points::Projective) if ideal.ring().grading_rank() == 1 && ideal.ring().heft().is_some() => (ideal, 1),
        Some(Points::Projective) => relevant_part(context, &ideal)?,
        _ => (ideal, 0),
    };
    Ok((krull_dimension(context, &ideal)? - factors as i64).max(-1))
}

fn codimension(context: &mut Context, whole: i64, ideal: &ideal::Ideal) -> Result {
    match krull_dimension(context, ideal)? {
        -1 => Ok(Infinity::Positive.into()),
        dimension => Ok((whole - dimension).into()),
    }
}

fn degree(context: &mut Context, Quotient { ideal, .. }: Quotient) -> Result {
    let volume: BigInt = ideal.ring().weights().iter().product();
    Ok(ideal.size(&mut context.control)?.map_or(0.into(), |size| Value::simplest(&size.degree * &volume.into())))
}

fn singular_locus(context: &mut Context, Quotient { ring, ideal, points }: Quotient) -> Result {
    let mut locus = ideal.singular_locus(&mut context.control)?;
    if points == Some(Points::Projective) {
        check_unweighted(&ideal)?;
        locus = relevant_part(context, &locus)?.0.trim(&mut context.control)?;
    }
    let base = std::iter::successors(Some(&ring), |ring| ring.ambient()).last().unwrap_or(&ring).clone();
    let quotient = context.binary(Operator::Divide, base.clone().into(), Ideal::of_polynomials(base, locus).into())?;
    Ok(match points {
        Some(points) => Variety { ring: quotient.get::<Ring>()?, is_projective: points == Points::Projective }.into(),
        None => quotient,
    })
}

/// A weighted projective space has singular points of its own, which the Jacobian matrix does not show.
fn check_unweighted(ideal: &ideal::Ideal) -> Result<()> {
    if ideal.ring().ambient().is_none() {
        bail!(
            "singular points are found only in projective spaces and their products, whose variables have degree one"
        );
    }
    Ok(())
}

fn is_smooth(context: &mut Context, Quotient { ideal, points, .. }: Quotient) -> Result<bool> {
    match points {
        Some(Points::Projective) => check_unweighted(&ideal)?,
        None if ideal.check_homogeneous().is_ok() => {
            return Err(Unwind::error("a homogeneous ideal describes both a projective scheme and its cone")
                .hint("say which is meant: `isSmooth Proj(R/I)` or `isSmooth Spec(R/I)`"));
        }
        _ => {}
    }
    Ok(ideal.is_smooth(points.unwrap_or(Points::Affine), &mut context.control)?)
}
