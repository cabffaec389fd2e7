//! Degrees of products of polar classes of a smooth variety X and of smooth divisors in it.
//!
//! General polar loci meet properly, so a product is counted on a section where it is finite, with a set of
//! multipliers for each factor. Several sets are too many unknowns for a Groebner basis, so the symbolic solver
//! eliminates them first.

use std::sync::Arc;

use itertools::Itertools;

use super::critical::Critical;
use super::degrees::multiples_of_hyperplane;
use super::variety::{Variety, agree_in_high_degrees};
use super::{Options, Strategy, annihilators, minors};
use crate::arith::Rational;
use crate::control::Control;
use crate::count::{Counter, Solver, System};
use crate::error::{Error, Result};
use crate::ideal::Ideal;

/// A polar class of one of the divisors, pushed forward to X. The zeroth is the divisor itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DivisorClass {
    pub divisor: usize,
    pub index: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Product {
    /// The indices of the polar classes of X.
    pub own: Vec<usize>,
    /// At most one for each divisor.
    pub others: Vec<DivisorClass>,
}

impl Product {
    pub fn of_polar_class(j: usize) -> Self {
        Self { own: vec![j], others: Vec::new() }
    }

    pub fn codimension(&self) -> usize {
        let others = self.others.iter().map(|class| class.index.saturating_add(1));
        self.own.iter().copied().chain(others).fold(0, usize::saturating_add)
    }

    /// The number of factors that are neither X nor a divisor.
    fn loci(&self) -> usize {
        self.own.iter().chain(self.others.iter().map(|class| &class.index)).filter(|&&index| index > 0).count()
    }
}

/// A variety and divisors that meet the hypotheses.
pub struct Intersections<'a> {
    pub variety: Arc<Variety>,
    pub divisors: Vec<Arc<Variety>>,
    pub options: Options,
    pub counter: &'a Counter,
}

/// A multiple of a product.
struct Multiple {
    factor: Rational,
    product: Product,
}

