//! What sort of mistake a wrong language is.
//!
//! Every kind is read off one table: the reference's minimal DFA, which a class shares, beside the
//! answer's subsets. So a diagnosis costs about as much as determinising the answer once.

mod anchoring;
mod census;
mod confusion;
mod findings;
mod joint;
mod kinds;
mod wording;

pub(crate) use self::findings::Findings;
pub use self::kinds::{Confusion, Diagnosis, DiagnosisKind};
pub(crate) use self::wording::{Example, Lead};
