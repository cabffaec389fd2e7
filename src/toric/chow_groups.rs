//! The rational Chow groups of any toric variety: combinations of orbit closures, modulo the divisors of the characters
//! on the orbit closures of one dimension more (Fulton and Sturmfels, 1997). Those of a product are the tensor product.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fan::{Fan, check_listing};
use super::product::{Factor, join};
use super::{Face, Variety, braces};
use crate::arith::hermite::{Annihilator, columns};
use crate::arith::integer::{Vector, primitive};
use crate::arith::sparse::Echelon;
use crate::arith::{Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::write_sum;

pub struct ChowGroups {
    variety: Arc<Variety>,
    /// For each factor, the groups by codimension.
    groups: Vec<Vec<Group>>,
}

struct Group {
    /// In lexicographic order. The relations eliminate the first ones.
    cones: Vec<Face>,
    relations: Echelon<Ground>,
}

/// A class, in the basis of the cones that the relations leave. So `==` is rational equivalence.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cycle(BTreeMap<Orbit, Rational>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Orbit {
    dimension: usize,
    cone: Face,
}

/// The most cones of one dimension in a factor.
const MAX_CONES: usize = 1 << 15;

impl ChowGroups {
    pub fn new(variety: Arc<Variety>, control: &Control) -> Result<Self> {
        let groups = variety.factors.iter().map(|factor| groups(&factor.fan, control)).collect::<Result<_>>()?;
        Ok(Self { variety, groups })
    }

    pub fn variety(&self) -> &Variety {
        &self.variety
    }

    /// The sum of all the orbit closures.
    pub fn csm_class(&self) -> Result<Cycle> {
        self.product_of_sums(|_, _| true)
    }

    pub fn orbit_closure(&self, face: &[usize]) -> Result<Cycle> {
        self.product_of_sums(|factor, cone| *cone == factor.restrict(face))
    }

    /// The product over the factors of the sums of their chosen cones.
    fn product_of_sums(&self, is_chosen: impl Fn(&Factor, &Face) -> bool) -> Result<Cycle> {
        let mut product = vec![(Orbit { dimension: 0, cone: Face::new() }, Rational::ONE)];
        for (factor, groups) in self.variety.factors.iter().zip(&self.groups) {
            let mut terms: Vec<(usize, Face, Rational)> = Vec::new();
            for (dimension, Group { cones, relations }) in groups.iter().rev().enumerate() {
                let mut sum: Vec<Rational> =
                    cones.iter().map(|cone| i64::from(is_chosen(factor, cone)).into()).collect();
                relations.reduce(&mut sum);
                let left = cones.iter().zip(sum).filter(|(_, coefficient)| !coefficient.is_zero());
                terms.extend(left.map(|(cone, coefficient)| (dimension, factor.embed(cone), coefficient)));
            }
            check_listing(product.len().saturating_mul(terms.len()), self.variety.dimension())?;
            product = itertools::iproduct!(&product, &terms)
                .map(|((orbit, a), (dimension, cone, b))| {
                    (Orbit { dimension: orbit.dimension + dimension, cone: join(&orbit.cone, cone) }, a * b)
                })
                .collect();
        }
        Ok(Cycle(product.into_iter().collect()))
    }

    /// The degree of the part of dimension zero.
    pub fn integral(&self, cycle: &Cycle) -> Result<Rational> {
        if !self.variety.is_complete() {
            return Err(Error::invalid("the fan is not complete, so a point is equivalent to zero and has no degree"));
        }
        let points = cycle.0.iter().filter(|(orbit, _)| orbit.dimension == 0);
        Ok(points.fold(Rational::ZERO, |sum, (_, coefficient)| &sum + coefficient))
    }
}

fn groups(fan: &Fan, control: &Control) -> Result<Vec<Group>> {
    let mut levels: Vec<Vec<Face>> = Vec::new();
    for codimension in 0..=fan.dimension {
        levels.push(fan.faces(codimension, control)?);
        if levels[codimension].len() > MAX_CONES {
            return Err(Error::limit(format!("Chow groups are limited to {MAX_CONES} cones of one dimension")));
        }
    }
    levels.into_iter().map(|cones| Ok(Group { relations: relations(fan, &cones, control)?, cones })).collect()
}

/// The rational equivalences among the cones of one dimension.
fn relations(fan: &Fan, cones: &[Face], control: &Control) -> Result<Echelon<Ground>> {
    // For each facet of the cones: the places of those that have it, each with one of its further rays.
    let mut cofacets: FxHashMap<Face, Vec<(usize, usize)>> = FxHashMap::default();
    for (place, cone) in cones.iter().enumerate() {
        for facet in fan.cone(cone, control)?.facets {
            let further = cone.iter().find(|ray| !facet.rays.contains(ray)).expect("a facet is a proper face");
            cofacets.entry(facet.rays).or_default().push((place, *further));
        }
    }
    let mut cofacets: Vec<(Face, Vec<(usize, usize)>)> = cofacets.into_iter().collect();
    // Relations that start late come first: then few of the others run into a row that is there already.
    cofacets.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    let mut relations = Echelon::new(Ground::Rationals, cones.len());
    for (facet, above) in cofacets {
        let characters = Annihilator { forms: fan.cone(&facet, control)?.equations };
        let normals: Vec<Vector> =
            above.iter().map(|&(_, ray)| primitive(characters.project(&fan.rays[ray]))).collect();
        for orders in columns(&normals, characters.forms.len()) {
            control.check()?;
            let mut relation = vec![Rational::ZERO; cones.len()];
            above.iter().zip(orders).for_each(|(&(place, _), order)| relation[place] = order.rational().clone());
            relations.insert(relation);
        }
    }
    Ok(relations)
}

impl Cycle {
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Face, &Rational)> {
        self.0.iter().map(|(orbit, coefficient)| (&orbit.cone, coefficient))
    }

    /// `self + scalar * other`.
    pub fn plus_multiple(mut self, scalar: &Rational, other: &Self) -> Self {
        for (orbit, coefficient) in &other.0 {
            let entry = self.0.entry(orbit.clone()).or_insert(Rational::ZERO);
            *entry = &*entry + &(scalar * coefficient);
        }
        self.0.retain(|_, coefficient| !coefficient.is_zero());
        self
    }
}

/// `3*V{1, 2} + (1/2)*V{2} + V{}`, from the points up to the whole variety.
impl fmt::Display for Cycle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(out, self.terms().map(|(cone, coefficient)| (coefficient.clone(), format!("V{}", braces(cone)))))
    }
}
