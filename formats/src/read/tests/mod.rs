//! The readers together, from bytes to polynomials.

mod pasted;

use std::io::{self, Cursor, Read};

use logcf_core::{Limit, Limits, Solver};
use logcf_dashu::Dashu;

use crate::Format::{self, *};
use crate::{InputError, Reader};

const CUBIC: &str = "4*x^3 - 14*x^2 + x + 6";

/// Gives one byte at a time, as the slowest of pipes.
struct Trickle<R>(R);

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// Fails the test where a real source would block.
struct Stalled;

impl Read for Stalled {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the reader waits for more than it needs")
    }
}

fn reader(source: impl Read + Send + 'static, format: Format) -> Reader {
    Reader::new(source, "in", format, Limits::new())
}

/// The polynomials with `; ` between them, and the notes.
fn drain(reader: Reader) -> Result<(String, String), InputError> {
    let (mut polynomials, mut notes) = (Vec::new(), Vec::new());
    for entry in reader {
        let parsed = entry?.parse::<Dashu>(&Solver::new())?;
        polynomials.push(parsed.polynomial.to_string());
        notes.extend(parsed.notes.iter().map(ToString::to_string));
    }
    Ok((polynomials.join("; "), notes.join("\n")))
}

/// Reads at once and byte by byte, which must agree.
fn read(bytes: impl AsRef<[u8]>, format: Format) -> Result<(String, String), String> {
    let source = || Cursor::new(bytes.as_ref().to_vec());
    let whole = drain(reader(source(), format)).map_err(|error| error.to_string());
    assert_eq!(drain(reader(Trickle(source()), format)).map_err(|error| error.to_string()), whole);
    whole
}

#[track_caller]
fn assert_reads(format: Format, expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(read(text, format), Ok((expected.into(), String::new())), "{text:?}");
    }
}

#[track_caller]
fn assert_notes(format: Format, expected: &str, cases: &[(&str, &str)]) {
    for (text, note) in cases {
        let (polynomials, notes) = read(text, format).expect(text);
        assert!(
            polynomials == expected && notes.contains(note),
            "{text:?}: {polynomials}, {notes}"
        );
    }
}

/// Each case is a text, the line of its fault, and a part of the message.
#[track_caller]
fn assert_refuses(format: Format, cases: &[(&str, usize, &str)]) {
    for (text, line, cause) in cases {
        let message = read(text, format).expect_err(text);
        let has_line = message.starts_with(&format!("in, line {line},"));
        assert!(has_line && message.contains(cause), "{text:?}: {message}");
    }
}

fn wrapped(text: &str, width: usize) -> String {
    text.as_bytes()
        .chunks(width)
        .map(|line| format!("{}\n", str::from_utf8(line).unwrap()))
        .collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same() {
    for end in ["\n", "\r\n", "\r", "\u{2028}"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}x² − 2{end}3·x –{end}1{end}");
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(read(bytes, Auto).unwrap().0, "x^2 - 2; 3*x - 1", "{bytes:?}");
            }
        }
    }
    assert_eq!(read(b"2\xb7x\xb3 \x96\xa01\r\n\x1a", Auto).unwrap().0, "2*x^3 - 1");
    assert!(read(b"\xff\xfe\0\0x\0\0\0", Auto).unwrap_err().contains("UTF-32"));
}

#[test]
fn line_ends_and_semicolons_separate() {
    let texts = [
        "x^2 - 2\n-x + 3",
        "x^2 - 2; -x\n+ 3;;",
        "x^2\n-2;\n-x + 3",
        "x^2 -\n\n2\n-x\n  +3",
        "x^2\n- 2\n(-x\n+3)\n",
        "x^2\n  -2\n-x + \\\n  3",
        "\"x^2 - 2\",,\n,,\n\"-x + 3\",,",
        "\"x^2 - 2;\"\n\"-x + 3;\"",
        "# a; b\nx^2 - 2 # c;\n// d;\n-x + 3 // the second; e",
        "% a\n\\\\ b\n-- c\nx^2 /* d;\n */ - 2 % the first\n(* e *) -x + 3 \\\\ the second",
        "$$\nx^2 - 2\n$$\n\\begin{equation}\n-x + 3\n\\end{equation}",
    ];
    assert_reads(Auto, "x^2 - 2; -x + 3", &texts);
    assert_reads(Auto, "123*x - 1", &["12\\\n   3*x - 1", "ans =\n\n123*x - 1"]);
    assert_reads(Expr, "3; 4", &["3\n4"]);
}

