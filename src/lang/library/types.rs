//! Asking about the tree of types.

use super::prelude::*;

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
            forms: &[&form(|class: Type| class.parent().unwrap_or(class))],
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
            name: "SPACE",
            summary: "`T {...}` is `new T from {...}`.",
            forms: &[&form(construct)],
            examples: &[example("Point = new Type of List; Point {1, 2}", "Point{1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "`Iterator f` is the iterator whose items are the values of `f()`.",
            forms: &[&form(|context: &mut Context, class: Type, function: &Function| match class.constructor() {
                Some(constructor) => constructor(context, &class, &function.clone().into()),
                None => bail!("a value of class {class} cannot be made from a function"),
            })],
            examples: &[example("next Iterator(() -> 7)", "7")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&class::THING, &class::TYPE],
    ..Section::EMPTY
};

fn construct(context: &mut Context, class: Type, contents: List) -> Result {
    let Some(constructor) = class.constructor().filter(|_| !class.descends_from(&class::TYPE)) else {
        bail!("a value of class {class} cannot be made from a list");
    };
    constructor(context, &class, &Value::list(contents.0))
}
