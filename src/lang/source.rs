//! Program text, and places in it. Every file is decoded here, however it was saved.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::syntax::{TokenKind, tokens};
use super::unwind::{Result, Unwind};

/// The text of a script or of one input, with the name that errors call it by.
#[derive(Debug, Default)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The file that it was read from.
    pub path: Option<PathBuf>,
    /// The first line whose meaning depends on a guess at the encoding.
    pub guessed_line: Option<usize>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Source> {
        Arc::new(Source { name: name.into(), text: text.into(), ..Source::default() })
    }

    pub fn read(path: &Path) -> Result<Arc<Source>> {
        let name = path.display().to_string();
        let bytes = std::fs::read(path).map_err(|error| Unwind::error(format!("cannot read {name}: {error}")))?;
        Ok(Arc::new(Source { path: Some(path.to_owned()), ..Source::decode(name, &bytes) }))
    }

    /// Reads UTF-8 or UTF-16 with any line endings. Bytes that are neither are taken as Windows-1252, which
    /// includes Latin-1.
    pub fn decode(name: String, bytes: &[u8]) -> Source {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
            [1..=127, 0, ..] => (UTF_16LE, 0),
            [0, 1..=127, ..] => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        });
        let (mut text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let guessed = malformed && encoding == UTF_8;
        if guessed {
            let chunks = bytes[mark..].utf8_chunks();
            let parts =
                chunks.map(|chunk| (chunk.valid(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0));
            text = parts.flat_map(|(valid, legacy)| [valid.into(), legacy]).collect::<String>().into();
        }
        // DOS marks the end of a file with Ctrl-Z.
        let text = text.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n");
        let guessed_line = guessed.then(|| first_line_of_code_beyond_ascii(&text)).flatten();
        Source { name, text, path: None, guessed_line }
    }
}

fn first_line_of_code_beyond_ascii(text: &str) -> Option<usize> {
    let mut code = tokens(text).into_iter().filter(|token| token.kind != TokenKind::Comment);
    let offset = code
        .find_map(|token| Some(token.span.start as usize + text[token.span.range()].find(|c: char| !c.is_ascii())?))?;
    Some(text[..offset].matches('\n').count() + 1)
}

/// A range of bytes in a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
