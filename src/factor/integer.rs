//! Prime factors of integers: trial division, Miller and Rabin's test, and Pollard's rho method in Brent's form.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rand::Rng;

use super::Power;
use crate::arith::primes;
use crate::arith::reconstruction::{gcd, residue};
use crate::control::Control;
use crate::error::Result;

/// Beyond this the rho method finds a prime sooner than trial division.
const TRIAL_BOUND: u32 = 1 << 12;

/// These bases decide every number of at most 81 bits (Sorenson and Webster, 2017).
const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const DECIDED_BITS: u64 = 81;

/// A larger composite passes each with a probability below 1/4.
const RANDOM_BASES: usize = 50;

/// So many differences are multiplied together for one gcd.
const BATCH: usize = 128;

pub fn is_prime(n: &BigInt, control: &mut Control) -> Result<bool> {
    if !n.is_positive() {
        return Ok(false);
    }
    if let Ok(small) = u32::try_from(n) {
        return Ok(primes::is_prime(small));
    }
    if BASES.iter().any(|&p| residue(n, p) == 0) {
        return Ok(false);
    }
    let last: BigInt = n - 1;
    let twos = last.trailing_zeros().unwrap_or(0);
    let odd = &last >> twos;
    for round in 0..BASES.len() + if n.bits() > DECIDED_BITS { RANDOM_BASES } else { 0 } {
        let base = BASES.get(round).map_or_else(|| random_unit(n, control), |&base| base.into());
        // By hand, so that a long power can be interrupted.
        let mut power = (0..odd.bits()).rev().try_fold(BigInt::one(), |power, bit| {
            let square = &power * &power % n;
            control.check().map(|()| if odd.bit(bit) { square * &base % n } else { square })
        })?;
        let mut passes = power.is_one();
        for _ in 0..twos {
            control.check()?;
            passes |= power == last;
            power = &power * &power % n;
        }
        if !passes {
            return Ok(false);
        }
    }
    Ok(true)
}

fn random_unit(n: &BigInt, control: &mut Control) -> BigInt {
    let digits = (0..n.bits() / 32 + 3).map(|_| control.random().random()).collect();
    BigInt::from(BigUint::new(digits)) % (n - 1) + 1
}

/// The prime factors of the absolute value of a number that is not zero, in ascending order.
pub fn prime_powers(n: &BigInt, control: &mut Control) -> Result<Vec<Power<BigInt>>> {
    let mut exponents: BTreeMap<BigInt, u32> = BTreeMap::new();
    let mut rest = n.abs();
    for p in (2..TRIAL_BOUND).filter(|&p| primes::is_prime(p)) {
        while residue(&rest, p) == 0 {
            control.check()?;
            rest /= p;
            *exponents.entry(p.into()).or_default() += 1;
        }
        if rest < BigInt::from(p * p) {
            break;
        }
    }
    let mut pending = vec![Power { base: rest, exponent: 1 }];
    while let Some(Power { base, exponent }) = pending.pop() {
        if base.is_one() {
            continue;
        }
        if is_prime(&base, control)? {
            *exponents.entry(base).or_default() += exponent;
        } else if let Some(root) = perfect_power(&base, control)? {
            pending.push(Power { exponent: root.exponent * exponent, ..root });
        } else {
            let divisor = proper_divisor(&base, control)?;
            pending.extend([&base / &divisor, divisor].map(|base| Power { base, exponent }));
        }
    }
    Ok(exponents.into_iter().map(|(base, exponent)| Power { base, exponent }).collect())
}

/// A number without small factors as a proper power, if it is one.
fn perfect_power(n: &BigInt, control: &Control) -> Result<Option<Power<BigInt>>> {
    for exponent in (2..=(n.bits() / u64::from(TRIAL_BOUND.ilog2())) as u32).filter(|&e| primes::is_prime(e)) {
        control.check()?;
        let base = n.nth_root(exponent);
        if base.pow(exponent) == *n {
            return Ok(Some(Power { base, exponent }));
        }
    }
    Ok(None)
}

/// The time is about the square root of the least prime factor.
fn proper_divisor(n: &BigInt, control: &mut Control) -> Result<BigInt> {
    let mut batch = BATCH;
    loop {
        let (shift, mut hare) = (random_unit(n, control), random_unit(n, control));
        let (mut tortoise, mut product, mut steps) = (hare.clone(), BigInt::one(), 0u64);
        while !product.is_zero() {
            for _ in 0..batch {
                control.check()?;
                hare = (&hare * &hare + &shift) % n;
                product = (product * (&hare - &tortoise)).mod_floor(n);
                steps += 1;
                if steps.is_power_of_two() {
                    control.progress(format_args!("factoring a number of {} bits: {steps} steps", n.bits()));
                    tortoise.clone_from(&hare);
                }
            }
            let divisor = gcd(&product, n);
            if !divisor.is_one() && divisor != *n {
                return Ok(divisor);
            }
        }
        // All the primes showed within one batch.
        batch = batch.div_ceil(4);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_of_known_primes() {
        let mut control = Control::seeded(1);
        let mersenne = |exponent: u32| -> BigInt { (BigInt::one() << exponent) - 1 };
        let primes = [2.into(), 4093.into(), 4099.into(), 4111.into(), mersenne(19), mersenne(89)];
        for pattern in 1..3u32.pow(6) / 7 {
            let powers =
                primes.iter().zip(0..).map(|(p, i)| Power { base: p.clone(), exponent: 7 * pattern / 3u32.pow(i) % 3 });
            let powers: Vec<Power<BigInt>> = powers.filter(|power| power.exponent > 0).collect();
            let n: BigInt = powers.iter().map(|power| power.base.pow(power.exponent)).product();
            assert_eq!(prime_powers(&n, &mut control).unwrap(), powers);
        }
        // The least strong pseudoprimes to the first twelve and thirteen prime bases.
        for n in ["318665857834031151167461", "3317044064679887385961981"] {
            assert!(!is_prime(&n.parse().unwrap(), &mut control).unwrap());
        }
    }
}
