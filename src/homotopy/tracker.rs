//! Follows paths, eight at a time. A lane whose path has ended takes the next, and no lane affects another.
//!
//! A step is a prediction and two Newton steps, of which the second must be much the shorter. Their ratio measures
//! the error of the prediction against the distance to the other paths, and sets the next step.
//!
//! There is no endgame. A path that does not end at a regular point is left where it is, to be taken up again if a
//! solution turns out to be missing.

use super::newton::{Homotopy, Newton, Time};
use super::number::{LANES, Number, Precise, Reals, point_in_lane};
use super::predictor::Predictor;
use crate::control::Control;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    /// Not begun, or left at the depth that was asked for.
    Underway,
    /// No step could be taken in this precision.
    Stalled,
    /// At a regular solution, to about this relative error.
    Arrived(f64),
}

#[derive(Clone, Debug)]
pub struct Path {
    pub point: Vec<Precise>,
    pub time: Time,
    pub status: Status,
    /// How many steps have been tried.
    pub steps: u32,
}

impl Path {
    pub fn new(point: Vec<Precise>) -> Self {
        Self { point, time: Time { behind: 0.0, ahead: 1.0 }, status: Status::Underway, steps: 0 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// A path is left when t has fallen below this.
    pub depth: f64,
    /// The ratio of two Newton steps that is aimed at.
    pub contraction: f64,
}

/// A step is accepted up to this multiple of the contraction that was aimed at.
const LENIENCE: f64 = 5.0;

/// The part of the distance to the nearest singularity that a step may cover.
const TRUST: f64 = 0.8;

/// No prediction may be off by more than this part of the point, however well Newton's method does.
const MAX_ERROR: f64 = 0.25;

const MAX_GROWTH: f64 = 2.5;
const MAX_STEPS: u32 = 1500;

/// Failures count three and successes minus one, so a path stalls if it keeps failing more than one step in four.
const MAX_TROUBLE: u32 = 45;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Correcting the point where it is, to find its tangent.
    Settling,
    Stepping,
    /// Correcting a point at t = 0, for this many rounds so far.
    Arriving(u8),
}

/// The path in one lane.
#[derive(Clone, Copy)]
struct Runner {
    path: usize,
    phase: Phase,
    time: Time,
    /// The next step to try.
    step: f64,
    steps: u32,
    trouble: u32,
    has_just_failed: bool,
}

/// The lengths of the two Newton steps.
#[derive(Clone, Copy)]
struct Corrections {
    first: f64,
    second: f64,
}

enum Verdict {
    /// The point is on the path.
    Advance,
    Retry,
    End(Status),
}

impl Runner {
    fn new(path: usize, time: Time) -> Self {
        Self { path, phase: Phase::Settling, time, step: time.ahead, steps: 0, trouble: 0, has_just_failed: false }
    }

    /// How far this round moves in time.
    fn stride(&self) -> f64 {
        if self.phase == Phase::Settling { 0.0 } else { self.step }
    }

    fn judge(&mut self, Corrections { first, second }: Corrections, tolerance: f64, settings: Settings) -> Verdict {
        self.steps += 1;
        let has_converged = second <= tolerance && first < MAX_ERROR;
        let ratio = if has_converged { 0.0 } else { second / first };
        let is_good = ratio <= LENIENCE * settings.contraction && first < MAX_ERROR;
        let growth = (settings.contraction / ratio).min(0.3 * MAX_ERROR / first).sqrt().sqrt().min(MAX_GROWTH);
        let is_last = self.stride() >= self.time.ahead;
        match self.phase {
            _ if self.steps > MAX_STEPS || self.trouble > MAX_TROUBLE => return Verdict::End(Status::Stalled),
            Phase::Settling if ratio < 0.5 => return Verdict::Advance,
            Phase::Settling => return Verdict::End(Status::Stalled),
            _ if is_last && has_converged => return Verdict::End(Status::Arrived(tolerance)),
            Phase::Stepping if is_last && is_good => self.phase = Phase::Arriving(1),
            Phase::Arriving(round) if is_good && round < 3 => self.phase = Phase::Arriving(round + 1),
            Phase::Stepping if is_good => {
                self.time = Time { behind: self.time.behind + self.step, ahead: self.time.ahead - self.step };
                self.step *= if self.has_just_failed { growth.min(1.0) } else { growth };
                (self.trouble, self.has_just_failed) = (self.trouble.saturating_sub(1), false);
                return Verdict::Advance;
            }
            _ => {
                // A second failure in a row suggests that the last point or its tangent is to blame.
                self.phase = if self.has_just_failed { Phase::Settling } else { Phase::Stepping };
                self.step *= if self.has_just_failed { 0.25 } else { 0.5 };
                (self.trouble, self.has_just_failed) = (self.trouble + 3, true);
            }
        }
        Verdict::Retry
    }

