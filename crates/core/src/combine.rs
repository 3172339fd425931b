//! Machines made from machines. Alphabets are united, in the order of the operands.

use std::fmt::Write;

use foldhash::{HashMap, HashMapExt};

use crate::{Budget, Closure, Label, Names, Nfa, NfaBuilder, OverBudget, StateId, Transition, determinize};

/// A new start with an empty move to each operand's initial states.
pub fn union(operands: &[Nfa], budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let mut builder = NfaBuilder::default();
    let start = builder.fresh_state(&free_name("start", operands));
    builder.initial.push(start);
    for (initial, accepting) in copy_all(operands, &mut builder, budget)? {
        link_all(&mut builder, &[start], &initial, budget)?;
        builder.accepting.extend(accepting);
    }
    finish(builder, budget)
}

/// The words of each operand in turn. No operand gives the empty word.
pub fn concatenation(operands: &[Nfa], budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let mut builder = NfaBuilder::default();
    let ends = copy_all(operands, &mut builder, budget)?;
    for pair in ends.windows(2) {
        link_all(&mut builder, &pair[0].1, &pair[1].0, budget)?;
    }
    match ends.first().zip(ends.last()) {
        Some((first, last)) => (builder.initial, builder.accepting) = (first.0.clone(), last.1.clone()),
        None => drop(builder.initial("start").accepting("start")),
    }
    finish(builder, budget)
}

/// Any number of the machine's words, one after another.
pub fn star(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let (operands, mut builder) = (std::slice::from_ref(nfa), NfaBuilder::default());
    let start = builder.fresh_state(&free_name("start", operands));
    for (initial, accepting) in copy_all(operands, &mut builder, budget)? {
        link_all(&mut builder, &[start], &initial, budget)?;
        link_all(&mut builder, &accepting, &[start], budget)?;
    }
    (builder.initial, builder.accepting) = (vec![start], vec![start]);
    finish(builder, budget)
}

/// The machine's words, backwards.
pub fn reverse(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    budget.allocate(nfa.transition_count() * 20)?;
    let mut builder = NfaBuilder::from(nfa);
    std::mem::swap(&mut builder.initial, &mut builder.accepting);
    builder.transitions.iter_mut().for_each(|t| std::mem::swap(&mut t.from, &mut t.to));
    if builder.initial.is_empty() {
        builder.initial = vec![builder.fresh_state("start")];
    }
    finish(builder, budget)
}

/// The words over the machine's alphabet that it rejects, as a DFA of subsets.
pub fn complement(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let mut dfa = determinize(nfa, Closure::After, budget)?.completed(budget)?.to_nfa(budget)?;
    dfa.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
    Ok(dfa)
}

/// The words that `left` accepts and `right` does not.
pub fn difference(left: &Nfa, right: &Nfa, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let rejected = complement(&right.over_alphabet(left.alphabet(), budget)?, budget)?;
    intersection(left, &rejected, budget)
}

/// The words that both accept: the reachable pairs of states, named `(p,q)`.
pub fn intersection(left: &Nfa, right: &Nfa, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    // The left machine's symbols keep their numbers.
    let right = &right.over_alphabet(left.alphabet(), budget)?;
    let mut builder = NfaBuilder { alphabet: right.alphabet().clone(), ..NfaBuilder::default() };
    let (mut ids, mut pairs, mut name) = (HashMap::new(), Vec::new(), String::new());
    let mut state_for = |(p, q), builder: &mut NfaBuilder, pairs: &mut Vec<_>, budget: &mut Budget| {
        budget.work(16)?;
        if let Some(&state) = ids.get(&(p, q)) {
            return Ok(state);
        }
        name.clear();
        write!(name, "({},{})", left.state_name(p), right.state_name(q)).expect("a String takes any text");
        budget.check_states(pairs.len() + 1)?;
        budget.work(96)?;
        budget.allocate(name.len() * 2 + Names::OVERHEAD + 48)?;
        let state = builder.fresh_state(&name);
        ids.insert((p, q), state);
        pairs.push((p, q));
        Ok(state)
    };
    for pair in left.initial().iter().flat_map(|&p| right.initial().iter().map(move |&q| (p, q))) {
        let state = state_for(pair, &mut builder, &mut pairs, budget)?;
        builder.initial.push(state);
    }
    let mut from = StateId(0);
    while let Some(&(p, q)) = pairs.get(from.index()) {
        if left.is_accepting(p) && right.is_accepting(q) {
            builder.accepting.push(from);
        }
        budget.work(left.moves(p).len() * 8)?;
        let together = left
            .moves(p)
            .iter()
            .filter(|m| m.label != Label::EMPTY)
            .flat_map(|m| right.moves_on(q, m.label).iter().map(|n| (m.label, (m.to, n.to))));
        let left_alone = left.moves_on(p, Label::EMPTY).iter().map(|m| (m.label, (m.to, q)));
        let right_alone = right.moves_on(q, Label::EMPTY).iter().map(|n| (n.label, (p, n.to)));
        for (label, pair) in together.chain(left_alone).chain(right_alone) {
            let to = state_for(pair, &mut builder, &mut pairs, budget)?;
            budget.push(&mut builder.transitions, Transition { from, label, to })?;
        }
        from.0 += 1;
    }
    finish(builder, budget)
}

/// The initial and the accepting states of a copied operand.
type Ends = (Vec<StateId>, Vec<StateId>);

/// Copies the operands in. Where two share a state name, all names get their operand's number.
fn copy_all(operands: &[Nfa], builder: &mut NfaBuilder, budget: &mut Budget) -> Result<Vec<Ends>, OverBudget> {
    let names = operands.iter().flat_map(|nfa| nfa.state_names().iter());
    budget.allocate(names.clone().map(|name| 3 * (name.len() + Names::OVERHEAD)).sum())?;
    let has_clash = names.clone().collect::<Names>().len() < names.count();
    let mut ends = Vec::new();
    for (nfa, number) in operands.iter().zip(1..) {
        let offset = builder.states.len() as u32;
        let shifted = |state: StateId| StateId(state.0 + offset);
        for name in nfa.state_names().iter() {
            builder.fresh_state(&if has_clash { format!("{number}.{name}") } else { name.to_owned() });
        }
        let symbols: Vec<_> = nfa.alphabet().iter().map(|name| builder.symbol(name)).collect();
        budget.reserve(&mut builder.transitions, nfa.transition_count())?;
        for t in nfa.transitions() {
            builder.link(shifted(t.from), t.label.renumbered(&symbols), shifted(t.to));
        }
        ends.push((nfa.initial().iter().copied().map(shifted).collect(), nfa.accepting().map(shifted).collect()));
    }
    Ok(ends)
}

fn link_all(
    builder: &mut NfaBuilder,
    sources: &[StateId],
    targets: &[StateId],
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    budget.reserve(&mut builder.transitions, sources.len().saturating_mul(targets.len()))?;
    for &from in sources {
        builder.transitions.extend(targets.iter().map(|&to| Transition { from, label: Label::EMPTY, to }));
    }
    Ok(())
}

fn free_name(wish: &str, operands: &[Nfa]) -> String {
    let is_taken = operands.iter().any(|nfa| nfa.state(wish).is_some());
    if is_taken { format!("new {wish}") } else { wish.to_owned() }
}

fn finish(builder: NfaBuilder, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    budget.check_states(builder.states.len())?;
    Ok(builder.build_within(budget)?.expect("every construction sets an initial state"))
}
