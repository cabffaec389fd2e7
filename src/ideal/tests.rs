use std::sync::Arc;

use itertools::Itertools;
use rand::Rng;

use super::division::remainder;
use super::*;
use crate::arith::{Domain, Ground, Rational, primes};
use crate::poly::testing::{polynomial, polynomials, ring, sparse};
use crate::poly::{Block, Matrix, RingMap, monomial};

const FIELDS: [Ground; 4] = [Ground::Modular(2), Ground::Modular(7), Ground::Modular(32749), Ground::Rationals];

fn ideal(ring: &Arc<Ring>, text: &str) -> Ideal {
    Ideal::new(ring, polynomials(ring, text))
}

/// Homogeneous in every other trial.
fn random_ideal(ring: &Arc<Ring>, trial: usize, control: &mut Control) -> Ideal {
    let shapes: [&[u32]; 3] =
        if trial.is_multiple_of(2) { [&[2, 2], &[2, 2, 2], &[3, 3]] } else { [&[2, 1], &[2, 2, 0], &[3, 2]] };
    let random = control.random();
    let count = random.random_range(1..4);
    Ideal::new(ring, (0..count).map(|_| sparse(ring, shapes[random.random_range(0..3)], random)).collect())
}

/// Buchberger's algorithm in exact arithmetic, with no criterion.
fn buchberger(ideal: &Ideal) -> Vec<Polynomial> {
    let (control, order) = (Control::seeded(0), ideal.ring().order());
    let (mut basis, mut waiting): (Vec<Polynomial>, Vec<Polynomial>) = (Vec::new(), ideal.generators().to_vec());
    while let Some(next) = waiting.iter().position_min_by_key(|f| f.total_degree()) {
        let f = normalized(&remainder(&waiting.swap_remove(next), &basis, &control).unwrap());
        for g in basis.iter().filter(|_| !f.is_zero()) {
            let lcm = f.term(0).monomial.iter().zip(g.term(0).monomial).map(|(a, b)| *a.max(b)).collect_vec();
            let half = |f: &Polynomial, g: &Polynomial| {
                f.times_term(g.term(0).coefficient, &monomial::quotient(&lcm, f.term(0).monomial).unwrap()).unwrap()
            };
            waiting.push(&half(&f, g) - &half(g, &f));
        }
        basis.extend(Some(f).filter(|f| !f.is_zero()));
    }
    let leads = basis.iter().map(|f| f.term(0).monomial).collect_vec();
    let minimal = leads.iter().filter(|m| !leads.iter().any(|n| n != *m && monomial::divides(n, m)));
    let leads = minimal.sorted_by(|a, b| order.compare(a, b)).map(|m| ideal.ring().term(Rational::ONE, m.to_vec()));
    leads.map(|lead| normalized(&(&lead - &remainder(&lead, &basis, &control).unwrap()))).collect()
}

/// The part without t of the ideal that `generators` makes of t and the embedding, by plain F4 or Buchberger.
fn without_t(
    ring: &Arc<Ring>,
    generators: impl Fn(&Polynomial, &dyn Fn(&Polynomial) -> Polynomial) -> Vec<Polynomial>,
) -> Ideal {
    let larger = Ring::anonymous(*ring.domain(), ring.variable_count() + 1).with_order(&[Block::Lex(1)]);
    let generators = generators(&larger.variable(0), &|f| f.rename(&larger, |i| Some(i + 1)));
    let basis = engine::up_to_scalars(&larger, &mut Control::seeded(0), |engine| {
        let image = engine.images(&larger, &generators)?;
        GroebnerBasis::new(&image.ring, &image.polynomials, engine.control)?.polynomials(engine.control)
    });
    let kept = basis.unwrap().into_iter().filter(|f| f.term(0).monomial[0] == 0);
    Ideal::new(ring, kept.map(|f| f.rename(ring, |i| Some(i - 1))).collect())
}

fn textbook_intersection(a: &Ideal, b: &Ideal) -> Ideal {
    without_t(a.ring(), |t, up| {
        let rest = &t.ring().one() - t;
        let first = a.generators().iter().map(|f| up(f).times(t).unwrap());
        first.chain(b.generators().iter().map(|f| up(f).times(&rest).unwrap())).collect()
    })
}

