//! The number of points of an affine set over ZZ/p whose i-th coordinate lies in the field of p^(d_i) elements
//! (Marco-Buzunariz, section 7).
//!
//! All coordinates but one are enumerated, inside a field that holds them all. The last is counted as the degree of
//! a gcd with x^q - x. A finite set needs no enumeration: those equations are added to its ideal.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use crate::arith::{Domain, Ground};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::factor::{Galois, Univariate};
use crate::ideal::Ideal;
use crate::poly::{Polynomial, Ring, Sum};

/// The most choices of the enumerated coordinates, which take about a minute.
const MAX_FIBRES: u64 = 30_000_000;

/// The largest degree of a field, and of an equation in the last coordinate.
const MAX_DEGREE: u32 = 10_000;

pub fn count_points(ideal: &Ideal, degrees: &[u32], control: &mut Control) -> Result<BigInt> {
    let (ring, count) = (ideal.ring(), ideal.ring().variable_count());
    let Ground::Modular(p) = *ring.domain() else {
        return Err(Error::invalid(format!("points are counted over ZZ/p, not over {}", ring.domain())));
    };
    if degrees.len() != count {
        return Err(Error::invalid(format!("{count} coordinates were given {} fields", degrees.len())));
    }
    if let Some(degree) = degrees.iter().find(|degree| !(1..=MAX_DEGREE).contains(degree)) {
        return Err(Error::limit(format!(
            "the degree of a field is limited to 1..{MAX_DEGREE}, so {degree} is refused"
        )));
    }
    let order = |variable: &usize| BigInt::from(p).pow(degrees[*variable]);
    let occurs =
        |variable: &usize| ideal.generators().iter().flat_map(Polynomial::terms).any(|t| t.monomial[*variable] > 0);
    let (mut bound, free): (Vec<usize>, Vec<usize>) = (0..count).partition(occurs);
    // The largest field comes last, where nothing is enumerated.
    bound.sort_by_key(|&variable| degrees[variable]);
    let base = Ring::anonymous(*ring.domain(), bound.len());
    let place = |variable: usize| bound.iter().position(|&own| own == variable);
    let ideal = Ideal::new(&base, ideal.generators().iter().map(|f| f.rename(&base, place)).collect());
    let own: Vec<u32> = bound.iter().map(|&variable| degrees[variable]).collect();

    let fibres: BigInt = bound.iter().rev().skip(1).map(order).product();
    let common = own.iter().fold(BigInt::from(1), |common, &degree| common.lcm(&degree.into()));
    let field_degree = u32::try_from(&common).ok().filter(|&degree| degree <= Galois::greatest_degree(p));
    let is_low = ideal.generators().iter().all(|f| f.total_degree() <= MAX_DEGREE);
    let points = match field_degree {
        Some(degree) if fibres <= MAX_FIBRES.into() && is_low && !own.is_empty() => {
            Enumeration::new(Galois::new(p, degree, control.random()), &own, control).count(&ideal, control)?
        }
        _ if ideal.size(control)?.is_none_or(|size| size.dimension == 0) => of_finite_set(&ideal, &own, control)?,
        _ => {
            return Err(Error::limit(format!(
                "too many points to enumerate: the limits are {MAX_FIBRES} choices of all coordinates but one, a common \
                 field of degree {}, and equations of degree {MAX_DEGREE}",
                Galois::greatest_degree(p)
            )));
        }
    };
    Ok(points * free.iter().map(order).product::<BigInt>())
}

/// With the equations of the fields the ideal is radical, so its degree is the number of points.
fn of_finite_set(ideal: &Ideal, degrees: &[u32], control: &mut Control) -> Result<BigInt> {
    let (ring, p) = (ideal.ring(), ideal.ring().domain().characteristic());
    let mut equations = Vec::new();
    for (variable, &degree) in ring.variables().iter().zip(degrees) {
        let mut power = variable.clone();
        for _ in 0..degree {
            let base = power.clone();
            for bit in (0..p.ilog2()).rev() {
                let square = power.times(&power)?;
                power = ideal.normal_form(&if p >> bit & 1 == 1 { square.times(&base)? } else { square }, control)?;
            }
        }
        equations.push(&power - variable);
    }
    Ok(ideal.sum(&Ideal::new(ring, equations)).size(control)?.map_or(0.into(), |size| size.degree.numerator()))
}

