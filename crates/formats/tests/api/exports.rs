//! What is exported is read back, and must be what was exported.

use formats::permdec::agcode::{CurveCode, DivisorCode, LinearCode, OnePointCode, PointOrder};
use formats::permdec::{Family, Maps, PdSet, SymmetricCode};
use formats::readers::curves::{Curve, Point, PointedCurve};
use formats::{
    Export, Form, Language, Table, parse_equation, parse_polynomial, read_group, read_matrix,
};
use gf::{Field, Notation};
use itertools::Itertools;
use linalg::Permutation;
use serde_json::{Value, json};

use crate::common::field;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
type Code = SymmetricCode<u16>;

const NOTATIONS: [Notation; 4] =
    [Notation::Integer, Notation::Power, Notation::Polynomial, Notation::Gap];

fn written(export: Export<u16>, table: Table, form: Form, notation: Notation) -> Outcome<String> {
    let mut out = Vec::new();
    export.write(&mut out, table, form, notation)?;
    Ok(String::from_utf8(out)?)
}

fn papers(q: u32, s: u32, gamma: u64) -> Outcome<Code> {
    Ok(Code::from_curve(&OnePointCode::new(&Curve::new(q, s)?, gamma, &PointOrder::Orbit)?)?)
}

fn curve(order: u32, equation: &str) -> Outcome<PointedCurve<u16>> {
    if equation == "suzuki" {
        return Ok(PointedCurve::suzuki(&field(order))?);
    }
    let equation = parse_equation(equation, &field(order))?;
    Ok(PointedCurve::separated(&field(order), &equation.y, &equation.x)?)
}

/// The value of a printed polynomial, from its text alone.
fn value(text: &str, Point { x, y }: Point<u16>, field: &Field<u16>) -> Outcome<u16> {
    Ok(parse_polynomial(
        &text
            .replace('x', &format!("({x})"))
            .replace('y', &format!("({y})"))
            .replace('z', &format!("({})", field.parse("z")?.symbol)),
        field,
    )?[0])
}

/// The permutation of the code's positions under a map of its affine points.
fn induced(code: &Code, map: impl Fn(Point<u16>) -> Outcome<Point<u16>>) -> Outcome<Permutation> {
    let points = code.points().ok_or("no points")?;
    let position = |point: &Option<Point<u16>>| -> Outcome<usize> {
        let image = point.map(&map).transpose()?;
        Ok(points.iter().position(|&other| other == image).ok_or("the image is no position")?)
    };
    Ok(Permutation::new(points.iter().map(position).collect::<Outcome<Vec<_>>>()?)?)
}

fn substituted(code: &Code, x: &str, y: &str) -> Outcome<Permutation> {
    let field = code.curve().ok_or("no curve")?.field();
    induced(code, |point| Ok(Point { x: value(x, point, field)?, y: value(y, point, field)? }))
}

/// The permutations that the lines of a text state.
fn read_lines(code: &Code, text: &str) -> Outcome<Vec<Permutation>> {
    let maps = text
        .lines()
        .filter_map(|line| line.split_once("↦ (")?.1.strip_suffix(')')?.split_once(", "));
    maps.map(|(x, y)| substituted(code, x, y)).collect()
}

#[test]
fn each_printed_substitution_gives_the_permutation_of_its_member() -> Outcome {
    let mut codes = vec![papers(2, 2, 3)?, papers(3, 2, 13)?, papers(2, 3, 10)?];
    // With x of the larger pole order, with a shear of degree 2, with few points, and on a line.
    for (order, equation) in [
        (8, "suzuki"),
        (25, "y^5+y=x^3"),
        (16, "y^2+y=x^5"),
        (9, "y^2=x^3+x"),
        (16, "y^2+z*y=x^3+z^5"),
        (7, "y^2=x^3+2"),
        (4, "y^2+y=x^3+z*x^2+z*x"),
        (9, "y=x"),
    ] {
        codes.push(Code::on_curve(&CurveCode::new(
            &curve(order, equation)?,
            2,
            &PointOrder::Sorted,
        )?)?);
    }
    let hermitian = curve(9, "y^3+y=x^4")?;
    let divisor =
        DivisorCode::new(&hermitian, &[(Some(Point { x: 1, y: 7 }), 13)], &PointOrder::Sorted)?;
    codes.push(Code::new(&divisor, &divisor.automorphism_generators())?.with_points(
        &hermitian,
        None,
        divisor.points(),
    )?);

    let mut powers = 0;
    for code in codes {
        let code = code.with_maps(Maps::Semilinear)?;
        let products =
            code.group_generators().iter().tuple_combinations().map(|(g, h)| g.then(h).then(g));
        let members = code.group_generators().iter().cloned().chain(products.take(8)).collect_vec();
        let code = code.with_generators(&members)?;
        let (export, members) = (Export::new(&code, None), code.group_generators());
        assert!(!members.is_empty());
        for notation in NOTATIONS {
            assert_eq!(
                read_lines(&code, &written(export, Table::Maps, Form::Text, notation)?)?,
                members
            );
            let maps: Vec<Value> =
                serde_json::from_str(&written(export, Table::Maps, Form::Json, notation)?)?;
            assert_eq!(maps.len(), members.len());
            for (map, member) in maps.iter().zip(members) {
                let text = |key: &str| map[key].as_str().ok_or("no string");
                assert_eq!(substituted(&code, text("x")?, text("y")?)?, *member, "{map}");
                powers += map["frobenius"].as_u64().ok_or("no power")?;
                let number = |key: &str| map[key].as_u64().ok_or("no number").map(|n| n as u16);
                if let Some(curve) = code.norm_trace_curve().filter(|_| map["frobenius"] == 0) {
                    let phi = curve.phi(number("a")?, number("b")?, number("epsilon")?)?;
                    assert_eq!(induced(&code, |point| Ok(phi.apply(point)))?, *member, "{map}");
                }
            }
        }
    }
    assert!(powers > 0);
    Ok(())
}

