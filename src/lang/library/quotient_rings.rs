//! Quotient rings, prime fields among them. No Groebner basis is computed until an element needs one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::prelude::*;
use super::ring_maps::identity;
use crate::arith::Ground;
use crate::control::Control;
use crate::ideal::{self, QuotientRing};
use crate::lang::value::RingMap;
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Quotient rings",
    builtins: &[
        Builtin {
            name: "/",
            summary: "`R/I` is a new ring, the quotient of R by an ideal, or by one or several elements. `ZZ/p` is the field with p elements, for a prime below 2^31.",
            forms: &[
                &form(by_ideal),
                &form(|context: &mut Context, ring: Ring, relation: Scalar| {
                    by_elements(context, ring, std::slice::from_ref(relation.0))
                }),
                &form(by_elements),
            ],
            examples: &[
                example("R = ZZ/7[x, y]; S = R/ideal(x^2 - y); x^3", "x*y"),
                example("A = ZZ[h]/(h^3); (1 + h)^4", "6*h^2 + 4*h + 1"),
                example("5_(ZZ/7) * 3", "1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "GF",
            summary: "The finite field with a prime number of elements.",
            forms: &[
                &form(galois_field),
                &form(|p: BigInt, degree: usize| if degree == 1 { galois_field(p) } else { Err(only_prime_fields()) }),
            ],
            examples: &[example("GF 7", "ZZ/7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ambient",
            summary: "The ring that a ring is a quotient of. Any other ring is its own.",
            forms: &[&form(|ring: Ring| {
                if ring.is_ground() && ring.ground() != Ground::Rationals {
                    Ring::of_ground(Ground::Integers)
                } else {
                    ring.ambient().unwrap_or(&ring).clone()
                }
            })],
            examples: &[example("R = QQ[x]; ambient(R/x^2)", "R")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ideal",
            summary: "The relations of a quotient ring, in the ring that it is a quotient of.",
            forms: &[&form(relations)],
            examples: &[example("ideal(QQ[x]/x^2)", "ideal(x^2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "presentation",
            summary: "The relations of a quotient ring, as a row over the polynomial ring.",
            forms: &[&form(|ring: Ring| Matrix::row(&free(&ring), ring.defining_ideal().generators()))],
            examples: &[example("presentation(QQ[x]/x^2)", "| x^2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "flattenRing",
            summary: "A ring as a quotient of one polynomial ring over ZZ, QQ or ZZ/p, and the map to that.",
            forms: &[&form(flatten)],
            examples: &[example("first flattenRing(QQ[a][x])", "QQ[x, a]")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// The quotient by more relations, which are polynomials of the ring.
pub fn quotient(ring: &Ring, relations: Vec<Polynomial>, control: &mut Control) -> Result<Ring> {
    let relations = ring.defining_ideal().sum(&ideal::Ideal::new(ring.polynomials(), relations));
    Ok(ring.quotient(QuotientRing::new(relations, control)?))
}

fn by_ideal(context: &mut Context, ring: Ring, ideal: &Ideal) -> Result<Ring> {
    if !ring.extends(ideal.ring()) {
        bail!("the ideal belongs to {}, not to {ring}", ideal.ring());
    }
    if *ideal.ring() != ring || ring.is_ground() || ideal.generators().iter().all(Polynomial::is_zero) {
        return by_elements(context, ring, &ideal.elements());
    }
    // The ring shares whatever basis the ideal has or will have.
    Ok(ring.quotient(QuotientRing::new(ideal.with_relations(), &mut context.control)?))
}

fn by_elements(context: &mut Context, ring: Ring, relations: &[Value]) -> Result<Ring> {
    let relations = ring.promote_all(splice(relations), &mut context.control)?;
    if relations.iter().all(Polynomial::is_zero) {
        return Ok(ring);
    }
    if ring.is_ground() && ring.ground() == Ground::Integers {
        let modulus =
            relations.iter().filter_map(Polynomial::as_constant).fold(BigInt::zero(), |n, m| n.gcd(&m.numerator()));
        return Ok(Ring::of_ground(Ground::modular(&modulus)?));
    }
    quotient(&ring, relations, &mut context.control)
}

fn galois_field(order: BigInt) -> Result<Ring> {
    Ground::modular(&order).map(Ring::of_ground).map_err(|_| only_prime_fields())
}

fn only_prime_fields() -> Unwind {
    Unwind::error("the finite fields of chq are limited to ZZ/p, for a prime p below 2^31")
}

/// The polynomial ring at the top of a chain of quotients.
fn free(ring: &Ring) -> Ring {
    std::iter::successors(Some(ring), |ring| ring.ambient()).last().unwrap_or(ring).clone()
}

fn relations(context: &mut Context, ring: Ring) -> Result<Ideal> {
    if let (true, Ground::Modular(p)) = (ring.is_ground(), ring.ground()) {
        let integers = Ring::of_ground(Ground::Integers);
        return Ok(Ideal::new(integers.clone(), integers.promote_all([&p.into()], &mut context.control)?));
    }
    let (ambient, all) = (ring.ambient().unwrap_or(&ring), ring.defining_ideal());
    let own = all.generators().iter().skip(ambient.defining_ideal().generators().len());
    Ok(Ideal::new(
        ambient.clone(),
        own.map(|f| ambient.reduce(f.clone(), &mut context.control)).collect::<Result<_>>()?,
    ))
}

fn flatten(context: &mut Context, ring: Ring) -> Result {
    if ring.coefficient_ring().is_ground() && ring.ambient().is_none_or(|ambient| ambient.ambient().is_none()) {
        return Ok(Value::sequence([Value::from(ring.clone()), identity(&ring, &mut context.control)?.into()]));
    }
    let mut flat = Ring::new(ring.polynomials().with_parameters(0), ring.symbols().to_vec());
    if let Some(relations) = ring.relations() {
        let relations = relations.generators().iter().map(|f| f.rename(flat.polynomials(), Some)).collect();
        flat = quotient(&flat, relations, &mut context.control)?;
    }
    let map = RingMap::by_names(&flat, &ring, &mut context.control)?;
    Ok(Value::sequence([Value::from(flat), map.into()]))
}
