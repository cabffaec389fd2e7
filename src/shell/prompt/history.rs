//! The history file: UTF-8 text with an entry on each line, in which a line that starts with a tab continues the entry
//! above it. An entry is appended in one write as soon as it is typed, and the file is never rewritten, so neither a
//! crash nor a second prompt can lose one.

use std::fs::{self, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::shell::terminal::write_aside;

pub struct History {
    path: Option<PathBuf>,
    warned: bool,
}

impl History {
    pub fn locate() -> History {
        let missing_home = dirs::home_dir().filter(|home| !home.exists());
        let data = dirs::data_dir().filter(|data| missing_home.is_none_or(|home| !data.starts_with(home)));
        History { path: data.map(|data| data.join("chq").join("history")), warned: false }
    }

    pub fn read(&self) -> Vec<String> {
        // A device may never end.
        let bytes = self.path.as_ref().filter(|path| path.is_file()).and_then(|path| fs::read(path).ok());
        entries(&String::from_utf8_lossy(&bytes.unwrap_or_default()))
    }

    /// A failure is reported once, and the session goes on.
    pub fn append(&mut self, entry: &str) {
        let outcome = match &self.path {
            Some(path) => append(path, entry).map_err(|error| format!("{}: {error}", path.display())),
            None => Err("there is no home directory".to_owned()),
        };
        if let Err(cause) = outcome
            && !std::mem::replace(&mut self.warned, true)
        {
            write_aside(&format!("note: the history is not being saved: {cause}\n"));
        }
    }
}

fn entries(text: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty()) {
        match (line.strip_prefix('\t'), entries.last_mut()) {
            (Some(rest), Some(entry)) => entry.extend(["\n", rest]),
            _ => entries.push(line.to_owned()),
        }
    }
    entries
}

fn append(path: &Path, entry: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).append(true).create(true).open(path)?;
    // A full disk or an editor may have left the last line unfinished.
    let mut last = [b'\n'];
    if file.metadata()?.len() > 0 {
        file.seek(SeekFrom::End(-1))?;
        file.read_exact(&mut last)?;
    }
    let start = if last == [b'\n'] { "" } else { "\n" };
    file.write_all(format!("{start}{}\n", entry.replace('\n', "\n\t")).as_bytes())
}

#[cfg(test)]
mod tests {
    use super::History;

    /// Users have files like this one. It must never change, and must always read as below.
    const STORED: &str = include_str!("../../../tests/fixtures/history");
    const ENTRIES: [&str; 4] =
        ["R = QQ[x, y]", "f = n -> (\n\tn + 1;\n\n  n)", r#"print "χ \n \\" -- a comment"#, "#{1, 2}"];

    #[test]
    fn the_stored_format_reads_and_is_written() {
        assert_eq!(super::entries(STORED), ENTRIES);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("chq/history");
        let mut history = History { path: Some(path.clone()), warned: false };
        ENTRIES.iter().for_each(|entry| history.append(entry));
        assert_eq!(std::fs::read_to_string(path).unwrap(), STORED);
    }

    #[test]
    fn a_damaged_file_loses_no_other_entry() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, b"a\r\n\xff\n\ncut sho").unwrap();
        let mut history = History { path: Some(file.path().into()), warned: false };
        history.append("b");
        assert_eq!(history.read(), ["a", "\u{fffd}", "cut sho", "b"]);
    }
}
