//! Files as other programs print them, and the ways to name a code.

use crate::{Desk, finish, json, root};

#[test]
fn files_as_users_bring_them_are_read_right_or_refused() {
    run_cases("inputs");
}

#[test]
fn what_a_file_states_is_honoured_refused_or_noted() {
    run_cases("stated");
}

fn run_cases(folder: &str) {
    let (desk, folder) = (Desk::new(), root().join("crates/cli/tests/data").join(folder));
    let cases = json(&std::fs::read_to_string(folder.join("expected.json")).expect("the cases"));
    let mut wrong = Vec::new();
    for case in cases.as_array().expect("a list") {
        let command = case["command"].as_str().expect("a command");
        let run = finish(desk.command(command).current_dir(&folder), b"");
        let is_right = match (run.status, case["prints"].as_object()) {
            (0, Some(keys)) => keys.iter().all(|(key, value)| json(&run.out)[key] == *value),
            (0, None) => json(&run.out) == case["prints"],
            (2, _) => case["or_refuses_with"].as_str().is_some_and(|text| run.err.contains(text)),
            _ => false,
        };
        let says = case["says"].as_str().filter(|_| run.status == 0);
        if !is_right || says.is_some_and(|text| !run.err.contains(text)) {
            wrong.push(format!("{command}: {}", run.err));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_cyclic_code_equals_that_of_its_parity_check_matrix() {
    let (desk, cyclic) = (Desk::new(), "--field 4 --cyclic x^2+z*x+1 --length 5");
    desk.write("parity", desk.ok(&format!("export {cyclic} --what parity --to csv"), ""));
    for code in [cyclic, "--field 4 --parity parity"] {
        assert_eq!(desk.ok(&format!("encode {code}"), "1 2 1"), "1 2 1 0 0\n");
    }
    desk.write("full", "1 0\n0 1\n");
    for (code, cause) in [
        ("--field 2 --cyclic x^3+x+1 --length 8", "does not divide"),
        ("--field 2 --cyclic x^7-1 --length 7", "zero"),
        ("--field 2 --cyclic x+1", "--length"),
        ("--field 2 --cyclic x+1 --length 99999999999", "limit"),
        ("--field 2 --parity full", "zero"),
        ("--field 2 --parity full --generator full", "cannot be used with"),
        ("--field 2 --generator full --gamma 3", "cannot be used with"),
        ("--field 2", "--generator"),
        ("--gamma 3", "name a code"),
    ] {
        desk.refuses(&format!("info {code}"), "", cause);
    }
}

#[test]
fn the_maps_and_points_of_a_derived_code_are_exported() {
    let desk = Desk::new();
    let export = |code: &str, what: &str| {
        json(&desk.ok(&format!("export {code} --what {what} --to json"), ""))
    };
    let divisor = "--q 2 --divisor 3*(0,0)";
    assert!(export(divisor, "points")[7].is_null());
    assert_eq!(export(divisor, "maps")[0]["y"], "y");
    // The words are binary, and the points are not.
    let subcode = "--q 2 --gamma 6 --then subfield:2";
    assert_eq!(export(subcode, "information-set")[0]["point"][0], 2);
    assert_eq!(export(subcode, "maps")[0]["epsilon"], 2);
    assert!(!desk.ok(&format!("export {subcode} --to gap"), "").contains("points"));
    desk.refuses(&format!("export {divisor} --what maps --to gap"), "", "a script has no");
}
