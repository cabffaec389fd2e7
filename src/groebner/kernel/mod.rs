//! The inner loops of row reduction, on sixteen rows at once.
//!
//! In a prime field an entry is a signed 64-bit accumulator that is only congruent to its value. It is *settled*
//! when it has been brought to about half of p in size; only then may it serve as a multiplier. In an extension
//! field an entry is always the element itself.

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use crate::arith::{Domain, FiniteField};

pub const LANES: usize = 16;

/// One column of sixteen interleaved rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes([i64; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);
}

/// A row of a panel, with the index of the settled column that multiplies it.
pub struct Multiple<'a> {
    pub source: usize,
    pub coefficients: &'a [u32],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Vector(x86::Level),
}

impl Instructions {
    /// Those that this processor has, best last.
    fn available() -> impl Iterator<Item = Self> {
        let all = std::iter::once(Self::Portable);
        #[cfg(target_arch = "x86_64")]
        let all = all.chain(x86::Level::available().map(Self::Vector));
        all
    }
}

#[derive(Clone, Copy, Debug)]
struct Modulus {
    p: i64,
    reciprocal: f64,
    /// 2^32 modulo p, nearest to zero: an accumulator is *folded* by adding this times its high half to its low half.
    /// Below 2^16 there is none, since no matrix has enough rows to overflow an accumulator.
    fold: Option<i64>,
}

#[derive(Clone, Debug)]
pub struct Kernel {
    field: FiniteField,
    modulus: Modulus,
    /// How many rows of a panel are added between two folds.
    depth: usize,
    instructions: Instructions,
}

/// More rows than this at a time, with their multipliers, would not stay in the first-level cache.
const MAX_DEPTH: usize = 32;

impl Kernel {
    pub fn new(field: &FiniteField) -> Self {
        Self::with(field, Instructions::available().last().unwrap_or(Instructions::Portable))
    }

    fn with(field: &FiniteField, instructions: Instructions) -> Self {
        let p = i64::from(field.characteristic());
        let fold = ((1 << 32) + p / 2) % p - p / 2;
        // A folded accumulator is at most 2^31 |fold| + 2^32 in size. A coefficient is below p, and a settled
        // multiplier exceeds p / 2 only by the rounding error of its quotient. So the depth is at least 2.
        let room = i64::MAX - (fold.abs() << 31) - (1 << 32);
        let depth = (room / (p * (p / 2 + (p >> 16) + 1))).min(MAX_DEPTH as i64) as usize;
        let modulus = Modulus { p, reciprocal: 1.0 / p as f64, fold: (p >> 16 != 0).then_some(fold) };
        Self { field: field.clone(), modulus, depth, instructions }
    }

    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// Adds to the column `columns[j]`, for each j, the sum over the panel of multiplier times j-th coefficient.
    /// The columns are distinct, and no source is among them.
    #[inline]
    pub fn add_panel(&self, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
        if !self.field.is_prime_field() {
            return portable::add_panel_in_extension(&self.field, lanes, columns, panel);
        }
        for rows in panel.chunks(self.depth) {
            match self.instructions {
                Instructions::Portable => portable::add_panel(self.modulus, lanes, columns, rows),
                #[cfg(target_arch = "x86_64")]
                Instructions::Vector(level) => level.add_panel(self.modulus, lanes, columns, rows),
            }
        }
    }

    /// Replaces the entries by their settled negatives, and tells whether any is not zero.
    #[inline]
    pub fn settle_negated(&self, lanes: &mut Lanes) -> bool {
        if !self.field.is_prime_field() {
            lanes.0 = lanes.0.map(|entry| self.field.neg(&(entry as u32)).into());
            return *lanes != Lanes::ZERO;
        }
        match self.instructions {
            Instructions::Portable => portable::settle_negated(self.modulus, lanes),
            #[cfg(target_arch = "x86_64")]
            Instructions::Vector(level) => level.settle_negated(self.modulus, lanes),
        }
    }

    /// A settled column with the given elements.
    #[inline]
    pub fn lanes(&self, mut element: impl FnMut(usize) -> u32) -> Lanes {
        let half = if self.field.is_prime_field() { self.modulus.p / 2 } else { i64::MAX };
        Lanes(std::array::from_fn(|lane| {
            let entry = i64::from(element(lane));
            entry - if entry > half { self.modulus.p } else { 0 }
        }))
    }

