//! One complex number with a mantissa and an exponent of any size, for products of very many factors.

use num_bigint::BigInt;
use num_complex::Complex;

#[derive(Clone, Debug)]
pub struct Wide {
    mantissa: Complex<BigInt>,
    exponent: i64,
}

impl Wide {
    /// The mantissa times 2^`exponent`.
    pub fn new(mantissa: Complex<BigInt>, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    /// Each partial product is cut to `bits`.
    pub fn product<'a>(factors: impl IntoIterator<Item = &'a Self>, bits: usize) -> Self {
        factors.into_iter().fold(Self::new(BigInt::from(1).into(), 0), |product, factor| {
            let (a, b) = (&product.mantissa, &factor.mantissa);
            let (re, im): (BigInt, BigInt) = (&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re);
            let excess = re.bits().max(im.bits()).saturating_sub(bits as u64);
            Self::new(Complex::new(re >> excess, im >> excess), product.exponent + factor.exponent + excess as i64)
        })
    }

    /// The binary logarithm of the absolute value, to within one, unless that value is zero.
    pub fn magnitude(&self) -> Option<i64> {
        let bits = self.mantissa.re.bits().max(self.mantissa.im.bits());
        (bits > 0).then_some(bits as i64 + self.exponent)
    }

    /// How many leading bits two numbers have in common. Zero has none in common with anything.
    pub fn agreement(&self, other: &Self) -> i64 {
        let magnitude = match (self.magnitude(), other.magnitude()) {
            (Some(own), Some(others)) if own.abs_diff(others) <= 1 => own,
            _ => return 0,
        };
        let exponent = self.exponent.min(other.exponent);
        let aligned = |number: &Self| number.mantissa.scale(BigInt::from(1) << (number.exponent - exponent));
        Self::new(aligned(self) - aligned(other), exponent).magnitude().map_or(i64::MAX, |error| magnitude - error)
    }
}
