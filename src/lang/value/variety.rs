//! The projective or affine set of a quotient ring.

use super::class::THING;
use super::{Class, Kind, Ring, Text, Type};
use crate::ideal;

pub static VARIETY: Class = Class::new("Variety", &THING, "An algebraic set.");
pub static PROJECTIVE_VARIETY: Class = Class::new("ProjectiveVariety", &VARIETY, "A set such as `Proj(R/I)`.");
pub static AFFINE_VARIETY: Class = Class::new("AffineVariety", &VARIETY, "A set such as `Spec(R/I)`.");

pub struct Variety {
    pub ring: Ring,
    pub is_projective: bool,
}

impl Variety {
    /// Its equations, in the polynomial ring.
    pub fn ideal(&self) -> ideal::Ideal {
        self.ring.defining_ideal()
    }
}

impl Kind for Variety {
    const CLASS: &'static Class = &VARIETY;

    fn write(&self, text: &mut Text) {
        text.push(if self.is_projective { "Proj(" } else { "Spec(" }).display(&self.ring).push(")");
    }

    fn class(&self) -> Type {
        Type::from(if self.is_projective { &PROJECTIVE_VARIETY } else { &AFFINE_VARIETY })
    }

    fn same(&self, other: &Self) -> bool {
        self.ring == other.ring && self.is_projective == other.is_projective
    }
}
