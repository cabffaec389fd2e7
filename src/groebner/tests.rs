use rand::Rng;

use super::*;
use crate::arith::Domain;
use crate::poly::testing::{polynomial, polynomials, ring, sparse};
use crate::poly::{Block, monomial};

type P = Polynomial<FiniteField>;

/// The multiple of `g` that cancels the given term.
fn cancelling(g: &P, coefficient: &u32, monomial: &[u32]) -> Option<P> {
    let quotient = monomial::quotient(monomial, g.term(0).monomial)?;
    g.times_term(&g.domain().divide(coefficient, g.term(0).coefficient)?, &quotient).ok()
}

fn remainder(f: &P, divisors: &[P]) -> P {
    let (mut f, mut done) = (f.clone(), 0);
    while done < f.term_count() {
        let term = f.term(done);
        match divisors.iter().find_map(|g| cancelling(g, term.coefficient, term.monomial)) {
            Some(multiple) => f = &f - &multiple,
            None => done += 1,
        }
    }
    f
}

/// Buchberger's algorithm with no criterion at all.
fn buchberger(generators: &[P]) -> Vec<P> {
    let order = generators[0].ring().order();
    let lcm = |f: &P, g: &P| -> Vec<u32> {
        f.term(0).monomial.iter().zip(g.term(0).monomial).map(|(a, b)| *a.max(b)).collect()
    };
    let (mut basis, mut waiting): (Vec<P>, Vec<P>) = (Vec::new(), generators.to_vec());
    loop {
        waiting.retain(|f| !f.is_zero());
        waiting.sort_by(|f, g| order.compare(g.term(0).monomial, f.term(0).monomial));
        let Some(f) = waiting.pop().map(|f| remainder(&f, &basis)) else { break };
        if !f.is_zero() {
            let s_polynomial =
                |g: &P| &cancelling(&f, &1, &lcm(&f, g)).unwrap() - &cancelling(g, &1, &lcm(&f, g)).unwrap();
            waiting.extend(basis.iter().map(s_polynomial));
            basis.push(f);
        }
    }
    let leads: Vec<&[u32]> = basis.iter().map(|f| f.term(0).monomial).collect();
    let mut minimal: Vec<&[u32]> =
        leads.iter().copied().filter(|m| !leads.iter().any(|n| n != m && monomial::divides(n, m))).collect();
    minimal.sort_by(|a, b| order.compare(a, b));
    minimal.iter().map(|m| basis[0].ring().term(1, m.to_vec())).map(|lead| &lead - &remainder(&lead, &basis)).collect()
}

#[test]
fn f4_agrees_with_buchberger_on_random_ideals() {
    let mut control = Control::seeded(7);
    let primes = [2, 3, 101, 32749, 1717986953, 2147483647].map(FiniteField::prime);
    let orders = [vec![], vec![Block::Lex(4)], vec![Block::GRevLex(2)], vec![Block::Weights(vec![1, 0, 3])]];
    for field in primes.into_iter().chain([FiniteField::for_random_choices(5)]) {
        for trial in 0..60 {
            let (blocks, variables) = (&orders[trial % 4], if trial % 4 == 0 { 4 } else { 3 });
            let names = (0..variables).map(|i| format!("x{i}")).collect();
            let degrees = (0..variables).map(|i| (1 + u32::from(trial % 5 == i)).into()).collect();
            let ring = Ring::new(field.clone(), names, degrees, blocks).unwrap();
            let random = control.random();
            let shape: &[u32] = [&[2, 2, 2, 2][..], &[2, 2, 1, 0], &[3, 3, 3], &[3, 1]][random.random_range(0..4)];
            let generators: Vec<P> = (0..random.random_range(2..5)).map(|_| sparse(&ring, shape, random)).collect();
            let f = sparse(&ring, &[5, 4, 3, 1], random);
            let (basis, expected) =
                (GroebnerBasis::new(&ring, &generators, &mut control).unwrap(), buchberger(&generators));
            assert_eq!(basis.polynomials(&control).unwrap(), expected, "{generators:?}");
            assert_eq!(basis.normal_forms(&[ring.zero(), f.clone()], &control).unwrap()[1], remainder(&f, &expected));
        }
    }
}

/// Large enough for several blocks, shared supports and random combinations.
#[test]
fn f4_agrees_with_buchberger_on_dense_quadrics() {
    let mut control = Control::seeded(8);
    for field in [2, 32749, 1073741827].map(FiniteField::prime) {
        let ring = Ring::anonymous(field, 6);
        let generators: Vec<P> = (0..6).map(|_| ring.random_form(&2.into(), control.random()).unwrap()).collect();
        let basis = GroebnerBasis::new(&ring, &generators, &mut control).unwrap();
        assert_eq!(basis.polynomials(&control).unwrap(), buchberger(&generators));
    }
}

#[test]
fn threads_inside_a_matrix_give_the_same_basis() {
    let (ring, mut control) = (Ring::anonymous(FiniteField::prime(1073741827), 6), Control::seeded(8));
    let cubics: Vec<P> =
        (0..6).map(|_| &ring.random_form(&3.into(), control.random()).unwrap() + &ring.one()).collect();
    let [one, four] = [1, 4].map(|threads| {
        let mut control = Control::new(1, std::num::NonZeroUsize::new(threads), Arc::default(), Arc::new(()));
        GroebnerBasis::new(&ring, &cubics, &mut control).unwrap().polynomials(&control).unwrap()
    });
    assert!(one == four);
}

#[test]
fn exponents_are_widened_as_they_grow() {
    let (ring, mut control) = (ring(FiniteField::prime(101), "x y z"), Control::seeded(9));
    for text in ["x^100*y - z, x*y^100 - 1", "x^20000*y - z^3, y^20000 - x*z"] {
        let generators = polynomials(&ring, text);
        let basis = GroebnerBasis::new(&ring, &generators, &mut control).unwrap();
        assert_eq!(basis.polynomials(&control).unwrap(), buchberger(&generators));
    }
    let basis = GroebnerBasis::new(&ring, &polynomials(&ring, "x - y"), &mut control).unwrap();
    assert_eq!(basis.normal_forms(&[polynomial(&ring, "x^300")], &control).unwrap(), [polynomial(&ring, "y^300")]);
    let huge = polynomials(&ring, "x^2000000000*y - 1, x*y^2000000000 - 1");
    assert_eq!(GroebnerBasis::new(&ring, &huge, &mut control).err(), Some(Error::ExponentOverflow));
}

#[test]
fn any_number_of_variables() {
    for count in [0, 1, 20, 70] {
        let ring = Ring::anonymous(FiniteField::prime(101), count);
        let x = ring.variables();
        let chain = x.windows(3).step_by(9).map(|w| &w[0].times(&x[count - 1]).unwrap() - &w[1].times(&w[2]).unwrap());
        let generators: Vec<P> =
            chain.chain([x.last().map_or(ring.one(), |last| last.pow(2).unwrap())]).take(4).collect();
        let mut control = Control::seeded(1);
        let basis = GroebnerBasis::new(&ring, &generators, &mut control).unwrap();
        assert_eq!(basis.polynomials(&control).unwrap(), buchberger(&generators));
    }
}
