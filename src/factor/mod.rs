//! Gcds, square-free decomposition and factorisation, over ZZ, QQ and ZZ/p.
//!
//! After the cheap cases here, a polynomial is put in a `chart` where it is monic in one variable. Its images in that
//! variable are split (`finite`, `knapsack`, `section`), divisors are rebuilt from theirs by `interpolation` and
//! `descent`, and exact division checks them. Chance decides only how long that takes.

mod chart;
mod common;
mod dense;
mod descent;
mod field;
mod finite;
mod hensel;
pub mod integer;
mod interpolation;
mod knapsack;
mod lattice;
mod lines;
mod normal;
mod repeated;
mod section;
mod simple;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;

use self::chart::Chart;
pub use self::chart::MAX_DENSE_DEGREE;
pub use self::dense::Univariate;
pub use self::field::Galois;
pub use self::finite::DegreeSieve;
pub use self::normal::normalised;
use self::normal::{frobenius_root, without_monomial};
use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Polynomial, Ring};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power<T = Polynomial> {
    pub base: T,
    pub exponent: u32,
}

/// A polynomial as a constant times powers. The bases are coprime, [`normalised`] and not constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorisation {
    pub constant: Rational,
    pub powers: Vec<Power>,
}

impl Factorisation {
    pub fn bases(&self) -> impl ExactSizeIterator<Item = &Polynomial> {
        self.powers.iter().map(|power| &power.base)
    }
}

/// The irreducible factors, in the order of [`compare`]. Over ZZ the constant is left whole.
pub fn factor(f: &Polynomial, control: &mut Control) -> Result<Factorisation> {
    let (mut powers, rest) = variables_and_rest(f);
    if let Some(rest) = rest {
        powers.extend(irreducible_powers(rest, control)?);
    }
    let powers = powers.into_iter().map(|power| power.over(f.ring())).sorted_by(|a, b| compare(&a.base, &b.base));
    Ok(Factorisation { constant: normal::unit(f), powers: powers.collect() })
}

/// The product of the factors of each multiplicity, in ascending order of that.
pub fn square_free(f: &Polynomial, control: &mut Control) -> Result<Factorisation> {
    let (mut pieces, rest) = variables_and_rest(f);
    if let Some(rest) = rest {
        pieces.extend(square_free_powers(rest, control)?);
    }
    let mut powers: Vec<Power> = Vec::new();
    for piece in pieces.into_iter().map(|piece| piece.over(f.ring())).sorted_by_key(|piece| piece.exponent) {
        match powers.last_mut().filter(|last| last.exponent == piece.exponent) {
            Some(last) => last.base = last.base.times(&piece.base)?,
            None => powers.push(piece),
        }
    }
    Ok(Factorisation { constant: normal::unit(f), powers })
}

/// The product of the distinct irreducible factors. That of zero is zero.
pub fn square_free_part(f: &Polynomial, control: &mut Control) -> Result<Polynomial> {
    let start = if f.is_zero() { f.clone() } else { f.ring().one() };
    square_free(f, control)?.bases().try_fold(start, |product, base| product.times(base))
}

/// It is [`normalised`], except that over ZZ it includes the gcd of the contents.
pub fn gcd(f: &Polynomial, g: &Polynomial, control: &mut Control) -> Result<Polynomial> {
    let primitive = if f.is_zero() || g.is_zero() {
        normalised(&(f + g))
    } else {
        over(&common::gcd(&integral(f), &integral(g), control)?, f.ring())
    };
    if f.domain().is_field() {
        return Ok(primitive);
    }
    let content = normal::content(f.terms().chain(g.terms()).map(|term| term.coefficient));
    Ok(primitive.scale(&if content.is_negative() { -&content } else { content }))
}

/// The product divided by the [`gcd`].
pub fn lcm(f: &Polynomial, g: &Polynomial, control: &mut Control) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(f.ring().zero());
    }
    let gcd = gcd(f, g, control)?;
    g.divide_with(&gcd, control)?.expect("the gcd divides").times(f)
}

/// A total order on the polynomials of a ring: by their terms, the leading ones first.
pub fn compare(f: &Polynomial, g: &Polynomial) -> Ordering {
    let (order, domain) = (f.ring().order(), f.domain());
    let mut by_term = f.terms().zip(g.terms()).map(|(a, b)| {
        let by_coefficient = || domain.balanced(a.coefficient).cmp(&domain.balanced(b.coefficient));
        order.compare(a.monomial, b.monomial).then_with(by_coefficient)
    });
    by_term.find(|ordering| ordering.is_ne()).unwrap_or_else(|| f.term_count().cmp(&g.term_count()))
}

impl Power {
    fn over(self, ring: &Arc<Ring>) -> Self {
        Self { base: over(&self.base, ring), ..self }
    }
}

