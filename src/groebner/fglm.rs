//! Change of order for finitely many solutions, by linear algebra in the quotient ring (Faugere, Gianni, Lazard and
//! Mora, "Efficient computation of zero-dimensional Groebner bases by change of ordering", 1993).

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::GroebnerBasis;
use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::Result;
use crate::poly::monomial::{divides, total_degree};
use crate::poly::{Polynomial, Ring, Sum};

/// The most solutions for which the dense matrices are set up. They then take about 1 GB.
const MAX_SOLUTIONS: usize = 1 << 13;

impl GroebnerBasis {
    /// The reduced basis, in the order of `ring`, of the elements of the ideal in some of the variables. There is
    /// none unless the solutions are few enough, and the field is prime.
    pub fn change_order(
        &self,
        ring: &Arc<Ring<FiniteField>>,
        variables: &[usize],
        control: &Control,
    ) -> Result<Option<Vec<Polynomial<FiniteField>>>> {
        let Some(mut algebra) = Algebra::new(self) else { return Ok(None) };
        let mut dependence = Dependence { field: ring.domain(), size: algebra.staircase.len(), rows: Vec::new() };
        // The new standard monomials, with their coordinates.
        let (mut standard, mut vectors): (Vec<Vec<u32>>, Vec<Vec<u32>>) = (Vec::new(), Vec::new());
        let mut basis: Vec<Polynomial<FiniteField>> = Vec::new();
        let mut candidates = vec![Candidate { monomial: vec![0; ring.variable_count()], factors: None }];
        while let Some(Candidate { monomial, factors }) = candidates.pop() {
            control.check()?;
            if basis.iter().any(|f| divides(f.term(0).monomial, &monomial)) {
                continue;
            }
            let vector = match factors {
                Some((variable, parent)) if parent > 0 => algebra.times(variable, &vectors[parent], control)?,
                _ => algebra.coordinates(std::slice::from_ref(&monomial), control)?.remove(0),
            };
            if let Some(relation) = dependence.insert(&vector) {
                let mut sum = Sum::new(ring);
                standard.iter().chain([&monomial]).zip(relation).for_each(|(monomial, c)| sum.add_term(c, monomial));
                basis.push(sum.finish());
                continue;
            }
            for &variable in variables {
                let multiple = times_variable(&monomial, variable);
                if let Err(place) =
                    candidates.binary_search_by(|other| ring.order().compare(&multiple, &other.monomial))
                {
                    candidates
                        .insert(place, Candidate { monomial: multiple, factors: Some((variable, standard.len())) });
                }
            }
            standard.push(monomial);
            vectors.push(vector);
        }
        Ok(Some(basis))
    }
}

struct Candidate {
    monomial: Vec<u32>,
    /// A variable, and the place of a standard monomial.
    factors: Option<(usize, usize)>,
}

fn times_variable(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut multiple = monomial.to_vec();
    multiple[variable] += 1;
    multiple
}

/// The quotient ring, as a vector space.
struct Algebra<'a> {
    basis: &'a GroebnerBasis,
    staircase: IndexSet<Vec<u32>, FxBuildHasher>,
    /// For each variable, once it is needed, its products with the staircase.
    products: Vec<Vec<Product>>,
}

enum Product {
    Standard(usize),
    Reduced(Vec<u32>),
}

impl<'a> Algebra<'a> {
    fn new(basis: &'a GroebnerBasis) -> Option<Self> {
        let (leads, count) = (basis.leading_monomials(), basis.ring.variable_count());
        let has_power = |variable: usize| leads.iter().any(|lead| lead[variable] == total_degree(lead));
        if !basis.ring.domain().is_prime_field() || !(0..count).all(has_power) {
            return None;
        }
        let is_standard = |monomial: &Vec<u32>| !leads.iter().any(|lead| divides(lead, monomial));
        let mut staircase: IndexSet<Vec<u32>, FxBuildHasher> =
            [vec![0; count]].into_iter().filter(is_standard).collect();
        let mut done = 0;
        while let Some(monomial) = staircase.get_index(done).cloned() {
            let last = monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
            staircase.extend((last..count).map(|variable| times_variable(&monomial, variable)).filter(is_standard));
            if staircase.len() > MAX_SOLUTIONS {
                return None;
            }
            done += 1;
        }
        Some(Self { basis, staircase, products: (0..count).map(|_| Vec::new()).collect() })
    }

