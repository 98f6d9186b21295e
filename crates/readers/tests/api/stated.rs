//! What a file says about how to read it is honoured, refused, or noted.

use gf::{Field, Modulus};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use readers::MatrixRole::{Generator, Parity};
use readers::{Batch, Block, WordFormat, WordReader, read_code_matrix, read_group, unfenced};

/// `16`, or `16:x^4+x^3+1` where the user gave a modulus.
fn flags(text: &str) -> (Field<u16>, bool) {
    let (order, modulus) = text.split_once(':').unwrap_or((text, ""));
    let order = order.parse().expect("an order");
    let found =
        if modulus.is_empty() { Modulus::conway(order) } else { Modulus::parse(order, modulus) };
    (found.and_then(|found| Field::with_modulus(&found)).expect("a field"), !modulus.is_empty())
}

/// The rows as `1 0 1/0 1 1` and the notes, or the message that refuses them.
fn read(field: &str, text: &str) -> Result<(String, String), String> {
    let (field, is_given) = flags(field);
    let reading = read_code_matrix(text.as_bytes(), &field, Generator, is_given)
        .map_err(|error| error.to_string())?;
    Ok((
        reading.value.rows().map(|row| row.iter().join(" ")).join("/"),
        reading.notes.iter().join("\n"),
    ))
}

