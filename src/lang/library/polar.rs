//! Polar classes, Chern numbers, Riemann-Roch, duals, and the degrees of optimisation problems.

use super::ambient::Place;
use super::characteristic_classes::{Invariant, compute, takes_chern};
use super::classes::{CONFIRM, SOLVER, Scheme, VERBOSE, chow_ring, control, solver};
use super::prelude::*;
use crate::arith::Rational;
use crate::classes::Space;
use crate::classes::polar::{DivisorClass, Dual, Entry, Metric, Options, Polar, Product, Strategy};
use crate::control::Control;
use crate::lang::value::class::HASH_TABLE;
use crate::poly::Polynomial;
use crate::{error, ideal};

pub static SECTION: Section = Section {
    title: "Polar calculus",
    builtins: &[
        Builtin {
            name: "polarDegrees",
            summary: "The degrees `{deg P_0, ..., deg P_m}` of the polar classes of a projective variety of dimension m, singular or not.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| -> Result {
                Ok(Value::list(run(context, &scheme.0, Polar::degrees)?.into_iter().map(Value::simplest)))
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; polarDegrees ideal(y^2*z - x^3 - x^2*z)", "{3, 4}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "polarLocus",
            summary: "The ideal of a general j-th polar locus.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal, j: usize| {
                ideal_of(context, ideal, |polar, control| polar.locus(j, control))
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; degree polarLocus(ideal(x^3 + y^3 + z^3), 1)", "6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "polarProduct",
            summary: "`polarProduct(I, {j, ...}, {(J, k), ...})` is the degree of the product of the polar classes P_j of a smooth variety and P_k of smooth divisors V(J) in it.",
            forms: &[
                &form(|context: &mut Context, scheme: Scheme, own: Vec<usize>| {
                    product(context, scheme, own, List(&[]))
                }),
                &form(product),
            ],
            options: OPTIONS,
            examples: &[
                example("R = QQ[x, y, z, w]; polarProduct(ideal(x^3 + y^3 + z^3 + w^3), {1, 1})", "12"),
                example("R = QQ[x, y, z, w]; polarProduct(ideal(x*w - y*z), {1}, {(ideal(x, y), 0)})", "1"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "polarProducts",
            summary: "The degrees of all products of the polar classes of a smooth variety and of smooth divisors, as a table with keys such as `\"P_1^2*P_0(D_1)\"`.",
            forms: &[
                &form(|context: &mut Context, scheme: Scheme| table(context, scheme, Vec::new(), Polar::products)),
                &form(|context: &mut Context, scheme: Scheme, divisors: Vec<Scheme>| {
                    table(context, scheme, divisors, Polar::products)
                }),
            ],
            options: OPTIONS,
            examples: &[example(
                "R = QQ[x, y, z, w]; (polarProducts(ideal(x*w - y*z), {ideal(x, y)}))#\"P_1*P_0(D_1)\"",
                "1",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "chernNumbers",
            summary: "The degrees of all monomials in the Chern classes of a smooth variety, in smooth divisors and in their Chern classes, as a table with keys such as `\"c_1*D_1^2\"`.",
            forms: &[
                &form(|context: &mut Context, scheme: Scheme| table(context, scheme, Vec::new(), Polar::chern_numbers)),
                &form(|context: &mut Context, scheme: Scheme, divisors: Vec<Scheme>| {
                    table(context, scheme, divisors, Polar::chern_numbers)
                }),
            ],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z, w]; (chernNumbers ideal(x^4 + y^4 + z^4 + w^4))#\"c_2\"", "24")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Chern",
            summary: "The Chern class of the tangent bundle of a smooth variety, in the Chow ring of its ambient space.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| match takes_chern(context, &scheme.0)? {
                true => compute(context, Invariant::Chern, Place::default(), &scheme.0),
                false => class(context, scheme, Polar::chern),
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z, w]; Chern ideal(x*w - y*z)", "4*h^3 + 4*h^2 + 2*h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "chernMather",
            summary: "The Chern-Mather class of a projective variety, singular or not, in the Chow ring of its ambient space.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| class(context, scheme, Polar::chern_mather))],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; chernMather ideal(y^2*z - x^3)", "3*h^2 + 3*h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "riemannRoch",
            summary: "The Euler characteristic of the line bundle `a_1*D_1 + ... + a_s*D_s`, for smooth divisors in a smooth variety, as a polynomial over QQ.",
            forms: &[&form(riemann_roch)],
            options: OPTIONS,
            examples: &[example(
                "R = QQ[x, y, z, w]; riemannRoch(ideal(x*w - y*z), {ideal(x, y), ideal(x, z)})",
                "a_1*a_2 + a_1 + a_2 + 1",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dualDimension",
            summary: "The dimension of the dual of a projective variety.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                run(context, &scheme.0, Polar::dual).map(|Dual { dimension, .. }| Value::from(dimension))
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z, w]; dualDimension ideal(x*z - y^2)", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dualDegree",
            summary: "The degree of the dual of a projective variety.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                run(context, &scheme.0, Polar::dual).map(|Dual { degree, .. }| Value::simplest(degree))
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; dualDegree ideal(x^4 + y^4 + z^4)", "12")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dualVariety",
            summary: "The ideal of the union of the duals of the components of a projective variety, in the same ring.",
            forms: &[&form(|context: &mut Context, ideal: &Ideal| ideal_of(context, ideal, Polar::dual_variety))],
            options: &[VERBOSE],
            examples: &[example("R = QQ[x, y, z]; dualVariety ideal(x*z - y^2) == ideal(y^2 - 4*x*z)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "edDegree",
            summary: "The Euclidean distance degree: the number of critical points of the distance from a general point to an affine variety, or to the cone over a projective one.",
            forms: &[
                &form(|context: &mut Context, ideal: &Ideal| {
                    distance_degree(context, ideal.ring(), &ideal.with_relations())
                }),
                &form(|context: &mut Context, variety: &Variety| {
                    distance_degree(context, &variety.ring, &variety.ideal())
                }),
            ],
            options: &[METRIC, SOLVER, CONFIRM, VERBOSE],
            examples: &[
                example("R = QQ[x, y]; edDegree ideal(y - x^2)", "3"),
                example("R = QQ[x, y]; edDegree(ideal(x^2 + y^2 - 1), Metric => Unit)", "2"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "mlDegree",
            summary: "The maximum likelihood degree of a model in projective space: the number of critical points of the likelihood of general data.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                run(context, &scheme.0, Polar::likelihood_degree).map(Value::simplest)
            })],
            options: &[SOLVER, CONFIRM, VERBOSE],
            examples: &[example("R = QQ[p, q, r]; mlDegree ideal(q^2 - 4*p*r)", "1")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

const METRIC: Setting = Setting {
    name: "Metric",
    summary: "`General`, the default, for a general quadratic form, or `Unit` for the sum of squares.",
};

const OPTIONS: &[Setting] = &[
    Setting {
        name: "Strategy",
        summary: "`Automatic`, the default, or `Minors` for the procedures of Di Rocco, Eklund and Peterson, which need a smooth variety.",
    },
    Setting {
        name: "Check",
        summary: "`false` takes it on trust that what must be smooth is, and that the divisors meet properly.",
    },
    SOLVER,
    CONFIRM,
    VERBOSE,
];

fn run<T>(
    context: &mut Context,
    ideal: &ideal::Ideal,
    compute: impl FnOnce(&Polar, &mut Control) -> error::Result<T>,
) -> Result<T> {
    let strategies = [("Automatic", Strategy::Automatic), ("Minors", Strategy::Minors)];
    let options = Options {
        strategy: context.choice("Strategy", &strategies)?.unwrap_or_default(),
        solver: solver(context)?,
        check: context.option::<bool>("Check")?.unwrap_or(true),
    };
    Ok(compute(&Polar::new(ideal, options)?, &mut control(context)?)?)
}

fn class(
    context: &mut Context,
    scheme: Scheme,
    compute: fn(&Polar, &mut Control) -> error::Result<Polynomial>,
) -> Result {
    let (class, space) = (run(context, &scheme.0, compute)?, Space::of(scheme.0.ring())?);
    Ok(chow_ring(context, &space)?.reduced_element(class))
}

/// For an ideal of a quotient ring, the result lies in the polynomial ring: a dual is not part of the quotient.
fn ideal_of(
    context: &mut Context,
    ideal: &Ideal,
    compute: impl FnOnce(&Polar, &mut Control) -> error::Result<ideal::Ideal>,
) -> Result {
    let result = run(context, &ideal.with_relations(), compute)?;
    let mut ring = ideal.ring();
    while let Some(ambient) = ring.ambient() {
        ring = ambient;
    }
    Ok(Ideal::new(ring.clone(), result.generators().to_vec()).into())
}

fn ideals_of_divisors(scheme: &Scheme, divisors: Vec<Scheme>) -> Result<Vec<ideal::Ideal>> {
    if let Some(index) = divisors.iter().position(|divisor| divisor.0.ring() != scheme.0.ring()) {
        bail!("divisor {} and the variety belong to different rings", index + 1);
    }
    Ok(divisors.into_iter().map(|divisor| divisor.0).collect())
}

fn product(context: &mut Context, scheme: Scheme, mut own: Vec<usize>, others: List) -> Result {
    own.sort_unstable();
    let (mut divisors, mut product) = (Vec::new(), Product { own, others: Vec::new() });
    for (divisor, pair) in others.0.iter().enumerate() {
        let Some([ideal, index]) = pair.items() else {
            return Err(pair.unwanted("a pair (J, k) of a divisor and the index of a polar class"));
        };
        divisors.push(ideal.get::<Scheme>()?);
        product.others.push(DivisorClass { divisor, index: index.get::<usize>()? });
    }
    let divisors = ideals_of_divisors(&scheme, divisors)?;
    run(context, &scheme.0, |polar, control| polar.product(&divisors, product, control)).map(Value::simplest)
}

type Tabulation = fn(&Polar, &[ideal::Ideal], &mut Control) -> error::Result<Vec<Entry>>;

fn table(context: &mut Context, scheme: Scheme, divisors: Vec<Scheme>, compute: Tabulation) -> Result {
    let divisors = ideals_of_divisors(&scheme, divisors)?;
    let entries = run(context, &scheme.0, |polar, control| compute(polar, &divisors, control))?;
    let entries = entries.into_iter().map(|Entry { label, degree }| (label.into(), Value::simplest(degree)));
    Ok(Table::new(Type::from(&HASH_TABLE), entries.collect()).into())
}

/// The ring is the same at each call with as many divisors, so that the polynomials compare.
fn riemann_roch(context: &mut Context, scheme: Scheme, divisors: Vec<Scheme>) -> Result {
    let divisors = ideals_of_divisors(&scheme, divisors)?;
    let polynomial = run(context, &scheme.0, |polar, control| polar.riemann_roch(&divisors, control))?;
    if divisors.is_empty() {
        return Ok(Value::simplest(polynomial.as_constant().unwrap_or(Rational::ZERO)));
    }
    let a = context.symbol("a");
    let symbols = (1..=divisors.len()).map(|index| a.subscript(&index.into())).collect();
    let key = format!("Riemann-Roch {}", divisors.len());
    let ring = context.lasting_ring(key, || Ring::new(polynomial.ring().clone(), symbols));
    ring.offer_generators(context)?;
    Ok(ring.reduced_element(polynomial))
}

fn distance_degree(context: &mut Context, ring: &Ring, ideal: &ideal::Ideal) -> Result {
    ring.refuse_extension_field(&mut context.control)?;
    let metrics = [("General", Metric::General), ("Generic", Metric::General), ("Unit", Metric::Unit)];
    let metric = context.choice("Metric", &metrics)?.unwrap_or_default();
    run(context, ideal, |polar, control| polar.distance_degree(metric, control)).map(Value::simplest)
}