    fn coordinates(&self, monomials: &[Vec<u32>], control: &Control) -> Result<Vec<Vec<u32>>> {
        let terms: Vec<Polynomial<FiniteField>> =
            monomials.iter().map(|m| self.basis.ring.term(1, m.clone())).collect();
        let vector = |form: Polynomial<FiniteField>| {
            let mut vector = vec![0; self.staircase.len()];
            for term in form.terms() {
                vector[self.staircase.get_index_of(term.monomial).expect("a normal form is standard")] =
                    *term.coefficient;
            }
            vector
        };
        Ok(self.basis.normal_forms(&terms, control)?.into_iter().map(vector).collect())
    }

    fn times(&mut self, variable: usize, vector: &[u32], control: &Control) -> Result<Vec<u32>> {
        if self.products[variable].is_empty() {
            let multiples = || self.staircase.iter().map(|monomial| times_variable(monomial, variable));
            let outside: Vec<Vec<u32>> = multiples().filter(|multiple| !self.staircase.contains(multiple)).collect();
            let mut reduced = self.coordinates(&outside, control)?.into_iter().map(Product::Reduced);
            let product =
                |m: Vec<u32>| self.staircase.get_index_of(&m).map(Product::Standard).or_else(|| reduced.next());
            self.products[variable] = multiples().filter_map(product).collect();
        }
        let field = self.basis.ring.domain();
        let mut sum = Accumulator::new(field, &[], vector.len());
        for (product, coefficient) in self.products[variable].iter().zip(vector) {
            match product {
                Product::Standard(place) => sum.subtract(field.neg(coefficient), *place, &[1]),
                Product::Reduced(row) => sum.subtract(field.neg(coefficient), 0, row),
            }
        }
        Ok(sum.finish())
    }
}

/// An echelon form whose rows go on to say how they were combined from the vectors.
struct Dependence<'a> {
    field: &'a FiniteField,
    size: usize,
    /// The pivot, and the entries from there on.
    rows: Vec<(usize, Vec<u32>)>,
}

impl Dependence<'_> {
    /// Adds an independent vector. For any other, gives the monic relation with those before it.
    fn insert(&mut self, vector: &[u32]) -> Option<Vec<u32>> {
        let mut sum = Accumulator::new(self.field, vector, self.size + self.rows.len());
        self.rows.iter().for_each(|(pivot, row)| sum.subtract(sum.entry(*pivot), *pivot, row));
        let mut row = sum.finish();
        row.push(1);
        let Some(pivot) = row[..self.size].iter().position(|&entry| entry != 0) else {
            return Some(row.split_off(self.size));
        };
        let inverse = self.field.inverse(&row[pivot]).expect("a pivot is not zero");
        self.rows.push((pivot, row[pivot..].iter().map(|entry| self.field.mul(entry, &inverse)).collect()));
        None
    }
}

/// A vector whose entries are kept below p^2, which takes no division.
struct Accumulator<'a> {
    field: &'a FiniteField,
    entries: Vec<i64>,
}

impl<'a> Accumulator<'a> {
    fn new(field: &'a FiniteField, start: &[u32], length: usize) -> Self {
        let entries = start.iter().map(|&entry| entry.into()).chain(std::iter::repeat(0)).take(length).collect();
        Self { field, entries }
    }

    fn subtract(&mut self, scalar: u32, offset: usize, row: &[u32]) {
        let square = i64::from(self.field.characteristic()).pow(2);
        if scalar != 0 {
            for (entry, &term) in self.entries[offset..].iter_mut().zip(row) {
                *entry -= (u64::from(scalar) * u64::from(term)) as i64;
                *entry += *entry >> 63 & square;
            }
        }
    }

    fn entry(&self, place: usize) -> u32 {
        self.field.reduce(self.entries[place] as u64)
    }

    fn finish(self) -> Vec<u32> {
        (0..self.entries.len()).map(|place| self.entry(place)).collect()
    }
}
