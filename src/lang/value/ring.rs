//! Rings as the language sees them: ZZ, QQ, ZZ/p, polynomial rings over these, and quotients of those.
//!
//! Each is a polynomial ring, perhaps in no variables and perhaps with relations, so one code serves all. Unlike the
//! rings of `poly`, these have an identity: evaluating `QQ[x]` twice makes two rings whose elements do not mix.

use std::any::Any;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::class::{QQ, RING, ZZ};
use super::{Binding, Class, Element, Kind, RING_ELEMENT, Symbol, Text, Type, Value};
use crate::arith::{Ground, Rational};
use crate::control::Control;
use crate::ideal::QuotientRing;
use crate::lang::builtin::Parameter;
use crate::lang::eval::Interpreter;
use crate::lang::unwind::{Result, Unwind, bail};
use crate::poly::{self, Polynomial};
use crate::{error, ideal};

pub static POLYNOMIAL_RING: Class = Class::new("PolynomialRing", &RING, "A ring such as `QQ[x, y]`.");
pub static QUOTIENT_RING: Class = Class::new("QuotientRing", &RING, "A ring such as `ZZ/7` or `ZZ[h]/(h^4)`.");

/// The relations of a quotient ring.
pub trait Relations: Any {
    fn generators(&self) -> &[Polynomial];
    /// The normal form: two polynomials get the same one exactly if they are equal in the quotient.
    fn reduce(&self, polynomial: &Polynomial, control: &mut Control) -> error::Result<Polynomial>;

    /// The normal form of a product, for relations that can tell beforehand that most of its terms vanish.
    fn product(&self, a: &Polynomial, b: &Polynomial, control: &mut Control) -> error::Result<Polynomial> {
        self.reduce(&a.times_with(b, control)?, control)
    }
}

impl Relations for QuotientRing {
    fn generators(&self) -> &[Polynomial] {
        self.relations().generators()
    }

    fn reduce(&self, polynomial: &Polynomial, control: &mut Control) -> error::Result<Polynomial> {
        self.normal_form(polynomial, control)
    }
}

#[derive(Clone)]
pub struct Ring(Rc<Description>);

struct Description {
    polynomials: Arc<poly::Ring>,
    symbols: Vec<Symbol>,
    quotient: Option<(Ring, Box<dyn Relations>)>,
    /// For `A[x]`, where A has variables itself: they follow those of this ring, and its relations hold here.
    coefficients: Option<Ring>,
    name: OnceCell<String>,
    /// It was made by a built-in, so its generators must not displace the user's variables unasked.
    deferential: Cell<bool>,
}

impl Ring {
    /// A new polynomial ring, whose variables are named by `symbols`.
    pub fn new(polynomials: Arc<poly::Ring>, symbols: Vec<Symbol>) -> Ring {
        Ring(Rc::new(Description::new(polynomials, symbols)))
    }

    /// The polynomial ring over this one in the variables of `own`, which has no relations.
    pub fn adjoin(&self, own: &Ring, control: &mut Control) -> Result<Ring> {
        if self.is_ground() {
            return Ok(Ring::new(own.polynomials().over(self.ground()), own.symbols().to_vec()));
        }
        if let Some(shared) = own.symbols().iter().find(|symbol| self.symbols().contains(symbol)) {
            bail!("`{}` is a variable of the coefficients already", shared.name());
        }
        let names = [own.polynomials().names(), self.polynomials().names()].concat();
        let polynomials = own.polynomials().tensor(self.polynomials(), names)?.with_parameters(self.symbols().len());
        let mut tower = Description::new(polynomials, [own.symbols(), self.symbols()].concat());
        if let (Some(ambient), Some(relations)) = (self.ambient(), self.relations()) {
            let free = ambient.adjoin(own, control)?;
            let relations = relations.generators().iter().map(|relation| free.widened(relation)).collect();
            let relations = QuotientRing::new(ideal::Ideal::new(free.polynomials(), relations), control)?;
            tower.quotient = Some((free, Box::new(relations)));
        }
        Ok(Description { coefficients: Some(self.clone()), ..tower }.into())
    }

    /// ZZ, QQ or ZZ/p.
    pub fn of_ground(ground: Ground) -> Ring {
        Ring::new(poly::Ring::standard(ground, Vec::new()), Vec::new())
    }

    /// A new quotient of this ring. If this is a quotient itself, `relations` must include its own.
    pub fn quotient(&self, relations: impl Relations) -> Ring {
        let free = Description::new(self.polynomials().clone(), self.symbols().to_vec());
        Description {
            quotient: Some((self.clone(), Box::new(relations))),
            coefficients: self.0.coefficients.clone(),
            ..free
        }
        .into()
    }

