//! An expression's machine against matching by the definition.

use std::collections::BTreeSet;

use powerset_core::{Budget, Runner};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::check::machine;

#[derive(Clone, Debug)]
enum Expression {
    Atom(&'static str),
    Pair(&'static str, Box<Expression>, Box<Expression>),
    Repeat(char, Box<Expression>),
}

impl Expression {
    fn text(&self) -> String {
        match self {
            Self::Atom(atom) => (*atom).into(),
            Self::Pair(sign, left, right) => format!("({}{sign}{})", left.text(), right.text()),
            Self::Repeat(sign, inner) => format!("{}{sign}", inner.text()),
        }
    }

    /// Where a match can end that begins at any of `starts`.
    fn ends(&self, word: &str, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Self::Atom("ε") => starts.clone(),
            Self::Atom(atom) => {
                starts.iter().filter(|&&start| word[start..].starts_with(atom)).map(|start| start + 1).collect()
            }
            Self::Pair("|", left, right) => &left.ends(word, starts) | &right.ends(word, starts),
            Self::Pair(_, left, right) => right.ends(word, &left.ends(word, starts)),
            Self::Repeat(sign, inner) => {
                let again = if *sign == '?' { 0 } else { word.len() };
                let ends = (0..again).fold(inner.ends(word, starts), |ends, _| &ends | &inner.ends(word, &ends));
                if *sign == '+' { ends } else { &ends | starts }
            }
        }
    }
}

fn expression() -> impl Strategy<Value = Expression> {
    let atom = prop::sample::select(vec!["a", "b", "a", "b", "ε", "∅"]).prop_map(Expression::Atom);
    atom.prop_recursive(4, 16, 2, |part| {
        let pair = (prop::sample::select(vec!["", "", "|"]), part.clone(), part.clone());
        let repeat = (prop::sample::select(vec!['*', '+', '?']), part);
        prop_oneof![
            pair.prop_map(|(sign, left, right)| Expression::Pair(sign, left.into(), right.into())),
            repeat.prop_map(|(sign, inner)| Expression::Repeat(sign, inner.into())),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_machine_accepts_what_the_expression_matches(expression in expression(), words in prop::collection::vec("[ab]{0,4}", 8)) {
        let nfa = machine(json!({"regex": expression.text(), "plus": "repeat", "alphabet": ["a", "b"]}).to_string());
        let mut runner = Runner::new(&nfa, &mut Budget::unlimited()).unwrap();
        for word in &words {
            let symbols = nfa.word(word.split_inclusive(|_| true)).unwrap();
            let matches = expression.ends(word, &BTreeSet::from([0])).contains(&word.len());
            prop_assert_eq!(runner.accepts(&symbols, &mut Budget::unlimited()), Ok(matches), "{} on {:?}", expression.text(), word);
        }
    }
}

#[test]
fn a_textbook_expression_gets_the_textbooks_machine() {
    let nfa = machine(json!({"regex": "(a|b)*abb"}).to_string());
    assert_eq!(
        (nfa.state_count(), nfa.has_empty_moves(), nfa.accepting().map(|state| nfa.state_name(state)).collect()),
        (4, false, vec!["q3"])
    );
}
