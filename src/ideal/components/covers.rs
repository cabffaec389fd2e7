//! The minimal primes of a monomial ideal: the least sets of variables that meet every generator.

use itertools::Itertools;

use crate::control::Control;
use crate::error::{Error, Result};

const MAX_COVERS: usize = 1 << 20;

/// The first so many minimal covers that have at most `size` variables, each in ascending order.
pub fn minimal_covers(monomials: &[&[u32]], size: usize, wanted: usize, control: &Control) -> Result<Vec<Vec<usize>>> {
    let supports = monomials.iter().map(|monomial| monomial.iter().positions(|&exponent| exponent > 0).collect_vec());
    let supports: Vec<Vec<usize>> = supports.unique().collect();
    let mut covers = Vec::new();
    // A partial cover comes with the variables that earlier branches have tried in its place.
    let mut pending: Vec<(Vec<usize>, Vec<usize>)> = vec![(Vec::new(), Vec::new())];
    while let Some((chosen, tried)) = pending.pop().filter(|_| covers.len() < wanted) {
        control.check()?;
        let met = |support: &[usize]| support.iter().filter(|variable| chosen.contains(variable)).count();
        let is_needed =
            |variable: &usize| supports.iter().any(|support| support.contains(variable) && met(support) == 1);
        if !chosen.iter().all(is_needed) {
            continue;
        }
        let untried = |support: &Vec<usize>| support.iter().copied().filter(|v| !tried.contains(v)).collect_vec();
        match supports.iter().filter(|support| met(support) == 0).map(untried).min_by_key(Vec::len) {
            None if covers.len() == MAX_COVERS => {
                return Err(Error::limit(format!("a decomposition is limited to {MAX_COVERS} components")));
            }
            None => covers.push(chosen.into_iter().sorted().collect()),
            Some(options) if chosen.len() < size => {
                let branch =
                    |place: usize| ([&chosen, &options[place..=place]].concat(), [&tried, &options[..place]].concat());
                pending.extend((0..options.len()).rev().map(branch));
            }
            Some(_) => {}
        }
    }
    Ok(covers)
}
