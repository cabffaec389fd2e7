//! Everything that has a name when a program starts. Each file declares one [`Section`].

use super::builtin::Section;

mod affine;
mod ambient;
mod bases;
mod characteristic_classes;
mod classes;
mod coefficients;
mod combinatorics;
mod comparison;
mod control;
mod derivatives;
mod determinants;
mod division;
mod elements;
mod factors;
mod files;
mod folding;
mod functions;
mod graded_pieces;
mod gradings;
mod help;
mod hilbert;
mod ideal_operations;
mod ideals;
mod infinity;
mod integers;
mod invariants;
mod iteration;
mod iterators;
mod lifting;
mod list_operators;
mod lists;
mod matrices;
mod matrix_arithmetic;
mod matrix_shapes;
mod modules;
mod monoids;
mod nets;
mod numbers;
mod ordering;
mod output;
mod patterns;
mod polar;
mod programs;
mod quotient_rings;
mod ranges;
mod ring_maps;
mod rings;
mod searching;
mod segre_classes;
mod sets;
mod shorthand;
mod solutions;
mod string_operators;
mod strings;
mod substitution;
mod symbols;
mod table_operators;
mod tables;
mod terms;
#[cfg(test)]
mod tests;
mod tex;
mod toric_classes;
mod toric_invariants;
mod toric_varieties;
mod types;
mod varieties;

/// In the order of the manual.
pub static SECTIONS: &[&Section] = &[
    &numbers::SECTION,
    &integers::SECTION,
    &infinity::SECTION,
    &comparison::SECTION,
    &string_operators::SECTION,
    &strings::SECTION,
    &patterns::SECTION,
    &nets::SECTION,
    &symbols::SECTION,
    &ranges::SECTION,
    &list_operators::SECTION,
    &lists::SECTION,
    &ordering::SECTION,
    &searching::SECTION,
    &iteration::SECTION,
    &folding::SECTION,
    &iterators::SECTION,
    &combinatorics::SECTION,
    &table_operators::SECTION,
    &tables::SECTION,
    &sets::SECTION,
    &functions::SECTION,
    &types::SECTION,
    &control::SECTION,
    &output::SECTION,
    &files::SECTION,
    &tex::SECTION,
    &monoids::SECTION,
    &quotient_rings::SECTION,
    &rings::SECTION,
    &elements::SECTION,
    &division::SECTION,
    &terms::SECTION,
    &coefficients::SECTION,
    &derivatives::SECTION,
    &gradings::SECTION,
    &graded_pieces::SECTION,
    &shorthand::SECTION,
    &lifting::SECTION,
    &substitution::SECTION,
    &ring_maps::SECTION,
    &modules::SECTION,
    &matrices::SECTION,
    &matrix_shapes::SECTION,
    &matrix_arithmetic::SECTION,
    &determinants::SECTION,
    &ideals::SECTION,
    &factors::SECTION,
    &ideal_operations::SECTION,
    &bases::SECTION,
    &invariants::SECTION,
    &hilbert::SECTION,
    &varieties::SECTION,
    &classes::SECTION,
    &affine::SECTION,
    &toric_varieties::SECTION,
    &toric_invariants::SECTION,
    &toric_classes::SECTION,
    &solutions::SECTION,
    &characteristic_classes::SECTION,
    &segre_classes::SECTION,
    &programs::SECTION,
    &polar::SECTION,
    &help::SECTION,
];

/// What nearly every file of the library needs.
mod prelude {
    pub use crate::lang::builtin::{BasicList, Builtin, Constant, Context, Parameter, Section, Setting, example, form};
    pub use crate::lang::eval::Interpreter;
    pub use crate::lang::syntax::Operator;
    pub(crate) use crate::lang::unwind::bail;
    pub use crate::lang::unwind::{Result, Unwind};
    pub use crate::lang::value::{
        Class, Element, Function, Ideal, Kind, List, Matrix, Number, Pair, Ring, Scalar, Sequence, Style, Symbol,
        Table, Text, Type, Value, Variety, class, splice,
    };
}
