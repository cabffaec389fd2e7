//! The prompt, through a pseudo-terminal. Each step waits for what it expects to see, never for a length of time.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};
use tempfile::{TempDir, tempdir};

const PATIENCE_MS: u64 = 120_000;
/// Its basis would take days.
const HARD_IDEAL: &str = "S = ZZ/32749[v_0..v_17]; J = ideal apply(17, i -> random(3, S));";

struct Prompt {
    terminal: PtySession,
    _home: Option<TempDir>,
}

fn command(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_chq"));
    command.env("HOME", home).env_remove("XDG_DATA_HOME").env("TERM", "xterm").env("NO_COLOR", "1");
    command
}

impl Prompt {
    fn spawn(command: Command) -> Prompt {
        let mut terminal = spawn_command(command, Some(PATIENCE_MS)).unwrap();
        terminal.exp_string("i1 : ").unwrap();
        Prompt { terminal, _home: None }
    }

    fn new(arguments: &[&str]) -> Prompt {
        let home = tempdir().unwrap();
        let mut command = command(home.path());
        command.args(arguments);
        Prompt { terminal: Prompt::spawn(command).terminal, _home: Some(home) }
    }

    /// Presses keys, and gives all that appears before `awaited`.
    fn press(&mut self, keys: &str, awaited: &str) -> String {
        self.terminal.send(keys).unwrap();
        self.terminal.flush().unwrap();
        self.terminal.exp_string(awaited).unwrap().replace("\r\n", "\n")
    }

    /// Enters a line, and gives all that appears before the prompt with the number `next`.
    fn enter(&mut self, line: &str, next: usize) -> String {
        self.press(&format!("{line}\r"), &format!("i{next} : "))
    }

    #[track_caller]
    fn expect(&mut self, line: &str, next: usize, expected: &str) {
        let shown = self.enter(line, next);
        assert!(shown.contains(expected), "{shown}");
    }

    fn leave(mut self, keys: &str) -> String {
        self.press(keys, "");
        self.terminal.exp_eof().unwrap();
        format!("{:?}", self.terminal.process().wait().unwrap())
    }
}

