use chq::Session;

fn value(session: &mut Session, code: &str) -> String {
    session.evaluate(code).unwrap_or_else(|error| panic!("{error}")).to_string()
}

#[test]
fn a_failed_statement_leaves_variables_as_they_were() {
    let mut session = Session::new();
    value(&mut session, "R = QQ[x, y_1]; n = 1");
    for failing in ["n = 1/0", "(n, m) = (2, 3, 4)", "(n = 2; m = 3; 1/0)", "R = (ZZ[x, y_1]; 1/0)"] {
        assert!(session.evaluate(failing).is_err());
        assert_eq!(value(&mut session, "(n, m, ring x === R, ring y_1 === R)"), "(1, m, true, true)");
    }
}

#[test]
fn an_error_points_into_the_source_that_defined_the_function() {
    let mut session = Session::new();
    value(&mut session, "\nf = n -> 1/n");
    let report = session.evaluate("f 0").unwrap_err().to_string();
    assert!(report.contains("<input>:2:10") && report.contains("f = n -> 1/n"), "{report}");
}

#[test]
fn a_sum_of_200_000_terms_is_read() {
    let terms: Vec<String> = (0..200_000).map(|i| format!("x^{}*y^{}", i / 500, i % 500)).collect();
    let code = format!("R = QQ[x, y]; f = {}; f + sum(400, i -> x^i) * sum(500, j -> y^j)", terms.join(" - "));
    assert_eq!(value(&mut Session::new(), &code), "2");
}

#[test]
fn runaway_programs_meet_a_limit() {
    let brackets = "(".repeat(200_000);
    for (code, cause) in [
        ("2^(10^12)", "limit"),
        ("(10^12)!", "limit"),
        ("1 << 10^12", "limit"),
        ("toList(1..10^12)", "limit"),
        ("subsets 200", "limit"),
        ("MultiProjCoordRing {10^6}", "limit"),
        ("(0,0,0)..(999,999,999)", "limit"),
        ("apply(10^12, i -> i)", "limit"),
        ("QQ[x_0..x_(10^6)]", "limit"),
        ("f = n -> f(n + 1); f 0", "limit"),
        ("f = n -> apply({n}, f); f 0", "limit"),
        ("R = QQ[x]; (2*x)^(2^30)", "limit"),
        ("R = QQ[x]; (x + 1)^(2^40)", "limit"),
        (&brackets, "nested"),
    ] {
        let error = Session::new().evaluate(code).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn depth_within_the_limits_does_not_overflow_the_stack() {
    let mut session = Session::new();
    let nested = format!("{}f(n - 1){}", "(1 * ".repeat(480), ")".repeat(480));
    assert_eq!(value(&mut session, &format!("f = n -> if n == 0 then 7 else {nested}; f 200")), "7");
    assert_eq!(value(&mut session, "g = n -> if n == 0 then 0 else 1 + g(n - 1); g 9000"), "9000");
    value(&mut session, "deep = () -> (L := {}; for i to 100000 do L = {L}; L)");
    assert_eq!(value(&mut session, "(deep() === deep(), #toString deep())"), "(true, 200004)");
    value(&mut session, "c = x -> x; for i to 100000 do c = (k -> () -> k) c; c = null");
    value(&mut session, "c = x -> x; for i to 100000 do c = c @@ toString; c = null");
}
