//! Work that a signal ends, and threads that do not fit.

use std::io::{BufRead, BufReader, Read};
use std::process::Command;

use crate::searches::patternless;
use crate::{Desk, PERMDEC, Run, finish, json};

/// Sends the signal twice, as `timeout` does, once the command has printed its first line.
fn signalled(desk: &Desk, arguments: &str, signal: &str, waits_for_output: bool) -> Run {
    let mut child = desk.command(arguments).spawn().expect("the command starts");
    let mut out = BufReader::new(child.stdout.take().expect("a pipe"));
    let mut err = BufReader::new(child.stderr.take().expect("a pipe"));
    let (mut printed, mut said) = (String::new(), String::new());
    match waits_for_output {
        true => out.read_line(&mut printed),
        false => err.read_line(&mut said),
    }
    .expect("a line");
    std::thread::sleep(std::time::Duration::from_millis(300));
    let id = child.id().to_string();
    Command::new("sh")
        .args(["-c", &format!("kill -{signal} {id} {id}")])
        .status()
        .expect("a signal");
    out.read_to_string(&mut printed).and_then(|_| err.read_to_string(&mut said)).expect("text");
    let status = child.wait().expect("the command ends").code().unwrap_or(-1);
    Run { status, bytes: Vec::new(), out: printed, err: said }
}

#[test]
fn a_simulation_keeps_its_counts_and_its_plot() {
    let desk = Desk::new();
    let simulate = "simulate --q 3 --gamma 13 --channel symmetric:0.9 --channel weight:1 --stop-after 5 \
                    --words 1000000000000 --json --plot rates.svg --threads 1";
    for signal in ["INT", "TERM"] {
        let run = signalled(&desk, simulate, signal, true);
        let lines: Vec<_> = run.out.lines().map(json).collect();
        assert!(run.status == 1 && run.err.contains("cut short"), "{}", run.err);
        assert!(lines[0]["cut_short"] == false && lines[1]["cut_short"] == true);
        assert!(lines[1]["words"].as_u64() > Some(0) && lines[1]["words"] == lines[1]["correct"]);
        assert!(desk.read("rates.svg").contains("cut short"));
        assert!(desk.run("merge -", &run.out).out.contains("cut short"));
    }
}

#[test]
fn every_search_ends_on_sigterm_with_what_it_has() {
    let desk = Desk::new();
    desk.write("hard.txt", patternless(200, 400));
    let distance = signalled(
        &desk,
        "distance --field 2 --generator hard.txt --json --threads 1",
        "TERM",
        false,
    );
    assert!(distance.status == 1 && json(&distance.out)["at_least"].as_u64() > Some(1));

    let set = signalled(
        &desk,
        "pdset --q 4 --gamma 32 --errors weight:3 --time 1000 --threads 1",
        "TERM",
        false,
    );
    assert!(set.status == 0 && desk.ok("check -", set.out).starts_with("proved"));

    let table = "table --q 4 --gamma 0,32 --errors weight:3 --time 1000 --to latex --threads 1";
    let table = signalled(&desk, table, "TERM", true);
    assert!(
        table.status == 1
            && table.out.contains("[64, 1, 64]")
            && table.out.contains("\\end{tabular}")
    );
    assert!(!table.out.contains("[64, 27"));
}

#[cfg(target_os = "linux")]
#[test]
fn more_threads_than_memory_allows_are_refused() {
    let decode = |threads| {
        let script = format!(
            "ulimit -v 2000000; echo 0 0 0 0 0 0 0 0 | {PERMDEC} decode --q 2 --gamma 3 --threads {threads}"
        );
        let (mut shell, piped) = (Command::new("bash"), std::process::Stdio::piped);
        finish(shell.args(["-c", &script]).stdin(piped()).stdout(piped()).stderr(piped()), b"")
    };
    let (many, few) = (decode(1024), decode(4));
    assert!(many.status == 2 && many.err.contains("--threads"), "{}", many.err);
    assert_eq!(few.status, 0, "{}", few.err);
}
