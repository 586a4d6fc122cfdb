//! From 2^12 to 2^30 cells: building from a spec, memory, locating, and checking.

use burst_codes::{Code, Construction, Model, Outcome, Request, Shape, Syndrome};
use criterion::Criterion;
use peak_alloc::PeakAlloc;
use rand::RngExt;
use std::cell::LazyCell;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// With all the tables that checking and repairing need.
fn build(spec: &str) -> Code {
    let code: Code = spec.parse().unwrap();
    assert!(code.corrects(&code.bursts().get(code.bursts().count() - 1).unwrap()));
    assert!(code.prepare() > 0);
    code
}

pub(crate) fn run(criterion: &mut Criterion) {
    for (power, construction) in [12, 18, 24, 30]
        .into_iter()
        .flat_map(|p| [(p, Construction::Linf), (p, Construction::Cyclic)])
    {
        let name = format!("scaling 2^{power} {construction}");
        // Nothing is searched for or filled unless a benchmark of this group is selected.
        let code = LazyCell::new(|| {
            let request = Request::new(Shape::new(&[1 << (power / 2); 2]).unwrap(), Model::Linf(3));
            let spec = request.construction(construction).build().unwrap().spec();
            ALLOCATOR.reset_peak_usage();
            let before = ALLOCATOR.current_usage();
            let code = build(&spec);
            println!("memory\t{name}\t{}", ALLOCATOR.peak_usage() - before);
            code
        });
        let mut group = criterion.benchmark_group(&name);
        group.sample_size(10).sampling_mode(criterion::SamplingMode::Flat);
        group.bench_function("build", |bencher| {
            let spec = code.spec();
            bencher.iter(|| build(&spec));
        });
        group.bench_function("locate", |bencher| {
            let mut rng = benches::rng();
            let case = |_| {
                let burst = code.bursts().get(rng.random_range(1..code.bursts().count())).unwrap();
                let columns = burst.cells().iter().map(|&cell| code.column(cell).unwrap());
                (columns.fold(Syndrome::default(), |a, b| a ^ b), Outcome::Corrected(burst))
            };
            let cases: Vec<_> = (0..1024).map(case).collect();
            let mut cases = cases.iter().cycle();
            bencher.iter(|| {
                cases
                    .next()
                    .inspect(|(syndrome, expected)| assert_eq!(&code.locate(*syndrome), expected))
            });
        });
        let block = LazyCell::new(|| benches::encoded(&code, 1).1);
        group.throughput(criterion::Throughput::Bytes(1 << (power - 3)));
        group.bench_function("check", |bencher| {
            let block = &*block;
            bencher.iter(|| assert_eq!(code.check(block), Ok(Outcome::Clean)));
        });
    }
}
