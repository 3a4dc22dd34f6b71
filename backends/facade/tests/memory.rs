//! A memory budget holds against the bytes that are really allocated. This is the only test in its
//! program, so that the allocator counts nothing else.

use logcf::{Budget, Dashu, Error, Family, Polynomial, Result, Solver, Strategy};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// Runs `operation` under budgets that grow from too small until they suffice, or its work runs out.
fn assert_bounded<T>(name: &str, operation: impl Fn(Solver) -> Result<T>) {
    const FIRST: usize = 1 << 14;
    let mut bytes = FIRST;
    loop {
        let solver = Solver::new().with_budget(Budget::new().max_memory(bytes).max_work(30_000));
        let before = ALLOCATOR.current_usage();
        ALLOCATOR.reset_peak_usage();
        let error = operation(solver).err();
        let peak = ALLOCATOR.peak_usage() - before;
        assert!(peak <= 3 * bytes, "{name} took {peak} bytes of {bytes}");
        if error != Some(Error::OutOfMemory) {
            return assert!(bytes > FIRST, "{name} needs too little to test the budget");
        }
        bytes += bytes / 2;
    }
}

fn parse(text: &str) -> Polynomial<Dashu> {
    text.parse().unwrap()
}

#[test]
fn no_operation_allocates_three_times_its_budget() {
    let texts = [
        ("a power", "(x + 1)^2000".into()),
        ("a product", "(3x + 5)^300 (x - 7)^300".into()),
        ("a long number", "x - 1e-300000".into()),
        ("many terms", (0..3000).map(|k| format!("+ {k}/7 x^{k}")).collect()),
        ("deep brackets", "3 - x(".repeat(3000) + "x" + &")".repeat(3000)),
    ];
    for (name, text) in texts {
        assert_bounded(&format!("parsing {name}"), |solver| solver.parse::<Dashu>(&text));
    }

    let member = |family, n| Solver::new().generate::<Dashu>(family, n).unwrap();
    let polynomials = [
        ("long coefficients", member(Family::ModifiedInverseWilkinson, 500)),
        ("an odd polynomial", member(Family::ChebyshevT, 1001)),
        ("many terms", Solver::new().generate_random(20_000, &1000.into(), 0.0, 1).unwrap()),
        ("a cluster", parse("x^129 - (2^256 x^2 - 3)^2")),
        ("a repeated factor", parse("(x - 1)^1500 (x^2 - 2)")),
        ("a sparse repeated factor", parse("(x^1001 - 2x^7 - 3)^2 (x^100000 - 5x^50001 + 1)")),
    ];
    for (name, p) in &polynomials {
        for strategy in [Strategy::Auto, Strategy::Paper] {
            let isolate = |solver: Solver| solver.with_strategy(strategy).isolate(p);
            assert_bounded(&format!("{strategy:?} on {name}"), isolate);
        }
        let first = |solver: Solver| solver.roots_from(p, None).take(2).collect::<Result<Vec<_>>>();
        assert_bounded(&format!("the first roots of {name}"), first);
        assert_bounded(&format!("verifying {name}"), |solver| solver.verify(p, &[], None, None));
    }

    let root = parse("x^5 - x - 1").real_roots().unwrap().remove(0);
    assert_bounded("refining", |solver| solver.decimal(&mut root.clone(), 50_000));
    assert_bounded("generating", |solver| solver.generate::<Dashu>(Family::Wilkinson, 500));
}
