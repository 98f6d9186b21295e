//! Limits, flags and reports.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use budget::{Budget, Halt, Report};

#[test]
fn a_loan_is_paid_from_what_is_left() {
    let mut meter = Budget::steps(100).start();
    meter.lend(30, |loan| {
        assert!(loan.spend(20) && !loan.spend(11));
        assert_eq!(loan.rest().work, Some(10));
    });
    assert_eq!((meter.spent(), meter.left()), (20, 80));
    assert_eq!(meter.lend(500, |loan| loan.charge(81)), Err(Halt::OutOfWork));
    assert_eq!(meter.left(), 0);
}

#[test]
fn a_flag_or_a_deadline_interrupts() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut meter = Budget::default().with_flag(Arc::clone(&flag)).start();
    assert_eq!(meter.charge(1), Ok(()));
    flag.store(true, Ordering::Relaxed);
    assert!(!meter.spend(0) && meter.rest().without_limits().start().is_cancelled());
    assert_eq!([meter.charge(1 << 21), meter.charge(0)], [Err(Halt::Interrupted); 2]);

    let mut late = Budget::seconds(-1.0).start();
    assert!(late.charge(0) == Err(Halt::Interrupted) && !late.is_cancelled());
    assert!(!Budget::seconds(f64::INFINITY).start().is_interrupted());
}

#[test]
fn what_is_left_reports_to_the_same_callback() {
    let findings = Arc::new(Mutex::new(Vec::new()));
    let kept = Arc::clone(&findings);
    let budget = Budget::default().on_report(move |report| {
        if let Report::Finding(text) = report {
            kept.lock().unwrap().push(text.to_owned());
        }
    });
    let meter = budget.start().rest().start();
    meter.progress("half done");
    meter.finding(format_args!("d = {}", 8));
    assert_eq!(*findings.lock().unwrap(), ["d = 8"]);
}

#[test]
fn a_refused_prepayment_says_why_and_costs_nothing() {
    let mut meter = Budget::steps(10).start();
    assert_eq!((meter.prepay(7), meter.prepay(4), meter.left()), (Ok(()), Err(Halt::OutOfWork), 3));
    let mut late = Budget::seconds(0.0).at_most(10).start();
    assert_eq!((late.prepay(11), late.spent()), (Err(Halt::Interrupted), 0));
}
