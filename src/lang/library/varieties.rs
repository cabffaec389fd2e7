//! Quotient rings, and the sets that they describe.

use super::prelude::*;
use crate::control::Control;
use crate::ideal::{self, Reduction};
use crate::lang::value::ring::Relations;
use crate::lang::value::variety::{AFFINE_VARIETY, PROJECTIVE_VARIETY, VARIETY};
use crate::poly::Polynomial;
use crate::{arith::Domain, error};

pub static SECTION: Section = Section {
    title: "Varieties",
    builtins: &[
        Builtin {
            name: "/",
            summary: "`R/I` is a new ring, the quotient of R by an ideal.",
            forms: &[&form(quotient)],
            examples: &[example("R = ZZ/7[x, y]; S = R/ideal(x^2 - y); x^3", "x*y")],
            ..Builtin::PLAIN
        },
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

fn quotient(ring: Ring, ideal: &Ideal) -> Result<Ring> {
    if *ideal.ring() != ring {
        bail!("the ideal belongs to {}, not to {ring}", ideal.ring());
    }
    Ok(ring.quotient(ideal.with_relations()))
}

impl Relations for ideal::Ideal {
    fn generators(&self) -> &[Polynomial] {
        self.generators()
    }

    fn reduce(&self, f: &Polynomial, control: &mut Control) -> error::Result<Polynomial> {
        if f.domain().characteristic() == 0 {
            return Err(error::Error::limit("arithmetic in a quotient ring is limited to coefficients in ZZ/p"));
        }
        let image = Reduction::new(f.ring(), std::slice::from_ref(f), control.random())?.polynomials;
        let remainder = self.modular_basis(control)?.normal_forms(&image, control)?.remove(0);
        Ok(remainder.map_coefficients(f.ring(), |&c| Some(i64::from(c).into())).expect("every residue is an integer"))
    }
}
