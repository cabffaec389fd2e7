//! Divisors from their images in one variable, by sparse interpolation (Zippel, 1979; for factors, Monagan and
//! Tuncer, 2020).
//!
//! The coordinates are freed from the anchor point one at a time, on the assumption that no coefficient happens to
//! vanish there. With those already freed at the powers of a random point, the divisors are found as dense polynomials
//! in t and the next coordinate y, and Vandermonde systems give their coefficients. Divisors are monic in t, so the
//! other exponents may be negative.

use itertools::Itertools;

use super::chart::{Image, LaurentTerm};
use super::dense::{Dense, Univariate};
use super::field::Galois;
use super::hensel::{Adic, Series};
use crate::arith::Domain;
use crate::control::Control;
use crate::error::Result;

/// The terms, in ascending degree in t.
pub type Laurent = Vec<LaurentTerm>;

/// A polynomial in t, whose coefficients are polynomials in y.
type Bivariate = Dense<Dense>;

/// How the images of the divisors are told from those of the given polynomials.
pub enum Rule<'a> {
    /// They are simple factors of the first, and are followed from the anchor by Hensel's lemma.
    Lift,
    /// They can be computed at any point.
    Pointwise(&'a dyn Fn(&[Dense]) -> Vec<Dense>),
}

/// A divisor times y^shift is a polynomial in y with `length` coefficients.
#[derive(Clone, Copy)]
struct Window {
    shift: usize,
    length: usize,
}

pub struct Interpolation<'a> {
    /// The first is monic up to a monomial.
    pub images: &'a [Image<'a>],
    pub anchor: &'a [u64],
    pub rule: Rule<'a>,
}

impl Interpolation<'_> {
    /// The divisors of the first image that become the monic `seeds` at the anchor. Fails where a random choice was unlucky.
    pub fn divisors(&self, seeds: &[Dense], control: &mut Control) -> Result<Option<Vec<Laurent>>> {
        let mut divisors: Vec<Laurent> = seeds.iter().map(|seed| LaurentTerm::of(seed, &0)).collect();
        if seeds.is_empty() || self.anchor.len() == 1 {
            return Ok(Some(divisors));
        }
        for y in 1..self.anchor.len() {
            if self.images[0].support.degrees[y] == 0 {
                divisors.iter_mut().flatten().for_each(|term| term.exponents.push(0));
                continue;
            }
            let Some(freed) = self.free(y, &divisors, control)? else { return Ok(None) };
            divisors = freed;
        }
        let (field, point) = (self.field(), self.images[0].random_point(control));
        let f = self.images[0].at(&point);
        let divides = |g: &Laurent| {
            let g = image(field, g, &monomial_values(field, g, &point), 1);
            field.remainder(&f, &g).is_empty()
        };
        Ok(divisors.iter().all(divides).then_some(divisors))
    }

    fn field(&self) -> &Galois {
        self.images[0].field
    }

    /// Brings the coordinate `y` into divisors that are known in the coordinates before it.
    fn free(&self, y: usize, divisors: &[Laurent], control: &mut Control) -> Result<Option<Vec<Laurent>>> {
        let (field, support) = (self.field(), self.images[0].support);
        let ratio = self.images[0].random_point(control)[..y].to_vec();
        let nodes: Vec<Vec<u64>> = divisors.iter().map(|g| monomial_values(field, g, &ratio)).collect();
        if !divisors.iter().zip(&nodes).all(|(g, nodes)| g.iter().map(|term| term.exponents[0]).zip(nodes).all_unique())
        {
            return Ok(None);
        }
        let needed: Vec<usize> =
            divisors.iter().map(|g| rows(g).map(<[LaurentTerm]>::len).max().unwrap_or(0)).collect();
        let mut walks: Vec<Walk<'_>> = self.images.iter().map(|image| Walk::new(image, self.anchor, &ratio)).collect();
        let widest = Window { shift: support.columns[y][support.top()] as usize, length: support.degrees[y] + 1 };
        let mut windows = vec![widest; divisors.len()];
        let mut samples: Vec<Vec<Bivariate>> = vec![Vec::new(); divisors.len()];
        for step in 1..=needed.iter().copied().max().unwrap_or(0) {
            control.check()?;
            let slices: Vec<Bivariate> = walks.iter_mut().map(Walk::step).collect();
            let wanted: Vec<usize> = (0..divisors.len()).filter(|&i| step <= needed[i]).collect();
            let found = match self.rule {
                Rule::Lift => {
                    let seeds: Vec<Dense> =
                        wanted.iter().map(|&i| image(field, &divisors[i], &nodes[i], step)).collect();
                    let windows: Vec<Window> = wanted.iter().map(|&i| windows[i]).collect();
                    lifted(field, &slices[0], self.anchor[y], &seeds, &windows, control)?
                }
                Rule::Pointwise(rule) => pointwise(field, &slices, rule, divisors, &windows, control)?
                    .map(|mut all| wanted.iter().map(|&i| std::mem::take(&mut all[i])).collect()),
            };
            let Some(found) = found else { return Ok(None) };
            for (&i, mut sample) in wanted.iter().zip(found) {
                if step == 1 {
                    windows[i].narrow(&mut sample);
                }
                samples[i].push(sample);
            }
        }
        let solved = |i: usize| solve(field, &divisors[i], &nodes[i], &samples[i], windows[i], control);
        (0..divisors.len()).map(solved).collect::<Result<_>>().map(Some)
    }
}

