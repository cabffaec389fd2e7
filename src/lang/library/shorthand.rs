//! Polynomials in the short notation of classic Macaulay, such as `x2-3yz`: a variable is one letter, perhaps with
//! indices between square brackets; digits after a factor are its exponent; and factors side by side are multiplied.

use num_bigint::BigInt;

use super::prelude::*;
use crate::lang::limits::{NESTING, with_stack};

pub static SECTION: Section = Section {
    title: "Short notation",
    builtins: &[
        Builtin {
            name: "poly",
            summary: "A polynomial in short notation.",
            forms: &[&form(|context: &mut Context, text: &str| Reader::read(context, text, Reader::sum))],
            examples: &[example(r#"R = QQ[x, y_1]; poly "x2-3xy[1]""#, "x^2 - 3*x*y_1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ideal",
            summary: "An ideal from polynomials in short notation, separated by commas.",
            forms: &[&form(|context: &mut Context, text: &str| {
                let generators = Reader::read(context, text, Reader::row)?;
                call(context, "ideal", generators)
            })],
            examples: &[example(r#"R = QQ[x, y, z]; ideal "x2-yz, (x+y)2""#, "ideal(x^2 - y*z, x^2 + 2*x*y + y^2)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "matrix",
            summary: "A matrix in short notation, with semicolons between its rows.",
            forms: &[&form(|context: &mut Context, text: &str| {
                let rows = Reader::read(context, text, |reader| reader.separated(';', Reader::row).map(Value::from))?;
                call(context, "matrix", rows)
            })],
            examples: &[example(r#"R = QQ[x, y]; matrix "x,y;y2,0""#, "| x    y |\n| y^2  0 |")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn call(context: &mut Context, name: &'static str, argument: Value) -> Result {
    let function = context.builtin(name);
    context.apply(&function, argument)
}

struct Reader<'a> {
    interpreter: &'a mut Interpreter,
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn read(interpreter: &'a mut Interpreter, text: &'a str, whole: fn(&mut Self) -> Result) -> Result {
        let mut reader = Reader { interpreter, rest: text, depth: 0 };
        let value = whole(&mut reader)?;
        if reader.peek().is_some() { Err(reader.unexpected()) } else { Ok(value) }
    }

    fn unexpected(&self) -> Unwind {
        match self.rest {
            "" => Unwind::error("this text in short notation ends too early"),
            rest => Unwind::error(format!("cannot read {} as short notation", Value::from(rest).brief())),
        }
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn takes(&mut self, expected: char) -> bool {
        self.peek();
        self.rest.strip_prefix(expected).inspect(|rest| self.rest = rest).is_some()
    }

    fn integer(&mut self) -> Option<Value> {
        self.peek();
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        self.rest = rest;
        digits.parse::<BigInt>().ok().map(Value::from)
    }

    fn separated(&mut self, separator: char, item: fn(&mut Self) -> Result) -> Result<Vec<Value>> {
        let mut items = vec![item(self)?];
        while self.takes(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn enclosed(&mut self, close: char) -> Result {
        self.depth += 1;
        if self.depth > NESTING {
            bail!("brackets are limited to a depth of {NESTING}");
        }
        let mut items = with_stack(|| self.separated(',', Self::sum))?;
        self.depth -= 1;
        if !self.takes(close) {
            return Err(self.unexpected());
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Value::sequence(items) })
    }

    fn row(&mut self) -> Result {
        self.separated(',', Self::sum).map(Value::from)
    }

    fn sum(&mut self) -> Result {
        let mut terms = Vec::new();
        loop {
            let is_negative = self.takes('-');
            if !is_negative && !self.takes('+') && !terms.is_empty() {
                return Ok(self.interpreter.combine(Operator::Plus, terms)?.unwrap_or_default());
            }
            let term = self.product()?;
            terms.push(if is_negative { self.interpreter.operate(Operator::Minus, &[term])? } else { term });
        }
    }

    fn product(&mut self) -> Result {
        let mut product = self.power()?;
        loop {
            let operator = match self.peek() {
                _ if self.takes('/') => Operator::Divide,
                Some(next) if self.takes('*') || next == '(' || next.is_alphabetic() => Operator::Times,
                _ => return Ok(product),
            };
            let factor = self.power()?;
            product = self.interpreter.binary(operator, product, factor)?;
        }
    }

    fn power(&mut self) -> Result {
        let base = match self.peek() {
            _ if self.takes('(') => self.enclosed(')')?,
            Some(letter) if letter.is_alphabetic() && self.takes(letter) => {
                let symbol = self.interpreter.symbol(&letter.to_string());
                if self.takes('[') { symbol.subscript(&self.enclosed(']')?) } else { symbol }.value()
            }
            _ => self.integer().ok_or_else(|| self.unexpected())?,
        };
        if let Value::Symbol(symbol) = &base {
            bail!("`{}` is not a variable of a ring in use", symbol.name());
        }
        match (self.takes('^'), self.integer()) {
            (_, Some(exponent)) => self.interpreter.binary(Operator::Power, base, exponent),
            (true, None) => Err(self.unexpected()),
            (false, None) => Ok(base),
        }
    }
}
