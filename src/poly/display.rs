//! Polynomials as text that reads back.

use std::fmt::{self, Write};

use super::Polynomial;
use crate::arith::{Domain, Rational};

/// `{}` gives `5*h^2 - (1/2)*h`; `{:#}` leaves out the spaces, as Macaulay2's `toString` does.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.ring().names();
        write_sum(
            out,
            self.terms().map(|term| (self.domain().balanced(term.coefficient), monomial_text(names, term.monomial))),
        )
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
        let terms = self.terms().map(|term| (monomial_text(self.ring().names(), term.monomial), term.coefficient));
        out.debug_map().entries(terms).finish()
    }
}

fn monomial_text(names: &[String], monomial: &[u32]) -> String {
    let power = |(name, &exponent): (&String, &u32)| match exponent {
        0 => None,
        1 => Some(name.clone()),
        _ => Some(format!("{name}^{exponent}")),
    };
    names.iter().zip(monomial).filter_map(power).collect::<Vec<String>>().join("*")
}
