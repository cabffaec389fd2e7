//! Ideals, given by generators.

use std::hash::{Hash, Hasher};

use super::class::THING;
use super::{Class, Kind, Ring, Style, Text, Value};
use crate::ideal;
use crate::poly::Polynomial;

pub static IDEAL: Class = Class::new("Ideal", &THING, "An ideal of a ring, with a list of generators.");

#[derive(Clone)]
pub struct Ideal {
    ring: Ring,
    ideal: ideal::Ideal,
    /// Kept, since it keeps its basis.
    with_relations: ideal::Ideal,
}

impl Ideal {
    /// The generators must be in normal form. Zeros and repetitions among them are kept.
    pub fn new(ring: Ring, generators: Vec<Polynomial>) -> Ideal {
        let ideal = ideal::Ideal::new(ring.polynomials(), generators);
        Ideal::of_polynomials(ring, ideal)
    }

    /// The same, keeping what is known of the ideal.
    pub fn of_polynomials(ring: Ring, ideal: ideal::Ideal) -> Ideal {
        let with_relations = if ring.relations().is_some() { ring.defining_ideal().sum(&ideal) } else { ideal.clone() };
        Ideal { ring, ideal, with_relations }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn generators(&self) -> &[Polynomial] {
        self.ideal.generators()
    }

    /// The ideal of polynomials that the generators span, with its cached basis. It leaves out the ring's relations.
    pub fn polynomials(&self) -> &ideal::Ideal {
        &self.ideal
    }

    /// The preimage in the polynomial ring: the generators together with the ring's relations.
    pub fn with_relations(&self) -> ideal::Ideal {
        self.with_relations.clone()
    }

    /// The generators as values.
    pub fn elements(&self) -> Vec<Value> {
        self.generators().iter().map(|generator| self.ring.reduced_element(generator.clone())).collect()
    }
}

impl Kind for Ideal {
    const CLASS: &'static Class = &IDEAL;

    fn write(&self, text: &mut Text) {
        match self.generators() {
            [only] if text.style() != Style::Display && only.as_variable().is_some() => {
                text.push("ideal ").polynomial(only)
            }
            generators => text.polynomials("ideal(", generators, ")"),
        };
    }

    fn same(&self, other: &Self) -> bool {
        self.ring == other.ring && self.generators() == other.generators()
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.generators().hash(&mut state);
    }
}
