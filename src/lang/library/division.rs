//! Division of ring elements. In a Chow ring it is mostly by a unit plus something nilpotent, whose inverse is a
//! finite geometric series. Other divisions in a quotient ring need a Groebner basis.

use super::elements::{Operands, operands};
use super::prelude::*;
use crate::arith::Domain;
use crate::control::Control;
use crate::error::Error;
use crate::ideal::{self, Division};
use crate::poly::{Polynomial, monomial};

pub static SECTION: Section = Section {
    title: "Division",
    builtins: &[
        Builtin {
            name: "/",
            summary: "The quotient in a ring: by a unit, or by a polynomial that divides exactly.",
            forms: &[&form(exact_quotient)],
            examples: &[
                example("R = QQ[x]; (x^2 - 1)/(2*x - 2)", "(1/2)*x + 1/2"),
                example("A = ZZ[h]/(h^3); 1/(1 + h)", "h^2 - h + 1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "The quotient of ring elements that leaves the remainder `%`.",
            forms: &[&form(|context: &mut Context, f: Scalar, g: Scalar| Ok(divided(context, f, g)?.quotient))],
            examples: &[example("A = ZZ[h]/(h^4); (2*h) // (1 + 2*h)", "8*h^3 - 4*h^2 + 2*h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "%",
            summary: "The normal form of a ring element modulo another.",
            forms: &[&form(|context: &mut Context, f: Scalar, g: Scalar| Ok(divided(context, f, g)?.remainder))],
            examples: &[example("R = QQ[x]; x^3 % (x^2 - 2)", "2*x")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "quotientRemainder",
            summary: "The results of `//` and `%` on ring elements.",
            forms: &[&form(|context: &mut Context, f: Scalar, g: Scalar| {
                divided(context, f, g).map(|both| Value::sequence([both.quotient, both.remainder]))
            })],
            examples: &[example("R = QQ[x]; quotientRemainder(x^2, x - 1)", "(x + 1, 1)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isUnit",
            summary: "Whether a ring element has an inverse.",
            forms: &[&form(|context: &mut Context, Scalar(f): Scalar| {
                let ring = Ring::common([f])?;
                Ok(unit_inverse(&ring, &*ring.promote(f, &mut context.control)?, &mut context.control)?.is_some())
            })],
            examples: &[example("R = QQ[i]/(i^2 + 1); isUnit(1 + i)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "inverse",
            summary: "The inverse of a number or of a unit.",
            forms: &[&form(|context: &mut Context, f: Scalar| {
                context.binary(Operator::Power, f.0.clone(), (-1).into())
            })],
            examples: &[example("R = QQ[i]/(i^2 + 1); inverse i", "-i")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

pub struct Divided<T> {
    pub quotient: T,
    pub remainder: T,
}

fn divided(context: &mut Context, f: Scalar, g: Scalar) -> Result<Divided<Value>> {
    let Operands { ring, left, right } = operands(context, f, g)?;
    let Divided { quotient, remainder } = divide(&ring, &left, &right, &mut context.control)?;
    Ok(Divided {
        quotient: ring.element(quotient, &mut context.control)?,
        remainder: ring.element(remainder, &mut context.control)?,
    })
}

fn divide(ring: &Ring, f: &Polynomial, g: &Polynomial, control: &mut Control) -> Result<Divided<Polynomial>> {
    let exact = |quotient: Polynomial| Ok(Divided { quotient, remainder: ring.polynomials().zero() });
    if g.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    if let Some(inverse) = series_inverse(ring, g, control)? {
        return exact(ring.product(f, &inverse, control)?);
    }
    if let Some(quotient) = f.divide_with(g, control)? {
        return exact(quotient);
    }
    if ring.relations().is_some() && g.as_constant().is_none() {
        let [f, g] = [f, g].map(|entry| crate::poly::Matrix::from_fn(ring.polynomials(), 1, 1, |_, _| entry.clone()));
        let found = ring.defining_ideal().divide_matrices(&f, &g, control)?;
        return Ok(Divided { quotient: found.quotient[(0, 0)].clone(), remainder: found.remainder[(0, 0)].clone() });
    }
    let Division { mut quotients, remainder } = ideal::divide_by(f, g, control)?;
    Ok(Divided { quotient: quotients.remove(0), remainder })
}

/// The inverse of a constant unit plus a polynomial in nilpotent variables: 1/(1 - n) = (1 + n)(1 + n^2)(1 + n^4)...
fn series_inverse(ring: &Ring, f: &Polynomial, control: &mut Control) -> Result<Option<Polynomial>> {
    let polynomials = ring.polynomials();
    let Some(scale) = ring.ground().inverse(&f.coefficient(&vec![0; polynomials.variable_count()])) else {
        return Ok(None);
    };
    for variable in f.support() {
        if !is_nilpotent(ring, variable, control)? {
            return Ok(None);
        }
    }
    let (mut inverse, mut power) = (polynomials.constant(scale.clone()), &polynomials.one() - &f.scale(&scale));
    while !power.is_zero() {
        inverse = &inverse + &ring.product(&inverse, &power, control)?;
        power = ring.product(&power, &power, control)?;
    }
    Ok(Some(inverse))
}

/// Tries powers up to Macaulay's bound for the last non-zero degree of an Artinian ring, so it may miss one elsewhere.
fn is_nilpotent(ring: &Ring, variable: usize, control: &mut Control) -> Result<bool> {
    let Some(relations) = ring.relations() else { return Ok(false) };
    let mut degrees: Vec<u64> =
        relations.generators().iter().map(|f| f.total_degree().saturating_sub(1).into()).collect();
    degrees.sort_unstable();
    let bound: u64 = degrees.iter().rev().take(ring.symbols().len()).sum();
    let mut power = ring.reduce(ring.polynomials().variable(variable), control)?;
    for _ in 0..u64::BITS - bound.leading_zeros() {
        power = ring.product(&power, &power, control)?;
    }
    Ok(power.is_zero())
}

pub fn unit_inverse(ring: &Ring, f: &Polynomial, control: &mut Control) -> Result<Option<Polynomial>> {
    let series = series_inverse(ring, f, control)?;
    let augmented = || {
        ring.defining_ideal()
            .generators()
            .iter()
            .all(|relation| relation.terms().all(|term| monomial::total_degree(term.monomial) > 0))
    };
    let constant = f.coefficient(&vec![0; ring.symbols().len()]);
    // Where the variables can be set to zero, a unit must stay one.
    if series.is_some()
        || f.is_zero()
        || ring.relations().is_none()
        || ring.ground().inverse(&constant).is_none() && augmented()
    {
        return Ok(series);
    }
    let Divided { quotient, remainder } = divide(ring, &ring.polynomials().one(), f, control)?;
    remainder.is_zero().then(|| ring.reduce(quotient, control)).transpose()
}

pub fn inverse(ring: &Ring, f: &Polynomial, control: &mut Control) -> Result<Polynomial> {
    if f.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    let missing = || Unwind::error(format!("`{f}` has no inverse in {ring}, and chq has no fraction fields"));
    unit_inverse(ring, f, control)?.ok_or_else(missing)
}

fn exact_quotient(context: &mut Context, f: Scalar, g: Scalar) -> Result {
    let Operands { ring, left, right } = operands(context, f, g)?;
    // Among zero divisors, a quotient of representatives would be only one of many.
    if right.is_zero() || ring.relations().is_some() && right.as_constant().is_none() {
        let inverse = inverse(&ring, &right, &mut context.control)?;
        return Ok(ring.reduced_element(ring.product(&left, &inverse, &mut context.control)?));
    }
    let quotient = match right.as_constant() {
        Some(constant) => left.map_coefficients(ring.polynomials(), |c| ring.ground().divide(c, &constant)),
        None => left.divide_with(&right, &context.control)?,
    };
    match quotient {
        Some(quotient) => ring.element(quotient, &mut context.control),
        None => bail!("this division is not exact in {ring}, and chq has no fraction fields"),
    }
}
