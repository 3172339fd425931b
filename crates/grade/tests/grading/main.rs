//! Grades against naive versions on seeded random machines, and worked examples.

mod credit;
mod diagnosis;
mod exercises;
mod feedback;
mod repair;
mod support;
mod verdicts;
mod words;
mod working;
