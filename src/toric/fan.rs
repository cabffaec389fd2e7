//! A fan with its maximal cones listed, and what can be read from how they fit together.

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cone::Cone;
use super::{Face, with_ray};
use crate::arith::integer::{Integer, Vector, dot};
use crate::control::Control;
use crate::error::{Error, Result};

#[derive(Debug)]
pub struct Fan {
    pub dimension: usize,
    pub rays: Vec<Vector>,
    /// The maximal cones, in lexicographic order. A subdivision shares those that it leaves whole.
    pub cones: Vec<Arc<Cone>>,
    /// For each ray, the maximal cones that have it.
    incidence: Vec<FixedBitSet>,
    walls: OnceLock<Option<Vec<Wall>>>,
}

/// Two cones of full dimension on opposite sides of a common facet.
#[derive(Debug)]
pub struct Wall {
    pub cone: usize,
    /// A ray of the other cone that is not on the facet.
    pub beyond: usize,
}

/// As many as a ring may have variables.
pub const MAX_RAYS: usize = 10_000;
/// The most entries in the matrices of all the maximal cones together.
const MAX_ENTRIES: usize = 1 << 24;
/// The most rays, counted with repetition, in a list of cones.
const MAX_LISTED: usize = 1 << 24;

/// Refuses a fan whose cones would not fit in memory.
pub fn check_size(dimension: usize, rays: usize, cones: usize) -> Result<()> {
    if rays > MAX_RAYS {
        return Err(Error::limit(format!("a fan is limited to {MAX_RAYS} rays")));
    }
    let limit = MAX_ENTRIES / dimension.saturating_mul(dimension).max(16);
    if cones > limit {
        return Err(Error::limit(format!(
            "a fan of dimension {dimension} is limited to {limit} maximal cones, unless it is a product"
        )));
    }
    Ok(())
}

/// Refuses a list of `count` cones with about `length` rays each.
pub fn check_listing(count: usize, length: usize) -> Result<()> {
    let limit = MAX_LISTED / (length + 4);
    if count > limit {
        return Err(Error::limit(format!("there are too many cones to list: the limit is {limit} of this size")));
    }
    Ok(())
}

impl Fan {
    /// Nothing is checked: see [`Self::checked`].
    pub fn new(dimension: usize, rays: Vec<Vector>, mut cones: Vec<Arc<Cone>>) -> Self {
        cones.sort_by(|a, b| a.rays.cmp(&b.rays));
        let mut incidence = vec![FixedBitSet::with_capacity(cones.len()); rays.len()];
        for (index, cone) in cones.iter().enumerate() {
            cone.rays.iter().for_each(|&ray| incidence[ray].insert(index));
        }
        Self { dimension, rays, cones, incidence, walls: OnceLock::new() }
    }

    /// The fan with these maximal cones, which are trusted to form one.
    pub fn with_cones(dimension: usize, rays: Vec<Vector>, cones: Vec<Face>, control: &Control) -> Result<Self> {
        check_size(dimension, rays.len(), cones.len())?;
        let cones = cones.into_iter().map(|cone| Cone::new(cone, &rays, dimension, control).map(Arc::new));
        let cones = cones.collect::<Result<_>>()?;
        Ok(Self::new(dimension, rays, cones))
    }

    /// The geometry of any one of the cones.
    pub fn cone(&self, face: &[usize], control: &Control) -> Result<Cone> {
        Cone::new(face.to_vec(), &self.rays, self.dimension, control)
    }

    pub fn is_complete(&self) -> bool {
        self.walls().is_some()
    }

    /// The walls, if the cones have full dimension and each facet has exactly one cone on either side.
    pub fn walls(&self) -> Option<&[Wall]> {
        let pair_up = || {
            let mut sides: FxHashMap<&Face, Option<(usize, &Vector)>> = FxHashMap::default();
            let mut walls = Vec::new();
            for (index, cone) in self.cones.iter().enumerate() {
                for facet in &cone.facets {
                    let Some(first) = sides.insert(&facet.rays, Some((index, &facet.normal))) else { continue };
                    let (cone_before, normal) = first?;
                    let beyond = *cone.rays.iter().find(|ray| facet.rays.binary_search(ray).is_err())?;
                    dot(normal, &self.rays[beyond]).is_negative().then_some(())?;
                    sides.insert(&facet.rays, None);
                    walls.push(Wall { cone: cone_before, beyond });
                }
            }
            (sides.len() == walls.len()).then_some(walls)
        };
        self.walls.get_or_init(|| self.cones.iter().all(|cone| cone.is_full()).then(pair_up)?).as_deref()
    }

