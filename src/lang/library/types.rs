//! The tree of types, and values of the user's own types.

use itertools::Itertools;

use super::output::written;
use super::prelude::*;
use crate::lang::value::{ITERATOR, MutableList};

pub static SECTION: Section = Section {
    title: "Types",
    builtins: &[
        Builtin {
            name: "class",
            summary: "The type of a value. For an element of a ring, that is the ring.",
            forms: &[&form(|value: &Value| value.class())],
            examples: &[example("class(4/2)", "QQ")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "parent",
            summary: "The type from which a type inherits. `new Type of T` makes one whose parent is T.",
            forms: &[
                &form(|class: Type| class.parent().unwrap_or(class)),
                &form(|_: &Value| Type::from(&class::NOTHING)),
            ],
            examples: &[example("parent List", "VisibleList")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "instance",
            summary: "Whether a value belongs to a type or to a descendant of it.",
            forms: &[&form(|value: &Value, class: Type| value.belongs_to(&class))],
            examples: &[example("instance(1, Number)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ancestors",
            summary: "A type, its parent, and so on up to `Thing`.",
            forms: &[&form(|class: Type| Value::list(class.ancestors()))],
            examples: &[example("ancestors ZZ", "{ZZ, Number, Thing}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ancestor",
            summary: "Whether the first type is the second or one of its ancestors.",
            forms: &[&form(|elder: Type, class: Type| class.ancestors().contains(&elder))],
            examples: &[example("ancestor(Number, ZZ)", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "`T {...}` is `new T from {...}`. An `Iterator` or a `SelfInitializingType` takes any argument so.",
            forms: &[
                &form(|context: &mut Context, class: Type, contents: List| {
                    construct(context, class, &Value::list(contents.0))
                }),
                &form(|context: &mut Context, class: SelfInitializing, contents: &Value| {
                    construct(context, class.0, contents)
                }),
            ],
            examples: &[
                example("Point = new Type of List; Point {1, 2}", "Point{1, 2}"),
                example("next Iterator(() -> 7)", "7"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "/",
            summary: "`L / T` makes a T of each item, for a `SelfInitializingType`.",
            forms: &[&form(|context: &mut Context, list: BasicList, class: SelfInitializing| {
                Ok(list.with_items(
                    list.items.iter().map(|item| construct(context, class.0.clone(), item)).collect::<Result<_>>()?,
                ))
            })],
            examples: &[example("T = new SelfInitializingType of List; {{1}} / T", "{T{1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "newClass",
            summary: "A copy of a list or a hash table with another class. Unlike `new`, it uses no installed method.",
            forms: &[
                &form(|context: &mut Context, class: Type, contents: &Value| context.convert(&class, None, contents)),
                &form(|context: &mut Context, class: Type, parent: Type, contents: &Value| {
                    context.convert(&class, Some(parent), contents)
                }),
            ],
            examples: &[example("newClass(Array, {1, 2})", "[1, 2]")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "copy",
            summary: "A mutable list or hash table with the same contents as another. Any other value is its own copy.",
            forms: &[&form(copy)],
            examples: &[example("M = new MutableList from {1}; N = copy M; N#0 = 2; M#0", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "isMutable",
            aliases: &["mutable"],
            summary: "Whether a value can be changed.",
            forms: &[&form(|value: &Value| {
                has_mutable_contents(value)
                    || matches!(value, Value::Symbol(symbol) if symbol.check_unprotected().is_ok())
            })],
            examples: &[example("isMutable {1}", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "peek",
            summary: "The contents of a value as text, even if it is mutable or has its own way to print.",
            forms: &[&form(peek)],
            examples: &[example(r#"peek new MutableList from {1, "a"}"#, r#"MutableList{1, "a"}"#)],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::THING, &class::TYPE, &class::SELF_INITIALIZING_TYPE],
    ..Section::EMPTY
};

/// A type that can be applied to anything, like a function.
struct SelfInitializing(Type);

impl Parameter for SelfInitializing {
    type Item<'a> = SelfInitializing;
    const NAME: &'static str = class::SELF_INITIALIZING_TYPE.name;

    fn extract(value: &Value) -> Option<SelfInitializing> {
        Type::new(value)
            .filter(|own| own.is(&ITERATOR) || value.is_instance(&class::SELF_INITIALIZING_TYPE))
            .map(SelfInitializing)
    }
}

fn construct(context: &mut Context, class: Type, contents: &Value) -> Result {
    if class.constructor().is_none() || class.descends_from(&class::TYPE) {
        bail!("a value of class {class} cannot be made from a list");
    }
    context.construct(&class, None, Some(contents))
}

fn has_mutable_contents(value: &Value) -> bool {
    value.downcast::<MutableList>().is_some() || value.downcast::<Table>().is_some_and(Table::is_mutable)
}

fn copy(context: &mut Context, value: &Value) -> Result {
    if has_mutable_contents(value) { context.convert(&value.class(), None, value) } else { Ok(value.clone()) }
}

fn peek(value: &Value) -> Result<String> {
    match (value.downcast::<MutableList>(), value.downcast::<Table>()) {
        (Some(list), _) => written(&list.snapshot(), Style::Source),
        (_, Some(table)) => Ok(format!("{}{}", table.class(), written(&table.sorted_pairs().into(), Style::Source)?)),
        _ if value.downcast::<Pair>().is_some() => {
            Ok(format!("Option{}", written(&Value::list(value.items().unwrap_or_default()), Style::Source)?))
        }
        _ => written(value, Style::Source),
    }
}
