fn main() -> std::process::ExitCode {
    chq::main()
}
