//! The share of checks that pass. A check is one rule on one element.

use super::Discipline;
use crate::Delivery;

#[derive(Clone, Copy, Default)]
pub(super) struct Share {
    pub(super) checked: usize,
    pub(super) compliant: usize,
}

impl Share {
    /// Of the rules with the codes that `counts`.
    pub(super) fn of<'a>(deliveries: impl IntoIterator<Item = &'a Delivery>, counts: impl Fn(&str) -> bool) -> Self {
        let rules = deliveries.into_iter().flat_map(|delivery| &delivery.rules).filter(|rule| counts(&rule.code));
        rules.fold(Self::default(), |sum, rule| Self {
            checked: sum.checked + rule.checked_count,
            compliant: sum.compliant + rule.compliant_count.min(rule.checked_count),
        })
    }

    /// Today's, and markup for its change. Only models that have both deliveries count towards that.
    pub(super) fn with_change(disciplines: &[Discipline], counts: impl Fn(&str) -> bool) -> (Self, String) {
        let both = || disciplines.iter().filter_map(|it| it.today().zip(it.before()));
        let now = Self::of(both().map(|(today, _)| today), &counts).value();
        let then = Self::of(both().map(|(_, before)| before), &counts).value();
        let change = match now.zip(then).map(|(now, then)| now - then) {
            Some(points) if points.abs() >= 0.05 => {
                let (tone, sign, way) = if points > 0.0 { ("good", '▲', "up") } else { ("error", '▼', "down") };
                // Deleting the elements at fault raises the figure too.
                let mut rules = disciplines.iter().flat_map(|it| &it.file.rules).filter(|rule| counts(&rule.code));
                let tone = if points > 0.0 && rules.any(|rule| rule.removed_count > 0) { "neutral" } else { tone };
                let points = format!("{:.1}", points.abs());
                let title = format!("{way} {points} percentage points since the last delivery");
                format!(r#"<span class="change {tone}" title="{title}">{sign} {points}</span>"#)
            }
            _ => String::new(),
        };
        (Self::of(disciplines.iter().filter_map(Discipline::today), &counts), change)
    }

    /// In per cent.
    pub(super) fn value(self) -> Option<f64> {
        (self.checked > 0).then(|| 100.0 * self.compliant as f64 / self.checked as f64)
    }

    /// It is rounded down, so that only a model without a fault has 100%.
    pub(super) fn percent(self) -> String {
        match (1000 * self.compliant as u128).checked_div(self.checked as u128) {
            None => "–".into(),
            Some(1000) => "100%".into(),
            Some(thousandths) => format!("{}.{}%", thousandths / 10, thousandths % 10),
        }
    }

    /// A bar with its figure.
    pub(super) fn meter(self, change: &str) -> String {
        let Some(value) = self.value() else { return r#"<span class="muted">–</span>"#.into() };
        format!(
            r#"<div><span class="meter"><i style="width:{value:.1}%"></i></span><b>{}</b>{change}</div>"#,
            self.percent()
        )
    }
}
