//! Properties of random subdivisions, and the fast methods against slow ones.

use std::sync::Arc;

use itertools::Itertools;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::chow_ring::monomial;
use super::csm::interior_points;
use super::{ChowGroups, ChowRing, Face, Variety, named};
use crate::arith::integer::{Integer, Vector, add_multiple, negated};
use crate::arith::{Rational, feasibility};
use crate::control::Control;
use crate::ideal::Ideal;
use crate::poly::Polynomial;

fn vector(entries: &[i64]) -> Vector {
    entries.iter().map(|&entry| entry.into()).collect()
}

fn rebuilt(rays: &[Vector], cones: &[Face], control: &Control) -> crate::error::Result<Variety> {
    let cones = cones.iter().map(|cone| cone.iter().map(|&ray| (ray as i64).into()).collect()).collect();
    Variety::new(rays.to_vec(), cones, control)
}

/// Subdivides along vectors of random cones, with coordinates up to `height`.
fn subdivided(mut variety: Variety, steps: usize, height: i64, control: &mut Control) -> Variety {
    for _ in 0..steps {
        let dimension = control.random().random_range(2..=variety.dimension());
        let face = variety.cones(dimension, control).unwrap().choose(control.random()).unwrap().clone();
        let mut sum = vec![Integer::ZERO; variety.dimension()];
        for &ray in &face {
            add_multiple(&mut sum, &control.random().random_range(1..=height).into(), &variety.rays()[ray]);
        }
        variety = variety.blow_up(&face, Some(sum), control).unwrap();
    }
    variety
}

fn random_polytope(dimension: usize, control: &mut Control) -> Variety {
    loop {
        let mut point = || (0..dimension).map(|_| control.random().random_range(-1..=1).into()).collect();
        let points: Vec<Vec<Rational>> = (0..dimension + 3).map(|_| point()).collect();
        if let Ok(variety) = named::of_polytope(dimension, &points, control) {
            return variety;
        }
    }
}

/// Complete varieties of dimensions 2 to 4: smooth, simplicial and neither, with and without factors.
fn samples(control: &mut Control) -> Vec<Variety> {
    let mut samples = Vec::new();
    for (dimension, steps) in (2..=4).cartesian_product(0..4) {
        let space = |dimension: usize, control: &Control| named::projective_space(dimension, control).unwrap();
        let product = space(1, control).times(&space(dimension - 1, control)).unwrap();
        let polytope = random_polytope(dimension, control);
        for (start, height) in
            [(space(dimension, control), 1), (space(dimension, control), 3), (product, 2), (polytope, 2)]
        {
            samples.push(subdivided(start, steps, height, control));
        }
    }
    let factors = [5, 7, 10].map(|index| &samples[index]);
    samples.extend([factors[0].times(factors[1]).unwrap(), factors[2].times(factors[0]).unwrap()]);
    samples
}

fn chow_ring(variety: &Variety, control: &Control) -> Option<ChowRing> {
    ChowRing::new(Arc::new(variety.clone()), (0..variety.rays().len()).map(|i| format!("t_{i}")).collect(), control)
        .ok()
}

#[test]
fn the_degree_of_the_class_is_the_number_of_full_cones() {
    let control = &mut Control::seeded(1);
    for variety in samples(control) {
        for variety in [variety.make_simplicial(control).unwrap(), variety] {
            let count = Rational::from(variety.cones(variety.dimension(), control).unwrap().len() as i64);
            assert_eq!(Rational::from(variety.euler_characteristic()), count);
            let groups = ChowGroups::new(Arc::new(variety.clone()), control).unwrap();
            assert_eq!(groups.integral(&groups.csm_class().unwrap()).unwrap(), count);
            assert_eq!(chow_ring(&variety, control).is_some(), variety.is_simplicial());
            if let Some(ring) = chow_ring(&variety, control) {
                assert_eq!(ring.integral(&ring.csm_class(control).unwrap(), control).unwrap(), count);
            }
        }
    }
}

