//! Moving up and down between a ring and those that it was made from.

use super::prelude::*;
use super::substitution::Subject;
use crate::arith::Ground;
use crate::poly::Polynomial;

pub static SECTION: Section = Section {
    title: "Lifting and promoting",
    builtins: &[
        Builtin {
            name: "promote",
            summary: "The natural image of a number, a ring element, a matrix or an ideal in a larger ring.",
            forms: &[&form(promote)],
            examples: &[example("R = QQ[x]; ring promote(1/2, R)", "R")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "lift",
            summary: "A preimage under `promote`: a constant as a number, or an element of a quotient as a polynomial. The lift of an ideal includes the relations.",
            forms: &[&form(lift)],
            options: &[Setting {
                name: "Verify",
                summary: "`false` gives null instead of an error where there is no preimage.",
            }],
            examples: &[example("R = QQ[x]; class lift(2*x/x, ZZ)", "ZZ")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "^",
            summary: "`f^R` is `lift(f, R)`.",
            forms: &[&form(|context: &mut Context, f: Scalar, ring: Ring| lift(context, Subject::Scalar(f.0), ring))],
            examples: &[example("(4/2)^ZZ", "2")],
            ..Builtin::PLAIN
        },
        Builtin {
            name: "liftable",
            summary: "Whether `lift` would succeed.",
            forms: &[&form(|context: &mut Context, subject: Subject, ring: Ring| is_liftable(context, subject, &ring))],
            examples: &[example("liftable(1/2, ZZ)", "false")],
            ..Builtin::PLAIN
        },
    ],
    ..Section::EMPTY
};

fn promote(context: &mut Context, subject: Subject, target: Ring) -> Result {
    let source = subject.ring()?;
    subject.map(&target, &mut context.control, |f, control| target.embed(&source, f, control))
}

fn preimage(f: &Polynomial, target: &Ring) -> Option<Polynomial> {
    let (from, to, offset) = (*f.domain(), target.ground(), f.ring().variable_count() - target.symbols().len());
    if f.support().first().is_some_and(|&variable| variable < offset) {
        return None;
    }
    let f = f.map_coefficients(&f.ring().over(to), |c| to.element(&from.balanced(c)))?;
    Some(f.rename(target.polynomials(), |index| index.checked_sub(offset)))
}

fn is_liftable(context: &mut Context, subject: Subject, target: &Ring) -> Result<bool> {
    let source = subject.ring()?;
    let is_rationals = target.is_ground() && target.ground() == Ground::Rationals;
    if !(source.extends(target) || is_rationals && source.is_ground() && source.ground() == Ground::Integers) {
        bail!("{source} was not made from {target}, so nothing lifts from the one to the other");
    }
    Ok(match subject {
        Subject::Scalar(f) => preimage(&*source.promote(f, &mut context.control)?, target).is_some(),
        _ => subject.polynomials().iter().all(|f| preimage(f, target).is_some()),
    })
}

fn lift(context: &mut Context, subject: Subject, target: Ring) -> Result {
    if context.option::<bool>("Verify")? == Some(false) && !is_liftable(context, subject, &target)? {
        return Ok(Value::Null);
    }
    is_liftable(context, subject, &target)?;
    let whole = match subject {
        Subject::Ideal(ideal) if ideal.ring().symbols().len() == target.symbols().len() => {
            let relations = ideal.ring().defining_ideal();
            let own = &relations.generators()[target.defining_ideal().generators().len()..];
            Some(Ideal::new(ideal.ring().clone(), [ideal.generators(), own].concat()))
        }
        _ => None,
    };
    whole.as_ref().map_or(subject, Subject::Ideal).map(&target, &mut context.control, |f, control| {
        match preimage(f, &target) {
            Some(lifted) => target.reduce(lifted, control),
            None => bail!("`{f}` does not come from {target}"),
        }
    })
}
