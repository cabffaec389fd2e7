//! Coordinates in which a maximal torus of a Lie algebra of matrices is diagonal, over a prime field.
//!
//! Only one random element in as many as the Weyl group has is split. But most have some rational eigenvector, and the
//! one with the smallest orbit is usually a highest weight vector, whose stabiliser still holds a split torus. A few
//! such steps lead down to a Borel subalgebra, where every element is split.

use crate::arith::linear::Span;
use crate::arith::{Domain, FiniteField, Ground};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{self, Galois, Univariate};
use crate::poly::{Polynomial, Ring};

pub type Vector = Vec<u32>;

/// A square matrix, row after row.
pub type Endomorphism = Vec<u32>;

/// A descent goes astray with probability below a half.
const DESCENTS: usize = 24;

/// So many elements in a row that lead no further end a descent.
const STALLS: usize = 12;

/// The eigenvectors of an element of the algebra, if one has distinct eigenvalues in the field.
pub fn split_basis(
    field: &FiniteField,
    algebra: &[Endomorphism],
    control: &mut Control,
) -> Result<Option<Vec<Vector>>> {
    // One dimension is taken by the scalars.
    let mut has_regular_elements = false;
    for _ in 0..if algebra.len() > 1 { DESCENTS } else { 0 } {
        let (mut algebra, mut stalls) = (algebra.to_vec(), 0);
        while stalls < STALLS {
            control.check()?;
            stalls += 1;
            let scalars: Vector = algebra.iter().map(|_| field.random(control.random())).collect();
            let element = combination(field, &scalars, &algebra);
            let Some(eigenvectors) = rational_eigenvectors(field, &element, control)? else { continue };
            if eigenvectors.len() == element.len().isqrt() {
                return Ok(Some(eigenvectors));
            }
            has_regular_elements = true;
            let stabilisers = eigenvectors.iter().map(|vector| stabiliser(field, &algebra, vector));
            if let Some(largest) = stabilisers.filter(|own| own.len() < algebra.len()).max_by_key(Vec::len) {
                algebra = largest.iter().map(|scalars| combination(field, scalars, &algebra)).collect();
                stalls = 0;
            }
        }
        if !has_regular_elements {
            break;
        }
    }
    Ok(None)
}

/// A basis of the combinations that keep the line of `vector`.
fn stabiliser(field: &FiniteField, algebra: &[Endomorphism], vector: &[u32]) -> Vec<Vector> {
    let line = Span::of(field.clone(), vector.len(), [vector.to_vec()]);
    let motions: Vec<Vector> = algebra.iter().map(|matrix| line.reduce(image(field, matrix, vector))).collect();
    relations(field, &motions)
}

/// Those whose eigenvalues lie in the field, provided that all the eigenvalues are distinct.
fn rational_eigenvectors(field: &FiniteField, matrix: &[u32], control: &mut Control) -> Result<Option<Vec<Vector>>> {
    let (count, p) = (matrix.len().isqrt(), field.characteristic());
    let first: Vector = (0..count).map(|_| field.random(control.random())).collect();
    let iterates = std::iter::successors(Some(first), |vector| Some(image(field, matrix, vector)));
    let iterates: Vec<Vector> = iterates.take(count + 1).collect();
    let galois = Galois::prime(p);
    let minimal = galois.trimmed(relations(field, &iterates)[0].iter().copied().map(u64::from).collect());
    if minimal.len() <= count || !galois.is_separable(&minimal) {
        return Ok(None);
    }
    let split = galois.gcd(&galois.difference(&galois.power_modulo(&[0, 1], p.into(), &minimal), &[0, 1]), &minimal);
    let line = Ring::anonymous(Ground::Modular(p), 1);
    let terms = split.iter().zip(0..).map(|(&c, power)| line.term((c as i64).into(), vec![power]));
    let factors = factor::factor(&terms.fold(line.zero(), |sum, term| &sum + &term), control)?;
    // The other factors of the minimal polynomial project the first vector on the eigenline.
    let eigenvector = |linear: &Polynomial| {
        let linear = [linear.coefficient(&[0]).residue(p)?, linear.coefficient(&[1]).residue(p)?].map(u64::from);
        let others: Vector = galois.quotient(&minimal, &galois.monic(&linear)).iter().map(|&c| c as u32).collect();
        Some(combination(field, &others, &iterates))
    };
    Ok(factors.bases().map(eigenvector).collect())
}

fn image(field: &FiniteField, matrix: &[u32], vector: &[u32]) -> Vector {
    let dot = |row: &[u32]| row.iter().zip(vector).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b)));
    matrix.chunks(vector.len()).map(dot).collect()
}

fn combination(field: &FiniteField, scalars: &[u32], vectors: &[Vector]) -> Vector {
    let mut sum = vec![0; vectors[0].len()];
    for (scalar, vector) in scalars.iter().zip(vectors).filter(|(scalar, _)| **scalar != 0) {
        sum.iter_mut().zip(vector).for_each(|(entry, own)| *entry = field.add(entry, &field.mul(scalar, own)));
    }
    sum
}

/// A basis of the linear relations, the shortest first.
fn relations(field: &FiniteField, vectors: &[Vector]) -> Vec<Vector> {
    let coordinates = (0..vectors[0].len()).map(|i| vectors.iter().map(|vector| vector[i]).collect());
    Span::of(field.clone(), vectors.len(), coordinates).kernel()
}
