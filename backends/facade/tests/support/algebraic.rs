//! Random algebraic numbers, and the laws that they obey.
//!
//! Each number is drawn as a text, together with a *twin*: its value in plain fixed-point arithmetic.

use dashu_int::IBig;
use dashu_int::ops::{Abs, UnsignedAbs};
use logcf::{Algebraic, BigIntOps, Budget, Multivariate, Result, Solver};

use super::draw::Draw;

/// The bits after a twin's point. No operation here loses more than 40 of them.
const POINT: usize = 600;
/// The bits of a twin that are trusted.
const TRUSTED: usize = 300;

/// Polynomials, constant first, each with an interval that holds one simple root. Some are
/// reducible, and several of the roots are equal or lie in one field.
const ROOTS: [(&[i64], i64, i64); 9] = [
    (&[-2, 0, 1], 1, 2),
    (&[-1, -1, 1], -1, 0),
    (&[10, 0, -7, 0, 1], -2, -1),
    (&[1, 0, -10, 0, 1], 3, 4),
    (&[1, -3, 0, 1], 0, 1),
    (&[1, -3, 0, 1], 1, 2),
    (&[-2, 0, 0, 1], 1, 2),
    (&[6, -14, -3, 7], 0, 1),
    (&[10, 0, -7, 0, 1], 2, 3),
];

#[derive(Clone, Debug)]
pub struct Drawn {
    pub text: String,
    twin: IBig,
}

impl Drawn {
    /// A number made by at most `depth` levels of operations.
    pub fn new(draw: &mut Draw, depth: usize) -> Self {
        let choice = draw.within(0..=if depth == 0 { 2 } else { 9 });
        if choice <= 2 {
            return Self::leaf(draw, choice);
        }
        let Self { text: a, twin: x } = Self::new(draw, depth - 1);
        let Self { text: b, twin: y } = Self::new(draw, if choice < 7 { depth - 1 } else { 0 });
        let is_clear = |x: &IBig| x.abs() >> (POINT - 12) > IBig::ZERO;
        let (text, twin) = match choice {
            3 => (format!("({a}) - ({b})"), x - y),
            4 => (format!("({a})*({b})"), (x * y) >> POINT),
            5 if is_clear(&y) => (format!("({a})/({b})"), (x << POINT) / y),
            7 if is_clear(&x) => {
                let sign = if x < IBig::ZERO { "-" } else { "" };
                (format!("sqrt({sign}({a}))"), (x.unsigned_abs() << POINT).nth_root(2).into())
            }
            8 if is_clear(&x) => (format!("({a})^(1/3)"), (x << (2 * POINT)).nth_root(3)),
            9 => (format!("({a})^2"), (&x * &x) >> POINT),
            _ => (format!("({a}) + ({b})"), x + y),
        };
        Self { text, twin }
    }

    fn leaf(draw: &mut Draw, choice: usize) -> Self {
        let (n, d) = (draw.within(0..=12), draw.within(1..=4));
        if choice == 0 {
            return Self { text: format!("{n}/{d}"), twin: (IBig::from(n) << POINT) / d };
        } else if choice == 1 {
            let twin = ((IBig::from(n) << (2 * POINT)) / d).nth_root(2);
            return Self { text: format!("sqrt({n}/{d})"), twin };
        }
        let (p, lo, hi) = draw.pick(&ROOTS);
        let terms: Vec<_> = p.iter().enumerate().map(|(k, c)| format!("({c})*t^{k}")).collect();
        let is_negative = |x: &IBig| {
            let step = |sum: IBig, c: &i64| ((sum * x) >> POINT) + (IBig::from(*c) << POINT);
            p.iter().rev().fold(IBig::ZERO, step) < IBig::ZERO
        };
        let (mut twin, side) = (IBig::from(lo) << POINT, is_negative(&(IBig::from(lo) << POINT)));
        for bit in (0..POINT).rev() {
            let next = &twin + (IBig::ONE << bit);
            twin = if is_negative(&next) == side { next } else { twin };
        }
        Self { text: format!("root({}, {lo}, {hi})", terms.join(" + ")), twin }
    }

    pub fn read<B: BigIntOps>(&self) -> Algebraic<B> {
        self.text.parse().expect(&self.text)
    }
}

/// Its budget ends the rare case whose algebra is long.
pub fn solver() -> Solver<'static> {
    Solver::new().with_budget(Budget::new().max_work(1 << 21))
}

