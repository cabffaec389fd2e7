//! The names and forms of Macaulay2's package SegreClasses: classes inside a variety that may be singular.

use super::ambient::{Ambient, Place};
use super::classes::{CONFIRM, VERBOSE, control};
use super::prelude::*;
use crate::classes::{Cycle, leading_part};
use crate::control::Control;
use crate::poly::{Polynomial, monomial};
use crate::{error, ideal};

/// A form for two ideals, and one with a Chow ring after them.
macro_rules! with_or_without_ring {
    ($function:expr) => {
        &[
            &form(|context: &mut Context, x: &Ideal, y: &Ideal| $function(context, x, y, None)),
            &form(|context: &mut Context, x: &Ideal, y: &Ideal, ring: Ring| $function(context, x, y, Some(ring))),
        ]
    };
}

pub static SECTION: Section = Section {
    title: "Classes inside a variety",
    builtins: &[
        Builtin {
            name: "segre",
            summary: "`segre(X, Y)` is the Segre class of X in a variety Y that contains it, pushed forward. After `needsPackage \"SegreClasses\"`, X stands for its intersection with Y, as in that package.",
            forms: with_or_without_ring!(|context, x, y, ring| class(context, x, y, ring, Cycle::segre)),
            examples: &[example("R = QQ[x, y, z]; segre(ideal(x, y), ideal(y^2*z - x^3))", "2*h^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "segreDimX",
            summary: "The part of `segre(X, Y)` of the dimension of X.",
            forms: with_or_without_ring!(|context, x, y, ring| {
                class(context, x, y, ring, |y, x, control| Ok(leading_part(&y.segre(x, control)?)))
            }),
            options: &[CONFIRM, VERBOSE],
            examples: &[example("R = QQ[x, y, z]; segreDimX(ideal x, ideal 0_R)", "h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "projectiveDegrees",
            summary: "For X in Y, the projective degrees on Y, each times its monomial in the Chow ring, from the codimension of the equations of X on.",
            forms: with_or_without_ring!(projective_degrees),
            examples: &[example("R = QQ[x, y, z]; projectiveDegrees(ideal(x, y), ideal(y^2*z - x^3))", "{7*h^2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "projectiveDegree",
            summary: "For X in Y, the projective degree on Y that belongs to a monomial of the Chow ring.",
            forms: &[&form(projective_degree)],
            options: &[CONFIRM, VERBOSE],
            examples: &[example("R = QQ[x, y, z]; A = ChowRing R; projectiveDegree(ideal(x, y), ideal x, h)", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "chowClass",
            summary: "The class of the components of the largest dimension, with their multiplicities. A Chow ring may follow.",
            forms: &[
                &form(|context: &mut Context, x: &Ideal| chow_class(context, x, None)),
                &form(|context: &mut Context, x: &Ideal, ring: Ring| chow_class(context, x, Some(ring))),
            ],
            options: &[
                Setting {
                    name: "Strategy",
                    summary: "`\"multidegree\"` and `\"prob\"` are accepted, and give the same class.",
                },
                VERBOSE,
            ],
            examples: &[example("R = QQ[x, y, z]; chowClass ideal(x^2*y, x^3)", "2*h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "multiplicity",
            summary: "`multiplicity(X, Y)` is the algebraic multiplicity of a variety Y along its subvariety X.",
            forms: &[&form(|context: &mut Context, x: &Ideal, y: &Ideal| {
                Ok(Value::simplest(inside(context, x, y, Cycle::multiplicity)?))
            })],
            options: &[CONFIRM, VERBOSE],
            examples: &[example("R = QQ[x, y, z]; multiplicity(ideal(x, y), ideal(y^3*z - x^4))", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "intersectionProduct",
            summary: "`intersectionProduct(X, V, Y)` is the product of two subvarieties of a smooth complete intersection Y, pushed forward. A Chow ring may follow.",
            forms: &[
                &form(|context: &mut Context, x: &Ideal, v: &Ideal, y: &Ideal| product(context, x, v, y, None)),
                &form(|context: &mut Context, x: &Ideal, v: &Ideal, y: &Ideal, ring: Ring| {
                    product(context, x, v, y, Some(ring))
                }),
            ],
            options: &[CONFIRM, VERBOSE],
            examples: &[example("R = QQ[x, y, z]; intersectionProduct(ideal x, ideal x, ideal 0_R)", "h^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isComponentContained",
            summary: "Whether a component of X of the largest dimension lies in Y, as a set.",
            forms: &[&form(|context: &mut Context, x: &Ideal, y: &Ideal| {
                let (x, y, control) = (x.with_relations(), beside(y, x)?, &mut control(context)?);
                Ok(Cycle::new(&x, control)?.has_component_in(&y, control)?)
            })],
            options: &[CONFIRM, VERBOSE],
            examples: &[example("R = QQ[x, y, z]; isComponentContained(ideal(x*y), ideal(x^2))", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "containedInSingularLocus",
            summary: "Whether X lies in the singular locus of Y, where that has multiplicity above one. Embedded components of Y do not count.",
            forms: &[&form(|context: &mut Context, x: &Ideal, y: &Ideal| {
                let (y, control) = (beside(y, x)?, &mut control(context)?);
                Ok(Cycle::new(&y, control)?.is_multiple_along(&x.with_relations(), control)?)
            })],
            options: &[CONFIRM, VERBOSE],
            examples: &[example("R = QQ[x, y, z]; containedInSingularLocus(ideal(x, y), ideal(x*y))", "true")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

type Computation<T> = fn(&Cycle, &ideal::Ideal, &mut Control) -> error::Result<T>;

/// The equations of an ideal that must share its ring with another.
fn beside(ideal: &Ideal, other: &Ideal) -> Result<ideal::Ideal> {
    if ideal.ring() != other.ring() {
        bail!("these ideals belong to different rings, {} and {}", ideal.ring(), other.ring());
    }
    Ok(ideal.with_relations())
}

/// The equations of X, which must lie in Y.
fn subscheme(context: &mut Context, x: &Ideal, y: &Ideal) -> Result<ideal::Ideal> {
    let (x, y) = (beside(x, y)?, y.with_relations());
    x.sum(&y).check_homogeneous()?;
    let control = &mut context.control.fork();
    // What X has outside Y is all that is left of it after saturation.
    if !context.program.has_package("SegreClasses")
        && !x.contains(&y, control)?
        && !Cycle::new(&x.saturate(&y, control)?, control)?.class.is_zero()
    {
        return Err(Unwind::error("the first scheme does not lie inside the second")
            .hint("for their intersection, write `X + Y`"));
    }
    Ok(x)
}

fn inside<T>(context: &mut Context, x: &Ideal, y: &Ideal, compute: Computation<T>) -> Result<T> {
    let (x, control) = (subscheme(context, x, y)?, &mut control(context)?);
    Ok(compute(&Cycle::new(&y.with_relations(), control)?, &x, control)?)
}

fn ambient(context: &mut Context, ideal: &Ideal, chow_ring: Option<Ring>) -> Result<Ambient> {
    Ambient::new(context, Place { chow_ring, toric: None }, ideal.ring().polynomials())
}

fn class(context: &mut Context, x: &Ideal, y: &Ideal, ring: Option<Ring>, compute: Computation<Polynomial>) -> Result {
    let (ambient, class) = (ambient(context, x, ring)?, inside(context, x, y, compute)?);
    ambient.element(context, &class)
}

fn projective_degrees(context: &mut Context, x: &Ideal, y: &Ideal, ring: Option<Ring>) -> Result<Vec<Value>> {
    let (ambient, shadow) = (ambient(context, x, ring)?, inside(context, x, y, Cycle::shadow)?);
    let dimension =
        x.with_relations().sum(&y.with_relations()).size(&mut context.control)?.map_or(0, |size| size.dimension);
    let is_listed =
        |exponents: &[u32]| monomial::total_degree(exponents) as usize + dimension >= x.ring().symbols().len();
    let terms = shadow.terms().filter(|term| is_listed(term.monomial));
    terms
        .map(|term| ambient.element(context, &shadow.ring().term(term.coefficient.clone(), term.monomial.to_vec())))
        .collect()
}

fn projective_degree(context: &mut Context, x: &Ideal, y: &Ideal, monomial: &Element) -> Result {
    ambient(context, x, Some(monomial.ring().clone()))?;
    if monomial.polynomial().term_count() != 1 {
        bail!("a projective degree belongs to a single monomial of the Chow ring");
    }
    Ok(Value::simplest(inside(context, x, y, Cycle::shadow)?.coefficient(monomial.polynomial().term(0).monomial)))
}

fn chow_class(context: &mut Context, x: &Ideal, ring: Option<Ring>) -> Result {
    context.choice("Strategy", &[("multidegree", ()), ("prob", ())])?;
    let (ambient, cycle) = (ambient(context, x, ring)?, Cycle::new(&x.with_relations(), &mut control(context)?)?);
    ambient.element(context, &cycle.class)
}

fn product(context: &mut Context, x: &Ideal, v: &Ideal, y: &Ideal, ring: Option<Ring>) -> Result {
    let (ambient, control) = (ambient(context, x, ring)?, &mut control(context)?);
    let (x, v) = (subscheme(context, x, y)?, subscheme(context, v, y)?);
    ambient.element(context, &Cycle::new(&y.with_relations(), control)?.intersection_product(&x, &v, control)?)
}
