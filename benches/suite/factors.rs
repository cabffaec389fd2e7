//! Factorisation, radicals and components.

use criterion::Criterion;

use crate::measure;

const SYMMETRIC: &str = "det matrix table(4, 4, (i, j) -> x_(4*min(i, j) + max(i, j)))";
const ADJACENT_MINORS: &str = "apply(5, i -> x_i*x_(i + 7) - x_(i + 1)*x_(i + 6))";
const PERMANENTS: &str = "flatten table(subsets(3, 2), subsets(3, 2), \
                          (r, c) -> x_(3*r#0 + c#0)*x_(3*r#1 + c#1) + x_(3*r#0 + c#1)*x_(3*r#1 + c#0))";
const CYCLIC: &str = "append(apply(4, k -> sum(5, i -> product(k + 1, j -> x_((i + j) % 5)))), product gens R - 1)";

pub fn run(criterion: &mut Criterion) {
    let polynomials = [
        ("irreducible-quintic", 4, "random(5, R)".to_string()),
        ("symmetric-determinant", 15, SYMMETRIC.into()),
        ("two-determinants", 15, format!("({SYMMETRIC}) * det matrix table(4, 4, (i, j) -> x_(4*i + j))")),
        ("braid-7", 6, "product(subsets(gens R, 2), s -> s#0 - s#1)".into()),
        ("30-planes", 3, "product(30, i -> random(1, R))".into()),
        ("three-quartics", 3, "product(3, i -> random(4, R) + random(3, R) + 1)".into()),
        ("cyclotomic-240", 0, "x_0^240 - 1".into()),
    ];
    for (name, last, polynomial) in polynomials {
        measure(criterion, &format!("factor/{name}"), &format!("R = QQ[x_0..x_{last}]; f = {polynomial}"), "factor f");
    }
    let ideals = [("adjacent-minors", 11, ADJACENT_MINORS), ("permanents", 8, PERMANENTS), ("cyclic-5", 4, CYCLIC)];
    for (name, last, generators) in ideals {
        let setup = format!("R = QQ[x_0..x_{last}]; L = {generators}");
        for function in ["minimalPrimes", "radical"] {
            measure(criterion, &format!("{function}/{name}"), &setup, &format!("{function} ideal L"));
        }
    }
}
