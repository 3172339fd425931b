//! From a query and a body, or a command's arguments, to the typed fields of an operation.

mod choices;
mod field;
mod fields;
mod input;
mod submissions;
mod timestamp;
mod values;

pub use choices::Format;
pub(crate) use choices::{AnyClosure, Scheme, choices, choose};
pub use field::{Field, Shape, Spec, Value};
pub use fields::{Fields, Specs, object_schema};
pub(crate) use fields::{field_name, fields};
pub use input::{Body, Input, Part};
pub use submissions::{Submission, Submissions};
pub use timestamp::Timestamp;
pub use values::{Fraction, MachineInput, Points, Raw, Seed, Symbols, UpTo, Within, WordInput};
