//! When each shortcut is worth trying. No answer depends on these cut-offs, which were measured on `benches/`.
//!
//! The solver is never chosen here: counting by Groebner bases has beaten path tracking at every size that was tried.

use super::subscheme::Subscheme;
use crate::count::{Counter, Solver};
use crate::ideal::{Finite, Reduction};
use crate::poly::Polynomial;

/// Splitting off a factor makes three sets of one. With few factors that is faster than counting on the whole, and
/// with linear ones the pieces soon collapse.
pub fn splits(factors: &[&Polynomial]) -> bool {
    let most = if factors.iter().all(|factor| factor.total_degree() == 1) { 12 } else { 5 };
    (1..=most).contains(&factors.len())
}

/// Up to P^3, counts take no longer than the germs at the fixed points.
pub fn looks_for_a_torus(scheme: &Subscheme) -> bool {
    scheme.space.is_projective_space() && (4..=256).contains(&scheme.space.dimension()) && !scheme.generators.is_empty()
}

/// The search has an unknown for each pair of variables, and a condition for each monomial. With fewer than six
/// variables counting is as fast. In a small field, eigenvalues coincide by chance.
pub fn looks_for_hidden_coordinates(ideal: &Reduction) -> bool {
    let count = ideal.ring.variable_count();
    let terms = ideal.polynomials.iter().map(Finite::term_count).max().unwrap_or(0);
    (6..=49).contains(&count) && count * count * terms <= 1 << 25 && ideal.ring.domain().order() >= 1 << 10
}

/// Whoever asks for path tracking wants the singular locus seen by it, as a check on the other methods.
pub fn localises_singular_schemes(counter: &Counter) -> bool {
    counter.solver() == Solver::Symbolic
}
