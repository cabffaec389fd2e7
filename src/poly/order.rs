//! Monomial orders. Each is a list of linear criteria, tried in turn until one tells two monomials apart.

use std::cmp::Ordering;

use super::monomial::{total_degree, weight};

/// A part of an order, as Macaulay2 writes it. `GRevLex` and `Lex` take the next so many variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// Compares weights first, and takes no variables. Missing weights are zero.
    Weights(Vec<u32>),
    GRevLex(usize),
    Lex(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// The monomial of greater weight is the greater.
    Weight(Vec<u32>),
    /// The monomial with more of this variable is the greater.
    More(usize),
    /// The monomial with less of this variable is the greater.
    Less(usize),
}

/// A well-order. Each variable has exactly one criterion of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonomialOrder {
    criteria: Vec<Criterion>,
    /// Plain graded reverse lexicographic order, which is compared directly.
    is_standard: bool,
}

impl MonomialOrder {
    /// The variables that `blocks` leave over form a last `GRevLex` block. `GRevLex` grades by the positive `weights`.
    pub(super) fn new(blocks: &[Block], weights: &[u32]) -> Self {
        let count = weights.len();
        let mut criteria = Vec::new();
        let mut start: usize = 0;
        for block in blocks.iter().chain([&Block::GRevLex(count)]) {
            let end = match block {
                Block::Weights(_) => start,
                Block::GRevLex(size) | Block::Lex(size) => start.saturating_add(*size).min(count),
            };
            match block {
                Block::Weights(given) => {
                    criteria.push(Criterion::Weight((0..count).map(|i| given.get(i).copied().unwrap_or(0)).collect()));
                }
                Block::GRevLex(_) if start < end => {
                    let own = |i: usize| if (start..end).contains(&i) { weights[i] } else { 0 };
                    criteria.push(Criterion::Weight((0..count).map(own).collect()));
                    criteria.extend((start..end).rev().map(Criterion::Less));
                }
                _ => criteria.extend((start..end).map(Criterion::More)),
            }
            start = end;
        }
        let is_standard = criteria.len() == count + 1
            && criteria[0] == Criterion::Weight(vec![1; count])
            && criteria[1..].iter().cloned().eq((0..count).rev().map(Criterion::Less));
        Self { criteria, is_standard }
    }

    /// The order on one more variable, which only breaks ties.
    pub(super) fn with_tie_breaker(&self, variable: usize) -> Self {
        let padded = self.criteria.iter().map(|criterion| match criterion {
            Criterion::Weight(weights) => Criterion::Weight([weights, &[0][..]].concat()),
            other => other.clone(),
        });
        Self { criteria: padded.chain([Criterion::More(variable)]).collect(), is_standard: false }
    }

    /// Blocks that give this order, and take all the variables.
    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        for criterion in &self.criteria {
            match (criterion, blocks.last_mut()) {
                (Criterion::Less(_), Some(Block::GRevLex(size))) | (Criterion::More(_), Some(Block::Lex(size))) => {
                    *size += 1
                }
                (Criterion::Less(_), Some(weights)) => *weights = Block::GRevLex(1),
                (Criterion::Weight(weights), _) => blocks.push(Block::Weights(weights.clone())),
                _ => blocks.push(Block::Lex(1)),
            }
        }
        blocks
    }

    pub fn criteria(&self) -> &[Criterion] {
        &self.criteria
    }

    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        if self.is_standard {
            return total_degree(a).cmp(&total_degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()));
        }
        let by = |criterion: &Criterion| match criterion {
            Criterion::Weight(weights) => weight(a, weights).cmp(&weight(b, weights)),
            Criterion::More(i) => a[*i].cmp(&b[*i]),
            Criterion::Less(i) => b[*i].cmp(&a[*i]),
        };
        self.criteria.iter().map(by).find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    }
}
