//! Primes below 2^31.

use num_integer::Integer;
use rand::Rng;

use crate::control::Random;

/// Every characteristic is below this, so that a residue is a non-negative `i32`.
pub const BOUND: u32 = 1 << 31;

/// Miller-Rabin with the bases 2, 7 and 61, which decides every `u32` (Jaeschke, 1993).
pub fn is_prime(n: u32) -> bool {
    let n = u64::from(n);
    if n < 3 || n % 2 == 0 {
        return n == 2;
    }
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    [2, 7, 61].into_iter().filter(|base| base % n != 0).all(|base: u64| {
        let power = (0..32).rev().fold(1, |x, bit| x * x % n * if odd >> bit & 1 == 1 { base } else { 1 } % n);
        power == 1 || std::iter::successors(Some(power), |x| Some(x * x % n)).take(twos as usize).any(|x| x == n - 1)
    })
}

/// One of the 13 million primes between 2^30 and 2^30 + 2^28. At the low end of 31 bits, more products fit in a
/// 64-bit accumulator between two reductions.
pub fn random_prime(random: &mut Random) -> u32 {
    prime_in(1 << 30..(1 << 30) + (1 << 28), random)
}

/// A prime of 15 bits, for which F4 has faster kernels. It suits only a test that a bad prime cannot pass wrongly.
pub fn short_prime(random: &mut Random) -> u32 {
    prime_in(3 << 13..1 << 15, random)
}

fn prime_in(range: std::ops::Range<u32>, random: &mut Random) -> u32 {
    loop {
        let candidate = random.random_range(range.clone()) | 1;
        if is_prime(candidate) {
            return candidate;
        }
    }
}

pub fn inverse_modulo(a: u32, p: u32) -> Option<u32> {
    let bezout = i64::from(a).extended_gcd(&p.into());
    (bezout.gcd == 1).then(|| bezout.x.rem_euclid(p.into()) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        let strong_pseudoprimes = [2047, 1373653, 25326001, 3215031751];
        for n in (0..3000).chain(BOUND - 100..BOUND).chain(strong_pseudoprimes) {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }
}
