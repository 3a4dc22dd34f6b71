//! Planted roots on every strategy, backend and kernel, and with threads.

use std::collections::BTreeMap;

use logcf::{Dashu, Strategy};

use crate::support::change::CHANGES;
use crate::support::isolation::{
    Backwards, backends_give, checked, isolate, range, range_filters, rough_range, settings_give,
    solver, strategies_agree, verifier_agrees,
};
use crate::support::oracle::{Case, EVERYWHERE};
use crate::support::plant::{self, Kind, Size};
use crate::support::{judged, numbers};
use crate::{THREADS, for_seeds, replaying};

/// The contract and identical answers everywhere. Returns whether the paper's algorithm finished.
pub fn holds_everywhere(case: &Case) -> bool {
    let (auto, paper) = strategies_agree(case);
    for (answer, strategy) in [(Some(&auto), Strategy::Auto), (paper.as_ref(), Strategy::Paper)] {
        if let Some(answer) = answer {
            backends_give(answer, case, &EVERYWHERE, strategy);
            settings_give(answer, case, &EVERYWHERE, strategy, THREADS);
        }
    }
    paper.is_some()
}

fn holds_for(kinds: &[Kind]) {
    let (mut cases, mut finished) = (0, 0);
    for (size, count) in [(Size::TINY, 100), (Size::SMALL, 40), (Size::WIDE, 12), (Size::LARGE, 6)]
    {
        for_seeds(count, |draw| {
            cases += 1;
            finished += usize::from(holds_everywhere(&plant::of_kinds(draw, kinds, size)));
        });
    }
    assert!(replaying() || 10 * finished >= 9 * cases, "`Paper` ended {finished} of {cases}");
}

macro_rules! kinds {
    ($($name:ident: $($kind:ident)*;)*) => {$(
        #[test]
        fn $name() {
            holds_for(&[$(plant::$kind),*]);
        }
    )*};
}

kinds! {
    rational_roots: rational;
    clusters_of_rational_roots: rational_cluster;
    mignotte_clusters: mignotte;
    close_pairs_and_near_misses: close_pairs;
    nested_clusters: nested;
    random_coefficients: dense;
    sparse_polynomials: sparse;
    progressions: progression;
    orthogonal_polynomials: orthogonal;
    many_real_roots_among_complex_ones: orthogonal progression complex;
    clusters_among_many_real_roots: orthogonal close_pairs rational_cluster;
    sparse_polynomials_with_rational_roots: sparse rational;
}

#[test]
fn mixtures() {
    for_seeds(150, |draw| _ = holds_everywhere(&plant::any(draw)));
}

/// The other tests mean little unless their inputs are large and reach each accelerator.
#[test]
fn the_generators_reach_every_accelerator() {
    let (mut counts, mut degree, mut roots, mut multiplicity) = (BTreeMap::new(), 0, 0, 0);
    for_seeds(300, |draw| {
        let (case, [auto, paper]) =
            (plant::any(draw), [Strategy::Auto, Strategy::Paper].map(solver));
        let answer = isolate::<Dashu>(&case, &EVERYWHERE, &auto).unwrap();
        case.assert_isolated(&answer, &EVERYWHERE);
        if case.polynomial.degree() < 10 && case.polynomial.height() < 100 {
            isolate::<Dashu>(&case, &EVERYWHERE, &paper).unwrap();
        }
        for (name, n) in auto.stats().counts().chain(paper.stats().counts()) {
            *counts.entry(name).or_insert(0) += n;
        }
        (degree, roots) = (degree.max(case.polynomial.degree()), roots.max(answer.len()));
        multiplicity = answer.iter().map(|root| root.multiplicity).fold(multiplicity, usize::max);
    });
    for_seeds(30, |draw| {
        let (case, auto) = (plant::large(draw), solver(Strategy::Auto));
        let all = isolate::<Dashu>(&case, &EVERYWHERE, &auto).unwrap();
        for _ in 0..4 {
            isolate::<Dashu>(&case, &rough_range(draw, &case, &all), &auto).unwrap();
        }
        auto.stats().counts().for_each(|(name, n)| *counts.entry(name).or_insert(0) += n);
    });
    if replaying() {
        return;
    }
    assert!(degree > 200 && roots > 100 && multiplicity > 5, "{degree}, {roots}, {multiplicity}");
    assert!(!cfg!(feature = "accelerators") || counts.values().all(|n| *n > 0), "{counts:?}");
}

#[test]
fn a_range_filters_the_roots() {
    for_seeds(200, |draw| {
        let case = plant::any(draw);
        let all = checked(&case, &EVERYWHERE, Strategy::Auto).unwrap();
        for strategy in [Strategy::Auto, Strategy::Auto, Strategy::Paper] {
            let range = range(draw, &case, &all);
            if let Some(answer) = range_filters(&case, &all, &range, strategy) {
                backends_give(&answer, &case, &range, strategy);
                settings_give(&answer, &case, &range, strategy, &Backwards);
            }
        }
    });
}

#[test]
fn the_verifier_accepts_right_answers_only() {
    for_seeds(150, |draw| {
        let case = plant::any(draw);
        let all = checked(&case, &EVERYWHERE, Strategy::Auto).unwrap();
        let range = if draw.one_in(3) { range(draw, &case, &all) } else { EVERYWHERE };
        let answer = checked(&case, &range, Strategy::Auto).unwrap();
        verifier_agrees(draw, &case, &answer, &range);
    });
}

#[test]
fn every_change_keeps_the_contract() {
    for change in CHANGES {
        let mut applied = 0;
        for_seeds(20, |draw| {
            let case = plant::mixed(draw, Size::TINY);
            if let Some(factors) = change.apply(draw, case.factors(), Size::SMALL) {
                applied += usize::from(factors != case.factors());
                holds_everywhere(&Case::new(factors));
            }
        });
        assert!(replaying() || applied >= 5, "{change:?} changed {applied} inputs");
    }
}

#[test]
fn small_inputs_pass_the_verifier() {
    for_seeds(3000, judged::small);
}

#[test]
fn inputs_of_the_benchmarks_sizes_pass_the_verifier() {
    let mut degree = 0;
    for_seeds(8, |draw| {
        let (case, range, answer) = judged::large(draw);
        backends_give(&answer, &case, &range, Strategy::Auto);
        degree = degree.max(case.polynomial.degree());
    });
    assert!(replaying() || degree > 500, "{degree}");
    for_seeds(2, judged::large_digits);
}

#[test]
fn the_bounds_hold() {
    for_seeds(200, |draw| numbers::bounds_hold::<Dashu>(&plant::any(draw)));
}

#[test]
fn operations_on_roots_are_exact() {
    for_seeds(300, |draw| {
        let case = plant::any(draw);
        numbers::operations_are_exact::<Dashu>(draw, &case);
    });
}

#[test]
fn lazy_and_merged_roots_are_isolated() {
    for_seeds(100, |draw| {
        let case = plant::any(draw);
        numbers::lazy_roots_agree::<Dashu>(draw, &case);
        numbers::merging_isolates_the_product::<Dashu>(draw, &case);
    });
}
