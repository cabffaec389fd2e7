//! When each shortcut is worth trying. No answer depends on these cut-offs, which were measured on `benches/`.
//!
//! The solver is never chosen here: counting by Groebner bases has beaten path tracking at every size that was tried.

use num_bigint::BigInt;

use super::polar::Variety;
use super::subscheme::Subscheme;
use super::symmetry::Class;
use crate::arith::binomial;
use crate::count::{Counter, Solver};
use crate::ideal::{Finite, Reduction};
use crate::poly::Polynomial;

/// Starting threads takes half a millisecond, which is as long as all the work on such a scheme.
pub fn is_small(scheme: &Subscheme) -> bool {
    scheme.space.nef_basis().is_none() && scheme.space.dimension() <= 8 && critical_points(scheme) < 128.into()
}

/// Splitting off a factor makes three sets of one. With few factors that is faster than counting on the whole, and
/// with linear ones the pieces soon collapse.
pub fn splits(factors: &[&Polynomial]) -> bool {
    let most = if factors.iter().all(|factor| factor.total_degree() == 1) { 12 } else { 5 };
    (1..=most).contains(&factors.len())
}

/// Up to P^3, or where the systems have few solutions, counts take no longer than the germs at the fixed points.
pub fn localises(scheme: &Subscheme, class: Class) -> bool {
    let n = scheme.space.dimension();
    let is_large = || match class {
        Class::Segre => BigInt::from(scheme.largest_degree()).pow((strata(scheme) - 1) as u32) >= 256.into(),
        Class::Csm | Class::ChernMather => critical_points(scheme) >= 64.into(),
    };
    scheme.space.is_projective_space() && n >= 4 && !scheme.generators.is_empty() && is_large()
}

/// The search has an unknown for each pair of variables, and a condition for each monomial. With fewer than six
/// variables counting is as fast. In a small field, eigenvalues coincide by chance.
pub fn looks_for_hidden_coordinates(ideal: &Reduction) -> bool {
    let count = ideal.ring.variable_count();
    let terms = ideal.polynomials.iter().map(Finite::term_count).max().unwrap_or(0);
    (6..=49).contains(&count) && count * count * terms <= 1 << 25 && ideal.ring.domain().order() >= 1 << 10
}

/// Whether singular points are read off a torus or a Milnor algebra. Whoever asks for path tracking wants them seen
/// by it, as a check on those methods.
pub fn reads_singular_points(counter: &Counter) -> bool {
    counter.solver() == Solver::Symbolic
}

/// Whether to try to prove that a scheme is smooth when it is no complete intersection, or to take its radical
/// when it is finite. That is far cheaper than the counts once these have hundreds of solutions.
pub fn tests_smoothness(scheme: &Subscheme, counter: &Counter) -> bool {
    critical_points(scheme) >= 500.into() && reads_singular_points(counter)
}

/// The minors of a Jacobian matrix give the singular locus faster than its cokernel does, while they are small.
pub fn lists_minors(variety: &Variety) -> bool {
    let (count, codimension) = (variety.ring.variable_count(), variety.codimension());
    let degree = variety.generators.iter().take(codimension).map(|f| f.total_degree() as usize - 1).sum::<usize>();
    codimension <= 3 && binomial(count, codimension) * binomial(count - 1 + degree, count - 1) <= (1 << 19).into()
}

/// Bezout's bound for the critical points on one stratum of the complement.
fn critical_points(scheme: &Subscheme) -> BigInt {
    let (n, d) = (scheme.space.dimension(), BigInt::from(scheme.largest_degree()));
    let bound = |b: usize| binomial(n, b) * d.pow(b as u32) * (&d - 1_u32).pow((n - b) as u32);
    (0..strata(scheme)).map(bound).max().unwrap_or_default()
}

fn strata(scheme: &Subscheme) -> usize {
    scheme.generators.len().min(scheme.space.dimension() + 1)
}
