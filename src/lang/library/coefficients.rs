//! The coefficients of polynomials and matrices, with respect to all the variables or some.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::elements::{Operands, operands};
use super::list_operators::position;
use super::matrix_shapes::square;
use super::prelude::*;
use super::terms::{coefficient_value, own_variables, place, terms};
use crate::arith::Rational;
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Coefficients",
    builtins: &[
        Builtin {
            name: "coefficient",
            summary: "`coefficient(m, f)` is the coefficient of the monomial m in f.",
            forms: &[&form(coefficient)],
            examples: &[example("R = QQ[x, y]; coefficient(x*y, (x + y)^2)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "`f_m` is the coefficient of the monomial m in f.",
            forms: &[&form(|context: &mut Context, f: &Element, monomial: &Element| {
                coefficient(context, Scalar(&element(monomial)), Scalar(&element(f)))
            })],
            examples: &[example("R = QQ[x, y]; ((x + y)^2)_(x*y)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "monomials",
            summary: "The monomials that occur in a polynomial or a matrix, as the columns of a matrix.",
            forms: &[
                &form(|context: &mut Context, matrix: &Matrix| Expansion::of(context, matrix)?.monomials()),
                &form(|context: &mut Context, f: Scalar| {
                    let matrix = square(f, 1, &mut context.control)?;
                    Expansion::of(context, &matrix)?.monomials()
                }),
            ],
            options: &[VARIABLES],
            examples: &[example("R = QQ[x, y]; monomials(x + 2*y^2)", "| y^2  x |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "coefficients",
            summary: "The matrices (M, C) of the monomials and the coefficients, whose product is the polynomial or matrix given.",
            forms: &[
                &form(coefficients),
                &form(|context: &mut Context, f: Scalar| {
                    let matrix = square(f, 1, &mut context.control)?;
                    coefficients(context, &matrix)
                }),
            ],
            options: &[
                VARIABLES,
                Setting {
                    name: "Monomials",
                    summary: "The monomials to use, as a list or a matrix. Other terms are left out.",
                },
            ],
            examples: &[example(
                "R = QQ[x, y]; coefficients(x*y + x + 2, Variables => {x})",
                "(matrix {{x, 1}}, matrix {{y + 1}, {2}})",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "content",
            summary: "The ideal of the coefficients of a polynomial.",
            forms: &[&form(content)],
            examples: &[example("R = ZZ[x]; content(6*x + 4)", "ideal(6, 4)")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

pub const VARIABLES: Setting =
    Setting { name: "Variables", summary: "The variables that count, or their positions. By default, all." };

/// Marks the variables that the option `Variables` lists.
pub fn chosen_variables(context: &Context, ring: &Ring) -> Result<Option<Vec<bool>>> {
    let Some(given) = context.option::<&Value>("Variables")? else { return Ok(None) };
    let mut is_chosen = vec![false; ring.symbols().len()];
    for variable in splice(given.items().unwrap_or(given.arguments())) {
        let index = match variable.downcast::<Element>() {
            Some(variable) => place(ring, variable)?,
            None => position(variable.get::<i64>()?, is_chosen.len())?,
        };
        is_chosen[index] = true;
    }
    Ok(Some(is_chosen))
}

fn element(f: &Element) -> Value {
    f.ring().reduced_element(f.polynomial().clone())
}

fn exponents_of(monomial: &Polynomial) -> Result<&[u32]> {
    match monomial.leading_term() {
        Some(term) if monomial.term_count() == 1 && *term.coefficient == Rational::ONE => Ok(term.monomial),
        _ => bail!("expected a monomial, but got `{monomial}`"),
    }
}

fn coefficient(context: &mut Context, monomial: Scalar, f: Scalar) -> Result {
    let Operands { ring, left, right } = operands(context, monomial, f)?;
    let (own, others) = exponents_of(&left)?.split_at(ring.own_count());
    if others.iter().any(|&exponent| exponent > 0) {
        bail!("the monomial `{left}` has variables of the coefficients");
    }
    coefficient_value(context, &ring, &right.filter_terms(|monomial| monomial.starts_with(own)).contract(&left, &())?)
}

fn content(context: &mut Context, f: &Element) -> Result<Ideal> {
    let below = f.ring().coefficient_ring();
    let values = terms(f)
        .iter()
        .map(|term| coefficient_value(context, f.ring(), &term.coefficient))
        .collect::<Result<Vec<_>>>()?;
    Ok(Ideal::new(below.clone(), below.promote_all(&values, &mut context.control)?))
}

/// A monomial in one row of a matrix.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    row: usize,
    monomial: Vec<u32>,
}

struct Expansion<'a> {
    matrix: &'a Matrix,
    positions: Vec<Position>,
    /// For each column, its coefficients.
    columns: Vec<FxHashMap<Position, Polynomial>>,
}

impl<'a> Expansion<'a> {
    /// The last row comes first, as in Macaulay2.
    fn of(context: &mut Context, matrix: &'a Matrix) -> Result<Expansion<'a>> {
        let ring = matrix.ring();
        let is_main = chosen_variables(context, ring)?.unwrap_or_else(|| own_variables(ring));
        let mut columns = vec![FxHashMap::default(); matrix.column_count()];
        for (row, column) in (0..matrix.row_count()).cartesian_product(0..matrix.column_count()) {
            context.poll()?;
            let terms = matrix[(row, column)].collect(&is_main).into_iter();
            columns[column].extend(terms.map(|term| (Position { row, monomial: term.monomial }, term.coefficient)));
        }
        let mut positions: Vec<Position> = columns.iter().flat_map(FxHashMap::keys).unique().cloned().collect();
        let order = ring.polynomials().order();
        positions.sort_unstable_by(|a, b| b.row.cmp(&a.row).then_with(|| order.compare(&b.monomial, &a.monomial)));
        Ok(Expansion { matrix, positions, columns })
    }

    fn monomials(&self) -> Result<Matrix> {
        let ring = self.matrix.ring();
        Matrix::build(ring, self.matrix.row_count(), self.positions.len(), |i, j| {
            let Position { row, monomial } = &self.positions[j];
            Ok(ring.polynomials().term(i64::from(*row == i).into(), monomial.clone()))
        })
    }
}

fn coefficients(context: &mut Context, matrix: &Matrix) -> Result {
    let (ring, mut expansion) = (matrix.ring(), Expansion::of(context, matrix)?);
    if let Some(given) = context.option::<&Value>("Monomials")? {
        let given = match given.downcast::<Matrix>() {
            Some(given) => given.over(ring, &mut context.control)?.into_owned(),
            None => Matrix::row(ring, &ring.promote_all(given.get::<Vec<&Value>>()?, &mut context.control)?)?,
        };
        let position =
            |column: usize| match (0..given.row_count()).filter(|&row| !given[(row, column)].is_zero()).exactly_one() {
                Ok(row) if given.row_count() == matrix.row_count() => {
                    Ok(Position { row, monomial: exponents_of(&given[(row, column)])?.to_vec() })
                }
                _ => bail!("the monomials must have {} rows, and one monomial in each column", matrix.row_count()),
            };
        expansion.positions = (0..given.column_count()).map(position).collect::<Result<_>>()?;
    }
    let (Expansion { positions, columns, .. }, monomials) = (&expansion, expansion.monomials()?);
    let entry =
        |i: usize, j: usize| Ok(columns[j].get(&positions[i]).cloned().unwrap_or_else(|| ring.polynomials().zero()));
    let coefficients = Matrix::build(ring, positions.len(), columns.len(), entry)?.with_target(monomials.source());
    Ok(Value::sequence([monomials, coefficients]))
}
