//! The singular locus of a complete intersection in a product of projective spaces, and its Milnor numbers.
//!
//! A point is singular when some combination of the gradients vanishes there, so no minors are needed: the locus is
//! the image of the critical set of F = t_1 f_1 + ... + t_c f_c, on the product with the projective space of the t_i.
//! Where that set is finite, the scheme is locally a hypersurface in something smooth, and has the Milnor number of F.

use itertools::Itertools;

use super::subscheme::Subscheme;
use crate::arith::{FiniteField, Ground, primes};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::ideal::{Cell, Finite, HilbertSeries, Reduction, Size};
use crate::poly::{Ring, Sum};

pub struct Singularities<'a> {
    scheme: &'a Subscheme,
    /// The partial derivatives of F.
    gradient: Reduction,
    /// The cells that hold critical points.
    occupied: Vec<Critical>,
}

/// The critical scheme on one cell, in the chart around it.
struct Critical {
    cell: Cell,
    basis: GroebnerBasis,
    size: Size,
}

/// Up to this length, the product of two ideals of points is cheap. It allows for Milnor numbers that add up to twice
/// the length of the critical scheme.
const SHORT: i64 = 32;

impl<'a> Singularities<'a> {
    /// A bad prime can only make the locus larger. So over QQ a short one is tried, since it is faster.
    pub fn of(scheme: &'a Subscheme, control: &mut Control) -> Result<Self> {
        if *scheme.ring.domain() == Ground::Rationals {
            let ring = scheme.ring.over(FiniteField::prime(primes::short_prime(control.random())));
            let images = scheme.generators.iter().map(|f| f.map_coefficients(&ring, |c| ring.domain().element(c)));
            if let Some(polynomials) = images.collect() {
                return Self::modulo(scheme, &Reduction { ring, polynomials }, control);
            }
        }
        Self::modulo_a_good_prime(scheme, control)
    }

    fn modulo_a_good_prime(scheme: &'a Subscheme, control: &mut Control) -> Result<Self> {
        Self::modulo(scheme, &Reduction::new(&scheme.ring, &scheme.generators, control.random())?, control)
    }

    fn modulo(scheme: &'a Subscheme, image: &Reduction, control: &mut Control) -> Result<Self> {
        let (first, count) = (image.ring.variable_count(), image.ring.variable_count() + image.polynomials.len());
        let ring = Ring::anonymous(image.ring.domain().clone(), count);
        let mut function = Sum::new(&ring);
        for (multiplier, f) in (first..).zip(&image.polynomials) {
            function.add_product(&ring.variable(multiplier), &f.rename(&ring, Some))?;
        }
        let function = function.finish();
        let gradient = Reduction { polynomials: (0..count).map(|i| function.derivative(i)).collect(), ring };
        let factors = [scheme.space.factors(), &[(first..count).collect()]].concat();
        let parts = control.map(Cell::all(&factors), |cell, control| {
            let equations = cell.restrict(&gradient)?;
            let basis = GroebnerBasis::new(&equations.ring, &equations.polynomials, control)?;
            Ok(HilbertSeries::of(&basis, control)?.size().map(|size| Critical { cell, basis, size }))
        })?;
        Ok(Self { scheme, gradient, occupied: parts.into_iter().flatten().collect() })
    }

    /// A certain upper bound, nearly always sharp, or `None` if the scheme is smooth.
    pub fn dimension(&self) -> Option<usize> {
        self.occupied.iter().map(|critical| critical.size.dimension).max()
    }

    /// The sum of the Milnor numbers, if the critical set is finite and they are easily had.
    pub fn milnor_number(&self, control: &mut Control) -> Result<Option<u64>> {
        if self.dimension() != Some(0) || *self.scheme.ring.domain() != Ground::Rationals {
            return self.total_length(control);
        }
        let draws =
            (0..=control.extra_draws()).map(|_| Self::modulo_a_good_prime(self.scheme, control)?.total_length(control));
        Ok(draws.collect::<Result<Vec<Option<u64>>>>()?.into_iter().all_equal_value().ok().flatten())
    }

