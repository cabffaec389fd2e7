//! The zeros of an ideal, and the proof that it is reduced and equidimensional.
//!
//! A count of critical points sees only the reduced components of the largest dimension, and would lose the others
//! in silence. So the ideal must be unmixed and generically reduced, and where it is not, its radical takes over.
//! Everything here is affine: a projective variety is its cone, whose vertex does not matter.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use super::critical::Critical;
use super::{degrees, smoothness};
use crate::arith::{Domain, FiniteField, Rational};
use crate::control::{Control, Random};
use crate::count::{Counter, Solver};
use crate::error::{Error, Result};
use crate::ideal::{Engine, HilbertSeries, Ideal, Reduction, Size};
use crate::poly::{Polynomial, Ring, RingMap, Sum};

pub struct Variety {
    /// Standard graded.
    pub ring: Arc<Ring>,
    /// Not zero, in descending degree, and minimal if they are homogeneous.
    pub generators: Vec<Polynomial>,
    /// As an affine scheme, and zero if that is empty.
    pub dimension: usize,
    pub degree: Rational,
    known: Known,
}

/// What has been found out. It stays with the user's ideal, so that a script pays for each hypothesis once.
#[derive(Default)]
struct Known {
    flaw: OnceLock<Option<Flaw>>,
    radical: OnceLock<Arc<Variety>>,
    singular_dimension: OnceLock<Option<usize>>,
    last_polar_class: OnceLock<usize>,
    polar_degrees: OnceLock<Vec<Rational>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flaw {
    MultipleComponent,
    /// Embedded or not.
    SmallerComponent,
}

/// How often a choice is made before it is taken that the field has no general one.
pub const ATTEMPTS: usize = 24;

impl Variety {
    pub fn of(ideal: &Ideal, control: &mut Control) -> Result<Arc<Self>> {
        ideal.remembered(|| Self::new(ideal, control))
    }

    fn new(ideal: &Ideal, control: &mut Control) -> Result<Self> {
        let ring = Ring::standard(*ideal.ring().domain(), ideal.ring().names().to_vec());
        let ideal = in_ring(ideal, &ring);
        let size = ideal.size(control)?;
        let mut generators = match (&size, ideal.check_homogeneous()) {
            (None, _) => vec![ring.one()],
            (_, Ok(())) => ideal.minimal_generators(control)?,
            (_, Err(_)) => ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect(),
        };
        generators.sort_by_key(|f| Reverse(f.total_degree()));
        let Size { dimension, degree } = size.unwrap_or(Size { dimension: 0, degree: Rational::ZERO });
        Ok(Self { ring, generators, dimension, degree, known: Known::default() })
    }

    pub fn ideal(&self) -> Ideal {
        Ideal::new(&self.ring, self.generators.clone())
    }

    pub fn codimension(&self) -> usize {
        self.ring.variable_count() - self.dimension
    }

    /// The empty projective variety has none.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.dimension.checked_sub(1)
    }

    pub fn is_cone(&self) -> bool {
        self.generators.iter().all(Polynomial::is_homogeneous)
    }

    pub fn is_complete_intersection(&self) -> bool {
        self.generators.len() == self.codimension()
    }

    pub fn characteristic(&self) -> u32 {
        self.ring.domain().characteristic()
    }

    pub fn largest_degree(&self) -> u32 {
        self.generators.first().map_or(0, Polynomial::total_degree)
    }

    /// The tests are small systems with many side conditions, which suit Groebner bases whatever the user's solver.
    pub fn counter_for_tests(&self) -> Result<Counter> {
        Counter::new(*self.ring.domain(), Solver::Symbolic)
    }

    pub fn is_reduced_and_equidimensional(&self, control: &mut Control) -> Result<bool> {
        Ok(self.flaw(control)?.is_none())
    }

