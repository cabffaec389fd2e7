use std::collections::HashSet;

use rand::Rng;

use super::*;
use crate::poly::Matrix;
use crate::poly::testing::{polynomial, polynomials, ring, sparse};

const GROUNDS: [Ground; 8] = [
    Ground::Integers,
    Ground::Rationals,
    Ground::Modular(2),
    Ground::Modular(3),
    Ground::Modular(7),
    Ground::Modular(1031),
    Ground::Modular(32003),
    Ground::Modular(2147483647),
];

fn product(factors: &[Polynomial]) -> Polynomial {
    factors.iter().fold(factors[0].ring().one(), |product, factor| product.times(factor).unwrap())
}

fn expanded(ring: &Arc<Ring>, factorisation: &Factorisation) -> Polynomial {
    let powers = factorisation.powers.iter().map(|power| power.base.pow(power.exponent.into()).unwrap());
    product(&powers.chain([ring.constant(factorisation.constant.clone())]).collect_vec())
}

/// The number of distinct factors, after checking that they multiply back.
fn count(f: &Polynomial, seed: u64) -> usize {
    let factorisation = factor(f, &mut Control::seeded(seed)).unwrap();
    assert_eq!(expanded(f.ring(), &factorisation), *f);
    factorisation.powers.len()
}

fn random_polynomial(ring: &Arc<Ring>, is_form: bool, control: &mut Control) -> Polynomial {
    let random = control.random();
    let degree = random.random_range(1..=4);
    let degrees =
        (0..random.random_range(2..=5)).map(|_| if is_form { degree } else { random.random_range(0..=degree) });
    Some(sparse(ring, &degrees.collect_vec(), random)).filter(|f| !f.is_zero()).unwrap_or_else(|| ring.one())
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let mut control = Control::seeded(1);
    for (ground, round) in itertools::iproduct!(GROUNDS, 0..32) {
        let ring = Ring::anonymous(ground, 1 + round % 4);
        let mut parts = (0..3).map(|_| random_polynomial(&ring, round % 3 == 0, &mut control)).collect_vec();
        parts.extend(vec![parts[0].clone(); round % 5 / 2]);
        let f = product(&parts);
        let factorisation = factor(&f, &mut control).unwrap();
        assert_eq!(expanded(&ring, &factorisation), f);
        let of_parts = parts.iter().flat_map(|part| factor(part, &mut control).unwrap().powers).map(|power| power.base);
        assert_eq!(of_parts.sorted_by(compare).dedup().collect_vec(), factorisation.bases().cloned().collect_vec());
        assert!(factorisation.bases().all(|base| count(base, 2) == 1), "{f}");

        let decomposition = square_free(&f, &mut control).unwrap();
        assert_eq!(expanded(&ring, &decomposition), f);
        for part in decomposition.powers {
            let alike = factorisation.powers.iter().filter(|power| power.exponent == part.exponent);
            assert_eq!(part.base, product(&alike.map(|power| power.base.clone()).collect_vec()));
        }
    }
}

#[test]
fn the_gcd_is_the_product_of_the_common_factors() {
    let mut control = Control::seeded(2);
    for (ground, round) in itertools::iproduct!(GROUNDS, 0..24) {
        let ring = Ring::anonymous(ground, 1 + round % 4);
        let parts = (0..4).map(|_| random_polynomial(&ring, round % 3 == 0, &mut control)).collect_vec();
        let (f, g) = (product(&parts[..2 + round % 2]), product(&parts[1..]));
        let [first, second] = [&f, &g].map(|f| factor(f, &mut control).unwrap().powers);
        let shared = itertools::iproduct!(&first, &second).filter(|(a, b)| a.base == b.base);
        let powers = shared.map(|(a, b)| a.base.pow(a.exponent.min(b.exponent).into()).unwrap());
        assert_eq!(normalised(&gcd(&f, &g, &mut control).unwrap()), product(&powers.chain([ring.one()]).collect_vec()));
    }
    let [f, g, h] = &polynomials(&ring(Ground::Integers, "x y"), "-4*x^2 + 4, 6*x*y - 6*y, 2*x - 2")[..] else {
        panic!()
    };
    assert_eq!(gcd(f, g, &mut control).unwrap(), *h);
    assert_eq!(lcm(f, g, &mut control).unwrap().times(h).unwrap(), f.times(g).unwrap());
}

#[test]
fn irreducibility_over_tiny_fields_agrees_with_a_sieve() {
    for (p, names, degree, stride) in [(2, "x y", 4, 23), (3, "x y", 2, 1), (2, "x", 9, 1), (2, "x y z", 2, 1)] {
        let ring = ring(Ground::Modular(p), names);
        let up_to = |degree: u32| {
            let monomials = (0..=degree).flat_map(|d| ring.monomials_of_degree(&d.into()).unwrap());
            monomials.fold(vec![ring.zero()], |sums, monomial| {
                itertools::iproduct!(0..i64::from(p), &sums)
                    .map(|(c, f)| f + &ring.term(c.into(), monomial.clone()))
                    .collect()
            })
        };
        let mut reducible = HashSet::new();
        for low in 1..=degree / 2 {
            let [small, large] =
                [low, degree - low].map(|d| up_to(d).into_iter().filter(|f| f.total_degree() > 0).collect_vec());
            reducible.extend(itertools::iproduct!(&small, &large).map(|(f, g)| f.times(g).unwrap().to_string()));
        }
        for (seed, f) in (0..).zip(up_to(degree).iter().filter(|f| f.total_degree() > 0).step_by(stride)) {
            let powers = factor(f, &mut Control::seeded(seed)).unwrap().powers;
            assert_eq!(powers.len() > 1 || powers[0].exponent > 1, reducible.contains(&f.to_string()), "{f}");
        }
    }
}