#[test]
fn bases_and_normal_forms_agree_with_buchberger() {
    let mut control = Control::seeded(1);
    let orders = [vec![], vec![Block::Lex(3)], vec![Block::GRevLex(1)], vec![Block::Weights(vec![0, 1, 3])], vec![]];
    for (ground, trial) in FIELDS.into_iter().cartesian_product(0..50) {
        let ring = Ring::weighted(ground, &[1, 1 + u32::from(trial % 7 == 0), 1], &orders[trial % 5]).unwrap();
        let ideal = random_ideal(&ring, trial, &mut control);
        let expected = buchberger(&ideal);
        assert_eq!(ideal.basis(&mut control).unwrap(), expected, "{:?}", ideal.generators());
        let f = sparse(&ring, &[4, 3, 2, 1, 0], control.random()).pow(if trial % 5 == 0 { 3 } else { 1 }).unwrap();
        let Division { quotients, remainder } = divide(&f, &expected, &control).unwrap();
        assert_eq!(ideal.normal_form(&f, &mut control).unwrap(), remainder);
        assert_eq!(quotients.iter().zip(&expected).fold(remainder, |sum, (q, g)| &sum + &q.times(g).unwrap()), f);
    }
}

#[test]
fn colon_ideals_agree_with_the_textbook() {
    let mut control = Control::seeded(2);
    for (ground, trial) in FIELDS.into_iter().cartesian_product(0..24) {
        let ring = ring(ground, "x y z");
        let [a, b] = [(); 2].map(|()| random_ideal(&ring, trial, &mut control));
        let b = if trial % 3 == 0 { ideal(&ring, "x*y, z, 0") } else { b };
        assert_eq!(a.intersect(&b, &mut control).unwrap().generators(), textbook_intersection(&a, &b).generators());
        let (mut quotient, mut saturation) = (ideal(&ring, "1"), ideal(&ring, "1"));
        for g in b.generators().iter().filter(|g| !g.is_zero()) {
            let multiples = textbook_intersection(&a, &Ideal::new(&ring, vec![g.clone()]));
            let own = Ideal::new(&ring, multiples.generators().iter().map(|f| f.divide(g).unwrap()).collect());
            quotient = textbook_intersection(&quotient, &own);
            let own = without_t(&ring, |t, up| {
                a.generators().iter().map(up).chain([&up(g).times(t).unwrap() - &t.ring().one()]).collect()
            });
            saturation = textbook_intersection(&saturation, &own);
        }
        assert_eq!(a.quotient(&b, &mut control).unwrap().generators(), quotient.generators());
        assert_eq!(a.saturate(&b, &mut control).unwrap().generators(), saturation.generators());
        let is_same = a.basis(&mut control).unwrap() == saturation.generators();
        assert_eq!(saturation.equals(&a, &mut control).unwrap(), is_same);
    }
}

#[test]
fn elimination_agrees_with_a_block_order() {
    let mut control = Control::seeded(3);
    for (ground, trial) in FIELDS.into_iter().cartesian_product(0..30) {
        let ring = ring(ground, "x y z");
        let ideal = random_ideal(&ring, trial, &mut control);
        let blocks = ring.with_order(&[Block::GRevLex(1)]);
        let mut expected = buchberger(&Ideal::new(&blocks, reordered(ideal.generators(), &blocks)));
        expected.retain(|f| f.term(0).monomial[0] == 0);
        assert_eq!(ideal.eliminate(&[0], &mut control).unwrap().generators(), expected);
    }
}

/// The values are Macaulay2's.
#[test]
fn kernels_and_preimages() {
    let (source, target) = (ring(Ground::Rationals, "x y z w"), ring(Ground::Rationals, "s t"));
    let preimage = |images: &str, of: &str| {
        let map = RingMap::new(target.clone(), polynomials(&target, images));
        ideal(&target, of).preimage(&source, &map, &mut Control::seeded(4)).unwrap().generators().to_vec()
    };
    assert_eq!(preimage("s^3, s^2*t, s*t^2, t^3", "0"), polynomials(&source, "z^2 - y*w, y*z - x*w, y^2 - x*z"));
    assert_eq!(preimage("s^3, s^2*t, s*t^2, t^3", "s - t"), polynomials(&source, "z - w, y - w, x - w"));
    assert_eq!(preimage("s, s^2, s^3, t", "0"), polynomials(&source, "y^2 - x*z, x*y - z, x^2 - y"));
    assert_eq!(preimage("s, t, 0, 2", "s*t - 1"), polynomials(&source, "w - 2, z, x*y - 1"));
}

