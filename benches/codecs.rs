//! Times every codec, and pattern matching, through the Rust API on the corpora.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use dtnma_ari::Sink;
use dtnma_ari::amp::{self, AmpBuf, Dialect, Kind};
use dtnma_ari::ari::{self, AriBuf, Options, Pattern};
use dtnma_ari::ipn::Eid;

const OPTIONS: Options = Options::DEFAULT;

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

/// Times `operation` over all `inputs`, with one buffer that it may reuse.
fn time<T, R>(
    criterion: &mut Criterion,
    name: &str,
    inputs: &[T],
    operation: impl Fn(&T, &mut Vec<u8>) -> R,
) {
    let (family, name) = name.split_once('/').unwrap();
    let mut buffer = vec![0; 1 << 16];
    let mut group = criterion.benchmark_group(family);
    group.throughput(Throughput::Elements(inputs.len() as u64)).bench_function(name, |bencher| {
        bencher.iter(|| {
            inputs.iter().for_each(|input| drop(black_box(operation(input, &mut buffer))))
        });
    });
}

fn aris_of(class: &str) -> Vec<(&'static str, Vec<u8>, AriBuf)> {
    let of_class = rows(include_str!("corpus/bench-09.tsv")).filter(|row| row[0] == class);
    of_class.map(|row| (row[1], bytes(row[2]), AriBuf::parse(row[1], &OPTIONS).unwrap())).collect()
}

fn aris(criterion: &mut Criterion) {
    for class in ["literal", "objref", "execset", "rptset", "table"] {
        let inputs = aris_of(class);
        time(criterion, &format!("ari_parse/{class}"), &inputs, |(text, ..), buffer| {
            ari::parse(buffer, text, &OPTIONS).map(drop).unwrap()
        });
        time(criterion, &format!("ari_decode/{class}"), &inputs, |(_, bytes, _), buffer| {
            ari::decode(buffer, bytes, &OPTIONS).map(drop).unwrap()
        });
        time(criterion, &format!("ari_format/{class}"), &inputs, |(.., value), buffer| {
            value.as_ari().format(&OPTIONS, &mut Sink::new(buffer)).unwrap()
        });
        time(criterion, &format!("ari_encode/{class}"), &inputs, |(.., value), buffer| {
            value.as_ari().encode(&OPTIONS, &mut Sink::new(buffer)).unwrap()
        });
    }
}

fn patterns(criterion: &mut Criterion) {
    for (name, text, class) in [
        ("path", "ari://ietf/*/EDD/*", "objref"),
        ("objpat", "ari:/OBJPAT/(1,65535)(..15,20..)(-4..-3)(*)", "objref"),
        ("literal", "ari:/*/28", "literal"),
    ] {
        let mut compiled = Vec::new();
        let pattern = Pattern::parse(&mut compiled, text, &OPTIONS).unwrap();
        time(criterion, &format!("match/{name}"), &aris_of(class), |(.., value), _| {
            pattern.matches(value.as_ari())
        });
    }
}

fn legacy(criterion: &mut Criterion) {
    let (dialect, options) = (Dialect::Ion, &amp::Options::DEFAULT);
    let groups: Vec<_> = include_str!("corpus/bench-groups.hex").lines().map(bytes).collect();
    let decode = |kind, bytes: &[u8]| AmpBuf::decode(dialect, kind, bytes, options);
    let values: Vec<_> = groups.iter().map(|group| decode(Kind::Group, group).unwrap()).collect();
    time(criterion, "amp/decode", &groups, |group, buffer| {
        amp::decode(buffer, dialect, Kind::Group, group, options).map(drop).unwrap()
    });
    time(criterion, "amp/encode", &values, |value, buffer| {
        value.as_amp().encode(dialect, &mut Sink::new(buffer)).unwrap()
    });

    let vectors = rows(include_str!("../tests/vectors/legacy-text-vectors.tsv"));
    let values: Vec<_> = vectors.flat_map(|row| decode(Kind::Ari, &bytes(row[1]))).collect();
    let texts: Vec<_> =
        values.iter().map(|ari| ari.as_amp().to_text(dialect, &()).unwrap()).collect();
    time(criterion, "amp/parse", &texts, |text, buffer| {
        amp::parse(buffer, dialect, Kind::Ari, text, &(), options).map(drop).unwrap()
    });
    time(criterion, "amp/format", &values, |value, buffer| {
        value.as_amp().format(dialect, &(), &mut Sink::new(buffer)).unwrap()
    });
}

fn eids(criterion: &mut Criterion) {
    let inputs: Vec<_> = rows(include_str!("../tests/vectors/ipn.tsv"))
        .map(|row| (row[0], bytes(row[4]), Eid::parse(row[0]).unwrap()))
        .collect();
    time(criterion, "eid/parse", &inputs, |(text, ..), _| Eid::parse(text).unwrap());
    time(criterion, "eid/decode", &inputs, |(_, bytes, _), _| Eid::decode(bytes).unwrap());
    time(criterion, "eid/format", &inputs, |(.., eid), buffer| eid.format(&mut Sink::new(buffer)));
    time(criterion, "eid/encode", &inputs, |(.., eid), buffer| eid.encode(&mut Sink::new(buffer)));
}

criterion_group!(codecs, aris, patterns, legacy, eids);
criterion_main!(codecs);
