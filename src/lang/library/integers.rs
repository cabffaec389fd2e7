//! Signs, rounding, divisibility and binomial coefficients.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::prelude::*;
use crate::arith::reconstruction::gcd;
use crate::arith::{Rational, primes};
use crate::error::Error;
use crate::lang::limits::check_bits;

pub static SECTION: Section = Section {
    title: "Numbers",
    builtins: &[
        Builtin {
            name: "abs",
            summary: "The absolute value.",
            forms: &[&form(|n: BigInt| n.abs()), &form(|Number(q): Number| if q.is_negative() { -&q } else { q })],
            examples: &[example("abs(-3/2)", "3/2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "sign",
            summary: "The sign of a number: -1, 0 or 1.",
            forms: &[&form(|Number(q): Number| q.cmp(&Rational::ZERO) as i64)],
            examples: &[example("sign(-3/2)", "-1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "numerator",
            summary: "The numerator of a number in lowest terms.",
            forms: &[&form(|Number(q): Number| q.numerator())],
            examples: &[example("numerator(-6/4)", "-3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "denominator",
            summary: "The denominator of a number in lowest terms, which is positive.",
            forms: &[&form(|Number(q): Number| q.denominator())],
            examples: &[example("denominator(-6/4)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ceiling",
            summary: "The least integer that is not below a number.",
            forms: &[&form(|Number(q): Number| q.to_big().ceil().to_integer())],
            examples: &[example("ceiling(-7/2)", "-3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "truncate",
            summary: "A number rounded towards zero.",
            forms: &[&form(|Number(q): Number| q.to_big().to_integer())],
            examples: &[example("truncate(-7/2)", "-3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "round",
            summary: "The nearest integer, which is the greater one in a tie.",
            forms: &[&form(round)],
            examples: &[example("{round(5/2), round(8/3)}", "{3, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "even",
            summary: "Whether an integer is even.",
            forms: &[&form(|n: BigInt| n.is_even())],
            examples: &[example("even 4", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "odd",
            summary: "Whether an integer is odd.",
            forms: &[&form(|n: BigInt| n.is_odd())],
            examples: &[example("odd 4", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gcd",
            summary: "The greatest common divisor of numbers, or of the items of a list.",
            forms: &[
                &form(|a: BigInt, b: BigInt| gcd(&a, &b)),
                &form(|Number(a): Number, Number(b): Number| {
                    fraction(gcd(&a.numerator(), &b.numerator()), lcm(&a.denominator(), &b.denominator())?)
                }),
                &form(|context: &mut Context, items: &[Value]| fold(context, "gcd", 0, items)),
                &form(|context: &mut Context, only: Scalar| context.invoke("gcd", &[only.0.clone(), only.0.clone()])),
            ],
            examples: &[example("{gcd(12, 18), gcd {4, 6, 9}, gcd(1/2, 1/3)}", "{6, 1, 1/6}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "lcm",
            summary: "The least common multiple of numbers, or of the items of a list.",
            forms: &[
                &form(|a: BigInt, b: BigInt| lcm(&a, &b)),
                &form(|Number(a): Number, Number(b): Number| {
                    fraction(lcm(&a.numerator(), &b.numerator())?, gcd(&a.denominator(), &b.denominator()))
                }),
                &form(|context: &mut Context, items: &[Value]| fold(context, "lcm", 1, items)),
                &form(|context: &mut Context, only: Scalar| context.invoke("lcm", &[only.0.clone(), only.0.clone()])),
            ],
            examples: &[example("lcm(4, 6, 10)", "60")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gcdCoefficients",
            summary: "The sequence (d, r, s) in which d = r*a + s*b is the greatest common divisor of a and b.",
            forms: &[&form(bezout)],
            examples: &[example("gcdCoefficients(46, 240)", "(2, 47, -9)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "quotientRemainder",
            summary: "The pair `(a // b, a % b)`.",
            forms: &[&form(|context: &mut Context, a: Number, b: Number| {
                quotient_and_remainder(context, Value::simplest(a.0), Value::simplest(b.0))
            })],
            examples: &[example("quotientRemainder(-7, 2)", "(-4, 1)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "powermod",
            summary: "`powermod(a, e, m)` is a^e modulo m, found without computing a^e.",
            forms: &[&form(power_modulo)],
            examples: &[example("{powermod(2, 10^20, 101), powermod(2, -1, 7)}", "{1, 4}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "binomial",
            summary: "The binomial coefficient n(n - 1)...(n - k + 1)/k!, which is 0 for negative k.",
            forms: &[&form(binomial), &form(generalised_binomial)],
            examples: &[example("{binomial(5, 2), binomial(-2, 3), binomial(1/2, 2)}", "{10, -4, -1/8}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "nextPrime",
            summary: "The least prime that is not below a number.",
            forms: &[&form(next_prime)],
            examples: &[example("nextPrime 10000", "10007")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "sqrt",
            summary: "The square root of the square of a rational number.",
            forms: &[&form(square_root)],
            examples: &[example("sqrt(9/4)", "3/2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "changeBase",
            summary: "The digits of an integer in a base from 2 to 36, or the integer with these digits.",
            forms: &[
                &form(|n: BigInt, base: usize| Ok(n.to_str_radix(radix(base)?))),
                &form(read_digits),
                &form(|digits: &str, from: usize, to: usize| Ok(read_digits(digits, from)?.to_str_radix(radix(to)?))),
            ],
            examples: &[example(r#"(changeBase(255, 16), changeBase("101", 2))"#, "(ff, 5)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "~",
            summary: "An integer with every bit turned over.",
            forms: &[&form(|n: BigInt| !n)],
            examples: &[example("~5", "-6")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn round(Number(number): Number) -> BigInt {
    (number.numerator() * 2_u8 + number.denominator()).div_floor(&(number.denominator() * 2))
}

fn square_root(Number(number): Number) -> Result {
    let root = |n: BigInt| (!n.is_negative()).then(|| n.sqrt()).filter(|root| root * root == n);
    match (root(number.numerator()), root(number.denominator())) {
        (Some(numerator), Some(denominator)) => fraction(numerator, denominator).map(Value::simplest),
        _ => bail!(
            "the square root of {} is not rational, and chq has no floating-point numbers",
            Value::simplest(number).brief()
        ),
    }
}

fn next_prime(context: &mut Context, Number(bound): Number) -> Result<BigInt> {
    let mut candidate = bound.to_big().ceil().to_integer().max(2.into());
    loop {
        let prime = match candidate.to_u32() {
            Some(small) => primes::is_prime(small),
            None => context.invoke("isPrime", &[candidate.clone().into()])?.get::<bool>()?,
        };
        if prime {
            return Ok(candidate);
        }
        candidate += 1;
    }
}

fn radix(base: usize) -> Result<u32> {
    if (2..=36).contains(&base) { Ok(base as u32) } else { bail!("a base must lie between 2 and 36") }
}

fn read_digits(digits: &str, base: usize) -> Result<BigInt> {
    check_bits(digits.len() as u64 * u64::from(radix(base)?.ilog2()))?;
    BigInt::parse_bytes(digits.as_bytes(), radix(base)?)
        .ok_or_else(|| Value::from(digits).unwanted(&format!("digits in base {base}")))
}

fn fraction(numerator: BigInt, denominator: BigInt) -> Result<Rational> {
    Ok(Rational::from(numerator).checked_div(&denominator.into()).ok_or(Error::DivisionByZero)?)
}

fn lcm(a: &BigInt, b: &BigInt) -> Result<BigInt> {
    check_bits(a.bits() + b.bits())?;
    Ok(if a.is_zero() { BigInt::zero() } else { (a / gcd(a, b) * b).abs() })
}

/// Extends the built-in `name` from two arguments to any number.
fn fold(context: &mut Context, name: &'static str, neutral: i64, items: &[Value]) -> Result {
    let Some(first) = items.first() else { return Ok(neutral.into()) };
    items
        .iter()
        .skip(usize::from(items.len() > 1))
        .try_fold(first.clone(), |total, item| context.invoke(name, &[total, item.clone()]))
}

fn bezout(a: BigInt, b: BigInt) -> Value {
    let identity = a.extended_gcd(&b);
    Value::sequence([identity.gcd, identity.x, identity.y])
}

fn quotient_and_remainder(context: &mut Context, a: Value, b: Value) -> Result {
    let quotient = context.binary(Operator::Quotient, a.clone(), b.clone())?;
    Ok(Value::sequence([quotient, context.binary(Operator::Remainder, a, b)?]))
}

fn power_modulo(context: &mut Context, base: BigInt, exponent: BigInt, modulus: BigInt) -> Result<BigInt> {
    if modulus.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    let modulus = modulus.abs();
    let base = if exponent.is_negative() { base.modinv(&modulus) } else { Some(base.mod_floor(&modulus)) };
    let Some(base) = base else { bail!("the base has no inverse modulo {modulus}") };
    (0..exponent.bits()).rev().try_fold(BigInt::one() % &modulus, |power, bit| {
        context.poll()?;
        let square = &power * &power % &modulus;
        Ok(if exponent.magnitude().bit(bit) { square * &base % &modulus } else { square })
    })
}

fn binomial(context: &mut Context, n: BigInt, k: BigInt) -> Result<BigInt> {
    if n.is_negative() && !k.is_negative() {
        let magnitude = binomial(context, &k - n - 1, k.clone())?;
        return Ok(if k.is_odd() { -magnitude } else { magnitude });
    }
    if k.is_negative() || k > n {
        return Ok(BigInt::zero());
    }
    let k = (&n - &k).min(k).to_u64().unwrap_or(u64::MAX);
    // The result is at least (n/k)^k.
    check_bits(k.saturating_mul((&n / k.max(1)).bits()))?;
    (0..k).try_fold(BigInt::one(), |product, i| context.poll().map(|()| product * (&n - i) / (i + 1)))
}

fn generalised_binomial(context: &mut Context, n: Scalar, k: i64) -> Result {
    check_bits(k.max(0) as u64)?;
    (0..k).try_fold(Value::from(i64::from(k >= 0)), |product, i| {
        context.poll()?;
        let factor = context.binary(Operator::Minus, n.0.clone(), i.into())?;
        let product = context.binary(Operator::Times, product, factor)?;
        context.binary(Operator::Times, product, Rational::from(BigRational::new(1.into(), (i + 1).into())).into())
    })
}
