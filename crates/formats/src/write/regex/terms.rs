//! Expressions that simplify themselves as they are built. Equal ones share one number.

use foldhash::{HashMap, HashMapExt};
use powerset_core::{Budget, Label, Names, OverBudget};

use crate::DEEPEST_NESTING;
use crate::read::regex::needs_escape;

/// The most characters of an expression.
pub(super) const LONGEST: usize = 1 << 20;

/// Factoring tries pairs of alternatives, and stops recursing at this depth.
const MOST_FACTORED: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(usize);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Symbol(usize),
    /// Never nested; empty for the empty word.
    Sequence(Vec<Term>),
    /// Never nested, and sorted, so the empty word comes first.
    Union(Vec<Term>),
    Star(Term),
}

struct Facts {
    shape: Shape,
    length: usize,
    depth: usize,
    has_empty_word: bool,
}

pub(super) struct Terms {
    all: Vec<Facts>,
    numbers: HashMap<Shape, Term>,
    factoring_depth: usize,
}

impl Terms {
    pub const EMPTY_WORD: Term = Term(0);

    pub fn new(alphabet: &Names, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut terms = Self { all: Vec::new(), numbers: HashMap::new(), factoring_depth: 0 };
        for shape in std::iter::once(Shape::Sequence(Vec::new())).chain((0..alphabet.len()).map(Shape::Symbol)) {
            terms.intern(shape, budget)?;
        }
        Ok(terms)
    }

    pub fn label(label: Label) -> Term {
        label.symbol().map_or(Self::EMPTY_WORD, |symbol| Term(symbol.index() + 1))
    }

    /// About how many characters it takes.
    pub fn length(&self, term: Term) -> usize {
        self.all[term.0].length
    }

    pub fn is_writable(&self, term: Term, longest: usize) -> bool {
        self.length(term) <= longest && self.all[term.0].depth < DEEPEST_NESTING
    }

    fn intern(&mut self, shape: Shape, budget: &mut Budget) -> Result<Term, OverBudget> {
        let (parts, own_length, own_depth) = match &shape {
            Shape::Symbol(_) => (&[][..], 1, 0),
            Shape::Sequence(parts) => (&parts[..], 0, 0),
            Shape::Union(parts) => (&parts[..], parts.len() + 1, 1),
            Shape::Star(inner) => (std::slice::from_ref(inner), 1, 1),
        };
        budget.work(parts.len() * 4 + 32)?;
        if let Some(&term) = self.numbers.get(&shape) {
            return Ok(term);
        }
        budget.allocate(parts.len() * 16 + 200)?;
        let facts = parts.iter().map(|part| &self.all[part.0]);
        let has_empty_word = match shape {
            Shape::Symbol(_) => false,
            Shape::Sequence(_) => facts.clone().all(|part| part.has_empty_word),
            Shape::Union(_) => facts.clone().any(|part| part.has_empty_word),
            Shape::Star(_) => true,
        };
        let length = facts.clone().map(|part| part.length).fold(own_length, usize::saturating_add);
        let depth = own_depth + facts.map(|part| part.depth).max().unwrap_or(0);
        self.numbers.insert(shape.clone(), Term(self.all.len()));
        self.all.push(Facts { shape, length, depth, has_empty_word });
        Ok(Term(self.all.len() - 1))
    }

    fn factors(&self, term: Term) -> Vec<Term> {
        if let Shape::Sequence(parts) = &self.all[term.0].shape { parts.clone() } else { vec![term] }
    }

    fn alternatives(&self, term: Term) -> Vec<Term> {
        if let Shape::Union(parts) = &self.all[term.0].shape { parts.clone() } else { vec![term] }
    }

    fn starred(&self, term: Term) -> Option<Term> {
        if let Shape::Star(inner) = self.all[term.0].shape { Some(inner) } else { None }
    }

    /// Whether `outer` is a star that plainly has all the words of `inner`.
    fn covers(&self, outer: Term, inner: Term) -> bool {
        let Some(repeated) = self.starred(outer) else { return false };
        let (choices, inner) = (self.alternatives(repeated), self.starred(inner).unwrap_or(inner));
        self.alternatives(inner).iter().all(|part| *part == Self::EMPTY_WORD || choices.binary_search(part).is_ok())
    }

    pub fn sequence(&mut self, parts: &[Term], budget: &mut Budget) -> Result<Term, OverBudget> {
        let mut factors: Vec<Term> = Vec::new();
        for factor in parts.iter().flat_map(|&part| self.factors(part)) {
            // x* x? and x? x* are both x*.
            let absorbs = |star: Term, other: Term| self.all[other.0].has_empty_word && self.covers(star, other);
            while factors.pop_if(|last| absorbs(factor, *last)).is_some() {}
            if !factors.last().is_some_and(|&last| absorbs(last, factor)) {
                factors.push(factor);
            }
        }
        if let [only] = factors[..] { Ok(only) } else { self.intern(Shape::Sequence(factors), budget) }
    }

    pub fn star(&mut self, term: Term, budget: &mut Budget) -> Result<Term, OverBudget> {
        // Under a star, x*, x? and x*y* say no more than x and x|y.
        let (mut pending, mut choices) = (vec![term], Vec::new());
        while let Some(part) = pending.pop() {
            budget.work(8)?;
            match &self.all[part.0].shape {
                Shape::Star(inner) => pending.push(*inner),
                Shape::Union(parts) => pending.extend(parts),
                Shape::Sequence(parts) if self.all[part.0].has_empty_word => pending.extend(parts),
                _ => choices.push(self.repeated_part(part, budget)?.unwrap_or(part)),
            }
        }
        if choices.is_empty() {
            return Ok(Self::EMPTY_WORD);
        }
        let inner = self.union(choices, budget)?;
        self.intern(Shape::Star(inner), budget)
    }

