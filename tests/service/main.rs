//! Black-box tests against the real binary, as a server and as a command.

mod assignments;
mod class_files;
mod command;
mod documents;
mod grade_bounds;
mod grading;
mod library;
mod links;
mod pictures;
mod requests;
mod serving;
mod streaming;
mod support;
