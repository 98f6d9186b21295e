//! Tables of codes and their PD sets.

use std::collections::HashMap;

use formats::{TableForm, TableRow, TableWriter, Tabulation, parse_gammas};
use pyo3::prelude::*;

use crate::code::verdict;
use crate::inputs::{Errors, Given, Keywords, Rounds};
use crate::job::{Job, Limits};
use crate::refusal::Result;
use crate::width::{either, field};

const FORMS: [(&str, TableForm); 4] = [
    ("markdown", TableForm::Markdown),
    ("csv", TableForm::Csv),
    ("latex", TableForm::Latex),
    ("json", TableForm::Json),
];

/// It gives the table in each form, and for each row the verdict of each cell.
#[pyfunction]
pub(crate) fn table(
    keywords: Keywords,
    gammas: Option<&str>,
    errors: Vec<Errors>,
    rounds: Rounds,
    limits: Limits,
) -> Result<Job> {
    let gammas = gammas.map(parse_gammas).transpose()?.unwrap_or_default();
    let search = rounds.search(limits, Tabulation::DEFAULT_ROUNDS);
    let table = Tabulation::new(keywords.naming()?, gammas, search);
    Job::start(limits, move |budget| {
        let (modulus, mut rows, mut cells) = (table.naming.modulus()?, Vec::new(), Vec::new());
        either!(field(&modulus, modulus.order())?, |field, wrap| table.run(
            (&field, &Given(&keywords, budget)),
            |code| errors.iter().map(|errors| errors.family(code.length())).collect(),
            budget,
            |finished| {
                let cell = |report| verdict(&finished.code, report, wrap);
                cells.push(Vec::from_iter(finished.reports.into_iter().map(cell)));
                rows.push(finished.row);
                Ok(true)
            },
        ))?;
        let texts = FORMS.into_iter().map(|(name, form)| Ok((name, written(&rows, form)?)));
        Ok((texts.collect::<Result<HashMap<_, _>>>()?, cells))
    })
}

fn written(rows: &[TableRow], form: TableForm) -> Result<String> {
    let mut text = Vec::new();
    let mut writer = TableWriter::new(&mut text, form);
    rows.iter().try_for_each(|row| writer.write(row))?;
    writer.finish()?;
    Ok(String::from_utf8(text)?)
}
