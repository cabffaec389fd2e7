use super::testing::{polynomial, polynomials, ring, sparse};
use super::*;
use crate::arith::{Domain, FiniteField, Ground, Rational};
use crate::control::Control;
use crate::error::Error;

fn check_against_evaluation<K: Domain>(k: K) {
    let (source, target, mut control) = (ring(k.clone(), "x y z"), ring(k.clone(), "s t"), Control::seeded(5));
    for _ in 0..50 {
        let random = control.random();
        let [f, g] = [(); 2].map(|()| sparse(&source, &[0, 1, 2, 2, 3, 5, 5], random));
        let images: Vec<_> = (0..3).map(|i| sparse(&target, &[2, 1, 0][i..], random)).collect();
        let parameters = [k.random(random), k.random(random)];
        let point: Vec<_> = images.iter().map(|image| image.evaluate(&parameters)).collect();
        let (a, b) = (f.evaluate(&point), g.evaluate(&point));
        let product = f.times(&g).unwrap();
        assert_eq!((&f + &g).evaluate(&point), k.add(&a, &b));
        assert_eq!((&f - &g).evaluate(&point), k.sub(&a, &b));
        assert_eq!(product.evaluate(&point), k.mul(&a, &b));
        assert_eq!(f.pow(3).unwrap().evaluate(&point), k.pow(&a, 3));
        assert_eq!(RingMap::new(target.clone(), images).apply(&f).unwrap().evaluate(&parameters), a);
        assert_eq!(product.divide(&g), (!g.is_zero()).then(|| f.clone()));
        assert_eq!(product.derivative(1), &f.derivative(1).times(&g).unwrap() + &g.derivative(1).times(&f).unwrap());
    }
}

#[test]
fn operations_commute_with_evaluation() {
    check_against_evaluation(Ground::Integers);
    check_against_evaluation(Ground::Modular(3));
    check_against_evaluation(FiniteField::for_random_choices(2));
}

#[test]
fn exponents_are_refused_rather_than_wrapped() {
    let f = polynomial(&ring(Ground::Rationals, "x y"), "x^1073741824");
    assert_eq!(f.times(&f), Err(Error::ExponentOverflow));
    assert_eq!(f.pow(4), Err(Error::ExponentOverflow));
    assert_eq!(f.times(&(&f + &f.ring().one())), Err(Error::ExponentOverflow));
}

#[test]
fn each_order_sorts_the_terms_its_own_way() {
    let sorted = |blocks: &[Block]| {
        let ring = Ring::new(Ground::Rationals, ["x", "y", "z"].map(String::from).into(), vec![1.into(); 3], blocks);
        polynomial(&ring.unwrap(), "x + y^2 + x*z + z^3").to_string()
    };
    assert_eq!(sorted(&[]), "z^3 + y^2 + x*z + x");
    assert_eq!(sorted(&[Block::Lex(3)]), "x*z + x + y^2 + z^3");
    assert_eq!(sorted(&[Block::GRevLex(1)]), "x*z + x + z^3 + y^2");
    assert_eq!(sorted(&[Block::Weights(vec![0, 1])]), "y^2 + z^3 + x*z + x");
}

#[test]
fn gradings_are_vectors() {
    let degrees = [[1, 0], [1, 0], [0, 1], [0, 1], [0, 1]].map(|degree| Degree(degree.into()));
    let ring = Ring::new(Ground::Rationals, "abxyz".chars().map(String::from).collect(), degrees.into(), &[]).unwrap();
    assert_eq!(ring.ambient(), Some(Ambient::ProjectiveProduct(vec![vec![0, 1], vec![2, 3, 4]])));
    assert_eq!(ring.monomials_of_degree(&Degree(vec![2, 3])).unwrap().len(), 3 * 10);
    let homogeneous: Vec<bool> =
        polynomials(&ring, "a*x + b*y, a*b + x*y").iter().map(|f| f.is_homogeneous()).collect();
    assert_eq!(homogeneous, [true, false]);
}

#[test]
fn division_undoes_products_whatever_the_length_of_the_monomials() {
    let mut control = Control::seeded(3);
    for (variables, degree) in [(3, 4), (40, 60), (200, 300)] {
        let ring = Ring::anonymous(Ground::Integers, variables);
        let [f, g] = [(); 2].map(|()| sparse(&ring, &[degree, degree, degree - 1, 2, 0], control.random()));
        let product = f.times(&g).unwrap();
        assert_eq!(product.divide(&g), Some(f));
        assert_eq!((&product + &ring.variable(1)).divide(&g), None);
    }
}

