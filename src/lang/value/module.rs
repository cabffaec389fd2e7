//! Graded free modules, which are the sources and targets of matrices, and their elements.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::class::THING;
use super::{Class, Kind, Matrix, Ring, Text, Value};
use crate::poly::Degree;

pub static MODULE: Class = Class::new("Module", &THING, "A free module, such as `R^3`.");
pub static VECTOR: Class = Class::new("Vector", &THING, "An element of a free module.");

#[derive(Clone, PartialEq)]
pub struct Module {
    ring: Ring,
    /// Of the generators. `R^{-1}` has one in degree 1.
    degrees: Rc<[Degree]>,
}

impl Module {
    pub fn new(ring: &Ring, degrees: impl IntoIterator<Item = Degree>) -> Module {
        Module { ring: ring.clone(), degrees: degrees.into_iter().collect() }
    }

    pub fn untwisted(ring: &Ring, rank: usize) -> Module {
        Module::new(ring, vec![Degree::zero(ring.polynomials().degree_length()); rank])
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn degrees(&self) -> &[Degree] {
        &self.degrees
    }

    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    /// The module of the same rank over another ring, with the same degrees if they make sense there.
    pub fn over(&self, ring: &Ring) -> Module {
        if ring.is_ground() || ring.polynomials().degree_length() != self.ring.polynomials().degree_length() {
            return Module::untwisted(ring, self.rank());
        }
        Module { ring: ring.clone(), degrees: self.degrees.clone() }
    }

    pub fn dual(&self) -> Module {
        Module::new(&self.ring, self.degrees.iter().map(|degree| &Degree::zero(degree.0.len()) - degree))
    }

    /// The span of some of the generators.
    pub fn summand(&self, indices: &[usize]) -> Module {
        Module::new(&self.ring, indices.iter().map(|&index| self.degrees[index].clone()))
    }

    pub fn direct_sum(ring: &Ring, summands: impl IntoIterator<Item = Module>) -> Module {
        Module::new(ring, summands.into_iter().flat_map(|summand| summand.over(ring).degrees.to_vec()))
    }

    pub fn tensor(&self, other: &Module) -> Module {
        Module::new(&self.ring, self.degrees.iter().flat_map(|a| other.degrees.iter().map(move |b| a + b)))
    }
}

impl Kind for Module {
    const CLASS: &'static Class = &MODULE;

    fn write(&self, text: &mut Text) {
        let ring = self.ring.to_string();
        text.push(&if ring.contains(['/', '[']) { format!("({ring})^") } else { format!("{ring}^") });
        if *self == Module::untwisted(&self.ring, self.rank()) {
            text.display(self.rank());
        } else {
            text.value(&Value::list(self.dual().degrees.iter().map(|degree| degree.0.clone())));
        }
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.degrees.hash(&mut state);
    }
}

/// Kept as a matrix with one column.
#[derive(Clone)]
pub struct Vector(pub Matrix);

impl Vector {
    pub fn entries(&self) -> Vec<Value> {
        self.0.rows().concat()
    }
}

impl Kind for Vector {
    const CLASS: &'static Class = &VECTOR;

    fn write(&self, text: &mut Text) {
        if text.is_spacious() {
            self.0.write(text);
        } else {
            text.push("vector ").value(&self.entries().into());
        }
    }

    fn same(&self, other: &Self) -> bool {
        self.0.same(&other.0)
    }

    fn hash(&self, state: &mut dyn Hasher) {
        self.0.hash(state);
    }
}
