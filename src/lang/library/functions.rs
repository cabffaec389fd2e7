//! Making functions from functions: composition, options and methods.

use super::prelude::*;
use crate::lang::builtin::{Generic, Manner, check_options, separate_options};
use crate::lang::value::{Callee, Entries};

pub static SECTION: Section = Section {
    title: "Functions",
    builtins: &[
        Builtin {
            name: "@@",
            summary: "The composition of two functions: the right one is applied first.",
            forms: &[&form(compose)],
            examples: &[example("((x -> x + 1) @@ (x -> 2*x)) 3", "7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "//",
            summary: "`x // f` is `f x`.",
            forms: &[&form(|context: &mut Context, argument: &Value, f: &Function| context.apply(f, argument.clone()))],
            examples: &[example("3 // (x -> x + 1)", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "\\\\",
            summary: "`f \\\\ x` is `f x`.",
            forms: &[&form(|context: &mut Context, f: &Function, argument: &Value| context.apply(f, argument.clone()))],
            examples: &[example("(x -> x + 1) \\\\ 3", "4")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: ">>",
            summary: "Gives a function options, with their defaults. The function takes the table of options first, then its arguments.",
            forms: &[&form(with_options)],
            examples: &[example(
                "scale = {Factor => 2} >> o -> v -> o.Factor * v; (scale 4, scale(4, Factor => 3))",
                "(8, 12)",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "method",
            summary: "A new function that chooses what to do by the classes of its arguments. `f(A, B) := ...` installs a method on it.",
            forms: &[&form(method)],
            options: &[
                Setting {
                    name: "Options",
                    summary: "A list of options with their defaults. Each method then takes their table first. With `true`, each method has options of its own.",
                },
                Setting { name: "Binary", summary: "If true, more than two arguments are combined two at a time." },
                Setting {
                    name: "Dispatch",
                    summary: "`Thing` or `Type`, or a list of these, one for each argument. `Type` chooses by the argument itself, which is a type.",
                },
                Setting { name: "TypicalValue", summary: "The usual class of the result. It is only documentation." },
            ],
            examples: &[example(
                "f = method(); f ZZ := n -> n + 1; f(List, ZZ) := (L, n) -> L#n; (f 1, f({5, 6}, 0))",
                "(2, 5)",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "installMethod",
            summary: "`installMethod(f, A, B, g)` is `f(A, B) := g`. An operator is given by its symbol.",
            forms: &[&form(install_method)],
            examples: &[example(
                r#"installMethod(symbol *, String, ZZ, (s, n) -> concatenate(n:s)); "ab" * 2"#,
                "abab",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "lookup",
            summary: "The installed method that a function or an operator would use for some classes, or null.",
            forms: &[&form(lookup)],
            examples: &[example("f = method(); f Number := abs; lookup(f, ZZ)", "abs")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "options",
            summary: "The default options of a function that you defined, or null.",
            forms: &[
                &form(options),
                &form(|context: &mut Context, signature: Sequence| {
                    Ok(lookup(context, &Value::sequence(signature.0))?.as_ref().and_then(options))
                }),
            ],
            examples: &[example("options method(Options => {Size => 1})", "OptionTable{Size => 1}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "++",
            summary: "A table of options with some added or changed.",
            forms: &[
                &form(|table: &Table, changes: List| overlay(table, &Value::list(changes.0))),
                &form(|table: &Table, changes: &Table| overlay(table, &changes.with_entries(changes.entries()).into())),
            ],
            examples: &[example("(new OptionTable from {a => 1}) ++ {a => 2}", "OptionTable{a => 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "override",
            summary: "Parts arguments into a table of options, completed by the defaults, and the rest.",
            forms: &[&form(override_options)],
            examples: &[example("override(new OptionTable from {a => 1}, (5, a => 2))", "(OptionTable{a => 2}, 5)")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "memoize",
            summary: "A function that remembers the values of another. A list of pairs gives it some to start with.",
            forms: &[
                &form(|function: &Function| memoize(function, Entries::default())),
                &form(|function: &Function, known: List| {
                    Ok(memoize(function, Table::entries_of(&Value::list(known.0))?))
                }),
            ],
            examples: &[example("f = memoize(n -> f(n - 1) + f(n - 2), {0 => 0, 1 => 1}); f 80", "23416728348467685")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "A function with its first argument fixed.",
            forms: &[&form(curry)],
            examples: &[example("plus_1 2", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "and",
            summary: "The test that two tests both pass.",
            forms: &[&form(|first: &Function, second: &Function| either(false, first, second))],
            examples: &[example("select(7, odd and (i -> i > 2))", "{3, 5}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "or",
            summary: "The test that one of two tests passes.",
            forms: &[&form(|first: &Function, second: &Function| either(true, first, second))],
            examples: &[example("select(4, odd or (i -> i < 1))", "{0, 1, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "not",
            summary: "The opposite test.",
            forms: &[&form(negation)],
            examples: &[example("select(4, not odd)", "{0, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "xor",
            summary: "The test that exactly one of two tests passes.",
            forms: &[&form(exactly_one)],
            examples: &[example("select(4, odd xor (i -> i > 1))", "{1, 2}")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::FUNCTION, &class::FUNCTION_CLOSURE, &class::METHOD_FUNCTION],
    ..Section::EMPTY
};

fn compose(outer: &Function, inner: &Function) -> Function {
    let (outer, inner) = (outer.clone(), inner.clone());
    Function::native(move |interpreter, argument| {
        interpreter.apply(&inner, argument).and_then(|value| interpreter.apply(&outer, value))
    })
}

fn with_options(defaults: &Value, body: &Function) -> Result<Function> {
    let defaults = if *defaults == Value::Boolean(true) { None } else { Some(Table::entries_of(defaults)?) };
    Ok(Function::new(Callee::WithOptions(defaults, body.clone())))
}

fn method(context: &mut Context) -> Result<Function> {
    let mut manner = Manner { binary: context.option::<bool>("Binary")?.unwrap_or(false), ..Manner::default() };
    match context.option::<&Value>("Options")? {
        None | Some(Value::Null) => {}
        Some(Value::Boolean(any)) => manner.passes_options = *any,
        Some(defaults) => manner.defaults = Some(Table::entries_of(defaults)?),
    }
    if let Some(dispatch) = context.option::<&Value>("Dispatch")? {
        let is_type = |way: &Value| Ok(way.get::<Type>()?.is(&class::TYPE));
        manner.by_type = dispatch.items().unwrap_or(dispatch.arguments()).iter().map(is_type).collect::<Result<_>>()?;
    }
    Ok(Function::new(Callee::Generic(Generic::new(manner))))
}

/// Reads a function or the symbol of an operator, followed by types, and hands both on.
fn with_signature<T>(
    context: &mut Context,
    signature: &[Value],
    then: impl FnOnce(&Generic, Vec<Type>) -> T,
) -> Result<T> {
    let wanted = "a function made by `method()`, or the symbol of an operator";
    let Some((owner, classes)) = signature.split_first() else { bail!("expected {wanted}") };
    let function = match owner {
        Value::Symbol(symbol) => Operator::from_spelling(symbol.name()).map(|operator| context.operator(operator)),
        _ => <&Function>::extract(owner).cloned(),
    };
    let generic = function.as_ref().and_then(Function::generic).ok_or_else(|| owner.unwanted(wanted))?;
    Ok(then(generic, classes.iter().map(Value::get::<Type>).collect::<Result<_>>()?))
}

fn install_method(context: &mut Context, Sequence(arguments): Sequence) -> Result<Function> {
    let Some((Value::Function(body), signature)) = arguments.split_last() else {
        bail!("expected a function to install, as the last argument")
    };
    with_signature(context, signature, |generic, classes| generic.install(classes, body.clone())).map(|()| body.clone())
}

fn lookup(context: &mut Context, signature: &Value) -> Result<Option<Function>> {
    with_signature(context, signature.arguments(), |generic, classes| generic.lookup(&classes))
}

fn option_table(entries: Entries) -> Table {
    Table::new((&class::OPTION_TABLE).into(), entries)
}

fn options(function: &Function) -> Option<Table> {
    let defaults = match &**function {
        Callee::Generic(generic) => generic.defaults(),
        Callee::WithOptions(defaults, _) => defaults.as_ref(),
        _ => None,
    };
    defaults.cloned().map(option_table)
}

fn overlay(table: &Table, changes: &Value) -> Result<Table> {
    Ok(table.with_entries(table.entries().into_iter().chain(Table::entries_of(changes)?).collect()))
}

fn override_options(defaults: &Table, arguments: &Value) -> Result {
    let (rest, given) = separate_options(arguments.arguments());
    check_options(&given, &defaults.keys().iter().map(Value::to_string).collect::<Vec<_>>(), "this table")?;
    let rest = if let [only] = &rest[..] { only.clone() } else { Value::sequence(rest) };
    Ok(Value::sequence([overlay(defaults, &option_table(given).into())?.into(), rest]))
}

fn memoize(function: &Function, known: Entries) -> Function {
    let (function, memory) = (function.clone(), Table::new((&class::MUTABLE_HASH_TABLE).into(), known));
    Function::native(move |interpreter, argument| {
        if let Some(value) = memory.get(&argument) {
            return Ok(value);
        }
        let value = interpreter.apply(&function, argument.clone())?;
        memory.insert(argument, value.clone()).map(|()| value)
    })
}

fn curry(function: &Function, first: &Value) -> Function {
    let (function, first) = (function.clone(), first.clone());
    Function::native(move |interpreter, rest| {
        interpreter.apply(&function, Value::sequence(first.arguments().iter().chain(rest.arguments())))
    })
}

/// The test that gives `decisive` as soon as one of two tests does: `or` for true, `and` for false.
fn either(decisive: bool, first: &Function, second: &Function) -> Function {
    let (first, second) = (first.clone(), second.clone());
    Function::native(move |interpreter, argument| match interpreter.holds(&first, argument.clone())? == decisive {
        true => Ok(decisive.into()),
        false => interpreter.apply(&second, argument),
    })
}

fn negation(test: &Function) -> Function {
    let test = test.clone();
    Function::native(move |interpreter, argument| Ok((!interpreter.holds(&test, argument)?).into()))
}

fn exactly_one(first: &Function, second: &Function) -> Function {
    let (first, second) = (first.clone(), second.clone());
    Function::native(move |interpreter, argument| {
        Ok((interpreter.holds(&first, argument.clone())? != interpreter.holds(&second, argument)?).into())
    })
}
