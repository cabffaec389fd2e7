//! A normal toric variety, as a product of fans, and its invariants that need no Chow ring.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::cone::Cone;
use super::fan::{self, Fan};
use super::product::{self, Factor, join_all};
use super::validity::{Names, checked_cones, checked_face, checked_rays};
use super::{Face, braces};
use crate::arith::hermite;
use crate::arith::integer::{Integer, Vector};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::Degree;

#[derive(Clone, Debug)]
pub struct Variety {
    dimension: usize,
    rays: Vec<Vector>,
    pub(super) factors: Vec<Factor>,
    /// The rows of a customary grading, where that is not the Hermite normal form.
    grading: Option<Vec<Vector>>,
    /// It follows from the construction, which spares a linear program.
    pub(super) is_known_quasi_projective: bool,
}

impl Variety {
    /// The variety of the fan with these rays and maximal cones, or an error that says why they form none.
    pub fn new(rays: Vec<Vector>, cones: Vec<Vec<Integer>>, control: &Control) -> Result<Self> {
        let rays = checked_rays(rays)?;
        let cones = checked_cones(cones, rays.len())?;
        let dimension = rays.first().map_or(0, Vec::len);
        fan::check_size(dimension, rays.len(), 1)?;
        let mut factors = Vec::new();
        for block in product::blocks(dimension, &rays, &cones, control)? {
            let names = Names { rays: &block.rays, given: &cones, is_own: &|ray| block.rays.contains(&ray) };
            let fan = block.fan(&rays, &cones, control)?.checked(&names, control)?;
            factors.push(Factor { fan: Arc::new(fan), rays: block.rays });
        }
        Ok(Self { dimension, rays, factors, grading: None, is_known_quasi_projective: false })
    }

    pub(super) fn of_fan(fan: Fan, is_known_quasi_projective: bool, control: &Control) -> Result<Self> {
        let (dimension, rays) = (fan.dimension, fan.rays.clone());
        let cones: Vec<Face> = fan.cones.iter().map(|cone| cone.rays.clone()).collect();
        let blocks = product::blocks(dimension, &rays, &cones, control)?;
        let factors = if blocks.len() == 1 {
            vec![Factor { fan: Arc::new(fan), rays: (0..rays.len()).collect() }]
        } else {
            let factor =
                |block: product::Block| Ok(Factor { fan: block.fan(&rays, &cones, control)?.into(), rays: block.rays });
            blocks.into_iter().map(factor).collect::<Result<_>>()?
        };
        Ok(Self { dimension, rays, factors, grading: None, is_known_quasi_projective })
    }

    pub(super) fn graded_by(self, rows: Vec<Vector>) -> Self {
        Self { grading: Some(rows), ..self }
    }

    /// The product. The rays and coordinates of `self` come first.
    pub fn times(&self, other: &Self) -> Result<Self> {
        let (dimension, count) = (self.dimension + other.dimension, self.rays.len());
        fan::check_size(dimension, count + other.rays.len(), 1)?;
        let shift = |factor: &Factor| Factor {
            fan: factor.fan.clone(),
            rays: factor.rays.iter().map(|ray| ray + count).collect(),
        };
        let is_customary = self.grading.is_some() || other.grading.is_some();
        Ok(Self {
            dimension,
            rays: direct_sum(&self.rays, self.dimension, &other.rays, other.dimension),
            factors: self.factors.iter().cloned().chain(other.factors.iter().map(shift)).collect(),
            is_known_quasi_projective: self.is_known_quasi_projective && other.is_known_quasi_projective,
            grading: is_customary.then(|| direct_sum(&self.grading(), count, &other.grading(), other.rays.len())),
        })
    }

