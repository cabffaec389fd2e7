//! Taking matrices apart, and putting them together.

use std::borrow::Cow;

use super::list_operators::position;
use super::prelude::*;
use crate::control::Control;
use crate::lang::value::Module;

pub static SECTION: Section = Section {
    title: "Parts of matrices",
    builtins: &[
        Builtin {
            name: "numRows",
            aliases: &["numrows"],
            summary: "The number of rows.",
            forms: &[&form(Matrix::row_count)],
            examples: &[example("numRows matrix{{1, 2}}", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "numColumns",
            aliases: &["numcols"],
            summary: "The number of columns.",
            forms: &[&form(Matrix::column_count)],
            examples: &[example("numColumns matrix{{1, 2}}", "2")],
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
            summary: "`M_(i, j)` is the entry in row i and column j, counted from 0. `M_{j, k}` has only those columns.",
            forms: &[
                &form(entry),
                &form(|matrix: &Matrix, List(columns): List| submatrix(matrix, &Value::Null, &Value::list(columns))),
            ],
            examples: &[
                example("(matrix{{1, 2}, {3, 4}})_(1, 0)", "3"),
                example("(matrix{{1, 2, 3}})_{2, 0}", "| 3  1 |"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "`M^{i, k}` has only those rows.",
            forms: &[&form(|matrix: &Matrix, List(rows): List| submatrix(matrix, &Value::list(rows), &Value::Null))],
            examples: &[example("(matrix{{1, 2}, {3, 4}})^{1}", "| 3  4 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "submatrix",
            summary: "The matrix on some rows and columns. The rows may be left out, and an empty argument takes all.",
            forms: &[
                &form(submatrix),
                &form(|matrix: &Matrix, columns: &Value| submatrix(matrix, &Value::Null, columns)),
            ],
            examples: &[example("submatrix(matrix{{1, 2, 3}, {4, 5, 6}}, {1}, 0..1)", "| 4  5 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "submatrix'",
            summary: "The matrix without some rows and columns. The rows may be left out.",
            forms: &[
                &form(complement),
                &form(|matrix: &Matrix, columns: &Value| complement(matrix, &Value::Null, columns)),
            ],
            examples: &[example("submatrix'(matrix{{1, 2, 3}, {4, 5, 6}}, {1}, {1})", "| 1  3 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "compress",
            summary: "The matrix without its columns of zeros.",
            forms: &[&form(compress)],
            examples: &[example("compress matrix{{1, 0, 2}}", "| 1  2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "transpose",
            summary: "The transpose of a matrix.",
            forms: &[&form(Matrix::transpose)],
            examples: &[example("transpose matrix{{1}, {2}}", "| 1  2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dual",
            summary: "The transpose of a matrix.",
            forms: &[&form(Matrix::transpose)],
            examples: &[example("dual matrix{{1}, {2}}", "| 1  2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "flatten",
            summary: "The entries of a matrix, column by column, in one row.",
            forms: &[&form(|matrix: &Matrix| refilled(matrix, 1, matrix.row_count() * matrix.column_count()))],
            examples: &[example("flatten matrix{{1, 2}, {3, 4}}", "| 1  3  2  4 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "reshape",
            summary: "`reshape(F, G, M)` puts the entries of M, column by column, into a matrix from G to F.",
            forms: &[&form(reshape)],
            examples: &[example("reshape(ZZ^2, ZZ^2, matrix{{1..4}})", "| 1  3 |\n| 2  4 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "|",
            summary: "Two matrices side by side. A scalar stands for a multiple of the identity.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| {
                    beside(&[a.clone(), b.clone()], &mut context.control)
                }),
                &form(|context: &mut Context, a: &Matrix, b: Scalar| {
                    beside(&[a.clone(), square(b, a.row_count(), &mut context.control)?], &mut context.control)
                }),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| {
                    beside(&[square(a, b.row_count(), &mut context.control)?, b.clone()], &mut context.control)
                }),
            ],
            examples: &[example("matrix{{1}} | matrix{{2, 3}}", "| 1  2  3 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "||",
            summary: "One matrix above another. A scalar stands for a multiple of the identity.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| {
                    stacked(&[a.clone(), b.clone()], &mut context.control)
                }),
                &form(|context: &mut Context, a: &Matrix, b: Scalar| {
                    stacked(&[a.clone(), square(b, a.column_count(), &mut context.control)?], &mut context.control)
                }),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| {
                    stacked(&[square(a, b.column_count(), &mut context.control)?, b.clone()], &mut context.control)
                }),
            ],
            examples: &[example("matrix{{1}} || matrix{{2}}", "| 1 |\n| 2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "++",
            summary: "The block-diagonal matrix of two matrices or scalars.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| {
                    direct_sum(&[a.clone(), b.clone()], &mut context.control)
                }),
                &form(|context: &mut Context, a: &Matrix, b: Scalar| {
                    direct_sum(&[a.clone(), square(b, 1, &mut context.control)?], &mut context.control)
                }),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| {
                    direct_sum(&[square(a, 1, &mut context.control)?, b.clone()], &mut context.control)
                }),
                &form(|context: &mut Context, a: Scalar, b: Scalar| {
                    direct_sum(
                        &[square(a, 1, &mut context.control)?, square(b, 1, &mut context.control)?],
                        &mut context.control,
                    )
                }),
            ],
            examples: &[example("matrix{{1, 2}} ++ 3", "| 1  2  0 |\n| 0  0  3 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "directSum",
            summary: "The direct sum of several matrices or free modules.",
            forms: &[&form(|context: &mut Context, summands: &[Value]| match summands.split_first() {
                Some((first, rest)) => rest
                    .iter()
                    .try_fold(first.clone(), |sum, next| context.binary(Operator::DirectSum, sum, next.clone())),
                None => bail!("expected at least one summand"),
            })],
            examples: &[example("directSum(ZZ^1, ZZ^2, ZZ^3)", "ZZ^6")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn entry(matrix: &Matrix, indices: Sequence) -> Result {
    let [row, column] = indices.0 else { bail!("expected a row and a column") };
    let row = position(row.get::<i64>()?, matrix.row_count())?;
    let column = position(column.get::<i64>()?, matrix.column_count())?;
    Ok(matrix.ring().reduced_element(matrix[(row, column)].clone()))
}

/// The positions that a list names among `count`, or all of them for null.
fn chosen(indices: &Value, count: usize) -> Result<Vec<usize>> {
    if indices.is_null() {
        return Ok((0..count).collect());
    }
    indices.get::<Vec<i64>>()?.into_iter().map(|index| position(index, count)).collect()
}

fn submatrix(matrix: &Matrix, rows: &Value, columns: &Value) -> Result<Matrix> {
    matrix.submatrix(&chosen(rows, matrix.row_count())?, &chosen(columns, matrix.column_count())?)
}

fn complement(matrix: &Matrix, rows: &Value, columns: &Value) -> Result<Matrix> {
    let others = |indices: &Value, count: usize| -> Result<Vec<usize>> {
        let left_out = if indices.is_null() { Vec::new() } else { indices.get::<Vec<usize>>()? };
        Ok((0..count).filter(|index| !left_out.contains(index)).collect())
    };
    matrix.submatrix(&others(rows, matrix.row_count())?, &others(columns, matrix.column_count())?)
}

fn compress(matrix: &Matrix) -> Result<Matrix> {
    let rows: Vec<usize> = (0..matrix.row_count()).collect();
    let is_used = |&column: &usize| rows.iter().any(|&row| !matrix[(row, column)].is_zero());
    matrix.submatrix(&rows, &(0..matrix.column_count()).filter(is_used).collect::<Vec<usize>>())
}

fn refilled(matrix: &Matrix, rows: usize, columns: usize) -> Result<Matrix> {
    let height = matrix.row_count();
    if rows * columns != height * matrix.column_count() {
        bail!("a matrix of {} cannot become one of {rows} by {columns}", matrix.shape());
    }
    Matrix::build(matrix.ring(), rows, columns, |i, j| {
        Ok(matrix[((j * rows + i) % height, (j * rows + i) / height)].clone())
    })
}

fn reshape(target: &Module, source: &Module, matrix: &Matrix) -> Result<Matrix> {
    let entries = refilled(matrix, target.rank(), source.rank())?;
    Ok(entries.with_target(target.over(matrix.ring())).with_source(source.over(matrix.ring())))
}

/// A multiple of the identity, over the scalar's ring.
pub fn square(Scalar(scalar): Scalar, size: usize, control: &mut Control) -> Result<Matrix> {
    let ring = Ring::common([scalar])?;
    Matrix::scalar(&ring, size, &*ring.promote(scalar, control)?)
}

/// Matrices over one ring.
struct Blocks<'a> {
    ring: Ring,
    blocks: Vec<Cow<'a, Matrix>>,
}

/// A row or a column of one of several blocks.
struct Line {
    block: usize,
    index: usize,
}

impl<'a> Blocks<'a> {
    fn new(matrices: &'a [Matrix], control: &mut Control) -> Result<Blocks<'a>> {
        let ring = matrices.iter().try_fold(Ring::common([])?, |ring, matrix| ring.join(matrix.ring()))?;
        Ok(Blocks { blocks: matrices.iter().map(|matrix| matrix.over(&ring, control)).collect::<Result<_>>()?, ring })
    }

    /// The rows or the columns of the blocks, one block after another.
    fn lines(&self, count: fn(&Matrix) -> usize) -> Vec<Line> {
        let own = |(block, matrix): (usize, &Cow<Matrix>)| (0..count(matrix)).map(move |index| Line { block, index });
        self.blocks.iter().enumerate().flat_map(own).collect()
    }

    /// The number of rows or of columns, in which the blocks must agree.
    fn shared(&self, count: fn(&Matrix) -> usize, name: &str) -> Result<usize> {
        let Some(first) = self.blocks.first() else { return Ok(0) };
        if let Some(other) = self.blocks.iter().find(|block| count(block) != count(first)) {
            bail!("expected the same number of {name}, but the matrices are {} and {}", first.shape(), other.shape());
        }
        Ok(count(first))
    }

    fn sum_of(&self, module: fn(&Matrix) -> Module) -> Module {
        Module::direct_sum(&self.ring, self.blocks.iter().map(|block| module(block)))
    }
}

pub fn beside(matrices: &[Matrix], control: &mut Control) -> Result<Matrix> {
    let all = Blocks::new(matrices, control)?;
    let (rows, columns) = (all.shared(Matrix::row_count, "rows")?, all.lines(Matrix::column_count));
    let entry = |i: usize, j: usize| Ok(all.blocks[columns[j].block][(i, columns[j].index)].clone());
    let matrix = Matrix::build(&all.ring, rows, columns.len(), entry)?;
    Ok(if let Some(first) = all.blocks.first() { matrix.with_target(first.target()) } else { matrix })
}

pub fn stacked(matrices: &[Matrix], control: &mut Control) -> Result<Matrix> {
    let all = Blocks::new(matrices, control)?;
    let (rows, columns) = (all.lines(Matrix::row_count), all.shared(Matrix::column_count, "columns")?);
    let entry = |i: usize, j: usize| Ok(all.blocks[rows[i].block][(rows[i].index, j)].clone());
    Ok(Matrix::build(&all.ring, rows.len(), columns, entry)?.with_target(all.sum_of(Matrix::target)))
}

fn direct_sum(matrices: &[Matrix], control: &mut Control) -> Result<Matrix> {
    let all = Blocks::new(matrices, control)?;
    let (rows, columns) = (all.lines(Matrix::row_count), all.lines(Matrix::column_count));
    let matrix = Matrix::build(&all.ring, rows.len(), columns.len(), |i, j| match rows[i].block == columns[j].block {
        true => Ok(all.blocks[rows[i].block][(rows[i].index, columns[j].index)].clone()),
        false => Ok(all.ring.polynomials().zero()),
    })?;
    Ok(matrix.with_target(all.sum_of(Matrix::target)).with_source(all.sum_of(Matrix::source)))
}
