//! Grading many answers so that the hard ones cannot hold up the others.
//!
//! The answers go through rounds. Each round allows an answer more work than the one before, and
//! starts afresh on those that are left. Work that leads to no grade, or to that of a hard answer, is
//! the round's loss, and a round ends early once its loss is too great. What is left after the last
//! round has no grade.
//!
//! Say that a class has 200 answers of 100,000 units each and 30 blow-ups. The first round grades
//! the 200, the next two grade none, and the last grades the few blow-ups that it can afford.
//!
//! An answer that ends within its allowance never met it, so it has the grade that it gets alone.
//! One thread takes every decision, in order and by counted work. Other threads only work ahead of
//! it, so their number changes nothing.

use std::collections::VecDeque;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::thread;

use powerset_core::{Budget, OverBudget};

/// A grade of this many bytes is always kept whole.
const ORDINARY_BYTES: usize = 16 << 10;

/// What is kept of one answer.
pub trait Outcome: Send {
    /// About how much memory it holds.
    fn bytes(&self) -> usize;

    /// Drops what it can do without. The mark stays.
    fn shorten(&mut self);
}

/// Grades the answer with this number, all on the budget that it is given.
pub type Job<'a, T> = dyn Fn(usize, &mut Budget) -> Result<T, OverBudget> + Sync + 'a;

/// The bounds on a batch.
#[derive(Clone, Copy)]
pub struct Rounds {
    /// What an answer may use in each round but the last. One that needs more than all of them is hard.
    allowances: [u64; 3],
    most_loss: u64,
    /// A batch that has done less work than this is not worth other threads.
    work_for_threads: u64,
    threads: fn() -> usize,
    bytes_for_an_answer: usize,
}

struct Attempt<T> {
    /// `None` if a limit left no grade.
    outcome: Option<T>,
    work: u64,
    has_lacked_memory: bool,
}

/// What the threads of one batch share.
struct Batch<'a, T> {
    rounds: Rounds,
    job: &'a Job<'a, T>,
    progress: &'a (dyn Fn() + Sync),
    is_reported: Vec<AtomicBool>,
    /// Counting the cores reads files, which a small batch is spared.
    threads: LazyLock<usize>,
}

impl Rounds {
    /// The bounds for answers that may each use this much memory.
    pub fn new(bytes_for_an_answer: usize) -> Self {
        Self {
            allowances: [1 << 20, 1 << 23, 1 << 26],
            most_loss: 1 << 31,
            work_for_threads: 10_000_000,
            threads: || thread::available_parallelism().map_or(1, usize::from),
            bytes_for_an_answer,
        }
    }

    /// The outcomes of `count` answers, in order, with `None` for each that the batch could not
    /// afford. `progress` is called once for each.
    pub fn run<T: Outcome>(
        self,
        count: usize,
        job: &Job<T>,
        progress: &(dyn Fn() + Sync),
        budget: &mut Budget,
    ) -> Result<Vec<Option<T>>, OverBudget> {
        budget.allocate(count * size_of::<Option<T>>())?;
        let mut outcomes: Vec<_> = (0..count).map(|_| None).collect();
        let is_reported = (0..count).map(|_| false.into()).collect();
        let batch = Batch { rounds: self, job, progress, is_reported, threads: LazyLock::new(self.threads) };
        let mut room_for_long_grades = self.bytes_for_an_answer / 16;
        let mut waiting: VecDeque<_> = (0..count).collect();
        let mut work = 0;
        for allowance in self.allowances.into_iter().chain([u64::MAX]) {
            let mut unfinished = Vec::new();
            let mut ahead = VecDeque::new();
            let mut loss = 0;
            while loss <= self.most_loss && !waiting.is_empty() {
                if ahead.is_empty() && work > self.work_for_threads {
                    ahead = batch.work_ahead(&waiting, allowance, self.most_loss - loss, budget)?;
                }
                let answer = waiting.pop_front().expect("some are waiting");
                let attempt = match ahead.pop_front() {
                    // With a thread's share of the memory, it may have fared worse than it would alone.
                    Some(attempt) if !attempt.has_lacked_memory => attempt,
                    _ => batch.attempt(answer, allowance, self.bytes_for_an_answer, budget)?,
                };
                work += attempt.work.min(allowance);
                loss += self.loss(attempt.work, allowance);
                if attempt.work > allowance {
                    unfinished.push(answer);
                    continue;
                }
                outcomes[answer] = attempt.outcome.and_then(|outcome| fitted(outcome, &mut room_for_long_grades));
                budget.allocate(outcomes[answer].as_ref().map_or(0, T::bytes))?;
                batch.report(answer);
            }
            // Those that the round did not reach may be easy, so they go first in the next.
            waiting.extend(unfinished);
        }
        waiting.into_iter().for_each(|answer| batch.report(answer));
        Ok(outcomes)
    }

