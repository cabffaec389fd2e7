//! One stage of regeneration (Hauenstein, Sommese and Wampler, 2011), with a test that nothing was lost.
//!
//! The points of the curve at level one are moved to the levels at the other d-th roots of unity. Together they are
//! the zeros of v^d - 1, from which paths lead to all the zeros of f.
//!
//! The test is the multiplicative form of the trace test. As v is general, the curve is finite over the line, so the
//! *norm* N(c), the product of f over the points at level c, is a polynomial in c. Its roots are the levels of the
//! zeros of f, with their multiplicities, whatever happens at infinity. So
//!
//! ```text
//! N(a) / N(b) = product of (a - v(z)) / (b - v(z)) over the zeros z of f,
//! ```
//!
//! and a zero that is missing, repeated or multiple breaks the equation. By induction from a single point, no
//! component of any curve is lost either. A missing zero of size R changes the product only by about 1 / R, so the
//! two sides are compared to many digits.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rand::Rng;

use super::graph::phase;
use super::newton::{Goal, Homotopy};
use super::number::{Arithmetic, Doubles, LANES, Precise, Wide};
use super::refine::{Batch, refine};
use super::search::{Search, size};
use super::stage::Stage;
use crate::control::Control;
use crate::error::{Error, Result};

/// Points are refined to this many more bits than must agree, since the errors of all the factors add up.
pub const MARGIN: usize = 48;

/// The coordinates of all the paths of a stage, twice over, must fit in a gigabyte.
const MAX_COORDINATES: usize = 1 << 24;

type Point = Vec<Precise>;

/// A zero of f.
struct Zero {
    point: Point,
    /// Its level minus each of the two levels of the test.
    distances: [Wide; 2],
    /// Whether the equations beyond a square system vanish there too.
    is_solution: bool,
}

pub struct Regeneration<'a> {
    pub stage: &'a Stage,
    /// How many bits of the two sides of the test must agree.
    pub resolution: usize,
}

impl Regeneration<'_> {
    /// All the zeros of f, from all the points at level one, or `None` if they cannot be shown complete and regular.
    pub fn zeros(&self, witnesses: Vec<Point>, control: &mut Control) -> Result<Option<Vec<Point>>> {
        let (degree, count) = (self.stage.degree as usize, witnesses.len());
        if degree.saturating_mul(count * self.stage.unknown_count) > MAX_COORDINATES {
            return Err(Error::limit(format!("the numeric solver has no room for {degree} times {count} paths")));
        }
        let order = degree.max(2);
        let level = |index: usize| Complex64::cis(TAU * index as f64 / order as f64);
        let mut starts = witnesses;
        for index in 1..order {
            let Some(moved) = self.moved(&starts[..count], level(index), control)? else { return Ok(None) };
            starts.extend(moved);
        }
        let mut norms = Vec::new();
        for index in [0, order / 2] {
            let Some(norm) = self.norm(&starts[index * count..][..count], level(index), control)? else {
                return Ok(None);
            };
            norms.push(norm);
        }
        starts.truncate(degree * count);

        let homotopy = Homotopy { stage: self.stage, goal: Goal::Zeros, gamma: phase(control.random()) };
        let mut search = Search::new(homotopy, &starts);
        // For each path, the zero at its end, and how many steps the path had taken to get there.
        let mut known: Vec<Option<(u32, Zero)>> = starts.iter().map(|_| None).collect();
        while let Some(ends) = search.deepen(control)? {
            let is_new =
                |&path: &usize| known[path].as_ref().is_none_or(|(steps, _)| *steps != search.paths[path].steps);
            let new: Vec<usize> = ends.iter().copied().filter(is_new).collect();
            let points: Vec<&[Precise]> = new.iter().map(|&path| &search.paths[path].point[..]).collect();
            let read = |batch: Batch<'_, '_>| self.read_zeros(batch, [level(0), level(order / 2)]);
            for (path, zero) in new.into_iter().zip(refine(homotopy, &points, self.bits(), read, control)?) {
                if zero.is_none() {
                    search.suspect(path);
                }
                known[path] = zero.map(|zero| (search.paths[path].steps, zero));
            }
            let zeros = || ends.iter().filter_map(|&path| known[path].as_ref()).map(|(_, zero)| zero);
            let side = |own: usize| {
                Wide::product(zeros().map(|zero| &zero.distances[1 - own]).chain([&norms[own]]), self.bits())
            };
            let (agreement, equation) = (side(0).agreement(&side(1)).max(0), self.stage.unknown_count);
            control.progress(format_args!(
                "equation {equation}: {} of {} paths arrive, and {agreement} bits agree",
                ends.len(),
                starts.len()
            ));
            if agreement >= self.resolution as i64 {
                let zeros = ends.iter().filter_map(|&path| known[path].take());
                return Ok(Some(zeros.filter(|(_, zero)| zero.is_solution).map(|(_, zero)| zero.point).collect()));
            }
        }
        Ok(None)
    }

    fn bits(&self) -> usize {
        self.resolution + MARGIN
    }

    /// The points at another level. There are as many at each.
    fn moved(&self, witnesses: &[Point], level: Complex64, control: &mut Control) -> Result<Option<Vec<Point>>> {
        // The level moves on an arc, which must stay clear of infinity.
        let gamma = Complex64::cis(control.random().random_range(-0.5..0.5));
        let mut search = Search::new(Homotopy { stage: self.stage, goal: Goal::Level(level), gamma }, witnesses);
        while let Some(ends) = search.deepen(control)? {
            if ends.len() == witnesses.len() {
                return Ok(Some(search.paths.into_iter().map(|path| path.point).collect()));
            }
        }
        Ok(None)
    }

    fn norm(&self, points: &[Point], level: Complex64, control: &mut Control) -> Result<Option<Wide>> {
        let homotopy = Homotopy { stage: self.stage, goal: Goal::Level(level), gamma: Complex64::ONE };
        let points: Vec<&[Precise]> = points.iter().map(Vec::as_slice).collect();
        let read = |batch: Batch<'_, '_>| {
            (0..LANES).map(|lane| batch.values[self.stage.unknown_count - 1].lane(lane)).collect()
        };
        let values: Option<Vec<Wide>> = refine(homotopy, &points, self.bits(), read, control)?.into_iter().collect();
        Ok(values.map(|values| Wide::product(&values, self.bits())))
    }

    fn read_zeros(&self, batch: Batch<'_, '_>, levels: [Complex64; 2]) -> Vec<Zero> {
        let (level, surplus) = (&batch.values[self.stage.unknown_count], &batch.values[self.stage.unknown_count + 1..]);
        let distances = levels.map(|own| batch.machine.accumulator.sum(level, Doubles::splat((-own).into()).into(), 0));
        let zero = |lane: usize| {
            let point = batch.point(lane);
            let negligible =
                (f64::from(self.stage.largest_degree) * size(&point).log2()) as i64 - self.resolution as i64;
            let is_solution = surplus.iter().all(|value| value.lane(lane).magnitude() < Some(negligible));
            Zero { point, distances: distances.each_ref().map(|distance| distance.lane(lane)), is_solution }
        };
        (0..LANES).map(zero).collect()
    }
}
