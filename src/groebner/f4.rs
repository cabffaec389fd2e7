//! The main loop of Faugere's F4 ("A new efficient algorithm for computing Groebner bases", 1999): all the pairs of
//! the least degree are reduced together, as one matrix.

use super::basis::Basis;
use super::element::{self, Element};
use super::kernel::Kernel;
use super::linear_algebra;
use super::matrix::Workspace;
use super::packing::Packing;
use super::pairs::{Pair, Pairs};
use super::symbolic::Preprocessor;
use crate::arith::FiniteField;
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Polynomial, Ring};

pub struct F4<'a> {
    weights: &'a [u32],
    /// Under an order that does not compare degrees first, pairs are taken by the degree that they would have in the
    /// homogenised computation (Giovini and others, "One sugar cube, please", 1991). Otherwise the true degree is
    /// better, since it exploits every fall in degree at once.
    uses_sugar: bool,
    kernel: Kernel,
    basis: Basis,
    /// For each element, by how much its sugar exceeds the degree of its leading monomial.
    sweetness: Vec<u64>,
    pairs: Pairs,
    workspace: Workspace,
}

impl<'a> F4<'a> {
    pub fn new(ring: &'a Ring<FiniteField>, packing: Packing) -> Self {
        Self {
            weights: ring.weights(),
            uses_sugar: !ring.is_ordered_by_degree(),
            kernel: Kernel::new(ring.domain()),
            basis: Basis::new(packing),
            sweetness: Vec::new(),
            pairs: Pairs::default(),
            workspace: Workspace::default(),
        }
    }

    /// Rounds above `degree_limit` are left undone.
    pub fn run(
        mut self,
        generators: &[Polynomial<FiniteField>],
        degree_limit: u64,
        control: &mut Control,
    ) -> Result<Basis> {
        // Each generator waits for the round of its degree.
        let packed = generators.iter().filter(|f| !f.is_zero()).map(|f| Element::new(f, &self.basis.packing));
        let mut waiting: Vec<(u64, Element)> =
            packed.map(|f| f.map(|f| (self.degree(&f), f))).collect::<Result<_>>()?;
        while let Some(degree) = waiting.iter().map(|(degree, _)| *degree).chain(self.pairs.least_degree()).min()
            && degree <= degree_limit
        {
            let generators: Vec<Element> = waiting.extract_if(.., |(due, _)| *due == degree).map(|(_, f)| f).collect();
            let pairs = self.pairs.take(degree);
            let mut found = self.reduce(degree, &pairs, &generators, control)?;
            // Greatest first, so that no leading monomial is divisible by one that is already in the basis.
            found.sort_unstable_by(|f, g| self.basis.packing.compare(&g.lead, &f.lead));
            if let Some(one) = found.pop_if(|f| f.lead.iter().all(|&word| word == 0)) {
                self.basis.push(one);
                break;
            }
            for element in found {
                control.check()?;
                self.insert(element, degree)?;
            }
        }
        Ok(self.basis)
    }

    /// The new elements that some pairs and generators give.
    fn reduce(
        &mut self,
        degree: u64,
        pairs: &[Pair],
        generators: &[Element],
        control: &mut Control,
    ) -> Result<Vec<Element>> {
        let basis = &self.basis;
        let mut halves: Vec<(&[u64], usize)> =
            pairs.iter().flat_map(|pair| pair.elements.map(|index| (&*pair.lcm, index))).collect();
        halves.sort_unstable();
        halves.dedup();
        let mut preprocessor = Preprocessor::new(basis);
        for rows in halves.chunk_by(|a, b| a.0 == b.0) {
            control.check()?;
            preprocessor.add_reducer(basis.element(rows[0].1), rows[0].0);
            rows[1..].iter().for_each(|&(lcm, index)| preprocessor.add_target(basis.element(index), lcm));
        }
        generators.iter().for_each(|generator| preprocessor.add_target(generator, &generator.lead));
        let matrix = preprocessor.finish(control)?;
        let (height, width) = (matrix.row_count(), matrix.column_count());
        control
            .progress(format_args!("F4 in degree {degree}: {height} x {width} matrix, {} in the basis", basis.len()));
        let rows = linear_algebra::echelon_form(&matrix, &self.kernel, &mut self.workspace, control)?;
        Ok(element::from_rows(&rows, |column| matrix.free_monomial(column)))
    }

    fn insert(&mut self, element: Element, round: u64) -> Result<()> {
        let (packing, weights) = (&self.basis.packing, self.weights);
        let sugar = self.degree(&element).max(if self.uses_sugar { round } else { 0 });
        self.sweetness.push(sugar - packing.weight(&element.lead, weights));
        let sweetness = &self.sweetness;
        let degree = |[i, j]: [usize; 2], lcm: &[u64]| packing.weight(lcm, weights) + sweetness[i].max(sweetness[j]);
        self.pairs.update(&self.basis, &element.lead, degree)?;
        self.basis.push(element);
        Ok(())
    }

    fn degree(&self, element: &Element) -> u64 {
        let candidates = element.terms().take(if self.uses_sugar { usize::MAX } else { 1 });
        let terms = candidates.filter(|(_, coefficient)| *coefficient != 0);
        terms.map(|(monomial, _)| self.basis.packing.weight(monomial, self.weights)).max().unwrap_or(0)
    }
}
