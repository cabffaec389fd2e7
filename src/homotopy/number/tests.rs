use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rand::Rng;

use super::*;
use crate::control::{Control, Random};

type Exact = Complex<BigRational>;

fn exact(value: Precise) -> Exact {
    let part =
        |z: Complex64| Complex::new(BigRational::from_float(z.re).unwrap(), BigRational::from_float(z.im).unwrap());
    part(value.high) + part(value.low)
}

/// Its lanes differ in size, and its low parts are in use.
fn draw(random: &mut Random) -> Twofold {
    let mut reals =
        || Reals(std::array::from_fn(|_| random.random_range(-1.0..1.0) * 2f64.powi(random.random_range(-9..9))));
    let [a, b] = [(); 2].map(|()| Twofold::from(Doubles { re: reals(), im: reals() }));
    a.times(b)
}

#[test]
fn a_ball_holds_the_exact_result_and_little_more() {
    let mut control = Control::seeded(1);
    for trial in 0..6 {
        let [a, b, c] = [(); 3].map(|()| draw(control.random()));
        // Every other sum cancels almost entirely.
        let c = if trial % 2 == 0 { c } else { a.high.times(b.high).negated().into() };
        let ball = Ball::from(c).plus_product(a.into(), b.into());
        for lane in 0..LANES {
            let error = exact(c.lane(lane)) + exact(a.lane(lane)) * exact(b.lane(lane)) - exact(ball.centre.lane(lane));
            assert!(error.re.abs() + error.im.abs() < BigRational::from_float(ball.radius.0[lane] / 16.0).unwrap());
            assert!(ball.radius.0[lane] < 1e-28 * (c.high.size() + a.high.size() * b.high.size()).0[lane]);
        }
    }
}

#[test]
fn a_ball_holds_the_products_of_its_edges() {
    let ball = |centre: f64, radius| Ball {
        centre: Twofold::splat(Complex64::from(centre).into()),
        radius: Reals::splat(radius),
    };
    let result = ball(1.0, 0.5).plus_product(ball(2.0, 1.0), ball(3.0, 0.25));
    assert!(result.bound().0[0] >= 1.5 + 3.0 * 3.25);
}

#[test]
fn a_reciprocal_has_thirty_digits() {
    let a = draw(Control::seeded(2).random());
    let defect = a.times(a.reciprocal()).minus(Doubles::ONE.into());
    assert!(defect.high.size().0.iter().all(|&size| size < 1e-30));
}

#[test]
fn every_instruction_set_rounds_alike() {
    let mut control = Control::seeded(3);
    let [a, b, c] = [(); 3].map(|()| draw(control.random()));
    let vector = vectorised(
        #[inline(always)]
        || c.plus_product(a, b).reciprocal(),
    );
    assert_eq!(vector, c.plus_product(a, b).reciprocal());
}

#[test]
fn long_sums_of_products_match_exact_ones() {
    const BITS: usize = 700;
    let mut control = Control::seeded(4);
    let mut accumulator = Accumulator::new(BITS);
    let q = BigRational::new(BigInt::from(-10).pow(45) + 1, BigInt::from(7).pow(30));
    let (x, factor) = (draw(control.random()), Long::from_rational(&q.clone().into(), BITS));
    let long = accumulator.sum(&Long::default(), x, 0);
    assert_eq!(long.leading(0), x);
    // Enough terms to need carries on the way.
    let (mut square, mut sum) = (Long::default(), Long::default());
    accumulator.form([[&factor, &long]].into_iter());
    accumulator.store(&mut square);
    accumulator.form(std::iter::repeat_n([&square, &factor], 100));
    accumulator.store(&mut sum);
    for lane in 0..LANES {
        let expected = exact(x.lane(lane)).scale(&q * &q * BigInt::from(100) * (BigInt::from(1) << 1000));
        let expected = Wide::new(Complex::new(expected.re.to_integer(), expected.im.to_integer()), -1000);
        assert!((BITS as i64 - 60..BITS as i64 + 80).contains(&sum.lane(lane).agreement(&expected)));
    }
}

#[test]
fn zero_agrees_with_nothing() {
    let zero = Wide::new(Complex::zero(), 0);
    assert_eq!(zero.agreement(&zero), 0);
}