#[test]
fn both_methods_give_the_sum_of_the_orbit_closures() {
    let control = &mut Control::seeded(2);
    for variety in samples(control) {
        let Some(ring) = chow_ring(&variety, control) else { continue };
        let cones =
            (0..=variety.dimension()).flat_map(|dimension| variety.cones(dimension, control).unwrap()).collect_vec();
        let zero = ring.polynomials().zero();
        let expected = cones.iter().fold(zero, |sum, cone| &sum + &ring.orbit_closure(cone, control).unwrap());
        let (mut listed, mut multiplied) = (ring.polynomials().one(), ring.polynomials().one());
        for factor in &variety.factors {
            let points = interior_points(&factor.fan, usize::MAX, control).unwrap().unwrap();
            listed = listed.times(&ring.csm_by_listing(factor, control).unwrap()).unwrap();
            multiplied = multiplied.times(&ring.csm_by_products(factor, &points, control).unwrap()).unwrap();
        }
        assert_eq!((&listed, &multiplied), (&expected, &expected));
    }
}

#[test]
fn normal_forms_are_those_of_a_groebner_basis() {
    let control = &mut Control::seeded(3);
    for variety in samples(control) {
        let Some(ring) = chow_ring(&variety, control) else { continue };
        let polynomials = ring.polynomials();
        let mut form = |degree: u32| polynomials.random_form(&degree.into(), control.random()).unwrap();
        let (a, b) = (&form(1) + &form(2), &(&form(0) + &form(1)) + &form(3));
        let whole = a.times(&b).unwrap();
        let reduced = ring.reduce(&whole, control).unwrap();
        assert_eq!(ring.product(&a, &b, control).unwrap(), reduced);
        assert_eq!(chow_ring(&variety, control).unwrap().without_cells().reduce(&whole, control).unwrap(), reduced);

        let ideal = Ideal::new(polynomials, ring.relations());
        let basis = ideal.modular_basis(control).unwrap();
        let image = |f: &Polynomial| f.map_coefficients(basis.ring(), |c| basis.ring().domain().element(c)).unwrap();
        assert_eq!(basis.normal_forms(&[image(&whole)], control).unwrap(), [image(&reduced)]);
    }
}

#[test]
fn the_groups_and_the_ring_have_the_same_equivalences() {
    let control = &mut Control::seeded(4);
    for variety in samples(control) {
        let Some(ring) = chow_ring(&variety, control) else { continue };
        let groups = ChowGroups::new(Arc::new(variety.clone()), control).unwrap();
        for cone in
            (0..=variety.dimension()).flat_map(|dimension| variety.cones(dimension, control).unwrap()).collect_vec()
        {
            let mut image = ring.polynomials().zero();
            for (face, coefficient) in groups.orbit_closure(&cone).unwrap().terms() {
                image = &image + &ring.orbit_closure(face, control).unwrap().scale(coefficient);
            }
            assert_eq!(image, ring.orbit_closure(&cone, control).unwrap());
        }
        let basis = (0..=variety.dimension()).flat_map(|dimension| variety.cones(dimension, control).unwrap());
        let is_basic = |cone: &Face| groups.orbit_closure(cone).unwrap().terms().any(|(face, _)| face == cone);
        assert_eq!(variety.euler_characteristic(), basis.filter(is_basic).count().into());
    }
}

#[test]
fn subdivisions_of_projective_fans_are_projective_fans() {
    let control = &mut Control::seeded(5);
    for variety in samples(control) {
        let simplicial = variety.make_simplicial(control).unwrap();
        assert!(simplicial.is_simplicial() && simplicial.rays() == variety.rays());
        let mut all = vec![simplicial];
        if variety.dimension() < 4 {
            let smooth = variety.make_smooth(control).unwrap();
            assert!(smooth.is_smooth() && smooth.rays().starts_with(variety.rays()));
            all.push(smooth);
        }
        for variety in all.into_iter().chain([variety]) {
            let again = rebuilt(variety.rays(), &variety.maximal_cones().unwrap(), control).unwrap();
            assert!(again.has_fan_of(&variety).unwrap() && again.is_complete());
            assert!(again.is_projective(control).unwrap());
        }
    }
}

