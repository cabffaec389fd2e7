//! Segre and CSM classes.

use criterion::Criterion;

use crate::measure;

const SURFACE: &str = "ideal(4*x_1*x_2*x_3*x_4 - x_0^3*x_1, x_0*x_1*x_3*x_4 - x_2^3*x_3)";

pub fn run(criterion: &mut Criterion) {
    let cases = [
        ("segre/p2xp3", 11, "minors(2, matrix{{x_0..x_3}, {x_4..x_7}, {x_8..x_11}})", "segre I"),
        ("segre/normal-curve-8", 8, "minors(2, matrix{{x_0..x_7}, {x_1..x_8}})", "segre I"),
        ("csm/singular-surface", 4, SURFACE, "csm I"),
        ("csm/singular-surface-by-helmer", 4, SURFACE, "csm(I, Strategy => InclusionExclusion)"),
        ("csm/p2xp2", 8, "minors(2, matrix{{x_0..x_2}, {x_3..x_5}, {x_6..x_8}})", "csm I"),
        ("csm/3x4-rank-2", 11, "minors(3, matrix{{x_0..x_3}, {x_4..x_7}, {x_8..x_11}})", "csm I"),
        ("csm/secant-of-sextic", 6, "minors(3, matrix{{x_0..x_4}, {x_1..x_5}, {x_2..x_6}})", "csm I"),
        ("csm/3x4-rank-2-in-p6", 6, "minors(3, matrix table(3, 4, (i, j) -> random(1, R)))", "csm I"),
        ("csm/nodal-quintic", 4, "ideal det matrix table(5, 5, (i, j) -> random(1, R))", "csm I"),
        ("csm/four-quadrics", 7, "ideal apply(4, i -> random(2, R))", "csm I"),
    ];
    for (name, dimension, ideal, code) in cases {
        measure(criterion, name, &format!("R = ZZ/32749[x_0..x_{dimension}]; I = {ideal}"), code);
    }
}