fn pasted(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

#[test]
fn results_are_numbered_and_have_their_classes() {
    let mut prompt = Prompt::new(&[]);
    assert!(!prompt.enter("R = QQ[x, y];", 2).contains("o1"));
    prompt.expect("(x +\r y)^2", 3, "o2 = x^2 + 2*x*y + y^2\no2 : R\n");
    prompt.expect("oo - x^2", 4, "o3 = 2*x*y + y^2\n");
    prompt.expect("n = 1/0", 5, "error: division by zero");
    prompt.expect("(o2 - oo, n)", 6, "o5 = (x^2, n)\no5 : Sequence\n");
    prompt.expect("matrix {{x, y^2}, {10, 1}}", 7, "o6 = | x   y^2 |\n     | 10  1   |\n");
    prompt.expect("(x + y)^9", 8, " + 126*x^4*y^5 +\n     84*x^3*y^6 + ");
    prompt.expect("help", 9, "\nchq computes");
    prompt.expect("help csm", 10, "\ncsm(");
    prompt.enter("restart", 1);
    prompt.expect("x", 2, "o1 : Symbol");
    assert!(prompt.leave("\x04").ends_with(", 0)"));
}

#[test]
fn exit_and_quit_leave() {
    assert!(Prompt::new(&[]).leave("quit\r").ends_with(", 0)"));
    assert!(Prompt::new(&[]).leave("exit 3\r").ends_with(", 3)"));
}

#[test]
fn pastes_and_transcripts_run_statement_by_statement() {
    let mut prompt = Prompt::new(&[]);
    let shown = prompt.enter(&pasted("a = 2\n1/0; a = 0\nb = (a +\n 1)\n"), 4);
    assert!(["o1 = 2\n", "division by zero", "o3 = 3\n"].iter().all(|part| shown.contains(part)), "{shown}");
    prompt.expect(&pasted("i71 : c = a*b\n\no71 = 0\n\ni72 : c + 1\n\no72 = 0\n"), 6, "o5 = 7\n");
    // Here the terminal does not mark the paste.
    prompt.expect("i81 : d = c\r\ro81 = 0\r\ro81 : ZZ\r\ri82 : d + 2", 8, "o7 = 8\n");
}

#[test]
fn control_c_stops_f4_and_loses_nothing() {
    let mut prompt = Prompt::new(&[]);
    prompt.enter(&format!("n = 7; {HARD_IDEAL}"), 4);
    prompt.press("try gens gb J else n = 0\r", "] F4");
    assert!(prompt.press("\x03", "i5 : ").contains("interrupted"));
    prompt.press("while true do n\r", "] working");
    prompt.press("\x03", "i6 : ");
    prompt.press("n = (0,\r", "\r\n");
    prompt.press("1", "1");
    prompt.press("\x03", "i6 : ");
    prompt.expect("(n, numgens J, degree ideal(v_0^2, v_1^3))", 7, "o6 = (7, 17, 6)");
}

#[test]
fn the_prompt_outlives_both_limits() {
    let mut prompt = Prompt::new(&["--time-limit", "1"]);
    prompt.expect("while true do 1", 2, "the time limit of 1 s");
    prompt.expect("1 + 1", 3, "o2 = 2");
    let mut prompt = Prompt::new(&["--memory-limit", "10"]);
    prompt.expect("T = new MutableHashTable; for i from 0 do T#i = {i}", 3, "the memory limit of 10 MB");
    prompt.expect("T#5", 4, "o3 = {5}");
    prompt.enter("restart", 1);
    prompt.expect("#toList(1..100000)", 2, "o1 = 100000");
}

#[test]
fn tab_completes_the_users_names() {
    let mut prompt = Prompt::new(&[]);
    prompt.enter("twistedCubic = 41;", 2);
    prompt.expect("twistedC\t + 1", 3, "o2 = 42");
}

#[test]
fn there_is_colour_unless_it_is_refused() {
    let home = tempdir().unwrap();
    let mut coloured = command(home.path());
    coloured.env_remove("NO_COLOR");
    let shown = Prompt::spawn(coloured).enter("if true then 1/0", 2);
    assert!(shown.contains("\x1b[35mif\x1b[0m") && shown.contains("\x1b[1;31merror:"), "{shown:?}");
    assert!(!Prompt::new(&[]).enter("if true then 1/0", 2).contains("\x1b[0m"));
}

#[test]
fn two_prompts_keep_each_others_history() {
    let home = tempdir().unwrap();
    let (mut first, mut second) = (Prompt::spawn(command(home.path())), Prompt::spawn(command(home.path())));
    first.enter("100 + 1", 2);
    second.enter("(200 +\r2)", 2);
    first.enter("300 + 3", 3);
    second.leave("\x04");
    first.leave("\x04");
    let mut third = Prompt::spawn(command(home.path()));
    third.expect("\x1b[A", 2, "o1 = 303");
    third.expect("\x12200", 3, "o2 = 202");
    third.expect("\x12100", 4, "o3 = 101");
}

#[test]
fn the_prompt_works_where_no_history_can_be_kept() {
    let folder = tempdir().unwrap();
    let (missing, blocked) = (folder.path().join("missing"), folder.path().join("file"));
    // Unlike a permission, a file in the way stops even root.
    std::fs::write(&blocked, "").unwrap();
    for home in [&missing, &blocked] {
        let mut prompt = Prompt::spawn(command(home));
        prompt.expect("20 + 1", 2, "the history is not being saved");
        let shown = prompt.enter("\x1b[A + 1", 3);
        assert!(shown.contains("o2 = 22") && !shown.contains("history"), "{shown}");
    }
    assert!(!missing.exists());
}
