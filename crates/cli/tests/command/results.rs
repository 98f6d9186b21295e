//! `table`, and the JSON of `pdset`, `check`, `group` and `weights`.

use itertools::Itertools;
use serde_json::json;

use crate::{Desk, json};

#[test]
fn a_table_has_a_row_for_each_distinct_code_and_keeps_its_sets() {
    let desk = Desk::new();
    let table = "table --q 2 --gamma 0..18446744073709551615 --errors weight:1 --errors weight:3";
    let rows = desk.ok(&format!("{table} --json --sets kept"), "").lines().map(json).collect_vec();
    assert_eq!(rows.iter().map(|row| row["gamma"].clone()).collect_vec(), [0, 2, 3, 4, 5, 6, 7, 9]);
    for (row, dimension) in rows.iter().zip(1..) {
        let code = format!("--q 2 --gamma {}", row["gamma"]);
        let info = json(&desk.ok(&format!("info {code} --json"), ""));
        assert_eq!(
            json!([row["k"], row["d"], row["group_order"]]),
            json!([dimension, info["d"], "24"])
        );
        for (cell, errors) in row["pd_sets"].as_array().unwrap().iter().zip([1, 3]) {
            let alone = json(
                &desk
                    .run(&format!("pdset {code} --errors weight:{errors} --rounds 8 --json"), "")
                    .out,
            );
            assert!(
                ["status", "size", "lower_bound"].iter().all(|key| cell[key] == alone[key]),
                "{cell}"
            );
            let kept = desk
                .run(&format!("check kept/gamma{}-weight{errors}.json --json", row["gamma"]), "");
            assert!(if cell["size"].is_null() {
                kept.status == 2
            } else {
                json(&kept.out)["size"] == cell["size"]
            });
        }
    }
    let statuses =
        rows.iter().flat_map(|row| [0, 1].map(|at| row["pd_sets"][at]["status"].to_string()));
    assert!(statuses.unique().count() >= 3);

    let csv = desk.ok(&format!("{table} --to csv --threads 1"), "");
    let records: Vec<_> = csv::Reader::from_reader(csv.as_bytes()).records().try_collect().unwrap();
    assert!(records.len() == rows.len() && &records[1][9] == "optimal");
    let markdown = desk.ok(table, "");
    assert!(
        markdown.contains("| 2 | [8, 2, 6] | curve | 24 | 2\\* |")
            && markdown.contains("- none: no group")
    );
}

#[test]
fn a_table_says_which_group_its_sets_come_from() {
    let desk = Desk::new();
    let row = |code: &str| json(&desk.ok(&format!("table {code} --json"), ""));
    let keys = ["gamma", "group", "group_order", "known_group_order", "group_complete"];
    for (code, expected) in [
        ("--q 2 --s 3 --gamma 20", json!([20, "curve", "28", "28", false])),
        ("--q 2 --s 3 --gamma 20 --whole-group", json!([20, "whole", "224", "28", true])),
        ("--code bch:15,5 --then puncture:0", json!([null, "inherited", "4", "4", false])),
    ] {
        assert_eq!(json!(keys.map(|key| row(code)[key].clone())), expected);
    }
    desk.refuses("table --q 3 --gamma 9..3", "", "rising");
}

#[test]
fn pdset_and_check_print_one_object_with_or_without_a_set() {
    let desk = Desk::new();
    let file = desk.ok("pdset --code golay:23 --errors weight:1 --json", "");
    let keys = ["status", "size", "lower_bound"];
    assert_eq!(json!(keys.map(|key| json(&file)[key].clone())), json!(["optimal", 3, "3"]));
    let checked = json(&desk.ok("check - --json", &file));
    let keys = ["proved", "size", "lower_bound", "guaranteed"];
    assert_eq!(json!(keys.map(|key| &checked[key])), json!([true, 3, "3", true]));
    let refuted = desk.run("check - --json", file.replace("weight:1", "weight:3"));
    assert!(refuted.status == 1 && json(&refuted.out)["proved"] == false);

    for (errors, status) in [("weight:15", "none-in-group"), ("weight:38", "none")] {
        let run = desk.run(&format!("pdset --q 4 --gamma 32 --errors {errors} --json"), "");
        assert!(
            run.status == 2
                && json(&run.out)["status"] == status
                && json(&run.out)["size"].is_null()
        );
    }
    let paper = desk.ok("pdset --q 3 --gamma 13 --errors y-burst --paper", "");
    assert!(desk.ok("check -", paper).contains("the set is a subgroup"));
}

#[test]
fn a_joined_family_on_a_small_code_has_its_guarantee_decided() {
    let desk = Desk::new();
    desk.write("code.txt", "1 1 1 0 0 0 0\n");
    for (sets, verdict) in [("3 4\n5 6\n", "is guaranteed"), ("0 1\n", "not guaranteed")] {
        desk.write("sets.txt", sets);
        let run =
            desk.run("pdset --field 2 --generator code.txt --errors weight:1,sets:sets.txt", "");
        assert!(run.err.contains(verdict) && !run.err.contains("not known"), "{}", run.err);
    }
}

#[test]
fn a_group_comes_with_its_orbits_and_weights_with_their_counts() {
    let desk = Desk::new();
    for (code, orbits, transitivity) in [
        ("golay:24", json!([24]), 5),
        ("hamming:3", json!([7]), 2),
        ("hamming:3 --then shorten:0..1", json!([4, 1]), 0),
    ] {
        let group = json(&desk.ok(&format!("group --code {code} --json"), ""));
        assert_eq!((&group["orbits"], &group["transitivity"]), (&orbits, &json!(transitivity)));
    }
    assert_eq!(desk.ok("weights --code golay:24", ""), "0 1\n8 759\n12 2576\n16 759\n24 1\n");
    let light = json(&desk.ok("weights --code hamming:7 --up-to 3 --json", ""));
    assert_eq!(light["weights"], json!(["1", "0", "0", "2667"]));
    desk.refuses("weights --code bch:255,37", "", "--up-to");
}

#[test]
fn an_equivalence_comes_with_a_map_that_takes_codewords_to_codewords() {
    let desk = Desk::new();
    desk.write("first.txt", "1 1 2 0\n");
    desk.write("second.txt", "0 3 1 1\n");
    let run = |maps: &str| {
        desk.run(
            &format!(
                "equivalent --field 5 --generator first.txt --other second.txt --json --maps {maps}"
            ),
            "",
        )
    };
    let (plain, monomial) = (run("permutation"), run("monomial"));
    assert!(
        plain.status == 1
            && json(&plain.out)["equivalent"] == false
            && plain.err.contains("[4, 1]")
    );
    let (map, mut image) = (json(&monomial.out), [0; 4]);
    for (at, symbol) in [1, 1, 2, 0].into_iter().enumerate() {
        image[map["images"][at].as_u64().unwrap() as usize] =
            symbol * map["multipliers"][at].as_u64().unwrap() % 5;
    }
    assert!(
        monomial.status == 0 && image[3] != 0 && image == [0, 3, 1, 1].map(|a| a * image[3] % 5)
    );
    let shapes = desk.run("equivalent --code hamming:3 --other samples/golay24.txt", "");
    assert!(
        shapes.status == 1
            && shapes.out.starts_with("not equivalent")
            && shapes.out.contains("length")
    );
}
