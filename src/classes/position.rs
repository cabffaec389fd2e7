//! Which general sections miss a scheme, and which miss its singular locus. What is found here is certain: bad luck
//! can only make it look worse than it is, and then more is counted than was needed.

use super::chow;
use super::nef::NefBasis;
use super::slice::{Chart, Slice};
use super::subscheme::Subscheme;
use crate::control::Control;
use crate::count::{Counter, System};
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::Matrix;

/// A lower bound on the codimension, nearly always sharp: every section of smaller dimension misses the scheme.
pub fn codimension(scheme: &Subscheme, counter: &Counter, control: &mut Control) -> Result<usize> {
    if let Some(basis) = scheme.space.nef_basis() {
        return least_codimension(scheme.in_charts(basis)?, control);
    }
    let most = scheme.generators.len().min(scheme.space.dimension() + 1);
    for section in scheme.space.sections().iter().rev().filter(|section| (1..most).contains(&chow::dimension(section)))
    {
        let mut system = System::new();
        let slice = Slice::new(&mut system, &scheme.space, section, Chart::Projective);
        for generator in &scheme.generators {
            let value = system.value(generator, slice.point);
            system.require_zero(value);
        }
        if counter.has_projective_solutions(&system, &slice.coordinates, control)? {
            return Ok(chow::dimension(section));
        }
    }
    Ok(most)
}

/// For a complete intersection in a toric variety, the codimension of the singular locus in the ambient space.
/// It exceeds the dimension of that space if the scheme is smooth.
pub fn singular_codimension(scheme: &Subscheme, basis: &NefBasis, control: &mut Control) -> Result<usize> {
    let singular = |chart: Ideal| {
        let minors = Matrix::jacobian(chart.ring(), chart.generators()).minors(scheme.generators.len(), control)?;
        Ok(chart.sum(&Ideal::new(chart.ring(), minors)))
    };
    least_codimension(scheme.in_charts(basis)?.into_iter().map(singular).collect::<Result<_>>()?, control)
}

/// Among affine charts of one dimension. It exceeds that dimension if the scheme is empty.
fn least_codimension(charts: Vec<Ideal>, control: &mut Control) -> Result<usize> {
    let codimensions = control.map(charts, |chart, control| {
        let ambient = chart.ring().variable_count();
        Ok(chart.size(control)?.map_or(ambient + 1, |size| ambient - size.dimension))
    })?;
    Ok(codimensions.into_iter().min().unwrap_or(0))
}
