//! What must hold of every isolation.

use dashu_ratio::RBig;
use logcf::verify::{Claim, Fault};
use logcf::{BigIntOps, Budget, Dashu, Error, Executor, Kernel, Result, Solver, Strategy};

use super::convert::{from_roots, polynomial, rational};
use super::draw::Draw;
use super::oracle::{Case, EVERYWHERE, Range, Root};

/// Far more than any planted polynomial needs, so that a search which never ends fails.
const AUTO_WORK: usize = 200_000_000;
/// The paper's algorithm takes a step for every few bits of a cluster. It may stop here.
const PAPER_WORK: usize = 300_000;
/// The degree times the coefficients' bits of the race's largest cases, such as W-1000.
const BENCHMARK_BITS: usize = 9_000_000;

/// Runs the second job first: an order that threads may take, and the same on every run.
pub struct Backwards;

impl Executor for Backwards {
    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        second();
        first();
    }
}

pub fn solver<'a>(strategy: Strategy) -> Solver<'a> {
    let work = if strategy == Strategy::Paper { PAPER_WORK } else { AUTO_WORK };
    Solver::new().with_strategy(strategy).with_budget(Budget::new().max_work(work))
}

pub fn kernels() -> impl Iterator<Item = Kernel> {
    [Kernel::Portable, Kernel::Avx2, Kernel::Avx512, Kernel::Neon]
        .into_iter()
        .filter(|k| k.is_available())
}

pub fn isolate<B: BigIntOps>(case: &Case, range: &Range, solver: &Solver) -> Result<Vec<Root>> {
    let p = polynomial::<B>(&case.polynomial);
    let roots = match range.each_ref().map(|end| end.as_ref().map(rational)) {
        [None, None] => solver.isolate(&p),
        [lo, hi] => solver.isolate_in(&p, lo.as_ref(), hi.as_ref()),
    };
    Ok(from_roots(&roots?))
}

/// The answer on dashu, checked against the oracle. `None` where the paper's algorithm is too slow.
pub fn checked(case: &Case, range: &Range, strategy: Strategy) -> Option<Vec<Root>> {
    match isolate::<Dashu>(case, range, &solver(strategy)) {
        Err(Error::OutOfWork) if strategy == Strategy::Paper => None,
        answer => Some(answer.unwrap()).inspect(|answer| case.assert_isolated(answer, range)),
    }
}

/// Every backend in this build gives `expected`.
pub fn backends_give(expected: &[Root], case: &Case, range: &Range, strategy: Strategy) {
    type Isolate = fn(&Case, &Range, &Solver) -> Result<Vec<Root>>;
    let others: &[(&str, Isolate)] = &[
        #[cfg(feature = "malachite")]
        ("malachite", isolate::<logcf::Malachite>),
        #[cfg(feature = "ibig")]
        ("ibig", isolate::<logcf::Ibig>),
    ];
    for (name, isolate) in others {
        let answer = isolate(case, range, &solver(Strategy::Auto).with_strategy(strategy));
        assert_eq!(answer.unwrap(), expected, "{name}, {strategy:?}, {range:?}");
    }
}

/// Every kernel of this processor gives `expected`, and so does the executor.
pub fn settings_give(
    expected: &[Root],
    case: &Case,
    range: &Range,
    strategy: Strategy,
    executor: &dyn Executor,
) {
    let solver = || solver(Strategy::Auto).with_strategy(strategy);
    for solver in
        kernels().map(|k| solver().with_kernel(k)).chain([solver().with_executor(executor)])
    {
        assert_eq!(
            isolate::<Dashu>(case, range, &solver).unwrap(),
            expected,
            "{solver:?}, {range:?}"
        );
    }
}

/// Both answers hold the same roots, in the same order.
pub fn assert_same_roots(case: &Case, first: &[Root], second: &[Root]) {
    assert_eq!(first.len(), second.len());
    for (a, b) in first.iter().zip(second) {
        assert_eq!(a.multiplicity, b.multiplicity);
        assert!(case.compare(a, &b.lo).is_ge() && case.compare(a, &b.hi).is_le(), "{a:?}, {b:?}");
    }
}

/// A point that is likely to matter: a root, a hair from one, an end of an interval, or any.
pub fn point(draw: &mut Draw, case: &Case, answer: &[Root]) -> RBig {
    if answer.is_empty() || draw.one_in(4) {
        return draw.fraction(80);
    }
    let mut root = draw.pick(answer);
    let factor = case.owner(&root).0;
    if let [constant, slope] = factor.coefficients() {
        let hair = RBig::from(draw.pick(&[0, 0, 1, -1])) / RBig::from(3).pow(draw.size(200) as _);
        return RBig::from_parts_signed(-constant, slope.clone()) + hair;
    }
    let sign_at_lo = factor.sign_at(&root.lo);
    for _ in 1..draw.size(if factor.degree() < 30 { 120 } else { 10 }) {
        let middle = (&root.lo + &root.hi) / RBig::from(2);
        let end = if factor.sign_at(&middle) == sign_at_lo { &mut root.lo } else { &mut root.hi };
        *end = middle;
    }
    draw.pick(&[root.lo, root.hi])
}

