//! Rank and select, without bounds checks, in structures of about our size.

use std::hint::black_box;
use std::io;

use mem_dbg::{MemSize, SizeFlags};
use sux::bits::BitVec;
use sux::rank_sel::{SelectAdapt, SelectSmall};
use sux::rank_small;
use sux::traits::{RankUnchecked, SelectUnchecked};

use crate::{read_array, serve};

/// The most extra space that still counts as our size, in percent.
const LIKE_SIZE: usize = 7;

pub fn run(job: &str) -> io::Result<()> {
    let words = read_array(usize::from_le_bytes)?;
    let queries = read_array(usize::from_le_bytes)?;
    let len = words.len() * 64;
    let time = |bytes: usize, sum: &dyn Fn(&[usize]) -> usize| {
        if bytes * 8 * 100 > len * (100 + LIKE_SIZE) {
            return Err(io::Error::other(format!(
                "{job} takes {bytes} bytes for {len} bits"
            )));
        }
        serve(|| sum(black_box(&queries)), |sum| vec![sum as i64])
    };
    // SAFETY: the words hold len bits.
    let ranks = rank_small![3; unsafe { BitVec::from_raw_parts(words, len) }];
    match job {
        "RankSmall" => time(size(&ranks), &|queries| {
            // SAFETY: the harness sends positions below len.
            queries
                .iter()
                .map(|&i| unsafe { ranks.rank_unchecked(i) })
                .sum()
        }),
        "SelectSmall" => {
            let ones = SelectSmall::with_inv(ranks, 1);
            time(size(&ones), &|queries| select_all(&ones, queries))
        }
        "SelectAdapt" => {
            let ones = SelectAdapt::with_overhead(ranks, 3.0, 3);
            time(size(&ones), &|queries| select_all(&ones, queries))
        }
        _ => Err(io::Error::other(format!("there is no job {job:?}"))),
    }
}

fn size(structure: &impl MemSize) -> usize {
    structure.mem_size(SizeFlags::default())
}

fn select_all(ones: &impl SelectUnchecked, queries: &[usize]) -> usize {
    // SAFETY: the harness sends ranks below the number of ones.
    queries
        .iter()
        .map(|&k| unsafe { ones.select_unchecked(k) })
        .sum()
}
