#[global_allocator]
static ALLOCATOR: chq::CountingAllocator = chq::CountingAllocator;

fn main() -> std::process::ExitCode {
    chq::main()
}
