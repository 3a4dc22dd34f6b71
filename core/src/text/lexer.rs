//! Text to tokens. The spellings of each operator in other systems, LaTeX and print end here.

use alloc::format;

use super::dialect::Notation;
use super::literal::{Literal, MINUS_SIGNS, count_digits, saturating_value};
use crate::ParseErrorKind::{Ambiguous, NotPolynomial, Syntax};
use crate::Result;
use crate::solver::parse_error::quoted;

pub(super) const SUPERSCRIPT_DIGITS: [char; 10] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const GREEK_LETTERS: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu \
    nu xi pi rho sigma tau upsilon phi chi psi omega ell";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind<'t> {
    Number(Literal<'t>),
    Name,
    Plus,
    Minus,
    Times,
    Divide,
    /// Julia's `//`, between two integers.
    Ratio,
    Power,
    /// Raised digits, perhaps signed, or in Singular's notation the digits after the variable.
    Exponent,
    Equals,
    /// An opening bracket, with the bracket that closes it.
    Open(char),
    Close(char),
    Comma,
    /// LaTeX's `\frac`.
    Fraction,
    /// A radical sign, with its index.
    Radical(u64),
    /// A quotation mark, or a delimiter of LaTeX's mathematics.
    Quote,
    /// `;`, `:` or a full stop.
    Stop,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    pub kind: Kind<'t>,
    pub text: &'t str,
    /// Where it starts, in bytes.
    pub at: usize,
    /// The white space before it.
    pub gap: &'t str,
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'t> {
    text: &'t str,
    at: usize,
    notation: Notation,
}

impl<'t> Lexer<'t> {
    /// The tokens of `text` from the byte offset `at`.
    pub fn new(text: &'t str, at: usize, notation: Notation) -> Self {
        Self { text, at, notation }
    }

    /// The text not yet read.
    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn text_before(&self, offset: usize) -> &'t str {
        &self.text[..offset]
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn skip(&mut self, bytes: usize) {
        self.at += bytes;
    }

