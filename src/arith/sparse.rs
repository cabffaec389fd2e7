//! Gaussian elimination on sparse rows, and exact solutions over QQ by p-adic lifting (Dixon, 1982).

use super::integer::{Integer, Vector, add_multiple, clear_denominators};
use super::reconstruction::bounded_fraction;
use super::{Domain, FiniteField, Rational};
use crate::control::Control;
use crate::error::Result;

/// The non-zero entries of a vector, each after its index.
type Entries<T> = Vec<(usize, T)>;

/// An echelon form that remembers how it came from the vectors that were inserted.
pub struct Echelon<K: Domain> {
    field: K,
    rows: Vec<Row<K>>,
    /// For each column, the row that starts there.
    starting: Vec<Option<usize>>,
}

/// `scale` times what was left of a vector once the `subtracted` multiples of earlier rows were taken from it.
struct Row<K: Domain> {
    /// The first of them is one.
    entries: Entries<K::Element>,
    subtracted: Entries<K::Element>,
    scale: K::Element,
}

impl<K: Domain> Echelon<K> {
    pub fn new(field: K, width: usize) -> Self {
        Self { field, rows: Vec::new(), starting: vec![None; width] }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Clears every column in which a row starts, and returns the multiples of the rows that it subtracted.
    pub fn reduce(&self, vector: &mut [K::Element]) -> Entries<K::Element> {
        let mut subtracted = Vec::new();
        for (column, row) in self.starting.iter().enumerate() {
            if let (Some(row), false) = (*row, self.field.is_zero(&vector[column])) {
                let multiple = vector[column].clone();
                self.subtract(vector, &multiple, &self.rows[row].entries);
                subtracted.push((row, multiple));
            }
        }
        subtracted
    }

    /// Adds a vector, and tells whether the span grew.
    pub fn insert(&mut self, mut vector: Vec<K::Element>) -> bool {
        let subtracted = self.reduce(&mut vector);
        let field = &self.field;
        let Some(start) = vector.iter().position(|entry| !field.is_zero(entry)) else { return false };
        let scale = field.inverse(&vector[start]).expect("elimination is over a field");
        let occupied = vector.iter().enumerate().filter(|(_, entry)| !field.is_zero(entry));
        let entries = occupied.map(|(column, entry)| (column, field.mul(entry, &scale))).collect();
        self.starting[start] = Some(self.rows.len());
        self.rows.push(Row { entries, subtracted, scale });
        true
    }

    /// The coordinates of a vector of the span, in the basis of the vectors that made the span grow.
    fn coordinates(&self, mut vector: Vec<K::Element>) -> Vec<K::Element> {
        let mut coordinates = vec![self.field.zero(); self.rank()];
        for (row, multiple) in self.reduce(&mut vector) {
            coordinates[row] = multiple;
        }
        for (index, row) in self.rows.iter().enumerate().rev() {
            if !self.field.is_zero(&coordinates[index]) {
                let coordinate = self.field.mul(&coordinates[index], &row.scale);
                self.subtract(&mut coordinates, &coordinate, &row.subtracted);
                coordinates[index] = coordinate;
            }
        }
        coordinates
    }

    fn subtract(&self, vector: &mut [K::Element], multiple: &K::Element, entries: &Entries<K::Element>) {
        let factor = self.field.neg(multiple);
        for (index, entry) in entries {
            vector[*index] = self.field.add(&vector[*index], &self.field.mul(&factor, entry));
        }
    }
}

/// Independent rational vectors. They are eliminated modulo a prime only, where no entry can swell. An unlucky prime
/// can turn an independent vector away, but it cannot admit a dependent one or spoil a coordinate.
pub struct RationalBasis {
    modular: Echelon<FiniteField>,
    numerators: Vec<Entries<Integer>>,
    denominators: Vector,
}

impl RationalBasis {
    pub fn new(prime: u32, width: usize) -> Self {
        let modular = Echelon::new(FiniteField::prime(prime), width);
        Self { modular, numerators: Vec::new(), denominators: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.modular.rank()
    }

    /// Adds a vector if it is independent of the others, and tells whether it is.
    pub fn insert(&mut self, vector: &[Rational]) -> bool {
        let (numerators, denominator) = clear_denominators(vector);
        let grew = self.modular.insert(self.residues(&numerators));
        if grew {
            self.numerators.push(numerators.into_iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect());
            self.denominators.push(denominator);
        }
        grew
    }

    /// The coordinates of a vector, which must lie in the span.
    pub fn coordinates(&self, vector: &[Rational], control: &Control) -> Result<Vec<Rational>> {
        let (target, scale) = clear_denominators(vector);
        let (numerators, denominator) = self.solve(&target, control)?;
        let denominator = &denominator * &scale;
        Ok(numerators.iter().zip(&self.denominators).map(|(entry, own)| (entry * own).over(&denominator)).collect())
    }

    /// Finds one p-adic digit of the solution after another, until they show fractions that solve the system exactly.
    fn solve(&self, target: &[Integer], control: &Control) -> Result<(Vector, Integer)> {
        let p = i64::from(self.modular.field.characteristic());
        let (mut residual, mut solution) = (target.to_vec(), vec![Integer::ZERO; self.rank()]);
        let (mut modulus, mut length) = (Integer::ONE, 0_usize);
        loop {
            control.check()?;
            let digits = self.modular.coordinates(self.residues(&residual)).into_iter().map(i64::from);
            let digits: Vector = digits.map(|digit| (if digit > p / 2 { digit - p } else { digit }).into()).collect();
            add_multiple(&mut solution, &modulus, &digits);
            residual = self.subtract_combination(residual, &digits).iter().map(|r| r.quotient(&p.into())).collect();
            if residual.iter().all(Integer::is_zero) {
                return Ok((solution, Integer::ONE));
            }
            (modulus, length) = (&modulus * &p.into(), length + 1);
            if length.is_power_of_two()
                && let Some((numerators, denominator)) = fractions(&solution, &modulus)
            {
                let scaled = target.iter().map(|entry| entry * &denominator).collect();
                if self.subtract_combination(scaled, &numerators).iter().all(Integer::is_zero) {
                    return Ok((numerators, denominator));
                }
            }
        }
    }

    fn subtract_combination(&self, mut vector: Vector, weights: &[Integer]) -> Vector {
        for (row, weight) in self.numerators.iter().zip(weights).filter(|(_, weight)| !weight.is_zero()) {
            for (column, entry) in row {
                vector[*column] = &vector[*column] - &(weight * entry);
            }
        }
        vector
    }

    fn residues(&self, vector: &[Integer]) -> Vec<u32> {
        let residue =
            |entry: &Integer| if entry.is_zero() { Some(0) } else { self.modular.field.element(entry.rational()) };
        vector.iter().map(|entry| residue(entry).expect("an integer has a residue")).collect()
    }
}

/// Small fractions with these residues, as numerators over one denominator. Once the first few have revealed the
/// denominator, the rest need no Euclidean algorithm.
fn fractions(residues: &[Integer], modulus: &Integer) -> Option<(Vector, Integer)> {
    let bound = Integer::from((modulus.rational().numerator() / 2_u32).sqrt());
    let numerator =
        |residue: &Integer, denominator: &Integer| &(&(residue * denominator) + &bound).remainder(modulus) - &bound;
    let mut denominator = Integer::ONE;
    for residue in residues {
        let scaled = numerator(residue, &denominator);
        if scaled > bound {
            let [scaled, modulus, bound] = [&scaled, modulus, &bound].map(|n| n.rational().numerator());
            denominator = &denominator * &bounded_fraction(&scaled, &modulus, &bound)?.denominator().into();
        }
        if denominator > bound {
            return None;
        }
    }
    Some((residues.iter().map(|residue| numerator(residue, &denominator)).collect(), denominator))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    #[test]
    fn lifting_recovers_the_coordinates_of_a_combination() {
        let mut control = Control::seeded(1);
        for (rank, height, prime) in itertools::iproduct!(1..8, [3, 1000, i64::MAX], [101, 2147483647]) {
            let mut fractions = |count: usize| -> Vec<Rational> {
                let mut entry = |least: i64| Integer::from(control.random().random_range(least..=height));
                (0..count).map(|_| entry(-height).over(&entry(1))).collect()
            };
            let mut basis = RationalBasis::new(prime, rank + 1);
            let rows: Vec<_> = (0..rank).map(|_| fractions(rank + 1)).filter(|row| basis.insert(row)).collect();
            let weights = fractions(rows.len());
            let entry = |k: usize| rows.iter().zip(&weights).fold(Rational::ZERO, |sum, (r, w)| &sum + &(&r[k] * w));
            let combination: Vec<Rational> = (0..=rank).map(entry).collect();
            assert_eq!(basis.coordinates(&combination, &control), Ok(weights));
        }
    }
}
