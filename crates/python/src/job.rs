//! Long work, on threads that never touch the interpreter.
//!
//! Python waits for a job in short turns, and between them it handles signals and shows progress.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use permdec::{Budget, Report};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::refusal::{Result, at};

/// Codes up to this length take a single word on the caller's thread, where that costs less than a job.
pub(crate) const SHORT: usize = 1024;

/// Each job has a pool to itself, so that none waits behind the search of another Python thread.
/// These are the pools between jobs. The lock is only taken under the interpreter's, so no fork
/// finds it held.
static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

struct Pool {
    workers: ThreadPool,
    threads: usize,
    process: u32,
}

/// The most seconds, and the number of threads, where 0 is one for each core.
#[derive(Clone, Copy, Default, FromPyObject)]
pub(crate) struct Limits(pub(crate) Option<f64>, usize);

type Answer = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

#[pyclass(frozen, module = "permdec._native")]
pub(crate) struct Job {
    answer: Mutex<Receiver<Answer>>,
    pool: Mutex<Option<Pool>>,
    stop: Arc<AtomicBool>,
    /// The latest progress, and the findings that have not been fetched.
    reports: Arc<Mutex<(String, Vec<String>)>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    fn take(threads: usize) -> Result<Self> {
        let (mut idle, process) = (lock(&IDLE), std::process::id());
        // A forked child inherits its parent's pools without their threads.
        idle.extract_if(.., |pool| pool.process != process).for_each(std::mem::forget);
        // One with another number of threads is dropped, so pools never outnumber the callers.
        if let Some(pool) = idle.pop().filter(|pool| pool.threads == threads) {
            return Ok(pool);
        }
        // Without a handler, a panic would abort the interpreter.
        let workers = ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
        Ok(Self { workers: workers.map_err(at("cannot start the threads"))?, threads, process })
    }
}

impl Job {
    pub(crate) fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        limits: Limits,
        work: impl FnOnce(&Budget) -> Result<T> + Send + 'static,
    ) -> Result<Self> {
        let answer = |budget: &Budget| -> Answer {
            let result = work(budget);
            Box::new(|py| result?.into_py_any(py))
        };
        Self::spawn(limits, Box::new(answer))
    }

    fn spawn(
        Limits(seconds, threads): Limits,
        work: Box<dyn FnOnce(&Budget) -> Answer + Send>,
    ) -> Result<Self> {
        let (stop, reports) = (Arc::default(), Arc::<Mutex<(String, Vec<String>)>>::default());
        let (heard, (sender, answer)) = (Arc::clone(&reports), mpsc::channel());
        let budget = seconds.map(Budget::seconds).unwrap_or_default();
        let budget = budget.with_flag(Arc::clone(&stop)).on_report(move |report| match report {
            Report::Progress(text) => text.clone_into(&mut lock(&heard).0),
            Report::Finding(text) => lock(&heard).1.push(text.to_owned()),
            _ => {}
        });
        let pool = Pool::take(threads)?;
        pool.workers.spawn(move || drop(sender.send(work(&budget))));
        Ok(Self { answer: Mutex::new(answer), pool: Mutex::new(Some(pool)), stop, reports })
    }
}

#[pymethods]
impl Job {
    /// The result, or `None` if it takes longer than this.
    fn wait(&self, py: Python<'_>, seconds: f64) -> PyResult<Option<Py<PyAny>>> {
        let turn = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        match py.detach(|| lock(&self.answer).recv_timeout(turn)) {
            Ok(answer) => {
                lock(&IDLE).extend(lock(&self.pool).take());
                answer(py).map(Some)
            }
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => {
                Err(PyRuntimeError::new_err("the work ended with no result, which is a bug"))
            }
        }
    }

    /// Asks the work to end with what it has.
    fn cancel(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }

    /// What is going on, and the findings since the last call.
    fn reports(&self) -> (String, Vec<String>) {
        let (progress, findings) = &mut *lock(&self.reports);
        (progress.clone(), std::mem::take(findings))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel();
    }
}
