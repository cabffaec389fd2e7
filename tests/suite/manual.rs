//! The manual is true: its examples run, and its generated parts are current.

use std::fs;
use std::path::PathBuf;

use rayon::prelude::*;

use crate::chq;

fn generated(what: &str) -> String {
    String::from_utf8(chq().args(["--generate", what]).assert().success().get_output().stdout.clone()).unwrap()
}

/// The `chq` blocks of a page as one script, with every line at its number in the page.
fn script(page: &str) -> String {
    let mut inside = false;
    let code = |line: &str| {
        let is_fence = line.trim_start().starts_with("```");
        inside = if is_fence { line.trim() == "```chq" } else { inside };
        format!("{}\n", if inside && !is_fence { line } else { "" })
    };
    page.lines().map(code).collect()
}

#[test]
fn the_examples_of_each_page_run_in_order() {
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()).chain(["README.md".into()]);
    let pages = pages.filter(|path| path.exists() && path.extension().is_some_and(|extension| extension == "md"));
    let scripts = pages.map(|path| (script(&fs::read_to_string(&path).unwrap()), path));
    let scripts: Vec<(String, PathBuf)> = scripts.filter(|(script, _)| !script.trim().is_empty()).collect();
    assert!(!scripts.is_empty());
    let failure = |(script, path): &(String, PathBuf)| {
        // The last line shows that no `end` or `exit` cut the page short.
        let output = chq().args(["--seed", "1"]).write_stdin(format!("{script}<< \"finished\"")).output().unwrap();
        let report = String::from_utf8_lossy(&output.stderr).replace("<stdin>", &path.to_string_lossy());
        (!output.stdout.ends_with(b"finished")).then(|| format!("{} did not finish\n{report}", path.display()))
    };
    let failures: Vec<String> = scripts.par_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn the_tour_fits_a_screen_and_runs() {
    let tour = chq::Session::new().evaluate("help").unwrap().to_string();
    assert!(tour.lines().count() < 24 && tour.lines().all(|line| line.len() < 80));
    let code: Vec<&str> = tour.lines().filter(|line| line.starts_with("    ")).collect();
    // A plane, and smooth surfaces of degree d, have d^3 - 4d^2 + 6d.
    chq().args(["-e", &code.join("\n")]).assert().stdout("{3, 4, 9, 24}\n");
}

#[test]
fn completions_and_the_man_page_know_the_options() {
    for what in ["bash", "zsh", "fish", "powershell", "man"] {
        assert!(generated(what).replace("\\-", "-").contains("memory-limit"), "{what}");
    }
}

#[test]
fn the_sweep_gives_one_line_for_a_case() {
    // This cubic is toric, and its polygon is a triangle.
    let run = chq().args(["--json", "examples/sweep/surface.chq", "--", "-w^3 + x*y*z"]).assert().success();
    let answer: serde_json::Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert_eq!((answer["equation"].as_str(), answer["euler"].as_i64()), (Some("-w^3 + x*y*z"), Some(3)));
}

#[test]
fn the_reference_is_current() {
    let stored = fs::read_to_string("docs/reference.md").unwrap().replace("\r\n", "\n");
    assert!(stored == generated("reference"), "run `cargo run -- --generate reference > docs/reference.md`");
}
