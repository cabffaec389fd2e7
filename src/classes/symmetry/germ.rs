//! The germ of a scheme at a fixed point, as a product of an affine space and a cone.
//!
//! A one-parameter group that moves the point splits off a line, and leaves a transverse slice. With distinct
//! weights, that slice and every invariant subspace are spanned by coordinates.

use super::fields::{self, Motion};
use super::torus::{Action, sifted};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::ideal::{Finite, Reduction};
use crate::poly::{Block, Ring, monomial};

/// The coordinates that are not listed, apart from the point's own, belong to the affine space.
pub struct Germ {
    /// The coordinates that vanish on the tangent space.
    pub normal: Vec<usize>,
    /// The coordinates of the cone. There are none at a smooth point.
    pub conical: Vec<usize>,
    /// The sifted ideal of the cone, in those alone.
    pub cone: Reduction,
}

/// The germs at the coordinate points, with `None` at those that are not on the scheme, if all are recognised.
pub fn at_fixed_points(action: &Action, control: &mut Control) -> Result<Option<Vec<Option<Germ>>>> {
    let tangents: Vec<Option<Vec<Motion>>> = (0..action.weights.len()).map(|i| tangent_space(action, i)).collect();
    let wanted: Vec<Motion> = tangents.iter().flatten().flatten().copied().collect();
    let motions = fields::unipotent_motions(action, &wanted, control)?;
    let points = tangents.iter().enumerate().filter_map(|(point, tangent)| Some((point, tangent.as_ref()?.len())));
    let germs =
        control.map(points, |(point, tangent), control| Germ::new(action, point, tangent, &motions, control))?;
    let mut germs = germs.into_iter();
    Ok(tangents.iter().map(|tangent| tangent.as_ref().map_or(Some(None), |_| germs.next()?.map(Some))).collect())
}

/// The Zariski tangent space at a coordinate point, if that lies on the scheme. A generator has at most one term that
/// is linear there.
fn tangent_space(action: &Action, point: usize) -> Option<Vec<Motion>> {
    let mut is_tangent: Vec<bool> = (0..action.weights.len()).map(|direction| direction != point).collect();
    for term in action.ideal.polynomials.iter().flat_map(|f| f.terms()) {
        let mut others = term.monomial.iter().enumerate().filter(|&(i, &exponent)| i != point && exponent > 0);
        if let ((other, 1), None) = (others.next()?, others.next()) {
            is_tangent[other] = false;
        }
    }
    Some((0..is_tangent.len()).filter(|&j| is_tangent[j]).map(|direction| Motion { point, direction }).collect())
}

impl Germ {
    /// `tangent` is the dimension of the tangent space.
    fn new(
        action: &Action,
        point: usize,
        tangent: usize,
        motions: &[Motion],
        control: &mut Control,
    ) -> Result<Option<Self>> {
        let mut is_transverse: Vec<bool> = (0..action.weights.len()).map(|direction| direction != point).collect();
        motions.iter().filter(|own| own.point == point).for_each(|own| is_transverse[own.direction] = false);
        let transverse: Vec<usize> = (0..is_transverse.len()).filter(|&variable| is_transverse[variable]).collect();
        // An orbit that fills the tangent space leaves a reduced point.
        if transverse.len() + tangent + 1 == is_transverse.len() {
            return Ok(Some(Self { normal: transverse, conical: Vec::new(), cone: action.ideal.with(Vec::new()) }));
        }
        let closure = restricted(&action.ideal, &[&[point], &transverse[..]].concat());
        let slice = closure.dehomogenized(&Ring::anonymous(closure.ring.domain().clone(), transverse.len()), 1);

        let is_homogeneous = slice.polynomials.iter().all(Finite::is_homogeneous);
        let cone = if is_homogeneous { sifted(&slice, control)? } else { tangent_cone(&closure, &slice, control)? };
        let (linear, others): (Vec<Finite>, Vec<Finite>) =
            cone.polynomials.iter().cloned().partition(|f| f.total_degree() == 1);
        if !is_homogeneous && !others.is_empty() {
            let involved = support(&slice.polynomials);
            let weight = |&place: &usize| &action.weights[transverse[place]] - &action.weights[point];
            let weights = involved.iter().map(weight).collect();
            if !fields::has_euler_field(&restricted(&slice, &involved), weights, control)? {
                return Ok(None);
            }
        }
        let conical = support(&others);
        let originals = |places: &[usize]| places.iter().map(|&place| transverse[place]).collect();
        let cone = restricted(&cone.with(others), &conical);
        Ok(Some(Self { normal: originals(&support(&linear)), conical: originals(&conical), cone }))
    }
}

/// The tangent cone of `slice` at the origin, sifted. `closure` has the same generators, made homogeneous by a first
/// variable: its highest power picks out the terms of least degree (Lazard, 1983).
fn tangent_cone(closure: &Reduction, slice: &Reduction, control: &mut Control) -> Result<Reduction> {
    let closure = closure.reordered(&closure.ring.with_order(&[Block::Weights(vec![1])]));
    let basis = GroebnerBasis::new(&closure.ring, &closure.polynomials, control)?.polynomials(control)?;
    let order = |own: &[u32]| monomial::total_degree(&own[1..]);
    let initial = basis.iter().map(|f| f.filter_terms(|own| order(own) == order(f.term(0).monomial)));
    sifted(&closure.with(initial.collect()).dehomogenized(&slice.ring, 1), control)
}

/// The generators that survive on a coordinate subspace, in its variables alone.
fn restricted(ideal: &Reduction, variables: &[usize]) -> Reduction {
    let mut places = vec![None; ideal.ring.variable_count()];
    variables.iter().enumerate().for_each(|(place, &variable)| places[variable] = Some(place));
    let ring = Ring::anonymous(ideal.ring.domain().clone(), variables.len());
    let images = ideal.polynomials.iter().map(|f| f.rename(&ring, |variable| places[variable]));
    Reduction { polynomials: images.filter(|f| !f.is_zero()).collect(), ring }
}

/// The variables that occur, in order.
fn support(polynomials: &[Finite]) -> Vec<usize> {
    let mut variables: Vec<usize> = polynomials.iter().flat_map(Finite::support).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}
