//! A system of equations with general coefficients, written as a straight-line program.
//!
//! Nothing is expanded and nothing is drawn here. A solver gives the general coefficients values in its own field,
//! as often as it needs to.

use crate::poly::Polynomial;

/// A node of one [`System`]. It refers only to earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Expression(pub(super) usize);

/// A list of expressions at which polynomials are evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point(pub(super) usize);

#[derive(Clone, Debug)]
pub(super) enum Node<'a> {
    Unknown(usize),
    Integer(i64),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    /// A linear combination, with general coefficients of its own.
    Combination(Vec<Expression>),
    Value(&'a Polynomial, Point),
    Derivative(Expression, usize),
}

#[derive(Clone, Debug)]
pub struct System<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) points: Vec<Vec<Expression>>,
    pub(super) unknown_count: usize,
    /// The expressions that vanish.
    pub(super) equations: Vec<Expression>,
    /// More expressions that vanish at the solutions that are counted. They do not go towards making it square.
    pub(super) conditions: Vec<Expression>,
    /// The solutions come in groups of this many, and it is the groups that are counted.
    pub(super) symmetry: u64,
}

impl<'a> System<'a> {
    pub const ONE: Expression = Expression(0);

    pub fn new() -> Self {
        let (equations, conditions) = (Vec::new(), Vec::new());
        Self { nodes: vec![Node::Integer(1)], points: Vec::new(), unknown_count: 0, equations, conditions, symmetry: 1 }
    }

    pub fn unknown(&mut self) -> Expression {
        self.unknown_count += 1;
        self.push(Node::Unknown(self.unknown_count - 1))
    }

    pub fn unknowns(&mut self, count: usize) -> Vec<Expression> {
        (0..count).map(|_| self.unknown()).collect()
    }

    pub fn integer(&mut self, n: i64) -> Expression {
        self.push(Node::Integer(n))
    }

    pub fn sum(&mut self, terms: Vec<Expression>) -> Expression {
        self.push(Node::Sum(terms))
    }

    pub fn product(&mut self, factors: Vec<Expression>) -> Expression {
        self.push(Node::Product(factors))
    }

    /// A general linear combination, independent of every other.
    pub fn combination(&mut self, terms: Vec<Expression>) -> Expression {
        self.push(Node::Combination(terms))
    }

    pub fn point(&mut self, coordinates: Vec<Expression>) -> Point {
        self.points.push(coordinates);
        Point(self.points.len() - 1)
    }

    pub fn value(&mut self, polynomial: &'a Polynomial, point: Point) -> Expression {
        self.push(Node::Value(polynomial, point))
    }

    pub fn derivative(&mut self, expression: Expression, unknown: Expression) -> Expression {
        self.push(Node::Derivative(expression, self.index_of(unknown)))
    }

    pub fn require_zero(&mut self, expression: Expression) {
        self.equations.push(expression);
    }

    pub fn require_one(&mut self, expression: Expression) {
        let minus_one = self.integer(-1);
        let difference = self.sum(vec![expression, minus_one]);
        self.require_zero(difference);
    }

    /// A side condition: of the solutions of the square system, only those where `expression` vanishes are counted.
    /// A solver may add it to the equations, or test it afterwards.
    ///
    /// The conditions must select whole components: near an isolated solution that meets them they follow from the
    /// equations, or else they cut out a fixed scheme on which the rest of the system is square. Otherwise an unlucky
    /// draw could count too many.
    pub fn select_zero(&mut self, expression: Expression) {
        self.conditions.push(expression);
    }

    /// Says that the solutions come in groups of `order`, such as the orbits of a free action, which count as one.
    pub fn divide_by(&mut self, order: u64) {
        self.symmetry *= order;
    }

    pub(super) fn index_of(&self, unknown: Expression) -> usize {
        match self.nodes[unknown.0] {
            Node::Unknown(index) => index,
            _ => unreachable!("only an unknown is used as one"),
        }
    }

    fn push(&mut self, node: Node<'a>) -> Expression {
        self.nodes.push(node);
        Expression(self.nodes.len() - 1)
    }
}
