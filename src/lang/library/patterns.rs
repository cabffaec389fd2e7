//! Regular expressions, in Perl's syntax without look-around and back-references, so that a search takes linear time.

use regex_lite::{Captures, Regex, RegexBuilder};

use super::prelude::*;
use super::strings::extend;
use crate::lang::limits::check_length;

pub static SECTION: Section = Section {
    title: "Regular expressions",
    builtins: &[
        Builtin {
            name: "match",
            summary: "Whether a pattern, or one of a list of them, occurs in a string. `lastMatch` then holds what `regex` would give.",
            forms: &[
                &form(is_match),
                &form(|context: &mut Context, patterns: Vec<&str>, string: &str| {
                    patterns.into_iter().try_fold(false, |found, pattern| {
                        if found { Ok(true) } else { is_match(context, pattern, string) }
                    })
                }),
            ],
            examples: &[example(r#"match("^a.c$", "abc")"#, "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "regex",
            summary: "The start and length of the first match and of each group in it, or null. Numbers before the string say where a match may start, and how much further on or back.",
            forms: &[
                &form(|pattern: &str, string: &str| search(pattern, 0, i64::MAX, string)),
                &form(|pattern: &str, start: usize, string: &str| search(pattern, start, i64::MAX, string)),
                &form(search),
            ],
            examples: &[example(r#"regex("b(c+)", "abccd")"#, "{(1, 3), (2, 2)}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "replace",
            summary: r#"A string with each match of a pattern replaced. In the replacement `\1` or `$1` is a group, `$&` the match, and `\U` and `\L` change the case up to `\E`."#,
            forms: &[&form(replace)],
            examples: &[example(r#"replace("(a+)b", "<\\1>", "aab ab")"#, "<aa> <a>")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "select",
            summary: "The matches of a pattern in a string, or a replacement for each.",
            forms: &[
                &form(|context: &mut Context, pattern: &str, string: &str| select(context, pattern, "$&", string)),
                &form(select),
            ],
            examples: &[example(r#"select("[0-9]+", "x12 + y3")"#, "{12, 3}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "separate",
            summary: "The parts of a string between the matches of a pattern, or of its group with a given number, or between line breaks.",
            forms: &[
                &form(|context: &mut Context, string: &str| separate(context, LINE_BREAK, 0, string)),
                &form(|context: &mut Context, pattern: &str, string: &str| separate(context, pattern, 0, string)),
                &form(separate),
            ],
            examples: &[example(r#"separate(", *", "a, b,c")"#, "{a, b, c}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "lines",
            summary: "The same as `separate`, without an empty last part.",
            forms: &[&form(|context: &mut Context, string: &str| lines(context, LINE_BREAK, string)), &form(lines)],
            examples: &[example(r#"#lines "a\nb\n""#, "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "regexQuote",
            summary: "The pattern that matches exactly a given string.",
            forms: &[&form(|string: &str| regex_lite::escape(string))],
            examples: &[example(r#"regexQuote "1+1""#, r#"1\+1"#)],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

const LINE_BREAK: &str = "\r?\n";

fn compile(pattern: &str) -> Result<Regex> {
    // A search keeps the place of every group for every state, so a pattern with many groups is allowed fewer states.
    let size = ((1 << 30) / (1 + pattern.matches('(').count())).min(10 << 20);
    let built = RegexBuilder::new(pattern).size_limit(size).multi_line(true).crlf(true).build();
    built.map_err(|error| Unwind::error(format!("cannot read the pattern {}: {error}", Value::from(pattern).brief())))
}

fn is_match(context: &mut Context, pattern: &str, string: &str) -> Result<bool> {
    let groups = search(pattern, 0, i64::MAX, string)?;
    let (found, last_match) = (groups.is_some(), context.symbol("lastMatch"));
    context.offer(&last_match, groups.into());
    Ok(found)
}

fn search(pattern: &str, start: usize, reach: i64, string: &str) -> Result<Option<Vec<Value>>> {
    let regex = compile(pattern)?;
    let offset = |position: usize| string.char_indices().nth(position).map_or(string.len(), |(offset, _)| offset);
    let (near, far) = (offset(start), offset(start.saturating_add_signed(reach as isize)));
    let starting_by = |from: usize, to: usize| {
        regex.captures_at(string, from).filter(|groups| groups.get(0).is_some_and(|whole| whole.start() <= to))
    };
    let found = match reach < 0 {
        true => (far..=near).rev().filter(|&at| string.is_char_boundary(at)).find_map(|at| starting_by(at, at)),
        false => starting_by(near, far),
    };
    let extent = |group: Option<regex_lite::Match>| {
        Value::sequence(
            group.map_or([0, 0], |group| [&string[..group.start()], group.as_str()].map(|part| part.chars().count())),
        )
    };
    Ok(found.map(|groups| groups.iter().map(extent).collect()))
}

/// Appends the replacement for one match.
fn expand(template: &str, groups: &Captures, result: &mut String) -> Result<()> {
    let mut cased: fn(&str) -> String = str::to_owned;
    let mut characters = template.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped =
            characters.next_if(|next| character == '\\' || character == '$' && matches!(next, '0'..='9' | '&' | '$'));
        let group = |number: usize| groups.get(number).map_or("", |group| group.as_str());
        match escaped {
            Some('U') => cased = str::to_uppercase,
            Some('L') => cased = str::to_lowercase,
            Some('E') => cased = str::to_owned,
            Some('n') => extend(result, "\n")?,
            Some('t') => extend(result, "\t")?,
            Some('&') if character == '$' => extend(result, &cased(group(0)))?,
            Some(digit @ '0'..='9') => extend(result, &cased(group(digit as usize - '0' as usize)))?,
            other => extend(result, &cased(other.unwrap_or(character).encode_utf8(&mut [0; 4])))?,
        }
    }
    Ok(())
}

fn replace(context: &mut Context, pattern: &str, template: &str, string: &str) -> Result<String> {
    let (mut result, mut done) = (String::new(), 0);
    for groups in compile(pattern)?.captures_iter(string) {
        context.poll()?;
        let Some(whole) = groups.get(0) else { continue };
        extend(&mut result, &string[done..whole.start()])?;
        expand(template, &groups, &mut result)?;
        done = whole.end();
    }
    extend(&mut result, &string[done..]).map(|()| result)
}

fn select(context: &mut Context, pattern: &str, template: &str, string: &str) -> Result<Vec<Value>> {
    // All the replacements go into one string, so that the limit on its size holds for their total.
    let (mut all, mut selected) = (String::new(), Vec::new());
    for groups in compile(pattern)?.captures_iter(string) {
        context.poll()?;
        let start = all.len();
        expand(template, &groups, &mut all)?;
        selected.push(all[start..].into());
        check_length(selected.len() as u128)?;
    }
    Ok(selected)
}

fn separate(context: &mut Context, pattern: &str, group: usize, string: &str) -> Result<Vec<Value>> {
    // A lone character such as `.` or `|` stands for itself.
    let regex = if pattern.len() == 1 && pattern != "^" && pattern != "$" {
        compile(&regex_lite::escape(pattern))?
    } else {
        compile(pattern)?
    };
    let (mut parts, mut done) = (Vec::new(), 0);
    for separator in regex.captures_iter(string).filter_map(|groups| groups.get(group)) {
        context.poll()?;
        if !separator.is_empty() || (done + 1..string.len()).contains(&separator.start()) {
            parts.push(string[done..separator.start()].into());
            done = separator.end();
        }
        check_length(parts.len() as u128)?;
    }
    parts.push(string[done..].into());
    Ok(parts)
}

fn lines(context: &mut Context, pattern: &str, string: &str) -> Result<Vec<Value>> {
    let mut parts = separate(context, pattern, 0, string)?;
    parts.pop_if(|last| *last == Value::from(""));
    Ok(parts)
}
