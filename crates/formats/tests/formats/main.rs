//! Every reader and writer, through the crate's public interface.

mod check;
mod documents;
mod dot;
mod encodings;
mod homework;
mod jflap;
mod json_dialects;
mod labels;
mod limits;
mod line_formats;
mod mermaid;
mod mutations;
mod named;
mod native;
mod positions;
mod regex;
mod regex_matching;
mod round_trips;
mod settings;
mod signs;
mod tables;
mod tikz;
mod words;
mod writers;