impl Window {
    /// Shrinks to the powers of y that occur in a sample, which is cut to fit.
    fn narrow(&mut self, sample: &mut Bivariate) {
        let low = sample.iter().filter_map(|row| row.iter().position(|&entry| entry != 0)).min().unwrap_or(0);
        sample.iter_mut().for_each(|row| drop(row.drain(..low.min(row.len()))));
        *self = Self { shift: self.shift - low, length: sample.iter().map(Vec::len).max().unwrap_or(0) };
    }
}

/// The terms of each degree in t.
fn rows(g: &[LaurentTerm]) -> impl Iterator<Item = &[LaurentTerm]> {
    g.chunk_by(|a, b| a.exponents[0] == b.exponents[0])
}

fn monomial_values(field: &Galois, g: &[LaurentTerm], point: &[u64]) -> Vec<u64> {
    let mut values = vec![1; g.len()];
    for (i, entry) in point.iter().enumerate().skip(1) {
        let (low, high) = g.iter().map(|term| term.exponents[i]).minmax().into_option().unwrap_or_default();
        if low < high {
            // The leading term has the exponent zero.
            let powers = field.powers(*entry, (high - low) as usize);
            let powers =
                field.scaled(&powers, &field.inverse(&powers[-low as usize]).expect("points are on the torus"));
            for (value, term) in values.iter_mut().zip(g) {
                *value = field.mul(value, &powers[(term.exponents[i] - low) as usize]);
            }
        }
    }
    values
}

/// The polynomial in t at a power of the point where the monomials have the values `nodes`.
fn image(field: &Galois, g: &[LaurentTerm], nodes: &[u64], power: usize) -> Dense {
    let mut image = vec![0; g.last().map_or(0, |top| top.exponents[0] as usize + 1)];
    for (term, node) in g.iter().zip(nodes) {
        let entry = &mut image[term.exponents[0] as usize];
        *entry = field.add(entry, &field.mul(&term.coefficient, &field.pow(node, power as u64)));
    }
    image
}

/// A polynomial along the powers of a point in the coordinates before y, with those after y at the anchor.
struct Walk<'a> {
    image: &'a Image<'a>,
    y: usize,
    values: Vec<u64>,
    ratios: Vec<u64>,
}

impl<'a> Walk<'a> {
    fn new(image: &'a Image<'a>, anchor: &[u64], ratio: &[u64]) -> Self {
        let (y, mut later) = (ratio.len(), anchor.to_vec());
        later[..=y].fill(1);
        let (mut values, mut ratios) = (image.coefficients.clone(), vec![1; image.coefficients.len()]);
        image.support.scale(image.field, &mut values, &later);
        image.support.scale(image.field, &mut ratios, ratio);
        Self { image, y, values, ratios }
    }

    fn step(&mut self) -> Bivariate {
        let (field, support) = (self.image.field, self.image.support);
        let mut slice = vec![vec![0; support.degrees[self.y] + 1]; support.degrees[0] + 1];
        let places = support.columns[0].iter().zip(&support.columns[self.y]);
        for ((value, ratio), (&row, &column)) in self.values.iter_mut().zip(&self.ratios).zip(places) {
            *value = field.mul(value, ratio);
            let entry = &mut slice[row as usize][column as usize];
            *entry = field.add(entry, value);
        }
        slice.into_iter().map(|row| field.trimmed(row)).collect()
    }
}

