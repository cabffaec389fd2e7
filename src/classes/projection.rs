//! Algorithms 1 and 2 of Marco-Buzunariz: an irreducible set of dimension d and degree g in general position is a
//! g-sheeted cover of affine d-space away from a branch locus K, so that
//!
//! ```text
//! F(V) = g L^d - g F(K) + F(the part of V over K),
//! ```
//!
//! and both sets on the right are of lower dimension. Over QQ all this is done modulo one random prime.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::complement::check_characteristic;
use super::plesken::{is_cone, motive_ring};
use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::ideal::{Ideal, Reduction, residues};
use crate::poly::{Matrix, Polynomial, Ring, RingMap, monomial};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Invariant {
    /// Algorithm 1, which stops at a cone. Only the value of the result at L = 1 means anything.
    Euler,
    /// Algorithm 2.
    Plesken,
}

/// A set, how it was taken apart, and its polynomial.
struct Tree {
    description: String,
    polynomial: Polynomial,
    branches: Vec<(&'static str, Arc<Tree>)>,
}

struct Recursion {
    invariant: Invariant,
    known: Mutex<FxHashMap<Prime, Arc<Tree>>>,
}

/// What identifies a prime ideal.
#[derive(PartialEq, Eq, Hash)]
struct Prime {
    variables: usize,
    basis: Vec<Polynomial>,
}

/// A random change of coordinates over ZZ/p fails with probability at most about the degree over p.
const CHANGES_OF_COORDINATES: usize = 40;

/// `ideal` is in a standard ring.
pub fn compute(ideal: &Ideal, invariant: Invariant, control: &mut Control) -> Result<Polynomial> {
    let Reduction { ring, polynomials } = Reduction::new(ideal.ring(), ideal.generators(), control.random())?;
    let ring = ring.over(Ground::Modular(ring.domain().characteristic()));
    let ideal = Ideal::new(&ring, polynomials.iter().map(|f| residues(f, &ring)).collect());
    let tree = Recursion { invariant, known: Mutex::default() }.set(&ideal, control)?;
    tree.explain("set", 0, invariant, control);
    Ok(tree.polynomial.clone())
}

impl Recursion {
    /// Steps 1 and 2: each component, less what it shares with those after it.
    fn set(&self, ideal: &Ideal, control: &mut Control) -> Result<Arc<Tree>> {
        let ring = motive_ring();
        if self.invariant == Invariant::Euler && is_cone(ideal.generators()) {
            return Ok(Tree::leaf("a cone".to_owned(), ring.one()));
        }
        let (mut points, mut components) = (Rational::ZERO, Vec::new());
        for prime in ideal.minimal_primes(control)? {
            match prime.size(control)? {
                // An isolated point meets no other component.
                Some(size) if size.dimension == 0 => points = &points + &size.degree,
                _ => components.push(prime),
            }
        }
        let isolated = Tree::leaf(format!("{points} points"), ring.constant(points.clone()));
        let Some((last, earlier)) = components.split_last() else { return Ok(isolated) };
        if earlier.is_empty() && points.is_zero() {
            return self.variety(last, control);
        }
        let (mut overlaps, mut later) = (Vec::new(), last.clone());
        for (index, prime) in earlier.iter().enumerate().rev() {
            overlaps.push(prime.sum(&later));
            if index > 0 {
                later = later.intersect(prime, control)?;
            }
        }
        let parts = control.map(&components, |prime, control| self.variety(prime, control))?;
        let overlaps = control.map(&overlaps, |overlap, control| self.set(overlap, control))?;
        let total = parts.iter().fold(isolated.polynomial.clone(), |sum, part| &sum + &part.polynomial);
        let polynomial = overlaps.iter().fold(total, |sum, overlap| &sum - &overlap.polynomial);
        let description = format!("{} components and {points} points", parts.len());
        let branches =
            parts.into_iter().map(|part| ("component", part)).chain(overlaps.into_iter().map(|o| ("overlap", o)));
        Ok(Arc::new(Tree { description, polynomial, branches: branches.collect() }))
    }

    fn variety(&self, prime: &Ideal, control: &mut Control) -> Result<Arc<Tree>> {
        const UNPOISONED: &str = "no thread panics while it holds the lock";
        let key = Prime { variables: prime.ring().variable_count(), basis: prime.basis(control)?.to_vec() };
        if let Some(tree) = self.known.lock().expect(UNPOISONED).get(&key) {
            return Ok(tree.clone());
        }
        let tree = self.cover(prime, control)?;
        self.known.lock().expect(UNPOISONED).insert(key, tree.clone());
        Ok(tree)
    }