    /// Bounds the next step, from a new point of the path.
    fn plan<N: Number>(&mut self, predictor: &Predictor<N>, lane: usize) {
        /// A straight line is trusted while the point moves by this part of its size.
        const FIRST_STEP: f64 = 0.1;
        let bound = match self.phase {
            Phase::Settling => FIRST_STEP * predictor.time_scale(lane).min(self.time.ahead * 2.0),
            _ => TRUST * predictor.reach(lane),
        };
        (self.phase, self.step) = (Phase::Stepping, self.step.min(bound).min(self.time.ahead));
    }
}

/// Takes each path as far as it goes in the precision `N`.
pub fn track<N: Number>(
    homotopy: Homotopy<'_>,
    paths: &mut [&mut Path],
    settings: Settings,
    control: &Control,
) -> Result<()> {
    let count = homotopy.stage.unknown_count;
    let (mut newton, mut predictor) = (Newton::<N>::new(homotopy), Predictor::<N>::new(count));
    let (mut point, mut weights) = (vec![N::ZERO; count], vec![Reals::ONE; count]);
    let (mut runners, mut waiting) = ([None::<Runner>; LANES], 0..paths.len());
    loop {
        control.check()?;
        let (mut step, mut is_predicted, mut time) = (Reals::ZERO, Reals::ONE, Time::END);
        for (lane, runner) in runners.iter_mut().enumerate() {
            if runner.is_none()
                && let Some(path) = waiting.next()
            {
                predictor.place(lane, &paths[path].point);
                *runner = Some(Runner::new(path, paths[path].time));
            }
            let Some(runner) = runner else { continue };
            step.0[lane] = runner.stride();
            time.behind.0[lane] = runner.time.behind + runner.stride();
            time.ahead.0[lane] = runner.time.ahead - runner.stride();
            is_predicted.0[lane] = if matches!(runner.phase, Phase::Arriving(_)) { 0.0 } else { 1.0 };
        }
        if runners.iter().all(Option::is_none) {
            return Ok(());
        }

        predictor.predict(step, is_predicted, &mut point, &mut weights);
        let [first, second] = [(); 2].map(|()| newton.correct(&mut point, time, &weights));
        let (mut advances, mut ends) = (Reals::ZERO, [None; LANES]);
        for (lane, runner) in runners.iter_mut().enumerate() {
            let corrections = Corrections { first: first.0[lane].sqrt(), second: second.0[lane].sqrt() };
            match runner.as_mut().map(|runner| runner.judge(corrections, N::TOLERANCE, settings)) {
                Some(Verdict::Advance) => advances.0[lane] = 1.0,
                Some(Verdict::End(status)) => ends[lane] = Some(status),
                Some(Verdict::Retry) | None => {}
            }
        }
        predictor.advance(step, advances, &point, &newton, &weights);

        for (lane, slot) in runners.iter_mut().enumerate() {
            let Some(runner) = slot else { continue };
            if advances.0[lane] > 0.0 {
                runner.plan(&predictor, lane);
            }
            if let Some(status) = ends[lane].or((runner.time.ahead < settings.depth).then_some(Status::Underway)) {
                let has_arrived = matches!(status, Status::Arrived(_));
                let point = if has_arrived { point_in_lane(&point, lane) } else { predictor.position(lane) };
                let path = &mut *paths[runner.path];
                *path = Path { point, time: runner.time, status, steps: path.steps + runner.steps };
                *slot = None;
            }
        }
    }
}
