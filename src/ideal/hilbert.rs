//! The Hilbert series of a quotient by monomials, and the dimension and degree that it shows.
//!
//! For a monomial p, the numerator for I is that for I + (p), plus t^deg(p) times that for I : p. The pivots are
//! chosen as in Bigatti, "Computation of Hilbert-Poincare series" (1997).

use std::collections::BTreeMap;
use std::ops::Add;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::arith::Rational;
use crate::control::Control;
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::poly::monomial::{divides, total_degree, weight};

/// The numerator, over the product of 1 - t^w for the weights w of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    /// Coefficients by exponent. It is sparse, since degrees may be huge.
    pub numerator: BTreeMap<u64, Rational>,
    pub weights: Vec<u32>,
}

/// The size of a non-empty affine scheme.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    pub dimension: usize,
    /// An integer, unless the variables have weights. In dimension zero, the number of solutions.
    pub degree: Rational,
}

impl HilbertSeries {
    /// `generators` must generate minimally, as the leading monomials of a Groebner basis do.
    pub fn new(generators: &[Vec<u32>], weights: &[u32], control: &Control) -> Result<Self> {
        let numerator = numerator(generators, weights.len(), |monomial| weight(monomial, weights), control)?;
        Ok(Self { numerator, weights: weights.to_vec() })
    }

    /// That of the leading monomials of a basis.
    pub fn of(basis: &GroebnerBasis, control: &Control) -> Result<Self> {
        Self::new(&basis.leading_monomials(), basis.ring().weights(), control)
    }

    /// The order of the pole at t = 1, and its leading coefficient. The empty scheme has neither.
    pub fn size(&self) -> Option<Size> {
        let coefficients = at_one(self.numerator.iter().map(|(&k, c)| (k, c.numerator())).collect());
        let (codimension, coefficient) =
            coefficients.take(self.weights.len() + 1).enumerate().find(|(_, c)| !c.is_zero())?;
        let volume = self.weights.iter().fold(BigInt::one(), |product, &weight| product * weight);
        Some(Size { dimension: self.weights.len() - codimension, degree: BigRational::new(coefficient, volume).into() })
    }
}

/// The coefficients in powers of 1 - t of the sum of the c_k t^k: the j-th is (-1)^j times the sum of the
/// c_k binomial(k, j).
pub fn at_one(mut terms: Vec<(u64, BigInt)>) -> impl Iterator<Item = BigInt> {
    (0..).map(move |j: i128| {
        let coefficient = terms.iter().map(|(_, term)| term).sum();
        terms.iter_mut().for_each(|(k, term)| *term = &*term * (j - i128::from(*k)) / (j + 1));
        coefficient
    })
}

/// The numerator in any grading of so many variables.
pub fn numerator<D: Clone + Ord>(
    generators: &[Vec<u32>],
    variables: usize,
    degree: impl Fn(&[u32]) -> D,
    control: &Control,
) -> Result<BTreeMap<D, Rational>>
where
    for<'a> &'a D: Add<Output = D>,
{
    let mut numerator: BTreeMap<D, Rational> = BTreeMap::new();
    let whole = Summand { shift: degree(&vec![0; variables]), factors: Vec::new(), generators: generators.to_vec() };
    let mut waiting = vec![whole];
    while let Some(mut summand) = waiting.pop() {
        control.check()?;
        match summand.pivot(variables, &degree) {
            Some((variable, exponent)) => waiting.extend(summand.split(variable, exponent, &degree)),
            None => summand.add_to(&mut numerator),
        }
    }
    numerator.retain(|_, coefficient| !coefficient.is_zero());
    Ok(numerator)
}

/// t^shift, times 1 - t^f for each of the factors f, times the numerator for the generators.
struct Summand<D> {
    shift: D,
    factors: Vec<D>,
    generators: Vec<Vec<u32>>,
}

