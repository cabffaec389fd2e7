//! Making fans and toric varieties. The names are those of Macaulay2's package NormalToricVarieties.

use super::prelude::*;
use super::symbols::variable_name;
use crate::arith::Ground;
use crate::arith::integer::{Integer, Vector};
use crate::control::Control;
use crate::error::{self, Error};
use crate::lang::value::toric::{Coordinates, FAN, NORMAL_TORIC_VARIETY, ToricVariety};
use crate::toric::{self, named};

pub static SECTION: Section = Section {
    title: "Toric varieties",
    builtins: &[
        Builtin {
            name: "normalToricVariety",
            summary: "The toric variety of a list of rays and a list of maximal cones, each a list of rays counted from 0; of a fan; or of the polytope whose vertices are the columns of a matrix. Rays are made primitive, and anything that is not a fan is refused.",
            forms: &[&form(of_lists), &form(of_fan), &form(of_polytope)],
            options: OPTIONS,
            examples: &[
                example("euler normalToricVariety({{1, 0}, {0, 1}, {-1, -1}}, {{0, 1}, {1, 2}})", "2"),
                example("rays normalToricVariety matrix{{0, 1, 0}, {0, 0, 1}}", "{{1, 0}, {0, 1}, {-1, -1}}"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "fan",
            summary: "The fan with these rays and maximal cones, or that of a toric variety. The rays may be the columns of a matrix.",
            forms: &[
                &form(|context: &mut Context, rays, cones| of_lists(context, rays, cones).map(ToricVariety::into_fan)),
                &form(|context: &mut Context, rays: &Matrix, cones| {
                    of_lists(context, columns(rays).get::<Vec<Vector>>()?, cones).map(ToricVariety::into_fan)
                }),
                &form(|x: &ToricVariety| ToricVariety::new(x.geometry.clone(), x.coordinates.clone()).into_fan()),
            ],
            options: OPTIONS,
            examples: &[example("fan toricProjectiveSpace 1", "fan({{-1}, {1}}, {{0}, {1}})")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isWellDefined",
            summary: "Whether rays and cones form a fan. A fan or a toric variety, once made, always does.",
            forms: &[&form(is_well_defined), &form(|_: &ToricVariety| true)],
            examples: &[example("isWellDefined({{1, 0}, {0, 1}, {1, 1}}, {{0, 1}, {1, 2}})", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toricProjectiveSpace",
            aliases: &["projectiveSpace"],
            summary: "Projective space of this dimension.",
            forms: &[&form(|context: &mut Context, n: usize| {
                make(context, |control| named::projective_space(n, control))
            })],
            options: OPTIONS,
            examples: &[example("rays toricProjectiveSpace 2", "{{-1, -1}, {1, 0}, {0, 1}}")],
        },
        Builtin {
            name: "weightedProjectiveSpace",
            summary: "The weighted projective space with these weights. No factor may be common to all but one of them.",
            forms: &[&form(|context: &mut Context, weights: Vector| {
                make(context, |control| named::weighted_projective_space(&weights, control))
            })],
            options: OPTIONS,
            examples: &[example("rays weightedProjectiveSpace {1, 2, 3}", "{{-2, -3}, {1, 0}, {0, 1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "hirzebruchSurface",
            summary: "The ruled surface P(O + O(a)) over the projective line.",
            forms: &[&form(|context: &mut Context, a: Integer| {
                make(context, |control| named::hirzebruch_surface(&a, control))
            })],
            options: OPTIONS,
            examples: &[example("rays hirzebruchSurface 3", "{{1, 0}, {0, 1}, {-1, 3}, {0, -1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "affineSpace",
            summary: "Affine space of this dimension.",
            forms: &[&form(|context: &mut Context, n: usize| make(context, |control| named::affine_space(n, control)))],
            options: OPTIONS,
            examples: &[example("max affineSpace 3", "{{0, 1, 2}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "kleinschmidt",
            summary: "`kleinschmidt(d, {a_1, ..., a_r})` is the smooth variety of Picard rank two P(O + O(a_1) + ... + O(a_r)) over P^(d - r).",
            forms: &[&form(|context: &mut Context, dimension: usize, twists: Vector| {
                make(context, |control| named::kleinschmidt(dimension, &twists, control))
            })],
            options: OPTIONS,
            examples: &[example("euler kleinschmidt(4, {1, 2})", "9")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "smoothFanoToricVariety",
            summary: "Refers to a database that only Macaulay2 has. The error shows how to bring a variety over.",
            forms: &[&form(refer_to_database)],
            options: OPTIONS,
            examples: &[example("try smoothFanoToricVariety(6, 123) else \"paste its fan\"", "paste its fan")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "**",
            summary: "The product of two toric varieties or fans. The rays of the first come first, and its coefficients are kept.",
            forms: &[&form(|x: &ToricVariety, y: &ToricVariety| Ok(x.with_geometry(x.geometry.times(&y.geometry)?)))],
            examples: &[example("euler(toricProjectiveSpace 1 ** toricProjectiveSpace 2)", "6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "toricBlowup",
            summary: "`toricBlowup(cone, X)` subdivides the fan along the sum of the cone's rays, which on a smooth X blows up its orbit closure. `toricBlowup(cone, X, v)` takes the vector v of the cone instead. The new ray comes last.",
            forms: &[
                &form(|context: &mut Context, cone, x: &ToricVariety| blow_up(context, cone, x, None)),
                &form(|context: &mut Context, cone, x: &ToricVariety, v: Vector| blow_up(context, cone, x, Some(v))),
            ],
            examples: &[example("max toricBlowup({0, 1}, toricProjectiveSpace 2)", "{{0, 2}, {0, 3}, {1, 2}, {1, 3}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "makeSimplicial",
            summary: "A simplicial subdivision with the same rays.",
            forms: &[&form(|context: &mut Context, x: &ToricVariety| {
                Ok(x.with_geometry(x.geometry.make_simplicial(&context.control)?))
            })],
            examples: &[example(
                "max makeSimplicial fan({{1, 0, 0}, {0, 1, 0}, {1, 0, 1}, {0, 1, 1}}, {{0, 1, 2, 3}})",
                "{{0, 1, 3}, {0, 2, 3}}",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "makeSmooth",
            summary: "A resolution of the singularities, by subdividing the singular cones. For a surface it is the minimal one.",
            forms: &[&form(|context: &mut Context, x: &ToricVariety| {
                Ok(x.with_geometry(x.geometry.make_smooth(&context.control)?))
            })],
            examples: &[example(
                "rays makeSmooth weightedProjectiveSpace {1, 1, 2}",
                "{{-1, -2}, {1, 0}, {0, 1}, {0, -1}}",
            )],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&NORMAL_TORIC_VARIETY, &FAN],
    ..Section::EMPTY
};

const OPTIONS: &[Setting] = &[
    Setting { name: "CoefficientRing", summary: "The coefficients of the Cox ring: QQ, the default, ZZ or ZZ/p." },
    Setting { name: "Variable", summary: "The letter of the Cox ring's variables; by default `x`." },
];

/// The coordinates that the options ask for, where they differ from `defaults`.
fn coordinates(context: &mut Context, defaults: Coordinates) -> Result<Coordinates> {
    let ground = match context.option::<Ring>("CoefficientRing")? {
        Some(ring) if !ring.is_ground() => bail!("the CoefficientRing must be ZZ, QQ or ZZ/p, not {ring}"),
        ring => ring.map_or(defaults.ground, |ring| ring.ground()),
    };
    let letter = context.option::<&Value>("Variable")?.map(|name| variable_name(context, name)).transpose()?;
    Ok(Coordinates { ground, letter: letter.unwrap_or(defaults.letter) })
}

fn make(context: &mut Context, build: impl FnOnce(&Control) -> error::Result<toric::Variety>) -> Result<ToricVariety> {
    let defaults = Coordinates { ground: Ground::Rationals, letter: context.symbol("x") };
    let coordinates = coordinates(context, defaults)?;
    Ok(ToricVariety::new(build(&context.control)?, coordinates))
}

fn of_lists(context: &mut Context, rays: Vec<Vector>, cones: Vec<Vector>) -> Result<ToricVariety> {
    make(context, |control| toric::Variety::new(rays, cones, control))
}

fn of_fan(context: &mut Context, fan: &ToricVariety) -> Result<ToricVariety> {
    Ok(ToricVariety::new(fan.geometry.clone(), coordinates(context, fan.coordinates.clone())?))
}

fn of_polytope(context: &mut Context, vertices: &Matrix) -> Result<ToricVariety> {
    let points = columns(vertices).get::<Vec<Vec<Number>>>()?;
    let points: Vec<Vec<_>> =
        points.into_iter().map(|point| point.into_iter().map(|entry| entry.0).collect()).collect();
    make(context, |control| named::of_polytope(vertices.polynomials().row_count(), &points, control))
}

fn columns(matrix: &Matrix) -> Value {
    let rows = matrix.rows();
    Value::list((0..matrix.polynomials().column_count()).map(|column| Value::list(rows.iter().map(|row| &row[column]))))
}

fn is_well_defined(context: &mut Context, rays: Vec<Vector>, cones: Vec<Vector>) -> Result<bool> {
    match toric::Variety::new(rays, cones, &context.control) {
        Err(Error::Invalid(_)) => Ok(false),
        outcome => Ok(outcome.map(|_| true)?),
    }
}

fn blow_up(context: &mut Context, cone: Vector, x: &ToricVariety, vector: Option<Vector>) -> Result<ToricVariety> {
    Ok(x.with_geometry(x.geometry.blow_up(&x.geometry.face(&cone)?, vector, &context.control)?))
}

fn refer_to_database(dimension: usize, index: usize) -> Result {
    let call = format!("X = smoothFanoToricVariety({dimension}, {index}); toString(rays X, max X)");
    Err(Unwind::error("`smoothFanoToricVariety` needs Macaulay2's database and its numbering, which chq does not have")
        .hint(format!("in Macaulay2, with NormalToricVarieties loaded, run `{call}`"))
        .hint("paste the two lists here, as `X = normalToricVariety({{...}, ...}, {{...}, ...})`"))
}