    /// The polynomials that represent the elements.
    pub fn polynomials(&self) -> &Arc<poly::Ring> {
        &self.0.polynomials
    }

    pub fn ground(&self) -> Ground {
        *self.polynomials().domain()
    }

    /// The names of all the variables, those of the coefficients last.
    pub fn symbols(&self) -> &[Symbol] {
        &self.0.symbols
    }

    /// The number of variables that do not belong to the coefficients.
    pub fn own_count(&self) -> usize {
        self.polynomials().own_count()
    }

    pub fn coefficient_ring(&self) -> Ring {
        self.0.coefficients.clone().unwrap_or_else(|| Ring::of_ground(self.ground()))
    }

    /// The polynomial of this ring that one of a smaller ring with variables is.
    pub fn widened(&self, polynomial: &Polynomial) -> Polynomial {
        match self.symbols().len() - polynomial.ring().variable_count() {
            0 => polynomial.clone(),
            offset => polynomial.rename(self.polynomials(), |index| Some(index + offset)),
        }
    }

    /// The ring that this is a quotient of.
    pub fn ambient(&self) -> Option<&Ring> {
        self.0.quotient.as_ref().map(|(ambient, _)| ambient)
    }

    pub fn relations(&self) -> Option<&dyn Relations> {
        self.0.quotient.as_ref().map(|(_, relations)| &**relations)
    }

    /// The ideal of the relations, in the polynomial ring.
    pub fn defining_ideal(&self) -> ideal::Ideal {
        match self.relations().and_then(|relations| (relations as &dyn Any).downcast_ref::<QuotientRing>()) {
            Some(quotient) => quotient.relations().clone(),
            None => {
                ideal::Ideal::new(self.polynomials(), self.relations().map_or(&[][..], Relations::generators).to_vec())
            }
        }
    }

    /// Fails if the coefficients are a field such as `QQ[i]/(i^2 + 1)`. Its variables are kept like any others, so a
    /// count would take in all the conjugates of a set.
    pub fn refuse_extension_field(&self, control: &mut Control) -> Result<()> {
        let Some(coefficients) = &self.0.coefficients else { return Ok(()) };
        let relations = coefficients.defining_ideal();
        if self.ground() != Ground::Integers
            && relations.size(control)?.is_some_and(|size| size.dimension == 0 && size.degree > Rational::ONE)
            && relations.is_prime(control)?
        {
            return Err(error::Error::limit(
                "coefficients are limited to QQ and ZZ/p: this ring is over an extension field",
            )
            .into());
        }
        coefficients.refuse_extension_field(control)
    }

    /// Whether this was made by `/`. A polynomial ring over a quotient has relations, but is none itself.
    pub fn is_quotient(&self) -> bool {
        self.0.is_quotient()
    }

    /// Whether this is ZZ, QQ or ZZ/p.
    pub fn is_ground(&self) -> bool {
        self.0.is_ground()
    }

    pub fn reduce(&self, polynomial: Polynomial, control: &mut Control) -> Result<Polynomial> {
        match self.relations() {
            Some(relations) => Ok(relations.reduce(&polynomial, control)?),
            None => Ok(polynomial),
        }
    }

    /// The normal form of a product.
    pub fn product(&self, a: &Polynomial, b: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        Ok(match self.relations() {
            Some(relations) => relations.product(a, b, control)?,
            None => a.times_with(b, control)?,
        })
    }

    /// The element that a polynomial represents.
    pub fn element(&self, polynomial: Polynomial, control: &mut Control) -> Result {
        Ok(self.reduced_element(self.reduce(polynomial, control)?))
    }

    /// The element that a polynomial in normal form represents. In ZZ and QQ that is a number.
    pub fn reduced_element(&self, polynomial: Polynomial) -> Value {
        match (self.ground(), self.is_ground().then(|| polynomial.as_constant()).flatten()) {
            (Ground::Integers, Some(integer)) => integer.numerator().into(),
            (Ground::Rationals, Some(rational)) => rational.into(),
            _ => Element::new(self.clone(), polynomial).into(),
        }
    }

    pub fn generator(&self, index: usize, control: &mut Control) -> Result {
        self.element(self.polynomials().variable(index), control)
    }

    pub fn generators(&self, control: &mut Control) -> Result<Vec<Value>> {
        (0..self.symbols().len()).map(|index| self.generator(index, control)).collect()
    }

