//! The Segre class of X inside a variety Y of a product of projective spaces, and what it decides (Harris and Helmer,
//! "Segre class computation and practical applications", 2020). The residual intersections are counted on Y.

use itertools::Itertools;

use super::flag::Flag;
use super::slice::{Chart, Slice};
use super::subscheme::Subscheme;
use super::{Space, chow, position, segre};
use crate::arith::Rational;
use crate::control::Control;
use crate::count::{Counter, Solver, System};
use crate::error::{Error, Result};
use crate::ideal::{Ideal, Points};
use crate::poly::{Degree, Polynomial, Ring};

/// A scheme with its fundamental class.
pub struct Cycle {
    scheme: Subscheme,
    /// That of the components of the largest dimension, with their multiplicities.
    pub class: Polynomial,
    counter: Counter,
}

impl Cycle {
    pub fn new(ideal: &Ideal, control: &mut Control) -> Result<Self> {
        let scheme = Subscheme::new(ideal)?;
        let (space, counter) = (&scheme.space, Counter::new(*scheme.ring.domain(), Solver::Symbolic)?);
        let mut class = space.classes().zero();
        for codimension in position::codimension(&scheme, &counter, control)?..=space.dimension() {
            let sections = space.sections().into_iter().filter(|own| chow::dimension(own) == codimension).collect_vec();
            let points = |section: &Vec<u32>| {
                let mut system = System::new();
                let slice = Slice::new(&mut system, space, section, Chart::Affine);
                slice.select(&mut system, &scheme.generators);
                system
            };
            let counts = counter.solutions(&sections.iter().map(points).collect_vec(), control)?;
            class =
                sections.iter().zip(counts).fold(class, |sum, (own, n)| &sum + &space.monomial((n as i64).into(), own));
            if !class.is_zero() {
                break;
            }
        }
        Ok(Self { scheme, class, counter })
    }

    pub fn space(&self) -> &Space {
        &self.scheme.space
    }

    /// The empty scheme has none.
    fn codimension(&self) -> Option<usize> {
        (!self.class.is_zero()).then(|| self.class.total_degree() as usize)
    }

    /// The Segre class in this scheme of its intersection with the zeros of `ideal`.
    pub fn segre(&self, ideal: &Ideal, control: &mut Control) -> Result<Polynomial> {
        let Some(codimension) = self.codimension() else { return Ok(self.class.clone()) };
        self.check_equidimensional(control)?;
        // Only what is left of the equations on Y matters, and fewer equations make fewer systems.
        let inner = Subscheme::new(ideal)?;
        let remainders = self.scheme.ideal().normal_forms(&inner.generators, control)?;
        let needed =
            inner.generators.iter().zip(remainders).filter(|(_, rest)| !rest.is_zero()).map(|(f, _)| f.clone());
        let generators = Ideal::new(&inner.ring, needed.collect()).minimal_generators(control)?;
        let inner = Subscheme { generators, ..inner };
        match inner.generators.first() {
            None => Ok(self.class.clone()),
            Some(f) if f.total_degree() == 0 => Ok(self.space().classes().zero()),
            Some(_) => {
                let flag = Flag::new(&inner, 0, control)?.on(&self.scheme.generators, codimension);
                segre::by_residuals(&flag, &self.class, 1, &self.counter, control)
            }
        }
    }

    /// The sum of the classes (D - E)^k on the blow-up along `ideal`, with D the least degree that holds all equations.
    pub fn shadow(&self, ideal: &Ideal, control: &mut Control) -> Result<Polynomial> {
        let (space, powers) = (self.space(), &self.class - &self.segre(ideal, control)?);
        let divisor = space.divisor(&Subscheme::new(&self.scheme.ideal().sum(ideal))?.common_degree());
        // The twist counts codimension in the ambient space, and here it is to be counted in Y.
        let one_minus = &space.classes().one() - &divisor;
        let twisted = space.twist(&powers, &-&divisor)?;
        (0..self.codimension().unwrap_or(0)).try_fold(twisted, |shadow, _| space.product(&shadow, &one_minus))
    }

    /// The multiplicity of this scheme along the set of the zeros of `ideal`. The components of the largest dimension
    /// are taken one by one, since the Segre class of them all shows only an average.
    pub fn multiplicity(&self, ideal: &Ideal, control: &mut Control) -> Result<Rational> {
        let inner = self.scheme.ideal().sum(ideal);
        let Some(codimension) = Self::new(&inner, control)?.codimension() else { return Ok(Rational::ZERO) };
        let mut multiplicities = Vec::new();
        for prime in inner.minimal_primes(control)? {
            let component = Self::new(&prime, control)?;
            if component.codimension() == Some(codimension) {
                let term = component.class.term(0);
                let multiple = self.segre(&prime, control)?.coefficient(term.monomial);
                multiplicities.push(multiple.checked_div(term.coefficient).ok_or(Error::DivisionByZero)?);
            }
        }
        let differs = |_| Error::invalid("the multiplicity differs among the components; take them one at a time");
        multiplicities.into_iter().all_equal_value().map_err(differs)
    }

