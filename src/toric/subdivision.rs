//! Star subdivisions, and the resolution of singularities by them (Cox, Little and Schenck, section 11.1).

use std::sync::Arc;

use indexmap::IndexSet;

use super::cone::Cone;
use super::fan::{Fan, check_size};
use super::{Variety, braces, with_ray};
use crate::arith::hermite::Annihilator;
use crate::arith::integer::{Integer, Vector, add_multiple, dot, primitive};
use crate::control::Control;
use crate::error::{Error, Result};

/// A fan that is being refined. Old rays keep their numbers.
struct Refinement<'a> {
    dimension: usize,
    rays: Vec<Vector>,
    cones: Vec<Arc<Cone>>,
    /// A star subdivision is a projective morphism, so this stays true.
    is_known_quasi_projective: bool,
    control: &'a Control,
}

/// The most lattice points of a parallelepiped that are compared in order to choose one.
const MAX_CANDIDATES: usize = 1 << 12;

impl Variety {
    /// The star subdivision along a vector of a cone, which by default is the sum of its rays.
    pub fn blow_up(&self, face: &[usize], vector: Option<Vector>, control: &Control) -> Result<Self> {
        let vector = vector.unwrap_or_else(|| {
            let mut sum = vec![Integer::ZERO; self.dimension()];
            face.iter().for_each(|&ray| add_multiple(&mut sum, &Integer::ONE, &self.rays()[ray]));
            sum
        });
        if vector.len() != self.dimension()
            || vector.iter().all(Integer::is_zero)
            || !Cone::new(face.to_vec(), self.rays(), self.dimension(), control)?.contains(&vector)
        {
            let (vector, face) = (braces(&vector), braces(face));
            return Err(Error::invalid(format!("a blow-up needs a non-zero vector of the cone {face}, not {vector}")));
        }
        let mut refinement = Refinement::of(self, control)?;
        refinement.subdivide(primitive(vector))?;
        refinement.finish()
    }

    /// A simplicial refinement with the same rays.
    pub fn make_simplicial(&self, control: &Control) -> Result<Self> {
        if self.is_simplicial() {
            return Ok(self.clone());
        }
        let mut refinement = Refinement::of(self, control)?;
        refinement.triangulate()?;
        refinement.finish()
    }

    /// A smooth refinement that leaves the smooth cones whole. For a surface it is the minimal resolution.
    pub fn make_smooth(&self, control: &Control) -> Result<Self> {
        if self.is_smooth() {
            return Ok(self.clone());
        }
        let mut refinement = Refinement::of(self, control)?;
        refinement.triangulate()?;
        while let Some(cone) = refinement.cones.iter().filter(|cone| !cone.is_smooth()).min_by_key(|cone| &cone.rays) {
            refinement.subdivide(refinement.low_point(cone))?;
        }
        refinement.finish()
    }
}

impl<'a> Refinement<'a> {
    fn of(variety: &Variety, control: &'a Control) -> Result<Self> {
        let fan = variety.fan(control)?;
        let (rays, cones) = (fan.rays.clone(), fan.cones.clone());
        Ok(Self {
            dimension: fan.dimension,
            rays,
            cones,
            is_known_quasi_projective: variety.is_known_quasi_projective,
            control,
        })
    }

    fn finish(self) -> Result<Variety> {
        Variety::of_fan(Fan::new(self.dimension, self.rays, self.cones), self.is_known_quasi_projective, self.control)
    }

    /// Joins a primitive vector, in each cone that contains it, to the facets that do not.
    fn subdivide(&mut self, vector: Vector) -> Result<()> {
        self.control.check()?;
        let ray = self.rays.iter().position(|ray| *ray == vector).unwrap_or_else(|| {
            self.rays.push(vector.clone());
            self.rays.len() - 1
        });
        let split: Vec<Arc<Cone>> = self.cones.extract_if(.., |cone| cone.contains(&vector)).collect();
        for facet in
            split.iter().flat_map(|cone| &cone.facets).filter(|facet| dot(&facet.normal, &vector).is_positive())
        {
            self.cones.push(Cone::new(with_ray(&facet.rays, ray), &self.rays, self.dimension, self.control)?.into());
            check_size(self.dimension, self.rays.len(), self.cones.len())?;
        }
        Ok(())
    }

    /// Once a fan is subdivided along a ray, every cone with that ray is a pyramid over the rest, and stays one.
    fn triangulate(&mut self) -> Result<()> {
        for ray in 0..self.rays.len() {
            if self.cones.iter().any(|cone| !cone.is_simplicial() && cone.rays.contains(&ray)) {
                self.subdivide(self.rays[ray].clone())?;
            }
        }
        Ok(())
    }

    /// A non-zero lattice point whose coordinates in a singular simplicial cone are below one, so that subdividing
    /// along it lowers the multiplicity. These points form a group; the lowest of them belongs to the Hilbert basis.
    fn low_point(&self, cone: &Cone) -> Vector {
        // A point is written as its coordinates times the multiplicity.
        let coordinates = |point: &[Integer]| -> Vector {
            let scaled = cone.frame.iter().map(|own| &dot(&own.form, point) * &cone.index.quotient(&own.height));
            scaled.map(|entry| entry.remainder(&cone.index)).collect()
        };
        // The points next to the facets, which in a plane are the ends of the Hirzebruch-Jung chain.
        let beside =
            |form: &Vector| Annihilator::new(self.dimension).annihilate(form).map(|pivot| coordinates(&pivot.form));
        let mut points: IndexSet<Vector> = cone.frame.iter().filter_map(|own| beside(&own.form)).collect();
        let generators: Vec<Vector> =
            Annihilator::new(self.dimension).forms.iter().map(|unit| coordinates(unit)).collect();
        let mut done = 0;
        while cone.core().len() > 2 && done < points.len() && points.len() < MAX_CANDIDATES {
            for generator in &generators {
                points
                    .insert(points[done].iter().zip(generator).map(|(a, b)| (a + b).remainder(&cone.index)).collect());
            }
            done += 1;
        }
        let ones = vec![Integer::ONE; cone.dimension()];
        let proper = points.iter().filter(|point| !point.iter().all(Integer::is_zero));
        let lowest = proper.min_by_key(|&point| (dot(point, &ones), std::cmp::Reverse(point)));
        let mut vector = vec![Integer::ZERO; self.dimension];
        for (weight, &ray) in lowest.expect("a singular cone has such a point").iter().zip(&cone.rays) {
            add_multiple(&mut vector, weight, &self.rays[ray]);
        }
        primitive(vector)
    }
}
