//! Sound geometry with a few values changed gives a body or a cause, and never a panic.
//!
//! `MUTANTS=2000 MUTATE=a.ifc:b.ifc` runs longer, on other models.

use std::ops::Range;
use std::path::{Path, PathBuf};

use ifcrules_ifc::body;
use ifcrules_model::entity;

use crate::text::read;

const NUMBERS: [&str; 10] = ["0.", "-1.", "1.E-7", "1.E-300", "0.5", "7.", "1.E4", "1.E12", "-1.E300", "1.E999"];

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }
}

/// The numbers and references among the attributes of all that has no GlobalId.
fn values(text: &str) -> Vec<Range<usize>> {
    let (mut values, mut start) = (Vec::new(), 0);
    for record in text.split_inclusive(';') {
        for part in record.split_inclusive(['(', ',', ')']) {
            let word = part.trim_end_matches(['(', ',', ')']).trim();
            if word.trim_start_matches('#').parse::<f64>().is_ok() && !record.contains("('") {
                values.push(start..start + part.len() - 1);
            }
            start += part.len();
        }
    }
    values
}

fn mutant(text: &str, values: &[Range<usize>], random: &mut Random) -> String {
    let mut places: Vec<usize> =
        (0..1 + random.below(3) + values.len() / 500).map(|_| random.below(values.len())).collect();
    places.sort_unstable();
    places.dedup();
    let mut mutant = text.to_owned();
    for place in places.into_iter().rev() {
        let near = (place + random.below(40)).saturating_sub(20).min(values.len() - 1);
        let is_number = !text[values[place].clone()].contains('#');
        let value = match random.below(8) {
            0 => "$",
            1..5 if is_number => NUMBERS[random.below(NUMBERS.len())],
            _ => &text[values[near].clone()],
        };
        mutant.replace_range(values[place].clone(), value);
    }
    mutant
}

/// How many bodies are built, and how many are not.
fn build_all(text: &str, label: &str) -> [usize; 2] {
    let (ifc, mut counts) = (read(text), [0; 2]);
    for product in ifc.model().all(entity!(IfcProduct)) {
        match body::body(&ifc, product) {
            Ok(None) => {}
            Ok(Some(built)) => {
                let is_finite = built.points().all(|point| point.coords.sum().is_finite());
                assert!(is_finite && built.triangle_count() > 0, "{label}: {product}");
                if let Ok(size) = body::size(&ifc, built) {
                    assert!(size.area.is_finite() && size.volume.is_none_or(f64::is_finite), "{label}: {product}");
                }
                counts[0] += 1;
            }
            Err(cause) => {
                assert!(!cause.to_string().contains("a fault in ifcrules"), "{label}: {product}");
                counts[1] += 1;
            }
        }
    }
    counts
}

#[test]
fn changed_values_give_a_body_or_a_cause() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bodies/every-kind.ifc");
    let paths: Vec<PathBuf> = std::env::var_os("MUTATE").map_or(vec![own], |all| std::env::split_paths(&all).collect());
    let mut totals = [0; 2];
    for path in paths {
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let values = values(&text);
        for seed in 0..std::env::var("MUTANTS").map_or(20, |count| count.parse().unwrap()) {
            let label = format!("{} with the seed {seed}", path.display());
            let [built, unbuilt] = build_all(&mutant(&text, &values, &mut Random(seed)), &label);
            totals = [totals[0] + built, totals[1] + unbuilt];
        }
    }
    assert!(totals[0] > 0 && totals[1] > 0, "{totals:?}");
}
