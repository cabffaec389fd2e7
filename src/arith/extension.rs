//! Small extensions of a prime field, by Zech's logarithms.
//!
//! With g a generator of the multiplicative group, the element g^i is stored as i + 1, and zero as 0. A product is
//! then an addition, and a sum one look-up: g^i + g^j = g^i (1 + g^(j - i)).

use std::fmt;

pub struct Extension {
    /// The order of the multiplicative group.
    units: u32,
    /// At i, the element 1 + g^i.
    successors: Vec<u32>,
    /// At n, the element n of the prime field.
    integers: Vec<u32>,
}

impl Extension {
    /// The field of p^degree elements. Its tables take that many words.
    pub fn new(p: u32, degree: u32) -> Self {
        let order = p.pow(degree);
        let powers = (1..order)
            .find_map(|rule| powers_if_primitive(p, degree, rule))
            .expect("a finite field has a primitive polynomial of every degree");
        let mut elements = vec![0; order as usize];
        for (element, &power) in (1..).zip(&powers) {
            elements[power as usize] = element;
        }
        let plus_one = |power: u32| if power % p == p - 1 { power + 1 - p } else { power + 1 };
        let successors = powers.iter().map(|&power| elements[plus_one(power) as usize]).collect();
        Self { units: order - 1, successors, integers: elements[..p as usize].to_vec() }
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
            (low, high) => self.mul(low, self.successors[(high - low) as usize]),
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

/// The powers of x, subject to x^degree = rule, if they run through all p^degree - 1 units.
/// Polynomials in x are written as numbers in base p.
fn powers_if_primitive(p: u32, degree: u32, rule: u32) -> Option<Vec<u32>> {
    let digits = |number: u32| -> Vec<u32> { (0..degree).map(|i| number / p.pow(i) % p).collect() };
    let (rule, mut power) = (digits(rule), digits(1));
    // With no constant term x is not a unit, and x^degree = constant gives it an order of at most degree (p - 1).
    if rule[0] == 0 || (degree > 1 && rule[1..].iter().all(|&digit| digit == 0)) {
        return None;
    }
    let mut powers = vec![1];
    loop {
        power.rotate_right(1);
        let carry = std::mem::take(&mut power[0]);
        for (digit, term) in power.iter_mut().zip(&rule) {
            *digit = (*digit + carry * term) % p;
        }
        match power.iter().rev().fold(0, |number, digit| number * p + digit) {
            1 => return (powers.len() as u32 == p.pow(degree) - 1).then_some(powers),
            number => powers.push(number),
        }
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
