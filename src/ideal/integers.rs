//! Groebner bases over ZZ whose leading coefficients are all one. Those behave as over a field, and are all that
//! rings such as ZZ[h]/(h^4) need. Buchberger's algorithm finds them, putting aside what is not monic yet.

use itertools::Itertools;
use num_integer::Integer;

use super::division::{normalized, remainder};
use crate::arith::Rational;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::Polynomial;
use crate::poly::monomial::{divides, quotient};

/// The reduced basis, in ascending order.
pub fn monic_basis(generators: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
    let mut basis: Vec<Polynomial> = Vec::new();
    // These have distinct leading monomials.
    let mut aside: Vec<Polynomial> = Vec::new();
    let mut waiting: Vec<Polynomial> = generators.to_vec();
    while let Some(next) = waiting.iter().position_min_by_key(|f| f.total_degree()) {
        let f = normalized(&remainder(&waiting.swap_remove(next), &basis, control)?);
        let Some(lead) = f.leading_term() else { continue };
        if *lead.coefficient == Rational::ONE {
            for g in &basis {
                waiting.extend(s_polynomial(&f, g)?);
            }
            waiting.append(&mut aside);
            basis.push(f);
        } else if let Some(place) = aside.iter().position(|g| g.term(0).monomial == lead.monomial) {
            // A step of Euclid's algorithm on the two leading coefficients.
            let mut pair = [aside.swap_remove(place), f];
            pair.sort_by(|f, g| f.term(0).coefficient.cmp(g.term(0).coefficient));
            let [small, large] = pair;
            let times = large.term(0).coefficient.numerator().div_floor(&small.term(0).coefficient.numerator());
            waiting.push(&large - &small.scale(&times.into()));
            aside.push(small);
        } else {
            aside.push(f);
        }
    }
    if let Some(f) = aside.first() {
        let lead = f.filter_terms(|monomial| monomial == f.term(0).monomial);
        return Err(Error::limit(format!(
            "over ZZ, ideals are limited to those with a monic Groebner basis, and this one has the leading term \
             {lead}: use QQ or ZZ/p"
        )));
    }
    let is_minimal =
        |f: &&Polynomial| !basis.iter().any(|g| g != *f && divides(g.term(0).monomial, f.term(0).monomial));
    let minimal = basis.iter().filter(is_minimal);
    let leads = minimal.map(|f| f.ring().term(Rational::ONE, f.term(0).monomial.to_vec()));
    let ascending = leads.sorted_by(|f, g| f.ring().order().compare(f.term(0).monomial, g.term(0).monomial));
    ascending.map(|lead| Ok(&lead - &remainder(&lead, &basis, control)?)).collect()
}

/// That of two monic polynomials, unless their leading monomials are coprime.
fn s_polynomial(f: &Polynomial, g: &Polynomial) -> Result<Option<Polynomial>> {
    let (a, b) = (f.term(0).monomial, g.term(0).monomial);
    if a.iter().zip(b).all(|(a, b)| *a.min(b) == 0) {
        return Ok(None);
    }
    let lcm: Vec<u32> = a.iter().zip(b).map(|(a, b)| *a.max(b)).collect();
    let multiple = |f: &Polynomial| {
        f.times_term(&Rational::ONE, &quotient(&lcm, f.term(0).monomial).expect("both divide their lcm"))
    };
    Ok(Some(&multiple(f)? - &multiple(g)?))
}
