//! `ifcrules._native`. Reports cross the boundary as JSON; `python/ifcrules` gives them types.
#![cfg(feature = "extension")]

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(ifcrules, RuleError, PyValueError, "The rules cannot be found, read or selected.");

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use ifcrules::{Rules, RulesBuilder};
    use ifcrules_report::{Format, Options, Report};
    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::RuleError;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, args: Vec<OsString>) -> u8 {
        py.detach(|| ifcrules::run_command(args))
    }

    #[pyfunction]
    fn check(
        py: Python<'_>,
        path: PathBuf,
        rules: Vec<PathBuf>,
        select: Vec<String>,
        ignore: Vec<String>,
        max_findings: usize,
    ) -> PyResult<String> {
        let builder = rules.into_iter().fold(Rules::builder(), RulesBuilder::rules);
        let builder = select.into_iter().fold(builder, RulesBuilder::select);
        let builder = ignore.into_iter().fold(builder, RulesBuilder::ignore).max_findings(max_findings);
        // Not the global pool: in a process that `multiprocessing` has forked, its threads would be gone.
        let pool = rayon::ThreadPoolBuilder::new().build().map_err(std::io::Error::other)?;
        let report = py.detach(|| pool.install(|| builder.build().map(|rules| rules.check(path).to_json())));
        report.map_err(|error| RuleError::new_err(error.to_string()))
    }

    #[pyfunction]
    fn merge(py: Python<'_>, reports: Vec<String>) -> PyResult<Vec<u8>> {
        // Nothing checked must not read as nothing found.
        if reports.is_empty() {
            return Err(PyValueError::new_err("there are no reports to merge"));
        }
        py.detach(|| {
            let mut merged = Report::default();
            for report in reports {
                let report = parse(&report)?;
                merged.diagnostics.extend(report.diagnostics);
                merged.files.extend(report.files);
            }
            merged.diagnostics.sort();
            merged.diagnostics.dedup();
            write(&merged, Format::Json)
        })
    }

    #[pyfunction]
    fn render(py: Python<'_>, report: &str, format: &str) -> PyResult<Vec<u8>> {
        let format = format.parse::<Format>().map_err(|error| PyValueError::new_err(error.to_string()))?;
        py.detach(|| write(&parse(report)?, format))
    }

    fn parse(json: &str) -> PyResult<Report> {
        serde_json::from_str(json).map_err(|error| PyValueError::new_err(format!("not a report: {error}")))
    }

    fn write(report: &Report, format: Format) -> PyResult<Vec<u8>> {
        let mut bytes = Vec::new();
        ifcrules_report::write(report, format, &Options::default(), &mut bytes)?;
        Ok(bytes)
    }
}