/// The factors of `f` that become the `seeds` where y is at the anchor, each in its window.
fn lifted(
    field: &Galois,
    f: &[Dense],
    anchor: u64,
    seeds: &[Dense],
    windows: &[Window],
    control: &Control,
) -> Result<Option<Vec<Bivariate>>> {
    let series = Series { field: field.clone(), precision: windows.iter().map(|w| w.length).max().unwrap_or(1) };
    let local: Bivariate = f.iter().map(|row| field.shifted(row, &anchor, series.precision)).collect();
    let in_window = |(factor, window): (&Bivariate, &Window)| {
        let series = series.with_precision(window.length);
        let scaled = series.scaled(factor, &series.pow(&vec![anchor, 1], window.shift as u64));
        scaled.iter().map(|row| field.shifted(row, &field.neg(&anchor), window.length)).collect()
    };
    Ok(series.lift(&local, seeds, control)?.map(|factors| factors.iter().zip(windows).map(in_window).collect()))
}

/// What the `rule` makes of the `slices`, each in its window. It must give the degrees of the `divisors` everywhere.
fn pointwise(
    field: &Galois,
    slices: &[Bivariate],
    rule: &dyn Fn(&[Dense]) -> Vec<Dense>,
    divisors: &[Laurent],
    windows: &[Window],
    control: &mut Control,
) -> Result<Option<Vec<Bivariate>>> {
    let nodes = field.distinct_units(windows.iter().map(|window| window.length).max().unwrap_or(0), control.random());
    let mut values: Vec<Vec<Dense>> = vec![Vec::new(); divisors.len()];
    for node in &nodes {
        control.check()?;
        let at_node = |f: &Bivariate| field.trimmed(f.iter().map(|row| field.value(row, node)).collect());
        let found = rule(&slices.iter().map(at_node).collect_vec());
        if !found.iter().map(|g| g.len() as i64 - 1).eq(divisors.iter().map(|g| g[g.len() - 1].exponents[0])) {
            return Ok(None);
        }
        for ((values, g), window) in values.iter_mut().zip(found).zip(windows) {
            values.push(field.scaled(&g, &field.pow(node, window.shift as u64)));
        }
    }
    let through = |(values, window): (&Vec<Dense>, &Window)| through(field, &nodes[..window.length], values, control);
    values.iter().zip(windows).map(through).collect::<Result<_>>().map(Some)
}

/// The polynomial that takes the first `values` where y is at the `nodes`.
pub fn through(field: &Galois, nodes: &[u64], values: &[Dense], control: &Control) -> Result<Bivariate> {
    let mut rows = vec![vec![0; nodes.len()]; values.iter().map(Vec::len).max().unwrap_or(0)];
    for (basis, value) in field.lagrange_basis(nodes).zip(values) {
        control.check()?;
        for (row, scalar) in rows.iter_mut().zip(value).filter(|(_, scalar)| **scalar != 0) {
            row.iter_mut().zip(&basis).for_each(|(entry, b)| *entry = field.add(entry, &field.mul(scalar, b)));
        }
    }
    Ok(rows.into_iter().map(|row| field.trimmed(row)).collect())
}

/// Splits each term of `g` into its powers of y. The k-th sample is the sum of the coefficients times the k-th powers of
/// the `nodes`, and Lagrange's basis is the inverse of that transposed Vandermonde matrix.
fn solve(
    field: &Galois,
    g: &[LaurentTerm],
    mut nodes: &[u64],
    samples: &[Bivariate],
    window: Window,
    control: &Control,
) -> Result<Laurent> {
    let mut terms = Vec::new();
    for row in rows(g) {
        let (own, degree) = (&nodes[..row.len()], row[0].exponents[0] as usize);
        nodes = &nodes[row.len()..];
        let sequence = |power: usize| -> Vec<u64> {
            samples[..row.len()].iter().rev().map(|sample| sample[degree].get(power).copied().unwrap_or(0)).collect()
        };
        let sequences: Vec<Vec<u64>> = (0..window.length).map(sequence).collect();
        for ((term, node), basis) in row.iter().zip(own).zip(field.lagrange_basis(own)) {
            control.check()?;
            let inverse = field.inverse(node).expect("points are on the torus");
            for (sequence, exponent) in sequences.iter().zip(-(window.shift as i64)..) {
                let coefficient = field.mul(&field.convolution(&basis, sequence), &inverse);
                if coefficient != 0 {
                    terms.push(LaurentTerm { coefficient, exponents: [&term.exponents[..], &[exponent]].concat() });
                }
            }
        }
    }
    Ok(terms)
}
