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
fn the_number_of_threads_changes_no_result_and_no_later_draw() {
    let on = |threads: &str| output(&["--seed", "3", "--threads", threads, "tests/cases/properties/seeds.chq"]);
    assert_eq!(on("1").lines().count(), 8);
    assert_eq!(on("1"), on("3"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_comes_before_the_memory_is_taken() {
    let brackets = "(".repeat(200_000);
    for code in ["2^(10^12)", "toList(1..10^12)", "subsets 200", "f = n -> f(n + 1); f 0", &brackets] {
        let mut capped = assert_cmd::Command::new("sh");
        capped.args(["-c", "ulimit -v 4000000 && exec \"$0\"", env!("CARGO_BIN_EXE_chq")]);
        capped.write_stdin(code).assert().code(1);
    }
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

fn failure(arguments: &[&str]) -> String {
    String::from_utf8(chq().args(arguments).assert().code(1).stdout("").get_output().stderr.clone()).unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in [&["-e", "print 1"][..], &["--json", "-e", "1"], &["--generate", "man"]] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_chq")).args(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
    }
}

#[test]
fn exit_gives_its_status_and_try_does_not_catch_it() {
    chq().args(["-e", "print 1; try exit 7 else print 2; print 3"]).assert().code(7).stdout("1\n").stderr("");
    chq().args(["-e", "quit; 1/0"]).assert().success();
    chq().args(["-e", "exit 256"]).assert().code(1);
}

#[test]
fn json_is_one_line_with_the_last_value() {
    let code = r#"R = QQ[x]; print "noise"; {2^70, 4/2, -1/2, x^2 - 1, null, true, matrix {{1, 2}}, hashTable {a => (1, 2)}, set {3}};"#;
    let expected = r#"[1180591620717411303424,2,"-1/2","x^2-1",null,true,[[1,2]],{"a":[1,2]},[3]]"#;
    chq().args(["--json", "-e", code]).assert().stdout(format!("{expected}\n")).stderr("noise\n");
    assert!(failure(&["--json", "-e", r#"hashTable {1 => 0, "1" => 0}"#]).contains("two keys"));
    assert!(failure(&["--json", "-e", "T = new MutableHashTable; T#0 = T#1 = T; T"]).contains("nested"));
}

#[test]
fn text_stays_text_in_json() {
    let line = output(&["--json", "-e", r#"s = "\"}, \\ \n\t\x01 χ </b>"; {s, "12", "null", hashTable {s => s}}"#]);
    let text = "\"}, \\ \n\t\x01 χ </b>";
    assert_eq!(line.lines().count(), 1);
    assert_eq!(line.parse::<serde_json::Value>().unwrap(), serde_json::json!([text, "12", "null", {text: text}]));
}

#[test]
fn a_limit_is_an_error_that_try_catches() {
    let hard = "S = ZZ/32749[v_0..v_17]; J = ideal apply(17, i -> random(3, S))";
    for (flag, amount, endless, message) in [
        ("--time-limit", "0.5", "while true do 1", "the time limit of 0.5 s was reached"),
        ("--memory-limit", "20M", "for i from 0 list {i}", "the memory limit of 20 MB was reached"),
        ("--memory-limit", "20M", &format!("({hard}; gens gb J)"), "the memory limit of 20 MB was reached"),
    ] {
        assert!(failure(&[flag, amount, "-e", endless]).contains(message));
        let code = format!("for round to 1 list try {endless} except why do why");
        assert_eq!(output(&[flag, amount, "-e", &code]), format!("{{{message}, {message}}}\n"));
    }
    assert_eq!(output(&["--memory-limit", "20M", "-e", "sum(100, i -> #toList(1..100000))"]), "10000000\n");
    for bad in ["--time-limit=0", "--time-limit=-1", "--time-limit=1e99", "--time-limit=soon", "--memory-limit=4X"] {
        chq().args([bad, "-e", "1"]).assert().code(2);
    }
}

#[test]
fn an_unknown_name_gets_advice() {
    for (code, advice) in [
        ("minor(2, matrix {{x}})", "did you mean `minors`?"),
        ("Ideal(x)", "did you mean `ideal`?"),
        ("cubic = ideal x^3; csm cubci", "did you mean `cubic`?"),
        ("ideal(x, xy)", "`xy` is not a variable: write `x*y`"),
        ("matrix {{1, x2y}}", "write `x^2*y`"),
        ("t10 + 1", "write `t_10`"),
        ("regularity ideal x", "`regularity` is not in chq"),
        ("HH^1 x", "`HH` is not in chq"),
        ("needsPackage \"Schubert2\"", "the package Schubert2 is not in chq"),
        ("help segree", "did you mean `degree` or `segre`?"),
    ] {
        let report = failure(&["-e", &format!("R = QQ[x, y, t_0..t_10]; {code}")]);
        assert!(report.contains(advice), "{report}");
    }
    assert!(!failure(&["-e", "minors = symbol minors; minors 2"]).contains("not in chq"));
}
