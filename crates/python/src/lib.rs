//! `ifcrules._native`. Reports cross the boundary as JSON; `python/ifcrules` gives them types.
#![cfg(feature = "extension")]

mod rules;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(
    ifcrules,
    RuleError,
    PyValueError,
    "The rules, the baseline or a project's models cannot be found, read or selected."
);

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use ifcrules_report::{Format, Options, Report};
    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{RuleError, rules::Rules};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, args: Vec<OsString>) -> u8 {
        py.detach(|| ifcrules::run_command(args))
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
    fn render(py: Python<'_>, report: &str, format: &str, model: Option<usize>) -> PyResult<Vec<u8>> {
        let format = format.parse::<Format>().map_err(|error| PyValueError::new_err(error.to_string()))?;
        py.detach(|| {
            let Some(index) = model else { return write(&parse(report)?, format) };
            let mut bytes = Vec::new();
            ifcrules_report::write_model(&parse(report)?, index, format, &Options::default(), &mut bytes)?;
            Ok(bytes)
        })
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
