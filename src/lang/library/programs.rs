//! Files, packages, and ways to stop.

use std::path::Path;

use super::prelude::*;
use crate::lang::source::Source;
use crate::lang::unwind::Cause;
use crate::lang::value::Binding;

pub static SECTION: Section = Section {
    title: "Scripts and packages",
    builtins: &[
        Builtin {
            name: "load",
            summary: "Runs a file, which is looked for beside the loading file and then in the working directory.",
            forms: &[&form(|context: &mut Context, name: &str| {
                let path = context.locate(name);
                load(context, &path)
            })],
            examples: &[example(r#"try load "my-rings.chq" else "no such file""#, "no such file")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "needs",
            summary: "Loads a file unless it has been loaded already.",
            forms: &[&form(needs)],
            examples: &[example(r#"try needs "my-rings.chq" else "no such file""#, "no such file")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "needsPackage",
            aliases: &["loadPackage"],
            summary: "Accepts the name of a Macaulay2 package whose job chq does, and refuses any other. Nothing needs loading.",
            forms: &[&form(needs_package)],
            options: &[
                Setting { name: "Reload", summary: "Accepted, with no effect." },
                Setting { name: "Configuration", summary: "Accepted, with no effect." },
                Setting { name: "FileName", summary: "Accepted, with no effect." },
            ],
            examples: &[example(r#"needsPackage "CharClassCalc"; R = QQ[x, y, z]; CSM ideal x"#, "2*h^2 + h")],
        },
        Builtin {
            name: "TEST",
            summary: "Marks a block of code for `chq --check` to run. Any other run skips it.",
            forms: &[&form(skip_test)],
            examples: &[example(r#"TEST /// assert false ///; "skipped""#, "skipped")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "end",
            summary: "As a statement, stops reading the file. What follows need not be code.",
            forms: &[&form(|| stop(Cause::End))],
            examples: &[example("print 1; end; print 2", "1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "exit",
            aliases: &["quit"],
            summary: "Leaves chq, with status 0 or the one given.",
            forms: &[&form(|| stop(Cause::Exit(0))), &form(exit)],
            examples: &[example(r#"n = 3; if n < 0 then exit 2 else "going on""#, "going on")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "restart",
            summary: "As a statement, forgets every variable and method. A script goes on with its next statement.",
            forms: &[&form(|| stop(Cause::Restart))],
            examples: &[example("n = 1; restart; n", "n")],
            ..Builtin::PLAIN
        },
    ],
    constants: &[
        Constant {
            name: "scriptCommandLine",
            summary: "The name of the script and then its arguments, as strings.",
            value: || Vec::<Value>::new().into(),
        },
        Constant { name: "currentFileName", summary: "The full path of the file being run.", value: || "stdio".into() },
        Constant {
            name: "currentFileDirectory",
            summary: "The directory of the file being run, with a final slash.",
            value: || "./".into(),
        },
    ],
    ..Section::EMPTY
};

const PACKAGES: &[&str] =
    &["CharClassCalc", "CharToric", "CharacteristicClasses", "NormalToricVarieties", "SegreClasses"];

fn stop(cause: Cause) -> Result<()> {
    Err(Unwind::new(cause))
}

fn exit(status: i64) -> Result<()> {
    let Ok(status) = u8::try_from(status) else { bail!("an exit status lies between 0 and 255") };
    stop(Cause::Exit(status))
}

/// A variable that no program can name, bound once the file is loaded. So the error or the `restart` that takes back a
/// file's definitions takes back this mark too.
fn mark(context: &mut Context, path: &Path) -> Symbol {
    context.symbol(&format!("loaded {}", path.canonicalize().as_deref().unwrap_or(path).display()))
}

fn load(context: &mut Context, path: &Path) -> Result<()> {
    let (source, mark) = (Source::read(path)?, mark(context, path));
    context.rebind(&mark, Binding::Provided(Value::Null));
    context.run_file(&source).map(drop).inspect_err(|_| context.rebind(&mark, Binding::Unbound))
}

fn needs(context: &mut Context, name: &str) -> Result<()> {
    let path = context.locate(name);
    if mark(context, &path).value().is_null() { Ok(()) } else { load(context, &path) }
}

fn needs_package(context: &mut Context, name: &str) -> Result<()> {
    if let Some(package) = PACKAGES.iter().find(|package| **package == name) {
        context.program.packages.insert(package);
        return Ok(());
    }
    Err(Unwind::error(format!("the package {name} is not in chq"))
        .hint(format!("chq does the job of {}", PACKAGES.join(", "))))
}

fn skip_test(context: &mut Context, _code: &str) {
    if !context.program.is_checked {
        context.note_once("note: TEST blocks were skipped; `chq --check FILE` runs them");
    }
}
