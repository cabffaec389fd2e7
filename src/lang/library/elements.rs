//! Arithmetic of ring elements. The operands are first promoted to a ring that holds both.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::numbers::check_power;
use super::prelude::*;
use crate::arith::Domain;
use crate::error::Error;
use crate::poly::Polynomial;
use crate::poly::monomial::MAX_DEGREE;

pub static SECTION: Section = Section {
    title: "Polynomials",
    builtins: &[
        Builtin {
            name: "+",
            summary: "The sum in a ring.",
            forms: &[&form(|context: &mut Context, a: Scalar, b: Scalar| arithmetic(context, a, b, |f, g| Ok(f + g)))],
            examples: &[example("R = QQ[x]; x + 1/2", "x + 1/2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The difference in a ring, or the negative.",
            forms: &[
                &form(|context: &mut Context, a: Scalar, b: Scalar| arithmetic(context, a, b, |f, g| Ok(f - g))),
                &form(|context: &mut Context, a: &Element| a.ring().element(-a.polynomial(), &mut context.control)),
            ],
            examples: &[example("R = QQ[x]; -(1 - x)", "x - 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "The product in a ring.",
            forms: &[&form(|context: &mut Context, a: Scalar, b: Scalar| {
                let Operands { ring, left, right } = operands(context, a, b)?;
                Ok(ring.reduced_element(ring.product(&left, &right, &mut context.control)?))
            })],
            examples: &[example("R = QQ[x]; (x + 1)*(x - 1)", "x^2 - 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "The quotient in a ring, where the division is exact.",
            forms: &[&form(divide)],
            examples: &[example("R = QQ[x]; (x^2 - 1)/(2*x - 2)", "(1/2)*x + 1/2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A power in a ring. A negative one needs an inverse.",
            forms: &[&form(power)],
            examples: &[example("R = ZZ/3[x]; (x + 1)^3", "x^3 + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Equality in a ring.",
            forms: &[&form(|context: &mut Context, a: Scalar, b: Scalar| Ok(operands(context, a, b)?.are_equal()))],
            examples: &[example("R = ZZ/7[x]; 7*x + 8 == 1", "true")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// Two scalars in one ring.
pub struct Operands<'a> {
    pub ring: Ring,
    pub left: Cow<'a, Polynomial>,
    pub right: Cow<'a, Polynomial>,
}

impl Operands<'_> {
    fn are_equal(&self) -> bool {
        self.left == self.right
    }
}

pub fn operands<'a>(context: &mut Context, Scalar(a): Scalar<'a>, Scalar(b): Scalar<'a>) -> Result<Operands<'a>> {
    let ring = Ring::common([a, b])?;
    Ok(Operands { left: ring.promote(a, &mut context.control)?, right: ring.promote(b, &mut context.control)?, ring })
}

type Operation = fn(&Polynomial, &Polynomial) -> Result<Polynomial>;

fn arithmetic(context: &mut Context, a: Scalar, b: Scalar, operation: Operation) -> Result {
    let Operands { ring, left, right } = operands(context, a, b)?;
    ring.element(operation(&left, &right)?, &mut context.control)
}

fn divide(context: &mut Context, a: Scalar, b: Scalar) -> Result {
    let Operands { ring, left, right } = operands(context, a, b)?;
    ring.element(exact_quotient(&ring, &left, &right)?, &mut context.control)
}

pub fn exact_quotient(ring: &Ring, dividend: &Polynomial, divisor: &Polynomial) -> Result<Polynomial> {
    let ground = ring.ground();
    let quotient = match divisor.as_constant() {
        _ if divisor.is_zero() => return Err(Error::DivisionByZero.into()),
        Some(constant) => dividend.map_coefficients(ring.polynomials(), |c| ground.divide(c, &constant)),
        // Among zero divisors, a quotient of representatives would be only one of many.
        None if ring.relations().is_some() => bail!("in a quotient ring, `/` divides by constants only"),
        None => dividend.divide(divisor),
    };
    quotient
        .ok_or_else(|| Unwind::error(format!("this division is not exact in {ring}, and chq has no fraction fields")))
}

fn power(context: &mut Context, base: &Element, exponent: BigInt) -> Result {
    let ring = base.ring();
    let base = match exponent.is_negative() {
        true => exact_quotient(ring, &ring.polynomials().one(), base.polynomial())?,
        false => base.polynomial().clone(),
    };
    if let (0, Some(term)) = (ring.ground().characteristic(), base.leading_term()) {
        check_power(term.coefficient, &exponent)?;
    }
    let exponent = exponent.magnitude().to_u64().ok_or(Error::ExponentOverflow)?;
    let mut result = ring.polynomials().one();
    if ring.relations().is_some() {
        // Reducing at each step keeps the factors small, so here repeated squaring pays.
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            context.poll()?;
            result = ring.product(&result, &result, &mut context.control)?;
            if exponent >> bit & 1 == 1 {
                result = ring.product(&result, &base, &mut context.control)?;
            }
        }
    } else if base.term_count() <= 1 || exponent.saturating_mul(base.total_degree().into()) > MAX_DEGREE.into() {
        result = base.pow(exponent)?;
    } else {
        for _ in 0..exponent {
            context.poll()?;
            result = result.times(&base)?;
        }
    }
    ring.element(result, &mut context.control)
}
