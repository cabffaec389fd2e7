//! Applying operators. Arithmetic on machine words and on single terms, and indexing of plain lists, are done here;
//! all else goes to the operator's forms.

use std::cmp::Ordering;

use super::Interpreter;
use crate::arith::{Domain, Rational};
use crate::lang::builtin::Generic;
use crate::lang::syntax::Operator;
use crate::lang::unwind::{Result, bail};
use crate::lang::value::class::RING;
use crate::lang::value::{Element, Entries, Function, Pair, Value};

/// The result for two machine words, unless it overflows or the operator is a rare one.
#[inline]
fn on_words(operator: Operator, a: i64, b: i64) -> Option<Value> {
    Some(match operator {
        Operator::Plus => Value::Small(a.checked_add(b)?),
        Operator::Minus => Value::Small(a.checked_sub(b)?),
        Operator::Times => Value::Small(a.checked_mul(b)?),
        Operator::Quotient => Value::Small(a.checked_div_euclid(b)?),
        Operator::Remainder => Value::Small(a.checked_rem_euclid(b)?),
        Operator::Power => Value::Small(a.checked_pow(b.try_into().ok()?)?),
        Operator::Equal => Value::Boolean(a == b),
        Operator::Unequal => Value::Boolean(a != b),
        Operator::Less => Value::Boolean(a < b),
        Operator::LessOrEqual => Value::Boolean(a <= b),
        Operator::Greater => Value::Boolean(a > b),
        Operator::GreaterOrEqual => Value::Boolean(a >= b),
        _ => return None,
    })
}

/// A product or power of terms of one polynomial ring, which is most of the work of reading a long polynomial.
fn on_terms(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    fn term(value: &Value) -> Option<&Element> {
        value.downcast::<Element>().filter(|f| f.polynomial().term_count() == 1 && f.ring().relations().is_none())
    }
    let (f, result) = match (operator, left, right) {
        (Operator::Times, Value::Small(n), _) => {
            let f = term(right)?;
            (f, f.polynomial().scale(&f.ring().ground().integer(*n)))
        }
        (Operator::Times, ..) => {
            let (f, g) = term(left).zip(term(right)).filter(|(f, g)| f.ring() == g.ring())?;
            (f, f.polynomial().times(g.polynomial()).ok()?)
        }
        (Operator::Power, _, Value::Small(n)) => {
            let f = term(left).filter(|f| *f.polynomial().term(0).coefficient == Rational::ONE)?;
            (f, f.polynomial().pow(u64::try_from(*n).ok()?).ok()?)
        }
        _ => return None,
    };
    Some(f.ring().reduced_element(result))
}

/// The result for two short fractions, or for a list and a position in it.
fn directly(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    if let (Operator::Part | Operator::Subscript, Value::List(items) | Value::Sequence(items), Value::Small(index)) =
        (operator, left, right)
    {
        return items.get(usize::try_from(*index).ok()?).cloned();
    }
    let short = |value: &Value| match value {
        Value::Small(integer) => Some(Rational::from(*integer)),
        Value::Rational(rational) if rational.is_short() => Some(Rational::clone(rational)),
        _ => None,
    };
    let (a, b) = (short(left)?, short(right)?);
    Some(match operator {
        Operator::Divide => a.checked_div(&b)?.into(),
        _ if left.is_integer() && right.is_integer() => return None,
        Operator::Plus => (&a + &b).into(),
        Operator::Minus => (&a - &b).into(),
        Operator::Times => (&a * &b).into(),
        Operator::Equal => (a == b).into(),
        Operator::Less => (a < b).into(),
        Operator::Greater => (a > b).into(),
        _ => return None,
    })
}

impl Interpreter {
    /// The function that holds an operator's forms.
    pub fn operator(&mut self, operator: Operator) -> Function {
        if let Some(function) = &self.operators[operator as usize] {
            return function.clone();
        }
        let function = self.builtin(operator.spelling());
        self.operators[operator as usize].insert(function).clone()
    }

    fn with_forms<T>(&mut self, operator: Operator, run: impl FnOnce(&mut Self, &Generic) -> Result<T>) -> Result<T> {
        let function = self.operator(operator);
        let Some(generic) = function.generic() else { bail!("`{}` has no forms", operator.spelling()) };
        self.deeper(|interpreter| run(interpreter, generic))
    }

    /// Applies an operator to one operand, to two, or to the three of an assignment.
    pub fn operate(&mut self, operator: Operator, operands: &[Value]) -> Result {
        self.with_forms(operator, |interpreter, forms| forms.operate(interpreter, operands))
    }