    #[inline]
    pub fn element(&self, lanes: &Lanes, lane: usize) -> u32 {
        let entry = lanes.0[lane];
        if self.field.is_prime_field() { self.residue(self.modulus.settle(entry)) } else { entry as u32 }
    }

    #[inline]
    pub fn elements(&self, lanes: &Lanes) -> [u32; LANES] {
        if !self.field.is_prime_field() {
            return lanes.0.map(|entry| entry as u32);
        }
        let mut negated = *lanes;
        self.settle_negated(&mut negated);
        negated.0.map(|entry| self.residue(-entry as i32))
    }

    /// The rows in the given lanes of a block, each on its own.
    pub fn rows(&self, block: &[Lanes], lanes: &[usize]) -> Vec<Vec<u32>> {
        let columns: Vec<[u32; LANES]> = block.iter().map(|column| self.elements(column)).collect();
        lanes.iter().map(|&lane| columns.iter().map(|column| column[lane]).collect()).collect()
    }

    #[inline]
    fn residue(&self, settled: i32) -> u32 {
        (settled + (settled >> 31 & self.modulus.p as i32)) as u32
    }
}

impl Modulus {
    /// Subtracts the nearest multiple of p. The quotient is below 2^47, so a double finds it to well within one, and
    /// the remainder is small enough to be computed in the low 32 bits alone.
    #[inline(always)]
    fn settle(self, entry: i64) -> i32 {
        // Adding 1.5 * 2^52 rounds to an integer, and leaves it in the low bits of the mantissa.
        const ROUNDER: f64 = 6_755_399_441_055_744.0;
        let quotient = (entry as f64 * self.reciprocal + ROUNDER).to_bits() as i32;
        (entry as i32).wrapping_sub(quotient.wrapping_mul(self.p as i32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;

    /// Adds a panel many times over, in the kernel and element by element.
    fn check(kernel: &Kernel, rows: usize, width: usize, mut draw: impl FnMut(bool) -> u32) {
        let field = kernel.field();
        let multipliers: Vec<[u32; LANES]> = (0..rows).map(|_| [(); LANES].map(|()| draw(true))).collect();
        let coefficients: Vec<Vec<u32>> = (0..rows).map(|_| (0..width).map(|_| draw(false)).collect()).collect();
        let columns: Vec<u32> = (0..width).map(|j| (rows + 2 * j) as u32).collect();
        let mut lanes: Vec<Lanes> = multipliers.iter().map(|column| kernel.lanes(|lane| column[lane])).collect();
        lanes.resize(rows + 2 * width, Lanes::ZERO);
        let panel: Vec<Multiple> =
            coefficients.iter().enumerate().map(|(source, coefficients)| Multiple { source, coefficients }).collect();
        (0..20).for_each(|_| kernel.add_panel(&mut lanes, &columns, &panel));
        for (j, &column) in columns.iter().enumerate() {
            let sum = |lane: usize| {
                (0..rows).fold(0, |s, i| field.add(&s, &field.mul(&multipliers[i][lane], &coefficients[i][j])))
            };
            let expected: [u32; LANES] = std::array::from_fn(|lane| field.mul(&sum(lane), &field.integer(20)));
            let column = &mut lanes[column as usize];
            assert_eq!((kernel.elements(column), kernel.element(column, 5)), (expected, expected[5]), "{kernel:?}");
            assert_eq!(kernel.settle_negated(column), expected != [0; LANES]);
            assert_eq!(kernel.elements(column), expected.map(|entry| field.neg(&entry)));
        }
    }

    #[test]
    fn every_kernel_agrees_with_the_field() {
        let mut control = Control::seeded(2);
        let primes = [2, 3, 32749, 32771, 65521, 65537, 1073741827, 1717986953, 2147483647].map(FiniteField::prime);
        for field in primes.into_iter().chain([FiniteField::for_random_choices(7)]) {
            for kernel in Instructions::available().map(|instructions| Kernel::with(&field, instructions)) {
                for (rows, width) in [(1, 1), (1, 9), (3, 4), (17, 7), (70, 10), (9, 75), (32, 129)] {
                    check(&kernel, rows, width, |_| field.random(control.random()));
                    // The largest products, of each sign.
                    let (half, top) = (field.order() / 2, field.order() - 1);
                    check(&kernel, rows, width, |is_multiplier| if is_multiplier { half } else { top });
                    check(&kernel, rows, width, |is_multiplier| if is_multiplier { half } else { 0 });
                    check(&kernel, rows, width, |is_multiplier| if is_multiplier { top.min(half + 1) } else { top });
                }
            }
        }
    }
}
