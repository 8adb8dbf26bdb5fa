//! The planarity test, on a graph of petgraph's that is built off the clock.

use std::io;

use rustworkx_core::petgraph::graph::{NodeIndex, UnGraph};
use rustworkx_core::planar::is_planar;

use crate::{read_array, serve};

pub fn run() -> io::Result<()> {
    let offsets = read_array(u32::from_le_bytes)?;
    let targets = read_array(u32::from_le_bytes)?;
    let mut graph = UnGraph::<(), ()>::with_capacity(offsets.len() - 1, targets.len() / 2);
    for list in offsets.windows(2) {
        let v = graph.add_node(());
        for &u in &targets[list[0] as usize..list[1] as usize] {
            if NodeIndex::from(u) < v {
                graph.add_edge(u.into(), v, ());
            }
        }
    }
    serve(|| is_planar(&graph), |planar| vec![planar.into()])
}
