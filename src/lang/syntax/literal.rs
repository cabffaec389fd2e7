//! The meaning of literal tokens, and advice on characters that are not part of the language.

use std::str::Chars;

use num_bigint::BigInt;

pub fn integer(text: &str) -> Result<BigInt, String> {
    if let Ok(word) = text.parse::<u64>() {
        return Ok(word.into());
    }
    let (digits, radix) = match text.as_bytes().get(1).map(u8::to_ascii_lowercase) {
        Some(b'x') => (&text[2..], 16),
        Some(b'o') => (&text[2..], 8),
        Some(b'b') => (&text[2..], 2),
        _ => (text, 10),
    };
    BigInt::parse_bytes(digits.as_bytes(), radix).ok_or_else(|| format!("`{text}` is not an integer"))
}

/// The contents of `"..."`.
pub fn string(text: &str) -> Result<String, String> {
    let mut characters = text[1..text.len() - 1].chars();
    let mut contents = String::new();
    while let Some(character) = characters.next() {
        match character {
            '\\' => contents.push(escape(&mut characters).ok_or("this string has an unknown escape after a `\\`")?),
            '\r' if characters.as_str().starts_with('\n') => {}
            _ => contents.push(character),
        }
    }
    Ok(contents)
}

fn escape(characters: &mut Chars) -> Option<char> {
    let code = |characters: &mut Chars, first: u32, digits: usize, radix: u32| {
        char::from_u32((0..digits).try_fold(first, |code, _| Some(code * radix + characters.next()?.to_digit(radix)?))?)
    };
    Some(match characters.next()? {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'a' => '\x07',
        'b' => '\x08',
        'v' => '\x0b',
        'f' => '\x0c',
        'e' | 'E' => '\x1b',
        'x' => code(characters, 0, 2, 16)?,
        'u' => code(characters, 0, 4, 16)?,
        digit @ '0'..='7' => code(characters, digit.to_digit(8)?, 2, 8)?,
        itself @ ('"' | '\\') => itself,
        _ => return None,
    })
}

/// The contents of `///...///`.
pub fn raw_string(text: &str) -> String {
    let mut rest = &text[3..];
    let mut contents = String::new();
    while rest.len() > 3 {
        let mut characters = rest[usize::from(rest.starts_with("////"))..].chars();
        contents.extend(characters.next());
        rest = characters.as_str();
    }
    contents.replace("\r\n", "\n")
}

/// The message for a character outside the language. Most arrive by pasting from a PDF.
pub fn stray(text: &str) -> String {
    let character = text.chars().next().unwrap_or_default();
    let advice = match character {
        '−' | '–' | '—' | '‐' | '‑' => ": write `-`",
        '“' | '”' | '„' | '‘' | '’' | '\'' => ": write strings between straight quotes, `\"`",
        '×' | '·' | '∗' | '⋅' => ": write `*`",
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => ": write powers with `^`, as in `x^2`",
        '₀'..='₉' => ": write subscripts with `_`, as in `x_1`",
        'ˆ' | '∧' => ": write `^`",
        'ⁱ' | 'ⁿ' => ": write powers with `^`, as in `x^n`",
        'ﬀ'..='ﬆ' => ": write the letters of this ligature one by one",
        '\u{1D400}'..='\u{1D7FF}' => ": write the plain letter or digit",
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' => ": it is invisible, so retype this part of the line",
        '\x1b' => ": it starts a terminal's colour code, so save the text without colours",
        '…' => ": write `..`",
        '≤' => ": write `<=`",
        '≥' => ": write `>=`",
        '≠' => ": write `!=`",
        '→' => ": write `->`",
        '⇒' => ": write `=>`",
        _ if character.is_whitespace() => ": write a plain space",
        _ => "",
    };
    let shown = if character.is_control() { character.escape_debug().to_string() } else { character.to_string() };
    format!("the character `{shown}` (U+{:04X}) is not part of the language{advice}", u32::from(character))
}