/// Checks the bounds, the digits and the text of a number, and returns what every backend must.
pub fn agrees_with_its_twin<B: BigIntOps>(drawn: &Drawn, solver: &Solver) -> Result<String> {
    let x = drawn.read::<B>();
    let twin: Algebraic<B> = format!("{}/2^{POINT}", drawn.twin).parse()?;
    let slack: Algebraic<B> = format!("2^-{TRUSTED}").parse()?;
    for bits in [0, 45, 100, 280] {
        let [lo, hi] = solver.bounds(&x, bits)?.map(Algebraic::from);
        assert!(lo <= &twin + &slack && &twin - &slack <= hi, "{bits} bits of {}", drawn.text);
        assert!(hi - lo <= format!("2^-{bits}").parse()?);
    }
    let digits = solver.to_decimal(&x, 30)?;
    if drawn.twin.clone().abs() >> (POINT - 100) > IBig::ZERO {
        let near = [&twin - &slack, &twin + &slack];
        assert!(near.iter().any(|x| solver.to_decimal(x, 30).as_ref() == Ok(&digits)), "{drawn:?}");
        let float = solver.nearest_f64(&x)?;
        assert!(near.iter().any(|x| solver.nearest_f64(x) == Ok(float)), "{drawn:?}");
    }
    assert!(solver.order(&x.to_string().parse()?, &x)?.is_eq(), "{x} from {}", drawn.text);
    Ok(format!("{digits} {x} {:?}", solver.to_rational(&x)?.map(|value| value.to_string())))
}

/// The field and order laws. Each identity is also moved by 10^−100 either way.
pub fn laws_hold<B: BigIntOps>(drawn: &[Drawn; 3], solver: &Solver) -> Result<()> {
    let [a, b, c] = &drawn.each_ref().map(Drawn::read::<B>);
    // Read again, a number shares nothing with its first reading.
    let [a2, b2, c2] = &drawn.each_ref().map(Drawn::read::<B>);
    let mut identities = vec![
        ((a + b) + c, a2 + (c2 + b2)),
        ((a * b) * c, a2 * (c2 * b2)),
        (a * (b - c), a2 * b2 - c2 * a2),
        (solver.power(&solver.radical(a, 3)?, 3)?, a2.clone()),
        (solver.radical(&(b * b), 2)?, if solver.sign(b2)?.is_lt() { -b2 } else { b2.clone() }),
    ];
    if solver.sign(c)?.is_ne() {
        identities.push((solver.quotient(&(a * c + b), c2)?, a2 + b2 * solver.power(c, -1)?));
    }
    let tiny: Algebraic<B> = "10^-100".parse()?;
    for (left, right) in identities {
        assert!(solver.order(&left, &right)?.is_eq(), "{left} and {right}");
        assert!(solver.order(&(&left + &tiny), &right)?.is_gt(), "{left} and {right}");
        assert!(solver.order(&(&left - &tiny), &right)?.is_lt(), "{left} and {right}");
    }
    let (order, sign) = (solver.order(a, b)?, solver.sign(c)?);
    assert_eq!(solver.order(b2, a2)?, order.reverse());
    assert_eq!(solver.order(&(a + c), &(b2 + c2))?, order);
    assert_eq!(solver.order(&(a * c), &(b2 * c2))? as i8, order as i8 * sign as i8);
    Ok(())
}

/// The defining polynomial is square-free, and has the number at its index.
pub fn definition_holds<B: BigIntOps>(drawn: &Drawn, solver: &Solver) -> Result<()> {
    let x = drawn.read::<B>();
    let (p, index) = solver.defining_polynomial(&x)?;
    let mut roots = solver.isolate(&p)?;
    assert!(roots.iter().all(|root| root.multiplicity() == 1), "{p}");
    let root = Algebraic::from(roots.remove(index - 1));
    assert!(solver.order(&root, &x)?.is_eq(), "root({p}, {index}) for {x}");
    assert_eq!(solver.to_rational(&root)?, solver.to_rational(&x)?, "{x}");
    Ok(())
}

/// Plants roots with multiplicities, beside a complex pair and under leading coefficients that
/// vanish, and finds them again: all, and those from one of them on.
pub fn planted_roots_are_found<B: BigIntOps>(
    planted: &[(Drawn, usize)],
    solver: &Solver,
) -> Result<()> {
    let (first, zero) = (planted[0].0.read::<B>(), Algebraic::from(0));
    let mut p = vec![&first * &first + Algebraic::from(1), zero.clone(), 1.into()];
    p.truncate(if planted[0].1.is_multiple_of(2) { 3 } else { 1 });
    let mut expected: Vec<(Algebraic<B>, usize)> = Vec::new();
    for (drawn, multiplicity) in planted {
        for _ in 0..*multiplicity {
            let (root, raised) = (drawn.read::<B>(), [&zero].into_iter().chain(&p));
            p = raised.zip(p.iter().chain([&zero])).map(|(a, b)| a - b * &root).collect();
        }
        let (root, mut place) = (drawn.read::<B>(), 0);
        while place < expected.len() && solver.order(&expected[place].0, &root)?.is_lt() {
            place += 1;
        }
        match expected.get_mut(place) {
            Some((other, times)) if solver.order(other, &root)?.is_eq() => *times += multiplicity,
            _ => expected.insert(place, (root, *multiplicity)),
        }
    }
    p.push(&first - planted[0].0.read::<B>());
    for start in [None, Some(expected.len() / 2)] {
        let found = solver.roots_over(&p, start.map(|start| &expected[start].0), None)?;
        let expected = &expected[start.unwrap_or(0)..];
        assert_eq!(found.len(), expected.len(), "{planted:?}");
        for (root, (value, multiplicity)) in found.iter().zip(expected) {
            assert_eq!(root.multiplicity(), *multiplicity, "{planted:?}");
            assert!(solver.order(root.value(), value)?.is_eq(), "{planted:?}");
        }
    }
    Ok(())
}