#[test]
fn conjugate_factors_stay_together() {
    let cases = [
        (Ground::Rationals, "x^2 - 2*y^2*z^2, x^2 + y^2 + 2*y + 1, x^3 - 2*z^3*y^6, x*y + z"),
        (Ground::Rationals, "123456789012345*x^2*y + 987654321098767*z^2 + 1, 55555555555*y^2 - 77777777773*x^3*z^2"),
        (
            Ground::Modular(2),
            "x^2 + x*y*z + y^2*z^2, x^5 + x^2*y^3 + y^5, x^2 + y, y^2 + z, z^2 + x, x + 1, y + 1, x + y",
        ),
        (Ground::Modular(3), "x^2 + y^2*z^2, x^3 + y, y^3 + x, x^7 + x^2*z^5 + 2*z^7"),
    ];
    for ((ground, text), seed) in itertools::iproduct!(cases, 0..4) {
        let factors = polynomials(&ring(ground, "x y z"), text);
        assert_eq!(count(&product(&factors), seed), factors.len(), "{text}");
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    let ring = ring(Ground::Integers, "x r");
    // The minimal polynomial of a sum of square roots: the norm of f(x + r), where r^2 = p.
    let adjoin = |f: Polynomial, p: i64| {
        let shift = crate::poly::RingMap::new(ring.clone(), polynomials(&ring, "x + r, r"));
        let shifted = shift.apply(&f).unwrap();
        let [even, odd] = [0, 1].map(|parity| {
            let terms = shifted.terms().filter(|term| term.monomial[1] % 2 == parity);
            let root_free =
                terms.map(|t| ring.term(t.coefficient * &p.pow(t.monomial[1] / 2).into(), vec![t.monomial[0], 0]));
            root_free.fold(ring.zero(), |sum, term| &sum + &term).pow(2).unwrap()
        });
        &even - &odd.scale(&p.into())
    };
    let [f, g] = [[2, 3, 5, 7, 11], [2, 3, 5, 7, 13]].map(|primes| primes.into_iter().fold(ring.variable(0), adjoin));
    assert_eq!((f.total_degree(), count(&f, 1), count(&f.times(&g).unwrap(), 1)), (32, 1, 2));
    // One cyclotomic factor for each divisor.
    assert_eq!(count(&polynomial(&ring, "x^120 - 1"), 1), 16);
    assert_eq!(count(&polynomial(&ring, "x^12*r^12 - 1"), 1), 6);
}

#[test]
fn determinants_and_arrangements() {
    for ground in [Ground::Rationals, Ground::Modular(2), Ground::Modular(32003)] {
        let ring = Ring::anonymous(ground, 16);
        let determinant = |size: usize, variable: &dyn Fn(usize, usize) -> Polynomial| {
            let rows = (0..size).map(|i| (0..size).map(|j| variable(i, j)).collect()).collect();
            Matrix::from_rows(&ring, rows).unwrap().determinant(&Control::seeded(0)).unwrap()
        };
        let generic = determinant(4, &|i, j| ring.variable(4 * i + j));
        let symmetric = determinant(4, &|i, j| ring.variable(4 * i.min(j) + i.max(j)));
        assert_eq!((count(&generic, 1), count(&symmetric, 1)), (1, 1));
        assert_eq!(count(&product(&[generic.clone(), symmetric, &generic + &ring.one()]), 1), 3);
        assert_eq!(count(&determinant(6, &|i, j| ring.variable(i).pow(j as u64).unwrap()), 1), 15);
    }
}

#[test]
fn constants_and_high_degrees() {
    let (ring, mut control) = (ring(Ground::Modular(2), "x y"), Control::seeded(1));
    assert_eq!((count(&ring.zero(), 1), count(&ring.one(), 1)), (0, 0));
    let fermat = polynomials(
        &crate::poly::testing::ring(Ground::Rationals, "x y"),
        "x^50 + y^50 + 1, x^13 + y^13 + 1, x^13 + y^12 + x*y^5",
    );
    assert_eq!((count(&fermat[0], 1), count(&product(&fermat[1..]), 1)), (1, 2));
    let power = factor(&polynomial(&ring, "x^1073741824 + y^1073741824"), &mut control).unwrap().powers;
    assert_eq!(power, [Power { base: polynomial(&ring, "x + y"), exponent: 1 << 30 }]);
    assert!(matches!(factor(&polynomial(&ring, "x^1000001 + 1"), &mut control), Err(crate::error::Error::Limit(_))));
}
