//! Laying out text in two dimensions.

use itertools::Itertools;

use super::list_operators::position;
use super::prelude::*;
use super::strings::spaces;
use crate::lang::limits::{check_bytes, check_length, check_nested, with_stack};
use crate::lang::value::Net;

pub static SECTION: Section = Section {
    title: "Nets",
    builtins: &[
        Builtin {
            name: "net",
            summary: "What `print` writes for a value: a string if that is one line, and otherwise a net. Install it on a type to choose how its values print.",
            forms: &[&form(|context: &mut Context, value: &Value| net(context, value).map(simplest))],
            examples: &[example(r#"T = new Type of List; net T := t -> "<" | net t#0 | ">"; print {T {1}}"#, "{<1>}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "|",
            summary: "Two nets side by side.",
            forms: &[&form(|a: Net, b: Net| Net::beside(&[a, b]))],
            examples: &[example(r#"("a" || "b") | "c""#, "ac\nb")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "||",
            summary: "One net above another.",
            forms: &[&form(|a: Net, b: Net| Net::stacked(&[a, b]))],
            examples: &[example(r#"height("a" || "b")"#, "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "A net raised by so many rows, or a string repeated to a given height and depth.",
            forms: &[&form(raise), &form(repeat)],
            examples: &[example(r#"height("a"^2)"#, "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Whether two nets have the same rows and baseline.",
            forms: &[&form(|a: Net, b: Net| a == b)],
            examples: &[example(r#""a"^0 == "a""#, "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "#",
            summary: "The number of rows of a net, or one of them.",
            forms: &[
                &form(|net: &Net| net.rows.len()),
                &form(|net: &Net, index: i64| Ok(net.rows[position(index, net.rows.len())?].clone())),
            ],
            examples: &[example(r#"("a" || "b")#1"#, "b")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "stack",
            summary: "Nets, in lists to any depth, one above another.",
            forms: &[&form(|parts: &Value| Net::stacked(&leaves(parts)?))],
            examples: &[example(r#"depth stack("a", "b", "c")"#, "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "horizontalJoin",
            summary: "Nets, in lists to any depth, side by side.",
            forms: &[&form(|parts: &Value| Net::beside(&leaves(parts)?))],
            examples: &[example(r#"horizontalJoin {"a", "b"}"#, "ab")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "unstack",
            summary: "The rows of a net.",
            forms: &[&form(|net: Net| net.rows)],
            examples: &[example(r#"unstack("a" || "b")"#, "{a, b}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "width",
            summary: "The length of the longest row of a net.",
            forms: &[&form(|net: Net| net.width())],
            examples: &[example(r#"width("a" || "bc")"#, "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "height",
            summary: "How many rows of a net lie above its baseline.",
            forms: &[&form(|net: Net| net.height)],
            examples: &[example(r#"height "a""#, "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "depth",
            summary: "How many rows of a net lie below its baseline.",
            forms: &[&form(|net: Net| net.depth())],
            examples: &[example(r#"depth("a" || "b")"#, "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "pad",
            summary: "A net or a string, filled with spaces to a width. They go on the side where the width is written.",
            forms: &[
                &form(|net: Net, width: i64| aligned(net, width.max(0) as usize, Alignment::Left).map(simplest)),
                &form(|width: i64, net: Net| aligned(net, width.max(0) as usize, Alignment::Right).map(simplest)),
            ],
            examples: &[example(r#"pad("a", 3) | pad(2, "b")"#, "a   b")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "centerString",
            summary: "A net or a string, in the middle of a given width.",
            forms: &[&form(|width: usize, net: Net| aligned(net, width, Alignment::Center).map(simplest))],
            examples: &[example(r#""[" | centerString(3, "a") | "]""#, "[ a ]")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "netList",
            summary: "A list, or a list of rows, as a table.",
            forms: &[&form(net_list)],
            options: &[
                Setting {
                    name: "Boxes",
                    summary: "Whether to draw the lines, as is the default; or a list of two such answers, for the lines between rows and between columns.",
                },
                Setting {
                    name: "Alignment",
                    summary: "`Left`, the default, `Center` or `Right`; or a list of these, one for each column.",
                },
                Setting { name: "HorizontalSpace", summary: "Spaces around each entry, 0 by default." },
                Setting { name: "VerticalSpace", summary: "Blank lines around each row, 0 by default." },
            ],
            examples: &[example("(netList {{1, 22}, {333, 4}})#1", "|1  |22|")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "length",
            summary: "The number of rows of a net.",
            forms: &[&form(|net: &Net| net.rows.len())],
            examples: &[example(r#"length("a" || "bcd")"#, "2")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::NET],
    ..Section::EMPTY
};

fn net(interpreter: &mut Interpreter, value: &Value) -> Result<Net> {
    match value.downcast::<Net>() {
        Some(net) => Ok(net.clone()),
        None => Ok(interpreter.display(value)?.as_str().into()),
    }
}

fn simplest(mut net: Net) -> Value {
    if net.rows.len() == 1 && net.height == 1 { net.rows.remove(0).into() } else { net.into() }
}

/// A list with a net of several rows among its items, as one net. Any other value stays as it is.
pub fn laid_out(value: &Value) -> Result {
    let (open, items, close) = match value {
        Value::List(items) => ("{", items, "}"),
        Value::Sequence(items) => ("(", items, ")"),
        _ => return Ok(value.clone()),
    };
    if !items.iter().filter_map(Value::downcast::<Net>).any(|net| net.rows.len() > 1) {
        return Ok(value.clone());
    }
    let nets = items.iter().map(|item| Net::extract(item).unwrap_or_else(|| item.to_string().as_str().into()));
    let parts = [open.into()].into_iter().chain(Itertools::intersperse(nets, ", ".into())).chain([close.into()]);
    Ok(Net::beside(&parts.collect_vec())?.into())
}

fn leaves(parts: &Value) -> Result<Vec<Net>> {
    fn gather(part: &Value, nets: &mut Vec<Net>, bytes: &mut usize) -> Result<()> {
        match part.items() {
            Some(items) => items.iter().try_for_each(|item| with_stack(|| gather(item, nets, bytes))),
            None if part.is_null() => Ok(()),
            None => {
                let net = part.get::<Net>()?;
                *bytes += net.rows.iter().map(|row| row.chars().count()).sum::<usize>();
                nets.push(net);
                check_bytes(*bytes as u128)?;
                check_length(nets.len() as u128).map(drop)
            }
        }
    }
    check_nested([parts])?;
    let mut nets = Vec::new();
    gather(parts, &mut nets, &mut 0).map(|()| nets)
}

fn raise(net: Net, rows: i64) -> Result<Net> {
    let height = net.height.saturating_add(rows);
    check_length(height.unsigned_abs().into())?;
    Ok(Net { height, ..net })
}

fn repeat(row: &str, Sequence(extent): Sequence) -> Result<Net> {
    let [height, depth] = extent else { bail!("expected a height and a depth") };
    let height = height.get::<i64>()?;
    let count = height.saturating_add(depth.get::<i64>()?).max(0) as usize;
    Net::check_size(count, row.len())?;
    raise(Net { rows: vec![row.to_owned(); count], height: 0 }, height)
}

#[derive(Clone, Copy)]
enum Alignment {
    Left,
    Center,
    Right,
}

impl Alignment {
    fn read(value: &Value) -> Result<Alignment> {
        match <&Symbol>::extract(value).map(Symbol::name) {
            Some("Left") => Ok(Alignment::Left),
            Some("Center") => Ok(Alignment::Center),
            Some("Right") => Ok(Alignment::Right),
            _ => Err(value.unwanted("`Left`, `Center` or `Right`")),
        }
    }
}

fn aligned(net: Net, width: usize, alignment: Alignment) -> Result<Net> {
    let room = width.saturating_sub(net.width());
    let before = match alignment {
        Alignment::Left => 0,
        Alignment::Center => room.div_ceil(2),
        Alignment::Right => room,
    };
    let gap = |width: usize| spaces(width).map(|blank| Net { rows: vec![blank], height: net.height });
    Net::beside(&[gap(before)?, net.clone(), gap(room - before)?])
}

fn net_list(context: &mut Context, rows: &[Value]) -> Result<Net> {
    let (ruled, barred) =
        match context.option::<&Value>("Boxes")?.map(|boxes| boxes.items().unwrap_or(boxes.arguments())) {
            None => (true, true),
            Some([both]) => (both.get::<bool>()?, both.get::<bool>()?),
            Some([rows, columns]) => (rows.get::<bool>()?, columns.get::<bool>()?),
            Some(_) => bail!("the option Boxes is true, false, or a list of two such"),
        };
    let alignments =
        context.option::<&Value>("Alignment")?.map_or(&[][..], |given| given.items().unwrap_or(given.arguments()));
    let alignments: Vec<Alignment> = alignments.iter().map(Alignment::read).collect::<Result<_>>()?;
    let margin = spaces(context.option::<usize>("HorizontalSpace")?.unwrap_or(0))?;
    let leading = check_length(context.option::<usize>("VerticalSpace")?.unwrap_or(0) as u128)?;

    let mut cells = |row: &Value| {
        List::extract(row)
            .map_or(std::slice::from_ref(row), |row| row.0)
            .iter()
            .map(|cell| net(context, cell))
            .collect()
    };
    let rows: Vec<Vec<Net>> = rows.iter().map(&mut cells).collect::<Result<_>>()?;
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    check_length(rows.len() as u128 * (columns + 2 * leading) as u128)?;
    let widths = (0..columns)
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(Net::width).max().unwrap_or(0))
        .collect_vec();
    let full_width: usize = widths.iter().map(|width| width + 2 * margin.len() + 1).sum();
    Net::check_size(
        rows.iter().map(|row| 1 + 2 * leading + row.iter().map(|cell| cell.rows.len()).max().unwrap_or(0)).sum(),
        full_width,
    )?;

    // One line of the table, from its part in each column.
    let line = |parts: &mut dyn Iterator<Item = String>, bar: &str, margin: &str| match barred {
        true => format!("{bar}{margin}{}{margin}{bar}", parts.join(&format!("{margin}{bar}{margin}"))),
        false => parts.join(margin),
    };
    let rule = line(&mut widths.iter().map(|&width| "-".repeat(width)), "+", &"-".repeat(margin.len()));
    let blank = line(&mut widths.iter().map(|&width| " ".repeat(width)), "|", &margin);
    let mut lines = Vec::from_iter(ruled.then(|| rule.clone()));
    for (index, mut row) in rows.into_iter().enumerate() {
        row.resize(columns, "".into());
        let (height, depth) =
            row.iter().fold((1, 0), |(height, depth), cell| (cell.height.max(height), cell.depth().max(depth)));
        let strut = repeat("", Sequence(&[height.into(), depth.into()]))?;
        let filled = row.into_iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            let alignment = alignments.get(column).or(alignments.last()).copied().unwrap_or(Alignment::Left);
            Net::beside(&[aligned(cell, width, alignment)?, strut.clone()])
        });
        let filled: Vec<Net> = filled.collect::<Result<_>>()?;
        lines.extend(vec![blank.clone(); if ruled || index > 0 { leading } else { 0 }]);
        lines.extend(
            (0..strut.rows.len())
                .map(|level| line(&mut filled.iter().map(|cell| cell.rows[level].clone()), "|", &margin)),
        );
        if ruled {
            lines.extend(vec![blank.clone(); leading].into_iter().chain([rule.clone()]));
        }
    }
    if lines.len() == 1 && ruled {
        lines.push(rule);
    }
    Ok(Net { rows: lines, height: 1 + i64::from(ruled) })
}