#[test]
fn doubtful_statements_are_refused() {
    assert_refuses(
        Auto,
        &[
            ("x^2 - 2\n3*x - 1;", 2, "line end"),
            ("x\n(x - 1\nx^2 - 2", 2, "never closed"),
            ("  x^2 - 2\n  -x + 3", 2, "indented"),
            ("x^2 - 2 /* open\nx - 1", 1, "comment"),
            ("x^2 - 12\\\n", 1, "continues"),
            ("x^3 // x", 1, "//"),
            ("x^2 % 5", 1, "%"),
            ("x^2 \\\\ + 1", 1, "backslash"),
            ("%pi*x - 1\nx", 1, "%"),
            ("1 - 3 #1 + #1^3 &", 1, "#"),
            ("  2\n3x  - 1", 1, "raised"),
            ("  3     2\n2x  - 7x  + 1", 1, "raised"),
            ("3x2+2x-1", 1, "as singular"),
            ("x^2 - 2\n1 -3 -2", 2, "high-first"),
        ],
    );
    assert!(read("\n# nothing\n;", Auto).unwrap_err().contains("no polynomial"));
}

#[test]
fn hard_wrapped_digits_join_only_before_a_semicolon() {
    for (terms, digits) in [(4, 60), (30, 9), (3000, 25), (2, 70_000)] {
        let term = |k: usize| format!("{}*x^{}", "1234567".repeat(digits / 7), k + 2);
        let text = (0..terms).rev().map(term).collect::<Vec<_>>().join("-");
        assert_reads(Auto, &text.replace('-', " - "), &[&wrapped(&format!("{text};"), 78)]);
        assert!(read(wrapped(&text, 78), Auto).is_err(), "{terms} terms");
    }
    assert_refuses(Auto, &[("x^3 - 123\n456;", 2, "line end")]);
}

#[test]
fn a_semicolon_past_the_preview_never_passes_for_a_batch() {
    let terms: String = (1..9000).map(|k| format!("-2*x^{k}\n")).collect();
    assert_refuses(Auto, &[(&format!("{terms};"), 9000, "too late")]);
    assert_eq!(read(format!(";{terms}"), Auto).unwrap().0.matches(" - ").count(), 8998);
    let long_line = format!("{}\n-1;", terms.replace('\n', ""));
    assert!(read(long_line, Auto).is_ok_and(|(read, _)| read.ends_with("*x - 1")));
}

#[test]
fn a_stream_is_not_read_further_than_needed() {
    let mut dialogue = reader(Cursor::new("x^2 - 2;").chain(Stalled), Auto);
    assert_eq!(dialogue.next().unwrap().unwrap().title(), "x^2 - 2");
    assert!(!dialogue.is_ready());
    let long_line = format!("{0}*x^2 - {0}\n", "7".repeat(34));
    let batch = reader(Cursor::new(long_line.repeat(2000)).chain(Stalled), Auto);
    assert_eq!(batch.take(1999).map(|entry| entry.unwrap().location().line).last(), Some(1999));
}

