//! The names and forms of Macaulay2's package CharacteristicClasses, as a layer over `classes`.

use itertools::Itertools;

use super::ambient::{Ambient, Place};
use super::classes::{OPTIONS, Scheme, chow_ring_in, control};
use super::prelude::*;
use super::symbols::variable_name;
use crate::arith::Ground;
use crate::classes::{self, Classes, Space};
use crate::ideal;
use crate::lang::value::toric::{ToricRelations, ToricVariety};
use crate::poly::{self, Degree, Polynomial};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Invariant {
    Segre,
    Csm,
    Euler,
    Chern,
    ChernFulton,
    Milnor,
}

/// The forms that say where a class lies, followed by any others.
macro_rules! placed {
    ($invariant:expr $(, $more:expr)*) => {&[
        &form(|context: &mut Context, ring: Ring, scheme: Scheme| compute(context, $invariant, place(Some(ring), None), &scheme.0)),
        &form(|context: &mut Context, x: &ToricVariety, scheme: Scheme| compute(context, $invariant, place(None, Some(x)), &scheme.0)),
        &form(|context: &mut Context, ring: Ring, x: &ToricVariety, scheme: Scheme| {
            compute(context, $invariant, place(Some(ring), Some(x)), &scheme.0)
        }),
        &form(|context: &mut Context, scheme: Scheme, letter: &Symbol| {
            let ring = chow_ring_in(context, &Space::of(scheme.0.ring())?, letter)?;
            compute(context, $invariant, place(Some(ring), None), &scheme.0)
        }),
        $($more),*
    ]};
}

