//! A value as one line of JSON. Integers keep all their digits, and what JSON has no type for becomes a string that
//! chq reads back.

use itertools::Itertools;

use super::terminal::Terminal;
use crate::lang::{Interpreter, Matrix, Style, Table, Unwind, Value};

/// The deepest nesting that is written. A mutable table may contain itself.
const DEPTH: usize = 200;

pub fn print(interpreter: &mut Interpreter, value: &Value) -> Result<(), Unwind> {
    let line = line(value)?;
    interpreter.replace_console(Box::new(Terminal::default()));
    interpreter.print(&line)
}

pub fn line(value: &Value) -> Result<String, Unwind> {
    Ok(encode(value, DEPTH)? + "\n")
}

fn encode(value: &Value, room: usize) -> Result<String, Unwind> {
    let Some(room) = room.checked_sub(1) else {
        return Err(Unwind::error(format!("the value is nested more than {DEPTH} levels deep, the limit for JSON")));
    };
    let array = |items: &[Value]| {
        let items: Vec<String> = items.iter().map(|item| encode(item, room)).try_collect()?;
        Ok(format!("[{}]", items.join(",")))
    };
    if let Some(items) = value.items() {
        array(items)
    } else if let Some(matrix) = value.downcast::<Matrix>() {
        encode(&matrix.rows().into(), room)
    } else if let Some(table) = value.downcast::<Table>() {
        let is_set = value.class().ancestors().any(|class| class.to_string() == "Set");
        if is_set { array(&table.entries().into_keys().collect_vec()) } else { object(table, room) }
    } else if !value.is_shown() {
        Ok("null".into())
    } else if matches!(value, Value::Boolean(_)) || value.number().is_some_and(|number| number.is_integer()) {
        Ok(value.to_string())
    } else {
        Ok(string(value))
    }
}

fn object(table: &Table, room: usize) -> Result<String, Unwind> {
    let entries = table.entries();
    let keys = entries.keys().map(string).collect_vec();
    if let Some(key) = keys.iter().duplicates().next() {
        return Err(Unwind::error(format!("two keys of a hash table would both be {key} in JSON")));
    }
    let members = keys.iter().zip(entries.values()).map(|(key, value)| Ok(format!("{key}:{}", encode(value, room)?)));
    Ok(format!("{{{}}}", members.collect::<Result<Vec<_>, Unwind>>()?.join(",")))
}

fn string(value: &Value) -> String {
    let style = if matches!(value, Value::String(_)) { Style::Compact } else { Style::Source };
    serde_json::Value::String(value.text(style)).to_string()
}
