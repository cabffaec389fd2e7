//! The error for a call that no form accepts.

use super::Generic;
use crate::lang::manual::unassigned_name;
use crate::lang::syntax::Operator;
use crate::lang::unwind::Unwind;
use crate::lang::value::Value;

#[cold]
pub fn explain(generic: &Generic, arguments: &[Value]) -> Unwind {
    let operator = Operator::from_spelling(generic.name());
    if operator == Some(Operator::Adjacent) {
        return explain_adjacency(arguments);
    }
    let classes: Vec<String> = arguments.iter().map(|argument| argument.class().to_string()).collect();
    let mut error = Unwind::error(format!("no method for `{}`", generic.signature(&classes)));
    let unassigned = unassigned_name(arguments);
    if let Some(name) = unassigned {
        error = error.hint(format!("`{name}` has no value"));
    }
    let mut accepted = generic.accepted();
    if operator.is_some() {
        accepted.retain(|form| form.len() == arguments.len());
    }
    let mut signatures: Vec<String> = accepted.iter().map(|form| generic.signature(form)).collect();
    signatures.sort();
    signatures.dedup();
    // The many forms of an operator would only bury the name that is at fault.
    if !(signatures.is_empty() || operator.is_some() && unassigned.is_some()) {
        error = error.hint(format!("the forms are\n  {}", signatures.join("\n  ")));
    }
    error.suspecting_any(arguments)
}

fn explain_adjacency(operands: &[Value]) -> Unwind {
    let [left, right] = operands else { return Unwind::error("adjacency takes two operands") };
    if let (Value::Symbol(_), Some(name)) = (left, unassigned_name(&operands[..1])) {
        return Unwind::error(format!("`{name}` is not defined")).suspecting(name);
    }
    let error = Unwind::error(format!("{} of class {} is not a function", left.brief(), left.class()));
    match left {
        // `Ideal(x)` for `ideal(x)`.
        Value::Class(class) => error.suspecting(class.name),
        _ if right.items().is_none() => error.hint("to multiply, write `*`"),
        _ => error,
    }
}
