use std::sync::Arc;

use itertools::Itertools;
use rand::Rng;

use super::plesken::motive_ring;
use super::*;
use crate::arith::linear::Span;
use crate::arith::{Domain, FiniteField, Ground};
use crate::poly::testing::{polynomial, polynomials, ring, sparse};
use crate::poly::{Ring, RingMap};

fn by(strategy: Strategy, ideal: &Ideal, control: &mut Control) -> Polynomial {
    Classes::new(&homogenized(ideal).unwrap(), strategy).unwrap().affine_plesken(control).unwrap()
}

fn plesken(ideal: &Ideal, control: &mut Control) -> Polynomial {
    by(Strategy::Automatic, ideal, control)
}

fn random_ideal(ring: &Arc<Ring>, shapes: &[&[u32]], control: &mut Control) -> Ideal {
    let random = control.random();
    let generators =
        (0..random.random_range(1..3)).map(|_| sparse(ring, shapes[random.random_range(0..shapes.len())], random));
    Ideal::new(ring, generators.collect())
}

const AFFINE: &[&[u32]] = &[&[2, 1], &[2, 2, 0], &[3, 2], &[3, 1, 0], &[2], &[1, 0], &[3, 3, 2]];
const HOMOGENEOUS: &[&[u32]] = &[&[2, 2], &[3, 3], &[2], &[2, 2, 2], &[3]];

#[test]
fn the_two_routes_agree_on_random_ideals() {
    let control = &mut Control::seeded(1);
    for trial in 0..80 {
        let ring = Ring::anonymous([Ground::Rationals, Ground::Modular(32749)][trial % 2], 2 + trial / 2 % 2);
        let ideal = random_ideal(&ring, AFFINE, control);
        let expected = by(Strategy::Projection, &ideal, control);
        assert_eq!(plesken(&ideal, control), expected, "{ideal:?}");
        let euler = Classes::new(&homogenized(&ideal).unwrap(), Strategy::Projection).unwrap().affine_euler(control);
        assert_eq!(euler.unwrap(), expected.evaluate(&[Rational::ONE]), "{ideal:?}");
    }
}

#[test]
fn the_polynomial_is_additive_and_multiplicative() {
    let control = &mut Control::seeded(2);
    let [plane, space] = [2, 4].map(|count| Ring::anonymous(Ground::Rationals, count));
    for _ in 0..25 {
        let [a, b] = [(); 2].map(|()| random_ideal(&plane, AFFINE, control));
        let (of_a, of_b, union) = (plesken(&a, control), plesken(&b, control), a.product(&b, control).unwrap());
        assert_eq!(&plesken(&union, control) + &plesken(&a.sum(&b), control), &of_a + &of_b);
        let shifted =
            |ideal: &Ideal, by: usize| ideal.generators().iter().map(|f| f.rename(&space, |i| Some(i + by))).collect();
        let product = Ideal::new(&space, shifted(&a, 0)).sum(&Ideal::new(&space, shifted(&b, 2)));
        assert_eq!(plesken(&product, control), of_a.times(&of_b).unwrap());
    }
}

#[test]
fn cones_satisfy_theorem_9_and_corollary_10() {
    let control = &mut Control::seeded(3);
    let [plane, space] = [2, 3].map(|count| Ring::anonymous(Ground::Rationals, count));
    let (one, torus) = (motive_ring().one(), polynomial(&motive_ring(), "L - 1"));
    for _ in 0..25 {
        let cone = random_ideal(&space, HOMOGENEOUS, control);
        // Projection treats a cone like any other set, so neither statement is built into this side.
        let whole = by(Strategy::Projection, &cone, control);
        let [at_zero, at_one] = [plane.zero(), plane.one()].map(|last| {
            let map = RingMap::new(plane.clone(), [plane.variables(), vec![last]].concat());
            plesken(&Ideal::new(&plane, cone.generators().iter().map(|f| map.apply(f).unwrap()).collect()), control)
        });
        assert_eq!(whole, &torus.times(&at_one).unwrap() + &at_zero);
        let projective = Classes::new(&cone, Strategy::Automatic).unwrap().plesken(control).unwrap();
        assert_eq!(whole, &torus.times(&projective).unwrap() + &one);
    }
}

