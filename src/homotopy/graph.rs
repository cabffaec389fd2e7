//! Polynomials as a graph of sums of products, in which nothing is expanded and equal parts are shared.
//!
//! Constants are exact. Derivatives are further nodes, found in reverse mode (Baur and Strassen, 1983), so a whole
//! gradient costs a small multiple of the value.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use indexmap::IndexSet;
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rand::Rng;
use rustc_hash::FxBuildHasher;

use super::number::{Arithmetic, Doubles, Long, Precise};
use crate::arith::Rational;
use crate::control::Random;
use crate::error::{Error, Result};
use crate::poly::Polynomial;

/// A node of one [`Graph`]. It refers only to earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub(super) u32);

pub type Product = [Node; 2];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Rational(Rational),
    /// The bits of the two parts of a complex double.
    Complex([u64; 2]),
}

impl Constant {
    pub fn precise(&self) -> Precise {
        match self {
            Self::Complex(parts) => Complex64::new(f64::from_bits(parts[0]), f64::from_bits(parts[1])).into(),
            Self::Rational(q) => {
                if let Some(small) = q.to_i64().and_then(|n| n.to_i32()) {
                    return Complex64::from(f64::from(small)).into();
                }
                let high = q.to_big().to_f64().unwrap_or(f64::INFINITY);
                let low = BigRational::from_float(high).and_then(|high| (q.to_big() - high).to_f64());
                Precise { high: high.into(), low: low.unwrap_or(0.0).into() }
            }
        }
    }

    pub fn long(&self, bits: usize) -> Long {
        match self {
            Self::Rational(q) => Long::from_rational(q, bits),
            Self::Complex(_) => Long::from_doubles(Doubles::splat(self.precise())),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    Unknown(usize),
    Constant(Constant),
    Sum(Vec<Product>),
}

/// What can be said of a node without evaluating it.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// A bound on the total degree.
    pub degree: u32,
    /// The unknowns that it involves, modulo 128.
    pub support: u128,
    /// The binary logarithm of a typical value where the unknowns have absolute value one.
    pub magnitude: f64,
}

pub struct Graph {
    definitions: IndexSet<Definition, FxBuildHasher>,
    shapes: Vec<Shape>,
    unknown_count: usize,
}

/// Past this many nodes, a graph and its tapes would take gigabytes.
const MAX_NODES: usize = 1 << 22;

/// Coefficients beyond 2 to this power, or its inverse, leave doubles no room to work in.
const MAX_MAGNITUDE: f64 = 900.0;

/// A random complex number of absolute value one.
pub fn phase(random: &mut Random) -> Complex64 {
    Complex64::cis(TAU * random.random::<f64>())
}

impl Graph {
    pub const ZERO: Node = Node(0);
    pub const ONE: Node = Node(1);

    pub fn new(unknown_count: usize) -> Self {
        let mut graph = Self { definitions: IndexSet::default(), shapes: Vec::new(), unknown_count };
        let constants = [Rational::ZERO, Rational::ONE].map(|q| Definition::Constant(Constant::Rational(q)));
        for definition in constants.into_iter().chain((0..unknown_count).map(Definition::Unknown)) {
            graph.intern(definition);
        }
        graph
    }

    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    pub fn unknown_count(&self) -> usize {
        self.unknown_count
    }

    pub fn unknown(&self, index: usize) -> Node {
        Node(2 + index as u32)
    }

    pub fn definition(&self, node: Node) -> &Definition {
        &self.definitions[node.0 as usize]
    }

    pub fn shape(&self, node: Node) -> Shape {
        self.shapes[node.0 as usize]
    }

    pub fn rational(&mut self, value: Rational) -> Node {
        self.intern(Definition::Constant(Constant::Rational(value)))
    }

    pub fn complex(&mut self, value: Complex64) -> Node {
        self.intern(Definition::Constant(Constant::Complex([value.re, value.im].map(f64::to_bits))))
    }

    pub fn sum(&mut self, mut products: Vec<Product>) -> Node {
        products.retain(|factors| !factors.contains(&Self::ZERO));
        products.iter_mut().for_each(|factors| factors.sort_unstable());
        match products[..] {
            [] => Self::ZERO,
            [[Self::ONE, only]] => only,
            _ => self.intern(Definition::Sum(products)),
        }
    }

