//! The two jobs of a matrix: the span of its reduced targets, for F4, and each of them, for normal forms.
//!
//! Most targets of F4 reduce to zero. Reducing random combinations of them instead, until these stop bringing
//! anything new, makes the work follow the rank (Monagan and Pearce, "An algorithm for splitting polynomial systems
//! based on F4", 2017, after an idea of Steel).

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{OnceLock, RwLock};

use rand::{RngCore, SeedableRng};

use super::echelon::Echelon;
use super::element::EchelonRow;
use super::kernel::{Kernel, LANES, Lanes};
use super::matrix::{Matrix, Workspace};
use crate::arith::Domain;
use crate::control::{Control, Random};
use crate::error::{Error, Result};

/// Random combinations miss a part of the span with probability below 2 to the minus this.
const SAFETY_BITS: u32 = 56;

/// With fewer terms to a row than this, a combination of all the targets would fill a sweep that one block of them
/// leaves almost empty.
const LEAST_TERMS_TO_COMBINE: usize = 6;

/// A sweep through fewer terms takes less time than waking a thread.
const LEAST_TERMS_TO_SHARE: usize = 200_000;

const UNPOISONED: &str = "no thread panics while it holds the lock";

/// The reduced echelon form of the targets modulo the reducers, on the free columns.
pub fn echelon_form(
    matrix: &Matrix<'_>,
    kernel: &Kernel,
    workspace: &mut Workspace,
    control: &mut Control,
) -> Result<Vec<EchelonRow>> {
    let (field, targets) = (kernel.field(), matrix.target_count());
    // With k combinations more than the rank, they lie in some hyperplane of the span with probability below 2 / q^(k+1).
    let surplus = (SAFETY_BITS / field.order().ilog2()) as usize;
    let combine = targets > LANES + surplus && matrix.term_count() >= LEAST_TERMS_TO_COMBINE * matrix.row_count();
    let seed = control.random().next_u64();
    let reduce = |index: usize, workspace: &mut Workspace| {
        if !combine {
            return matrix.reduce(block(index * LANES, targets, kernel), kernel, workspace, control);
        }
        let mut random = Random::seed_from_u64(seed.wrapping_add(index as u64));
        let combination = (0..targets).map(|target| (target, kernel.lanes(|_| field.random(&mut random))));
        matrix.reduce(combination, kernel, workspace, control)
    };
    let is_needed = |index: usize, echelon: &Echelon| {
        let is_open = if combine { echelon.rows_seen() < echelon.rank() + surplus } else { index * LANES < targets };
        is_open && echelon.rank() < targets.min(matrix.free_count())
    };

    // The reduced echelon form is unique, so it does not matter which thread's blocks arrive first.
    let (echelon, next) = (RwLock::new(Echelon::new(kernel.clone(), matrix.free_count())), AtomicUsize::new(0));
    let failure: OnceLock<Error> = OnceLock::new();
    let work = |workspace: &mut Workspace| loop {
        let index = next.fetch_add(1, Ordering::Relaxed);
        if !is_needed(index, &echelon.read().expect(UNPOISONED)) {
            break;
        }
        let mut block = match reduce(index, workspace) {
            Ok(block) => block,
            Err(error) => break drop(failure.set(error)),
        };
        echelon.read().expect(UNPOISONED).prepare(&mut block);
        echelon.write().expect(UNPOISONED).insert(block);
    };
    if targets > LANES && matrix.term_count() >= LEAST_TERMS_TO_SHARE {
        control.share(|| work(&mut Workspace::default()));
    } else {
        work(workspace);
    }
    failure.into_inner().map_or(Ok(()), Err)?;
    echelon.into_inner().expect(UNPOISONED).into_rows(control)
}

/// Hands each target to `take`, reduced and on the free columns.
pub fn remainders(
    matrix: &Matrix<'_>,
    kernel: &Kernel,
    control: &Control,
    mut take: impl FnMut(Vec<u32>) -> Result<()>,
) -> Result<()> {
    let (targets, mut workspace) = (matrix.target_count(), Workspace::default());
    for first in (0..targets).step_by(LANES) {
        let reduced = matrix.reduce(block(first, targets, kernel), kernel, &mut workspace, control)?;
        let lanes: Vec<usize> = (0..LANES.min(targets - first)).collect();
        kernel.rows(&reduced, &lanes).into_iter().try_for_each(&mut take)?;
    }
    Ok(())
}

/// The targets from `first` on, one to a lane.
fn block(first: usize, targets: usize, kernel: &Kernel) -> impl Iterator<Item = (usize, Lanes)> {
    (first..targets.min(first + LANES))
        .map(move |target| (target, kernel.lanes(|lane| (first + lane == target).into())))
}
