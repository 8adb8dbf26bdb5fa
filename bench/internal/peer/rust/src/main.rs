//! Times the crates `sux`, `modular-decomposition` and `rustworkx-core`. ../../driver.go has the protocol.

mod bits;
mod modules;
mod planarity;

use std::io::{self, Read};
use std::time::Instant;

fn read_array<T, const N: usize>(decode: fn([u8; N]) -> T) -> io::Result<Vec<T>> {
    let mut size = [0; 8];
    io::stdin().read_exact(&mut size)?;
    let mut bytes = vec![0; usize::from_le_bytes(size)];
    io::stdin().read_exact(&mut bytes)?;
    Ok(bytes.as_chunks().0.iter().copied().map(decode).collect())
}

/// Does the work whenever asked. Its answers are worked out off the clock.
fn serve<T>(work: impl Fn() -> T, answers: impl Fn(T) -> Vec<i64>) -> io::Result<()> {
    println!("ready");
    while io::stdin().read(&mut [0])? == 1 {
        let began = Instant::now();
        let result = std::hint::black_box(work());
        print!("{}", began.elapsed().as_nanos());
        for answer in answers(result) {
            print!(" {answer}");
        }
        println!();
    }
    Ok(())
}

fn main() -> io::Result<()> {
    match std::env::args().nth(1).unwrap_or_default().as_str() {
        "decompose" => modules::run(),
        "planarity" => planarity::run(),
        job => bits::run(job),
    }
}
