//! Hyperplane arrangements, through the Moebius function of the intersection lattice. It is exact, and holds in
//! every characteristic.
//!
//! The lattice is built one rank at a time. By Weisner's theorem, mu(Y) is minus the sum of mu(X) over the flats X
//! that Y covers and that do not lie in Y's first hyperplane.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};

/// The most coefficients that the flats of one rank may hold together, which is about 2 GB of them.
const MAX_COEFFICIENTS: usize = 1 << 27;

/// A linear form whose first non-zero coefficient is one.
type Normal = Vec<Rational>;

struct Flat {
    moebius: Rational,
    /// The other hyperplanes, restricted to the flat, each with all those that restrict to the same; ascending.
    traces: Vec<(Normal, Vec<usize>)>,
}

/// The characteristic polynomial of the hyperplanes through the origin with these normals, as its coefficients from
/// the leading one down to the last that is not zero. No normal may be zero.
fn whitney_numbers(field: Ground, normals: &[Vec<Rational>], control: &Control) -> Result<Vec<Rational>> {
    let space =
        Flat { moebius: Rational::ONE, traces: merged(field, normals.iter().cloned().zip((0..).map(|i| vec![i]))) };
    // A flat is known by the hyperplanes that contain it.
    let mut flats: FxHashMap<Vec<usize>, Flat> = FxHashMap::from_iter([(Vec::new(), space)]);
    let mut numbers = Vec::new();
    while !flats.is_empty() {
        numbers.push(flats.values().fold(Rational::ZERO, |sum, flat| &sum + &flat.moebius));
        let mut covers: FxHashMap<Vec<usize>, Flat> = FxHashMap::default();
        let mut size = 0;
        for (hyperplanes, flat) in &flats {
            control.check()?;
            let is_earlier = |own: &[usize]| hyperplanes.first().is_none_or(|first| own[0] < *first);
            for (normal, own) in flat.traces.iter().filter(|(_, own)| is_earlier(own)) {
                let cover = match covers.entry(itertools::merge(hyperplanes, own).copied().collect()) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => {
                        size += flat.traces.len() * (normal.len() + 4);
                        place.insert(Flat { moebius: Rational::ZERO, traces: flat.restricted(field, normal) })
                    }
                };
                cover.moebius = &cover.moebius - &flat.moebius;
            }
            if size > MAX_COEFFICIENTS {
                let limit = covers.len();
                return Err(Error::limit(format!("this arrangement is limited to {limit} flats of one rank")));
            }
        }
        flats = covers;
    }
    Ok(numbers)
}

/// The same for the polynomial divided by L - 1, of which it is a multiple if there is any hyperplane. Up to sign,
/// these are the Betti numbers of the complement in projective space.
pub fn reduced_whitney_numbers(field: Ground, normals: &[Vec<Rational>], control: &Control) -> Result<Vec<Rational>> {
    let mut numbers = whitney_numbers(field, normals, control)?;
    numbers.pop();
    (1..numbers.len()).for_each(|rank| numbers[rank] = &numbers[rank] + &numbers[rank - 1]);
    Ok(numbers)
}

impl Flat {
    /// The traces on one of this flat's hyperplanes, in one coordinate fewer.
    fn restricted(&self, field: Ground, normal: &Normal) -> Vec<(Normal, Vec<usize>)> {
        let pivot = normal.iter().position(|entry| !entry.is_zero()).expect("a normal is not zero");
        let restrict = |(other, own): &(Normal, Vec<usize>)| {
            let entry = |index: usize| field.sub(&other[index], &field.mul(&other[pivot], &normal[index]));
            ((0..normal.len()).filter(|&index| index != pivot).map(entry).collect(), own.clone())
        };
        merged(field, self.traces.iter().filter(|(other, _)| other != normal).map(restrict))
    }
}

/// Scales the forms to normals, and joins those that are the same.
fn merged(field: Ground, forms: impl Iterator<Item = (Vec<Rational>, Vec<usize>)>) -> Vec<(Normal, Vec<usize>)> {
    let mut traces: FxHashMap<Normal, Vec<usize>> = FxHashMap::default();
    for (mut form, own) in forms {
        let leading = form.iter().find(|entry| !entry.is_zero()).and_then(|entry| field.inverse(entry));
        let scale = leading.expect("distinct hyperplanes over a field meet in a hyperplane of each");
        form.iter_mut().for_each(|entry| *entry = field.mul(entry, &scale));
        let joined = traces.entry(form).or_default();
        joined.extend(own);
        joined.sort_unstable();
    }
    traces.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::arith::linear::Span;

    /// Whitney's theorem: the sum over all subsets, signed by size and graded by rank.
    #[test]
    fn the_lattice_agrees_with_the_sum_over_subsets() {
        let mut control = Control::seeded(1);
        for trial in 0..60 {
            let field = [Ground::Rationals, Ground::Modular(2), Ground::Modular(3)][trial % 3];
            let mut entry = || field.integer(control.random().random_range(-1..2));
            let mut normals: Vec<Vec<Rational>> = (0..trial % 10).map(|_| (0..4).map(|_| entry()).collect()).collect();
            normals.retain(|normal| normal.iter().any(|entry| !entry.is_zero()));
            let mut expected = vec![0; Span::of(field, 4, normals.clone()).rank() + 1];
            for subset in normals.iter().cloned().powerset() {
                expected[Span::of(field, 4, subset.clone()).rank()] += if subset.len() % 2 == 0 { 1 } else { -1 };
            }
            let expected: Vec<Rational> = expected.into_iter().map(Rational::from).collect();
            assert_eq!(whitney_numbers(field, &normals, &control).unwrap(), expected);
        }
    }
}