#[test]
fn trimming_keeps_the_ideal_and_leaves_minimal_generators() {
    let mut control = Control::seeded(5);
    for (ground, trial) in FIELDS.into_iter().cartesian_product(0..20) {
        let ring = ring(ground, "x y z");
        let [a, b] = [(); 2].map(|()| random_ideal(&ring, trial, &mut control));
        let ideal = a.sum(&a.product(&b, &control).unwrap()).sum(&b.power(2, &control).unwrap());
        let trimmed = Ideal::new(&ring, ideal.trim(&mut control).unwrap().generators().to_vec());
        assert_eq!(trimmed.basis(&mut control).unwrap(), ideal.basis(&mut control).unwrap());
        if trial % 2 == 0 {
            assert_eq!(trimmed.generators().len(), ideal.minimal_generators(&mut control).unwrap().len());
        }
    }
}

#[test]
fn cofactors_give_back_the_dividend() {
    let mut control = Control::seeded(6);
    for (ground, trial) in FIELDS.into_iter().cartesian_product(0..10) {
        let ring = ring(ground, "x y z");
        let (ideal, f) = (random_ideal(&ring, trial, &mut control), sparse(&ring, &[5, 4, 4, 3], control.random()));
        let row = |entries: &[Polynomial]| Matrix::from_rows(&ring, vec![entries.to_vec()]).unwrap();
        let zero = Ideal::new(&ring, Vec::new());
        let found =
            zero.divide_matrices(&row(std::slice::from_ref(&f)), &row(ideal.generators()), &mut control).unwrap();
        let remainder = ideal.normal_form(&f, &mut control).unwrap();
        assert_eq!(found.remainder[(0, 0)], remainder);
        let products = found.quotient.entries().iter().zip(ideal.generators()).map(|(q, g)| q.times(g).unwrap());
        assert_eq!(products.fold(remainder, |sum, product| &sum + &product), f);
    }
}

/// The primes are the very ones that the computation will draw.
#[test]
fn a_prime_hidden_in_a_coefficient_does_no_harm() {
    let ring = ring(Ground::Rationals, "x y z");
    for hidden in 0..2 {
        let mut fork = Control::seeded(7).fork();
        let p = i64::from([(); 2].map(|()| primes::random_prime(fork.random()))[hidden]);
        let texts = [format!("x + y, x + {}*y + z", p + 1), format!("x*y - 1, x*y - {}", p + 1), format!("{p}*x - y")];
        for text in texts {
            assert_eq!(ideal(&ring, &text).basis(&mut Control::seeded(7)).unwrap(), buchberger(&ideal(&ring, &text)));
        }
        let (line, mut control) = (ideal(&ring, "x - y"), Control::seeded(7));
        let p = line.modular_basis(&mut control).unwrap().ring().domain().characteristic();
        assert!(!line.contains(&ideal(&ring, &format!("x - y + {p}*z")), &mut control).unwrap());
    }
}

#[test]
fn quotients_of_rings_over_the_integers() {
    let (ring, mut control) = (ring(Ground::Integers, "h k"), Control::seeded(8));
    let quotient = QuotientRing::new(ideal(&ring, "2*h + k, 3*h + 5*k, k, h^4"), &mut control).unwrap();
    assert_eq!(quotient.normal_form(&polynomial(&ring, "h + 7"), &mut control).unwrap(), polynomial(&ring, "7"));
    let quotient = QuotientRing::new(ideal(&ring, "h^2 - 2*h*k, -k^2"), &mut control).unwrap();
    let square = quotient.normal_form(&polynomial(&ring, "h^3 + h^2 + 3"), &mut control);
    assert_eq!(square.unwrap(), polynomial(&ring, "2*h*k + 3"));
    for text in ["2*h", "h^2, h*k - 2", "4*h, 6*h"] {
        assert!(matches!(QuotientRing::new(ideal(&ring, text), &mut control), Err(Error::Limit(_))));
    }
}
