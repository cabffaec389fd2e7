//! The affine cells that make up a product of projective spaces.

use itertools::Itertools;

use super::Reduction;
use crate::arith::FiniteField;
use crate::error::Result;
use crate::poly::{Ring, RingMap};

/// In each factor one coordinate is one, and those after it are zero. Its chart is where the first holds.
pub struct Cell {
    pub ones: Vec<usize>,
    pub zeros: Vec<usize>,
}

impl Cell {
    /// All of them, the largest first. A factor is given by its variables.
    pub fn all(factors: &[Vec<usize>]) -> Vec<Self> {
        let cell = |places: Vec<usize>| Self {
            ones: factors.iter().zip(&places).map(|(factor, &place)| factor[place]).collect(),
            zeros: factors.iter().zip(&places).flat_map(|(factor, &place)| &factor[place + 1..]).copied().collect(),
        };
        let cells = factors.iter().map(|factor| 0..factor.len()).multi_cartesian_product().map(cell);
        cells.sorted_by_key(|cell| cell.zeros.len()).collect()
    }

    /// The restriction from the product to the chart.
    pub fn chart(&self, ring: &Ring<FiniteField>) -> RingMap<FiniteField> {
        let chart = Ring::anonymous(ring.domain().clone(), ring.variable_count() - self.ones.len());
        let image = |variable: usize| match self.ones.contains(&variable) {
            true => chart.one(),
            false => chart.variable(variable - self.ones.iter().filter(|&&one| one < variable).count()),
        };
        RingMap::new(chart.clone(), (0..ring.variable_count()).map(image).collect())
    }

    /// The equations, in the chart, of the part of a scheme that lies in the cell.
    pub fn restrict(&self, ideal: &Reduction) -> Result<Reduction> {
        let chart = self.chart(&ideal.ring);
        let survives = |monomial: &[u32]| self.zeros.iter().all(|&zero| monomial[zero] == 0);
        let equations = ideal.polynomials.iter().map(|f| chart.apply(&f.filter_terms(survives)));
        let zeros = self.zeros.iter().map(|&zero| Ok(chart.images()[zero].clone()));
        Ok(Reduction {
            ring: chart.images()[0].ring().clone(),
            polynomials: equations.chain(zeros).collect::<Result<_>>()?,
        })
    }
}
