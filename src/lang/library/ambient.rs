//! Where a class is computed and where it is returned: the ambient space of an ideal, and a Chow ring for it.

use std::sync::Arc;

use super::classes::{chow_ring, classes_by};
use super::prelude::*;
use crate::arith::{Domain, Rational};
use crate::classes::{self, Classes, NefBasis, Space};
use crate::ideal;
use crate::lang::value::toric::{ToricRelations, ToricVariety};
use crate::poly::{self, Polynomial, RingMap};

/// What a call says beside its ideal.
#[derive(Clone, Default)]
pub struct Place<'a> {
    pub chow_ring: Option<Ring>,
    pub toric: Option<&'a ToricVariety>,
}

/// A place, once it has been checked against the ring of an ideal.
pub struct Ambient {
    basis: Option<Arc<NefBasis>>,
    ring: Ring,
    /// From the polynomials in the hyperplane classes to those of the ring.
    map: RingMap,
}

impl Ambient {
    pub fn new(context: &mut Context, place: Place<'_>, coordinates: &poly::Ring) -> Result<Ambient> {
        let Some(variety) = place.toric else {
            let space = Space::of(coordinates)?;
            let ring = match place.chow_ring {
                Some(ring) => check_chow_ring(context, &ring, &space).map(|()| ring)?,
                None => chow_ring(context, &space)?,
            };
            let map = RingMap::new(ring.polynomials().clone(), ring.polynomials().variables());
            return Ok(Ambient { basis: None, ring, map });
        };
        classes::check_ambient(&variety.geometry, &context.control)?;
        if coordinates.degrees() != variety.geometry.degrees()? {
            bail!("the ideal does not lie in the Cox ring of this variety, which is `ring X`");
        }
        if place.chow_ring.is_some_and(|ring| !variety.has_chow_ring(&ring)) {
            bail!("the ring is not the Chow ring of this variety, which is `ToricChowRing X`");
        }
        let ring = variety.chow_ring(context)?;
        let chow = ToricRelations::of(&ring).expect("it is the Chow ring of a toric variety");
        let basis = NefBasis::new(&variety.geometry, chow, &mut context.control)?;
        let map = RingMap::new(ring.polynomials().clone(), basis.divisors(ring.polynomials()));
        Ok(Ambient { basis: Some(Arc::new(basis)), ring, map })
    }

    pub fn classes(&self, context: &mut Context, ideal: &ideal::Ideal) -> Result<Classes> {
        classes_by(context, |strategy| match &self.basis {
            Some(basis) => Classes::toric(ideal, basis.clone(), strategy),
            None => Classes::new(ideal, strategy),
        })
    }

    pub fn element(&self, context: &mut Context, class: &Polynomial) -> Result {
        self.ring.element(self.map.apply(class)?, &mut context.control)
    }
}

/// The ring may be the user's own, so it is judged by what holds in it.
fn check_chow_ring(context: &mut Context, ring: &Ring, space: &Space) -> Result<()> {
    let mut is_right = ring.symbols().len() == space.rank() && ring.ground().characteristic() == 0;
    let point = space.monomial(Rational::ONE, &space.whole());
    for (monomial, vanishes) in space.relations().into_iter().map(|f| (f, true)).chain([(point, false)]) {
        if is_right {
            let image = ring.polynomials().term(Rational::ONE, monomial.term(0).monomial.to_vec());
            is_right = ring.reduce(image, &mut context.control)?.is_zero() == vanishes;
        }
    }
    if !is_right {
        let factors: Vec<String> = space.whole().iter().map(|n| format!("P^{n}")).collect();
        return Err(Unwind::error(format!("{ring} is not the Chow ring of {}", factors.join(" x ")))
            .hint("that is `ChowRing R`, for the ring R of the ideal"));
    }
    Ok(())
}
