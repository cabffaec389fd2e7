//! Small extensions of a prime field, by Zech's logarithms.
//!
//! With g a generator of the multiplicative group, the element g^i is stored as i + 1, and zero as 0. A product is
//! then an addition, and a sum one look-up: g^i + g^j = g^i (1 + g^(j - i)).
//!
//! A short computation needs few of those sums, so each is worked out when it is first asked for. That takes only
//! small tables: the scalars are the powers of g^n, for n = (q - 1) / (p - 1), and every other power of g is one of
//! the first n times a scalar.

use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering};

use super::primes::is_prime;

pub struct Extension {
    /// The order of the multiplicative group.
    units: u32,
    /// At i, the element 1 + g^i, or `UNKNOWN`.
    successors: Vec<AtomicU32>,
    /// At n, the element n of the prime field.
    integers: Vec<u32>,
    relation: Relation,
    /// The coefficients of the first n powers of g, one after another.
    directions: Vec<u32>,
    /// The powers of g^n, as residues.
    scalars: Vec<u32>,
    /// The elements that are monic polynomials in g, by their numbers in base p.
    monic: Vec<u32>,
}

const UNKNOWN: u32 = u32::MAX;

impl Extension {
    /// The field of p^degree elements, for a degree of at least two. Its tables take that many words.
    pub fn new(p: u32, degree: u32) -> Self {
        let units = p.pow(degree) - 1;
        // The first p rules are constants, under which x has too small an order.
        let mut relations = (p + 1..=units).map(|rule| Relation::new(p, degree, rule));
        let primitive = relations.find(|relation| relation.is_primitive(units));
        let relation = primitive.expect("a finite field has a primitive polynomial of every degree");
        let count = units / (p - 1);
        let (mut directions, mut power) = (Vec::new(), relation.one());
        for _ in 0..count {
            directions.extend_from_slice(&power);
            relation.times_x(&mut power);
        }
        let scalars = std::iter::successors(Some(1), |scalar| Some(scalar * power[0] % p));
        let scalars: Vec<u32> = scalars.take(p as usize - 1).collect();
        let mut integers = vec![0; p as usize];
        (0..).zip(&scalars).for_each(|(k, &scalar)| integers[scalar as usize] = k * count + 1);
        let successors = (0..units as usize).map(|_| AtomicU32::new(UNKNOWN)).collect();
        let mut field = Self { units, successors, integers, relation, directions, scalars, monic: Vec::new() };
        let mut monic = vec![0; 2 * p.pow(degree - 1) as usize];
        for (element, direction) in (1..).zip(field.directions.chunks(degree as usize)) {
            let (lead, number) = field.split(direction).expect("a power is not zero");
            monic[number] = field.mul(element, field.inverse(lead).expect("a leading coefficient is not zero"));
        }
        field.monic = monic;
        field
    }

    /// A polynomial in g as its leading coefficient, which is an element, and the number of its monic multiple.
    fn split(&self, f: &[u32]) -> Option<(u32, usize)> {
        let (p, lead) = (self.relation.p, self.integer(*f.iter().rfind(|&&digit| digit != 0)?));
        let inverse = self.scalars[((self.inverse(lead)? - 1) / (self.units / (p - 1))) as usize];
        Some((lead, f.iter().rev().fold(0, |number, digit| number * p + digit * inverse % p) as usize))
    }

    /// Works out 1 + g^i. Threads that do so at once store the same value.
    #[cold]
    fn find_successor(&self, i: u32) -> u32 {
        let (p, degree, count) = (self.relation.p, self.relation.rule.len(), self.units / (self.relation.p - 1));
        let (direction, scalar) =
            (&self.directions[(i % count) as usize * degree..], self.scalars[(i / count) as usize]);
        let sum: Vec<u32> = (0..degree).map(|k| (direction[k] * scalar + u32::from(k == 0)) % p).collect();
        let successor = self.split(&sum).map_or(0, |(lead, number)| self.mul(lead, self.monic[number]));
        self.successors[i as usize].store(successor, Ordering::Relaxed);
        successor
    }

    pub fn order(&self) -> u32 {
        self.units + 1
    }

    pub fn integer(&self, residue: u32) -> u32 {
        self.integers[residue as usize]
    }

    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match a + b {
            _ if a == 0 || b == 0 => 0,
            sum if sum - 1 > self.units => sum - 1 - self.units,
            sum => sum - 1,
        }
    }

    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        match (a.min(b), a.max(b)) {
            (0, high) => high,
            (low, high) => {
                let known = self.successors[(high - low) as usize].load(Ordering::Relaxed);
                self.mul(low, if known == UNKNOWN { self.find_successor(high - low) } else { known })
            }
        }
    }

    #[inline]
    pub fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.integers[self.integers.len() - 1])
    }

    pub fn inverse(&self, a: u32) -> Option<u32> {
        (a != 0).then(|| (self.units - (a - 1)) % self.units + 1)
    }
}

/// The relation x^degree = rule over ZZ/p. Polynomials in x are lists of `degree` coefficients, or numbers in base p.
struct Relation {
    p: u32,
    rule: Vec<u32>,
}

impl Relation {
    fn new(p: u32, degree: u32, rule: u32) -> Self {
        Self { p, rule: (0..degree).map(|i| rule / p.pow(i) % p).collect() }
    }

    fn one(&self) -> Vec<u32> {
        (0..self.rule.len()).map(|i| u32::from(i == 0)).collect()
    }

    fn times_x(&self, f: &mut [u32]) {
        let mut lower = 0;
        let carry = f[f.len() - 1];
        for (digit, term) in f.iter_mut().zip(&self.rule) {
            lower = std::mem::replace(digit, (lower + carry * term) % self.p);
        }
    }

    fn power_of_x(&self, exponent: u32) -> Vec<u32> {
        (0..=exponent.ilog2()).rev().fold(self.one(), |power, bit| {
            let mut square = vec![0; power.len()];
            for coefficient in power.iter().rev() {
                self.times_x(&mut square);
                square.iter_mut().zip(&power).for_each(|(digit, term)| *digit = (*digit + coefficient * term) % self.p);
            }
            if exponent >> bit & 1 == 1 {
                self.times_x(&mut square);
            }
            square
        })
    }

    /// Whether the order of x is exactly `units`, which makes the quotient a field that x generates.
    fn is_primitive(&self, units: u32) -> bool {
        let divisors = (1..=units.isqrt()).filter(|divisor| units.is_multiple_of(*divisor));
        let mut primes = divisors.flat_map(|divisor| [divisor, units / divisor]).filter(|&divisor| is_prime(divisor));
        self.power_of_x(units) == self.one() && primes.all(|prime| self.power_of_x(units / prime) != self.one())
    }
}

/// The construction is deterministic, so the order identifies the tables.
impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.units == other.units
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "GF({})", self.order())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sum_is_that_of_polynomials() {
        for (p, degree) in [(2, 5), (3, 4), (7, 3), (31, 2)] {
            let field = Extension::new(p, degree);
            let polynomial = |element: u32| match element {
                0 => vec![0; degree as usize],
                _ => field.relation.power_of_x(field.units + element - 1),
            };
            for element in 0..field.order() {
                let mut expected = polynomial(element);
                expected[0] = (expected[0] + 1) % p;
                assert_eq!(polynomial(field.add(element, 1)), expected);
            }
            assert!((0..p).all(|n| polynomial(field.integer(n))[0] == n));
        }
    }
}
