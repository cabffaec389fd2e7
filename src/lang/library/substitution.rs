//! Substituting values for variables, in elements, matrices and ideals.

use super::prelude::*;
use crate::arith::Ground;
use crate::control::Control;
use crate::lang::value::{RingMap, Vector};
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Substitution",
    builtins: &[
        Builtin {
            name: "sub",
            aliases: &["substitute"],
            summary: "Substitutes for variables: by a list of pairs `x => value`, by a matrix with one row of values, or by the variables of the same names in another ring (0 where it has none). `sub(M, 0)` sets every variable to 0.",
            forms: &[
                &form(|context: &mut Context, subject: Subject, pair: &Pair| by_pairs(context, subject, vec![pair])),
                &form(by_pairs),
                &form(by_row),
                &form(by_names),
                &form(at_origin),
            ],
            examples: &[
                example("R = QQ[x, y]; sub(x^2 + y, {x => y + 1})", "y^2 + 3*y + 1"),
                example("R = QQ[x, y]; sub(x*y, matrix{{2, 3}})", "6"),
            ],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "SPACE",
            summary: "`f(a, b)` and `f[a, b]` substitute for the first variables of a polynomial.",
            forms: &[
                &form(|context: &mut Context, f: &Element, values: BasicList| evaluate_at_list(context, f, values)),
                &form(|context: &mut Context, f: &Element, Number(value): Number| {
                    evaluate(context, f, &[Value::simplest(value)])
                }),
            ],
            examples: &[example("R = QQ[x, y]; f = x^2 + y; (f(2, 3), f[y])", "(7, y^2 + y)")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

/// What can be carried from one ring to another: a number, a ring element, a vector, a matrix or an ideal.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Scalar(&'a Value),
    Vector(&'a Vector),
    Matrix(&'a Matrix),
    Ideal(&'a Ideal),
}

impl Parameter for Subject<'_> {
    type Item<'a> = Subject<'a>;
    const NAME: &'static str = "RingElement | Matrix | Ideal";
    const BREADTH: u8 = 3;

    fn extract(value: &Value) -> Option<Subject<'_>> {
        let scalar = Scalar::accepts(value).then_some(Subject::Scalar(value));
        let array = value.downcast().map(Subject::Matrix).or(value.downcast().map(Subject::Vector));
        scalar.or(array).or(value.downcast().map(Subject::Ideal))
    }
}

impl<'a> Subject<'a> {
    /// The entries or the generators. A number has none.
    pub fn polynomials(self) -> &'a [Polynomial] {
        match self {
            Subject::Scalar(scalar) => {
                scalar.downcast::<Element>().map(Element::polynomial).map_or(&[], std::slice::from_ref)
            }
            Subject::Matrix(matrix) | Subject::Vector(Vector(matrix)) => matrix.polynomials().entries(),
            Subject::Ideal(ideal) => ideal.generators(),
        }
    }

    pub fn ring(self) -> Result<Ring> {
        match self {
            Subject::Scalar(scalar) => Ring::common([scalar]),
            Subject::Matrix(matrix) | Subject::Vector(Vector(matrix)) => Ok(matrix.ring().clone()),
            Subject::Ideal(ideal) => Ok(ideal.ring().clone()),
        }
    }

    /// Applies a function with normal forms of `target` as values to each entry or generator.
    pub fn map(
        self,
        target: &Ring,
        control: &mut Control,
        mut image: impl FnMut(&Polynomial, &mut Control) -> Result<Polynomial>,
    ) -> Result {
        Ok(match self {
            Subject::Scalar(scalar) => {
                target.reduced_element(image(&*self.ring()?.promote(scalar, control)?, control)?)
            }
            Subject::Vector(Vector(column)) => Vector(column.map(target, |f| image(f, control))?).into(),
            Subject::Matrix(matrix) => matrix.map(target, |f| image(f, control))?.into(),
            Subject::Ideal(ideal) => {
                let generators = ideal.generators().iter().map(|f| image(f, control)).collect::<Result<_>>()?;
                Ideal::new(target.clone(), generators).into()
            }
        })
    }

    /// The image under a map from the subject's ring, or from a larger one.
    pub fn image(self, map: &RingMap, control: &mut Control) -> Result {
        let ring = self.ring()?;
        self.map(map.target(), control, |f, control| match ring == *map.source() {
            true => map.apply(f, control),
            false => map.apply(&map.source().embed(&ring, f, control)?, control),
        })
    }
}

/// The generators of a ring, with some replaced as the pairs `x => value` say.
pub fn replaced(source: &Ring, mut values: Vec<Value>, pairs: &[&Pair]) -> Result<Vec<Value>> {
    let mut is_replaced = vec![false; values.len()];
    for pair in pairs {
        let variable = pair.key().downcast::<Element>().and_then(|element| source.variable_index(element));
        let Some(index) = variable else {
            return Err(pair.key().unwanted(&format!("a variable of {source} before `=>`")));
        };
        if std::mem::replace(&mut is_replaced[index], true) {
            bail!("the variable {} is given two values", pair.key());
        }
        values[index] = pair.value().clone();
    }
    Ok(values)
}

fn by_pairs(context: &mut Context, subject: Subject, pairs: Vec<&Pair>) -> Result {
    let source = subject.ring()?;
    let mut values = source.generators(&mut context.control)?;
    // The variables of the coefficients stay in their own ring, so that a value at a point lies there.
    values.splice(source.own_count().., source.coefficient_ring().generators(&mut context.control)?);
    let values = replaced(&source, values, &pairs)?;
    by_values(context, subject, &values)
}

/// Substitutes a value for every variable. The result lies where the values and the coefficients meet.
fn by_values(context: &mut Context, subject: Subject, values: &[Value]) -> Result {
    let (source, mut target) = (subject.ring()?, Ring::common(values)?);
    if target.is_ground() {
        target = target.join(&Ring::of_ground(source.ground()))?;
    }
    let images = target.promote_all(values, &mut context.control)?;
    subject.image(&RingMap::new(&target, &source, images), &mut context.control)
}

fn by_row(context: &mut Context, subject: Subject, row: &Matrix) -> Result {
    let (source, mut target) = (subject.ring()?, row.ring().clone());
    if target.is_ground() {
        target = target.join(&Ring::of_ground(source.ground()))?;
    }
    let images = row.over(&target, &mut context.control)?.only_row()?.to_vec();
    let map = super::ring_maps::with_images(context, &target, &source, images)?;
    Ok(match subject.image(&map, &mut context.control)? {
        // A value lies in the ring of the row if it can.
        Value::Rational(value) if row.ring().ground() == Ground::Integers => Value::simplest((*value).clone()),
        image => image,
    })
}

fn by_names(context: &mut Context, subject: Subject, target: Ring) -> Result {
    subject.image(&RingMap::by_names(&target, &subject.ring()?, &mut context.control)?, &mut context.control)
}

fn at_origin(context: &mut Context, subject: Subject, zero: i64) -> Result {
    if zero != 0 {
        bail!("the only integer that can stand for all the variables is 0");
    }
    subject.map(&subject.ring()?, &mut context.control, |f, _| {
        Ok(f.filter_terms(|monomial| monomial.iter().all(|&e| e == 0)))
    })
}

fn evaluate_at_list(context: &mut Context, f: &Element, values: BasicList) -> Result {
    if values.is_instance(&class::LIST) {
        bail!("the values of the variables go between parentheses, as in `f(1, 2)`");
    }
    evaluate(context, f, values.items)
}

fn evaluate(context: &mut Context, f: &Element, given: &[Value]) -> Result {
    let mut values = f.ring().generators(&mut context.control)?;
    let Some(first) = values.get_mut(..given.len()) else {
        bail!("{} values were given for the {} variables of {}", given.len(), values.len(), f.ring());
    };
    first.clone_from_slice(given);
    by_values(context, Subject::Scalar(&f.ring().reduced_element(f.polynomial().clone())), &values)
}
