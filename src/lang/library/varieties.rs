//! The sets that rings describe.

use super::prelude::*;
use crate::lang::value::variety::{AFFINE_VARIETY, PROJECTIVE_VARIETY, VARIETY};

pub static SECTION: Section = Section {
    title: "Varieties",
    builtins: &[
        Builtin {
            name: "Proj",
            summary: "The projective set of a graded ring: `Proj(R/I)` is where the homogeneous ideal I vanishes.",
            forms: &[&form(|ring: Ring| {
                ring.defining_ideal().check_homogeneous()?;
                Ok(Variety { ring, is_projective: true })
            })],
            examples: &[example("R = QQ[x, y]; euler Proj(R/ideal(x*y))", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Spec",
            summary: "The affine set of a ring: `Spec(R/I)` is where the ideal I vanishes.",
            forms: &[&form(|ring: Ring| Variety { ring, is_projective: false })],
            examples: &[example("R = QQ[x, y]; euler Spec(R/ideal(x*y))", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ring",
            summary: "The coordinate ring of a variety.",
            forms: &[&form(|variety: &Variety| variety.ring.clone())],
            examples: &[example("R = QQ[x, y]; ring Proj R", "R")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&VARIETY, &PROJECTIVE_VARIETY, &AFFINE_VARIETY],
    ..Section::EMPTY
};
