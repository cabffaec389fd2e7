//! Integers are machine words until they outgrow them; these conversions keep that form canonical.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Value;
use crate::arith::Rational;

/// An integer or a rational number, as a parameter of a built-in.
pub struct Number(pub Rational);

impl Value {
    pub fn integer(&self) -> Option<BigInt> {
        match self {
            Value::Small(integer) => Some(BigInt::from(*integer)),
            Value::Big(integer) => Some(BigInt::clone(integer)),
            _ => None,
        }
    }

    /// The value of an integer or a rational number.
    pub fn number(&self) -> Option<Rational> {
        match self {
            Value::Small(integer) => Some(Rational::from(*integer)),
            Value::Big(integer) => Some(Rational::from(BigInt::clone(integer))),
            Value::Rational(rational) => Some(Rational::clone(rational)),
            _ => None,
        }
    }

    /// An integer where the number is whole, and otherwise an element of QQ.
    pub fn simplest(number: Rational) -> Value {
        if number.is_integer() { number.numerator().into() } else { number.into() }
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Value::Small(_) | Value::Big(_))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Value::Small(_) | Value::Big(_) | Value::Rational(_))
    }
}

impl From<BigInt> for Value {
    fn from(integer: BigInt) -> Value {
        integer.to_i64().map_or_else(|| Value::Big(Rc::new(integer)), Value::Small)
    }
}

impl From<Rational> for Value {
    fn from(rational: Rational) -> Value {
        Value::Rational(Rc::new(rational))
    }
}

macro_rules! from_machine_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Value {
            fn from(integer: $integer) -> Value {
                integer.to_i64().map_or_else(|| BigInt::from(integer).into(), Value::Small)
            }
        }
    )*};
}
from_machine_integers!(i32, u32, i64, u64, usize);
