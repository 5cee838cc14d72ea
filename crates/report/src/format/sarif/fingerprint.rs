//! What tells a result from the others, from one export to the next.

use rustc_hash::FxHashMap;
use uuid::Uuid;

use super::uri::uri;
use crate::format::selection::Listed;

const NAMESPACE: Uuid = Uuid::from_u128(0x2b9e_71c4_5d30_4f86_a1c7_08e4_93d2_6b5f);

/// Gives fingerprints to results in the order of the report.
#[derive(Default)]
pub(super) struct Fingerprints {
    occurrences: FxHashMap<Uuid, usize>,
}

impl Fingerprints {
    /// Like a baseline's entry, it knows no line or instance name. Like findings on one element are numbered.
    pub(super) fn next(&mut self, Listed { file, rule, finding, .. }: Listed<'_>) -> String {
        // An export may write the owners of shared geometry in another order.
        let mut owners: Vec<&str> = finding.elements.iter().map(|element| &*element.global_id).collect();
        owners.sort_unstable();
        let entity = finding.entity.as_deref().filter(|_| owners.is_empty());
        let model = file.name.clone().unwrap_or_else(|| uri(&file.path));
        let identity = serde_json::json!([model, rule.code, finding.cause, owners, entity]);
        let hash = Uuid::new_v5(&NAMESPACE, identity.to_string().as_bytes());
        let occurrence = self.occurrences.entry(hash).or_default();
        *occurrence += 1;
        format!("{}:{occurrence}", hash.simple())
    }
}
