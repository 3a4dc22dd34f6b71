//! One coefficient, as programs and people spell it.

use crate::error::{Line, Result};

/// Types that programs print around a number, without their modules and widths.
const SCALARS: &str =
    "float int longdouble Fraction Rational Integer Decimal mpf mpz mpq big BigInt";

/// What leads a power of ten, also in Fortran, Julia, PARI/GP and Mathematica.
const EXPONENT_MARKS: [&str; 9] = ["e", "E", "d", "D", "f", " E", "*^", "*10^", "×10^"];

/// An integer, a decimal or a fraction of them, in a spelling that the grammar reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Number<'a> {
    is_negative: bool,
    numerator: &'a str,
    denominator: Option<&'a str>,
}

impl<'a> Number<'a> {
    /// Reads all of `text`. A comma counts as a decimal point.
    pub fn new(text: &'a str) -> Option<Self> {
        let (is_negative, numerator) = split_sign(text);
        if is_digits(numerator) {
            return Some(Self { is_negative, numerator, denominator: None });
        }
        if let Some((_, inner)) = text.split_once('(').filter(|(path, _)| is_scalar(path)) {
            let mut parts = inner.strip_suffix(')')?.splitn(2, ',');
            let part = |part: &'a str| Self::decimal(part.trim_matches([' ', '\'', '"']));
            let above = part(parts.next()?)?;
            return parts.next().map_or(Some(above), |below| Some(above.over(part(below)?)));
        }
        let (numerator, denominator) = match text.split_once('/') {
            Some((above, below)) => (above, Some(below.strip_prefix('/').unwrap_or(below))),
            None => (text, None),
        };
        let number = Self::decimal(numerator.trim_end())?;
        match denominator {
            // `1/2*10^3` is 500.
            Some(below) if below.contains("10^") => None,
            Some(below) => Some(number.over(Self::decimal(below.trim_start())?)),
            None => Some(number),
        }
    }

    /// Reads `word`, a slice of `line`, where only a number with a decimal dot may stand.
    pub fn expect(line: &Line, word: &'a str) -> Result<Self> {
        let number = Self::new(word).filter(|_| !word.contains(','));
        number.ok_or_else(|| line.expected("a coefficient", word))?.checked(line, word)
    }

    /// Refuses a zero denominator, and points at `word`.
    pub fn checked(self, line: &Line, word: &str) -> Result<Self> {
        match self.denominator.is_some_and(is_zero) {
            true => Err(line.error(word, "division by zero")),
            false => Ok(self),
        }
    }

    pub fn is_zero(&self) -> bool {
        is_zero(self.numerator)
    }

    fn decimal(text: &'a str) -> Option<Self> {
        let (is_negative, numerator) = split_sign(text);
        // Python, Julia and Rust group digits with `_`.
        let digits = |text: &'a str| {
            let is_digit = |c: char| c.is_ascii_digit();
            let rest =
                text.trim_start_matches(|c| is_digit(c) || c == '_' && !text.starts_with('_'));
            &text[text[..text.len() - rest.len()].trim_end_matches('_').len()..]
        };
        let mut rest = digits(numerator);
        rest = rest.strip_prefix(['.', ',']).map_or(rest, digits);
        numerator[..numerator.len() - rest.len()]
            .contains(|c: char| c.is_ascii_digit())
            .then_some(())?;
        if rest.starts_with('`') {
            rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '`' | '.'));
        }
        if let Some(exponent) = EXPONENT_MARKS.iter().find_map(|mark| rest.strip_prefix(mark)) {
            rest = Some(split_sign(exponent).1).filter(|digits| is_digits(digits)).map(|_| "")?;
        }
        rest.is_empty().then_some(Self { is_negative, numerator, denominator: None })
    }

    fn over(self, below: Self) -> Self {
        let is_negative = self.is_negative != below.is_negative;
        Self { is_negative, denominator: Some(below.numerator), ..self }
    }

    /// Appends it with a sign, as the grammar reads it.
    pub fn write(&self, out: &mut String) {
        out.push(if self.is_negative { '-' } else { '+' });
        write_plainly(self.numerator, out);
        if let Some(denominator) = self.denominator {
            out.push('/');
            write_plainly(denominator, out);
        }
    }
}

fn write_plainly(decimal: &str, out: &mut String) {
    let end = decimal.find(|c: char| !c.is_ascii_digit() && !"._,".contains(c));
    let (mantissa, rest) = decimal.split_at(end.unwrap_or(decimal.len()));
    out.extend(mantissa.chars().filter(|c| *c != '_').map(|c| if c == ',' { '.' } else { c }));
    if let Some((_, exponent)) = rest.rsplit_once(['e', 'E', 'd', 'D', 'f', '^']) {
        out.extend(["e", exponent]);
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_zero(unsigned: &str) -> bool {
    !unsigned.trim_start_matches(['0', '.', ',', '_']).starts_with(|c: char| c.is_ascii_digit())
}

/// A count or an exponent. One too large for a `u64` is past any limit, and saturates.
pub(super) fn natural(word: &str) -> Option<u64> {
    is_digits(word).then(|| word.parse().unwrap_or(u64::MAX))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a function such as `np.float64` only gives a number its type.
pub(super) fn is_scalar(path: &str) -> bool {
    let name = path.rsplit('.').next().unwrap_or(path).trim_end_matches(char::is_numeric);
    SCALARS.split(' ').any(|scalar| scalar == name)
}
