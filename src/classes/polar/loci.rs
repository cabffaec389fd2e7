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
use crate::groebner::Scope;
use crate::ideal::{Engine, Finite, Ideal, Reduction};
use crate::poly::monomial::total_degree;
use crate::poly::{Block, Polynomial, Ring, RingMap, Sum};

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
    if prefers_vector_fields(variety) && variety.is_smooth(control)? {
        return dual_of_smooth(variety, control)?.trim(control);
    }
    let Conormals { ideal, covector } = all_conormals(variety, control)?;
    let (count, first) = (ring.variable_count(), ideal.ring().variable_count());
    let weights = [ideal.ring().weights(), &vec![variety.largest_degree(); count]].concat();
    let pairs = Ring::weighted(*ring.domain(), &weights, &[])?;
    let graph = (first..).zip(&covector).map(|(variable, f)| &pairs.variable(variable) - &f.rename(&pairs, Some));
    let graph = in_ring(&ideal, &pairs).sum(&Ideal::new(&pairs, graph.collect()));
    // The conormal ideal is homogeneous in the point and in the covector, so its basis holds that of the dual.
    let conormal = graph.eliminate(&(count..first).collect_vec(), control)?;
    let dual = conormal.generators().iter().filter(|f| total_degree(&f.term(0).monomial[..count]) == 0);
    let generators = dual.map(|f| f.rename(ring, |variable| variable.checked_sub(first)));
    Ideal::new(ring, generators.collect()).trim(control)
}

/// Multipliers are quicker until they outnumber the dimension, and those of linear forms cost nothing. The vector fields
/// of a complete intersection are its large minors, which pay only on a finite set.
fn prefers_vector_fields(variety: &Variety) -> bool {
    let linear = variety.generators.iter().filter(|f| f.total_degree() == 1).count();
    variety.codimension() >= linear + variety.dimension
        && (variety.dimension == 1 || !variety.is_complete_intersection())
}

/// The conormal vectors of a smooth variety are those that vanish on its vector fields, which needs no multipliers.
/// In an affine chart, a basis in a graded order is that of the closure, and so holds the basis of the dual.
fn dual_of_smooth(variety: &Variety, control: &mut Control) -> Result<Ideal> {
    let (ideal, count) = (variety.ideal(), variety.ring.variable_count());
    // One chart is enough if it meets every component.
    let mut charts: Vec<usize> = (0..count).collect();
    for variable in (0..count).rev() {
        let boundary = ideal.sum(&Ideal::new(&variety.ring, vec![variety.ring.variable(variable)]));
        if boundary.size(control)?.is_none_or(|size| size.dimension < variety.dimension) {
            charts = vec![variable];
            break;
        }
    }
    Ideal::computed(&variety.ring, control, |engine| {
        let cone = engine.image(&ideal)?;
        let pairs = on_vector_fields(&cone, engine)?;
        let mut dual: Option<Reduction> = None;
        for chart in &charts {
            let mut images = pairs.ring.variables();
            images[count + chart] = pairs.ring.one();
            let map = RingMap::new(pairs.ring.clone(), images);
            let affine = pairs.with(pairs.polynomials.iter().map(|f| map.apply(f)).collect::<Result<_>>()?);
            let is_wanted = |lead: &[u32]| total_degree(&lead[count..]) == 0;
            let own = engine.basis(&affine)?.polynomials_where(is_wanted, engine.control)?;
            let own = pairs.with(own).dehomogenized(&cone.ring, 0);
            dual = Some(if let Some(others) = dual { engine.intersect(&others, &own)? } else { own });
        }
        Ok(dual.expect("there is a chart"))
    })
}

/// The equations of a covector and a point of the cone, in that order, at which the covector vanishes on the vector
/// fields. Those are the relations among the columns of the Jacobian matrix, whose forms descend in degree.
fn on_vector_fields(cone: &Reduction, engine: &mut Engine<'_, '_>) -> Result<Reduction> {
    let (forms, rows, count) = (&cone.polynomials, cone.polynomials.len(), cone.ring.variable_count());
    let weights = [shifts(forms), vec![forms[0].total_degree(); count], vec![1; count]].concat();
    let ring = Ring::weighted(engine.field.clone(), &weights, &[Block::Weights(vec![1; rows])])?;
    let components = rows + count;
    let vector = |place: usize, f: &Finite| f.rename(&ring, |i| Some(components + i)).times(&ring.variable(place));
    let column = |j: usize| {
        (0..rows).try_fold(ring.variable(rows + j), |column, i| Ok(&column + &vector(i, &forms[i].derivative(j))?))
    };
    let zeros = (0..components).cartesian_product(forms).map(|(place, f)| vector(place, f));
    let module = Reduction { polynomials: (0..count).map(column).chain(zeros).collect::<Result<_>>()?, ring };
    let basis = engine.f4(&module, Scope { components, ..Scope::WHOLE })?;
    let fields = basis.polynomials_where(|lead| !lead[..rows].contains(&1), engine.control)?;
    let mut pairs = module.with(fields).dehomogenized(&Ring::anonymous(engine.field.clone(), 2 * count), rows);
    pairs.polynomials.extend(cone.renamed(&pairs.ring, |variable| count + variable).polynomials);
    Ok(pairs)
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
