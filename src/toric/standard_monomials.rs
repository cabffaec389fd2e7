//! Normal forms in the Chow ring of one complete simplicial fan, by Poincare duality.
//!
//! A class is known by its intersection numbers with cycles of the complementary dimension. So the standard monomials
//! of the reverse lexicographic order are the least ones whose numbers are independent, and a normal form is the
//! solution of a linear system. Those are the forms that a Groebner basis would give, but none is computed, and no
//! cones are listed except the maximal ones.

use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::fan::{Fan, is_positive_at_general_point};
use super::intersection::{Intersections, Word};
use super::product::join;
use super::{Face, with_ray};
use crate::arith::sparse::RationalBasis;
use crate::arith::{Rational, primes};
use crate::control::Control;
use crate::error::{Error, Result};

pub type Combination = Vec<(Word, Rational)>;

pub struct StandardMonomials {
    fan: Arc<Fan>,
    pub intersections: Intersections,
    /// The closures of the Bialynicki-Birula cells, as cones, by codimension. They count the Betti numbers.
    cells: Vec<Vec<Face>>,
    /// Those of the lowest degrees, as far as they were needed.
    pieces: Vec<Piece>,
}

/// The classes of one degree.
struct Piece {
    monomials: IndexSet<Word, FxBuildHasher>,
    /// Cones of the complementary dimension that tell all the classes apart.
    probes: Vec<Face>,
    /// The intersection numbers of the monomials with the probes.
    numbers: RationalBasis,
}

/// The largest Betti number of a factor. The elimination may hold the square of it.
const MAX_BETTI: usize = 10_000;

impl StandardMonomials {
    pub fn new(fan: Arc<Fan>) -> Self {
        let mut cells = vec![Vec::new(); fan.dimension + 1];
        for cone in &fan.cones {
            let behind = cone.frame.iter().filter(|coordinate| !is_positive_at_general_point(&coordinate.form));
            let cell: Face = behind.map(|coordinate| coordinate.ray).collect();
            cells[cell.len()].push(cell);
        }
        Self { intersections: Intersections::new(fan.clone()), fan, cells, pieces: Vec::new() }
    }

    /// The word must be no longer than the dimension.
    pub fn is_standard(&mut self, word: &[usize], control: &mut Control) -> Result<bool> {
        self.reach(word.len(), control)?;
        Ok(self.pieces[word.len()].monomials.contains(word))
    }

    /// The normal form of a combination of words of one length.
    pub fn reduce(&mut self, degree: usize, terms: &Combination, control: &mut Control) -> Result<Combination> {
        self.reach(degree, control)?;
        let piece = &self.pieces[degree];
        let mut numbers = vec![Rational::ZERO; piece.probes.len()];
        for (word, coefficient) in terms {
            add_numbers(&mut numbers, coefficient, word, &piece.probes, &self.fan, &mut self.intersections, control)?;
        }
        let terms = piece.monomials.iter().zip(piece.numbers.coordinates(&numbers, control)?);
        Ok(terms.filter(|(_, coefficient)| !coefficient.is_zero()).map(|(word, c)| (word.clone(), c)).collect())
    }

    fn reach(&mut self, degree: usize, control: &mut Control) -> Result<()> {
        while self.pieces.len() <= degree {
            let piece = self.next_piece(control)?;
            self.pieces.push(piece);
        }
        Ok(())
    }

    fn next_piece(&mut self, control: &mut Control) -> Result<Piece> {
        let (degree, complement) = (self.pieces.len(), self.fan.dimension - self.pieces.len());
        if self.cells[degree].len() > MAX_BETTI {
            return Err(Error::limit(format!("the Betti numbers are limited to {MAX_BETTI}, except in a product")));
        }
        let candidates = self.candidates(control)?;
        if let Some(piece) = self.select(degree, &candidates, self.cells[complement].clone(), control)? {
            return Ok(piece);
        }
        // The cells are sure to be a basis only on a projective variety. All the cones always span.
        let piece = self.select(degree, &candidates, self.fan.faces(complement, control)?, control)?;
        piece
            .ok_or_else(|| Error::Doubt("a random prime was unlucky for the Chow ring; build the variety again".into()))
    }

    /// The monomials of the next degree that may be standard, least first: those on a cone, with standard divisors.
    fn candidates(&self, control: &Control) -> Result<Vec<Word>> {
        let Some(lower) = self.pieces.last().map(|piece| &piece.monomials) else { return Ok(vec![Word::new()]) };
        let mut candidates = Vec::new();
        for word in lower {
            control.check()?;
            for ray in self.fan.neighbours(word).ones().filter(|ray| word.last().is_none_or(|last| last <= ray)) {
                let candidate = with_ray(word, ray);
                let without = |place: usize| [&candidate[..place], &candidate[place + 1..]].concat();
                let mut places = (0..word.len()).filter(|&place| candidate[place] != candidate[place + 1]);
                if places.all(|place| lower.contains(&without(place))) {
                    candidates.push(candidate);
                }
            }
        }
        Ok(candidates.into_iter().sorted_by(|a, b| b.iter().rev().cmp(a.iter().rev())).collect())
    }

    /// The piece, if the probes find as many independent candidates as the Betti number.
    fn select(
        &mut self,
        degree: usize,
        candidates: &[Word],
        probes: Vec<Face>,
        control: &mut Control,
    ) -> Result<Option<Piece>> {
        let numbers = RationalBasis::new(primes::random_prime(control.random()), probes.len());
        let mut piece = Piece { monomials: IndexSet::default(), probes, numbers };
        for word in candidates {
            let mut numbers = vec![Rational::ZERO; piece.probes.len()];
            add_numbers(
                &mut numbers,
                &Rational::ONE,
                word,
                &piece.probes,
                &self.fan,
                &mut self.intersections,
                control,
            )?;
            if piece.numbers.insert(&numbers) {
                piece.monomials.insert(word.clone());
            }
            if piece.numbers.rank() == self.cells[degree].len() {
                return Ok(Some(piece));
            }
        }
        Ok(None)
    }

    /// Spoils the cells as probes, so that all the cones must serve.
    #[cfg(test)]
    pub fn without_cells(mut self) -> Self {
        self.cells.iter_mut().for_each(|cells| *cells = vec![cells[0].clone(); cells.len()]);
        self
    }
}

/// Adds the intersection numbers of a term with each probe.
fn add_numbers(
    numbers: &mut [Rational],
    coefficient: &Rational,
    word: &[usize],
    probes: &[Face],
    fan: &Fan,
    intersections: &mut Intersections,
    control: &Control,
) -> Result<()> {
    control.check()?;
    let near = fan.neighbours(word);
    for (number, probe) in numbers.iter_mut().zip(probes).filter(|(_, probe)| probe.iter().all(|&ray| near[ray])) {
        let degree = intersections.degree(join(word, probe), control)?;
        if !degree.is_zero() {
            *number = &*number + &(coefficient * &degree);
        }
    }
    Ok(())
}
