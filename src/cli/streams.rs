//! Standard output and standard error, either of which may be closed or full.

use std::io::{self, Write};
use std::process::ExitCode;

/// What a shell reports for a program that SIGPIPE has ended.
const CLOSED_PIPE: u8 = 141;

pub fn print(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

/// Lets a long output run ahead of its reader, if it goes to a pipe.
pub fn widen_pipe() {
    #[cfg(target_os = "linux")]
    // Anything else refuses this, and needs nothing.
    rustix::pipe::fcntl_setpipe_size(io::stdout(), 1 << 20).unwrap_or_default();
}

/// The end of a command whose output was cut. A reader that has had enough, such as `head`, needs no message.
pub fn cut_short(error: &io::Error) -> Result<ExitCode, String> {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(ExitCode::from(CLOSED_PIPE)),
        _ => Err(format!("cannot write the output: {error}")),
    }
}

/// Prints the last of the output, and ends with `code` if that worked.
pub fn finish(bytes: &[u8], code: ExitCode) -> Result<ExitCode, String> {
    print(bytes).map_or_else(|error| cut_short(&error), |()| Ok(code))
}

pub fn note(line: std::fmt::Arguments) {
    writeln!(io::stderr(), "{line}").unwrap_or_default();
}
