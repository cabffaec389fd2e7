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
use super::trace::Recorder;
use crate::arith::FiniteField;
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Polynomial, Ring};

/// How much of a Groebner basis is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// For homogeneous generators, the last degree, which is measured by the ring's weights.
    pub degree: u64,
    /// So many of the first variables stand for the basis of a free module. The generators are linear in them, and
    /// so is the part of the basis that is wanted.
    pub components: usize,
}

impl Scope {
    pub const WHOLE: Self = Self { degree: u64::MAX, components: 0 };
}

pub struct F4<'a> {
    weights: &'a [u32],
    /// Under an order that does not compare degrees first, pairs are taken by the degree that they would have in the
    /// homogenised computation (Giovini and others, "One sugar cube, please", 1991). Otherwise the true degree is
    /// better, since it exploits every fall in degree at once.
    uses_sugar: bool,
    scope: Scope,
    kernel: Kernel,
    basis: Basis,
    /// For each element, by how much its sugar exceeds the degree of its leading monomial.
    sweetness: Vec<u64>,
    pairs: Pairs,
    /// How many elements have had their pairs listed.
    paired: usize,
    workspace: Workspace,
    recorder: Option<Recorder>,
}

/// The generators that wait for the round of their degree.
type Waiting = Vec<(u64, Element)>;

impl<'a> F4<'a> {
    pub fn new(ring: &'a Ring<FiniteField>, packing: Packing, scope: Scope) -> Self {
        Self {
            weights: ring.weights(),
            uses_sugar: !ring.is_ordered_by_degree(),
            scope,
            kernel: Kernel::new(ring.domain()),
            basis: Basis::new(packing),
            sweetness: Vec::new(),
            pairs: Pairs::default(),
            paired: 0,
            workspace: Workspace::default(),
            recorder: None,
        }
    }

    pub fn run(mut self, generators: &[Polynomial<FiniteField>], control: &mut Control) -> Result<Basis> {
        self.advance(&mut self.schedule(generators)?, self.scope.degree, control)?;
        Ok(self.basis)
    }

    /// Runs, and keeps what a replay needs.
    pub fn learn(mut self, generators: &[Polynomial<FiniteField>], control: &mut Control) -> Result<(Basis, Recorder)> {
        let mut waiting = self.schedule(generators)?;
        self.recorder = Some(Recorder::new(waiting.iter().map(|(_, generator)| generator)));
        self.advance(&mut waiting, self.scope.degree, control)?;
        Ok((self.basis, self.recorder.unwrap_or_default()))
    }

    /// What is left of the generators when, in each degree, they are reduced after the relations and all the pairs.
    pub fn sift(
        mut self,
        relations: &[Polynomial<FiniteField>],
        generators: &[Polynomial<FiniteField>],
        control: &mut Control,
    ) -> Result<Vec<Element>> {
        let (mut relations, mut waiting) = (self.schedule(relations)?, self.schedule(generators)?);
        let mut left = Vec::new();
        while let Some(degree) = waiting.iter().map(|(degree, _)| *degree).min() {
            self.advance(&mut relations, degree, control)?;
            let known = self.basis.len();
            self.round(degree, &mut waiting, control)?;
            left.extend((known..self.basis.len()).map(|index| self.basis.element(index).clone()));
        }
        Ok(left)
    }

    fn schedule(&self, generators: &[Polynomial<FiniteField>]) -> Result<Waiting> {
        let packed = generators.iter().filter(|f| !f.is_zero()).map(|f| Element::new(f, &self.basis.packing));
        packed.map(|f| f.map(|f| (self.degree(&f), f))).collect()
    }

    /// Rounds above `degree_limit` are left undone.
    fn advance(&mut self, waiting: &mut Waiting, degree_limit: u64, control: &mut Control) -> Result<()> {
        loop {
            // A pair is due later than both its elements, so those of the last degree can do without.
            if (self.paired..self.basis.len()).any(|index| self.sugar(index) < degree_limit) {
                self.list_pairs(control)?;
            }
            match waiting.iter().map(|(degree, _)| *degree).chain(self.pairs.least_degree()).min() {
                Some(degree) if degree <= degree_limit => self.round(degree, waiting, control)?,
                _ => return Ok(()),
            }
        }
    }

    fn round(&mut self, degree: u64, waiting: &mut Waiting, control: &mut Control) -> Result<()> {
        let generators: Vec<Element> = waiting.extract_if(.., |(due, _)| *due == degree).map(|(_, f)| f).collect();
        let pairs = self.pairs.take(degree);
        let found = self.reduce(degree, &pairs, &generators, control)?;
        let is_whole_ring = found.last().is_some_and(|f| f.lead.iter().all(|&word| word == 0));
        for element in found {
            control.check()?;
            let sugar = self.degree(&element).max(if self.uses_sugar { degree } else { 0 });
            self.sweetness.push(sugar - self.basis.packing.weight(&element.lead, self.weights));
            self.basis.push(element);
        }
        if is_whole_ring {
            (self.pairs, self.paired) = (Pairs::default(), self.basis.len());
            waiting.clear();
        }
        Ok(())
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
        let mut found = element::from_rows(&rows, |column| matrix.free_monomial(column));
        // Greatest first, so that no leading monomial is divisible by one that is already in the basis.
        found.sort_unstable_by(|f, g| basis.packing.compare(&g.lead, &f.lead));
        if let Some(recorder) = &mut self.recorder {
            recorder.record(&matrix, &found);
        }
        Ok(found)
    }

    fn list_pairs(&mut self, control: &Control) -> Result<()> {
        let (packing, weights) = (&self.basis.packing, self.weights);
        let (sweetness, components) = (&self.sweetness, self.scope.components);
        let degree = |[i, j]: [usize; 2], lcm: &[u64]| {
            let is_wanted = packing.exponents(lcm).take(components).sum::<u32>() <= 1;
            is_wanted.then(|| packing.weight(lcm, weights) + sweetness[i].max(sweetness[j]))
        };
        self.pairs.update(&self.basis, std::mem::replace(&mut self.paired, self.basis.len()), degree, control)
    }

    fn sugar(&self, index: usize) -> u64 {
        self.basis.packing.weight(self.basis.lead(index), self.weights) + self.sweetness[index]
    }

    fn degree(&self, element: &Element) -> u64 {
        let candidates = element.terms().take(if self.uses_sugar { usize::MAX } else { 1 });
        let terms = candidates.filter(|(_, coefficient)| *coefficient != 0);
        terms.map(|(monomial, _)| self.basis.packing.weight(monomial, self.weights)).max().unwrap_or(0)
    }
}
