//! Where numbers of any size fall on the axis, and where its ticks go.

/// The part of the numbers' span that is left free on each open side.
const MARGIN: f64 = 0.06;
/// About how many ticks an axis gets.
const TICKS: f64 = 8.0;
/// How many places along the axis the eye tells apart.
const RESOLUTION: f64 = 200.0;

/// A number as its sign and the logarithm of its magnitude, since 10^400 is past an `f64`.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    sign: f64,
    log10: f64,
}

impl Number {
    /// From a fraction or a decimal as the library prints them.
    pub fn parse(text: &str) -> Self {
        if let Some((numerator, denominator)) = text.split_once('/') {
            let numerator = Self::parse(numerator);
            return Self { log10: numerator.log10 - Self::parse(denominator).log10, ..numerator };
        }
        let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let whole = digits.trim_start_matches('-').split('.').next().unwrap_or_default().len();
        let scaled: f64 = format!("{digits}e-{whole}").parse().unwrap_or(0.0);
        let log10 = scaled.abs().log10() + whole as f64 + exponent.parse().unwrap_or(0.0);
        Self { sign: if scaled == 0.0 { 0.0 } else { scaled.signum() }, log10 }
    }
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    /// In units of 10^`unit`.
    Linear { unit: f64 },
    /// In decades above 10^`floor`, to either side of zero.
    Logarithmic { floor: f64 },
}

impl Kind {
    fn coordinate(self, x: Number) -> f64 {
        match self {
            _ if x.sign == 0.0 => 0.0,
            Self::Linear { unit } => x.sign * 10f64.powf(x.log10 - unit),
            Self::Logarithmic { floor } => x.sign * (x.log10 - floor),
        }
    }
}

#[derive(Debug)]
pub struct Scale {
    kind: Kind,
    from: f64,
    to: f64,
}

impl Scale {
    /// An axis for `roots` that stops at the ends of the range. It is linear, unless a logarithmic
    /// one tells many more roots apart.
    pub fn new(roots: &[Number], lo: Option<Number>, hi: Option<Number>) -> Self {
        let all: Vec<_> = lo.iter().chain(roots).chain(&hi).copied().collect();
        let logs = || all.iter().filter(|x| x.sign != 0.0).map(|x| x.log10);
        let least = logs().reduce(f64::min).unwrap_or(0.0);
        let most = logs().reduce(f64::max).unwrap_or(0.0);
        let spanning = |kind: Kind| {
            let at = |x: Option<&Number>| x.map_or(0.0, |x| kind.coordinate(*x));
            let (from, to) = (at(all.first()), at(all.last()));
            let size = from.abs().max(to.abs());
            let point = to - from <= 1e-8 * size;
            let margin = |end: Option<Number>| match end {
                _ if point && size == 0.0 => 1.0,
                _ if point => size / 2.0,
                Some(_) => 0.0,
                None => MARGIN * (to - from),
            };
            Self { kind, from: from - margin(lo), to: to + margin(hi) }
        };
        let linear =
            spanning(Kind::Linear { unit: if most.abs() < 5.0 { 0.0 } else { most.floor() } });
        let floor = (least - MARGIN * 2.0 * (most - least)).floor() - 1.0;
        let logarithmic = spanning(Kind::Logarithmic { floor });
        let better = 2 * logarithmic.resolved(roots) >= 3 * linear.resolved(roots);
        if most - least >= 2.0 && better { logarithmic } else { linear }
    }

    pub fn is_logarithmic(&self) -> bool {
        matches!(self.kind, Kind::Logarithmic { .. })
    }

    /// From 0 at the left end to 1 at the right.
    pub fn place(&self, x: Number) -> f64 {
        self.along(self.kind.coordinate(x))
    }

    /// The place and the label of each tick.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let rough = (self.to - self.from) / TICKS;
        let decade = 10f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().find(|k| k * decade >= rough).unwrap_or(10.0) * decade;
        let ticks: Vec<_> = match self.kind {
            Kind::Linear { unit } => {
                let places = (-step.log10().floor()).max(0.0) as usize;
                let label = |x: f64| match (x, unit) {
                    (0.0, _) => "0".into(),
                    (_, 0.0) => format!("{x:.places$}"),
                    _ => format!("{x:.places$}e{unit}"),
                };
                multiples(step, self.from, self.to).map(|x| (x, label(x))).collect()
            }
            Kind::Logarithmic { floor } => {
                let (step, extent) = (step.max(1.0), self.to.max(-self.from));
                multiples(step, floor + step / 2.0, floor + extent)
                    .flat_map(|e| [(e - floor, format!("1e{e}")), (floor - e, format!("-1e{e}"))])
                    .chain([(0.0, "0".into())])
                    .collect()
            }
        };
        let placed = ticks.into_iter().map(|(x, label)| (self.along(x), label));
        placed.filter(|(place, _)| (-1e-6..=1.0 + 1e-6).contains(place)).collect()
    }

    fn along(&self, coordinate: f64) -> f64 {
        (coordinate - self.from) / (self.to - self.from)
    }

    /// How many of `roots` fall on places of their own.
    fn resolved(&self, roots: &[Number]) -> usize {
        let mut cells: Vec<_> =
            roots.iter().map(|x| (self.place(*x) * RESOLUTION) as i64).collect();
        cells.dedup();
        cells.len()
    }
}

/// The multiples of `step` from `from` to `to`, including those that rounding puts just outside.
fn multiples(step: f64, from: f64, to: f64) -> impl Iterator<Item = f64> {
    let (first, last) = ((from / step - 1e-6).ceil() as i64, (to / step + 1e-6).floor() as i64);
    (first..=last).map(move |k| k as f64 * step)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scale(roots: &[&str]) -> (Scale, Vec<f64>) {
        let roots: Vec<_> = roots.iter().map(|text| Number::parse(text)).collect();
        let scale = Scale::new(&roots, None, None);
        let places = roots.iter().map(|x| scale.place(*x)).collect();
        (scale, places)
    }

    #[test]
    fn a_linear_axis_keeps_proportions_at_any_size() {
        for roots in
            [["-1", "0", "6/2"], ["-1.0e400", "0.00", "3e+400"], ["-1e-400", "0", "3e-400"]]
        {
            let (scale, p) = scale(&roots);
            assert!(!scale.is_logarithmic() && scale.ticks().len() >= 3, "{roots:?}");
            assert!(((p[2] - p[1]) / (p[1] - p[0]) - 3.0).abs() < 1e-9, "{roots:?}");
        }
    }

    #[test]
    fn roots_of_very_different_sizes_get_a_logarithmic_axis() {
        let (scale, places) = scale(&["-1e400", "-1", "1e-400", "1", "1e400"]);
        assert!(scale.is_logarithmic());
        assert!(places.windows(2).all(|pair| pair[1] - pair[0] > 0.1), "{places:?}");
    }

    #[test]
    fn a_single_point_is_in_the_middle() {
        for roots in [&["0"][..], &["7e-9"], &["0.2000000000", "0.2000000000"]] {
            assert!(scale(roots).1.iter().all(|place| (place - 0.5).abs() < 1e-9), "{roots:?}");
        }
    }
}
