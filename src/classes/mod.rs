//! Characteristic classes: geometry turned into counts, and counts back into classes.

#[cfg(test)]
mod affine_tests;
mod arrangement;
mod blowup;
mod choice;
mod chow;
mod complement;
mod csm;
mod flag;
mod helmer;
mod nef;
mod plesken;
mod points;
pub mod polar;
mod position;
mod projection;
mod relative;
mod residual;
mod segre;
mod singularities;
mod slice;
mod smooth_part;
#[cfg(test)]
mod strategy_tests;
mod subscheme;
mod symmetry;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub use chow::Space;
pub use nef::{NefBasis, check_ambient};
pub use plesken::{characteristic_polynomial, homogenized};
pub use points::count_points;
pub use relative::{Cycle, leading_part};

use self::projection::Invariant;
use self::subscheme::Subscheme;
use crate::arith::Rational;
use crate::control::Control;
use crate::count::{Counter, Solver};
use crate::error::{Error, Result};
use crate::ideal::{Ideal, Points};
use crate::poly::{Polynomial, Ring};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Automatic,
    /// Helmer's algorithms, as published.
    InclusionExclusion,
    /// Eklund, Jost and Peterson's, by saturation.
    Residual,
    /// Aluffi's, by the Rees ideal.
    Blowup,
    /// Marco-Buzunariz's algorithms, as published. They see only the set.
    Projection,
}

/// A homogeneous ideal, with the way in which its classes are to be computed.
pub struct Classes {
    scheme: Subscheme,
    strategy: Strategy,
    counter: Counter,
    /// Several classes and tables are made from it.
    segre: OnceLock<Polynomial>,
}

impl Classes {
    pub fn new(ideal: &Ideal, strategy: Strategy) -> Result<Self> {
        Ok(Self {
            scheme: Subscheme::new(ideal)?,
            strategy,
            counter: Counter::new(*ideal.ring().domain(), Solver::default())?,
            segre: OnceLock::new(),
        })
    }

    /// For an ideal of the Cox ring of a toric variety. Classes come as polynomials in the nef basis.
    pub fn toric(ideal: &Ideal, basis: Arc<NefBasis>, strategy: Strategy) -> Result<Self> {
        ideal.check_homogeneous()?;
        let ring = Ring::new(*ideal.ring().domain(), ideal.ring().names().to_vec(), basis.degrees.clone(), &[])?;
        let ideal = Ideal::new(&ring, ideal.generators().iter().map(|f| f.rename(&ring, Some)).collect());
        if ring.ambient().is_some() {
            return Self::new(&ideal, strategy);
        }
        if strategy != Strategy::Automatic {
            return Err(Error::limit("the published strategies are limited to projective spaces and their products"));
        }
        let counter = Counter::new(*ring.domain(), Solver::default())?;
        Ok(Self { scheme: Subscheme::inside(Space::toric(basis), &ideal)?, strategy, counter, segre: OnceLock::new() })
    }

    pub fn with_solver(self, solver: Solver) -> Result<Self> {
        if solver == Solver::Numeric && matches!(self.strategy, Strategy::Residual | Strategy::Blowup) {
            return Err(Error::invalid("the strategies Residual and Blowup are symbolic: they have no numeric solver"));
        }
        Ok(Self { counter: Counter::new(*self.scheme.ring.domain(), solver)?, ..self })
    }

    /// The ambient space, in whose Chow ring the classes lie.
    pub fn space(&self) -> &Space {
        &self.scheme.space
    }

    pub fn segre(&self, control: &mut Control) -> Result<Polynomial> {
        if let Some(known) = self.segre.get() {
            return Ok(known.clone());
        }
        let class = match self.strategy {
            Strategy::Automatic => segre::segre(&self.scheme, &self.counter, control)?,
            _ => helmer::segre(self.space(), &self.shadow(&self.scheme, control)?, &self.scheme.common_degree())?,
        };
        Ok(self.segre.get_or_init(|| class).clone())
    }

    pub fn csm(&self, control: &mut Control) -> Result<Polynomial> {
        match self.strategy {
            Strategy::Projection => plesken::to_class(&self.plesken(control)?, self.space()),
            _ => self.csm_of(&self.scheme, control),
        }
    }

