//! Where the nodes of a tree or a trace go, in lanes across and rows along the word.

use powerset_core::Tree;

pub(super) struct Placement {
    /// For each node, its lane and its row.
    pub nodes: Vec<(f64, usize)>,
    pub lanes: usize,
    /// For each position its first row, and last the number of rows.
    pub first_rows: Vec<usize>,
}

/// Each leaf has a lane, and a parent stands midway above its children. An empty move takes a row
/// of its own within its position.
pub(super) fn as_tree(tree: &Tree, positions: usize) -> Placement {
    let count = tree.nodes.len();
    let (mut leaves, mut depth, mut heights) = (vec![0; count], vec![0; count], vec![1; positions]);
    for (number, node) in tree.nodes.iter().enumerate() {
        depth[number] = node
            .parent
            .filter(|&parent| tree.nodes[parent].position == node.position)
            .map_or(0, |parent| depth[parent] + 1);
        heights[node.position] = heights[node.position].max(depth[number] + 1);
    }
    for (number, node) in tree.nodes.iter().enumerate().rev() {
        leaves[number] = leaves[number].max(1);
        node.parent.into_iter().for_each(|parent| leaves[parent] += leaves[number]);
    }
    let (mut free, mut lanes, mut lane) = (vec![0; count], 0, vec![0.0; count]);
    for (number, node) in tree.nodes.iter().enumerate() {
        let next = node.parent.map_or(&mut lanes, |parent| &mut free[parent]);
        let first = std::mem::replace(next, *next + leaves[number]);
        (free[number], lane[number]) = (first, first as f64);
    }
    // Edges are in the order of their parents, so backwards every child is placed before its parent.
    for edges in tree.edges.chunk_by(|a, b| a.from == b.from).rev() {
        lane[edges[0].from] = (lane[edges[0].to] + lane[edges[edges.len() - 1].to]) / 2.0;
    }
    let first_rows: Vec<_> = std::iter::once(0)
        .chain(heights.iter().scan(0, |rows, height| {
            *rows += height;
            Some(*rows)
        }))
        .collect();
    let nodes = tree
        .nodes
        .iter()
        .enumerate()
        .map(|(number, node)| (lane[number], first_rows[node.position] + depth[number]))
        .collect();
    Placement { nodes, lanes, first_rows }
}

/// Each state that occurs has a lane, and each position a row.
pub(super) fn as_lattice(tree: &Tree, positions: usize) -> Placement {
    let mut states: Vec<_> = tree.nodes.iter().map(|node| node.state).collect();
    states.sort_unstable();
    states.dedup();
    let nodes = tree
        .nodes
        .iter()
        .map(|node| (states.partition_point(|&state| state < node.state) as f64, node.position))
        .collect();
    Placement { nodes, lanes: states.len(), first_rows: (0..=positions).collect() }
}
