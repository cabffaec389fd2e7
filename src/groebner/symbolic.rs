//! Symbolic preprocessing: from the rows to be reduced, find a reducer for every monomial that has one, and lay out
//! the matrix.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::element::Element;
use super::matrix::{Matrix, Panel, PanelRow};
use super::table::Table;
use crate::control::Control;
use crate::error::{Error, Result};

pub struct Preprocessor<'a> {
    basis: &'a Basis,
    monomials: Table,
    multipliers: Table,
    /// For each monomial, whether some reducer leads with it. Missing entries are false.
    is_pivot: Vec<bool>,
    /// The leading monomial of each row to be reduced.
    targets: Vec<u32>,
    rows: Vec<Row<'a>>,
    bundles: Vec<Bundle>,
    /// By the address of the support and the number of the multiplier.
    bundle_index: FxHashMap<(*const u64, u32), usize>,
    /// The monomials of all the bundles.
    entries: Vec<u32>,
}

/// The product of one support with one monomial, shared by the rows that are made of the two.
struct Bundle {
    /// Its place among the entries. Rows use a final part of their support, so it is filled from the end.
    filled: Range<usize>,
}

struct Row<'a> {
    bundle: usize,
    role: Role,
    tail: &'a [u32],
}

#[derive(Clone, Copy)]
enum Role {
    Reducer { monomial: u32 },
    Target { index: u32 },
}

impl<'a> Preprocessor<'a> {
    pub fn new(basis: &'a Basis) -> Self {
        Self {
            basis,
            monomials: Table::new(basis.packing.words()),
            multipliers: Table::new(basis.packing.words()),
            is_pivot: Vec::new(),
            targets: Vec::new(),
            rows: Vec::new(),
            bundles: Vec::new(),
            bundle_index: FxHashMap::default(),
            entries: Vec::new(),
        }
    }

    /// Adds, as a row to be reduced, the multiple of `element` that leads with `lead`.
    pub fn add_target(&mut self, element: &'a Element, lead: &[u64]) {
        let (monomial, index) = (self.monomials.insert(lead), self.targets.len() as u32);
        self.targets.push(monomial);
        self.add_row(element, monomial, Role::Target { index });
    }

    /// Makes a multiple of `element` the reducer of `lead`, which has none yet.
    pub fn add_reducer(&mut self, element: &'a Element, lead: &[u64]) {
        let monomial = self.monomials.insert(lead);
        self.add_row(element, monomial, Role::Reducer { monomial });
    }

    fn add_row(&mut self, element: &'a Element, lead: u32, role: Role) {
        let words = self.basis.packing.words();
        let multiplier = self.multipliers.insert_quotient(self.monomials.monomial(lead), &element.lead);
        let bundle = *self.bundle_index.entry((element.support.as_ptr(), multiplier)).or_insert_with(|| {
            let end = self.entries.len() + element.support.len() / words;
            self.entries.resize(end, 0);
            self.bundles.push(Bundle { filled: end..end });
            self.bundles.len() - 1
        });
        let filled = &mut self.bundles[bundle].filled;
        let missing = filled.end - element.tail.len()..filled.start;
        if !missing.is_empty() {
            filled.start = missing.start;
            let monomials = &element.support[element.support.len() - element.tail.len() * words..];
            self.monomials.insert_products(
                self.multipliers.monomial(multiplier),
                monomials,
                &mut self.entries[missing],
            );
        }
        self.is_pivot.resize(self.monomials.len() as usize, false);
        self.is_pivot[lead as usize] |= matches!(role, Role::Reducer { .. });
        self.rows.push(Row { bundle, role, tail: &element.tail });
    }

    pub fn finish(mut self, control: &Control) -> Result<Matrix<'a>> {
        let mut monomial = 0;
        while monomial < self.monomials.len() {
            control.check()?;
            let packed = self.monomials.monomial(monomial);
            if self.basis.packing.has_overflowed(packed) {
                return Err(Error::ExponentOverflow);
            }
            if !self.is_pivot[monomial as usize]
                && let Some(reducer) = self.basis.reducer(packed)
            {
                self.add_row(reducer, monomial, Role::Reducer { monomial });
            }
            monomial += 1;
        }
        Ok(self.into_matrix())
    }

    /// The monomials in descending order.
    fn sorted_monomials(&self) -> Vec<u32> {
        let (packing, table) = (&self.basis.packing, &self.monomials);
        let mut keyed: Vec<(u128, u32)> = (0..table.len()).map(|m| (packing.sort_key(table.monomial(m)), m)).collect();
        keyed.sort_unstable_by(|(a, m), (b, n)| {
            b.cmp(a).then_with(|| packing.compare(table.monomial(*n), table.monomial(*m)))
        });
        keyed.into_iter().map(|(_, monomial)| monomial).collect()
    }

    fn into_matrix(mut self) -> Matrix<'a> {
        let sorted = self.sorted_monomials();
        let mut column_of = vec![0; sorted.len()];
        (0..).zip(&sorted).for_each(|(column, &monomial)| column_of[monomial as usize] = column);
        for bundle in &self.bundles {
            self.entries[bundle.filled.clone()].iter_mut().for_each(|entry| *entry = column_of[*entry as usize]);
        }

        // In a bundle the longer rows start earlier. Each stretch between two starts is a panel of the rows so far.
        self.rows.sort_unstable_by_key(|row| (row.bundle, std::cmp::Reverse(row.tail.len())));
        let mut panels = Vec::with_capacity(self.bundles.len());
        let mut first = 0;
        for rows in self.rows.chunk_by(|a, b| a.bundle == b.bundle) {
            let end = self.bundles[rows[0].bundle].filled.end;
            for (index, row) in rows.iter().enumerate() {
                let (remaining, next) = (row.tail.len(), rows.get(index + 1).map_or(0, |row| row.tail.len()));
                if remaining > next {
                    let (entries, rows) = (end - remaining..end - next, first..first + index + 1);
                    panels.push(Panel { first_column: self.entries[entries.start], entries, rows, remaining });
                }
            }
            first += rows.len();
        }
        panels.sort_unstable_by_key(|panel| panel.first_column);

        let source = |role: Role| match role {
            Role::Reducer { monomial } => column_of[monomial as usize],
            Role::Target { index } => sorted.len() as u32 + index,
        };
        let is_free = |monomial: &&u32| !self.is_pivot[**monomial as usize];
        Matrix {
            rows: self.rows.iter().map(|row| PanelRow { source: source(row.role), tail: row.tail }).collect(),
            panels,
            entries: self.entries,
            target_leads: self.targets.iter().map(|&monomial| column_of[monomial as usize]).collect(),
            is_pivot: sorted.iter().map(|&monomial| self.is_pivot[monomial as usize]).collect(),
            free: sorted.iter().filter(is_free).copied().collect(),
            monomials: self.monomials,
        }
    }
}
