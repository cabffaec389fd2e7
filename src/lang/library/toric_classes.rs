//! Classes on toric varieties: elements of the Chow ring where there is one, and cycles elsewhere.

use num_bigint::BigInt;

use super::classes::degree_of_class;
use super::prelude::*;
use crate::arith::Rational;
use crate::arith::integer::Vector;
use crate::control::Control;
use crate::error::{self, Error};
use crate::lang::value::toric::{TORIC_CYCLE, ToricCycle, ToricRelations, ToricVariety};
use crate::poly::Polynomial;
use crate::toric::{ChowGroups, ChowRing, Cycle};

pub static SECTION: Section = Section {
    title: "Classes of toric varieties",
    builtins: &[
        Builtin {
            name: "intersectionRing",
            aliases: &["ChowRing"],
            summary: "The rational Chow ring of a complete simplicial toric variety. Its generator `t_i` is the divisor of ray i.",
            forms: &[&form(|context: &mut Context, x: &ToricVariety| x.chow_ring(context))],
            examples: &[example("A = intersectionRing hirzebruchSurface 2; t_1^2", "-t_3^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toricCSM",
            aliases: &["CSMToric"],
            summary: "The Chern-Schwartz-MacPherson class of a toric variety: in its Chow ring, which may be given first, if the fan is complete and simplicial, and otherwise in its Chow groups.",
            forms: &[&form(csm), &form(csm_in)],
            options: CHECK_SMOOTH,
            examples: &[
                example("toricCSM toricProjectiveSpace 2", "3*t_2^2 + 3*t_2 + 1"),
                example("toricCSM fan({{1, 0}, {0, 1}, {-1, -1}}, {{0, 1}, {1, 2}})", "3*V{2} + V{}"),
            ],
        },
        Builtin {
            name: "csm",
            summary: "Of a toric variety, the same as `toricCSM`.",
            forms: &[&form(csm), &form(csm_in)],
            options: CHECK_SMOOTH,
            examples: &[example("csm toricProjectiveSpace 1", "2*t_1 + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "euler",
            summary: "The Euler characteristic of any toric variety: the number of its cones of full dimension.",
            forms: &[&form(euler)],
            examples: &[example("euler toricProjectiveSpace 60", "61")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Euler",
            summary: "Of a toric variety, the same as `euler`.",
            forms: &[&form(euler)],
            examples: &[example("Euler affineSpace 3", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "EulerToric",
            summary: "Helmer's name for `euler X`. The Chow ring may be given first, but is not needed.",
            forms: &[&form(euler), &form(|ring: Ring, x: &ToricVariety| check_ring(&ring, x).map(|()| euler(x)))],
            options: CHECK_SMOOTH,
            examples: &[example("X = projectiveSpace 3; EulerToric(ChowRing X, X)", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "orbitClosure",
            summary: "`orbitClosure(cone, X)` is the class of the closure of the cone's orbit. In the Chow groups it prints as `V{...}`.",
            forms: &[&form(orbit_closure)],
            examples: &[example("integral orbitClosure({0, 1}, weightedProjectiveSpace {1, 2, 3})", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "integral",
            summary: "The degree of the part of dimension zero of a class on a complete variety.",
            forms: &[
                &form(integral),
                &form(|class: &ToricCycle| Ok(Value::simplest(class.groups.integral(&class.cycle)?))),
            ],
            examples: &[example("A = intersectionRing weightedProjectiveSpace {1, 2, 3}; integral(t_0^2)", "1/6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "The sum in the Chow groups of a toric variety. A number stands for that multiple of the whole variety.",
            forms: &[
                &form(|a: &ToricCycle, b: Summand| combine(a, 1, b)),
                &form(|a: Number, b: &ToricCycle| combine(b, 1, Summand::Number(a.0))),
            ],
            examples: &[example("c = toricCSM affineSpace 2; c + c", "2*V{}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The difference in the Chow groups of a toric variety, or the negative.",
            forms: &[
                &form(|a: &ToricCycle, b: Summand| combine(a, -1, b)),
                &form(|a: Number, b: &ToricCycle| combine(&scale(b, &(-1).into()), 1, Summand::Number(a.0))),
                &form(|a: &ToricCycle| scale(a, &(-1).into())),
            ],
            examples: &[example("c = toricCSM affineSpace 2; c - c", "0")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "A multiple of a class in the Chow groups of a toric variety. Two such classes have no product.",
            forms: &[
                &form(|a: Number, b: &ToricCycle| scale(b, &a.0)),
                &form(|a: &ToricCycle, b: Number| scale(a, &b.0)),
                &form(|a: &ToricCycle, _: &ToricCycle| no_ring(a)),
            ],
            examples: &[example("(1/2) * toricCSM affineSpace 2", "(1/2)*V{}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "A class in the Chow groups of a toric variety, divided by a number.",
            forms: &[&form(|a: &ToricCycle, b: Number| {
                Ok(scale(a, &Rational::ONE.checked_div(&b.0).ok_or(Error::DivisionByZero)?))
            })],
            examples: &[example("(toricCSM affineSpace 2)/2", "(1/2)*V{}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A class in the Chow groups of a toric variety has no powers; the error says why.",
            forms: &[&form(|a: &ToricCycle, _: Number| no_ring(a))],
            examples: &[example("try (toricCSM affineSpace 2)^2 else \"no product\"", "no product")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ring",
            summary: "A class in the Chow groups of a toric variety has no ring; the error says why.",
            forms: &[&form(no_ring)],
            examples: &[example("try ring toricCSM affineSpace 2 else \"no ring\"", "no ring")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Rational equivalence in the Chow groups of a toric variety.",
            forms: &[&form(is_equivalent), &form(|a: Number, b: &ToricCycle| is_equivalent(b, Summand::Number(a.0)))],
            examples: &[example("X = affineSpace 2; orbitClosure({0}, X) == 0", "true")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&TORIC_CYCLE],
    ..Section::EMPTY
};

const CHECK_SMOOTH: &[Setting] = &[Setting {
    name: "CheckSmooth",
    summary: "`true` or `false`, as in Helmer's package. Both give the same: a fan knows its smooth cones already.",
}];

/// The class that one of two computations gives, according to whether the variety has a Chow ring.
fn class(
    context: &mut Context,
    x: &ToricVariety,
    in_ring: impl FnOnce(&ChowRing, &mut Control) -> error::Result<Polynomial>,
    in_groups: impl FnOnce(&ChowGroups) -> error::Result<Cycle>,
) -> Result {
    if x.geometry.check_chow_ring().is_err() {
        let groups = x.chow_groups(&context.control)?;
        return Ok(ToricCycle { cycle: in_groups(&groups)?, groups }.into());
    }
    let ring = x.chow_ring(context)?;
    let chow_ring = ToricRelations::of(&ring).expect("it is the Chow ring of a toric variety");
    Ok(ring.reduced_element(in_ring(chow_ring, &mut context.control)?))
}

fn csm(context: &mut Context, x: &ToricVariety) -> Result {
    context.option::<bool>("CheckSmooth")?;
    class(context, x, ChowRing::csm_class, ChowGroups::csm_class)
}

fn csm_in(context: &mut Context, ring: Ring, x: &ToricVariety) -> Result {
    check_ring(&ring, x).and_then(|()| csm(context, x))
}

fn check_ring(ring: &Ring, x: &ToricVariety) -> Result<()> {
    if !x.has_chow_ring(ring) {
        return Err(Unwind::error("the ring is not the Chow ring of this variety").hint("that is `intersectionRing X`"));
    }
    Ok(())
}

fn euler(x: &ToricVariety) -> BigInt {
    x.geometry.euler_characteristic()
}

fn orbit_closure(context: &mut Context, cone: Vector, x: &ToricVariety) -> Result {
    let face = x.geometry.face(&cone)?;
    class(context, x, |ring, control| ring.orbit_closure(&face, control), |groups| groups.orbit_closure(&face))
}

pub fn integral(context: &mut Context, class: &Element) -> Result {
    match ToricRelations::of(class.ring()) {
        Some(ring) => Ok(Value::simplest(ring.integral(class.polynomial(), &context.control)?)),
        None => degree_of_class(class),
    }
}

/// As a parameter: a cycle, or a number of copies of the whole variety.
enum Summand<'a> {
    Cycle(&'a ToricCycle),
    Number(Rational),
}

impl Parameter for Summand<'_> {
    type Item<'a> = Summand<'a>;
    const NAME: &'static str = "ToricCycle";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<Summand<'_>> {
        value.downcast().map(Summand::Cycle).or_else(|| value.number().map(Summand::Number))
    }
}

/// `a + sign * b`.
fn combine(a: &ToricCycle, sign: i64, b: Summand) -> Result<ToricCycle> {
    let (groups, sum, sign) = (a.groups.clone(), a.cycle.clone(), Rational::from(sign));
    let cycle = match b {
        Summand::Number(count) => sum.plus_multiple(&(&sign * &count), &groups.orbit_closure(&[])?),
        Summand::Cycle(b) if groups.variety().has_factors_of(b.groups.variety()) => sum.plus_multiple(&sign, &b.cycle),
        Summand::Cycle(_) => bail!("these classes belong to different toric varieties"),
    };
    Ok(ToricCycle { groups, cycle })
}

fn scale(class: &ToricCycle, scalar: &Rational) -> ToricCycle {
    ToricCycle { groups: class.groups.clone(), cycle: Cycle::default().plus_multiple(scalar, &class.cycle) }
}

fn is_equivalent(a: &ToricCycle, b: Summand) -> Result<bool> {
    Ok(combine(a, -1, b)?.cycle == Cycle::default())
}

fn no_ring(class: &ToricCycle) -> Result<()> {
    Ok(class.groups.variety().check_chow_ring()?)
}
