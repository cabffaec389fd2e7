//! The critical pairs, pruned as in Gebauer and Moeller, "On an installation of Buchberger's algorithm" (1988).

use super::basis::Basis;
use super::packing::Mask;
use crate::error::Result;

pub struct Pair {
    pub elements: [usize; 2],
    pub lcm: Box<[u64]>,
    /// When the pair is due.
    pub degree: u64,
    mask: Mask,
}

#[derive(Default)]
pub struct Pairs {
    pairs: Vec<Pair>,
}

/// An older element that may have to be paired with the new one.
struct Partner {
    index: usize,
    /// Whether Buchberger's product criterion applies to it, or to another element with the same lcm.
    is_coprime: bool,
}

impl Pairs {
    pub fn least_degree(&self) -> Option<u64> {
        self.pairs.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: u64) -> Vec<Pair> {
        self.pairs.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Accounts for the element with leading monomial `lead`, which is about to join the basis. A pair without a
    /// `degree` is not wanted.
    pub fn update(
        &mut self,
        basis: &Basis,
        lead: &[u64],
        degree: impl Fn([usize; 2], &[u64]) -> Option<u64>,
    ) -> Result<()> {
        let packing = &basis.packing;
        let mask = packing.mask(lead);
        let is_chained = |pair: &Pair| {
            mask & !pair.mask == 0
                && packing.divides(lead, &pair.lcm)
                && !pair.elements.iter().any(|&index| packing.is_lcm(basis.lead(index), lead, &pair.lcm))
        };
        self.pairs.retain(|pair| !is_chained(pair));
        for partner in partners(basis, lead).into_iter().filter(|partner| !partner.is_coprime) {
            let (elements, lcm) = ([partner.index, basis.len()], packing.lcm(basis.lead(partner.index), lead)?);
            self.pairs.extend(degree(elements, &lcm).map(|degree| Pair {
                elements,
                degree,
                mask: packing.mask(&lcm),
                lcm,
            }));
        }
        Ok(())
    }
}

/// One partner for each minimal generator of the ideal quotient of the leading monomials by `lead`.
fn partners(basis: &Basis, lead: &[u64]) -> Vec<Partner> {
    // A constant length lets the compiler unroll the loops over words.
    match basis.packing.words() {
        1 => partners_in(1, basis, lead),
        2 => partners_in(2, basis, lead),
        words => partners_in(words, basis, lead),
    }
}

#[inline(always)]
fn partners_in(words: usize, basis: &Basis, lead: &[u64]) -> Vec<Partner> {
    let (packing, lead) = (&basis.packing, &lead[..words]);
    let mut partners: Vec<Partner> = Vec::new();
    let mut quotients: Vec<u64> = Vec::new();
    let (mut quotient, one) = (vec![0; words], vec![0; words]);
    let quotient = &mut quotient[..words];
    for &index in basis.minimal() {
        let other = &basis.lead(index)[..words];
        quotient.iter_mut().zip(packing.excess(other, lead)).for_each(|(word, excess)| *word = excess);
        let is_coprime = || packing.excess(other, &one).eq(quotient.iter().copied());
        if let Some(place) = quotients.chunks_exact(words).position(|known| packing.divides(known, quotient)) {
            partners[place].is_coprime |= quotients[place * words..][..words] == *quotient && is_coprime();
            continue;
        }
        for place in (0..partners.len()).rev() {
            if packing.divides(quotient, &quotients[place * words..][..words]) {
                partners.remove(place);
                quotients.drain(place * words..(place + 1) * words);
            }
        }
        partners.push(Partner { index, is_coprime: is_coprime() });
        quotients.extend_from_slice(quotient);
    }
    partners
}
