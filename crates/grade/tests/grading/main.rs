//! Grades against naive versions on seeded random machines, and worked examples.

mod credit;
mod exercises;
mod repair;
mod support;
mod verdicts;
mod working;
