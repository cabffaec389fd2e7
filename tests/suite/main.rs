//! The integration tests. They share one binary, because each binary costs a link.

mod command_line;
mod files;
mod manual;
#[cfg(unix)]
mod prompt;
mod scripts;
mod session;

use assert_cmd::Command;

/// The `chq` binary, run from the root of the repository.
fn chq() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_chq"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).timeout(std::time::Duration::from_secs(300));
    command
}
