//! The classes of a scheme in P^n that a torus acts on with isolated fixed points. Nothing is counted.
//!
//! An equivariant class is known from its restrictions to the fixed points, and these depend only on the germs there.
//! Where a germ is a cone, blowing up its vertex gives the restriction from the classes of the base, which lies in a
//! smaller projective space and has a torus too (Weber, "Equivariant Chern classes and localization theorem", 2012).
//!
//! So we look for the `torus`, in hidden `eigenvectors` if need be, describe each `germ` with the help of vector
//! `fields`, collect the germs in an `atlas`, and add up their `residues`.

mod atlas;
mod eigenvectors;
mod fields;
mod germ;
mod residues;
#[cfg(test)]
mod tests;
mod torus;

pub use self::residues::Class;

use self::atlas::Atlas;
use self::torus::Action;
use super::choice;
use super::subscheme::Subscheme;
use crate::arith::Ground;
use crate::control::Control;
use crate::count::Counter;
use crate::error::{Error, Result};
use crate::ideal::Reduction;
use crate::poly::{Polynomial, Sum};

/// The work grows like their fourth power, and the recursion is as deep.
const MOST_VARIABLES: usize = 400;

/// The class, if the scheme has such a torus and all its germs are cones, and counting would cost more.
/// Its generators are not constant.
pub fn class(scheme: &Subscheme, class: Class, counter: &Counter, control: &mut Control) -> Result<Option<Polynomial>> {
    if !choice::localises(scheme, class) {
        return Ok(None);
    }
    let found = modulo_a_prime(scheme, class, counter, control)?;
    // Over a finite field no choice can be unlucky. Over QQ the prime can.
    if found.is_some() && *scheme.ring.domain() == Ground::Rationals {
        for _ in 0..control.extra_draws() {
            if modulo_a_prime(scheme, class, counter, control)? != found {
                return Ok(None);
            }
        }
    }
    Ok(found)
}

/// Whether there is such a torus, and the scheme is smooth at its fixed points. By Borel's theorem it is then smooth.
pub fn proves_smooth(scheme: &Subscheme, control: &mut Control) -> Result<bool> {
    Ok(charted(scheme, control)?.is_some_and(|(_, atlas)| atlas.is_smooth()))
}

fn charted(scheme: &Subscheme, control: &mut Control) -> Result<Option<(Action, Atlas)>> {
    if scheme.ring.variable_count() > MOST_VARIABLES {
        return Ok(None);
    }
    let ideal = Reduction::new(&scheme.ring, &scheme.generators, control.random())?;
    let mut search = || {
        let Some(action) = torus::find(&ideal, control)? else { return Ok(None) };
        Ok(Atlas::new(&action, control)?.map(|atlas| (action, atlas)))
    };
    match search() {
        // The counts may be within the limits all the same.
        Err(Error::Limit(_) | Error::ExponentOverflow) => control.check().map(|()| None),
        outcome => outcome,
    }
}

fn modulo_a_prime(
    scheme: &Subscheme,
    class: Class,
    counter: &Counter,
    control: &mut Control,
) -> Result<Option<Polynomial>> {
    let Some((action, atlas)) = charted(scheme, control)? else { return Ok(None) };
    if !atlas.is_smooth() && !choice::reads_singular_points(counter) {
        return Ok(None);
    }
    let Some(coefficients) = residues::class(&atlas, &action, class, control)? else { return Ok(None) };
    control.explain(|| {
        let (points, kind) = (atlas.fixed_point_count(), if atlas.is_smooth() { "smooth" } else { "a cone" });
        format!("{kind} at each of the {points} fixed points of a torus: Bott's residue formula")
    });
    let mut sum = Sum::new(scheme.space.classes());
    (0..).zip(coefficients).for_each(|(power, coefficient)| sum.add_term(coefficient, &[power]));
    Ok(Some(sum.finish()))
}