#[test]
fn the_size_limit_does_not_depend_on_how_the_bytes_arrive() {
    const LIMIT: usize = 100_000;
    let outcome = |source: Box<dyn Read + Send>, format| {
        let limits = Limits::new().with(Limit::ExpandedSize, LIMIT as u64);
        let reader = Reader::new(source, "in", format, limits);
        drain(reader).map(drop).map_err(|error| error.limit().is_some())
    };
    // The long line comes within the first look at the input, or after it.
    let layouts =
        [(Auto, "", "x"), (Auto, "x - 1;", "x"), (Pol, "", "dri 0 0 1"), (LowFirst, "", "1 2")];
    for ((format, before, text), end) in layouts.into_iter().flat_map(|l| [(l, ""), (l, "\n")]) {
        for (length, expected) in [(LIMIT - 1, Ok(())), (LIMIT + 1, Err(true))] {
            let padding = " ".repeat(length - text.len());
            let source = || Cursor::new(format!("{before}{text}{padding}{end}"));
            assert_eq!(outcome(Box::new(source()), format), expected, "{text}");
            assert_eq!(outcome(Box::new(Trickle(source())), format), expected, "{text}");
        }
    }
}

#[test]
fn titles_are_skipped_with_a_note_and_slips_are_not() {
    let titles = [
        "Characteristic polynomial",
        "polynomial",
        "Table 1 - cubics",
        "Sheet1;;",
        "\"Résultats (mars 2024)\"",
    ];
    for title in titles {
        assert_notes(Auto, "x^2 - 2; x", &[(&format!("{title}\n\nx^2 - 2\nx"), "line 1: skipped")]);
    }
    assert_reads(Auto, "x - 1; x^2", &["theta - 1\nx^2", "poly: theta - 1\nx^2"]);
    assert_notes(Auto, "x; x^2", &[("theta\ntheta^2", "`theta` is read as the variable")]);
    let slips = ["x^2 - 2 y\nx", "sin x - 1\nx", "alpha x\nalpha^2", "two x^2 minus 1\nx"];
    assert_refuses(Auto, &slips.map(|text| (text, 1, "")));
    assert_notes(Auto, "x - 2", &[("x2 - 2", "singular"), ("pi - 2", "`pi`"), ("xý - 2", "`xý`")]);
}

#[test]
fn lists_are_read_in_the_order_given() {
    let lists = [
        "2 -7 0.5 3",
        "2,-7,.5,3",
        "2, -7, 1/2, 3",
        "2;-7;0,5;3",
        "2\t-7\t0,5\t3",
        "2 −7 0,5 3",
        "\"2\",\"-7\",\"0,5\",\"3\"",
        "2.0D+00 -7e0 5.`20*^-1 +3",
        "2\n-7\n0,5\n3",
        "2,\n-7,\n0.5,\n3,",
        "array([ 2. , -7. ,\n  0.5,  3. ], dtype=float32)",
        "[np.float64(2.0), np.int64(-7), np.float64(0.5), 3]",
        "p = [2 -7 ...\n 0.5 3]; % cubic",
        "[2; -7; 0.5; 3]",
        "[[2],\n [-7],\n [0.5],\n [3]]",
        "%1 = Pol([2, -7, 1/2, 3])",
        "{2, -7, 1//2, 3}",
    ];
    assert_reads(HighFirst, CUBIC, &lists);
    assert_reads(LowFirst, "6*x^3 + x^2 - 14*x + 4", &lists[..15]);
    let batches = ["1,0,-2\n\n1,5", "[[1, 0, -2],\n [1, 5]]", "[1 0 -2; 1 5]", "[1 0 -2] [1 5]"];
    assert_reads(HighFirst, "x^2 - 2; x + 5", &batches);
    assert_reads(HighFirst, "500*x^2 + 617*x + 250", &["1;1,234;0,5", "1;1.234;0.5"]);
    let headed = [
        "a,b,c\n1,0,-2",
        "Table 1\nx^2;x;1\n1;0;-2",
        "coefficient\n1\n0\n-2",
        "sep=;\n1;0;-2",
        "sep=,\nvalue\n1\n0\n-2",
    ];
    assert_notes(HighFirst, "x^2 - 2", &headed.map(|text| (text, "skipped")));
    assert_notes(HighFirst, "x - 2", &[("1,-2,,", "not read as 0")]);
}

