//! Modular decomposition, from adjacency arrays in place of petgraph's slower linked lists.

use std::{io, iter, slice};

use modular_decomposition::{MDTree, ModuleKind, modular_decomposition};
use petgraph::Undirected;
use petgraph::visit::{
    GraphBase, GraphProp, IntoNeighbors, NodeCompactIndexable, NodeCount, NodeIndexable,
};

use crate::{read_array, serve};

pub fn run() -> io::Result<()> {
    let graph = Adjacency {
        offsets: read_array(u32::from_le_bytes)?,
        targets: read_array(u32::from_le_bytes)?,
    };
    serve(
        || modular_decomposition(&graph).expect("the graph has vertices"),
        |tree| fingerprint(&tree),
    )
}

/// For series, parallel and prime modules in turn: their number, and the sum of
/// the squares of their weights. A module weighs v + 1 for each vertex v.
fn fingerprint(tree: &MDTree<u32>) -> Vec<i64> {
    let mut modules = vec![(tree.root(), 0)];
    let mut parent = 0;
    while let Some(&(module, _)) = modules.get(parent) {
        modules.extend(tree.children(module).map(|child| (child, parent)));
        parent += 1;
    }
    let mut weights = vec![0i64; modules.len()];
    let mut sums = vec![0i64; 6];
    for (i, &(module, parent)) in modules.iter().enumerate().rev() {
        let at = match tree.module_kind(module).expect("the module is the tree's") {
            ModuleKind::Node(v) => {
                weights[parent] += i64::from(*v) + 1;
                continue;
            }
            ModuleKind::Series => 0,
            ModuleKind::Parallel => 2,
            ModuleKind::Prime => 4,
        };
        sums[at] += 1;
        sums[at + 1] = sums[at + 1].wrapping_add(weights[i].wrapping_mul(weights[i]));
        weights[parent] += weights[i];
    }
    sums
}

struct Adjacency {
    offsets: Vec<u32>,
    targets: Vec<u32>,
}

impl GraphBase for Adjacency {
    type EdgeId = ();
    type NodeId = u32;
}

impl GraphProp for Adjacency {
    type EdgeType = Undirected;
}

impl NodeCount for Adjacency {
    fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }
}

impl NodeIndexable for Adjacency {
    fn node_bound(&self) -> usize {
        self.node_count()
    }

    fn to_index(&self, v: u32) -> usize {
        v as usize
    }

    fn from_index(&self, i: usize) -> u32 {
        i as u32
    }
}

impl NodeCompactIndexable for Adjacency {}

impl<'a> IntoNeighbors for &'a Adjacency {
    type Neighbors = iter::Copied<slice::Iter<'a, u32>>;

    fn neighbors(self, v: u32) -> Self::Neighbors {
        let (from, to) = (self.offsets[v as usize], self.offsets[v as usize + 1]);
        self.targets[from as usize..to as usize].iter().copied()
    }
}
