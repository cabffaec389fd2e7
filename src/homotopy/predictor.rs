//! A Pade predictor that costs no evaluations: the rational curve, with one pole, that has the positions and the
//! velocities of the path at its last two points. The pole stands for the nearest singularity of the path, and so
//! bounds the step (Telen, Van Barel and Verschelde, "A robust numerical path tracking algorithm", 2020).

use super::newton::{Newton, weight};
use super::number::{Arithmetic, Doubles, Number, Precise, Reals, keep_lanes, vectorised};

/// One coordinate of a path. After r times the last step it is about
///
/// ```text
/// position + r stride velocity + r^2 (bend + twist (1 + r) (1 + q) / (1 - q r)),
/// ```
///
/// where 1 / q is the pole. Whatever q is, that agrees with the path to first order at r = 0 and r = -1.
#[derive(Clone, Copy)]
struct Jet<N> {
    position: N,
    velocity: N,
    bend: N,
    twist: N,
}

pub struct Predictor<N> {
    jets: Vec<Jet<N>>,
    /// The length of the last step.
    stride: Reals,
    inverse_pole: Doubles,
    /// The square of the norm of the velocity.
    speed: Reals,
}

impl<N: Number> Predictor<N> {
    pub fn new(unknown_count: usize) -> Self {
        let jet = Jet { position: N::ZERO, velocity: N::ZERO, bend: N::ZERO, twist: N::ZERO };
        Self { jets: vec![jet; unknown_count], stride: Reals::ONE, inverse_pole: Doubles::ZERO, speed: Reals::ZERO }
    }

    pub fn position(&self, lane: usize) -> Vec<Precise> {
        self.jets.iter().map(|jet| jet.position.lane(lane)).collect()
    }

    pub fn place(&mut self, lane: usize, point: &[Precise]) {
        self.jets.iter_mut().zip(point).for_each(|(jet, &value)| jet.position.set_lane(lane, value));
    }

    /// The time in which the point would move by its own size.
    pub fn time_scale(&self, lane: usize) -> f64 {
        self.speed.0[lane].sqrt().recip()
    }

    /// The estimated distance in time to the nearest singularity.
    pub fn reach(&self, lane: usize) -> f64 {
        self.stride.0[lane] / self.inverse_pole.norm_squared().0[lane].sqrt()
    }

    /// Writes the point after `step`, in the lanes where `flag` is positive, and the weights of the norm there.
    pub fn predict(&self, step: Reals, flag: Reals, point: &mut [N], weights: &mut [Reals]) {
        vectorised(
            #[inline(always)]
            || {
                let (ratio, q) = (step / self.stride, self.inverse_pole);
                let denominator = Doubles::ONE.minus(q.scaled(ratio));
                let factor = Doubles::ONE.plus(q).scaled(Reals::ONE + ratio).times(denominator.reciprocal());
                for ((jet, coordinate), own) in self.jets.iter().zip(point).zip(weights) {
                    keep_lanes();
                    let curve = jet.bend.plus_product(jet.twist, factor.into()).scaled(ratio * ratio);
                    let moved = jet.position.plus(jet.velocity.scaled(step)).plus(curve);
                    *coordinate = moved.or_else(step, jet.position).or_else(flag, *coordinate);
                    *own = weight(coordinate.rounded());
                }
            },
        );
    }

    /// Moves to `point` in the lanes where `flag` is positive. After a step of zero the prediction is a straight line.
    pub fn advance(&mut self, step: Reals, flag: Reals, point: &[N], newton: &Newton<'_, N>, weights: &[Reals]) {
        /// Where a path bends by less than the error of its tangents, it shows no pole.
        const STRAIGHT: Reals = Reals::splat(1e-5);
        vectorised(
            #[inline(always)]
            || {
                let (mut overlap, mut norm, mut speed) = (Doubles::ZERO, Reals::ZERO, Reals::ZERO);
                for (index, ((jet, &position), &weight)) in self.jets.iter_mut().zip(point).zip(weights).enumerate() {
                    keep_lanes();
                    let velocity = newton.tangent(index);
                    let bend = velocity.scaled(step).minus(position.minus(jet.position)).or_else(step, N::ZERO);
                    let turn = velocity.minus(jet.velocity).scaled(step).or_else(step, N::ZERO);
                    let twist = bend.plus(bend).minus(turn);
                    // A curve of degree two over one has twist = q (turn - bend): fit q by least squares.
                    let base = turn.minus(bend).rounded();
                    overlap = overlap.plus_product(base.conjugate().scaled(weight), twist.rounded());
                    norm = norm.plus_product(base.norm_squared(), weight);
                    speed = speed.plus_product(velocity.rounded().norm_squared(), weight);
                    *jet = Jet {
                        position: position.or_else(flag, jet.position),
                        velocity: velocity.or_else(flag, jet.velocity),
                        bend: bend.or_else(flag, jet.bend),
                        twist: twist.or_else(flag, jet.twist),
                    };
                }
                let noise = STRAIGHT * speed * step * step + Reals::splat(N::TOLERANCE * N::TOLERANCE);
                self.inverse_pole = overlap.scaled(Reals::ONE / (norm + noise)).or_else(flag, self.inverse_pole);
                self.stride = step.or_else(step, Reals::ONE).or_else(flag, self.stride);
                self.speed = speed.or_else(flag, self.speed);
            },
        );
    }
}
