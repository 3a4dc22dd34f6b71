//! What stands before the bracket of a list: a prompt, a label or a declaration, and a function.

use crate::read::number::is_scalar;

pub(super) const OPENERS: [char; 3] = ['[', '{', '('];
pub(super) const CLOSERS: [char; 3] = [']', '}', ')'];
const PROMPTS: [&str; 8] = [">>>", ">>", "> ", "julia>", "gp >", "? ", "sage:", "octave:"];
/// Functions and types that only hold a list, or that take one in either order.
const CONTAINERS: &str = "array Array asarray vector Vector Vecsmall Col vec from list List c \
    tensor matrix Matrix Mat Series polyroots Float Int BigInt BigFloat Rational Real Any";
const HIGH_FIRST: &str = "Pol Vec Poly poly1d roots";
const LOW_FIRST: &str = "Polrev Vecrev Polynomial polyroot";

/// The start of a list, up to its bracket.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    /// Without its module. Empty for a bare bracket.
    pub function: &'a str,
    /// The text from the bracket on.
    pub bracket: &'a str,
}

impl Call<'_> {
    fn is_among(&self, names: &str) -> bool {
        let stem = self.function.trim_end_matches(|c: char| c.is_ascii_digit());
        names.split(' ').any(|name| name == stem)
    }

    /// Whether the function takes its coefficients only in this order.
    pub fn insists_on(&self, constant_first: bool) -> bool {
        self.is_among(if constant_first { LOW_FIRST } else { HIGH_FIRST })
    }

    pub fn is_known(&self) -> bool {
        self.function.is_empty()
            || [CONTAINERS, HIGH_FIRST, LOW_FIRST].iter().any(|n| self.is_among(n))
    }
}

/// The list that `text` starts with, as in `[`, `&[`, `np.array(` and `Rational{Int64}[`.
pub(super) fn call(text: &str) -> Option<Call<'_>> {
    let text = text.trim_start_matches([' ', '\t', '"', '&']);
    let mut bracket = text.trim_start_matches(|c: char| c.is_alphanumeric() || "._:!".contains(c));
    let path = &text[..text.len() - bracket.len()];
    if !path.is_empty() {
        if !path.starts_with(char::is_alphabetic) || bracket.starts_with('(') && is_scalar(path) {
            return None;
        } else if bracket.starts_with('{') {
            bracket = bracket.trim_start_matches(|c: char| c.is_alphanumeric() || "{}".contains(c));
        }
    }
    let function = path.rsplit(['.', ':']).next()?.trim_end_matches('!');
    let (call, inner) = (Call { function, bracket }, bracket.strip_prefix(OPENERS)?);
    // `mass(kg)` heads a column, and `Chebyshev([` is a list to refuse.
    (call.is_known() || inner.starts_with(OPENERS)).then_some(call)
}

/// The list that follows any prompt and labels.
pub(super) fn opening(text: &str) -> Option<Call<'_>> {
    text.contains(OPENERS).then(|| call(unlabelled(text)))?
}

/// What follows the prompt, if there is one.
pub(super) fn after_prompt(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let maxima = || Some(text.strip_prefix("(%")?.split_once(')')?.1);
    let rest = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt)).or_else(maxima)?;
    let counted = rest.split_once('>').filter(|_| text.starts_with("octave"));
    Some(counted.map_or(rest, |(_, rest)| rest).trim_start())
}

/// What follows a prompt and labels such as `%3 =`, `Out[3]:`, `p <-` and `let p: [f64; 3] =`.
pub(super) fn unlabelled(text: &str) -> &str {
    let mut text = after_prompt(text).unwrap_or(text).trim_start();
    while text.starts_with(|c: char| c.is_alphabetic() || "%_".contains(c))
        && let Some(end) = label_end(text)
    {
        text = text[end..].trim_start();
    }
    text
}

/// Where the first assignment ends or, without one, the first colon.
fn label_end(text: &str) -> Option<usize> {
    let mut colon = None;
    for (at, rest) in outside_brackets(text) {
        match rest.as_bytes() {
            [b'<', b'-', ..] => return Some(at + 2),
            [b'=', b'=', ..] | [b',' | b';' | b'+' | b'*' | b'\n', ..] => break,
            [b'-' | b'/', b'=', ..] => break,
            [b'=', ..] => return Some(at + 1),
            [b':', b' ' | b'\t' | b'[', ..] => colon = colon.or(Some(at + 1)),
            _ => {}
        }
    }
    colon
}

/// Each offset that no bracket of `text` encloses, with the text from there on.
pub(super) fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut depth = 0;
    text.char_indices().filter_map(move |(at, c)| {
        let is_outside = depth <= 0;
        depth += i64::from(OPENERS.contains(&c)) - i64::from(CLOSERS.contains(&c));
        is_outside.then(|| (at, &text[at..]))
    })
}
