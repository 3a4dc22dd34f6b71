//! Tells a title above the data from a polynomial with a slip in it.

use crate::error::Line;

/// Whether the first of these lines is a title.
///
/// It starts with a word, and has none of the signs that only mathematics has. A dash, a slash or
/// a bracket is allowed beside two words in a row, as in `Test cases - 2024/01`.
pub(super) fn is_title(sample: &[Line]) -> bool {
    let [first, rest @ ..] = sample else { return false };
    let text = first.text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | ',' | ';'));
    let is_mathematical = |c: char| "^*+=\\{·⋅×²³".contains(c) || ('⁰'..='⁹').contains(&c);
    if !text.starts_with(char::is_alphabetic) || text.contains(is_mathematical) {
        return false;
    }
    if text.contains("root(") || text.contains("sqrt(") {
        return false;
    }
    let letters = |word: &str| word.chars().count();
    // A word that the next lines use is their variable.
    let is_new =
        |word: &str| rest.iter().take(3).all(|line| words(line.text).all(|used| used != word));
    let Some(word) = words(text).next().filter(|_| words(text).any(|word| letters(word) > 2))
    else {
        return false;
    };
    if word == text {
        return !rest.is_empty() && is_new(word);
    }
    let is_word = |token: &&str| letters(token) > 1 && token.chars().all(char::is_alphabetic);
    let tokens: Vec<_> =
        text.split_whitespace().take(32).map(|t| t.trim_matches([',', '.', '(', ')'])).collect();
    let has_phrase = tokens.windows(2).any(|pair| {
        let is_numbered =
            pair[0].starts_with(char::is_uppercase) && pair[1].starts_with(char::is_numeric);
        is_word(&pair[0])
            && (is_word(&pair[1].trim_end_matches(':')) || is_numbered)
            && pair[0] != pair[1]
    });
    let is_labelled = text.split_once(':').is_some_and(|(_, after)| {
        after.contains(['-', '−', '–']) && after.contains(char::is_alphabetic)
    });
    let has_operator = text.contains(['-', '−', '–', '/', '(', '[']);
    !is_labelled
        && (has_phrase || !has_operator && !rest.is_empty() && letters(word) > 1 && is_new(word))
}

/// The runs of letters in a text.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}