#[test]
fn text_is_spaced_or_compact() {
    let half = Rational::ONE.checked_div(&2.into()).unwrap();
    let f = polynomial(&ring(Ground::Rationals, "x y"), "-2*x^2 + x*y - 6*y + 1").scale(&half);
    assert_eq!(format!("{f}; {f:#}"), "-x^2 + (1/2)*x*y - 3*y + 1/2; -x^2+(1/2)*x*y-3*y+1/2");
    assert_eq!(polynomial(&ring(Ground::Modular(7), "a"), "6*a + 3").to_string(), "-a + 3");
}

#[test]
fn powers_agree_with_repeated_products() {
    fn check<K: Domain>(k: K) {
        let (ring, mut control) = (ring(k, "x y"), Control::seeded(7));
        for terms in 1..5 {
            let f = sparse(&ring, &[2, 0, 1, 2][..terms], control.random());
            let mut product = ring.one();
            for exponent in 0..14 {
                assert_eq!(f.pow(exponent).as_ref(), Ok(&product));
                assert!(f.is_zero() || f.terms_of_power(exponent) + 0.5 > product.term_count() as f64);
                product = product.times(&f).unwrap();
            }
        }
    }
    [Ground::Integers, Ground::Modular(2), Ground::Modular(5), Ground::Modular(101)].into_iter().for_each(check);
    check(FiniteField::for_random_choices(3));
}

#[test]
fn huge_powers_are_refused_unless_frobenius_keeps_them_small() {
    let power = |k: Ground, base: &str, exponent: u64| polynomial(&ring(k, "x y z w"), base).pow(exponent);
    assert!(matches!(power(Ground::Rationals, "x + y + z + w", 100_000), Err(Error::Limit(_))));
    assert!(matches!(power(Ground::Modular(32749), "x + 1", 1_000_000_000), Err(Error::Limit(_))));
    assert!(matches!(power(Ground::Integers, "3*x", 1_000_000_000), Err(Error::Limit(_))));
    // By Lucas's theorem, each binary digit 1 of the exponent doubles the number of odd binomial coefficients.
    assert_eq!(power(Ground::Modular(2), "x + 1", 1_000_000_000).unwrap().term_count(), 1 << 13);
}

#[test]
fn linear_and_monomial_substitutions_commute_with_evaluation() {
    let (k, mut control) = (FiniteField::prime(32749), Control::seeded(2));
    let source = ring(k.clone(), "x y z w");
    let lexicographic = ring(k.clone(), "s t u").with_order(&[Block::Lex(3)]);
    for target in [ring(k.clone(), "s"), ring(k.clone(), "s t u"), lexicographic] {
        for shape in [&[1, 1, 1, 1, 0][..], &[1, 1], &[0], &[3], &[]] {
            let random = control.random();
            let f = &source.random_form(&5.into(), random).unwrap() + &sparse(&source, &[0, 1, 3, 7], random);
            let mut images: Vec<_> = (0..3).map(|_| sparse(&target, shape, random)).collect();
            images.push(target.variable(0));
            let parameters = [(); 3].map(|()| k.random(random));
            let point: Vec<_> = images.iter().map(|image| image.evaluate(&parameters)).collect();
            let image = RingMap::new(target.clone(), images).apply(&f).unwrap();
            assert_eq!(image.evaluate(&parameters), f.evaluate(&point));
            assert_eq!(image.rename(&target, Some), image);
        }
    }
}

#[test]
fn an_inexact_division_has_no_quotient() {
    let ring = ring(Ground::Integers, "x y");
    for pair in ["x^2 + y^2, x + y", "x^2 - 1, 2*x + 2", "x, x*y", "x^3 + x + 1, x + 1", "1, 0"] {
        let pair = polynomials(&ring, pair);
        assert_eq!(pair[0].divide(&pair[1]), None);
    }
}

#[test]
fn a_long_product_is_sorted_across_its_runs() {
    let ring = ring(FiniteField::prime(32749), "x y");
    let [f, g] = ["x + 1", "y + 2"].map(|base| polynomial(&ring, base).pow(300).unwrap());
    let product = f.times(&g).unwrap();
    assert_eq!(product.term_count(), 301 * 301);
    assert!(product.terms().is_sorted_by(|a, b| ring.order().compare(a.monomial, b.monomial).is_gt()));
    assert_eq!(product.divide(&f), Some(g));
}

#[test]
fn long_operations_stop_when_cancelled() {
    let control = Control::new(0, None, std::sync::Arc::new(true.into()), std::sync::Arc::new(()));
    let f = polynomial(&ring(Ground::Rationals, "x y"), "x^2 + y + 1");
    assert_eq!(f.times_with(&f, &control), Err(Error::Cancelled));
    assert_eq!(f.pow_with(9, &control), Err(Error::Cancelled));
    assert_eq!(f.divide_with(&f, &control), Err(Error::Cancelled));
    assert_eq!(RingMap::new(f.ring().clone(), vec![f.clone(); 2]).apply_with(&f, &control), Err(Error::Cancelled));
}
