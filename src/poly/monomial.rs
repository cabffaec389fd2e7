//! Monomials, as slices of exponents.

/// The bound on the total degree of a monomial. Two exponents within it add up without overflow.
pub const MAX_DEGREE: u32 = i32::MAX as u32;

pub fn total_degree(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}

pub fn weight(monomial: &[u32], weights: &[u32]) -> u64 {
    monomial.iter().zip(weights).map(|(&exponent, &weight)| u64::from(exponent) * u64::from(weight)).sum()
}

pub fn signed_weight(monomial: &[u32], weights: &[i64]) -> i128 {
    monomial.iter().zip(weights).map(|(&exponent, &weight)| i128::from(exponent) * i128::from(weight)).sum()
}

pub fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

/// The quotient, if `divisor` divides `multiple`.
pub fn quotient(multiple: &[u32], divisor: &[u32]) -> Option<Vec<u32>> {
    multiple.iter().zip(divisor).map(|(a, b)| a.checked_sub(*b)).collect()
}
