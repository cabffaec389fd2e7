//! Determinants and what rests on them: minors, Pfaffians, ranks and inverses.

use super::division::unit_inverse;
use super::prelude::*;
use crate::arith::linear::Span;
use crate::arith::{Domain, FiniteField, Ground, Rational};
use crate::control::Control;
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Determinants",
    builtins: &[
        Builtin {
            name: "det",
            aliases: &["determinant"],
            summary: "The determinant.",
            forms: &[&form(|context: &mut Context, matrix: &Matrix| {
                Ok(matrix.ring().reduced_element(determinant(matrix, &mut context.control)?))
            })],
            options: &[STRATEGY],
            examples: &[example("R = QQ[a..d]; det matrix{{a, b}, {c, d}}", "-b*c + a*d")],
        },
        Builtin {
            name: "minors",
            summary: "The ideal of the minors of one size.",
            forms: &[&form(minors)],
            options: &[STRATEGY, Setting { name: "Limit", summary: "The most minors to keep." }],
            examples: &[example(
                "R = QQ[a..d]; minors(2, matrix{{a, b, c}, {b, c, d}})",
                "ideal(-b^2 + a*c, -b*c + a*d, -c^2 + b*d)",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "exteriorPower",
            summary: "The matrix of the minors of one size.",
            forms: &[&form(exterior_power)],
            options: &[STRATEGY],
            examples: &[example("exteriorPower(2, matrix{{1, 2, 3}, {4, 5, 7}})", "| -3  -5  -1 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "pfaffians",
            summary: "The ideal of the Pfaffians of the principal submatrices of one size, in a skew-symmetric matrix.",
            forms: &[&form(pfaffians)],
            examples: &[example("R = QQ[a..f]; pfaffians(4, genericSkewMatrix(R, 4))", "ideal(c*d - b*e + a*f)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "pfaffian",
            summary: "The Pfaffian of a skew-symmetric matrix, whose square is the determinant.",
            forms: &[&form(pfaffian)],
            examples: &[example("pfaffian matrix{{0, 3}, {-3, 0}}", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "rank",
            summary: "The rank of a matrix, over the field of fractions of its ring.",
            forms: &[&form(rank)],
            examples: &[example("R = QQ[x, y]; rank matrix{{x, y}, {x^2, x*y}}", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "inverse",
            summary: "The inverse of a matrix, over the same ring.",
            forms: &[&form(inverse)],
            examples: &[example("inverse matrix{{2, 1}, {1, 1}}", "| 1   -1 |\n| -1  2  |")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

const STRATEGY: Setting = Setting {
    name: "Strategy",
    summary: "Macaulay2's `Bareiss`, `Cofactor` and `Dynamic` are accepted, and give the same result.",
};

fn determinant(matrix: &Matrix, control: &mut Control) -> Result<Polynomial> {
    matrix.ring().reduce(matrix.polynomials().determinant(control)?, control)
}

/// The ideal of those polynomials that are not zero in the ring.
fn ideal_of(ring: &Ring, polynomials: Vec<Polynomial>, control: &mut Control) -> Result<Ideal> {
    let mut generators = polynomials.into_iter().map(|f| ring.reduce(f, control)).collect::<Result<Vec<_>>>()?;
    generators.retain(|f| !f.is_zero());
    Ok(Ideal::new(ring.clone(), generators))
}

fn minors(context: &mut Context, size: i64, matrix: &Matrix) -> Result<Ideal> {
    let mut minors = match usize::try_from(size) {
        Ok(size) => matrix.polynomials().minors(size, &context.control)?,
        Err(_) => vec![matrix.ring().polynomials().one()],
    };
    minors.truncate(context.option::<usize>("Limit")?.unwrap_or(usize::MAX));
    ideal_of(matrix.ring(), minors, &mut context.control)
}

fn exterior_power(context: &mut Context, size: usize, matrix: &Matrix) -> Result<Matrix> {
    let (ring, minors) = (matrix.ring(), matrix.polynomials().exterior_power(size, &context.control)?);
    Matrix::build(ring, minors.row_count(), minors.column_count(), |i, j| {
        ring.reduce(minors[(i, j)].clone(), &mut context.control)
    })
}

fn pfaffians(context: &mut Context, size: usize, matrix: &Matrix) -> Result<Ideal> {
    for i in 0..matrix.side()? {
        for j in 0..=i {
            let sum = if i == j { matrix[(i, i)].clone() } else { &matrix[(i, j)] + &matrix[(j, i)] };
            if !matrix.ring().reduce(sum, &mut context.control)?.is_zero() {
                bail!("expected a skew-symmetric matrix, but see its entry ({i}, {j})");
            }
        }
    }
    ideal_of(matrix.ring(), matrix.polynomials().pfaffians(size, &context.control)?, &mut context.control)
}

fn pfaffian(context: &mut Context, matrix: &Matrix) -> Result {
    let pfaffian = pfaffians(context, matrix.row_count(), matrix)?.elements().pop();
    Ok(pfaffian.unwrap_or_else(|| matrix.ring().reduced_element(matrix.ring().polynomials().zero())))
}

fn rank(context: &mut Context, matrix: &Matrix) -> Result<usize> {
    if matrix.ring().relations().is_some() && !matrix.polynomials().is_numeric() {
        return Err(Unwind::error("over a quotient ring, `rank` is limited to matrices of constants")
            .hint("the rank over a domain is the largest size for which `minors` is not zero"));
    }
    let full = matrix.row_count().min(matrix.column_count());
    if rank_at_a_point(matrix, &mut context.control)? == full {
        return Ok(full);
    }
    Ok(matrix.polynomials().rank(&context.control)?)
}

/// A lower bound, which settles the usual case of full rank without any arithmetic of polynomials.
fn rank_at_a_point(matrix: &Matrix, control: &mut Control) -> Result<usize> {
    let field = match matrix.ring().ground() {
        Ground::Modular(p) => FiniteField::prime(p),
        _ => FiniteField::prime(i32::MAX as u32),
    };
    let (ring, mut own) = (matrix.ring().polynomials().over(field.clone()), control.fork());
    let point: Vec<u32> = (0..ring.variable_count()).map(|_| field.random(own.random())).collect();
    let value = |f: &Polynomial| Some(f.map_coefficients(&ring, |c| field.element(c))?.evaluate(&point));
    let mut span = Span::new(field.clone(), matrix.column_count());
    for row in (0..matrix.row_count()).filter_map(|i| matrix.polynomials().row(i).iter().map(value).collect()) {
        control.check()?;
        span.insert(row);
    }
    Ok(span.rank())
}

pub fn inverse(context: &mut Context, matrix: &Matrix) -> Result<Matrix> {
    let inverse = match matrix.polynomials().is_numeric() {
        true => inverse_by_elimination(matrix, &mut context.control)?,
        false => inverse_by_cofactors(matrix, &mut context.control)?,
    };
    inverse.ok_or_else(|| Unwind::error(format!("this matrix has no inverse over {}", matrix.ring())))
}

/// The span of the rows of (M | 1) holds (e | e M^-1) for each unit vector e.
fn inverse_by_elimination(matrix: &Matrix, control: &mut Control) -> Result<Option<Matrix>> {
    let (size, ring, ground) = (matrix.side()?, matrix.ring(), matrix.ring().ground());
    let field = if ground.is_field() { ground } else { Ground::Rationals };
    let unit = |length: usize, place: usize| (0..length).map(move |j| Rational::from(i64::from(j == place)));
    let mut span = Span::new(field, 2 * size);
    for i in 0..size {
        control.check()?;
        span.insert(
            matrix.polynomials().row(i).iter().filter_map(Polynomial::as_constant).chain(unit(size, i)).collect(),
        );
    }
    if span.pivots().iter().any(|&pivot| pivot >= size) {
        return Ok(None);
    }
    let row = |i: usize| {
        span.reduce(unit(2 * size, i).collect())[size..].iter().map(|c| ground.element(&field.neg(c))).collect()
    };
    let Some(rows) = (0..size).map(row).collect::<Option<Vec<Vec<Rational>>>>() else { return Ok(None) };
    Matrix::build(ring, size, size, |i, j| ring.reduce(ring.polynomials().constant(rows[i][j].clone()), control))
        .map(Some)
}

fn inverse_by_cofactors(matrix: &Matrix, control: &mut Control) -> Result<Option<Matrix>> {
    let (size, ring) = (matrix.side()?, matrix.ring());
    let Some(scale) = unit_inverse(ring, &determinant(matrix, control)?, control)? else {
        return Ok(None);
    };
    let minors = matrix.polynomials().exterior_power(size - 1, control)?;
    let entry = |i: usize, j: usize| {
        let entry = minors[(size - 1 - j, size - 1 - i)].times_with(&scale, control)?;
        ring.reduce(if (i + j).is_multiple_of(2) { entry } else { -&entry }, control)
    };
    Matrix::build(ring, size, size, entry).map(Some)
}
