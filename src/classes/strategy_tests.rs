//! The strategies that saturate or blow up, against the default one.

use rand::Rng;

use super::*;
use crate::arith::Ground;
use crate::poly::testing::{polynomials, ring, sparse};
use crate::poly::{Degree, Ring};

/// The Segre class, and the CSM class if it is wanted, by each strategy.
fn check(ideal: &Ideal, with_csm: bool, control: &mut Control) {
    let [automatic, residual, blowup] = [Strategy::Automatic, Strategy::Residual, Strategy::Blowup].map(|strategy| {
        let classes = Classes::new(ideal, strategy).unwrap();
        (classes.segre(control).unwrap(), with_csm.then(|| classes.csm(control).unwrap()))
    });
    assert_eq!(residual, automatic, "{:?}", ideal.generators());
    assert_eq!(blowup, automatic, "{:?}", ideal.generators());
}

#[test]
fn random_ideals_over_large_and_small_fields() {
    let control = &mut Control::seeded(1);
    for trial in 0..100 {
        let ground =
            [0, 32749, 1031, 2, 3].map(|p| if p == 0 { Ground::Rationals } else { Ground::Modular(p) })[trial % 5];
        let (ring, random) = (Ring::anonymous(ground, 3 + trial % 2), control.random());
        let mut generator = |_| sparse(&ring, &vec![random.random_range(1..4); random.random_range(1..3)], random);
        let ideal = Ideal::new(&ring, (0..1 + trial % 3).map(&mut generator).collect());
        check(&ideal, trial % 5 < 3 && trial % 3 < 2, control);
    }
}

#[test]
fn degenerate_ideals() {
    let ring = ring(Ground::Rationals, "x y z");
    for text in ["0", "1", "1, x^2", "x, y, z", "x^3*y^2", "x^2, x*y", "x, y^2", "x, x, x*y"] {
        check(&Ideal::new(&ring, polynomials(&ring, text)), true, &mut Control::seeded(2));
    }
}

#[test]
fn a_product_of_projective_spaces() {
    let degrees = [[1, 0], [1, 0], [0, 1], [0, 1], [0, 1]].map(|degree| Degree(degree.into()));
    let ring =
        Ring::new(Ground::Modular(32749), ["a", "b", "x", "y", "z"].map(String::from).into(), degrees.into(), &[])
            .unwrap();
    for text in ["a, x", "a*x - b*y, a*z", "a^2*x, b*x*y, z^2", "a, b", "x*y, x*z, a*y*z"] {
        check(&Ideal::new(&ring, polynomials(&ring, text)), false, &mut Control::seeded(3));
    }
}
