//! Gaussian elimination on dense vectors over a field.

use super::Domain;

/// The span of some vectors, kept in reduced row echelon form as vectors are added.
#[derive(Clone, Debug)]
pub struct Span<K: Domain> {
    field: K,
    width: usize,
    rows: Vec<Vec<K::Element>>,
    /// For each row, the column of its leading one.
    pivots: Vec<usize>,
}

impl<K: Domain> Span<K> {
    pub fn new(field: K, width: usize) -> Self {
        Self { field, width, rows: Vec::new(), pivots: Vec::new() }
    }

    pub fn of(field: K, width: usize, vectors: impl IntoIterator<Item = Vec<K::Element>>) -> Self {
        let mut span = Self::new(field, width);
        for vector in vectors {
            if span.rank() == width {
                break;
            }
            span.insert(vector);
        }
        span
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The columns of the leading ones, in the order in which they were found.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// What is left of `vector` once its entries in the pivot columns are cleared.
    pub fn reduce(&self, mut vector: Vec<K::Element>) -> Vec<K::Element> {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            clear(&self.field, &mut vector, row, pivot);
        }
        vector
    }

    /// Adds a vector, and tells whether the span grew.
    pub fn insert(&mut self, vector: Vec<K::Element>) -> bool {
        debug_assert_eq!(vector.len(), self.width);
        let mut vector = self.reduce(vector);
        let field = &self.field;
        let Some(pivot) = vector.iter().position(|entry| !field.is_zero(entry)) else { return false };
        let inverse = field.inverse(&vector[pivot]).expect("elimination is over a field");
        for entry in &mut vector[pivot..] {
            *entry = field.mul(entry, &inverse);
        }
        for row in &mut self.rows {
            clear(field, row, &vector, pivot);
        }
        self.rows.push(vector);
        self.pivots.push(pivot);
        true
    }

    /// A basis of the vectors on which the whole span vanishes: one for each column without a pivot.
    pub fn kernel(&self) -> Vec<Vec<K::Element>> {
        let solution = |free: usize| {
            let mut vector = vec![self.field.zero(); self.width];
            vector[free] = self.field.one();
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                vector[pivot] = self.field.neg(&row[free]);
            }
            vector
        };
        (0..self.width).filter(|column| !self.pivots.contains(column)).map(solution).collect()
    }
}

/// Subtracts from `vector` the multiple of `row`, whose leading one is at `pivot`, that clears that column.
fn clear<K: Domain>(field: &K, vector: &mut [K::Element], row: &[K::Element], pivot: usize) {
    if field.is_zero(&vector[pivot]) {
        return;
    }
    let factor = field.neg(&vector[pivot]);
    for (entry, term) in vector[pivot..].iter_mut().zip(&row[pivot..]).filter(|(_, term)| !field.is_zero(term)) {
        *entry = field.add(entry, &field.mul(&factor, term));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::FiniteField;

    #[test]
    fn rank_and_kernel_of_a_singular_matrix() {
        let span = Span::of(FiniteField::prime(101), 3, [vec![4, 5, 6], vec![1, 2, 3], vec![7, 8, 9]]);
        assert_eq!((span.rank(), span.kernel()), (2, vec![vec![1, 99, 1]]));
    }
}