    /// The generator with this name, if there is one.
    pub fn generator_named(&self, name: &str, control: &mut Control) -> Result<Option<Value>> {
        let index = self.symbols().iter().position(|symbol| symbol.name() == name);
        index.map(|index| self.generator(index, control)).transpose()
    }

    /// The place among the variables of a generator of this ring or of a smaller one.
    pub fn variable_index(&self, element: &Element) -> Option<usize> {
        let index = element.polynomial().as_variable().filter(|_| self.extends(element.ring()))?;
        Some(index + self.symbols().len() - element.ring().symbols().len())
    }

    /// `use R`: assigns each generator to its name.
    pub fn bind_generators(&self, interpreter: &mut Interpreter) -> Result<()> {
        for (index, symbol) in self.symbols()[..self.own_count()].iter().enumerate() {
            let generator = self.generator(index, &mut interpreter.control)?;
            if let Some((base, _)) = symbol.subscripted() {
                interpreter.rebind(base, Binding::Unbound);
            }
            interpreter.assign(symbol, generator);
        }
        Ok(())
    }

    /// Makes each generator visible by its name, where the user has not bound that name.
    pub fn offer_generators(&self, interpreter: &mut Interpreter) -> Result<()> {
        self.0.deferential.set(true);
        for (symbol, generator) in self.symbols().iter().zip(self.generators(&mut interpreter.control)?) {
            interpreter.offer(symbol, generator);
        }
        Ok(())
    }

    /// Whether the elements of `other` have a natural image here.
    pub fn extends(&self, other: &Ring) -> bool {
        let by_coefficients = || match other.ground() {
            Ground::Integers => true,
            Ground::Rationals => self.ground() == Ground::Rationals,
            modular => modular == self.ground(),
        };
        self == other
            || other.is_ground() && by_coefficients()
            || self.ambient().is_some_and(|up| up.extends(other))
            || self.0.coefficients.as_ref().is_some_and(|below| below.extends(other))
    }

    /// The one of two rings that holds the elements of both. Fractions go to any ring that can invert them.
    pub fn join(&self, other: &Ring) -> Result<Ring> {
        let is_rationals = |ring: &Ring| ring.is_ground() && ring.ground() == Ground::Rationals;
        if self.extends(other) || is_rationals(other) && !other.extends(self) {
            Ok(self.clone())
        } else if other.extends(self) || is_rationals(self) {
            Ok(other.clone())
        } else {
            Err(self.mismatch(other))
        }
    }

    /// The ring in which all these numbers and ring elements can meet.
    pub fn common<'a>(scalars: impl IntoIterator<Item = &'a Value>) -> Result<Ring> {
        let (mut ring, mut ground): (Option<Ring>, Ground) = (None, Ground::Integers);
        for scalar in scalars {
            match (scalar.downcast::<Element>(), scalar) {
                (Some(element), _) => ring = Some(ring.as_ref().unwrap_or(element.ring()).join(element.ring())?),
                (_, Value::Rational(_)) => ground = Ground::Rationals,
                (_, Value::Small(_) | Value::Big(_)) => {}
                _ => return Err(scalar.unwanted("a number or a ring element")),
            }
        }
        Ok(ring.unwrap_or_else(|| Ring::of_ground(ground)))
    }

    /// The natural image here of a number or a ring element, in normal form.
    pub fn promote<'a>(&self, scalar: &'a Value, control: &mut Control) -> Result<Cow<'a, Polynomial>> {
        let polynomial = match (scalar.downcast::<Element>(), scalar.number()) {
            (Some(element), _) if element.ring() == self => return Ok(Cow::Borrowed(element.polynomial())),
            (Some(element), _) if !self.extends(element.ring()) => return Err(self.mismatch(element.ring())),
            (Some(element), _) => match element.polynomial().as_constant() {
                Some(constant) => self.constant(&constant)?,
                None => self.widened(element.polynomial()),
            },
            (_, Some(number)) => self.constant(&number)?,
            _ => return Err(scalar.unwanted("a number or a ring element")),
        };
        self.reduce(polynomial, control).map(Cow::Owned)
    }

    /// The natural image here of a polynomial of the ring `source`, in normal form.
    pub fn embed(&self, source: &Ring, polynomial: &Polynomial, control: &mut Control) -> Result<Polynomial> {
        Ok(self.promote(&source.reduced_element(polynomial.clone()), control)?.into_owned())
    }

    /// The natural images of several scalars.
    pub fn promote_all<'a>(
        &self,
        scalars: impl IntoIterator<Item = &'a Value>,
        control: &mut Control,
    ) -> Result<Vec<Polynomial>> {
        let promote = |scalar: &Value| {
            control.check()?;
            self.promote(scalar, control).map(Cow::into_owned)
        };
        scalars.into_iter().map(promote).collect()
    }

    fn constant(&self, number: &Rational) -> Result<Polynomial> {
        let coefficient = self.ground().element(number);
        let missing = || Unwind::error(format!("{number} has no value in {}", self.ground()));
        Ok(self.polynomials().constant(coefficient.ok_or_else(missing)?))
    }

    fn mismatch(&self, other: &Ring) -> Unwind {
        Unwind::error(format!("these belong to different rings, {self} and {other}"))
            .hint("`sub(f, R)` carries f to the ring R, and `use R` makes the variables' names refer to R")
    }
}

