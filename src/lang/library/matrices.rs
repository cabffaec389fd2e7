//! Making matrices; determinants, minors and Jacobians.

use super::list_operators::position;
use super::prelude::*;
use crate::lang::value::MATRIX;
use crate::poly::{self, Polynomial};

pub static SECTION: Section = Section {
    title: "Matrices",
    builtins: &[
        Builtin {
            name: "matrix",
            summary: "The matrix with the given rows, over the given ring or the smallest that holds the entries.",
            forms: &[&form(matrix), &form(matrix_over)],
            examples: &[example("R = QQ[x, y]; matrix{{x, 1}, {0, x + y}}", "| x  1     |\n| 0  x + y |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ring",
            summary: "The ring that a matrix is over.",
            forms: &[&form(|matrix: &Matrix| matrix.ring().clone())],
            examples: &[example("ring matrix{{1/2}}", "QQ")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "entries",
            summary: "The rows of a matrix, as lists.",
            forms: &[&form(Matrix::rows)],
            examples: &[example("entries matrix{{1..3}}", "{{1, 2, 3}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "`M_(i, j)` is the entry in row i and column j, counted from 0.",
            forms: &[&form(entry)],
            examples: &[example("(matrix{{1, 2}, {3, 4}})_(1, 0)", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "det",
            aliases: &["determinant"],
            summary: "The determinant.",
            forms: &[&form(determinant)],
            examples: &[example("R = QQ[a..d]; det matrix{{a, b}, {c, d}}", "-b*c + a*d")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "minors",
            summary: "The ideal of the minors of one size.",
            forms: &[&form(minors)],
            examples: &[example(
                "R = QQ[a..d]; minors(2, matrix{{a, b, c}, {b, c, d}})",
                "ideal(-b^2 + a*c, -b*c + a*d, -c^2 + b*d)",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "jacobian",
            summary: "The partial derivatives, with a row for each variable and a column for each polynomial.",
            forms: &[
                &form(|context: &mut Context, ideal: &Ideal| jacobian(context, ideal.ring(), ideal.generators())),
                &form(|context: &mut Context, f: &Element| {
                    jacobian(context, f.ring(), std::slice::from_ref(f.polynomial()))
                }),
                &form(jacobian_of_row),
            ],
            examples: &[example("R = QQ[x, y]; entries jacobian ideal(x*y, x^2)", "{{y, 2*x}, {x, 0}}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&MATRIX],
    ..Section::EMPTY
};

fn matrix(context: &mut Context, rows: Vec<Vec<&Value>>) -> Result<Matrix> {
    matrix_over(context, Ring::common(rows.iter().flatten().copied())?, rows)
}

fn matrix_over(context: &mut Context, ring: Ring, rows: Vec<Vec<&Value>>) -> Result<Matrix> {
    let rows = rows.into_iter().map(|row| ring.promote_all(row, &mut context.control)).collect::<Result<_>>()?;
    let entries = poly::Matrix::from_rows(ring.polynomials(), rows)?;
    Ok(Matrix::new(ring, entries))
}

fn entry(matrix: &Matrix, indices: Sequence) -> Result {
    let ([row, column], entries) = (indices.0, matrix.polynomials()) else { bail!("expected a row and a column") };
    let row = position(row.get::<i64>()?, entries.row_count())?;
    let column = position(column.get::<i64>()?, entries.column_count())?;
    Ok(matrix.ring().reduced_element(entries[(row, column)].clone()))
}

fn determinant(context: &mut Context, matrix: &Matrix) -> Result {
    matrix.ring().element(matrix.polynomials().determinant(&context.control)?, &mut context.control)
}

fn minors(context: &mut Context, size: i64, matrix: &Matrix) -> Result<Ideal> {
    let mut generators = Vec::new();
    if let Ok(size) = usize::try_from(size) {
        for minor in matrix.polynomials().minors(size, &context.control)? {
            generators.push(matrix.ring().reduce(minor, &mut context.control)?);
        }
    }
    generators.retain(|minor| !minor.is_zero());
    Ok(Ideal::new(matrix.ring().clone(), generators))
}

fn jacobian(context: &mut Context, ring: &Ring, polynomials: &[Polynomial]) -> Result<Matrix> {
    let derivatives = poly::Matrix::jacobian(ring.polynomials(), polynomials);
    let reduced = derivatives.try_map(ring.polynomials(), |f| ring.reduce(f.clone(), &mut context.control))?;
    Ok(Matrix::new(ring.clone(), reduced))
}

fn jacobian_of_row(context: &mut Context, matrix: &Matrix) -> Result<Matrix> {
    if matrix.polynomials().row_count() != 1 {
        bail!("expected a matrix with one row");
    }
    jacobian(context, matrix.ring(), matrix.polynomials().entries())
}