/// A random polynomial in three variables is lifted over a point. It vanishes at each root, which
/// reads back from its text, and changes sign exactly at those of odd multiplicity.
pub fn lifting_agrees_with_signs<B: BigIntOps>(
    terms: &[(i64, [u32; 3])],
    drawn: &[Drawn; 2],
    solver: &Solver,
) -> Result<()> {
    let terms =
        terms.iter().map(|(c, exponents)| (B::from_i128((*c).into()), (0..).zip(*exponents)));
    let (p, [a, b]) =
        (Multivariate::<B>::from_terms(terms)?, drawn.each_ref().map(Drawn::read::<B>));
    let sign = |x: Algebraic<B>| solver.sign_at_point(&p, &[a.clone(), b.clone(), x]);
    let roots = match solver.roots_at_point(&p, &[a.clone(), b.clone()], None, None) {
        Err(logcf::Error::ZeroPolynomial) => {
            return (0..8).try_for_each(|x| sign(x.into()).map(|sign| assert!(sign.is_eq())));
        }
        roots => roots?,
    };
    let far: Algebraic<B> = "10^200".parse()?;
    let mut before = sign(-&far)?;
    for (index, root) in roots.iter().enumerate() {
        assert!(sign(root.value().to_string().parse()?)?.is_eq(), "{root:?}");
        let next = roots.get(index + 1).map_or(&far, |next| next.value());
        let after = sign((root.value() + next) / Algebraic::from(2))?;
        assert!(after.is_ne() && (after == before) == (root.multiplicity() % 2 == 0), "{roots:?}");
        before = after;
    }
    assert_eq!(sign(far)?, before, "{roots:?}");
    Ok(())
}

/// One of the checks above, with its inputs.
#[derive(Debug)]
pub enum Trial {
    Twin(Drawn),
    Laws([Drawn; 3]),
    Definition(Drawn),
    Planted(Vec<(Drawn, usize)>),
    Lifting(Vec<(i64, [u32; 3])>, [Drawn; 2]),
}

impl Trial {
    pub const KINDS: usize = 5;

    pub fn new(draw: &mut Draw, kind: usize) -> Self {
        match kind % Self::KINDS {
            0 => Self::Twin(Drawn::new(draw, 3)),
            1 => Self::Laws([2, 1, 1].map(|depth| Drawn::new(draw, depth))),
            2 => Self::Definition(Drawn::new(draw, 2)),
            3 => {
                let count = draw.within(1..=3);
                Self::Planted(
                    (0..count).map(|_| (Drawn::new(draw, 1), draw.within(1..=3))).collect(),
                )
            }
            _ => {
                let (count, point) =
                    (draw.within(1..=6), [1, 0].map(|depth| Drawn::new(draw, depth)));
                let term = |_| {
                    let exponents = [2, 2, 4].map(|most| draw.within(0..=most) as u32);
                    (draw.within(0..=10) as i64 - 5, exponents)
                };
                Self::Lifting((0..count).map(term).collect(), point)
            }
        }
    }

    /// What every backend must give, or `None` where the budget ends first.
    pub fn run<B: BigIntOps>(&self) -> Option<String> {
        let solver = &solver();
        let done = |outcome: Result<()>| outcome.map(|()| String::new());
        let outcome = match self {
            Self::Twin(drawn) => agrees_with_its_twin::<B>(drawn, solver),
            Self::Laws(drawn) => done(laws_hold::<B>(drawn, solver)),
            Self::Definition(drawn) => done(definition_holds::<B>(drawn, solver)),
            Self::Planted(planted) => done(planted_roots_are_found::<B>(planted, solver)),
            Self::Lifting(terms, point) => {
                done(lifting_agrees_with_signs::<B>(terms, point, solver))
            }
        };
        match outcome {
            Err(logcf::Error::OutOfWork) => None,
            outcome => Some(outcome.unwrap_or_else(|error| panic!("{error} in {self:?}"))),
        }
    }

    /// Runs it on every backend of this build. Returns whether the budget sufficed.
    pub fn holds_on_all_backends(&self) -> bool {
        let answers = [
            self.run::<logcf::Dashu>(),
            #[cfg(feature = "ibig")]
            self.run::<logcf::Ibig>(),
            #[cfg(feature = "malachite")]
            self.run::<logcf::Malachite>(),
        ];
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?} in {self:?}");
        answers[0].is_some()
    }
}
