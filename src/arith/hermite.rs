//! Hermite forms, built one column at a time, so that matrices with the same first columns share the work.

use std::collections::BinaryHeap;

use super::integer::{Integer, Vector, add_multiple, dot, negated, unit_vector};

/// A basis of the integer linear forms that vanish on the vectors seen so far.
#[derive(Clone, Debug)]
pub struct Annihilator {
    pub forms: Vec<Vector>,
}

/// A row of a Hermite form: a linear form that vanishes on the earlier vectors, and its positive value on one more.
#[derive(Clone, Debug)]
pub struct Pivot {
    pub form: Vector,
    pub value: Integer,
}

impl Annihilator {
    /// All the forms on a lattice of this rank.
    pub fn new(rank: usize) -> Self {
        Self { forms: (0..rank).map(|index| unit_vector(rank, index)).collect() }
    }

    /// The image of a vector in the quotient of the lattice by the span of those seen.
    pub fn project(&self, vector: &[Integer]) -> Vector {
        self.forms.iter().map(|form| dot(form, vector)).collect()
    }

    /// Changes the basis until at most one form is not zero on `vector`, and gives that one up. There is none if the
    /// vector depends on those seen. The product of the pivots of independent vectors is the index of the lattice that
    /// they generate among the lattice points of their span.
    pub fn annihilate(&mut self, vector: &[Integer]) -> Option<Pivot> {
        let mut values: BinaryHeap<(Integer, usize)> = BinaryHeap::new();
        for (index, value) in self.project(vector).into_iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            if value.is_negative() {
                self.forms[index] = negated(&self.forms[index]);
            }
            values.push((value.abs(), index));
        }
        // Brun's rule, the largest value modulo the next, keeps the forms short. Gcds in pairs would double the length
        // of their entries with every vector.
        loop {
            let (value, index) = values.pop()?;
            let Some((next, other)) = values.peek() else {
                return Some(Pivot { form: self.forms.remove(index), value });
            };
            let mut form = std::mem::take(&mut self.forms[index]);
            add_multiple(&mut form, &-&value.quotient(next), &self.forms[*other]);
            self.forms[index] = form;
            let remainder = value.remainder(next);
            if !remainder.is_zero() {
                values.push((remainder, index));
            }
        }
    }
}

/// The Hermite normal form of the lattice of relations among vectors of length `rank`, read from the right: the last
/// entries of the rows are positive and move right from row to row, and the entries below each are its least
/// non-negative residues. One vector joins at a time and everything is reduced at once, so entries cannot swell.
pub fn relations(vectors: &[Vector], rank: usize) -> Vec<Vector> {
    let coordinates = columns(vectors, rank);
    // Each relation with the place of its last entry; and combinations that are a basis of the lattice so far.
    let (mut relations, mut basis): (Vec<(usize, Vector)>, Vec<Vector>) = Default::default();
    for place in 0..vectors.len() {
        basis.push(unit_vector(vectors.len(), place));
        let mut combinations = Annihilator { forms: basis };
        basis = coordinates.iter().filter_map(|row| Some(combinations.annihilate(row)?.form)).collect();
        for mut relation in combinations.forms {
            if relation[place].is_negative() {
                relation = negated(&relation);
            }
            reduce(&mut relation, &relations);
            relations.push((place, relation));
        }
        basis.iter_mut().for_each(|combination| reduce(combination, &relations));
    }
    relations.into_iter().map(|(_, relation)| relation).collect()
}

fn reduce(vector: &mut Vector, relations: &[(usize, Vector)]) {
    for (place, relation) in relations.iter().rev() {
        let quotient = vector[*place].quotient(&relation[*place]);
        if !quotient.is_zero() {
            add_multiple(vector, &-&quotient, relation);
        }
    }
}

/// The columns of a matrix with these rows, each of length `width`.
pub fn columns(rows: &[Vector], width: usize) -> Vec<Vector> {
    (0..width).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// The index of the lattice that some vectors generate among the lattice points of their span.
pub fn index(vectors: &[Vector]) -> Integer {
    let mut annihilator = Annihilator::new(vectors.first().map_or(0, Vec::len));
    let pivots: Vec<Pivot> = vectors.iter().filter_map(|vector| annihilator.annihilate(vector)).collect();
    // The pivots' forms are coordinates on the span, where a second Hermite form picks a basis of the lattice.
    let mut relations = Annihilator::new(vectors.len());
    let row = |pivot: &Pivot| -> Vector { vectors.iter().map(|vector| dot(&pivot.form, vector)).collect() };
    let diagonal: Vector = pivots.iter().filter_map(|pivot| Some(relations.annihilate(&row(pivot))?.value)).collect();
    diagonal.iter().product()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::arith::integer::content;
    use crate::control::Control;

    fn determinant(rows: &[Vector], columns: &[usize]) -> Integer {
        let Some((row, rest)) = rows.split_first() else { return Integer::ONE };
        (0..columns.len()).rev().fold(Integer::ZERO, |sum, i| {
            &(&row[columns[i]] * &determinant(rest, &[&columns[..i], &columns[i + 1..]].concat())) - &sum
        })
    }

    #[test]
    fn the_index_is_the_gcd_of_the_minors_and_the_relations_are_a_basis() {
        let mut control = Control::seeded(1);
        for (count, rank, height) in itertools::iproduct!(1..6, 1..6, [2, 3, 5, 9, i64::MAX]) {
            let mut entry = || Integer::from(control.random().random_range(-height..=height));
            let vectors: Vec<Vector> = (0..count).map(|_| (0..rank).map(|_| entry()).collect()).collect();
            let minors = |size: usize| -> Vector {
                let choices =
                    vectors.iter().cloned().combinations(size).cartesian_product((0..rank).combinations(size));
                choices.map(|(rows, columns)| determinant(&rows, &columns)).collect()
            };
            let expected = (0..=count.min(rank)).rev().map(|size| content(&minors(size))).find(|gcd| !gcd.is_zero());
            assert_eq!(Some(index(&vectors)), expected, "{vectors:?}");

            let relations = relations(&vectors, rank);
            let holds = |relation: &Vector| columns(&vectors, rank).iter().all(|row| dot(row, relation).is_zero());
            let size = (0..=count.min(rank)).rfind(|&size| !content(&minors(size)).is_zero()).unwrap();
            assert!(relations.iter().all(holds) && relations.len() == count - size && index(&relations).is_one());
        }
    }
}
