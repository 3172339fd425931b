use proptest::prelude::*;

use super::*;

/// A made-up answer: what grading it takes, and how much its grade holds.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Cost {
    work: usize,
    memory: usize,
    kept: usize,
}

impl Outcome for Cost {
    fn bytes(&self) -> usize {
        self.kept
    }

    fn shorten(&mut self) {
        self.kept /= 4;
    }
}

const MEMORY: usize = 1 << 20;
const THREADS: [fn() -> usize; 3] = [|| 1, || 2, || 7];

fn run(costs: &[Cost], threads: fn() -> usize) -> Vec<Option<Cost>> {
    let rounds = Rounds {
        allowances: [1 << 18, 1 << 20, 1 << 22],
        most_loss: 1 << 25,
        work_for_threads: 1 << 18,
        threads,
        bytes_for_an_answer: MEMORY,
    };
    let job = |answer: usize, budget: &mut Budget| {
        // As with optional credit, a limit gives a worse grade rather than an error.
        let whole = budget.attempt(u64::MAX, |budget| {
            budget.allocate(costs[answer].memory)?;
            budget.work(costs[answer].work)
        })?;
        Ok(Cost { work: whole.map_or(0, |()| costs[answer].work), ..costs[answer] })
    };
    let calls = AtomicUsize::new(0);
    let progress = || _ = calls.fetch_add(1, Relaxed);
    let outcomes = rounds.run(costs.len(), &job, &progress, &mut Budget::unlimited()).unwrap();
    assert_eq!(calls.into_inner(), costs.len());
    outcomes
}

fn of_work(work: usize) -> Cost {
    Cost { work, memory: 0, kept: 100 }
}

#[test]
fn ordinary_answers_are_graded_behind_thirty_hard_ones() {
    let costs = [vec![of_work(1 << 24); 30], vec![of_work(1000); 500], vec![of_work(1 << 19); 500]].concat();
    let outcomes = run(&costs, || 2);
    assert!(outcomes[30..].iter().all(Option::is_some));
    assert_eq!(outcomes[..30].iter().flatten().count(), 3);
}

#[test]
fn one_hard_answer_is_graded_whatever_it_takes() {
    assert_eq!(run(&[of_work(1 << 40)], || 2), [Some(of_work(1 << 40))]);
}

#[test]
fn long_grades_are_shortened_before_they_are_given_up() {
    let costs = [80 << 10, 64 << 10, 1 << 20, 100].map(|kept| Cost { kept, ..of_work(1) });
    let kept: Vec<_> = run(&costs, || 1).iter().map(|outcome| outcome.map(|cost| cost.kept)).collect();
    assert_eq!(kept, [Some(80 << 10), Some(16 << 10), None, Some(100)]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_threads_change_nothing_and_no_grade_feels_its_allowance(
        sizes in prop::collection::vec((10..26usize, 0..MEMORY, 0..18usize), 0..120),
    ) {
        let costs: Vec<_> =
            sizes.iter().map(|&(work, memory, kept)| Cost { work: 1 << work, memory, kept: 1 << kept }).collect();
        let [one, two, seven] = THREADS.map(|threads| run(&costs, threads));
        prop_assert_eq!(&one, &two);
        prop_assert_eq!(&one, &seven);
        prop_assert!(one.iter().zip(&costs).all(|(outcome, cost)| outcome.is_none_or(|kept| kept.work == cost.work)));
    }
}
