use powerset_core::{
    EpsilonStyle, Lists, Nfa, Runner, Status, Tree, TreeOptions, accepting_branches, computation_tree,
};
use powerset_draw::Computation;
use powerset_formats::text::{self, visible};
use powerset_formats::{Fault, Output, Word, WordReader};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::trace::write_verdict;
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, Within, WordInput, fields};
use crate::response::Each;

pub const OPERATION: Operation = Operation {
    name: "tree",
    group: "Running",
    summary: "Show every branch of a computation, and where each dies",
    fields: &[Request::SPECS],
    arguments: &["machine", "word"],
    formats: Format::OF_RUN,
    response: schemas::<ComputationTree>,
    example: || json!({"machine": ends_in_01(), "word": "001"}),
    run,
};

/// Counting the branches is quadratic in the word, since the counts grow.
const LONGEST_COUNTED: usize = 10_000;

fields! {
    struct Request<'a> {
        /// The machine to run. Its DFA is never built.
        machine: MachineInput<'a>,
        /// The word, as a string or a list of symbols.
        word: WordInput<'a>,
        /// `sibling` shows what a state reaches by empty moves beside it; `edge` shows each empty move as an edge.
        epsilon: EpsilonStyle = EpsilonStyle::Sibling,
        /// One node for each state and position, with every edge into it.
        merge: bool = false,
        /// The most nodes.
        node_limit: Within<1> = Within(1000),
    }
}

/// Every branch of a computation.
#[derive(Serialize, ToSchema)]
struct ComputationTree<'a> {
    /// The word's symbols.
    #[schema(value_type = Vec<String>)]
    word: Each<'a, &'a str>,
    /// Whether it is accepted. This is exact even when the tree is cut.
    accepted: bool,
    /// Whether nodes were left out.
    truncated: bool,
    /// How many branches of the whole unmerged `sibling` tree accept, in decimal; `null` past 10,000 symbols.
    #[schema(required)]
    accepting_branches: Option<&'a str>,
    /// Breadth first.
    #[schema(value_type = Vec<TreeNode>)]
    nodes: Each<'a, TreeNode<'a>>,
    /// In the order of their parents.
    #[schema(value_type = Vec<TreeEdge>)]
    edges: Each<'a, TreeEdge<'a>>,
}

/// A state that some branch is in.
#[derive(Serialize, ToSchema)]
struct TreeNode<'a> {
    /// Its place in `nodes`, from 0.
    id: usize,
    /// The state.
    state: &'a str,
    /// How many symbols have been read.
    position: usize,
    /// `cut` where children were left out; else `accept` or `reject` at the end of the word; else `dead` with no child; else `inner`.
    status: &'a str,
}

/// A step between two nodes.
#[derive(Serialize, ToSchema)]
struct TreeEdge<'a> {
    /// The parent's id.
    from: usize,
    /// The child's id.
    to: usize,
    /// What is read; `null` for an empty move.
    #[schema(required)]
    symbol: Option<&'a str>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let nfa = &context.machine(request.machine)?;
    let word = &context.word(&WordReader::new(nfa.alphabet()), request.word)?;
    let budget = &mut context.budget;
    let options = TreeOptions { style: request.epsilon, merge: request.merge, node_limit: request.node_limit.0 };
    let tree = &computation_tree(nfa, &word.symbols, options, budget)?;
    let accepted = Runner::new(nfa, budget)?.accepts(&word.symbols, budget)?;
    if let format @ (Format::Svg | Format::Dot) = context.format {
        let picture = Computation::tree(nfa, word, tree, request.merge, accepted);
        return context.text(|output| if format == Format::Svg { picture.svg(output) } else { picture.dot(output) });
    }
    let branches = match word.symbols.len() {
        length if length > LONGEST_COUNTED => None,
        _ if !accepted => Some("0".into()),
        _ => Some(accepting_branches(nfa, &word.symbols, budget)?.to_string()),
    };
    if context.format == Format::Text {
        return context.text(|output| {
            write_verdict(nfa, word, accepted, output)?;
            write_branches(nfa, word, tree, output)?;
            output.push(if tree.truncated { "\nThe tree is cut off at node_limit." } else { "" })?;
            branches.map_or(Ok(()), |count| writeln!(output, "\nAccepting branches: {count}"))
        });
    }
    context.json(&ComputationTree {
        word: Each::of(word.names(nfa.alphabet())),
        accepted,
        truncated: tree.truncated,
        accepting_branches: branches.as_deref(),
        nodes: Each::of(tree.nodes.iter().enumerate().map(|(id, node)| TreeNode {
            id,
            state: nfa.state_name(node.state),
            position: node.position,
            status: node.status.name(),
        })),
        edges: Each::of(tree.edges.iter().map(|edge| TreeEdge {
            from: edge.from,
            to: edge.to,
            symbol: nfa.label_name(edge.label),
        })),
    })
}

/// Depth first, with a stack of our own. A merged node is spelt out only under its first parent.
fn write_branches(nfa: &Nfa, word: &Word, tree: &Tree, output: &mut Output) -> Result<(), Fault> {
    let children = Lists::grouped(tree.nodes.len(), tree.edges.iter().map(|edge| (edge.from, edge)), output.budget)?;
    let roots = (0..tree.nodes.len()).filter(|&node| tree.nodes[node].parent.is_none());
    // A node, the edge into it with whether that is its parent's last, and the length of its indent.
    let mut pending: Vec<_> = roots.rev().map(|node| (node, None, 0)).collect();
    let mut indent = String::new();
    while let Some((number, entry, length)) = pending.pop() {
        let node = tree.nodes[number];
        indent.truncate(length);
        output.push(&indent)?;
        let mut is_repeat = false;
        if let Some((&powerset_core::TreeEdge { from, label, .. }, is_last)) = entry {
            let symbol = text::symbol(nfa.label_name(label));
            write!(output, "{}─{symbol}→ ", if is_last { '└' } else { '├' })?;
            indent.push(if is_last { ' ' } else { '│' });
            indent.extend(std::iter::repeat_n(' ', symbol.chars().count() + 3));
            is_repeat = node.parent != Some(from);
        }
        output.push(&visible(nfa.state_name(node.state)))?;
        match node.status {
            _ if is_repeat => output.push("  (joins another branch)\n"),
            Status::Inner => output.push("\n"),
            Status::Accept => output.push("  ✓ accepts\n"),
            Status::Reject => output.push("  ✗ ends, but does not accept\n"),
            Status::Dead => writeln!(
                output,
                "  ✗ dies: no move on {}",
                text::symbol(Some(word.name(word.symbols[node.position], nfa.alphabet())))
            ),
            Status::Cut => output.push("  … cut off\n"),
        }?;
        let edges = if is_repeat { &[] } else { children.get(number) };
        pending.extend(
            edges
                .iter()
                .rev()
                .enumerate()
                .map(|(from_end, &edge)| (edge.to, Some((edge, from_end == 0)), indent.len())),
        );
    }
    Ok(())
}
