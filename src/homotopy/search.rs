//! All the paths of one homotopy, followed with more and more effort until their ends are known to be complete.

use super::newton::Homotopy;
use super::number::{Doubles, Precise, Twofold};
use super::tracker::{self, Path, Settings, Status};
use crate::control::Control;
use crate::error::Result;

#[derive(Clone, Copy)]
struct Effort {
    settings: Settings,
    is_twofold: bool,
    /// Whether paths that have not arrived begin again, in case one has jumped to a path that diverges.
    restarts: bool,
}

const fn effort(depth: f64, contraction: f64, is_twofold: bool, restarts: bool) -> Effort {
    Effort { settings: Settings { depth, contraction }, is_twofold, restarts }
}

/// Most paths that have not arrived early never will, so each effort goes only a little deeper than the last.
const EFFORTS: [Effort; 9] = [
    effort(1e-3, 0.03, false, false),
    effort(1e-5, 0.02, false, false),
    effort(1e-8, 0.01, false, false),
    effort(1e-13, 0.01, false, false),
    effort(1e-24, 0.01, false, false),
    effort(1e-13, 0.001, false, true),
    effort(1e-24, 0.005, true, false),
    effort(1e-48, 0.005, true, false),
    effort(1e-96, 0.0005, true, true),
];

/// Enough paths to keep eight lanes busy until near the end. It is fixed, so the threads do not affect the results.
pub const BATCH: usize = 256;

pub struct Search<'a> {
    homotopy: Homotopy<'a>,
    starts: &'a [Vec<Precise>],
    pub paths: Vec<Path>,
    /// The paths that ended where another did, or at a point that proved false.
    suspects: Vec<usize>,
    efforts: std::slice::Iter<'static, Effort>,
}

impl<'a> Search<'a> {
    pub fn new(homotopy: Homotopy<'a>, starts: &'a [Vec<Precise>]) -> Self {
        let paths = starts.iter().cloned().map(Path::new).collect();
        Self { homotopy, starts, paths, suspects: Vec::new(), efforts: EFFORTS.iter() }
    }

    /// Tries harder, and returns one path for each distinct end so far, or `None` if nothing is left to try.
    pub fn deepen(&mut self, control: &mut Control) -> Result<Option<Vec<usize>>> {
        let Some(&Effort { settings, is_twofold, restarts }) = self.efforts.next() else { return Ok(None) };
        let is_open = |path: &Path| !matches!(path.status, Status::Arrived(_));
        let open = (0..self.paths.len()).filter(|&index| restarts && is_open(&self.paths[index]));
        for index in open.chain(self.suspects.drain(..)).collect::<Vec<usize>>() {
            self.paths[index] = Path { steps: self.paths[index].steps, ..Path::new(self.starts[index].clone()) };
        }
        let is_due = |path: &&mut Path| path.status == Status::Underway || (is_twofold && is_open(path));
        let mut due: Vec<&mut Path> = self.paths.iter_mut().filter(is_due).collect();
        let (homotopy, total) = (self.homotopy, due.len());
        control.map(due.chunks_mut(BATCH).enumerate(), |(batch, paths), control| {
            let unknowns = homotopy.stage.unknown_count;
            control.progress(format_args!("equation {unknowns}: path {} of {total}", batch * BATCH + 1));
            let track = if is_twofold { tracker::track::<Twofold> } else { tracker::track::<Doubles> };
            track(homotopy, paths, settings, control)
        })?;
        Ok(Some(self.distinct_ends()))
    }

    /// Has a path followed again from its start.
    pub fn suspect(&mut self, path: usize) {
        self.suspects.push(path);
    }

    fn distinct_ends(&mut self) -> Vec<usize> {
        /// Two ends are the same if they are closer than this multiple of their errors.
        const MARGIN: f64 = 10.0;
        let (mut ends, mut discs) = (Vec::new(), Vec::new());
        for (index, path) in self.paths.iter().enumerate() {
            if let Status::Arrived(error) = path.status {
                ends.push(Some(index));
                discs.push(Polydisc { centre: &path.point, radius: MARGIN * error * size(&path.point) });
            }
        }
        let pairs = overlaps(&discs);
        self.suspects.extend(pairs.iter().flatten().filter_map(|&place| ends[place]));
        pairs.into_iter().for_each(|[a, b]| ends[a.max(b)] = None);
        ends.into_iter().flatten().collect()
    }
}

/// The largest absolute value of a coordinate, roughly, and at least one.
pub fn size(point: &[Precise]) -> f64 {
    point.iter().map(|x| x.high.l1_norm()).fold(1.0, f64::max)
}

pub struct Polydisc<'a> {
    pub centre: &'a [Precise],
    pub radius: f64,
}

/// The pairs that meet. Their shadows on a line are swept in order, so that few pairs are compared.
pub fn overlaps(discs: &[Polydisc<'_>]) -> Vec<[usize; 2]> {
    let shadow = |(index, disc): (usize, &Polydisc<'_>)| {
        // Unrelated weights, below one, keep points that differ by a symmetry apart.
        let term = |(place, x): (usize, &Precise)| x.high.re / (place as f64 + 2.1) + x.high.im / (place as f64 + 2.7);
        let middle: f64 = disc.centre.iter().enumerate().map(term).sum();
        let reach = disc.centre.len() as f64 * (disc.radius + 1e-12 * size(disc.centre));
        (middle - reach, middle + reach, index)
    };
    let mut shadows: Vec<(f64, f64, usize)> = discs.iter().enumerate().map(shadow).collect();
    shadows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut pairs = Vec::new();
    for (place, &(_, end, a)) in shadows.iter().enumerate() {
        for &(_, _, b) in shadows[place + 1..].iter().take_while(|other| other.0 <= end) {
            let reach = discs[a].radius + discs[b].radius;
            if discs[a].centre.iter().zip(discs[b].centre).all(|(x, &y)| x.distance(y) <= reach) {
                pairs.push([a, b]);
            }
        }
    }
    pairs
}
