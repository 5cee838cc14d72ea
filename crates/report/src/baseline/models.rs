//! Which section of a baseline belongs to which model. One model's entries must not excuse another's faults.

use super::{Baseline, Section};

impl Baseline {
    /// Names all the models that are checked together. Without it, each model is taken to be on its own.
    pub fn expect_models(&mut self, paths: impl IntoIterator<Item = String>) {
        self.run = paths.into_iter().collect();
    }

    /// The section whose path is most like the model's, unless another section or another model is as alike.
    ///
    /// One section and one model belong together whatever their names: a new export often has a new one.
    pub(super) fn section_for(&self, path: &str) -> Option<&Section> {
        if let [only] = &self.sections[..]
            && self.run.len() <= 1
        {
            return Some(only);
        }
        let score = |section: &Section| likeness(&section.path, path);
        let best = self.sections.iter().map(score).max().filter(|&best| best > 0)?;
        let mut candidates = self.sections.iter().filter(|section| score(section) == best);
        let section = candidates.next().filter(|_| candidates.next().is_none())?;
        self.run.iter().all(|other| other == path || likeness(&section.path, other) < best).then_some(section)
    }
}

/// The path as a baseline names it, the same on every system.
pub(super) fn portable(path: &str) -> String {
    path.replace('\\', "/").trim_start_matches("./").to_owned()
}

/// Whether one path is the end of the other, as when a model is named from another folder.
pub(super) fn is_same_name(pattern: &str, path: &str) -> bool {
    let parts = |path: &str| portable(path).split('/').count();
    likeness(pattern, path) >= parts(pattern).min(parts(path))
}

/// How many parts at the ends of the two paths agree; most for the same path. A part of `pattern` may hold one `*`.
fn likeness(pattern: &str, path: &str) -> usize {
    let agree = |(pattern, part): &(&str, &str)| match pattern.split_once('*') {
        Some((start, end)) => part.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pattern == part,
    };
    match pattern.rsplit(['/', '\\']).zip(path.rsplit(['/', '\\'])).take_while(agree).count() {
        0 => 0,
        _ if portable(pattern) == portable(path) => usize::MAX,
        parts => parts,
    }
}
