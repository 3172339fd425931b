//! Every reader and writer, through the crate's public interface.

mod check;
mod dot;
mod encodings;
mod jflap;
mod json_dialects;
mod labels;
mod limits;
mod line_formats;
mod native;
mod regex;
mod regex_matching;
mod round_trips;
mod tables;
mod words;
mod writers;
