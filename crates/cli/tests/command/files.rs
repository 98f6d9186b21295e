//! `pdset`, `check`, `export` and `draw`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::{Desk, GOLAY, json};

#[test]
fn files_of_every_version_open_and_decode_their_stored_words() {
    let desk = Desk::new();
    let names = [
        "1-curve",
        "1-points",
        "1-linear",
        "2-curve",
        "2-suzuki",
        "2-monomial",
        "2-semilinear",
        "3-divisor",
    ];
    for name in names {
        assert!(desk.ok(&format!("check data/version{name}.json"), "").starts_with("proved"));
        let stored = json(&desk.read(&format!("data/version{name}.json")));
        let record = json(&desk.ok(
            &format!("decode --pdset data/version{name}.json --json"),
            stored["received"].to_string(),
        ));
        assert_eq!(
            (&record["codeword"], &record["message"]),
            (&stored["codeword"], &stored["message"])
        );
    }
}

#[test]
fn a_file_with_no_modulus_says_what_is_assumed() {
    let desk = Desk::new();
    let file = desk.read("data/version1-curve.json");
    assert_eq!(desk.run("check -", &file).err, "");
    let run = desk.run("check -", file.replace(r#""modulus":[2,2,1],"#, ""));
    assert!(run.status == 0 && run.err.contains("Conway's is assumed: x^2+2*x+2"), "{}", run.err);
}

#[test]
fn damaged_files_are_refuted_or_refused_and_never_decoded_with() {
    type Damage = fn(&mut Value);
    let desk = Desk::new();
    let cases: [(Damage, i32, &str); 9] = [
        (|file| file["permutations"].as_array_mut().unwrap().truncate(2), 1, "escapes"),
        (|file| file["permutations"][1].as_array_mut().unwrap().swap(0, 1), 1, "permutation 1"),
        (|file| file["information_set"] = json!([0, 1]), 1, "dimension"),
        (|file| file["information_set"] = json!([0, 1, 2, 3, 4, 5, 6, 7, 24, 25, 26]), 1, "rank"),
        (|file| file["errors"] = json!("weight:4"), 1, "escapes"),
        (|file| file["permutations"][0][0] = json!(99), 2, "not a permutation"),
        (|file| file["code"]["modulus"] = json!([2, 0, 1]), 2, "reducible"),
        (|file| *file = json!({"format": "permdec-pdset", "version": 4}), 2, "version 4"),
        (|file| file["permutations"] = json!("none"), 2, "line 1"),
    ];
    for (damage, status, cause) in cases {
        let mut file = json(&desk.read("data/version1-curve.json"));
        damage(&mut file);
        desk.write("damaged.json", file.to_string());
        let run = desk.run("check damaged.json", "");
        assert!(
            run.status == status && (run.out + &run.err).contains(cause),
            "{cause}: {}",
            run.err
        );
        assert_eq!(
            desk.refuses("decode --pdset damaged.json", file["received"].to_string(), cause).out,
            ""
        );
    }
}

#[test]
fn a_search_is_reproducible_and_its_file_stands_alone() {
    let desk = Desk::new();
    desk.write("sets.txt", "0 1 2 3\n5 9 20\n");
    let search = |threads| {
        desk.ok(
            &format!(
                "pdset {GOLAY} --errors sets:sets.txt,weight:1 --rounds 2 --threads {threads}"
            ),
            "",
        )
    };
    assert_eq!(search(1), search(2));
    let (elsewhere, word) = (Desk::new(), (0..24).map(|i| u8::from(i == 5 || i == 20)).join(" "));
    elsewhere.write("set.json", search(1));
    assert_eq!(
        json(&elsewhere.ok("decode --pdset set.json --json", word))["error_positions"],
        json!([5, 20])
    );
}

#[test]
fn a_search_tells_hopeless_from_fruitless() {
    let desk = Desk::new();
    desk.refuses("pdset --q 4 --gamma 32 --errors weight:15", "", "exceeds its order");
    desk.refuses("pdset --q 4 --gamma 32 --errors weight:3 --paper", "", "the paper has no PD set");
    let run = desk.run("pdset --q 4 --gamma 32 --order column --errors burst:30 --rounds 1", "");
    assert!(
        run.status == 1
            && run.out.is_empty()
            && run.err.contains("none exists for this information set"),
        "{}",
        run.err
    );
}

#[cfg(unix)]
#[test]
fn an_interrupted_search_keeps_its_best_set() {
    use std::io::{BufRead, BufReader};
    let desk = Desk::new();
    let mut child =
        desk.command("pdset --q 4 --gamma 32 --errors weight:4 --time 600").spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && desk.ok("check -", output.stdout).starts_with("proved"));
}

#[test]
fn an_exported_code_and_group_can_be_given_back() {
    let (desk, code) = (Desk::new(), "--q 3 --gamma 13");
    for to in ["json", "csv"] {
        for what in ["generator", "group"] {
            desk.write(what, desk.ok(&format!("export {code} --what {what} --to {to}"), ""));
        }
        let (given, message) =
            ("--field 9 --generator generator --group group", "1 2 3 4 5 6 7 8 0 1 2");
        assert_eq!(
            desk.ok(&format!("encode {given}"), message),
            desk.ok(&format!("encode {code}"), message)
        );
        assert_eq!(json(&desk.ok(&format!("info {given} --json"), ""))["group_order"], 216);
    }
    let generator =
        json(&desk.ok("export --q 2 --gamma 3 --order sorted --what generator --to json", ""));
    assert_eq!(
        generator,
        json!([[1, 0, 0, 1, 2, 3, 1, 0], [0, 1, 0, 1, 1, 0, 3, 2], [0, 0, 1, 1, 2, 2, 3, 3]])
    );
}

#[test]
fn pictures_are_well_formed_and_keep_a_title_as_text() {
    let title = "<script>&\"]]>";
    let svg =
        Desk::new().ok(&format!("draw --q 3 --gamma 13 --errors y-burst --title {title}\u{1}"), "");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document.descendants().any(|node| node.is_text() && node.text().unwrap().trim() == title)
    );
    assert!(document.descendants().filter(|node| node.has_tag_name("circle")).count() >= 2 * 27);
}
