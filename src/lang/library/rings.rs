//! Making rings, and asking about them.

use num_bigint::BigInt;
use num_traits::Zero;
use rand::Rng;
use rustc_hash::FxHashSet;

use super::list_operators::position;
use super::prelude::*;
use super::symbols::variable_name;
use crate::arith::{Domain, Ground};
use crate::lang::builtin::{check_options, separate_options};
use crate::lang::limits::with_stack;
use crate::lang::value::RING_ELEMENT;
use crate::lang::value::ring::{POLYNOMIAL_RING, QUOTIENT_RING};
use crate::poly::{self, Block, Degree};

pub static SECTION: Section = Section {
    title: "Rings",
    builtins: &[
        Builtin {
            name: "/",
            summary: "`ZZ/p` is the field with p elements, for a prime below 2^31.",
            forms: &[&form(prime_field)],
            examples: &[example("5_(ZZ/7) * 3", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "`K[x, y]` is a new polynomial ring over ZZ, QQ or ZZ/p, whose variables come into use. Among them may stand `Degrees => {...}` and `MonomialOrder =>` `Lex`, `GLex`, `GRevLex`, `Eliminate n`, or a list of blocks such as `{Weights => {1, 2}, Lex => 2, 3}`.",
            forms: &[&form(polynomial_ring)],
            examples: &[
                example("R = ZZ/7[x_0..x_2]; (x_0 + x_2)^7", "x_0^7 + x_2^7"),
                example("R = QQ[x, y, MonomialOrder => Lex]; y^2 + x", "x + y^2"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Eliminate",
            summary: "The monomial order that eliminates the first n variables.",
            forms: &[&form(|context: &mut Context, count: usize| {
                Pair::new(context.symbol("Eliminate").into(), count.into())
            })],
            examples: &[example("R = QQ[t, x, MonomialOrder => Eliminate 1]; x^3 + t", "t + x^3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "`R_i` is a generator of R, counted from 0; `x_R` is a number or an element of a smaller ring, or the generator of that name, in R.",
            forms: &[
                &form(generator),
                &form(generator_named),
                &form(|context: &mut Context, ring: Ring, name: &str| named(context, &ring, name)),
                &form(in_ring),
            ],
            examples: &[example("R = QQ[x, y]; R_1 + 1_R", "y + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gens",
            aliases: &["generators"],
            summary: "The generators of a ring, as a list.",
            forms: &[&form(|context: &mut Context, ring: Ring| ring.generators(&mut context.control))],
            examples: &[example("gens(QQ[a..c])", "{a, b, c}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "numgens",
            summary: "The number of generators of a ring.",
            forms: &[&form(|ring: Ring| ring.symbols().len())],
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
            forms: &[&form(|ring: Ring| Ring::of_ground(ring.ground()))],
            examples: &[example("coefficientRing(ZZ/7[x])", "ZZ/7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "use",
            summary: "Makes the names of a ring's variables refer to that ring again.",
            forms: &[&form(|context: &mut Context, ring: Ring| ring.bind_generators(context).map(|()| ring))],
            examples: &[example("R = QQ[x]; S = ZZ[x]; use R; ring x", "R")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "random",
            summary: "A random form of a given degree, a random coefficient, or a random integer: below n, or between two bounds inclusive.",
            forms: &[
                &form(|context: &mut Context, degree: i64, ring: Ring| random_form(context, vec![degree], ring)),
                &form(random_form),
                &form(random_coefficient),
                &form(|context: &mut Context, bound: i64| random_integer(context, 0, bound.saturating_sub(1))),
                &form(random_integer),
            ],
            examples: &[example("R = ZZ/32749[x, y]; ring random(2, R)", "R"), example("random(3, 3)", "3")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::RING, &POLYNOMIAL_RING, &QUOTIENT_RING, &RING_ELEMENT],
    ..Section::EMPTY
};

/// Every monomial stores an exponent for every variable, so the generators alone take the square of this.
const MAX_VARIABLES: usize = 10_000;

fn prime_field(ring: Ring, modulus: BigInt) -> Result<Ring> {
    if !ring.is_ground() || ring.ground() != Ground::Integers {
        bail!("only ZZ can be divided by an integer");
    }
    Ok(if modulus.is_zero() { ring } else { Ring::of_ground(Ground::modular(&modulus)?) })
}

fn polynomial_ring(context: &mut Context, coefficients: Ring, contents: BasicList) -> Result<Ring> {
    if !contents.is_instance(&class::ARRAY) {
        bail!("the variables of a ring go between square brackets, as in `QQ[x, y]`");
    }
    if !coefficients.is_ground() {
        bail!("the coefficients of a polynomial ring must be ZZ, QQ or ZZ/p: list all the variables in one ring");
    }
    let (variables, options) = separate_options(contents.items);
    check_options(&options, &["Degrees", "MonomialOrder", "MonomialSize"], "a polynomial ring")?;
    let mut symbols = Vec::new();
    collect_variables(context, &variables, &mut symbols)?;
    let names: Vec<String> = symbols.iter().map(|symbol| symbol.name().to_owned()).collect();
    let mut seen = FxHashSet::default();
    if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
        bail!("the variable `{name}` is listed twice");
    }
    let options = Context::new(context, &options);
    let degrees = match options.option::<Vec<&Value>>("Degrees")? {
        Some(degrees) => degrees.into_iter().map(degree).collect::<Result<_>>()?,
        None => vec![Degree::from(1); names.len()],
    };
    let mut blocks = Vec::new();
    if let Some(order) = options.option::<&Value>("MonomialOrder")? {
        for block in splice(order.get::<List>().map_or(order.arguments(), |list| list.0)) {
            blocks.extend(order_blocks(block, names.len())?);
        }
    }
    let ring = Ring::new(poly::Ring::new(coefficients.ground(), names, degrees, &blocks)?, symbols);
    ring.bind_generators(context)?;
    Ok(ring)
}

fn collect_variables(context: &mut Context, values: &[Value], symbols: &mut Vec<Symbol>) -> Result<()> {
    for value in values {
        match value {
            Value::List(items) | Value::Sequence(items) => with_stack(|| collect_variables(context, items, symbols))?,
            _ if symbols.len() == MAX_VARIABLES => bail!("a ring is limited to {MAX_VARIABLES} variables"),
            _ => symbols.push(variable_name(context, value)?),
        }
    }
    Ok(())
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

/// Reads one part of a monomial order on `count` variables.
fn order_blocks(block: &Value, count: usize) -> Result<Vec<Block>> {
    if block.is_integer() {
        return Ok(vec![Block::GRevLex(block.get::<usize>()?)]);
    }
    let all = Value::from(count);
    let (name, size) = block.downcast::<Pair>().map_or((block, &all), |pair| (pair.key(), pair.value()));
    Ok(match name.to_string().as_str() {
        "GRevLex" => vec![Block::GRevLex(size.get::<usize>()?)],
        "Lex" => vec![Block::Lex(size.get::<usize>()?)],
        "GLex" => vec![Block::Weights(vec![1; count]), Block::Lex(count)],
        "Eliminate" => vec![Block::Weights(vec![1; size.get::<usize>()?.min(count)])],
        "Weights" => {
            let weights: Option<Vec<u32>> = size.get::<Vec<i64>>()?.into_iter().map(|w| w.try_into().ok()).collect();
            vec![Block::Weights(weights.ok_or_else(|| size.unwanted("weights from 0 to 2^32 - 1"))?)]
        }
        _ => return Err(block.unwanted("a monomial order: Lex, GLex, GRevLex, Eliminate n or Weights => {...}")),
    })
}

fn generator(context: &mut Context, ring: Ring, index: i64) -> Result {
    ring.generator(position(index, ring.symbols().len())?, &mut context.control)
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

fn random_form(context: &mut Context, degree: Vec<i64>, ring: Ring) -> Result {
    let form = ring.polynomials().random_form(&Degree(degree), context.control.random())?;
    ring.element(form, &mut context.control)
}

fn random_coefficient(context: &mut Context, ring: Ring) -> Result {
    let coefficient = ring.ground().random(context.control.random());
    ring.element(ring.polynomials().constant(coefficient), &mut context.control)
}

fn random_integer(context: &mut Context, low: i64, high: i64) -> Result<i64> {
    if low > high {
        bail!("there is no integer from {low} to {high} to choose");
    }
    Ok(context.control.random().random_range(low..=high))
}
