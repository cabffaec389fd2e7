//! Algorithms 1 to 3 of Helmer, "Algorithms to compute the topological Euler characteristic, Chern-Schwartz-MacPherson
//! class and Segre class of projective varieties" (2016), as that paper states them. They share only the counting
//! with the default method, and so are a check on it.

use itertools::Itertools;

use super::chow::{self, Space};
use super::complement::check_characteristic;
use super::slice::Slice;
use super::subscheme::Subscheme;
use crate::arith::{Domain, Rational};
use crate::control::Control;
use crate::count::{Counter, Expression, System};
use crate::error::{Error, Result};
use crate::poly::{Degree, Polynomial};

/// Inclusion-exclusion over more generators than this would not end.
const MAX_GENERATORS: usize = 20;

/// Algorithm 1: the projective degrees of the map that the generators give, as the coefficients of one class.
pub fn shadow(scheme: &Subscheme, counter: &Counter, control: &mut Control) -> Result<Polynomial> {
    let (space, sections) = (&scheme.space, scheme.space.sections());
    let systems: Vec<System<'_>> = sections.iter().map(|section| system(scheme, section)).collect::<Result<_>>()?;
    let terms = sections.iter().zip(counter.solutions(&systems, control)?);
    Ok(terms.fold(space.classes().zero(), |sum, (section, g)| &sum + &space.monomial((g as i64).into(), section)))
}

/// The ideal P + L + L_A + S of Theorem 4.1. Generators of lower degree are multiplied by general forms.
fn system<'a>(scheme: &'a Subscheme, section: &[u32]) -> Result<System<'a>> {
    let mut system = System::new();
    let variables = system.unknowns(scheme.ring.variable_count());
    let of_factor = |factor: &Vec<usize>| factor.iter().map(|&variable| variables[variable]).collect();
    let coordinates: Vec<Vec<Expression>> = scheme.space.factors().iter().map(of_factor).collect();
    for (own, &dimension) in coordinates.iter().zip(section) {
        for _ in dimension as usize + 1..own.len() {
            let linear = system.combination(own.clone());
            system.require_zero(linear);
        }
        let affine = system.combination(own.clone());
        system.require_one(affine);
    }
    let slice = Slice { coordinates, point: system.point(variables), cox: None };
    let values: Vec<Expression> = scheme.generators.iter().map(|f| system.value(f, slice.point)).collect();
    let (degree, degrees) = (scheme.common_degree(), scheme.degrees());
    let general_element = |system: &mut System<'a>| {
        let mut terms = Vec::new();
        for (&value, own) in values.iter().zip(&degrees) {
            let cofactor = slice.general_form(system, &(&degree - own))?;
            terms.push(system.product(vec![cofactor, value]));
        }
        Ok(system.sum(terms))
    };
    for _ in 0..chow::dimension(section) {
        let element = general_element(&mut system)?;
        system.require_zero(element);
    }
    let factors = vec![system.unknown(), general_element(&mut system)?];
    let product = system.product(factors);
    system.require_one(product);
    Ok(system)
}

/// Algorithm 2: one minus the sum of the g_i h^i / (1 + dh)^(i + 1).
pub fn segre(space: &Space, shadow: &Polynomial, degree: &Degree) -> Result<Polynomial> {
    Ok(&space.classes().one() - &space.twist(shadow, &space.divisor(degree))?)
}

/// Algorithm 3: inclusion-exclusion over the products of the generators. `shadow` finds projective degrees.
pub fn csm(
    scheme: &Subscheme,
    shadow: impl Fn(&Subscheme, &mut Control) -> Result<Polynomial> + Sync,
    control: &mut Control,
) -> Result<Polynomial> {
    let (space, generators) = (&scheme.space, &scheme.generators);
    if !space.is_projective_space() {
        return Err(Error::limit("inclusion-exclusion over gradient maps is limited to a single projective space"));
    }
    if generators.len() > MAX_GENERATORS {
        return Err(Error::limit(format!("inclusion-exclusion is limited to {MAX_GENERATORS} generators")));
    }
    if generators.is_empty() {
        return Ok(space.tangent_class());
    }
    let degree = generators.iter().fold(0, |sum: u32, f| sum.saturating_add(f.total_degree()));
    check_characteristic(scheme.ring.domain().characteristic(), degree)?;
    let subsets: Vec<Vec<&Polynomial>> = generators.iter().powerset().skip(1).collect();
    let classes = control.map(subsets.iter().rev(), |subset, control| {
        let product = subset.iter().try_fold(scheme.ring.one(), |product, f| product.times(f))?;
        let class = of_hypersurface(scheme, &product, &shadow, control)?;
        Ok(if subset.len() % 2 == 1 { class } else { -&class })
    })?;
    for (subset, class) in subsets.iter().zip(classes.iter().rev()) {
        control.explain(|| format!("a product of {} generators contributes {class}", subset.len()));
    }
    Ok(classes.iter().fold(space.classes().zero(), |sum, class| &sum + class))
}

/// Theorem 3.5. The degrees of a gradient map do not change when a factor is repeated (Dimca and Papadima, 2003),
/// so `f` need not be square-free.
fn of_hypersurface(
    scheme: &Subscheme,
    f: &Polynomial,
    shadow: impl Fn(&Subscheme, &mut Control) -> Result<Polynomial>,
    control: &mut Control,
) -> Result<Polynomial> {
    let (space, n) = (&scheme.space, scheme.space.dimension() as u32);
    if f.total_degree() == 0 {
        return Ok(space.classes().zero());
    }
    let partials = (0..scheme.ring.variable_count()).map(|variable| f.derivative(variable));
    let gradient = Subscheme { generators: partials.filter(|partial| !partial.is_zero()).collect(), ..scheme.clone() };
    shadow(&gradient, control)?.terms().try_fold(space.tangent_class(), |class, term| {
        let j = term.monomial[0];
        let signed: Rational = if j % 2 == 0 { term.coefficient.clone() } else { -term.coefficient };
        Ok(&class - &space.product(&space.monomial(signed, &[j]), &space.power_of_hyperplanes(&[n - j]))?)
    })
}