    /// Steps 3 to 6. The projection is to the last coordinates.
    fn cover(&self, prime: &Ideal, control: &mut Control) -> Result<Arc<Tree>> {
        let size = prime.size(control)?.expect("a prime ideal is proper");
        let (ring, dimension, sheets) = (prime.ring(), size.dimension, size.degree);
        let sheets_of_space = motive_ring().term(sheets.clone(), vec![dimension as u32]);
        if sheets == Rational::ONE {
            return Ok(Tree::leaf(format!("an affine space of dimension {dimension}"), sheets_of_space));
        }
        // With fewer sheets than the characteristic, the cover is separable and its ramification tame.
        let degree = sheets.to_i64().and_then(|sheets| sheets.try_into().ok()).unwrap_or(u32::MAX);
        if degree >= ring.domain().characteristic() {
            check_characteristic(ring.domain().characteristic(), degree)?;
        }
        let fibre: Vec<usize> = (0..ring.variable_count() - dimension).collect();
        let prime = in_general_position(prime, fibre.len(), control)?.trim(control)?;
        let generators = prime.generators();
        let jacobian = Matrix::from_fn(ring, generators.len(), fibre.len(), |i, j| generators[i].derivative(j));
        let ramification = prime.sum(&Ideal::new(ring, jacobian.minors(fibre.len(), control)?));
        let branch = ramification.eliminate(&fibre, control)?;

        let base = Ring::anonymous(*ring.domain(), dimension);
        let below = branch.generators().iter().map(|f| f.rename(&base, |variable| variable.checked_sub(fibre.len())));
        let branch = Ideal::new(&base, below.collect()).radical(control)?;
        let above = branch.generators().iter().map(|f| f.rename(ring, |variable| Some(variable + fibre.len())));
        let preimage = prime.sum(&Ideal::new(ring, above.collect()));
        let trees = control.map([preimage, branch], |ideal, control| self.set(&ideal, control))?;
        Ok(Arc::new(Tree {
            description: format!("{sheets} sheets over affine {dimension}-space"),
            polynomial: &(&sheets_of_space - &trees[1].polynomial.scale(&sheets)) + &trees[0].polynomial,
            branches: vec![("branch locus", trees[1].clone()), ("its preimage", trees[0].clone())],
        }))
    }
}

/// Definition 1: the centre of the projection misses the closure. Under the reverse lexicographic order, that is when
/// each of the first `codimension` variables has a power among the leading monomials.
fn in_general_position(prime: &Ideal, codimension: usize, control: &mut Control) -> Result<Ideal> {
    let ring = prime.ring();
    let mut moved = prime.clone();
    for _ in 0..CHANGES_OF_COORDINATES {
        let leading = moved.modular_basis(control)?.leading_monomials();
        if (0..codimension).all(|variable| leading.iter().any(|m| m[variable] == monomial::total_degree(m))) {
            return Ok(moved);
        }
        let mut images = ring.variables();
        for image in &mut images[codimension..] {
            *image = &*image + &ring.linear_form((0..codimension).map(|_| ring.domain().random(control.random())));
        }
        let map = RingMap::new(ring.clone(), images);
        moved = Ideal::new(ring, prime.generators().iter().map(|f| map.apply(f)).collect::<Result<_>>()?);
    }
    Err(Error::Doubt(format!("no projection in general position was found over {}; use a larger prime", ring.domain())))
}

impl Tree {
    fn leaf(description: String, polynomial: Polynomial) -> Arc<Self> {
        Arc::new(Self { description, polynomial, branches: Vec::new() })
    }

    fn explain(&self, role: &str, depth: usize, invariant: Invariant, control: &Control) {
        control.explain(|| {
            let value = match invariant {
                Invariant::Euler => format!("chi = {}", self.polynomial.evaluate(&[Rational::ONE])),
                Invariant::Plesken => format!("F = {}", self.polynomial),
            };
            format!("{}{role}: {}; {value}", "  ".repeat(depth), self.description)
        });
        self.branches.iter().for_each(|(role, branch)| branch.explain(role, depth + 1, invariant, control));
    }
}
