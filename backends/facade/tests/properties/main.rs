//! Seeded property tests against an independent oracle. See `docs/testing.md`.

mod algebraic;
mod budgets;
mod doubles;
mod families;
mod oracle;
mod planted;
#[path = "../support/mod.rs"]
mod support;

use std::panic::{AssertUnwindSafe, catch_unwind};

use logcf::Executor;
use support::draw::Draw;

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|value| value.parse().expect(name))
}

/// Whether one seed runs alone, so that a check on what the seeds reach together does not apply.
fn replaying() -> bool {
    setting("LOGCF_SEED").is_some()
}

/// Runs a property on `count` seeds, times `LOGCF_ROUNDS`, or on `LOGCF_SEED` alone.
fn for_seeds(count: u64, mut property: impl FnMut(&mut Draw)) {
    let all = 0..count * setting("LOGCF_ROUNDS").unwrap_or(1);
    let failed = setting("LOGCF_SEED").map_or(all, |seed| seed..seed + 1).filter(|seed| {
        let mut bytes = [0; 2048];
        fastrand::Rng::with_seed(*seed).fill(&mut bytes);
        catch_unwind(AssertUnwindSafe(|| property(&mut Draw::new(&bytes)))).is_err()
    });
    let failed: Vec<_> = failed.take(3).collect();
    assert!(failed.is_empty(), "failed with LOGCF_SEED at {failed:?}");
}

/// Real threads: rayon's where the facade has them.
#[cfg(feature = "rayon")]
const THREADS: &dyn Executor = &logcf::Rayon;
#[cfg(not(feature = "rayon"))]
const THREADS: &dyn Executor = {
    struct Scoped;
    impl Executor for Scoped {
        fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
            std::thread::scope(|scope| {
                scope.spawn(first);
                second();
            });
        }
    }
    &Scoped
};
