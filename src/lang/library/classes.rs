//! Characteristic classes of projective schemes.

use std::any::Any;

use super::ambient::Place;
use super::characteristic_classes::{Invariant, compute};
use super::prelude::*;
use crate::arith::{Ground, Rational};
use crate::classes::{Classes, Space, Strategy};
use crate::control::Control;
use crate::count::Solver;
use crate::lang::value::ring::Relations;
use crate::poly::{self, Polynomial};
use crate::{error, ideal};

pub static SECTION: Section = Section {
    title: "Characteristic classes",
    builtins: &[
        Builtin {
            name: "segre",
            aliases: &["Segre"],
            summary: "The Segre class of the scheme of a homogeneous ideal, in the Chow ring of its ambient space.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                compute(context, Invariant::Segre, Place::default(), &scheme.0)
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z, w]; segre ideal(x^3, y^2)", "-30*h^3 + 6*h^2")],
        },
        Builtin {
            name: "csm",
            aliases: &["CSM"],
            summary: "The Chern-Schwartz-MacPherson class of the set of a homogeneous ideal, in the Chow ring of its ambient space.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                compute(context, Invariant::Csm, Place::default(), &scheme.0)
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; csm ideal(x*y*z)", "3*h^2 + 3*h")],
        },
        Builtin {
            name: "Euler",
            summary: "The topological Euler characteristic of a projective set, singular or not, from its ideal or from its CSM class.",
            forms: &[
                &form(|context: &mut Context, scheme: Scheme| {
                    compute(context, Invariant::Euler, Place::default(), &scheme.0)
                }),
                &form(super::toric_classes::integral),
            ],
            options: OPTIONS,
            examples: &[
                example("R = QQ[x, y, z]; Euler ideal(y^2*z - x^3)", "2"),
                example("R = QQ[x, y, z]; Euler csm ideal(x*y*z)", "3"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "projectiveDegrees",
            aliases: &["ProjectiveDegrees"],
            summary: "The projective degrees `{g_0, ..., g_n}` of the rational map that an ideal gives in the largest degree of a generator.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                integers(context, &scheme.0, Classes::projective_degrees)
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; projectiveDegrees ideal(x*y, x*z, y*z)", "{1, 2, 1}")],
        },
        Builtin {
            name: "sectionalEuler",
            summary: "The Euler characteristics of a projective set and of its sections by one, two, ... general hyperplanes.",
            forms: &[&form(|context: &mut Context, scheme: Scheme| {
                integers(context, &scheme.0, Classes::sectional_euler)
            })],
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z, w]; sectionalEuler ideal(x^3 + y^3 + z^3 + w^3)", "{9, 0, 3}")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

pub const VERBOSE: Setting =
    Setting { name: "Verbose", summary: "`true` shows the method and the intermediate numbers on standard error." };

pub const CONFIRM: Setting =
    Setting { name: "Confirm", summary: "So many more independent draws must agree on each count; by default 0." };

const MAX_CONFIRMATIONS: usize = 1000;

pub const SOLVER: Setting = Setting {
    name: "Solver",
    summary: "`Symbolic`, the default, counts solutions by Groebner bases; `Numeric`, over QQ, by path tracking.",
};

pub const OPTIONS: &[Setting] = &[
    Setting {
        name: "Strategy",
        summary: "`Automatic`, the default, or a published algorithm: Helmer's `InclusionExclusion`, Eklund, Jost and Peterson's `Residual`, Aluffi's `Blowup`, or Marco-Buzunariz's `Projection`.",
    },
    Setting {
        name: "Algorithm",
        summary: "`ProjectiveDegree`, Helmer's name for his method, is accepted. `ResidualSymbolic` is `Strategy => Residual`.",
    },
    Setting { name: "Alg", summary: "Helmer's `InEx` and `Composite` are accepted, and give the same class." },
    Setting {
        name: "Method",
        summary: "Helmer's `Num` selects the numeric solver. `VspaceDim`, `Sat`, `InclusionExclusion` and `DirectCompleteInt` are accepted, and give the same class.",
    },
    Setting {
        name: "CompMethod",
        summary: "`bertini` selects the numeric solver. `ProjectiveDegree` and `PnResidual` are accepted, and give the same class.",
    },
    Setting { name: "InputIsSmooth", summary: "Accepted, but chq finds out for itself." },
    Setting { name: "IndsOfSmooth", summary: "Accepted, but chq finds out for itself." },
    Setting { name: "CheckSmooth", summary: "Accepted, but chq finds out for itself." },
    Setting {
        name: "Output",
        summary: "`HashForm` or `HashFormXL` gives a table with the intermediate classes, as in CharacteristicClasses.",
    },
    SOLVER,
    CONFIRM,
    VERBOSE,
];

/// As a parameter: a projective scheme, given by an ideal or as `Proj(R/I)`.
pub struct Scheme(pub ideal::Ideal);

impl Parameter for Scheme {
    type Item<'a> = Scheme;
    const NAME: &'static str = "Ideal";
    const BREADTH: u8 = 1;

    fn extract(value: &Value) -> Option<Scheme> {
        let projective = || value.downcast::<Variety>().filter(|variety| variety.is_projective).map(Variety::ideal);
        value.downcast::<Ideal>().map(Ideal::with_relations).or_else(projective).map(Scheme)
    }
}

/// A handle for one call, with the options `Verbose` and `Confirm`.
pub fn control(context: &mut Context) -> Result<Control> {
    let verbose = context.option::<bool>("Verbose")?.unwrap_or(false);
    let extra_draws = context.option::<usize>("Confirm")?.unwrap_or(0);
    if extra_draws > MAX_CONFIRMATIONS {
        bail!("the option Confirm is limited to {MAX_CONFIRMATIONS}");
    }
    Ok(context.control.fork().verbose(verbose).confirming(extra_draws))
}

/// The solver that a call asks for, by the option [`SOLVER`] or by one of Helmer's.
pub fn solver(context: &Context) -> Result<Solver> {
    use Solver::{Numeric, Symbolic};
    let own = context.choice("Solver", &[("Symbolic", Symbolic), ("Numeric", Numeric)])?;
    // The manual of CharacteristicClasses has the last spelling too.
    let symbolic = ["VspaceDim", "Sat", "InclusionExclusion", "DirectCompleteInt", "DirectCompletInt"];
    let method =
        context.choice("Method", &[&symbolic.map(|name| (name, Symbolic))[..], &[("Num", Numeric)]].concat())?;
    let programs =
        [("bertini", Numeric), ("Bertini", Numeric), ("ProjectiveDegree", Symbolic), ("PnResidual", Symbolic)];
    let program = context.choice("CompMethod", &programs)?;
    Ok(own.or(program).or(method).unwrap_or_default())
}

pub fn classes(context: &mut Context, ideal: &ideal::Ideal) -> Result<Classes> {
    classes_by(context, |strategy| Classes::new(ideal, strategy))
}

/// The classes that `make` gives for the call's strategy, with the call's solver.
pub fn classes_by(context: &mut Context, make: impl FnOnce(Strategy) -> error::Result<Classes>) -> Result<Classes> {
    let strategies = [
        ("Automatic", Strategy::Automatic),
        ("InclusionExclusion", Strategy::InclusionExclusion),
        ("Residual", Strategy::Residual),
        ("Blowup", Strategy::Blowup),
        ("Projection", Strategy::Projection),
    ];
    let algorithms = [("ProjectiveDegree", Strategy::Automatic), ("ResidualSymbolic", Strategy::Residual)];
    let strategy =
        context.choice("Strategy", &strategies)?.or(context.choice("Algorithm", &algorithms)?).unwrap_or_default();
    // These choose among Helmer's ways to the same class. A script that names one is after the class, not the wait.
    context.choice("Alg", &[("InEx", ()), ("Composite", ())])?;
    Ok(make(strategy)?.with_solver(solver(context)?)?)
}

fn integers(
    context: &mut Context,
    ideal: &ideal::Ideal,
    list: fn(&Classes, &mut Control) -> error::Result<Vec<Rational>>,
) -> Result {
    let integers = list(&classes(context, ideal)?, &mut control(context)?)?;
    Ok(Value::list(integers.into_iter().map(Value::simplest)))
}

pub fn euler(context: &mut Context, ideal: &ideal::Ideal) -> Result {
    if ideal.ring().variable_count() == 0 {
        // With no coordinates there are no points, as in the empty subset of P^0.
        let point = poly::Ring::anonymous(*ideal.ring().domain(), 1);
        return euler(context, &ideal::Ideal::new(&point, vec![point.one()]));
    }
    Ok(Value::simplest(classes(context, ideal)?.euler(&mut control(context)?)?))
}

pub fn degree_of_class(class: &Element) -> Result {
    match class.ring().relations().and_then(|relations| (relations as &dyn Any).downcast_ref::<Truncation>()) {
        Some(truncation) => Ok(Value::simplest(truncation.space.integral(class.polynomial()))),
        None => {
            Err(Unwind::error("this polynomial is not a class in a Chow ring").hint("for its zeros, write `ideal f`"))
        }
    }
}

/// The relations h^(n + 1) of a Chow ring.
struct Truncation {
    space: Space,
    powers: Vec<Polynomial>,
}

impl Relations for Truncation {
    fn generators(&self) -> &[Polynomial] {
        &self.powers
    }

    fn reduce(&self, polynomial: &Polynomial, _: &mut Control) -> error::Result<Polynomial> {
        Ok(self.space.truncate(polynomial))
    }
}

/// The Chow ring of a space: the same ring at each call, so that classes compare and add.
pub fn chow_ring(context: &mut Context, space: &Space) -> Result<Ring> {
    let h = context.symbol("h");
    chow_ring_in(context, space, &h)
}

/// The same, with another letter for the generators.
pub fn chow_ring_in(context: &mut Context, space: &Space, h: &Symbol) -> Result<Ring> {
    let numbered: Vec<Symbol> = (1..=space.rank()).map(|factor| h.subscript(&factor.into())).collect();
    let ring = context.lasting_ring(format!("Chow {} {:?}", h.name(), space.whole()), || {
        let symbols = if numbered.len() == 1 { vec![h.clone()] } else { numbered.clone() };
        let names = symbols.iter().map(|symbol: &Symbol| symbol.name().to_owned()).collect();
        Ring::new(poly::Ring::standard(Ground::Integers, names), symbols)
            .quotient(Truncation { space: space.clone(), powers: space.relations() })
    });
    ring.offer_generators(context)?;
    // On P^n, Macaulay2's packages call the generator h_1.
    let first = ring.generator(0, &mut context.control)?;
    context.offer(&numbered[0], first);
    Ok(ring)
}
