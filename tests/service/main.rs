//! Black-box tests against the real binary, as a server and as a command.

mod command;
mod documents;
mod grade_bounds;
mod grading;
mod pictures;
mod requests;
mod serving;
mod streaming;
mod support;