    pub fn peek(mut self) -> Result<Token<'t>> {
        self.next()
    }

    pub fn next(&mut self) -> Result<Token<'t>> {
        let start = self.at;
        while let length @ 1.. = space_length(self.rest()) {
            self.at += length;
        }
        let (kind, length) = self.classify()?;
        let (at, text) = (self.at, &self.rest()[..length]);
        self.at += length;
        // A missing operand is missed where the last token ends, not after the final line end.
        let shown_at = if kind == Kind::End { start } else { at };
        Ok(Token { kind, text, at: shown_at, gap: &self.text[start..at] })
    }

    /// The kind and the length of the next token.
    fn classify(&self) -> Result<(Kind<'t>, usize)> {
        let rest = self.rest();
        let before = || self.text_before(self.at).chars().next_back();
        let singular = self.notation == Notation::Singular;
        Ok(match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'0'..=b'9', ..] if singular && before().is_some_and(is_letter) => {
                (Kind::Exponent, count_digits(rest.as_bytes()))
            }
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let (literal, after) = Literal::scan(rest, self.notation);
                (Kind::Number(literal), rest.len() - after.len())
            }
            [b'*', b'*', ..] | [b'.', b'^', ..] => (Kind::Power, 2),
            [b'.', b'*', ..] => (Kind::Times, 2),
            [b'.', b'/', ..] => (Kind::Divide, 2),
            [b'=' | b'&', b'=', ..] => (Kind::Equals, 2),
            [b'/', b'/', b'0'..=b'9', ..] if before().is_some_and(|c| c.is_ascii_digit()) => {
                (Kind::Ratio, 2)
            }
            [b'/', b'/', ..] => {
                let message = "`//` may be a fraction, a quotient that drops the remainder, or a \
                               comment; write `/` to divide";
                return Err(Ambiguous.at(self.at, message));
            }
            [b'.', b'.', ..] => return Err(Syntax.at(self.at, "dots stand for something left out")),
            // Magma's name for an unnamed variable.
            [b'$', b'.', b'0'..=b'9', ..] => (Kind::Name, 2 + count_digits(&rest.as_bytes()[2..])),
            [b'\\', ..] => self.command()?,
            _ => self.symbol()?,
        })
    }

    fn symbol(&self) -> Result<(Kind<'t>, usize)> {
        let rest = self.rest();
        let first = rest.chars().next().unwrap_or_default();
        let kind = match first {
            '+' | '＋' => Kind::Plus,
            '*' | '·' | '⋅' | '×' | '∗' | '∙' | '•' => Kind::Times,
            '/' | '÷' | '∕' | '⁄' => Kind::Divide,
            '^' | 'ˆ' => Kind::Power,
            '=' => Kind::Equals,
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(first),
            ',' => Kind::Comma,
            '√' => Kind::Radical(2),
            '∛' => Kind::Radical(3),
            '∜' => Kind::Radical(4),
            '"' | '\'' | '“' | '”' | '‘' | '’' | '$' => Kind::Quote,
            ';' | ':' | '.' => Kind::Stop,
            _ if MINUS_SIGNS.contains(&first) => Kind::Minus,
            _ if is_letter(first) && self.notation == Notation::Singular => Kind::Name,
            _ if is_letter(first) || first == '_' => return Ok((Kind::Name, name_length(rest))),
            _ => {
                let digits = rest.strip_prefix(['⁻', '⁺']).unwrap_or(rest);
                let after = digits.trim_start_matches(SUPERSCRIPT_DIGITS);
                if after.len() < digits.len() {
                    return Ok((Kind::Exponent, rest.len() - after.len()));
                }
                let shown = quoted(&rest[..first.len_utf8()]);
                return Err(match first {
                    '|' | '<' | '>' | '≤' | '≥' | '≠' | '±' | '∞' => {
                        NotPolynomial.at(self.at, format!("{shown} has no place in a polynomial"))
                    }
                    _ => Syntax.at(self.at, format!("unexpected character {shown}")),
                });
            }
        };
        Ok((kind, first.len_utf8()))
    }

    /// A token that starts with a backslash.
    fn command(&self) -> Result<(Kind<'t>, usize)> {
        let rest = self.rest();
        // Mathematica spells λ as `\[Lambda]`.
        if let Some(inner) = rest.strip_prefix("\\[")
            && let word = leading_word(inner)
            && is_greek(word)
            && inner[word.len()..].starts_with(']')
        {
            return Ok((Kind::Name, word.len() + 3));
        }
        let word = leading_word(&rest[1..]);
        let kind =
            match (word, rest.as_bytes().get(1)) {
                ("cdot" | "times" | "ast", _) => Kind::Times,
                ("sqrt", _) => {
                    let index = rest[5..].strip_prefix('[').unwrap_or_default().as_bytes();
                    let digits = count_digits(index);
                    return match (saturating_value(&index[..digits]), index.get(digits)) {
                        _ if !rest[5..].starts_with('[') => Ok((Kind::Radical(2), 5)),
                        (k @ 1.., Some(b']')) => Ok((Kind::Radical(k), 7 + digits)),
                        _ => Err(Syntax
                            .at(self.at, "the index of `\\sqrt` must be a positive whole number")),
                    };
                }
                ("div", _) => Kind::Divide,
                ("frac" | "dfrac" | "tfrac", _) => Kind::Fraction,
                (_, Some(b'{')) => Kind::Open('}'),
                (_, Some(b'}')) => Kind::Close('}'),
                (_, Some(b'(' | b')' | b'[' | b']')) => Kind::Quote,
                ("", _) => return Err(Syntax.at(self.at, "unexpected backslash")),
                _ if is_greek(word) => {
                    let after = &rest[1 + word.len()..];
                    let subscript = if after.starts_with('_') { name_length(after) } else { 0 };
                    return Ok((Kind::Name, 1 + word.len() + subscript));
                }
                _ => {
                    let shown = quoted(&rest[..=word.len()]);
                    return Err(
                        NotPolynomial.at(self.at, format!("{shown} has no place in a polynomial"))
                    );
                }
            };
        Ok((kind, 1 + word.len().max(1)))
    }
}

/// The length of the space, or of the LaTeX that only spaces or sizes, that `text` starts with.
fn space_length(text: &str) -> usize {
    match text.as_bytes() {
        [b' ' | b'\t'..=b'\r', ..] => 1,
        [b'\\', b',' | b';' | b':' | b'!' | b' ', ..] => 2,
        [b'\\', ..] => match leading_word(&text[1..]) {
            word @ ("left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr"
            | "quad" | "qquad" | "displaystyle") => 1 + word.len(),
            _ => 0,
        },
        [] | [0..0x80, ..] => 0,
        _ => {
            let invisible = |c| matches!(c, '\u{200b}' | '\u{2060}' | '\u{2062}' | '\u{feff}');
            text.chars()
                .next()
                .filter(|c| c.is_whitespace() || invisible(*c))
                .map_or(0, char::len_utf8)
        }
    }
}

/// Raised letters do not count, or `xⁿ` would be a name.
fn is_letter(c: char) -> bool {
    let raised = matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | '⁰'..='ⁿ');
    c.is_alphabetic() && !raised
}

/// The length of a name such as `theta`, `x1`, `x₁` or `x_{10}`.
fn name_length(text: &str) -> usize {
    let in_name = |c: char| is_letter(c) || matches!(c, '0'..='9' | '_' | '₀'..='₉');
    let mut rest = text.trim_start_matches(in_name);
    if text[..text.len() - rest.len()].ends_with('_')
        && let Some(subscript) = rest.strip_prefix('{')
        && let Some(after) = subscript.trim_start_matches(in_name).strip_prefix('}')
    {
        rest = after;
    }
    text.len() - rest.len()
}

fn leading_word(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

fn is_greek(word: &str) -> bool {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK_LETTERS.split(' ').any(|letter| letter.eq_ignore_ascii_case(word))
}
