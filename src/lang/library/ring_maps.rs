//! Making ring maps, applying them and composing them.

use super::matrix_arithmetic::product;
use super::prelude::*;
use super::substitution::{Subject, replaced};
use crate::control::Control;
use crate::lang::value::{RING_MAP, RingMap};
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Ring maps",
    builtins: &[
        Builtin {
            name: "map",
            summary: "`map(S, R, images)` is the map from R to S with these images of the variables: a list, a row, or pairs `x => value`. A square matrix of coefficients gives a linear map. Other variables go to their namesakes in S, or to 0.",
            forms: &[
                &form(|context: &mut Context, target: Ring, source: Ring| {
                    RingMap::by_names(&target, &source, &mut context.control)
                }),
                &form(from_list),
                &form(from_matrix),
                &form(|context: &mut Context, ring: Ring, matrix: &Matrix| {
                    from_matrix(context, ring.clone(), ring, matrix)
                }),
                &form(|context: &mut Context, target: Ring, source: Ring, map: &RingMap| {
                    from_matrix(context, target, source, &row_of_images(map)?)
                }),
            ],
            examples: &[example("R = QQ[x, y]; S = QQ[t]; map(S, R, {t^2, t^3})", "map(S, R, {t^2, t^3})")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "The image of an element, a matrix or an ideal under a ring map.",
            forms: &[&form(|context: &mut Context, map: &RingMap, subject: Subject| {
                subject.image(map, &mut context.control)
            })],
            examples: &[example("R = QQ[x, y]; f = map(R, R, {y, x + 1}); f ideal(x*y)", "ideal(x*y + y)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "The images of the items of a list under a ring map.",
            forms: &[&form(|context: &mut Context, list: BasicList, map: &RingMap| each_image(context, map, list))],
            examples: &[example("R = QQ[x]; {x, x^2} / map(R, R, {-x})", "{-x, x^2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "\\",
            summary: "The images of the items of a list under a ring map.",
            forms: &[&form(each_image)],
            examples: &[example("R = QQ[x]; map(R, R, {-x}) \\ {x, x^2}", "{-x, x^2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "`g * f` is the ring map f followed by g.",
            forms: &[&form(|context: &mut Context, g: &RingMap, f: &RingMap| compose(g, f, &mut context.control))],
            examples: &[example("R = QQ[x]; map(R, R, {x + 1}) * map(R, R, {x^2})", "map(R, R, {x^2 + 2*x + 1})")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A map from a ring to itself, repeated.",
            forms: &[&form(power)],
            examples: &[example("R = QQ[x]; (map(R, R, {x + 1}))^5", "map(R, R, {x + 5})")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Equality of ring maps. The identity equals 1.",
            forms: &[
                &form(|f: &RingMap, g: &RingMap| f.same(g)),
                &form(|context: &mut Context, f: &RingMap, n: i64| {
                    Ok(n == 1 && f.same(&identity(f.source(), &mut context.control)?))
                }),
            ],
            examples: &[example("R = QQ[x]; (map(R, R, {-x}))^2 == id_R", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "source",
            summary: "The ring that a map starts from.",
            forms: &[&form(|map: &RingMap| map.source().clone())],
            examples: &[example("R = QQ[x]; source map(QQ, R, {1})", "R")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "target",
            summary: "The ring that a map goes to.",
            forms: &[&form(|map: &RingMap| map.target().clone())],
            examples: &[example("R = QQ[x]; target map(QQ, R, {1})", "QQ")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "matrix",
            summary: "The images of the variables under a ring map, as a row.",
            forms: &[&form(row_of_images)],
            examples: &[example("R = QQ[x, y]; matrix map(R, R, {x => y^2})", "| y^2  y |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "#",
            summary: "`f.matrix`, `f.source` and `f.target` of a ring map are `matrix f`, `source f` and `target f`.",
            forms: &[&form(part)],
            examples: &[example("R = QQ[x]; (map(R, R, {x^2})).matrix", "| x^2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isWellDefined",
            summary: "Whether a ring map respects the coefficients and sends the relations of its source to zero.",
            forms: &[&form(is_well_defined)],
            examples: &[example("R = ZZ/5[x]; S = R/ideal(x^2); isWellDefined map(R, S)", "false")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&RING_MAP],
    ..Section::EMPTY
};

pub fn identity(ring: &Ring, control: &mut Control) -> Result<RingMap> {
    let images = ring.polynomials().variables().into_iter().map(|variable| ring.reduce(variable, control));
    Ok(RingMap::new(ring, ring, images.collect::<Result<_>>()?))
}

/// There must be an image for each variable, but those of the coefficients may be left to their namesakes.
pub fn with_images(
    context: &mut Context,
    target: &Ring,
    source: &Ring,
    mut images: Vec<Polynomial>,
) -> Result<RingMap> {
    let count = source.own_count();
    if (count..source.symbols().len()).contains(&images.len()) {
        images.extend_from_slice(&RingMap::by_names(target, source, &mut context.control)?.images()[images.len()..]);
    }
    if images.len() != source.symbols().len() {
        bail!("expected a value for each of the {count} variables of {source}, but got {}", images.len());
    }
    Ok(RingMap::new(target, source, images))
}

fn from_list(context: &mut Context, target: Ring, source: Ring, items: Vec<&Value>) -> Result<RingMap> {
    let pairs: Option<Vec<&Pair>> = items.iter().map(|item| item.downcast()).collect();
    let images = match pairs {
        Some(pairs) => {
            let namesakes = row_of_images(&RingMap::by_names(&target, &source, &mut context.control)?)?;
            target.promote_all(&replaced(&source, namesakes.rows().concat(), &pairs)?, &mut context.control)?
        }
        None => target.promote_all(items, &mut context.control)?,
    };
    with_images(context, &target, &source, images)
}

fn from_matrix(context: &mut Context, target: Ring, source: Ring, matrix: &Matrix) -> Result<RingMap> {
    let mut row = matrix.over(&target, &mut context.control)?.into_owned();
    if matrix.ring().is_ground() && matrix.row_count() == target.symbols().len() && !target.is_ground() {
        row = product(&row_of_images(&identity(&target, &mut context.control)?)?, &row, &mut context.control)?;
    }
    with_images(context, &target, &source, row.only_row()?.to_vec())
}

fn row_of_images(map: &RingMap) -> Result<Matrix> {
    Matrix::row(map.target(), map.images())
}

fn part(map: &RingMap, name: &Symbol) -> Result {
    Ok(match name.name() {
        "matrix" => row_of_images(map)?.into(),
        "source" => map.source().clone().into(),
        "target" => map.target().clone().into(),
        other => bail!("a ring map has a `matrix`, a `source` and a `target`, but no `{other}`"),
    })
}

fn each_image(context: &mut Context, map: &RingMap, list: BasicList) -> Result {
    let images = list.items.iter().map(|item| item.get::<Subject>()?.image(map, &mut context.control));
    Ok(list.with_items(images.collect::<Result<_>>()?))
}

fn compose(second: &RingMap, first: &RingMap, control: &mut Control) -> Result<RingMap> {
    if !second.source().extends(first.target()) {
        bail!(
            "these maps do not compose: one ends in {}, and the other starts from {}",
            first.target(),
            second.source()
        );
    }
    let image = |f: &Polynomial| second.apply(&second.source().embed(first.target(), f, control)?, control);
    Ok(RingMap::new(second.target(), first.source(), first.images().iter().map(image).collect::<Result<_>>()?))
}

fn power(context: &mut Context, map: &RingMap, exponent: usize) -> Result<RingMap> {
    let mut power = identity(map.source(), &mut context.control)?;
    for _ in 0..exponent {
        context.poll()?;
        power = compose(map, &power, &mut context.control)?;
    }
    Ok(power)
}

fn is_well_defined(context: &mut Context, map: &RingMap) -> Result<bool> {
    if !map.target().extends(&Ring::of_ground(map.source().ground())) {
        return Ok(false);
    }
    for relation in map.source().defining_ideal().generators() {
        if !map.apply(relation, &mut context.control)?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}
