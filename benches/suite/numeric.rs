//! Path tracking: two standard systems, and the systems behind classes.

use criterion::Criterion;

use crate::measure;

const CYCLIC: &str = "R = QQ[x_0..x_6];
    I = ideal apply(1..7, k -> if k == 7 then product gens R - 1 else sum(7, i -> product(k, j -> x_((i + j) % 7))))";

const KATSURA: &str = "R = QQ[x_0..x_10]; u = i -> if abs i > 10 then 0 else x_(abs i);
    I = ideal apply(10, m -> sum(-10..10, l -> u l * u(m - l)) - u m) + ideal(sum(-10..10, u) - 1)";

const SURFACE: &str = "R = QQ[x_0..x_4]; I = ideal(4*x_1*x_2*x_3*x_4 - x_0^3*x_1, x_0*x_1*x_3*x_4 - x_2^3*x_3)";

const SEGRE: &str = "R = QQ[x_0..x_11]; I = minors(2, matrix{{x_0..x_3}, {x_4..x_7}, {x_8..x_11}})";

pub fn run(criterion: &mut Criterion) {
    measure(criterion, "numeric/cyclic-7", CYCLIC, "assert(#solve I == 924)");
    measure(criterion, "numeric/katsura-11", KATSURA, "assert(#solve I == 1024)");
    measure(criterion, "numeric/csm-singular-surface", SURFACE, "csm(I, Solver => Numeric)");
    measure(criterion, "numeric/segre-p2xp3", SEGRE, "segre(I, Solver => Numeric)");
}
