//! `roots_f64` against polycool on [−1, 1]: time, allocations and wrong counts, as a table. A second
//! table has the whole real line, which polycool does not search.

use std::hint::black_box;
use std::time::Instant;

use fastrand::Rng;
use logcf::{Dashu, Polynomial, Solver};
use peak_alloc::PeakAlloc;

/// The polynomials in one row of the table: too many for the branch predictor to learn.
const ROWS: usize = 10_000;
/// The polynomials that are timed together: so few that an interruption seldom falls among them.
const CHUNK: usize = 250;
/// Each chunk counts with its least time in this many passes, which the contenders take in turn.
const PASSES: usize = 9;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

#[derive(Clone, Copy)]
enum Kind {
    /// Coefficients uniform in [−1, 1].
    Random,
    /// The rounded product of linear factors whose roots are uniform in [−1, 1].
    AllReal,
    /// The same, with two of the roots from 10^−12 to 10^−7 apart, uniform in the exponent.
    NearlyDouble,
}

impl Kind {
    const ALL: [Self; 3] = [Self::Random, Self::AllReal, Self::NearlyDouble];

    fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::AllReal => "all real",
            Self::NearlyDouble => "two nearly equal",
        }
    }

    fn draw<const WIDTH: usize>(self, rng: &mut Rng) -> [f64; WIDTH] {
        let mut numbers = [(); WIDTH].map(|()| 2.0 * rng.f64() - 1.0);
        match self {
            Self::Random => return numbers,
            Self::AllReal => {}
            Self::NearlyDouble => numbers[1] = numbers[2] + 10f64.powf(-7.0 - 5.0 * rng.f64()),
        }
        let mut p = [0.0; WIDTH];
        p[0] = 1.0;
        for root in &numbers[1..] {
            let mut below = 0.0;
            for c in &mut p {
                (*c, below) = (below - root * *c, *c);
            }
        }
        p
    }

    fn rows<const WIDTH: usize>(self) -> Vec<[f64; WIDTH]> {
        let mut rng = Rng::with_seed(WIDTH as u64);
        (0..ROWS).map(|_| self.draw(&mut rng)).collect()
    }
}

/// Runs `job` on each chunk of the rows, and lowers that chunk's least time in seconds.
fn time<Row>(rows: &[Row], least: &mut [f64], mut job: impl FnMut(&[Row])) {
    for (chunk, least) in rows.chunks(CHUNK).zip(least) {
        let start = Instant::now();
        job(black_box(chunk));
        *least = least.min(start.elapsed().as_secs_f64());
    }
}

/// The time for one polynomial, from the least times of the chunks.
fn nanoseconds(least: [f64; ROWS / CHUNK]) -> f64 {
    least.iter().sum::<f64>() * 1e9 / ROWS as f64
}

/// The number of roots in [−1, 1] with their multiplicities, found on integers.
fn true_count(p: &[f64]) -> usize {
    let p = Polynomial::<Dashu>::from_f64s(p).unwrap();
    let roots = Solver::new().isolate_in(&p, Some(&(-1).into()), Some(&1.into())).unwrap();
    roots.iter().map(|root| root.multiplicity()).sum()
}

/// Prints one row of the table, and returns the speed of one call and of the batch over polycool's.
fn race<const WIDTH: usize>(kind: Kind, polycool: impl Fn([f64; WIDTH]) -> usize) -> [f64; 2] {
    let rows = kind.rows::<WIDTH>();
    let (solver, mut out) = (Solver::new(), vec![0.0; CHUNK * WIDTH]);
    let ours = |p: &[f64; WIDTH]| {
        black_box(solver.roots_f64::<Dashu>(p, -1.0..=1.0, &mut [0.0; WIDTH]).unwrap()).len()
    };

    let mut least = [[f64::INFINITY; ROWS / CHUNK]; 3];
    for _ in 0..PASSES {
        time(&rows, &mut least[0], |chunk| chunk.iter().for_each(|p| _ = polycool(*p)));
        time(&rows, &mut least[1], |chunk| chunk.iter().for_each(|p| _ = ours(p)));
        time(&rows, &mut least[2], |chunk| {
            let (flat, range) = (chunk.as_flattened(), |_| -1.0..=1.0);
            solver.roots_f64_batch::<Dashu, _>(flat, WIDTH, range, &mut out).unwrap();
        });
    }

    let (mut allocating, mut wrong) = (0, [0; 2]);
    for p in &rows {
        ALLOCATOR.reset_peak_usage();
        let (before, count) = (ALLOCATOR.peak_usage(), ours(p));
        allocating += usize::from(ALLOCATOR.peak_usage() > before);
        let truth = true_count(p);
        wrong[0] += usize::from(polycool(*p) != truth);
        wrong[1] += usize::from(count != truth);
    }

    let [theirs, single, batch] = least.map(nanoseconds);
    let [allocating, theirs_wrong, ours_wrong] =
        [allocating, wrong[0], wrong[1]].map(|count| 100.0 * count as f64 / ROWS as f64);
    println!(
        "| {} | {} | {theirs:.0} | {single:.0} | {batch:.0} | {allocating:.2}% | {theirs_wrong:.2}% \
         | {ours_wrong:.2}% |",
        WIDTH - 1,
        kind.name(),
    );
    [theirs / single, theirs / batch]
}

/// Prints the batch's time on each kind over the whole real line, as one row.
fn whole_line<const WIDTH: usize>() {
    let (solver, mut out) = (Solver::new(), vec![0.0; CHUNK * WIDTH]);
    let [random, all_real, nearly_double] = Kind::ALL.map(|kind| {
        let (rows, mut least) = (kind.rows::<WIDTH>(), [f64::INFINITY; ROWS / CHUNK]);
        for _ in 0..PASSES {
            time(&rows, &mut least, |chunk| {
                let flat = chunk.as_flattened();
                solver.roots_f64_batch::<Dashu, _>(flat, WIDTH, |_| .., &mut out).unwrap();
            });
        }
        nanoseconds(least)
    });
    println!("| {} | {random:.0} | {all_real:.0} | {nearly_double:.0} |", WIDTH - 1);
}

fn main() {
    println!(
        "| Degree | Kind | polycool, ns | One call, ns | Batch, ns | Calls that allocate \
         | polycool miscounts | logcf miscounts |\n|--:|---|--:|--:|--:|--:|--:|--:|"
    );
    let mut speeds = Vec::new();
    // polycool has a method for each width, and no trait for them.
    macro_rules! widths {
        ($($width:literal)*) => {$(
            for kind in Kind::ALL {
                speeds.push(race::<$width>(kind, |p| {
                    black_box(polycool::Poly::new(p).roots_between(-1.0, 1.0, 1e-15)).len()
                }));
            }
        )*};
    }
    widths!(4 5 6 10);
    println!();
    for (i, name) in ["One call", "The batch"].into_iter().enumerate() {
        let speeds = || speeds.iter().map(|speed| speed[i]);
        let mean = (speeds().map(f64::ln).sum::<f64>() / speeds().len() as f64).exp();
        let worst = speeds().fold(f64::INFINITY, f64::min);
        println!(
            "{name} has {mean:.2}× polycool's speed on geometric mean, and {worst:.2}× at worst."
        );
    }

    println!("\n| Degree | Random, ns | All real, ns | Two nearly equal, ns |\n|--:|--:|--:|--:|");
    whole_line::<4>();
    whole_line::<5>();
    whole_line::<9>();
    whole_line::<21>();
}
