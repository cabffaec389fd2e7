//! Groebner bases, and division with remainder.

use super::division::Divided;
use super::prelude::*;
use crate::arith::Ground;
use crate::poly::monomial::weight;
use crate::poly::{self, Criterion, Polynomial};

pub static SECTION: Section = Section {
    title: "Groebner bases",
    builtins: &[
        Builtin {
            name: "gb",
            summary: "The Groebner basis of an ideal, in the order of its ring. The ideal keeps it.",
            forms: &[&form(groebner_basis)],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y]; x^3 % gb ideal(x^2 - y)", "x*y")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gens",
            summary: "The reduced Groebner basis as a row, in ascending order: monic over ZZ/p, with coprime integer coefficients over QQ.",
            forms: &[&form(|context: &mut Context, basis: &GroebnerBasis| basis_row(context, &basis.0))],
            examples: &[example("R = QQ[x, y]; gens gb ideal(x^2 - y/2, x*y)", "| y^2  x*y  2*x^2 - y |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "groebnerBasis",
            summary: "The same as `gens gb`.",
            forms: &[&form(|context: &mut Context, Divisors(ideal): Divisors| basis_row(context, &ideal))],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y]; groebnerBasis ideal(x + y, x - y)", "| y  x |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ideal",
            summary: "The ideal with a Groebner basis as its generators.",
            forms: &[&form(|context: &mut Context, basis: &GroebnerBasis| {
                Ok(Ideal::new(basis.0.ring().clone(), elements(context, &basis.0)?))
            })],
            examples: &[example("R = QQ[x, y]; ideal gb ideal(x + y, x - y)", "ideal(y, x)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "leadTerm",
            summary: "The initial ideal, or the leading terms of a Groebner basis. `leadTerm(n, I)` compares terms by the first n parts of the order only.",
            forms: &[
                &form(|context: &mut Context, ideal: &Ideal| initial_ideal(context, usize::MAX, ideal)),
                &form(initial_ideal),
                &form(|context: &mut Context, basis: &GroebnerBasis| {
                    row(basis.0.ring(), initial_ideal(context, usize::MAX, &basis.0)?.generators().to_vec())
                }),
            ],
            examples: &[example("R = QQ[x, y]; leadTerm ideal(x^2 - y, x*y - 1)", "ideal(y^2, x*y, x^2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "selectInSubring",
            summary: "The columns of a matrix whose entries are free of the variables that the first n parts of the order weigh.",
            forms: &[&form(select_in_subring)],
            examples: &[example(
                "R = QQ[t, x, y, MonomialOrder => Eliminate 1]; selectInSubring(1, gens gb ideal(x - t^2, y - t^3))",
                "| x^3 - y^2 |",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "%",
            summary: "The normal form modulo an ideal, or modulo the columns of a matrix.",
            forms: &[
                &form(normal_form),
                &form(normal_forms),
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| Ok(divide_matrices(context, a, b)?.remainder)),
            ],
            examples: &[example("R = QQ[x, y]; x^3 % ideal(2*x^2 - y)", "(1/2)*x*y")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "The quotient that goes with `%`, so that `f == g * (f // g) + f % g`. `f // gens I` expresses f by the generators of I.",
            forms: &[
                &form(|context: &mut Context, a: &Matrix, b: &Matrix| Ok(divide_matrices(context, a, b)?.quotient)),
                &form(scalar_by_matrix),
            ],
            examples: &[
                example("R = QQ[x]; (x^2 + 1) // (x - 1)", "x + 1"),
                example("R = QQ[x, y, z]; h = (ring csm ideal x)_0; 1 // (1 + 2*h)", "4*h^2 - 2*h + 1"),
                example("R = QQ[x, y]; entries((x^2 - y^2) // gens ideal(x, y))", "{{x}, {-y}}"),
            ],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&GROEBNER_BASIS],
    ..Section::EMPTY
};

/// Macaulay2's scripts name strategies to gain speed. They do not change a result.
pub const STRATEGY: Setting =
    Setting { name: "Strategy", summary: "Accepted for Macaulay2's sake, and without effect." };

static GROEBNER_BASIS: Class = Class::new("GroebnerBasis", &class::THING, "What `gb` gives.");

/// An ideal whose basis has been computed.
pub struct GroebnerBasis(pub Ideal);

impl Kind for GroebnerBasis {
    const CLASS: &'static Class = &GROEBNER_BASIS;

    fn write(&self, text: &mut Text) {
        text.push("GroebnerBasis[status: done]");
    }
}

/// As a parameter: an ideal, its Groebner basis, or a row of generators.
struct Divisors(Ideal);

impl Parameter for Divisors {
    type Item<'a> = Divisors;
    const NAME: &'static str = "Ideal";
    const BREADTH: u8 = 1;

    fn extract(value: &Value) -> Option<Divisors> {
        let row = value.downcast::<Matrix>().filter(|matrix| matrix.polynomials().row_count() == 1);
        let row = row.map(|row| Ideal::new(row.ring().clone(), row.polynomials().entries().to_vec()));
        let ideal = value.downcast::<Ideal>().or_else(|| value.downcast::<GroebnerBasis>().map(|basis| &basis.0));
        ideal.cloned().or(row).map(Divisors)
    }
}

/// Over ZZ/p the basis stays packed until its polynomials are asked for.
fn groebner_basis(context: &mut Context, Divisors(ideal): Divisors) -> Result<GroebnerBasis> {
    let whole = ideal.with_relations();
    if let Ground::Modular(_) = ideal.ring().ground() {
        whole.modular_basis(&mut context.control)?;
    } else {
        whole.basis(&mut context.control)?;
    }
    Ok(GroebnerBasis(ideal))
}

/// The basis, without the elements whose leading monomials the relations of the ring account for.
fn elements(context: &mut Context, ideal: &Ideal) -> Result<Vec<Polynomial>> {
    let (whole, relations) = (ideal.with_relations(), ideal.ring().defining_ideal());
    let known = if relations.generators().is_empty() { &[] } else { relations.basis(&mut context.control)? };
    let is_new = |f: &&Polynomial| !known.iter().any(|g| g.term(0).monomial == f.term(0).monomial);
    Ok(whole.basis(&mut context.control)?.iter().filter(is_new).cloned().collect())
}

pub fn row(ring: &Ring, entries: Vec<Polynomial>) -> Result<Matrix> {
    Ok(Matrix::new(ring.clone(), poly::Matrix::from_rows(ring.polynomials(), vec![entries])?))
}

fn basis_row(context: &mut Context, ideal: &Ideal) -> Result<Matrix> {
    row(ideal.ring(), elements(context, ideal)?)
}

/// The criteria that make up the first parts of an order. A part is a weight vector or a block of variables.
fn first_parts(ring: &poly::Ring, parts: usize) -> Vec<Criterion> {
    let continues = |a: &Criterion, b: &Criterion| {
        matches!((a, b), (_, Criterion::Less(_)) | (Criterion::More(_), Criterion::More(_)))
    };
    ring.order().criteria().chunk_by(continues).take(parts).flatten().cloned().collect()
}

fn measure(criterion: &Criterion, monomial: &[u32]) -> u64 {
    match criterion {
        Criterion::Weight(weights) => weight(monomial, weights),
        Criterion::More(variable) | Criterion::Less(variable) => monomial[*variable].into(),
    }
}

fn initial_ideal(context: &mut Context, parts: usize, ideal: &Ideal) -> Result<Ideal> {
    let criteria = first_parts(ideal.ring().polynomials(), parts);
    let initial = |f: &Polynomial| {
        f.filter_terms(|monomial| criteria.iter().all(|by| measure(by, monomial) == measure(by, f.term(0).monomial)))
    };
    Ok(Ideal::new(ideal.ring().clone(), elements(context, ideal)?.iter().map(initial).collect()))
}

fn select_in_subring(parts: usize, matrix: &Matrix) -> Matrix {
    let (entries, criteria) = (matrix.polynomials(), first_parts(matrix.ring().polynomials(), parts));
    let is_free =
        |f: &Polynomial| f.leading_term().is_none_or(|lead| criteria.iter().all(|by| measure(by, lead.monomial) == 0));
    let rows = entries.row_count();
    let kept: Vec<usize> =
        (0..entries.column_count()).filter(|&j| (0..rows).all(|i| is_free(&entries[(i, j)]))).collect();
    let selected = poly::Matrix::from_fn(entries.ring(), rows, kept.len(), |i, j| entries[(i, kept[j])].clone());
    Matrix::new(matrix.ring().clone(), selected)
}

fn normal_form(context: &mut Context, Scalar(f): Scalar, Divisors(ideal): Divisors) -> Result {
    let f = ideal.ring().promote(f, &mut context.control)?;
    Ok(ideal.ring().reduced_element(ideal.with_relations().normal_form(&f, &mut context.control)?))
}

fn normal_forms(context: &mut Context, matrix: &Matrix, Divisors(ideal): Divisors) -> Result<Matrix> {
    let (ring, matrix) = (ideal.ring(), promoted(context, matrix, ideal.ring())?);
    let (forms, width) =
        (ideal.with_relations().normal_forms(matrix.entries(), &mut context.control)?, matrix.column_count());
    let forms =
        poly::Matrix::from_fn(ring.polynomials(), matrix.row_count(), width, |i, j| forms[i * width + j].clone());
    Ok(Matrix::new(ring.clone(), forms))
}

fn promoted(context: &mut Context, matrix: &Matrix, ring: &Ring) -> Result<poly::Matrix> {
    matrix.polynomials().try_map(ring.polynomials(), |entry| {
        Ok(ring.promote(&matrix.ring().reduced_element(entry.clone()), &mut context.control)?.into_owned())
    })
}

fn divide_matrices(context: &mut Context, dividend: &Matrix, divisor: &Matrix) -> Result<Divided<Matrix>> {
    let ring = dividend.ring().join(divisor.ring())?;
    let (dividend, divisor) = (promoted(context, dividend, &ring)?, promoted(context, divisor, &ring)?);
    let found = ring.defining_ideal().divide_matrices(&dividend, &divisor, &mut context.control)?;
    let mut reduced = |matrix: poly::Matrix| -> Result<Matrix> {
        Ok(Matrix::new(
            ring.clone(),
            matrix.try_map(ring.polynomials(), |f| ring.reduce(f.clone(), &mut context.control))?,
        ))
    };
    Ok(Divided { quotient: reduced(found.quotient)?, remainder: reduced(found.remainder)? })
}

fn scalar_by_matrix(context: &mut Context, Scalar(f): Scalar, divisor: &Matrix) -> Result<Matrix> {
    let (ring, size) = (divisor.ring(), divisor.polynomials().row_count());
    let (f, zero) = (ring.promote(f, &mut context.control)?, ring.polynomials().zero());
    let scalar = poly::Matrix::from_fn(ring.polynomials(), size, size, |i, j| if i == j { &*f } else { &zero }.clone());
    Ok(divide_matrices(context, &Matrix::new(ring.clone(), scalar), divisor)?.quotient)
}
