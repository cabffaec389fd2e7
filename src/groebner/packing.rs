//! Monomials packed into machine words (Bachmann and Schoenemann, "Monomial representations for Groebner bases
//! computations", 1998).
//!
//! There is a field for each criterion of the order, most significant first. A product is then a sum of words, and
//! a comparison a comparison of words, once the fields of the reversed criteria are complemented. The top bit of
//! each field stays clear: it catches the borrow in a test of divisibility, and shows when a sum has overflowed.

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::poly::{Criterion, MonomialOrder, monomial};

#[derive(Clone, Debug)]
pub struct Packing {
    bits: u32,
    words: usize,
    /// The top bit of every field of a word.
    guards: u64,
    /// For each word, the fields in which less is greater.
    reversed: Vec<u64>,
    /// For each word, the fields that hold an exponent rather than a weight.
    exponent_fields: Vec<u64>,
    variables: Vec<Field>,
    weights: Vec<(Field, Vec<u32>)>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Field {
    word: usize,
    shift: u32,
}

/// A summary of a monomial's exponents: a divisor's bits are among those of its multiple.
pub type Mask = u64;

impl Packing {
    /// Runs `attempt` with wider and wider fields until its exponents fit.
    pub fn widening<T>(order: &MonomialOrder, mut attempt: impl FnMut(Packing) -> Result<T>) -> Result<T> {
        for bits in [8, 16, 32] {
            match attempt(Self::new(order, bits)) {
                Err(Error::ExponentOverflow) => continue,
                outcome => return outcome,
            }
        }
        Err(Error::ExponentOverflow)
    }

    fn new(order: &MonomialOrder, bits: u32) -> Self {
        let (criteria, per_word) = (order.criteria(), (u64::BITS / bits) as usize);
        let words = criteria.len().div_ceil(per_word).max(1);
        let ones = (1 << bits) - 1;
        let count = criteria.iter().filter(|criterion| !matches!(criterion, Criterion::Weight(_))).count();
        let mut packing = Self {
            bits,
            words,
            guards: (u64::MAX / ones) << (bits - 1),
            reversed: vec![0; words],
            exponent_fields: vec![0; words],
            variables: vec![Field::default(); count],
            weights: Vec::new(),
        };
        for (index, criterion) in criteria.iter().enumerate() {
            let field = Field { word: index / per_word, shift: u64::BITS - bits * (1 + index % per_word) as u32 };
            match criterion {
                Criterion::Weight(weights) => packing.weights.push((field, weights.clone())),
                Criterion::More(variable) | Criterion::Less(variable) => {
                    packing.variables[*variable] = field;
                    packing.exponent_fields[field.word] |= ones << field.shift;
                }
            }
            if let Criterion::Less(_) = criterion {
                packing.reversed[field.word] |= ones << field.shift;
            }
        }
        packing
    }

    pub fn bits(&self) -> u32 {
        self.bits
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// The length of a packed monomial.
    #[inline]
    pub fn words(&self) -> usize {
        self.words
    }

    /// Appends the packed monomial to `out`.
    pub fn pack(&self, monomial: &[u32], out: &mut Vec<u64>) -> Result<()> {
        let start = out.len();
        out.resize(start + self.words, 0);
        let exponents = self.variables.iter().zip(monomial).map(|(field, &exponent)| (field, exponent.into()));
        let weights = self.weights.iter().map(|(field, weights)| (field, monomial::weight(monomial, weights)));
        let mut all: u64 = 0;
        exponents.chain(weights).for_each(|(field, value): (&Field, u64)| {
            all |= value;
            out[start + field.word] |= value << field.shift;
        });
        if all >> (self.bits - 1) == 0 { Ok(()) } else { Err(Error::ExponentOverflow) }
    }

    #[inline]
    pub fn exponents(&self, packed: &[u64]) -> impl Iterator<Item = u32> {
        let ones = (1 << self.bits) - 1;
        self.variables.iter().map(move |field| (packed[field.word] >> field.shift & ones) as u32)
    }

    pub fn weight(&self, packed: &[u64], weights: &[u32]) -> u64 {
        self.exponents(packed).zip(weights).map(|(exponent, &weight)| u64::from(exponent) * u64::from(weight)).sum()
    }

    /// Each variable gets an equal share of the bits, and sets as many of them as its exponent says.
    pub fn mask(&self, packed: &[u64]) -> Mask {
        let share = (Mask::BITS / self.variables.len().max(1) as u32).clamp(1, 32);
        self.exponents(packed)
            .fold(0, |mask: Mask, exponent| mask.rotate_left(share) | ((1 << exponent.min(share)) - 1))
    }

    /// Whether a sum of two packed monomials has outgrown a field.
    #[inline]
    pub fn has_overflowed(&self, packed: &[u64]) -> bool {
        packed.iter().any(|word| word & self.guards != 0)
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let differing = a.iter().zip(b).zip(&self.reversed).find(|((a, b), _)| a != b);
        differing.map_or(Ordering::Equal, |((a, b), reversed)| (a ^ reversed).cmp(&(b ^ reversed)))
    }

    /// Two words whose order as a number agrees with the monomial order wherever they differ.
    #[inline]
    pub fn sort_key(&self, packed: &[u64]) -> u128 {
        let word = |index: usize| packed.get(index).map_or(0, |word| word ^ self.reversed[index]);
        u128::from(word(0)) << u64::BITS | u128::from(word(1))
    }

    #[inline]
    pub fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// The exponents of lcm(a, b) / b, word by word. The weights are left at zero.
    #[inline]
    pub fn excess(&self, a: &[u64], b: &[u64]) -> impl Iterator<Item = u64> {
        a.iter().zip(b).zip(&self.exponent_fields).map(|((a, b), exponent_fields)| {
            let difference = (a | self.guards) - b;
            let positive = difference & self.guards;
            difference & (positive - (positive >> (self.bits - 1))) & exponent_fields
        })
    }

    /// If the exponents are those of a single variable, fills its field in `marks`.
    #[inline]
    pub fn mark_if_variable(&self, exponents: &[u64], marks: &mut [u64]) {
        let units = self.guards >> (self.bits - 1);
        if exponents.iter().map(|word| word.count_ones()).sum::<u32>() == 1 {
            marks.iter_mut().zip(exponents).for_each(|(mark, word)| *mark |= (word & units) * ((1 << self.bits) - 1));
        }
    }

    /// Whether `multiple`, which both divide, is the least common multiple of `a` and `b`.
    pub fn is_lcm(&self, a: &[u64], b: &[u64], multiple: &[u64]) -> bool {
        self.excess(a, b).eq(self.excess(multiple, b))
    }

    pub fn lcm(&self, a: &[u64], b: &[u64]) -> Result<Box<[u64]>> {
        let exponents: Vec<u32> = self.exponents(a).zip(self.exponents(b)).map(|(a, b)| a.max(b)).collect();
        let mut lcm = Vec::with_capacity(self.words);
        self.pack(&exponents, &mut lcm)?;
        Ok(lcm.into())
    }
}
