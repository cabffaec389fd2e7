//! What the long operations on polynomials ask, now and then, whether they should go on.

use crate::control::Control;
use crate::error::Result;

pub trait Poll {
    fn poll(&self) -> Result<()>;
}

impl Poll for Control {
    #[inline]
    fn poll(&self) -> Result<()> {
        self.check()
    }
}

/// For work that is known to be short.
impl Poll for () {
    #[inline]
    fn poll(&self) -> Result<()> {
        Ok(())
    }
}