    /// The fan as a whole, with the cones of a product listed.
    pub(super) fn fan(&self, control: &Control) -> Result<Arc<Fan>> {
        match &self.factors[..] {
            [only] => Ok(only.fan.clone()),
            _ => Fan::with_cones(self.dimension, self.rays.clone(), self.maximal_cones()?, control).map(Arc::new),
        }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn rays(&self) -> &[Vector] {
        &self.rays
    }

    pub fn maximal_cone_count(&self) -> BigInt {
        self.factors.iter().map(|factor| BigInt::from(factor.fan.cones.len())).product()
    }

    /// Whether the rays are the same, in the same order, and so are the cones.
    pub fn has_fan_of(&self, other: &Self) -> Result<bool> {
        let shape = |variety: &Self| (variety.dimension, variety.maximal_cone_count());
        let is_alike = self.rays == other.rays && shape(self) == shape(other);
        Ok(is_alike && (self.has_factors_of(other) || self.maximal_cones()? == other.maximal_cones()?))
    }

    /// Whether the fans are the same and are split alike, so that their Chow groups have the same basis.
    pub fn has_factors_of(&self, other: &Self) -> bool {
        let cones = |variety: &Self| -> BTreeSet<Vec<Face>> {
            let embedded = |factor: &Factor| factor.fan.cones.iter().map(|cone| factor.embed(&cone.rays)).collect();
            variety.factors.iter().filter(|factor| !factor.rays.is_empty()).map(embedded).collect()
        };
        self.dimension == other.dimension && self.rays == other.rays && cones(self) == cones(other)
    }

    /// In lexicographic order.
    pub fn maximal_cones(&self) -> Result<Vec<Face>> {
        let mut cones = vec![Face::new()];
        for factor in &self.factors {
            cones = join_all(&cones, &factor.fan.cones.iter().map(|cone| factor.embed(&cone.rays)).collect_vec())?;
        }
        cones.sort();
        Ok(cones)
    }

    /// The cones of one dimension, in lexicographic order.
    pub fn cones(&self, dimension: usize, control: &Control) -> Result<Vec<Face>> {
        // The products over the factors so far, by dimension, as far as the rest can still make up the difference.
        let mut partial: Vec<Vec<Face>> = vec![vec![Face::new()]];
        let mut rest = self.dimension;
        for factor in &self.factors {
            rest -= factor.fan.dimension;
            let mut next: Vec<Vec<Face>> = vec![Vec::new(); dimension + 1];
            for own in 0..=factor.fan.dimension.min(dimension) {
                let is_wanted =
                    |&reached: &usize| (dimension.saturating_sub(rest)..=dimension).contains(&(reached + own));
                let wanted: Vec<usize> =
                    partial.iter().positions(|faces| !faces.is_empty()).filter(is_wanted).collect();
                let faces = if wanted.is_empty() { Vec::new() } else { factor.fan.faces(own, control)? };
                let faces: Vec<Face> = faces.iter().map(|face| factor.embed(face)).collect();
                for reached in wanted {
                    next[reached + own].extend(join_all(&partial[reached], &faces)?);
                    fan::check_listing(next.iter().map(Vec::len).sum(), dimension)?;
                }
            }
            partial = next;
        }
        Ok(partial.into_iter().nth(dimension).unwrap_or_default().into_iter().sorted().collect())
    }

    /// The cone with these rays, in any order, if the fan has it.
    pub fn face(&self, rays: &[Integer]) -> Result<Face> {
        let face = checked_face(rays, self.rays.len())?;
        match self.factors.iter().all(|factor| factor.fan.has_face(&factor.restrict(&face))) {
            true => Ok(face),
            false => Err(Error::invalid(format!("{} is not a cone of this fan", braces(rays)))),
        }
    }

    /// The index of the lattice that the rays of a cone generate among the lattice points of their span.
    pub fn multiplicity(&self, face: &[usize]) -> Integer {
        hermite::index(&face.iter().map(|&ray| self.rays[ray].clone()).collect_vec())
    }

    fn all_cones(&self, test: fn(&Cone) -> bool) -> bool {
        self.factors.iter().all(|factor| factor.fan.cones.iter().all(|cone| test(cone)))
    }

    pub fn is_smooth(&self) -> bool {
        self.all_cones(Cone::is_smooth)
    }

    pub fn is_simplicial(&self) -> bool {
        self.all_cones(Cone::is_simplicial)
    }

    pub fn is_complete(&self) -> bool {
        self.factors.iter().all(|factor| factor.fan.is_complete())
    }

    pub fn is_projective(&self, control: &Control) -> Result<bool> {
        if self.is_known_quasi_projective {
            return Ok(self.is_complete());
        }
        self.factors.iter().map(|factor| factor.fan.is_projective(control)).process_results(|mut all| all.all(|is| is))
    }

    pub fn is_fano(&self) -> bool {
        self.factors.iter().all(|factor| factor.fan.is_fano())
    }

    /// Tori have Euler characteristic zero, which leaves the fixed points: the cones of full dimension.
    pub fn euler_characteristic(&self) -> BigInt {
        let points = |factor: &Factor| BigInt::from(factor.fan.cones.iter().filter(|cone| cone.is_full()).count());
        self.factors.iter().map(points).product()
    }

    /// The supports of the generators of the Stanley-Reisner ideal, ascending in the reverse lexicographic order.
    pub fn primitive_collections(&self, control: &Control) -> Result<Vec<Face>> {
        let mut collections = Vec::new();
        for factor in &self.factors {
            collections.extend(factor.fan.primitive_collections(control)?.iter().map(|rays| factor.embed(rays)));
        }
        collections.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        Ok(collections)
    }

    /// The degrees of the variables of the Cox ring, in the class group modulo its torsion.
    pub fn degrees(&self) -> Result<Vec<Degree>> {
        let degree = |entries: &Vector| entries.iter().map(Integer::to_i64).collect::<Option<_>>().map(Degree);
        let degrees: Option<_> = hermite::columns(&self.grading(), self.rays.len()).iter().map(degree).collect();
        degrees.ok_or_else(|| Error::limit("the degree of a variable is limited to 2^31 - 1"))
    }

    /// A basis of the linear relations among the rays.
    fn grading(&self) -> Vec<Vector> {
        self.grading.clone().unwrap_or_else(|| hermite::relations(&self.rays, self.dimension))
    }
}

/// The block diagonal matrix of two lists of rows with the given widths.
fn direct_sum(upper: &[Vector], left: usize, lower: &[Vector], right: usize) -> Vec<Vector> {
    let zeros = |width: usize| vec![Integer::ZERO; width];
    let upper = upper.iter().map(|row| [row.clone(), zeros(right)].concat());
    upper.chain(lower.iter().map(|row| [zeros(left), row.clone()].concat())).collect()
}
