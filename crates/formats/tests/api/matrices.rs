use formats::{Error, Fault, read_matrix};
use gf::Notation;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::{cases, field, printed};

/// The rows as `1 0 1/0 1 1`, or the message that refuses them.
fn read(text: &str, order: u32) -> Result<String, String> {
    let matrix = read_matrix(text.as_bytes(), &field(order)).map_err(|error| error.to_string())?;
    Ok(shown(&matrix.value.to_rows()))
}

fn shown(rows: &[Vec<u16>]) -> String {
    rows.iter().map(|row| row.iter().join(" ")).join("/")
}

#[test]
fn what_real_programs_print_is_read() {
    let sections =
        printed().filter_map(|(kind, text)| Some((kind.parse::<u16>().ok()?, text))).collect_vec();
    assert!(sections.len() > 40);
    for (order, text) in sections {
        let row = |i: u16| (0..14).map(|j| (i + j + j * j / (i + 2)) % order).collect_vec();
        assert_eq!(read(text, order.into()), Ok(shown(&[0, 1, 2].map(row))), "{text}");
    }
}

#[test]
fn each_form_gives_the_same_matrix() {
    for text in [
        "[1 0 2 1; 0 1 1 2]",
        "1 0 2 1; 0 1 1 2",
        "G = [1, 0, 2, 1;\n 0, 1, 1, 2;];",
        "[\n1 0 2 1\n0 1 1 2\n]",
        "[1, 0, 2,\n1; 0,\n1, 1, 2]",
        "%3 = [1,0,2,1;0,1,1,2]",
        "G =\n\n  1 0 2 1\n  0 1 1 2\n",
        "Int8[1 0 2 1; 0 1 1 2]",
        "2×4 Matrix{Int64}:\n 1  ⋅  -1  1\n ⋅  1  1  −1",
        "np.matrix('1 0 2 1; 0 1 1 2')",
        "{{1, 0, 2, 1}, {0, 1, 1, 2}}",
        "1;0;2;1\n0;1;1;2",
        "[1;0;2;1]\n[0;1;1;2]",
        "r1 = [1 0 2 1]\nr2 = [0 1 1 2]",
        "| 1 0 2 1 |\n| 0 1 1 2 |",
        "1021\n0112",
        "[1021\n 0112]",
        "[\"1021\", \"0112\"]",
        "G:\n1021\n0112",
        "G = [ ...\n 1 0 ...\n 2 1; ...\n 0 1 ...\n 1 2];",
        "ans =\n\n  1 0 2 1\n  0 1 1 2\n\n>> ",
        "| c0 | c1 | c2 | c3 |\n|---|:--|--:|:-:|\n| 1 | 0 | 2 | 1 |\n| 0 | 1 | 1 | 2 |",
        "[Mod(1, 3) Mod(0, 3) Mod(2, 3) Mod(1, 3)]\n\n[Mod(0, 3) Mod(1, 3) Mod(1, 3) Mod(2, 3)]",
        "G: 1 0 2 1\n0 1 1 2",
        "gap> G := [[1,0,2,1],[0,1,1,2]] * Z(3)^0;;",
        "Z(3) * [[2,0,1,2],[0,2,2,1]]",
        "[[1,0,2,1]*One(GF(3)), [0,2,2,1]*Z(3)]",
        "Mod(1,3)*[1,0,2,1;0,1,1,2]",
        "GeneratorMatCode([[1,0,2,1],[0,1,1,2]]*Z(3)^0, \"tetracode\", GF(3))",
        "matrix(GF(3), 2, [4,0,-1,1,0,1,1,2])",
        "Matrix(GF(3), 2, 4, [1,0,2,1,0,1,1,2])",
        "G := Matrix(GF(3), 4, [1,0,2,1,0,1,1,2]);",
        "Matrix(FiniteField(3), 2, 4, \\[ 1,0,2,1,0,1,1,2 ])",
        "F := GF(3);\nG := KMatrixSpace(F, 2, 4) ! [1,0,2,1,\n0,1,1,2];\nC := LinearCode(G);",
        "sage: C = LinearCode(matrix(GF(3), [[1,0,2,1],[0,1,1,2]]))",
        "matrix(ZZ, [[1,0,2,1],[0,1,1,2]], sparse=True)",
        "[4, 2, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 0 2 1]\n[0 1 1 2]\nTime: 0.010",
        "Hamming code: [4,2,3]\n[1 0 2 1]\n[0 1 1 2]",
        "The generator matrix is G = [1 0 2 1; 0 1 1 2]",
        "Here it is:\n```text\n1 0 2 1\n0 1 1 2\n```\nIt has rank two.",
        "$$ G = \\begin{pmatrix} 1 & 0 & -1 & 1 \\\\[2pt] % first\n 0 & 1 & 1 & 2 \\\\ \\end{pmatrix}. $$",
        "%%MatrixMarket matrix array integer general\n2 4\n1\n0\n0\n1\n-1\n1\n1\n2",
    ] {
        assert_eq!(read(text, 3).as_deref(), Ok("1 0 2 1/0 1 1 2"), "{text}");
    }
}

