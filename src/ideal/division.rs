//! Division with remainder in exact arithmetic, term by term from the greatest.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::factor;
use crate::poly::monomial::{self, MAX_DEGREE, divides};
use crate::poly::{MonomialOrder, Polynomial, Sum};

/// The dividend is the remainder plus the sum of the divisors, each times its quotient.
pub struct Division<K: Domain = Ground> {
    pub quotients: Vec<Polynomial<K>>,
    pub remainder: Polynomial<K>,
}

#[derive(PartialEq, Eq)]
struct Ordered<'a> {
    monomial: Vec<u32>,
    order: &'a MonomialOrder,
}

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.monomial, &other.monomial)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Each term goes to the first divisor whose leading term divides it.
pub fn divide<K: Domain>(f: &Polynomial<K>, divisors: &[Polynomial<K>], control: &Control) -> Result<Division<K>> {
    let mut quotients: Vec<Sum<K>> = divisors.iter().map(|_| Sum::new(f.ring())).collect();
    let remainder =
        reduce(f, divisors, exact(f.domain()), control, |index, c, monomial| quotients[index].add_term(c, monomial))?;
    Ok(Division { quotients: quotients.into_iter().map(Sum::finish).collect(), remainder })
}

/// The remainder of [`divide`] alone.
pub fn remainder<K: Domain>(f: &Polynomial<K>, divisors: &[Polynomial<K>], control: &Control) -> Result<Polynomial<K>> {
    let is_monic_term = |g: &Polynomial<K>| g.term_count() == 1 && *g.term(0).coefficient == g.domain().one();
    if divisors.iter().all(is_monic_term) {
        return Ok(f.filter_terms(|monomial| !divisors.iter().any(|g| divides(g.term(0).monomial, monomial))));
    }
    reduce(f, divisors, exact(f.domain()), control, |_, _, _| ())
}

/// Division by one polynomial. Over ZZ, coefficients are divided too, and leave the remainder nearest to zero.
pub fn divide_by(f: &Polynomial, divisor: &Polynomial, control: &Control) -> Result<Division> {
    let divisors = std::slice::from_ref(divisor);
    if f.domain().is_field() {
        return divide(f, divisors, control);
    }
    let nearest = |a: &Rational, b: &Rational| {
        let (a, b) = (a.numerator(), b.numerator());
        let shift: BigInt = (b.abs() - 1) / 2;
        let rest = (&a + &shift).mod_floor(&b.abs()) - shift;
        Some((((a - &rest) / b).into(), rest.into()))
    };
    let mut quotient = Sum::new(f.ring());
    let remainder = reduce(f, divisors, nearest, control, |_, c, monomial| quotient.add_term(c, monomial))?;
    Ok(Division { quotients: vec![quotient.finish()], remainder })
}

/// The quotient and the remainder of two coefficients, if the one is to be divided by the other.
type Split<K> = Option<(<K as Domain>::Element, <K as Domain>::Element)>;

fn exact<K: Domain>(domain: &K) -> impl Fn(&K::Element, &K::Element) -> Split<K> {
    |a, b| Some((domain.divide(a, b)?, domain.zero()))
}

fn reduce<K: Domain>(
    f: &Polynomial<K>,
    divisors: &[Polynomial<K>],
    split: impl Fn(&K::Element, &K::Element) -> Split<K>,
    control: &Control,
    mut take_quotient: impl FnMut(usize, K::Element, &[u32]),
) -> Result<Polynomial<K>> {
    let (domain, order) = (f.domain(), f.ring().order());
    let mut rest: BTreeMap<Ordered<'_>, K::Element> = f
        .terms()
        .rev()
        .map(|term| (Ordered { monomial: term.monomial.to_vec(), order }, term.coefficient.clone()))
        .collect();
    let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
    while let Some((Ordered { monomial, .. }, coefficient)) = rest.pop_last() {
        control.check()?;
        if domain.is_zero(&coefficient) {
            continue;
        }
        let step = divisors.iter().enumerate().find_map(|(index, g)| {
            let lead = g.leading_term().filter(|lead| divides(lead.monomial, &monomial))?;
            Some((index, split(&coefficient, lead.coefficient)?, monomial::quotient(&monomial, lead.monomial)?))
        });
        let Some((index, (factor, left), shift)) = step else {
            exponents.extend(monomial);
            coefficients.push(coefficient);
            continue;
        };
        if !domain.is_zero(&left) {
            exponents.extend(monomial);
            coefficients.push(left);
        }
        let negated = domain.neg(&factor);
        for term in divisors[index].terms().skip(1) {
            let monomial: Vec<u32> = term.monomial.iter().zip(&shift).map(|(a, b)| a + b).collect();
            if monomial::total_degree(&monomial) > MAX_DEGREE {
                return Err(Error::ExponentOverflow);
            }
            let entry = rest.entry(Ordered { monomial, order }).or_insert_with(|| domain.zero());
            *entry = domain.add(entry, &domain.mul(&negated, term.coefficient));
        }
        take_quotient(index, factor, &shift);
    }
    Ok(Polynomial::from_sorted(f.ring().clone(), exponents, coefficients))
}

/// The associate that Macaulay2 shows. Over ZZ it keeps its content, which is no unit, and only its sign is chosen.
pub fn normalized(f: &Polynomial) -> Polynomial {
    match f.leading_term() {
        _ if f.domain().is_field() => factor::normalised(f),
        Some(lead) if lead.coefficient.is_negative() => -f,
        _ => f.clone(),
    }
}