fn assert_none(wrong: impl Iterator<Item = String>) {
    let wrong = wrong.collect_vec();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

/// Each text gives these rows, and no note.
fn assert_read(cases: &[(&str, &str, &str)]) {
    assert_none(cases.iter().filter_map(|&(field, text, rows)| {
        let found = read(field, text);
        (found != Ok((rows.to_owned(), String::new())))
            .then(|| format!("{field}: {text}\n{found:?}"))
    }));
}

fn assert_refused(cases: &[(&str, &str, &str)]) {
    assert_none(cases.iter().filter_map(|&(field, text, message)| match read(field, text) {
        Err(error) if error.contains(message) => None,
        found => Some(format!("{field}: {text}\n{found:?}")),
    }));
}

#[test]
fn what_our_hints_lead_to_is_read() {
    let sections = include_str!("../data/hints.txt").split("\n=== ").skip(1).collect_vec();
    assert!(sections.len() > 25);
    assert_none(sections.iter().filter_map(|section| {
        let (command, text) = section.split_once('\n')?;
        let field = command.split(' ').next()?;
        let (field, refusal) =
            field.split_once('!').map_or((field, None), |(field, words)| (field, Some(words)));
        let order = flags(field).0.order();
        let rows =
            (0..3).map(|i| (0..48).map(|j| (i + j + j * j / (i + 2)) % order).join(" ")).join("/");
        match (read(field, text), refusal) {
            (Ok((found, _)), None) if found == rows => None,
            (Err(error), Some(words)) if error.contains(words) => None,
            (found, _) => Some(format!("{command}: {found:?}")),
        }
    }));
}

#[test]
fn a_declared_modulus_is_asked_for_and_then_read() {
    for declaration in [
        "F<a> := ext<GF(2) | x^4+x^3+1>;",
        "> K := GF(2); P<x> := PolynomialRing(K);\n> f := x^4+x^3+1;\n> F<a> := ext<K |\n f>;",
        "P<x> := PolynomialRing(GF(2));\nF<a> := quo<P | x^4 + x^3 + 1>;",
        "F<a> := ExtensionField<GF(2), x | x^4+x^3+1>;",
        "sage: R.<x> = GF(2)[]\nsage: F.<a> = GF(2^4, modulus=x^4 + x^3 + 1)",
        "F = GF(16, name='a', modulus=[1, 0, 0, 1, 1])\na = F.gen()",
        "x = polygen(GF(2))\nF.<a> = GF(2).extension(x^4+x^3+1)",
        "m = 4\nF = FiniteField(2^m, 'a', x^4+x^3+1)",
        "import galois\nGF = galois.GF(2**4, irreducible_poly=\"x^4 + x^3 + 1\")",
        "GF = galois.GF(2, 4, irreducible_poly=0b11001)",
        "GF = galois.GF(16, irreducible_poly=[1, 1, 0, 0, 1])",
        "<class 'galois.GF(2^4, primitive_element='x', irreducible_poly='x^4 + x^3 + 1')'>",
        "Galois Field:\n  name: GF(2^4)\n  irreducible_poly: x^4 + x^3 + 1\n  primitive_element: x",
        "? a = ffgen((x^4+x^3+1)*Mod(1,2), 'a);",
        "T = Mod(1,2)*(x^4+x^3+1); a = Mod(x, T);",
        "ring r = (2,a),(x,y),dp; minpoly = a4+a3+1;",
        "//   characteristic : 2\n//   minpoly        : (a^4+a^3+1)",
        "x := Indeterminate(GF(2), \"x\");;\nF := AlgebraicExtension(GF(2), x^4+x^3+Z(2)^0);;\na := RootOfDefiningPolynomial(F);;",
        "GF(2^4) array. Primitive polynomial = D^4+D^3+1 (25 decimal)\nArray elements =",
    ] {
        let text = &format!("{declaration}\n[[1, 0, a^4], [0, 1, a]]");
        assert_refused(&[("16", text, "give --modulus x^4+x^3+1"), ("9", text, "line ")]);
        assert_read(&[("16:x^4+x^3+1", text, "1 0 9/0 1 2")]);
    }
    assert_refused(&[
        ("64", "G = gf([1 2 3; 4 5 6], 6);", "--modulus x^6+x+1"),
        (
            "8",
            "M = [1 2 3; 4 5 6];\nG = gf(M, 3, 13)",
            "line 2, column 1: the file states the modulus x^3+x^2+1",
        ),
        ("8", "gf([1 2 3], 3, 'D^3+D^2+1')", "--modulus x^3+x^2+1"),
        ("16", "matrix(GF(16, 'a', modulus=x^4+x^3+1), [[1, a]])", "--modulus x^4+x^3+1"),
        (
            "16:x^4+x^3+1",
            "F<w> := GF(16);\n[1 w]",
            "line 1, column 1: w is declared here by Conway's",
        ),
        ("16:x^4+x^3+1", "GF = galois.GF(16)\nGF([[1, 5]])", "--modulus x^4+x+1"),
        ("8", "a = ffgen(8, 'a);\n[1, a; 0, 1]", "--modulus"),
        ("8", "a = ffgen(ffinit(2, 3));\n[1, a; 0, 1]", "a.mod"),
        ("8", "F<w> := ext<GF(2) | IrreduciblePolynomial(GF(2), 3)>;\n[1 w]", "--modulus"),
        ("8", "F.<a> = GF(8, modulus='random')\n[1 a]", "--modulus"),
        ("16", "ring r = (2,a),x,dp;\nminpoly = a^3+a+1;\n1,(a)", "line 2"),
    ]);
    assert_read(&[
        ("64:x^6+x+1", "G = gf([1 2 3; 4 5 6], 6);", "1 2 3/4 5 6"),
        ("64:x^6+x+1", "m = 6;\nG = gf([1 2 3], m);", "1 2 3"),
        ("8", "a = ffgen(Mod(1,2)*(x^3+x+1), 'a);\n[1, a]*a^0", "1 2"),
        ("8", "ring r=(2,a),x,dp;\nminpoly=a3+a+1;\nmatrix M[2][2]=1,a,0,a2+1;", "1 2/0 5"),
        ("2", "G = gf([1 0 1; 0 1 1]);", "1 0 1/0 1 1"),
        ("8:x^3+x^2+1", "a = ffgen(8, 'a);\n[1, a; 0, 1]", "1 2/0 1"),
        ("4", "a = ffgen(4, 'a);\n[1, a; 0, 1]", "1 2/0 1"),
        ("8", "[1 Mod(Mod(1, 2)*x, x^3 + x + 1)]\n\n[Mod(x^2 + 3, x^3 + x + 1) 0]", "1 2/5 0"),
        ("16:x^4+x^3+1", "F = GF(16)\n1 5", "1 5"),
    ]);
}

#[test]
fn a_declared_generator_is_honoured_or_refused() {
    assert_read(&[
        ("16", "w := PrimitiveElement(GF(4));\nMatrix(GF(16), 1, 3, [1,w,w^2]);", "1 6 7"),
        ("16", "K<u> := GF(4); F<w> := GF(16);\nMatrix(F, [[u, w, u + w, K.1]])", "6 2 4 6"),
        ("16", "F<w> := GF(2,4);\nb := w^5; c := F.1^2;\n[b, c, b^2]", "6 4 7"),
        ("16", "F = GF(16)\nb = F.multiplicative_generator()^3\n[1 b]", "1 8"),
        ("16", "a := Z(16)^7;;\n[[a^0, a, 0*a]]", "1 11 0"),
        ("16", "GF16 = galois.GF(16, primitive_element='x^2')\nG = GF16([[1, α, α^8]])", "1 4 2"),
        ("7", "GF = galois.GF(7, repr='power')\nGF([[1, α, α^2]], order=7)", "1 3 2"),
        ("8", "ring r = (8,a),x,dp;\n1,0,a2", "1 0 4"),
        ("4", "w = a primitive element\n1 w w^2", "1 2 3"),
        ("4", "F<w> := GF(q);\nw := F.1;\n1 w w^2", "1 2 3"),
    ]);
    assert_refused(&[
        ("16", "F = GF(16)\na = F.random_element()\n[1 a]", "line 2, column 1: a is declared"),
        ("8:x^3+x^2+1", "t = ffgen(8); g = ffprimroot(t);\n[1, g]", "g is declared"),
        ("16", "K<u> := GF(4);\nF<w> := ext<K | x^2+x+u>;\n[1 w]", "line 2"),
        ("16", "K<u> := GF(4); F := GF(16);\nMatrix(K, [[1, u]])", "GF(4)"),
        ("16", "w := PrimitiveElement(GF(8));\n[1 w]", "GF(8)"),
        ("4", "F<w> := GF(4);\n[1 w a]", "named both"),
        ("4", "F = GF(4, 'a', repr='log')\n[1 2]", "logarithms"),
        ("3", "ring r = 7,x,dp;\n1,0,2", "GF(7)"),
        ("3", "// coefficients: ZZ/7\n1,0,2", "GF(7)"),
        ("2", "R := Integers(4);\nMatrix(R, [[1, 0]])", "finite field"),
    ]);
}

#[test]
fn a_stated_storage_is_honoured_or_refused() {
    let market = |line: &str| {
        format!(
            "%%MatrixMarket matrix coordinate integer general\n{line}\n1 4 3\n1 1 0\n1 2 4\n1 4 -1"
        )
    };
    assert_read(&[
        ("9", &market("% Field: GF(3^2) PrimitiveP(x): x^2-x-1"), "1 2 0 0"),
        ("9", &market("% Field: GF(9)"), "1 2 0 0"),
        ("9", &market("% Field: GF(9) Format: AdditiveInt"), "0 1 0 2"),
        ("9", &market("% Field: GF(9) Format: VectorInt"), "0 4 0 2"),
        ("3", &market("% Field: GF(3)"), "0 1 0 2"),
        (
            "8:x^3+x^2+1",
            &market("% Field: GF(8) PrimitiveP(x): x^3+x^2+1 Format: PowerInt"),
            "1 7 0 0",
        ),
        ("5", &market("% field: signal processing\nA title"), "0 4 0 4"),
    ]);
    assert_refused(&[
        (
            "8",
            &market("% Field: GF(8) PrimitiveP(x): x^3+x^2+1"),
            "line 2, column 1: the file states the modulus",
        ),
        ("8:x^3+x^2+1", &market("% Field: GF(8)"), "--modulus x^3+x+1"),
        ("16", &market("% Field: GF(4)"), "GF(4)"),
        ("8", &market("%Field: GF(8)"), "add Format:"),
        ("8", &market("% Field: GF(8)\n% Format: VectorInt"), "line 3"),
        ("8", &market("% Field: GF(8) Format: Zech"), "expected the format"),
        ("5", "# name: D\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n1", "line 2"),
        ("5", "# name: M\n# type: matrix\n# rows: 2\n# columns: 2\n1 0", "states 2 x 2"),
        ("5", "# type: matrix\n# rows: 1\n# columns: 2\n1 0\n\n# name: N\n0 1", "line 6"),
    ]);
}

#[test]
fn ordinary_forms_are_read() {
    let forms = [
        "static const uint8_t G[2][4] = { /* rows */\n {1, 0, 0x2, 1},\n {0, 1, 1, 2},\n};",
        "int G[2][4] =\n{1, 0, 2, 1, 0, 1, 1, 2};",
        "private static final int[][] G = new int[][] {{1, 0, 2, 1}, {0, 1, 1, 2}};",
        "#include <vector>\nstd::vector<std::vector<int>> G = {{1, 0, 2, 1}, {0, 1, 1, 2}};",
        "i2 : M\n\no2 = | 1 0 -1 1  |\n     | 0 1 1  -1 |\n\n             ZZ 2      ZZ 4\no2 : Matrix (--)  <--- (--)\n              3         3",
        "\"\";\"V1\";\"V2\";\"V3\";\"V4\"\n\"1\";1;0;2;1\n\"2\";0;1;1;2",
        "A title\n,a,b,c,d\ng1,1,0,2,1\ng2,0,1,1,2\n",
        "\t0\t1\t2\t3\n0\t1\t0\t2\t1\n1\t0\t1\t1\t2",
        "|    | 0 | 1 | 2 | 3 |\n|---:|--:|--:|--:|--:|\n|  0 | 1 | 0 | 2 | 1 |\n|  1 | 0 | 1 | 1 | 2 |",
        ",V1,V2,V3,V4,V5\n1,1,0,2,1,\n2,0,1,1,2,",
        "id,c1,c2,c3,c4\n0,1,0,2,1\n1,0,1,1,2",
        "ring r = 3,x,dp; int n = 4; matrix M[2][n] = 1,0,5,\n1,0,1,1,-1;\nprint(M);",
        "k := 2; n := 4;\nG := Matrix(GF(3), k, n, [1,0,2,1,0,1,1,2]);",
        "Matrix(GF(3), k, n, [[1,0,2,1],[0,1,1,2]]);",
        ",a,b,c,d\n,1,0,2,1\n,0,1,1,2",
        "1,0,2,\n  1,\n0,1,\n  1,2",
        "1,0,2,1,\n  0,1,1,2",
        "\x1b[1;32m1 0 2 1\x1b[0m\n0 1 \x1b[31m\x1b[K1\x1b[m 2",
        &format!("{}1 0 2 1\n0 1 1 2\nthe end", "A title\n".repeat(8)),
    ];
    assert_read(&forms.map(|text| ("3", text, "1 0 2 1/0 1 1 2")));
    assert_read(&[("256:0x11d", "100,  2,\n  1,  2,\n200,  3,\n  4,  5", "100 2/1 2/200 3/4 5")]);
    assert_refused(&[
        ("3", "int G[3][2] = {{1, 0}, {0, 1}};", "states 3 x 2"),
        ("3", "Matrix(GF(3), k, n, [1,0,2,1]);", "a size as a number"),
        ("4", "int G[1][2] = {{1u, 0u}};", "line 1"),
        (
            "3",
            "o2 = | 1 0 |\n\n             ZZ 1      ZZ 2\no2 : Matrix (--)  <--- (--)\n              5         5",
            "GF(5)",
        ),
        ("5", "[[1 0] [1 2]\n [0 1] [3 4]]", "blocks"),
        ("5", "[[1 0], [1 2]; [0 1 3 4]]", "blocks"),
        ("4", ",0,0,1\n0,1,0,2", "line 1, column 1: the first cell is empty"),
        ("4", "1,0,1,\n0,1,0,2\n1,1,1,1", "line 1, column 1: wrong length"),
        ("8", "_[1,1],1,(a),\n1,0,1", "Singular"),
        ("7", &format!("{0}\n  {0}", "-1,".repeat(26)), "Singular"),
        (
            "2",
            &format!("{}1 0", "A title\n".repeat(9)),
            "line 9, column 1: the title is past the limit",
        ),
        ("2", "1 0\x1b[2J 1", "line 1"),
    ]);
    // This would take days if each space looked at those before it.
    assert_read(&[("2", &format!("1{}0 1", " ".repeat(1 << 22)), "1 0 1")]);
}

#[test]
fn what_may_not_be_meant_keeps_its_reading_and_gets_a_note() {
    for (field, before, note) in [
        ("8", "", "x^3+x+1 is assumed; if the program had another, give --modulus"),
        ("8", "# compare the code over GF(16)\n", "line 1: this names GF(16)"),
        ("8", "\n/* field: 9 */\n", "line 2: this names GF(9)"),
        ("8", "% modulus x^3 + x^2 + 1\n", "line 1: this names x^3+x^2+1"),
        ("8", "Code over GF(8), where α³ = α² + 1\n", "give --modulus x^3+x^2+1"),
        ("8", "// primitive polynomial 0xd\n", "line 1: this names x^3+x^2+1"),
        ("7", "# entries mod 11\n", "GF(11)"),
    ] {
        let (rows, notes) = read(field, &format!("{before}1 2 3 4\n1 4 5 6")).expect(before);
        assert!(rows == "1 2 3 4/1 4 5 6" && notes.contains(note), "{before}{notes}");
    }
    assert!(read("5", "0,1,2\n1,1,1").unwrap().1.contains("header=False"));
    assert!(read("5", "0,1,1\n1,1,4\n2,0,1").unwrap().1.contains("number the rows"));
    assert_read(&[
        ("8", "# GF(8) is GF(2)[x] modulo x^3+x+1\n1 2", "1 2"),
        ("8", "1 0 1", "1 0 1"),
        ("8", "[[Z(2)^0, Z(2^3)]]", "1 2"),
        ("4", "1 2", "1 2"),
    ]);
    let parity = |text: &str| read_code_matrix(text.as_bytes(), &flags("2").0, Parity, false);
    assert!(parity("1 1\n1 1\n0 0").unwrap().remarks()[0].contains("transpose"));
    assert!(parity("1 1\n1 0\n0 1").unwrap_err().to_string().contains("transpose"));
    assert_eq!(parity("1 1 0\n0 1 1").unwrap().notes, []);
}

#[test]
fn the_head_of_a_stream_of_words_follows_the_same_rules() {
    let words = |field: &str, text: &str| {
        let reader = WordReader::new(text.as_bytes(), &flags(field).0, 4, WordFormat::Text);
        let (mut block, mut batch) = (Block::default(), Batch::<u16>::default());
        reader.unwrap().cut(&mut block, usize::MAX, || false);
        let found = block.parse(&mut batch).map_err(|error| error.to_string());
        found.map(|()| (batch.symbols.iter().join(" "), batch.remarks().join("\n")))
    };
    let matlab = "c = GF(2^6) array. Primitive polynomial = D^6+D+1 (67 decimal)\n\nArray elements =\n1 2 3 4\n5 6 7 0";
    for (field, text, remark) in [
        ("64:x^6+x+1", matlab, "skipped"),
        ("8", "```\ns0,s1,s2,s3\n1,2,3,4\n5,6,7,0\n```\n", "line 2: skipped"),
        ("8", "~~~ text\n[1, 2, 3, 4]\n[5, 6, 7, 0]\n~~~", ""),
        ("8", ",0,1,2,3\n0,1,2,3,4\n1,5,6,7,0\n", "names of the rows"),
        ("8", "# over GF(16)\n1 2 3 4\n\x1b[1m5\x1b[0m 6 7 0", "line 1: this names GF(16)"),
    ] {
        let (symbols, remarks) = words(field, text).expect(text);
        assert!(
            symbols == "1 2 3 4 5 6 7 0" && remarks.contains(remark),
            "{text}: {symbols} {remarks}"
        );
    }
    assert!(words("8", "0,1,2,3\n1,1,1,1").unwrap().1.contains("header"));
    for (field, text, message) in [
        ("64", matlab, "--modulus x^6+x+1"),
        ("8", "# type: int32 matrix\n# ndims: 2\n1 4", "an entry a line"),
        ("8", "one\ntwo\nthree\nfour\nfive\n1 2 3 4", "limit"),
        ("8", "1 2 3 4\n```5 6 7 0", "line 2"),
    ] {
        assert!(words(field, text).unwrap_err().contains(message), "{text}");
    }
    assert_eq!(unfenced("{\n}"), "{\n}");
}

#[test]
fn a_list_of_cycles_in_one_permutation_is_their_product() {
    for (text, count) in [
        ("PermutationGroupElement([(1,2),(3,4)])", 1),
        ("g = Permutation([(1,2), (3,4)])", 1),
        ("[PermutationGroupElement([(1,2),(3,4)]), PermutationGroupElement('(1,3)')]", 2),
        ("PermutationGroup([(1,2),(3,4)])", 2),
    ] {
        assert_eq!(read_group(text.as_bytes(), 4, |_| true).unwrap().value.len(), count, "{text}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(19), cases: 4000, failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_declarations_give_symbols_of_the_field_or_an_error(
        field in select(vec!["2", "8", "9"]),
        parts in prop::collection::vec(select(vec![
            "F<w> := ", "w = ", "F = ", "ring r = ", "minpoly = ", "GF(", "galois.GF(", "gf(", "ffgen(", "Mod(", "ext<",
            "F", "w", "α", "0", "2", "8", "x^3+x+1", "^", "^9", ".1", ".gen()", "modulus=", "primitive_element=", ",", ",",
            ")", ")", ">", "|", "[", "]", "(", "{", "}", ";", "\n", "\n", " ", "/*", "*/", "#", "é", "int G[1][2] = ",
            "matrix M[1][2]=", "ring r=2,x,dp;", "o1 : Matrix (--) <-- ", "// coefficients: ZZ/", "# type: galois\n# ndims: 2\n", ",a,b\n", "\x1b[", "³",
            "%%MatrixMarket matrix array integer general\n% Field: GF(8) ", "PrimitiveP(x):", "Format:",
        ]), 0..10),
    ) {
        let order = flags(field).0.order();
        match read(field, &format!("{}\n[1 w]", parts.concat())) {
            Ok((rows, _)) => prop_assert!(rows.split([' ', '/']).all(|cell| cell.parse::<u32>().unwrap() < order)),
            Err(error) => prop_assert!(error.starts_with("line ") || error.ends_with("no rows"), "{}", error),
        }
    }
}