    /// `left operator right`.
    #[inline]
    pub fn binary(&mut self, operator: Operator, left: Value, right: Value) -> Result {
        if let (Value::Small(a), Value::Small(b)) = (&left, &right)
            && let Some(result) = on_words(operator, *a, *b)
        {
            return Ok(result);
        }
        self.binary_in_general(operator, [left, right])
    }

    fn binary_in_general(&mut self, operator: Operator, operands: [Value; 2]) -> Result {
        let [left, right] = &operands;
        if let Some(result) = directly(operator, left, right) {
            return Ok(result);
        }
        if let Some(result) = on_terms(operator, left, right)
            && !self.operator(operator).generic().is_some_and(Generic::has_methods)
        {
            return Ok(result);
        }
        let holds: fn(Ordering) -> bool = match operator {
            Operator::Same => return Ok((left == right).into()),
            Operator::Different => return Ok((left != right).into()),
            Operator::Unequal => return Ok((!self.equal(left, right)?).into()),
            Operator::Option => return Ok(Pair::new(left.clone(), right.clone()).into()),
            Operator::Less => Ordering::is_lt,
            Operator::LessOrEqual => Ordering::is_le,
            Operator::Greater => Ordering::is_gt,
            Operator::GreaterOrEqual => Ordering::is_ge,
            _ => return self.operate(operator, &operands),
        };
        // An inequality with no form of its own is decided by `?`.
        let own = |interpreter: &mut Self, forms: &Generic| {
            forms.dispatch(interpreter, &operands, &Entries::default()).transpose()
        };
        match self.with_forms(operator, own)? {
            Some(result) => Ok(result),
            None => Ok(self.compare(left, right)?.is_some_and(holds).into()),
        }
    }

    /// `left == right`.
    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        self.binary(Operator::Equal, left.clone(), right.clone())?.get::<bool>()
    }

    /// `left ? right`, which is `None` for values that are incomparable.
    pub fn compare(&mut self, left: &Value, right: &Value) -> Result<Option<Ordering>> {
        if let (Value::Small(a), Value::Small(b)) = (left, right) {
            return Ok(Some(a.cmp(b)));
        }
        let answer = self.operate(Operator::Compare, &[left.clone(), right.clone()])?;
        let Value::Symbol(symbol) = &answer else { return Err(answer.unwanted("`?` to give a symbol")) };
        Ok([Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .find(|&o| spelled(Some(o)) == symbol.name()))
    }

    /// What a form of `?` returns.
    pub fn comparison(&mut self, ordering: Option<Ordering>) -> Value {
        self.symbol(spelled(ordering)).into()
    }

    /// Combines values with `+` or `*`, or gives `None` if there are none. Elements of rings, where the law is known to
    /// be associative, are combined in a balanced tree: a sum of n terms then copies n log n of them, not n^2.
    pub fn combine(&mut self, operator: Operator, values: Vec<Value>) -> Result<Option<Value>> {
        let (is_associative, count) = (values.iter().all(is_in_a_ring), values.len());
        let mut values = values.into_iter();
        if is_associative && count > 0 {
            return self.combine_next(operator, &mut values, count).map(Some);
        }
        values.next().map(|first| values.try_fold(first, |total, next| self.binary(operator, total, next))).transpose()
    }

    /// Depth first, so that few partial results are held at once, and one that is too large is met early.
    fn combine_next(&mut self, operator: Operator, values: &mut impl Iterator<Item = Value>, count: usize) -> Result {
        if count == 1 {
            return Ok(values.next().unwrap_or_default());
        }
        let left = self.combine_next(operator, values, count.div_ceil(2))?;
        let right = self.combine_next(operator, values, count / 2)?;
        self.binary(operator, left, right)
    }

    /// `first + a - b + ...`.
    pub(super) fn sum(&mut self, first: Value, rest: Vec<(Operator, Value)>) -> Result {
        if !(is_in_a_ring(&first) && rest.iter().all(|(_, term)| is_in_a_ring(term))) {
            return rest.into_iter().try_fold(first, |total, (sign, term)| self.binary(sign, total, term));
        }
        let mut terms = vec![first];
        for (sign, term) in rest {
            terms.push(if sign == Operator::Minus { self.operate(sign, &[term])? } else { term });
        }
        Ok(self.combine(Operator::Plus, terms)?.unwrap_or_default())
    }
}

fn is_in_a_ring(value: &Value) -> bool {
    value.is_number() || Value::from(value.class()).is_instance(&RING)
}

fn spelled(ordering: Option<Ordering>) -> &'static str {
    match ordering {
        Some(Ordering::Less) => "<",
        Some(Ordering::Equal) => "==",
        Some(Ordering::Greater) => ">",
        None => "incomparable",
    }
}
