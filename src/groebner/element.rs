//! Polynomials as F4 stores them: monic, packed, and sharing their monomials.
//!
//! The rows of one echelon form have nearly the same monomials, so they keep a single list of them. Multiples of such
//! rows by one monomial then share their columns in later matrices: the products are looked up once, and the rows
//! are applied together as a dense panel.

use std::sync::Arc;

use super::packing::Packing;
use crate::arith::{Domain, FiniteField};
use crate::error::{Error, Result};
use crate::poly::monomial::MAX_DEGREE;
use crate::poly::{Polynomial, Ring};

#[derive(Clone, Debug)]
pub struct Element {
    pub lead: Box<[u64]>,
    /// Packed monomials in descending order. The last of them belong to `tail`.
    pub support: Arc<[u64]>,
    /// The coefficients after the leading one. Some may be zero.
    pub tail: Vec<u32>,
}

impl Element {
    /// The monic multiple of a polynomial, which must not be zero.
    pub fn new(f: &Polynomial<FiniteField>, packing: &Packing) -> Result<Self> {
        let field = f.domain();
        let scale = field.inverse(f.term(0).coefficient).expect("a leading coefficient is not zero");
        let mut monomials = Vec::with_capacity(f.term_count() * packing.words());
        f.terms().try_for_each(|term| packing.pack(term.monomial, &mut monomials))?;
        let (lead, support) = monomials.split_at(packing.words());
        let tail = f.terms().skip(1).map(|term| field.mul(term.coefficient, &scale)).collect();
        Ok(Self { lead: lead.into(), support: support.into(), tail })
    }

    pub fn terms(&self) -> impl Iterator<Item = (&[u64], u32)> {
        let words = self.lead.len();
        let monomials = self.support[self.support.len() - self.tail.len() * words..].chunks_exact(words);
        std::iter::once((&*self.lead, 1)).chain(monomials.zip(self.tail.iter().copied()))
    }
}

/// The polynomial with the given terms, which come in descending order.
pub fn unpack<'a>(
    ring: &Arc<Ring<FiniteField>>,
    packing: &Packing,
    terms: impl Iterator<Item = (&'a [u64], u32)>,
) -> Result<Polynomial<FiniteField>> {
    let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
    for (monomial, coefficient) in terms.filter(|(_, coefficient)| *coefficient != 0) {
        let start = exponents.len();
        exponents.extend(packing.exponents(monomial));
        if exponents[start..].iter().copied().map(u64::from).sum::<u64>() > MAX_DEGREE.into() {
            return Err(Error::ExponentOverflow);
        }
        coefficients.push(coefficient);
    }
    Ok(Polynomial::from_sorted(ring.clone(), exponents, coefficients))
}

/// A row of an echelon form: a one in column `pivot`, and then `entries` in the columns that follow it.
pub struct EchelonRow {
    pub pivot: usize,
    pub entries: Vec<u32>,
}

/// A support is shared only by rows that fill at least this percentage of their part of it.
const LEAST_FILL: usize = 60;

/// How many of the latest supports a row is tried against.
const CANDIDATES: usize = 24;

/// Turns rows into elements, given the monomial of each column. The densest rows found the supports.
pub fn from_rows<'a>(rows: &[EchelonRow], monomial: impl Fn(usize) -> &'a [u64]) -> Vec<Element> {
    let count = |row: &EchelonRow| row.entries.iter().filter(|&&entry| entry != 0).count();
    let mut rows: Vec<(&EchelonRow, usize)> = rows.iter().map(|row| (row, count(row))).collect();
    rows.sort_by_key(|&(_, terms)| std::cmp::Reverse(terms));
    let mut supports: Vec<(Vec<usize>, Arc<[u64]>)> = Vec::new();
    let element = |(row, terms): (&EchelonRow, usize)| {
        let offset = row.pivot + 1;
        let first = offset + row.entries.iter().position(|&entry| entry != 0).unwrap_or(row.entries.len());
        let tail_on = |columns: &[usize]| {
            let columns = &columns[columns.partition_point(|&column| column < first)..];
            if columns.len() < terms || columns.len() * LEAST_FILL > terms * 100 {
                return None;
            }
            let tail: Vec<u32> = columns.iter().map(|&column| row.entries[column - offset]).collect();
            (tail.iter().filter(|&&entry| entry != 0).count() == terms).then_some(tail)
        };
        let mut candidates = supports.iter().rev().take(CANDIDATES);
        let shared = candidates.find_map(|(columns, support)| Some((tail_on(columns)?, support.clone())));
        let (tail, support) = shared.unwrap_or_else(|| {
            let entries = (offset..).zip(row.entries.iter().copied());
            let (columns, tail): (Vec<usize>, Vec<u32>) = entries.filter(|(_, entry)| *entry != 0).unzip();
            let mut support = Vec::with_capacity(terms * monomial(row.pivot).len());
            columns.iter().for_each(|&column| support.extend_from_slice(monomial(column)));
            let support: Arc<[u64]> = support.into();
            supports.push((columns, support.clone()));
            (tail, support)
        });
        Element { lead: monomial(row.pivot).into(), support, tail }
    };
    rows.into_iter().map(element).collect()
}
