//! From residues modulo many primes back to fractions: Chinese remaindering, and Monagan's "Maximal quotient rational
//! reconstruction" (2004), which needs no bound on either the numerator or the denominator alone.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Rational;
use super::primes::inverse_modulo;

/// A fraction is believed only if it is at least this many bits shorter than the modulus.
const MARGIN: u32 = 20;

/// Distinct primes, prepared for the Chinese remainder theorem.
pub struct Moduli {
    primes: Vec<u32>,
    product: BigInt,
    /// For each prime, the digits of the number that is one modulo it and zero modulo the others.
    idempotents: Vec<Vec<u64>>,
}

/// Numerators over their least common denominator, which is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Moduli {
    pub fn new(primes: Vec<u32>) -> Self {
        let product: BigInt = primes.iter().product();
        let idempotent = |&p: &u32| {
            let others = &product / p;
            let inverse = inverse_modulo(residue(&others, p), p).expect("the primes are distinct");
            (others * inverse).magnitude().to_u64_digits()
        };
        Self { idempotents: primes.iter().map(idempotent).collect(), primes, product }
    }

    /// Some integer with these residues. The carries wait until the end.
    fn combine(&self, residues: impl Iterator<Item = u32>) -> BigInt {
        let mut columns: Vec<u128> = vec![0; self.product.iter_u64_digits().len() + 1];
        for (digits, residue) in self.idempotents.iter().zip(residues) {
            columns.iter_mut().zip(digits).for_each(|(sum, &digit)| *sum += u128::from(digit) * u128::from(residue));
        }
        let (mut digits, mut carry) = (Vec::with_capacity(2 * columns.len()), 0);
        for column in columns {
            carry += column;
            digits.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        BigUint::new(digits).into()
    }

    /// The fractions that have the given residues, one list of them for each prime, if the primes suffice to tell.
    /// Once the common denominator is known, each further fraction costs one multiplication.
    pub fn fractions(&self, residues: &[Vec<u32>]) -> Option<Fractions> {
        let mut found = Fractions { numerators: Vec::new(), denominator: BigInt::one() };
        for index in 0..residues[0].len() {
            let scaled = self.combine(residues.iter().map(|own| own[index])) * &found.denominator % &self.product;
            let (numerator, denominator) = self.fraction(scaled)?;
            if !denominator.is_one() {
                found.numerators.iter_mut().chain([&mut found.denominator]).for_each(|n| *n *= &denominator);
            }
            found.numerators.push(numerator);
        }
        Some(found)
    }

    /// The first fraction in Euclid's algorithm that is followed by a large quotient.
    fn fraction(&self, value: BigInt) -> Option<(BigInt, BigInt)> {
        if value.is_zero() {
            return Some((value, BigInt::one()));
        }
        let (mut remainders, mut cofactors) = ([self.product.clone(), value], [BigInt::zero(), BigInt::one()]);
        // The more steps there are, the larger a quotient can be by chance.
        let margin = u64::from(MARGIN + self.primes.len().ilog2());
        while remainders[0].bits() <= remainders[1].bits() + margin {
            advance(&mut remainders, Some(&mut cofactors));
            if remainders[1].is_zero() {
                return None;
            }
        }
        let ([_, mut numerator], [_, mut denominator]) = (remainders, cofactors);
        // A wrong residue shows as its prime in both (Boehm, Decker, Fieker and Pfister, "The use of bad primes in
        // rational reconstruction", 2015).
        for &p in &self.primes {
            if residue(&denominator, p) == 0 {
                (numerator, denominator) = (numerator / p, denominator / p);
            }
        }
        Some((numerator * denominator.signum(), denominator.abs()))
    }
}

