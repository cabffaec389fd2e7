//! Errors, assertions and the random stream.

use num_bigint::BigInt;

use super::prelude::*;

pub static SECTION: Section = Section {
    title: "Control",
    builtins: &[
        Builtin {
            name: "assert",
            summary: "Gives an error unless its argument is true.",
            forms: &[&form(assert)],
            examples: &[example(r#"try assert(1 == 2) else "failed""#, "failed")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "error",
            summary: "Gives an error, whose message is its arguments one after another.",
            forms: &[&form(error)],
            examples: &[example(r#"try error("too large: ", 7) except message do message"#, "too large: 7")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "setRandomSeed",
            summary: "Restarts the random stream, so that what follows can be repeated.",
            forms: &[
                &form(|context: &mut Context, seed: BigInt| reseed(context, &seed.to_signed_bytes_le())),
                &form(|context: &mut Context, seed: &str| reseed(context, seed.as_bytes())),
                &form(|context: &mut Context| reseed(context, &[])),
            ],
            examples: &[example("setRandomSeed 1; a = random 10^9; setRandomSeed 1; a == random 10^9", "true")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn assert(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Unwind::error("assertion failed")) }
}

fn error(message: &Value) -> Result<()> {
    Err(Unwind::error(message.arguments().iter().map(Value::to_string).collect::<String>()))
}

/// Folds the bytes into a word. A seed below 2^63 stays itself, and so means what it does on the command line.
fn reseed(context: &mut Context, bytes: &[u8]) {
    context.control.reseed(bytes.iter().rev().fold(0, |seed: u64, &byte| seed.rotate_left(8) ^ u64::from(byte)));
}
