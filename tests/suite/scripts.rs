//! A new test is a new script. One under `tests/cases` checks itself with `assert` and must succeed. One under
//! `tests/errors` must fail, with the report that its snapshot holds (`INSTA_UPDATE=always` writes those).

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::chq;

/// The scripts in a folder and below it. `CHQ_CASES=text` keeps those whose path contains the text.
fn scripts(folder: &Path) -> Vec<PathBuf> {
    let filter = std::env::var("CHQ_CASES").unwrap_or_default();
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(scripts(&path));
        } else if path.extension().is_some_and(|extension| extension == "chq")
            && path.to_string_lossy().contains(&filter)
        {
            found.push(path);
        }
    }
    found.sort();
    found
}

#[test]
fn every_case_passes() {
    let cases = [scripts(Path::new("tests/cases")), scripts(Path::new("benches/large"))].concat();
    assert!(!cases.is_empty());
    let failure = |path: &PathBuf| {
        let output = chq().args(["--seed", "1"]).arg(path).output().unwrap();
        let report = String::from_utf8_lossy(&output.stderr);
        (!output.status.success()).then(|| format!("{} ({})\n{report}", path.display(), output.status))
    };
    let failures: Vec<String> = cases.par_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn every_error_is_reported_as_in_its_snapshot() {
    for path in scripts(Path::new("tests/errors")) {
        let run = chq().args(["--seed", "1"]).arg(&path).assert().code(1);
        let report = String::from_utf8_lossy(&run.get_output().stderr);
        insta::with_settings!({snapshot_path => "../errors", prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), report);
        });
    }
}

#[test]
fn every_tutorial_and_every_paper_runs() {
    for path in [scripts(Path::new("examples")), scripts(Path::new("scripts"))].concat() {
        chq().args(["--seed", "1"]).arg(&path).assert().success();
    }
}
