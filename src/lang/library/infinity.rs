//! Order and arithmetic with infinity. An expression with no limit, such as `infinity - infinity`, is an error.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::prelude::*;
use crate::arith::Rational;
use crate::lang::value::{INFINITE_NUMBER, Infinity};

pub static SECTION: Section = Section {
    title: "Infinity",
    builtins: &[
        Builtin {
            name: "?",
            summary: "Infinity is above everything else, and its negative below.",
            forms: &[
                &form(|context: &mut Context, a: &Infinity, b: &Infinity| context.comparison(Some(a.cmp(b)))),
                &form(|context: &mut Context, a: &Infinity, _: &Value| context.comparison(Some(a.sign()))),
                &form(|context: &mut Context, _: &Value, b: &Infinity| context.comparison(Some(b.sign().reverse()))),
            ],
            examples: &[example("-infinity < -10^100", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "An infinite number equals only itself.",
            forms: &[
                &form(|a: &Infinity, b: &Infinity| a == b),
                &form(|_: &Infinity, _: Number| false),
                &form(|_: Number, _: &Infinity| false),
            ],
            examples: &[example("infinity == 1", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "A sum with an infinite term.",
            forms: &[
                &form(|a: &Infinity, b: &Infinity| add(*a, *b)),
                &form(|a: &Infinity, _: Number| *a),
                &form(|_: Number, b: &Infinity| *b),
                &form(|a: &Infinity| *a),
            ],
            examples: &[example("infinity + 1", "infinity")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "A difference with an infinite term.",
            forms: &[
                &form(|a: &Infinity, b: &Infinity| add(*a, b.opposite())),
                &form(|a: &Infinity, _: Number| *a),
                &form(|_: Number, b: &Infinity| b.opposite()),
                &form(|a: &Infinity| a.opposite()),
            ],
            examples: &[example("1 - infinity", "-infinity")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "A product with an infinite factor.",
            forms: &[
                &form(|a: &Infinity, b: &Infinity| if a == b { Infinity::Positive } else { Infinity::Negative }),
                &form(scale),
                &form(|a: Number, b: &Infinity| scale(b, a)),
            ],
            examples: &[example("-2 * infinity", "-infinity")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "A quotient of an infinite and a finite number.",
            forms: &[&form(scale), &form(|_: Number, _: &Infinity| 0)],
            examples: &[example("1/infinity", "0")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "A quotient of an infinite and a finite number.",
            forms: &[&form(scale), &form(|_: Number, _: &Infinity| 0)],
            examples: &[example("infinity // 2", "infinity")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A power of an infinite number.",
            forms: &[&form(power)],
            examples: &[example("(-infinity)^2", "infinity")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "abs",
            summary: "The absolute value of an infinite number.",
            forms: &[&form(|_: &Infinity| Infinity::Positive)],
            examples: &[example("abs(-infinity)", "infinity")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isFinite",
            summary: "Whether a number is finite.",
            forms: &[&form(|_: Number| true), &form(|_: &Infinity| false)],
            examples: &[example("isFinite infinity", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isInfinite",
            summary: "Whether a number is infinite.",
            forms: &[&form(|_: Number| false), &form(|_: &Infinity| true)],
            examples: &[example("isInfinite infinity", "true")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&INFINITE_NUMBER],
    constants: &[Constant {
        name: "infinity",
        summary: "More than every number.",
        value: || Infinity::Positive.into(),
    }],
};

fn indeterminate() -> Unwind {
    Unwind::error("this expression in `infinity` is indeterminate")
}

fn add(a: Infinity, b: Infinity) -> Result<Infinity> {
    if a == b { Ok(a) } else { Err(indeterminate()) }
}

fn scale(infinity: &Infinity, Number(factor): Number) -> Result<Infinity> {
    match factor.cmp(&Rational::ZERO) {
        Ordering::Greater => Ok(*infinity),
        Ordering::Less => Ok(infinity.opposite()),
        Ordering::Equal => Err(indeterminate()),
    }
}

fn power(base: &Infinity, exponent: BigInt) -> Result {
    if exponent.is_zero() {
        return Err(indeterminate());
    }
    Ok(if exponent.is_negative() {
        0.into()
    } else if exponent.is_even() {
        Infinity::Positive.into()
    } else {
        (*base).into()
    })
}
