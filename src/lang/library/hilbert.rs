//! Hilbert functions, series and polynomials.

use std::hash::{Hash, Hasher};

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::invariants::Quotient;
use super::prelude::*;
use crate::arith::Ground;
use crate::error::Error;
use crate::ideal::{GradedSeries, HilbertPolynomial, Terms};
use crate::lang::value::expression::DIVIDE;
use crate::poly::monomial::MAX_DEGREE;
use crate::poly::{self, Degree, Polynomial, Sum};

pub static SECTION: Section = Section {
    title: "Hilbert functions",
    builtins: &[
        Builtin {
            name: "hilbertFunction",
            summary: "The dimension of one graded piece of a ring, or of the quotient by an ideal.",
            forms: &[
                &form(|context: &mut Context, degree: i64, quotient: Quotient| {
                    function(context, vec![degree], quotient)
                }),
                &form(function),
                &form(|at: BigInt, polynomial: &HilbertPolynomial| polynomial.value(&at)),
            ],
            examples: &[example("R = QQ[x, y, z]; hilbertFunction(3, ideal(x*y - z^2))", "7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "hilbertSeries",
            summary: "The generating function of the Hilbert function, as a quotient of polynomials in T.",
            forms: &[&form(series)],
            options: &[
                Setting { name: "Reduce", summary: "`true` cancels the factors of the denominator that can be." },
                Setting { name: "Order", summary: "An integer n asks for the terms below degree n, as a polynomial." },
            ],
            examples: &[
                example("R = QQ[x, y]; hilbertSeries ideal(x*y)", "(1 - T^2)/((1 - T)^2)"),
                example("R = QQ[x, y]; hilbertSeries(ideal(x*y), Order => 3)", "2*T^2 + 2*T + 1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "reduceHilbert",
            summary: "A Hilbert series without the factors of the denominator that divide the numerator.",
            forms: &[&form(|context: &mut Context, series: &Series| {
                let reduced = series.terms.reduced(&series.heft, &context.control)?;
                Series::new(context, reduced, &series.heft)
            })],
            examples: &[example("R = QQ[x, y]; reduceHilbert hilbertSeries ideal(x*y)", "(1 + T)/((1 - T))")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "numerator",
            summary: "The numerator of a Hilbert series.",
            forms: &[&form(|series: &Series| series.ring.reduced_element(series.numerator.clone()))],
            examples: &[example("R = QQ[x, y]; numerator hilbertSeries ideal(x*y)", "-T^2 + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "denominator",
            summary: "The denominator of a Hilbert series, multiplied out.",
            forms: &[&form(|series: &Series| Ok(series.ring.reduced_element(series.denominator()?)))],
            examples: &[example("R = QQ[x, y]; denominator hilbertSeries R", "T^2 - 2*T + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "poincare",
            summary: "The numerator of the Hilbert series, over a factor for each variable.",
            forms: &[&form(|context: &mut Context, Quotient { ideal, .. }: Quotient| {
                let series = ideal.graded_series(&mut context.control)?;
                let ring = degrees_ring(context, ideal.ring().grading_rank());
                Ok(ring.reduced_element(in_ring(&series.numerator, &ring)?))
            })],
            examples: &[example("R = QQ[x, y]; poincare ideal(x, y)", "T^2 - 2*T + 1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "multidegree",
            summary: "The class of the largest components of a homogeneous ideal, with a variable for each entry of a degree.",
            forms: &[&form(multidegree)],
            examples: &[example(
                "R = QQ[a, b, c, d, Degrees => {{1, 0}, {1, 0}, {0, 1}, {0, 1}}]; multidegree ideal(a*c^2)",
                "T_0 + 2*T_1",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "hilbertPolynomial",
            summary: "The polynomial that gives the Hilbert function in high degrees, as a combination of those of the projective spaces P_n.",
            forms: &[&form(hilbert_polynomial)],
            options: &[Setting { name: "Projective", summary: "`false` asks for an element of `QQ[i]` instead." }],
            examples: &[
                example("R = QQ[x, y, z]; hilbertPolynomial ideal(x^3 - y*z^2)", "-3*P_0 + 3*P_1"),
                example("R = QQ[x, y, z]; hilbertPolynomial(ideal(x*y), Projective => false)", "2*i + 1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "genus",
            summary: "The arithmetic genus of a projective scheme.",
            forms: &[&form(|context: &mut Context, quotient: Quotient| Ok(polynomial(context, &quotient)?.genus(0)))],
            examples: &[example("R = QQ[x, y, z]; genus ideal(x^4 + y^4 + z^4)", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "genera",
            summary: "The arithmetic genera of a projective scheme and of its successive general hyperplane sections.",
            forms: &[&form(|context: &mut Context, quotient: Quotient| {
                let polynomial = polynomial(context, &quotient)?;
                Ok(Value::list((0..polynomial.coefficients().len()).map(|k| Value::from(polynomial.genus(k)))))
            })],
            examples: &[example("R = QQ[x, y, z, w]; genera ideal(x^4 + y^4 + z^4 + w^4)", "{1, 3, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "euler",
            summary: "The value of a Hilbert polynomial at zero: the Euler characteristic of the structure sheaf.",
            forms: &[&form(|polynomial: &HilbertPolynomial| polynomial.value(&BigInt::ZERO))],
            examples: &[example("R = QQ[x, y, z]; euler hilbertPolynomial ideal(x^4 + y^4 + z^4)", "-2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dim",
            summary: "The dimension of a projective scheme, from its Hilbert polynomial.",
            forms: &[&form(|polynomial: &HilbertPolynomial| polynomial.coefficients().len() as i64 - 1)],
            examples: &[example("R = QQ[x, y, z]; dim hilbertPolynomial R", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degree",
            summary: "The degree of a projective scheme, from its Hilbert polynomial.",
            forms: &[&form(|polynomial: &HilbertPolynomial| {
                polynomial.coefficients().last().cloned().unwrap_or_default()
            })],
            examples: &[example("R = QQ[x, y, z]; degree hilbertPolynomial ideal(x^5)", "5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "The value of a Hilbert polynomial at an integer.",
            forms: &[&form(|polynomial: &HilbertPolynomial, at: BigInt| polynomial.value(&at))],
            examples: &[example("R = QQ[x, y, z]; P = hilbertPolynomial R; P 3", "10")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Equality of Hilbert polynomials, or of Hilbert series.",
            forms: &[
                &form(|a: &HilbertPolynomial, b: &HilbertPolynomial| a == b),
                &form(|a: &Series, b: &Series| {
                    a.ring.join(&b.ring)?;
                    Ok(a.numerator.times(&b.denominator()?)? == b.numerator.times(&a.denominator()?)?)
                }),
            ],
            examples: &[example("R = QQ[x, y]; hilbertSeries ideal(x^2) == hilbertSeries ideal(x*y)", "true")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&SERIES, &HILBERT_POLYNOMIAL],
    ..Section::EMPTY
};

static SERIES: Class = Class::new("HilbertSeries", &DIVIDE, "A Hilbert series, as a numerator over a denominator.");
static HILBERT_POLYNOMIAL: Class = Class::new(
    "ProjectiveHilbertPolynomial",
    &class::THING,
    "A combination of the Hilbert polynomials of projective spaces.",
);

struct Series {
    terms: GradedSeries,
    heft: Vec<i64>,
    ring: Ring,
    numerator: Polynomial,
    /// Those of the denominator. Equal ones stand together.
    factors: Vec<Polynomial>,
}

impl Series {
    fn new(context: &mut Context, terms: GradedSeries, heft: &[i64]) -> Result<Series> {
        let ring = degrees_ring(context, heft.len());
        let factor =
            |step: &Degree| Ok(&ring.polynomials().one() - &in_ring(&[(step.clone(), 1.into())].into(), &ring)?);
        let factors = terms
            .denominator
            .iter()
            .sorted_by_key(|step| (-step.dot(heft), *step))
            .map(factor)
            .collect::<Result<_>>()?;
        Ok(Series { numerator: in_ring(&terms.numerator, &ring)?, factors, terms, heft: heft.to_vec(), ring })
    }

    fn denominator(&self) -> Result<Polynomial> {
        Ok(self.factors.iter().try_fold(self.ring.polynomials().one(), |product, factor| product.times(factor))?)
    }
}

impl Kind for Series {
    const CLASS: &'static Class = &SERIES;

    fn write(&self, text: &mut Text) {
        let ascending = |text: &mut Text, f: &Polynomial| {
            let monomial = |monomial: &[u32]| f.ring().term(1.into(), monomial.to_vec()).to_string();
            write_sum(
                text.push("("),
                f.terms().rev().map(|term| (term.coefficient.numerator(), monomial(term.monomial))),
            );
            text.push(")");
        };
        ascending(text, &self.numerator);
        text.push(if self.factors.is_empty() { "/(1" } else { "/(" });
        for (place, equal) in self.factors.chunk_by(|f, g| f == g).enumerate() {
            ascending(text.push(if place == 0 { "" } else { "*" }), &equal[0]);
            if equal.len() > 1 {
                text.push("^").display(equal.len());
            }
        }
        text.push(")");
    }
}

impl Kind for HilbertPolynomial {
    const CLASS: &'static Class = &HILBERT_POLYNOMIAL;

    fn write(&self, text: &mut Text) {
        write_sum(text, self.coefficients().iter().enumerate().map(|(n, c)| (c.clone(), format!("P_{n}"))));
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        Hash::hash(self, &mut state);
    }
}

/// Writes multiples of names in the order given.
fn write_sum(text: &mut Text, terms: impl Iterator<Item = (BigInt, String)>) {
    let space = if text.style() == Style::Display { " " } else { "" };
    let mut is_first = true;
    for (coefficient, name) in terms.filter(|(coefficient, _)| !coefficient.is_zero()) {
        match (is_first, coefficient.is_negative()) {
            (true, negative) => text.push(if negative { "-" } else { "" }),
            (false, negative) => text.push(space).push(if negative { "-" } else { "+" }).push(space),
        };
        match coefficient.abs() {
            size if name == "1" => text.display(size),
            size if size.is_one() => text.push(&name),
            size => text.display(size).push("*").push(&name),
        };
        is_first = false;
    }
    text.push(if is_first { "0" } else { "" });
}

/// A ring that is the same at each call, in one variable or in several with subscripts.
fn lasting_ring(context: &mut Context, ground: Ground, name: &str, count: usize) -> Ring {
    let base = context.symbol(name);
    context.lasting_ring(format!("Hilbert {name} {count}"), || {
        let symbols = if count == 1 { vec![base] } else { (0..count).map(|k| base.subscript(&k.into())).collect() };
        Ring::new(
            poly::Ring::standard(ground, symbols.iter().map(|symbol| symbol.name().to_owned()).collect()),
            symbols,
        )
    })
}

fn degrees_ring(context: &mut Context, rank: usize) -> Ring {
    lasting_ring(context, Ground::Integers, "T", rank)
}

fn in_ring(terms: &Terms, ring: &Ring) -> Result<Polynomial> {
    let mut sum = Sum::new(ring.polynomials());
    for (degree, coefficient) in terms {
        if degree.0.iter().any(|&entry| entry < 0) {
            bail!("a Hilbert series is limited to gradings without negative degrees; `hilbertFunction` takes any");
        }
        if degree.0.iter().sum::<i64>() > MAX_DEGREE.into() {
            return Err(Error::ExponentOverflow.into());
        }
        sum.add_term(coefficient.clone(), &degree.0.iter().map(|&entry| entry as u32).collect_vec());
    }
    Ok(sum.finish())
}

fn heft(quotient: &Quotient) -> Result<&[i64]> {
    quotient.ideal.ring().heft().ok_or_else(|| Unwind::error("this ring has infinitely many monomials of one degree"))
}

fn function(context: &mut Context, degree: Vec<i64>, quotient: Quotient) -> Result {
    let heft = heft(&quotient)?;
    if degree.len() != heft.len() {
        bail!("a degree in this ring has length {}", heft.len());
    }
    let series = quotient.ideal.graded_series(&mut context.control)?;
    Ok(Value::simplest(series.coefficient(&Degree(degree), heft, &context.control)?))
}

fn series(context: &mut Context, quotient: Quotient) -> Result {
    let (heft, mut series) = (heft(&quotient)?, quotient.ideal.graded_series(&mut context.control)?);
    if let Some(order) = context.option::<i64>("Order")? {
        let (terms, ring) =
            (series.expansion(heft, i128::from(order) - 1, &context.control)?, degrees_ring(context, heft.len()));
        return Ok(ring.reduced_element(in_ring(&terms, &ring)?));
    }
    if context.option::<bool>("Reduce")? == Some(true) {
        series = series.reduced(heft, &context.control)?;
    }
    Ok(Series::new(context, series, heft)?.into())
}

fn multidegree(context: &mut Context, Quotient { ideal, .. }: Quotient) -> Result {
    ideal.check_homogeneous()?;
    let ring = degrees_ring(context, ideal.ring().grading_rank());
    let codimension =
        ideal.size(&mut context.control)?.map_or(0, |size| ideal.ring().variable_count() - size.dimension);
    Ok(ring.reduced_element(ideal.graded_series(&mut context.control)?.class(codimension, ring.polynomials())?))
}

fn polynomial(context: &mut Context, quotient: &Quotient) -> Result<HilbertPolynomial> {
    quotient.ideal.check_homogeneous()?;
    Ok(quotient.ideal.graded_series(&mut context.control)?.polynomial()?)
}

fn hilbert_polynomial(context: &mut Context, quotient: Quotient) -> Result {
    let polynomial = polynomial(context, &quotient)?;
    if context.option::<bool>("Projective")?.unwrap_or(true) {
        return Ok(polynomial.into());
    }
    let ring = lasting_ring(context, Ground::Rationals, "i", 1);
    Ok(ring.reduced_element(polynomial.in_ring(ring.polynomials())?))
}
