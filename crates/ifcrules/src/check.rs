//! From one model file to its entry in the report.

use std::path::PathBuf;
use std::time::Instant;

use ifcrules_engine::{RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::{Model, ReadError};
use ifcrules_report::{FileReport, Report, Timing};

#[derive(Clone, PartialEq)]
pub(crate) enum Input {
    File(PathBuf),
    StandardInput,
}

impl Input {
    pub(crate) fn label(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::StandardInput => "-".to_owned(),
        }
    }

    pub(crate) fn read(&self) -> Result<Ifc, ReadError> {
        Ok(match self {
            Self::File(path) => {
                Ifc::new(Model::open(path)?).named(path.file_name().unwrap_or_default().to_string_lossy())
            }
            Self::StandardInput => Ifc::new(Model::from_reader(std::io::stdin().lock())?),
        })
    }
}

pub(crate) fn file(rules: &RuleSet, input: &Input, options: &RunOptions<'_>) -> FileReport {
    let started = Instant::now();
    let model = input.read();
    let reading = timing("read", started);
    let mut report = loaded(rules, input, &model, options);
    report.timings.splice(..0, options.timings.then_some(reading));
    // Giving a large model's memory back takes a while, in which the report can be written.
    rayon::spawn(move || drop(model));
    report
}

pub(crate) fn loaded(
    rules: &RuleSet,
    input: &Input,
    model: &Result<Ifc, ReadError>,
    options: &RunOptions<'_>,
) -> FileReport {
    let ifc = match model {
        Ok(ifc) => ifc,
        Err(error) => {
            return FileReport { path: input.label(), error: Some(error.to_string()), ..FileReport::default() };
        }
    };
    let (model, started) = (ifc.model(), Instant::now());
    let (named, used) = (model.schema_identifier(), model.schema().id().identifier());
    let field = |slot| Some(model.header("FILE_NAME")?.get(slot).text()?.to_owned());
    FileReport {
        path: input.label(),
        schema: (!named.is_empty()).then(|| named.to_owned()),
        read_as: (model.has_known_schema() && named != used).then(|| used.to_owned()),
        application: field(5),
        time_stamp: field(1),
        instance_count: model.len(),
        incomplete: model.is_incomplete(),
        error: (!model.has_known_schema()).then(|| unknown_schema(model)),
        rules: rules.check(ifc, options),
        timings: options.timings.then(|| timing("check", started)).into_iter().collect(),
        ..FileReport::default()
    }
}

pub(crate) fn report(rules: &RuleSet, files: Vec<FileReport>) -> Report {
    Report { diagnostics: rules.diagnostics().to_vec(), files }
}

pub(crate) fn timing(stage: &str, started: Instant) -> Timing {
    Timing { stage: stage.to_owned(), seconds: started.elapsed().as_secs_f64() }
}

fn unknown_schema(model: &Model) -> String {
    let place = model.header_place("FILE_SCHEMA").map(|(line, _)| format!("line {line}: ")).unwrap_or_default();
    let fault = match model.schema_identifier() {
        "" => "the header names no schema".to_owned(),
        named => format!("the schema {named} is not supported"),
    };
    format!("{place}{fault}, so only the rules that need none were run; export as IFC2X3, IFC4 or IFC4X3_ADD2")
}
