//! The tool's side of LTI 1.3: logins, launches, deep links and scores.
//!
//! A [`Tool`] stores nothing that an answer depends on, so any replica can take any step. What a
//! later step needs comes back as a value, a [`LineItem`] or a [`Chooser`], for the caller to keep
//! where users cannot alter it.
//!
//! ```
//! use powerset_lti::{Authorities, Keys, Login, Platform, Tool};
//!
//! let platforms = Platform::list(
//!     r#"[{"issuer": "https://lms.example", "client_id": "7", "deployment_ids": ["1"],
//!          "auth_url": "https://lms.example/auth", "token_url": "https://lms.example/token",
//!          "jwks_url": "https://lms.example/keys"}]"#,
//! )?;
//! let keys = Keys::from_pem(Keys::generate_pem().as_bytes())?;
//! let tool = Tool::new("https://tool.example", platforms, keys, Authorities::default())?;
//!
//! let Login { location, .. } = tool.login(b"iss=https://lms.example&login_hint=17", "", false)?;
//! assert!(location.starts_with("https://lms.example/auth?scope=openid&"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![warn(missing_docs)]

mod access;
mod address;
mod client;
mod errors;
mod key_cache;
mod keys;
mod launch;
mod linking;
mod login;
mod platform;
mod random;
mod scores;
mod tool;
mod turns;

pub use client::Authorities;
pub use errors::{Cause, Failure, SetupError};
pub use keys::Keys;
pub use launch::{Launch, Message};
pub use linking::Chooser;
pub use login::Login;
pub use platform::Platform;
pub use random::random_text;
pub use scores::{LineItem, Posted};
pub use tool::Tool;

/// The prefix of the core claims.
const CLAIM: &str = "https://purl.imsglobal.org/spec/lti/claim/";

const VERSION: &str = "1.3.0";