    /// The maximal cones that have this ray.
    pub fn cones_at(&self, ray: usize) -> &FixedBitSet {
        &self.incidence[ray]
    }

    /// The maximal cones that have all these rays.
    pub fn star(&self, rays: &[usize]) -> FixedBitSet {
        let mut star = FixedBitSet::with_capacity(self.cones.len());
        star.insert_range(..);
        rays.iter().dedup().for_each(|&ray| star.intersect_with(&self.incidence[ray]));
        star
    }

    /// The rays of the maximal cones that have all these rays.
    pub fn neighbours(&self, rays: &[usize]) -> FixedBitSet {
        let mut neighbours = FixedBitSet::with_capacity(self.rays.len());
        self.star(rays).ones().for_each(|cone| neighbours.extend(self.cones[cone].rays.iter().copied()));
        neighbours
    }

    pub fn has_face(&self, rays: &[usize]) -> bool {
        self.star(rays).ones().next().is_some_and(|cone| self.cones[cone].has_face(rays))
    }

    /// The cones of one dimension, in lexicographic order.
    pub fn faces(&self, dimension: usize, control: &Control) -> Result<Vec<Face>> {
        let mut faces: FxHashSet<Face> = FxHashSet::default();
        for cone in self.cones.iter().filter(|cone| cone.dimension() >= dimension) {
            if cone.is_simplicial() {
                for face in cone.rays.iter().copied().combinations(dimension) {
                    control.check()?;
                    faces.insert(face);
                    check_listing(faces.len(), dimension)?;
                }
                continue;
            }
            let mut level: FxHashSet<Face> = std::iter::once(cone.rays.clone()).collect();
            for _ in dimension..cone.dimension() {
                for face in std::mem::take(&mut level) {
                    control.check()?;
                    level.extend(cone.facets_of(&face));
                    check_listing(faces.len() + level.len(), dimension)?;
                }
            }
            faces.extend(level);
        }
        Ok(faces.into_iter().sorted().collect())
    }

    /// The minimal sets of rays that lie in no cone, by the search for minimal transversals of Murakami and Uno (2014).
    pub fn primitive_collections(&self, control: &Control) -> Result<Vec<Face>> {
        let mut found = Vec::new();
        let everything = (0..self.rays.len()).collect();
        self.complete_collection(&[], &self.star(&[]), &[], everything, &mut found, control)?;
        Ok(found)
    }

    /// Finds the primitive collections that add some of the `allowed` rays to `chosen`, which lies in the cones of
    /// `star`. Each chosen ray has its `witnesses`: the cones that have all the chosen rays but it.
    fn complete_collection(
        &self,
        chosen: &[usize],
        star: &FixedBitSet,
        witnesses: &[FixedBitSet],
        mut allowed: FixedBitSet,
        found: &mut Vec<Face>,
        control: &Control,
    ) -> Result<()> {
        control.check()?;
        let Some(cone) = star.ones().next() else {
            found.push(chosen.to_vec());
            return check_listing(found.len(), chosen.len());
        };
        let outside: Face = allowed.ones().filter(|&ray| !self.incidence[ray].contains(cone)).collect();
        for ray in outside {
            allowed.remove(ray);
            let cones = &self.incidence[ray];
            if witnesses.iter().all(|witness| !witness.is_disjoint(cones)) {
                let own = star.difference(cones).collect();
                let witnesses: Vec<FixedBitSet> =
                    witnesses.iter().map(|witness| witness & cones).chain([own]).collect();
                let chosen = with_ray(chosen, ray);
                self.complete_collection(&chosen, &(star & cones), &witnesses, allowed.clone(), found, control)?;
            }
        }
        Ok(())
    }
}

/// Whether a form is positive at (1, e, e^2, ...) for a tiny e: a point that lies on no wall of any fan.
pub fn is_positive_at_general_point(form: &[Integer]) -> bool {
    form.iter().find(|entry| !entry.is_zero()).is_some_and(Integer::is_positive)
}
