//! Polar classes. An ideal remembers what is known about it, so each run makes a new one.

use criterion::Criterion;

use crate::measure;

const P2XP2: &str = "minors(2, genericMatrix(R, x_0, 3, 3))";

pub fn run(criterion: &mut Criterion) {
    let cases = [
        ("degrees/p2xp2", 8, P2XP2, "polarDegrees I"),
        ("degrees/grassmannian-2-5", 9, "pfaffians(4, genericSkewMatrix(R, x_0, 5))", "polarDegrees I"),
        ("degrees/symmetric-4-rank-2", 9, "minors(3, genericSymmetricMatrix(R, x_0, 4))", "polarDegrees I"),
        ("degrees/calabi-yau-223", 6, "ideal(random(2, R), random(2, R), random(3, R))", "polarDegrees I"),
        ("degrees/p1xp2-by-minors", 5, "minors(2, genericMatrix(R, x_0, 2, 3))", "polarDegrees(I, Strategy => Minors)"),
        ("chern-numbers/p2xp2", 8, P2XP2, "chernNumbers I"),
        ("riemann-roch/p2xp2", 8, P2XP2, "riemannRoch(I, {I + ideal(x_0..x_2), I + ideal(x_0, x_3, x_6)})"),
        ("dual/p2xp2", 8, P2XP2, "dualVariety I"),
        ("ml-degree/determinant", 8, "ideal det genericMatrix(R, x_0, 3, 3)", "mlDegree I"),
    ];
    for (name, dimension, ideal, code) in cases {
        let setup = format!("R = ZZ/32749[x_0..x_{dimension}]; equations = ({ideal})_*");
        measure(criterion, &format!("polar/{name}"), &setup, &format!("I = ideal equations; {code}"));
    }
}