#[test]
fn doubtful_lists_are_refused() {
    let unordered = [
        "1 -3 -2",
        "2 -3 1",
        "[1, -3, -2]",
        "1;0;-2",
        "1e-3;0;-2",
        "3\n0.5\n-7",
        "array([1., 2.])",
        "1,5",
    ];
    assert_refuses(Auto, &unordered.map(|text| (text, 1, "high-first")));
    assert_refuses(Auto, &[("a,b,c\n1,0,-2", 2, "high-first"), ("a\n1\n0\n-2", 2, "high-first")]);
    assert_refuses(
        HighFirst,
        &[
            ("1,abc,-2\n1,0,-2", 1, "`abc`"),
            ("abc,0,-2\n1,0,-2", 1, "`abc`"),
            ("1O\n0\n-2", 1, "`1O`"),
            ("NaN\n0\n-2", 1, "`NaN`"),
            ("1\n#N/A\n-2", 2, "`#N/A`"),
            ("1\n(5)\n-2", 2, "bracket"),
            ("1\n0 5\n-2", 2, "mixed"),
            ("1,,-2", 1, "empty"),
            ("a,b,c\n1,-2,", 2, "empty"),
            ("1\n\"\"\n-2", 2, "empty"),
            ("value\nabout 3\n0\n-2", 2, "`about`"),
            ("value\nthree\n0\n-2", 2, "`three`"),
            ("about 1,0,-2\n1,0,-3", 1, "`about 1`"),
            ("1,5\n2,5", 1, "decimal comma"),
            ("1, 0,5, 3", 1, "comma"),
            ("1;1,234;2", 1, "thousands"),
            ("0,5;1.234;2", 1, "thousands"),
            ("1,000,2", 1, "thousands"),
            ("1;1 234;2", 1, "thousands"),
            ("1, 2, 3,\n4, 5", 2, "continue"),
            ("power,a\n0,1", 2, "heading"),
            ("[1, 2, ..., 9]", 1, "left out"),
            ("[1.+0.j, 2.]", 1, "real"),
            ("[1 2/0]", 1, "zero"),
            ("[1, 2\n3", 1, "never closed"),
            ("[1 2] * 3", 1, "outside"),
            ("Polrev([1, 2])", 1, "low-first"),
        ],
    );
}

#[test]
fn solvers_files_are_told_by_content() {
    let files = [
        "! cubic\ndrq 0 3  3 1  1 2  -7 1  2 1",
        "srf\n15\n3\n4\n3 2.0 ! lead\n0 3\n1 .5\n2 -0.7e1",
        "dcq 0 3  3 1 0 1  -1 -2 0 1  -7 1 0 1  2 1 0 1",
        "Degree=3;\nMonomial;\nReal;\nRational;\n3\n1/2\n-7\n2",
        "sparse; degree = 3; Precision=10;\n3 2 0\n2 -7 0\n1 .5 0\n0 3 0",
        "4  3 1/2 -7 2",
        "Degree=3; ! from runs/*.dat\nReal; ! (* too\n3 ! a; b /* c\n1/2\n-7\n2",
        "_xx[1]\n0\n2*_xx[1]^3-7*_xx[1]^2+1/2*_xx[1]+3",
        "x2\n0\n2*x2^3-7*x2^2\n+1/2*x2+3,\n",
    ];
    assert_reads(Auto, CUBIC, &files);
    assert_reads(Flint, "x^2 - 2; 0; 5", &["3 -2\n0\t1\n0\n1  5"]);
    let noted = [
        ("dri 0 1 -2 1 7", "surplus"),
        ("sri 0 1 2 0 -2 1 1 9 1", "surplus"),
        ("sri 0 1 1 0 -2 1 1", "more terms"),
        ("srq 0 1 0 0 -2 1 1 1 1", "more terms"),
        ("My test\ndri 0 1 -2 1", "title"),
    ];
    assert_notes(Auto, "x - 2", &noted);
    let by_name = Reader::new(Cursor::new("2 -2 1"), "data/T3_flint", Auto, Limits::new());
    assert_eq!(drain(by_name).unwrap().0, "x - 2");
}