    fn total_length(&self, control: &mut Control) -> Result<Option<u64>> {
        if self.dimension() > Some(0) {
            return Ok(None);
        }
        let lengths = control.map(&self.occupied, |critical, control| self.length_on(critical, control))?;
        Ok(lengths.into_iter().sum())
    }

    /// In the chart, let M be the ideal of the partial derivatives and T that of the critical points. The Milnor
    /// algebras are the quotient by M + T^k, and by Nakayama's lemma k is large enough as soon as a step changes nothing.
    fn length_on(&self, critical: &Critical, control: &mut Control) -> Result<Option<u64>> {
        let (Critical { cell, basis, size }, ring) = (critical, critical.basis.ring());
        let length = |size: Option<Size>| size.and_then(|size| size.degree.to_i64());
        let Some(mut known) = size.degree.to_i64() else { return Ok(None) };
        let chart = cell.chart(&self.gradient.ring);
        let derivative = |variable: usize| chart.apply(&self.gradient.polynomials[variable]);
        let free = (0..chart.images().len()).filter(|variable| !cell.ones.contains(variable));
        let partials: Vec<Finite> = free.map(derivative).collect::<Result<_>>()?;
        if known > SHORT {
            // All that is affordable is one step, with the squares of the equations that T has besides M. It settles
            // nodes, however many.
            let zeros = cell.zeros.iter().map(|&zero| Ok(chart.images()[zero].clone()));
            let squares = cell.ones.iter().map(|&one| derivative(one)).chain(zeros).map(|f| f?.pow(2));
            let polynomials = partials.into_iter().map(Ok).chain(squares).collect::<Result<_>>()?;
            let next = length(Reduction { ring: ring.clone(), polynomials }.size(control)?);
            return Ok((next == Some(known)).then_some(known.unsigned_abs()));
        }
        let points = basis.polynomials(control)?;
        let mut thickening = points.clone();
        while known <= 2 * SHORT {
            let products = points.iter().cartesian_product(&thickening).map(|(f, g)| f.times(g));
            let equations: Vec<Finite> = partials.iter().cloned().map(Ok).chain(products).collect::<Result<_>>()?;
            let basis = GroebnerBasis::new(ring, &equations, control)?;
            match length(HilbertSeries::of(&basis, control)?.size()) {
                Some(next) if next > known => (known, thickening) = (next, basis.polynomials(control)?),
                next => return Ok(next.map(i64::unsigned_abs)),
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::Ideal;
    use crate::poly::testing::{polynomials, ring};

    #[test]
    fn milnor_numbers_of_known_germs_in_every_cell() {
        // A_k has k. A sum of powers has the product of the exponents less one. T_(p,q,r) has p + q + r - 1, which
        // is one more than the length of its singular scheme.
        let cases = [
            ("a*b*c + a^3 + b^3", 1),
            ("a^2*c - b^3", 2),
            ("a^2*c^2 - b^4", 6),
            ("a^4 + b^4", 9),
            ("a^2*b^2*c + a^5 + b^5", 11),
            ("a*b*c", 3),
            ("a^3 + b^3 + c^3", 0),
        ];
        for (ground, (curve, expected)) in
            [Ground::Rationals, Ground::Modular(32749)].into_iter().cartesian_product(cases)
        {
            for names in ["a b c", "c a b", "b c a"] {
                let (ring, control) = (ring(ground, names), &mut Control::seeded(1));
                let scheme = Subscheme::new(&Ideal::new(&ring, polynomials(&ring, curve))).unwrap();
                let milnor = Singularities::of(&scheme, control).unwrap().milnor_number(control).unwrap();
                assert_eq!(milnor, Some(expected), "{curve} in {names}");
            }
        }
    }
}
