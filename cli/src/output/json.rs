//! An answer as one line of JSON. The format is frozen: docs/cli.md describes it.
//!
//! It is written by hand because a batch prints millions of lines, and no string needs escaping.

use std::fmt::Write;
use std::time::Duration;

use logcf::{BigIntOps, Stats};

use crate::answer::Answer;

pub fn write<B: BigIntOps>(answer: &Answer<B>, out: &mut String) {
    number(out, r#"{"degree":"#, answer.degree);
    if !answer.degrees.is_empty() {
        numbers(out, r#","degrees":"#, answer.degrees.iter().copied());
    }
    match answer.count {
        Some(count) => number(out, r#","count":"#, count),
        None => list(out, r#","roots":"#, 0..answer.roots.len(), |out, i| root(answer, i, out)),
    }
    if let Some((time, counts)) = &answer.stats {
        stats(*time, counts, out);
    }
    out.push_str("}\n");
}

fn root<B: BigIntOps>(answer: &Answer<B>, index: usize, out: &mut String) {
    let root = &answer.roots[index];
    let _ = write!(out, r#"{{"lo":"{}","hi":"{}","exact":"#, root.lo(), root.hi());
    out.push_str(if root.is_exact() { "true" } else { "false" });
    number(out, r#","multiplicity":"#, root.multiplicity());
    if let Some(each) = answer.multiplicities.get(index) {
        numbers(out, r#","multiplicities":"#, each.iter().copied());
    }
    if let Some(decimal) = answer.decimals.get(index) {
        out.extend([r#","decimal":""#, decimal, r#"""#]);
    }
    if let Some(signs) = answer.signs.get(index) {
        numbers(out, r#","signs":"#, signs.iter().map(|sign| *sign as i8));
    }
    out.push('}');
}

fn stats(time: Duration, stats: &Stats, out: &mut String) {
    let _ = write!(out, r#","stats":{{"seconds":{}.{:09}"#, time.as_secs(), time.subsec_nanos());
    number(out, r#","work":"#, stats.work());
    for (name, count) in stats.counts() {
        out.extend([r#",""#, name]);
        number(out, r#"":"#, count);
    }
    out.push('}');
}

fn number(out: &mut String, before: &str, value: impl itoa::Integer) {
    out.extend([before, itoa::Buffer::new().format(value)]);
}

fn numbers(out: &mut String, before: &str, values: impl Iterator<Item: itoa::Integer>) {
    list(out, before, values, |out, value| number(out, "", value));
}

fn list<T>(
    out: &mut String,
    before: &str,
    items: impl Iterator<Item = T>,
    write_item: impl Fn(&mut String, T),
) {
    out.extend([before, "["]);
    for (index, item) in items.enumerate() {
        if index > 0 {
            out.push(',');
        }
        write_item(out, item);
    }
    out.push(']');
}
