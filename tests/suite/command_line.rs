use std::io::Read;
use std::process::{Command, Stdio};

use crate::chq;

fn output(arguments: &[&str]) -> String {
    String::from_utf8(chq().args(arguments).assert().success().get_output().stdout.clone()).unwrap()
}

#[test]
fn eval_prints_the_last_value_and_nothing_else() {
    chq().args(["-e", "R = ZZ[h]\n12*h^2 + 5*h^4 + 8*h^3"]).assert().stdout("5*h^4 + 8*h^3 + 12*h^2\n").stderr("");
    assert_eq!(output(&["-e", "-7 // 2"]), "-3\n");
    assert_eq!(output(&["-e", "print 1"]), "1\n");
    assert_eq!(output(&["-e", "1;"]), "");
    assert_eq!(output(&["-e", ""]), "");
}

#[test]
fn a_script_prints_only_what_it_asks_to() {
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, b"#!/usr/bin/env chq\r\n1 + 1 -- caf\xe9\r\nprint 3\r\n4").unwrap();
    assert_eq!(output(&[script.path().to_str().unwrap()]), "3\n");
}

#[test]
fn timings_go_to_standard_error() {
    let run = chq().args(["-e", "time 1 + 1"]).assert().stdout("2\n");
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("s elapsed"));
}

#[test]
fn a_seed_repeats_a_run_and_no_seed_does_not() {
    let draw = "random 10^18";
    let seeded = output(&["--seed", "700", "-e", draw]);
    assert_eq!(seeded, output(&["--seed", "700", "--threads", "2", "-e", draw]));
    assert_eq!(seeded, output(&["-e", &format!("setRandomSeed 700; {draw}")]));
    assert_ne!(seeded, output(&["--seed", "8", "-e", draw]));
    assert_ne!(output(&["-e", draw]), output(&["-e", draw]));
}

#[test]
fn the_status_tells_failure_from_bad_usage() {
    chq().args(["-e", "print 1; 1/0; print 2"]).assert().code(1).stdout("1\n");
    chq().args(["-e", "print 1; )"]).assert().code(1).stdout("");
    chq().args(["--threads", "0", "-e", "1"]).assert().code(2);
    chq().arg("no-such-script.chq").assert().code(2);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_chq"))
        .args(["-e", "while true do try print 1"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
