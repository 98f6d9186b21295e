//! `group` and `distance`, and the commands that find these by themselves.

use itertools::Itertools;
use serde_json::json;

use crate::{Desk, json};

const BARE_GOLAY: &str = "--field 2 --generator samples/golay24.txt";
const CUBICS: &str = "--field 9 --generator samples/cubics28.txt";

/// A generator [I | A] with an arbitrary A.
pub(crate) fn patternless(dimension: u64, length: u64) -> String {
    let bit = |i: u64, j: u64| match j < dimension {
        true => u64::from(i == j),
        false => (1000 + i * length + j).pow(3) % 1_000_003 % 2,
    };
    (0..dimension).map(|i| (0..length).map(|j| bit(i, j)).join(" ")).join("\n")
}

#[test]
fn a_printed_group_can_be_given_back() {
    let desk = Desk::new();
    desk.write("rigid.txt", patternless(12, 40));
    for (code, order) in [
        (BARE_GOLAY, 244_823_040),
        (&format!("{CUBICS} --maps monomial"), 6048),
        (&format!("{CUBICS} --maps semilinear"), 12_096),
        ("--q 2 --s 3 --gamma 8", 224),
        ("--field 2 --generator rigid.txt", 1),
    ] {
        let found = json(&desk.ok(&format!("group {code} --json"), ""));
        assert_eq!(
            (&found["order"], &found["complete"]),
            (&json!(order.to_string()), &json!(true))
        );
        desk.write("group.txt", desk.ok(&format!("group {code} --threads 1"), ""));
        let given = format!("{code} --group group.txt");
        assert_eq!(
            json(&desk.ok(&format!("export {given} --what group --to json"), "")),
            found["generators"]
        );
        assert_eq!(json(&desk.ok(&format!("info {given} --json"), ""))["group_order"], order);
    }
}

#[test]
fn a_distance_comes_with_a_codeword_of_that_weight() {
    let desk = Desk::new();
    for (code, d) in
        [(BARE_GOLAY, 8), ("--q 4 --gamma 32", 32), ("--field 9 --curve y^2=x^3+x --gamma 6", 9)]
    {
        let found = json(&desk.ok(&format!("distance {code} --json"), ""));
        assert_eq!([&found["d"], &found["at_least"], &found["at_most"]], [d; 3]);
        let word = found["codeword"].as_array().unwrap();
        assert_eq!(word.iter().filter(|symbol| **symbol != 0).count(), d);
        let line = word.iter().join(" ") + "\n";
        assert_eq!(desk.ok(&format!("decode {code}"), &line), line);
        assert_eq!(desk.ok(&format!("distance {code}"), ""), format!("d = {d}\n{line}"));
    }
}

#[test]
fn searches_that_are_cut_short_print_what_is_proved_and_fail() {
    let desk = Desk::new();
    desk.write("hard.txt", patternless(200, 400));
    let run = |command: &str| desk.run(&format!("{command} --json --time 0.05"), "");
    let (group, distance) =
        (run("group --code qr:167"), run("distance --field 2 --generator hard.txt"));
    assert_eq!((group.status, &json(&group.out)["complete"]), (1, &json!(false)));
    let bounds = json(&distance.out);
    assert!(distance.status == 1 && bounds["d"].is_null());
    assert!(bounds["at_least"].as_u64() < bounds["at_most"].as_u64());
    // These need neither, so they neither search nor speak of it.
    let (code, message) = ("--field 2 --generator hard.txt", ["1"; 200].join(" "));
    let sent = desk.run(&format!("encode {code}"), message);
    let received = desk.run(&format!("corrupt {code} --errors weight:3"), &sent.out);
    let parity = desk.run(&format!("export {code} --what parity --to csv"), "");
    assert!([sent, received, parity].iter().all(|run| run.status == 0 && run.err.is_empty()));
}

#[test]
fn a_matrix_alone_is_enough() {
    let desk = Desk::new();
    let info = json(&desk.ok(&format!("info {BARE_GOLAY} --json"), ""));
    let keys = ["d", "d_at_least", "t", "group_order", "group_complete"];
    assert_eq!(json!(keys.map(|key| &info[key])), json!([8, 8, 3, 244_823_040, true]));
    let word = |start: &str| format!("{start:0<24}").chars().join(" ") + "\n";
    let run = desk.run(
        &format!("decode {BARE_GOLAY}"),
        ["111", "???????", "1?1??", "1111"].map(word).concat(),
    );
    assert_eq!((run.status, run.out), (1, word("").repeat(3) + "uncorrectable\n"));
    assert!(
        run.err.contains("whole group of 244823040") && run.err.contains("d = 8"),
        "{}",
        run.err
    );
    let counts =
        json(&desk.ok(&format!("simulate {BARE_GOLAY} --channel weight:3 --words 50 --json"), ""));
    assert_eq!(counts["correct"], 50);
}

#[test]
fn the_longest_covered_burst_draws_on_all_of_a_large_group() {
    let (desk, code) = (Desk::new(), "--field 2 --generator samples/rm1_6.txt");
    let info = json(&desk.ok(&format!("info --json {code}"), ""));
    let longest = info["longest_covered_burst"].as_u64().unwrap();
    assert!(longest >= 15, "{longest}");
    desk.ok(&format!("decode {code} --errors burst:{longest}"), "");
}

#[test]
fn bursts_that_a_release_covered_stay_covered() {
    let desk = Desk::new();
    desk.ok("decode --q 16 --gamma 2048 --errors burst:132", "");
    desk.ok("decode --q 7 --gamma 100 --order sorted --errors burst:201", "");
    desk.ok("decode --q 2 --s 3 --gamma 21 --order sorted --errors burst:5", "");
}
