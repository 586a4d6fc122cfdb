//! Many (72,64) words.

use crate::{blocks, secded};
use burst_codes::{Code, Minimize, Model, Request};
use criterion::Criterion;

const WORDS: usize = 1 << 14;

pub(crate) fn run(criterion: &mut Criterion) {
    let code = Code::new("72".parse().unwrap(), Model::Linf(2)).unwrap();
    // Its check cells lie among the data, which is the slower of the two layouts.
    let fewest_gates =
        Request::new("72".parse().unwrap(), Model::Linf(2)).minimize(Minimize::Gates);
    let table = fewest_gates.build().unwrap();
    let mut group = criterion.benchmark_group("encode (72,64)");
    secded::encode(&mut group, WORDS);
    blocks::encode(&mut group, "auto", &code, WORDS);
    blocks::encode(&mut group, "table", &table, WORDS);
    group.finish();
    for (name, with_errors) in [("decode (72,64), clean", false), ("decode (72,64), damaged", true)]
    {
        let mut group = criterion.benchmark_group(name);
        secded::decode(&mut group, WORDS, with_errors);
        blocks::decode(&mut group, "auto", &code, WORDS, with_errors);
        blocks::decode(&mut group, "table", &table, WORDS, with_errors);
    }
}
