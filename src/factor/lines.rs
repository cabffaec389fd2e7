//! A quick proof of irreducibility for sparse polynomials of high degree, where lifting a plane section would cost the
//! fourth power of the degree. The restrictions to a few random lines rarely leave a degree that a factor could have.

use itertools::Itertools;

use super::dense::{Dense, Univariate};
use super::field::Galois;
use super::finite::{DegreeSieve, Layers};
use super::interpolation::through;
use crate::arith::{Domain, primes};
use crate::control::Control;
use crate::error::Result;
use crate::poly::Polynomial;

/// Below this degree a plane section costs less than the lines together.
const LEAST_DEGREE: usize = 24;

/// Four random permutations are enough with a probability that does not shrink with the degree (Pemantle, Peres and
/// Rivin, 2016).
const LINES: usize = 12;

pub fn prove_irreducible(f: &Polynomial, control: &mut Control) -> Result<bool> {
    let degree = f.total_degree() as usize;
    if degree < LEAST_DEGREE || f.term_count() > degree * degree / 4 {
        return Ok(false);
    }
    let field = match f.domain().characteristic() {
        0 => Galois::prime(primes::random_prime(control.random())),
        p => Galois::new(p, (16 * degree).ilog(p as usize) + 1, control.random()),
    };
    let residues =
        f.map_coefficients(&f.ring().over(field.clone()), |a| a.residue(field.characteristic()).map(u64::from));
    let Some(f) = residues else { return Ok(false) };
    let mut sieve = DegreeSieve::new(degree);
    for _ in 0..LINES {
        let random = control.random();
        let line = (0..f.ring().variable_count()).map(|_| [field.random(random), field.random(random)]).collect_vec();
        let nodes = field.distinct_units(degree + 1, random);
        let value = |node: &u64| {
            let point = line.iter().map(|coordinate| field.value(coordinate, node)).collect_vec();
            control.check().map(|()| vec![f.evaluate(&point)])
        };
        let values: Vec<Dense> = nodes.iter().map(value).collect::<Result<_>>()?;
        let image = through(&field, &nodes, &values, control)?.remove(0);
        if image.len() <= degree || !field.is_separable(&image) {
            continue;
        }
        let layers = Layers::new(&field, &image, control)?;
        sieve.sift(layers.degrees());
        // A random permutation has about as many cycles as the logarithm of the degree.
        if sieve.proves_irreducible() || layers.degrees().count() > 2 * degree.ilog2() as usize + 2 {
            break;
        }
    }
    Ok(sieve.proves_irreducible())
}
