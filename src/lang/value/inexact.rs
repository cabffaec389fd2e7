//! Approximate complex numbers, and the points that have them as coordinates.

use std::hash::Hasher;

use num_complex::Complex64;

use super::class::THING;
use super::{Class, Kind, Style, Text};
use crate::homotopy::Point;

pub static INEXACT_NUMBER: Class =
    Class::new("InexactNumber", &THING, "A real or complex number of about 15 digits. `ii` is the square root of -1.");
pub static POINT: Class = Class::new("Point", &THING, "An approximate solution of polynomial equations.");

/// Both parts are finite.
#[derive(Clone, Copy)]
pub struct Inexact(pub Complex64);

/// A double carries a little more than this, but the last digit would only show its rounding.
const DIGITS: usize = 15;

fn decimal(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    // Adding zero drops the sign of a negative zero.
    if rounded == 0.0 || (1e-5..1e15).contains(&rounded.abs()) {
        (rounded + 0.0).to_string()
    } else {
        format!("{rounded:e}")
    }
}

impl Kind for Inexact {
    const CLASS: &'static Class = &INEXACT_NUMBER;

    fn write(&self, text: &mut Text) {
        let Complex64 { re, im } = self.0;
        if re != 0.0 || im == 0.0 {
            text.push(&decimal(re, DIGITS));
        }
        if im != 0.0 {
            let sign = match (re != 0.0, im < 0.0, text.style() == Style::Display) {
                (true, true, true) => " - ",
                (true, false, true) => " + ",
                (_, true, _) => "-",
                (true, false, false) => "+",
                (false, false, _) => "",
            };
            let size = decimal(im.abs(), DIGITS);
            text.push(sign).push(&if size == "1" { String::new() } else { size + "*" }).push("ii");
        }
    }

    fn same(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn hash(&self, state: &mut dyn Hasher) {
        [self.0.re, self.0.im].into_iter().for_each(|part| state.write_u64((part + 0.0).to_bits()));
    }
}

impl Kind for Point {
    const CLASS: &'static Class = &POINT;

    fn write(&self, text: &mut Text) {
        let coordinates: Vec<super::Value> = self.coordinates.iter().map(|&x| Inexact(x).into()).collect();
        let is_alone = text.is_spacious();
        text.items("{", &coordinates, ", ", "}");
        if is_alone {
            let kind = if self.is_real { "real" } else { "not real" };
            text.display(format_args!("  -- {kind}, residual {}", decimal(self.residual, 2)));
        }
    }

    fn same(&self, other: &Self) -> bool {
        self.coordinates == other.coordinates
    }

    fn hash(&self, state: &mut dyn Hasher) {
        self.coordinates.iter().for_each(|&x| Inexact(x).hash(state));
    }
}
