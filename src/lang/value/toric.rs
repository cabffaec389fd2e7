//! Fans, toric varieties, and the classes on those that have no Chow ring.

use std::any::Any;
use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use super::class::THING;
use super::ring::Relations;
use super::variety::VARIETY;
use super::{Class, Kind, Ring, Style, Symbol, Text, Type, Value};
use crate::arith::Ground;
use crate::arith::integer::Integer;
use crate::control::Control;
use crate::lang::builtin::Parameter;
use crate::lang::eval::Interpreter;
use crate::lang::unwind::Result;
use crate::poly::{self, Polynomial};
use crate::{error, toric};

pub static NORMAL_TORIC_VARIETY: Class = Class::new("NormalToricVariety", &VARIETY, "The toric variety of a fan.");
pub static FAN: Class = Class::new("Fan", &THING, "Cones that meet in faces. A fan can stand for its toric variety.");
pub static TORIC_CYCLE: Class = Class::new(
    "ToricCycle",
    &THING,
    "A class in the rational Chow groups of a toric variety that is not both complete and simplicial.",
);

/// A variety or a bare fan. Its rings are made once, on demand, so that their elements compare and add.
pub struct ToricVariety {
    pub geometry: Arc<toric::Variety>,
    pub coordinates: Coordinates,
    is_fan: bool,
    cox_ring: OnceCell<Ring>,
    chow_ring: OnceCell<Ring>,
    chow_groups: OnceCell<Rc<toric::ChowGroups>>,
}

/// What the Cox ring is to be made of.
#[derive(Clone)]
pub struct Coordinates {
    pub ground: Ground,
    pub letter: Symbol,
}

/// The relations of a toric Chow ring.
pub struct ToricRelations {
    ring: toric::ChowRing,
    generators: OnceCell<Vec<Polynomial>>,
}

pub struct ToricCycle {
    pub groups: Rc<toric::ChowGroups>,
    pub cycle: toric::Cycle,
}

impl ToricVariety {
    pub fn new(geometry: impl Into<Arc<toric::Variety>>, coordinates: Coordinates) -> Self {
        let (cox_ring, chow_ring, chow_groups) = Default::default();
        Self { geometry: geometry.into(), coordinates, is_fan: false, cox_ring, chow_ring, chow_groups }
    }

    pub fn into_fan(self) -> Self {
        Self { is_fan: true, ..self }
    }

    /// A value of the same class, over the same coefficients.
    pub fn with_geometry(&self, geometry: toric::Variety) -> Self {
        Self { is_fan: self.is_fan, ..Self::new(geometry, self.coordinates.clone()) }
    }

    /// An indexed variable for each ray, and its name.
    fn variables(&self, letter: &Symbol) -> (Vec<Symbol>, Vec<String>) {
        let symbols = (0..self.geometry.rays().len()).map(|ray| letter.subscript(&ray.into()));
        symbols.map(|symbol| (symbol.clone(), symbol.name().to_owned())).unzip()
    }

    pub fn cox_ring(&self, interpreter: &mut Interpreter) -> Result<Ring> {
        let ring = cached(&self.cox_ring, || {
            let (symbols, names) = self.variables(&self.coordinates.letter);
            Ok(Ring::new(poly::Ring::new(self.coordinates.ground, names, self.geometry.degrees()?, &[])?, symbols))
        })?;
        ring.offer_generators(interpreter).map(|()| ring)
    }

    pub fn chow_ring(&self, interpreter: &mut Interpreter) -> Result<Ring> {
        let ring = cached(&self.chow_ring, || {
            let (symbols, names) = self.variables(&interpreter.symbol("t"));
            let ring = toric::ChowRing::new(self.geometry.clone(), names, &interpreter.control)?;
            Ok(Ring::new(ring.polynomials().clone(), symbols)
                .quotient(ToricRelations { ring, generators: OnceCell::new() }))
        })?;
        ring.offer_generators(interpreter).map(|()| ring)
    }

    pub fn has_chow_ring(&self, ring: &Ring) -> bool {
        self.chow_ring.get() == Some(ring)
    }

    pub fn chow_groups(&self, control: &Control) -> Result<Rc<toric::ChowGroups>> {
        cached(&self.chow_groups, || Ok(toric::ChowGroups::new(self.geometry.clone(), control)?.into()))
    }
}

fn cached<T: Clone>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<T> {
    let value = cell.get().cloned().map_or_else(make, Ok)?;
    Ok(cell.get_or_init(|| value).clone())
}

impl Kind for ToricVariety {
    const CLASS: &'static Class = &NORMAL_TORIC_VARIETY;

    /// As the call that makes it, unless that would fill the screen.
    fn write(&self, text: &mut Text) {
        const MOST_CONES: usize = 100;
        let (geometry, count) = (&self.geometry, self.geometry.maximal_cone_count());
        let is_short = count <= MOST_CONES.into() || text.style() != Style::Display;
        if let Some(cones) = is_short.then(|| geometry.maximal_cones().ok()).flatten() {
            let call = if self.is_fan { "fan(" } else { "normalToricVariety(" };
            text.items(call, &[geometry.rays().to_vec().into(), cones.into()], text.comma(), ")");
        } else {
            let (what, rays) = (if self.is_fan { "fan" } else { "toric variety" }, geometry.rays().len());
            let dimension = geometry.dimension();
            text.display(format_args!("a {what} of dimension {dimension} with {rays} rays and {count} maximal cones"));
        }
    }

    fn class(&self) -> Type {
        Type::from(if self.is_fan { &FAN } else { &NORMAL_TORIC_VARIETY })
    }
}

impl ToricRelations {
    /// The Chow ring behind a ring of the language, if there is one.
    pub fn of(ring: &Ring) -> Option<&toric::ChowRing> {
        (ring.relations()? as &dyn Any).downcast_ref::<Self>().map(|relations| &relations.ring)
    }
}

impl Relations for ToricRelations {
    fn generators(&self) -> &[Polynomial] {
        self.generators.get_or_init(|| self.ring.relations())
    }

    fn reduce(&self, polynomial: &Polynomial, control: &mut Control) -> error::Result<Polynomial> {
        self.ring.reduce(polynomial, control)
    }

    fn product(&self, a: &Polynomial, b: &Polynomial, control: &mut Control) -> error::Result<Polynomial> {
        self.ring.product(a, b, control)
    }
}

impl Kind for ToricCycle {
    const CLASS: &'static Class = &TORIC_CYCLE;

    fn write(&self, text: &mut Text) {
        match text.style() {
            Style::Display => text.display(&self.cycle),
            _ => text.display(format_args!("{:#}", self.cycle)),
        };
    }

    fn same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.groups, &other.groups) && self.cycle == other.cycle
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.cycle.hash(&mut state);
    }
}

impl From<Integer> for Value {
    fn from(integer: Integer) -> Value {
        integer.to_i64().map_or_else(|| integer.rational().numerator().into(), Value::Small)
    }
}

impl Parameter for Integer {
    type Item<'a> = Integer;
    const NAME: &'static str = "ZZ";

    fn extract(value: &Value) -> Option<Integer> {
        value.integer().map(Integer::from)
    }

    fn wanted() -> String {
        "an integer".into()
    }
}
