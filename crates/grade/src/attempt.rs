//! Work on a student's input, whose faults and limits are outcomes and not errors.

use powerset_core::{Budget, OverBudget};
use powerset_formats::{Fault, FaultKind};

pub(crate) enum Attempt<T> {
    Done(T),
    Invalid(Fault),
    Undecided,
}

/// As [`Budget::attempt`], for a job that reads.
pub(crate) fn attempt<T>(
    effort: u64,
    budget: &mut Budget,
    job: impl FnOnce(&mut Budget) -> Result<T, Fault>,
) -> Result<Attempt<T>, OverBudget> {
    let outcome = budget.attempt(effort, |budget| match job(budget) {
        Ok(done) => Ok(Attempt::Done(done)),
        Err(Fault { kind: FaultKind::OverBudget(reason), .. }) => Err(reason),
        Err(fault) if fault.is_limit() => Ok(Attempt::Undecided),
        Err(fault) => Ok(Attempt::Invalid(fault)),
    })?;
    Ok(outcome.unwrap_or(Attempt::Undecided))
}