struct Enumeration {
    field: Galois,
    /// The elements that each coordinate but the last runs through.
    choices: Vec<Arc<[u64]>>,
    /// The order of each coordinate's field.
    orders: Vec<u64>,
}

impl Enumeration {
    fn new(field: Galois, degrees: &[u32], control: &mut Control) -> Self {
        let orders: Vec<u64> = degrees.iter().map(|&degree| u64::from(field.characteristic()).pow(degree)).collect();
        let subfields = orders[..orders.len() - 1].iter().dedup_with_count();
        let choices = subfields.flat_map(|(times, &order)| vec![subfield(&field, order, control); times]).collect();
        Self { field, choices, orders }
    }

    fn count(&self, ideal: &Ideal, control: &mut Control) -> Result<BigInt> {
        const TASKS: usize = 64;
        let ring = ideal.ring().over(self.field.clone());
        let image = |f: &Polynomial| f.map_coefficients(&ring, |c| c.to_i64().map(|c| self.field.integer(c)));
        let equations: Vec<Polynomial<Galois>> = ideal.generators().iter().filter_map(image).collect();
        let Some(first) = self.choices.first() else { return self.completions(&equations, 0, control) };
        let counts = control.map(first.chunks(first.len().div_ceil(TASKS)), |values, control| {
            self.over(values, &equations, 0, control)
        })?;
        Ok(counts.into_iter().sum())
    }

    /// The solutions in which `variable` takes one of the `values`. The variables before it are gone.
    fn over(
        &self,
        values: &[u64],
        equations: &[Polynomial<Galois>],
        variable: usize,
        control: &Control,
    ) -> Result<BigInt> {
        let specialise = |f: &Polynomial<Galois>, value: &u64| {
            let (mut sum, mut rest) = (Sum::with_capacity(f.ring(), f.term_count()), Vec::new());
            for term in f.terms() {
                term.monomial.clone_into(&mut rest);
                let power = self.field.pow(value, std::mem::take(&mut rest[variable]).into());
                sum.add_term(self.field.mul(term.coefficient, &power), &rest);
            }
            sum.finish()
        };
        let fibre = |value: &u64| equations.iter().map(|f| specialise(f, value)).collect::<Vec<_>>();
        values.iter().map(|value| self.completions(&fibre(value), variable + 1, control)).sum()
    }

    fn completions(&self, equations: &[Polynomial<Galois>], variable: usize, control: &Control) -> Result<BigInt> {
        control.check()?;
        let field = &self.field;
        if equations.iter().any(|f| f.as_constant().is_some_and(|constant| constant != 0)) {
            return Ok(0.into());
        }
        if equations.iter().all(Polynomial::is_zero) {
            return Ok(self.orders[variable..].iter().map(|&order| BigInt::from(order)).product());
        }
        if let Some(values) = self.choices.get(variable) {
            return self.over(values, equations, variable, control);
        }
        let dense = |f: &Polynomial<Galois>| {
            let mut coefficients = vec![0; f.total_degree() as usize + 1];
            f.terms().for_each(|term| coefficients[term.monomial[variable] as usize] = *term.coefficient);
            field.trimmed(coefficients)
        };
        let common = field.monic(&equations.iter().fold(Vec::new(), |common, f| field.gcd(&common, &dense(f))));
        if common.len() == 1 {
            return Ok(0.into());
        }
        let x = field.remainder(&[0, 1], &common);
        let rational = field.difference(&field.power_modulo(&x, self.orders[variable], &common), &x);
        Ok((field.gcd(&common, &rational).len() - 1).into())
    }
}

/// The subfield of a given order, as the span of norms of random elements.
fn subfield(field: &Galois, order: u64, control: &mut Control) -> Arc<[u64]> {
    let multiples = |a: u64| (0..field.characteristic()).map(move |n| field.mul(&a, &field.integer(n.into())));
    let mut elements: Vec<u64> = multiples(1).collect();
    while (elements.len() as u64) < order {
        let known: FxHashSet<u64> = elements.iter().copied().collect();
        let mut norms = std::iter::repeat_with(|| {
            field.pow(&field.random_unit(control.random()), (field.order() - 1) / (order - 1))
        });
        let new = norms.find(|norm| !known.contains(norm)).expect("the norm is onto");
        elements = multiples(new).flat_map(|shift| elements.iter().map(move |a| field.add(a, &shift))).collect();
    }
    elements.into()
}
