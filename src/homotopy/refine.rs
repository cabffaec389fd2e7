//! Points of a curve to any number of digits. Only the residuals need them all: the linear systems are solved in
//! double-doubles, and each round gains about as many digits as those have.

use super::newton::{Goal, Homotopy, Newton, Time, weight};
use super::number::{Arithmetic, Doubles, LANES, Long, Number, Precise, Reals, Twofold, interleave, point_in_lane};
use super::search::{BATCH, size};
use super::tape::LongMachine;
use crate::control::Control;
use crate::error::Result;

/// The bits that cancellation and the condition of a point may cost, besides those that its size does.
pub const GUARD: usize = 96;

/// A round that gains fewer bits than this is not converging to a regular point.
const LEAST_GAIN: f64 = 8.0;

/// Up to eight refined points.
pub struct Batch<'a, 'b> {
    pub points: &'b [Twofold],
    /// The outputs of the stage's tape of values.
    pub values: &'b [Long],
    pub machine: &'b mut LongMachine<'a>,
}

/// Refines each point until its relative error is below 2^-`bits`. The result for it is its lane of what `read`
/// makes of its batch, or `None` if it does not converge.
pub fn refine<T: Send>(
    homotopy: Homotopy<'_>,
    points: &[&[Precise]],
    bits: usize,
    read: impl Fn(Batch<'_, '_>) -> Vec<T> + Sync,
    control: &mut Control,
) -> Result<Vec<Option<T>>> {
    // Points of like size go together, since the lanes of a long number share an exponent.
    let sizes: Vec<f64> = points.iter().map(|point| size(point)).collect();
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&a, &b| sizes[b].total_cmp(&sizes[a]));
    let batches = control.map(order.chunks(BATCH), |indices, control| {
        let cancellation = (f64::from(homotopy.stage.largest_degree) * sizes[indices[0]].log2()) as usize;
        let machine = LongMachine::new(&homotopy.stage.values, bits + GUARD + cancellation.min(4 * GUARD));
        let mut refiner = Refiner { goal: homotopy.goal, bits, newton: Newton::new(homotopy), machine };
        let mut results = Vec::new();
        for mut lanes in indices.chunks(LANES).map(<[usize]>::to_vec) {
            // A lane that fails would spoil the exponent of the others, so they start again without it.
            while !lanes.is_empty() {
                let mut point = interleave(&lanes.iter().map(|&index| points[index]).collect::<Vec<_>>());
                match refiner.converge(&mut point, control)? {
                    Ok(values) => {
                        let batch = Batch { points: &point, values: &values, machine: &mut refiner.machine };
                        results.extend(lanes.drain(..).zip(read(batch)));
                    }
                    Err(Diverges { lane }) => drop(lanes.remove(if lane < lanes.len() { lane } else { 0 })),
                }
            }
        }
        Ok(results)
    })?;
    let mut results: Vec<Option<T>> = points.iter().map(|_| None).collect();
    batches.into_iter().flatten().for_each(|(index, result)| results[index] = Some(result));
    Ok(results)
}

impl Batch<'_, '_> {
    pub fn point(&self, lane: usize) -> Vec<Precise> {
        point_in_lane(self.points, lane)
    }
}

struct Diverges {
    lane: usize,
}

struct Refiner<'a> {
    goal: Goal,
    bits: usize,
    newton: Newton<'a, Twofold>,
    machine: LongMachine<'a>,
}

impl Refiner<'_> {
    /// Leaves the leading digits in `point`, and returns the values there.
    fn converge(&mut self, point: &mut [Twofold], control: &Control) -> Result<Result<Vec<Long>, Diverges>> {
        let weights: Vec<Reals> = point.iter().map(|x| weight(x.high)).collect();
        if let Err(failure) = self.polish(point, &weights) {
            return Ok(Err(failure));
        }
        let mut long: Vec<Long> = point.iter().map(|&x| self.machine.accumulator.sum(&Long::default(), x, 0)).collect();
        let mut errors = [0.0; LANES];
        let values = loop {
            control.check()?;
            let values = self.machine.run(&long);
            let mut residuals = values[..point.len()].to_vec();
            if let Goal::Level(level) = self.goal {
                let minus_level = Doubles::splat((-level).into()).into();
                residuals[point.len() - 1] = self.machine.accumulator.sum(&values[point.len()], minus_level, 0);
            }
            let Some(scale) = residuals.iter().filter_map(Long::scale).max() else { break values };
            let step = self.newton.step_for(&residuals.iter().map(|r| r.leading(scale)).collect::<Vec<Twofold>>());
            let term = |sum: Reals, (x, &weight): (&Twofold, &Reals)| sum.plus_product(x.high.norm_squared(), weight);
            let lengths = step.iter().zip(&weights).fold(Reals::ZERO, term);
            let target = -(self.bits as f64);
            for (lane, error) in errors.iter_mut().enumerate() {
                // What underflows is only known to be small.
                let new = (lengths.0[lane] + f64::MIN_POSITIVE).log2() / 2.0 + f64::from(scale);
                if new.is_nan() || (new > target && new > *error - LEAST_GAIN) {
                    return Ok(Err(Diverges { lane }));
                }
                *error = new;
            }
            if errors.iter().all(|&error| error <= target) {
                break values;
            }
            long.iter_mut().zip(step).for_each(|(x, step)| *x = self.machine.accumulator.sum(x, step, scale));
        };
        point.iter_mut().zip(&long).for_each(|(x, long)| *x = long.leading(0));
        Ok(Ok(values))
    }

    /// Newton's method in double-doubles, so that the Jacobian matrix is as good as they can make it.
    fn polish(&mut self, point: &mut [Twofold], weights: &[Reals]) -> Result<(), Diverges> {
        const ROUNDS: usize = 4;
        let mut lengths = Reals::ZERO;
        for _ in 0..ROUNDS {
            lengths = self.newton.correct(point, Time::END, weights);
            if lengths.0.iter().all(|length| length.sqrt() < Twofold::TOLERANCE) {
                break;
            }
        }
        let has_failed = |length: &f64| length.is_nan() || length.sqrt() > Doubles::TOLERANCE;
        lengths.0.iter().position(has_failed).map_or(Ok(()), |lane| Err(Diverges { lane }))
    }
}
