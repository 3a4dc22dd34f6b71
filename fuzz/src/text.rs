//! The expression parser never panics, reads what was meant, and reads back what is printed.

use dashu_int::IBig;
use logcf::{
    BigIntOps, Budget, Dashu, Error, Limit, Limits, Notation, Polynomial, Rational, Solver,
};

use crate::on_any_backend;
use crate::support::convert::{from_polynomial, polynomial, rational};
use crate::support::draw::Draw;
use crate::support::exact::Poly;

/// Pieces of the notations that are read, and of some that are not.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "x", "1", "2", "0", "+", "-", "*", "/", "^", "**", "(", ")", "[", "]", "{", "}", " ", "=", "==",
    ",", ".", ";", ":", "\n", "\r\n", "\r", "\t", "\\\n", "\"", "'", "#", "!", "%", "//", "/*", "*/",
    "(*", "*)", "e", "E-", "*^", "y", "x2", "x_1", "$", "p :=", "f(x) =", "\\frac", "\\cdot",
    "\\left(", "\\right)", "Poly(", "Rational(", "array([", "−", "²", "⁻", "·", "×", "½", "π",
    "\u{a0}", "\u{feff}", "\u{1b}", "999999", "4294967296", "18446744073709551616", "1e400",
    "Degree=", "Monomial;", "Real;", "Integer;", "Rational;", "Sparse;", "dri", "srq", "drf",
];

/// Small limits, so that every input is quick.
pub fn limits() -> Limits {
    Limits::new().with(Limit::Degree, 100_000).with(Limit::ExpandedSize, 1 << 17)
}

pub fn solver() -> Solver<'static> {
    Solver::new().with_limits(limits()).with_budget(Budget::new().max_work(100_000))
}

pub fn expressions(draw: &mut Draw) {
    let (mut text, numerator, denominator) = expression(draw, 4);
    // The parser may clear denominators by any positive factor.
    let read = from_polynomial::<Dashu>(&Solver::new().parse(&text).expect(&text));
    assert!(denominator > IBig::ZERO && read.primitive() == numerator.primitive(), "{text}");
    on_any_backend!(draw, numbers_parse_back(draw));

    if draw.one_in(2) {
        text.clear();
    }
    let text = String::from_utf8_lossy(&damaged(draw, text.into_bytes())).into_owned();
    match solver().parse_in(&text, draw.pick(&[Notation::Standard, Notation::Singular])) {
        Ok((p, _)) => parses_back::<Dashu>(&p),
        Err(Error::Parse(error)) => {
            assert!(text.is_char_boundary(error.offset()), "{text:?}");
            assert!(!error.to_string().contains(char::is_control), "{text:?}");
        }
        Err(_) => {}
    }
}

pub fn parses_back<B: BigIntOps>(p: &Polynomial<B>) {
    assert_eq!(p.to_string().parse().as_ref(), Ok(p));
}

/// Long enough to be split in halves when printed and read.
fn numbers_parse_back<B: BigIntOps>(draw: &mut Draw) {
    let bits = if draw.one_in(8) { 40_000 } else { 200 };
    let x = draw.fraction(bits);
    assert_eq!(rational::<B>(&x).to_string(), x.to_string());
    assert_eq!(x.to_string().parse::<Rational<B>>(), Ok(rational(&x)));
    parses_back::<B>(&polynomial(&Poly::with_root(&x).times(&Poly::new([0, -1, 0, 1]))));
}

/// The text with some fragments and raw bytes put in, and some bytes taken out.
pub fn damaged(draw: &mut Draw, mut text: Vec<u8>) -> Vec<u8> {
    let mut at = 0;
    for _ in 0..draw.size(if text.is_empty() { 60 } else { 8 }) {
        if draw.one_in(3) {
            at = draw.within(0..=text.len());
        }
        let (cut, piece) = match draw.within(0..=7) {
            6 => (draw.size(8), vec![]),
            7 => (0, vec![draw.within(0..=255) as u8]),
            _ => (0, draw.pick(FRAGMENTS).into()),
        };
        let end = at + piece.len();
        text.splice(at..text.len().min(at + cut), piece);
        at = end;
    }
    text
}

/// A well-formed expression, and its value as a polynomial over a positive integer.
fn expression(draw: &mut Draw, depth: usize) -> (String, Poly, IBig) {
    if depth == 0 || !draw.one_in(2) && draw.within(0..=1) == 0 {
        return atom(draw);
    }
    let (a, p, d) = expression(draw, depth - 1);
    let space = draw.pick(&["", " "]);
    match draw.within(0..=5) {
        0 => (format!("-({a})"), p.scaled(-1), d),
        1 => {
            let n = draw.within(1..=3);
            (format!("({a}){}{n}", draw.pick(&["^", "**"])), p.pow(n), d.pow(n))
        }
        2 => {
            let divisor = draw.size(1000);
            (format!("({a}){space}/{space}{divisor}"), p, d * divisor)
        }
        3 => {
            let (b, q, e) = expression(draw, depth - 1);
            (format!("({a}){}({b})", draw.pick(&["*", "", " ", " * "])), p.times(&q), d * e)
        }
        4 => {
            let (b, q, e) = expression(draw, depth - 1);
            (format!("{a} + {b}"), p.scaled(e.clone()).plus(&q.scaled(d.clone())), d * e)
        }
        _ => {
            let (b, q, e) = expression(draw, depth - 1);
            (format!("{a}{space}-{space}({b})"), p.scaled(e.clone()).plus(&q.scaled(-&d)), d * e)
        }
    }
}

fn atom(draw: &mut Draw) -> (String, Poly, IBig) {
    let bits = draw.size(140);
    let (n, k) = (draw.positive(bits), draw.within(0..=9));
    match draw.within(0..=4) {
        0 => ("x".into(), Poly::monomial(1, 1), IBig::ONE),
        1 => (n.to_string(), Poly::new([n]), IBig::ONE),
        2 => (format!("{n}{}x^{k}", draw.pick(&["*", "", " "])), Poly::monomial(n, k), IBig::ONE),
        3 => (format!("{n}.{k}"), Poly::new([n * 10 + k]), 10.into()),
        _ => (format!("{n}.5e-{k}"), Poly::new([n * 10 + 5]), IBig::from(10).pow(k + 1)),
    }
}