#[test]
fn a_map_that_is_not_the_curves_is_null_or_in_cycles() -> Outcome {
    let swap = Permutation::new([1, 0, 2, 3, 4, 5, 6, 7])?;
    let code = papers(2, 2, 0)?.with_generators(std::slice::from_ref(&swap))?;
    let export = Export::new(&code, None);
    assert_eq!(export.maps(Notation::Integer)?, [None]);
    let text = written(export, Table::Maps, Form::Text, Notation::Integer)?;
    assert_eq!(read_group(text.as_bytes(), 8, |_| true)?.value, [swap]);
    assert!(
        written(export, Table::Maps, Form::Csv, Notation::Integer)?.ends_with(",,,,,0,\"(1,2)\"\n")
    );
    Ok(())
}

#[test]
fn generators_and_representatives_give_the_whole_set() -> Outcome {
    let code = papers(3, 2, 9)?;
    let curve = code.norm_trace_curve().ok_or("no curve")?;
    let phis = || curve.automorphisms();
    // A subgroup, and cosets of the maps that fix (0, 0), on each side.
    let origins = &curve.points()[..4];
    let is_origin = |(x, y, _): (u16, u16, u16)| origins.contains(&Point { x, y });
    let sets = [
        phis().collect_vec(),
        phis().filter(|phi| is_origin(phi.parameters())).collect(),
        phis().filter(|phi| is_origin(phi.inverse().parameters())).collect(),
    ];
    for set in sets {
        let members: Vec<_> =
            set.iter().map(|phi| induced(&code, |point| Ok(phi.apply(point)))).try_collect()?;
        let set = PdSet::check(
            &code,
            &Family::Weight(0),
            code.encoder()?.information_set(),
            members.clone(),
        )?;
        let text =
            written(Export::new(&code, Some(&set)), Table::Maps, Form::Text, Notation::Power)?;
        assert!(text.lines().count() < 12, "{text}");
        let (generators, representatives) =
            text.split_once("The representatives:").unwrap_or((&text, "↦ (x, y)"));
        let (generators, mut found) =
            (read_lines(&code, generators)?, read_lines(&code, representatives)?);
        let is_first = text.contains("and then a representative");
        let mut next = 0;
        while let Some(member) = found.get(next).cloned() {
            let products =
                generators.iter().map(|k| if is_first { k.then(&member) } else { member.then(k) });
            found = found.into_iter().chain(products).unique().collect();
            next += 1;
        }
        assert!(
            found.len() == members.len() && members.iter().all(|member| found.contains(member)),
            "{text}"
        );
    }
    Ok(())
}

#[test]
fn a_matrix_reads_back_from_text_and_latex() -> Outcome {
    let code = papers(3, 2, 6)?;
    for (form, notation) in
        [Form::Csv, Form::Text, Form::Latex].into_iter().cartesian_product(NOTATIONS)
    {
        let text = written(Export::new(&code, None), Table::Generator, form, notation)?;
        assert_eq!(read_matrix(text.as_bytes(), code.field())?.value, code.generator()?, "{text}");
    }
    Ok(())
}

#[test]
fn an_information_set_has_its_points_and_infinity_has_none() -> Outcome {
    let (line, at) = (curve(4, "y=x")?, |a| Some(Point { x: a, y: a }));
    let plain =
        Code::new(&LinearCode::new(&read_matrix(&b"1 1 0\n0 0 1"[..], &field(2))?.value)?, &[])?;
    let placed = plain.clone().with_points(&line, None, &[at(3), at(1), None])?;
    let table =
        |code, table, form, notation| written(Export::new(code, None), table, form, notation);
    let value = |code, what| -> Outcome<Value> {
        Ok(serde_json::from_str(&table(code, what, Form::Json, Notation::Integer)?)?)
    };
    assert_eq!(value(&plain, Table::InformationSet)?, json!([{"position": 0}, {"position": 2}]));
    assert_eq!(
        value(&placed, Table::InformationSet)?,
        json!([{"position": 0, "point": [3, 3]}, {"position": 2, "point": null}])
    );
    assert_eq!(value(&placed, Table::Points)?, json!([[3, 3], [1, 1], null]));
    assert_eq!(
        table(&placed, Table::InformationSet, Form::Text, Notation::Power)?,
        "0: (z^2, z^2)\n2: inf\n"
    );

    let (export, mut script) = (Export::new(&placed, None), Vec::new());
    export.write_script(&mut script, Language::Gap, &[Table::InformationSet])?;
    assert!(String::from_utf8(script)?.ends_with("information_set := [1,3];;\n"));
    for table in [Table::Maps, Table::Points] {
        assert!(export.write_script(Vec::new(), Language::Gap, &[table]).is_err());
    }
    Ok(())
}
