//! Degrees, homogeneous parts and homogenisation.

use itertools::Itertools;
use num_bigint::BigInt;

use super::prelude::*;
use super::rings::{degree_in, degree_list};
use super::substitution::Subject;
use super::terms::place;
use crate::control::Control;
use crate::lang::value::{Infinity, Module};
use crate::poly::monomial::signed_weight;
use crate::poly::{Degree, Polynomial};

pub static SECTION: Section = Section {
    title: "Gradings",
    builtins: &[
        Builtin {
            name: "degree",
            summary: "The degree of a ring element, as a list. Each entry is the greatest that a term has, and zero has degree `-infinity`.",
            forms: &[&form(|f: &Element| degree(f.ring(), f.polynomial())), &form(|_: Number| Vec::<Value>::new())],
            examples: &[example("R = QQ[x, y, Degrees => {{1, 0}, {0, 1}}]; degree(x^2*y)", "{2, 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degrees",
            summary: "The degrees of the generators of a ring or an ideal.",
            forms: &[
                &form(|ring: Ring| {
                    Value::list(
                        ring.polynomials().degrees()[..ring.own_count()]
                            .iter()
                            .map(|degree| degree_list(&ring, degree)),
                    )
                }),
                &form(|ideal: &Ideal| {
                    Ok(Value::list(
                        Matrix::row(ideal.ring(), ideal.generators())?
                            .source()
                            .degrees()
                            .iter()
                            .map(|degree| degree_list(ideal.ring(), degree)),
                    ))
                }),
            ],
            examples: &[example("R = QQ[x, y]; degrees ideal(x, y^3)", "{{1}, {3}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degreeLength",
            summary: "The number of entries in the degrees of a ring.",
            forms: &[&form(|ring: Ring| if ring.is_ground() { 0 } else { ring.polynomials().degree_length() })],
            examples: &[example("degreeLength(QQ[x])", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isHomogeneous",
            summary: "Whether a polynomial, an ideal, the relations of a ring or a matrix is homogeneous. A matrix must respect the degrees of its rows and columns.",
            forms: &[
                &form(|f: &Element| f.polynomial().is_homogeneous()),
                &form(|_: Number| true),
                &form(|ring: Ring| is_graded(&ring)),
                &form(|module: &Module| is_graded(module.ring())),
                &form(is_homogeneous_ideal),
                &form(is_homogeneous_matrix),
            ],
            examples: &[example("R = QQ[x, y]; isHomogeneous(x^2 + y)", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "part",
            summary: "`part(d, f)` is the sum of the terms of degree d, and `part(low, high, f)` of those between two degrees, either of which may be left empty. A list of weights may stand before f.",
            forms: &[
                &form(|degree: i64, f: &Element| between(Some(degree), Some(degree), &first_degrees(f.ring()), f)),
                &form(|degree: i64, weights: Vec<i64>, f: &Element| between(Some(degree), Some(degree), &weights, f)),
                &form(|low: &Value, high: &Value, f: &Element| {
                    Ok(between(bound(low)?, bound(high)?, &first_degrees(f.ring()), f))
                }),
                &form(|low: &Value, high: &Value, weights: Vec<i64>, f: &Element| {
                    Ok(between(bound(low)?, bound(high)?, &weights, f))
                }),
                &form(part_of_multidegree),
            ],
            examples: &[example("R = QQ[x]; part(1, 2, (x + 1)^3)", "3*x^2 + 3*x")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "parts",
            summary: "The homogeneous parts of a polynomial that are not zero, as a list by ascending degree.",
            forms: &[&form(parts)],
            examples: &[example("R = QQ[x, y]; parts((x + y + 1)*x)", "{x, x^2 + x*y}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "weightRange",
            summary: "The least and the greatest weight of a term. The weights default to the degrees.",
            forms: &[
                &form(|weights: Vec<i64>, f: &Element| weight_range(&weights, f)),
                &form(|f: &Element| weight_range(&first_degrees(f.ring()), f)),
            ],
            examples: &[example("R = QQ[x, y]; weightRange({1, 5}, x^2 + y)", "(2, 5)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "homogenize",
            summary: "Makes a polynomial, the columns of a matrix, or an ideal homogeneous with powers of a variable, for the degrees or for a list of weights. An ideal is first replaced by its Groebner basis.",
            forms: &[
                &form(|context: &mut Context, subject: Subject, variable: &Element| {
                    homogenize(context, subject, variable, None)
                }),
                &form(|context: &mut Context, subject: Subject, variable: &Element, weights: Vec<i64>| {
                    homogenize(context, subject, variable, Some(weights))
                }),
            ],
            examples: &[example("R = QQ[x, y, z]; homogenize(y - x^3 + 1, z)", "-x^3 + y*z^2 + z^3")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn degree(ring: &Ring, f: &Polynomial) -> Value {
    let degrees = f.terms().map(|term| f.ring().degree_of(term.monomial));
    let greatest = degrees.reduce(|a, b| Degree(a.0.into_iter().zip(b.0).map(|(a, b)| a.max(b)).collect()));
    greatest.map_or(Infinity::Negative.into(), |degree| degree_list(ring, &degree))
}

fn is_graded(ring: &Ring) -> bool {
    ring.defining_ideal().generators().iter().all(Polynomial::is_homogeneous)
}

fn is_homogeneous_ideal(context: &mut Context, ideal: &Ideal) -> Result<bool> {
    let ideal = ideal.with_relations();
    let are_homogeneous = |polynomials: &[Polynomial]| polynomials.iter().all(Polynomial::is_homogeneous);
    Ok(are_homogeneous(ideal.generators()) || are_homogeneous(ideal.basis(&mut context.control)?))
}

fn is_homogeneous_matrix(matrix: &Matrix) -> bool {
    let (target, source) = (matrix.target(), matrix.source());
    let fits = |(i, j): (usize, usize)| {
        let (entry, expected) = (&matrix[(i, j)], &source.degrees()[j] - &target.degrees()[i]);
        entry.is_homogeneous() && entry.degree().is_none_or(|degree| degree == expected)
    };
    is_graded(matrix.ring()) && (0..target.rank()).cartesian_product(0..source.rank()).all(fits)
}

/// The first entry of the degree of each variable.
fn first_degrees(ring: &Ring) -> Vec<i64> {
    ring.polynomials().degrees().iter().map(|degree| degree.0.first().copied().unwrap_or(0)).collect()
}

/// An integer, or none for null and the infinities.
fn bound(value: &Value) -> Result<Option<i64>> {
    (!value.is_null() && value.downcast::<Infinity>().is_none()).then(|| value.get::<i64>()).transpose()
}

fn between(low: Option<i64>, high: Option<i64>, weights: &[i64], f: &Element) -> Value {
    let range = low.map_or(i128::MIN, i128::from)..=high.map_or(i128::MAX, i128::from);
    f.ring().reduced_element(f.polynomial().filter_terms(|monomial| range.contains(&signed_weight(monomial, weights))))
}

fn part_of_degree(degree: &Degree, f: &Element) -> Value {
    f.ring()
        .reduced_element(f.polynomial().filter_terms(|monomial| f.ring().polynomials().degree_of(monomial) == *degree))
}

fn part_of_multidegree(List(degree): List, f: &Element) -> Result {
    Ok(part_of_degree(&degree_in(f.ring(), &Value::list(degree))?, f))
}

fn parts(f: &Element) -> Vec<Value> {
    let degrees = f.polynomial().terms().map(|term| f.ring().polynomials().degree_of(term.monomial));
    degrees.sorted().dedup().map(|degree| part_of_degree(&degree, f)).collect()
}

fn weight_range(weights: &[i64], f: &Element) -> Result {
    match f.polynomial().terms().map(|term| signed_weight(term.monomial, weights)).minmax().into_option() {
        Some((least, most)) => Ok(Value::sequence([least, most].map(BigInt::from))),
        None => bail!("zero has no terms to weigh"),
    }
}

fn homogenize(context: &mut Context, subject: Subject, variable: &Element, weights: Option<Vec<i64>>) -> Result {
    let ring = subject.ring()?;
    if weights.is_none() && ring.polynomials().degree_length() != 1 {
        bail!("in a ring with several gradings, `homogenize` needs a list of weights");
    }
    let (variable, mut weights) = (place(&ring, variable)?, weights.unwrap_or_else(|| first_degrees(&ring)));
    weights.resize(ring.symbols().len(), 0);
    let top = |f: &Polynomial| f.terms().map(|term| signed_weight(term.monomial, &weights)).max();
    let raised = |f: &Polynomial, weight: Option<i128>, control: &mut Control| {
        ring.reduce(f.raised_to_weight(weight.unwrap_or(0), variable, &weights)?, control)
    };
    match subject {
        Subject::Matrix(matrix) => {
            let twists: Vec<i128> = matrix.target().degrees().iter().map(|degree| degree.dot(&[1])).collect();
            let height =
                |j: usize| twists.iter().enumerate().filter_map(|(i, twist)| Some(top(&matrix[(i, j)])? + twist)).max();
            let heights: Vec<Option<i128>> = (0..matrix.column_count()).map(height).collect();
            let entry = |i: usize, j: usize| {
                raised(&matrix[(i, j)], heights[j].map(|height| height - twists[i]), &mut context.control)
            };
            Ok(Matrix::build(&ring, twists.len(), heights.len(), entry)?.with_target(matrix.target()).into())
        }
        Subject::Ideal(ideal) => {
            let basis = ideal.with_relations().basis(&mut context.control)?.to_vec();
            let generators = basis.iter().map(|f| raised(f, top(f), &mut context.control)).filter_ok(|f| !f.is_zero());
            Ok(Ideal::new(ring.clone(), generators.collect::<Result<_>>()?).into())
        }
        _ => subject.map(&ring, &mut context.control, |f, control| raised(f, top(f), control)),
    }
}