impl<D: Clone + Ord> Summand<D>
where
    for<'a> &'a D: Add<Output = D>,
{
    /// Turns the generators that share no variable with another into factors. If any are left, chooses the most
    /// frequent variable, with its median exponent.
    fn pivot(&mut self, variables: usize, degree: impl Fn(&[u32]) -> D) -> Option<(usize, u32)> {
        let mut uses: Vec<u32> = vec![0; variables];
        for generator in &self.generators {
            uses.iter_mut().zip(generator).for_each(|(uses, &exponent)| *uses += u32::from(exponent > 0));
        }
        let is_apart = |generator: &mut Vec<u32>| generator.iter().zip(&uses).all(|(&e, &uses)| e == 0 || uses == 1);
        self.factors.extend(self.generators.extract_if(.., is_apart).map(|generator| degree(&generator)));
        let variable = (0..uses.len()).filter(|&variable| uses[variable] > 1).max_by_key(|&variable| uses[variable])?;
        // A pure power is left out, so that the pivot is not in the ideal.
        let mixed = self.generators.iter().filter(|m| m[variable] > 0 && m[variable] < total_degree(m));
        let mut exponents: Vec<u32> = mixed.map(|generator| generator[variable]).collect();
        let middle = exponents.len() / 2;
        Some((variable, *exponents.select_nth_unstable(middle).1))
    }

    fn split(self, variable: usize, exponent: u32, degree: impl Fn(&[u32]) -> D) -> [Self; 2] {
        let mut pivot = vec![0; self.generators[0].len()];
        pivot[variable] = exponent;
        let shift = &self.shift + &degree(&pivot);
        let sum = self.generators.iter().filter(|m| m[variable] < exponent).cloned().chain([pivot]).collect();

        // A generator can come to divide only those that had less of the variable, and only by losing all of it.
        let mut generators = self.generators;
        generators.sort_unstable_by_key(|generator| std::cmp::Reverse(generator[variable]));
        let mut quotient: Vec<Vec<u32>> = Vec::with_capacity(generators.len());
        let mut divisors: Vec<(u64, usize)> = Vec::new();
        for mut generator in generators {
            let before = generator[variable];
            generator[variable] = before.saturating_sub(exponent);
            let support = generator.iter().fold(0, |bits: u64, &e| bits.rotate_left(2) | ((1 << e.min(2)) - 1));
            if !divisors.iter().any(|&(bits, index)| bits & !support == 0 && divides(&quotient[index], &generator)) {
                divisors.extend((1..=exponent).contains(&before).then_some((support, quotient.len())));
                quotient.push(generator);
            }
        }
        [Self { shift, factors: self.factors.clone(), generators: quotient }, Self { generators: sum, ..self }]
    }

    fn add_to(self, numerator: &mut BTreeMap<D, Rational>) {
        let mut terms = vec![(self.shift, Rational::ONE)];
        for factor in self.factors {
            let count = terms.len();
            terms.extend_from_within(..);
            terms[count..].iter_mut().for_each(|(k, c)| (*k, *c) = (&*k + &factor, -&*c));
            terms.sort_by(|a, b| a.0.cmp(&b.0));
            terms.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 = &kept.1 + &next.1).is_some());
        }
        for (exponent, coefficient) in terms {
            let total = numerator.entry(exponent).or_insert(Rational::ZERO);
            *total = &*total + &coefficient;
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;

    /// Inclusion-exclusion over the least common multiples of all subsets.
    fn taylor(generators: &[Vec<u32>], weights: &[u32]) -> BTreeMap<u64, Rational> {
        let mut numerator = BTreeMap::new();
        for subset in generators.iter().powerset() {
            let lcm: Vec<u32> = (0..weights.len()).map(|i| subset.iter().map(|m| m[i]).max().unwrap_or(0)).collect();
            *numerator.entry(weight(&lcm, weights)).or_insert(0) += if subset.len() % 2 == 0 { 1 } else { -1 };
        }
        numerator.into_iter().filter(|(_, c)| *c != 0).map(|(k, c)| (k, c.into())).collect()
    }

    #[test]
    fn numerators_agree_with_inclusion_exclusion() {
        let mut control = Control::seeded(4);
        for trial in 0..300 {
            let weights = [1, 1, 1 + trial % 3, 1];
            let all: Vec<Vec<u32>> = (0..trial % 12)
                .map(|_| (0..4).map(|_| control.random().random_range(0..5)).collect())
                .unique()
                .collect();
            let minimal: Vec<_> =
                all.iter().filter(|m| !all.iter().any(|n| n != *m && divides(n, m))).cloned().collect();
            assert_eq!(HilbertSeries::new(&minimal, &weights, &control).unwrap().numerator, taylor(&minimal, &weights));
        }
    }

    #[test]
    fn dimension_and_degree() {
        let size = |generators: &[Vec<u32>]| {
            let size = HilbertSeries::new(generators, &[1; 3], &Control::seeded(0)).unwrap().size();
            size.map(|size| (size.dimension, size.degree.to_i64().unwrap()))
        };
        assert_eq!(size(&[]), Some((3, 1)));
        assert_eq!(size(&[vec![0, 0, 0]]), None);
        assert_eq!(size(&[vec![2, 0, 0], vec![1, 1, 0]]), Some((2, 1)));
        assert_eq!(size(&[vec![1, 1, 0], vec![1, 0, 1], vec![0, 1, 1]]), Some((1, 3)));
        assert_eq!(size(&[vec![1 << 30, 0, 0], vec![0, 3, 0], vec![0, 0, 2]]), Some((0, 6 << 30)));
    }
}
