use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::newton::{Goal, Homotopy};
use super::search::Search;
use super::*;
use crate::arith::Ground;
use crate::ideal::Ideal;
use crate::poly::testing::{polynomials, ring};

fn ideal(names: &str, generators: &str) -> Ideal {
    let ring = ring(Ground::Rationals, names);
    Ideal::new(&ring, polynomials(&ring, generators))
}

fn problem(names: &str, generators: &str) -> Problem {
    let ideal = ideal(names, generators);
    let mut graph = Graph::new(ideal.ring().variable_count());
    let unknowns: Vec<Node> = (0..graph.unknown_count()).map(|index| graph.unknown(index)).collect();
    let equations = ideal.generators().iter().map(|f| graph.polynomial(f, &unknowns).unwrap()).collect();
    Problem { graph, equations, conditions: Vec::new(), resolution: Resolution::of(ideal.generators()).unwrap() }
}

fn count(names: &str, generators: &str) -> Option<usize> {
    problem(names, generators).solve(Mixing::All, &mut Control::seeded(1)).unwrap().map(|solutions| solutions.len())
}

/// The stages of a system, with the points from which its last stage starts.
fn last_stage(names: &str, generators: &str, control: &mut Control) -> (stage::Stage, Vec<Vec<Precise>>) {
    let Problem { graph, equations, .. } = problem(names, generators);
    let stages = Stages::new(graph, &equations, &[], Mixing::All, control).unwrap();
    let mut points = vec![Vec::new()];
    for count in 1..equations.len() {
        points.iter_mut().for_each(|point| stages.lift(point));
        points = Regeneration { stage: &stages.stage(count), resolution: 64 }.zeros(points, control).unwrap().unwrap();
    }
    points.iter_mut().for_each(|point| stages.lift(point));
    (stages.stage(equations.len()), points)
}

const CYCLIC_5: &str = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b, \
                        a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1";

#[test]
fn cyclic_5_has_seventy_solutions_of_which_ten_are_real() {
    let points = isolated_points(&ideal("a b c d e", CYCLIC_5), &mut Control::seeded(1)).unwrap();
    assert_eq!((points.len(), points.iter().filter(|point| point.is_real).count()), (70, 10));
    assert!(points.iter().all(|point| point.residual < 1e-14));
}

#[test]
fn solutions_at_infinity_are_not_missed_ones() {
    assert_eq!(count("x y", "x*y - 1, x*y + x - 3"), Some(1));
    assert_eq!(count("x y", "x*y - 1, x*y - 2"), Some(0));
    assert_eq!(count("x y", "x^2 + y^2 - 1, x^2 + y^2 + x - 1"), Some(2));
}

#[test]
fn multiple_solutions_and_curves_fail_the_test() {
    assert_eq!(count("x", "x^3 - x^2"), None);
    assert_eq!(count("x y", "x^2 - x*y, x*y - y^2"), None);
}

#[test]
fn a_distant_solution_is_found_or_missed_aloud() {
    assert_eq!(count("x", "x^2 - 10^9*x + 1"), Some(2));
    for exponent in [16, 40, 100, 250] {
        let found = count("x", &format!("x^2 - 10^{exponent}*x + 10^{exponent}"));
        assert!(matches!(found, None | Some(2)), "10^{exponent}: {found:?}");
    }
}

#[test]
fn surplus_equations_select_exactly() {
    assert_eq!(count("x y", "x^2 - 1, y^2 - 1, x*y - 1"), Some(2));
    assert_eq!(count("x", "x - 1, 10^50*x - 10^50 - 1"), Some(0));
}

#[test]
fn an_incomplete_witness_set_fails_the_test() {
    let control = &mut Control::seeded(2);
    let (stage, mut points) = last_stage("x y", "x^3 + y^3 - x*y - 2, x^2 - 3*y^2 + y - 1", control);
    let regeneration = Regeneration { stage: &stage, resolution: 64 };
    assert_eq!(regeneration.zeros(points.clone(), control).unwrap().map(|zeros| zeros.len()), Some(6));
    points.pop();
    assert!(regeneration.zeros(points, control).unwrap().is_none());
}

#[test]
fn krawczyk_accepts_only_distinct_regular_solutions() {
    let control = &mut Control::seeded(3);
    let (stage, _) = last_stage("x", "x^4 - 2*x^2", control);
    let mut radii = |points: &[f64]| {
        let points: Vec<Vec<Precise>> = points.iter().map(|&x| vec![Complex64::from(x).into()]).collect();
        certify::radii(&stage, &points, control).unwrap()
    };
    let root = 2f64.sqrt();
    let found = radii(&[root + 1e-9, -root]).unwrap();
    assert!((1e-9..1e-8).contains(&found[0]) && found[1] < 1e-15);
    for points in [&[root, root + 1e-12][..], &[1e-9], &[0.0], &[1.1]] {
        assert_eq!(radii(points), None, "{points:?}");
    }
}

#[test]
fn an_ordinary_path_takes_few_steps() {
    let control = &mut Control::seeded(4);
    let (stage, points) = last_stage("a b c d e", CYCLIC_5, control);
    let goal = Goal::Level(Complex64::I);
    let mut search = Search::new(Homotopy { stage: &stage, goal, gamma: Complex64::ONE }, &points);
    search.deepen(control).unwrap();
    let steps: u32 = search.paths.iter().map(|path| path.steps).sum();
    assert!(search.paths.iter().all(|path| path.status != tracker::Status::Stalled));
    assert!(steps < 25 * points.len() as u32, "{steps} steps for {} paths", points.len());
}

#[test]
fn threads_change_no_digit() {
    // Enough paths for more than one batch, and a curve that is badly ramified at infinity.
    let ideal = ideal("x y", "x^17 - 2*y - 1, y^16 - x*y + 3");
    let [one, three] = [1, 3].map(|threads| {
        isolated_points(&ideal, &mut Control::new(5, NonZeroUsize::new(threads), Arc::default(), Arc::new(()))).unwrap()
    });
    assert_eq!(one.len(), 17 * 16);
    assert_eq!(one, three);
}

#[test]
fn tracking_can_be_cancelled() {
    struct Interrupt(Arc<AtomicBool>);
    impl crate::control::Observer for Interrupt {
        fn progress(&self, _: std::fmt::Arguments<'_>) {
            self.0.store(true, std::sync::atomic::Ordering::Relaxed);
        }
    }
    let cancel: Arc<AtomicBool> = Arc::default();
    let mut control = Control::new(6, Some(NonZeroUsize::MIN), cancel.clone(), Arc::new(Interrupt(cancel)));
    assert_eq!(isolated_points(&ideal("a b c d e", CYCLIC_5), &mut control), Err(Error::Cancelled));
}
