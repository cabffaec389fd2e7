//! Polar loci and dual varieties as ideals, by eliminating multipliers. The conormal vectors at singular points that
//! arise this way are limits of those at smooth points, so nothing has to be saturated away.

use std::sync::Arc;

use itertools::Itertools;

use super::cokernel::shifts;
use super::minors::degree_if_proper;
use super::variety::{ATTEMPTS, Variety, general_elements, in_ring, no_general_choice};
use crate::arith::Domain;
use crate::control::Control;
use crate::count::Counter;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, Ring, Sum};

/// The points of a variety, each with the combinations of the gradients of some of its equations.
struct Conormals {
    /// In the coordinates, and then the multipliers.
    ideal: Ideal,
    covector: Vec<Polynomial>,
}

impl Conormals {
    /// `equations` descend in degree. The multipliers are weighted so that the covector is homogeneous.
    fn new(variety: &Ideal, equations: &[Polynomial]) -> Result<Self> {
        let count = variety.ring().variable_count();
        let weights = [vec![1; count], shifts(equations)].concat();
        let ring = Ring::weighted(*variety.ring().domain(), &weights, &[])?;
        let mut lagrangian = Sum::new(&ring);
        for (index, f) in equations.iter().enumerate() {
            lagrangian.add_product(&ring.variable(count + index), &f.rename(&ring, Some))?;
        }
        let lagrangian = lagrangian.finish();
        let covector = (0..count).map(|variable| lagrangian.derivative(variable)).collect();
        Ok(Self { ideal: in_ring(variety, &ring), covector })
    }
}

/// The choices must lie in the user's field, which may be small, so each is tested against the polar degree.
pub fn polar_locus(variety: &Variety, j: usize, counter: &Counter, control: &mut Control) -> Result<Ideal> {
    let (ring, codimension) = (&variety.ring, variety.codimension());
    let degree = match variety.polar_degrees(counter, control)?.get(j) {
        Some(_) if j == 0 => return saturated(variety, control),
        Some(degree) if !degree.is_zero() => degree,
        _ => return Ok(Ideal::new(ring, vec![ring.one()])),
    };
    for _ in 0..ATTEMPTS {
        let equations = general_elements(&variety.generators, codimension, control.random())?;
        let Conormals { ideal, covector } = Conormals::new(&variety.ideal(), &equations)?;
        let mut values = (0..codimension + j).map(|_| combination(ideal.ring(), &covector, control)).collect_vec();
        let scale = values.remove(0);
        let incidence = ideal.sum(&Ideal::new(ideal.ring(), values)).saturate_by(&scale, control)?;
        let multipliers = (ring.variable_count()..ideal.ring().variable_count()).collect_vec();
        let locus = in_ring(&incidence.eliminate(&multipliers, control)?, ring);
        if degree_if_proper(locus.size(control)?, variety.dimension - j).as_ref() == Some(degree) {
            return locus.trim(control);
        }
    }
    Err(no_general_choice())
}

/// The closure of the set of all conormal vectors. The components may differ in dimension.
pub fn dual_variety(variety: &Variety, control: &mut Control) -> Result<Ideal> {
    let ring = &variety.ring;
    if variety.dimension == 0 || variety.generators.is_empty() {
        return Ok(Ideal::new(ring, vec![ring.one()]));
    }
    let Conormals { ideal, covector } = all_conormals(variety, control)?;
    let (count, first) = (ring.variable_count(), ideal.ring().variable_count());
    let weights = [ideal.ring().weights(), &vec![variety.largest_degree(); count]].concat();
    let pairs = Ring::weighted(*ring.domain(), &weights, &[])?;
    let graph = (first..).zip(&covector).map(|(variable, f)| &pairs.variable(variable) - &f.rename(&pairs, Some));
    let graph = in_ring(&ideal, &pairs).sum(&Ideal::new(&pairs, graph.collect()));
    // Going by way of the conormal variety is many times faster than eliminating everything at once.
    let conormal = graph.eliminate(&(count..first).collect_vec(), control)?;
    let dual = conormal.eliminate(&(0..count).collect_vec(), control)?;
    let generators = dual.generators().iter().map(|f| f.rename(ring, |variable| variable.checked_sub(first)));
    Ideal::new(ring, generators.collect()).trim(control)
}

/// Each multiplier slows the elimination, and as many as the codimension are enough if their gradients are independent
/// at a general point of every component. That is so if the zero covector arises on a set no larger than the variety.
fn all_conormals(variety: &Variety, control: &mut Control) -> Result<Conormals> {
    let points = saturated(variety, control)?;
    if !variety.is_complete_intersection() && variety.is_reduced_and_equidimensional(control)? {
        let equations = general_elements(&variety.generators, variety.codimension(), control.random())?;
        let few = Conormals::new(&points, &equations)?;
        let dependences = few.ideal.sum(&Ideal::new(few.ideal.ring(), few.covector.clone()));
        if dependences.size(control)?.is_some_and(|size| size.dimension <= variety.dimension) {
            return Ok(few);
        }
    }
    Conormals::new(&points, &variety.generators)
}

/// The ideal without a component at the vertex of the cone.
fn saturated(variety: &Variety, control: &mut Control) -> Result<Ideal> {
    if variety.is_complete_intersection() {
        return Ok(variety.ideal());
    }
    variety.ideal().saturate(&Ideal::new(&variety.ring, variety.ring.variables()), control)?.trim(control)
}

fn combination(ring: &Arc<Ring>, polynomials: &[Polynomial], control: &mut Control) -> Polynomial {
    let mut sum = Sum::new(ring);
    polynomials.iter().for_each(|f| sum.add_scaled(&ring.domain().random(control.random()), f));
    sum.finish()
}
