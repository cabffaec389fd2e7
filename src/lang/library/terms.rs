//! The terms of a polynomial. Over a ring with variables of its own, a coefficient is an element of that ring.

use itertools::Itertools;

use super::prelude::*;
use super::substitution::Subject;
use crate::arith::{Domain, Rational};
use crate::lang::value::{Entries, Infinity};
use crate::poly::{Collected, Polynomial, Sum};

pub static SECTION: Section = Section {
    title: "Terms",
    builtins: &[
        Builtin {
            name: "terms",
            summary: "The terms of a polynomial, greatest first.",
            forms: &[&form(|f: &Element| {
                terms(f).iter().map(|term| whole(f.ring(), term)).collect::<Result<Vec<Value>>>()
            })],
            examples: &[example("R = QQ[x, y]; terms(x + 2*y^2)", "{2*y^2, x}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "size",
            summary: "The number of terms of a polynomial.",
            forms: &[&form(|f: &Element| terms(f).len())],
            examples: &[example("R = QQ[x, y]; size((x + y)^3)", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "someTerms",
            summary: "`someTerms(f, i, n)` is the sum of n terms of f from the i-th on.",
            forms: &[&form(some_terms)],
            examples: &[example("R = QQ[x]; someTerms((x + 1)^3, 1, 2)", "3*x^2 + 3*x")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "exponents",
            summary: "The exponents of each term.",
            forms: &[&form(|f: &Element| Value::list(terms(f).iter().map(|term| exponents(f.ring(), term))))],
            examples: &[example("R = QQ[x, y]; exponents(x^2*y + 1)", "{{2, 1}, {0, 0}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "listForm",
            summary: "The exponents and the coefficient of each term.",
            forms: &[&form(list_form)],
            examples: &[example("R = QQ[x, y]; listForm(3*x^2*y)", "{({2, 1}, 3)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "standardForm",
            summary: "A table of the coefficients. Each key is a table from the indices of variables to their exponents.",
            forms: &[&form(standard_form)],
            examples: &[example("R = QQ[x, y]; values standardForm(3*x^2*y)", "{3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "leadTerm",
            summary: "The greatest term of a polynomial, or of each column of a matrix.",
            forms: &[
                &form(|f: &Element| {
                    leading(f).map_or_else(
                        || Ok(f.ring().reduced_element(f.polynomial().clone())),
                        |term| whole(f.ring(), &term),
                    )
                }),
                &form(leading_terms),
                &form(|Number(number): Number| Value::simplest(number)),
            ],
            examples: &[example("R = QQ[x, y]; leadTerm(x + 2*y^2)", "2*y^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "leadCoefficient",
            summary: "The coefficient of the greatest term.",
            forms: &[&form(|context: &mut Context, f: &Element| {
                coefficient_value(
                    context,
                    f.ring(),
                    &leading(f).map_or_else(|| f.polynomial().clone(), |term| term.coefficient),
                )
            })],
            examples: &[example("R = QQ[x, y]; leadCoefficient(x + 2*y^2)", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "leadMonomial",
            summary: "The greatest monomial.",
            forms: &[&form(|f: &Element| match leading(f) {
                Some(term) => Ok(f.ring().reduced_element(f.ring().polynomials().term(Rational::ONE, term.monomial))),
                None => bail!("zero has no leading monomial"),
            })],
            examples: &[example("R = QQ[x, y]; leadMonomial(x + 2*y^2)", "y^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "support",
            summary: "The variables that occur in a polynomial, a matrix or an ideal.",
            forms: &[&form(|context: &mut Context, subject: Subject| {
                let ring = subject.ring()?;
                support(subject)
                    .into_iter()
                    .map(|index| ring.generator(index, &mut context.control))
                    .collect::<Result<Vec<Value>>>()
            })],
            examples: &[example("R = QQ[x, y, z]; support(x*z + 1)", "{x, z}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "indices",
            summary: "The positions of the variables that occur in a polynomial, a matrix or an ideal.",
            forms: &[&form(support)],
            examples: &[example("R = QQ[x, y, z]; indices(x*z + 1)", "{0, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "index",
            summary: "The position of a variable in its ring, or null for any other element.",
            forms: &[&form(|f: &Element| f.polynomial().as_variable())],
            examples: &[example("R = QQ[x, y, z]; index y", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isConstant",
            summary: "Whether no variable occurs.",
            forms: &[&form(|f: Scalar| support(Subject::Scalar(f.0)).is_empty())],
            examples: &[example("R = QQ[x]; isConstant(x - x + 2)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degree",
            summary: "`degree(x, f)` is the highest power of the variable x in f.",
            forms: &[&form(degree_in_variable)],
            examples: &[example("R = QQ[x, y]; degree(y, x^3*y^2 + y)", "2")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// Marks the variables that do not belong to the coefficients.
pub fn own_variables(ring: &Ring) -> Vec<bool> {
    (0..ring.symbols().len()).map(|index| index < ring.own_count()).collect()
}

/// The place of a variable among those of a ring.
pub fn place(ring: &Ring, variable: &Element) -> Result<usize> {
    let missing = || Unwind::error(format!("`{}` is not a variable of {ring}", variable.polynomial()));
    ring.variable_index(variable).ok_or_else(missing)
}

pub fn terms(f: &Element) -> Vec<Collected> {
    f.polynomial().collect(&own_variables(f.ring()))
}

fn leading(f: &Element) -> Option<Collected> {
    let own = &f.polynomial().leading_term()?.monomial[..f.ring().own_count()];
    f.polynomial().filter_terms(|monomial| monomial.starts_with(own)).collect(&own_variables(f.ring())).pop()
}

fn whole(ring: &Ring, term: &Collected) -> Result {
    Ok(ring.reduced_element(term.coefficient.times_term(&ring.ground().one(), &term.monomial)?))
}

fn exponents(ring: &Ring, term: &Collected) -> Value {
    term.monomial[..ring.own_count()].to_vec().into()
}

/// The element of the ring of coefficients that a polynomial without the ring's own variables is.
pub fn coefficient_value(context: &mut Context, ring: &Ring, coefficient: &Polynomial) -> Result {
    let below = ring.coefficient_ring();
    below.element(
        coefficient.rename(below.polynomials(), |index| index.checked_sub(ring.own_count())),
        &mut context.control,
    )
}

fn some_terms(context: &mut Context, f: &Element, first: i64, count: usize) -> Result {
    let (all, mut sum) = (terms(f), Sum::new(f.ring().polynomials()));
    let first = if first < 0 { first.saturating_add(all.len() as i64) } else { first };
    for term in all.iter().skip(first.max(0) as usize).take(count) {
        sum.add(&term.coefficient.times_term(&Rational::ONE, &term.monomial)?);
    }
    f.ring().element(sum.finish(), &mut context.control)
}

fn list_form(context: &mut Context, f: &Element) -> Result<Vec<Value>> {
    let pair = |term| {
        Ok(Value::sequence([exponents(f.ring(), &term), coefficient_value(context, f.ring(), &term.coefficient)?]))
    };
    terms(f).into_iter().map(pair).collect()
}

fn standard_form(context: &mut Context, f: &Element) -> Result<Table> {
    let table = |entries: Entries| Table::new((&class::HASH_TABLE).into(), entries);
    let mut entries = Entries::default();
    for term in terms(f) {
        let powers = term.monomial.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        let key = table(powers.map(|(index, &exponent)| (index.into(), exponent.into())).collect());
        entries.insert(key.into(), coefficient_value(context, f.ring(), &term.coefficient)?);
    }
    Ok(table(entries))
}

/// Between equal monomials, the later row leads.
fn leading_terms(matrix: &Matrix) -> Result<Matrix> {
    let polynomials = matrix.ring().polynomials();
    let leader = |column: usize| {
        let candidates = (0..matrix.row_count()).filter_map(|row| Some((row, matrix[(row, column)].leading_term()?)));
        candidates.max_by(|a, b| polynomials.order().compare(a.1.monomial, b.1.monomial))
    };
    let leaders: Vec<_> = (0..matrix.column_count()).map(leader).collect();
    Matrix::build(matrix.ring(), matrix.row_count(), matrix.column_count(), |i, j| match &leaders[j] {
        Some((row, term)) if *row == i => Ok(polynomials.term(term.coefficient.clone(), term.monomial.to_vec())),
        _ => Ok(polynomials.zero()),
    })
}

fn support(subject: Subject) -> Vec<usize> {
    subject.polynomials().iter().flat_map(Polynomial::support).sorted().dedup().collect()
}

fn degree_in_variable(context: &mut Context, variable: &Element, Scalar(f): Scalar) -> Result {
    let ring = variable.ring().join(&Ring::common([f])?)?;
    let (index, f) = (place(&ring, variable)?, ring.promote(f, &mut context.control)?);
    Ok(f.terms().map(|term| term.monomial[index]).max().map_or(Infinity::Negative.into(), Value::from))
}