    /// `x`, if the term is `xx*` or `x*x`.
    fn repeated_part(&mut self, term: Term, budget: &mut Budget) -> Result<Option<Term>, OverBudget> {
        let factors = self.factors(term);
        budget.work(factors.len())?;
        let ends = factors.split_last().into_iter().chain(factors.split_first());
        Ok(ends.filter_map(|(&star, rest)| self.starred(star).filter(|&inner| self.factors(inner) == rest)).next())
    }

    /// `parts` must not be empty.
    pub fn union(&mut self, parts: Vec<Term>, budget: &mut Budget) -> Result<Term, OverBudget> {
        let mut choices: Vec<_> = parts.into_iter().flat_map(|part| self.alternatives(part)).collect();
        budget.work(choices.len() * 8)?;
        choices.sort_unstable();
        choices.dedup();
        if choices.len() <= MOST_FACTORED {
            let all = choices.clone();
            choices.retain(|&part| !all.iter().any(|&other| other != part && self.covers(other, part)));
            if let Some(shorter) = self.factored(&choices, budget)? {
                return self.union(shorter, budget);
            }
        }
        if choices[0] == Self::EMPTY_WORD && choices[1..].iter().any(|part| self.all[part.0].has_empty_word) {
            choices.remove(0);
        }
        if let [only] = choices[..] { Ok(only) } else { self.intern(Shape::Union(choices), budget) }
    }

    /// Fewer alternatives for the same words, if two of them can be joined.
    fn factored(&mut self, choices: &[Term], budget: &mut Budget) -> Result<Option<Vec<Term>>, OverBudget> {
        for (position, &first) in choices.iter().enumerate() {
            for &second in &choices[position + 1..] {
                if let Some(joined) = self.joined(first, second, budget)? {
                    return Ok(Some(
                        choices
                            .iter()
                            .copied()
                            .filter(|&part| part != first && part != second)
                            .chain([joined])
                            .collect(),
                    ));
                }
            }
        }
        Ok(None)
    }

    /// `ε|xx*` as `x*`, and `xay|xby` as `x(a|b)y`.
    fn joined(&mut self, first: Term, second: Term, budget: &mut Budget) -> Result<Option<Term>, OverBudget> {
        if first == Self::EMPTY_WORD {
            return self.repeated_part(second, budget)?.map(|part| self.star(part, budget)).transpose();
        }
        let (left, right) = (self.factors(first), self.factors(second));
        budget.work(left.len() + right.len() + 16)?;
        let prefix = left.iter().zip(&right).take_while(|(a, b)| a == b).count();
        let suffix = left[prefix..].iter().rev().zip(right[prefix..].iter().rev()).take_while(|(a, b)| a == b).count();
        if prefix + suffix == 0 || self.factoring_depth >= MOST_FACTORED {
            return Ok(None);
        }
        let middles = vec![
            self.sequence(&left[prefix..left.len() - suffix], budget)?,
            self.sequence(&right[prefix..right.len() - suffix], budget)?,
        ];
        self.factoring_depth += 1;
        let middle = self.union(middles, budget);
        self.factoring_depth -= 1;
        self.sequence(&[&left[..prefix], &[middle?], &left[left.len() - suffix..]].concat(), budget).map(Some)
    }

    pub fn text(&self, term: Term, alphabet: &Names) -> String {
        let mut text = String::new();
        self.write(term, Binding::Loose, alphabet, &mut text);
        text
    }

    /// Recursion is bounded, because only writable terms are kept.
    fn write(&self, term: Term, wanted: Binding, alphabet: &Names, text: &mut String) {
        let shape = &self.all[term.0].shape;
        let is_optional = matches!(shape, Shape::Union(parts) if parts[0] == Self::EMPTY_WORD);
        let own = match shape {
            Shape::Union(_) if !is_optional => Binding::Loose,
            Shape::Sequence(parts) if !parts.is_empty() => Binding::Factor,
            _ => Binding::Tight,
        };
        text.extend((own < wanted).then_some('('));
        match shape {
            Shape::Symbol(symbol) => {
                let name = alphabet.get(*symbol);
                text.extend(name.contains(needs_escape).then_some('\\'));
                text.push_str(name);
            }
            Shape::Sequence(parts) if parts.is_empty() => text.push('ε'),
            Shape::Sequence(parts) => parts.iter().for_each(|&part| self.write(part, Binding::Factor, alphabet, text)),
            Shape::Star(inner) => {
                self.write(*inner, Binding::Tight, alphabet, text);
                text.push('*');
            }
            Shape::Union(parts) => match parts[usize::from(is_optional)..] {
                [only] => self.write(only, Binding::Tight, alphabet, text),
                ref choices => {
                    text.extend(is_optional.then_some('('));
                    for (position, &choice) in choices.iter().enumerate() {
                        text.extend((position > 0).then_some('|'));
                        self.write(choice, Binding::Loose, alphabet, text);
                    }
                    text.extend(is_optional.then_some(')'));
                }
            },
        }
        text.extend(is_optional.then_some('?'));
        text.extend((own < wanted).then_some(')'));
    }
}

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Loose,
    Factor,
    Tight,
}
