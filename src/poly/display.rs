//! Polynomials as text that reads back.

use std::fmt::{self, Write};

use itertools::Itertools;

use super::{Collected, Polynomial, Term};
use crate::arith::{Domain, Rational};

/// `{}` gives `5*h^2 - (1/2)*h`; `{:#}` leaves out the spaces, as Macaulay2's `toString` does.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (names, own) = (self.ring().names(), self.ring().own_count());
        let plain =
            |term: Term<'_>| (self.domain().balanced(term.coefficient), monomial_text(names, term.monomial, own));
        if own == names.len() {
            return write_sum(out, self.terms().map(plain));
        }
        // Over a ring of polynomials, the terms of one coefficient stand together between parentheses.
        let mut terms = Vec::new();
        for Collected { monomial, coefficient } in self.collect(&(0..names.len()).map(|i| i < own).collect::<Vec<_>>())
        {
            let main = monomial_text(names, &monomial, own);
            if coefficient.term_count() == 1 || main.is_empty() {
                let whole = coefficient.times_term(&Rational::ONE, &monomial).map_err(|_| fmt::Error)?;
                terms.extend(whole.terms().map(plain));
            } else if out.alternate() {
                terms.push((Rational::ONE, format!("({coefficient:#})*{main}")));
            } else {
                terms.push((Rational::ONE, format!("({coefficient})*{main}")));
            }
        }
        write_sum(out, terms.into_iter())
    }
}

/// Writes a sum of non-zero multiples of named things, in the manner of a polynomial. The empty name stands for one.
pub fn write_sum(
    out: &mut fmt::Formatter<'_>,
    terms: impl ExactSizeIterator<Item = (Rational, String)>,
) -> fmt::Result {
    if terms.len() == 0 {
        return out.write_char('0');
    }
    let (plus, minus) = if out.alternate() { ("+", "-") } else { (" + ", " - ") };
    for (index, (coefficient, name)) in terms.enumerate() {
        out.write_str(match (index, coefficient.is_negative()) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => plus,
            (_, true) => minus,
        })?;
        let size = if coefficient.is_negative() { -&coefficient } else { coefficient };
        match name {
            name if name.is_empty() => write!(out, "{size}")?,
            name if size == Rational::ONE => out.write_str(&name)?,
            name if size.is_integer() => write!(out, "{size}*{name}")?,
            name => write!(out, "({size})*{name}")?,
        }
    }
    Ok(())
}

impl<K: Domain> fmt::Debug for Polynomial<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.terms().map(|term| (monomial_text(self.ring().names(), term.monomial, 0), term.coefficient));
        out.debug_map().entries(terms).finish()
    }
}

/// The variables after the first `own` belong to the coefficient, and are written first.
fn monomial_text(names: &[String], monomial: &[u32], own: usize) -> String {
    let power = |(name, &exponent): (&String, &u32)| match exponent {
        0 => None,
        1 => Some(name.clone()),
        _ => Some(format!("{name}^{exponent}")),
    };
    let powers = || names.iter().zip(monomial);
    powers().skip(own).chain(powers().take(own)).filter_map(power).join("*")
}
