//! An action of the multiplicative group on P^n, with distinct weights, that preserves a given ideal.
//!
//! In the given coordinates it is read off the exponents. In others it is hidden, but the linear vector fields that
//! preserve the ideal are the solutions of a linear system, and the eigenvectors of a general one are the coordinates
//! to use. That search is only a guide: the weights are then found exactly, from the exponents.

use indexmap::IndexMap;
use itertools::Itertools;

use crate::arith::linear::Span;
use crate::arith::{Domain, FiniteField, Ground, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{self, Galois, Univariate};
use crate::groebner::GroebnerBasis;
use crate::ideal::{Finite, Reduction};
use crate::poly::{Polynomial, Ring, RingMap, Sum};

pub struct Action {
    /// One for each coordinate, all different.
    pub weights: Vec<Rational>,
    /// Generators of the ideal, each of one weight.
    pub generators: Vec<Finite>,
}

/// With fewer variables, counting is faster than the search. With more, the linear system has too many unknowns.
const VARIABLES_TO_SEARCH: std::ops::RangeInclusive<usize> = 10..=40;

/// In a smaller field, eigenvalues coincide by chance.
const LEAST_ORDER: u32 = 1 << 10;

/// A linear map, by its rows.
type Endomorphism = Vec<Vec<u32>>;

/// `ideal` is homogeneous, over a prime field. Not finding an action proves nothing.
pub fn find(ideal: &Reduction, control: &mut Control) -> Result<Option<Action>> {
    let ring = &ideal.ring;
    let visible = diagonal_action(ideal, &ideal.polynomials, control)?;
    if visible.is_some() || !VARIABLES_TO_SEARCH.contains(&ring.variable_count()) || ring.domain().order() < LEAST_ORDER
    {
        return Ok(visible);
    }
    let fields = vector_fields(ideal, control)?;
    let Some(eigenvectors) = eigenbasis(ring, &fields, control)? else { return Ok(None) };
    let coordinate = |i: usize| ring.linear_form(eigenvectors.iter().map(|vector| vector[i]));
    let change = RingMap::new(ring.clone(), (0..ring.variable_count()).map(coordinate).collect());
    diagonal_action(
        ideal,
        &ideal.polynomials.iter().map(|f| change.apply(f)).collect::<Result<Vec<Finite>>>()?,
        control,
    )
}

/// The rows of a reduced echelon form are homogeneous for every grading that their span is.
fn diagonal_action(ideal: &Reduction, generators: &[Finite], control: &mut Control) -> Result<Option<Action>> {
    let (ring, count) = (&ideal.ring, ideal.ring.variable_count());
    let mut rows: Vec<Finite> = Vec::new();
    for f in generators {
        control.check()?;
        let clear = |f: &Finite, row: &Finite| f - &row.scale(&f.coefficient(row.term(0).monomial));
        let rest = rows.iter().fold(f.clone(), |f, row| clear(&f, row));
        let Some(inverse) = rest.leading_term().and_then(|term| ring.domain().inverse(term.coefficient)) else {
            continue;
        };
        let row = rest.scale(&inverse);
        rows.iter_mut().for_each(|earlier| *earlier = clear(earlier, &row));
        rows.push(row);
    }
    let mut differences = Span::new(Ground::Rationals, count);
    for (a, b) in rows.iter().flat_map(|f| f.terms().map(|term| term.monomial).tuple_windows()) {
        control.check()?;
        differences.insert(a.iter().zip(b).map(|(&a, &b)| (i64::from(a) - i64::from(b)).into()).collect());
        // Only the degree is left.
        if differences.rank() + 1 == count {
            return Ok(None);
        }
    }
    let mut weights = vec![Rational::ZERO; count];
    for grading in differences.kernel() {
        let scalar = Rational::from(i64::from(FiniteField::prime(i32::MAX as u32).random(control.random())));
        weights.iter_mut().zip(&grading).for_each(|(weight, own)| *weight = &*weight + &(&scalar * own));
    }
    Ok(weights.iter().all_unique().then_some(Action { weights, generators: rows }))
}

/// A basis of the matrices A, flattened, for which the derivative along A x maps the ideal into itself. General
/// elements of the ideal are tried until they bring no new condition.
fn vector_fields(ideal: &Reduction, control: &mut Control) -> Result<Vec<Vec<u32>>> {
    let (ring, field, count) = (&ideal.ring, ideal.ring.domain(), ideal.ring.variable_count());
    let degree = ideal.polynomials.iter().map(Finite::total_degree).max().unwrap_or(0);
    let basis = GroebnerBasis::up_to_degree(ring, &ideal.polynomials, degree.into(), control)?;
    let (variables, mut conditions) = (ring.variables(), Span::new(field.clone(), count * count));
    loop {
        let mut general = Sum::new(ring);
        ideal.polynomials.iter().for_each(|f| general.add_scaled(&field.random(control.random()), f));
        let general = general.finish();
        let partials: Vec<Finite> = (0..count).map(|i| general.derivative(i)).collect();
        let images = partials.iter().cartesian_product(&variables).map(|(partial, x)| partial.times(x));
        let remainders = basis.normal_forms(&images.collect::<Result<Vec<Finite>>>()?, control)?;
        let mut by_monomial: IndexMap<&[u32], Vec<u32>> = IndexMap::new();
        for (unknown, term) in remainders.iter().enumerate().flat_map(|(k, f)| f.terms().map(move |term| (k, term))) {
            by_monomial.entry(term.monomial).or_insert_with(|| vec![0; count * count])[unknown] = *term.coefficient;
        }
        let known = conditions.rank();
        for condition in by_monomial.into_values() {
            control.check()?;
            conditions.insert(condition);
            // Only the Euler field is left.
            if conditions.rank() + 1 == count * count {
                return Ok(Vec::new());
            }
        }
        if conditions.rank() == known {
            return Ok(conditions.kernel());
        }
    }
}

/// The eigenvectors of a combination of `fields` whose eigenvalues are distinct and in the prime field. One in as
/// many as the Weyl group has elements is such, so the patience grows with the cost of counting instead.
fn eigenbasis(ring: &Ring<FiniteField>, fields: &[Vec<u32>], control: &mut Control) -> Result<Option<Vec<Vec<u32>>>> {
    const MOST_REPEATED: usize = 8;
    let (field, count, p) = (ring.domain(), ring.variable_count(), ring.domain().characteristic());
    let (galois, mut repeated) = (Galois::prime(p), 0);
    for attempt in 0..1 << (count - 2).min(18) {
        control.check()?;
        let mut entries = vec![0; count * count];
        for own in fields {
            let scalar = field.random(control.random());
            entries.iter_mut().zip(own).for_each(|(entry, own)| *entry = field.add(entry, &field.mul(&scalar, own)));
        }
        let matrix: Endomorphism = entries.chunks(count).map(<[u32]>::to_vec).collect();
        let polynomial = minimal_polynomial(field, &matrix, control);
        if polynomial.len() <= count || !galois.is_separable(&polynomial) {
            repeated += 1;
            if repeated > MOST_REPEATED + attempt / 2 {
                break;
            }
        } else if galois.power_modulo(&[0, 1], p.into(), &polynomial) == [0, 1] {
            let line = Ring::anonymous(Ground::Modular(p), 1);
            let terms = polynomial.iter().zip(0..).map(|(&c, power)| line.term((c as i64).into(), vec![power]));
            let factors = factor::factor(&terms.fold(line.zero(), |sum, term| &sum + &term), control)?;
            let residue = |f: &Polynomial, power: u32| field.element(&f.coefficient(&[power]));
            let eigenvector = |linear: &Polynomial| {
                let shift = field.divide(&residue(linear, 0)?, &residue(linear, 1)?)?;
                let mut shifted = matrix.clone();
                shifted.iter_mut().enumerate().for_each(|(i, row)| row[i] = field.add(&row[i], &shift));
                Span::of(field.clone(), count, shifted).kernel().pop()
            };
            return Ok(factors.bases().map(eigenvector).collect());
        }
    }
    Ok(None)
}

/// That of a random vector, monic, with the constant coefficient first.
fn minimal_polynomial(field: &FiniteField, matrix: &Endomorphism, control: &mut Control) -> Vec<u64> {
    let count = matrix.len();
    let dot =
        |row: &[u32], vector: &[u32]| row.iter().zip(vector).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b)));
    let first: Vec<u32> = (0..count).map(|_| field.random(control.random())).collect();
    let iterates =
        std::iter::successors(Some(first), |vector| Some(matrix.iter().map(|row| dot(row, vector)).collect()));
    let iterates: Vec<Vec<u32>> = iterates.take(count + 1).collect();
    let coordinates = (0..count).map(|i| iterates.iter().map(|vector| vector[i]).collect());
    let relation = Span::of(field.clone(), count + 1, coordinates).kernel().swap_remove(0);
    Galois::prime(field.characteristic()).trimmed(relation.into_iter().map(u64::from).collect())
}
