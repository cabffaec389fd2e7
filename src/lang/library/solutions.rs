//! The complex solutions of polynomial equations, and what can be done with their coordinates.

use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::classes::{VERBOSE, control};
use super::list_operators::position;
use super::prelude::*;
use crate::error::Error;
use crate::homotopy::{self, Point};
use crate::lang::value::{INEXACT_NUMBER, Inexact, POINT};

/// The forms of an operator that has an inexact number on either side.
macro_rules! mixed {
    ($operation:expr) => {
        &[
            &form(|a: &Inexact, b: Operand| inexact($operation(a.0, b.0))),
            &form(|a: Number, b: &Inexact| inexact($operation(rounded(&a), b.0))),
        ]
    };
}

pub static SECTION: Section = Section {
    title: "Complex solutions",
    builtins: &[
        Builtin {
            name: "solve",
            summary: "The isolated complex solutions of an ideal over QQ, each once, the real ones first. They are certified and shown to be complete.",
            forms: &[&form(solve)],
            options: &[VERBOSE],
            examples: &[
                example("R = QQ[x, y]; solve ideal(x^2 - 2, y - 1)", "{{-1.4142135623731, 1}, {1.4142135623731, 1}}"),
                example("R = QQ[x]; solve ideal(x^3 + x)", "{{0}, {-ii}, {ii}}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "coordinates",
            summary: "The coordinates of a point, in the order of the variables.",
            forms: &[&form(|point: &Point| Value::list(point.coordinates.iter().map(|&x| Inexact(x))))],
            examples: &[example("R = QQ[x, y]; coordinates first solve ideal(2*x - 1, y + 3)", "{0.5, -3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "`p_i` is a coordinate of a point, counted from 0.",
            forms: &[&form(coordinate)],
            examples: &[example("R = QQ[x, y]; (first solve ideal(2*x - 1, y + 3))_1", "-3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "residual",
            summary: "The largest value of a generator at a point, relative to the sum of the absolute values of its terms.",
            forms: &[&form(|point: &Point| Inexact(point.residual.into()))],
            examples: &[example("R = QQ[x]; residual first solve ideal(x^2 - 2) < 1/10^15", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isReal",
            aliases: &["isRealPoint"],
            summary: "Whether a point or an inexact number is real. For a point this is proved, not judged by a tolerance.",
            forms: &[&form(|point: &Point| point.is_real), &form(|x: &Inexact| x.0.im == 0.0)],
            examples: &[example("R = QQ[x]; apply(solve ideal(x^3 - 2), isReal)", "{true, false, false}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "realPart",
            summary: "The real part of an inexact number.",
            forms: &[&form(|x: &Inexact| Inexact(x.0.re.into()))],
            examples: &[example("R = QQ[x]; realPart (last solve ideal(x^2 - 2*x + 5))_0", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "imaginaryPart",
            summary: "The imaginary part of an inexact number.",
            forms: &[&form(|x: &Inexact| Inexact(x.0.im.into()))],
            examples: &[example("R = QQ[x]; imaginaryPart (last solve ideal(x^2 - 2*x + 5))_0", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "abs",
            summary: "The absolute value of an inexact number.",
            forms: &[&form(|x: &Inexact| inexact(x.0.norm().into()))],
            examples: &[example("R = QQ[x]; abs (last solve ideal(x^2 - 6*x + 25))_0", "5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "A sum with an inexact number is inexact.",
            forms: mixed!(std::ops::Add::add),
            examples: &[example("R = QQ[x]; (last solve ideal(x^2 + 4))_0 + 1/2", "0.5 + 2*ii")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "A difference with an inexact number is inexact.",
            forms: mixed!(std::ops::Sub::sub),
            examples: &[example("R = QQ[x]; 1 - (last solve ideal(x^2 + 4))_0", "1 - 2*ii")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The negative of an inexact number.",
            forms: &[&form(|x: &Inexact| Inexact(-x.0))],
            examples: &[example("R = QQ[x]; -(last solve ideal(x^2 + 4))_0", "-2*ii")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "A product with an inexact number is inexact.",
            forms: mixed!(std::ops::Mul::mul),
            examples: &[example("R = QQ[x]; 3 * (last solve ideal(x^2 + 4))_0", "6*ii")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "A quotient with an inexact number is inexact.",
            forms: mixed!(Complex64::fdiv),
            examples: &[example("R = QQ[x]; 1 / (last solve ideal(x^2 + 4))_0", "-0.5*ii")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A whole power of an inexact number.",
            forms: &[&form(|x: &Inexact, n: i64| inexact(x.0.powi(n.to_i32().ok_or(Error::ExponentOverflow)?)))],
            examples: &[example("R = QQ[x]; (last solve ideal(x^2 + 4))_0^2", "-4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "?",
            summary: "A real inexact number is compared as the fraction that it holds.",
            forms: &[
                &form(|context: &mut Context, a: &Inexact, b: &Inexact| {
                    Ok(context.comparison(Some(real(a)?.cmp(&real(b)?))))
                }),
                &form(|context: &mut Context, a: &Inexact, b: Number| {
                    Ok(context.comparison(Some(real(a)?.cmp(&b.0.to_big()))))
                }),
                &form(|context: &mut Context, a: Number, b: &Inexact| {
                    Ok(context.comparison(Some(a.0.to_big().cmp(&real(b)?))))
                }),
            ],
            examples: &[example("R = QQ[x]; number(solve ideal(x^3 - 3*x + 1), p -> p_0 > 0)", "2")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&POINT, &INEXACT_NUMBER],
    ..Section::EMPTY
};

fn solve(context: &mut Context, ideal: &Ideal) -> Result<Vec<Point>> {
    Ok(homotopy::isolated_points(&ideal.with_relations(), &mut control(context)?)?)
}

fn coordinate(point: &Point, index: i64) -> Result<Inexact> {
    Ok(Inexact(point.coordinates[position(index, point.coordinates.len())?]))
}

/// As a parameter: a number of either kind.
struct Operand(Complex64);

impl Parameter for Operand {
    type Item<'a> = Operand;
    const NAME: &'static str = "Number";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<Operand> {
        value.downcast::<Inexact>().map(|x| x.0).or_else(|| Number::extract(value).as_ref().map(rounded)).map(Operand)
    }
}

fn rounded(number: &Number) -> Complex64 {
    number.0.to_big().to_f64().unwrap_or(f64::NAN).into()
}

fn inexact(value: Complex64) -> Result<Inexact> {
    if !value.is_finite() {
        bail!("the result is infinite, or too large for an inexact number");
    }
    Ok(Inexact(value))
}

fn real(number: &Inexact) -> Result<BigRational> {
    let real = BigRational::from_float(number.0.re).filter(|_| number.0.im == 0.0);
    real.ok_or_else(|| Unwind::error("numbers that are not real have no order").hint("compare `abs` or `realPart`"))
}