#[test]
fn where_readings_collide_the_rules_decide() {
    for (order, text, rows) in [
        (2, "[1; 0; 1]", "1 0 1"),
        (2, "[1, 0, 1,\n 1, 0]", "1 0 1 1 0"),
        (2, "[\n1,\n0,\n1\n]", "1 0 1"),
        (2, "[[1, 0,\n 1, 1]]", "1 0 1 1"),
        (2, "01\n00", "1/0"),
        (2, "01\n10", "0 1/1 0"),
        (2, "100 011\n010 101", "1 0 0 0 1 1/0 1 0 1 0 1"),
        (5, "A code [3, 2, 2]\n1 0 1\n0 1 1", "1 0 1/0 1 1"),
        (5, "Matrix 1 2\n1 4", "1 4"),
        (11, "10\n01", "10/1"),
        (9, "1 -1 -a, -3 (a+1)", "1 2 6 6 4"),
        (4, "[[1,0],[1,1]]*Z(4)", "2 0/2 2"),
        (4, "F<w> := GF(4);\nLinearCode<F, 2 | [1, w^2]>", "1 3"),
        (4, "GF([[1, 2]], order=2^2)", "1 2"),
        (4, "\\begin{array}{c|c} \\omega^{2} & \\omega \\end{array}", "3 2"),
        (16, "over GF(4)\n[[Z(2)^0, Z(2^2)]]", "1 6"),
        (16, "matrix(GF(2), [[1, 0]])", "1 0"),
        (2, "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1", "1 1/1 0"),
        (3, "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1.0", "0 2/1 0"),
        (2, "3 2\n2 2\n1 2 0\n2 1\n1\n1 2\n\n1 2\n2", "1 1 0/0 1 0"),
    ] {
        assert_eq!(read(text, order).as_deref(), Ok(rows), "{text}");
    }
}

