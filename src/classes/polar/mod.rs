//! Polar classes, and what follows from them (Di Rocco, Eklund and Peterson, "Numerical polar calculus and
//! cohomology of line bundles", 2018).
//!
//! A `variety` knows which hypotheses it meets, `smoothness` among them. Its polar `degrees`, and its `products` with
//! divisors, are counts of `critical` points, or degrees of `annihilators` or of ideals of `minors`. The formal
//! `calculus` turns those into Chern numbers and Riemann-Roch polynomials.

mod annihilators;
mod calculus;
mod cokernel;
mod critical;
mod degrees;
mod loci;
mod minors;
mod optimization;
mod products;
mod smoothness;
mod tables;
mod variety;

use std::sync::Arc;

#[cfg(test)]
pub(super) use degrees::of_chern_mather;
pub use optimization::Metric;
pub use products::{DivisorClass, Product};
pub use tables::Entry;
pub(super) use variety::Variety;

use self::products::Intersections;
use super::complement::check_characteristic;
use super::{Classes, Space};
use crate::arith::Rational;
use crate::control::Control;
use crate::count::{Counter, Solver};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::poly::{Polynomial, Sum};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// Critical points, with multipliers.
    #[default]
    Automatic,
    /// Procedures 1 to 4 of the paper, as published.
    Minors,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub strategy: Strategy,
    pub solver: Solver,
    /// Whether smoothness and proper intersection are tested, or taken on trust.
    pub check: bool,
}

/// An ideal, with the way in which its polar classes are to be computed.
pub struct Polar {
    ideal: Ideal,
    options: Options,
    counter: Counter,
}

/// The dimension and degree of a dual variety: -1 and 0 if it is empty.
pub struct Dual {
    pub dimension: i64,
    pub degree: Rational,
}

/// How errors speak of the variety, as against its divisors.
const VARIETY: &str = "the variety";

impl Polar {
    pub fn new(ideal: &Ideal, options: Options) -> Result<Self> {
        Ok(Self { ideal: ideal.clone(), options, counter: Counter::new(*ideal.ring().domain(), options.solver)? })
    }

    /// The ambient space, which must be one projective space.
    fn space(&self) -> Result<Space> {
        let space = Space::of(self.ideal.ring())?;
        if space.factors().len() > 1 {
            return Err(Error::limit("polar classes need a single projective space, not a product"));
        }
        Ok(space)
    }

    /// The degrees of P_0, ..., P_m for the reduced variety.
    pub fn degrees(&self, control: &mut Control) -> Result<Vec<Rational>> {
        if self.options.strategy == Strategy::Minors {
            let intersections = self.intersections(&[], control)?;
            let products: Vec<Product> = (0..intersections.variety.dimension).map(Product::of_polar_class).collect();
            return intersections.degrees(&products, control);
        }
        self.space()?;
        if let Some(degrees) = degrees::by_symmetry(&self.ideal, &self.counter, control)? {
            return Ok(degrees);
        }
        let variety = self.reduced(control)?;
        // Another solver, or more draws, are asked for as a check, which an earlier answer would not be.
        match self.options.solver == Solver::default() && control.extra_draws() == 0 {
            true => variety.polar_degrees(&self.counter, control).cloned(),
            false => degrees::polar_degrees(&variety, &self.counter, control),
        }
    }

    /// Where the duals of the components differ in dimension, this describes the largest.
    pub fn dual(&self, control: &mut Control) -> Result<Dual> {
        let degrees = self.reflexive_degrees(control)?;
        let codimension = self.ideal.ring().variable_count() - degrees.len();
        Ok(match degrees.iter().rposition(|degree| !degree.is_zero()) {
            Some(last) if codimension > 0 => {
                Dual { dimension: (codimension + last - 1) as i64, degree: degrees[last].clone() }
            }
            _ => Dual { dimension: -1, degree: Rational::ZERO },
        })
    }

    pub fn dual_variety(&self, control: &mut Control) -> Result<Ideal> {
        let dual = loci::dual_variety(&*self.projective(&self.ideal, control)?.radical(control)?, control)?;
        Ok(variety::in_ring(&dual, self.ideal.ring()))
    }

    /// The ideal of a general P_j.
    pub fn locus(&self, j: usize, control: &mut Control) -> Result<Ideal> {
        let locus = match self.options.strategy {
            Strategy::Minors => minors::polar_locus(&*self.smooth(&self.ideal, VARIETY, control)?, j, control)?,
            Strategy::Automatic => loci::polar_locus(&*self.reduced(control)?, j, &self.counter, control)?,
        };
        Ok(variety::in_ring(&locus, self.ideal.ring()))
    }

