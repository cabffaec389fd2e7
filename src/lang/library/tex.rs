//! Values as TeX that needs no package but `amssymb`.

use itertools::Itertools;

use super::prelude::*;
use crate::arith::{Ground, Rational};
use crate::lang::limits::{check_nested, with_stack};
use crate::lang::value::{Infinity, Vector};
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "TeX",
    builtins: &[
        Builtin {
            name: "texMath",
            summary: "A number, polynomial, class, matrix, ideal, ring or list in TeX's mathematics mode.",
            forms: &[&form(checked_math)],
            examples: &[example("R = QQ[x_1, y]; texMath(x_1^10*y - 1/2)", "x_{1}^{10}y-\\frac{1}{2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "tex",
            summary: "As `texMath`, between dollar signs. A string stays text.",
            forms: &[&form(|value: &Value| checked_math(value).map(|text| format!("${text}$"))), &form(escaped)],
            examples: &[example("R = QQ[x, y, z]; tex csm ideal(x*y)", "$3\\,h^{2}+2\\,h$")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon \
                     phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

fn checked_math(value: &Value) -> Result<String> {
    check_nested([value]).map(|()| math(value))
}

fn math(value: &Value) -> String {
    with_stack(|| match value {
        Value::List(items) => bracketed("\\{", items, ",\\:", "\\}"),
        Value::Sequence(items) => bracketed("(", items, ",\\,", ")"),
        Value::Symbol(name) => symbol(name),
        _ => object(value).unwrap_or_else(|| format!("\\texttt{{{}}}", escaped(&value.to_string()))),
    })
}

fn object(value: &Value) -> Option<String> {
    let infinity = |sign: &Infinity| if *sign == Infinity::Positive { "\\infty" } else { "-\\infty" }.to_owned();
    let pair = |pair: &Pair| format!("{}\\ \\Rightarrow\\ {}", math(pair.key()), math(pair.value()));
    (value.number().as_ref().map(number))
        .or_else(|| value.downcast::<Element>().map(|f| polynomial(f.ring(), f.polynomial())))
        .or_else(|| value.downcast::<Matrix>().or(value.downcast::<Vector>().map(|vector| &vector.0)).map(matrix))
        .or_else(|| value.downcast::<Ideal>().map(|ideal| bracketed("(", &ideal.elements(), ",\\,", ")")))
        .or_else(|| Ring::extract(value).as_ref().map(ring))
        .or_else(|| value.downcast().map(infinity))
        .or_else(|| value.downcast().map(pair))
        .or_else(|| value.items().map(|items| bracketed("[", items, ",\\,", "]")))
}

fn bracketed(open: &str, items: &[Value], separator: &str, close: &str) -> String {
    format!("\\left{open}{}\\right{close}", items.iter().map(math).join(separator))
}

fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' | '^' | '~' | '<' | '>' | '|' => format!("{{\\tt\\char{}}}", u32::from(character)),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

fn number(number: &Rational) -> String {
    match (number.is_integer(), number.is_negative()) {
        (true, _) => number.to_string(),
        (false, true) => format!("-\\frac{{{}}}{{{}}}", -number.numerator(), number.denominator()),
        (false, false) => format!("\\frac{{{}}}{{{}}}", number.numerator(), number.denominator()),
    }
}

fn symbol(name: &Symbol) -> String {
    match (name.subscripted(), name.name()) {
        (Some((base, index)), _) => format!("{}_{{{}}}", symbol(base), index.arguments().iter().map(math).join(",")),
        (None, name) if GREEK.split_whitespace().contains(&name) => format!("\\{name}"),
        (None, name) if name.trim_end_matches('\'').chars().count() == 1 && name.starts_with(char::is_alphabetic) => {
            name.to_owned()
        }
        (None, name) => format!("\\mathit{{{}}}", escaped(name)),
    }
}

fn polynomial(ring: &Ring, f: &Polynomial) -> String {
    let names: Vec<String> = ring.symbols().iter().map(symbol).collect();
    let mut text = String::new();
    for term in f.terms() {
        let powers = names.iter().zip(term.monomial).filter(|(_, exponent)| **exponent > 0);
        let factors: Vec<String> =
            powers.map(|(name, &e)| if e == 1 { name.clone() } else { format!("{name}^{{{e}}}") }).collect();
        let coefficient = number(&ring.ground().balanced(term.coefficient));
        text += if text.is_empty() || coefficient.starts_with('-') { "" } else { "+" };
        let is_implied = coefficient.trim_start_matches('-') == "1" && !factors.is_empty();
        text += if is_implied { coefficient.trim_end_matches('1') } else { &coefficient };
        for factor in factors {
            text += if text.is_empty() || text.ends_with(['}', '+', '-']) { "" } else { "\\," };
            text += &factor;
        }
    }
    if f.is_zero() { "0".to_owned() } else { text }
}

fn matrix(matrix: &Matrix) -> String {
    let rows = matrix.rows().iter().map(|row| row.iter().map(math).join("&")).join("\\\\\n");
    format!(
        "\\left(\\!\\begin{{array}}{{{}}}\n{rows}\n\\end{{array}}\\!\\right)",
        "c".repeat(matrix.column_count().max(1))
    )
}

fn ring(ring: &Ring) -> String {
    let ground = match ring.ground() {
        Ground::Integers => "{\\mathbb Z}".to_owned(),
        Ground::Rationals => "{\\mathbb Q}".to_owned(),
        Ground::Modular(p) => format!("({{\\mathbb Z}}/{p})"),
    };
    let variables =
        if ring.is_ground() { String::new() } else { format!("[{}]", ring.symbols().iter().map(symbol).join(",\\,")) };
    let relations =
        ring.relations().map(|relations| relations.generators().iter().map(|f| polynomial(ring, f)).join(",\\,"));
    format!(
        "{ground}{variables}{}",
        relations.map(|relations| format!("/\\left({relations}\\right)")).unwrap_or_default()
    )
}
