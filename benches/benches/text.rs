//! Reading, expanding and printing, on dashu. It covers the cutoffs in `core/src/text`.

use criterion::{Criterion, Throughput};
use logcf::{Dashu, Polynomial};
use logcf_benches::{group, run};

fn sum(terms: usize, term: impl Fn(usize) -> String) -> String {
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

fn digits(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(count as u64);
    (0..count).map(|_| rng.char('1'..='9')).collect()
}

fn cases() -> Vec<(&'static str, String)> {
    let depth = 100_000;
    vec![
        ("short", "123*x^3 - 45*x^1 + 6*x^0;".into()),
        ("short, decimal", "1.23x^3 - 4.5x + 6".into()),
        ("100000 terms", sum(100_000, |k| format!("{k}*x^{k}"))),
        ("100000 fractions", sum(100_000, |k| format!("{k}/7*x^{k}"))),
        ("1000 terms of 3000 digits", sum(1000, |k| format!("{}*x^{k}", digits(3000)))),
        ("a million digits", format!("x - {}", digits(1_000_000))),
        ("a million decimals", format!("x - 0.{}", digits(1_000_000))),
        ("Horner form", format!("{}1{}", "3 - x*(".repeat(depth), ")".repeat(depth))),
        ("1000 factors", (1..=1000).map(|k| format!("(x - {k})")).collect()),
        ("high power", "(3x^2 - x + 2)^2000".into()),
        ("dense square", format!("({})^2", sum(10_000, |k| format!("{k}*x^{k}")))),
        ("sparse square", format!("({})^2", sum(300, |k| format!("{k}*x^{}", k * k)))),
    ]
}

fn read_and_print(criterion: &mut Criterion) {
    let mut group = group(criterion, "text");
    for (name, text) in cases() {
        let parse = || text.parse::<Polynomial<Dashu>>().unwrap();
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(format!("read {name}"), |bencher| bencher.iter(parse));
        let polynomial = parse();
        group.throughput(Throughput::Bytes(polynomial.to_string().len() as u64));
        group.bench_function(format!("print {name}"), |b| b.iter(|| polynomial.to_string()));
    }
}

fn main() {
    run(&[read_and_print]);
}
