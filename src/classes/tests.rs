use std::num::NonZeroUsize;
use std::sync::Arc;

use rand::Rng;

use super::*;
use crate::arith::Ground;
use crate::poly::testing::{polynomial, polynomials, ring, sparse};
use crate::poly::{Degree, Ring, RingMap};

const STRATEGIES: [Strategy; 2] = [Strategy::Automatic, Strategy::InclusionExclusion];

fn classes(ground: Ground, names: &str, generators: &str, strategy: Strategy) -> Classes {
    let ring = ring(ground, names);
    Classes::new(&Ideal::new(&ring, polynomials(&ring, generators)), strategy).unwrap()
}

fn euler(ground: Ground, names: &str, generators: &str, seed: u64) -> Result<i64> {
    Ok(classes(ground, names, generators, Strategy::Automatic).euler(&mut Control::seeded(seed))?.to_i64().unwrap())
}

fn integers(values: &[i64]) -> Vec<Rational> {
    values.iter().map(|&value| value.into()).collect()
}

#[test]
fn the_worked_example_of_helmer() {
    for strategy in STRATEGIES {
        let surface = classes(Ground::Rationals, "a b c d e", "4*b*c*d*e - a^3*b, a*b*d*e - c^3*d", strategy);
        let control = &mut Control::seeded(1);
        assert_eq!(surface.projective_degrees(control).unwrap(), integers(&[1, 4, 0, 0, 0]));
        assert_eq!(surface.segre(control).unwrap().to_string(), "768*h^4 - 128*h^3 + 16*h^2");
        assert_eq!(surface.csm(control).unwrap().to_string(), "5*h^4 + 8*h^3 + 12*h^2");
        assert_eq!(surface.sectional_euler(control).unwrap(), integers(&[5, -4, 12]));
    }
}

#[test]
fn the_strategies_agree_on_random_ideals() {
    let control = &mut Control::seeded(2);
    for trial in 0..150 {
        let ground = [Ground::Rationals, Ground::Modular(32749), Ground::Modular(101)][trial % 3];
        let (ring, random) = (Ring::anonymous(ground, 3 + trial % 2), control.random());
        let mut generator = |_| {
            let degrees = vec![random.random_range(1..4); random.random_range(1..4)];
            sparse(&ring, &degrees, random)
        };
        let ideal = Ideal::new(&ring, (0..1 + trial % 5 % 3).map(&mut generator).collect());
        let [ours, helmer] = STRATEGIES.map(|strategy| {
            let classes = Classes::new(&ideal, strategy).unwrap();
            (classes.segre(control), classes.csm(control), classes.projective_degrees(control))
        });
        assert!(ours.0.is_ok() && ours.1.is_ok() && ours.2.is_ok(), "{ideal:?}: {ours:?}");
        assert_eq!(ours, helmer, "{ideal:?}");
    }
}

/// The coefficients of (1 + h)^twist times the product of the dh / (1 + dh), up to h^n.
fn closed_formula(n: usize, degrees: &[u32], twist: usize) -> Vec<Rational> {
    let mut series = vec![0; n + 1];
    series[0] = 1;
    for &d in degrees {
        let before = std::mem::replace(&mut series, vec![0; n + 1]);
        (1..=n).for_each(|k| series[k] = i64::from(d) * (before[k - 1] - series[k - 1]));
    }
    (0..twist).for_each(|_| (1..=n).rev().for_each(|k| series[k] += series[k - 1]));
    integers(&series)
}

