//! Operations on ideals. One in a quotient ring is worked on together with the ring's relations.

use super::bases::{STRATEGY, row};
use super::prelude::*;
use crate::control::Control;
use crate::lang::value::RingMap;
use crate::poly::{self, Polynomial};
use crate::{error, ideal};

pub static SECTION: Section = Section {
    title: "Operations on ideals",
    builtins: &[
        Builtin {
            name: "*",
            summary: "The product of two ideals, or of an ideal and an element.",
            forms: &[
                &form(|context: &mut Context, a: &Ideal, b: Generated| product(context, a, &b.0)),
                &form(|context: &mut Context, a: Generated, b: &Ideal| product(context, &a.0, b)),
            ],
            examples: &[example("R = QQ[x, y, z]; ideal(x, y) * ideal(z)", "ideal(x*z, y*z)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A power of an ideal.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal, exponent: usize| {
                let power = ideal.polynomials().power(exponent, &context.control)?;
                reduced(context, ideal.ring(), power.generators())
            })],
            examples: &[example("R = QQ[x, y]; (ideal(x, y))^2", "ideal(x^2, x*y, y^2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Whether two ideals have the same elements. `I == 0` and `I == 1` test for the zero and the unit ideal.",
            forms: &[
                &form(|context: &mut Context, a: &Ideal, b: &Ideal| {
                    let (a, b) = in_one_ring(context, a, b)?;
                    Ok(a.with_relations().equals(&b.with_relations(), &mut context.control)?)
                }),
                &form(is_trivial),
                &form(|context: &mut Context, n: i64, ideal: &Ideal| is_trivial(context, ideal, n)),
            ],
            examples: &[example("R = QQ[x, y]; ideal(x + y, x - y) == ideal(x, y)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isSubset",
            summary: "Whether the first ideal lies in the second.",
            forms: &[&form(is_subset)],
            examples: &[example("R = QQ[x, y]; isSubset(ideal(x*y), ideal x)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "member",
            summary: "Whether an element lies in an ideal.",
            forms: &[&form(|context: &mut Context, f: Generated, ideal: &Ideal| is_subset(context, &f.0, ideal))],
            examples: &[example("R = QQ[x, y]; isMember(x^2 - y^2, ideal(x + y))", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "intersect",
            summary: "The intersection of ideals, given one by one or in a list.",
            forms: &[&form(intersect), &form(Ideal::clone)],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y, z]; intersect(ideal x, ideal(y, z))", "ideal(x*z, x*y)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: ":",
            summary: "`I : J` is the ideal of the elements that multiply J, an ideal or an element, into I.",
            forms: &[&form(quotient)],
            examples: &[example("R = QQ[x, y]; ideal(x^2, x*y) : x", "ideal(y, x)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "quotient",
            summary: "`quotient(I, J)` is `I : J`.",
            forms: &[&form(quotient)],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y]; quotient(ideal(x^2, x*y), ideal(x, y))", "ideal(x)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "saturate",
            summary: "The elements that multiply some power of J into I. J is an ideal or an element, and by default the ideal of the variables.",
            forms: &[
                &form(|context: &mut Context, a: &Ideal, b: Generated| {
                    combine(context, a, &b.0, ideal::Ideal::saturate)
                }),
                &form(|context: &mut Context, a: &Ideal| {
                    let variables =
                        reduced(context, a.ring(), &a.ring().polynomials().variables()[..a.ring().own_count()])?;
                    combine(context, a, &variables, ideal::Ideal::saturate)
                }),
            ],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y, z]; saturate(ideal(x^2*y, x^3*z), x)", "ideal(z, y)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "eliminate",
            summary: "The ideal, in the same ring, of the elements of I that are free of a variable or of a list of variables.",
            forms: &[
                &form(|context: &mut Context, x: &Element, ideal: &Ideal| eliminate(context, vec![x], ideal)),
                &form(|context: &mut Context, ideal: &Ideal, x: &Element| eliminate(context, vec![x], ideal)),
                &form(eliminate),
                &form(|context: &mut Context, ideal: &Ideal, list: Vec<&Element>| eliminate(context, list, ideal)),
            ],
            examples: &[example("R = QQ[t, x, y]; eliminate(t, ideal(x - t^2, y - t^3))", "ideal(x^3 - y^2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "kernel",
            aliases: &["ker"],
            summary: "The kernel of a ring map: the equations of the closure of its image.",
            forms: &[&form(|context: &mut Context, map: &RingMap| {
                preimage(context, map, &Ideal::new(map.target().clone(), Vec::new()))
            })],
            options: &[STRATEGY],
            examples: &[example("S = QQ[t]; kernel map(S, QQ[x, y], {t^2, t^3})", "ideal(x^3 - y^2)")],
        },
        Builtin {
            name: "preimage",
            summary: "The ideal of the elements that a ring map sends into an ideal.",
            forms: &[&form(preimage)],
            examples: &[example(
                "S = QQ[t]; preimage(map(S, QQ[x, y], {t^2, t^3}), ideal(t - 2))",
                "ideal(y - 8, x - 4)",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "trim",
            summary: "The same ideal with fewer generators: minimal ones, if it is homogeneous.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| trimmed(context, ideal.ring(), ideal.polynomials()))],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y]; trim ideal(x^2, x + y, y^2)", "ideal(x + y, y^2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "mingens",
            summary: "The generators of `trim I`, as a matrix with one row.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| {
                row(ideal.ring(), trimmed(context, ideal.ring(), ideal.polynomials())?.generators().to_vec())
            })],
            options: &[STRATEGY],
            examples: &[example("R = QQ[x, y]; mingens ideal(x, x*y, y^2)", "| x  y^2 |")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// As a parameter: an ideal, or an element or number for the ideal that it generates.
struct Generated(Ideal);

impl Parameter for Generated {
    type Item<'a> = Generated;
    const NAME: &'static str = "Ideal";
    const BREADTH: u8 = 2;

    fn extract(value: &Value) -> Option<Generated> {
        value.downcast::<Ideal>().cloned().or_else(|| principal(value)).map(Generated)
    }

    /// Dispatch asks this at each product of polynomials, so it must copy nothing.
    fn accepts(value: &Value) -> bool {
        <&Ideal>::accepts(value) || Scalar::accepts(value)
    }
}

fn principal(scalar: &Value) -> Option<Ideal> {
    let ring = Ring::common([scalar]).ok()?;
    let number = || Some(ring.polynomials().constant(scalar.number()?));
    let generator = scalar.downcast::<Element>().map(|element| element.polynomial().clone()).or_else(number)?;
    Some(Ideal::new(ring, vec![generator]))
}

/// The same ideal in a ring that extends its own.
fn extended(context: &mut Context, ideal: &Ideal, ring: &Ring) -> Result<Ideal> {
    if ideal.ring() == ring {
        return Ok(ideal.clone());
    }
    Ok(Ideal::new(ring.clone(), ring.promote_all(&ideal.elements(), &mut context.control)?))
}

fn in_one_ring(context: &mut Context, a: &Ideal, b: &Ideal) -> Result<(Ideal, Ideal)> {
    let ring = a.ring().join(b.ring())?;
    Ok((extended(context, a, &ring)?, extended(context, b, &ring)?))
}

fn reduced(context: &mut Context, ring: &Ring, generators: &[Polynomial]) -> Result<Ideal> {
    let generators = generators.iter().map(|f| ring.reduce(f.clone(), &mut context.control));
    Ok(Ideal::new(ring.clone(), generators.collect::<Result<_>>()?))
}

fn trimmed(context: &mut Context, ring: &Ring, ideal: &ideal::Ideal) -> Result<Ideal> {
    if ring.relations().is_none() {
        return Ok(Ideal::of_polynomials(ring.clone(), ideal.trim(&mut context.control)?));
    }
    let generators = ideal.trimmed_generators(&ring.defining_ideal(), &mut context.control)?;
    reduced(context, ring, &generators)
}

/// The result of an operation as Macaulay2 presents it: by minimal generators where there are such, and otherwise
/// by its Groebner basis.
pub fn presented(context: &mut Context, ring: &Ring, result: ideal::Ideal) -> Result<Ideal> {
    if ring.relations().is_some() || result.generators().len() > 2 && result.check_homogeneous().is_ok() {
        return trimmed(context, ring, &result);
    }
    Ok(Ideal::of_polynomials(ring.clone(), result))
}

type Operation = fn(&ideal::Ideal, &ideal::Ideal, &mut Control) -> error::Result<ideal::Ideal>;

/// An operation that needs the relations in its first operand only.
fn combine(context: &mut Context, a: &Ideal, b: &Ideal, operation: Operation) -> Result<Ideal> {
    let (a, b) = in_one_ring(context, a, b)?;
    let result = operation(&a.with_relations(), b.polynomials(), &mut context.control)?;
    presented(context, a.ring(), result)
}

fn quotient(context: &mut Context, a: &Ideal, b: Generated) -> Result<Ideal> {
    combine(context, a, &b.0, ideal::Ideal::quotient)
}

fn product(context: &mut Context, a: &Ideal, b: &Ideal) -> Result<Ideal> {
    let (a, b) = in_one_ring(context, a, b)?;
    let product = a.polynomials().product(b.polynomials(), &context.control)?;
    reduced(context, a.ring(), product.generators())
}

fn is_trivial(context: &mut Context, ideal: &Ideal, n: i64) -> Result<bool> {
    match n {
        0 => Ok(ideal.generators().iter().all(Polynomial::is_zero)),
        1 => Ok(ideal.with_relations().is_unit(&mut context.control)?),
        _ => bail!("an ideal can be compared with 0 and 1, but not with {n}"),
    }
}

fn is_subset(context: &mut Context, a: &Ideal, b: &Ideal) -> Result<bool> {
    let (a, b) = in_one_ring(context, a, b)?;
    Ok(b.with_relations().contains(a.polynomials(), &mut context.control)?)
}

/// As a parameter: a list or a sequence of one or more ideals.
struct Ideals<'a>(Vec<&'a Ideal>);

impl Parameter for Ideals<'_> {
    type Item<'a> = Ideals<'a>;
    const NAME: &'static str = "BasicList";
    const BREADTH: u8 = 1;

    fn extract(value: &Value) -> Option<Ideals<'_>> {
        Vec::<&Ideal>::extract(value).filter(|ideals| !ideals.is_empty()).map(Ideals)
    }
}

fn intersect(context: &mut Context, Ideals(ideals): Ideals) -> Result<Ideal> {
    let ring = ideals.iter().try_fold(ideals[0].ring().clone(), |ring, ideal| ring.join(ideal.ring()))?;
    let whole = ideals.iter().map(|ideal| Ok(extended(context, ideal, &ring)?.with_relations()));
    let result =
        ideal::Ideal::intersection(ring.polynomials(), &whole.collect::<Result<Vec<_>>>()?, &mut context.control)?;
    presented(context, &ring, result)
}

fn eliminate(context: &mut Context, variables: Vec<&Element>, ideal: &Ideal) -> Result<Ideal> {
    let ring = ideal.ring();
    if ring.relations().is_some() {
        return Err(Unwind::error("`eliminate` needs an ideal of a polynomial ring, not of a quotient ring")
            .hint("take the kernel of a map into the quotient instead"));
    }
    let index = |x: &&Element| {
        let index = x.polynomial().as_variable().filter(|_| x.ring() == ring);
        index.ok_or_else(|| {
            Unwind::error(format!("`{}` is not a variable of {ring}, the ring of the ideal", x.polynomial()))
        })
    };
    let variables: Vec<usize> = variables.iter().map(index).collect::<Result<_>>()?;
    Ok(Ideal::of_polynomials(ring.clone(), ideal.polynomials().eliminate(&variables, &mut context.control)?))
}

fn preimage(context: &mut Context, map: &RingMap, ideal: &Ideal) -> Result<Ideal> {
    let (source, target) = (map.source(), map.target());
    let ideal = extended(context, ideal, target)?.with_relations();
    let images = poly::RingMap::new(target.polynomials().clone(), map.images().to_vec());
    let result = ideal.preimage(source.polynomials(), &images, &mut context.control)?;
    if source.relations().is_some() && !result.contains(&source.defining_ideal(), &mut context.control)? {
        bail!("this map is not well defined: it does not send the relations of {source} to zero");
    }
    presented(context, source, result)
}
