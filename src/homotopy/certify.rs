//! Krawczyk's test, in ball arithmetic on the exact coefficients.
//!
//! Let B be a polydisc about x, and Y any matrix. If x - Y F(x) + (1 - Y F'(B)) (B - x) lies strictly inside B, then
//! z - Y F(z) is a contraction of B, so B holds exactly one solution, and that solution is regular (Breiding, Rose
//! and Timme, "Certifying zeros of polynomial systems using interval arithmetic", 2023).

use super::linear::Augmented;
use super::number::{Arithmetic, Ball, Doubles, LANES, Number, Precise, Reals, Twofold, interleave, vectorised};
use super::search::{BATCH, Polydisc, overlaps};
use super::stage::Stage;
use super::tape::Machine;
use crate::control::Control;
use crate::error::Result;

/// Covers the roundings in a sum of bounds, which has far fewer than a million terms.
const OUTWARD: f64 = 1.0 + 1e-9;

/// For each point, a distance in each coordinate within which a regular zero of the stage lies, provided that every
/// point has one, and that no two can be the same or be mistaken for each other's conjugates.
pub fn radii(stage: &Stage, points: &[Vec<Precise>], control: &mut Control) -> Result<Option<Vec<f64>>> {
    let batches = control.map(points.chunks(BATCH), |points, control| {
        let (mut machine, mut radii) = (Machine::new(&stage.jacobian), Vec::new());
        for lanes in points.chunks(LANES) {
            control.check()?;
            let centre: Vec<Twofold> = interleave(&lanes.iter().map(Vec::as_slice).collect::<Vec<_>>());
            radii.extend(&krawczyk(&mut machine, &centre)[..lanes.len()]);
        }
        Ok(radii)
    })?;
    let radii: Option<Vec<f64>> = batches.into_iter().flatten().collect();
    Ok(radii.filter(|radii| {
        // If a polydisc meets the real space, its mirror image lies within three times its radius.
        let widened = points.iter().zip(radii).map(|(centre, radius)| Polydisc { centre, radius: 4.0 * radius });
        overlaps(&widened.collect::<Vec<Polydisc<'_>>>()).is_empty()
    }))
}

fn krawczyk(machine: &mut Machine<'_, Ball>, centre: &[Twofold]) -> [Option<f64>; LANES] {
    let n = centre.len();
    machine.run(&centre.iter().map(|&x| x.into()).collect::<Vec<Ball>>());
    let mut inverse = Augmented::new(n, n);
    for index in 0..n {
        let row = inverse.row(index);
        row[..n]
            .iter_mut()
            .enumerate()
            .for_each(|(column, entry)| *entry = machine.output(index * (n + 1) + column).centre);
        row[n + index] = Doubles::ONE.into();
    }
    inverse.solve();
    // A bound on an entry of Y times the outputs, less the identity matrix. The last column belongs to the values.
    let entry = |machine: &Machine<'_, Ball>, row: usize, column: usize| {
        vectorised(
            #[inline(always)]
            || {
                let mut sum = if row == column { Twofold::from(Doubles::ONE).negated().into() } else { Ball::ZERO };
                for inner in 0..n {
                    sum =
                        sum.plus_product(inverse.solution(inner, row).into(), machine.output(inner * (n + 1) + column));
                }
                sum.bound()
            },
        )
    };

    let steps: Vec<Reals> = (0..n).map(|row| entry(machine, row, n)).collect();
    let scales: Vec<Reals> = centre.iter().map(|x| Reals::ONE + x.high.size()).collect();
    let relative = steps.iter().zip(&scales).fold(Reals::splat(1e-100), |sum, (&step, &scale)| sum + step / scale);
    let radii: Vec<Reals> = scales.iter().map(|&scale| Reals::splat(2.0) * relative * scale).collect();
    machine.run(&centre.iter().zip(&radii).map(|(&centre, &radius)| Ball { centre, radius }).collect::<Vec<Ball>>());
    let image = |row: usize| (0..n).fold(steps[row], |sum, column| sum + entry(machine, row, column) * radii[column]);
    let images: Vec<Reals> = (0..n).map(image).collect();
    std::array::from_fn(|lane| {
        let is_inside = images.iter().zip(&radii).all(|(image, radius)| image.0[lane] * OUTWARD < radius.0[lane]);
        is_inside.then(|| radii.iter().map(|radius| radius.0[lane]).fold(0.0, f64::max))
    })
}
