//! Whether rays and cones form a fan, and what is wrong if they do not.
//!
//! Cones of full dimension form a complete fan exactly if each facet has one cone on either side and some general
//! point is covered once (De Loera, Rambau and Santos, "Triangulations", section 4.5). That test is local. Only
//! other fans need their cones compared in pairs.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cone::{Cone, common_rays};
use super::fan::{Fan, is_positive_at_general_point};
use super::{Face, braces, is_subset};
use crate::arith::feasibility::is_strictly_feasible;
use crate::arith::integer::{Integer, Vector, dot, negated, primitive};
use crate::control::Control;
use crate::error::{Error, Result};

/// How to name the rays and cones of a factor, whose numbers are not the user's.
pub struct Names<'a> {
    pub rays: &'a [usize],
    pub given: &'a [Face],
    /// Whether a ray, by the user's number, belongs to the factor.
    pub is_own: &'a dyn Fn(usize) -> bool,
}

impl Names<'_> {
    fn cone(&self, cone: &Cone) -> String {
        let rays: Face = cone.rays.iter().map(|&ray| self.rays[ray]).collect();
        let given = self.given.iter().find(|given| given.iter().filter(|&&ray| (self.is_own)(ray)).eq(&rays));
        braces(given.unwrap_or(&rays))
    }
}

/// Makes the rays primitive, and refuses those that no fan has.
pub fn checked_rays(rays: Vec<Vector>) -> Result<Vec<Vector>> {
    let rays: Vec<Vector> = rays.into_iter().map(primitive).collect();
    let mut seen: FxHashMap<&Vector, usize> = FxHashMap::default();
    for (index, ray) in rays.iter().enumerate() {
        let (length, expected) = (ray.len(), rays[0].len());
        let fault = if length != expected {
            format!("the rays have different lengths: ray 0 has {expected} entries, and ray {index} has {length}")
        } else if ray.iter().all(Integer::is_zero) {
            format!("ray {index} is zero")
        } else if let Some(earlier) = seen.insert(ray, index) {
            format!("ray {index} repeats ray {earlier}: both point along {}", braces(ray))
        } else {
            continue;
        };
        return Err(Error::Invalid(fault));
    }
    Ok(rays)
}

/// Sorts the cones and their rays, without repetitions. Every ray must be in one of them.
pub fn checked_cones(cones: Vec<Vec<Integer>>, ray_count: usize) -> Result<Vec<Face>> {
    let mut cones: Vec<Face> = cones.iter().map(|cone| checked_face(cone, ray_count)).collect::<Result<_>>()?;
    if cones.is_empty() {
        cones.push(Vec::new());
    }
    let mut is_used = vec![false; ray_count];
    cones.iter().flatten().for_each(|&ray| is_used[ray] = true);
    match is_used.iter().position(|&used| !used) {
        Some(ray) => Err(Error::invalid(format!("ray {ray} is in none of the cones"))),
        None => Ok(cones.into_iter().sorted().dedup().collect()),
    }
}

pub fn checked_face(cone: &[Integer], ray_count: usize) -> Result<Face> {
    let number = |ray: &Integer| {
        let number = ray.to_i64().and_then(|ray| usize::try_from(ray).ok()).filter(|&ray| ray < ray_count);
        number.ok_or_else(|| {
            let cone = braces(cone);
            Error::invalid(format!("the cone {cone} has the index {ray}, but the {ray_count} rays are numbered from 0"))
        })
    };
    cone.iter().map(number).process_results(|rays| rays.sorted().dedup().collect())
}

impl Fan {
    /// This, if it is a fan, without the cones that are faces of others.
    pub fn checked(self, names: &Names<'_>, control: &Control) -> Result<Self> {
        for cone in self.cones.iter().filter(|cone| !cone.is_simplicial()) {
            control.check()?;
            if !cone.face_spanned_by(&[]).is_empty() {
                return Err(Error::invalid(format!("the cone {} contains a line", names.cone(cone))));
            }
            if let Some(&ray) = cone.rays.iter().find(|&&ray| !cone.has_face(&[ray])) {
                let (ray, cone) = (names.rays[ray], names.cone(cone));
                return Err(Error::invalid(format!("ray {ray} is not an edge of the cone {cone}, but lies within it")));
            }
        }
        let is_maximal = |cone: &&Arc<Cone>| {
            !self
                .star(&cone.rays)
                .ones()
                .any(|other| self.cones[other].rays.len() > cone.rays.len() && self.cones[other].has_face(&cone.rays))
        };
        let maximal = self.cones.iter().filter(|cone| cone.is_full() || is_maximal(cone)).cloned().collect();
        let fan = Self::new(self.dimension, self.rays, maximal);

        let covers = |cone: &&Arc<Cone>| cone.facets.iter().all(|facet| is_positive_at_general_point(&facet.normal));
        if fan.walls().is_some() && fan.cones.iter().filter(covers).count() == 1 {
            return Ok(fan);
        }
        for [a, b] in fan.cones.iter().array_combinations() {
            control.check()?;
            if !meet_in_a_face(a, b, &fan.rays, control)? {
                let (a, b) = (names.cone(a), names.cone(b));
                return Err(Error::invalid(format!("the cones {a} and {b} overlap without meeting in a face")));
            }
        }
        Ok(fan)
    }
}

/// Whether some form is zero on the common rays, positive on the other rays of `a`, and negative on those of `b`.
fn meet_in_a_face(a: &Cone, b: &Cone, vectors: &[Vector], control: &Control) -> Result<bool> {
    // A facet that has the other cone on its far side confines the intersection to its hyperplane. Mostly a few such
    // cuts leave nothing to decide.
    let (mut left, mut right) = (a.rays.clone(), b.rays.clone());
    let cut = |cone: &Cone, own: &mut Face, other: &mut Face| {
        let size = own.len() + other.len();
        for facet in &cone.facets {
            let value = |ray: usize| dot(&facet.normal, &vectors[ray]);
            if !other.is_empty() && other.iter().all(|&ray| !value(ray).is_positive()) {
                other.retain(|&ray| value(ray).is_zero());
                own.retain(|ray| facet.rays.binary_search(ray).is_ok());
            }
        }
        own.len() + other.len() < size
    };
    while cut(a, &mut left, &mut right) || cut(b, &mut right, &mut left) {
        if is_subset(&left, &right) && b.has_face(&left) || is_subset(&right, &left) && a.has_face(&right) {
            return Ok(true);
        }
    }
    let common = common_rays(&left, &right);
    let is_own = |ray: &&usize| !common.contains(ray);
    let positive = left.iter().filter(is_own).map(|&ray| vectors[ray].clone());
    let negative = right.iter().filter(is_own).map(|&ray| negated(&vectors[ray]));
    let equations: Vec<Vector> = common.iter().map(|&ray| vectors[ray].clone()).collect();
    is_strictly_feasible(&positive.chain(negative).collect::<Vec<Vector>>(), &equations, control)
}