    /// The Chern-Mather class, pushed forward (Piene, "Cycles polaires et classes de Chern", 1988).
    pub fn chern_mather(&self, control: &mut Control) -> Result<Polynomial> {
        let (space, degrees) = (self.space()?, self.degrees(control)?);
        let codimension = self.ideal.ring().variable_count() - degrees.len();
        let mut class = Sum::new(space.classes());
        for j in 0..degrees.len() {
            for (i, degree) in degrees[..=j].iter().enumerate() {
                let coefficient = calculus::chern_coefficient(degrees.len() - 1, j, i);
                class.add_term(&coefficient * degree, &[(codimension + j) as u32]);
            }
        }
        Ok(class.finish())
    }

    /// The Chern class of a smooth variety, pushed forward. In P^n the polar degrees give it, from far smaller counts
    /// than the Segre class needs. In any ambient space c(TV) = c(TP) / c(N), and 1 / c(N) is the Segre class; only
    /// the test of smoothness is limited to P^n.
    pub fn chern(&self, control: &mut Control) -> Result<Polynomial> {
        if self.options.check || self.space().is_ok() {
            self.smooth(&self.ideal, VARIETY, control)?;
            return self.chern_mather(control);
        }
        Classes::new(&self.ideal, super::Strategy::Automatic)?.with_solver(self.options.solver)?.chern_fulton(control)
    }

    pub fn product(&self, divisors: &[Ideal], product: Product, control: &mut Control) -> Result<Rational> {
        Ok(self.intersections(divisors, control)?.degrees(&[product], control)?.remove(0))
    }

    /// The table of Procedures 3 and 4.
    pub fn products(&self, divisors: &[Ideal], control: &mut Control) -> Result<Vec<Entry>> {
        tables::polar_products(&self.intersections(divisors, control)?, control)
    }

    pub fn chern_numbers(&self, divisors: &[Ideal], control: &mut Control) -> Result<Vec<Entry>> {
        tables::chern_numbers(&self.intersections(divisors, control)?, control)
    }

    /// chi(X, a_1 D_1 + ... + a_s D_s), in a ring over QQ with those variables.
    pub fn riemann_roch(&self, divisors: &[Ideal], control: &mut Control) -> Result<Polynomial> {
        calculus::riemann_roch(&self.intersections(divisors, control)?, control)
    }

    /// The Euclidean distance degree of the affine variety. That of a projective variety is its cone's.
    pub fn distance_degree(&self, metric: Metric, control: &mut Control) -> Result<Rational> {
        let variety = Variety::of(&self.ideal, control)?.reduced(control)?;
        if metric == Metric::General && variety.is_cone() && variety.dimension > 0 {
            // The given ideal remembers its polar degrees, but it may be only its radical that is homogeneous.
            let given = variety::in_ring(&self.ideal, &variety.ring);
            let ideal = if given.check_homogeneous().is_ok() { given } else { variety.ideal() };
            let cone = Self::new(&ideal, self.options)?;
            return Ok(cone.reflexive_degrees(control)?.iter().fold(Rational::ZERO, |sum, degree| &sum + degree));
        }
        optimization::distance_degree(&variety, metric, &self.counter, control)
    }

    pub fn likelihood_degree(&self, control: &mut Control) -> Result<Rational> {
        optimization::likelihood_degree(&*self.reduced(control)?, &self.counter, control)
    }

    /// The polar degrees, where they count distinct points. In characteristic 2 a conic has class 2, but its
    /// tangents all pass through one point.
    fn reflexive_degrees(&self, control: &mut Control) -> Result<Vec<Rational>> {
        let variety = self.reduced(control)?;
        check_characteristic(variety.characteristic(), variety.largest_degree())?;
        self.degrees(control)
    }

    fn projective(&self, ideal: &Ideal, control: &mut Control) -> Result<Arc<Variety>> {
        self.space()?;
        ideal.check_homogeneous()?;
        Variety::of(ideal, control)
    }

    fn reduced(&self, control: &mut Control) -> Result<Arc<Variety>> {
        self.projective(&self.ideal, control)?.reduced(control)
    }

    fn smooth(&self, ideal: &Ideal, name: &str, control: &mut Control) -> Result<Arc<Variety>> {
        let variety = self.projective(ideal, control)?;
        if self.options.check {
            variety.check_smooth(name, control)?;
        }
        Ok(variety)
    }

    fn intersections(&self, ideals: &[Ideal], control: &mut Control) -> Result<Intersections<'_>> {
        let variety = self.smooth(&self.ideal, VARIETY, control)?;
        let mut divisors = Vec::new();
        for (index, ideal) in ideals.iter().enumerate() {
            let name = format!("divisor {}", index + 1);
            let divisor = self.projective(ideal, control)?;
            if self.options.check {
                products::check_inside(&self.ideal, ideal, &name, control)?;
            }
            products::check_divisor(&variety, &divisor, &name)?;
            divisors.push(self.smooth(ideal, &name, control)?);
        }
        if self.options.check {
            products::check_proper(&variety, ideals, control)?;
        }
        Ok(Intersections { variety, divisors, options: self.options, counter: &self.counter })
    }
}
