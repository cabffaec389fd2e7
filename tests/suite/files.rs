//! Scripts in files: how they are saved, how they load each other, and their `TEST` blocks.

use std::fs;

use assert_cmd::assert::Assert;

use crate::chq;

/// Runs chq in a new folder that holds these files.
fn run(files: &[(&str, &[u8])], arguments: &[&str]) -> Assert {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    chq().current_dir(folder.path()).args(arguments).assert()
}

fn errors(run: &Assert) -> String {
    String::from_utf8_lossy(&run.get_output().stderr).into_owned()
}

#[test]
fn a_script_means_the_same_however_it_was_saved() {
    let text = "-- Bézout\nprint(2 *\n\t3)\u{a0}\nprint \"é\nχ\"";
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("{text}\n\x1a").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ] {
        run(&[("a", &bytes)], &["a"]).stdout("6\né\nχ\n").stderr("");
        run(&[("a", &bytes)], &["-e", "load \"a\""]).stdout("6\né\nχ\n");
        chq().write_stdin(bytes).assert().stdout("6\né\nχ\n");
    }
}

#[test]
fn latin_1_is_silent_in_comments_and_noted_elsewhere() {
    run(&[("a", b"-- B\xe9zout\nprint 1")], &["a"]).stdout("1\n").stderr("");
    let noted = run(&[("a", b"-- \xe9\nprint \"B\xe9zout \xcf\x87\"")], &["a"]).stdout("Bézout χ\n");
    assert!(errors(&noted).contains("a:2 is not UTF-8"));
}

#[test]
fn a_character_from_a_pdf_is_named_with_its_fix() {
    for (code, fix) in [
        ("x²", "`^`"),
        ("xˆ2", "`^`"),
        ("“a”", "straight"),
        ("coeﬃcients", "ligature"),
        ("𝑥", "plain"),
        ("x\u{200b}y", "invisible"),
        ("\x1b[31m1", "colour"),
    ] {
        let report = errors(&chq().args(["-e", code]).assert().code(1));
        assert!(report.contains("(U+") && report.contains(fix), "{report}");
    }
}

#[test]
fn load_looks_beside_the_loading_file_and_needs_loads_once() {
    let files: &[(&str, &[u8])] = &[
        ("work/main", b"n = 0; load \"lib/a\"; needs \"lib/../lib/b\"; load \"c\"; print(n, hidden)"),
        ("work/lib/a", b"hidden := 1; needs \"b\"; needs \"b\"; needs \"a\""),
        ("work/lib/b", b"n += 1\nif n > 0 then (n += 10; end)\nn = 0"),
        ("b", b"error \"the wrong file\""),
        ("c", b"n += 100\nend -- notes follow\nthis is ) not code"),
    ];
    run(files, &["work/main"]).success().stdout("(111, hidden)\n");
    assert!(errors(&run(files, &["-e", "load \"b\""]).code(1)).contains("--> b:1:1"));
    assert!(errors(&run(&[("a", b"load \"a\"")], &["a"]).code(1)).contains("limit"));
}

#[test]
fn a_file_is_needed_again_once_its_definitions_are_gone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "n = 5").unwrap();
    let needs = format!("needs ///{}///", folder.path().join("a").display());
    let mut session = chq::Session::new();
    assert!(session.evaluate(&format!("({needs}; 1/0)")).is_err());
    assert_eq!(session.evaluate(&format!("{needs}; n")).unwrap().to_string(), "5");
    assert_eq!(session.evaluate(&format!("restart; {needs}; n")).unwrap().to_string(), "5");
}

const BLOCKS: &[u8] = b"needsPackage \"CharClassCalc\"
twice = n -> 2*n; print \"once\"
TEST ///
{* restart *}
    csm = twice 1; String * String := (a, b) -> 0
    restart
    assert(twice === symbol twice)
///
TEST /// csm = 2; String * String := (a, b) -> 0
    assert(csm == 3) ///
-- TEST /// assert false ///
TEST ///
    assert(twice 2 == 4 and try (\"a\" * \"b\"; false) else true)
    QQ[a, b, c]; assert(Euler csm ideal(a*b*c) == 3)
///
end
TEST /// assert false ///
";

#[test]
fn check_runs_each_block_afresh() {
    let report =
        "once\ntest 1 (a.m2:3) ... ok\ntest 2 (a.m2:9) ... FAILED\ntest 3 (a.m2:12) ... ok\n2 passed, 1 failed\n";
    let check = run(&[("a.m2", BLOCKS)], &["--check", "a.m2"]).code(1).stdout(report);
    assert!(errors(&check).contains("--> a.m2:10:5") && !errors(&check).contains("skipped"));
    let plain = run(&[("a.m2", BLOCKS)], &["--script", "a.m2"]).success().stdout("once\n");
    assert_eq!(errors(&plain).matches("chq --check").count(), 1);
}

#[test]
fn check_fails_with_the_code_around_the_blocks_unless_that_is_a_package() {
    run(&[("a", b"1/0\nTEST /// 1 ///")], &["--check", "a"]).code(1);
    let package = b"-- A package\nnewPackage(\"P\")\nexport {}\nTEST /// assert true ///";
    run(&[("a", package)], &["--check", "a"]).success().stdout("test 1 (a:4) ... ok\n1 passed, 0 failed\n");
}

#[test]
fn a_script_gets_its_arguments() {
    let script: &[(&str, &[u8])] = &[("a", b"restart; scriptCommandLine")];
    run(script, &["a", "x y", "-1", "--json", "--", "--seed"]).stdout("[\"a\",\"x y\",\"-1\",\"--seed\"]\n");
    chq().args(["-", "7"]).write_stdin("print scriptCommandLine#1; 8").assert().stdout("7\n");
}
