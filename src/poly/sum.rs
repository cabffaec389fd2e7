//! A polynomial under construction. Terms arrive in any order and are collected in a hash table, so that a sum or
//! a product costs one look-up for each term and one sort at the end.

use std::sync::Arc;

use itertools::Itertools;

use super::monomial::MAX_DEGREE;
use super::{Poll, Polynomial, Ring, size};
use crate::arith::{Domain, Ground};
use crate::error::{Error, Result};

pub struct Sum<K: Domain = Ground> {
    ring: Arc<Ring<K>>,
    /// Open addressing. A slot holds the index of a term plus one, or zero.
    slots: Vec<u32>,
    hashes: Vec<u64>,
    exponents: Vec<u32>,
    coefficients: Vec<K::Element>,
}

/// So many terms are sorted between two polls.
const RUN: usize = 1 << 16;

/// Linear in the exponents, so that the hash of a product is the sum of the hashes.
fn hash(monomial: &[u32]) -> u64 {
    let mut key: u64 = 0x9e37_79b9_7f4a_7c15;
    monomial.iter().fold(0, |hash, &exponent| {
        key = key.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
        key.wrapping_mul(exponent.into()).wrapping_add(hash)
    })
}

impl<K: Domain> Sum<K> {
    pub fn new(ring: &Arc<Ring<K>>) -> Self {
        Self::with_capacity(ring, 8)
    }

    pub fn with_capacity(ring: &Arc<Ring<K>>, terms: usize) -> Self {
        Self {
            ring: ring.clone(),
            slots: vec![0; (2 * terms + 2).next_power_of_two()],
            hashes: Vec::with_capacity(terms),
            exponents: Vec::with_capacity(terms * ring.variable_count()),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// The number of monomials met so far, cancelled or not.
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    pub fn add_term(&mut self, coefficient: K::Element, monomial: &[u32]) {
        self.insert(coefficient, hash(monomial), monomial.iter().copied());
    }

    pub fn add(&mut self, f: &Polynomial<K>) {
        f.terms().for_each(|term| self.add_term(term.coefficient.clone(), term.monomial));
    }

    pub fn add_scaled(&mut self, scalar: &K::Element, f: &Polynomial<K>) {
        f.terms().for_each(|term| self.add_term(f.domain().mul(scalar, term.coefficient), term.monomial));
    }

    pub fn add_product(&mut self, f: &Polynomial<K>, g: &Polynomial<K>) -> Result<()> {
        self.add_product_with(f, g, &())
    }

    pub fn add_product_with(&mut self, f: &Polynomial<K>, g: &Polynomial<K>, control: &impl Poll) -> Result<()> {
        if f.total_degree() + g.total_degree() > MAX_DEGREE {
            return Err(Error::ExponentOverflow);
        }
        let bits = (f.coefficient_bits() + g.coefficient_bits()) as f64;
        size::check(1.0, 0, bits)?;
        let (short, long) = if f.term_count() <= g.term_count() { (f, g) } else { (g, f) };
        let hashes: Vec<u64> = long.terms().map(|term| hash(term.monomial)).collect();
        for left in short.terms() {
            let shift = hash(left.monomial);
            for (right, hash) in long.terms().zip(&hashes) {
                control.poll()?;
                let monomial = left.monomial.iter().zip(right.monomial).map(|(a, b)| a + b);
                self.insert(f.domain().mul(left.coefficient, right.coefficient), shift.wrapping_add(*hash), monomial);
            }
            size::check(self.hashes.len() as f64, self.ring.variable_count(), bits)?;
        }
        Ok(())
    }

    pub fn finish(self) -> Polynomial<K> {
        self.finish_with(&()).expect("nothing stops this sort")
    }

    pub fn finish_with(self, control: &impl Poll) -> Result<Polynomial<K>> {
        let Self { ring, exponents, mut coefficients, .. } = self;
        let (domain, width) = (ring.domain(), ring.variable_count());
        let monomial = |index: usize| &exponents[index * width..][..width];
        let mut kept: Vec<usize> = (0..coefficients.len()).filter(|&i| !domain.is_zero(&coefficients[i])).collect();
        let descending = |&a: &usize, &b: &usize| ring.order().compare(monomial(b), monomial(a));
        for run in kept.chunks_mut(RUN) {
            control.poll()?;
            // Terms tend to arrive in a few sorted stretches, which the stable sort exploits.
            run.sort_by(descending);
        }
        if kept.len() > RUN {
            let merged = kept.chunks(RUN).kmerge_by(|a: &&usize, b: &&usize| descending(a, b).is_lt());
            kept = merged.map(|&index| control.poll().map(|()| index)).collect::<Result<_>>()?;
        }
        let mut sorted = Vec::with_capacity(kept.len() * width);
        kept.iter().for_each(|&index| sorted.extend_from_slice(monomial(index)));
        let coefficients = kept.iter().map(|&i| std::mem::replace(&mut coefficients[i], domain.zero())).collect();
        Ok(Polynomial::from_sorted(ring, sorted, coefficients))
    }

    #[inline]
    fn insert(&mut self, coefficient: K::Element, hash: u64, monomial: impl Iterator<Item = u32> + Clone) {
        let width = self.ring.variable_count();
        let mut slot = self.home(hash);
        while let Some(index) = (self.slots[slot] as usize).checked_sub(1) {
            let stored = &self.exponents[index * width..][..width];
            // No early exit, so that the comparison compiles to vector code.
            if self.hashes[index] == hash && stored.iter().zip(monomial.clone()).fold(0, |d, (a, b)| d | (a ^ b)) == 0 {
                self.coefficients[index] = self.ring.domain().add(&self.coefficients[index], &coefficient);
                return;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.hashes.push(hash);
        self.exponents.extend(monomial);
        self.coefficients.push(coefficient);
        self.slots[slot] = self.hashes.len() as u32;
        if 2 * self.hashes.len() > self.slots.len() {
            self.grow();
        }
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (hash >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 4 * self.slots.len()];
        for (index, &hash) in (1..).zip(&self.hashes) {
            let mut slot = self.home(hash);
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = index;
        }
    }
}
