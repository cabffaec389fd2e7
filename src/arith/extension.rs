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
    /// The field of p^degree elements, for a degree of at least two. Its tables take that many words.
    pub fn new(p: u32, degree: u32) -> Self {
        let order = p.pow(degree);
        // The first p rules are constants, under which x has too small an order.
        let mut relations = (p + 1..order).map(|rule| Relation::new(p, degree, rule));
        let primitive = relations.find(|relation| relation.is_primitive(order - 1));
        let powers = primitive.expect("a finite field has a primitive polynomial of every degree").powers(order - 1);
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
        let divisors = (2..=units.isqrt()).filter(|divisor| units.is_multiple_of(*divisor));
        let mut proper = divisors.flat_map(|divisor| [divisor, units / divisor]).chain([1]);
        self.power_of_x(units) == self.one() && proper.all(|order| self.power_of_x(order) != self.one())
    }

    /// The first `count` powers of x, as numbers.
    fn powers(&self, count: u32) -> Vec<u32> {
        let mut power = self.one();
        let next = |_: u32| {
            let number = power.iter().rev().fold(0, |number, digit| number * self.p + digit);
            self.times_x(&mut power);
            number
        };
        (0..count).map(next).collect()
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
