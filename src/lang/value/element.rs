//! Elements of rings other than ZZ and QQ.

use std::hash::{Hash, Hasher};

use super::class::THING;
use super::{Class, Kind, Ring, Style, Symbol, Text, Type, Value};
use crate::lang::builtin::Parameter;
use crate::poly::Polynomial;

pub static RING_ELEMENT: Class = Class::new("RingElement", &THING, "A polynomial, or an element of a quotient ring.");

/// A polynomial in normal form, with its ring. [`Ring::element`] makes one.
pub struct Element {
    ring: Ring,
    polynomial: Polynomial,
}

impl Element {
    pub(super) fn new(ring: Ring, polynomial: Polynomial) -> Element {
        Element { ring, polynomial }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The name of the generator that this is.
    pub fn symbol(&self) -> Option<&Symbol> {
        self.ring.symbols().get(self.polynomial.as_variable()?)
    }
}

impl Kind for Element {
    const CLASS: &'static Class = &RING_ELEMENT;

    fn write(&self, text: &mut Text) {
        text.polynomial(&self.polynomial);
    }

    fn class(&self) -> Type {
        Type::new(&self.ring.clone().into()).unwrap_or(Self::CLASS.into())
    }

    fn same(&self, other: &Self) -> bool {
        self.ring == other.ring && self.polynomial == other.polynomial
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.polynomial.hash(&mut state);
    }
}

/// As a parameter of a built-in: a number or a ring element. [`Ring::common`] and [`Ring::promote`] take it further.
#[derive(Clone, Copy)]
pub struct Scalar<'a>(pub &'a Value);

impl Parameter for Scalar<'_> {
    type Item<'a> = Scalar<'a>;
    const NAME: &'static str = "RingElement";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<Scalar<'_>> {
        (value.is_number() || value.downcast::<Element>().is_some()).then_some(Scalar(value))
    }

    fn wanted() -> String {
        "a number or a ring element".into()
    }
}

impl Text {
    pub fn polynomial(&mut self, polynomial: &Polynomial) -> &mut Text {
        match self.style() {
            Style::Display => self.display(polynomial),
            Style::Compact | Style::Source => self.display(format_args!("{polynomial:#}")),
        }
    }

    pub fn polynomials(&mut self, open: &str, polynomials: &[Polynomial], close: &str) -> &mut Text {
        self.push(open);
        for (position, polynomial) in polynomials.iter().enumerate() {
            self.push(if position == 0 { "" } else { self.comma() }).polynomial(polynomial);
        }
        self.push(close)
    }
}