    /// The same set with no multiple or embedded component, except perhaps at the vertex of a cone.
    pub fn radical(self: &Arc<Self>, control: &mut Control) -> Result<Arc<Self>> {
        if self.is_reduced_and_equidimensional(control)? {
            return Ok(self.clone());
        }
        let radical = cached(&self.known.radical, || {
            control.explain(|| "the ideal is not unmixed and reduced: passing to its radical".into());
            Self::new(&self.ideal().radical(control)?, control).map(Arc::new)
        });
        radical.cloned()
    }

    /// The radical, which must be equidimensional.
    pub fn reduced(self: &Arc<Self>, control: &mut Control) -> Result<Arc<Self>> {
        let radical = self.radical(control)?;
        match radical.flaw(control)? {
            None => Ok(radical),
            Some(_) => Err(Error::invalid(
                "the variety has components of different dimensions; take them one at a time, from `minimalPrimes`",
            )),
        }
    }

    /// Whether the projective scheme is smooth and equidimensional.
    pub fn is_smooth(&self, control: &mut Control) -> Result<bool> {
        Ok(self.dimension == 0 || self.singular_dimension(control)?.is_none() && self.flaw(control)?.is_none())
    }

    /// Fails unless the projective scheme is smooth and equidimensional.
    pub fn check_smooth(&self, name: &str, control: &mut Control) -> Result<()> {
        if self.dimension == 0 {
            return Ok(());
        }
        let cause = match self.flaw(control)? {
            Some(Flaw::MultipleComponent) => "it has a multiple component, which `radical` would remove".into(),
            Some(Flaw::SmallerComponent) => "it has a component of smaller dimension, or an embedded one".into(),
            None => match self.singular_dimension(control)? {
                None => return Ok(()),
                Some(0) => "it has isolated singular points".into(),
                Some(dimension) => format!("it is singular along a set of dimension {dimension}"),
            },
        };
        Err(Error::invalid(format!("{name} must be smooth and of one dimension, but {cause}")))
    }

    /// The dimension of the singular locus of a reduced, equidimensional projective variety, unless it is smooth.
    pub fn singular_dimension(&self, control: &mut Control) -> Result<Option<usize>> {
        cached(&self.known.singular_dimension, || smoothness::singular_dimension(self, control)).copied()
    }

    /// No polar class after this one is non-zero.
    pub fn last_polar_class(&self, control: &mut Control) -> Result<usize> {
        cached(&self.known.last_polar_class, || degrees::last_polar_class(self, control)).copied()
    }

    pub fn polar_degrees(&self, counter: &Counter, control: &mut Control) -> Result<&Vec<Rational>> {
        if let Some(degrees) = self.known.polar_degrees.get() {
            control.explain(|| format!("the polar degrees {degrees:?} are known from an earlier call"));
        }
        cached(&self.known.polar_degrees, || degrees::polar_degrees(self, counter, control))
    }

    fn flaw(&self, control: &mut Control) -> Result<Option<Flaw>> {
        let flaw = cached(&self.known.flaw, || {
            Ok(if self.degree.is_zero() || self.largest_degree() <= 1 {
                None
            } else if !self.is_generically_reduced(control)? {
                Some(Flaw::MultipleComponent)
            } else {
                (!self.is_unmixed(control)?).then_some(Flaw::SmallerComponent)
            })
        });
        flaw.copied()
    }

    /// On a finite section the gradients span a general covector at the reduced points, and only there.
    fn is_generically_reduced(&self, control: &mut Control) -> Result<bool> {
        let system = Critical::of_polar_class(self, 0);
        Ok(self.degree == (self.counter_for_tests()?.solutions(&[system], control)?[0] as i64).into())
    }

    pub fn is_unmixed(&self, control: &mut Control) -> Result<bool> {
        if self.is_complete_intersection() || self.dimension <= usize::from(self.is_cone()) {
            return Ok(true);
        }
        let image = general_image(&self.ring, &self.generators, control)?;
        Engine::run(image.ring.domain().clone(), control, |engine| {
            let mut cone = if self.is_cone() { image } else { engine.closure(&image)? };
            cone.polynomials.sort_by_key(|f| Reverse(f.total_degree()));
            Ok(self.is_cohen_macaulay(&cone, engine.control)? || self.is_linked(&cone, engine)?)
        })
    }