fn over(f: &Polynomial, ring: &Arc<Ring>) -> Polynomial {
    f.map_coefficients(ring, |a| Some(a.clone())).expect("every coefficient has an image")
}

/// The normalised polynomial, over ZZ in place of QQ: there a wrong divisor is found out at once.
fn integral(f: &Polynomial) -> Polynomial {
    match f.domain() {
        Ground::Rationals => over(&normalised(f), &f.ring().over(Ground::Integers)),
        _ => normalised(f),
    }
}

/// The powers of variables that divide a polynomial, and the [`integral`] quotient unless that is constant.
fn variables_and_rest(f: &Polynomial) -> (Vec<Power>, Option<Polynomial>) {
    let (monomial, rest) = without_monomial(&integral(f));
    let power = |(i, exponent): (usize, u32)| (exponent > 0).then(|| Power { base: rest.ring().variable(i), exponent });
    (monomial.into_iter().enumerate().filter_map(power).collect(), (rest.term_count() > 1).then_some(rest))
}

fn square_free_powers(f: Polynomial, control: &mut Control) -> Result<Vec<Power>> {
    if let Some(root) = frobenius_root(&f) {
        let raised = |power: Power| Power { exponent: power.exponent * f.domain().characteristic(), ..power };
        return Ok(square_free_powers(root, control)?.into_iter().map(raised).collect());
    }
    if f.partial_degrees().iter().all(|&degree| degree <= 1) || is_plainly_irreducible(&f) {
        return Ok(vec![Power { base: f, exponent: 1 }]);
    }
    let pieces = repeated::split(&f, &Chart::new(&[&f], control)?, control)?;
    if pieces.is_complete { Ok(pieces.powers) } else { irreducible_powers(f, control) }
}

fn irreducible_powers(f: Polynomial, control: &mut Control) -> Result<Vec<Power>> {
    let mut pending = vec![Power { base: f, exponent: 1 }];
    let mut found: Vec<Power> = Vec::new();
    while let Some(Power { base, exponent }) = pending.pop() {
        match step(base, control)? {
            Step::Pieces(pieces) => {
                pending.extend(pieces.into_iter().map(|piece| Power { exponent: piece.exponent * exponent, ..piece }));
            }
            Step::Irreducible(factors) => {
                for base in factors {
                    match found.iter_mut().find(|power| power.base == base) {
                        Some(power) => power.exponent += exponent,
                        None => found.push(Power { base, exponent }),
                    }
                }
            }
        }
    }
    Ok(found)
}

/// A way to write a polynomial as a product.
enum Step {
    Irreducible(Vec<Polynomial>),
    /// Of powers of proper divisors.
    Pieces(Vec<Power>),
}

/// The cheapest method that applies to a normalised polynomial which no variable divides.
fn step(f: Polynomial, control: &mut Control) -> Result<Step> {
    control.check()?;
    if is_plainly_irreducible(&f) {
        return Ok(Step::Irreducible(vec![f]));
    }
    if let Some(base) = frobenius_root(&f) {
        return Ok(Step::Pieces(vec![Power { base, exponent: f.domain().characteristic() }]));
    }
    let divisors = if let Some(variable) = f.partial_degrees().iter().position(|&degree| degree == 1) {
        // Of a x + b, every factor but one divides both a and b.
        let content = common::gcd(&f.derivative(variable), &f.filter_terms(|m| m[variable] == 0), control)?;
        if content.total_degree() == 0 {
            return Ok(Step::Irreducible(vec![f]));
        }
        vec![f.divide_with(&content, control)?.expect("the content divides"), content]
    } else {
        let chart = Chart::new(&[&f], control)?;
        let pieces = repeated::split(&f, &chart, control)?.powers;
        if pieces.len() > 1 || pieces[0].exponent > 1 {
            return Ok(Step::Pieces(pieces));
        }
        if chart.dimension() == 1 {
            return simple::univariate(&f, &chart, control).map(Step::Irreducible);
        }
        if lines::prove_irreducible(&f, control)? { vec![f] } else { simple::split(&f, &chart, control)? }
    };
    Ok(match divisors.len() {
        1 => Step::Irreducible(divisors),
        _ => Step::Pieces(divisors.into_iter().map(|base| Power { base, exponent: 1 }).collect()),
    })
}

/// Whether a polynomial that no variable divides is a x + b, with a monomial for a or for b.
fn is_plainly_irreducible(f: &Polynomial) -> bool {
    f.partial_degrees().into_iter().positions(|degree| degree == 1).any(|variable| {
        let multiples = f.terms().filter(|term| term.monomial[variable] == 1).count();
        multiples == 1 || multiples + 1 == f.term_count()
    })
}
