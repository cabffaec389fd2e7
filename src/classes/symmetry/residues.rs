//! Bott's residue formula ("Vector fields and characteristic numbers", 1967), on the germs of an atlas.
//!
//! For numerical weights, the restriction of a class to a fixed point is a series in one variable t, whose powers are
//! codimensions. It is multiplicative on products. For a cone it is the push-forward from the blow-up of the vertex,
//! which is a line bundle over the base. The sums have huge denominators, so they are taken modulo primes.

use indexmap::IndexMap;
use itertools::Itertools;

use super::atlas::{Atlas, FixedPoint};
use super::torus::Action;
use crate::arith::reconstruction::Moduli;
use crate::arith::{Domain, FiniteField, Rational, primes};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::Finite;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Csm,
    /// Of the reduced variety, which must be equidimensional.
    ChernMather,
    /// Needs the ideal of each cone to be generated in one degree.
    Segre,
}

/// A power series in t, up to the dimension of the ambient space.
type Series = Vec<u32>;

/// A scheme of the atlas, on some of the original coordinates, whose weights it takes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Placement {
    scheme: usize,
    coordinates: Vec<usize>,
}

/// Each comes after the bases of its cones, and has the place of the base at each of its coordinates.
type Placements = IndexMap<Placement, Vec<Option<usize>>>;

/// The most coefficients that are kept for one prime.
const MOST_COEFFICIENTS: usize = 1 << 26;

/// The coefficients of 1, h, ..., h^n, unless the atlas does not meet the needs of the class.
pub fn class(atlas: &Atlas, action: &Action, class: Class, control: &mut Control) -> Result<Option<Vec<Rational>>> {
    let count = action.weights.len();
    let mut placements = Placements::new();
    let is_possible = match class {
        Class::Csm => true,
        Class::ChernMather => atlas.is_equidimensional(),
        Class::Segre => atlas.has_equigenerated_cones(),
    };
    let whole = Placement { scheme: atlas.top(), coordinates: (0..count).collect() };
    if !is_possible || place(whole, atlas, &mut placements, &mut (MOST_COEFFICIENTS / count)).is_none() {
        return Ok(None);
    }
    // The counts that make up a class obey Bezout's theorem, so no coefficient exceeds (8 d)^(n + 1). Two more primes
    // make the reconstruction certain.
    let degree = action.ideal.polynomials.iter().map(Finite::total_degree).max().unwrap_or(1);
    let needed = count * (degree.ilog2() as usize + 4) / 30 + 2;
    let moduli: Vec<u32> =
        std::iter::repeat_with(|| primes::random_prime(control.random())).unique().take(needed).collect();
    let residues = control.map(&moduli, |&p, control| {
        let mut residues = Residues::new(atlas, action, class, FiniteField::prime(p), control);
        for (placement, bases) in &placements {
            control.check()?;
            residues.push(placement, bases);
        }
        Ok(residues.restrictions.last().map(|whole| residues.degrees(whole)).expect("the whole scheme is placed"))
    })?;
    let integers = Moduli::new(moduli).fractions(&residues).filter(|found| found.denominator == 1.into());
    debug_assert!(integers.is_some(), "residues add up to integers");
    Ok(integers.map(|found| found.numerators.into_iter().map(Rational::from).collect()))
}

/// Fails when there is no `room` left for the series at its points.
fn place(placement: Placement, atlas: &Atlas, placements: &mut Placements, room: &mut usize) -> Option<usize> {
    if let Some(index) = placements.get_index_of(&placement) {
        return Some(index);
    }
    let mut bases = Vec::new();
    for point in &atlas.scheme(placement.scheme).points {
        bases.push(match point {
            Some(FixedPoint { base: Some(scheme), conical, .. }) => {
                let coordinates = conical.iter().map(|&own| placement.coordinates[own]).collect();
                Some(place(Placement { scheme: *scheme, coordinates }, atlas, placements, room)?)
            }
            _ => None,
        });
    }
    *room = room.checked_sub(bases.len())?;
    Some(placements.insert_full(placement, bases).0)
}

/// The class of one placement, at one of its coordinate points.
struct Restriction {
    coordinate: usize,
    series: Series,
    /// One over the product of the weights of the tangent space of the placement's projective space.
    inverse_euler_class: u32,
}

struct Residues<'a> {
    atlas: &'a Atlas,
    class: Class,
    field: FiniteField,
    /// Those of a general one-parameter subgroup.
    weights: Vec<u32>,
    /// At (i, j), one over the weight of the direction j at the point i.
    inverses: Vec<Vec<u32>>,
    /// For each placement so far, the restrictions, and the degree of its generators where that is needed.
    restrictions: Vec<Vec<Restriction>>,
    degrees: Vec<u32>,
}

impl<'a> Residues<'a> {
    fn new(atlas: &'a Atlas, action: &Action, class: Class, field: FiniteField, control: &mut Control) -> Self {
        let weights: Vec<u32> = loop {
            let subgroup: Vec<i64> =
                action.weights[0].0.iter().map(|_| field.random(control.random()).into()).collect();
            let p = i128::from(field.characteristic());
            let weights: Vec<u32> = action.weights.iter().map(|own| own.dot(&subgroup).rem_euclid(p) as u32).collect();
            if weights.iter().all_unique() {
                break weights;
            }
        };
        let row = |own: &u32| weights.iter().map(|other| field.inverse(&field.sub(other, own)).unwrap_or(1)).collect();
        let inverses = weights.iter().map(row).collect();
        Self { atlas, class, field, weights, inverses, restrictions: Vec::new(), degrees: Vec::new() }
    }

