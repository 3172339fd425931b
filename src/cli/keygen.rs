//! Making what LTI needs: a key and a secret.

use std::fs::OpenOptions;
use std::io::{ErrorKind, Write};
use std::path::Path;

use powerset_lti::{Keys, random_text};

/// Writes a key to a new file that only its owner can read, and gives a secret.
pub fn generate(path: &Path) -> Result<String, String> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.write(true).create_new(true).open(path);
    file.and_then(|mut file| file.write_all(Keys::generate_pem().as_bytes())).map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            format!("{} exists, and a key is never overwritten. Name a new file.", path.display())
        }
        _ => format!("cannot write {}: {error}", path.display()),
    })?;
    Ok(random_text())
}
