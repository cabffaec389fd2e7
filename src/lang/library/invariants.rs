//! Groebner bases, and the numbers that are read off them.

use super::prelude::*;
use crate::ideal::Size;

pub static SECTION: Section = Section {
    title: "Dimension and degree",
    builtins: &[
        Builtin {
            name: "gb",
            summary: "Computes a Groebner basis, which the ideal keeps.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| {
                ideal.with_relations().modular_basis(&mut context.control)?;
                Ok(ideal.clone())
            })],
            examples: &[example("R = ZZ/7[x, y]; I = ideal(x^2 - y, y^2 - 1); gb I; degree I", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dim",
            summary: "The Krull dimension of the quotient by an ideal, which is -1 for the unit ideal.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| {
                Ok(size(context, ideal)?.map_or(-1, |size| size.dimension as i64))
            })],
            examples: &[example("R = QQ[x, y, z]; dim ideal(x*y, x*z)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degree",
            summary: "The degree of the quotient by an ideal. In dimension zero it counts the solutions.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| {
                Ok(size(context, ideal)?.map_or(0.into(), |size| Value::simplest(size.degree)))
            })],
            examples: &[example("R = QQ[x, y]; degree ideal(x^2 - y, y^3 - 1)", "6")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn size(context: &mut Context, ideal: &Ideal) -> Result<Option<Size>> {
    Ok(ideal.with_relations().size(&mut context.control)?)
}
