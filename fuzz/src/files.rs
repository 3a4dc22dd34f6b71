//! The file readers never panic, read what was written, and do not depend on how a pipe cuts it.

use std::io::{self, Cursor, Read};

use logcf::{Dashu, Polynomial};
use logcf_formats::{Format, InputError, Reader};

use crate::support::convert::polynomial;
use crate::support::draw::{Draw, signed};
use crate::support::exact::Poly;
use crate::text::{damaged, limits, parses_back, solver};

pub fn readers(draw: &mut Draw) {
    // A few are longer than the 64 KiB that a reader looks ahead, but within `limits`.
    let (degree, bits) = if draw.one_in(200) { (3000, 64) } else { (1 + draw.size(12), 100) };
    let (bits, mut rng) = (draw.size(bits), draw.rng());
    let p = Poly::new((0..degree).map(|_| signed(&mut rng, bits))).plus(&Poly::monomial(3, degree));
    let (text, format) = written(draw, &p);
    let text = text.replace('\n', draw.pick(&["\n", "\r\n", "\r"]));
    let clean = read(encoded(draw, text.clone().into()), "input", format, usize::MAX);
    assert_eq!(clean, [Ok(polynomial(&p))], "{format:?}: {text:?}");

    let text = if draw.one_in(4) { vec![] } else { text.into() };
    let text = damaged(draw, text);
    let mut bytes = encoded(draw, text);
    if draw.one_in(8) {
        bytes = damaged(draw, bytes);
    }
    let format = if draw.one_in(2) { draw.pick(Format::ALL) } else { format };
    let name = draw.pick(&["input", "input.pol", "input.ms", "input.csv"]);
    let whole = read(bytes.clone(), name, format, usize::MAX);
    assert!(!whole.is_empty(), "neither a polynomial nor an error");
    whole.iter().flatten().for_each(parses_back);
    let piecewise = read(bytes.clone(), name, format, draw.size(64));
    // Where the encoding is a guess, the bytes at hand may sway it.
    let is_utf8 = str::from_utf8(&bytes).is_ok_and(|text| !text.contains('\0'));
    if is_utf8 || matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        assert_eq!(whole, piecewise, "{format:?}: \"{}\"", bytes.escape_ascii());
    }
}

/// p in one of the formats, and a `Format` that reads it.
fn written(draw: &mut Draw, p: &Poly) -> (String, Format) {
    let (degree, terms) = (p.degree(), p.terms().count());
    let mut cells: Vec<_> = p.coefficients().iter().map(ToString::to_string).collect();
    let pairs: String = p.terms().map(|(exponent, c)| format!("{exponent} {c}\n")).collect();
    let keys = format!("Degree={degree};\nMonomial;\nReal;\nInteger;\n");
    let (text, format) = match draw.within(0..=7) {
        0 => (
            format!("{}{p}{}", draw.pick(&["", "p := ", "# note\n"]), draw.pick(&["", ";", "\n"])),
            Format::Expr,
        ),
        1 => (format!("{}  {}\n", degree + 1, cells.join(" ")), Format::Flint),
        2 => (format!("x\n0\n{p}\n"), Format::Ms),
        3 => (format!("{keys}\n{}\n", cells.join("\n")), Format::Pol),
        4 => (format!("{keys}Sparse;\n\n{pairs}"), Format::Pol),
        5 => (format!("sri\n0\n{degree}\n{terms}\n{pairs}"), Format::Pol),
        6 => {
            return (
                format!("[{}]\n", cells.join(draw.pick(&[", ", " ", ",\n"]))),
                Format::LowFirst,
            );
        }
        _ => {
            cells.reverse();
            return (cells.join(draw.pick(&[",", " ", "\t", ";", "\n"])), Format::HighFirst);
        }
    };
    (text, draw.pick(&[Format::Auto, format]))
}

/// In UTF-8 or UTF-16, with or without a byte-order mark.
fn encoded(draw: &mut Draw, text: Vec<u8>) -> Vec<u8> {
    let mark = draw.pick(&["", "\u{feff}"]);
    let unit = match draw.within(0..=5) {
        4 => u16::to_le_bytes,
        5 => u16::to_be_bytes,
        _ => return [mark.as_bytes(), &text].concat(),
    };
    format!("{mark}{}", String::from_utf8_lossy(&text)).encode_utf16().flat_map(unit).collect()
}

/// Each polynomial, or the message about it, where the bytes arrive `step` at a time.
fn read(
    bytes: Vec<u8>,
    name: &str,
    format: Format,
    step: usize,
) -> Vec<Result<Polynomial<Dashu>, String>> {
    let entries = Reader::new(Pipe(Cursor::new(bytes), step), name, format, limits());
    let parsed = entries.map(|entry| Ok(entry?.parse(&solver())?.polynomial));
    let explained = |error: InputError| {
        assert!(!error.message().text.contains(char::is_control), "{:?}", error.message());
        error.to_string()
    };
    parsed.map(|result| result.map_err(explained)).collect()
}

struct Pipe(Cursor<Vec<u8>>, usize);

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}
