//! Which factors of an image in t belong together. By Bertini's theorem a polynomial factors like its restriction to a
//! general line in the other coordinates. There the factors are lifted to power series, and a product of them is a
//! polynomial when its logarithmic derivative is: a linear condition (Belabas, van Hoeij, Klueners and Steel, 2009;
//! Lecerf, 2006).

use super::chart::Image;
use super::dense::{Dense, Univariate};
use super::finite::Layers;
use super::hensel::{Adic, Series};
use super::interpolation::through;
use crate::arith::Domain;
use crate::arith::linear::Span;
use crate::control::Control;
use crate::error::Result;

/// The likely images at the anchor of the irreducible factors. Each lies within a true factor, so a single one proves
/// irreducibility. The series are taken `surplus` terms past the degree, and further where that is seen not to suffice.
pub fn factors(
    image: &Image<'_>,
    anchor: &[u64],
    mut surplus: usize,
    control: &mut Control,
) -> Result<Option<Vec<Dense>>> {
    let (field, at_anchor) = (image.field, image.at(anchor));
    if !field.is_separable(&at_anchor) {
        return Ok(None);
    }
    let seeds = Layers::new(field, &at_anchor, control)?.factors(control)?;
    if seeds.len() == 1 {
        return Ok(Some(seeds));
    }
    let f = on_line(image, anchor, control)?;
    let length = f.iter().map(Vec::len).max().unwrap_or(0);
    loop {
        let series = Series { field: field.clone(), precision: length + surplus };
        let Some(lifted) = series.lift(&f, &seeds, control)? else { return Ok(None) };
        let derivative = |g: &Dense<Dense>| control.check().map(|()| series.logarithmic_derivative(&f, g));
        let derivatives: Vec<Dense<Dense>> = lifted.iter().map(derivative).collect::<Result<_>>()?;
        let mut conditions = Span::new(field.clone(), seeds.len());
        for (column, row) in itertools::iproduct!(length..series.precision, 0..f.len()) {
            control.check()?;
            let entry = |g: &Dense<Dense>| g.get(row).and_then(|row| row.get(column)).copied().unwrap_or(0);
            if conditions.insert(derivatives.iter().map(entry).collect()) && conditions.rank() + 1 == seeds.len() {
                break;
            }
        }
        let kernel = conditions.kernel();
        if (0..seeds.len()).all(|i| kernel.iter().map(|vector| vector[i]).filter(|&entry| entry != 0).eq([1])) {
            let members =
                |vector: &Vec<u64>| field.product_of((0..seeds.len()).filter(|&i| vector[i] == 1).map(|i| &seeds[i]));
            return Ok(Some(kernel.iter().map(members).collect()));
        }
        if surplus > 2 * length * f.len() {
            return Ok(None);
        }
        surplus *= 2;
    }
}

/// The polynomial in t and the parameter of a random line that starts at the anchor.
fn on_line(image: &Image<'_>, anchor: &[u64], control: &mut Control) -> Result<Dense<Dense>> {
    let (field, columns) = (image.field, &image.support.columns[1..]);
    let degree = (0..image.coefficients.len()).map(|i| columns.iter().map(|column| column[i]).sum::<u32>()).max();
    let nodes = field.distinct_units(degree.unwrap_or(0) as usize + 1, control.random());
    let mut direction = image.random_point(control);
    direction[0] = 0;
    let value = |node: &u64| {
        let point: Vec<u64> = anchor.iter().zip(&direction).map(|(a, b)| field.add(a, &field.mul(node, b))).collect();
        control.check().map(|()| image.at(&point))
    };
    through(field, &nodes, &nodes.iter().map(value).collect::<Result<Vec<Dense>>>()?, control)
}
