//! Euler characteristics and Plesken polynomials of affine sets, arrangements, and points over finite fields.

use super::classes::{OPTIONS, classes, control, euler};
use super::prelude::*;
use crate::classes::{self, Classes};
use crate::poly::Polynomial;
use crate::{factor, ideal};

pub static SECTION: Section = Section {
    title: "Affine sets",
    builtins: &[
        Builtin {
            name: "euler",
            summary: "The topological Euler characteristic of `Proj(R/I)` or `Spec(R/I)`, singular or not. A bare ideal stands for its projective set if it is homogeneous, and otherwise for its affine set.",
            forms: &[
                &form(|context: &mut Context, variety: &Variety| {
                    variety.ring.refuse_extension_field(&mut context.control)?;
                    if variety.is_projective {
                        euler(context, &variety.ideal())
                    } else {
                        affine_euler(context, &variety.ideal())
                    }
                }),
                &form(euler_of_ideal),
            ],
            options: OPTIONS,
            examples: &[
                example("R = QQ[a, b, c, d]; euler Proj(R/ideal(a*b - c^2))", "3"),
                example("R = QQ[x, y]; euler ideal(y^2 - x^3 + x)", "-1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "EulerAffine",
            summary: "The topological Euler characteristic of the affine set of an ideal.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| {
                let ideal = equations(context, ideal)?;
                affine_euler(context, &ideal)
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y]; EulerAffine ideal(x*y)", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "plesken",
            summary: "The Plesken polynomial in `ZZ[L]`, whose value at 1 is the Euler characteristic. A bare ideal stands for its affine set.",
            forms: &[
                &form(|context: &mut Context, ideal: &Ideal| {
                    let ideal = equations(context, ideal)?;
                    plesken(context, &ideal, false)
                }),
                &form(|context: &mut Context, variety: &Variety| {
                    variety.ring.refuse_extension_field(&mut context.control)?;
                    plesken(context, &variety.ideal(), variety.is_projective)
                }),
            ],
            options: OPTIONS,
            examples: &[
                example("R = QQ[x, y]; plesken ideal(x^2 + y^2 - 1)", "2*L - 2"),
                example("R = QQ[x, y, z]; plesken Proj R", "L^2 + L + 1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "characteristicPolynomial",
            summary: "The characteristic polynomial in `ZZ[L]` of an arrangement of affine hyperplanes, given by a list of their equations, by the product of these, or by its ideal.",
            forms: &[
                &form(|context: &mut Context, equations: Vec<&Value>| {
                    let ring = Ring::common(equations.iter().copied())?;
                    let hyperplanes = ring.promote_all(equations, &mut context.control)?;
                    arrangement(context, &ring, &hyperplanes)
                }),
                &form(|context: &mut Context, f: &Element| of_product(context, f.ring(), f.polynomial())),
                &form(|context: &mut Context, ideal: &Ideal| {
                    match ideal.polynomials().basis(&mut context.control)? {
                        [f] => of_product(context, ideal.ring(), f),
                        _ => bail!("the ideal of an arrangement has one generator, a product of linear equations"),
                    }
                }),
            ],
            examples: &[example("R = QQ[x, y]; characteristicPolynomial {x, y, x + y - 1}", "L^2 - 3*L + 3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "countPoints",
            summary: "The number of points of an affine set over ZZ/p whose i-th coordinate lies in the field of p^(d_i) elements. A single d, by default 1, stands for all of them.",
            forms: &[
                &form(count_points),
                &form(|context: &mut Context, ideal: &Ideal, degree: usize| {
                    count_points(context, ideal, vec![degree; ideal.ring().symbols().len()])
                }),
                &form(|context: &mut Context, ideal: &Ideal| {
                    count_points(context, ideal, vec![1; ideal.ring().symbols().len()])
                }),
            ],
            examples: &[example("R = ZZ/5[x, y]; countPoints(ideal(x^2 + y^2 - 1), {1, 2})", "8")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// Those of the affine set, over the prime field.
fn equations(context: &mut Context, ideal: &Ideal) -> Result<ideal::Ideal> {
    ideal.ring().refuse_extension_field(&mut context.control)?;
    Ok(ideal.with_relations())
}

fn euler_of_ideal(context: &mut Context, ideal: &Ideal) -> Result {
    let ideal = equations(context, ideal)?;
    if ideal.check_homogeneous().is_err() {
        return affine_euler(context, &ideal);
    }
    let value = euler(context, &ideal)?;
    context
        .note_once("note: a homogeneous ideal stands for its projective set in `euler`; `EulerAffine` takes its cone");
    Ok(value)
}

fn affine(context: &mut Context, ideal: &ideal::Ideal) -> Result<Classes> {
    classes(context, &classes::homogenized(ideal)?)
}

fn affine_euler(context: &mut Context, ideal: &ideal::Ideal) -> Result {
    Ok(Value::simplest(affine(context, ideal)?.affine_euler(&mut control(context)?)?))
}

fn plesken(context: &mut Context, ideal: &ideal::Ideal, is_projective: bool) -> Result {
    let polynomial = if is_projective {
        classes(context, ideal)?.plesken(&mut control(context)?)?
    } else {
        affine(context, ideal)?.affine_plesken(&mut control(context)?)?
    };
    motive(context, polynomial)
}

fn of_product(context: &mut Context, ring: &Ring, product: &Polynomial) -> Result {
    if product.is_zero() {
        bail!("zero is not the equation of an arrangement");
    }
    let hyperplanes: Vec<Polynomial> = factor::factor(product, &mut context.control)?.bases().cloned().collect();
    arrangement(context, ring, &hyperplanes)
}

fn arrangement(context: &mut Context, ring: &Ring, hyperplanes: &[Polynomial]) -> Result {
    if ring.relations().is_some() {
        bail!("an arrangement lies in a polynomial ring, not in a quotient");
    }
    let polynomial = classes::characteristic_polynomial(ring.polynomials(), hyperplanes, &context.control)?;
    motive(context, polynomial)
}

fn count_points(context: &mut Context, ideal: &Ideal, degrees: Vec<usize>) -> Result {
    let degrees: Vec<u32> = degrees.into_iter().map(|degree| degree.try_into().unwrap_or(u32::MAX)).collect();
    Ok(classes::count_points(&equations(context, ideal)?, &degrees, &mut context.control.fork())?.into())
}

/// An element of ZZ[L], which is the same ring at each call.
fn motive(context: &mut Context, polynomial: Polynomial) -> Result {
    let symbol = context.symbol("L");
    let ring = context.lasting_ring("ZZ[L]".to_owned(), || Ring::new(polynomial.ring().clone(), vec![symbol]));
    ring.offer_generators(context)?;
    Ok(ring.reduced_element(polynomial))
}