/// A range with such points for ends: closed, open on one side, or a single point.
pub fn range(draw: &mut Draw, case: &Case, answer: &[Root]) -> Range {
    let ends = [point(draw, case, answer), point(draw, case, answer)];
    between(draw, ends)
}

/// The same without the oracle: the ends are planted rational roots, or lie in the answer's intervals.
pub fn rough_range(draw: &mut Draw, case: &Case, answer: &[Root]) -> Range {
    let ends = [(); 2].map(|()| {
        let (factor, _) = &case.factors()[draw.within(0..=case.factors().len() - 1)];
        match factor.coefficients() {
            [constant, slope] => RBig::from_parts_signed(-constant, slope.clone()),
            _ if answer.is_empty() || draw.one_in(4) => draw.fraction(80),
            _ => {
                let Root { lo, hi, .. } = draw.pick(answer);
                (hi - &lo) * RBig::from(draw.within(0..=6)) / RBig::from(6) + lo
            }
        }
    });
    between(draw, ends)
}

fn between(draw: &mut Draw, mut ends: [RBig; 2]) -> Range {
    ends.sort();
    let [lo, hi] = ends.map(Some);
    match draw.within(0..=6) {
        0 => [lo, None],
        1 => [None, hi],
        2 => [lo.clone(), lo],
        _ => [lo, hi],
    }
}

/// The roots in a range are those of the whole answer that lie in it.
pub fn range_filters(
    case: &Case,
    all: &[Root],
    range: &Range,
    strategy: Strategy,
) -> Option<Vec<Root>> {
    let inside = all.iter().filter(|root| {
        range[0].as_ref().is_none_or(|lo| case.compare(root, lo).is_ge())
            && range[1].as_ref().is_none_or(|hi| case.compare(root, hi).is_le())
    });
    let answer = checked(case, range, strategy)?;
    assert_same_roots(case, &inside.cloned().collect::<Vec<_>>(), &answer);
    Some(answer)
}

/// The verifier's word. It may run out of work only on a polynomial larger than any benchmark.
pub fn decided(case: &Case, verdict: Result<Result<(), Fault>>) -> Option<Result<(), Fault>> {
    let bits = case.polynomial.degree().saturating_mul(case.polynomial.height());
    (verdict != Err(Error::OutOfWork) || bits <= BENCHMARK_BITS).then(|| verdict.unwrap())
}

fn verdict(case: &Case, answer: &[Root], range: &Range) -> Option<Result<(), Fault>> {
    let [lo, hi] = range.each_ref().map(|end| end.as_ref().map(rational));
    let claim = |r: &Root| Claim::new(rational(&r.lo), rational(&r.hi), r.multiplicity);
    let claims: Vec<_> = answer.iter().map(claim).collect();
    let p = polynomial::<Dashu>(&case.polynomial);
    decided(case, solver(Strategy::Auto).verify(&p, &claims, lo.as_ref(), hi.as_ref()))
}

/// The answer on dashu, judged by the verifier in place of the oracle.
pub fn verified(case: &Case, range: &Range) -> Vec<Root> {
    let answer = isolate::<Dashu>(case, range, &solver(Strategy::Auto)).unwrap();
    assert_eq!(verdict(case, &answer, range).and_then(Result::err), None, "{range:?}");
    // The verifier lets these pass.
    for root in &answer {
        assert_eq!(root.exact, root.lo == root.hi, "{root:?}");
        assert!(range[0].as_ref().is_none_or(|lo| *lo <= root.lo), "{root:?} leaves {range:?}");
        assert!(range[1].as_ref().is_none_or(|hi| root.hi <= *hi), "{root:?} leaves {range:?}");
    }
    answer
}

/// The verifier accepts the right answer, and rejects it with one entry damaged.
pub fn verifier_agrees(draw: &mut Draw, case: &Case, answer: &[Root], range: &Range) {
    assert_eq!(verdict(case, answer, range), Some(Ok(())), "{range:?}");
    let Some(last) = answer.len().checked_sub(1) else { return };
    let (mut wrong, index) = (answer.to_vec(), draw.within(0..=last));
    match draw.within(0..=4) {
        0 => wrong[index].multiplicity += 1,
        1 => wrong.insert(index, answer[index].clone()),
        2 if index < last => wrong[index].hi = wrong.remove(index + 1).hi,
        3 if index < last => _ = wrong.drain(index..index + 2),
        _ => _ = wrong.remove(index),
    }
    assert!(matches!(verdict(case, &wrong, range), Some(Err(_))), "{wrong:?} in {range:?}");
}

/// Both strategies meet the contract and find the same roots. Returns their answers.
pub fn strategies_agree(case: &Case) -> (Vec<Root>, Option<Vec<Root>>) {
    let auto = checked(case, &EVERYWHERE, Strategy::Auto).unwrap();
    let paper = checked(case, &EVERYWHERE, Strategy::Paper);
    paper.iter().for_each(|paper| assert_same_roots(case, &auto, paper));
    (auto, paper)
}
