//! The two infinite numbers.

use std::cmp::Ordering;
use std::hash::Hasher;

use super::class::NUMBER;
use super::{Class, Kind, Text};

pub static INFINITE_NUMBER: Class = Class::new("InfiniteNumber", &NUMBER, "The class of `infinity` and `-infinity`.");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Infinity {
    Negative,
    Positive,
}

impl Infinity {
    /// How it compares with anything finite.
    pub fn sign(self) -> Ordering {
        if self == Infinity::Positive { Ordering::Greater } else { Ordering::Less }
    }

    pub fn opposite(self) -> Infinity {
        if self == Infinity::Positive { Infinity::Negative } else { Infinity::Positive }
    }
}

impl Kind for Infinity {
    const CLASS: &'static Class = &INFINITE_NUMBER;

    fn write(&self, text: &mut Text) {
        text.push(if *self == Infinity::Positive { "infinity" } else { "-infinity" });
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }

    fn hash(&self, state: &mut dyn Hasher) {
        state.write_u8(*self as u8);
    }
}
