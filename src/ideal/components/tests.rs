use itertools::Itertools;
use rand::Rng;

use super::Ideal;
use crate::arith::{Domain, Ground};
use crate::control::Control;
use crate::poly::testing::{polynomials, ring, sparse};
use crate::poly::{Polynomial, Ring};

fn ideal(ground: Ground, names: &str, generators: &str) -> Ideal {
    let ring = ring(ground, names);
    Ideal::new(&ring, polynomials(&ring, generators))
}

fn meet(whole: &Ideal, ideals: &[Ideal], control: &mut Control) -> Ideal {
    Ideal::intersection(whole.ring(), ideals, control).unwrap()
}

/// The minimal primes, after checking them against the radical, the equidimensional parts and each other.
fn checked_primes(ideal: &Ideal, seed: u64) -> Vec<Ideal> {
    let control = &mut Control::seeded(seed);
    let fresh = || Ideal::new(ideal.ring(), ideal.generators().to_vec());
    let (primes, radical) = (fresh().minimal_primes(control).unwrap(), fresh().radical(control).unwrap());
    let context = format!("{:?} over {}", ideal.generators(), ideal.ring().domain());
    assert!(meet(ideal, &primes, control).equals(&radical, control).unwrap(), "{context}");
    assert!(radical.contains(ideal, control).unwrap(), "{context}");
    assert!(ideal.saturate(&radical, control).unwrap().is_unit(control).unwrap(), "{context}");
    for pair in primes.iter().permutations(2) {
        assert!(!pair[0].contains(pair[1], control).unwrap(), "{context}");
    }
    let dimensions = primes.iter().map(|prime| prime.size(control).unwrap().unwrap().dimension).collect_vec();
    let parts = fresh().equidimensional_parts(control).unwrap();
    assert!(parts.iter().map(|part| part.dimension).eq(dimensions.iter().copied().dedup()), "{context}");
    for part in parts {
        let own = dimensions.iter().positions(|&dimension| dimension == part.dimension).map(|i| primes[i].clone());
        assert!(meet(ideal, &own.collect_vec(), control).equals(&part.ideal, control).unwrap(), "{context}");
    }
    primes
}

fn bases(ideals: &[Ideal]) -> Vec<&[Polynomial]> {
    ideals.iter().map(Ideal::generators).collect()
}

#[test]
fn the_components_of_random_ideals_meet_in_the_radical_for_every_seed() {
    let mut control = Control::seeded(1);
    let grounds = [Ground::Rationals, Ground::Modular(2), Ground::Modular(3), Ground::Modular(32003)];
    for (ground, round) in itertools::iproduct!(grounds, 0..40) {
        let (ring, random) = (Ring::anonymous(ground, 3 + round % 2), control.random());
        let mut generator = |_| {
            let degrees = (0..random.random_range(2..=3)).map(|_| random.random_range(1..=3)).collect_vec();
            sparse(&ring, &degrees, random)
        };
        let ideal = Ideal::new(&ring, (0..2 + round % 3 / 2).map(&mut generator).collect());
        let primes = checked_primes(&ideal, 1);
        assert_eq!(bases(&primes), bases(&ideal.minimal_primes(&mut control).unwrap()));
        assert!(primes.iter().all(|prime| prime.is_prime(&mut control).unwrap()));
    }
}

#[test]
fn the_points_over_a_finite_field_fall_into_frobenius_orbits() {
    // Over ZZ/2, the 64 points with coordinates in the field of 4 elements are 8 fixed points and 28 pairs. No linear
    // form separates them.
    let all = ideal(Ground::Modular(2), "x y z", "x^4 + x, y^4 + y, z^4 + z");
    assert_eq!(checked_primes(&all, 1).len(), 36);
    let mut control = Control::seeded(2);
    for p in [2, 3].repeat(10) {
        let ring = Ring::anonymous(Ground::Modular(p), 3);
        let f = sparse(&ring, &[0, 1, 2, 3, 3], control.random());
        let rational = ring.variables().into_iter().map(|x| (&x.pow(p.into()).unwrap() - &x).pow(2).unwrap());
        let ideal = Ideal::new(&ring, rational.chain([f.clone()]).collect());
        let points =
            (0..3).map(|_| (0..p.into()).map(|a| ring.domain().integer(a)).collect_vec()).multi_cartesian_product();
        assert_eq!(checked_primes(&ideal, 1).len(), points.filter(|point| f.evaluate(point).is_zero()).count());
    }
}

#[test]
fn ideals_whose_bases_do_not_factor() {
    let cases = [
        // Fields that no variable generates, and products of such.
        (Ground::Rationals, "x^2 - 2, y^2 - 3, z^2 - 5, u, v", 1, true),
        (Ground::Rationals, "x^2 - 2, y^2 - 3, z^2 - 6, u, v", 2, false),
        (Ground::Rationals, "x^2 - u, y^2 - v, z^2 - u*v", 2, false),
        (Ground::Modular(3), "x^2 - u^3 - u, y^2 - u^3 + u, z^2 - u^4 + 1, v", 2, false),
        (Ground::Modular(2), "x^2 + x + u^3, y^2 + y + v^3, z^2 + z + u^3 + v^3", 2, false),
        (Ground::Modular(2), "x^2 + x + u^3, y^2 + y + v^3, z^2 + z + u^2*v", 1, true),
        (Ground::Modular(2), "x^3 + x + 1, y^3 + y^2 + 1, z^2 + z + 1, u, v", 3, false),
        // Purely inseparable covers: with no primitive element, and with a nilpotent that no variable shows.
        (Ground::Modular(2), "x^2 + u, y^2 + v, z", 1, true),
        (Ground::Modular(3), "x^3 - u*v^2, y^3 - u^2*v, z", 1, false),
        (Ground::Modular(2), "x^4 + u^3 + v, y^4 + u^3 + v^3, z^4 + v^3 + v", 1, false),
    ];
    for ((ground, generators, count, is_prime), seed) in itertools::iproduct!(cases, 0..3) {
        let ideal = ideal(ground, "x y z u v", generators);
        assert_eq!(checked_primes(&ideal, seed).len(), count, "{generators}");
        assert_eq!(ideal.is_prime(&mut Control::seeded(seed)).unwrap(), is_prime, "{generators}");
    }
}

#[test]
fn degenerate_ideals() {
    for (generators, count) in
        [("0", 1), ("1", 0), ("x, x + 1", 0), ("x*y, 3", 0), ("x*y, y*z, x*z^2, 0", 3), ("x^2, x*y", 1)]
    {
        assert_eq!(checked_primes(&ideal(Ground::Rationals, "x y z", generators), 1).len(), count, "{generators}");
    }
    assert!(ideal(Ground::Integers, "x", "x^2").radical(&mut Control::seeded(1)).is_err());
}
