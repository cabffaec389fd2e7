//! Arithmetic of matrices. The operands are first promoted to a ring that holds both.

use std::borrow::Cow;

use super::determinants::inverse;
use super::matrix_shapes::square;
use super::modules::identity;
use super::prelude::*;
use crate::control::Control;
use crate::lang::value::Module;
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Arithmetic of matrices",
    builtins: &[
        Builtin {
            name: "+",
            summary: "The sum of matrices. A scalar stands for a multiple of the identity.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| sum(a, b, &mut context.control)),
                &form(|context: &mut Context, a: &Matrix, b: Scalar| {
                    sum(a, &alike(b, a, &mut context.control)?, &mut context.control)
                }),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| {
                    sum(b, &alike(a, b, &mut context.control)?, &mut context.control)
                }),
                &form(Matrix::clone),
            ],
            examples: &[example("matrix{{1, 2}, {3, 4}} + 1", "| 2  2 |\n| 3  5 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The difference of matrices, or the negative. A scalar stands for a multiple of the identity.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| difference(a, b, &mut context.control)),
                &form(|context: &mut Context, a: &Matrix, b: Scalar| {
                    difference(a, &alike(b, a, &mut context.control)?, &mut context.control)
                }),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| {
                    difference(&alike(a, b, &mut context.control)?, b, &mut context.control)
                }),
                &form(|context: &mut Context, a: &Matrix| scaled(a, Scalar(&Value::Small(-1)), &mut context.control)),
            ],
            examples: &[example("R = QQ[t]; det(t - matrix{{1, 2}, {3, 4}})", "t^2 - 5*t - 2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "The product of matrices, or of a matrix and a scalar.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| product(a, b, &mut context.control)),
                &form(|context: &mut Context, a: &Matrix, b: Scalar| scaled(a, b, &mut context.control)),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| scaled(b, a, &mut context.control)),
            ],
            examples: &[example("2 * matrix{{1, 2}} * matrix{{3}, {4}}", "| 22 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "A matrix times the inverse of a scalar.",
            forms: &[&form(|context: &mut Context, a: &Matrix, b: Scalar| {
                let inverse = context.binary(Operator::Divide, 1.into(), b.0.clone())?;
                scaled(a, Scalar(&inverse), &mut context.control)
            })],
            examples: &[example("matrix{{1, 2}} / 2", "| 1/2  1 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A power of a square matrix. A negative one needs an inverse.",
            forms: &[&form(power)],
            examples: &[example("(matrix{{1, 1}, {1, 0}})^10", "| 89  55 |\n| 55  34 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "**",
            summary: "The Kronecker product of matrices, or a matrix over a larger ring.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| kronecker(a, b, &mut context.control)),
                &form(|context: &mut Context, a: &Matrix, ring: Ring| {
                    Ok(a.over(&ring, &mut context.control)?.into_owned())
                }),
                &form(|context: &mut Context, ring: Ring, a: &Matrix| {
                    Ok(a.over(&ring, &mut context.control)?.into_owned())
                }),
                &form(|context: &mut Context, a: &Matrix, b: &Module| {
                    kronecker(a, &identity(b)?, &mut context.control)
                }),
                &form(|context: &mut Context, a: &Module, b: &Matrix| {
                    kronecker(&identity(a)?, b, &mut context.control)
                }),
            ],
            examples: &[example("matrix{{1, 2}} ** matrix{{1, 10}}", "| 1  10  2  20 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Whether matrices have the same entries. A scalar stands for a multiple of the identity.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| equal(a, b, &mut context.control)),
                &form(equals_scalar),
                &form(|context: &mut Context, a: Scalar, b: &Matrix| equals_scalar(context, b, a)),
            ],
            examples: &[example("(matrix{{0, 1}, {1, 0}})^2 == 1", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "trace",
            summary: "The sum of the diagonal of a square matrix.",
            forms: &[&form(trace)],
            examples: &[example("trace matrix{{1, 2}, {3, 4}}", "5")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// Two matrices over one ring.
pub fn promoted<'a>(a: &'a Matrix, b: &'a Matrix, control: &mut Control) -> Result<[Cow<'a, Matrix>; 2]> {
    let ring = a.ring().join(b.ring())?;
    Ok([a.over(&ring, control)?, b.over(&ring, control)?])
}

/// The matrix that a scalar stands for beside another: zero of any shape, or a multiple of the identity.
fn alike(scalar: Scalar, matrix: &Matrix, control: &mut Control) -> Result<Matrix> {
    if square(scalar, 1, control)?[(0, 0)].is_zero() {
        return matrix.map(matrix.ring(), |entry| Ok(entry.ring().zero()));
    }
    square(scalar, matrix.side()?, control)
}

fn entrywise(
    a: &Matrix,
    b: &Matrix,
    control: &mut Control,
    operation: fn(&Polynomial, &Polynomial) -> Polynomial,
) -> Result<Matrix> {
    if (a.row_count(), a.column_count()) != (b.row_count(), b.column_count()) {
        bail!("expected matrices of the same shape, but they are {} and {}", a.shape(), b.shape());
    }
    let [a, b] = promoted(a, b, control)?;
    let entry = |i: usize, j: usize| a.ring().reduce(operation(&a[(i, j)], &b[(i, j)]), control);
    Ok(Matrix::build(a.ring(), a.row_count(), a.column_count(), entry)?.with_target(a.target()))
}

pub fn sum(a: &Matrix, b: &Matrix, control: &mut Control) -> Result<Matrix> {
    entrywise(a, b, control, |f, g| f + g)
}

pub fn difference(a: &Matrix, b: &Matrix, control: &mut Control) -> Result<Matrix> {
    entrywise(a, b, control, |f, g| f - g)
}

pub fn scaled(matrix: &Matrix, scalar: Scalar, control: &mut Control) -> Result<Matrix> {
    kronecker(matrix, &square(scalar, 1, control)?, control)
}

pub fn product(a: &Matrix, b: &Matrix, control: &mut Control) -> Result<Matrix> {
    if a.column_count() != b.row_count() {
        bail!("a matrix of {} cannot be multiplied by one of {}", a.shape(), b.shape());
    }
    Matrix::check_size(a.row_count(), b.column_count())?;
    let [a, b] = promoted(a, b, control)?;
    let product = Matrix::new(a.ring().clone(), a.polynomials().times(b.polynomials(), control)?);
    Ok(product.map(a.ring(), |entry| a.ring().reduce(entry.clone(), control))?.with_target(a.target()))
}

/// The matrix with a block for each entry of `a`, in which that entry meets each entry of `b`.
pub fn outer(
    a: &Matrix,
    b: &Matrix,
    control: &mut Control,
    meet: impl Fn(&Polynomial, &Polynomial, &Control) -> Result<Polynomial>,
) -> Result<Matrix> {
    let [a, b] = promoted(a, b, control)?;
    let (rows, columns) = (b.row_count(), b.column_count());
    Matrix::build(a.ring(), a.row_count() * rows, a.column_count() * columns, |i, j| {
        control.check()?;
        a.ring().reduce(meet(&a[(i / rows, j / columns)], &b[(i % rows, j % columns)], control)?, control)
    })
}

fn kronecker(a: &Matrix, b: &Matrix, control: &mut Control) -> Result<Matrix> {
    let matrix = outer(a, b, control, |f, g, control| Ok(f.times_with(g, control)?))?;
    let target = a.target().over(matrix.ring()).tensor(&b.target().over(matrix.ring()));
    Ok(matrix.with_target(target))
}

fn power(context: &mut Context, matrix: &Matrix, exponent: i64) -> Result<Matrix> {
    matrix.side()?;
    let base = if exponent < 0 { inverse(context, matrix)? } else { matrix.clone() };
    let (exponent, mut power) = (exponent.unsigned_abs(), identity(&matrix.target())?);
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = product(&power, &power, &mut context.control)?;
        if exponent >> bit & 1 == 1 {
            power = product(&power, &base, &mut context.control)?;
        }
    }
    Ok(power)
}

pub fn equal(a: &Matrix, b: &Matrix, control: &mut Control) -> Result<bool> {
    let [a, b] = promoted(a, b, control)?;
    Ok(a.same(&b))
}

fn equals_scalar(context: &mut Context, matrix: &Matrix, scalar: Scalar) -> Result<bool> {
    let ring = matrix.ring().join(&Ring::common([scalar.0])?)?;
    let (matrix, scalar) = (matrix.over(&ring, &mut context.control)?, ring.promote(scalar.0, &mut context.control)?);
    if scalar.is_zero() {
        return Ok(matrix.polynomials().entries().iter().all(Polynomial::is_zero));
    }
    Ok(matrix.row_count() == matrix.column_count() && matrix.same(&Matrix::scalar(&ring, matrix.row_count(), &scalar)?))
}

fn trace(context: &mut Context, matrix: &Matrix) -> Result {
    let trace = (0..matrix.side()?).fold(matrix.ring().polynomials().zero(), |sum, i| &sum + &matrix[(i, i)]);
    matrix.ring().element(trace, &mut context.control)
}
