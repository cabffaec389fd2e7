//! A polyhedral cone, described twice: by its rays, and by its equations and facets.
//!
//! A Hermite form of the rays gives the equations and a simplicial cone of the same dimension. Further rays are added
//! by the double description method (Motzkin, Raiffa, Thompson and Thrall, 1953).

use itertools::Itertools;

use super::{Face, is_subset, with_ray};
use crate::arith::hermite::{Annihilator, Pivot};
use crate::arith::integer::{Integer, Vector, dot, eliminate};
use crate::control::Control;
use crate::error::{Error, Result};

#[derive(Debug)]
pub struct Cone {
    pub rays: Face,
    /// A basis of the integer forms that vanish on the cone.
    pub equations: Vec<Vector>,
    /// Coordinates on the span of the cone, one for each ray that does not depend on those before it.
    pub frame: Vec<Coordinate>,
    /// The index of the lattice that the rays of the frame generate: for a simplicial cone, its multiplicity.
    pub index: Integer,
    pub facets: Vec<Facet>,
}

/// `form / height` is one on `ray`, and zero on the other rays of the frame. The form is primitive on the span.
#[derive(Debug)]
pub struct Coordinate {
    pub ray: usize,
    pub form: Vector,
    pub height: Integer,
}

#[derive(Clone, Debug)]
pub struct Facet {
    pub rays: Face,
    /// Zero on the facet, and positive on the rest of the cone.
    pub normal: Vector,
}

/// The most facets of one cone.
const MAX_FACETS: usize = 1 << 17;

impl Cone {
    /// The cone that some of the `vectors` generate in a lattice of this rank. It may contain a line.
    pub fn new(rays: Face, vectors: &[Vector], rank: usize, control: &Control) -> Result<Self> {
        let mut annihilator = Annihilator::new(rank);
        let (mut frame, mut dependent): (Vec<Coordinate>, Face) = (Vec::new(), Vec::new());
        let mut index = Integer::ONE;
        for &ray in &rays {
            control.check()?;
            let Some(Pivot { form, value }) = annihilator.annihilate(&vectors[ray]) else {
                dependent.push(ray);
                continue;
            };
            for earlier in &mut frame {
                let excess = dot(&earlier.form, &vectors[ray]);
                if !excess.is_zero() {
                    earlier.form = eliminate(&earlier.form, &excess, &form, &value);
                    earlier.height = dot(&earlier.form, &vectors[earlier.ray]);
                }
            }
            index = &index * &value;
            frame.push(Coordinate { ray, form, height: value });
        }
        let opposite = |own: &Coordinate| Facet {
            rays: frame.iter().map(|other| other.ray).filter(|&ray| ray != own.ray).collect(),
            normal: own.form.clone(),
        };
        let mut facets: Vec<Facet> = frame.iter().map(opposite).collect();
        for ray in dependent {
            facets = extend(&facets, ray, &vectors[ray], frame.len(), control)?;
        }
        Ok(Self { rays, equations: annihilator.forms, frame, index, facets })
    }

    pub fn dimension(&self) -> usize {
        self.frame.len()
    }

    pub fn is_full(&self) -> bool {
        self.equations.is_empty()
    }

    pub fn is_simplicial(&self) -> bool {
        self.rays.len() == self.dimension()
    }

    pub fn is_smooth(&self) -> bool {
        self.is_simplicial() && self.index.is_one()
    }

    /// The smallest face with the same singularity as this simplicial cone. A ray of height one splits off.
    pub fn core(&self) -> Face {
        self.frame.iter().filter(|coordinate| !coordinate.height.is_one()).map(|coordinate| coordinate.ray).collect()
    }

    pub fn contains(&self, vector: &[Integer]) -> bool {
        self.facets.iter().all(|facet| !dot(&facet.normal, vector).is_negative())
            && self.equations.iter().all(|equation| dot(equation, vector).is_zero())
    }

    /// The smallest face that has these rays.
    pub fn face_spanned_by(&self, rays: &[usize]) -> Face {
        let mut face = self.rays.clone();
        for facet in self.facets.iter().filter(|facet| is_subset(rays, &facet.rays)) {
            face.retain(|ray| facet.rays.binary_search(ray).is_ok());
        }
        face
    }

    pub fn has_face(&self, rays: &[usize]) -> bool {
        is_subset(rays, &self.rays) && (self.is_simplicial() || self.face_spanned_by(rays) == rays)
    }

    /// The facets of one of the faces: the largest of its intersections with the facets that do not contain it.
    pub fn facets_of(&self, face: &[usize]) -> Vec<Face> {
        let meet = |facet: &Facet| common_rays(face, &facet.rays);
        let proper: Vec<Face> = self.facets.iter().map(meet).filter(|part| part.len() < face.len()).unique().collect();
        let is_largest = |part: &&Face| !proper.iter().any(|other| other.len() > part.len() && is_subset(part, other));
        proper.iter().filter(is_largest).cloned().collect()
    }
}

pub fn common_rays(a: &[usize], b: &[usize]) -> Face {
    a.iter().copied().filter(|ray| b.binary_search(ray).is_ok()).collect()
}

/// The facets once a ray in the span is added. Those that see it give way to one new facet on each ridge of the horizon.
fn extend(facets: &[Facet], ray: usize, vector: &[Integer], dimension: usize, control: &Control) -> Result<Vec<Facet>> {
    let valued: Vec<(&Facet, Integer)> = facets.iter().map(|facet| (facet, dot(&facet.normal, vector))).collect();
    let mut extended = Vec::new();
    for (facet, value) in &valued {
        control.check()?;
        if value.is_positive() {
            extended.push((*facet).clone());
        } else if value.is_zero() {
            extended.push(Facet { rays: with_ray(&facet.rays, ray), normal: facet.normal.clone() });
        } else {
            for (hidden, scale) in valued.iter().filter(|(_, scale)| scale.is_positive()) {
                let ridge = common_rays(&facet.rays, &hidden.rays);
                let is_ridge = ridge.len() + 2 >= dimension
                    && facets.iter().filter(|other| is_subset(&ridge, &other.rays)).nth(2).is_none();
                if is_ridge {
                    let normal = eliminate(&facet.normal, value, &hidden.normal, scale);
                    extended.push(Facet { rays: with_ray(&ridge, ray), normal });
                }
            }
        }
        if extended.len() > MAX_FACETS {
            return Err(Error::limit(format!("a cone or a polytope is limited to {MAX_FACETS} facets")));
        }
    }
    Ok(extended)
}
