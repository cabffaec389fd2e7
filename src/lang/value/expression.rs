//! Products that are not multiplied out, as `factor` gives them.

use std::hash::{Hash, Hasher};

use super::class::BASIC_LIST;
use super::{Class, Kind, Text, Type, Value};

pub static EXPRESSION: Class = Class::new("Expression", &BASIC_LIST, "A formula, which `value` works out.");
pub static PRODUCT: Class = Class::new("Product", &EXPRESSION, "A list of factors.");
pub static POWER: Class = Class::new("Power", &EXPRESSION, "A base and an exponent.");
pub static DIVIDE: Class = Class::new("Divide", &EXPRESSION, "A numerator and a denominator.");
pub static MINUS: Class = Class::new("Minus", &EXPRESSION, "The negative of its one item.");

#[derive(PartialEq, Eq, Hash)]
pub enum Expression {
    Product(Vec<Value>),
    Power([Value; 2]),
    Divide([Value; 2]),
    Minus([Value; 1]),
}

impl Kind for Expression {
    const CLASS: &'static Class = &EXPRESSION;

    fn write(&self, text: &mut Text) {
        match self {
            Self::Product(factors) if factors.is_empty() => text.push("1"),
            Self::Product(factors) => factors.iter().enumerate().fold(text, |text, (position, factor)| {
                text.push(if position == 0 { "" } else { "*" });
                match factor.downcast() {
                    Some(Self::Power([base, Value::Small(1)])) => enclosed(text, base, !base.is_integer()),
                    _ => text.value(factor),
                }
            }),
            Self::Power([base, Value::Small(1)]) => text.value(base),
            Self::Power([base, exponent]) => enclosed(text, base, !base.is_integer()).push("^").value(exponent),
            Self::Divide([numerator, denominator]) => {
                let is_compound = denominator.items().is_some_and(|factors| factors.len() > 1);
                enclosed(text.value(numerator).push("/"), denominator, is_compound)
            }
            Self::Minus([operand]) => text.push("-").value(operand),
        };
    }

    fn class(&self) -> Type {
        Type::from(match self {
            Self::Product(_) => &PRODUCT,
            Self::Power(_) => &POWER,
            Self::Divide(_) => &DIVIDE,
            Self::Minus(_) => &MINUS,
        })
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        Hash::hash(self, &mut state);
    }

    fn items(&self) -> Option<&[Value]> {
        Some(match self {
            Self::Product(factors) => factors,
            Self::Power(pair) | Self::Divide(pair) => pair,
            Self::Minus(operand) => operand,
        })
    }
}

fn enclosed<'a>(text: &'a mut Text, value: &Value, needs_parentheses: bool) -> &'a mut Text {
    if needs_parentheses { text.push("(").value(value).push(")") } else { text.value(value) }
}
