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
use crate::ideal::{Finite, Reduction, Size};
use crate::poly::{Ring, RingMap, Sum};

pub struct Singularities<'a> {
    scheme: &'a Subscheme,
    /// The partial derivatives of F.
    gradient: Reduction,
    /// The coordinates of each factor, and last the multipliers.
    factors: Vec<Vec<usize>>,
    /// The cells that hold critical points.
    occupied: Vec<(Cell, Size)>,
}

/// For each factor, the place of its last coordinate that is not zero.
type Cell = Vec<usize>;

/// The highest power of a partial derivative that is tried. Higher ones are rare, and dearer than counting.
const LAST_POWER: u32 = 4;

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
            let equations = locus.restricted(&locus.gradient.polynomials, &cell, &locus.zeros(&cell))?;
            Ok(equations.size(control)?.map(|size| (cell, size)))
        })?;
        locus.occupied = sizes.into_iter().flatten().collect();
        Ok(locus)
    }

    /// A certain upper bound, nearly always sharp, or `None` if the scheme is smooth.
    pub fn dimension(&self) -> Option<usize> {
        self.occupied.iter().map(|(_, size)| size.dimension).max()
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
        let lengths = control.map(&self.occupied, |(cell, size), control| self.length_on(cell, size, control))?;
        Ok(lengths.into_iter().sum())
    }

    /// In the chart around a cell, the Milnor algebras are the quotient by the partial derivatives of that chart, and
    /// by high powers of the cell's other equations. By Nakayama's lemma the powers are high enough as soon as raising
    /// them all changes nothing. For quasi-homogeneous points in the open cell, the first powers are.
    fn length_on(&self, cell: &Cell, critical: &Size, control: &mut Control) -> Result<Option<u64>> {
        let (ring, ones, mut known) = (&self.gradient.ring, self.ones(cell), critical.degree.clone());
        for power in 2..=LAST_POWER {
            let mut equations = self.restricted(&self.gradient.polynomials, cell, &[])?;
            for &one in &ones {
                equations.polynomials[one] = equations.polynomials[one].pow_with(power.into(), control)?;
            }
            let zeros = self.zeros(cell).into_iter().map(|zero| ring.variable(zero).pow(1 << (2 * power - 3)));
            let zeros = self.restricted(&zeros.collect::<Result<Vec<Finite>>>()?, cell, &[])?;
            equations.polynomials.extend(zeros.polynomials);
            let length = equations.size(control)?.expect("the cell has a critical point").degree;
            if length == known {
                return Ok(length.to_i64().map(i64::unsigned_abs));
            }
            known = length;
        }
        Ok(None)
    }

    fn ones(&self, cell: &Cell) -> Vec<usize> {
        self.factors.iter().zip(cell).map(|(factor, &last)| factor[last]).collect()
    }

    fn zeros(&self, cell: &Cell) -> Vec<usize> {
        self.factors.iter().zip(cell).flat_map(|(factor, &last)| &factor[last + 1..]).copied().collect()
    }

    /// To the chart around a cell, where some more coordinates vanish.
    fn restricted(&self, polynomials: &[Finite], cell: &Cell, zeros: &[usize]) -> Result<Reduction> {
        let (ones, count) = (self.ones(cell), self.gradient.ring.variable_count());
        let ring = Ring::anonymous(self.gradient.ring.domain().clone(), count - ones.len() - zeros.len());
        let mut free = ring.variables().into_iter();
        let image = |variable: usize| match (ones.contains(&variable), zeros.contains(&variable)) {
            (true, _) => ring.one(),
            (_, true) => ring.zero(),
            _ => free.next().expect("the others are free"),
        };
        let map = RingMap::new(ring.clone(), (0..count).map(image).collect());
        Ok(Reduction { polynomials: polynomials.iter().map(|f| map.apply(f)).collect::<Result<_>>()?, ring })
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
