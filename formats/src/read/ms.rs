//! msolve's `.ms` files: a line of variables, the characteristic, then the polynomials.

use super::number::natural;
use super::splitter::Statement;
use super::splitter::{Output, Splitter};
use crate::error::{Line, Result, shortened};

#[derive(Default)]
pub(super) struct Msolve {
    statement: Statement,
    has_characteristic: bool,
    /// Whether a comma has ended the polynomial.
    is_complete: bool,
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|name| !name.is_empty())
}

/// Such as `x`, or `_xx[1]` from Maple.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
}

/// Whether the first lines are names, a number, and text that uses one of the names.
pub(super) fn is_msolve(sample: &[Line]) -> bool {
    let [variables, characteristic, body @ ..] = sample else { return false };
    names(variables.text).all(is_name)
        && natural(characteristic.text.trim()).is_some()
        && names(variables.text)
            .take(8)
            .any(|name| body.iter().any(|line| line.text.contains(name)))
}

impl Splitter for Msolve {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        let code = line.text.trim();
        let expected = |what| line.expected(what, code);
        if code.is_empty() {
            return Ok(());
        }
        if self.statement.declared.is_none() {
            let mut names = names(code);
            let name = names.next().filter(|name| is_name(name));
            self.statement.declared =
                Some(name.ok_or_else(|| expected("msolve's variables"))?.into());
            if let Some(second) = names.next() {
                let message = format!("second variable `{}`: only one is read", shortened(second));
                return Err(line.error(second, message));
            }
        } else if !self.has_characteristic {
            self.has_characteristic = true;
            if natural(code).ok_or_else(|| expected("the characteristic"))? != 0 {
                return Err(line.error(code, "real roots need characteristic 0"));
            }
        } else {
            let (terms, others) = match self.is_complete {
                true => (&code[..0], Some(code)),
                false => {
                    code.split_once(',').map_or((code, None), |(terms, rest)| (terms, Some(rest)))
                }
            };
            if let Some(second) = others.map(str::trim).filter(|others| !others.is_empty()) {
                return Err(line.error(
                    second,
                    "a second polynomial after a comma makes a system, which is not read",
                ));
            }
            self.is_complete = others.is_some();
            self.statement.push(line, terms);
            self.statement.text.push('\n');
            out.check_length(&self.statement.text)?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Output) -> Result<()> {
        if let Some(name) = self.statement.declared.as_mut().filter(|name| name.contains('[')) {
            // The grammar takes brackets for a call. This name is as long, so places stay right.
            let plain = name.replace(['[', ']'], "_");
            (self.statement.text, *name) =
                (self.statement.text.replace(&**name, &plain), plain.into());
        }
        if !self.statement.text.is_empty() {
            out.push(std::mem::take(&mut self.statement));
        }
        Ok(())
    }
}
