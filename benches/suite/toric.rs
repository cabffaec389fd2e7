//! CSM classes of toric varieties. Each run builds its variety afresh, and with it the Chow ring.

use criterion::Criterion;

use crate::measure;

/// P^3 after 196 weighted blow-ups of fixed points and invariant curves.
const SUBDIVIDED: &str = "X = toricProjectiveSpace 3;
    while #rays X < 200 do (
        cones := orbits(X, random 2);
        c := cones#(random(#cones));
        X = toricBlowup(c, X, sum(c, i -> random(1, 3) * (rays X)#i)));
    (V, C) = (rays X, max X)";

/// A polytope with about 200 facets, and few simple vertices: the hull of 102 points on a paraboloid.
const POLYTOPE: &str = "points = apply(102, i -> (random(-99, 99), random(-99, 99)));
    X = normalToricVariety matrix{apply(points, (x, y) -> x), apply(points, (x, y) -> y), apply(points, (x, y) -> x^2 + y^2)};
    (V, C) = (rays X, max X)";

pub fn run(criterion: &mut Criterion) {
    let cases = [
        ("p60", "", "toricCSM toricProjectiveSpace 60"),
        ("weighted-p40", "", "toricCSM weightedProjectiveSpace toList(1..41)"),
        ("eight-p3", "P = toricProjectiveSpace 3", "toricCSM(P ** P ** P ** P ** P ** P ** P ** P)"),
        ("singular-threefold-200", SUBDIVIDED, "toricCSM normalToricVariety(V, C)"),
        ("polytope-200", POLYTOPE, "toricCSM normalToricVariety(V, C)"),
        ("triangulated-polytope-200", POLYTOPE, "toricCSM makeSimplicial normalToricVariety(V, C)"),
        ("projectivity-200", SUBDIVIDED, "isProjective normalToricVariety(V, C)"),
    ];
    for (name, setup, code) in cases {
        measure(criterion, &format!("toric/{name}"), setup, code);
    }
}
