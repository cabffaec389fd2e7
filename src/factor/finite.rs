//! Factors in one variable over a finite field: by multiplicity (Yun, 1976), by degree, and then apart (Cantor and
//! Zassenhaus, 1981).

use std::cell::OnceCell;

use super::Power;
use super::dense::{Dense, Univariate};
use super::field::Galois;
use crate::arith::Domain;
use crate::control::Control;
use crate::error::Result;

/// The products of the factors of each multiplicity. In characteristic p the multiplicities are taken modulo p, and
/// what is missing from the product of the powers has derivative zero.
pub fn by_multiplicity(field: &Galois, f: &[u64]) -> Vec<Power<Dense>> {
    let f = field.monic(f);
    let derivative = field.derivative(&f);
    let repeated = field.gcd(&f, &derivative);
    let (mut rest, mut weighted) = (field.quotient(&f, &repeated), field.quotient(&derivative, &repeated));
    let (mut parts, mut exponent) = (Vec::new(), 0);
    while rest.len() > 1 {
        exponent += 1;
        weighted = field.difference(&weighted, &field.derivative(&rest));
        let base = field.gcd(&rest, &weighted);
        if base.len() > 1 {
            (rest, weighted) = (field.quotient(&rest, &base), field.quotient(&weighted, &base));
            parts.push(Power { base, exponent });
        }
    }
    parts
}

/// The q-th power map modulo a polynomial. It is linear, and its matrix pays from the second use on.
struct Frobenius<'a> {
    field: &'a Galois,
    modulus: Dense,
    /// The image of the variable.
    first: Dense,
    /// Row i holds the i-th coefficients of the images of the monomials, the highest first.
    matrix: OnceCell<Vec<Vec<u64>>>,
}

impl Frobenius<'_> {
    fn apply(&self, f: &[u64], control: &Control) -> Result<Dense> {
        control.check()?;
        let (field, degree) = (self.field, self.modulus.len() - 1);
        if f == [0, 1] {
            return Ok(self.first.clone());
        }
        if self.matrix.get().is_none() {
            let (mut matrix, mut power) = (vec![vec![0; degree]; degree], vec![1]);
            for column in (0..degree).rev() {
                control.check()?;
                matrix.iter_mut().zip(&power).for_each(|(row, &entry)| row[column] = entry);
                power = field.product_modulo(&power, &self.first, &self.modulus);
            }
            self.matrix.get_or_init(|| matrix);
        }
        let rows = self.matrix.get().into_iter().flatten();
        Ok(field.trimmed(rows.map(|row| field.convolution(f, &row[degree - f.len()..])).collect()))
    }
}

/// The product of the irreducible factors of one degree.
struct Layer {
    product: Dense,
    degree: usize,
}

/// A square-free polynomial, factored far enough to know the degrees of its factors.
pub struct Layers<'a> {
    frobenius: Frobenius<'a>,
    layers: Vec<Layer>,
}

impl<'a> Layers<'a> {
    pub fn new(field: &'a Galois, f: &[u64], control: &Control) -> Result<Self> {
        let mut rest = field.monic(f);
        let first = field.power_modulo(&[0, 1], field.order(), &rest);
        let frobenius = Frobenius { field, modulus: rest.clone(), first, matrix: OnceCell::new() };
        let (mut layers, mut power, mut degree) = (Vec::new(), vec![0, 1], 1);
        while 2 * degree < rest.len() {
            power = frobenius.apply(&power, control)?;
            let product = field.gcd(&field.difference(&power, &[0, 1]), &rest);
            if product.len() > 1 {
                rest = field.quotient(&rest, &product);
                layers.push(Layer { product, degree });
            }
            degree += 1;
        }
        if rest.len() > 1 {
            layers.push(Layer { degree: rest.len() - 1, product: rest });
        }
        Ok(Self { frobenius, layers })
    }

    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.layers.iter().flat_map(|layer| std::iter::repeat_n(layer.degree, (layer.product.len() - 1) / layer.degree))
    }

    /// The monic irreducible factors.
    pub fn factors(&self, control: &mut Control) -> Result<Vec<Dense>> {
        let field = self.frobenius.field;
        let mut factors = Vec::new();
        for layer in &self.layers {
            let mut pending = vec![layer.product.clone()];
            while let Some(f) = pending.pop() {
                if f.len() - 1 == layer.degree {
                    factors.push(f);
                    continue;
                }
                let half = field.gcd(&f, &self.vanishing_on_half(&f, layer.degree, control)?);
                pending.extend([field.quotient(&f, &half), half].into_iter().filter(|part| part.len() > 1));
            }
        }
        Ok(factors)
    }

    /// A polynomial that each factor of `f`, all of one `degree`, divides with probability about one half.
    fn vanishing_on_half(&self, f: &[u64], degree: usize, control: &mut Control) -> Result<Dense> {
        control.check()?;
        let field = self.frobenius.field;
        let mut conjugate = field.trimmed((1..f.len()).map(|_| field.random(control.random())).collect());
        let mut trace = conjugate.clone();
        for _ in 1..degree {
            conjugate = field.remainder(&self.frobenius.apply(&conjugate, control)?, f);
            trace = field.sum(&trace, &conjugate);
        }
        Ok(match field.characteristic() {
            2 => (1..field.degree())
                .fold(trace.clone(), |sum, _| field.sum(&field.product_modulo(&sum, &sum, f), &trace)),
            _ => field.difference(&field.power_modulo(&trace, field.order() / 2, f), &[1]),
        })
    }
}

/// The degrees that a proper factor of a polynomial could have, given how its images factor (Musser, 1978).
pub struct DegreeSieve {
    possible: Vec<bool>,
}

impl DegreeSieve {
    pub fn new(degree: usize) -> Self {
        Self { possible: (0..=degree).map(|d| 0 < d && d < degree).collect() }
    }

    /// Takes in the degrees of the irreducible factors of an image that has the full degree.
    pub fn sift(&mut self, degrees: impl Iterator<Item = usize>) {
        let mut sums: Vec<bool> = (0..self.possible.len()).map(|d| d == 0).collect();
        for degree in degrees {
            (degree..sums.len()).rev().for_each(|d| sums[d] |= sums[d - degree]);
        }
        self.possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
    }

    pub fn proves_irreducible(&self) -> bool {
        !self.possible.contains(&true)
    }
}
