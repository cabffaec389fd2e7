//! Products of fans. The cones of a product multiply in number, so a variety keeps its factors apart, and finds them
//! again where the user's coordinates show them.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Face;
use super::fan::{Fan, check_listing};
use crate::arith::integer::Vector;
use crate::control::Control;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct Factor {
    pub fan: Arc<Fan>,
    /// The numbers that its rays have in the product, ascending.
    pub rays: Vec<usize>,
}

impl Factor {
    /// The rays of a cone of the product that belong to this factor, by their numbers in it.
    pub fn restrict(&self, face: &[usize]) -> Face {
        face.iter().filter_map(|ray| self.rays.binary_search(ray).ok()).collect()
    }

    /// The same rays by their numbers in the product.
    pub fn embed(&self, face: &[usize]) -> Face {
        face.iter().map(|&ray| self.rays[ray]).collect()
    }
}

/// Some of the coordinates, and the rays that are zero in all the others.
pub struct Block {
    coordinates: Vec<usize>,
    pub rays: Vec<usize>,
}

impl Block {
    /// The factor that the block stands for. Its cones are not checked.
    pub fn fan(&self, rays: &[Vector], cones: &[Face], control: &Control) -> Result<Fan> {
        let shorten = |&ray: &usize| self.coordinates.iter().map(|&place| rays[ray][place].clone()).collect();
        let restrict =
            |cone: &Face| -> Face { cone.iter().filter_map(|ray| self.rays.binary_search(ray).ok()).collect() };
        let cones = cones.iter().map(restrict).unique().collect();
        Fan::with_cones(self.coordinates.len(), self.rays.iter().map(shorten).collect(), cones, control)
    }
}

/// Splits the coordinates into blocks, such that the distinct `cones` are all the products of one cone from each.
pub fn blocks(dimension: usize, rays: &[Vector], cones: &[Face], control: &Control) -> Result<Vec<Block>> {
    // Coordinates that share a ray get one label.
    let mut labels: Vec<usize> = (0..dimension).collect();
    for ray in rays {
        let joined: Face = ray.iter().positions(|entry| !entry.is_zero()).map(|place| labels[place]).unique().collect();
        labels.iter_mut().filter(|label| joined.contains(label)).for_each(|label| *label = joined[0]);
    }
    let ray_labels: Vec<usize> =
        rays.iter().filter_map(|ray| Some(labels[ray.iter().position(|entry| !entry.is_zero())?])).collect();
    let shadows = |keep: &dyn Fn(usize) -> bool| {
        let shadow = |cone: &Face| -> Face { cone.iter().copied().filter(|&ray| keep(ray_labels[ray])).collect() };
        cones.iter().map(shadow).collect::<FxHashSet<Face>>().len()
    };
    let (mut groups, mut entangled): (Vec<Vec<usize>>, Vec<usize>) = Default::default();
    let distinct: Vec<usize> = labels.iter().copied().unique().collect();
    for &label in &distinct {
        control.check()?;
        if distinct.len() > 1 && shadows(&|other| other == label) * shadows(&|other| other != label) == cones.len() {
            groups.push(vec![label]);
        } else {
            entangled.push(label);
        }
    }
    groups.extend((!entangled.is_empty()).then_some(entangled));
    let members = |labels: &[usize], group: &[usize]| labels.iter().positions(|label| group.contains(label)).collect();
    let block = |group: &Vec<usize>| Block { coordinates: members(&labels, group), rays: members(&ray_labels, group) };
    Ok(groups.iter().map(block).collect())
}

/// The product of every cone of one list with every cone of another.
pub fn join_all(left: &[Face], right: &[Face]) -> Result<Vec<Face>> {
    let length = |faces: &[Face]| faces.first().map_or(0, Vec::len);
    check_listing(left.len().saturating_mul(right.len()), length(left) + length(right))?;
    Ok(left.iter().cartesian_product(right).map(|(a, b)| join(a, b)).collect())
}

pub fn join(a: &[usize], b: &[usize]) -> Face {
    a.iter().merge(b).copied().collect()
}
