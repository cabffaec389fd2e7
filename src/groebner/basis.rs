//! The elements found so far, and the search among their leading monomials for a divisor.

use super::element::Element;
use super::packing::{Mask, Packing};

#[derive(Clone, Debug)]
pub struct Basis {
    pub packing: Packing,
    elements: Vec<Element>,
    /// The indices of the elements whose leading monomials generate minimally, oldest first.
    minimal: Vec<usize>,
    /// The masks of those monomials, side by side for a quick scan.
    masks: Vec<Mask>,
    /// The leading monomials of all the elements, end to end.
    leads: Vec<u64>,
    /// For each element, the first later one whose leading monomial divides its own, or `usize::MAX`.
    successors: Vec<usize>,
}

impl Basis {
    pub fn new(packing: Packing) -> Self {
        Self {
            packing,
            elements: Vec::new(),
            minimal: Vec::new(),
            masks: Vec::new(),
            leads: Vec::new(),
            successors: Vec::new(),
        }
    }

    /// The same monomials with other coefficients.
    pub fn with_tails(&self, tails: impl Iterator<Item = Vec<u32>>) -> Self {
        let element =
            |(old, tail): (&Element, _)| Element { lead: old.lead.clone(), support: old.support.clone(), tail };
        Self {
            packing: self.packing.clone(),
            elements: self.elements.iter().zip(tails).map(element).collect(),
            minimal: self.minimal.clone(),
            masks: self.masks.clone(),
            leads: self.leads.clone(),
            successors: self.successors.clone(),
        }
    }

    pub fn len(&self) -> usize {
        self.elements.len()
    }

    pub fn element(&self, index: usize) -> &Element {
        &self.elements[index]
    }

    #[inline]
    pub fn lead(&self, index: usize) -> &[u64] {
        &self.leads[index * self.packing.words()..][..self.packing.words()]
    }

    pub fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    /// Whether the element `older` was minimal when `newer` was added.
    pub fn was_minimal(&self, older: usize, newer: usize) -> bool {
        older < newer && newer <= self.successors[older]
    }

    /// Adds an element whose leading monomial no earlier one divides.
    pub fn push(&mut self, element: Element) {
        let mask = self.packing.mask(&element.lead);
        for place in (0..self.minimal.len()).rev() {
            if mask & !self.masks[place] == 0 && self.packing.divides(&element.lead, self.lead(self.minimal[place])) {
                self.successors[self.minimal.remove(place)] = self.elements.len();
                self.masks.remove(place);
            }
        }
        self.minimal.push(self.elements.len());
        self.masks.push(mask);
        self.successors.push(usize::MAX);
        self.leads.extend_from_slice(&element.lead);
        self.elements.push(element);
    }

    /// An element whose leading monomial divides `monomial`.
    pub fn reducer(&self, monomial: &[u64]) -> Option<&Element> {
        const STRIDE: usize = 8;
        let absent = !self.packing.mask(monomial);
        // A whole stride is tested without branches; few pass.
        let strides = self.masks.chunks(STRIDE).zip(self.minimal.chunks(STRIDE));
        strides
            .filter(|(masks, _)| masks.iter().fold(false, |any, mask| any | (mask & absent == 0)))
            .flat_map(|(masks, indices)| masks.iter().zip(indices))
            .find(|&(mask, &index)| mask & absent == 0 && self.packing.divides(self.lead(index), monomial))
            .map(|(_, &index)| &self.elements[index])
    }
}
