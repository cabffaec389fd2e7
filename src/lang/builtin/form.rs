//! A form is a Rust function seen through the types of its parameters.

use std::marker::PhantomData;

use super::{Context, Parameter};
use crate::lang::unwind::{Result, bail};
use crate::lang::value::Value;

/// One way to call a built-in.
pub trait Form: Sync {
    fn shapes(&self) -> &'static [Shape];
    fn call(&self, context: &mut Context, arguments: &[Value]) -> Result;
}

/// What dispatch and help know of a [`Parameter`].
pub struct Shape {
    pub name: &'static str,
    pub breadth: u8,
    pub accepts: fn(&Value) -> bool,
}

/// Makes a form of a function or closure. It takes up to five [`Parameter`]s, after a `&mut Context` if it needs one,
/// and returns anything that converts into a `Value`, or a `Result` of that.
pub const fn form<F: Body<Signature>, Signature>(body: F) -> Typed<F, Signature> {
    Typed(body, PhantomData)
}

pub struct Typed<F, Signature>(F, PhantomData<fn(Signature)>);

impl<F: Body<Signature>, Signature> Form for Typed<F, Signature> {
    fn shapes(&self) -> &'static [Shape] {
        F::SHAPES
    }

    fn call(&self, context: &mut Context, arguments: &[Value]) -> Result {
        self.0.run(context, arguments)
    }
}

/// What a form may return.
pub trait Outcome {
    fn into_result(self) -> Result;
}

impl<T: Into<Value>> Outcome for T {
    fn into_result(self) -> Result {
        Ok(self.into())
    }
}

impl<T: Into<Value>> Outcome for Result<T> {
    fn into_result(self) -> Result {
        self.map(Into::into)
    }
}

/// A function that can be a form. `Signature` only keeps the implementations apart.
pub trait Body<Signature>: Sync {
    const SHAPES: &'static [Shape];
    fn run(&self, context: &mut Context, arguments: &[Value]) -> Result;
}

pub struct WithContext;

fn miscounted() -> Result {
    bail!("wrong number of arguments")
}

// Each function is bounded twice. The first bound lets the compiler infer the parameter types; the second lets the
// function borrow from arguments of any lifetime.
macro_rules! bodies {
    ($(($($P:ident $argument:ident),*))*) => {$(
        impl<F, R: Outcome, $($P: Parameter),*> Body<fn($($P),*) -> R> for F
        where
            F: Sync + Fn($($P),*) -> R + for<'a> Fn($($P::Item<'a>),*) -> R,
        {
            const SHAPES: &'static [Shape] = &[$(Shape { name: $P::NAME, breadth: $P::BREADTH, accepts: $P::accepts }),*];

            fn run(&self, _: &mut Context, arguments: &[Value]) -> Result {
                fn call<R, $($P),*>(body: impl Fn($($P),*) -> R, $($argument: $P),*) -> R {
                    body($($argument),*)
                }
                let [$($argument),*] = arguments else { return miscounted() };
                call::<R, $($P::Item<'_>),*>(self, $($argument.get::<$P>()?),*).into_result()
            }
        }

        impl<F, R: Outcome, $($P: Parameter),*> Body<(WithContext, fn($($P),*) -> R)> for F
        where
            F: Sync + Fn(&mut Context, $($P),*) -> R + for<'a> Fn(&mut Context, $($P::Item<'a>),*) -> R,
        {
            const SHAPES: &'static [Shape] = &[$(Shape { name: $P::NAME, breadth: $P::BREADTH, accepts: $P::accepts }),*];

            fn run(&self, context: &mut Context, arguments: &[Value]) -> Result {
                fn call<R, $($P),*>(body: impl Fn(&mut Context, $($P),*) -> R, context: &mut Context, $($argument: $P),*) -> R {
                    body(context, $($argument),*)
                }
                let [$($argument),*] = arguments else { return miscounted() };
                call::<R, $($P::Item<'_>),*>(self, context, $($argument.get::<$P>()?),*).into_result()
            }
        }
    )*};
}

bodies! { () (A a) (A a, B b) (A a, B b, C c) (A a, B b, C c, D d) (A a, B b, C c, D d, E e) }
