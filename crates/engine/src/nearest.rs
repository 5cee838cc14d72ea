//! "Did you mean".

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let name = name.to_lowercase();
    let allowed = (name.chars().count() / 3).clamp(1, 5);
    let near = candidates.into_iter().filter(|candidate| candidate.len().abs_diff(name.len()) <= 2 * allowed);
    let (distance, best) =
        near.map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate)).min()?;
    (distance <= allowed).then(|| best.to_owned())
}
