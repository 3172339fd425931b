//! The flags that turn LTI on.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use powerset_lti::{Authorities, Keys, Platform, SetupError, Tool};

#[derive(Args, Clone)]
#[command(about = None, long_about = None)]
pub struct LtiFlags {
    /// The course platforms, as a JSON file. With --lti-key, --secret and --public-url, it turns LTI 1.3 on
    #[arg(long, env = "POWERSET_LTI_PLATFORMS", value_name = "FILE")]
    lti_platforms: Option<PathBuf>,
    /// Our private RSA key in PEM, as keygen makes it. Of several in the file, the first signs
    #[arg(long, env = "POWERSET_LTI_KEY", value_name = "FILE")]
    lti_key: Option<PathBuf>,
    /// Certificates in PEM to trust for a platform, beside the built-in ones
    #[arg(long, env = "POWERSET_LTI_CA", value_name = "FILE")]
    lti_ca: Option<PathBuf>,
}

impl LtiFlags {
    /// `None` if LTI is off. Half a set-up is an error, which would otherwise show only to the first student.
    pub fn tool(&self, has_secret: bool, public_url: Option<&str>) -> io::Result<Option<Tool>> {
        if self.lti_platforms.is_none() && self.lti_key.is_none() && self.lti_ca.is_none() {
            return Ok(None);
        }
        let (Some(platforms), Some(key), true, Some(url)) =
            (&self.lti_platforms, &self.lti_key, has_secret, public_url)
        else {
            let flags = [
                ("--lti-platforms", self.lti_platforms.is_some()),
                ("--lti-key", self.lti_key.is_some()),
                ("--secret", has_secret),
                ("--public-url", public_url.is_some()),
            ];
            let missing = flags.iter().filter(|(_, is_given)| !is_given).map(|(flag, _)| flag);
            let missing = powerset_formats::text::listed(missing, "and");
            return Err(io::Error::other(format!("LTI also needs {missing}. See docs/lti.md.")));
        };
        let platforms = read("--lti-platforms", platforms, Platform::list)?;
        let keys = read("--lti-key", key, |text| Keys::from_pem(text.as_bytes()))?;
        let authorities = match &self.lti_ca {
            Some(path) => read("--lti-ca", path, |text| Authorities::default().with(text.as_bytes()))?,
            None => Authorities::default(),
        };
        Tool::new(url, platforms, keys, authorities)
            .map(Some)
            .map_err(|error| io::Error::other(format!("--public-url: {error}")))
    }
}

/// A file as any editor saves it.
fn read<T>(flag: &str, path: &Path, parse: impl FnOnce(&str) -> Result<T, SetupError>) -> io::Result<T> {
    let refuse = |fault: &dyn std::fmt::Display| io::Error::other(format!("{flag} {}: {fault}", path.display()));
    let bytes = std::fs::read(path).map_err(|error| refuse(&error))?;
    let text = powerset_formats::decode(&bytes, &mut Default::default()).map_err(|fault| refuse(&fault))?;
    parse(text.trim_start_matches('\u{feff}')).map_err(|error| refuse(&error))
}
