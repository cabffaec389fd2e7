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
use crate::ideal::{Finite, HilbertSeries, Reduction, Size};
use crate::poly::{Ring, RingMap, Sum};

pub struct Singularities<'a> {
    scheme: &'a Subscheme,
    /// The partial derivatives of F.
    gradient: Reduction,
    /// The coordinates of each factor, and last the multipliers.
    factors: Vec<Vec<usize>>,
    /// The cells that hold critical points.
    occupied: Vec<Critical>,
}

/// The critical scheme on one cell, in the chart around it.
struct Critical {
    cell: Cell,
    basis: GroebnerBasis,
    size: Size,
}

/// For each factor, the place of its last coordinate that is not zero.
type Cell = Vec<usize>;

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
        let cells = factors.iter().map(|factor| 0..factor.len()).multi_cartesian_product();
        let cells = cells.sorted_by_key(|cell| std::cmp::Reverse(cell.iter().sum::<usize>()));
        let mut locus = Self { scheme, gradient, factors, occupied: Vec::new() };
        let sizes = control.map(cells, |cell, control| {
            let equations = locus.equations(&cell, 1)?;
            let basis = GroebnerBasis::new(&equations.ring, &equations.polynomials, control)?;
            Ok(HilbertSeries::of(&basis, control)?.size().map(|size| Critical { cell, basis, size }))
        })?;
        locus.occupied = sizes.into_iter().flatten().collect();
        Ok(locus)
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
        let length = |size: Option<Size>| size.and_then(|size| size.degree.to_i64());
        let Some(mut known) = critical.size.degree.to_i64() else { return Ok(None) };
        if known > SHORT {
            // One step with a few squares is all that is affordable. It settles nodes, however many.
            let next = length(self.equations(&critical.cell, 2)?.size(control)?);
            return Ok((next == Some(known)).then_some(known.unsigned_abs()));
        }
        let (ones, points) = (self.ones(&critical.cell), critical.basis.polynomials(control)?);
        let (chart, partials) = (self.chart(&critical.cell, &[]), self.gradient.polynomials.iter().enumerate());
        let partials = partials.filter(|(variable, _)| !ones.contains(variable)).map(|(_, f)| chart.apply(f));
        let (partials, mut thickening) = (partials.collect::<Result<Vec<Finite>>>()?, points.clone());
        while known <= 2 * SHORT {
            let products = points.iter().cartesian_product(&thickening).map(|(f, g)| f.times(g));
            let equations: Vec<Finite> = partials.iter().cloned().map(Ok).chain(products).collect::<Result<_>>()?;
            let basis = GroebnerBasis::new(critical.basis.ring(), &equations, control)?;
            match length(HilbertSeries::of(&basis, control)?.size()) {
                Some(next) if next > known => (known, thickening) = (next, basis.polynomials(control)?),
                next => return Ok(next.map(i64::unsigned_abs)),
            }
        }
        Ok(None)
    }

    /// The partial derivatives of the chart around a cell, and powers of the other equations of its critical points.
    fn equations(&self, cell: &Cell, power: u64) -> Result<Reduction> {
        let (ones, zeros) = (self.ones(cell), self.zeros(cell));
        let (chart, on_cell) = (self.chart(cell, &[]), self.chart(cell, if power == 1 { &zeros } else { &[] }));
        let partial =
            |(variable, f): (usize, &Finite)| on_cell.apply(f)?.pow(if ones.contains(&variable) { power } else { 1 });
        let partials = self.gradient.polynomials.iter().enumerate().map(partial);
        let polynomials =
            partials.chain(zeros.iter().map(|&zero| chart.images()[zero].pow(power))).collect::<Result<_>>()?;
        Ok(Reduction { ring: chart.images()[0].ring().clone(), polynomials })
    }

    fn ones(&self, cell: &Cell) -> Vec<usize> {
        self.factors.iter().zip(cell).map(|(factor, &last)| factor[last]).collect()
    }

    fn zeros(&self, cell: &Cell) -> Vec<usize> {
        self.factors.iter().zip(cell).flat_map(|(factor, &last)| &factor[last + 1..]).copied().collect()
    }

    /// The restriction to the chart around a cell, with some more coordinates set to zero.
    fn chart(&self, cell: &Cell, zeros: &[usize]) -> RingMap<FiniteField> {
        let (ones, count) = (self.ones(cell), self.gradient.ring.variable_count());
        let ring = Ring::anonymous(self.gradient.ring.domain().clone(), count - ones.len());
        let image = |variable: usize| match (ones.contains(&variable), zeros.contains(&variable)) {
            (true, _) => ring.one(),
            (_, true) => ring.zero(),
            _ => ring.variable(variable - ones.iter().filter(|&&one| one < variable).count()),
        };
        RingMap::new(ring.clone(), (0..count).map(image).collect())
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
