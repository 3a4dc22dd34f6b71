//! The reader and the printers together.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::ParseErrorKind::*;
use super::*;
use crate::ParseError;
use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int};
use crate::{Budget, Limit, Limits};

fn parse(text: &str) -> Result<Polynomial<Test>> {
    text.parse()
}

fn assert_reads(cases: &[(&str, &str)]) {
    for (text, expanded) in cases {
        assert_eq!(parse(text).map(|p| p.to_string()).as_deref(), Ok(*expanded), "{text}");
    }
}

fn fault(text: &str) -> ParseError {
    match parse(text) {
        Err(Error::Parse(error)) => error,
        other => panic!("{text} gave {other:?}"),
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_reads(&[
        ("-x^2 + 2^3^2 - 1/2/4*x - -1", "-8*x^2 - x + 4104"),
        ("-2^2x", "-4*x"),
        ("2^-1x + 10**-2", "50*x + 1"),
        ("x^1/2 - 1", "x - 2"),
        ("1/2x - 1", "x - 2"),
        ("1/2(x + 1)x", "x^2 + x"),
        ("x/-2 + 1", "-x + 2"),
        ("x(x + 1)(x - 1)", "x^3 - x"),
        ("x^2x", "x^3"),
        ("x^(4/2) - x^2.0 + x^0", "1"),
        ("(x + 1)^3 - x^3 - 3x^2 - 8", "3*x - 7"),
        ("(-1)^(10^30 + 1)x + 0^(10^30)", "-x"),
        ("(x - x)^0 + (x - x)^2 + (x + 1 - x - 1)(x + 2)", "1"),
        ("2x^3 + 3 = 7x^2 - 5e-1x", "4*x^3 - 14*x^2 + x + 6"),
        ("x - x", "0"),
    ]);
}

#[test]
fn numbers_are_exact() {
    assert_reads(&[
        ("x^2 - 0.2x + 0.01", "100*x^2 - 20*x + 1"),
        ("2.5e-13x - 1", "x - 4000000000000"),
        ("2e3x + .5 + 5.", "4000*x + 11"),
        ("1e−2x + 1E+2", "x + 10000"),
        ("1.5 E-1*x - 1", "3*x - 20"),
        ("5.`20*^-1 x + 1.5``3.2", "x + 3"),
        ("1_000x - 2\\000\\000", "1000*x - 2000000"),
        ("3×10⁻²x − 1", "3*x - 100"),
        ("0e999999999999 + 007x", "7*x"),
    ]);
}

#[test]
fn the_spellings_of_other_systems_agree() {
    let spellings = [
        "%1 = 3*x^2 - 1/2",
        "Poly(3*x**2 - Rational(1, 2), x, domain='QQ')",
        "Eq(3*t**2, 1/2)",
        "sage: 3*theta^2 - 1/2",
        "Out[3]= -1/2 + 3 \\[Lambda]^2 == 0",
        "f[x_] := 3 x^2 - 1/2",
        "p := 3*$.1^2 - 1/2;",
        "p := 3*x^2-1/2:",
        "(%o4) 3*x^2-1/2$",
        "Polynomial(-1//2 + 3x^2)",
        "y = 3*x.^2 - 0.5",
        "$P_{2}(\\lambda) = 3 \\cdot \\lambda^{2} - \\frac{1}{2}$.",
        "\\[\\frac{\\left(6 x_{1}^{2} - 1\\right)}{2}\\]",
        "f'(λ) = 3·λ² – 1⁄2",
        "%2 = y = 3x^2 - 1/2",
        "\"3x^2 - 0.5\",,",
        "3x^2 = 1/2",
        "Out[1]//InputForm= -1/2 + 3*x^2",
        "Poly(3*x**2 - 0.5, x, domain='R')",
        "Minimal polynomial: 3x^2 - 1/2",
        "Characteristic polynomial of A = 3x^2 - 1/2",
        "Minimal polynomial m(x) = 3x^2 - 1/2",
        "Case 2 (n = 5), in x: p(x) = 3x^2 - 1/2",
        "3*[x + 1]*[x - 1] + 5/2",
        "3x^2 - [1/2]",
        "3x^2 &= \\frac12",
    ];
    assert_reads(&spellings.map(|text| (text, "6*x^2 - 1")));
}

#[test]
fn a_name_before_the_equals_sign_is_a_label_only_if_it_is_not_the_variable() {
    assert_reads(&[
        ("x = x^2 - 1", "-x^2 + x + 1"),
        ("y = x^2 - 1", "x^2 - 1"),
        ("x := x^2 - 1", "x^2 - 1"),
        ("y = 5", "x - 5"),
        ("f(x) = 5", "5"),
        ("x(x) = 4", "x^2 - 4"),
        ("f(x) = x^2 = 2", "x^2 - 2"),
    ]);
}

#[test]
fn singular_digits_are_exponents() {
    let read = |text| Solver::new().parse_in::<Test>(text, Notation::Singular);
    let shown = |text| read(text).map(|(p, name)| format!("{p} in {}", name.unwrap()));
    assert_eq!(shown("poly f = 2t13-1/2t2+t-3;").unwrap(), "4*x^13 - x^2 + 2*x - 6 in t");
    assert_eq!(shown("2e3+1").unwrap(), "2*x^3 + 1 in e");
    assert_eq!(shown("(1.5e+01)*x^2-1").unwrap(), "15*x^2 - 1 in x");
    assert_eq!(shown("x-(2^3)^2").unwrap(), "x - 64 in x");
    for text in ["2x^3-1", "x-2^3^2", "x^2^3-1", "x-3/2^2", "x2-7//2"] {
        assert!(matches!(read(text), Err(Error::Parse(e)) if e.kind() == Ambiguous), "{text}");
    }
    assert_eq!(
        Solver::new().parse_in::<Test>("x2 - 2", Notation::Standard).unwrap().1.unwrap(),
        "x2"
    );
}

#[test]
fn each_fault_has_its_kind_and_column() {
    let faults = [
        ("", Syntax, 1),
        ("x^2 +", Syntax, 6),
        ("(x - 1)*(x + 2", Syntax, 9),
        ("(x - 1]", Syntax, 7),
        ("x - 1)", Syntax, 6),
        ("0,5x^2 - 1", Syntax, 2),
        ("1 000x", Syntax, 3),
        ("1.000.000x", Syntax, 6),
        ("x 2 - 1", Syntax, 3),
        ("(x + 1)2", Syntax, 8),
        ("x - 0.333...", Syntax, 10),
        ("x^2 - 7\\2", Syntax, 8),
        ("x^2 + x'", Syntax, 8),
        ("xⁿ - 1", Syntax, 2),
        ("x = 1 = 2", Syntax, 7),
        ("x^2; x", Syntax, 4),
        ("x:2", Syntax, 2),
        ("x^2/2x", Ambiguous, 6),
        ("x - 6/2(1 + 2)", Ambiguous, 8),
        ("x - 1.25(3)", Ambiguous, 9),
        ("x - 2\\frac{1}{2}", Ambiguous, 6),
        ("x^3 // 2", Ambiguous, 5),
        ("x/1//2", Ambiguous, 4),
        ("e^2 - 2e-1", Ambiguous, 7),
        ("x²^3", Ambiguous, 3),
        ("sqrt(2)*x - 1", NotPolynomial, 1),
        ("f(2) - 1", NotPolynomial, 1),
        ("x + f(x)", NotPolynomial, 5),
        ("sin(x) = 1/2", NotPolynomial, 1),
        ("1 + t + O(t^5)", NotPolynomial, 9),
        ("x^2 + 1/x", NotPolynomial, 8),
        ("\\frac{1}{x}", NotPolynomial, 9),
        ("x^2.5", NotPolynomial, 2),
        ("x^-1", NotPolynomial, 2),
        ("2^x", NotPolynomial, 2),
        ("NaN - 1", NotPolynomial, 1),
        ("Poly(x - 1, x, modulus=5)", NotPolynomial, 16),
        ("Poly(x - 1, x, domain='GF(5)')", NotPolynomial, 16),
        ("x/(2 - 2)", DivisionByZero, 2),
        ("x + 0^-1", DivisionByZero, 6),
        ("λ² + theta", SecondVariable, 6),
        ("y = x^2 + y", SecondVariable, 11),
        ("Poly(x - 1, y)", SecondVariable, 13),
        ("3x2+2x-1", ShortForm, 6),
        ("x2 = x + 1", ShortForm, 6),
        ("1 -3 -2", CoefficientList, 3),
        ("[-100, 10] + [60]*2", CoefficientList, 6),
        ("[-100]+[60]*2", Ambiguous, 1),
        ("flows = [-100] + [60] * 2", Ambiguous, 9),
        ("flows = 2*[1.05^2] + [60]", Ambiguous, 11),
        ("[-100] + [60]*n", Ambiguous, 1),
        ("Poly(x^2 - 7//2, x)", Ambiguous, 13),
        ("x**2 - 7//2", Ambiguous, 9),
        ("sage: x^2 - 7//2", Ambiguous, 14),
        ("p := x^2 - 7//2", Ambiguous, 13),
        (">> x - 2^3^2", Ambiguous, 11),
        ("x - 2.^-3.^2", Ambiguous, 11),
        ("julia> x^2 - 1/2x", Ambiguous, 17),
        ("alpha x = x^2", SecondVariable, 7),
        ("theta y = theta^2", SecondVariable, 7),
        ("theta - 1 : theta", Syntax, 11),
    ];
    for (text, kind, column) in faults {
        let error = fault(text);
        assert_eq!((error.kind(), error.column()), (kind, column), "{text}: {error}");
    }
}

#[test]
fn a_product_is_not_implied_across_a_line_end() {
    let error = fault("x^2 +\r\n 2\r\n  x");
    assert_eq!((error.kind(), error.line(), error.column(), error.offset()), (Syntax, 3, 3, 13));
}

#[test]
fn messages_shorten_and_escape_the_input() {
    assert_eq!(fault("x + \u{1b}[2J").message(), "unexpected character `\\u{1b}`");
    assert!(fault(&format!("x + {}", "y".repeat(10_000))).message().len() < 200);
}

#[test]
fn each_limit_is_met_before_the_work() {
    let solver = || Solver::new().with_budget(Budget::new().max_work(1000));
    let past = |text: &str| match solver().parse::<Test>(text) {
        Err(Error::LimitExceeded(limit, _)) => limit,
        other => panic!("{text} gave {other:?}"),
    };
    for text in ["x^10000001", "x^99999999999999999999 - 2", "(x^5000 + 1)^2001", "x^9^9^9"] {
        assert_eq!(past(text), Limit::Degree, "{text}");
    }
    let large = [
        "(12345*x + 6789)^900000",
        "x - 1e999999999999",
        "x - 1e-999999999999",
        "x - 9^9^9^9",
        "x^2 + x + 1e-2000000000",
        "x^2 + x + 1/3^4000000000",
        "(x + 1)^60000 * (x + 2)^60000",
        "(x + 1)^60000 + (x + 1)^600000",
        "(x + 1)^5000 * 1e1000000",
    ];
    for text in large {
        assert_eq!(past(text), Limit::ExpandedSize, "{text}");
    }
    assert_eq!(past(&"(".repeat(100_001)), Limit::Nesting);
    assert_eq!(past(&"1^".repeat(100_001)), Limit::Nesting);
}

#[test]
fn limits_and_budgets_are_adjustable() {
    let limited = |limit, value| Solver::new().with_limits(Limits::new().with(limit, value));
    for (limit, value, text) in [(Limit::Degree, 7, "x^7"), (Limit::Nesting, 2, "((x))")] {
        assert!(limited(limit, value).parse::<Test>(text).is_ok());
        let refused = limited(limit, value - 1).parse::<Test>(text);
        assert_eq!(refused, Err(Error::LimitExceeded(limit, value - 1)));
    }
    let harmonic: String = (1..2000).map(|k| format!("+x^{k}/{k}")).collect();
    let refused = limited(Limit::ExpandedSize, 200_000).parse::<Test>(&harmonic);
    assert_eq!(refused, Err(Error::LimitExceeded(Limit::ExpandedSize, 200_000)));
    let waiting = format!("{}x{}", "1e9999 + (".repeat(100), ")".repeat(100));
    let small = Solver::new().with_budget(Budget::new().max_memory(100_000));
    assert_eq!(small.parse::<Test>(&waiting), Err(Error::OutOfMemory));
    let within = |budget| Solver::new().with_budget(budget).parse::<Test>("(x + 1)^3000");
    assert_eq!(within(Budget::new().max_work(100)), Err(Error::OutOfWork));
    assert_eq!(within(Budget::new().max_memory(100_000)), Err(Error::OutOfMemory));
}

#[test]
fn sparse_powers_and_products_stay_within_the_limits() {
    assert_reads(&[("(x^3000000 - 1)^3", "x^9000000 - 3*x^6000000 + 3*x^3000000 - 1")]);
    assert_eq!(parse("(x^1000000 + x + 1)^10").unwrap().terms().len(), 66);
    let factors: String = (1..=300).map(|k| format!("(x^30000 - {k})")).collect();
    assert_eq!(parse(&factors).unwrap().terms().len(), 301);
}

#[test]
fn horner_forms_nest_to_the_limit() {
    let depth = 100_000;
    let inward = parse(&format!("{}1{}", "1 - x*(".repeat(depth), ")".repeat(depth))).unwrap();
    let outward = parse(&format!("{}1{}", "-(".repeat(depth), ")*x + 1".repeat(depth))).unwrap();
    let alternating: Vec<i8> = (0..=depth).map(|k| if k % 2 == 0 { 1 } else { -1 }).collect();
    assert!(inward == Polynomial::from_primitives(&alternating) && outward == inward);
}

/// A random expression, and its value at x.
fn expression(rng: &mut Rng, depth: u32, x: &Rational<Test>) -> (String, Rational<Test>) {
    let times = |a: &Rational<Test>, b: &Rational<Test>| {
        Rational::reduced(&a.numerator * &b.numerator, &a.denominator * &b.denominator)
    };
    let k = rng.i64(1..30);
    if depth == 0 {
        return match rng.u8(..4) {
            0 => (format!("{}", k - 1), (k - 1).into()),
            1 => (format!("{k}e-1"), Rational::reduced(Int::new(k), Int::new(10))),
            _ => ("x".into(), x.clone()),
        };
    }
    let ((a, p), (b, q)) = (expression(rng, depth - 1, x), expression(rng, depth - 1, x));
    let n = rng.u8(..5);
    match rng.u8(..8) {
        0..3 => (format!("{a} + {b}"), p.plus(&q)),
        3 => (format!("{a} - ({b})"), p.minus(&q)),
        4 | 5 => (format!("-({a})*({b})"), -times(&p, &q)),
        6 => (format!("({a})/-{k}"), times(&p, &Rational::reduced(Int::new(-1), Int::new(k)))),
        _ => (format!("({a})^{n}"), (0..n).fold(1.into(), |power, _| times(&power, &p))),
    }
}

#[test]
fn expansions_have_the_value_of_their_expression() {
    let (mut rng, solver) = (Rng::with_seed(5), Solver::new());
    for _ in 0..1500 {
        let x = Int::<Test>::new(rng.i64(..));
        let depth = rng.u32(1..7);
        let (text, value) = expression(&mut rng, depth, &Rational::from_integer(x.0.clone()));
        let (expanded, _) = expand::<Test>(&text, Notation::Standard, &solver).unwrap();
        let (terms, multiple) = expanded.cleared(&solver).unwrap();
        let at_x = terms.iter().map(|term| x.pow(term.exponent as u64) * &term.coefficient);
        assert!(multiple.sign().is_gt(), "{text}");
        assert_eq!(
            Rational::reduced(at_x.fold(Int::zero(), |s, t| s + &t), multiple),
            value,
            "{text}"
        );
    }
}

#[test]
fn the_short_cut_agrees_with_the_grammar() {
    let pieces = [
        "x", "x", "e", "2", "30", "0", "*", "*x", "*x^2", "^", "^3", "+", "+", "-", " ", "\n", ";",
    ];
    let (mut rng, solver, mut taken) = (Rng::with_seed(6), Solver::new(), 0);
    for _ in 0..50_000 {
        let text: String = (0..rng.u8(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let Ok(Some((polynomial, letter))) = plain::parse::<Test>(&text, &solver) else { continue };
        for notation in [Notation::Standard, Notation::Singular] {
            let (value, name) = expand(&text, notation, &solver).expect(&text);
            let expected = Polynomial::from_ascending(value.cleared(&solver).unwrap().0);
            assert_eq!(
                (&polynomial, Some(letter.to_string().as_str())),
                (&expected, name),
                "{text}"
            );
        }
        taken += 1;
    }
    assert!(taken > 1000);
}

#[test]
fn no_run_of_tokens_panics() {
    let pieces: Vec<_> =
        "x x y 2 0 1.5e3 ² ⁻¹ + - * / // ^ = ( ( ) ) { } , \\frac Poly( Rational( Eq( \
        := $ ' %1 \\ \\[ _ ` . ; λ"
            .split(' ')
            .chain([" ", "\n"])
            .collect();
    let (mut rng, mut accepted) = (Rng::with_seed(7), 0);
    for _ in 0..200_000 {
        let text: String = (0..rng.u8(..10)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let notation = if rng.bool() { Notation::Standard } else { Notation::Singular };
        let solver = Solver::new().with_budget(Budget::new().max_work(1000));
        match solver.parse_in::<Test>(&text, notation) {
            Err(Error::Parse(error)) => assert!(text.is_char_boundary(error.offset()), "{text}"),
            other => accepted += usize::from(other.is_ok()),
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn what_is_printed_parses_back() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..300 {
        let bits = [1, 2, 70, 3000][rng.usize(..4)];
        let p = Polynomial::from_dense((0..rng.u8(..6)).map(|_| random_int(&mut rng, bits)));
        assert_eq!(parse(&p.to_string()), Ok(p));
        let x = Rational::reduced(
            random_int(&mut rng, bits),
            random_int(&mut rng, bits).abs() + &Int::one(),
        );
        assert_eq!(x.to_string().parse(), Ok(x));
    }
}

#[test]
fn fractions_are_read_in_lowest_terms() {
    let read = |text: &str| text.parse::<Rational<Test>>();
    for (text, shown) in [("-8/6", "-4/3"), ("5", "5"), ("2.5e-13", "1/4000000000000"), ("-0", "0")]
    {
        assert_eq!(read(text).unwrap().to_string(), shown);
    }
    assert_eq!(format!("{:>6}|{:<3}|", read("-1/3").unwrap(), read("2").unwrap()), "  -1/3|2  |");
    for text in ["", "x", "x - x", "1/0", "1,5", "1 = 2", "1:", "1 -2", "inf"] {
        assert!(matches!(read(text), Err(Error::Parse(_))), "{text}");
    }
}

#[test]
fn digits_are_counted_up_to_any_other_byte_at_any_place() {
    for (place, byte) in (0..20).flat_map(|place| (0..=u8::MAX).map(move |byte| (place, byte))) {
        let mut bytes = *b"90817263545362718090";
        bytes[place] = byte;
        let expected = if byte.is_ascii_digit() { bytes.len() } else { place };
        assert_eq!(super::literal::count_digits(&bytes), expected);
    }
}

#[test]
fn threads_read_a_long_plain_text_as_one_thread_does() {
    struct SecondFirst;
    impl crate::Executor for SecondFirst {
        fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
            second();
            first();
        }
    }
    let mut rng = Rng::with_seed(9);
    let p = Polynomial::from_dense((0..5000).map(|_| random_int(&mut rng, 300)));
    let solver = Solver::new().with_executor(&SecondFirst);
    assert!(solver.parse(&p.to_string()) == Ok(p));
}
