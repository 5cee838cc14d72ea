//! Every element against every other, beside a peer that only opens the model, and how that grows with the model.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::measure::measure;
use super::{Arguments, OPEN, Peer};
use crate::in_workspace;

const RULE: &str = "Feature: CLA001 - No clashes
  Scenario: Every element
    Given an IfcElement
    Then it must not intersect an IfcElement by more than 10 mm
";

/// One model at several sizes, each with its bytes, the smallest first.
type Series<'a> = Vec<(u64, &'a Path)>;

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    let all = series(&arguments.models)?;
    let rule = in_workspace("target/bench/clash.feature");
    fs::create_dir_all(in_workspace("target/bench"))?;
    fs::write(&rule, RULE)?;
    println!("| Model | Size | Clashes | ÷ the smallest | Peak memory | `ifcopenshell.open` |");
    println!("| --- | --: | --: | --: | --: | --: |");
    all.iter().try_for_each(|(name, series)| compare(arguments, &rule, name, series))
}

/// `house-10.ifc` and `house-100.ifc` are the series `house`.
fn series(models: &[PathBuf]) -> Result<BTreeMap<String, Series<'_>>> {
    let mut all = BTreeMap::<String, Series>::new();
    for model in models {
        let bytes = fs::metadata(model).with_context(|| format!("cannot read {}", model.display()))?.len();
        let stem = model.file_stem().unwrap_or_default().to_string_lossy();
        let name = match stem.rsplit_once('-') {
            Some((name, size)) if size.parse::<u32>().is_ok() => name,
            _ => &stem,
        };
        all.entry(name.to_owned()).or_default().push((bytes, model));
    }
    all.values_mut().for_each(|series| series.sort());
    Ok(all)
}

/// All sizes take turns with the peer, which opens only the largest.
fn compare(arguments: &Arguments, rule: &Path, name: &str, series: &Series) -> Result<()> {
    let check = |(_, model): &(u64, &Path)| arguments.check("ifcrules check", model, &[]).arg("--rules").arg(rule);
    let mut programs: Vec<_> = series.iter().map(check).collect();
    let largest = series.len() - 1;
    if arguments.has(Peer::Ifcopenshell) {
        programs.push(arguments.python("ifcopenshell.open", OPEN).arg(series[largest].1).timing_itself());
    }
    let figures = measure(&mut programs, arguments.runs)?;
    for (at, ((bytes, _), ours)) in series.iter().zip(&figures).enumerate() {
        let size = *bytes as f64 / 1e6;
        let (seconds, growth, peak) = (ours.seconds, ours.seconds / figures[0].seconds, ours.peak_bytes as f64 / 1e6);
        let peer = figures.get(series.len()).filter(|_| at == largest);
        let peer = peer.map(|peer| format!("{:.1} s ({:.2}×)", peer.seconds, peer.seconds / seconds));
        let peer = peer.unwrap_or_default();
        println!("| {name} | {size:.1} MB | {seconds:.2} s | {growth:.1} | {peak:.0} MB | {peer} |");
    }
    Ok(())
}
