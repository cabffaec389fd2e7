//! Vector fields that are tangent to a scheme. With coefficients in a given space they solve a linear system.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::eigenvectors::Endomorphism;
use super::torus::Action;
use crate::arith::Domain;
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Relations};
use crate::ideal::{Finite, Reduction};
use crate::poly::{Degree, Ring, Sum, monomial};

/// The field x_point d/dx_direction, which moves one coordinate point towards another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Motion {
    pub point: usize,
    pub direction: usize,
}

/// The search for an Euler field lists at most so many monomials, and has at most so many unknowns.
const MOST_MONOMIALS: usize = 1 << 16;
const MOST_UNKNOWNS: usize = 1 << 11;

/// A basis of the matrices A for which the derivative along A x maps a homogeneous ideal into itself. General
/// elements of the ideal are tried until one brings no new condition, so by bad luck there may be too many.
pub fn linear_symmetries(ideal: &Reduction, control: &mut Control) -> Result<Vec<Endomorphism>> {
    let (ring, count) = (&ideal.ring, ideal.ring.variable_count());
    let basis = truncated_basis(ideal, control)?;
    let mut relations = Relations::new(&basis, count * count);
    for _ in 0..ideal.polynomials.len() {
        let mut general = Sum::new(ring);
        ideal.polynomials.iter().for_each(|f| general.add_scaled(&ring.domain().random(control.random()), f));
        let (general, known) = (general.finish(), relations.dimension());
        let partials: Vec<Finite> = (0..count).map(|i| general.derivative(i)).collect();
        let images = partials.iter().cartesian_product(ring.variables()).map(|(partial, x)| partial.times(&x));
        relations.impose(&images.collect::<Result<Vec<Finite>>>()?, control)?;
        if [1, known].contains(&relations.dimension()) {
            break;
        }
    }
    relations.solutions(control)
}

/// Those of the `wanted` motions, and some others, that are part of a one-parameter group which preserves the ideal
/// and is normalised by the torus.
pub fn unipotent_motions(action: &Action, wanted: &[Motion], control: &mut Control) -> Result<Vec<Motion>> {
    let (ring, count) = (&action.ideal.ring, action.weights.len());
    let root = |motion: &Motion| &action.weights[motion.direction] - &action.weights[motion.point];
    let mut spaces: BTreeMap<Degree, Vec<Motion>> = wanted.iter().map(|motion| (root(motion), Vec::new())).collect();
    for motion in (0..count).cartesian_product(0..count).map(|(point, direction)| Motion { point, direction }) {
        spaces.entry(root(&motion)).and_modify(|space| space.push(motion));
    }
    // A field of one weight is nilpotent. Its exponential, on the generators, needs factorials up to this.
    let degree = action.ideal.polynomials.iter().map(Finite::total_degree).max().unwrap_or(0);
    spaces.retain(|_, space| u64::from(degree) * (space.len() as u64) < ring.domain().characteristic().into());

    let (basis, variables) = (truncated_basis(&action.ideal, control)?, ring.variables());
    let gradients: Vec<Vec<Finite>> = layers(&action.ideal, |monomial| action.weight_of(monomial))
        .iter()
        .map(|layer| (0..count).map(|i| layer.derivative(i)).collect())
        .collect();
    let motions = control.map(spaces.into_values(), |space, control| {
        let mut relations = Relations::new(&basis, space.len());
        for gradient in &gradients {
            let images = space.iter().map(|motion| gradient[motion.direction].times(&variables[motion.point]));
            relations.impose(&images.collect::<Result<Vec<Finite>>>()?, control)?;
        }
        let fields = relations.solutions(control)?;
        let occurs = |&place: &usize| fields.iter().any(|field| field[place] != 0);
        Ok((0..space.len()).filter(occurs).map(|place| space[place]).collect::<Vec<Motion>>())
    })?;
    Ok(motions.concat())
}

