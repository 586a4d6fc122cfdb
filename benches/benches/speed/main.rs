//! Our speed beside the peers'. Each benchmark checks its answer.

use burst_codes::{Code, Outcome};
use criterion::{Criterion, Throughput};
use std::hint::black_box;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let code: Code = "linf:shape=1024x1024:model=linf:burst=3".parse().unwrap();
    let data: Vec<u8> = (0..code.data_bits() / 8).map(|i| (i * i / 7) as u8).collect();
    let mut block = vec![0; code.block_bytes()];
    code.encode(&data, &mut block).unwrap();
    let crc = |bytes: &[u8]| crc_fast::checksum(crc_fast::CrcAlgorithm::Crc64Nvme, bytes);
    let expected = crc(&block);
    let mut group = criterion.benchmark_group("1024x1024");
    group.throughput(Throughput::Bytes(block.len() as u64));
    group.bench_function("linf", |b| {
        b.iter(|| assert_eq!(code.check(black_box(&block)), Ok(Outcome::Clean)))
    });
    group.bench_function("crc-fast", |b| b.iter(|| assert_eq!(crc(black_box(&block)), expected)));
}
