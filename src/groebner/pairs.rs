//! The critical pairs, pruned as in Gebauer and Moeller, "On an installation of Buchberger's algorithm" (1988).

use super::basis::Basis;
use super::packing::Mask;
use crate::control::Control;
use crate::error::Result;

pub struct Pair {
    /// The older first.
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

/// About what it takes to try one candidate.
const STEPS_FOR_A_PARTNER: usize = 10;

impl Pairs {
    pub fn least_degree(&self) -> Option<u64> {
        self.pairs.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: u64) -> Vec<Pair> {
        self.pairs.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Accounts for the elements from `first` on, as if each had joined the basis in turn. A pair without a `degree`
    /// is not wanted.
    pub fn update(
        &mut self,
        basis: &Basis,
        first: usize,
        degree: impl Fn([usize; 2], &[u64]) -> Option<u64> + Sync,
        control: &Control,
    ) -> Result<()> {
        let (packing, new) = (&basis.packing, (first..basis.len()).collect::<Vec<usize>>());
        let masks: Vec<Mask> = new.iter().map(|&index| packing.mask(basis.lead(index))).collect();
        let is_chained = |pair: &Pair| {
            let later = first.max(pair.elements[1] + 1);
            (later..).zip(&masks[later - first..]).any(|(index, mask)| {
                mask & !pair.mask == 0
                    && packing.divides(basis.lead(index), &pair.lcm)
                    && !pair.elements.iter().any(|&own| packing.is_lcm(basis.lead(own), basis.lead(index), &pair.lcm))
            })
        };
        let mut chained =
            control.spread(&self.pairs, self.pairs.len() * new.len(), |pair| Ok(is_chained(pair)))?.into_iter();
        self.pairs.retain(|_| chained.next() == Some(false));

        let candidates: Vec<usize> =
            (0..first).filter(|&index| basis.was_minimal(index, first)).chain(first..basis.len()).collect();
        let fresh = control.spread(&new, new.len() * candidates.len() * STEPS_FOR_A_PARTNER, |&newer| {
            let mut pairs = Vec::new();
            for partner in partners(basis, &candidates, newer).into_iter().filter(|partner| !partner.is_coprime) {
                let (elements, lcm) =
                    ([partner.index, newer], packing.lcm(basis.lead(partner.index), basis.lead(newer))?);
                let pair =
                    degree(elements, &lcm).map(|degree| Pair { elements, degree, mask: packing.mask(&lcm), lcm });
                pairs.extend(pair.filter(|pair| !is_chained(pair)));
            }
            Ok(pairs)
        })?;
        self.pairs.extend(fresh.into_iter().flatten());
        Ok(())
    }
}

/// Among the candidates, one partner for each minimal generator of the quotient of the earlier leading monomials by
/// that of `newer`.
fn partners(basis: &Basis, candidates: &[usize], newer: usize) -> Vec<Partner> {
    let earlier = &candidates[..candidates.partition_point(|&index| index < newer)];
    // A constant length lets the compiler unroll the loops over words.
    match basis.packing.words() {
        1 => partners_in(1, basis, earlier, newer),
        2 => partners_in(2, basis, earlier, newer),
        words => partners_in(words, basis, earlier, newer),
    }
}

#[inline(always)]
fn partners_in(words: usize, basis: &Basis, earlier: &[usize], newer: usize) -> Vec<Partner> {
    let (packing, lead) = (&basis.packing, &basis.lead(newer)[..words]);
    let mut partners: Vec<Partner> = Vec::new();
    let mut quotients: Vec<u64> = Vec::new();
    let (mut quotient, one) = (vec![0; words], vec![0; words]);
    let mut variables = vec![0; words];
    let (quotient, variables) = (&mut quotient[..words], &mut variables[..words]);
    for &index in earlier.iter().filter(|&&index| basis.was_minimal(index, newer)) {
        let other = &basis.lead(index)[..words];
        quotient.iter_mut().zip(packing.excess(other, lead)).for_each(|(word, excess)| *word = excess);
        let is_coprime = || packing.excess(other, &one).eq(quotient.iter().copied());
        // Most quotients are multiples of one that is a single variable.
        if quotient.iter().zip(&*variables).any(|(word, known)| word & known != 0) && !is_coprime() {
            continue;
        }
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
        packing.mark_if_variable(quotient, variables);
    }
    partners
}
