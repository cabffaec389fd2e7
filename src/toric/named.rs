//! The varieties that have names, and those of polytopes. Rays come in the order that Macaulay2 gives them, since
//! scripts refer to them by number.

use std::cmp::Reverse;

use itertools::Itertools;

use super::cone::Cone;
use super::fan::{Fan, check_size};
use super::{Face, Variety, braces};
use crate::arith::Rational;
use crate::arith::hermite::columns;
use crate::arith::integer::{Integer, Vector, add_multiple, clear_denominators, content, primitive, unit_vector};
use crate::control::Control;
use crate::error::{Error, Result};

fn variety(dimension: usize, rays: Vec<Vector>, cones: Vec<Face>, control: &Control) -> Result<Variety> {
    Variety::of_fan(Fan::with_cones(dimension, rays, cones, control)?, true, control)
}

/// The cones that leave out one of these rays.
fn all_but_one(rays: std::ops::Range<usize>) -> Vec<Face> {
    rays.clone().combinations(rays.len() - 1).collect()
}

pub fn affine_space(dimension: usize, control: &Control) -> Result<Variety> {
    check_size(dimension, dimension, 1)?;
    let rays = (0..dimension).map(|index| unit_vector(dimension, index)).collect();
    variety(dimension, rays, vec![(0..dimension).collect()], control)
}

pub fn projective_space(dimension: usize, control: &Control) -> Result<Variety> {
    if dimension == 0 {
        return affine_space(0, control);
    }
    check_size(dimension, dimension + 1, dimension + 1)?;
    weighted_projective_space(&vec![Integer::ONE; dimension + 1], control)
}

pub fn weighted_projective_space(weights: &[Integer], control: &Control) -> Result<Variety> {
    let count = weights.len();
    if count < 2 || !weights.iter().all(Integer::is_positive) {
        return Err(Error::invalid("a weighted projective space needs two or more positive weights"));
    }
    check_size(count - 1, count, count)?;
    for omitted in 0..count {
        let others = [&weights[..omitted], &weights[omitted + 1..]].concat();
        if !content(&others).is_one() {
            return Err(Error::invalid(format!(
                "the weights are not well formed: {} have the common factor {}; dividing by it gives the same space",
                braces(&others),
                content(&others)
            )));
        }
    }
    // The rays are the images of the unit vectors modulo the weights. Euclid's algorithm on the gcd so far and the
    // next weight gives one of their coordinates.
    let mut gcd = (weights[0].clone(), unit_vector(count, 0));
    let mut coordinates = Vec::new();
    for (index, weight) in weights.iter().enumerate().skip(1) {
        let mut other = (weight.clone(), unit_vector(count, index));
        if !weight.remainder(&gcd.0).is_zero() && gcd.0.remainder(weight).is_zero() {
            std::mem::swap(&mut gcd, &mut other);
        }
        loop {
            let nearest = (&(&other.0 + &other.0) + &gcd.0).quotient(&(&gcd.0 + &gcd.0));
            other.0 = &other.0 - &(&nearest * &gcd.0);
            add_multiple(&mut other.1, &-&nearest, &gcd.1);
            if other.0.is_zero() {
                break;
            }
            std::mem::swap(&mut gcd, &mut other);
        }
        coordinates.push(other.1);
    }
    variety(count - 1, columns(&coordinates, count), all_but_one(0..count), control)
}

pub fn hirzebruch_surface(twist: &Integer, control: &Control) -> Result<Variety> {
    let ray = |x: i64, y: Integer| vec![x.into(), y];
    let rays = vec![ray(1, 0.into()), ray(0, 1.into()), ray(-1, twist.clone()), ray(0, (-1).into())];
    variety(2, rays, vec![vec![0, 1], vec![1, 2], vec![2, 3], vec![0, 3]], control)
}

/// The projective bundle P(O + O(a_1) + ... + O(a_r)) over P^(d - r). By Kleinschmidt's theorem every smooth complete
/// toric variety of Picard rank two is one.
pub fn kleinschmidt(dimension: usize, twists: &[Integer], control: &Control) -> Result<Variety> {
    let fibre = twists.len();
    if fibre == 0 || fibre >= dimension || twists.iter().any(Integer::is_negative) {
        return Err(Error::invalid("`kleinschmidt(d, a)` needs a list of 1 to d - 1 non-negative integers"));
    }
    let base = dimension - fibre;
    check_size(dimension, dimension + 2, (fibre + 1).saturating_mul(base + 1))?;
    let run = |entry: i64, length: usize| vec![Integer::from(entry); length];
    let mut rays = vec![[run(-1, fibre), run(0, base)].concat()];
    rays.extend((0..dimension).map(|index| unit_vector(dimension, index)));
    rays.push([twists.to_vec(), run(-1, base)].concat());
    let cones = all_but_one(0..fibre + 1).into_iter().cartesian_product(all_but_one(fibre + 1..dimension + 2));
    let grading = vec![
        [run(0, 1), twists.iter().map(|twist| -twist).collect(), run(1, base + 1)].concat(),
        [run(1, fibre + 1), run(0, base + 1)].concat(),
    ];
    Ok(variety(dimension, rays, cones.map(|(a, b)| [a, b].concat()).collect(), control)?.graded_by(grading))
}

/// The variety of the inner normal fan of the convex hull of some points.
pub fn of_polytope(dimension: usize, points: &[Vec<Rational>], control: &Control) -> Result<Variety> {
    check_size(dimension, 0, 1)?;
    let homogeneous = |point: &Vec<Rational>| clear_denominators(&[&point[..], &[Rational::ONE]].concat()).0;
    let points: Vec<Vector> = points.iter().map(homogeneous).unique().collect();
    let hull = Cone::new((0..points.len()).collect(), &points, dimension + 1, control)?;
    if !hull.is_full() {
        return Err(Error::invalid(format!(
            "the columns must span a polytope of full dimension {dimension}, but they lie in a hyperplane"
        )));
    }
    if dimension == 0 {
        return affine_space(0, control);
    }
    let order = |ray: &Vector| ray.iter().rev().map(|entry| (!entry.is_zero(), Reverse(entry.clone()))).collect_vec();
    let facets = hull.facets.iter().map(|facet| (primitive(facet.normal[..dimension].to_vec()), &facet.rays));
    let (rays, members): (Vec<Vector>, Vec<&Face>) = facets.sorted_by_cached_key(|(ray, _)| order(ray)).unzip();
    let vertices = (0..points.len()).filter(|&point| hull.has_face(&[point]));
    let cones = vertices.map(|vertex| members.iter().positions(|facet| facet.contains(&vertex)).collect()).collect();
    variety(dimension, rays, cones, control)
}
