//! Vectors and tables as other programs print them.

use super::*;

/// The polynomials are right, whatever the notes.
#[track_caller]
fn assert_means(format: Format, expected: &str, texts: &[&str]) {
    let is_wrong =
        |(_, read): &(_, Result<(String, String), _>)| !matches!(read, Ok((p, _)) if p == expected);
    let wrong: Vec<_> =
        texts.iter().map(|text| (text, read(text, format))).filter(is_wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// The first thing read is an error with this cause, and no polynomial follows.
#[track_caller]
fn assert_refuses_whole(format: Format, cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, cause) in cases {
        let entries = reader(Cursor::new(text.to_string()), format);
        let parsed =
            entries.map(|entry| Ok(entry?.parse::<Dashu>(&Solver::new())?.polynomial.to_string()));
        let read: Vec<_> =
            parsed.map(|p| p.map_err(|error: InputError| error.to_string())).collect();
        if !read.iter().all(Result::is_err) || !read[0].as_ref().unwrap_err().contains(cause) {
            wrong.push((text, read));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const VECTORS: &[&str] = &[
    "Out[2]: array([ 4.e+00, -1.4e+01,  1.e+00,  6.e+00], shape=(4,), dtype=object)",
    ">>> p = np.array([4, -14, 1, 6], dtype=np.float64)",
    ">>> p\narray([4, -14,\n       1, 6])",
    "[Fraction(2, 1), Decimal('-7'), Rational(1, 2), mpf('3.0')]",
    "polyroots([4, -14, 1, 6])",
    "p <- c(4L, -14L, 1L, 6L)",
    "[1]   4 -14   1   6",
    "> p\n[1]   4 -14\n[3]   1   6",
    "p =\n\n     4   -14     1     6\n\n",
    "p = 4 -14 1 6",
    "ans =\n\n     4\n   -14\n     1\n     6\n",
    "p =\n\n   1.0e+03 *\n\n    0.0020   -0.0070    0.0005    0.0030\n",
    "p =\n\n  1×4 int32 row vector\n\n    4   -14    1    6\n",
    "p =\n\n  Columns 1 through 3\n\n   4  -14   1\n\n  Column 4\n\n   6\n",
    "p =\n\n Columns 1 and 2:\n\n   4  -14\n\n Columns 3 and 4:\n\n   1   6\n",
    "julia> p\n4-element Vector{Int64}:\n   4\n -14\n   1\n   6",
    "4-element Vector{Rational{Int64}}:\n  2\n -7\n 1//2\n  3",
    "1×4 Matrix{Float64}:\n 4.0  -14.0  1.0  6.0",
    "Float32[4.0, -1.4f1, 1.0f0, 6.0]",
    "Rational{Int64}[2, -7, 1//2, 3]",
    "Out[3]= {2., -7., 5.*^-1, 3.}",
    "Out[3]//InputForm= {4, -1\\\n   4, 1, 6}",
    "Out[3]=\n{2, -7, 5*10^-1, 3}",
    "%3 = [2, -7, 5.0000000000 E-1, 3]~",
    "(%o3) [4, -14, 1, 6]",
    "L := [4, -14, 1, 6]:",
    "&[4.0, -14.0, 1.0, 6.0]",
    "let p: [f64; 4] = [4.0_f64, -14f64, 1., 6e0];",
    "const P: &[i64] = &[4i64, -14, 1, 6];",
    "let p = vec![4.0f32, -14.0, 1.0, 6.0]; // the cubic",
    "[\n    4.0,\n    -14.0,\n    1.0,\n    6.0,\n]",
    "double p[4] = {4.0f, -14, 1, 6};",
    "Coefficients of p: [4, -14, 1, 6]",
];

#[test]
fn vectors_are_read_as_each_program_prints_them() {
    assert_means(HighFirst, CUBIC, VECTORS);
    let large =
        ["Float32[1.0f0, -1.0f32]", "[1_i128, -100_000_000_000_000_000_000_000_000_000_000]"];
    assert_means(HighFirst, &format!("x - 1{}", "0".repeat(32)), &large);
    let wrapped = "[ 1.00000000e+00  0.00000000e+00  0.00000000e+00  0.00000000e+00\n  0.00000000e+00  0.00000000e+00  0.00000000e+00 -2.00000000e+00]";
    assert_means(HighFirst, "x^7 - 2", &[wrapped]);
    assert_means(Auto, "x^2 - 2", &["Out[1]//InputForm= -2 + x^2", "Out[1]//InputForm=\n-2 + x^2"]);
}

#[test]
fn no_vector_passes_for_an_expression() {
    let misread: Vec<_> = VECTORS
        .iter()
        .map(|text| (text, read(text, Auto)))
        .filter(|(_, read)| read.is_ok())
        .collect();
    assert!(misread.is_empty(), "{misread:#?}");
    let lists = [
        "p =\n\n 1  -6  -2",
        "p = 1 -6 -2",
        "&[1, 2]",
        "2-element Vector{Int64}:\n 1\n 2",
        "[1] 1 -2",
    ];
    assert_refuses_whole(Auto, &lists.map(|text| (text, "high-first")));
}

#[test]
fn numpy_maps_the_domain_to_the_window() {
    let fits = [
        "Polynomial([ 2., 15., 25.], domain=[ 0., 10.], window=[-1.,  1.], symbol='x')",
        "np.polynomial.Polynomial([2, 15, 25], domain=(0, 10))",
        "Polynomial([12., -14., 4.], domain=array([-2., 0.]),\n  window=[-1, 0], symbol='t')",
        "Polynomial([12., -7., 1.], domain=[-1,  1], window=[-1.,  1.])",
        "Polynomial([12, -7, 1], :t)",
    ];
    assert_means(LowFirst, "x^2 - 7*x + 12", &fits);
}

#[test]
fn matrices_and_frames_give_a_polynomial_for_each_row() {
    let tables = [
        ",0,1,2\n0,1,0,-2\n1,1,-3,1",
        "\t0\t1\t2\n0\t1\t0\t-2\n1\t1\t-3\t1",
        "0,1,2\n1,0,-2\n1,-3,1",
        ",a,b,c\n7,1,0,-2\n3,1,-3,1",
        ",2,1,0\np,1,0,-2\nq,1,-3,1",
        "trial,0,1,2\n5,1,0,-2\n9,1,-3,1",
        "trial,a,b,c\n0,1,0,-2\n1,1,-3,1",
        "Unnamed: 0,x^2,x,1\n0,1,0,-2\n1,1,-3,1",
        "case,quad,lin,const\nfirst,1,0,-2\nsecond,1,-3,1",
        "   0  1  2\n0  1  0 -2\n1  1 -3  1\n\n[2 rows x 3 columns]",
        ">>> df\n     a    b    c\n0  1.0  0.0 -2.0\n1  1.0 -3.0  1.0",
        "    a  b  c\nid\n4   1  0 -2\n9   1 -3  1",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,0,-2\n\"2\",1,-3,1",
        "\"\";\"1\";\"2\";\"3\"\n\"1\";1;0;-2\n\"2\";1,0;-3;1",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 0 -2\n\"2\" 1 -3 1",
        "\"1\"\t\"2\"\t\"3\"\n\"1\"\t1\t0\t-2\n\"2\"\t1\t-3\t1",
        "V1\tV2\tV3\n1\t1\t0\t-2\n2\t1\t-3\t1",
        "\"1\" 1 0 -2\n\"2\" 1 -3 1",
        "     [,1] [,2] [,3]\n[1,]    1    0   -2\n[2,]    1   -3    1",
        "     [,1] [,2]\n[1,]    1    0\n[2,]    1   -3\n     [,3]\n[1,]   -2\n[2,]    1",
        "A =\n\n Columns 1 and 2:\n\n 1 0\n 1 -3\n\n Column 3:\n\n -2\n 1\n",
        "p =\n\n 1 0 -2\n\nq =\n\n 1 -3 1\n",
        "2×3 Matrix{Int64}:\n 1   0  -2\n 1  -3   1",
        "[[ 1  0 -2]\n [ 1 -3  1]]",
        "[array([1, 0, -2]), array([1, -3, 1], dtype=int32)]",
        "p = [1 0 -2]; q = [1 -3 1];",
        "[1 0 -2]\n\n[1 -3 1]",
        "Results, final\n1,0,-2\n1,-3,1",
        ",0.0,1.0,2.0\n0,1.0,0.0,-2.0\n1,1.0,-3.0,1.0",
        ",10,20,50\n0,1,0,-2\n1,1,-3,1",
        "My cubics\n1 0 -2\n1 -3 1",
    ];
    assert_means(HighFirst, "x^2 - 2; x^2 - 3*x + 1", &tables);
    let columns = [
        ",0\n0,1\n1,0\n2,-2",
        "\"\",\"x\"\n\"1\",1\n\"2\",0\n\"3\",-2",
        "0    1.0\n1    0.0\n2   -2.0\nName: p, dtype: float64",
        "1\n\n0\n\n-2",
        "Results:\n1\n0\n-2",
    ];
    assert_means(HighFirst, "x^2 - 2", &columns);
    let counting = ["a,b,c\n1,0,-2\n2,0,-1", "1,0,-2\n2,0,-1", "Two cubics\n1 0 -2\n2 0 -1"];
    assert_means(HighFirst, "x^2 - 2; 2*x^2 - 1", &counting);
}

#[test]
fn no_part_of_a_doubtful_list_is_answered() {
    assert_refuses_whole(
        HighFirst,
        &[
            ("[-100, 10]+[60]*2", "arithmetic"),
            ("[1, 2]\n  + [3, 4]", "arithmetic"),
            ("np.array([1, 2] + [3])", "arithmetic"),
            ("2 * [1, 2]", "not a real number"),
            ("[[1, 2], [3, x]]", "`x`"),
            ("poly1d([1, 2], True)", "`True`"),
            ("Poly([1, 2], x, modulus=5)", "modulus"),
            ("Chebyshev([1., 2.], domain=[-1., 1.])", "`Chebyshev`"),
            ("vec![1.0; 3]", "count"),
            ("[1f64; 3]", "count"),
            ("[1 0 -2\n 1 -3 1]", "new row"),
            ("[1, 234\n567, 8]", "new row"),
            ("[  0   1   2 ... 997 998 999]", "left out"),
            (
                "[1.00000000000e+00 2.00000000000e+00 3.00000000000e+00 ...\n 4.00000000000e+00 5.00000000000e+00 6.00000000000e+00]",
                "left out",
            ),
            ("{1, 2, <<96>>, 99}", "left out"),
            ("99-element Vector{Int64}:\n 1\n ⋮\n 9", "left out"),
            ("3-element Vector{Int64}:\n 1\n 9", "announced"),
            ("p =\n\n Columns 1 through 3\n\n 1 2 3\n\n Columns 4 through 6\n\n 4 5", "6 numbers"),
            (" Columns 4 through 5\n\n 4 5", "column 4"),
            ("Degree: 2\n1\n0\n-2", "`Degree:`"),
            (",0,1,2\n0,1,0,\n1,1,-3,", "empty"),
            ("[1, 2][1]", "indexes"),
            ("p =\n\n 1.0e+07 *\n\n 0.0000 -0.0055 1.2754", "rounded"),
            ("[1] 1 2\n[5] 3 4", "column 5"),
            ("p =\n\n 1.0000 + 2.0000i 3.0000", "`+`"),
            ("1\n0\n-2\n\n1\n0\n-3", "empty line"),
            ("p =\n\n1\n-2\n\n1\n-3", "empty line"),
            ("    a  b\n0   1  2\n.. .. ..\n99  1  2", "left out"),
            ("   a  b  \\\n0  1  2\n\n   c\n0  3", "second block"),
            ("0,1,0,-2\n1,1,-3,1\n2,1,0,-5", "index"),
            ("year,a,b,c\n1990,1,0,-2\n2020,1,-3,1", "index"),
            (",0\n0,1\n5,-2", "skips"),
            (",0\n0,1\n1,\n2,-2", "empty"),
        ],
    );
    let fits = [
        ("Polynomial([1, 2], [0, 10])", "argument"),
        ("Polynomial([1, 2], domain=[3, 3])", "zero"),
    ];
    assert_refuses_whole(LowFirst, &fits);
    assert_refuses_whole(
        Auto,
        &[
            ("i1 : x^2 - 7//2", "Macaulay2"),
            ("cash flows = [-100] + [60] * 2", "list"),
            ("flows = [-100] + [60] * 2", "list"),
            ("[-100, 10]+[60]*2", "list"),
        ],
    );
}

#[test]
fn no_damaged_vector_or_table_panics() {
    let others = [
        "Polynomial([2., 1.], domain=[0., 9.],\n window=(-1, 1), symbol='x')",
        ",a,b\n0,1,2\n1,3,4\n",
        "   0  1\np  1  2\nq  3  4\ndtype: int64",
        "  [,1] [,2]\n[1,] 1 2\n[2,] 3 4",
    ];
    let texts = [VECTORS, &others].concat();
    let marks: Vec<_> = "()[]{},;:=\"'\\\n \t.é×_&*0".chars().collect();
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..10_000 {
        let mut text = Vec::new();
        for _ in 0..rng.u8(1..3) {
            text.extend(texts[rng.usize(..texts.len())].chars().chain(['\n']));
        }
        for _ in 0..rng.u8(1..4) {
            let at = rng.usize(..text.len());
            let put = rng.choice(&marks).copied().filter(|_| text.len() < 9 || rng.bool());
            text.splice(at..(at + rng.usize(..4)).min(text.len() - 1), put);
        }
        let format = [Auto, HighFirst, HighFirst, LowFirst][rng.usize(..4)];
        let entries = reader(Cursor::new(String::from_iter(text)), format).keep_going();
        accepted += entries.flatten().count();
    }
    assert!(accepted > 1000);
}