    /// Whether `ideal` has zeros, and this scheme has multiplicity above one along each of their components.
    pub fn is_multiple_along(&self, ideal: &Ideal, control: &mut Control) -> Result<bool> {
        let mut has_zeros = false;
        for prime in ideal.minimal_primes(control)? {
            let component = Self::new(&prime, control)?;
            if component.codimension().is_some() {
                has_zeros = true;
                if !component.has_component_in(&self.scheme.ideal(), control)?
                    || self.multiplicity(&prime, control)? <= Rational::ONE
                {
                    return Ok(false);
                }
            }
        }
        Ok(has_zeros)
    }

    /// Whether a component of the largest dimension lies in the zeros of `ideal`.
    pub fn has_component_in(&self, ideal: &Ideal, control: &mut Control) -> Result<bool> {
        let common = Self::new(&self.scheme.ideal().sum(ideal), control)?;
        Ok(self.codimension().is_some() && common.codimension() == self.codimension())
    }

    /// The product in this smooth complete intersection of two of its subvarieties: the part of the expected dimension
    /// of c(TY) times the Segre class of the diagonal in their product (Fulton, "Intersection theory", 8.1).
    pub fn intersection_product(&self, a: &Ideal, b: &Ideal, control: &mut Control) -> Result<Polynomial> {
        let (space, ring, own) = (self.space(), &self.scheme.ring, self.scheme.ideal());
        let equations = Subscheme { generators: own.minimal_generators(control)?, ..self.scheme.clone() };
        if self.codimension() != Some(equations.generators.len()) || !own.is_smooth(Points::Projective, control)? {
            return Err(Error::invalid("an intersection product needs a smooth complete intersection to lie in"));
        }
        let (count, rank) = (ring.variable_count(), space.rank());
        let padded = |degree: &Degree, copy: usize| {
            Degree([vec![0; copy * rank], degree.0.clone(), vec![0; (1 - copy) * rank]].concat())
        };
        let degrees = (0..2).flat_map(|copy| ring.degrees().iter().map(move |degree| padded(degree, copy))).collect();
        let square = Ring::new(*ring.domain(), [ring.names(), ring.names()].concat(), degrees, &[])?;
        let copied = |ideal: &Ideal, shift: usize| {
            own.sum(ideal)
                .generators()
                .iter()
                .map(|f| f.rename(&square, |variable| Some(variable + shift)))
                .collect_vec()
        };
        let product = Self::new(&Ideal::new(&square, [copied(a, 0), copied(b, count)].concat()), control)?;
        let Some(codimension) = product.codimension() else { return Ok(space.classes().zero()) };
        let x = square.variables();
        let minor =
            |pair: Vec<&usize>| Ok(&x[*pair[0]].times(&x[count + pair[1]])? - &x[*pair[1]].times(&x[count + pair[0]])?);
        let diagonal = space
            .factors()
            .iter()
            .flat_map(|factor| factor.iter().combinations(2))
            .map(minor)
            .collect::<Result<_>>()?;
        let segre = product.segre(&Ideal::new(&square, diagonal), control)?;

        let whole = space.whole();
        let pushed = segre.terms().filter(|term| term.monomial[rank..] == whole);
        let pushed = pushed.map(|term| space.monomial(term.coefficient.clone(), &term.monomial[..rank]));
        let mut class =
            space.product(&pushed.fold(space.classes().zero(), |sum, term| &sum + &term), &space.tangent_class())?;
        for degree in equations.degrees() {
            class = space.product(&class, &space.inverse_of_one_plus(&space.divisor(&degree))?)?;
        }
        Ok(class.filter_terms(|monomial| chow::dimension(monomial) + equations.generators.len() == codimension))
    }

    /// The counts see only the components of the largest dimension, and would lose the others in silence.
    fn check_equidimensional(&self, control: &mut Control) -> Result<()> {
        let (ideal, codimension) = (self.scheme.ideal(), self.codimension());
        if codimension == Some(self.scheme.generators.len()) {
            return Ok(());
        }
        for prime in ideal.minimal_primes(control)? {
            if Self::new(&prime, control)?.codimension().is_some_and(|own| Some(own) != codimension) {
                return Err(Error::invalid(
                    "the outer scheme has components of different dimensions; take one at a time",
                ));
            }
        }
        Ok(())
    }
}

/// The part of a class of the largest dimension.
pub fn leading_part(class: &Polynomial) -> Polynomial {
    let least = class.terms().map(|term| chow::dimension(term.monomial)).min();
    class.filter_terms(|monomial| Some(chow::dimension(monomial)) == least)
}
