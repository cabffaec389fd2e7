//! Greatest common divisors. The gcd of two images bounds the degree of the true gcd from above, so a common divisor
//! of that degree is the greatest, and one image suffices to prove two polynomials coprime.

use super::chart::{Chart, Image, Support};
use super::dense::{Dense, Univariate};
use super::descent::{self, Search};
use super::field::Galois;
use super::interpolation::{Interpolation, Laurent, Rule};
use super::normal::{normalised, without_monomial};
use crate::arith::Rational;
use crate::control::Control;
use crate::error::Result;
use crate::poly::Polynomial;

/// The normalised gcd, up to a constant, of non-zero polynomials over ZZ or ZZ/p.
pub fn gcd(f: &Polynomial, g: &Polynomial, control: &mut Control) -> Result<Polynomial> {
    let ((first, f), (second, g)) = (without_monomial(&normalised(f)), without_monomial(&normalised(g)));
    let monomial: Vec<u32> = first.into_iter().zip(second).map(|(a, b)| a.min(b)).collect();
    let polynomials = if f.term_count() <= g.term_count() { [&f, &g] } else { [&g, &f] };
    if polynomials[0].term_count() == 1 || f == g {
        return polynomials[0].times_term(&Rational::ONE, &monomial);
    }
    let chart = Chart::new(&polynomials, control)?;
    let search =
        CommonDivisor { polynomials, supports: polynomials.map(|f| chart.support(f)), chart: &chart, degree: 0 };
    descent::run(search, polynomials[0], &chart, control)?.times_term(&Rational::ONE, &monomial)
}

struct CommonDivisor<'a> {
    polynomials: [&'a Polynomial; 2],
    supports: [Support; 2],
    chart: &'a Chart,
    /// That of the latest gcd of images.
    degree: usize,
}

impl CommonDivisor<'_> {
    /// Of the gcd and its cofactor in the first polynomial, the smaller is interpolated.
    fn seeks_cofactor(&self) -> bool {
        2 * self.degree > self.supports[0].degrees[0]
    }
}

impl Search for CommonDivisor<'_> {
    type Answer = Polynomial;

    fn images(&mut self, field: &Galois, control: &mut Control) -> Result<Option<Vec<Laurent>>> {
        let [Some(f), Some(g)] = [0, 1].map(|i| Image::new(self.polynomials[i], &self.supports[i], field)) else {
            return Ok(None);
        };
        let anchor = f.random_point(control);
        let at_anchor = [f.at(&anchor), g.at(&anchor)];
        self.degree = field.gcd(&at_anchor[0], &at_anchor[1]).len() - 1;
        if self.degree == 0 || self.degree == self.supports[0].degrees[0] {
            return Ok(Some(Vec::new()));
        }
        let rule = |images: &[Dense]| {
            let gcd = field.gcd(&images[0], &images[1]);
            vec![if self.seeks_cofactor() { field.monic(&field.quotient(&images[0], &gcd)) } else { gcd }]
        };
        Interpolation { images: &[f, g], anchor: &anchor, rule: Rule::Pointwise(&rule) }
            .divisors(&rule(&at_anchor), control)
    }

    fn verify(&self, mut candidates: Vec<Option<Polynomial>>, control: &Control) -> Result<Option<Polynomial>> {
        let [f, g] = self.polynomials;
        if self.degree == 0 {
            return Ok(Some(f.ring().one()));
        }
        let Some(candidate) = candidates.pop().unwrap_or_else(|| Some(f.ring().one())) else { return Ok(None) };
        let Some(quotient) = f.divide_with(&candidate, control)? else { return Ok(None) };
        let gcd = if self.seeks_cofactor() { quotient } else { candidate };
        Ok((self.chart.degree(&gcd) == self.degree && g.divide_with(&gcd, control)?.is_some()).then_some(gcd))
    }
}
