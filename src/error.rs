//! What can stop a mathematical computation. The interpreter adds the place in the source.

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("interrupted")]
    Cancelled,
    /// The time or memory that the user allowed has run out. Unlike [`Error::Limit`], no other method is worth trying.
    #[error("{0}")]
    Exhausted(String),
    #[error("division by zero")]
    DivisionByZero,
    #[error("exponent too large: the degree of a monomial is limited to 2^31 - 1")]
    ExponentOverflow,
    #[error("the generator {generator} is not homogeneous")]
    NotHomogeneous { generator: String },
    #[error(
        "characteristic {characteristic} is too small for singular equations of degree {degree}: the method needs \
         p > d(d - 1), or a variety that is proved smooth; work over QQ or a larger prime"
    )]
    SmallCharacteristic { characteristic: u32, degree: u32 },
    /// The input does not meet a hypothesis, which the message names.
    #[error("{0}")]
    Invalid(String),
    /// The request makes sense but lies past one of our limits, which the message names.
    #[error("{0}")]
    Limit(String),
    /// A randomised computation did not settle on an answer.
    #[error("the result is in doubt: {0}")]
    Doubt(String),
}

impl Error {
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::Limit(message.into())
    }
}