#[test]
fn validity_agrees_with_a_linear_program_for_each_pair() {
    let control = &mut Control::seeded(6);
    let mut verdicts = Vec::new();
    for (variety, round) in samples(control).into_iter().filter(Variety::is_simplicial).cartesian_product(0..6) {
        let (mut rays, mut cones) = (variety.rays().to_vec(), variety.maximal_cones().unwrap());
        let moved = control.random().random_range(0..rays.len());
        rays[moved] = (0..variety.dimension()).map(|_| control.random().random_range(-3..=3).into()).collect();
        // With a cone cut down to a facet, the local test no longer applies.
        if round % 2 == 1 {
            cones[0].pop();
        }
        let is_independent = |cone: &Face| {
            super::cone::Cone::new(cone.clone(), &rays, variety.dimension(), control).unwrap().is_simplicial()
        };
        if super::validity::checked_rays(rays.clone()).is_err() || !cones.iter().all(is_independent) {
            continue;
        }
        let is_fan = cones.iter().array_combinations().all(|[a, b]| {
            let only = |a: &Face, b: &Face| {
                a.iter().filter(|ray| !b.contains(ray)).map(|&ray| rays[ray].clone()).collect_vec()
            };
            let common = a.iter().filter(|ray| b.contains(ray)).map(|&ray| rays[ray].clone()).collect_vec();
            let sides = [only(a, b), only(b, a).iter().map(|ray| negated(ray)).collect()].concat();
            feasibility::is_strictly_feasible(&sides, &common, control).unwrap()
        });
        assert_eq!(rebuilt(&rays, &cones, control).is_ok(), is_fan, "{rays:?} {cones:?}");
        verdicts.push(is_fan);
    }
    assert!(verdicts.iter().counts().values().filter(|&&count| count > 20).count() == 2);
}

#[test]
fn primitive_collections_are_the_minimal_non_faces() {
    let control = &mut Control::seeded(7);
    for variety in samples(control).into_iter().filter(|variety| variety.rays().len() < 13) {
        let cones = variety.maximal_cones().unwrap();
        let is_inside = |rays: &Face| cones.iter().any(|cone| super::is_subset(rays, cone));
        let is_minimal = |rays: &Face| rays.iter().copied().combinations(rays.len() - 1).all(|less| is_inside(&less));
        let expected = (0..variety.rays().len()).powerset().filter(|rays| !is_inside(rays) && is_minimal(rays));
        let found = variety.primitive_collections(control).unwrap();
        assert_eq!(found.into_iter().sorted().collect_vec(), expected.sorted().collect_vec());
    }
}

#[test]
fn entries_widen_beyond_a_machine_word() {
    let control = &mut Control::seeded(8);
    let weights = vector(&[1, i64::MAX, i64::MAX - 1, i64::MAX - 2]);
    let variety = named::weighted_projective_space(&weights, control).unwrap();
    let ring = chow_ring(&variety, control).unwrap();
    let cube = ring.reduce(&monomial(ring.polynomials(), &[0, 0, 0]), control).unwrap();
    assert_eq!(ring.integral(&cube, control).unwrap(), Integer::ONE.over(&weights.iter().product()));
}

/// The expected degrees are those of Macaulay2 1.26.
#[test]
fn the_named_varieties_have_their_customary_gradings() {
    let control = &Control::seeded(9);
    let check = |variety: &Variety, expected: &[&[i64]]| {
        assert_eq!(variety.degrees().unwrap().iter().map(|degree| &degree.0[..]).collect_vec(), expected);
    };
    let weighted = |weights: &[i64]| named::weighted_projective_space(&vector(weights), control).unwrap();
    check(&weighted(&[6, 10, 15, 7]), &[&[6], &[10], &[15], &[7]]);
    check(&weighted(&[1, 1]).times(&weighted(&[1, 2, 3])).unwrap(), &[&[1, 0], &[1, 0], &[0, 1], &[0, 2], &[0, 3]]);
    check(&named::hirzebruch_surface(&3.into(), control).unwrap(), &[&[1, 0], &[-3, 1], &[1, 0], &[0, 1]]);
    let bundle = named::kleinschmidt(4, &vector(&[1, 2]), control).unwrap();
    check(&bundle, &[&[0, 1], &[-1, 1], &[-2, 1], &[1, 0], &[1, 0], &[1, 0]]);
    let blown_up = weighted(&[1, 2, 3]).blow_up(&[0, 1], None, control).unwrap();
    check(&blown_up, &[&[1, -1], &[2, -1], &[3, 0], &[0, 1]]);
}
