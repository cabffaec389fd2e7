//! Polynomials in one variable, as lists of coefficients. Products and quotients are both written as convolutions,
//! so that a ring of coefficients can put off its reductions to the end of each sum.

use itertools::{EitherOrBoth, Itertools};

use crate::arith::{Domain, Ground};

/// From the constant term upwards, with no zero at the end.
pub type Dense<E = u64> = Vec<E>;

/// The arithmetic of the polynomials over a ring.
pub trait Univariate: Domain {
    /// The sum of the products of `a` with `b` read backwards. They have the same length.
    fn convolution(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b.iter().rev()).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    fn trimmed(&self, mut f: Vec<Self::Element>) -> Dense<Self::Element> {
        while f.pop_if(|last| self.is_zero(last)).is_some() {}
        f
    }

    fn sum(&self, f: &[Self::Element], g: &[Self::Element]) -> Dense<Self::Element> {
        let entry = |pair: EitherOrBoth<&Self::Element>| match pair {
            EitherOrBoth::Both(a, b) => self.add(a, b),
            EitherOrBoth::Left(a) | EitherOrBoth::Right(a) => a.clone(),
        };
        self.trimmed(f.iter().zip_longest(g).map(entry).collect())
    }

    fn difference(&self, f: &[Self::Element], g: &[Self::Element]) -> Dense<Self::Element> {
        let entry = |pair: EitherOrBoth<&Self::Element>| match pair {
            EitherOrBoth::Both(a, b) => self.sub(a, b),
            EitherOrBoth::Left(a) => a.clone(),
            EitherOrBoth::Right(b) => self.neg(b),
        };
        self.trimmed(f.iter().zip_longest(g).map(entry).collect())
    }

    fn scaled(&self, f: &[Self::Element], scalar: &Self::Element) -> Dense<Self::Element> {
        self.trimmed(f.iter().map(|a| self.mul(a, scalar)).collect())
    }

    /// One coefficient of a product.
    #[inline]
    fn product_at(&self, f: &[Self::Element], g: &[Self::Element], degree: usize) -> Self::Element {
        let (start, end) = ((degree + 1).saturating_sub(g.len()), f.len().min(degree + 1));
        if start < end { self.convolution(&f[start..end], &g[degree + 1 - end..=degree - start]) } else { self.zero() }
    }

    fn product(&self, f: &[Self::Element], g: &[Self::Element]) -> Dense<Self::Element> {
        self.trimmed((0..(f.len() + g.len()).saturating_sub(1)).map(|degree| self.product_at(f, g, degree)).collect())
    }

    fn product_of<'a>(&self, factors: impl IntoIterator<Item = &'a Dense<Self::Element>>) -> Dense<Self::Element> {
        factors.into_iter().fold(vec![self.one()], |product, factor| self.product(&product, factor))
    }

    /// The divisor is monic, here and wherever there is a modulus.
    fn quotient(&self, f: &[Self::Element], divisor: &[Self::Element]) -> Dense<Self::Element> {
        let degree = divisor.len() - 1;
        let mut quotient = f.get(degree..).unwrap_or_default().to_vec();
        for i in (0..quotient.len()).rev() {
            let known = degree.min(quotient.len() - 1 - i);
            let excess = self.convolution(&quotient[i + 1..][..known], &divisor[degree - known..degree]);
            quotient[i] = self.sub(&quotient[i], &excess);
        }
        quotient
    }

    /// What is left of `f`, given its `quotient`.
    fn rest(&self, f: &[Self::Element], divisor: &[Self::Element], quotient: &[Self::Element]) -> Dense<Self::Element> {
        let low = f.iter().take(divisor.len() - 1).enumerate();
        self.trimmed(low.map(|(degree, a)| self.sub(a, &self.product_at(quotient, divisor, degree))).collect())
    }

    fn remainder(&self, f: &[Self::Element], divisor: &[Self::Element]) -> Dense<Self::Element> {
        self.rest(f, divisor, &self.quotient(f, divisor))
    }

    fn product_modulo(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
        modulus: &[Self::Element],
    ) -> Dense<Self::Element> {
        self.remainder(&self.product(f, g), modulus)
    }

    fn power_modulo(&self, f: &[Self::Element], exponent: u64, modulus: &[Self::Element]) -> Dense<Self::Element> {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![self.one()], |power, bit| {
            let square = self.product_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 { self.product_modulo(&square, f, modulus) } else { square }
        })
    }

    fn derivative(&self, f: &[Self::Element]) -> Dense<Self::Element> {
        self.trimmed(f.iter().zip(0..).skip(1).map(|(a, degree)| self.mul(a, &self.integer(degree))).collect())
    }

    fn value(&self, f: &[Self::Element], point: &Self::Element) -> Self::Element {
        f.iter().rev().fold(self.zero(), |value, a| self.add(&self.mul(&value, point), a))
    }

    /// The first `length` coefficients of f(x + point).
    fn shifted(&self, f: &[Self::Element], point: &Self::Element, length: usize) -> Dense<Self::Element> {
        let mut f = f.to_vec();
        for done in 0..length.min(f.len()) {
            for i in (done + 1..f.len()).rev() {
                f[i - 1] = self.add(&f[i - 1], &self.mul(&f[i], point));
            }
        }
        f.truncate(length);
        self.trimmed(f)
    }

    /// This and what follows are for fields.
    fn monic(&self, f: &[Self::Element]) -> Dense<Self::Element> {
        f.last().and_then(|last| self.inverse(last)).map_or_else(Vec::new, |inverse| self.scaled(f, &inverse))
    }

    fn gcd(&self, f: &[Self::Element], g: &[Self::Element]) -> Dense<Self::Element> {
        let (mut f, mut g) = (self.monic(f), self.monic(g));
        while !g.is_empty() {
            let remainder = self.monic(&self.remainder(&f, &g));
            f = std::mem::replace(&mut g, remainder);
        }
        f
    }

    fn is_separable(&self, f: &[Self::Element]) -> bool {
        self.gcd(f, &self.derivative(f)).len() == 1
    }

    fn inverse_modulo(&self, f: &[Self::Element], modulus: &[Self::Element]) -> Option<Dense<Self::Element>> {
        // Each remainder is its multiplier times f.
        let (mut previous, mut previous_multiplier) = (modulus.to_vec(), Vec::new());
        let (mut remainder, mut multiplier) = (self.remainder(f, modulus), vec![self.one()]);
        loop {
            let inverse = self.inverse(remainder.last()?)?;
            let (divisor, scaled) = (self.scaled(&remainder, &inverse), self.scaled(&multiplier, &inverse));
            if divisor.len() == 1 {
                return Some(scaled);
            }
            let quotient = self.quotient(&previous, &divisor);
            remainder = self.rest(&previous, &divisor, &quotient);
            multiplier = self.difference(&previous_multiplier, &self.product(&quotient, &scaled));
            (previous, previous_multiplier) = (divisor, scaled);
        }
    }

    /// For each of the distinct `nodes`, the polynomial that is one there and zero at the others.
    fn lagrange_basis(&self, nodes: &[Self::Element]) -> impl Iterator<Item = Dense<Self::Element>> {
        let root = |node: &Self::Element| [self.neg(node), self.one()];
        let all = nodes.iter().fold(vec![self.one()], |product, node| self.product(&product, &root(node)));
        nodes.iter().map(move |node| {
            let others = self.quotient(&all, &root(node));
            self.scaled(&others, &self.inverse(&self.value(&others, node)).expect("the nodes are distinct"))
        })
    }
}

impl Univariate for Ground {}