    fn loss(&self, work: u64, allowance: u64) -> u64 {
        let [.., ordinary] = self.allowances;
        if work > allowance.min(ordinary) { work.min(allowance) } else { 0 }
    }
}

/// Long grades share `room`. One that finds none is shortened, and given up if that does not help.
fn fitted<T: Outcome>(mut outcome: T, room: &mut usize) -> Option<T> {
    let excess = |outcome: &T| outcome.bytes().saturating_sub(ORDINARY_BYTES);
    if excess(&outcome) > *room {
        outcome.shorten();
    }
    *room = room.checked_sub(excess(&outcome))?;
    Some(outcome)
}

impl<T: Outcome> Batch<'_, T> {
    fn attempt(&self, answer: usize, allowance: u64, bytes: usize, budget: &Budget) -> Result<Attempt<T>, OverBudget> {
        let mut own = budget.fork(bytes);
        let outcome = own.attempt(allowance, |own| (self.job)(answer, own))?;
        Ok(Attempt { outcome, work: own.work_done(), has_lacked_memory: own.has_lacked_memory() })
    }

    fn report(&self, answer: usize) {
        if !self.is_reported[answer].swap(true, Relaxed) {
            (self.progress)();
        }
    }

    /// The attempts at the first of `answers`, made on all cores, as far as the round is likely to go.
    ///
    /// The threads are the batch's own: no other batch waits for them, they have the priority of the
    /// caller's, and none is left when the process forks.
    fn work_ahead(
        &self,
        answers: &VecDeque<usize>,
        allowance: u64,
        most_loss: u64,
        budget: &Budget,
    ) -> Result<VecDeque<Attempt<T>>, OverBudget> {
        let threads = (*self.threads).min(answers.len());
        if threads < 2 || !budget.may_spread() {
            return Ok(VecDeque::new());
        }
        let share = self.rounds.bytes_for_an_answer / threads;
        let most_held = self.rounds.bytes_for_an_answer / 4;
        let next = AtomicUsize::new(0);
        let loss = AtomicU64::new(0);
        let held = AtomicUsize::new(0);
        let work = || -> Result<Vec<(usize, Attempt<T>)>, OverBudget> {
            let mut attempts = Vec::new();
            while loss.load(Relaxed) <= most_loss && held.load(Relaxed) <= most_held {
                let position = next.fetch_add(1, Relaxed);
                let Some(&answer) = answers.get(position) else { break };
                let attempt = self.attempt(answer, allowance, share, budget)?;
                held.fetch_add(attempt.outcome.as_ref().map_or(0, T::bytes), Relaxed);
                if attempt.has_lacked_memory {
                    loss.fetch_add(attempt.work, Relaxed);
                } else {
                    loss.fetch_add(self.rounds.loss(attempt.work, allowance), Relaxed);
                    if attempt.work <= allowance {
                        self.report(answer);
                    }
                }
                attempts.push((position, attempt));
            }
            Ok(attempts)
        };
        let mut attempts = thread::scope(|scope| {
            // Where no thread can be had, this one does it all.
            let start = |_| thread::Builder::new().name("batch".into()).spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (1..threads).map_while(start).collect();
            helpers.into_iter().fold(work(), |all, helper| {
                let more = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                let mut all = all?;
                all.append(&mut more?);
                Ok(all)
            })
        })?;
        attempts.sort_unstable_by_key(|&(position, _)| position);
        Ok(attempts.into_iter().map(|(_, attempt)| attempt).collect())
    }
}

#[cfg(test)]
mod tests;
