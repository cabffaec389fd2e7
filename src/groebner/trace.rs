//! A run of F4, learnt modulo one prime and replayed modulo others (Traverso, "Groebner trace algorithms", 1988).
//!
//! The trace keeps the layout of each matrix that gave something new. A replay handles no pair and no monomial, and
//! skips the rounds that reduced to zero: it is linear algebra alone.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::element::{EchelonRow, Element};
use super::f4::{F4, Scope};
use super::kernel::Kernel;
use super::matrix::{Matrix, Workspace};
use super::packing::Packing;
use super::{GroebnerBasis, linear_algebra};
use crate::arith::FiniteField;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Ring};

/// What a computation that takes several Groebner bases does about their traces.
pub enum Tape<'a> {
    Off,
    Learning(Vec<Trace>),
    Replaying(std::slice::Iter<'a, Trace>),
}

pub struct Trace {
    generators: Vec<Element>,
    rounds: Vec<Round>,
    basis: Basis,
}

/// Elements are numbered as they come: the generators, and then the basis.
#[derive(Default)]
pub struct Recorder {
    /// The number of each element, by the address of its tail.
    numbers: FxHashMap<usize, usize>,
    generators: Vec<Element>,
    count: usize,
    rounds: Vec<Round>,
}

struct Round {
    layout: Matrix<'static>,
    /// For each row, the number of the element that it is a multiple of.
    elements: Vec<usize>,
    /// For each new element, the free columns of its terms.
    found: Vec<Vec<u32>>,
}

/// The error of a computation that goes differently modulo its prime than it does over QQ.
pub fn unlucky() -> Error {
    Error::Doubt("too many primes were unlucky".into())
}

impl Tape<'_> {
    pub fn basis(
        &mut self,
        ring: &Arc<Ring<FiniteField>>,
        generators: &[Polynomial<FiniteField>],
        scope: Scope,
        control: &mut Control,
    ) -> Result<GroebnerBasis> {
        let basis = match self {
            Self::Off => return GroebnerBasis::within(ring, generators, scope, control),
            Self::Learning(traces) => {
                let learn = |packing| F4::new(ring, packing, scope).learn(generators, control);
                let (basis, Recorder { generators, rounds, .. }) = Packing::widening(ring.order(), learn)?;
                traces.push(Trace { generators, rounds, basis: basis.clone() });
                basis
            }
            Self::Replaying(traces) => traces.next().ok_or_else(unlucky)?.replay(ring, generators, control)?,
        };
        Ok(GroebnerBasis { ring: ring.clone(), basis })
    }
}

impl Recorder {
    pub fn new<'a>(generators: impl Iterator<Item = &'a Element>) -> Self {
        let mut recorder = Self::default();
        for generator in generators {
            recorder.number(generator);
            recorder.generators.push(generator.clone());
        }
        recorder
    }

    /// An address may be that of a generator that is gone, or common to all the empty tails: neither does harm.
    fn number(&mut self, element: &Element) {
        self.numbers.insert(element.tail.as_ptr().addr(), self.count);
        self.count += 1;
    }

    /// `found` is in the order in which it joins the basis.
    pub fn record(&mut self, matrix: &Matrix<'_>, found: &[Element]) {
        if found.is_empty() {
            return;
        }
        let columns = |element: &Element| {
            let mut free = 0..matrix.free_count() as u32;
            let mut column = |monomial: &[u64]| free.find(|&column| matrix.free_monomial(column as usize) == monomial);
            element.terms().map(|(monomial, _)| column(monomial).expect("a new element lies in free columns")).collect()
        };
        let elements = matrix.rows.iter().map(|row| self.numbers[&row.tail.as_ptr().addr()]).collect();
        let layout = matrix.with_tails(std::iter::repeat(&[][..]));
        self.rounds.push(Round { layout, elements, found: found.iter().map(columns).collect() });
        found.iter().for_each(|element| self.number(element));
    }
}

impl Trace {
    fn replay(
        &self,
        ring: &Ring<FiniteField>,
        generators: &[Polynomial<FiniteField>],
        control: &mut Control,
    ) -> Result<Basis> {
        let generators: Vec<&Polynomial<FiniteField>> = generators.iter().filter(|f| !f.is_zero()).collect();
        let has_ring = self.basis.packing.variable_count() == ring.variable_count();
        if !has_ring || generators.len() != self.generators.len() {
            return Err(unlucky());
        }
        let mut tails: Vec<Vec<u32>> = Vec::new();
        for (generator, learnt) in generators.into_iter().zip(&self.generators) {
            let packed = Element::new(generator, &self.basis.packing).ok();
            tails.push(
                packed.filter(|f| f.lead == learnt.lead && f.support == learnt.support).ok_or_else(unlucky)?.tail,
            );
        }
        let (kernel, mut workspace) = (Kernel::new(ring.domain()), Workspace::default());
        for round in &self.rounds {
            let matrix = round.layout.with_tails(round.elements.iter().map(|&number| &tails[number][..]));
            let mut rows = linear_algebra::echelon_form(&matrix, &kernel, &mut workspace, control)?;
            rows.sort_unstable_by_key(|row| row.pivot);
            if !rows.iter().map(|row| row.pivot).eq(round.found.iter().map(|columns| columns[0] as usize)) {
                return Err(unlucky());
            }
            for (row, columns) in rows.iter().zip(&round.found) {
                tails.push(tail_on(row, &columns[1..]).ok_or_else(unlucky)?);
            }
        }
        Ok(self.basis.with_tails(tails.drain(self.generators.len()..)))
    }
}

/// The entries of a row in some columns, provided that it has no others.
fn tail_on(row: &EchelonRow, columns: &[u32]) -> Option<Vec<u32>> {
    let tail: Vec<u32> = columns.iter().map(|&column| row.entries[column as usize - row.pivot - 1]).collect();
    let count = |entries: &[u32]| entries.iter().filter(|&&entry| entry != 0).count();
    (count(&tail) == count(&row.entries)).then_some(tail)
}
