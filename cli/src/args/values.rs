//! Parsers for the values of flags.

use std::num::IntErrorKind;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use logcf::{Family, Kernel, Strategy};
use logcf_formats::Format;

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

pub fn chance(text: &str) -> Parsed<f64> {
    text.parse().ok().filter(|r| (0.0..=1.0).contains(r)).ok_or("expected a number from 0 to 1")
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    let seconds = text.parse().ok().filter(|x: &f64| x.is_finite() && *x > 0.0);
    let seconds = seconds.ok_or("expected a positive number of seconds, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// Bytes, with an optional K, M, G or T for powers of 1024. `B` or `iB` may follow.
pub fn size(text: &str) -> Parsed<u64> {
    // parse-size wants a digit first, as `.5G` has not, and takes `1e` for an exbibyte.
    let text = format!("0{}", text.trim_start_matches('+'));
    match parse_size::Config::new().with_binary().parse_size(&text) {
        Ok(bytes @ 1..) if !text.ends_with('e') => Ok(bytes),
        Err(parse_size::Error::PosOverflow) => Ok(u64::MAX),
        _ => Err("expected a positive size, such as 500M or 1.5G"),
    }
}

pub fn strategy() -> impl TypedValueParser<Value = Strategy> {
    let named = |name: String| if name == "paper" { Strategy::Paper } else { Strategy::Auto };
    PossibleValuesParser::new(["auto", "paper"]).map(named)
}

pub fn kernel() -> impl TypedValueParser<Value = Kernel> {
    PossibleValuesParser::new(["auto", "avx512", "avx2", "neon", "portable"]).try_map(|name| {
        [Kernel::Auto, Kernel::Avx512, Kernel::Avx2, Kernel::Neon, Kernel::Portable]
            .into_iter()
            .find(|kernel| kernel.to_string() == name && kernel.is_available())
            .ok_or("this processor lacks those instructions")
    })
}

pub fn input_format() -> impl TypedValueParser<Value = Format> {
    let named = |name: String| Format::ALL.iter().copied().find(|format| format.name() == name);
    let names = PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()));
    names.map(move |name| named(name).unwrap_or_default())
}

/// A family of the paper, or `None` for the random one.
pub fn family() -> impl TypedValueParser<Value = Option<Family>> {
    const FAMILIES: [(&str, Option<Family>, &str); 9] = [
        ("W", Some(Family::Wilkinson), "Wilkinson: (x - 1)(x - 2)...(x - n)"),
        ("mW", Some(Family::ModifiedWilkinson), "W - 1"),
        ("IW", Some(Family::InverseWilkinson), "(x - 1)(2x - 1)...(nx - 1)"),
        ("mIW", Some(Family::ModifiedInverseWilkinson), "IW - 1"),
        ("T", Some(Family::ChebyshevT), "Chebyshev, first kind"),
        ("U", Some(Family::ChebyshevU), "Chebyshev, second kind"),
        ("L", Some(Family::Laguerre), "Laguerre, times n!"),
        ("M", Some(Family::Mignotte), "Mignotte: x^n - 2(5x - 1)^2"),
        ("R", None, "Random: R(n, b, r)"),
    ];
    let named = |name: String| FAMILIES.iter().find(|row| row.0.eq_ignore_ascii_case(&name))?.1;
    PossibleValuesParser::new(FAMILIES.map(|row| PossibleValue::new(row.0).help(row.2))).map(named)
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
        assert_eq!((size(".5K"), size("+1e3"), size("1e30")), (Ok(512), Ok(1000), Ok(u64::MAX)));
        for bad in ["", "M", "0", "-1G", "5X", "inf", "1e"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
