//! What stands before an expression and is no part of it: prompts, labels and quotation marks.

use super::dialect::Notation;
use super::lexer::{Kind, Lexer, Token};
use super::literal::count_digits;
use super::names::{Constructor, is_function, short_form_stem};
use super::scope::{Scope, radical_called};

/// The prompts of interactive systems, which are pasted along with the input.
const PROMPTS: [&str; 6] = [">>>", ">>", "julia>", "gp >", "? ", "sage:"];
/// The most characters in a label of several words.
const LONGEST_CAPTION: usize = 120;

/// Where the expression starts, after any prompt, quotation marks and labels, and whether there
/// were quotation marks.
pub(super) fn skip_labels(text: &str, scope: Option<Scope>) -> (usize, bool) {
    let mut lexer = Lexer::new(text, text.len() - text.trim_start().len(), Notation::Standard);
    let prompt = PROMPTS.iter().find(|prompt| lexer.rest().starts_with(**prompt));
    lexer.skip(prompt.map_or(0, |prompt| prompt.len()));
    let mut in_quotes = false;
    // `%1 = p(x) = …` is as long as a chain of labels gets, and each one looks ahead.
    for _ in 0..3 {
        while let Ok(quote @ Token { kind: Kind::Quote, .. }) = lexer.peek() {
            lexer.skip(quote.gap.len() + quote.text.len());
            in_quotes = true;
        }
        match history_label(lexer)
            .or_else(|| named_label(lexer, scope))
            .or_else(|| caption(lexer, scope))
        {
            Some(after) => lexer = after,
            None => break,
        }
    }
    (lexer.offset(), in_quotes)
}

/// Skips PARI's `%7 =`, Maxima's `(%o7)`, and `Out[7]=`, `Out[7]//InputForm=` or `In[7]:=` of notebooks.
fn history_label(mut lexer: Lexer) -> Option<Lexer> {
    let text = lexer.rest().trim_start();
    let opened = ["%", "(%o", "(%i", "Out[", "In[", "In ["].map(|start| text.strip_prefix(start));
    let number = opened.into_iter().flatten().next()?;
    let (digits, after) = number.split_at(count_digits(number.as_bytes()));
    let form = after.strip_prefix("]//").map(|form| form.trim_start_matches(char::is_alphabetic));
    let ends = ["]:=", "]=", "]:", ")", " =", "="];
    let after = ends.iter().find_map(|end| form.unwrap_or(after).strip_prefix(end))?;
    lexer.skip(lexer.rest().len() - after.len());
    (!digits.is_empty()).then_some(lexer)
}

/// Skips `p :=`, `f(x) =`, and `y =` or `p:` where the variable has another name.
fn named_label<'t>(mut lexer: Lexer<'t>, scope: Option<Scope>) -> Option<Lexer<'t>> {
    let start = lexer.rest();
    let mut name = lexer.next().ok().filter(|token| token.kind == Kind::Name)?.text;
    // Words may lead the name, as in `let p =` and `Minimal polynomial m(x) =`.
    while name.chars().count() > 1 && !is_function(name) && lexer.peek().ok()?.kind == Kind::Name {
        name = lexer.next().ok()?.text;
    }
    let leading = &start[..start.len() - lexer.rest().len() - name.len()];
    lexer.skip(lexer.rest().bytes().take_while(|byte| *byte == b'\'').count());
    let mut argument = None;
    if let Kind::Open(closer) = lexer.peek().ok()?.kind {
        let [_, inner, close] = [lexer.next().ok()?, lexer.next().ok()?, lexer.next().ok()?];
        if inner.kind != Kind::Name || inner.text == name || close.kind != Kind::Close(closer) {
            return None;
        }
        argument = Some(inner.text.trim_end_matches('_'));
    }
    let sign = lexer.next().ok().filter(|sign| matches!(sign.text, "=" | ":"))?;
    if sign.text == ":" && lexer.rest().starts_with('=') {
        lexer.skip(1);
        return Some(lexer);
    }
    let variable = names(lexer, scope).next();
    let is_label = match argument {
        // `a(x) = a + 1` is a product, and `f(t) = x` has two variables.
        Some(argument) => variable.is_none_or(|variable| variable == argument),
        // `x = x^2 - 1` is an equation, and so is `x2 = x + 1` in Singular's notation.
        None => variable.is_some_and(|variable| {
            let stem = short_form_stem(variable);
            variable != name && (stem.is_none() || stem != short_form_stem(name))
        }),
    };
    let is_product = leading.split_whitespace().any(|word| Some(word) == variable);
    let is_given = scope.is_some_and(|scope| scope.number_of(name).is_some());
    (is_label && !is_product && !is_given && !is_function(name)).then_some(lexer)
}

/// Skips words up to a colon, as in `Case 2 (n = 5):`. They start with no factor of what follows,
/// and have no sum or product, since a colon may also divide.
fn caption<'t>(mut lexer: Lexer<'t>, scope: Option<Scope>) -> Option<Lexer<'t>> {
    let (colon, _) = lexer.rest().char_indices().take(LONGEST_CAPTION).find(|(_, c)| *c == ':')?;
    let (words, first) = (&lexer.rest()[..colon], lexer.peek().ok()?);
    lexer.skip(colon + 1);
    let is_word = first.kind == Kind::Name && first.text.chars().count() > 1;
    let is_caption = is_word
        && !is_function(first.text)
        && !words.contains(['^', '*', '+', '\n'])
        && names(lexer, scope).next()? != first.text;
    is_caption.then_some(lexer)
}

/// The names that are neither constructors nor have a meaning in the scope, up to any fault.
pub(super) fn names<'t>(
    mut lexer: Lexer<'t>,
    scope: Option<Scope>,
) -> impl Iterator<Item = &'t str> {
    core::iter::from_fn(move || {
        loop {
            let token = lexer.next().ok().filter(|token| token.kind != Kind::End)?;
            let is_known = match scope {
                Some(scope) => {
                    scope.atom(&token, &mut lexer).ok()?.is_some()
                        || radical_called(token.text, lexer.rest()).is_some()
                }
                None => false,
            };
            if token.kind == Kind::Name
                && !is_known
                && Constructor::called(token.text, lexer.rest()).is_none()
            {
                return Some(token.text);
            }
        }
    })
}