    fn push(&mut self, placement: &Placement, bases: &[Option<usize>]) {
        let (scheme, coordinates) = (self.atlas.scheme(placement.scheme), &placement.coordinates);
        let restriction = |((&coordinate, point), &base): ((&usize, &Option<FixedPoint>), &Option<usize>)| {
            let series = point.as_ref().map(|point| self.at(point, coordinate, coordinates, base));
            let inverses = coordinates.iter().map(|&other| self.inverses[coordinate][other]);
            let series = series.unwrap_or_else(|| self.constant(0));
            Restriction { coordinate, series, inverse_euler_class: self.product(inverses) }
        };
        let restrictions = coordinates.iter().zip(&scheme.points).zip(bases).map(restriction).collect();
        self.restrictions.push(restrictions);
        self.degrees.push(scheme.degree.unwrap_or(0));
    }

    /// The restriction to a fixed point, which is the original coordinate point `origin`.
    fn at(&self, point: &FixedPoint, origin: usize, coordinates: &[usize], base: Option<usize>) -> Series {
        let field = &self.field;
        let weight = |&own: &usize| field.sub(&self.weights[coordinates[own]], &self.weights[origin]);
        let mut series = base.map_or_else(|| self.constant(1), |base| self.at_vertex(base, origin));
        if self.class == Class::Segre {
            point.normal.iter().for_each(|own| self.divide(&mut series, weight(own)));
        } else {
            point.free.iter().for_each(|own| self.multiply(&mut series, weight(own)));
        }
        let euler_class = self.product(point.normal.iter().map(weight));
        let shifted =
            std::iter::repeat_n(0, point.normal.len()).chain(series.iter().map(|c| field.mul(c, &euler_class)));
        shifted.take(series.len()).collect()
    }

    /// The restriction of the class of a cone to its vertex.
    fn at_vertex(&self, base: usize, origin: usize) -> Series {
        let (field, restrictions) = (&self.field, &self.restrictions[base]);
        let weight = |own: &Restriction| field.sub(&self.weights[own.coordinate], &self.weights[origin]);
        let euler_class = self.product(restrictions.iter().map(weight));
        let mut sum = self.constant(0);
        for own in restrictions {
            let share = self.product([euler_class, self.inverses[origin][own.coordinate], own.inverse_euler_class]);
            // A fibre less its origin has class one. But the ideal pulls back to a multiple of the exceptional divisor.
            let with_divisor = (self.class == Class::Segre).then(|| {
                self.with_divisor(&own.series, field.mul(&weight(own), &field.integer(self.degrees[base].into())))
            });
            for (entry, c) in sum.iter_mut().zip(with_divisor.as_ref().unwrap_or(&own.series)) {
                *entry = field.add(entry, &field.mul(&share, c));
            }
        }
        let at_vertex = match self.class {
            Class::Segre => 0,
            Class::Csm => 1,
            Class::ChernMather => self.euler_obstruction(restrictions),
        };
        sum[restrictions.len()] = field.add(&sum[restrictions.len()], &field.mul(&at_vertex, &euler_class));
        sum
    }

    /// That of a cone at its vertex: the degree of the Chern-Mather class of the base over 1 + h.
    fn euler_obstruction(&self, base: &[Restriction]) -> u32 {
        // A cone with an empty base is a point.
        if base.iter().all(|own| own.series.iter().all(|&c| c == 0)) {
            return 1;
        }
        self.degrees(base).iter().fold(0, |sum, degree| self.field.sub(degree, &sum))
    }

    /// The Segre class of the union of a scheme and a divisor of this weight, by residual intersection: the part of
    /// 1 - s in codimension k is divided by (1 + D)^(k + 1).
    fn with_divisor(&self, segre: &[u32], divisor: u32) -> Series {
        let (field, mut twisted) = (&self.field, self.constant(0));
        for k in (0..segre.len()).rev() {
            twisted[k] = field.sub(&segre[k], &u32::from(k == 0));
            self.divide(&mut twisted[k..], divisor);
        }
        twisted[0] = field.add(&twisted[0], &1);
        twisted
    }

    /// The coefficients of the powers of h in the class with these restrictions.
    fn degrees(&self, restrictions: &[Restriction]) -> Vec<u32> {
        let (field, mut degrees) = (&self.field, vec![0; restrictions.len()]);
        for own in restrictions {
            let (hyperplane, mut factor) = (field.neg(&self.weights[own.coordinate]), own.inverse_euler_class);
            for (degree, c) in degrees.iter_mut().zip(&own.series).rev() {
                *degree = field.add(degree, &field.mul(c, &factor));
                factor = field.mul(&factor, &hyperplane);
            }
        }
        degrees
    }

    fn constant(&self, value: u32) -> Series {
        (0..self.weights.len()).map(|k| if k == 0 { value } else { 0 }).collect()
    }

    fn product(&self, factors: impl IntoIterator<Item = u32>) -> u32 {
        factors.into_iter().fold(1, |product, factor| self.field.mul(&product, &factor))
    }

    /// By 1 + weight t.
    fn multiply(&self, series: &mut [u32], weight: u32) {
        (1..series.len())
            .rev()
            .for_each(|k| series[k] = self.field.add(&series[k], &self.field.mul(&weight, &series[k - 1])));
    }

    /// By 1 + weight t.
    fn divide(&self, series: &mut [u32], weight: u32) {
        (1..series.len())
            .for_each(|k| series[k] = self.field.sub(&series[k], &self.field.mul(&weight, &series[k - 1])));
    }
}
