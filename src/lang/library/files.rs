//! Reading and writing files. Writes are not held back, so a file that is never closed loses nothing.

use std::cell::RefCell;
use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::Path;
use std::rc::Rc;
use std::time::UNIX_EPOCH;

use super::output::FILE;
use super::prelude::*;
use crate::lang::limits::{STRING_BYTES, check_bytes};

pub static SECTION: Section = Section {
    title: "Files",
    builtins: &[
        Builtin {
            name: "get",
            summary: "The contents of a file.",
            forms: &[&form(get)],
            examples: &[example("f = temporaryFileName(); f << 6*7 << close; n = value get f; removeFile f; n", "42")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "openOut",
            summary: "Opens a file for `<<`, and empties it.",
            forms: &[&form(|name: &str| OutputFile::open(name, false))],
            examples: &[example("f = temporaryFileName(); close openOut f; s = get f; removeFile f; #s", "0")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "openOutAppend",
            summary: "Opens a file for `<<`, to write after what it holds.",
            forms: &[&form(|name: &str| OutputFile::open(name, true))],
            examples: &[example(
                "f = temporaryFileName(); f << 1 << close; openOutAppend f << 2 << close; s = get f; removeFile f; s",
                "12",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "<<",
            summary: "Writes a value to a file. A name in place of the file opens it as `openOut` does, and `<< close` closes it.",
            forms: &[
                &form(write),
                &form(|context: &mut Context, name: &str, value: &Value| {
                    write(context, &OutputFile::open(name, false)?, value)
                }),
            ],
            examples: &[example(
                r#"f = temporaryFileName(); f << "a" << 1 << close; s = get f; removeFile f; s"#,
                "a1",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "close",
            summary: "Closes a file.",
            forms: &[&form(OutputFile::close)],
            examples: &[example(
                r#"f = temporaryFileName(); g = close openOut f; removeFile f; try g << 1 else "closed""#,
                "closed",
            )],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "fileExists",
            summary: "Whether there is a file or a folder with this name.",
            forms: &[&form(|name: &str| Path::new(name).exists())],
            examples: &[example("fileExists temporaryFileName()", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "removeFile",
            summary: "Deletes a file.",
            forms: &[&form(|name: &str| fs::remove_file(name).map_err(|error| failure("remove", name, &error)))],
            examples: &[example("f = temporaryFileName(); f << close; removeFile f; fileExists f", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "temporaryFileName",
            summary: "A new name for a file in the system's temporary folder.",
            forms: &[&form(|| {
                std::env::temp_dir().join(format!("chq-{:016x}", RandomState::new().hash_one(()))).display().to_string()
            })],
            examples: &[example("temporaryFileName() == temporaryFileName()", "false")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "getenv",
            summary: "The value of an environment variable, or the empty string.",
            forms: &[&form(|name: &str| {
                std::env::vars_os()
                    .find(|(key, _)| key == name)
                    .map(|(_, value)| value.to_string_lossy().into_owned())
                    .unwrap_or_default()
            })],
            examples: &[example(r#"#getenv "NO SUCH VARIABLE""#, "0")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "currentTime",
            summary: "The whole seconds since the start of 1970.",
            forms: &[&form(|| UNIX_EPOCH.elapsed().unwrap_or_default().as_secs())],
            examples: &[example("currentTime() > 10^9", "true")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&OUTPUT_FILE],
    ..Section::EMPTY
};

#[derive(Clone)]
struct OutputFile {
    name: Rc<str>,
    /// Absent once it is closed.
    file: Rc<RefCell<Option<File>>>,
}

impl OutputFile {
    fn open(name: &str, append: bool) -> Result<OutputFile> {
        let file = OpenOptions::new().create(true).write(true).append(append).truncate(!append).open(plain_name(name)?);
        let file = file.map_err(|error| failure("write to", name, &error))?;
        Ok(OutputFile { name: name.into(), file: Rc::new(RefCell::new(Some(file))) })
    }

    fn close(&self) -> OutputFile {
        self.file.take();
        self.clone()
    }
}

impl Kind for OutputFile {
    const CLASS: &'static Class = &OUTPUT_FILE;

    fn write(&self, text: &mut Text) {
        text.push(&self.name);
    }

    fn same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.file, &other.file)
    }
}

static OUTPUT_FILE: Class = Class::new("OutputFile", &FILE, "A file that was opened for writing.");

fn failure(action: &str, name: &str, error: &io::Error) -> Unwind {
    Unwind::error(format!("cannot {action} `{name}`: {error}"))
}

/// In Macaulay2 these names would start a command or a connection, so they must not quietly name files here.
fn plain_name(name: &str) -> Result<&str> {
    if name.starts_with(['!', '$']) {
        bail!("`{name}` names a command or a socket, and chq opens only files");
    }
    Ok(name)
}

fn get(name: &str) -> Result<String> {
    let mut bytes = Vec::new();
    let read =
        File::open(plain_name(name)?).and_then(|file| file.take(STRING_BYTES as u64 + 1).read_to_end(&mut bytes));
    check_bytes(read.map_err(|error| failure("read", name, &error))? as u128)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn write(context: &mut Context, output: &OutputFile, value: &Value) -> Result<OutputFile> {
    if *value == context.builtin("close").into() {
        return Ok(output.close());
    }
    let text = context.display(value)?;
    let Some(file) = &mut *output.file.borrow_mut() else { bail!("the file `{}` is closed", output.name) };
    file.write_all(text.as_bytes()).map_err(|error| failure("write to", &output.name, &error))?;
    Ok(output.clone())
}