    /// The Chern-Fulton class, which is the Chern class if the scheme is smooth.
    pub fn chern_fulton(&self, control: &mut Control) -> Result<Polynomial> {
        self.space().product(&self.space().tangent_class(), &self.segre(control)?)
    }

    /// (-1)^dimension times the Chern-Fulton class less the CSM class.
    pub fn milnor(&self, control: &mut Control) -> Result<Polynomial> {
        let (fulton, csm) = (self.chern_fulton(control)?, self.csm(control)?);
        let codimension = leading_part(&csm).total_degree() as usize;
        Ok(if (self.space().dimension() - codimension).is_multiple_of(2) { &fulton - &csm } else { &csm - &fulton })
    }

    pub fn is_smooth(&self, control: &mut Control) -> Result<bool> {
        let Some(basis) = self.space().nef_basis() else {
            return self.scheme.ideal().is_smooth(Points::Projective, control);
        };
        let charts =
            control.map(self.scheme.in_charts(basis)?, |chart, control| chart.is_smooth(Points::Affine, control))?;
        Ok(charts.into_iter().all(|is_smooth| is_smooth))
    }

    /// The class whose coefficients are the projective degrees.
    pub fn graph(&self, control: &mut Control) -> Result<Polynomial> {
        match self.strategy {
            Strategy::Automatic => shadow_of_segre(&self.scheme, &self.segre(control)?),
            _ => self.shadow(&self.scheme, control),
        }
    }

    pub fn euler(&self, control: &mut Control) -> Result<Rational> {
        match self.strategy {
            Strategy::Projection => Ok(self.by_cells(Invariant::Euler, control)?.evaluate(&[Rational::ONE])),
            _ => Ok(self.space().integral(&self.csm(control)?)),
        }
    }

    /// g_0, ..., g_n for the map given by the ideal in the largest degree of a generator.
    pub fn projective_degrees(&self, control: &mut Control) -> Result<Vec<Rational>> {
        let n = self.projective_dimension("a list of projective degrees")?;
        let shadow = self.shadow(&self.scheme, control)?;
        Ok((0..=n).map(|a| shadow.coefficient(&[a])).collect())
    }

    /// The Euler characteristics of V and of its successive general hyperplane sections, while these are not empty.
    pub fn sectional_euler(&self, control: &mut Control) -> Result<Vec<Rational>> {
        self.projective_dimension("a list of sectional Euler characteristics")?;
        let (space, mut class) = (self.space(), self.csm(control)?);
        // By adjunction a general hyperplane multiplies the class by h / (1 + h).
        let hyperplane = segre::of_complete_intersection(space, &[1.into()])?;
        let mut eulers = Vec::new();
        while !class.is_zero() {
            eulers.push(space.integral(&class));
            class = space.product(&class, &hyperplane)?;
        }
        Ok(eulers)
    }

    fn csm_of(&self, scheme: &Subscheme, control: &mut Control) -> Result<Polynomial> {
        match self.strategy {
            Strategy::Automatic => csm::csm(scheme, &self.counter, control),
            _ => helmer::csm(scheme, |gradient, control| self.shadow(gradient, control), control),
        }
    }

    fn shadow(&self, scheme: &Subscheme, control: &mut Control) -> Result<Polynomial> {
        match self.strategy {
            Strategy::Automatic => shadow_of_segre(scheme, &segre::segre(scheme, &self.counter, control)?),
            Strategy::InclusionExclusion => helmer::shadow(scheme, &self.counter, control),
            Strategy::Residual => residual::shadow(scheme, control),
            Strategy::Blowup => blowup::shadow(scheme, control),
            Strategy::Projection => Err(Error::invalid("projection sees only the set, and this depends on the scheme")),
        }
    }

    fn projective_dimension(&self, what: &str) -> Result<u32> {
        match self.space().whole()[..] {
            [n] if self.space().is_projective_space() => Ok(n),
            _ => Err(Error::invalid(format!("{what} needs a single projective space, not a product"))),
        }
    }
}

/// This undoes Helmer's Algorithm 2.
fn shadow_of_segre(scheme: &Subscheme, segre: &Polynomial) -> Result<Polynomial> {
    let space = &scheme.space;
    space.twist(&(&space.classes().one() - segre), &-&space.divisor(&scheme.common_degree()))
}