#[test]
fn smooth_complete_intersections_match_the_closed_formulas() {
    let control = &mut Control::seeded(3);
    for (n, degrees) in [(2, &[4][..]), (3, &[2, 3]), (4, &[2, 2]), (4, &[1, 3]), (3, &[2, 2, 2]), (2, &[2, 2, 2])] {
        let ring = Ring::anonymous(Ground::Modular(1073741827), n + 1);
        let forms = degrees.iter().map(|&d| ring.random_form(&d.into(), control.random()).unwrap()).collect();
        let ideal = Ideal::new(&ring, forms);
        let coefficients = |class: Polynomial| (0..=n as u32).map(|k| class.coefficient(&[k])).collect::<Vec<_>>();
        for classes in STRATEGIES.map(|strategy| Classes::new(&ideal, strategy).unwrap()) {
            assert_eq!(coefficients(classes.segre(control).unwrap()), closed_formula(n, degrees, 0));
            assert_eq!(coefficients(classes.csm(control).unwrap()), closed_formula(n, degrees, n + 1));
        }
        // Times the irrelevant ideal it is the same scheme, but no shortcut recognises it.
        let multiples =
            ideal.generators().iter().flat_map(|f| ring.variables().into_iter().map(|x| x.times(f).unwrap()));
        let classes = Classes::new(&Ideal::new(&ring, multiples.collect()), Strategy::Automatic).unwrap();
        assert_eq!(coefficients(classes.segre(control).unwrap()), closed_formula(n, degrees, 0));
        if n < 4 {
            assert_eq!(coefficients(classes.csm(control).unwrap()), closed_formula(n, degrees, n + 1));
        }
    }
}

#[test]
fn a_change_of_coordinates_changes_nothing() {
    let control = &mut Control::seeded(4);
    let ring = Ring::anonymous(Ground::Modular(1073741827), 5);
    for trial in 0..20 {
        // Without the last variable, so that the cone is hidden after the change.
        let base = Ring::anonymous(*ring.domain(), 4);
        let generators: Vec<_> =
            (0..2 + trial % 3).map(|i| sparse(&base, &[2 + i % 2; 2], control.random()).rename(&ring, Some)).collect();
        let map = RingMap::new(
            ring.clone(),
            (0..5).map(|_| ring.random_form(&1.into(), control.random()).unwrap()).collect(),
        );
        let moved = generators.iter().map(|f| map.apply(f).unwrap()).collect();
        let [before, after] = [generators, moved].map(|generators| {
            let classes = Classes::new(&Ideal::new(&ring, generators), Strategy::Automatic).unwrap();
            (classes.segre(control).unwrap(), classes.csm(control).unwrap())
        });
        assert_eq!(before, after);
    }
}

#[test]
fn degenerate_ideals() {
    for strategy in STRATEGIES {
        let control = &mut Control::seeded(5);
        let plane = |generators| classes(Ground::Rationals, "x y z", generators, strategy);
        let eulers =
            [("0, x*y", 3), ("0", 3), ("1", 0), ("x, y, z", 0), ("x^3*y^2", 3), ("x^2, x*y", 2), ("x, y^2", 1)];
        for (generators, euler) in eulers {
            assert_eq!(plane(generators).euler(control).unwrap(), euler.into(), "{generators}");
        }
        for (generators, segre) in [("0", "1"), ("1", "0"), ("x, y, z", "0"), ("x^2, y^2, z^3, x*y", "0")] {
            assert_eq!(plane(generators).segre(control).unwrap().to_string(), segre, "{generators}");
        }
        let line = classes(Ground::Rationals, "a b c d", "a^3, b^2", strategy);
        assert_eq!(line.segre(control).unwrap().to_string(), "-30*h^3 + 6*h^2");
        assert_eq!(line.csm(control).unwrap().to_string(), "2*h^3 + h^2");
        // A plane and two lines through a point outside it.
        assert_eq!(classes(Ground::Rationals, "a b c d", "c*d, a*b*d", strategy).euler(control).unwrap(), 4.into());
        assert_eq!(classes(Ground::Rationals, "x", "0", strategy).euler(control).unwrap(), 1.into());
        assert_eq!(classes(Ground::Rationals, "x", "x^2", strategy).euler(control).unwrap(), 0.into());
    }
}

#[test]
fn the_answer_depends_on_neither_seed_nor_field() {
    for p in [7, 101, 1031, 32003, 1073741789, 2147483647] {
        let nodal = classes(Ground::Modular(p), "x y z", "x*y*z + x^3 + y^3", Strategy::Automatic);
        (0..200).for_each(|seed| assert_eq!(nodal.euler(&mut Control::seeded(seed)).unwrap(), 1.into()));
    }
    for p in [32003, 32749, 65521, 1073741827, 2147483629, 2147483647] {
        assert_eq!(euler(Ground::Rationals, "x y z", &format!("x^2 + y^2 + {p}*z^2"), p), Ok(2));
    }
    assert_eq!(euler(Ground::Rationals, "x y z", "x^2 - 3*y^2", 0), Ok(3));
    assert_eq!(euler(Ground::Modular(32749), "x y z", "x^2 + y^2 + 32749*z^2", 0), Ok(3));
}

