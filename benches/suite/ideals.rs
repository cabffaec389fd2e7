//! Groebner bases over QQ, and the operations on ideals.

use criterion::Criterion;

use crate::measure;

const KATSURA: &str = "n = numgens R; u = i -> if i < 0 then u(-i) else if i < n then R_i else 0;
    F = apply(n, m -> if m == n - 1 then sum(-n..n, u) - 1 else sum(-n..n, i -> u(i) * u(m - i)) - R_m)";

const CYCLIC: &str = "n = numgens R; F = apply(n, k -> if k == n - 1 then product gens R - 1 else
    sum(n, i -> product(k + 1, j -> R_((i + j) % n))))";

const SURFACE: &str = "F = {x - s^3 - 2*t^2 - s*t, y - t^3 + 3*s^2 - t, z - s^2*t - 5*s + 7}";

const SECANTS: &str = "F = apply(9, i -> x_i - a*s^i - b*t^i)";

const MINORS: &str = "F = (minors(2, genericMatrix(R, 4, 4)))_*; G = apply(4, i -> x_(5*i))";

pub fn run(criterion: &mut Criterion) {
    let cases = [
        ("gb/katsura-8", "QQ[x_1..x_8]", KATSURA, "gb ideal F"),
        ("gb/cyclic-6", "QQ[x_1..x_6]", CYCLIC, "gb ideal F"),
        ("gb/katsura-6-lex", "QQ[x_1..x_6, MonomialOrder => Lex]", KATSURA, "gb ideal F"),
        ("eliminate/surface", "QQ[s, t, x, y, z]", SURFACE, "eliminate({s, t}, ideal F)"),
        ("eliminate/secants", "QQ[a, b, s, t, x_0..x_8]", SECANTS, "eliminate({a, b, s, t}, ideal F)"),
        ("saturate/minors", "QQ[x_0..x_15]", MINORS, "saturate(ideal F * ideal G, ideal G)"),
    ];
    for (name, ring, equations, code) in cases {
        measure(criterion, &format!("ideals/{name}"), &format!("R = {ring}; {equations}"), code);
    }
}
