//! Localisation against the counts, which know nothing of the torus.

use itertools::Itertools;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::*;
use crate::arith::{Domain, Rational};
use crate::classes::flag::Flag;
use crate::classes::polar::{self, Variety};
use crate::classes::{complement, position, segre};
use crate::control::Random;
use crate::count::Solver;
use crate::ideal::Ideal;
use crate::poly::testing::{polynomials, ring};
use crate::poly::{Matrix, Ring, RingMap, monomial};

const LARGE: Ground = Ground::Modular(1073741827);

/// Compares each class that localisation gives, and tells which those are: CSM, Segre and Chern-Mather.
fn compare(ideal: &Ideal, control: &mut Control) -> [bool; 3] {
    let (scheme, counter) =
        (Subscheme::new(ideal).unwrap(), Counter::new(*ideal.ring().domain(), Solver::Symbolic).unwrap());
    let space = &scheme.space;
    let [csm, segre, mather] = [Class::Csm, Class::Segre, Class::ChernMather]
        .map(|own| modulo_a_prime(&scheme, own, &counter, control).unwrap());
    if let Some(csm) = &csm {
        let complement = space.class_of_charts(complement::of_scheme(&scheme, &counter, control).unwrap()).unwrap();
        assert_eq!(*csm, &space.tangent_class() - &complement, "{:?}", ideal.generators());
    }
    if let Some(segre) = &segre {
        let (flag, codimension) =
            (Flag::new(&scheme, 0, control).unwrap(), position::codimension(&scheme, &counter, control));
        let counted = segre::by_residuals(&flag, &space.classes().one(), codimension.unwrap(), &counter, control);
        assert_eq!(*segre, counted.unwrap(), "{:?}", ideal.generators());
    }
    if let Some(mather) = &mather {
        let variety = Variety::of(ideal, control).unwrap().reduced(control).unwrap();
        let counted = variety.polar_degrees(&counter, control).unwrap();
        assert_eq!(polar::of_chern_mather(mather, space), *counted, "{:?}", ideal.generators());
    }
    [csm, segre, mather].map(|found| found.is_some())
}

fn in_random_coordinates(ideal: &Ideal, random: &mut Random) -> Ideal {
    let ring = ideal.ring();
    let forms = (0..ring.variable_count()).map(|_| ring.random_form(&1.into(), random).unwrap()).collect();
    let map = RingMap::new(ring.clone(), forms);
    Ideal::new(ring, ideal.generators().iter().map(|f| map.apply(f).unwrap()).collect())
}

/// The minors of the matrix that has the variable `entry(i, j)` at each place.
fn minors(size: usize, [rows, columns]: [usize; 2], entry: impl Fn(usize, usize) -> usize) -> Ideal {
    let ring = Ring::anonymous(LARGE, entry(rows - 1, columns - 1) + 1);
    let matrix = Matrix::from_fn(&ring, rows, columns, |i, j| ring.variable(entry(i, j)));
    Ideal::new(&ring, matrix.minors(size, &Control::seeded(0)).unwrap())
}

fn symmetric(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

#[test]
fn determinantal_varieties_in_any_coordinates() {
    let control = &mut Control::seeded(1);
    let hankel = |i, j| i + j;
    let varieties = [
        minors(3, [3, 3], |i, j| 3 * i + j),
        minors(2, [2, 3], |i, j| 3 * i + j),
        minors(3, [3, 3], symmetric),
        minors(4, [4, 4], symmetric),
        // These are cones only in curved coordinates.
        minors(3, [3, 4], hankel),
        minors(4, [4, 4], hankel),
    ];
    for ideal in varieties {
        assert_eq!(compare(&ideal, control), [true; 3]);
        assert_eq!(compare(&in_random_coordinates(&ideal, control.random()), control), [true; 3]);
    }
}

#[test]
fn random_schemes_with_a_torus() {
    let (control, mut found) = (&mut Control::seeded(2), [0; 3]);
    for trial in 0..200 {
        let (ring, random) = (Ring::anonymous([LARGE, Ground::Rationals][trial % 2], 5), control.random());
        let weights: Vec<u32> = rand::seq::index::sample(random, 7, 5).iter().map(|weight| weight as u32).collect();
        let generator = |_| {
            let monomials = ring.monomials_of_degree(&random.random_range(2..4).into()).unwrap();
            let weight = monomial::weight(monomials.choose(random).unwrap(), &weights);
            let alike = monomials.into_iter().filter(|own| monomial::weight(own, &weights) == weight).collect_vec();
            let count = random.random_range(1..4);
            let chosen = alike.choose_multiple(random, count).cloned().collect_vec();
            let terms = chosen.into_iter().map(|own| ring.term(random.random_range(1..3).into(), own));
            terms.fold(ring.zero(), |sum, term| &sum + &term)
        };
        let ideal = Ideal::new(&ring, (0..1 + trial % 3).map(generator).collect());
        found.iter_mut().zip(compare(&ideal, control)).for_each(|(count, is_found)| *count += usize::from(is_found));
    }
    assert!(found.iter().all(|count| (20..180).contains(count)), "{found:?}");
}

#[test]
fn a_germ_that_only_looks_like_a_cone_is_left_to_the_counts() {
    let (ring, control) = (ring(LARGE, "a b c d e"), &mut Control::seeded(3));
    // A cusp, an A_2 point, and a tacnode, whose tangent cones have other classes.
    for generators in ["a*b^2 - c^3", "a*b*c - d^3", "a^2*b^2 - c^4, d*e"] {
        assert_eq!(compare(&Ideal::new(&ring, polynomials(&ring, generators)), control), [false; 3]);
    }
    // A hyperplane and a line have no Chern-Mather class together.
    let mixed = Ideal::new(&ring, polynomials(&ring, "a*b, a*c, a*d"));
    assert_eq!(compare(&mixed, control), [true, true, false]);
}

#[test]
fn classes_too_large_for_one_prime() {
    let (control, ring) = (&mut Control::seeded(4), Ring::anonymous(Ground::Rationals, 40));
    let scheme = Subscheme::new(&Ideal::new(&ring, vec![ring.variable(0).pow(1000).unwrap()])).unwrap();
    let counter = Counter::new(Ground::Rationals, Solver::Symbolic).unwrap();
    let segre = modulo_a_prime(&scheme, Class::Segre, &counter, control).unwrap().unwrap();
    assert_eq!(segre.coefficient(&[39]), Ground::Rationals.pow(&Rational::from(1000), 39));
}
