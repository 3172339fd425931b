//! The routes of LTI 1.3. The protocol is in `powerset-lti`; here its launches become tickets.

mod flags;
mod routes;
mod scores;
mod setback;

pub use self::flags::LtiFlags;
pub use self::routes::router;
pub use self::scores::post_score;
