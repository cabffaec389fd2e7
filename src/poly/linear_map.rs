//! Substitution of linear polynomials where the result is dense: Horner's rule on plain arrays of coefficients, with
//! a table of the products of monomials and variables in place of any hashing.

use std::sync::Arc;

use super::size::monomial_count;
use super::{Poll, Polynomial, Ring, Term};
use crate::arith::Domain;
use crate::error::Result;

/// The most entries in the table of products.
const MAX_TABLE: f64 = (1 << 24) as f64;

/// Horner's rule recurses once for each unit of degree.
const MAX_DEPTH: u32 = 200;

/// A step on arrays is about this much cheaper than one in a hash table.
const ADVANTAGE: f64 = 8.0;

/// The monomials up to some degree, numbered by degree and then in descending reverse lexicographic order.
struct Monomials {
    width: usize,
    /// The number of the first monomial of each degree, and of one degree more.
    starts: Vec<usize>,
    /// For each monomial below the top degree, its products with 1 and with each variable.
    products: Vec<u32>,
    exponents: Vec<u32>,
}

impl Monomials {
    fn new(width: usize, degree: usize) -> Self {
        let (mut starts, mut products, mut exponents) = (vec![0, 1], Vec::new(), vec![0; width]);
        // Each monomial but 1 is its parent times its last variable.
        let (mut parents, mut lasts): (Vec<usize>, Vec<usize>) = (vec![0], vec![0]);
        let place = |monomial: usize, variable: usize| monomial * (width + 1) + 1 + variable;
        for lower in 0..degree {
            let level = starts[lower]..starts[lower + 1];
            products.extend(level.clone().flat_map(|monomial| std::iter::repeat_n(monomial as u32, width + 1)));
            for variable in 0..width {
                let count = lasts[level.clone()].partition_point(|&last| last <= variable);
                for parent in level.clone().take(count) {
                    products[place(parent, variable)] = parents.len() as u32;
                    exponents.extend_from_within(parent * width..(parent + 1) * width);
                    exponents[parents.len() * width + variable] += 1;
                    parents.push(parent);
                    lasts.push(variable);
                }
            }
            for monomial in level {
                for variable in 0..lasts[monomial] {
                    let sibling = products[place(parents[monomial], variable)] as usize;
                    products[place(monomial, variable)] = products[place(sibling, lasts[monomial])];
                }
            }
            starts.push(parents.len());
        }
        Self { width, starts, products, exponents }
    }
}

/// A term of an image: a coefficient, and a column of the table of products.
struct Step<K: Domain> {
    column: usize,
    coefficient: K::Element,
    is_one: bool,
}

pub(super) struct LinearMap<'a, K: Domain> {
    target: &'a Arc<Ring<K>>,
    images: Vec<Vec<Step<K>>>,
    monomials: Monomials,
}

impl<'a, K: Domain> LinearMap<'a, K> {
    /// There is none unless the images are linear, and the image of `f` promises to fill the arrays.
    pub(super) fn suited_to(f: &Polynomial<K>, target: &'a Arc<Ring<K>>, images: &[Polynomial<K>]) -> Option<Self> {
        let (degree, width) = (f.total_degree(), target.variable_count());
        let length = monomial_count(width + 1, degree.into());
        if degree > MAX_DEPTH || length * (width + 1) as f64 > MAX_TABLE || images.iter().any(|g| g.total_degree() > 1)
        {
            return None;
        }
        let expanded = |term: Term<'_, K>| -> f64 {
            images.iter().zip(term.monomial).map(|(image, &e)| monomial_count(image.term_count(), e.into())).product()
        };
        let mut totals = f.terms().scan(0.0, |total, term| {
            *total += expanded(term);
            Some(*total)
        });
        totals.find(|total| ADVANTAGE * total >= length)?;
        let step = |term: Term<'_, K>| Step {
            column: term.monomial.iter().position(|&e| e > 0).map_or(0, |variable| variable + 1),
            coefficient: term.coefficient.clone(),
            is_one: *term.coefficient == target.domain().one(),
        };
        let images = images.iter().map(|image| image.terms().map(step).collect()).collect();
        Some(Self { target, images, monomials: Monomials::new(width, degree as usize) })
    }

    /// The terms must be in descending lexicographic order.
    pub(super) fn apply(&self, terms: &[Term<'_, K>], control: &impl Poll) -> Result<Polynomial<K>> {
        let (domain, Monomials { width, starts, exponents, .. }) = (self.target.domain(), &self.monomials);
        let mut arrays: Vec<Vec<K::Element>> = starts[1..].iter().map(|&end| vec![domain.zero(); end]).collect();
        self.horner(terms, 0, 0, &mut arrays, control)?;
        let values = arrays.pop().unwrap_or_default();
        let monomial = |index: usize| &exponents[index * width..][..*width];
        let descending = starts.windows(2).rev().flat_map(|level| level[0]..level[1]);
        let mut kept: Vec<usize> = descending.filter(|&index| !domain.is_zero(&values[index])).collect();
        kept.sort_by(|&a, &b| self.target.order().compare(monomial(b), monomial(a)));
        let sorted = kept.iter().flat_map(|&index| monomial(index)).copied().collect();
        Ok(Polynomial::from_sorted(self.target.clone(), sorted, kept.iter().map(|&i| values[i].clone()).collect()))
    }

    /// Puts into the last array the image of `terms`, without the variables before `first` and without `used` factors
    /// of that one. There is an array for each degree; all are zero at the start, and the others again at the end.
    fn horner(
        &self,
        mut terms: &[Term<'_, K>],
        first: usize,
        mut used: u32,
        arrays: &mut [Vec<K::Element>],
        control: &impl Poll,
    ) -> Result<()> {
        control.poll()?;
        let (domain, stride) = (self.target.domain(), self.monomials.width + 1);
        let (value, lower) = arrays.split_last_mut().expect("no term exceeds the degree");
        for (variable, image) in self.images.iter().enumerate().skip(first) {
            let (multiples, others) = terms.split_at(terms.partition_point(|term| term.monomial[variable] > used));
            if !multiples.is_empty() {
                self.horner(multiples, variable, used + 1, lower, control)?;
                let cofactor = lower.last_mut().expect("no term exceeds the degree");
                for (entry, products) in cofactor.iter_mut().zip(self.monomials.products.chunks_exact(stride)) {
                    if domain.is_zero(entry) {
                        continue;
                    }
                    let entry = std::mem::replace(entry, domain.zero());
                    for step in image {
                        let sum = &mut value[products[step.column] as usize];
                        *sum = match step.is_one {
                            true => domain.add(sum, &entry),
                            false => domain.add(sum, &domain.mul(&entry, &step.coefficient)),
                        };
                    }
                }
            }
            (terms, used) = (others, 0);
            if terms.is_empty() {
                return Ok(());
            }
        }
        if let Some(constant) = terms.first() {
            value[0] = domain.add(&value[0], constant.coefficient);
        }
        Ok(())
    }
}
