//! Systems for critical points on a variety, with one multiplier for each unit of codimension.
//!
//! As many general elements G_i of the ideal as the codimension cut out the variety X and a residual one. They make
//! the system square, and the generators select X as side conditions. A covector is conormal to X where it is a
//! combination of the gradients of the G_i. Where those are dependent, on the singular locus or the residual variety,
//! the combinations fill too small a set to hold a general covector. If an unlucky draw puts a solution there, its
//! multipliers are not unique, so such a draw is infinite and never too large.

use super::variety::Variety;
use crate::count::{Expression, Point, System};

/// A system on a general affine subspace. Of a cone, that is a general chart of a general projective subspace.
pub struct Critical<'a> {
    pub system: System<'a>,
    /// The first coordinates of the ambient space, over which the subspace is a graph.
    pub coordinates: Vec<Expression>,
    point: Point,
}

impl<'a> Critical<'a> {
    pub fn on_section(ambient: usize, dimension: usize) -> Self {
        let mut system = System::new();
        let coordinates = system.unknowns(dimension);
        let affine = [&coordinates[..], &[System::ONE]].concat();
        let others: Vec<Expression> = (dimension..ambient).map(|_| system.combination(affine.clone())).collect();
        let point = system.point([&coordinates[..], &others].concat());
        Self { system, coordinates, point }
    }

    /// The degree of P_j is the number of critical points of a general linear function on a section of dimension j.
    pub fn of_polar_class(variety: &'a Variety, j: usize) -> System<'a> {
        let mut critical = Self::on_section(variety.ring.variable_count(), variety.codimension() + j);
        let equations = critical.restrict_to(variety, variety.codimension());
        critical.require_polar(&equations, j);
        critical.system
    }

    /// Keeps the points of a variety that needs `count` more equations, and gives those. In a chart, constant
    /// coefficients are general enough.
    pub fn restrict_to(&mut self, variety: &'a Variety, count: usize) -> Vec<Expression> {
        let values: Vec<Expression> = variety.generators.iter().map(|f| self.system.value(f, self.point)).collect();
        let (first, others) = values.split_at(count);
        others.iter().for_each(|&value| self.system.select_zero(value));
        let element = |&value: &Expression| {
            let tail = self.system.combination(others.to_vec());
            let element = self.system.sum(vec![value, tail]);
            self.system.require_zero(element);
            element
        };
        first.iter().map(element).collect()
    }

    /// The sum of the equations, each times a new unknown.
    pub fn with_multipliers(&mut self, equations: &[Expression]) -> Expression {
        let term = |&equation: &Expression| {
            let multiplier = self.system.unknown();
            self.system.product(vec![multiplier, equation])
        };
        let terms = equations.iter().map(term).collect();
        self.system.sum(terms)
    }

    pub fn gradient(&mut self, function: Expression) -> Vec<Expression> {
        self.coordinates.iter().map(|&coordinate| self.system.derivative(function, coordinate)).collect()
    }

    /// Asks that each expression take a general value of its own.
    pub fn require_general(&mut self, expressions: Vec<Expression>) {
        for expression in expressions {
            let equation = self.system.combination(vec![expression, System::ONE]);
            self.system.require_zero(equation);
        }
    }

    /// Keeps the points of a general P_j of the variety that `equations` cut out: those with a conormal vector that
    /// takes given values on c + j general directions. Directions at infinity will do, since they span the normal
    /// space at every point.
    pub fn require_polar(&mut self, equations: &[Expression], j: usize) {
        let lagrangian = self.with_multipliers(equations);
        let gradient = self.gradient(lagrangian);
        let (first, others) = gradient.split_at(equations.len() + j);
        let derivative = |&partial: &Expression| {
            let tail = self.system.combination(others.to_vec());
            self.system.sum(vec![partial, tail])
        };
        let derivatives = first.iter().map(derivative).collect();
        self.require_general(derivatives);
    }
}
