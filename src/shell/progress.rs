//! One line on the terminal that shows what a slow statement is doing. It is wiped before anything else is written.

use std::fmt;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::terminal;

/// How long a statement works in silence before the line appears.
const PATIENCE: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);
const ECHO: usize = "^C".len();

pub struct Line {
    /// When the statement in progress started.
    started: Option<Instant>,
    last_output: Option<Instant>,
    /// The last output did not end its line, which drawing would overwrite.
    unfinished: bool,
    message: String,
    /// How many columns are drawn.
    drawn: usize,
}

pub fn line() -> MutexGuard<'static, Line> {
    static LINE: Mutex<Line> =
        Mutex::new(Line { started: None, last_output: None, unfinished: false, message: String::new(), drawn: 0 });
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the thread that draws. Where the system refuses one, there is no progress to see.
pub fn show() {
    let _ = thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(FRAME);
            line().draw();
        }
    });
}

impl Line {
    pub fn begin(&mut self) {
        self.started = Some(Instant::now());
        self.message.clear();
    }

    pub fn end(&mut self) {
        self.started = None;
        self.wipe();
    }

    pub fn describe(&mut self, message: fmt::Arguments<'_>) {
        self.message = message.to_string();
    }

    /// Gets out of the way of `text`, which the caller writes before it lets go of the line.
    pub fn make_way_for(&mut self, text: &str) {
        self.wipe();
        if !text.is_empty() {
            (self.last_output, self.unfinished) = (Some(Instant::now()), !text.ends_with('\n'));
        }
    }

    pub fn is_unfinished(&self) -> bool {
        self.unfinished
    }

    fn draw(&mut self) {
        let Some(started) = self.started else { return };
        if !self.unfinished && started.max(self.last_output.unwrap_or(started)).elapsed() >= PATIENCE {
            let message = if self.message.is_empty() { "working" } else { &self.message };
            let text = format!("[{:.1} s] {message}", started.elapsed().as_secs_f64());
            // The terminal's echo of Ctrl-C must fit on the line too.
            let room = terminal::width().saturating_sub(ECHO + 1);
            self.drawn = self.drawn.max(text.chars().count()).min(room);
            let _ = io::stderr().write_all(format!("\r{text:0$.0$}", self.drawn).as_bytes());
        }
    }

    fn wipe(&mut self) {
        if self.drawn > 0 {
            let blank = " ".repeat(std::mem::take(&mut self.drawn) + ECHO);
            let _ = io::stderr().write_all(format!("\r{blank}\r").as_bytes());
        }
    }
}