/// Whether an affine scheme, whose variables have the given weights, is a cone in other coordinates of the same
/// weights. It is if the sum of the x_j d/dx_j and some terms of higher order is tangent to it, since by Poincare's
/// theorem that field is linear in other coordinates. Only weights that lie in a half-space are tried: then the
/// change of coordinates is polynomial.
pub fn has_euler_field(ideal: &Reduction, weights: Vec<Degree>, control: &mut Control) -> Result<bool> {
    let field = ideal.ring.domain();
    let ring = Ring::new(field.clone(), ideal.ring.names().to_vec(), weights, &[])?;
    let (ideal, count) = (ideal.reordered(&ring), ring.variable_count());
    let (lightest, heaviest) = ring.weights().iter().minmax().into_option().expect("there is a variable");
    // The eigenvalues of the field are degrees, which must stay distinct in the field.
    let highest_degree = largest_weight(&ideal).max((*heaviest).into()) / u64::from(*lightest);
    if ring.heft().is_none() || highest_degree >= field.characteristic().into() {
        return Ok(false);
    }
    let Some(monomials) = monomials_up_to(ring.weights(), *heaviest) else { return Ok(false) };
    let variables: FxHashMap<&Degree, usize> = ring.degrees().iter().zip(0..).collect();
    let higher = monomials.into_iter().filter(|own| monomial::total_degree(own) > 1);
    let terms: Vec<(usize, Vec<u32>)> =
        higher.filter_map(|own| Some((*variables.get(&ring.degree_of(&own))?, own))).collect();
    if terms.len() > MOST_UNKNOWNS {
        return Ok(false);
    }
    let basis = truncated_basis(&ideal, control)?;
    let mut relations = Relations::new(&basis, terms.len() + 1);
    for layer in layers(&ideal, |monomial| ring.degree_of(monomial)) {
        let gradient: Vec<Finite> = (0..count).map(|i| layer.derivative(i)).collect();
        let mut euler = Sum::new(&ring);
        gradient.iter().zip(ring.variables()).try_for_each(|(partial, x)| euler.add_product(partial, &x))?;
        let images = terms.iter().map(|(direction, monomial)| gradient[*direction].times_term(&1, monomial));
        relations.impose(&images.chain([Ok(euler.finish())]).collect::<Result<Vec<Finite>>>()?, control)?;
    }
    Ok(relations.solutions(control)?.iter().any(|solution| solution[terms.len()] != 0))
}

/// Sums of generators of different weights. A field of one weight keeps these apart, so it is tangent as soon as it
/// maps each sum into the ideal.
fn layers(ideal: &Reduction, weight: impl Fn(&[u32]) -> Degree) -> Vec<Finite> {
    let (mut layers, mut seen) = (Vec::new(), FxHashMap::default());
    for f in &ideal.polynomials {
        let place: &mut usize = seen.entry(weight(f.term(0).monomial)).or_default();
        layers.resize_with(layers.len().max(*place + 1), || Sum::new(&ideal.ring));
        layers[*place].add(f);
        *place += 1;
    }
    layers.into_iter().map(Sum::finish).collect()
}

/// Enough of a basis to decide membership in the degrees of the generators.
fn truncated_basis(ideal: &Reduction, control: &mut Control) -> Result<GroebnerBasis> {
    GroebnerBasis::up_to_degree(&ideal.ring, &ideal.polynomials, largest_weight(ideal), control)
}

fn largest_weight(ideal: &Reduction) -> u64 {
    let weights = ideal.polynomials.iter().map(|f| monomial::weight(f.term(0).monomial, ideal.ring.weights()));
    weights.max().unwrap_or(0)
}

/// All the monomials up to a weight, unless there are too many.
fn monomials_up_to(weights: &[u32], top: u32) -> Option<Vec<Vec<u32>>> {
    let mut monomials = vec![vec![0; weights.len()]];
    for (variable, &own) in weights.iter().enumerate() {
        let mut next = 0;
        while let Some(known) = monomials.get(next) {
            if monomial::weight(known, weights) + u64::from(own) <= top.into() {
                let mut multiple = known.clone();
                multiple[variable] += 1;
                monomials.push(multiple);
            }
            next += 1;
            if monomials.len() > MOST_MONOMIALS {
                return None;
            }
        }
    }
    Some(monomials)
}
