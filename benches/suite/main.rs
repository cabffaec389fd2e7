//! The benchmarks. Each times a piece of the language, as a user would write it.

mod classes;
mod factors;
mod groebner;
mod ideals;
mod language;
mod numeric;
mod polar;
mod toric;

use std::time::Duration;

use criterion::Criterion;

/// Times `code`, which must do all its work afresh each time, in a session that has run `setup`.
fn measure(criterion: &mut Criterion, name: &str, setup: &str, code: &str) {
    criterion.bench_function(name, |bencher| {
        let mut session = chq::Session::with_seed(1);
        session.evaluate(setup).unwrap();
        bencher.iter(|| session.evaluate(code).unwrap());
    });
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let mut criterion = brief.measurement_time(Duration::from_secs(2)).configure_from_args();
    groebner::run(&mut criterion);
    ideals::run(&mut criterion);
    factors::run(&mut criterion);
    language::run(&mut criterion);
    classes::run(&mut criterion);
    polar::run(&mut criterion);
    numeric::run(&mut criterion);
    toric::run(&mut criterion);
    criterion.final_summary();
}
