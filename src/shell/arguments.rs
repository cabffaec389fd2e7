//! The command's arguments, declared once for the parser, `--help`, the man page and the shells' completions.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ArgGroup, CommandFactory, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;

use super::budget::Limits;
use crate::lang::manual;

const EPILOGUE: &str = "With no FILE, chq shows a prompt, where `help` gives a tour, or runs what is piped to it.\n\n\
                        The exit status is 0 for success, 1 if the program failed, and 2 for bad usage.";

/// Euler characteristics and characteristic classes of algebraic sets, in a Macaulay2-like language.
#[derive(Parser)]
#[command(name = "chq", version, group(ArgGroup::new("program")), after_help = EPILOGUE)]
pub struct Arguments {
    /// A script to run, or - for standard input
    #[arg(group = "program", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// Arguments for the script, which finds them in `scriptCommandLine`; put -- before any that look like options
    #[arg(value_name = "ARG", allow_negative_numbers = true)]
    script_arguments: Vec<String>,

    /// Run CODE and print its last value
    #[arg(short, long, value_name = "CODE", group = "program", allow_hyphen_values = true)]
    pub eval: Option<String>,

    /// Run FILE, as without this flag; for command lines written for Macaulay2
    #[arg(long, requires = "file", conflicts_with_all = ["eval", "generate"])]
    script: bool,

    /// Run each TEST block of FILE afresh, and report on them
    #[arg(long, requires = "file", conflicts_with_all = ["eval", "generate", "json"])]
    pub check: bool,

    /// Print the last value as one line of JSON, and send other output to standard error
    #[arg(long, conflicts_with = "generate")]
    pub json: bool,

    /// Seed for random choices [default: a fresh one]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    #[command(flatten)]
    pub limits: Limits,

    /// Print completions for a shell, the man page, or the reference of built-ins
    #[arg(long, value_name = "WHAT", group = "program")]
    pub generate: Option<Document>,
}

impl Arguments {
    /// The script's name, then its arguments.
    pub fn script_command_line(&self) -> Vec<String> {
        self.file.iter().map(|file| file.display().to_string()).chain(self.script_arguments.clone()).collect()
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Document {
    Bash,
    Fish,
    Powershell,
    Zsh,
    Man,
    Reference,
}

impl Document {
    pub fn text(self) -> String {
        let mut bytes = Vec::new();
        let mut complete = |shell: Shell| clap_complete::generate(shell, &mut Arguments::command(), "chq", &mut bytes);
        match self {
            Document::Bash => complete(Shell::Bash),
            Document::Fish => complete(Shell::Fish),
            Document::Powershell => complete(Shell::PowerShell),
            Document::Zsh => complete(Shell::Zsh),
            // Writing to a vector cannot fail.
            Document::Man => drop(clap_mangen::Man::new(Arguments::command()).render(&mut bytes)),
            Document::Reference => return manual::reference(),
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
