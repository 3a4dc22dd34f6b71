//! Parsers for the values of flags.

use std::num::IntErrorKind;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use logcf::{Kernel, Strategy};

/// More than any machine has cores, and few enough that the system will start them.
const MOST_THREADS: u64 = 4096;

type Parsed<T> = Result<T, &'static str>;

/// A whole number. One too long for a `u64` saturates, so that it is past a limit, not malformed.
pub fn whole(text: &str) -> Parsed<u64> {
    text.parse().or_else(|error: std::num::ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => Ok(u64::MAX),
        _ => Err("expected a whole number that is not negative"),
    })
}

pub fn digits(text: &str) -> Parsed<u64> {
    whole(text)
        .ok()
        .filter(|n| *n > 0)
        .ok_or("the number of digits must be a whole number, at least 1")
}

pub fn threads(text: &str) -> Parsed<usize> {
    let count = whole(text).ok().filter(|n| *n > 0).ok_or("expected a whole number, at least 1")?;
    Ok(count.min(MOST_THREADS) as usize)
}

pub fn share(text: &str) -> Parsed<f64> {
    text.parse().ok().filter(|r| (0.0..=1.0).contains(r)).ok_or("expected a number from 0 to 1")
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    let seconds = positive(text).ok_or("expected a positive number of seconds, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// Bytes, with an optional K, M, G or T for powers of 1024. `B` or `iB` may follow.
pub fn size(text: &str) -> Parsed<u64> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let power = match text[number.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(1),
        "M" | "MB" | "MIB" => Some(2),
        "G" | "GB" | "GIB" => Some(3),
        "T" | "TB" | "TIB" => Some(4),
        _ => None,
    };
    let bytes = positive(number.trim_end()).zip(power).map(|(x, power)| x * 1024f64.powi(power));
    bytes.map(|bytes| bytes as u64).ok_or("expected a positive size, such as 500M or 1.5G")
}

fn positive(text: &str) -> Option<f64> {
    text.parse().ok().filter(|x: &f64| x.is_finite() && *x > 0.0)
}

pub fn strategy() -> impl TypedValueParser<Value = Strategy> {
    let named = |name: String| if name == "paper" { Strategy::Paper } else { Strategy::Auto };
    PossibleValuesParser::new(["auto", "paper"]).map(named)
}

pub fn kernel() -> impl TypedValueParser<Value = Kernel> {
    PossibleValuesParser::new(["auto", "avx512", "avx2", "portable"]).try_map(|name| {
        [Kernel::Auto, Kernel::Avx512, Kernel::Avx2, Kernel::Portable]
            .into_iter()
            .find(|kernel| kernel.to_string() == name && kernel.is_available())
            .ok_or("this processor lacks those instructions")
    })
}

/// The values of `T`, listed by name alone. With help on any value, clap would spread every flag
/// of `--help` over several lines.
pub fn without_help<T>() -> impl TypedValueParser<Value = T>
where
    T: ValueEnum + Send + Sync + 'static,
{
    let values = T::value_variants().iter().filter_map(T::to_possible_value);
    PossibleValuesParser::new(values.map(|value| value.help(None::<&str>)))
        .try_map(|name| T::from_str(&name, false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_powers_of_1024() {
        assert_eq!(size("4096"), Ok(4096));
        assert_eq!(size("500M"), Ok(500 << 20));
        assert_eq!(size("1.5 GiB"), Ok(3 << 29));
        assert_eq!(size("2kb"), Ok(2048));
        for bad in ["", "M", "0", "-1G", "5X", "inf", "1e"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
