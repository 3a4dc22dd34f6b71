//! The parts of a text that are read on their own: the values after `where`, and the arguments of
//! functions such as `root`.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use super::lexer::{Kind, Lexer, Token};
use crate::ParseErrorKind::Syntax;
use crate::Result;
use crate::solver::parse_error::quoted;

/// The names that have been given a value, each with its number.
#[derive(Clone, Copy)]
pub(super) struct Scope<'t> {
    pub given: &'t HashMap<&'t str, u32>,
    /// One of them that is a variable here all the same.
    pub hidden: Option<&'t str>,
}

/// A function whose arguments are read on their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    /// `root(P, K)` and `root(P, LO, HI)`.
    Root,
    /// SymPy's `CRootOf` and Mathematica's `Root` count with multiplicity, from this index.
    Counted(i64),
    /// `Surd[X, K]`, the real K-th root.
    Surd,
    /// An SMT solver's `(root-obj …)` or `(root-of-with-interval …)`. Its one argument is all of it.
    Smt,
}

/// A number that the grammar takes whole.
pub(super) enum Atom {
    Given(u32),
    /// With the place of its name, and of each argument.
    Call(Function, usize, Vec<Range<usize>>),
}

impl Scope<'_> {
    pub fn number_of(&self, name: &str) -> Option<u32> {
        self.given.get(name).copied().filter(|_| self.hidden != Some(name))
    }

    /// The atom that starts with `token`, if one does. The lexer then passes it.
    pub fn atom(&self, token: &Token, lexer: &mut Lexer) -> Result<Option<Atom>> {
        let function = match (token.kind, token.text) {
            (Kind::Open(')'), _) => return Ok(smt_term(token, lexer)),
            (Kind::Name, name) if self.number_of(name).is_some() => {
                return Ok(self.number_of(name).map(Atom::Given));
            }
            (Kind::Name, "root") => Function::Root,
            (Kind::Name, "CRootOf" | "ComplexRootOf" | "rootof") => Function::Counted(0),
            (Kind::Name, "Root") => Function::Counted(1),
            (Kind::Name, "Surd" | "surd" | "nthroot" | "real_root" | "sqrtn") => Function::Surd,
            _ => return Ok(None),
        };
        let Ok(open @ Token { kind: Kind::Open(closer), .. }) = lexer.peek() else {
            return Ok(None);
        };
        lexer.next()?;
        let (arguments, last) = pieces(lexer, |_, _| false)?;
        if last.kind != Kind::Close(closer) {
            return Err(Syntax.at(open.at, "this bracket is never closed"));
        }
        Ok(Some(Atom::Call(function, token.at, arguments)))
    }
}

fn smt_term(open: &Token, lexer: &mut Lexer) -> Option<Atom> {
    let rest = lexer.rest();
    let head = rest.trim_start();
    let after =
        head.strip_prefix("root-obj").or_else(|| head.strip_prefix("root-of-with-interval"))?;
    after.starts_with(|c: char| c.is_whitespace() || c == '(').then_some(())?;
    let mut depth = 1;
    let closes = |byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth == 0
    };
    lexer.skip(rest.bytes().position(closes).map_or(rest.len(), |last| last + 1));
    Some(Atom::Call(Function::Smt, open.at, core::iter::once(open.at..lexer.offset()).collect()))
}

/// The index of the radical that a word takes of the bracket after it.
pub(super) fn radical_called(name: &str, after: &str) -> Option<u64> {
    let index = match name {
        "sqrt" | "Sqrt" | "SQRT" => 2,
        "cbrt" | "CubeRoot" => 3,
        _ => return None,
    };
    after.trim_start_matches(' ').starts_with(['(', '[', '{']).then_some(index)
}

/// Cuts at the commas outside brackets, up to the end, a bracket that closes none, or a token
/// outside brackets that `stops`. It returns that token too.
fn pieces<'t>(
    lexer: &mut Lexer<'t>,
    stops: impl Fn(&Token, Lexer<'t>) -> bool,
) -> Result<(Vec<Range<usize>>, Token<'t>)> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), lexer.offset(), 0usize);
    loop {
        let (end, token) = (lexer.offset(), lexer.next()?);
        let ends = token.kind == Kind::End
            || depth == 0 && (matches!(token.kind, Kind::Close(_)) || stops(&token, *lexer));
        if ends || depth == 0 && token.kind == Kind::Comma {
            pieces.push(start..end);
            start = lexer.offset();
        }
        match token.kind {
            _ if ends => return Ok((pieces, token)),
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
    }
}

/// A name after `where`, its place, and the place of its value.
pub(super) struct Binding<'t> {
    pub name: &'t str,
    pub at: usize,
    pub value: Range<usize>,
}

/// Where the expression ends, and the `name = value` pairs after its `where`. The lexer starts at it.
pub(super) fn bindings<'t>(mut lexer: Lexer<'t>) -> Result<(usize, Vec<Binding<'t>>)> {
    let whole = lexer.offset() + lexer.rest().len();
    let is_where = |token: &Token, after: Lexer| {
        token.text == "where" && after.peek().is_ok_and(|next| next.kind == Kind::Name)
    };
    // A fault before the `where` is the grammar's to report.
    let keyword = match lexer.rest().contains("where").then(|| pieces(&mut lexer, is_where)) {
        Some(Ok((_, token))) if token.kind == Kind::Name => token,
        _ => return Ok((whole, Vec::new())),
    };
    let start = lexer;
    let (mut pieces, last) = pieces(&mut lexer, |_, _| false)?;
    if last.kind != Kind::End {
        return Err(Syntax.at(last.at, format!("the bracket {} closes nothing", quoted(last.text))));
    }
    pieces.pop_if(|piece| piece.start == piece.end);
    let binding = |piece: Range<usize>| {
        let mut lexer = start;
        lexer.skip(piece.start - start.offset());
        let (name, sign) = (lexer.next()?, lexer.next()?);
        if name.kind != Kind::Name || sign.kind != Kind::Equals {
            return Err(
                Syntax.at(name.at, "after `where`, write `name = value`, with commas between")
            );
        }
        Ok(Binding { name: name.text, at: name.at, value: lexer.offset()..piece.end })
    };
    Ok((keyword.at, pieces.into_iter().map(binding).collect::<Result<_>>()?))
}
