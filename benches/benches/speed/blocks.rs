//! Many 64x64 blocks in one call.

#[cfg(feature = "bchlib")]
use crate::bchlib::KernelBch;
use crate::setup::{self, BLOCKS, Group};
use burst_codes::{Backend, Code, Model};
use criterion::Criterion;

pub(crate) fn encode(group: &mut Group<'_>, name: &str, code: &Code, count: usize) {
    let (data, blocks) = benches::encoded(code, count);
    let checked = code.check_blocks(&blocks, |_, _| panic!("not a codeword")).unwrap();
    assert_eq!(checked.blocks, count as u64);
    setup::produce(group, name, data.len(), &blocks, |output| {
        code.encode_blocks(&data, output).unwrap()
    });
}

pub(crate) fn decode(
    group: &mut Group<'_>,
    name: &str,
    code: &Code,
    count: usize,
    with_bursts: bool,
) {
    let (data, blocks) = benches::encoded(code, count);
    let (received, corrected) =
        if with_bursts { (benches::damaged(code, &blocks), count) } else { (blocks, 0) };
    setup::produce(group, name, data.len(), &data, |output| {
        assert_eq!(code.decode_blocks(&received, output).unwrap().corrected, corrected as u64);
    });
}

pub(crate) fn run(criterion: &mut Criterion) {
    let auto = Code::new("64x64".parse().unwrap(), Model::Linf(3)).unwrap();
    let (_, blocks) = benches::encoded(&auto, BLOCKS);
    let others =
        setup::constructions("64x64").skip(1).map(|code| (code.construction().name(), code));
    let (own, papers): (Vec<_>, Vec<_>) = [("auto", auto.clone())]
        .into_iter()
        .chain(others)
        .partition(|(name, _)| matches!(*name, "auto" | "lattice"));

    let mut group = criterion.benchmark_group("check many 64x64");
    setup::crc_fast(&mut group, &blocks, 512);
    setup::check(&mut group, "auto", &auto, &blocks);
    group.finish();

    let mut group = criterion.benchmark_group("check 64x64, portable");
    #[cfg(feature = "bchlib")]
    KernelBch::plain().time_check(&mut group);
    setup::check(&mut group, "auto", &auto.with_backend(Backend::Portable).unwrap(), &blocks);
    group.finish();

    for (suffix, codes) in [("", own), (", paper", papers)] {
        // The targets of the paper's codes, like that of the portable check, are over the plain build.
        #[cfg(feature = "bchlib")]
        let peer = if suffix.is_empty() { KernelBch::fixed } else { KernelBch::plain };
        let mut group = criterion.benchmark_group(format!("encode 64x64{suffix}"));
        #[cfg(feature = "bchlib")]
        peer().time_encode(&mut group);
        codes.iter().for_each(|(name, code)| encode(&mut group, name, code, BLOCKS));
        group.finish();

        let mut group = criterion.benchmark_group(format!("decode 64x64{suffix}"));
        #[cfg(feature = "bchlib")]
        peer().time_decode(&mut group);
        codes.iter().for_each(|(name, code)| decode(&mut group, name, code, BLOCKS, true));
    }
}