#[test]
fn what_would_be_misread_is_refused() {
    for (order, text, message) in [
        (4, "1 0 a\n0 1 b", "line 2, column 5: the generator is named both a and b"),
        (4, "1,0,a2", "short=0"),
        (9, "1 a -1", "ambiguous"),
        (4, "1 0 O 1", "\"O\" is not a symbol"),
        (16, "code over GF(2^2)\n1 w w^2", "another field, GF(4)"),
        (4, "code over GF(2)\n1 0 2", "another field"),
        (2, "matrix(GF(3), [[1, 0]])", "another field"),
        (4, "F<w> := GF(8);\nMatrix(F, [[1, w]])", "GF(8)"),
        (16, "F.<a> = GF(16, modulus=x^4+x^3+1)\nmatrix(F, [[1, a]])", "states the modulus"),
        (4, "matrix(GF(4), [[1, 2]])", "multiple of 1"),
        (4, "[[1, 3]]*Z(4)^0", "multiple of 1"),
        (2, "Matrix(GF(2), 2, 3, [[1, 0, 1]])", "states 2 x 3"),
        (2, "3 x 2 matrix\n1 0\n0 1", "states 3 x 2"),
        (2, "[7, 4] code\n1 0 1 1 0", "[7, 4] code"),
        (2, "LinearCode<GF(2), 3 | [1, 0]>", "3 columns"),
        (2, "Matrix(GF(2), 2, [1,0,1,0,1,1])", "give both sizes"),
        (2, "[1 0 1; 0 1]", "wrong length"),
        (2, "[1 0 1\n 0 1\n 1 1 1]", "line 2, column 2: wrong length"),
        (2, "1 0 10 11", "outside the field"),
        (2, "first row is 1 0 1 1\n0 1 1 0", "line 1, column 1: this looks like a row"),
        (2, "0 1 1 0\nand also 1 0 1 1", "line 2, column 1: this looks like a row"),
        (2, "0 1 1 0\nand then\n1 0 1 1", "line 2"),
        (2, "G = [1 0; 0 1]\nH = [1 1; 0 1]", "a matrix of its own"),
        (2, "[1 0 1; 0 1 1]'", "transposed"),
        (2, "matrix([[1, 0]]).transpose()", "line 1"),
        (3, "2*[[1, 0]]", "a factor"),
        (2, "\\begin{pmatrix} 1 & 0 \\end{pmatrix}^T", "only the array"),
        (2, "[[1, 0], 1]", "outside the brackets"),
        (2, "```\n1 0\n```\n```\n0 1\n```", "second block"),
        (2, "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1", "expected 2 entries"),
        (2, "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1\n1 1 1", "repeated"),
        (2, "%%MatrixMarket matrix coordinate integer general\n60000 60000 0", "limit"),
        (2, "3 2\n2 2\n1 2 0\n2 1\n1\n1 2\n\n1 2\n3", "do not agree"),
        (2, "<a 4x7 matrix over GF2>", "Display(M)"),
        (2, "M[1,1]=1\nM[1,2]=0", "print(M)"),
        (
            2,
            "30 x 60 dense matrix over Finite Field of size 2 (use the '.str()' method to see the entries)",
            "M.str()",
        ),
        (2, "[[1 0 ... 1]\n [0 1 ... 1]]", "tolist"),
        (2, "[[1 0 ...\n 1]\n [0 1 ...\n 1]]", "tolist"),
        (2, "[1 0 0]\n[zero one zero]", "line 2"),
        (2, "Result [1 0 1]\n[0 1 1]", "line 1, column 1"),
        (2, "Parity check 1 0\n0 1", "line 1, column 1: this looks like a row"),
        (2, "matrix M[2][3] = 1,0,1,0,1,1;", "states 2 x 3"),
        (4, "1,0,NaN\n0,1,1", "missing value"),
        (2, "Columns 1 through 2\n1 0\nColumn 3\n1", "mat2str"),
    ] {
        let error = read(text, order).expect_err(text);
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn skipped_lines_and_faults_are_values() {
    let reading = read_matrix(&b"A title\n\n1 0 1\nsaved today"[..], &field(2)).unwrap();
    let skipped = reading.skipped.iter().map(|line| (line.line, line.text.as_str())).collect_vec();
    assert_eq!(skipped, [(1, "A title"), (4, "saved today")]);
    let Err(Error::Text(error)) = read_matrix(&b"1 0 1\n0 1"[..], &field(2)) else { panic!() };
    assert!(matches!(error.fault(), Fault::RowLength { expected: 3, found: 2 }));
}

/// What stands before the rows, between cells, between rows, and after them. `Q` is the order, and
/// a line may end at each `~`.
const FORMS: [[&str; 4]; 9] = [
    ["", " ", "\n", ""],
    ["G = [", " ", "; ", "];"],
    ["[", ",~", ";~", "]"],
    ["[", " ", "\n ", "]"],
    ["Generator matrix: [", "~ ", "]\n[", "]"],
    ["M :=~Matrix~(~GF(Q),~[~[", "~,~", "]~,~[", "]~]~);"],
    ["LinearCode<~GF(~Q~), 5~|~[", ",~", "],~[", "]~>"],
    ["[~[", ",~", "],~[", "]~]~*~Z(Q)^0;"],
    ["\\left(\\begin{array}{rrrrr}~", "~&~", "~\\\\~", "~\\end{array}\\right)"],
];

fn written(rows: &[Vec<u16>], order: u32, notation: Notation, form: [&str; 4]) -> String {
    let (field, [open, between_cells, between_rows, close]) = (field(order), form);
    let cell = |&symbol: &u16| field.format(symbol, notation).expect("a symbol");
    let body = rows.iter().map(|row| row.iter().map(cell).join(between_cells)).join(between_rows);
    format!("{open}{body}{close}").replace('Q', &order.to_string())
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn any_form_over_any_field_reads_back_wherever_it_is_wrapped(
        order in select(vec![2, 3, 4, 7, 9, 16, 27]),
        notation in select(vec![Notation::Power, Notation::Polynomial]),
        numbers in prop::collection::vec(any::<[u16; 5]>(), 2..4),
        form in select(FORMS.to_vec()),
        breaks in prop::collection::vec(prop::bool::weighted(0.2), 1..30),
        (before, after) in select(vec![("", ""), ("A small code\n", "\nsaved in May"), ("```\n", "\n```")]),
    ) {
        let rows = numbers.iter().map(|row| row.map(|n| n % order as u16).to_vec()).collect_vec();
        let mut breaks = breaks.iter().cycle().map(|&ends| if ends { "\n  " } else { "" });
        let text = written(&rows, order, notation, form);
        let text = text.split('~').interleave_shortest(&mut breaks).join("");
        let text = format!("{before}{text}{after}");
        prop_assert_eq!(read(&text, order), Ok(shown(&rows)), "{}", text);
    }

    /// A slip may change one symbol. It never drops a row, or makes rows of another length.
    #[test]
    fn a_damaged_matrix_keeps_its_shape_or_is_refused(
        numbers in prop::collection::vec(any::<[bool; 5]>(), 4),
        form in select(FORMS.to_vec()),
        index in 0..20_usize,
        slip in select(vec!["", "x", "one", "1 1", "?", "NaN", ":", "]", "(", "=", "*", "10", "<", "!"]),
    ) {
        let mut rows = numbers.iter().map(|row| row.map(u16::from).to_vec()).collect_vec();
        rows[index / 5][index % 5] = 6;
        let text = written(&rows, 7, Notation::Integer, form).replace('~', "").replace('6', slip);
        if let Ok(matrix) = read_matrix(text.as_bytes(), &field(7)) {
            // A short last line is what a wrapped row has.
            let is_wrapped_row = form == FORMS[3] && index >= 15 && slip.is_empty();
            prop_assert!(matrix.value.shape() == (4, 5) || is_wrapped_row, "{}", text);
        }
    }

    #[test]
    fn any_text_gives_a_matrix_or_an_error(
        parts in prop::collection::vec(select(vec![
            "1", "0", "2", " ", "\n", "\n", ",", ";", "[", "]", "(", ")", "<", ">", "*", "!", "-", "a", "é", ":", "=",
            "GF(4)", "Z(4)", "matrix(", "Mod(", "Title ", "3 x 0 matrix", "[2,3] code", "&", "\\\\", "{c}", "%", "```",
            "\\begin{array}", "\\end{array}", "%%MatrixMarket matrix array integer symmetric\n", "3 1\n1 1\n1 1 1\n3\n",
        ]), 0..12),
    ) {
        match read(&parts.concat(), 4) {
            Ok(rows) => prop_assert!(!rows.is_empty()),
            Err(error) => prop_assert!(error.starts_with("line ") || error.ends_with("no rows"), "{}", error),
        }
    }
}
