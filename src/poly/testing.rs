//! Short ways to write polynomials in the tests of the layers below the language.

use std::sync::Arc;

use rand::Rng;

use super::{Polynomial, Ring, Sum};
use crate::arith::Domain;
use crate::control::Random;

/// A standard ring in the variables that `names` lists, separated by spaces.
pub fn ring<K: Domain>(domain: K, names: &str) -> Arc<Ring<K>> {
    Ring::standard(domain, names.split_whitespace().map(String::from).collect())
}

/// Reads an expanded polynomial with integer coefficients, such as `3*x^2*y - z + 1`.
pub fn polynomial<K: Domain>(ring: &Arc<Ring<K>>, text: &str) -> Polynomial<K> {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let base = match ring.names().iter().position(|name| name == base) {
            Some(index) => ring.variable(index),
            None => ring.constant(ring.domain().integer(base.parse().unwrap())),
        };
        base.pow(exponent.parse().unwrap()).unwrap()
    };
    let term = |text: &str| text.split('*').map(factor).fold(ring.one(), |f, g| f.times(&g).unwrap());
    let text = text.split_whitespace().collect::<String>().replace('-', "+-1*");
    text.split('+').filter(|text| !text.is_empty()).map(term).fold(ring.zero(), |f, g| &f + &g)
}

/// Reads polynomials separated by commas.
pub fn polynomials<K: Domain>(ring: &Arc<Ring<K>>, text: &str) -> Vec<Polynomial<K>> {
    text.split(',').map(|text| polynomial(ring, text)).collect()
}

/// A sum of random terms, one for each of the `degrees`. Few terms make for singular and reducible varieties.
pub fn sparse<K: Domain>(ring: &Arc<Ring<K>>, degrees: &[u32], random: &mut Random) -> Polynomial<K> {
    let mut sum = Sum::new(ring);
    for &degree in degrees {
        let mut monomial = vec![0; ring.variable_count()];
        (0..degree).for_each(|_| monomial[random.random_range(0..ring.variable_count())] += 1);
        sum.add_term(ring.domain().random(random), &monomial);
    }
    sum.finish()
}