#[test]
fn arrangements_satisfy_theorem_15() {
    let (ring, control) = (ring(Ground::Rationals, "x y z"), &mut Control::seeded(4));
    let shi = polynomials(&ring, "x - y, x - y - 1, y - z, y - z - 1, x - z, x - z - 1");
    let expected = polynomial(&motive_ring(), "L^3 - 6*L^2 + 9*L");
    assert_eq!(characteristic_polynomial(&ring, &shi, control).unwrap(), expected);
    let union = Ideal::new(&ring, vec![shi.iter().fold(ring.one(), |f, g| f.times(g).unwrap())]);
    for strategy in [Strategy::Automatic, Strategy::Projection] {
        assert_eq!(&by(strategy, &union, control) + &expected, polynomial(&motive_ring(), "L^3"));
    }
    // The Fano plane has seven lines, and seven points that are each on two lines too many.
    let ring = ring.over(Ground::Modular(2));
    let fano = polynomials(&ring, "x, y, z, x + y, y + z, x + z, x + y + z")
        .iter()
        .fold(ring.one(), |f, g| f.times(g).unwrap());
    let classes = Classes::new(&Ideal::new(&ring, vec![fano]), Strategy::Automatic).unwrap();
    assert_eq!(classes.euler(control).unwrap(), (7 * 2 - 7 * 2).into());
}

#[test]
fn many_factors_agree_with_the_gradient_map() {
    let (ring, control) = (ring(Ground::Rationals, "x y z"), &mut Control::seeded(5));
    for factors in ["x, y, z, x + y + z, x - y, x*z - y^2", "x, y, x - z, x*y - z^2, x^2 + y^2 - z^2, y^2*z - x^3"] {
        let ideal =
            Ideal::new(&ring, vec![polynomials(&ring, factors).iter().fold(ring.one(), |f, g| f.times(g).unwrap())]);
        let [ours, helmer] = [Strategy::Automatic, Strategy::InclusionExclusion]
            .map(|strategy| Classes::new(&ideal, strategy).unwrap().csm(control).unwrap());
        assert_eq!(ours, helmer);
    }
}

#[test]
fn point_counts_agree_with_trying_every_point() {
    let control = &mut Control::seeded(6);
    // This field has 3^9 elements, and is built in another way than those that the count uses.
    let (ring, field) = (Ring::anonymous(Ground::Modular(3), 3), FiniteField::for_random_choices(3));
    let subfield = |degree: u32| (0..field.order()).filter(|a| field.pow(a, 3u64.pow(degree)) == *a).collect_vec();
    let subfields = [subfield(1), subfield(3)];
    for trial in 0..30 {
        let ideal = random_ideal(&ring, AFFINE, control);
        let degrees = [[1, 1, 1], [3, 1, 3], [1, 3, 1]][trial % 3];
        let images = ideal
            .generators()
            .iter()
            .map(|f| crate::ideal::reduce(f, &ring.over(field.clone())).unwrap())
            .collect_vec();
        let grid = degrees.iter().map(|&degree| subfields[degree as usize / 2].clone()).multi_cartesian_product();
        let expected = grid.filter(|point| images.iter().all(|f| f.evaluate(point) == 0)).count();
        assert_eq!(count_points(&ideal, &degrees, control).unwrap(), expected.into(), "{ideal:?}");
    }
}

#[test]
fn a_finite_set_is_counted_over_any_field_and_a_surface_is_refused() {
    // Modulo this prime, which is 3 modulo 4, -1 is not a square.
    let (ring, control) = (ring(Ground::Modular(2147483647), "x y z"), &mut Control::seeded(7));
    let points = Ideal::new(&ring, polynomials(&ring, "x^2 + 1, y^3 - y^2, z^2 - 4"));
    assert_eq!(
        [1, 2, 50].map(|degree| count_points(&points, &[degree, 1, 3], control).unwrap()),
        [0, 8, 8].map(Into::into)
    );
    let surface = Ideal::new(&ring, polynomials(&ring, "x*y*z - 1"));
    assert!(matches!(count_points(&surface, &[1, 1, 1], control), Err(Error::Limit(_))));
}

/// Corollary 20: with the fibres of the projection split, the count in F_q1 x F_q2 x ... is a_0 + a_1 q_1 + a_2 q_1 q_2.
#[test]
fn the_polynomial_is_recovered_from_point_counts() {
    let control = &mut Control::seeded(8);
    let sphere = |ground: Ground| {
        let ring = ring(ground, "x y z");
        Ideal::new(&ring, polynomials(&ring, "x^2 + y^2 + z^2 - 1"))
    };
    let equations = [(3i64, 1), (5, 1), (7, 1), (3, 2)].map(|(p, d)| {
        let count = count_points(&sphere(Ground::Modular(p as u32)), &[d, 2 * d, 4 * d], control).unwrap();
        vec![1.into(), p.pow(d).into(), p.pow(3 * d).into(), Rational::from(-count)]
    });
    let solutions = Span::of(Ground::Rationals, 4, equations).kernel();
    let expected = plesken(&sphere(Ground::Rationals), control);
    assert_eq!(solutions, [(0..3).map(|k| expected.coefficient(&[k])).chain([Rational::ONE]).collect_vec()]);
}
