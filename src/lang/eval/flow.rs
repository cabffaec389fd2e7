//! Loops, jumps, `try` and `time`.

use std::rc::Rc;
use std::time::Instant;

use num_rational::BigRational;

use super::code::{Code, Header, Loop, Slot, Try};
use super::frame::Frame;
use super::{Interpreter, Walk};
use crate::arith::Rational;
use crate::lang::limits::check_length;
use crate::lang::unwind::{Cause, Jump, Result, Unwind};
use crate::lang::value::Value;

const LOOP_VARIABLE: Slot = Slot { depth: 0, index: 0 };

impl Interpreter {
    #[inline(never)]
    pub(super) fn repeat(&mut self, repetition: &Loop, outer: &Rc<Frame>) -> Result {
        let walk = match &repetition.header {
            Header::While => return self.run_loop(repetition, outer, None),
            Header::Over(list) => {
                self.evaluate(list, outer).and_then(|value| self.walk(&value).map_err(|e| e.at(list.span)))?
            }
            Header::Count { from, to } => {
                let first = from.as_ref().map_or(Ok(0), |code| self.evaluate_as::<i64>(code, outer))?;
                let last = to.as_ref().map_or(Ok(i64::MAX), |code| self.evaluate_as::<i64>(code, outer))?;
                Walk::Count(first..=last)
            }
        };
        self.run_loop(repetition, &Frame::new(repetition.frame_size, &[], Some(outer)), Some(walk))
    }

    /// Runs the clauses for as long as the walk, if there is one, finds the loop variable a value.
    fn run_loop(&mut self, repetition: &Loop, frame: &Rc<Frame>, mut walk: Option<Walk>) -> Result {
        let mut listed = Vec::new();
        loop {
            if let Some(walk) = &mut walk {
                let Some(item) = walk.next(self)? else { break };
                frame.set(LOOP_VARIABLE, item);
            }
            self.poll()?;
            match self.run_clauses(repetition, frame, &mut listed) {
                Ok(true) => {}
                Ok(false) => break,
                Err(unwind) if matches!(unwind.cause(), Cause::Jump(Jump::Continue, _)) => {
                    listed.extend(unwind.land(Jump::Continue)?.filter(|_| repetition.list.is_some()));
                }
                Err(unwind) => match unwind.land(Jump::Break)? {
                    Some(value) => return Ok(value),
                    None => break,
                },
            }
            check_length(listed.len() as u128)?;
        }
        Ok(if repetition.list.is_some() { Value::List(listed.into()) } else { Value::Null })
    }

    /// One round of a loop. It tells whether the condition held.
    #[inline]
    fn run_clauses(&mut self, repetition: &Loop, frame: &Rc<Frame>, listed: &mut Vec<Value>) -> Result<bool> {
        if let Some(condition) = &repetition.when
            && !self.evaluate_as::<bool>(condition, frame)?
        {
            return Ok(false);
        }
        if let Some(item) = &repetition.list {
            listed.push(self.evaluate(item, frame)?);
        }
        self.evaluate_or_null(&repetition.body, frame).map(|_| true)
    }

    #[inline(never)]
    pub(super) fn jump(&mut self, jump: Jump, value: Option<&Code>, frame: &Rc<Frame>) -> Result {
        let value = value.map(|value| self.evaluate(value, frame)).transpose()?;
        Err(Unwind::new(Cause::Jump(jump, value)))
    }

    #[inline(never)]
    pub(super) fn catch(&mut self, body: &Code, frame: &Rc<Frame>) -> Result {
        self.evaluate(body, frame).or_else(|unwind| unwind.land(Jump::Throw).map(Option::unwrap_or_default))
    }

    #[inline(never)]
    pub(super) fn attempt(&mut self, code: &Try, frame: &Rc<Frame>) -> Result {
        let unwind = match self.metered(|this| this.evaluate(&code.attempt, frame)) {
            Ok(value) => return code.then.as_ref().map_or(Ok(value), |then| self.evaluate(then, frame)),
            Err(unwind) => unwind,
        };
        let Cause::Error(message) = unwind.cause() else { return Err(unwind) };
        if let Some(target) = &code.error {
            self.store(target, message.as_str().into(), frame)?;
        }
        self.evaluate_or_null(&code.otherwise, frame)
    }

    /// Both `time` and `elapsedTime` report the time on the clock: a sum over threads would hide what they gain.
    #[inline(never)]
    pub(super) fn timed(&mut self, body: &Code, frame: &Rc<Frame>) -> Result {
        let start = Instant::now();
        let value = self.evaluate(body, frame)?;
        self.note(&format!(" -- {:.6}s elapsed", start.elapsed().as_secs_f64()));
        Ok(value)
    }

    /// The list of the seconds on the clock, as a rational number, and the value.
    #[inline(never)]
    pub(super) fn timing(&mut self, body: &Code, frame: &Rc<Frame>) -> Result {
        let start = Instant::now();
        let value = self.evaluate(body, frame)?;
        let seconds = BigRational::new(start.elapsed().as_micros().into(), 1_000_000.into());
        Ok(Value::list([Rational::from(seconds).into(), value]))
    }
}
