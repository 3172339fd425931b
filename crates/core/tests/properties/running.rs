use std::collections::{BTreeSet, VecDeque};

use powerset_core::*;
use proptest::prelude::{any, prop_assert, prop_assert_eq, proptest};

use crate::machines::*;
use crate::naive::{self, set};

type Place = (StateId, usize);

/// Every node of the whole tree, breadth first, as the places along its branch.
fn branches(nfa: &Nfa, word: &[Symbol], style: EpsilonStyle) -> Vec<Vec<Place>> {
    let closure = if style == EpsilonStyle::Sibling { Closure::After } else { Closure::Before };
    let mut queue: VecDeque<_> = naive::start(nfa, closure).into_iter().map(|q| vec![(q, 0)]).collect();
    let mut all = Vec::new();
    while let Some(branch) = queue.pop_front() {
        let (state, position) = branch[branch.len() - 1];
        let mut children = Vec::new();
        if let Some(&symbol) = word.get(position) {
            let moved = naive::moved(nfa, &set(&[state]), symbol.into());
            let targets = if style == EpsilonStyle::Sibling { naive::close(nfa, &moved) } else { moved };
            children.extend(targets.into_iter().map(|q| (q, position + 1)));
        }
        if style == EpsilonStyle::Edge {
            let targets = naive::moved(nfa, &set(&[state]), Label::EMPTY);
            children.extend(targets.into_iter().map(|q| (q, position)).filter(|place| !branch.contains(place)));
        }
        queue.extend(children.into_iter().map(|child| [&branch[..], &[child]].concat()));
        all.push(branch);
    }
    all
}

fn tree(nfa: &Nfa, word: &[Symbol], style: EpsilonStyle, merge: bool) -> Tree {
    computation_tree(nfa, word, TreeOptions { style, merge, node_limit: usize::MAX }, &mut free()).unwrap()
}

/// The places that a run visits, after checking that it is legal.
fn follow(nfa: &Nfa, word: &[Symbol], run: &Run) -> Vec<Place> {
    assert!(nfa.is_initial(run.start));
    let mut places = vec![(run.start, 0)];
    for step in &run.moves {
        let (state, position) = places[places.len() - 1];
        assert!(step.from == state && nfa.transitions().any(|t| t == *step));
        assert!(step.label.symbol().is_none_or(|symbol| symbol == word[position]));
        places.push((step.to, position + usize::from(step.label != Label::EMPTY)));
    }
    places
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn simulation_follows_the_definition((nfa, word) in with_word(any_size(), 10)) {
        let accepted = naive::accepts(&nfa, &word);
        let mut runner = Runner::new(&nfa, &mut free()).unwrap();
        prop_assert_eq!(runner.accepts(&word, &mut free()), Ok(accepted));
        prop_assert_eq!(runner.accepts(&[Symbol(99)], &mut free()), Ok(false));
        let trace = trace(&nfa, &word, &mut free()).unwrap();
        prop_assert_eq!((trace.accepted, trace.states.len()), (accepted, word.len() + 1));
        for (read, states) in trace.states.iter().enumerate() {
            prop_assert_eq!(set(states), naive::after_word(&nfa, &word[..read]));
        }
    }

    #[test]
    fn the_shortest_run_has_the_fewest_moves((nfa, word) in with_word(small(4), 3)) {
        let ends_well = |branch: &[Place]| branch.last().is_some_and(|&(q, read)| read == word.len() && nfa.is_accepting(q));
        let fewest = branches(&nfa, &word, EpsilonStyle::Edge).into_iter().find(|branch| ends_well(branch));
        let places = shortest_run(&nfa, &word, &mut free()).unwrap().map(|run| follow(&nfa, &word, &run));
        prop_assert_eq!(places.as_ref().map(Vec::len), fewest.map(|branch| branch.len()));
        prop_assert!(places.is_none_or(|places| ends_well(&places)));
    }

    #[test]
    fn a_random_run_is_a_whole_branch((nfa, word) in with_word(small(4), 3), seed in any::<u64>()) {
        let (run, outcome) = random_run(&nfa, &word, &mut Random::new(seed), &mut free()).unwrap();
        let (places, all) = (follow(&nfa, &word, &run), branches(&nfa, &word, EpsilonStyle::Edge));
        let (state, read) = places[places.len() - 1];
        prop_assert!(all.contains(&places));
        prop_assert_eq!(outcome == Outcome::Accepted, read == word.len() && nfa.is_accepting(state));
        prop_assert_eq!(outcome == Outcome::Stuck, read < word.len());
        prop_assert!(outcome == Outcome::Accepted || !all.iter().any(|b| b.len() > places.len() && b.starts_with(&places)));
    }

    #[test]
    fn trees_have_every_branch((nfa, word) in with_word(small(4), 3)) {
        for style in [EpsilonStyle::Sibling, EpsilonStyle::Edge] {
            let all = branches(&nfa, &word, style);
            let ends: Vec<_> = all.iter().map(|branch| branch[branch.len() - 1]).collect();
            let places = |tree: &Tree| tree.nodes.iter().map(|node| (node.state, node.position)).collect::<Vec<_>>();
            prop_assert_eq!(&places(&tree(&nfa, &word, style, false)), &ends);

            let merged = tree(&nfa, &word, style, true);
            let place = places(&merged);
            let edges: BTreeSet<_> = merged.edges.iter().map(|edge| [place[edge.from], place[edge.to]]).collect();
            prop_assert_eq!(edges, all.iter().filter_map(|branch| branch.last_chunk().copied()).collect());
            prop_assert_eq!(place.len(), ends.iter().collect::<BTreeSet<_>>().len());
        }
        let leaves = tree(&nfa, &word, EpsilonStyle::Sibling, false).nodes;
        let accepting = leaves.iter().filter(|node| node.status == Status::Accept).count();
        prop_assert_eq!(accepting_branches(&nfa, &word, &mut free()).unwrap(), accepting.into());
    }
}
