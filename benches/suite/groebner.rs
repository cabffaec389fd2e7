//! F4 modulo a 31-bit prime.

use criterion::Criterion;

use crate::measure;

const CYCLIC: &str = "F = apply(7, k -> if k == 6 then product gens R - 1 else
    sum(7, i -> product(k + 1, j -> x_((i + j) % 7))))";

const KATSURA: &str = "u = i -> if i < 0 then u(-i) else if i < 10 then x_i else 0;
    F = apply(10, m -> if m == 9 then sum(-9..9, u) - 1 else sum(-9..9, i -> u(i) * u(m - i)) - x_m)";

pub fn run(criterion: &mut Criterion) {
    let systems = [
        ("cyclic-7", 7, CYCLIC),
        ("katsura-10", 10, KATSURA),
        ("dense-quadrics-10", 10, "F = apply(10, i -> sum(3, d -> random(d, R)))"),
        ("dense-cubics-6", 6, "F = apply(6, i -> sum(4, d -> random(d, R)))"),
    ];
    for (name, variables, equations) in systems {
        let setup = format!("R = ZZ/1073741827[x_0..x_{}]; {equations}", variables - 1);
        measure(criterion, &format!("groebner/{name}"), &setup, "degree ideal F");
    }
}
