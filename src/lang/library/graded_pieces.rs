//! The graded pieces of rings and ideals: their bases, and random elements of them.

use rand::Rng;

use super::coefficients::{VARIABLES, chosen_variables};
use super::prelude::*;
use super::rings::{degree, degree_in};
use super::terms::own_variables;
use crate::arith::{Domain, Ground, Rational};
use crate::lang::value::{Infinity, Module};
use crate::poly::monomial::{divides, total_degree};
use crate::poly::{Degree, Polynomial, Sum};

pub static SECTION: Section = Section {
    title: "Graded pieces",
    builtins: &[
        Builtin {
            name: "basis",
            summary: "The monomials of a ring that form a basis, as a row: in one degree, between two degrees, or in all. For an ideal, the forms of one degree that are a basis.",
            forms: &[
                &form(|context: &mut Context, ring: Ring| basis(context, &ring, &Degrees::default())),
                &form(|context: &mut Context, degree: &Value, ring: Ring| {
                    basis(context, &ring, &Degrees::new(&ring, degree, degree)?)
                }),
                &form(|context: &mut Context, low: &Value, high: &Value, ring: Ring| {
                    basis(context, &ring, &Degrees::new(&ring, low, high)?)
                }),
                &form(basis_of_ideal),
            ],
            options: &[VARIABLES],
            examples: &[
                example("R = QQ[x, y]; basis(2, R)", "| x^2  x*y  y^2 |"),
                example("basis(QQ[x, y]/(x^2, y^2))", "| 1  x  x*y  y |"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "super",
            summary: "A matrix as a map to a free module, which it is already. Macaulay2 needs this after `basis(d, I)`.",
            forms: &[&form(Matrix::clone)],
            examples: &[example("R = QQ[x, y]; super basis(2, ideal x)", "| x^2  x*y |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "random",
            summary: "A random form of a given degree in a ring or an ideal, a random homogeneous matrix `random(F, G)` from G to F, a random coefficient, or a random integer: below n, or between two bounds inclusive.",
            forms: &[
                &form(|context: &mut Context, degree: &Value, ring: Ring| {
                    let form = random_form(context, &ring, &degree_in(&ring, degree)?)?;
                    Ok(ring.reduced_element(form))
                }),
                &form(random_in_ideal),
                &form(random_matrix),
                &form(|context: &mut Context, ring: Ring| {
                    let coefficient = random_coefficient(context, ring.ground())?;
                    ring.element(ring.polynomials().constant(coefficient), &mut context.control)
                }),
                &form(|context: &mut Context, bound: i64| random_integer(context, 0, bound.saturating_sub(1))),
                &form(random_integer),
            ],
            options: &[Setting {
                name: "Height",
                summary: "Over ZZ and QQ, coefficients are integers from 0 to below this. By default they are from -1000 to 1000, and not 0.",
            }],
            examples: &[
                example("R = ZZ/32749[x, y]; ring random(2, R)", "R"),
                example("R = QQ[x, y]; degree (random(R^2, R^{-3}))_(1, 0)", "{3}"),
                example("random(3, 3)", "3"),
            ],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// The most exponents that the search for a basis may look at.
const MAX_SEARCH: usize = 1 << 28;

/// Bounds on the first entries of a degree. An empty one does not bind.
#[derive(Default)]
struct Degrees {
    low: Vec<i64>,
    high: Vec<i64>,
}

impl Degrees {
    fn new(ring: &Ring, low: &Value, high: &Value) -> Result<Degrees> {
        let read = |bound: &Value| match bound.downcast::<Infinity>() {
            Some(_) => Ok(Vec::new()),
            None => degree(bound).map(|degree| degree.0),
        };
        let (degrees, length) = (Degrees { low: read(low)?, high: read(high)? }, ring.polynomials().degree_length());
        if degrees.low.len().max(degrees.high.len()) > length {
            bail!("a degree in {ring} has length {length}");
        }
        Ok(degrees)
    }

    fn is_past(&self, degree: &Degree) -> bool {
        degree.0.iter().zip(&self.high).any(|(entry, high)| entry > high)
    }

    fn contains(&self, degree: &Degree) -> bool {
        !self.is_past(degree) && degree.0.iter().zip(&self.low).all(|(entry, low)| entry >= low)
    }
}

fn basis(context: &mut Context, ring: &Ring, degrees: &Degrees) -> Result<Matrix> {
    let monomials = standard_monomials(context, ring, degrees)?;
    Matrix::build(ring, 1, monomials.len(), |_, j| {
        ring.reduce(ring.polynomials().term(Rational::ONE, monomials[j].clone()), &mut context.control)
    })
}

/// Walks the tree in which a monomial's children are its products with its last variable and the later ones.
fn standard_monomials(context: &mut Context, ring: &Ring, degrees: &Degrees) -> Result<Vec<Vec<u32>>> {
    let (polynomials, relations) = (ring.polynomials(), ring.defining_ideal());
    let relations = if ring.relations().is_some() { relations.basis(&mut context.control)? } else { &[] };
    let is_standard = |monomial: &[u32]| !relations.iter().any(|f| divides(f.term(0).monomial, monomial));
    let is_whole = degrees.high.len() == polynomials.degree_length();
    let is_chosen = chosen_variables(context, ring)?
        .unwrap_or_else(|| if is_whole { vec![true; ring.symbols().len()] } else { own_variables(ring) });
    let bounded = |variable: usize| &polynomials.degrees()[variable].0[..degrees.high.len()];
    // A partial degree asks for a basis over the variables that it does not see.
    let is_seen =
        |variable: usize| is_whole || degrees.high.is_empty() || bounded(variable).iter().any(|&entry| entry != 0);
    let variables: Vec<usize> =
        (0..is_chosen.len()).filter(|&variable| is_chosen[variable] && is_seen(variable)).collect();
    let only_grows = variables.iter().all(|&variable| bounded(variable).iter().all(|&entry| entry >= 0));
    let ends = |&variable: &usize| {
        only_grows && bounded(variable).iter().any(|&entry| entry > 0)
            || relations.iter().map(|f| f.term(0).monomial).any(|leading| leading[variable] == total_degree(leading))
    };
    if !variables.iter().all(ends) {
        if !is_whole || degrees.low != degrees.high {
            bail!("this basis would be infinite");
        }
        let mut monomials = polynomials.monomials_of_degree(&Degree(degrees.high.clone()))?;
        monomials.retain(|monomial| {
            is_standard(monomial) && monomial.iter().zip(&is_chosen).all(|(&e, &is_chosen)| is_chosen || e == 0)
        });
        return Ok(monomials);
    }
    let (mut found, mut pending) = (Vec::new(), vec![(vec![0; is_chosen.len()], 0)]);
    for _ in 0..MAX_SEARCH / (is_chosen.len() + 16) {
        context.poll()?;
        let Some((monomial, first)) = pending.pop() else { return Ok(found) };
        let degree = polynomials.degree_of(&monomial);
        if only_grows && degrees.is_past(&degree) || !is_standard(&monomial) {
            continue;
        }
        for (place, &variable) in variables.iter().enumerate().skip(first).rev() {
            let mut child = monomial.clone();
            child[variable] += 1;
            if !only_grows || !degrees.is_past(&(&degree + &polynomials.degrees()[variable])) {
                pending.push((child, place));
            }
        }
        if degrees.contains(&degree) {
            Matrix::check_size(1, found.len() + 1)?;
            found.push(monomial);
        }
    }
    bail!("this basis is too large: the search is limited to {} monomials", MAX_SEARCH / (is_chosen.len() + 16))
}

/// Each monomial of the degree that is not in normal form modulo the ideal, less its normal form.
fn basis_of_ideal(context: &mut Context, degree: &Value, ideal: &Ideal) -> Result<Matrix> {
    let (ring, whole) = (ideal.ring(), ideal.with_relations());
    whole.check_homogeneous()?;
    degree_in(ring, degree)?;
    let monomials = basis(context, ring, &Degrees::new(ring, degree, degree)?)?;
    let remainders = whole.normal_forms(monomials.only_row()?, &mut context.control)?;
    let forms = monomials.only_row()?.iter().zip(&remainders).map(|(monomial, remainder)| monomial - remainder);
    let forms = forms.filter(|form| !form.is_zero()).map(|form| ring.reduce(form, &mut context.control));
    Matrix::row(ring, &forms.collect::<Result<Vec<Polynomial>>>()?)
}

fn random_coefficient(context: &mut Context, ground: Ground) -> Result<Rational> {
    match context.option::<i64>("Height")? {
        Some(height) if ground.characteristic() == 0 => {
            Ok(random_integer(context, 0, height.saturating_sub(1))?.into())
        }
        _ => Ok(ground.random(context.control.random())),
    }
}

fn random_form(context: &mut Context, ring: &Ring, degree: &Degree) -> Result<Polynomial> {
    let mut form = Sum::new(ring.polynomials());
    for monomial in ring.polynomials().monomials_of_degree(degree)? {
        context.poll()?;
        form.add_term(random_coefficient(context, ring.ground())?, &monomial);
    }
    ring.reduce(form.finish_with(&context.control)?, &mut context.control)
}

fn random_in_ideal(context: &mut Context, degree: &Value, ideal: &Ideal) -> Result {
    let (ring, degree) = (ideal.ring(), degree_in(ideal.ring(), degree)?);
    ideal.polynomials().check_homogeneous()?;
    let mut sum = Sum::new(ring.polynomials());
    for (generator, own) in ideal.generators().iter().filter_map(|f| Some((f, f.degree()?))) {
        sum.add_product_with(generator, &random_form(context, ring, &(&degree - &own))?, &context.control)?;
    }
    ring.element(sum.finish_with(&context.control)?, &mut context.control)
}

fn random_matrix(context: &mut Context, target: &Module, source: &Module) -> Result<Matrix> {
    let ring = target.ring();
    if source.ring() != ring {
        bail!("these modules are over different rings, {ring} and {}", source.ring());
    }
    let entry = |i: usize, j: usize| random_form(context, ring, &(&source.degrees()[j] - &target.degrees()[i]));
    Ok(Matrix::build(ring, target.rank(), source.rank(), entry)?
        .with_target(target.clone())
        .with_source(source.clone()))
}

fn random_integer(context: &mut Context, low: i64, high: i64) -> Result<i64> {
    if low > high {
        bail!("there is no integer from {low} to {high} to choose");
    }
    Ok(context.control.random().random_range(low..=high))
}
