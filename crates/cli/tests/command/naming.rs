//! `--divisor`, `--code` and `--then`, through every command and through PD-set files.

use serde_json::json;

use crate::{Desk, json};

#[test]
fn every_kind_of_code_goes_through_every_command_and_its_file_stands_alone() {
    let desk = Desk::new();
    for (code, family, version) in [
        ("--q 3 --divisor 7*inf+4*(0,0)", "x-burst", 3),
        ("--field 9 --curve y^2=x^3+x --divisor 5*(0,0)", "weight:1", 1),
        ("--q 3 --gamma 9 --then puncture:0 --then extend", "y-burst", 3),
        ("--q 3 --gamma 18 --then subfield:3", "x-burst", 3),
        ("--q 3 --gamma 20 --then dual", "x-burst", 1),
        ("--code golay:12 --maps monomial", "weight:2", 2),
        ("--code bch:31,15 --then shorten:30", "weight:1", 1),
        ("--field 2 --cyclic 0o721 --length 15 --then extend", "weight:1", 1),
    ] {
        let file = desk.ok(&format!("pdset {code} --errors {family} --rounds 1"), "");
        assert_eq!(json(&file)["version"], version, "{code}");
        desk.write("set.json", &file);
        let info = json(&desk.ok(&format!("info {code} --json"), ""));
        let stored = json(&desk.ok("info --pdset set.json --json", ""));
        for key in ["n", "k", "d", "t", "points", "hull_dimension"] {
            assert_eq!(info[key], stored[key], "{code}: {key}");
        }
        let message = vec!["1"; info["k"].as_u64().unwrap() as usize].join(" ") + "\n";
        let sent = desk.ok(&format!("encode {code}"), message.repeat(20));
        let received = desk.ok(&format!("corrupt {code} --errors {family}"), &sent);
        assert!(received != sent && desk.ok("decode --pdset set.json", received) == sent, "{code}");
        let received = desk.ok(&format!("corrupt {code} --errors weight:{}", info["t"]), &sent);
        assert_eq!(desk.ok(&format!("decode {code}"), received), sent, "{code}");

        let svg = desk.ok("draw --pdset set.json", "");
        let dots = 4 * info["n"].as_u64().unwrap() as usize;
        assert!(roxmltree::Document::parse(&svg).is_ok() && svg.matches("<circle").count() >= dots);
        for command in [
            "group",
            "distance",
            "export --to gap",
            "export --to sage",
            "table",
            "simulate --channel weight:1 --words 9",
        ] {
            assert!(!desk.ok(&format!("{command} {code}"), "").is_empty());
        }
    }
}

#[test]
fn a_code_from_a_wide_field_is_stored_and_read_over_its_own() {
    let (desk, code) = (Desk::new(), "--field 289 --curve y=x --gamma 280 --then subfield:17");
    desk.write("set.json", desk.ok(&format!("pdset {code} --errors x-burst --rounds 0"), ""));
    let info = json(&desk.ok("info --pdset set.json --json", ""));
    assert_eq!(json!([info["field_order"], info["n"], info["d_at_least"]]), json!([17, 289, 9]));
    let sent = desk
        .run(&format!("encode {code} --format raw"), vec![1; info["k"].as_u64().unwrap() as usize]);
    assert_eq!(desk.run("decode --pdset set.json --format raw", &sent.bytes).bytes, [1; 289]);
}

#[test]
fn a_construction_is_believed_only_if_it_gives_the_matrix() {
    let desk = Desk::new();
    let mut file = json(&desk.ok("pdset --code bch:15,5 --errors weight:1", ""));
    for lie in [json!({"field": 2, "code": "bch:15,7"}), json!("a note")] {
        file["construction"] = lie;
        let info = json(&desk.ok("info --pdset - --json", file.to_string()));
        assert_eq!(json!([info["k"], info["d"]]), json!([7, 5]));
    }
    let mut file = json(&desk.read("data/version3-divisor.json"));
    file["construction"]["divisor"][0][1] = json!(8);
    desk.refuses("check -", file.to_string(), "another code");
}

#[test]
fn a_divisor_at_infinity_is_gamma_and_infinity_is_the_last_position() {
    let desk = Desk::new();
    let info = |code: &str| json(&desk.ok(&format!("info --q 3 {code} --json"), ""));
    assert_eq!(info("--divisor 13*inf"), info("--gamma 13"));
    let points = info("--divisor 9*(0,0)")["points"].clone();
    assert!(
        points[26].is_null() && points[25].is_array() && points.as_array().unwrap().len() == 27
    );
}

#[test]
fn a_name_that_gives_no_code_is_refused_with_the_cause() {
    let desk = Desk::new();
    for (code, cause) in [
        ("--q 3 --divisor 3*(1,1)", "(1, 1)"),
        ("--q 3 --divisor 3*inf+inf", "twice"),
        ("--q 3 --divisor -inf", "zero"),
        ("--q 3", "--gamma"),
        ("--field 8 --curve klein --gamma 3", "suzuki"),
        ("--code bch:14,3", "coprime"),
        ("--code ldpc:5", "hamming:R"),
        ("--code hamming:3 --then puncture:7", "--then puncture:7"),
        ("--code hamming:3 --then subfield:4", "--then subfield:4"),
        ("--code hamming:3 --then twist", "subfield:ORDER"),
        ("--code hamming:3 --then shorten:0..3", "zero"),
        ("--q 3 --gamma 9 --distance 17", "it is 18"),
    ] {
        desk.refuses(&format!("info {code}"), "", cause);
    }
    desk.refuses(
        "pdset --field 2 --cyclic x+1 --length 4 --errors weight:2",
        "",
        "1 check position;",
    );
}

#[test]
fn a_distance_that_is_given_on_a_curve_sets_the_radius() {
    let (desk, code) = (Desk::new(), "--field 8 --curve suzuki --gamma 40");
    let info = |more: &str| json(&desk.ok(&format!("info {code} {more} --json"), ""));
    let bound = info("")["d_at_least"].as_u64().unwrap();
    assert_eq!(info(&format!("--distance {bound}"))["d"], bound);
    let code = "--field 8 --curve suzuki --gamma 13";
    let d = json(&desk.ok(&format!("distance {code} --json"), ""))["d"].as_u64().unwrap();
    let sent = desk.ok(&format!("encode {code}"), "1 2 3 4 5\n");
    let received = desk.ok(&format!("corrupt {code} --errors weight:{}", (d - 1) / 2), &sent);
    assert_eq!(desk.ok(&format!("decode {code} --distance {d}"), received), sent);
}