#[test]
fn faults_in_solvers_files_are_named() {
    assert_refuses(
        Auto,
        &[
            ("dci 0 1\n-2 1\n1 0", 2, "imaginary"),
            ("Degree=1;\n-2\n1", 3, "`Real;`"),
            ("uri 0 31", 1, "user-defined"),
            ("Secular;\nDegree=1;", 1, "secular"),
            ("Degree=1;\nChebyshev;", 2, "Chebyshev"),
            ("Degree=1;\nReel;", 2, "`Reel`"),
            ("Real;\n1 2", 2, "Degree"),
            ("dri 0\n4\n1 2", 2, "5 coefficients"),
            ("drq 0 1\n1 2 3", 1, "middle"),
            ("drq 0 1\n1 0 3 1", 2, "zero"),
            ("dri 0 1\n1,5 2", 2, "`1,5`"),
            ("sri 0 2 2\n1 1\n1 1", 3, "twice"),
            ("sri 0 2 2\n3 1", 2, "above"),
            ("sri 0 2 1\n2 1\n9 1\n0 -2", 4, "within the degree"),
            ("_xx[1]\n0\n_xx[1]-_xx[2]", 3, "`_xx`"),
            ("Degree=2;Real;Sparse;\n0 1\n1 1", 1, "this degree"),
            ("dri 0 10000001", 1, "degree limit"),
            ("3 7  1 2 3", 1, "nmod_poly"),
            ("x\n65521\nx^2-2", 2, "characteristic"),
            ("x, y\n0\nx^2-2", 1, "second variable"),
            ("x\n0\nx^2-2,\nx-1", 4, "system"),
            ("x\n0\nx^2-12\n34", 4, "line end"),
        ],
    );
    assert_refuses(Flint, &[("4  1 2 3", 1, "3 coefficients")]);
    assert_refuses(Ms, &[("x\n0\n2*y^2-1", 3, "declares `x`")]);
}

#[test]
fn an_error_points_into_the_line_as_written() {
    let place = |text: &str| {
        drain(reader(Cursor::new(text.to_owned()), Auto)).unwrap_err().location().unwrap()
    };
    let continued = place("x - 1; x^2 /* λ */ + 1\\\n   2·x + \u{1b}");
    assert_eq!((continued.line, continued.column), (2, 10));
    assert_eq!((continued.excerpt.as_str(), continued.caret), ("2·x + \\u{1b}", 6));
    assert_eq!(place("x - 1; x^2 /* λ */ + y").column, 22);
    let long = place(&format!("{0}? {0}", "x + ".repeat(1000)));
    assert_eq!((long.column, long.excerpt.chars().nth(long.caret)), (4001, Some('?')));
    assert!(
        long.excerpt.starts_with('…') && long.excerpt.ends_with('…') && long.excerpt.len() < 100
    );
}

#[test]
fn no_run_of_tokens_panics() {
    let pieces = "x|é|1|0|2,5|-|^|/|\\|#|%|//|/*|*/|(|)|[|]|\"|;|,|=|!| |  |\n|\n|\t|\
                  dri|srq|Degree=1;|Title|np.int64(|p =|Columns 1|[1]|Polynomial(|domain=|...|&|a,b";
    let pieces: Vec<_> = pieces.split('|').collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..30_000 {
        let text: String = (0..rng.u8(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let format = [Auto, Auto, Singular, HighFirst, LowFirst, Pol, Flint, Ms][rng.usize(..8)];
        accepted += usize::from(drain(reader(Cursor::new(text), format)).is_ok());
    }
    assert!(accepted > 300);
}