impl Intersections<'_> {
    pub fn degrees(&self, products: &[Product], control: &mut Control) -> Result<Vec<Rational>> {
        if self.options.strategy == Strategy::Minors {
            return control.map(products, |product, control| match self.is_plainly_zero(product) {
                true => Ok(Rational::ZERO),
                false => minors::degree(self, product, control),
            });
        }
        let multiples: Vec<Multiple> =
            products.iter().map(|product| self.simplified(product, control)).try_collect()?;
        let hard = multiples.iter().filter(|multiple| !multiple.factor.is_zero()).map(|multiple| &multiple.product);
        let mut hard: Vec<&Product> = hard.filter(|product| self.plain_degree(product).is_none()).unique().collect();
        hard.sort_by_key(|product| std::cmp::Reverse((product.codimension(), product.own.len())));
        control.explain(|| format!("{} products of polar classes: {} to count", products.len(), hard.len()));
        let needs_ideals = |product: &&Product| match self.options.solver {
            // Divisors may touch, and paths count only simple solutions.
            Solver::Numeric => product.others.len() > 1,
            _ => product.loci() > 1,
        };
        let counts = if hard.iter().any(needs_ideals) {
            annihilators::degrees(self, &hard, control)?
        } else {
            let systems: Vec<System<'_>> = hard.iter().map(|product| self.system(product)).collect();
            self.counter.solutions(&systems, control)?.into_iter().map(|count| (count as i64).into()).collect()
        };
        for (product, count) in hard.iter().zip(&counts).rev() {
            control.explain(|| format!("{product}: {count} points"));
        }
        let degree = |Multiple { factor, product }: &Multiple| {
            let counted = hard.iter().position(|&own| own == product).map(|place| counts[place].clone());
            counted.or_else(|| self.plain_degree(product)).map_or(Rational::ZERO, |degree| factor * &degree)
        };
        Ok(multiples.iter().map(degree).collect())
    }

    /// The numbers s_j with P_j = s_j H^j, where the strategy may use them and the variety has them.
    pub fn multiples(&self, variety: &Variety) -> Option<Vec<Rational>> {
        multiples_of_hyperplane(variety).filter(|_| self.options.strategy == Strategy::Automatic)
    }

    fn is_plainly_zero(&self, product: &Product) -> bool {
        product.codimension() >= self.variety.dimension
            || product.others.iter().any(|class| self.divisors[class.divisor].dimension == 0)
    }

    /// Takes out the classes that vanish, or are multiples of a power of the hyperplane class.
    fn simplified(&self, product: &Product, control: &mut Control) -> Result<Multiple> {
        if self.is_plainly_zero(product) {
            return Ok(Multiple { factor: Rational::ZERO, product: Product::default() });
        }
        let mut factor = Rational::ONE;
        let mut remaining_index = |variety: &Variety, index: usize| -> Result<usize> {
            if let Some(multiples) = self.multiples(variety) {
                factor = &factor * &multiples[index];
                return Ok(0);
            }
            if index > 2 && index > variety.last_polar_class(control)? {
                factor = Rational::ZERO;
            }
            Ok(index)
        };
        let mut product = product.clone();
        for index in &mut product.own {
            *index = remaining_index(&self.variety, *index)?;
        }
        for class in &mut product.others {
            class.index = remaining_index(&self.divisors[class.divisor], class.index)?;
        }
        product.own.retain(|&index| index > 0);
        Ok(Multiple { factor, product })
    }

    /// The degree of X or of one divisor.
    fn plain_degree(&self, product: &Product) -> Option<Rational> {
        match (&product.own[..], &product.others[..]) {
            ([], []) => Some(self.variety.degree.clone()),
            ([], [DivisorClass { divisor, index: 0 }]) => Some(self.divisors[*divisor].degree.clone()),
            _ => None,
        }
    }

    /// A divisor of a smooth variety is locally one equation, so lengths are intersection multiplicities, even where
    /// divisors touch.
    fn system(&self, product: &Product) -> System<'_> {
        let codimension = self.variety.codimension();
        let mut critical =
            Critical::on_section(self.variety.ring.variable_count(), codimension + product.codimension());
        let equations = critical.restrict_to(&self.variety, codimension);
        for class in &product.others {
            let equation = critical.restrict_to(&self.divisors[class.divisor], 1);
            if class.index > 0 {
                critical.require_polar(&[&equations[..], &equation].concat(), class.index);
            }
        }
        product.own.iter().for_each(|&j| critical.require_polar(&equations, j));
        critical.system
    }
}

pub fn check_inside(variety: &Ideal, divisor: &Ideal, name: &str, control: &mut Control) -> Result<()> {
    if divisor.contains(variety, control)?
        || agree_in_high_degrees(divisor.hilbert_series(control)?, divisor.sum(variety).hilbert_series(control)?)
    {
        return Ok(());
    }
    Err(Error::invalid(format!("{name} does not lie in the variety; for their intersection, add the two ideals")))
}

/// The empty set is the zero divisor.
pub fn check_divisor(variety: &Variety, divisor: &Variety, name: &str) -> Result<()> {
    match (variety.projective_dimension(), divisor.projective_dimension()) {
        (_, None) => Ok(()),
        (Some(outer), Some(inner)) if inner + 1 == outer => Ok(()),
        (_, Some(inner)) => Err(Error::invalid(format!(
            "{name} must have codimension one in the variety, but their dimensions are {inner} and {}",
            variety.dimension as i64 - 1
        ))),
    }
}

/// Any k of the divisors, up to the dimension of X, must meet in codimension k.
pub fn check_proper(variety: &Variety, divisors: &[Ideal], control: &mut Control) -> Result<()> {
    for size in 2..variety.dimension.min(divisors.len() + 1) {
        for indices in (0..divisors.len()).combinations(size) {
            let sum = indices[1..].iter().fold(divisors[indices[0]].clone(), |sum, &index| sum.sum(&divisors[index]));
            if let Some(meeting) = sum.size(control)?.filter(|meeting| meeting.dimension + size > variety.dimension) {
                return Err(Error::invalid(format!(
                    "the divisors must meet properly, but divisors {} and {} meet in dimension {} instead of {}",
                    indices[..size - 1].iter().map(|index| index + 1).join(", "),
                    indices[size - 1] + 1,
                    meeting.dimension - 1,
                    variety.dimension - 1 - size
                )));
            }
        }
    }
    Ok(())
}
