//! Making matrices.

use super::matrix_shapes::{beside, stacked};
use super::modules::identity;
use super::prelude::*;
use super::terms::place;
use crate::lang::limits::check_nested;
use crate::lang::value::{MATRIX, Module, Vector};
use crate::poly::{self, Polynomial};

pub static SECTION: Section = Section {
    title: "Matrices",
    builtins: &[
        Builtin {
            name: "matrix",
            summary: "The matrix with the given rows, over the given ring or the smallest that holds the entries. The entries may be blocks, among which a scalar stands for a multiple of the identity. A list of vectors gives the columns.",
            forms: &[
                &form(|context: &mut Context, rows: Vec<&Value>| matrix(context, None, &rows)),
                &form(|context: &mut Context, ring: Ring, rows: Vec<&Value>| matrix(context, Some(ring), &rows)),
                &form(|context: &mut Context, entry: Scalar| matrix(context, None, &[&Value::list([entry.0])])),
                &form(|vector: &Vector| vector.0.clone()),
                &form(Matrix::clone),
            ],
            examples: &[
                example("R = QQ[x, y]; matrix{{x, 1}, {0, x + y}}", "| x  1     |\n| 0  x + y |"),
                example("A = matrix{{2, 3}}; matrix{{A, 0}, {0, A}}", "| 2  3  0  0 |\n| 0  0  2  3 |"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "map",
            summary: "`map(F, G, entries)` is a matrix from the free module G to F. The entries are rows, pairs `(i, j) => entry`, a function of i and j, a matrix, or a scalar for the diagonal. G may be a rank, or left empty.",
            forms: &[
                &form(|context: &mut Context, target: &Module, source: &Module, entries: &Value| {
                    between(context, target, source, entries)
                }),
                &form(|context: &mut Context, target: &Module, rank: usize, entries: &Value| {
                    with_columns(context, target, rank, entries)
                }),
                &form(|context: &mut Context, target: &Module, (): (), entries: &Value| into(context, target, entries)),
                &form(identity),
                &form(Matrix::clone),
            ],
            examples: &[example("map(ZZ^2, ZZ^3, (i, j) -> 10*i + j)", "| 0   1   2  |\n| 10  11  12 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "diagonalMatrix",
            summary: "The matrix with the given diagonal. It is square, unless its numbers of rows and columns are given.",
            forms: &[
                &form(|context: &mut Context, entries: Vec<&Value>| {
                    square_diagonal(context, Ring::common(entries.iter().copied())?, entries)
                }),
                &form(square_diagonal),
                &form(|context: &mut Context, rows: usize, columns: usize, entries: Vec<&Value>| {
                    diagonal(context, Ring::common(entries.iter().copied())?, rows, columns, entries)
                }),
                &form(diagonal),
                &form(|context: &mut Context, line: &Matrix| {
                    square_diagonal(context, line.ring().clone(), line.rows().iter().flatten().collect())
                }),
            ],
            examples: &[example("diagonalMatrix {1, 2}", "| 1  0 |\n| 0  2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "genericMatrix",
            summary: "The matrix whose entries, column by column, are the variables of a ring from the first or from a given one.",
            forms: &[
                &form(|context: &mut Context, ring: Ring, rows: usize, columns: usize| {
                    generic(context, &ring, 0, Pattern::Full { rows, columns })
                }),
                &form(|context: &mut Context, ring: Ring, first: &Element, rows: usize, columns: usize| {
                    generic(context, &ring, place(&ring, first)?, Pattern::Full { rows, columns })
                }),
            ],
            examples: &[example("R = QQ[a..f]; genericMatrix(R, 2, 3)", "| a  c  e |\n| b  d  f |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "genericSymmetricMatrix",
            summary: "The symmetric matrix of the variables of a ring, from the first or from a given one.",
            forms: &[
                &form(|context: &mut Context, ring: Ring, size: usize| {
                    generic(context, &ring, 0, Pattern::Symmetric(size))
                }),
                &form(|context: &mut Context, ring: Ring, first: &Element, size: usize| {
                    generic(context, &ring, place(&ring, first)?, Pattern::Symmetric(size))
                }),
            ],
            examples: &[example("R = QQ[a..f]; genericSymmetricMatrix(R, b, 2)", "| b  c |\n| c  d |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "genericSkewMatrix",
            summary: "The skew-symmetric matrix of the variables of a ring, from the first or from a given one.",
            forms: &[
                &form(|context: &mut Context, ring: Ring, size: usize| generic(context, &ring, 0, Pattern::Skew(size))),
                &form(|context: &mut Context, ring: Ring, first: &Element, size: usize| {
                    generic(context, &ring, place(&ring, first)?, Pattern::Skew(size))
                }),
            ],
            examples: &[example(
                "R = QQ[a..c]; entries genericSkewMatrix(R, 3)",
                "{{0, a, b}, {-a, 0, c}, {-b, -c, 0}}",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "vars",
            summary: "The variables of a ring, as a row.",
            forms: &[&form(|context: &mut Context, ring: Ring| {
                generic(context, &ring, 0, Pattern::Full { rows: 1, columns: ring.own_count() })
            })],
            examples: &[example("vars(QQ[x, y])", "| x  y |")],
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
            name: "jacobian",
            summary: "The partial derivatives, with a row for each variable and a column for each polynomial, or for each relation of a ring.",
            forms: &[
                &form(|context: &mut Context, ideal: &Ideal| jacobian(context, ideal.ring(), ideal.generators())),
                &form(|context: &mut Context, f: &Element| {
                    jacobian(context, f.ring(), std::slice::from_ref(f.polynomial()))
                }),
                &form(|context: &mut Context, row: &Matrix| jacobian(context, row.ring(), row.only_row()?)),
                &form(|context: &mut Context, ring: Ring| jacobian(context, &ring, ring.defining_ideal().generators())),
            ],
            examples: &[example("R = QQ[x, y]; entries jacobian ideal(x*y, x^2)", "{{y, 2*x}, {x, 0}}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&MATRIX],
    ..Section::EMPTY
};

fn matrix(context: &mut Context, ring: Option<Ring>, rows: &[&Value]) -> Result<Matrix> {
    check_nested(rows.iter().copied())?;
    let columns: Option<Vec<Value>> = rows.iter().map(|row| Some(row.downcast::<Vector>()?.0.clone().into())).collect();
    let rows: Vec<Vec<&Value>> = match &columns {
        Some(columns) if !columns.is_empty() => vec![columns.iter().collect()],
        _ => rows.iter().map(|row| row.get::<Vec<&Value>>()).collect::<Result<_>>()?,
    };
    let blocks = || rows.iter().flatten().filter_map(|entry| entry.downcast::<Matrix>());
    let ring = match ring {
        Some(ring) => ring,
        None => {
            let scalars = rows.iter().flatten().copied().filter(|entry| entry.downcast::<Matrix>().is_none());
            blocks().try_fold(Ring::common(scalars)?, |ring, block| ring.join(block.ring()))?
        }
    };
    if blocks().next().is_some() {
        return from_blocks(context, &ring, &rows);
    }
    let rows = rows.into_iter().map(|row| ring.promote_all(row, &mut context.control)).collect::<Result<_>>()?;
    let entries = poly::Matrix::from_rows(ring.polynomials(), rows)?;
    Ok(Matrix::new(ring, entries))
}

fn from_blocks(context: &mut Context, ring: &Ring, rows: &[Vec<&Value>]) -> Result<Matrix> {
    let width = |column: usize| rows.iter().find_map(|row| row.get(column)?.downcast()).map(Matrix::column_count);
    let mut bands = Vec::new();
    for row in rows {
        let height = row.iter().find_map(|entry| entry.downcast()).map(Matrix::row_count);
        let mut blocks = Vec::new();
        for (column, entry) in row.iter().enumerate() {
            let height = height.or(width(column)).unwrap_or(1);
            blocks.push(match entry.downcast::<Matrix>() {
                Some(block) => block.over(ring, &mut context.control)?.into_owned(),
                None => constant(
                    &*ring.promote(entry, &mut context.control)?,
                    ring,
                    height,
                    width(column).unwrap_or(height),
                )?,
            });
        }
        bands.push(beside(&blocks, &mut context.control)?);
    }
    stacked(&bands, &mut context.control)
}

/// The matrix that a scalar stands for.
fn constant(scalar: &Polynomial, ring: &Ring, rows: usize, columns: usize) -> Result<Matrix> {
    if scalar.is_zero() {
        return Matrix::build(ring, rows, columns, |_, _| Ok(scalar.clone()));
    }
    if rows != columns {
        bail!("only 0 can stand for a matrix of {rows} by {columns}, which is not square");
    }
    Matrix::scalar(ring, rows, scalar)
}

fn between(context: &mut Context, target: &Module, source: &Module, entries: &Value) -> Result<Matrix> {
    if source.ring() != target.ring() {
        bail!("these modules are over different rings, {} and {}", target.ring(), source.ring());
    }
    Ok(with_columns(context, target, source.rank(), entries)?.with_source(source.clone()))
}

fn with_columns(context: &mut Context, target: &Module, columns: usize, entries: &Value) -> Result<Matrix> {
    let (ring, rows) = (target.ring(), target.rank());
    let matrix = if let Value::Function(function) = entries {
        Matrix::build(ring, rows, columns, |i, j| {
            let entry = context.call(function, [i.into(), j.into()])?;
            Ok(ring.promote(&entry, &mut context.control)?.into_owned())
        })?
    } else if Scalar::accepts(entries) {
        constant(&*ring.promote(entries, &mut context.control)?, ring, rows, columns)?
    } else if let Some(pairs) = Vec::<&Pair>::extract(entries) {
        sparse(context, ring, rows, columns, &pairs)?
    } else {
        into(context, target, entries)?
    };
    if matrix.column_count() != columns {
        bail!("expected {columns} columns, but the entries are {}", matrix.shape());
    }
    Ok(matrix.with_target(target.clone()))
}

fn into(context: &mut Context, target: &Module, entries: &Value) -> Result<Matrix> {
    let matrix = match entries.downcast::<Matrix>() {
        Some(matrix) => {
            matrix.over(target.ring(), &mut context.control)?.map(target.ring(), |entry| Ok(entry.clone()))?
        }
        None => matrix(context, Some(target.ring().clone()), &entries.get::<Vec<&Value>>()?)?,
    };
    if matrix.row_count() != target.rank() {
        bail!("expected {} rows, but the entries are {}", target.rank(), matrix.shape());
    }
    Ok(matrix.with_target(target.clone()))
}

fn sparse(context: &mut Context, ring: &Ring, rows: usize, columns: usize, pairs: &[&Pair]) -> Result<Matrix> {
    Matrix::check_size(rows, columns)?;
    let mut entries = vec![ring.polynomials().zero(); rows * columns];
    for pair in pairs {
        match pair.key().get::<Vec<usize>>()?[..] {
            [i, j] if i < rows && j < columns => {
                entries[i * columns + j] = ring.promote(pair.value(), &mut context.control)?.into_owned()
            }
            _ => return Err(pair.key().unwanted(&format!("a place in a matrix of {rows} by {columns}"))),
        }
    }
    Matrix::build(ring, rows, columns, |i, j| Ok(entries[i * columns + j].clone()))
}

fn square_diagonal(context: &mut Context, ring: Ring, entries: Vec<&Value>) -> Result<Matrix> {
    diagonal(context, ring, entries.len(), entries.len(), entries)
}

fn diagonal(context: &mut Context, ring: Ring, rows: usize, columns: usize, entries: Vec<&Value>) -> Result<Matrix> {
    if entries.len() > rows.min(columns) {
        bail!("{} entries do not fit on the diagonal of a matrix of {rows} by {columns}", entries.len());
    }
    let (entries, zero) = (ring.promote_all(entries, &mut context.control)?, ring.polynomials().zero());
    Matrix::build(&ring, rows, columns, |i, j| Ok(entries.get(i).filter(|_| i == j).unwrap_or(&zero).clone()))
}

/// How variables fill a generic matrix.
#[derive(Clone, Copy)]
enum Pattern {
    Full { rows: usize, columns: usize },
    Symmetric(usize),
    Skew(usize),
}

fn generic(context: &mut Context, ring: &Ring, first: usize, pattern: Pattern) -> Result<Matrix> {
    let (rows, columns) = match pattern {
        Pattern::Full { rows, columns } => (rows, columns),
        Pattern::Symmetric(size) | Pattern::Skew(size) => (size, size),
    };
    Matrix::build(ring, rows, columns, |i, j| {
        let (low, high) = (i.min(j), i.max(j));
        let offset = match pattern {
            Pattern::Full { .. } => j * rows + i,
            Pattern::Symmetric(size) => low * size - low * (low + 1) / 2 + high,
            Pattern::Skew(_) if i == j => return Ok(ring.polynomials().zero()),
            Pattern::Skew(size) => low * size + high - (low + 1) * (low + 2) / 2,
        };
        if first + offset >= ring.own_count() {
            bail!("{ring} has too few variables for this matrix");
        }
        let variable = ring.polynomials().variable(first + offset);
        ring.reduce(
            if matches!(pattern, Pattern::Skew(_)) && i > j { -&variable } else { variable },
            &mut context.control,
        )
    })
}

fn jacobian(context: &mut Context, ring: &Ring, polynomials: &[Polynomial]) -> Result<Matrix> {
    let derivative = |i: usize, j: usize| ring.reduce(polynomials[j].derivative(i), &mut context.control);
    let target = Module::new(ring, ring.polynomials().degrees()[..ring.own_count()].to_vec());
    Ok(Matrix::build(ring, ring.own_count(), polynomials.len(), derivative)?.with_target(target))
}
