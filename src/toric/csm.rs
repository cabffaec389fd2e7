//! The CSM class of a toric variety is the sum of the classes of all orbit closures (Ehlers; Barthel, Brasselet and
//! Fieseler, 1992). In the Chow ring that of a cone is its multiplicity times the product of its divisors.
//!
//! Helmer's algorithm lists the cones, which is best where they are few. Otherwise, the multiplicity counts the lattice
//! points of a parallelepiped, and each lies inside one face. If b(F) lie inside the face F, the class is
//!
//! ```text
//! the sum over F of  b(F) * (the product of D_i over F) * (the product of 1 + D_i over the other rays).
//! ```
//!
//! Only the zero cone and the cores of singular cones have b(F) != 0. So a smooth fan is one product.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::chow_ring::{check_monomials, monomial};
use super::fan::{Fan, check_listing};
use super::product::Factor;
use super::{ChowRing, Face, with_ray};
use crate::arith::hermite::Annihilator;
use crate::arith::integer::Integer;
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Polynomial, Sum};

impl ChowRing {
    pub fn csm_class(&self, control: &mut Control) -> Result<Polynomial> {
        let mut class = self.polynomials().one();
        for factor in &self.variety.factors {
            let own = self.csm_of_factor(factor, control)?;
            check_monomials(class.term_count().saturating_mul(own.term_count()), self.polynomials())?;
            // The variables are apart, so the product of two normal forms is one.
            class = class.times(&own)?;
        }
        Ok(class)
    }

    fn csm_of_factor(&self, factor: &Factor, control: &mut Control) -> Result<Polynomial> {
        // There are fewer than 2^dimension cones for each maximal one. A product handles about one term for each
        // maximal cone and ray.
        let cones = 2_usize.saturating_pow(factor.fan.dimension as u32);
        match interior_points(&factor.fan, cones / factor.rays.len(), control)? {
            Some(points) => self.csm_by_products(factor, &points, control),
            None => self.csm_by_listing(factor, control),
        }
    }

    pub(super) fn csm_by_products(
        &self,
        factor: &Factor,
        points: &BTreeMap<Face, Integer>,
        control: &mut Control,
    ) -> Result<Polynomial> {
        let ring = self.polynomials();
        let divisors: Vec<Polynomial> =
            factor.rays.iter().map(|&ray| self.reduce(&monomial(ring, &[ray]), control)).collect::<Result<_>>()?;
        let mut class = ring.zero();
        for (face, count) in points {
            let mut term = ring.constant(count.rational().clone());
            for &ray in face {
                term = self.product(&term, &divisors[ray], control)?;
            }
            for ray in factor.fan.neighbours(face).ones().filter(|ray| !face.contains(ray)) {
                term = &term + &self.product(&term, &divisors[ray], control)?;
            }
            class = &class + &term;
        }
        Ok(class)
    }

    /// Walks up from the zero cone. Each cone takes the Hermite form of the face below it one column further.
    pub(super) fn csm_by_listing(&self, factor: &Factor, control: &mut Control) -> Result<Polynomial> {
        let (ring, fan) = (self.polynomials(), &factor.fan);
        let mut sum = Sum::new(ring);
        let mut pending = vec![(Face::new(), Annihilator::new(fan.dimension), Integer::ONE)];
        while let Some((face, annihilator, multiplicity)) = pending.pop() {
            control.check()?;
            check_monomials(sum.term_count(), ring)?;
            sum.add_scaled(multiplicity.rational(), &monomial(ring, &factor.embed(&face)));
            for ray in fan.neighbours(&face).ones().filter(|ray| face.last().is_none_or(|last| last < ray)) {
                let mut annihilator = annihilator.clone();
                let pivot = annihilator.annihilate(&fan.rays[ray]).expect("the cone is simplicial");
                pending.push((with_ray(&face, ray), annihilator, &multiplicity * &pivot.value));
            }
        }
        self.reduce(&sum.finish(), control)
    }
}

/// A face that is the smallest with its singularity.
struct Core {
    multiplicity: Integer,
    /// The cores of its facets.
    below: Vec<Face>,
}

/// The faces with b(F) != 0 and their counts, by Moebius inversion over the cores, unless there are over `limit` cores.
pub(super) fn interior_points(fan: &Fan, limit: usize, control: &Control) -> Result<Option<BTreeMap<Face, Integer>>> {
    let mut cores: FxHashMap<Face, Core> = FxHashMap::default();
    let mut pending: Vec<Face> = fan.cones.iter().map(|cone| cone.core()).collect();
    while let Some(face) = pending.pop() {
        if cores.contains_key(&face) {
            continue;
        }
        if cores.len() == limit {
            return Ok(None);
        }
        check_listing(cores.len(), face.len() * face.len())?;
        let cone = fan.cone(&face, control)?;
        let below: Vec<Face> =
            cone.facets.iter().map(|facet| Ok(fan.cone(&facet.rays, control)?.core())).collect::<Result<_>>()?;
        pending.extend(below.iter().cloned());
        cores.insert(face, Core { multiplicity: cone.index, below });
    }
    let mut faces: Vec<&Face> = cores.keys().collect();
    faces.sort_by_key(|face| face.len());
    let mut points: BTreeMap<Face, Integer> = BTreeMap::new();
    for face in faces {
        control.check()?;
        let mut count = cores[face].multiplicity.clone();
        let (mut seen, mut lower): (FxHashSet<&Face>, Vec<&Face>) = (FxHashSet::default(), vec![face]);
        while let Some(upper) = lower.pop() {
            lower.extend(cores[upper].below.iter().filter(|&core| seen.insert(core)));
            count = &count - points.get(upper).unwrap_or(&Integer::ZERO);
        }
        if !count.is_zero() {
            points.insert(face.clone(), count);
        }
    }
    Ok(Some(points))
}
