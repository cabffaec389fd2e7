//! Substituting values for variables, in elements, matrices and ideals.

use super::prelude::*;
use crate::control::Control;
use crate::poly::{Polynomial, RingMap};

pub static SECTION: Section = Section {
    title: "Substitution",
    builtins: &[Builtin {
        name: "sub",
        aliases: &["substitute"],
        summary: "Substitutes for variables: by a list of pairs `x => value`, by a matrix with one row of values, or by the variables of the same names in another ring (0 where it has none).",
        forms: &[
            &form(|context: &mut Context, subject: Subject, pair: &Pair| by_pairs(context, subject, vec![pair])),
            &form(by_pairs),
            &form(by_row),
            &form(by_names),
        ],
        examples: &[
            example("R = QQ[x, y]; sub(x^2 + y, {x => y + 1})", "y^2 + 3*y + 1"),
            example("R = QQ[x, y]; sub(x*y, matrix{{2, 3}})", "6"),
        ],
        ..Builtin::PLAIN
    }],
    ..Section::EMPTY
};

/// What can be carried from one ring to another: a number, a ring element, a matrix or an ideal.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Scalar(&'a Value),
    Matrix(&'a Matrix),
    Ideal(&'a Ideal),
}

impl Parameter for Subject<'_> {
    type Item<'a> = Subject<'a>;
    const NAME: &'static str = "RingElement | Matrix | Ideal";
    const BREADTH: u8 = 3;

    fn extract(value: &Value) -> Option<Subject<'_>> {
        let scalar = Scalar::accepts(value).then_some(Subject::Scalar(value));
        scalar.or(value.downcast().map(Subject::Matrix)).or(value.downcast().map(Subject::Ideal))
    }
}

impl Subject<'_> {
    pub fn ring(self) -> Result<Ring> {
        match self {
            Subject::Scalar(scalar) => Ring::common([scalar]),
            Subject::Matrix(matrix) => Ok(matrix.ring().clone()),
            Subject::Ideal(ideal) => Ok(ideal.ring().clone()),
        }
    }

    /// The image in `target` when the variables of the subject's ring go to `images`.
    pub fn substitute(self, target: &Ring, images: Vec<Polynomial>, control: &mut Control) -> Result {
        let source = self.ring()?;
        let (from, to) = (source.ground(), target.ground());
        let (over_target, map) = (source.polynomials().over(to), RingMap::new(target.polynomials().clone(), images));
        let image = |f: &Polynomial, control: &mut Control| {
            let Some(f) = f.map_coefficients(&over_target, |c| to.element(&from.balanced(c))) else {
                bail!("a coefficient of {f} has no value in {to}");
            };
            target.reduce(map.apply(&f)?, control)
        };
        Ok(match self {
            Subject::Scalar(scalar) => target.reduced_element(image(&*source.promote(scalar, control)?, control)?),
            Subject::Matrix(matrix) => {
                let entries = matrix.polynomials().try_map(target.polynomials(), |f| image(f, control))?;
                Matrix::new(target.clone(), entries).into()
            }
            Subject::Ideal(ideal) => {
                let generators = ideal.generators().iter().map(|f| image(f, control)).collect::<Result<_>>()?;
                Ideal::new(target.clone(), generators).into()
            }
        })
    }
}

fn by_pairs(context: &mut Context, subject: Subject, pairs: Vec<&Pair>) -> Result {
    let source = subject.ring()?;
    let mut values = source.generators(&mut context.control)?;
    for pair in pairs {
        let variable = pair.key().downcast::<Element>().filter(|element| source.extends(element.ring()));
        let Some(index) = variable.and_then(|element| element.polynomial().as_variable()) else {
            return Err(pair.key().unwanted(&format!("a variable of {source} before `=>`")));
        };
        values[index] = pair.value().clone();
    }
    let mut target = Ring::common(&values)?;
    if target.is_ground() {
        target = target.join(&Ring::of_ground(source.ground()))?;
    }
    let images = target.promote_all(&values, &mut context.control)?;
    subject.substitute(&target, images, &mut context.control)
}

fn by_row(context: &mut Context, subject: Subject, row: &Matrix) -> Result {
    let (source, entries) = (subject.ring()?, row.polynomials());
    if (entries.row_count(), entries.column_count()) != (1, source.symbols().len()) {
        bail!("expected a matrix with one row and a column for each of the {} variables", source.symbols().len());
    }
    subject.substitute(row.ring(), entries.entries().to_vec(), &mut context.control)
}

fn by_names(context: &mut Context, subject: Subject, target: Ring) -> Result {
    let polynomials = target.polynomials();
    let image = |name: &String| match polynomials.names().iter().position(|other| other == name) {
        Some(index) => polynomials.variable(index),
        None => polynomials.zero(),
    };
    let images = subject.ring()?.polynomials().names().iter().map(image).collect();
    subject.substitute(&target, images, &mut context.control)
}
