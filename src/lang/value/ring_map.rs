//! Maps between rings, given by the images of the variables.

use std::sync::Arc;

use super::class::THING;
use super::{Class, Kind, Ring, Text, Value};
use crate::control::Control;
use crate::lang::unwind::{Result, bail};
use crate::poly::{self, Polynomial};

pub static RING_MAP: Class = Class::new("RingMap", &THING, "A map between rings, such as `map(S, R, {s^2, s*t})`.");

/// As in Macaulay2, nothing checks that the relations of the source go to zero: the map acts on normal forms.
#[derive(Clone)]
pub struct RingMap {
    source: Ring,
    target: Ring,
    /// The source's variables over the target's coefficients.
    between: Arc<poly::Ring>,
    map: poly::RingMap,
}

impl RingMap {
    /// There must be an image, in normal form, for each variable of the source.
    pub fn new(target: &Ring, source: &Ring, images: Vec<Polynomial>) -> RingMap {
        let between = source.polynomials().over(target.ground());
        let map = poly::RingMap::new(target.polynomials().clone(), images);
        RingMap { source: source.clone(), target: target.clone(), between, map }
    }

    /// Sends each variable to the one of the same name, or to zero where there is none.
    pub fn by_names(target: &Ring, source: &Ring, control: &mut Control) -> Result<RingMap> {
        let polynomials = target.polynomials();
        let image = |name: &String| match polynomials.names().iter().position(|other| other == name) {
            Some(index) => target.reduce(polynomials.variable(index), control),
            None => Ok(polynomials.zero()),
        };
        Ok(RingMap::new(target, source, source.polynomials().names().iter().map(image).collect::<Result<_>>()?))
    }

    pub fn source(&self) -> &Ring {
        &self.source
    }

    pub fn target(&self) -> &Ring {
        &self.target
    }

    pub fn images(&self) -> &[Polynomial] {
        self.map.images()
    }

    /// The image of a polynomial of the source, in normal form.
    pub fn apply(&self, f: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        let (from, to) = (self.source.ground(), self.target.ground());
        let Some(f) = f.map_coefficients(&self.between, |c| to.element(&from.balanced(c))) else {
            bail!("a coefficient of {f} has no value in {to}");
        };
        self.target.reduce(self.map.apply_with(&f, control)?, control)
    }
}

impl Kind for RingMap {
    const CLASS: &'static Class = &RING_MAP;

    fn write(&self, text: &mut Text) {
        let images = Value::list(self.images().iter().map(|image| self.target.reduced_element(image.clone())));
        text.items("map(", &[self.target.clone().into(), self.source.clone().into(), images], text.comma(), ")");
    }

    fn same(&self, other: &Self) -> bool {
        self.source == other.source && self.target == other.target && self.images() == other.images()
    }
}