/// The fraction with this residue whose numerator and denominator are within the bound (Wang, 1981). It has no margin
/// of safety, so one prime is enough for 14 bits, and the caller must check it. The residue is not negative.
pub fn bounded_fraction(residue: &BigInt, modulus: &BigInt, bound: &BigInt) -> Option<Rational> {
    let (mut remainders, mut multipliers) = ([modulus.clone(), residue.clone()], [BigInt::zero(), BigInt::one()]);
    while remainders[1] > *bound {
        let (quotient, remainder) = remainders[0].div_rem(&remainders[1]);
        remainders[0] = remainder;
        multipliers[0] -= quotient * &multipliers[1];
        remainders.swap(0, 1);
        multipliers.swap(0, 1);
    }
    let ([_, numerator], [_, denominator]) = (remainders, multipliers);
    (denominator.magnitude() <= bound.magnitude()).then(|| BigRational::new(numerator, denominator).into())
}

pub fn residue(n: &BigInt, p: u32) -> u32 {
    let step = |rest: u64, digit: u32| (rest << 32 | u64::from(digit)) % u64::from(p);
    let rest = n.iter_u32_digits().rev().fold(0, step) as u32;
    if n.is_negative() && rest != 0 { p - rest } else { rest }
}

/// Much faster on long numbers than the binary algorithm of num-bigint.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let mut remainders = [a.abs(), b.abs()];
    remainders.sort_by(|a, b| b.cmp(a));
    while !remainders[1].is_zero() {
        advance(&mut remainders, None);
    }
    std::mem::take(&mut remainders[0])
}

/// One step of Euclid's algorithm, or as many with small quotients as the leading words decide (Lehmer, 1938).
fn advance(remainders: &mut [BigInt; 2], cofactors: Option<&mut [BigInt; 2]>) {
    let shift = remainders[0].bits().saturating_sub(62);
    let [mut u, mut v] = remainders.each_ref().map(|n| (n >> shift).to_i64().expect("62 bits are left"));
    let [mut a, mut b, mut c, mut d]: [i64; 4] = [1, 0, 0, 1];
    while v + c > 0 && v + d > 0 {
        let quotient = (u + a) / (v + c);
        if quotient != (u + b) / (v + d) || quotient >> MARGIN != 0 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    if b == 0 {
        let (quotient, rest) = remainders[0].div_rem(&remainders[1]);
        *remainders = [std::mem::take(&mut remainders[1]), rest];
        if let Some([s, t]) = cofactors {
            *s -= quotient * &*t;
            std::mem::swap(s, t);
        }
    } else {
        for [s, t] in std::iter::once(remainders).chain(cofactors) {
            (*s, *t) = (&*s * a + &*t * b, &*s * c + &*t * d);
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use num_rational::BigRational;
    use rand::Rng;

    use super::*;
    use crate::arith::{Rational, primes};
    use crate::control::{Control, Random};

    fn integer(words: usize, random: &mut Random) -> BigInt {
        BigInt::from(BigUint::new((0..words).map(|_| random.random()).collect())) + 1
    }

    #[test]
    fn lehmer_agrees_with_the_binary_gcd() {
        let mut control = Control::seeded(1);
        for (i, j, k) in itertools::iproduct!(0..8, 0..8, 0..4) {
            let [a, b, common] = [i, j, k].map(|words| integer(words, control.random()));
            let (a, b) = (-a * &common, (b - 1) * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn lopsided_fractions_are_recovered_despite_a_wrong_residue() {
        let mut control = Control::seeded(2);
        let random = control.random();
        for (top, bottom) in (0..12).cartesian_product(0..12) {
            let denominator = integer(bottom, random);
            let expected = [1, 0, -1].map(|sign| BigRational::new(integer(top, random) * sign, denominator.clone()));
            let primes: Vec<u32> = (0..top + bottom + 5).map(|_| primes::random_prime(random)).collect();
            let image = |p: u32| expected.iter().map(|q| Rational::from(q.clone()).residue(p).unwrap()).collect();
            let mut residues: Vec<Vec<u32>> = primes.iter().map(|&p| image(p)).collect();
            residues[1][2] = 12345;
            let Fractions { numerators, denominator } = Moduli::new(primes).fractions(&residues).unwrap();
            assert_eq!(denominator, expected[0].denom().lcm(expected[2].denom()));
            assert!(numerators.into_iter().map(|n| BigRational::new(n, denominator.clone())).eq(expected));
        }
    }
}
