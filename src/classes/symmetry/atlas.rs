//! The germs of a projective scheme at its fixed points, those of the bases of their cones, and so on down.

use indexmap::IndexMap;
use itertools::Itertools;

use super::germ::{self, Germ};
use super::torus::Action;
use crate::control::Control;
use crate::error::Result;
use crate::ideal::Finite;

/// Each scheme once, by its generators, and after the bases of its cones. The last is the one that was asked about.
pub struct Atlas {
    schemes: IndexMap<Vec<Finite>, Scheme>,
}

pub struct Scheme {
    /// For each coordinate point, unless it is off the scheme.
    pub points: Vec<Option<FixedPoint>>,
    /// The degree of the generators, if they have just one.
    pub degree: Option<u32>,
    /// Those of the irreducible components.
    dimensions: Vec<usize>,
}

/// The scheme near a fixed point is the product of an affine space, a reduced point and a cone.
pub struct FixedPoint {
    /// The coordinates of each of the three.
    pub free: Vec<usize>,
    pub normal: Vec<usize>,
    pub conical: Vec<usize>,
    /// Where the atlas has the base of the cone, if the point is singular.
    pub base: Option<usize>,
}

/// Past so many different cones, counting has as good a chance.
const MOST_SCHEMES: usize = 1 << 12;

impl Atlas {
    /// There is none unless every germ is recognised as a cone.
    pub fn new(action: &Action, control: &mut Control) -> Result<Option<Self>> {
        let mut atlas = Self { schemes: IndexMap::new() };
        Ok(atlas.insert(action, control)?.map(|_| atlas))
    }

    pub fn scheme(&self, index: usize) -> &Scheme {
        &self.schemes[index]
    }

    pub fn top(&self) -> usize {
        self.schemes.len() - 1
    }

    pub fn is_smooth(&self) -> bool {
        self.schemes.len() == 1
    }

    pub fn fixed_point_count(&self) -> usize {
        self.scheme(self.top()).points.iter().flatten().count()
    }

    pub fn is_equidimensional(&self) -> bool {
        self.scheme(self.top()).dimensions.len() <= 1
    }

    /// Whether the ideal of each cone is generated in one degree.
    pub fn has_equigenerated_cones(&self) -> bool {
        (0..self.top()).all(|index| self.scheme(index).degree.is_some())
    }

    fn insert(&mut self, action: &Action, control: &mut Control) -> Result<Option<usize>> {
        let Some(germs) = germ::at_fixed_points(action, control)? else { return Ok(None) };
        let (mut points, mut dimensions) = (Vec::new(), Vec::new());
        for (coordinate, germ) in germs.into_iter().enumerate() {
            let Some(Germ { normal, conical, cone }) = germ else {
                points.push(None);
                continue;
            };
            let mut base = self.schemes.get_index_of(&cone.polynomials);
            if base.is_none() && !conical.is_empty() {
                let inner = Action::diagonal(&cone, control)?.filter(|_| self.schemes.len() < MOST_SCHEMES);
                let Some(inner) = inner else { return Ok(None) };
                let Some(index) = self.insert(&inner, control)? else { return Ok(None) };
                base = Some(index);
            }
            let is_free = |other: &usize| *other != coordinate && !normal.contains(other) && !conical.contains(other);
            let free: Vec<usize> = (0..action.weights.len()).filter(is_free).collect();
            // By Borel's theorem every component holds a fixed point.
            match base.map_or(&[][..], |index| &self.scheme(index).dimensions) {
                [] => dimensions.push(free.len()),
                below => dimensions.extend(below.iter().map(|dimension| free.len() + dimension + 1)),
            }
            points.push(Some(FixedPoint { free, normal, conical, base }));
        }
        let generators = &action.ideal.polynomials;
        let degree = generators.iter().map(Finite::total_degree).all_equal_value().ok();
        let scheme = Scheme { points, degree, dimensions: dimensions.into_iter().unique().collect() };
        Ok(Some(self.schemes.insert_full(generators.clone(), scheme).0))
    }
}