    /// A linear section that is a fat point is at least as long as the degree, and as long only for a Cohen-Macaulay
    /// ring. Such a ring is unmixed.
    fn is_cohen_macaulay(&self, cone: &Reduction, control: &mut Control) -> Result<bool> {
        let size = general_section(cone, self.codimension(), control)?.size(control)?;
        Ok(size == Some(Size { dimension: 0, degree: self.degree.clone() }))
    }

    /// For a complete intersection G of the same dimension inside I, the unmixed part of I is G : (G : I)
    /// (Peskine and Szpiro, "Liaison des varietes algebriques", 1974).
    fn is_linked(&self, cone: &Reduction, engine: &mut Engine<'_, '_>) -> Result<bool> {
        let dimension = cone.ring.variable_count() - self.codimension();
        for _ in 0..ATTEMPTS {
            let outer = cone.with(general_elements(&cone.polynomials, self.codimension(), engine.control.random())?);
            if outer.size(engine.control)?.is_some_and(|size| size.dimension == dimension) {
                let residual = engine.quotient(&outer, cone)?;
                let unmixed = engine.quotient(&outer, &residual)?;
                return Ok(agree_in_high_degrees(cone.series(engine.control)?, unmixed.series(engine.control)?));
            }
        }
        Err(no_general_choice())
    }
}

fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// The same generators in another grading and order, with variables added or left out at the end. Those must not occur.
pub fn in_ring(ideal: &Ideal, ring: &Arc<Ring>) -> Ideal {
    if ideal.ring() == ring {
        return ideal.clone();
    }
    Ideal::new(ring, ideal.generators().iter().map(|f| f.rename(ring, Some)).collect())
}

/// The polynomials over a finite field that is large enough for random choices.
pub fn general_image(ring: &Ring, polynomials: &[Polynomial], control: &mut Control) -> Result<Reduction> {
    match ring.domain().characteristic() {
        0 => Reduction::new(ring, polynomials, control.random()),
        p => Engine::run(FiniteField::for_random_choices(p), control, |engine| engine.images(ring, polynomials)),
    }
}

/// The restrictions to a general linear subspace with so many coordinates, which are the first of the ring.
pub fn general_section(forms: &Reduction, dimension: usize, control: &mut Control) -> Result<Reduction> {
    let ring = Ring::anonymous(forms.ring.domain().clone(), dimension);
    let others = (dimension..forms.ring.variable_count()).map(|_| ring.random_form(&1.into(), control.random()));
    let section =
        RingMap::new(ring.clone(), ring.variables().into_iter().map(Ok).chain(others).collect::<Result<_>>()?);
    Ok(Reduction { ring, polynomials: forms.polynomials.iter().map(|f| section.apply(f)).collect::<Result<_>>()? })
}

/// So many general forms of the ideal, in the degrees of its first generators, which must descend.
pub fn general_elements<K: Domain>(
    generators: &[Polynomial<K>],
    count: usize,
    random: &mut Random,
) -> Result<Vec<Polynomial<K>>> {
    let element = |f: &Polynomial<K>| {
        let mut sum = Sum::new(f.ring());
        sum.add(f);
        for g in &generators[count..] {
            sum.add_product(&f.ring().random_form(&(f.total_degree() - g.total_degree()).into(), random)?, g)?;
        }
        Ok(sum.finish())
    };
    generators[..count].iter().map(element).collect()
}

/// For one ideal inside another, this says that they define the same projective scheme.
pub fn agree_in_high_degrees(mut difference: HilbertSeries, other: HilbertSeries) -> bool {
    for (exponent, coefficient) in other.numerator {
        let entry = difference.numerator.entry(exponent).or_insert(Rational::ZERO);
        *entry = &*entry - &coefficient;
    }
    difference.size().is_none_or(|size| size.dimension == 0)
}

pub fn no_general_choice() -> Error {
    Error::Doubt(
        "no random choice was general; the field is probably too small, so work over QQ or a larger prime".into(),
    )
}
