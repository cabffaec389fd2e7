//! Making polynomial rings. A monoid is what stands between the brackets: variables, their degrees and an order.

use itertools::Itertools;

use super::prelude::*;
use super::quotient_rings::quotient;
use super::rings::degree;
use super::symbols::variable_name;
use crate::arith::Ground;
use crate::lang::builtin::{check_options, separate_options};
use crate::lang::limits::{check_nested, with_stack};
use crate::poly::{self, Block, Degree};

pub static SECTION: Section = Section {
    title: "Polynomial rings",
    builtins: &[
        Builtin {
            name: "SPACE",
            summary: "`K[x, y]` is a new polynomial ring over the ring K, whose variables come into use. Among them may stand `Variables => n`, `VariableBaseName => x`, `Degrees => {...}`, `DegreeRank => r` and `MonomialOrder =>` `Lex`, `GLex`, `GRevLex`, `Eliminate n`, or a list of blocks such as `{Weights => {1, 2}, Lex => 2, 3}`. `K M` is the ring of a monoid.",
            forms: &[
                &form(polynomial_ring),
                &form(|context: &mut Context, coefficients: Ring, monoid: &Monoid| {
                    coefficients.adjoin(&monoid.0, &mut context.control)
                }),
            ],
            examples: &[
                example("R = ZZ/7[x_0..x_2]; (x_0 + x_2)^7", "x_0^7 + x_2^7"),
                example("R = QQ[x, y, MonomialOrder => Lex]; y^2 + x", "x + y^2"),
                example("R = QQ[a][x]; (x + a*x)^2", "(a^2 + 2*a + 1)*x^2"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "monoid",
            summary: "The variables, degrees and order that are written between brackets, or those of a ring. The names keep their values.",
            forms: &[
                &form(|context: &mut Context, contents: BasicList| Monoid::new(context, contents.items, None)),
                &form(Monoid::of),
            ],
            examples: &[example("R = QQ[x, y]; (ZZ/5)(monoid R)", "ZZ/5[x, y]")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "Eliminate",
            summary: "The monomial order that eliminates the first n variables.",
            forms: &[&form(|context: &mut Context, count: usize| {
                Pair::new(context.symbol("Eliminate").into(), count.into())
            })],
            examples: &[example("R = QQ[t, x, MonomialOrder => Eliminate 1]; x^3 + t", "t + x^3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ProductOrder",
            summary: "The monomial order with graded reverse lexicographic blocks of these sizes.",
            forms: &[&form(|sizes: Vec<usize>| sizes)],
            examples: &[example("R = QQ[t, x, MonomialOrder => ProductOrder {1, 1}]; x^3 + t", "t + x^3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "newRing",
            summary: "A copy of a ring, with other `Variables`, `Degrees` or `MonomialOrder`.",
            forms: &[
                &form(|context: &mut Context, ring: Ring| changed(context, &ring, &[])),
                &form(|context: &mut Context, arguments: Sequence| match arguments.0 {
                    [ring, options @ ..] => changed(context, &ring.get::<Ring>()?, options),
                    [] => bail!("expected a ring"),
                }),
            ],
            examples: &[example("degrees newRing(QQ[x, y], Degrees => {2, 3})", "{{2}, {3}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "**",
            summary: "The tensor product of two rings over the same coefficients, with their gradings side by side. If they share a name, all the variables get the subscripts 0 and 1.",
            forms: &[&form(tensor)],
            examples: &[example("degrees(QQ[x] ** QQ[y])", "{{1, 0}, {0, 1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "tensor",
            summary: "The same as `**`.",
            forms: &[&form(|context: &mut Context, a: &Value, b: &Value| {
                context.binary(Operator::Tensor, a.clone(), b.clone())
            })],
            examples: &[example("tensor(QQ[x], QQ[y])", "QQ[x, y]")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "describe",
            summary: "A ring as text, with its degrees, order and relations.",
            forms: &[&form(describe), &form(|value: &Value| value.text(Style::Source))],
            examples: &[example("R = QQ[x, y, Degrees => {1, 2}]; describe R", "QQ[x, y, Degrees => {{1}, {2}}]")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&MONOID],
    ..Section::EMPTY
};

/// Every monomial stores an exponent for every variable, so the generators alone take the square of this.
const MAX_VARIABLES: usize = 10_000;

const OPTIONS: &[&str] =
    &["Variables", "VariableBaseName", "Degrees", "DegreeRank", "Heft", "MonomialOrder", "MonomialSize", "Weights"];

static MONOID: Class = Class::new("Monoid", &class::THING, "The monomials of a polynomial ring.");

/// Kept as the polynomial ring over ZZ.
struct Monoid(Ring);

impl Kind for Monoid {
    const CLASS: &'static Class = &MONOID;

    fn write(&self, text: &mut Text) {
        let names = self.0.polynomials().names().join(text.comma());
        text.push("monoid[").push(&names).push("]");
    }
}

impl Monoid {
    /// What the contents leave open is as in `model`, if that has as many variables.
    fn new(context: &mut Context, contents: &[Value], model: Option<&Ring>) -> Result<Monoid> {
        check_nested(contents)?;
        let (variables, options) = separate_options(contents);
        check_options(&options, OPTIONS, "a polynomial ring")?;
        let context = &mut Context::new(context, &options);
        let symbols = match (context.option::<&Value>("Variables")?, model) {
            (Some(count), _) if count.is_integer() => numbered(context, count.get::<usize>()?)?,
            (Some(list), _) => named(context, std::slice::from_ref(list))?,
            (None, Some(model)) => model.symbols()[..model.own_count()].to_vec(),
            (None, None) => named(context, &variables)?,
        };
        let names: Vec<String> = symbols.iter().map(|symbol| symbol.name().to_owned()).collect();
        if let Some(name) = names.iter().duplicates().next() {
            bail!("the variable `{name}` is listed twice");
        }
        let model = model.map(|model| Monoid::of(model.clone())).transpose()?;
        let model =
            model.as_ref().map(|model| model.0.polynomials()).filter(|model| model.variable_count() == names.len());
        let degrees = match (context.option::<Vec<&Value>>("Degrees")?, context.option::<usize>("DegreeRank")?, model) {
            (Some(degrees), _, _) => degrees.into_iter().map(degree).collect::<Result<_>>()?,
            (None, None, Some(model)) => model.degrees().to_vec(),
            (None, rank, _) => unit_degrees(names.len(), rank.unwrap_or(1))?,
        };
        let mut blocks = Vec::new();
        if let Some(weights) = context.option::<&Value>("Weights")? {
            blocks.push(weight_block(weights, 0)?);
        }
        match (context.option::<&Value>("MonomialOrder")?, model) {
            (Some(order), _) => {
                for block in splice(order.get::<List>().map_or(order.arguments(), |list| list.0)) {
                    extend_order(&mut blocks, block, names.len())?;
                }
            }
            (None, model) => blocks.extend(model.iter().flat_map(|model| model.order().blocks())),
        }
        Ok(Monoid(Ring::new(poly::Ring::new(Ground::Integers, names, degrees, &blocks)?, symbols)))
    }

    fn of(ring: Ring) -> Result<Monoid> {
        let (all, count, below) = (ring.polynomials(), ring.own_count(), ring.coefficient_ring());
        let length = all.degree_length() - if below.is_ground() { 0 } else { below.polynomials().degree_length() };
        let degrees = all.degrees()[..count].iter().map(|degree| Degree(degree.0[..length].to_vec())).collect();
        let own = poly::Ring::new(Ground::Integers, all.names()[..count].to_vec(), degrees, &all.order().blocks())?;
        Ok(Monoid(Ring::new(own, ring.symbols()[..count].to_vec())))
    }
}

fn polynomial_ring(context: &mut Context, coefficients: Ring, contents: BasicList) -> Result<Ring> {
    if !contents.is_instance(&class::ARRAY) {
        bail!("the variables of a ring go between square brackets, as in `QQ[x, y]`");
    }
    let monoid = Monoid::new(context, contents.items, None)?;
    let ring = coefficients.adjoin(&monoid.0, &mut context.control)?;
    ring.bind_generators(context)?;
    Ok(ring)
}

pub fn check_count(count: usize) -> Result<()> {
    if count > MAX_VARIABLES {
        bail!("a ring is limited to {MAX_VARIABLES} variables");
    }
    Ok(())
}

fn numbered(context: &mut Context, count: usize) -> Result<Vec<Symbol>> {
    check_count(count)?;
    let base = match context.option::<&Value>("VariableBaseName")? {
        Some(name) => variable_name(context, name)?,
        None => context.symbol("p"),
    };
    Ok((0..count).map(|index| base.subscript(&index.into())).collect())
}

fn named(context: &mut Context, values: &[Value]) -> Result<Vec<Symbol>> {
    let mut symbols = Vec::new();
    for value in values {
        match value {
            Value::List(items) | Value::Sequence(items) => symbols.extend(with_stack(|| named(context, items))?),
            _ => symbols.push(variable_name(context, value)?),
        }
        check_count(symbols.len())?;
    }
    Ok(symbols)
}

/// The unit vectors in turn, the last of them as often as it takes.
fn unit_degrees(count: usize, rank: usize) -> Result<Vec<Degree>> {
    check_count(rank)?;
    Ok((0..count).map(|i| Degree((0..rank).map(|k| i64::from(k == i.min(rank - 1))).collect())).collect())
}

/// Weights on the variables from `start` on.
fn weight_block(given: &Value, start: usize) -> Result<Block> {
    let weights: Option<Vec<u32>> = given.get::<Vec<i64>>()?.into_iter().map(|weight| weight.try_into().ok()).collect();
    Ok(Block::Weights([vec![0; start], weights.ok_or_else(|| given.unwanted("weights from 0 to 2^32 - 1"))?].concat()))
}

/// Reads one more part of a monomial order on `count` variables.
fn extend_order(blocks: &mut Vec<Block>, block: &Value, count: usize) -> Result<()> {
    let taken = |block: &Block| if let Block::GRevLex(size) | Block::Lex(size) = block { count.min(*size) } else { 0 };
    let start = blocks.iter().map(taken).sum::<usize>().min(count);
    let rest = Value::from(count - start);
    let ones = |size: usize| Block::Weights([vec![0; start], vec![1; size.min(count)]].concat());
    let (name, size) = block.downcast::<Pair>().map_or((block, &rest), |pair| (pair.key(), pair.value()));
    match name.to_string().as_str() {
        _ if block.is_integer() => blocks.push(Block::GRevLex(block.get::<usize>()?)),
        "GRevLex" => blocks.push(Block::GRevLex(size.get::<usize>()?)),
        "Lex" => blocks.push(Block::Lex(size.get::<usize>()?)),
        "GLex" => blocks.extend([ones(size.get::<usize>()?), Block::Lex(size.get::<usize>()?)]),
        "Eliminate" => blocks.push(ones(size.get::<usize>()?)),
        "Weights" => blocks.push(weight_block(size, start)?),
        // These concern the components of modules and the storage of exponents.
        "Position" | "MonomialSize" => {}
        _ => return Err(block.unwanted("a monomial order: Lex, GLex, GRevLex, Eliminate n or Weights => {...}")),
    }
    Ok(())
}

fn changed(context: &mut Context, ring: &Ring, options: &[Value]) -> Result<Ring> {
    let monoid = Monoid::new(context, options, Some(ring))?;
    let free = ring.coefficient_ring().adjoin(&monoid.0, &mut context.control)?;
    let Some(relations) = ring.relations() else { return Ok(free) };
    if free.symbols().len() != ring.symbols().len() {
        bail!("a quotient ring must keep its number of variables");
    }
    let relations = relations.generators().iter().map(|relation| relation.rename(free.polynomials(), Some)).collect();
    quotient(&free, relations, &mut context.control)
}

fn tensor(context: &mut Context, a: Ring, b: Ring) -> Result<Ring> {
    if a.is_ground() || b.is_ground() {
        let (ground, other) = if a.is_ground() { (a, b) } else { (b, a) };
        if other.extends(&ground) {
            return Ok(other);
        }
        bail!("to change the coefficients of {other}, write `({ground})(monoid {other})`");
    }
    if a.ground() != b.ground() || !a.coefficient_ring().is_ground() || !b.coefficient_ring().is_ground() {
        bail!("a tensor product needs two rings over the same one of ZZ, QQ and ZZ/p");
    }
    let is_shared = a.symbols().iter().any(|symbol| b.symbols().contains(symbol));
    let renamed = |symbol: &Symbol, side: usize| match symbol.subscripted() {
        _ if !is_shared => symbol.clone(),
        Some((base, index)) => base.subscript(&Value::sequence(index.arguments().iter().cloned().chain([side.into()]))),
        None => symbol.subscript(&side.into()),
    };
    let sides = [a.symbols(), b.symbols()].into_iter().enumerate();
    let symbols: Vec<Symbol> =
        sides.flat_map(|(side, own)| own.iter().map(move |s| (s, side))).map(|(s, side)| renamed(s, side)).collect();
    check_count(symbols.len())?;
    let names = symbols.iter().map(|symbol| symbol.name().to_owned()).collect();
    let free = Ring::new(a.polynomials().tensor(b.polynomials(), names)?, symbols);
    let mut relations: Vec<_> =
        a.defining_ideal().generators().iter().map(|f| f.rename(free.polynomials(), Some)).collect();
    relations.extend(b.defining_ideal().generators().iter().map(|f| free.widened(f)));
    if relations.is_empty() { Ok(free) } else { quotient(&free, relations, &mut context.control) }
}

fn describe(ring: Ring) -> Result<String> {
    if ring.is_ground() {
        return Ok(ring.to_string());
    }
    let Monoid(monoid) = Monoid::of(ring.clone())?;
    let own = monoid.polynomials();
    let mut parts = own.names().to_vec();
    if own.degrees().iter().any(|degree| *degree != Degree::from(1)) {
        parts.push(format!("Degrees => {}", Value::list(own.degrees().iter().map(|degree| degree.0.clone()))));
    }
    if own.order() != own.with_order(&[]).order() {
        let mut start = 0;
        let blocks = own.order().blocks().into_iter().map(|block| match block {
            Block::Weights(weights) => format!("Weights => {}", Value::list(weights.into_iter().skip(start))),
            Block::GRevLex(size) | Block::Lex(size) => {
                start += size;
                format!("{} => {size}", if matches!(block, Block::Lex(_)) { "Lex" } else { "GRevLex" })
            }
        });
        parts.push(format!("MonomialOrder => {{{}}}", blocks.format(", ")));
    }
    let free = format!("{}[{}]", ring.coefficient_ring(), parts.join(", "));
    Ok(match ring.relations() {
        Some(relations) => format!("{free}/({})", relations.generators().iter().format(", ")),
        None => free,
    })
}
