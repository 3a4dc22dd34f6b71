//! Algebraic numbers: laws on random ones, known values, and long calculations.

use std::collections::HashSet;

use logcf::{Budget, Dashu, Error, Multivariate, Notation, ParseErrorKind, Solver};

use crate::support::algebraic::Trial;
use crate::{for_seeds, replaying};

type Number = logcf::Algebraic<Dashu>;

#[track_caller]
fn number(text: &str) -> Number {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each root to six digits, with `xM` for a multiplicity M above 1.
fn roots(text: &str) -> String {
    let solver = Solver::new();
    let (expression, _) = solver.parse_expression::<Dashu>(text, Notation::Standard).expect(text);
    let roots = solver.solve(&[expression], None, None).expect(text).roots;
    assert!(roots.windows(2).all(|pair| pair[0].hi() <= pair[1].lo()), "{text}");
    let shown = roots.iter().map(|root| {
        let [lo, hi] = [root.lo(), root.hi()].map(|end| Number::from(end.clone()));
        assert!(root.is_exact() || lo < *root.value() && *root.value() < hi, "{text}");
        let digits = solver.to_decimal(root.value(), 6).unwrap();
        format!("{digits}x{}", root.multiplicities()[0]).replace("x1", "")
    });
    shown.collect::<Vec<_>>().join(" ")
}

fn trials(kind: usize, count: u64) {
    let (mut all, mut finished) = (0, 0);
    for_seeds(count, |draw| {
        all += 1;
        finished += usize::from(Trial::new(draw, kind).holds_on_all_backends());
    });
    assert!(replaying() || 10 * finished >= 9 * all, "only {finished} of {all} within the budget");
}

#[test]
fn numbers_agree_with_fixed_point_arithmetic() {
    trials(0, 150);
}

#[test]
fn field_and_order_laws_hold() {
    trials(1, 80);
}

#[test]
fn defining_polynomials_define() {
    trials(2, 100);
}

#[test]
fn planted_multiple_roots_are_found() {
    trials(3, 80);
}

#[test]
fn lifted_roots_agree_with_signs() {
    trials(4, 150);
}

#[test]
fn identities_are_exactly_zero_and_their_neighbours_are_not() {
    let seven = "(sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17))";
    let primes = [2, 3, 5, 7, 11, 13, 17];
    let pairs = primes.iter().flat_map(|p| primes.map(|q| format!("sqrt({})", p * q)));
    let square = format!("{seven}^2 - ({})", pairs.collect::<Vec<_>>().join(" + "));
    let all_roots: Vec<_> =
        (1..=6).map(|k| format!("root(t^6 - 9t^4 + t^3 + 18t^2 - 2t - 5, {k})")).collect();
    let product = format!("{} + 5", all_roots.join("*"));
    for text in [
        "sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6))",
        "(2^(1/3) - 1)^(1/3) - (1/9)^(1/3) + (2/9)^(1/3) - (4/9)^(1/3)",
        "sqrt(5^(1/3) - 4^(1/3)) - (2^(1/3) + 20^(1/3) - 25^(1/3))/3",
        "((3 + 2*5^(1/4))/(3 - 2*5^(1/4)))^(1/4) - (5^(1/4) + 1)/(5^(1/4) - 1)",
        "sqrt(5) + sqrt(22 + 2*sqrt(5)) - sqrt(11 + 2*sqrt(29)) - sqrt(16 - 2*sqrt(29) + 2*sqrt(55 - 10*sqrt(29)))",
        "(7 + sqrt(50))^(1/3) + (7 - sqrt(50))^(1/3) - 2",
        "sqrt(1009*1013) - sqrt(1009)*sqrt(1013)",
        "2^(1/6)*2^(1/3) - sqrt(2)",
        "(2^(1/100000))^100000 - 2",
        "((1 + sqrt(5))^90 - (1 - sqrt(5))^90)/2^90/sqrt(5) - 2880067194370816120",
        "1/(a - b) - 1/(2a) where a = root((t^2 - 2)(t^2 - 3), 3), b = -sqrt(2)",
        "sqrt(10^700*2) - 10^350*sqrt(2)",
        "sqrt(2*10^-700)*10^350 - sqrt(2)",
        &square,
        &product,
    ] {
        let (x, tiny) = (number(text), number("10^-100"));
        assert_eq!(Solver::new().to_rational(&x), Ok(Some(0.into())), "{text}");
        assert!(x == 0.into() && &x + &tiny > 0.into() && &x - &tiny < 0.into(), "{text}");
    }
}

#[test]
fn each_spelling_has_its_value() {
    for (value, spellings) in [
        (
            "sqrt(2)",
            "2^0.5; 2**(1/2); Sqrt[2]; \\sqrt{2}; √2; √(1 + 1); 2^Rational(1, 2); root(2, 2)",
        ),
        ("-2", "(-8)^(1/3); cbrt(-8); ∛-8; \\sqrt[3]{-8}; Surd[-8, 3]; CubeRoot[-8]; -√√16"),
        ("sqrt(8)", "2sqrt(2); 2√2; √2^3; 2(sqrt(2)); \\frac{4}{\\sqrt{2}}; 8^(2/4); 0.5^-1.5"),
        (
            "sqrt(2)",
            "root((x + 1)^2 (x^2 - 2), 3); CRootOf((x + 1)**2*(x**2 - 2), 3); CRootOf(x**2 - 2, -1)",
        ),
        ("sqrt(2)", "Root[x^2 - 2, 2]; root(x^2 = 2, 0, 2); (root-obj (+ (^ x 2) (- 2)) 2)"),
        (
            "sqrt(2)",
            "(root-of-with-interval (coeffs (- 2) 0 1) (/ 5 4) 1.5); root(x - a, 1) where a = √2",
        ),
        ("sqrt(2)", "b/a where a = 3, b = a*root(a^2 - 2, 2); p := 2a where a = 1/sqrt(2)"),
    ] {
        spellings.split("; ").for_each(|text| assert_eq!(number(text), number(value), "{text}"));
    }
}

#[test]
fn equations_have_their_roots() {
    for (text, expected) in [
        ("x^3 + sqrt(2)*x^2 - 1", "0.689462"),
        ("(x - sqrt(2))^3*(x + sqrt(3))^2*x^2*(x - 1)", "-1.73205x2 0x2 1.00000 1.41421x3"),
        ("(sqrt(2)*sqrt(3) - sqrt(6))*(x^3 + 1) + x^2 - x", "0 1.00000"),
        ("x^2 - sqrt(8)*x + 2 - sqrt(3)/10^600", "1.41421 1.41421"),
        ("x^2 - sqrt(8)*x + 2 + sqrt(3)/10^600", ""),
        ("x^100000 - sqrt(2)", "-1.00000 1.00000"),
        ("x = sqrt(2)", "1.41421"),
        ("y = x^2 - sqrt(2)", "-1.18921 1.18921"),
        ("a = x^2 where a = 2", "-1.41421 1.41421"),
        ("-100 + 60/(1 + r) + 60/(1 + r)^2", "-1.53066 0.130662"),
        ("(x^2 - 1)/(x - 1)", "-1.00000"),
        ("(x - sqrt(2))^3*(x + 3)^2/(x^2 - 2)", "-3.00000x2"),
        ("1/(1/x)", ""),
        ("x*(x - 2)*(1/x)^0", "2.00000"),
        ("x^-2 = 4", "-0.500000 0.500000"),
        ("1/(sqrt(2)*x)^2 - 2", "-0.500000 0.500000"),
    ] {
        assert_eq!(roots(text), expected, "{text}");
    }
    let factors: Vec<_> = (2..26).map(|k| format!("(x - sqrt({k}))")).collect();
    assert_eq!(roots(&factors.join("*")).split(' ').count(), 24);
    let payments: Vec<_> = (1..=120).map(|k| format!("10/(1 + r)^{k}")).collect();
    assert_eq!(roots(&format!("{} = 1000", payments.join(" + "))), "-1.95694 0.00311418");
}

#[test]
fn bad_numbers_name_their_cause() {
    use ParseErrorKind::{
        DivisionByZero, NoSuchRoot, NotPolynomial, NotReal, SecondVariable, Syntax,
    };
    for (text, kind, offset) in [
        ("x - sqrt(1 - sqrt(2))", NotReal, 4),
        ("x + (-1)^0.25", NotReal, 8),
        ("x/(sqrt(8) - 2*sqrt(2))", DivisionByZero, 1),
        ("1/((sqrt(2)^2 - 2)*(x + 1)^2)", DivisionByZero, 1),
        ("1/(x - x)", DivisionByZero, 1),
        ("x - root(t^2 - 2, 3)", NoSuchRoot, 4),
        ("x - root(t^2 - 2, 0)", NoSuchRoot, 4),
        ("x - root(t^2 - 2, -2, 2)", NoSuchRoot, 4),
        ("x - root(t^2 - 2, 2, 3)", NoSuchRoot, 4),
        ("x - CRootOf(t^3 - 2, 1)", NoSuchRoot, 4),
        ("x - root(t^2 - 2)", Syntax, 4),
        ("x - (root-obj (+ x 1) 1", Syntax, 4),
        ("sqrt(x) - 2", NotPolynomial, 0),
        ("x^0.5 - 2", NotPolynomial, 1),
        ("x - 2^sqrt(2)", NotPolynomial, 5),
        ("x - sin(sqrt(2))", NotPolynomial, 4),
        ("x - a*b where a = 2", SecondVariable, 6),
        ("x - a where a = b, b = 2", Syntax, 16),
        ("x - a where a = 1, a = 2", Syntax, 19),
    ] {
        match Solver::new().parse_expression::<Dashu>(text, Notation::Standard) {
            Err(Error::Parse(error)) => {
                assert_eq!((error.kind(), error.offset()), (kind, offset), "{text}")
            }
            other => panic!("{text}: {other:?}"),
        }
    }
    assert!(matches!("2^(1/10^12)".parse::<Number>(), Err(Error::LimitExceeded(..))));
}

#[test]
fn rounding_is_exact_on_a_boundary() {
    let solver = Solver::new();
    for (text, digits, floor) in [
        ("sqrt(2)^2*0.625", "1.2", 1),
        ("sqrt(2)^2*0.675", "1.4", 1),
        ("sqrt(2)^2*0.625 + 10^-100", "1.3", 1),
        ("-sqrt(3)^2*3", "-9.0", -9),
        ("sqrt(3)^2*3 - 10^-100", "9.0", 8),
        ("sqrt(2)^2*0.0004975", "0.0010", 0),
    ] {
        assert_eq!(solver.to_decimal(&number(text), 2).unwrap(), digits, "{text}");
        assert_eq!(solver.floor(&number(text)), Ok(floor.into()), "{text}");
        assert_eq!(solver.ceiling(&-number(text)), Ok((-floor).into()), "{text}");
    }
    let tie = number("sqrt(3)^2/3 + 2^-53");
    assert_eq!(solver.nearest_f64(&tie), Ok(1.0));
    assert_eq!(solver.nearest_f64(&(tie + number("10^-100"))), Ok(1.0 + f64::EPSILON));
}

#[test]
fn equal_numbers_hash_alike() {
    let texts = ["2", "sqrt(2)^2", "root(x^3 - 8, 1)", "0", "sqrt(2) - 2^0.5", "sqrt(2)", "4^0.25"];
    assert_eq!(texts.map(number).into_iter().collect::<HashSet<_>>().len(), 3);
}

#[test]
fn a_point_that_is_too_short_or_on_which_all_vanishes_is_told() {
    // (x₀² − 2) · x₂
    let terms = [(1.into(), vec![(0, 2), (2, 1)]), ((-2).into(), vec![(2, 1)])];
    let (p, solver) = (Multivariate::<Dashu>::from_terms(terms).unwrap(), Solver::new());
    let point = [number("sqrt(2)"), number("5")];
    assert_eq!(solver.roots_at_point(&p, &point, None, None), Err(Error::ZeroPolynomial));
    assert_eq!(
        solver.roots_at_point(&p, &point[..1], None, None),
        Err(Error::MissingCoordinate(2))
    );
    assert_eq!(solver.sign_at_point(&p, &point), Err(Error::MissingCoordinate(2)));
}

/// The work of a calculation of `length` steps, on a small stack.
fn work_of(length: i64, calculate: fn(i64, &Solver)) -> usize {
    let job = move || {
        let solver = Solver::new();
        calculate(length, &solver);
        solver.stats().work()
    };
    std::thread::Builder::new().stack_size(1 << 18).spawn(job).unwrap().join().unwrap()
}

#[test]
fn long_calculations_take_linear_work_and_little_stack() {
    fn sum_that_cancels(length: i64, solver: &Solver) {
        let terms = (1..length).map(|k| format!("sqrt({k}) - sqrt({})/2", 4 * (length - k)));
        let sum = solver.parse_constant::<Dashu>(&terms.collect::<Vec<_>>().join(" + ")).unwrap();
        assert!(solver.sign_of_expression(&sum, None).unwrap().is_eq());
    }
    fn deep_chain(length: i64, solver: &Solver) {
        let step = |x, _| solver.radical(&(x + Number::from(1)), 2).unwrap();
        let x = (0..length).fold(Number::from(1), step);
        assert_eq!(solver.to_decimal(&x, 25).unwrap(), "1.618033988749894848204587");
        assert_eq!(solver.nearest_f64(&number(&x.to_string())), Ok(1.618033988749895));
    }
    for calculate in [sum_that_cancels, deep_chain] {
        let (short, long) = (work_of(2_000, calculate), work_of(20_000, calculate));
        assert!(long < 30 * short, "{short} and {long}");
    }
}

#[test]
fn the_budget_ends_long_algebra() {
    let solver = Solver::new().with_budget(Budget::new().max_work(10_000));
    let x = number("2^(1/7) + 3^(1/11) + 5^(1/13)");
    assert_eq!(solver.defining_polynomial(&x).err(), Some(Error::OutOfWork));
}
