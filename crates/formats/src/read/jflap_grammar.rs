//! JFLAP's right-linear and left-linear grammars, as machines. Capitals are variables.

use powerset_core::{Label, StateId};

use super::context::Context;
use super::reader::{Form, Found};
use super::tuple::Tuple;
use super::xml::Element;
use crate::Fault;
use crate::text::{nfc, quoted, single_char};

/// `variable → right`, with no blanks.
struct Rule {
    variable: char,
    right: Vec<char>,
    offset: usize,
}

impl Rule {
    /// Whether there is no variable but perhaps at this end.
    fn is_linear(&self, is_left: bool) -> bool {
        let end = if is_left { 0 } else { self.right.len().saturating_sub(1) };
        self.right.iter().enumerate().all(|(position, c)| position == end || !c.is_uppercase())
    }
}

fn not_regular(what: &str, offset: usize) -> Fault {
    let way_out =
        "Only right-linear and left-linear grammars are read, with rules such as S → aT or S → Ta, but not both.";
    Fault::not_finite(&format!("a grammar with {what}"), way_out).at_offset(offset)
}

pub(super) fn read(root: Element, context: &mut Context) -> Result<Found, Fault> {
    let rules = rules(root, context)?;
    let first = rules.first().ok_or_else(|| not_regular("no rule", root.offset()))?;
    let is_left = !rules.iter().all(|rule| rule.is_linear(false));
    if let Some(rule) = rules.iter().find(|rule| !rule.is_linear(is_left)) {
        let right: String = rule.right.iter().collect();
        return Err(not_regular(&format!("the rule {}", quoted(&format!("{} → {right}", rule.variable))), rule.offset));
    }
    let mut tuple = Tuple::new(context, &["λ", "ε", "ϵ"]);
    let goal = variable(&mut tuple, first.variable)?;
    // Where a rule with no variable on its right ends, or in a left-linear grammar begins.
    let rim = tuple.state(if is_left { "start" } else { "end" })?;
    for rule in &rules {
        let own = variable(&mut tuple, rule.variable)?;
        let other = rule.right.iter().find(|c| c.is_uppercase()).map_or(Ok(rim), |&c| variable(&mut tuple, c))?;
        let terminals: Vec<_> = rule.right.iter().filter(|c| !c.is_uppercase()).collect();
        let (mut from, to) = if is_left { (other, own) } else { (own, other) };
        if terminals.is_empty() {
            tuple.link(from, Label::EMPTY, to)?;
        }
        for (position, terminal) in terminals.iter().enumerate() {
            let label = tuple.label(terminal.encode_utf8(&mut [0; 4]))?;
            let is_last = position + 1 == terminals.len();
            let next =
                if is_last { to } else { tuple.state(&format!("{}·{}", rule.variable, tuple.builder.states.len()))? };
            tuple.link(from, label, next)?;
            from = next;
        }
    }
    let (start, end) = if is_left { (rim, goal) } else { (goal, rim) };
    tuple.builder.initial.push(start);
    tuple.builder.accepting.push(end);
    Ok(Found { form: Form::Grammar, ..tuple.finish("")? })
}

fn variable(tuple: &mut Tuple, name: char) -> Result<StateId, Fault> {
    tuple.state(name.encode_utf8(&mut [0; 4]))
}

fn rules(root: Element, context: &mut Context) -> Result<Vec<Rule>, Fault> {
    let mut rules = Vec::new();
    for production in root.descendants("production") {
        let offset = production.offset();
        let left = production.text_of("left");
        let right = production.text_of("right");
        context.budget.allocate(right.len() * 64)?;
        context.budget.work(right.len() * 100)?;
        // JFLAP saves the empty row at the end of its editor too.
        if left.trim().is_empty() && right.trim().is_empty() {
            continue;
        }
        let variable = single_char(left.trim()).filter(|c| c.is_uppercase());
        let variable =
            variable.ok_or_else(|| not_regular(&format!("{} on the left of a rule", quoted(&left)), offset))?;
        if right.trim() != "|" && right.contains('|') {
            let detail =
                "JFLAP reads | as a symbol, though it looks like a choice. Give each choice a rule of its own.";
            return Err(Fault::invalid(detail).at_offset(offset));
        }
        let right = nfc(&right).chars().filter(|c| !c.is_whitespace() && *c != 'Λ').collect();
        context.budget.push(&mut rules, Rule { variable, right, offset })?;
    }
    Ok(rules)
}