    pub fn product(&mut self, factors: impl IntoIterator<Item = Node>) -> Node {
        factors.into_iter().fold(Self::ONE, |product, factor| self.sum(vec![[product, factor]]))
    }

    pub fn power(&mut self, base: Node, exponent: u32) -> Node {
        if exponent == 0 {
            return Self::ONE;
        }
        let root = self.power(base, exponent / 2);
        self.product([root, root, if exponent % 2 == 1 { base } else { Self::ONE }])
    }

    /// The value of a polynomial at a point.
    pub fn polynomial(&mut self, f: &Polynomial, point: &[Node]) -> Result<Node> {
        let mut products = Vec::with_capacity(f.term_count());
        for term in f.terms() {
            let powers: Vec<Node> = point.iter().zip(term.monomial).map(|(&x, &e)| self.power(x, e)).collect();
            let coefficient = self.rational(term.coefficient.clone());
            if self.shape(coefficient).magnitude.abs() > MAX_MAGNITUDE {
                return Err(Error::limit("the numeric solver is limited to coefficients between 10^-270 and 10^270"));
            }
            products.push([coefficient, self.product(powers)]);
            self.check_size()?;
        }
        Ok(self.sum(products))
    }

    /// A random linear combination of about unit size, in which each term has an equal say.
    pub fn combination(&mut self, terms: &[Node], random: &mut Random) -> Node {
        let share = (terms.len() as f64).sqrt().recip();
        // Coefficients of one absolute value would satisfy real equations that general ones do not.
        let mut coefficient = || phase(random) * share * random.random_range(0.7..1.3);
        let products = terms.iter().map(|&term| self.with_size(term, coefficient())).collect();
        self.sum(products)
    }

    /// The multiple of `node` whose typical value is about `size`.
    pub fn with_size(&mut self, node: Node, size: Complex64) -> Product {
        let exponent = self.shape(node).magnitude.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE);
        [self.complex(size * (-exponent).exp2()), node]
    }

    /// The derivatives by each unknown.
    pub fn gradient(&mut self, function: Node) -> Result<Vec<Node>> {
        let mut gradient = vec![Self::ZERO; self.unknown_count];
        // For each node still to visit, the terms of the derivative of the function by that node.
        let mut pending = BTreeMap::from([(function, vec![[Self::ONE; 2]])]);
        while let Some((node, terms)) = pending.pop_last() {
            let adjoint = self.sum(terms);
            match self.definition(node) {
                Definition::Unknown(index) => gradient[*index] = adjoint,
                Definition::Constant(_) => {}
                Definition::Sum(products) => {
                    for [factor, cofactor] in products.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
                        if self.shape(factor).degree > 0 {
                            pending.entry(factor).or_default().push([adjoint, cofactor]);
                        }
                    }
                }
            }
        }
        self.check_size().map(|()| gradient)
    }

    pub fn check_size(&self) -> Result<()> {
        if self.len() > MAX_NODES {
            return Err(Error::limit("these equations and their derivatives are too long for the numeric solver"));
        }
        Ok(())
    }

    fn intern(&mut self, definition: Definition) -> Node {
        let (index, is_new) = self.definitions.insert_full(definition);
        if is_new {
            self.shapes.push(self.shape_of(&self.definitions[index]));
        }
        Node(index as u32)
    }

    fn shape_of(&self, definition: &Definition) -> Shape {
        match definition {
            Definition::Unknown(index) => Shape { degree: 1, support: 1 << (index % 128), magnitude: 0.0 },
            Definition::Constant(constant) => {
                Shape { degree: 0, support: 0, magnitude: constant.precise().high.norm().log2() }
            }
            Definition::Sum(products) => {
                let shapes = || products.iter().map(|factors| factors.map(|factor| self.shape(factor)));
                let magnitudes = || shapes().map(|[a, b]| a.magnitude + b.magnitude);
                let largest = magnitudes().fold(f64::MIN, f64::max);
                // Terms with unrelated phases add as their squares do.
                let squares: f64 = magnitudes().map(|magnitude| (2.0 * (magnitude - largest)).exp2()).sum();
                Shape {
                    degree: shapes().map(|[a, b]| a.degree.saturating_add(b.degree)).max().unwrap_or(0),
                    support: shapes().fold(0, |support, [a, b]| support | a.support | b.support),
                    magnitude: largest + squares.log2() / 2.0,
                }
            }
        }
    }
}