pub static SECTION: Section = Section {
    title: "Other ambient spaces",
    builtins: &[
        Builtin {
            name: "segre",
            summary: "A Chow ring for the result, a smooth projective toric variety whose Cox ring holds the ideal, or both, may come first; or a letter for the Chow ring may follow.",
            forms: placed!(Invariant::Segre),
            examples: &[example("X = hirzebruchSurface 1; R = ring X; integral segre(X, ideal(R_0, R_1))", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "csm",
            summary: "With a Chow ring, a toric variety or a letter, as for `segre`. A table of known classes may follow, but is not needed.",
            forms: placed!(
                Invariant::Csm,
                &form(|context: &mut Context, ring: Ring, scheme: Scheme, _: &Table| {
                    compute(context, Invariant::Csm, place(Some(ring), None), &scheme.0)
                }),
                &form(|context: &mut Context, ring: Ring, x: &ToricVariety, scheme: Scheme, _: &Table| {
                    compute(context, Invariant::Csm, place(Some(ring), Some(x)), &scheme.0)
                })
            ),
            examples: &[example("R = MultiProjCoordRing {1, 1}; csm(ChowRing R, ideal R_0)", "2*h_1*h_2 + h_1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Euler",
            summary: "With a smooth projective toric variety first, of a subset of that.",
            forms: placed!(Invariant::Euler),
            examples: &[example("X = hirzebruchSurface 2; R = ring X; Euler(X, ideal(R_0*R_1))", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Chern",
            summary: "With a Chow ring, a toric variety or a letter, as for `segre`. After `needsPackage \"CharacteristicClasses\"` smoothness is not tested, as in that package, and a singular scheme gets `chernFulton`.",
            forms: placed!(Invariant::Chern),
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; Chern(ChowRing R, ideal x)", "2*h^2 + h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "chernFulton",
            summary: "The Chern-Fulton class: the Chern class of the ambient space times the Segre class.",
            forms: placed!(
                Invariant::ChernFulton,
                &form(|context: &mut Context, scheme: Scheme| compute(
                    context,
                    Invariant::ChernFulton,
                    Place::default(),
                    &scheme.0
                ))
            ),
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; chernFulton ideal(y^2*z - x^3)", "3*h")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "milnorClass",
            summary: "The Milnor class (-1)^dim (chernFulton - csm). For isolated singularities of a hypersurface, its degree is the sum of their Milnor numbers.",
            forms: placed!(
                Invariant::Milnor,
                &form(|context: &mut Context, scheme: Scheme| compute(
                    context,
                    Invariant::Milnor,
                    Place::default(),
                    &scheme.0
                ))
            ),
            options: OPTIONS,
            examples: &[example("R = QQ[x, y, z]; milnorClass ideal(y^2*z - x^3)", "2*h^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "MultiProjCoordRing",
            aliases: &["makeProductRing"],
            summary: "The coordinate ring of a product of projective spaces of the given dimensions. The coefficients, by default ZZ/32749, and a letter for the variables may come first.",
            forms: &[
                &form(|context: &mut Context, dimensions: Vec<usize>| product_ring(context, None, None, &dimensions)),
                &form(|context: &mut Context, field: Ring, dimensions: Vec<usize>| {
                    product_ring(context, Some(field), None, &dimensions)
                }),
                &form(|context: &mut Context, letter: &Symbol, dimensions: Vec<usize>| {
                    product_ring(context, None, Some(letter), &dimensions)
                }),
                &form(|context: &mut Context, field: Ring, letter: &Symbol, dimensions: Vec<usize>| {
                    product_ring(context, Some(field), Some(letter), &dimensions)
                }),
            ],
            examples: &[example("degrees MultiProjCoordRing {1, 0}", "{{1, 0}, {1, 0}, {0, 1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "intersectionRing",
            aliases: &["makeChowRing", "ToricChowRing"],
            summary: "Of the coordinate ring of a product of projective spaces, the Chow ring in which its classes lie. A letter for the generators may follow.",
            forms: &[
                &form(|context: &mut Context, ring: Ring| {
                    super::classes::chow_ring(context, &Space::of(ring.polynomials())?)
                }),
                &form(|context: &mut Context, ring: Ring, letter: &Value| {
                    let letter = variable_name(context, letter)?;
                    chow_ring_in(context, &Space::of(ring.polynomials())?, &letter)
                }),
            ],
            examples: &[example("A = ChowRing MultiProjCoordRing {1, 2}; (A_0 + A_1)^3", "3*h_1*h_2^2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ClassInChowRing",
            aliases: &["ClassInToricChowRing"],
            summary: "The class, in the given Chow ring, of the hypersurface of a form.",
            forms: &[&form(class_of_hypersurface)],
            examples: &[example(
                "R = MultiProjCoordRing {1, 1}; ClassInChowRing(ChowRing R, R_0^2*R_2)",
                "2*h_1 + h_2",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "CheckToricVarietyValid",
            summary: "Whether a toric variety can be an ambient space: it must be smooth and projective.",
            forms: &[&form(|context: &mut Context, x: &ToricVariety| {
                match classes::check_ambient(&x.geometry, &context.control) {
                    Err(crate::error::Error::Invalid(_)) => Ok(false),
                    outcome => Ok(outcome.map(|()| true)?),
                }
            })],
            examples: &[example("CheckToricVarietyValid weightedProjectiveSpace {1, 1, 2}", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isMultiHomogeneous",
            aliases: &["isMultiHom"],
            summary: "Whether a polynomial, or each generator of an ideal, is homogeneous in the grading of its ring.",
            forms: &[
                &form(|f: &Element| f.polynomial().is_homogeneous()),
                &form(|ideal: &Ideal| ideal.generators().iter().all(Polynomial::is_homogeneous)),
            ],
            examples: &[example("R = MultiProjCoordRing {1, 1}; isMultiHomogeneous(R_0 + R_2)", "false")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// A table has an entry for each set of generators.
const MAX_GENERATORS_IN_TABLE: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Output {
    Element,
    Table,
    LargeTable,
}

fn place(chow_ring: Option<Ring>, toric: Option<&ToricVariety>) -> Place<'_> {
    Place { chow_ring, toric }
}

fn output(context: &Context) -> Result<Output> {
    let choices =
        [("ChowRingElement", Output::Element), ("HashForm", Output::Table), ("HashFormXL", Output::LargeTable)];
    Ok(context.choice("Output", &choices)?.unwrap_or(Output::Element))
}

/// Whether `Chern I` is to have the package's meaning or form, rather than that of the polar calculus.
pub fn takes_chern(context: &Context, ideal: &ideal::Ideal) -> Result<bool> {
    let has_option = output(context)? != Output::Element || context.option::<&Value>("CompMethod")?.is_some();
    Ok(has_option
        || context.program.has_package("CharacteristicClasses")
        || !Space::of(ideal.ring())?.is_projective_space())
}

pub fn compute(context: &mut Context, invariant: Invariant, place: Place<'_>, ideal: &ideal::Ideal) -> Result {
    let (output, is_plain) = (output(context)?, place.toric.is_none());
    if invariant == Invariant::Euler && output == Output::Element && is_plain {
        // No Chow ring is made, and no name is offered.
        return super::classes::euler(context, ideal);
    }
    let ambient = Ambient::new(context, place, ideal.ring())?;
    let (classes, control) = (ambient.classes(context, ideal)?, &mut control(context)?);
    let is_trusted =
        context.program.has_package("CharacteristicClasses") || context.option::<bool>("Check")? == Some(false);
    if invariant == Invariant::Chern && !is_trusted && !classes.is_smooth(control)? {
        return Err(
            Unwind::error("the scheme must be smooth to have a Chern class").hint("`csm` and `chernFulton` extend it")
        );
    }
    let class = match invariant {
        Invariant::Segre => classes.segre(control)?,
        Invariant::Csm | Invariant::Euler => classes.csm(control)?,
        Invariant::Chern | Invariant::ChernFulton => classes.chern_fulton(control)?,
        Invariant::Milnor => classes.milnor(control)?,
    };
    let element = ambient.element(context, &class)?;
    let euler = Value::simplest(classes.space().integral(&class));
    let mut entries: Vec<(Value, Value)> = match (invariant, output) {
        (Invariant::Euler, Output::Element) => return Ok(euler),
        (_, Output::Element) => return Ok(element),
        (Invariant::Segre, _) => Vec::new(),
        (Invariant::Csm, _) => vec![("CSM".into(), element)],
        (Invariant::Euler, _) => vec![("CSM".into(), element), ("Euler".into(), euler)],
        (Invariant::Chern | Invariant::ChernFulton, _) => {
            vec![("Chern".into(), element.clone()), ("CF".into(), element)]
        }
        (Invariant::Milnor, _) => vec![("Milnor".into(), element)],
    };
    entries.extend(match invariant {
        Invariant::Csm | Invariant::Euler => products_of_generators(context, &ambient, ideal, output)?,
        Invariant::Segre => segre_entries(context, &ambient, &classes, class, "")?,
        _ => segre_entries(context, &ambient, &classes, classes.segre(control)?, "")?,
    });
    Ok(Table::new((&class::MUTABLE_HASH_TABLE).into(), entries.into_iter().collect()).into())
}

/// The Segre class and the projective degrees, under keys that end in `suffix`.
fn segre_entries(
    context: &mut Context,
    ambient: &Ambient,
    classes: &Classes,
    segre: Polynomial,
    suffix: &str,
) -> Result<Vec<(Value, Value)>> {
    let graph = classes.graph(&mut control(context)?)?;
    let mut entries = Vec::new();
    for (key, list_key, class) in [("Segre", "SegreList", segre), ("G", "Glist", graph)] {
        let part = |k: usize| class.filter_terms(|monomial| poly::monomial::total_degree(monomial) as usize == k);
        let parts = (0..=classes.space().dimension()).map(|k| ambient.element(context, &part(k)));
        entries.push((format!("{list_key}{suffix}").into(), parts.collect::<Result<Vec<Value>>>()?.into()));
        entries.push((format!("{key}{suffix}").into(), ambient.element(context, &class)?));
    }
    Ok(entries)
}

/// The terms of inclusion-exclusion, each under the list of its generators' indices.
fn products_of_generators(
    context: &mut Context,
    ambient: &Ambient,
    ideal: &ideal::Ideal,
    output: Output,
) -> Result<Vec<(Value, Value)>> {
    let (ring, generators) = (ideal.ring(), ideal.generators());
    if generators.len() > MAX_GENERATORS_IN_TABLE {
        bail!("a table of the products of the generators is limited to {MAX_GENERATORS_IN_TABLE} generators");
    }
    let mut entries = Vec::new();
    for indices in (0..generators.len()).powerset().skip(1) {
        let control = &mut control(context)?;
        let product = indices.iter().try_fold(ring.one(), |product, &index| product.times(&generators[index]))?;
        let key = Value::list(indices);
        if output == Output::LargeTable {
            let reduced = crate::factor::square_free_part(&product, control)?;
            let gradient = (0..ring.variable_count()).map(|variable| reduced.derivative(variable)).collect();
            let singular = ambient.classes(context, &ideal::Ideal::new(ring, gradient))?;
            let segre = singular.segre(control)?;
            entries.extend(segre_entries(context, ambient, &singular, segre, &format!("(Jacobian){key}"))?);
        }
        let class = ambient.classes(context, &ideal::Ideal::new(ring, vec![product]))?.csm(control)?;
        entries.push((key, ambient.element(context, &class)?));
    }
    Ok(entries)
}

fn product_ring(
    context: &mut Context,
    field: Option<Ring>,
    letter: Option<&Symbol>,
    dimensions: &[usize],
) -> Result<Ring> {
    if field.as_ref().is_some_and(|field| !field.is_ground()) {
        bail!("the coefficients must be QQ or ZZ/p");
    }
    let count = dimensions.iter().fold(0, |count: usize, dimension| count.saturating_add(dimension + 1));
    if count == 0 {
        bail!("a product needs at least one factor");
    }
    super::monoids::check_count(count)?;
    let letter = letter.cloned().unwrap_or_else(|| context.symbol("x"));
    let symbols: Vec<Symbol> = (0..count).map(|index| letter.subscript(&index.into())).collect();
    let degree = |factor: usize| Degree((0..dimensions.len()).map(|j| (j == factor).into()).collect());
    let degrees =
        dimensions.iter().enumerate().flat_map(|(factor, dimension)| vec![degree(factor); dimension + 1]).collect();
    let names = symbols.iter().map(|symbol| symbol.name().to_owned()).collect();
    let ground = field.map_or(Ground::Modular(32749), |field| field.ground());
    let ring = Ring::new(poly::Ring::new(ground, names, degrees, &[])?, symbols);
    ring.offer_generators(context).map(|()| ring)
}

fn class_of_hypersurface(context: &mut Context, ring: Ring, f: &Element) -> Result {
    let (f, coordinates) = (f.polynomial(), f.polynomial().ring());
    ideal::Ideal::new(coordinates, vec![f.clone()]).check_homogeneous()?;
    let Some(term) = f.leading_term() else { bail!("zero is not the equation of a hypersurface") };
    if let Some(chow) = ToricRelations::of(&ring) {
        if chow.variety().degrees()? != coordinates.degrees() {
            bail!("the polynomial does not lie in the Cox ring of the variety that has this Chow ring");
        }
        let divisor = ring.polynomials().linear_form(term.monomial.iter().map(|&exponent| i64::from(exponent).into()));
        return ring.element(divisor, &mut context.control);
    }
    let divisor = Space::of(coordinates)?.divisor(&coordinates.degree_of(term.monomial));
    Ambient::new(context, place(Some(ring), None), coordinates)?.element(context, &divisor)
}
