//! What the strings of the header say.

use ifcrules_model::{Model, Value};

use crate::data::is_real_day;

/// The names in every `ViewDefinition [A, B]` of the description, whose entries all have the form `Keyword [text]`.
pub fn view_definitions(model: &Model) -> Vec<String> {
    let description = model.header("FILE_DESCRIPTION").map_or(Value::Unset, |fields| fields.get(0));
    views_in(&description.items().filter_map(Value::text).collect::<Vec<_>>().join(" "))
}

fn views_in(description: &str) -> Vec<String> {
    let (mut views, mut depth, mut opened) = (Vec::new(), 0usize, None);
    for (offset, bracket) in description.match_indices(['[', ']']) {
        if bracket == "[" {
            // Brackets within a comment or an option are only text.
            let keyword = description[..offset].trim_end().strip_suffix("ViewDefinition");
            let is_view = keyword.is_some_and(|before| !before.ends_with(char::is_alphanumeric));
            opened = if depth == 0 { is_view.then_some(offset + 1) } else { opened };
            depth += 1;
        } else {
            depth = depth.saturating_sub(1);
            if let Some(start) = opened.take_if(|_| depth == 0) {
                let names = description[start..offset].split(',').map(str::trim).filter(|name| !name.is_empty());
                views.extend(names.map(str::to_owned));
            }
        }
    }
    views
}

/// Whether the first six numbers in the text are a year, month, day, hour, minute and second that the calendar has.
pub fn is_real_date_time(text: &str) -> bool {
    let numbers: Vec<u32> = text.split(|c: char| !c.is_ascii_digit()).map_while(|it| it.parse().ok()).take(6).collect();
    matches!(numbers[..], [year, month, day, 0..24, 0..60, 0..60] if is_real_day(year, month, day))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_view_definitions_name_views() {
        let description =
            "ViewDefinition [A, B ] Comment [not ViewDefinition [C]] ViewDefinition[D] NoViewDefinition [E]";
        assert_eq!(views_in(description), ["A", "B", "D"]);
        assert!(views_in("ViewDefinition [ ] ViewDefinition [A").is_empty());
    }

    #[test]
    fn the_calendar_decides() {
        assert!(is_real_date_time("2000-02-29T23:59:59.5+01:00"));
        for unreal in
            ["1900-02-29T00:00:00", "2025-04-31T00:00:00", "2025-01-01T24:00:00", "2025-01-01", "0000-01-01T00:00:00"]
        {
            assert!(!is_real_date_time(unreal), "{unreal}");
        }
    }
}
