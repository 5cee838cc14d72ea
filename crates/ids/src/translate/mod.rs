//! From an IDS file to one feature for each of its specifications.

mod code;
mod facet;
mod names;
mod prose;
mod value;

use self::code::Codes;
use self::facet::Voice;
use crate::document::{Cardinality, FacetKind, Slip, Specification};
use crate::{audit, read};

/// The rule that says what one specification does.
#[derive(Debug)]
pub struct Feature {
    pub title: String,
    /// Each with the line of the IDS file that it comes from. There is no scenario if a slip is fatal.
    pub lines: Vec<(usize, String)>,
    /// The first feature also has those of the file as a whole.
    pub slips: Vec<Slip>,
}

/// `stem` is the file's name without its extension, which starts the codes that the file does not give.
pub fn translate(stem: &str, text: &str) -> Result<Vec<Feature>, Slip> {
    let mut document = read::read(text)?;
    let mut codes = Codes::new(stem, document.specifications.len());
    let mut features = Vec::new();
    for (index, mut specification) in document.specifications.into_iter().enumerate() {
        audit::audit(&mut specification);
        let mut slips = std::mem::take(&mut document.slips);
        slips.append(&mut specification.slips);
        let mut steps = Vec::new();
        if !slips.iter().any(|slip| slip.is_fatal) {
            steps = scenario(&specification).unwrap_or_else(|slip| {
                slips.retain(|other| other.place != slip.place);
                slips.push(slip);
                Vec::new()
            });
        }
        let code = codes.next(specification.identifier.as_deref(), index + 1);
        let heading = heading(&specification, &code, &document.title);
        let lines = heading.into_iter().map(|text| (specification.place.line, text)).chain(steps).collect();
        slips.sort();
        features.push(Feature { title: prose::one_line(&specification.name), lines, slips });
    }
    Ok(features)
}

fn heading(specification: &Specification, code: &str, file_title: &str) -> Vec<String> {
    let required = if specification.cardinality == Cardinality::Required { " @required" } else { "" };
    let mut lines = vec![
        format!("# From the IDS \"{}\"", prose::one_line(file_title)),
        format!("@ids @file-order{required}"),
        format!("Feature: {code} - {}", prose::one_line(&specification.name)),
    ];
    for description in [&specification.description, &specification.requirements_description].into_iter().flatten() {
        lines.extend(prose::paragraphs("", description));
    }
    let of_facets = specification.requirements.iter().filter_map(facet::instructions);
    let instructions: Vec<String> = specification.instructions.iter().cloned().chain(of_facets).collect();
    lines.extend(prose::paragraphs("Fix: ", &instructions.join("\n\n")));
    lines
}

fn scenario(specification: &Specification) -> Result<Vec<(usize, String)>, Slip> {
    let start = specification.applicability_place.line;
    let mut lines = vec![
        (start, format!("  Scenario: {}", prose::one_line(&specification.name))),
        (start, "    Given values are judged as IDS does".to_owned()),
    ];
    let entity = specification.applicability.iter().find_map(|facet| match &facet.kind {
        FacetKind::Entity(entity) => Some(entity),
        _ => None,
    });
    if entity.is_none() {
        lines.push((start, format!("    And {}", facet::candidates(&specification.applicability))));
    }
    for (index, facet) in specification.applicability.iter().enumerate() {
        let steps = match &facet.kind {
            FacetKind::Entity(entity) if index == 0 => facet::selection(entity)?,
            _ => Vec::from_iter(facet::sentence(facet, entity, Voice::Filter)?),
        };
        lines.extend(steps.into_iter().map(|step| (facet.place.line, format!("    And {step}"))));
    }
    let mut keyword = "Then";
    for facet in &specification.requirements {
        let line = match facet::sentence(facet, entity, Voice::Demand(facet.cardinality))? {
            Some(step) => format!("    {} {step}", std::mem::replace(&mut keyword, "And")),
            None => format!("    # The optional requirement on line {} of the IDS can never fail.", facet.place.line),
        };
        lines.push((facet.place.line, line));
    }
    if keyword == "Then" {
        let step = match specification.cardinality {
            Cardinality::Required => "there must be at least 1 of them",
            Cardinality::Optional => "there must be at least 0 of them",
            Cardinality::Prohibited => "it must not exist",
        };
        lines.push((start, format!("    Then {step}")));
    }
    Ok(lines)
}
