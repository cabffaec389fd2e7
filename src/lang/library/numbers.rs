//! Arithmetic in ZZ and QQ. An operation on integers gives an integer, except for `/` and negative powers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Euclid, One, Pow, Signed, ToPrimitive, Zero};

use super::prelude::*;
use crate::arith::Rational;
use crate::error::Error;
use crate::lang::limits::check_bits;

pub static SECTION: Section = Section {
    title: "Numbers",
    builtins: &[
        Builtin {
            name: "floor",
            summary: "The greatest integer that does not exceed a number.",
            forms: &[&form(|Number(q): Number| q.to_big().floor().to_integer())],
            examples: &[example("floor(-7/2)", "-4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "The sum of numbers.",
            forms: &[
                &form(|a: BigInt, b: BigInt| a + b),
                &form(|a: Number, b: Number| &a.0 + &b.0),
                &form(|a: Scalar| a.0.clone()),
            ],
            examples: &[example("1/2 + 1/3", "5/6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The difference of numbers, or the negative.",
            forms: &[
                &form(|a: BigInt, b: BigInt| a - b),
                &form(|a: Number, b: Number| &a.0 - &b.0),
                &form(|a: BigInt| -a),
                &form(|a: Number| -&a.0),
            ],
            examples: &[example("-(1 - 3)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "The product of numbers.",
            forms: &[&form(multiply_integers), &form(multiply)],
            examples: &[example("2^32 * 2^32", "18446744073709551616")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "The quotient in QQ.",
            forms: &[&form(|a: Number, b: Number| divide(&a.0, &b.0))],
            examples: &[example("6/4", "3/2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "The quotient that leaves the remainder `%`. In the field QQ it is exact.",
            forms: &[
                &form(|a: BigInt, b: BigInt| if b.is_zero() { b } else { a.div_euclid(&b) }),
                &form(|a: Number, b: Number| a.0.checked_div(&b.0).unwrap_or(Rational::ZERO)),
            ],
            examples: &[example("(-7) // 2", "-4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "%",
            summary: "The remainder, which is never negative. Modulo 0 it is the number itself.",
            forms: &[
                &form(|a: BigInt, b: BigInt| if b.is_zero() { a } else { a.rem_euclid(&b) }),
                &form(|a: Number, b: Number| if b.0.is_zero() { a.0 } else { Rational::ZERO }),
            ],
            examples: &[example("(-7) % 3", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A power with an integer exponent.",
            forms: &[
                &form(integer_power),
                &form(|base: Number, exponent: BigInt| power(&base.0, &exponent)),
                &form(fractional_power),
            ],
            examples: &[example("2^10", "1024"), example("(2/3)^-2", "9/4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "!",
            summary: "The factorial.",
            forms: &[&form(factorial)],
            examples: &[example("5!", "120")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "<<",
            summary: "An integer times a power of two.",
            forms: &[&form(shift)],
            examples: &[example("3 << 4", "48")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: ">>",
            summary: "An integer divided by a power of two, rounded towards zero.",
            forms: &[&form(|a: BigInt, places: i64| shift(a, places.saturating_neg()))],
            examples: &[example("49 >> 4", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "&",
            summary: "The bits that two integers have in common.",
            forms: &[&form(|a: BigInt, b: BigInt| a & b)],
            examples: &[example("12 & 10", "8")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "|",
            summary: "The bits that either of two integers has.",
            forms: &[&form(|a: BigInt, b: BigInt| a | b)],
            examples: &[example("12 | 10", "14")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^^",
            summary: "The bits in which two integers differ.",
            forms: &[&form(|a: BigInt, b: BigInt| a ^ b)],
            examples: &[example("12 ^^ 10", "6")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::NUMBER, &class::ZZ, &class::QQ],
    ..Section::EMPTY
};

/// The size of a number in bits, less what a factor of 1 would have.
fn size(number: &Rational) -> u64 {
    number.numerator().bits().max(number.denominator().bits()).saturating_sub(1)
}

fn multiply_integers(a: BigInt, b: BigInt) -> Result<BigInt> {
    check_bits(a.bits() + b.bits())?;
    Ok(a * b)
}

fn multiply(a: Number, b: Number) -> Result<Rational> {
    check_bits(size(&a.0) + size(&b.0))?;
    Ok(&a.0 * &b.0)
}

fn divide(a: &Rational, b: &Rational) -> Result<Rational> {
    Ok(a.checked_div(b).ok_or(Error::DivisionByZero)?)
}

/// Checks that a power of this number is of a size that we can compute.
fn check_power(base: &Rational, exponent: &BigInt) -> Result<()> {
    check_bits(size(base).saturating_mul(exponent.magnitude().to_u64().unwrap_or(u64::MAX)))
}

fn integer_power(base: BigInt, exponent: BigInt) -> Result {
    let is_unit = base.magnitude().is_one();
    let result = power(&base.into(), &exponent)?;
    Ok(if exponent.is_negative() && !is_unit { result.into() } else { result.numerator().into() })
}

fn fractional_power(Number(base): Number, Number(exponent): Number) -> Result<Rational> {
    if !exponent.is_integer() {
        bail!("an exponent must be an integer: chq has no floating-point numbers");
    }
    power(&base, &exponent.numerator())
}

fn power(base: &Rational, exponent: &BigInt) -> Result<Rational> {
    check_power(base, exponent)?;
    let base = if exponent.is_negative() { divide(&Rational::ONE, base)? } else { base.clone() };
    // Only 0, 1 and -1 pass the check with a larger exponent, and for them its parity decides.
    let exponent = exponent.magnitude().to_u32().unwrap_or(2 + u32::from(exponent.is_odd()));
    Ok(BigRational::new_raw(base.numerator().pow(exponent), base.denominator().pow(exponent)).into())
}

fn factorial(n: usize) -> Result<BigInt> {
    /// Splitting the range in halves keeps the factors of each multiplication alike in size.
    fn product(low: usize, high: usize) -> BigInt {
        let middle = low.midpoint(high);
        if high - low < 8 { (low..=high).product() } else { product(low, middle) * product(middle + 1, high) }
    }
    check_bits((n as u64).saturating_mul(n.max(1).ilog2().into()))?;
    Ok(product(1, n.max(1)))
}

fn shift(integer: BigInt, places: i64) -> Result<BigInt> {
    if places < 0 {
        return Ok(BigInt::from_biguint(integer.sign(), integer.magnitude() >> places.unsigned_abs()));
    }
    check_bits(integer.bits().saturating_add(places.unsigned_abs()))?;
    Ok(integer << places)
}
