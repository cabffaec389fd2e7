//! Free modules and their vectors.

use super::list_operators::position;
use super::matrix_arithmetic::{difference, equal, product, scaled, sum};
use super::prelude::*;
use super::ring_maps;
use super::rings::{degree_in, degree_list};
use crate::lang::value::{MODULE, Module, VECTOR, Vector};

pub static SECTION: Section = Section {
    title: "Free modules",
    builtins: &[
        Builtin {
            name: "^",
            summary: "`R^n` is the free module of rank n, and `R^{-1, -2}` has generators in degrees 1 and 2. `F^n` is a sum of n copies.",
            forms: &[&form(|ring: Ring, rank: usize| free(&ring, rank)), &form(twisted), &form(copies)],
            examples: &[example("R = QQ[x]; degrees R^{-1, 2:0}", "{{1}, {0}, {0}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "++",
            summary: "The direct sum of free modules.",
            forms: &[&form(|a: &Module, b: &Module| {
                Ok(Module::direct_sum(&a.ring().join(b.ring())?, [a.clone(), b.clone()]))
            })],
            examples: &[example("QQ^2 ++ QQ^3", "QQ^5")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "**",
            summary: "The tensor product of free modules, or a free module over a larger ring.",
            forms: &[&form(tensor), &form(|module: &Module, ring: Ring| Ok(module.over(&module.ring().join(&ring)?)))],
            examples: &[example("QQ^2 ** QQ^3", "QQ^6")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "dual",
            summary: "The dual of a free module.",
            forms: &[&form(Module::dual)],
            examples: &[example("R = QQ[x]; dual R^{1}", "R^{{-1}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "==",
            summary: "Equality of free modules, degrees included, or of vectors.",
            forms: &[
                &form(|a: &Module, b: &Module| a == b),
                &form(|module: &Module, n: i64| n == 0 && module.rank() == 0),
                &form(|context: &mut Context, a: &Vector, b: &Vector| equal(&a.0, &b.0, &mut context.control)),
                &form(|vector: &Vector, n: i64| {
                    n == 0 && vector.0.polynomials().entries().iter().all(|entry| entry.is_zero())
                }),
            ],
            examples: &[example("source matrix{{1, 2}} == ZZ^2", "true")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "rank",
            summary: "The rank of a free module.",
            forms: &[&form(Module::rank)],
            examples: &[example("rank ZZ^3", "3")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "numgens",
            summary: "The rank of a free module.",
            forms: &[&form(Module::rank)],
            examples: &[example("numgens source matrix{{1, 2}}", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "gens",
            summary: "The identity matrix of a free module.",
            forms: &[&form(identity)],
            examples: &[example("gens ZZ^2", "| 1  0 |\n| 0  1 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "degrees",
            summary: "The degrees of the generators of a free module, or of the rows and the columns of a matrix.",
            forms: &[
                &form(degrees),
                &form(|matrix: &Matrix| vec![degrees(&matrix.target()), degrees(&matrix.source())]),
            ],
            examples: &[example("R = QQ[x]; degrees matrix{{x, x^3}}", "{{{0}}, {{1}, {3}}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "ring",
            summary: "The ring that a free module or a vector is over.",
            forms: &[&form(|module: &Module| module.ring().clone()), &form(|vector: &Vector| vector.0.ring().clone())],
            examples: &[example("ring QQ^2", "QQ")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "source",
            summary: "The free module with a generator for each column of a matrix.",
            forms: &[&form(Matrix::source)],
            examples: &[example("R = QQ[x]; source matrix{{x, x^2}}", "R^{{-1}, {-2}}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "target",
            summary: "The free module with a generator for each row of a matrix.",
            forms: &[&form(Matrix::target)],
            examples: &[example("target matrix{{1, 2}}", "ZZ^1")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "_",
            summary: "`id_F` is the identity of a free module or a ring. `F_i` is a generator of F, `M_j` a column of a matrix, and `v_i` an entry of a vector.",
            forms: &[
                &form(|_: &Identity, module: &Module| identity(module)),
                &form(|context: &mut Context, _: &Identity, ring: Ring| {
                    ring_maps::identity(&ring, &mut context.control)
                }),
                &form(|module: &Module, index: i64| column(&identity(module)?, index)),
                &form(column),
                &form(|vector: &Vector, index: i64| {
                    Ok(vector.entries().swap_remove(position(index, vector.0.row_count())?))
                }),
            ],
            examples: &[example("entries (id_(ZZ^3))_1", "{0, 1, 0}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "vector",
            summary: "The vector with the given entries, or the only column of a matrix.",
            forms: &[&form(vector), &form(only_column)],
            examples: &[example("vector {1, 2}", "| 1 |\n| 2 |")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "entries",
            summary: "The entries of a vector.",
            forms: &[&form(Vector::entries)],
            examples: &[example("entries vector {1, 2}", "{1, 2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "+",
            summary: "The sum of vectors.",
            forms: &[&form(|context: &mut Context, a: &Vector, b: &Vector| {
                sum(&a.0, &b.0, &mut context.control).map(Vector)
            })],
            examples: &[example("entries(vector {1, 2} + vector {3, 4})", "{4, 6}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "-",
            summary: "The difference of vectors, or the negative.",
            forms: &[
                &form(|context: &mut Context, a: &Vector, b: &Vector| {
                    difference(&a.0, &b.0, &mut context.control).map(Vector)
                }),
                &form(|context: &mut Context, a: &Vector| {
                    scaled(&a.0, Scalar(&Value::Small(-1)), &mut context.control).map(Vector)
                }),
            ],
            examples: &[example("entries(-vector {1, 2})", "{-1, -2}")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "*",
            summary: "A scalar or a matrix times a vector.",
            forms: &[
                &form(|context: &mut Context, scalar: Scalar, vector: &Vector| {
                    scaled(&vector.0, scalar, &mut context.control).map(Vector)
                }),
                &form(|context: &mut Context, vector: &Vector, scalar: Scalar| {
                    scaled(&vector.0, scalar, &mut context.control).map(Vector)
                }),
                &form(|context: &mut Context, matrix: &Matrix, vector: &Vector| {
                    product(matrix, &vector.0, &mut context.control).map(Vector)
                }),
            ],
            examples: &[example("matrix{{1, 2}} * vector {3, 4}", "| 11 |")],
            ..Builtin::PLAIN
        },
    ],
    classes: &[&MODULE, &VECTOR],
    constants: &[Constant {
        name: "id",
        summary: "With a free module or a ring as its subscript, the identity map.",
        value: || Identity.into(),
    }],
};

static SCRIPTED_FUNCTOR: Class = Class::new("ScriptedFunctor", &class::THING, "A function that takes a subscript.");

struct Identity;

impl Kind for Identity {
    const CLASS: &'static Class = &SCRIPTED_FUNCTOR;

    fn write(&self, text: &mut Text) {
        text.push("id");
    }
}

pub fn free(ring: &Ring, rank: usize) -> Result<Module> {
    Matrix::check_size(rank, 1)?;
    Ok(Module::untwisted(ring, rank))
}

fn twisted(ring: Ring, twists: Vec<&Value>) -> Result<Module> {
    let twists = twists.into_iter().map(|twist| degree_in(&ring, twist)).collect::<Result<Vec<_>>>()?;
    Ok(Module::new(&ring, twists).dual())
}

fn copies(module: &Module, count: usize) -> Result<Module> {
    Matrix::check_size(module.rank(), count)?;
    Ok(Module::direct_sum(module.ring(), vec![module.clone(); count]))
}

fn tensor(a: &Module, b: &Module) -> Result<Module> {
    Matrix::check_size(a.rank(), b.rank())?;
    let ring = a.ring().join(b.ring())?;
    Ok(a.over(&ring).tensor(&b.over(&ring)))
}

fn degrees(module: &Module) -> Vec<Value> {
    module.degrees().iter().map(|degree| degree_list(module.ring(), degree)).collect()
}

pub fn identity(module: &Module) -> Result<Matrix> {
    let matrix = Matrix::scalar(module.ring(), module.rank(), &module.ring().polynomials().one())?;
    Ok(matrix.with_target(module.clone()).with_source(module.clone()))
}

fn column(matrix: &Matrix, index: i64) -> Result<Vector> {
    let rows: Vec<usize> = (0..matrix.row_count()).collect();
    matrix.submatrix(&rows, &[position(index, matrix.column_count())?]).map(Vector)
}

fn vector(context: &mut Context, entries: Vec<&Value>) -> Result<Vector> {
    let ring = Ring::common(entries.iter().copied())?;
    let entries = ring.promote_all(entries, &mut context.control)?;
    Matrix::build(&ring, entries.len(), 1, |row, _| Ok(entries[row].clone())).map(Vector)
}

fn only_column(matrix: &Matrix) -> Result<Vector> {
    if matrix.column_count() != 1 {
        bail!("expected a matrix with one column, but this one is {}", matrix.shape());
    }
    Ok(Vector(matrix.clone()))
}
