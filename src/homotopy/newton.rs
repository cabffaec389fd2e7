//! The homotopies on the curve of a stage, and the linear systems of Newton's method for them.

use num_complex::Complex64;

use super::linear::Augmented;
use super::number::{Doubles, Number, Reals, keep_lanes, vectorised};
use super::stage::Stage;
use super::tape::Machine;

/// The points of a curve that are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    /// Those where v has this value.
    Level(Complex64),
    /// Those where f vanishes.
    Zeros,
}

/// The equation (1 - t) F + t gamma (v^d - 1) on the curve, as t falls from one to zero. For zeros F is f, and d its
/// degree. For the level c, F is v - c, and d is one.
#[derive(Clone, Copy)]
pub struct Homotopy<'a> {
    pub stage: &'a Stage,
    pub goal: Goal,
    pub gamma: Complex64,
}

/// The weights 1 - t and t. Each is kept on its own, since a path may change quickly very close to either end.
#[derive(Clone, Copy, Debug)]
pub struct Time<R = f64> {
    pub behind: R,
    pub ahead: R,
}

impl Time<Reals> {
    pub const END: Self = Self { behind: Reals::ONE, ahead: Reals::ZERO };
}

pub struct Newton<'a, N> {
    homotopy: Homotopy<'a>,
    machine: Machine<'a, N>,
    system: Augmented<N>,
}

impl<'a, N: Number> Newton<'a, N> {
    pub fn new(homotopy: Homotopy<'a>) -> Self {
        let stage = homotopy.stage;
        Self { homotopy, machine: Machine::new(&stage.jacobian), system: Augmented::new(stage.unknown_count, 2) }
    }

    /// Takes one step, and returns the square of its length in the norm that has these `weights`.
    pub fn correct(&mut self, point: &mut [N], time: Time<Reals>, weights: &[Reals]) -> Reals {
        self.machine.run(point);
        self.linearise(time);
        self.system.solve();
        vectorised(
            #[inline(always)]
            || {
                let mut length = Reals::ZERO;
                for (index, (coordinate, &weight)) in point.iter_mut().zip(weights).enumerate() {
                    keep_lanes();
                    let step = self.system.solution(0, index);
                    *coordinate = coordinate.minus(step);
                    length = length.plus_product(step.rounded().norm_squared(), weight);
                }
                length
            },
        )
    }

    /// The velocity of the path where the last step began.
    #[inline(always)]
    pub fn tangent(&self, coordinate: usize) -> N {
        self.system.solution(1, coordinate)
    }

    /// The step that would remove `residuals` at the end of the path, by the Jacobian matrix of the last step.
    pub fn step_for(&mut self, residuals: &[N]) -> Vec<N> {
        self.linearise(Time::END);
        for (row, residual) in residuals.iter().enumerate() {
            self.system.row(row)[residuals.len()] = residual.negated();
        }
        self.system.solve();
        (0..residuals.len()).map(|index| self.system.solution(0, index)).collect()
    }

    /// The right-hand sides are the value of the homotopy, and its derivative by t.
    fn linearise(&mut self, time: Time<Reals>) {
        let Homotopy { stage, goal, gamma } = self.homotopy;
        let (k, machine) = (stage.unknown_count, &self.machine);
        let (f, v) = ((k - 1) * (k + 1), k * (k + 1));
        let (target, offset, degree) = match goal {
            Goal::Level(level) => (v, level, 1),
            Goal::Zeros => (f, Complex64::ZERO, stage.degree),
        };
        vectorised(
            #[inline(always)]
            || {
                for index in 0..k - 1 {
                    let row = self.system.row(index);
                    for (column, entry) in row[..=k].iter_mut().enumerate() {
                        *entry = machine.output(index * (k + 1) + column);
                    }
                    row[k + 1] = N::ZERO;
                }
                let (level, gamma) = (machine.output(v + k), N::splat(gamma.into()));
                let mut power = gamma;
                for _ in 1..degree {
                    power = power.times(level);
                }
                let start = gamma.negated().plus_product(power, level);
                let end = machine.output(target + k).minus(N::splat(offset.into()));
                let slope = power.scaled(Reals::splat(degree.into())).scaled(time.ahead);
                let row = self.system.row(k - 1);
                for (column, entry) in row[..k].iter_mut().enumerate() {
                    keep_lanes();
                    let own = machine.output(target + column).scaled(time.behind);
                    *entry = own.plus_product(slope, machine.output(v + column));
                }
                row[k] = end.scaled(time.behind).plus(start.scaled(time.ahead));
                row[k + 1] = start.minus(end);
            },
        );
    }
}

/// The weight of a coordinate in the square of a norm: errors are relative in large ones, and absolute in small ones.
#[inline(always)]
pub fn weight(coordinate: Doubles) -> Reals {
    Reals::ONE / (Reals::ONE + coordinate.norm_squared())
}
