//! The Chern-Schwartz-MacPherson class: the cheap steps, and the choice of method for what is left of the set.

use itertools::Itertools;

use super::choice;
use super::complement::{self, Charts};
use super::subscheme::Subscheme;
use super::symmetry::{self, Class};
use crate::arith::Rational;
use crate::control::Control;
use crate::count::Counter;
use crate::error::{Error, Result};
use crate::factor;
use crate::poly::Polynomial;

/// A set inside its linear span, with the distinct irreducible factors of each of its square-free generators.
struct Factored {
    scheme: Subscheme,
    factors: Vec<Vec<Polynomial>>,
}

pub fn csm(scheme: &Subscheme, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
    let control = &mut control.fork().alone(choice::is_small(scheme));
    let Some(inner) = Factored::new(scheme, control)? else { return Ok(scheme.space.classes().zero()) };
    inner.class(counter, control)?.times_term(&Rational::ONE, &scheme.codimensions_of(&inner.scheme))
}

impl Factored {
    /// There is none if the set is plainly empty.
    fn new(scheme: &Subscheme, control: &mut Control) -> Result<Option<Self>> {
        let mut scheme = scheme.without_repeated_variables();
        loop {
            let Some(inner) = scheme.in_linear_span(control)? else { return Ok(None) };
            scheme = inner;
            let (mut factors, mut is_square_free) = (Vec::new(), true);
            for generator in &mut scheme.generators {
                let factorisation = match factor::factor(generator, control) {
                    // Factors only save time.
                    Err(Error::Limit(_)) => {
                        factors.push(vec![generator.clone()]);
                        continue;
                    }
                    outcome => outcome?,
                };
                if factorisation.powers.iter().any(|power| power.exponent > 1) {
                    *generator = factorisation.bases().try_fold(scheme.ring.one(), |product, f| product.times(f))?;
                    is_square_free = false;
                }
                factors.push(factorisation.bases().cloned().collect());
            }
            if is_square_free {
                return Ok(Some(Self { scheme, factors }));
            }
        }
    }

    fn class(&self, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
        let (scheme, space) = (&self.scheme, &self.scheme.space);
        let pieces = self.factors.iter().filter(|factors| factors.len() > 1).flatten();
        let distinct: Vec<&Polynomial> = pieces.clone().unique().collect();
        let are_linear = distinct.iter().all(|factor| factor.total_degree() == 1);
        let splits = choice::splits(&distinct);
        let in_one_space = space.is_projective_space();
        let charts: Charts = match &self.factors[..] {
            [] => Vec::new(),
            [factors] if in_one_space && factors.len() > 1 && are_linear => {
                complement::of_arrangement(scheme, factors, control)?
            }
            [factors] if in_one_space && factors.len() > 1 && !splits => {
                complement::of_product(scheme, factors, counter, control)?
            }
            _ if splits => {
                let uses = |factor: &Polynomial| pieces.clone().filter(|piece| *piece == factor).count();
                let best =
                    distinct.iter().min_by_key(|factor| (factor.total_degree(), std::cmp::Reverse(uses(factor))));
                return self.split(best.expect("there is a factor"), counter, control);
            }
            _ => {
                // Outside the vertex a cone is a bundle of affine spaces, so its sections add nothing to the base's.
                let base = scheme.base_of_cone(control)?;
                if let Some(class) = symmetry::class(&base, Class::Csm, counter, control)? {
                    let fibres = space.power_of_hyperplanes(&scheme.codimensions_of(&base));
                    return Ok(
                        &space.tangent_class() - &space.product(&(&base.space.tangent_class() - &class), &fibres)?
                    );
                }
                complement::of_scheme(&base, counter, control)?
            }
        };
        Ok(&space.tangent_class() - &space.class_of_charts(charts)?)
    }

    /// Where `factor` does not vanish, it may be cancelled from every generator.
    fn split(&self, factor: &Polynomial, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
        control.explain(|| format!("splitting along a factor of degree {}", factor.total_degree()));
        let scheme = &self.scheme;
        let cancelled: Vec<Polynomial> =
            scheme.generators.iter().map(|f| f.divide(factor).unwrap_or_else(|| f.clone())).collect();
        let others = scheme.generators.iter().zip(&self.factors).filter(|(_, factors)| !factors.contains(factor));
        let on_factor = others.map(|(f, _)| f).chain([factor]).cloned().collect();
        let overlap = cancelled.iter().chain([factor]).cloned().collect();
        let classes = control.map([overlap, cancelled, on_factor], |generators, control| {
            csm(&Subscheme { generators, ..scheme.clone() }, counter, control)
        })?;
        Ok(&(&classes[1] + &classes[2]) - &classes[0])
    }
}
