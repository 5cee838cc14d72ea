//! Rules that are loaded once, and check any number of models.

use std::path::PathBuf;

use ifcrules::{Diagnostic, NamedModel, RulesBuilder};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::{Value, json};

use crate::RuleError;

#[pyclass(frozen, module = "ifcrules._native")]
pub(crate) struct Rules(ifcrules::Rules);

/// `_Settings` in `rules.py`.
#[derive(FromPyObject)]
struct Settings {
    paths: Vec<PathBuf>,
    texts: Vec<(String, String)>,
    tables: Vec<(String, PyBackedBytes)>,
    select: Vec<String>,
    ignore: Vec<String>,
    strict: bool,
    baseline: Option<PathBuf>,
    trust: Vec<PathBuf>,
    max_findings: usize,
    pictures: bool,
    named: Vec<Named>,
    fail_on_new: bool,
}

/// `NamedModel` in `rules.py`.
#[derive(FromPyObject)]
struct Named {
    name: String,
    path: PathBuf,
    assign: Option<String>,
    select: Vec<String>,
    ignore: Vec<String>,
}

impl From<Named> for NamedModel {
    fn from(Named { name, path, assign, select, ignore }: Named) -> Self {
        let model = assign.into_iter().fold(Self::new(name, path), Self::assign);
        ignore.into_iter().fold(select.into_iter().fold(model, Self::select), Self::ignore)
    }
}

#[pymethods]
impl Rules {
    #[new]
    fn new(py: Python<'_>, settings: Settings) -> PyResult<Self> {
        let Settings { paths, texts, tables, select, ignore, strict, baseline, trust, max_findings, pictures, .. } =
            settings;
        let mut builder = ifcrules::Rules::builder().strict(strict).max_findings(max_findings).pictures(pictures);
        builder = paths.into_iter().fold(builder, RulesBuilder::rules);
        builder = texts.into_iter().fold(builder, |builder, (name, text)| builder.text(name, text));
        builder = tables.into_iter().fold(builder, |builder, (name, bytes)| builder.table(name, &*bytes));
        builder = select.into_iter().fold(builder, RulesBuilder::select);
        builder = ignore.into_iter().fold(builder, RulesBuilder::ignore);
        builder = trust.into_iter().fold(builder, RulesBuilder::trust);
        builder = settings.named.into_iter().map(NamedModel::from).fold(builder, RulesBuilder::model);
        builder = builder.fail_on_new(settings.fail_on_new);
        if let Some(baseline) = baseline {
            builder = builder.baseline(baseline);
        }
        on_all_cores(py, || builder.build())?.map(Self).map_err(|error| RuleError::new_err(error.to_string()))
    }

    fn check(&self, py: Python<'_>, path: PathBuf) -> PyResult<(String, String)> {
        on_all_cores(py, || with_pictures(&self.0.check(path)))
    }

    fn check_bytes(&self, py: Python<'_>, name: &str, data: &[u8]) -> PyResult<(String, String)> {
        on_all_cores(py, || with_pictures(&self.0.check_bytes(name, data)))
    }

    fn check_project(&self, py: Python<'_>, paths: Vec<PathBuf>, previous: Vec<PathBuf>) -> PyResult<(String, String)> {
        let check = || self.0.check_project(&paths, &previous).map(|report| with_pictures(&report));
        on_all_cores(py, check)?.map_err(|error| RuleError::new_err(error.to_string()))
    }

    fn diagnostics(&self) -> String {
        Value::from_iter(self.0.diagnostics().map(to_json)).to_string()
    }
}

fn with_pictures(report: &ifcrules::Report) -> (String, String) {
    (report.to_json(), report.pictures_json())
}

/// Works without the GIL.
fn on_all_cores<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    // Not a lasting pool: in a process that `multiprocessing` has forked, its threads would be gone.
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(std::io::Error::other)?;
    Ok(py.detach(|| pool.install(work)))
}

/// As in the JSON report.
fn to_json(diagnostic: Diagnostic<'_>) -> Value {
    json!({
        "path": diagnostic.path(),
        "line": diagnostic.line(),
        "column": diagnostic.column(),
        "length": diagnostic.length(),
        "severity": diagnostic.severity().to_string(),
        "kind": diagnostic.kind(),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
        "source_line": diagnostic.source_line(),
    })
}
