//! Blocks of text that line up on a baseline when they are set side by side.

use std::hash::{Hash, Hasher};

use super::class::NET;
use super::{Class, Kind, Text, Value};
use crate::lang::builtin::Parameter;
use crate::lang::limits::{check_bytes, check_length};
use crate::lang::unwind::Result;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Net {
    pub rows: Vec<String>,
    /// How many rows lie above the baseline. A string has one.
    pub height: i64,
}

impl Net {
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.chars().count()).max().unwrap_or(0)
    }

    pub fn depth(&self) -> i64 {
        self.rows.len() as i64 - self.height
    }

    /// Checks the size of a net that is about to be built.
    pub fn check_size(rows: usize, width: usize) -> Result<()> {
        check_length(rows as u128)?;
        check_bytes(rows as u128 * width as u128)
    }

    pub fn beside(parts: &[Net]) -> Result<Net> {
        let height = parts.iter().map(|part| part.height).max().unwrap_or(0);
        let count = (height + parts.iter().map(Net::depth).max().unwrap_or(0)) as usize;
        Net::check_size(count, parts.iter().map(Net::width).sum())?;
        let mut rows = vec![String::new(); count];
        for (position, part) in parts.iter().enumerate() {
            let width = if position + 1 < parts.len() { part.width() } else { 0 };
            for (index, row) in rows.iter_mut().enumerate() {
                let own = index.checked_sub((height - part.height) as usize).and_then(|index| part.rows.get(index));
                let own = own.map_or("", String::as_str);
                row.push_str(own);
                row.extend(std::iter::repeat_n(' ', width.saturating_sub(own.chars().count())));
            }
        }
        Ok(Net { rows, height })
    }

    /// One above another, on the baseline of the first.
    pub fn stacked(parts: &[Net]) -> Result<Net> {
        Net::check_size(
            parts.iter().map(|part| part.rows.len()).sum(),
            parts.iter().map(Net::width).max().unwrap_or(0),
        )?;
        let rows = parts.iter().flat_map(|part| &part.rows).cloned().collect();
        Ok(Net { rows, height: parts.first().map_or(0, |first| first.height) })
    }
}

impl From<&str> for Net {
    fn from(string: &str) -> Net {
        Net { rows: string.split('\n').map(str::to_owned).collect(), height: 1 }
    }
}

impl Kind for Net {
    const CLASS: &'static Class = &NET;

    fn write(&self, text: &mut Text) {
        text.push(&self.rows.join("\n"));
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.rows.hash(&mut state);
    }
}

/// A net or a string.
impl Parameter for Net {
    type Item<'a> = Net;
    const NAME: &'static str = "Net";
    const BREADTH: u8 = 1;

    fn extract(value: &Value) -> Option<Net> {
        <&str>::extract(value).map(Net::from).or_else(|| value.downcast().cloned())
    }

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::String(_)) || value.downcast::<Net>().is_some()
    }
}
