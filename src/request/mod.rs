//! From a query and a body, or a command's arguments, to the typed fields of an operation.

mod choices;
mod field;
mod fields;
mod input;
mod values;

pub(crate) use choices::{AnyClosure, Format, choices, choose};
pub use field::{Field, Shape, Spec, Value};
pub(crate) use fields::{Fields, Specs, fields, object_schema};
pub use input::{Body, Input, Part};
pub use values::{Fraction, MachineInput, Points, Raw, Seed, Submissions, Symbols, UpTo, Within, WordInput};
