//! Intersection numbers on a complete simplicial fan (Cox, Little and Schenck, section 12.5).
//!
//! Distinct divisors meet in 1/multiplicity of a point if their rays span a cone, and not at all otherwise. A repeated
//! divisor is first moved, by a coordinate of a cone that holds them all, to divisors outside that cone.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::fan::Fan;
use super::with_ray;
use crate::arith::Rational;
use crate::arith::integer::{Integer, dot};
use crate::control::Control;
use crate::error::{Error, Result};

/// A product of boundary divisors, as the ascending list of their rays, with repetitions.
pub type Word = Vec<usize>;

pub struct Intersections {
    fan: Arc<Fan>,
    /// For each ray, those that share a cone with it.
    neighbours: Vec<FixedBitSet>,
    known: FxHashMap<Word, Rational>,
}

/// The most letters in the words whose numbers are remembered. Half as many are kept from one question to the next.
const MAX_LETTERS: usize = 1 << 26;

impl Intersections {
    pub fn new(fan: Arc<Fan>) -> Self {
        let neighbours = (0..fan.rays.len()).map(|ray| fan.neighbours(&[ray])).collect();
        Self { fan, neighbours, known: FxHashMap::default() }
    }

    /// The degree of a product of as many divisors as the dimension.
    pub fn degree(&mut self, word: Word, control: &Control) -> Result<Rational> {
        if self.letters() > MAX_LETTERS / 2 {
            self.known.clear();
        }
        let star = self.fan.star(&word);
        self.degree_within(word, &star, control)
    }

    fn letters(&self) -> usize {
        self.known.len() * (self.fan.dimension + 16)
    }

    /// `star` holds the maximal cones that have all the rays of the word.
    fn degree_within(&mut self, word: Word, star: &FixedBitSet, control: &Control) -> Result<Rational> {
        let Some(cone) = star.minimum().map(|cone| self.fan.cones[cone].clone()) else { return Ok(Rational::ZERO) };
        if let Some(known) = self.known.get(&word) {
            return Ok(known.clone());
        }
        control.check()?;
        if self.letters() > MAX_LETTERS {
            return Err(Error::limit("this intersection number needs too many others"));
        }
        let degree = match word.windows(2).position(|pair| pair[0] == pair[1]) {
            None => Integer::ONE.over(&cone.index),
            Some(place) => {
                let mut rest = word.clone();
                let repeated = rest.remove(place);
                let coordinate = &cone.frame[cone.rays.partition_point(|&ray| ray < repeated)];
                let is_outside = |ray: &usize| cone.rays.binary_search(ray).is_err();
                let meets = |&ray: &usize| !star.is_disjoint(self.fan.cones_at(ray));
                let targets: Vec<usize> = self.neighbours[repeated].ones().filter(is_outside).filter(meets).collect();
                let mut sum = Rational::ZERO;
                for ray in targets {
                    let order = dot(&coordinate.form, &self.fan.rays[ray]);
                    if !order.is_zero() {
                        let smaller = star & self.fan.cones_at(ray);
                        sum = &sum
                            - &(order.rational() * &self.degree_within(with_ray(&rest, ray), &smaller, control)?);
                    }
                }
                sum.checked_div(coordinate.height.rational()).expect("a height is positive")
            }
        };
        self.known.insert(word, degree.clone());
        Ok(degree)
    }
}
