//! Fans, toric varieties and their Chow rings, as in Cox, Little and Schenck, "Toric varieties" (2011).
//!
//! A [`Variety`] is a product of `fan`s, each a list of `cone`s that has passed the checks of `validity`. If they are
//! complete and simplicial, `intersection` numbers give the normal forms of the [`ChowRing`]; otherwise classes live
//! in the [`ChowGroups`].

mod ample;
mod chow_groups;
mod chow_ring;
mod cone;
mod csm;
mod fan;
mod intersection;
pub mod named;
mod picture;
mod product;
mod standard_monomials;
mod subdivision;
#[cfg(test)]
mod tests;
mod validity;
mod variety;

pub use chow_groups::{ChowGroups, Cycle};
pub use chow_ring::ChowRing;
pub use variety::Variety;

/// A cone of a fan, as the ascending list of the numbers of its rays.
pub type Face = Vec<usize>;

fn is_subset(small: &[usize], large: &[usize]) -> bool {
    small.iter().all(|ray| large.binary_search(ray).is_ok())
}

/// The list with one more ray in its place.
fn with_ray(face: &[usize], ray: usize) -> Face {
    let (before, after) = face.split_at(face.partition_point(|&other| other < ray));
    [before, &[ray], after].concat()
}

/// A list as the user writes it.
fn braces(items: &[impl std::fmt::Display]) -> String {
    format!("{{{}}}", itertools::join(items, ", "))
}
