//! Bounds, far above real use, that turn a runaway program into an error before it takes the memory or the stack.

use super::unwind::{Result, bail};
use super::value::Value;

/// Depth of a syntax tree. A run of operators of equal precedence, such as a long sum, counts once.
pub const NESTING: usize = 1_000;
/// Calls in progress.
pub const RECURSION: usize = 10_000;
/// Size of an integer, in bits.
pub const INTEGER_BITS: u64 = 1 << 26;
/// Items in a list or sequence.
pub const LENGTH: usize = 20_000_000;
/// Items in all the lists of a family, such as the subsets of a list, or of a nested list, together.
pub const FAMILY: usize = 50_000_000;
/// Size of all the integers of a range together, in bits.
pub const RANGE_BITS: u64 = 1 << 34;
/// Size of a string, in bytes.
pub const STRING_BYTES: usize = 100_000_000;
/// Variables in a ring or in a range of variables.
pub const VARIABLES: usize = 100_000;

/// Checks the length of a list that is about to be built.
pub fn check_length(length: u128) -> Result<usize> {
    if length > LENGTH as u128 {
        bail!("this would have {length} items, and the limit is {LENGTH}");
    }
    Ok(length as usize)
}

/// Checks the size of a family of `count` lists of about `length` items each.
pub fn check_family(count: u128, length: usize) -> Result<()> {
    // An empty list takes the memory of three items.
    if count.saturating_mul(length as u128 + 3) > FAMILY as u128 {
        bail!("these lists would be too many: the limit is {FAMILY} items in all");
    }
    Ok(())
}

/// Checks nested lists that are about to be walked to their leaves. Lists that share their items can be vast while
/// they take no memory.
pub fn check_nested<'a>(values: impl IntoIterator<Item = &'a Value>) -> Result<()> {
    let mut pending: Vec<&[Value]> = values.into_iter().filter_map(Value::items).collect();
    let mut count = 0;
    while let Some(items) = pending.pop() {
        count += items.len();
        if count > FAMILY {
            bail!("these nested lists are too large: the limit is {FAMILY} items in all");
        }
        pending.extend(items.iter().filter_map(Value::items));
    }
    Ok(())
}

/// Checks the size of a string that is about to be built.
pub fn check_bytes(bytes: u128) -> Result<()> {
    if bytes > STRING_BYTES as u128 {
        bail!("this string would be too long: the limit is {STRING_BYTES} bytes");
    }
    Ok(())
}

/// Checks the size of an integer that is about to be computed.
pub fn check_bits(bits: u64) -> Result<()> {
    if bits > INTEGER_BITS {
        bail!("this number would be too large: the limit is {INTEGER_BITS} bits");
    }
    Ok(())
}

/// Runs one level of a recursion whose depth the user decides, on a new stack segment if this one is nearly full.
/// The margin holds an expression of the greatest nesting and the algebra that it calls.
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(1 << 20, 16 << 20, step)
}
