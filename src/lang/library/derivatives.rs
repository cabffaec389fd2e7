//! Differentiation, and contraction, which is the same without the factors from the exponents.

use super::elements::{Operands, operands};
use super::matrix_arithmetic::outer;
use super::matrix_shapes::square;
use super::prelude::*;
use crate::control::Control;
use crate::error;
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Derivatives",
    builtins: &[
        Builtin {
            name: "diff",
            summary: "`diff(x, f)` is the derivative of f by x; any polynomial acts as a differential operator. For matrices there is a block for each entry of the first.",
            forms: &[
                &form(|context: &mut Context, by: Scalar, f: Scalar| {
                    of_scalars(context, by, f, Polynomial::differentiate)
                }),
                &form(|context: &mut Context, by: &Matrix, f: &Matrix| {
                    of_matrices(by, f, &mut context.control, Polynomial::differentiate)
                }),
                &form(|context: &mut Context, by: Scalar, f: &Matrix| {
                    of_matrices(
                        &square(by, 1, &mut context.control)?,
                        f,
                        &mut context.control,
                        Polynomial::differentiate,
                    )
                }),
                &form(|context: &mut Context, by: &Matrix, f: Scalar| {
                    of_matrices(
                        by,
                        &square(f, 1, &mut context.control)?,
                        &mut context.control,
                        Polynomial::differentiate,
                    )
                }),
            ],
            examples: &[
                example("R = QQ[x, y]; diff(x, x^3*y)", "3*x^2*y"),
                example("R = QQ[x, y]; diff(transpose vars R, diff(vars R, x^2*y))", "| 2*y  2*x |\n| 2*x  0   |"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "contract",
            summary: "As `diff`, but a monomial only divides: the terms that it does not divide are dropped.",
            forms: &[
                &form(|context: &mut Context, by: Scalar, f: Scalar| of_scalars(context, by, f, Polynomial::contract)),
                &form(|context: &mut Context, by: &Matrix, f: &Matrix| {
                    of_matrices(by, f, &mut context.control, Polynomial::contract)
                }),
                &form(|context: &mut Context, by: Scalar, f: &Matrix| {
                    of_matrices(&square(by, 1, &mut context.control)?, f, &mut context.control, Polynomial::contract)
                }),
                &form(|context: &mut Context, by: &Matrix, f: Scalar| {
                    of_matrices(by, &square(f, 1, &mut context.control)?, &mut context.control, Polynomial::contract)
                }),
            ],
            examples: &[example("R = QQ[x, y]; contract(x, x^3*y + y)", "x^2*y")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

type Action = fn(&Polynomial, &Polynomial, &Control) -> error::Result<Polynomial>;

fn of_scalars(context: &mut Context, operator: Scalar, f: Scalar, action: Action) -> Result {
    let Operands { ring, left, right } = operands(context, operator, f)?;
    ring.element(action(&right, &left, &context.control)?, &mut context.control)
}

fn of_matrices(operators: &Matrix, matrix: &Matrix, control: &mut Control, action: Action) -> Result<Matrix> {
    outer(operators, matrix, control, |operator, f, control| Ok(action(f, operator, control)?))
}
