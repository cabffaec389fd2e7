//! The labelled tables: all products of polar classes, and all Chern numbers, up to the dimension of X.

use std::fmt;

use itertools::Itertools;

use super::calculus::{Calculus, MAX_ENTRIES};
use super::products::{DivisorClass, Intersections, Product};
use crate::arith::Rational;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::Polynomial;

pub struct Entry {
    pub label: String,
    pub degree: Rational,
}

/// The product as a label, such as `P_1^2*P_0(D_1)`.
impl fmt::Display for Product {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let others = self.others.iter().map(|class| format!("P_{}(D_{})", class.index, class.divisor + 1));
        formatter.write_str(&label("P", &self.own, others))
    }
}

/// `indices` ascend. The empty product is the zeroth class.
fn label(letter: &str, indices: &[usize], others: impl IntoIterator<Item = String>) -> String {
    let own = indices.iter().dedup_with_count().map(|(count, index)| power(format!("{letter}_{index}"), count));
    let label = own.chain(others).join("*");
    if label.is_empty() { format!("{letter}_0") } else { label }
}

fn power(base: String, exponent: usize) -> String {
    if exponent == 1 { base } else { format!("{base}^{exponent}") }
}

/// In the paper's order: by the classes of the divisors, and then by the number of factors.
fn all_products(intersections: &Intersections<'_>) -> Result<Vec<Product>> {
    let Some(dimension) = intersections.variety.projective_dimension() else { return Ok(Vec::new()) };
    let mut products = vec![Product::default()];
    let too_many = || Error::limit(format!("a table is limited to {MAX_ENTRIES} entries"));
    let mut next = 0;
    while let Some(Product { own, .. }) = products.get(next).cloned() {
        let indices = own.last().copied().unwrap_or(1)..=dimension - own.iter().sum::<usize>();
        products.extend(indices.map(|index| Product { own: [&own[..], &[index]].concat(), others: Vec::new() }));
        next += 1;
        (products.len() <= MAX_ENTRIES).then_some(()).ok_or_else(too_many)?;
    }
    for divisor in 0..intersections.divisors.len() {
        let without = products.clone();
        for index in 0..dimension {
            for mut product in without.iter().filter(|product| product.codimension() + index < dimension).cloned() {
                product.others.push(DivisorClass { divisor, index });
                products.push(product);
            }
            (products.len() <= MAX_ENTRIES).then_some(()).ok_or_else(too_many)?;
        }
    }
    Ok(products)
}

pub fn polar_products(intersections: &Intersections<'_>, control: &mut Control) -> Result<Vec<Entry>> {
    let products = all_products(intersections)?;
    let degrees = intersections.degrees(&products, control)?;
    Ok(products.iter().zip(degrees).map(|(product, degree)| Entry { label: product.to_string(), degree }).collect())
}

/// Each polar class P_j of X becomes c_j, and each P_k of a divisor both D^(k + 1) and c_k(D).
pub fn chern_numbers(intersections: &Intersections<'_>, control: &mut Control) -> Result<Vec<Entry>> {
    let (products, calculus) = (all_products(intersections)?, Calculus::new(intersections));
    let divisors = 0..intersections.divisors.len();
    let chern = divisors.clone().map(|divisor| calculus.chern_of_divisor(divisor)).collect_vec();
    let powers: Vec<_> = divisors.map(|divisor| calculus.powers_of_divisor(divisor, control)).try_collect()?;
    let choices = |&DivisorClass { divisor, index }: &DivisorClass| {
        let name = format!("D_{}", divisor + 1);
        let class = (index > 0).then(|| (format!("c_{index}({name})"), &chern[divisor][index]));
        std::iter::once((power(name, index + 1), &powers[divisor][index + 1])).chain(class)
    };
    let (mut labels, mut classes) = (Vec::new(), Vec::new());
    for product in &products {
        for choice in product.others.iter().map(choices).multi_cartesian_product() {
            control.check()?;
            let (names, others): (Vec<String>, Vec<&Polynomial>) = choice.into_iter().unzip();
            let mut factors = product.own.iter().map(|&j| &calculus.chern[j]).chain(others);
            classes.push(factors.try_fold(calculus.ring.one(), |class, factor| class.times(factor))?);
            labels.push(label("c", &product.own, names));
        }
    }
    let degrees = calculus.degrees(&classes, control)?;
    Ok(labels.into_iter().zip(degrees).map(|(label, degree)| Entry { label, degree }).collect())
}