impl From<Description> for Ring {
    fn from(description: Description) -> Ring {
        Ring(Rc::new(description))
    }
}

impl Description {
    fn new(polynomials: Arc<poly::Ring>, symbols: Vec<Symbol>) -> Description {
        Description {
            polynomials,
            symbols,
            quotient: None,
            coefficients: None,
            name: OnceCell::new(),
            deferential: false.into(),
        }
    }

    fn is_quotient(&self) -> bool {
        match &self.quotient {
            Some((ambient, _)) => ambient.0.coefficients == self.coefficients,
            None => self.is_ground() && matches!(self.polynomials.domain(), Ground::Modular(_)),
        }
    }

    fn is_ground(&self) -> bool {
        self.symbols.is_empty() && self.quotient.is_none()
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0.same(&other.0)
    }
}

impl Kind for Description {
    const CLASS: &'static Class = &RING;

    fn write(&self, text: &mut Text) {
        if let Some(name) = self.name.get() {
            text.push(name);
        } else if let Some((ambient, relations)) = &self.quotient
            && self.is_quotient()
        {
            let base = std::iter::successors(Some(ambient), |ring| ring.ambient()).last().unwrap_or(ambient);
            text.display(base).push("/").polynomials("(", relations.generators(), ")");
        } else {
            match &self.coefficients {
                Some(ring) if ring.0.name.get().is_none() && ring.relations().is_some() => {
                    text.push("(").display(ring).push(")")
                }
                Some(ring) => text.display(ring),
                None => text.display(self.polynomials.domain()),
            };
            if !self.is_ground() {
                let own: Vec<Value> =
                    self.symbols[..self.polynomials.own_count()].iter().cloned().map(Value::from).collect();
                text.items("[", &own, text.comma(), "]");
            }
        }
    }

    fn class(&self) -> Type {
        Type::from(if self.is_quotient() { &QUOTIENT_RING } else { &POLYNOMIAL_RING })
    }

    fn same(&self, other: &Self) -> bool {
        self.is_ground() && other.is_ground() && self.polynomials.domain() == other.polynomials.domain()
    }

    fn parent(&self) -> Option<Type> {
        Some((&RING_ELEMENT).into())
    }

    /// A ring takes the first name that it is given, and its generators come into use: that is how `h` comes to be in
    /// `A` after `A = ZZ[h]/(h^4)`.
    fn assigned(&self, value: &Value, name: &str, interpreter: &mut Interpreter) -> Result<()> {
        if !self.is_ground() && self.name.set(name.to_owned()).is_ok() && !self.deferential.get() {
            value.get::<Ring>()?.bind_generators(interpreter)?;
        }
        Ok(())
    }
}

impl From<Ring> for Value {
    fn from(ring: Ring) -> Value {
        match ring.ground() {
            Ground::Integers if ring.is_ground() => Value::Class(&ZZ),
            Ground::Rationals if ring.is_ground() => Value::Class(&QQ),
            _ => Value::Object(ring.0),
        }
    }
}

impl Parameter for Ring {
    type Item<'a> = Ring;
    const NAME: &'static str = "Ring";

    fn extract(value: &Value) -> Option<Ring> {
        match value {
            Value::Class(class) if std::ptr::eq(*class, &ZZ) => Some(Ring::of_ground(Ground::Integers)),
            Value::Class(class) if std::ptr::eq(*class, &QQ) => Some(Ring::of_ground(Ground::Rationals)),
            Value::Object(object) => (object.clone() as Rc<dyn Any>).downcast().ok().map(Ring),
            _ => None,
        }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        Value::from(self.clone()).fmt(formatter)
    }
}
