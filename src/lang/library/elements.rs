//! Arithmetic of ring elements. The operands are first promoted to a ring that holds both.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::division::inverse;
use super::prelude::*;
use crate::arith::Domain;
use crate::error::Error;
use crate::poly::Polynomial;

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
        Builtin {
            name: "?",
            summary: "The order of polynomials: by their first terms that differ, monomial before coefficient.",
            forms: &[&form(compare)],
            examples: &[example("R = QQ[x, y]; sort {x, y^2, y, 2*y}", "{y, 2*y, x, y^2}")],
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

fn compare(context: &mut Context, a: Scalar, b: Scalar) -> Result {
    let Operands { ring, left, right } = operands(context, a, b)?;
    let (order, ground) = (ring.polynomials().order(), ring.ground());
    let mut orderings = left.terms().zip(right.terms()).map(|(s, t)| {
        order
            .compare(s.monomial, t.monomial)
            .then_with(|| ground.balanced(s.coefficient).cmp(&ground.balanced(t.coefficient)))
    });
    let ordering = orderings.find(|ordering| ordering.is_ne());
    Ok(context.comparison(ordering.or(Some(left.term_count().cmp(&right.term_count())))))
}

fn power(context: &mut Context, base: &Element, exponent: BigInt) -> Result {
    let (ring, control) = (base.ring(), &mut context.control);
    let base = match exponent.is_negative() {
        true => Cow::Owned(inverse(ring, base.polynomial(), control)?),
        false => Cow::Borrowed(base.polynomial()),
    };
    let exponent = exponent.magnitude();
    if ring.relations().is_none() && !(ring.ground().characteristic() > 0 && base.as_constant().is_some()) {
        return ring.element(base.pow_with(exponent.to_u64().ok_or(Error::ExponentOverflow)?, control)?, control);
    }
    // Reducing at each step keeps the factors small, so here repeated squaring pays.
    let mut power = ring.reduce(ring.polynomials().one(), control)?;
    for bit in (0..exponent.bits()).rev() {
        control.check()?;
        power = ring.product(&power, &power, control)?;
        if exponent.bit(bit) {
            power = ring.product(&power, &base, control)?;
        }
    }
    Ok(ring.reduced_element(power))
}
