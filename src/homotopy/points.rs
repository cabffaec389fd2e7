//! The isolated solutions of an ideal, as points that a user can look at.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Graph, Mixing, Node, Problem, Resolution, Solution};
use crate::arith::{Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::poly::{Polynomial, Term};

#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub coordinates: Vec<Complex64>,
    /// The largest value of a generator, relative to the sum of the absolute values of its terms.
    pub residual: f64,
    pub is_real: bool,
}

/// Each isolated solution once: the real ones first, and then by their coordinates.
pub fn isolated_points(ideal: &Ideal, control: &mut Control) -> Result<Vec<Point>> {
    if let Ground::Modular(p) = ideal.ring().domain() {
        return Err(Error::invalid(format!("complex solutions need coefficients in QQ, not ZZ/{p}")));
    }
    let generators: Vec<Polynomial> = ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect();
    let unknown_count = ideal.ring().variable_count();
    if generators.iter().any(|f| f.total_degree() == 0) {
        return Ok(Vec::new());
    }
    if generators.len() < unknown_count.max(1) {
        return Err(Error::invalid(format!(
            "there are fewer equations ({}) than unknowns ({unknown_count}), so no solution is isolated",
            generators.len()
        )));
    }
    let solutions = match regular_solutions(&generators, control)? {
        Some(solutions) => solutions,
        None => by_components(&generators, control)?,
    };
    let point = |coordinates: Vec<Complex64>| Point {
        residual: generators.iter().map(|f| residual(f, &coordinates)).fold(0.0, f64::max),
        is_real: coordinates.iter().all(|x| x.im == 0.0),
        coordinates,
    };
    let mut points: Vec<Point> = solutions.into_iter().map(point).collect();
    let key =
        |point: &Point| (!point.is_real, point.coordinates.iter().map(|x| [x.re, x.im]).collect::<Vec<[f64; 2]>>());
    points.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    Ok(points)
}

/// No precision tells a multiple solution from a cluster, or from a point of a curve. Exact algebra does, and leaves
/// prime ideals, whose solutions are regular.
fn by_components(generators: &[Polynomial], control: &mut Control) -> Result<Vec<Vec<Complex64>>> {
    control.explain(|| "some solutions may be multiple or not isolated: passing to the minimal primes".into());
    let ring = generators[0].ring().over(Ground::Rationals);
    let ideal = Ideal::new(&ring, generators.iter().map(|f| f.rename(&ring, Some)).collect());
    let doubt = || Error::Doubt("the solutions are too close together, or too far apart, to be shown complete".into());
    let mut solutions = Vec::new();
    for prime in ideal.minimal_primes(control)? {
        if prime.size(control)?.is_some_and(|size| size.dimension == 0) {
            solutions.extend(regular_solutions(prime.generators(), control)?.ok_or_else(doubt)?);
        }
    }
    Ok(solutions)
}

const DRAWS: usize = 8;

/// All the solutions, if they are finitely many and regular.
fn regular_solutions(generators: &[Polynomial], control: &mut Control) -> Result<Option<Vec<Vec<Complex64>>>> {
    let scaling = Scaling::balancing(generators);
    let scaled: Vec<Polynomial> = generators.iter().map(|f| scaling.apply(f)).collect();
    let resolution = Resolution::of(&scaled)?;
    // An unlucky draw fails too, and on a large system the way round by components is far longer than another draw.
    for mixing in [Mixing::Nonlinear, Mixing::All, Mixing::BySupport].into_iter().cycle().take(DRAWS) {
        let mut graph = Graph::new(scaling.0.len());
        let unknowns: Vec<Node> = (0..scaling.0.len()).map(|index| graph.unknown(index)).collect();
        let equations = scaled.iter().map(|f| graph.polynomial(f, &unknowns)).collect::<Result<_>>()?;
        let problem = Problem { graph, equations, conditions: Vec::new(), resolution };
        if let Some(solutions) = problem.solve(mixing, control)? {
            return solutions
                .iter()
                .map(|solution| scaling.undo(solution, resolution))
                .collect::<Result<_>>()
                .map(Some);
        }
    }
    Ok(None)
}

/// For each unknown, the power of two that is its natural unit.
struct Scaling(Vec<i32>);

