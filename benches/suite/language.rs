//! The evaluator and the core library.

use criterion::Criterion;

use crate::measure;

pub fn run(criterion: &mut Criterion) {
    for (name, code) in [
        ("language/integers", "s = 0; for i from 1 to 10^6 do s = s + i % 7"),
        ("language/fractions", "for i from 1 to 10^6 do i/7 + 2/3"),
        ("language/harmonic", "s = 0; for i from 1 to 20000 do s = s + 1/i"),
        ("language/sort", "sort apply(10^5, i -> i^2 % 10007);"),
        ("language/tables", "T = new MutableHashTable; scan(10^5, i -> T#(i % 1000, i % 7) = i)"),
        ("language/subsets", "number(subsets(18, 9), s -> even sum s)"),
    ] {
        measure(criterion, name, "", code);
    }
}
