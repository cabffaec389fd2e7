//! chq from Rust: the Euler characteristics of the Fermat surfaces. Run it with `cargo run --example library`.

fn main() -> Result<(), chq::Error> {
    let mut session = chq::Session::new();
    session.evaluate("R = QQ[x, y, z, w]")?;
    for degree in 1..=6 {
        let euler = session.evaluate(&format!("Euler ideal sum(gens R, v -> v^{degree})"))?;
        println!("degree {degree}: {euler}");
    }
    Ok(())
}
