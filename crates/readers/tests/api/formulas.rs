use readers::{parse_divisor, parse_equation, parse_polynomial};

use crate::field;

#[test]
fn a_divisor_keeps_its_terms_as_written() {
    let terms = |text| {
        let terms = parse_divisor(text, &field(9)).map_err(|error| error.to_string())?;
        Ok::<Vec<_>, String>(terms.iter().map(|(p, m)| (p.map(|p| (p.x, p.y)), *m)).collect())
    };
    for text in [
        "8*(3,2) - inf",
        "8(z, -1) − P∞",
        " 8 * (a, a^4) + -1*∞",
        "8*(Z(3^2), Z(3)) + (-1)*P_\\infty",
        "+8*(z2,2)-1Infinity",
    ] {
        assert_eq!(terms(text), Ok(vec![(Some((3, 2)), 8), (None, -1)]), "{text}");
    }
    assert_eq!(terms("-(0,0) + 0*inf + inf"), Ok(vec![(Some((0, 0)), -1), (None, 0), (None, 1)]));
    for (text, message) in [
        ("3*inf + 2*(0, 9)", "column 15: the symbol 9 is outside"),
        ("3*inf + 4", "column 9: expected a term"),
        ("3*Q", "column 3: expected inf or a point"),
        ("(0,1,0)", "two coordinates"),
        ("(0,0)(1,1)", "multiplicity"),
        ("9223372036854775808*inf", "multiplicity"),
        ("2*(a,b)", "named both"),
        ("2*(0,0", "column 5: expected )"),
        ("", "at the end"),
    ] {
        assert!(terms(text).unwrap_err().contains(message), "{text}: {:?}", terms(text));
    }
}

#[test]
fn a_polynomial_may_be_a_number_or_what_a_program_prints() {
    let bch = [1, 0, 0, 0, 1, 0, 1, 1, 1];
    for (order, text, coefficients) in [
        (2, "0x1d1", &bch[..]),
        (2, "0o721", &bch),
        (2, "0b1_1101_0001", &bch),
        (2, "x_1^8+x_1^7+x_1^6+x_1^4+Z(2)^0", &bch),
        (2, "$.1^8 + $.1^7 + $.1^6 + $.1^4 + 1", &bch),
        (3, "Mod(1, 3)*x^2 + Mod(2, 3)", &[2, 0, 1]),
        (8, "x^2 + (z3^2 + z3)*x + z3 + 1", &[3, 6, 1]),
        (8, "x_1^2+Z(2^3)^4*x_1+Z(2^3)^3", &[3, 6, 1]),
        (8, "x^2 + (α^2 + α)x + α^3", &[3, 6, 1]),
        (8, "Poly(x^2 + 6x + 3, GF(2^3))", &[3, 6, 1]),
        (4, "g(x) = Poly(x + 1, GF(2));", &[1, 1]),
        (8, "5", &[5]),
    ] {
        assert_eq!(parse_polynomial(text, &field(order)).unwrap(), coefficients, "{text}");
    }
    // Longer than any machine word.
    assert_eq!(parse_polynomial(&format!("0o1{}", "0".repeat(70)), &field(2)).unwrap().len(), 211);
}

#[test]
fn an_ambiguous_polynomial_is_refused_with_its_spellings() {
    for (order, text, spellings) in [
        (2, "721", &["0o721 if", "0x721 if", "0x2d1 if"][..]),
        (2, "1011", &["x^3+x^2+1 if the constant term comes first", "x^3+x+1 if", "0o1011"]),
        (2, "[1, 1, 0, 1]", &["x^3+x+1 if the constant term comes first", "x^3+x^2+1 if"]),
        (3, "1 0 -1", &["2*x^2+1 if", "x^2+2 if"]),
        (16, "19", &["x+3 if"]),
        (4, "0x13", &["only over GF(2)", "x^4+x+1"]),
        (16, "Poly(x + 2, GF(2^2))", &["another field"]),
        (16, "x + z3", &["another field"]),
    ] {
        let error = parse_polynomial(text, &field(order)).unwrap_err().to_string();
        assert!(spellings.iter().all(|spelling| error.contains(spelling)), "{text}: {error}");
    }
}

#[test]
fn a_homogeneous_equation_keeps_its_reading_and_gets_a_note() {
    let equation = |text| parse_equation(text, &field(5));
    let projective = equation("y^2*z = x^3 + x*z^2 + z^3").unwrap();
    assert_eq!((projective.y, projective.x), (vec![0, 0, 2], vec![3, 4, 0, 1]));
    assert!(projective.notes[0].text.contains("projective"));
    for text in ["y^2 = x^3 + z*x", "y^2 + y = x^3 + z^3", "y^3 = x^3"] {
        assert_eq!(equation(text).unwrap().notes, [], "{text}");
    }
    for text in ["x^3*y + y^3*z + z^3*x = 0", "X^4 + Y^4 + Z^4", "zy^2 = x(x - y)(x + z)"] {
        assert!(equation(text).unwrap_err().to_string().contains("projective"), "{text}");
    }
}
