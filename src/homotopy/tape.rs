//! A straight-line program for some nodes of a graph, and the machines that run it.
//!
//! What does not depend on the inputs is computed once. The other values share slots, so that they stay in the cache.

use super::graph::{Constant, Definition, Graph, Node, Product};
use super::number::{Accumulator, Arithmetic, Long, Precise, vectorised};

type Slot = u32;

/// Sums of products of slots.
#[derive(Default)]
struct Code {
    /// Where each sum goes, and how many products it has.
    sums: Vec<(Slot, u32)>,
    products: Vec<[Slot; 2]>,
}

impl Code {
    #[inline(always)]
    fn instructions(&self) -> impl Iterator<Item = (usize, &[[Slot; 2]])> {
        let mut rest = &self.products[..];
        self.sums.iter().map(move |&(target, length)| {
            let own;
            (own, rest) = rest.split_at(length as usize);
            (target as usize, own)
        })
    }

    fn run<A: Arithmetic>(&self, slots: &mut [A]) {
        vectorised(
            #[inline(always)]
            || {
                for (target, products) in self.instructions() {
                    let mut sum = A::ZERO;
                    for &[a, b] in products {
                        sum = sum.plus_product(slots[a as usize], slots[b as usize]);
                    }
                    slots[target] = sum;
                }
            },
        );
    }

    fn run_long(&self, slots: &mut [Long], accumulator: &mut Accumulator) {
        for (target, products) in self.instructions() {
            accumulator.form(products.iter().map(|&[a, b]| [&slots[a as usize], &slots[b as usize]]));
            accumulator.store(&mut slots[target]);
        }
    }
}

/// The inputs have the first slots.
pub struct Tape {
    slot_count: usize,
    constants: Vec<(usize, Constant, Precise)>,
    prelude: Code,
    body: Code,
    outputs: Vec<Slot>,
}

impl Tape {
    /// The first unknowns are the inputs. The last are `substituted` by sums of constants times earlier unknowns.
    pub fn new(graph: &Graph, substituted: &[Vec<Product>], outputs: &[Node]) -> Self {
        let input_count = graph.unknown_count() - substituted.len();
        let products = |node: Node| match graph.definition(node) {
            Definition::Sum(products) => &products[..],
            Definition::Unknown(index) if *index >= input_count => &substituted[index - input_count][..],
            _ => &[],
        };
        let mut uses: Vec<u32> = vec![0; graph.len()];
        let (mut needed, mut stack) = (Vec::new(), outputs.to_vec());
        while let Some(node) = stack.pop() {
            uses[node.0 as usize] += 1;
            if uses[node.0 as usize] == 1 {
                needed.push(node);
                stack.extend(products(node).as_flattened());
            }
        }
        let varies = |node: Node| graph.shape(node).degree > 0;
        needed.sort_unstable_by_key(|&node| (varies(node), node));

        let (mut constants, mut prelude, mut body) = (Vec::new(), Code::default(), Code::default());
        let (mut slots, mut free, mut slot_count) = (vec![0; graph.len()], Vec::new(), input_count);
        for node in needed {
            if let Definition::Unknown(index) = *graph.definition(node)
                && index < input_count
            {
                slots[node.0 as usize] = index as Slot;
                continue;
            }
            for &factor in products(node).as_flattened() {
                uses[factor.0 as usize] -= 1;
                if uses[factor.0 as usize] == 0 && varies(factor) && slots[factor.0 as usize] as usize >= input_count {
                    free.push(slots[factor.0 as usize]);
                }
            }
            let slot: Slot = free.pop().unwrap_or_else(|| {
                slot_count += 1;
                slot_count as Slot - 1
            });
            slots[node.0 as usize] = slot;
            if let Definition::Constant(constant) = graph.definition(node) {
                constants.push((slot as usize, constant.clone(), constant.precise()));
            } else {
                let code = if varies(node) { &mut body } else { &mut prelude };
                code.sums.push((slot, products(node).len() as u32));
                code.products
                    .extend(products(node).iter().map(|factors| factors.map(|factor| slots[factor.0 as usize])));
            }
        }
        let outputs = outputs.iter().map(|node| slots[node.0 as usize]).collect();
        Self { slot_count, constants, prelude, body, outputs }
    }
}

/// Runs a tape in numbers of a fixed size.
pub struct Machine<'a, A> {
    tape: &'a Tape,
    slots: Vec<A>,
}

impl<'a, A: Arithmetic> Machine<'a, A> {
    pub fn new(tape: &'a Tape) -> Self {
        let mut slots = vec![A::ZERO; tape.slot_count];
        tape.constants.iter().for_each(|(slot, _, value)| slots[*slot] = A::splat(*value));
        tape.prelude.run(&mut slots);
        Self { tape, slots }
    }

    pub fn run(&mut self, inputs: &[A]) {
        self.slots[..inputs.len()].copy_from_slice(inputs);
        self.tape.body.run(&mut self.slots);
    }

    #[inline(always)]
    pub fn output(&self, index: usize) -> A {
        self.slots[self.tape.outputs[index] as usize]
    }
}

/// Runs a tape in numbers of any length.
pub struct LongMachine<'a> {
    tape: &'a Tape,
    slots: Vec<Long>,
    pub accumulator: Accumulator,
}

impl<'a> LongMachine<'a> {
    pub fn new(tape: &'a Tape, bits: usize) -> Self {
        let (mut slots, mut accumulator) = (vec![Long::default(); tape.slot_count], Accumulator::new(bits));
        tape.constants.iter().for_each(|(slot, constant, _)| slots[*slot] = constant.long(bits));
        tape.prelude.run_long(&mut slots, &mut accumulator);
        Self { tape, slots, accumulator }
    }

    pub fn run(&mut self, inputs: &[Long]) -> Vec<Long> {
        self.slots[..inputs.len()].clone_from_slice(inputs);
        self.tape.body.run_long(&mut self.slots, &mut self.accumulator);
        self.tape.outputs.iter().map(|&slot| self.slots[slot as usize].clone()).collect()
    }
}
