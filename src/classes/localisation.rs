//! The Segre class of a smooth variety that a torus acts on with isolated fixed points, by Bott's residue formula
//! ("Vector fields and characteristic numbers", 1967). Nothing is counted, and the result is exact.
//!
//! The singular locus is closed and invariant, so by Borel's theorem it is empty unless it holds a fixed point. With
//! distinct weights the fixed points are coordinate points, where the tangent space is spanned by coordinate lines.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::polar::Variety;
use super::subscheme::Subscheme;
use super::torus::{self, Action};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::Reduction;
use crate::poly::{Polynomial, Sum};

struct FixedPoint {
    coordinate: usize,
    /// For each coordinate, whether its direction is normal to the variety.
    is_normal: Vec<bool>,
}

/// The class, if there is such an action and the scheme is smooth and of the given codimension throughout.
pub fn segre_of_smooth(scheme: &Subscheme, codimension: usize, control: &mut Control) -> Result<Option<Polynomial>> {
    let n = scheme.space.dimension();
    if !scheme.space.is_projective_space() || codimension > n {
        return Ok(None);
    }
    let ideal = Reduction::new(&scheme.ring, &scheme.generators, control.random())?;
    let Some(action) = torus::find(&ideal, control)? else { return Ok(None) };
    let points: Vec<FixedPoint> = (0..=n).filter_map(|coordinate| FixedPoint::at(&action, coordinate)).collect();
    if points.iter().any(|point| point.is_normal.iter().filter(|&&is_normal| is_normal).count() != codimension) {
        return Ok(None);
    }
    // A component of smaller dimension could have tangent spaces of just that size.
    let variety = Variety::of(&scheme.ideal(), control)?;
    if variety.codimension() != codimension || !variety.is_unmixed(control)? {
        return Ok(None);
    }
    control.explain(|| format!("smooth, with {} fixed points of a torus: Bott's residue formula", points.len()));
    let mut class = Sum::new(scheme.space.classes());
    let mut degrees = vec![BigRational::zero(); n - codimension + 1];
    for point in &points {
        control.check()?;
        degrees.iter_mut().zip(point.residues(&action, n - codimension)).for_each(|(sum, residue)| *sum += residue);
    }
    for (k, degree) in degrees.into_iter().enumerate() {
        debug_assert!(degree.is_integer());
        class.add_term(degree.into(), &[(codimension + k) as u32]);
    }
    Ok(Some(class.finish()))
}

impl FixedPoint {
    /// The coordinate point, if it lies on the scheme. A generator has at most one term that is linear there.
    fn at(action: &Action, coordinate: usize) -> Option<Self> {
        let mut is_normal = vec![false; action.weights.len()];
        for term in action.generators.iter().flat_map(|f| f.terms()) {
            let mut others = term.monomial.iter().enumerate().filter(|&(i, &exponent)| i != coordinate && exponent > 0);
            if let ((other, 1), None) = (others.next()?, others.next()) {
                is_normal[other] = true;
            }
        }
        Some(Self { coordinate, is_normal })
    }

    /// For each k up to the dimension, what this point adds to the degree of s_k H^(dimension - k).
    fn residues(&self, action: &Action, dimension: usize) -> Vec<BigRational> {
        let own = &action.weights[self.coordinate];
        let mut series: Vec<BigRational> =
            (0..=dimension).map(|k| BigRational::from_integer((k == 0).into())).collect();
        let mut euler_class = BigRational::one();
        for other in (0..action.weights.len()).filter(|&other| other != self.coordinate) {
            let weight = (&action.weights[other] - own).to_big();
            if self.is_normal[other] {
                (1..=dimension).for_each(|k| series[k] = &series[k] - &weight * &series[k - 1]);
            } else {
                euler_class *= weight;
            }
        }
        let hyperplane = -own.to_big();
        series.into_iter().enumerate().map(|(k, s)| s * hyperplane.pow((dimension - k) as i32) / &euler_class).collect()
    }
}
