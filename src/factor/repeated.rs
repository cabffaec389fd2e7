//! Repeated factors, by interpolating the square-free decompositions of images. An image has at most as many distinct
//! roots as the polynomial, so pieces whose degrees add up to that number are square-free and coprime.

use super::Power;
use super::chart::{Chart, Image, Support};
use super::dense::Dense;
use super::descent::{self, Search};
use super::field::Galois;
use super::finite::by_multiplicity;
use super::interpolation::{Interpolation, Laurent, Rule};
use crate::control::Control;
use crate::error::Result;
use crate::poly::Polynomial;

/// Powers whose product is the polynomial.
pub struct Pieces {
    pub powers: Vec<Power>,
    /// Whether the bases are square-free, coprime and separable in t. Otherwise, as happens in small characteristic,
    /// they are merely proper divisors.
    pub is_complete: bool,
}

/// Splits a polynomial, which is not a p-th power, in its chart.
pub fn split(f: &Polynomial, chart: &Chart, control: &mut Control) -> Result<Pieces> {
    let search = Repeated { f, chart, support: chart.support(f), exponents: Vec::new(), distinct_roots: None };
    descent::run(search, f, chart, control)
}

struct Repeated<'a> {
    f: &'a Polynomial,
    chart: &'a Chart,
    support: Support,
    /// Those of the parts that are interpolated.
    exponents: Vec<u32>,
    /// Their number in the latest image, if its parts account for all of it.
    distinct_roots: Option<usize>,
}

impl Search for Repeated<'_> {
    type Answer = Pieces;

    fn images(&mut self, field: &Galois, control: &mut Control) -> Result<Option<Vec<Laurent>>> {
        let Some(image) = Image::new(self.f, &self.support, field) else { return Ok(None) };
        let anchor = image.random_point(control);
        let mut parts = by_multiplicity(field, &image.at(&anchor));
        if parts.is_empty() {
            return Ok(None);
        }
        let degree: usize = parts.iter().map(|part| (part.base.len() - 1) * part.exponent as usize).sum();
        let is_complete = degree == self.support.degrees[0];
        self.distinct_roots = is_complete.then(|| parts.iter().map(|part| part.base.len() - 1).sum());
        // The simple factors are then what is left after dividing.
        let is_sought = |part: &Power<Dense>| part.exponent > 1 || !is_complete;
        parts.retain(is_sought);
        self.exponents = parts.iter().map(|part| part.exponent).collect();
        let rule =
            |f: &[Dense]| by_multiplicity(field, &f[0]).into_iter().filter(is_sought).map(|part| part.base).collect();
        let seeds: Vec<Dense> = parts.into_iter().map(|part| part.base).collect();
        Interpolation { images: &[image], anchor: &anchor, rule: Rule::Pointwise(&rule) }.divisors(&seeds, control)
    }

    fn verify(&self, candidates: Vec<Option<Polynomial>>, control: &Control) -> Result<Option<Pieces>> {
        let Some(bases) = candidates.into_iter().collect::<Option<Vec<Polynomial>>>() else { return Ok(None) };
        let (mut rest, mut powers) = (self.f.clone(), Vec::new());
        for (base, &exponent) in bases.into_iter().zip(&self.exponents) {
            for _ in 0..exponent {
                let Some(quotient) = rest.divide_with(&base, control)? else { return Ok(None) };
                rest = quotient;
            }
            powers.push(Power { base, exponent });
        }
        if rest.total_degree() > 0 {
            powers.push(Power { base: rest, exponent: 1 });
        }
        let is_complete = self.distinct_roots == Some(powers.iter().map(|power| self.chart.degree(&power.base)).sum());
        Ok((is_complete || powers.len() > 1).then_some(Pieces { powers, is_complete }))
    }
}