impl Scaling {
    /// Brings the coefficients of each equation close together, by least squares on their logarithms (Morgan, 1987).
    fn balancing(generators: &[Polynomial]) -> Self {
        const SWEEPS: usize = 50;
        /// Units within this many bits of one are not worth the longer coefficients.
        const SLIGHT: f64 = 3.0;
        let logarithms = |f: &Polynomial| f.terms().map(|term| logarithm(term.coefficient)).collect();
        let mut logarithms: Vec<Vec<f64>> = generators.iter().map(logarithms).collect();
        let mut exponents = vec![0.0; generators[0].ring().variable_count()];
        for variable in (0..exponents.len()).cycle().take(SWEEPS * exponents.len()) {
            let (mut covariance, mut variance) = (0.0, 0.0);
            for (f, logarithms) in generators.iter().zip(&logarithms) {
                let powers = || f.terms().map(|term| f64::from(term.monomial[variable]));
                let mean = powers().sum::<f64>() / f.term_count() as f64;
                for (power, logarithm) in powers().zip(logarithms) {
                    covariance += (power - mean) * logarithm;
                    variance += (power - mean) * (power - mean);
                }
            }
            let change = if variance > 0.0 { -covariance / variance } else { 0.0 };
            exponents[variable] += change;
            for (f, logarithms) in generators.iter().zip(&mut logarithms) {
                f.terms().zip(logarithms).for_each(|(term, own)| *own += change * f64::from(term.monomial[variable]));
            }
        }
        Self(exponents.into_iter().map(|e: f64| if e.abs() < SLIGHT { 0 } else { e.round() as i32 }).collect())
    }

    /// The same equation in the new units, with its largest coefficient near one.
    fn apply(&self, f: &Polynomial) -> Polynomial {
        let shift = |monomial: &[u32]| -> i64 {
            monomial.iter().zip(&self.0).map(|(&e, &s)| i64::from(e) * i64::from(s)).sum()
        };
        let largest =
            f.terms().map(|term| logarithm(term.coefficient) as i64 + shift(term.monomial)).max().unwrap_or(0);
        let coefficients = f.terms().map(|term| term.coefficient * &power_of_two(shift(term.monomial) - largest));
        let exponents = f.terms().flat_map(|term| term.monomial).copied().collect();
        Polynomial::from_sorted(f.ring().over(Ground::Rationals), exponents, coefficients.collect())
    }

    /// The solutions are all known, and closed under conjugation, so one that cannot be told from its conjugate is real.
    /// Its coordinates were refined far below the radius, and only what is below the `resolution` is shown as zero.
    fn undo(&self, solution: &Solution, resolution: Resolution) -> Result<Vec<Complex64>> {
        /// Smaller parts have lost digits to underflow.
        const VISIBLE_BITS: usize = 900;
        let size = solution.point.iter().map(|x| x.l1_norm()).fold(1.0, f64::max);
        let noise = (size * 0.5f64.powi(resolution.0.min(VISIBLE_BITS) as i32)).min(solution.radius);
        let is_real = solution.point.iter().all(|x| x.im.abs() <= solution.radius);
        let part = |part: f64, exponent: i32| match part * f64::from(exponent).exp2() {
            _ if part.abs() <= noise => Ok(0.0),
            value if value.is_normal() => Ok(value),
            _ => Err(Error::limit("a solution lies outside the range of floating-point numbers")),
        };
        let coordinate = |(x, &exponent): (&Complex64, &i32)| {
            Ok(Complex64::new(part(x.re, exponent)?, if is_real { 0.0 } else { part(x.im, exponent)? }))
        };
        solution.point.iter().zip(&self.0).map(coordinate).collect()
    }
}

/// Each term is taken apart into a power of two and the rest, so that none overflows.
fn residual(f: &Polynomial, point: &[Complex64]) -> f64 {
    let exponent = |x: &Complex64| if *x == Complex64::ZERO { 0.0 } else { x.norm().log2().round() };
    let split = |term: Term<'_>| {
        let own = logarithm(term.coefficient);
        let mantissa = (term.coefficient * &power_of_two(-own as i64)).to_big().to_f64().unwrap_or(1.0);
        point.iter().zip(term.monomial).fold((Complex64::from(mantissa), own), |(mantissa, sum), (x, &e)| {
            (mantissa * (x * (-exponent(x)).exp2()).powu(e), sum + exponent(x) * f64::from(e))
        })
    };
    let terms: Vec<(Complex64, f64)> =
        f.terms().map(split).filter(|(mantissa, _)| *mantissa != Complex64::ZERO).collect();
    let largest = terms.iter().map(|(_, exponent)| *exponent).fold(f64::MIN, f64::max);
    let values = || terms.iter().map(|(mantissa, exponent)| mantissa * (exponent - largest).exp2());
    values().sum::<Complex64>().norm() / values().map(Complex64::norm).fold(f64::MIN_POSITIVE, |sum, size| sum + size)
}

/// The binary logarithm of the absolute value, to within one.
fn logarithm(q: &Rational) -> f64 {
    q.numerator().bits() as f64 - q.denominator().bits() as f64
}

fn power_of_two(exponent: i64) -> Rational {
    let power = BigRational::from(BigInt::from(1) << exponent.unsigned_abs());
    (if exponent < 0 { power.recip() } else { power }).into()
}
