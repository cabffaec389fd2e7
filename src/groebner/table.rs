//! A table that numbers packed monomials in the order in which they are first seen.

pub struct Table {
    words: usize,
    monomials: Vec<u64>,
    /// Open addressing, at most a quarter full. A slot holds a number plus one, or zero.
    slots: Vec<u32>,
    count: u32,
}

/// Multiplicative hashing, which leaves its result in the high bits.
#[inline(always)]
fn hash(monomial: impl Iterator<Item = u64>) -> u64 {
    monomial.fold(0, |hash: u64, word| (hash.rotate_left(26) ^ word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

impl Table {
    pub fn new(words: usize) -> Self {
        Self { words, monomials: Vec::new(), slots: vec![0; 256], count: 0 }
    }

    pub fn len(&self) -> u32 {
        self.count
    }

    #[inline]
    pub fn monomial(&self, number: u32) -> &[u64] {
        &self.monomials[number as usize * self.words..][..self.words]
    }

    pub fn insert(&mut self, monomial: &[u64]) -> u32 {
        self.intern(self.words, monomial.iter().copied())
    }

    pub fn insert_quotient(&mut self, multiple: &[u64], divisor: &[u64]) -> u32 {
        self.intern(self.words, multiple.iter().zip(divisor).map(|(a, b)| a - b))
    }

    /// Writes the numbers of the products of `multiplier` with `monomials`, which are laid end to end.
    pub fn insert_products(&mut self, multiplier: &[u64], monomials: &[u64], numbers: &mut [u32]) {
        // This is the inner loop of symbolic preprocessing. A constant length lets the compiler unroll it.
        match self.words {
            1 => self.products(1, multiplier, monomials, numbers),
            2 => self.products(2, multiplier, monomials, numbers),
            3 => self.products(3, multiplier, monomials, numbers),
            words => self.products(words, multiplier, monomials, numbers),
        }
    }

    #[inline(always)]
    fn products(&mut self, words: usize, multiplier: &[u64], monomials: &[u64], numbers: &mut [u32]) {
        let multiplier = &multiplier[..words];
        for (monomial, number) in monomials.chunks_exact(words).zip(numbers) {
            *number = self.intern(words, (0..words).map(|i| monomial[i] + multiplier[i]));
        }
    }

    #[inline(always)]
    fn intern(&mut self, words: usize, monomial: impl Iterator<Item = u64> + Clone) -> u32 {
        let mut slot = self.home(hash(monomial.clone()));
        while let Some(number) = self.slots[slot].checked_sub(1) {
            let stored = &self.monomials[number as usize * words..][..words];
            if stored.iter().zip(monomial.clone()).all(|(&a, b)| a == b) {
                return number;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.monomials.extend(monomial);
        self.count += 1;
        self.slots[slot] = self.count;
        if 4 * self.count as usize > self.slots.len() {
            self.grow();
        }
        self.count - 1
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 4 * self.slots.len()];
        for number in 0..self.count {
            let mut slot = self.home(hash(self.monomial(number).iter().copied()));
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = number + 1;
        }
    }
}
