//! Asking about rings.

use super::list_operators::position;
use super::prelude::*;
use crate::arith::Domain;
use crate::lang::value::RING_ELEMENT;
use crate::lang::value::ring::{POLYNOMIAL_RING, QUOTIENT_RING};
use crate::poly::Degree;

pub static SECTION: Section = Section {
    title: "Rings",
    builtins: &[
        Builtin {
            name: "_",
            summary: "`R_i` is a generator of R, counted from 0, and `R_{i, j}` the monomial with these exponents; `x_R` is a number or an element of a smaller ring, or the generator of that name, in R.",
            forms: &[
                &form(|context: &mut Context, ring: Ring, index: i64| {
                    ring.generator(position(index, ring.symbols().len())?, &mut context.control)
                }),
                &form(monomial),
                &form(generator_named),
                &form(|context: &mut Context, name: &str, ring: Ring| named(context, &ring, name)),
                &form(|context: &mut Context, ring: Ring, name: &str| named(context, &ring, name)),
                &form(|context: &mut Context, ring: Ring, name: &Symbol| generator_named(context, name, ring)),
                &form(in_ring),
            ],
            examples: &[example("R = QQ[x, y]; R_1 + 1_R + R_{2, 1}", "x^2*y + y + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gens",
            aliases: &["generators"],
            summary: "The generators of a ring, as a list.",
            forms: &[&form(generators)],
            options: &[Setting {
                name: "CoefficientRing",
                summary: "A ring of coefficients further down, over which to list the generators.",
            }],
            examples: &[example("gens(QQ[a..c])", "{a, b, c}")],
        },
        Builtin {
            name: "_*",
            summary: "The generators of a ring, as a list.",
            forms: &[&form(generators)],
            examples: &[example("R = QQ[a..c]; R_*", "{a, b, c}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "numgens",
            summary: "The number of generators of a ring.",
            forms: &[&form(|ring: Ring| ring.own_count())],
            examples: &[example("numgens(QQ[a..c])", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ring",
            summary: "The ring that an element belongs to.",
            forms: &[&form(|scalar: Scalar| Ring::common([scalar.0]))],
            examples: &[example("R = QQ[x]; ring x", "R")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "coefficientRing",
            summary: "The ring of coefficients.",
            forms: &[&form(|ring: Ring| ring.coefficient_ring())],
            examples: &[example("coefficientRing(ZZ/7[x])", "ZZ/7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "char",
            summary: "The characteristic of a ring.",
            forms: &[&form(|ring: Ring| ring.ground().characteristic())],
            examples: &[example("char(ZZ/7[x])", "7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isField",
            summary: "Whether a ring is QQ or ZZ/p.",
            forms: &[&form(|ring: Ring| ring.is_ground() && ring.ground().is_field())],
            examples: &[example("isField ZZ", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isRing",
            summary: "Whether a value is a ring.",
            forms: &[&form(Ring::accepts)],
            examples: &[example("isRing ZZ", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isPolynomialRing",
            summary: "Whether a value is a polynomial ring.",
            forms: &[&form(|value: &Value| {
                Ring::extract(value).is_some_and(|ring| !ring.is_ground() && !ring.is_quotient())
            })],
            examples: &[example("isPolynomialRing(QQ[x])", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isQuotientRing",
            summary: "Whether a value is a quotient ring, as ZZ/p is.",
            forms: &[&form(|value: &Value| Ring::extract(value).is_some_and(|ring| ring.is_quotient()))],
            examples: &[example("isQuotientRing(ZZ/2)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isCommutative",
            summary: "Whether a ring is commutative, as all in chq are.",
            forms: &[&form(|_: Ring| true)],
            examples: &[example("isCommutative QQ", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "use",
            summary: "Makes the names of a ring's variables refer to that ring again.",
            forms: &[&form(|context: &mut Context, ring: Ring| bring_into_use(context, &ring).map(|()| ring))],
            examples: &[example("R = QQ[x]; S = ZZ[x]; use R; ring x", "R")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::RING, &POLYNOMIAL_RING, &QUOTIENT_RING, &RING_ELEMENT],
    ..Section::EMPTY
};

fn generators(context: &mut Context, ring: Ring) -> Result<Vec<Value>> {
    let below = context.option::<Ring>("CoefficientRing")?.unwrap_or_else(|| ring.coefficient_ring());
    if !ring.extends(&below) {
        bail!("{below} is not a ring of coefficients of {ring}");
    }
    (0..ring.symbols().len() - below.symbols().len()).map(|index| ring.generator(index, &mut context.control)).collect()
}

fn bring_into_use(context: &mut Context, ring: &Ring) -> Result<()> {
    if !ring.is_ground() {
        bring_into_use(context, &ring.coefficient_ring())?;
    }
    ring.bind_generators(context)
}

fn monomial(context: &mut Context, ring: Ring, exponents: Vec<usize>) -> Result {
    let polynomials = ring.polynomials();
    if exponents.len() > polynomials.variable_count() {
        bail!("{} exponents were given for the {} variables of {ring}", exponents.len(), polynomials.variable_count());
    }
    let mut monomial = polynomials.one();
    for (index, &exponent) in exponents.iter().enumerate() {
        monomial = monomial.times(&polynomials.variable(index).pow(exponent as u64)?)?;
    }
    ring.element(monomial, &mut context.control)
}

/// Reads an integer or a list of integers as a degree.
pub fn degree(value: &Value) -> Result<Degree> {
    Ok(Degree(if value.items().is_some() { value.get::<Vec<i64>>()? } else { vec![value.get::<i64>()?] }))
}

/// Reads a degree of the length that the ring's grading has. The integer 0 will do in any grading.
pub fn degree_in(ring: &Ring, value: &Value) -> Result<Degree> {
    let (Degree(entries), length) = (degree(value)?, ring.polynomials().degree_length());
    if *value == Value::Small(0) || ring.is_ground() && entries.is_empty() {
        return Ok(Degree::zero(length));
    }
    if entries.len() != length || entries.iter().any(|&entry| i32::try_from(entry).is_err()) {
        return Err(value.unwanted(&format!("a degree of length {length}, with entries below 2^31")));
    }
    Ok(Degree(entries))
}

/// A degree as a list, which is empty for ZZ, QQ and ZZ/p.
pub fn degree_list(ring: &Ring, degree: &Degree) -> Value {
    Value::list(degree.0.iter().copied().filter(|_| !ring.is_ground()))
}

fn generator_named(context: &mut Context, name: &Symbol, ring: Ring) -> Result {
    named(context, &ring, name.name())
}

fn named(context: &mut Context, ring: &Ring, name: &str) -> Result {
    let generator = ring.generator_named(name, &mut context.control)?;
    generator.ok_or_else(|| Unwind::error(format!("{ring} has no variable `{name}`")))
}

fn in_ring(context: &mut Context, Scalar(scalar): Scalar, ring: Ring) -> Result {
    match scalar.downcast::<Element>().filter(|element| !ring.extends(element.ring())).and_then(Element::symbol) {
        Some(symbol) => generator_named(context, symbol, ring),
        None => Ok(ring.reduced_element(ring.promote(scalar, &mut context.control)?.into_owned())),
    }
}
