//! Every algorithm against a naive version, on seeded random machines.

mod combining;
mod comparing;
mod converting;
mod limits;
mod machines;
mod naive;
mod naming;
mod running;