#[test]
fn threads_change_neither_the_answer_nor_the_random_stream() {
    // A smaller scheme would be kept on one thread.
    let surface = classes(Ground::Modular(101), "a b c d e", "4*b*c*d*e - a^3*b, a*b*d*e - c^3*d", Strategy::Automatic);
    let [one, three] = [1, 3].map(|threads| {
        let mut control = Control::new(6, NonZeroUsize::new(threads), Arc::default(), Arc::new(()));
        (surface.csm(&mut control).unwrap().to_string(), control.random().random::<u64>())
    });
    assert_eq!(one.0, "5*h^4 + 8*h^3 + 12*h^2");
    assert_eq!(one, three);
}

#[test]
fn small_characteristic_is_right_or_refused() {
    let wild = "y^2*z^2 - 2*x^2*y*z + x^4 - x*y^3";
    assert_eq!(
        euler(Ground::Modular(7), "x y z", wild, 0),
        Err(Error::SmallCharacteristic { characteristic: 7, degree: 4 })
    );
    assert_eq!(euler(Ground::Modular(13), "x y z", wild, 0), Ok(2));
    for (p, generators, expected) in [(5, "x^5 + y^5 + z^5", 2), (2, "y^2*z - x^3", 2)] {
        let outcome = euler(Ground::Modular(p), "x y z", generators, 0);
        assert!(outcome == Ok(expected) || matches!(outcome, Err(Error::SmallCharacteristic { .. })), "{outcome:?}");
    }
    // Smooth, or a cone over something smooth.
    assert_eq!(euler(Ground::Modular(2), "x y z", "x^3 + y^3 + z^3", 0), Ok(0));
    assert_eq!(euler(Ground::Modular(3), "x y z", "x^3*y", 0), Ok(3));
    (0..20).for_each(|seed| assert_eq!(euler(Ground::Modular(2), "x y z", "x^2*y + x*y^2", seed), Ok(4)));
    // Segre classes need no tameness: these are the squares of the equations of three points.
    let frobenius = classes(Ground::Modular(2), "x y z", "x^2*y^2, x^2*z^2, y^2*z^2", Strategy::Automatic);
    assert_eq!(frobenius.segre(&mut Control::seeded(0)).unwrap().to_string(), "12*h^2");
}

#[test]
fn a_generator_that_is_not_homogeneous_is_named() {
    let ring = ring(Ground::Rationals, "x y z");
    let outcome = Classes::new(&Ideal::new(&ring, polynomials(&ring, "x*y, x^2 - y")), Strategy::Automatic);
    assert_eq!(outcome.err(), Some(Error::NotHomogeneous { generator: "x^2 - y".into() }));
}

#[test]
fn products_of_projective_spaces() {
    let degrees = (0..6).map(|i| Degree(if i < 3 { vec![1, 0] } else { vec![0, 1] })).collect();
    let ring = Ring::new(Ground::Rationals, "abcxyz".chars().map(String::from).collect(), degrees, &[]).unwrap();
    let of = |text| Classes::new(&Ideal::new(&ring, polynomials(&ring, text)), Strategy::Automatic).unwrap();
    let control = &mut Control::seeded(7);
    // The flag variety; P^1 x P^2 and P^2 x P^1, which meet in P^1 x P^1; a nodal cubic times P^2.
    for (generators, euler) in [("a*x + b*y + c*z", 6), ("a*x", 8), ("a*b*c + a^3 + b^3", 3)] {
        assert_eq!(of(generators).euler(control).unwrap(), euler.into(), "{generators}");
    }
    let diagonal = of("a*y - b*x, a*z - c*x, b*z - c*y");
    let class = |text| polynomial(diagonal.space().classes(), text);
    assert_eq!(
        diagonal.csm(control).unwrap(),
        class("h_1^2 + h_1*h_2 + h_2^2 + 3*h_1^2*h_2 + 3*h_1*h_2^2 + 3*h_1^2*h_2^2")
    );
    assert_eq!(
        diagonal.segre(control).unwrap(),
        class("h_1^2 + h_1*h_2 + h_2^2 - 3*h_1^2*h_2 - 3*h_1*h_2^2 + 6*h_1^2*h_2^2")
    );
}
