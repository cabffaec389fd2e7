//! Factors of numbers and polynomials, and the components of ideals.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::ideal_operations::presented;
use super::prelude::*;
use crate::arith::{Ground, Rational};
use crate::control::Control;
use crate::factor::{self, Power, integer};
use crate::lang::limits::with_stack;
use crate::lang::value::expression::{DIVIDE, EXPRESSION, Expression, MINUS, POWER, PRODUCT};
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Factors and components",
    builtins: &[
        Builtin {
            name: "factor",
            summary: "A number or a polynomial as a product of powers of primes. The constant factor of a polynomial \
                      comes last. In a quotient ring it is the normal form that is factored, as a polynomial.",
            forms: &[&form(factor_integer), &form(factor_fraction), &form(factor_element)],
            examples: &[
                example("{factor 360, factor(-12/35)}", "{2^3*3^2*5, -2^2*3/(5*7)}"),
                example("R = QQ[x, y]; factor(2*x^4 - 2*x^2*y^2)", "(x)^2*(x - y)*(x + y)*(2)"),
                example("R = ZZ/2[x, y]; apply(toList factor(x^3 + x*y^2), toList)", "{{x, 1}, {x + y, 2}}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "value",
            summary: "What a product of powers comes to.",
            forms: &[&form(|context: &mut Context, formula: Formula| evaluate(context, formula.0))],
            examples: &[example("value factor(-12/35)", "-12/35")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gcd",
            summary: "The greatest common divisor of polynomials. It is monic over ZZ/p, and has coprime integer \
                      coefficients over QQ.",
            forms: &[&form(|context: &mut Context, f: Scalar, g: Scalar| combine(context, f, g, factor::gcd))],
            examples: &[example("R = QQ[x, y]; gcd(x^2 - y^2, 2*x^3 + 2*y^3)", "x + y")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "lcm",
            summary: "The product of two polynomials, divided by their greatest common divisor.",
            forms: &[&form(|context: &mut Context, f: Scalar, g: Scalar| combine(context, f, g, factor::lcm))],
            examples: &[example("R = QQ[x, y]; lcm(x^2 - x, x*y)", "x^2*y - x*y")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isPrime",
            summary: "Whether a positive integer or an ideal is prime, or a ring element generates a prime ideal.",
            forms: &[
                &form(|context: &mut Context, n: BigInt| Ok(integer::is_prime(&n, &mut context.control)?)),
                &form(is_prime_element),
                &form(|context: &mut Context, ideal: &Ideal| {
                    Ok(ideal.with_relations().is_prime(&mut context.control)?)
                }),
            ],
            examples: &[
                example("isPrime(2^61 - 1)", "true"),
                example("R = QQ[x, y]; {isPrime(x^2 + y^2), isPrime ideal(x^2 - 2, y^2 - 2)}", "{true, false}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "radical",
            summary: "The ideal of the elements that have a power in the given one.",
            forms: &[&form(radical)],
            examples: &[example("R = QQ[x, y, z]; radical ideal(x^2, x*y, z^3)", "ideal(z, x)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "minimalPrimes",
            aliases: &["decompose", "minprimes"],
            summary: "The ideals of the irreducible components over the ground field, the largest component first.",
            forms: &[&form(minimal_primes)],
            examples: &[example("R = QQ[x, y, z]; minimalPrimes ideal(x*z, y*z)", "{ideal(z), ideal(y, x)}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&EXPRESSION, &PRODUCT, &POWER, &DIVIDE, &MINUS],
    ..Section::EMPTY
};

fn power(base: impl Into<Value>, exponent: u32) -> Value {
    Expression::Power([base.into(), i64::from(exponent).into()]).into()
}

fn factor_integer(context: &mut Context, n: BigInt) -> Result {
    if n.is_zero() {
        return Ok(Expression::Product(vec![power(n, 1)]).into());
    }
    let powers = integer::prime_powers(&n, &mut context.control)?;
    let product =
        Expression::Product(powers.into_iter().map(|Power { base, exponent }| power(base, exponent)).collect());
    Ok(if n.is_negative() { Expression::Minus([product.into()]) } else { product }.into())
}

fn factor_fraction(context: &mut Context, Number(q): Number) -> Result {
    Ok(Expression::Divide([factor_integer(context, q.numerator())?, factor_integer(context, q.denominator())?]).into())
}

fn factor_element(context: &mut Context, f: &Element) -> Result<Expression> {
    let (ring, factorisation) = (f.ring(), factor::factor(f.polynomial(), &mut context.control)?);
    let constant = Some(factorisation.constant).filter(|constant| *constant != Rational::ONE);
    let constant = constant.map(|constant| Power { base: ring.polynomials().constant(constant), exponent: 1 });
    let element = |Power { base, exponent }: Power| Ok(power(ring.element(base, &mut context.control)?, exponent));
    factorisation.powers.into_iter().chain(constant).map(element).collect::<Result<_>>().map(Expression::Product)
}

/// An expression, whether `factor` made it or `apply` and the like made it from one.
struct Formula<'a>(&'a Value);

impl Parameter for Formula<'_> {
    type Item<'a> = Formula<'a>;
    const NAME: &'static str = "Expression";

    fn extract(value: &Value) -> Option<Formula<'_>> {
        value.is_instance(&EXPRESSION).then_some(Formula(value))
    }
}

fn evaluate(context: &mut Context, formula: &Value) -> Result {
    let Some(items) = formula.items().filter(|_| formula.is_instance(&EXPRESSION)) else { return Ok(formula.clone()) };
    let values: Vec<Value> = items.iter().map(|item| with_stack(|| evaluate(context, item))).collect::<Result<_>>()?;
    match values.as_slice() {
        _ if formula.is_instance(&PRODUCT) => Ok(context.combine(Operator::Times, values)?.unwrap_or(Value::Small(1))),
        [_, _] if formula.is_instance(&POWER) => context.operate(Operator::Power, &values),
        [_, _] if formula.is_instance(&DIVIDE) => context.operate(Operator::Divide, &values),
        [_] if formula.is_instance(&MINUS) => context.operate(Operator::Minus, &values),
        _ => bail!("{} has no value", formula.brief()),
    }
}

type Operation = fn(&Polynomial, &Polynomial, &mut Control) -> crate::error::Result<Polynomial>;

fn combine(context: &mut Context, f: Scalar, g: Scalar, operation: Operation) -> Result {
    let (ring, control) = (Ring::common([f.0, g.0])?, &mut context.control);
    if ring.relations().is_some() {
        return Err(Unwind::error("common divisors and multiples need a polynomial ring, not a quotient ring")
            .hint("lift the elements to the ambient ring first"));
    }
    let (f, g) = (ring.promote(f.0, control)?, ring.promote(g.0, control)?);
    Ok(ring.reduced_element(operation(&f, &g, control)?))
}

fn is_prime_element(context: &mut Context, f: &Element) -> Result<bool> {
    let (ring, f, control) = (f.ring(), f.polynomial(), &mut context.control);
    if ring.relations().is_some() {
        return Ok(Ideal::new(ring.clone(), vec![f.clone()]).with_relations().is_prime(control)?);
    }
    let factorisation = factor::factor(f, control)?;
    let content = if ring.ground() == Ground::Integers { factorisation.constant.numerator().abs() } else { 1.into() };
    Ok(match factorisation.powers.as_slice() {
        [] => f.is_zero() || integer::is_prime(&content, control)?,
        [power] => power.exponent == 1 && content == 1.into(),
        _ => false,
    })
}

fn radical(context: &mut Context, ideal: &Ideal) -> Result<Ideal> {
    let radical = ideal.with_relations().radical(&mut context.control)?;
    presented(context, ideal.ring(), radical)
}

fn minimal_primes(context: &mut Context, ideal: &Ideal) -> Result<Vec<Ideal>> {
    let primes = ideal.with_relations().minimal_primes(&mut context.control)?;
    primes.into_iter().map(|prime| presented(context, ideal.ring(), prime)).collect()
}
