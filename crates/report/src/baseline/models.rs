//! Which section of a baseline belongs to which model. One model's entries must not excuse another's faults.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::paths::{Home, LetterCase, common_end, fits, portable};
use super::{Baseline, Section};

const STANDARD_INPUT: &str = "-";

/// The names of one model.
struct Names {
    /// It has a name in its project, so no section with another is its own.
    is_named: bool,
    /// As a new section would have it.
    written: String,
    /// The same, and the path as it was given, to compare with.
    folded: [String; 2],
    real: Option<PathBuf>,
}

/// How well a section's path suits a model, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// So many parts at the end agree.
    End(usize),
    /// It is the path as it was given, which may have meant another file in another folder.
    AsGiven,
    SameFile,
}

impl Baseline {
    /// Names all the models that are checked together. Without it, each model is taken to be on its own.
    pub fn expect_models(&mut self, paths: impl IntoIterator<Item = String>) {
        self.run = paths.into_iter().collect();
    }

    /// Says where the baseline's file is, or will be. The paths of its sections start from that folder.
    ///
    /// If it was somewhere else before, they are changed so as to lead to the same models.
    pub fn set_location(&mut self, file: &Path) {
        let old = std::mem::replace(&mut self.home, Home::of(file));
        let (Some(old), Some(new)) = (old, &self.home) else { return };
        if old == *new {
            return;
        }
        let mut taken: FxHashSet<_> = self.sections.iter().map(|section| section.path.clone()).collect();
        for section in &mut self.sections {
            let way = old.find(&section.path).and_then(|model| new.way_to(&model));
            if let Some(path) = way.map(|way| portable(&way.to_string_lossy()))
                && taken.insert(path.clone())
            {
                section.path = path;
            }
        }
    }

    pub fn set_letter_case(&mut self, case: LetterCase) {
        self.case = case;
    }

    /// The section with the model's name. Else the one whose path is most like the model's, unless another section or another model is as alike.
    ///
    /// One section and one model belong together whatever their names: a new export often has a new one.
    pub(super) fn section_for(&self, name: Option<&str>, path: &str) -> Option<&Section> {
        if let Some(named) = self.sections.iter().find(|section| name.is_some() && section.name.as_deref() == name) {
            return Some(named);
        }
        if let [only] = &self.sections[..]
            && self.run.len() <= 1
            && (name.is_none() || only.name.is_none())
        {
            return Some(only);
        }
        self.most_alike(path, &Names { is_named: name.is_some(), ..self.names(path) }).map(|(section, _)| section)
    }

    /// The section that writing this model replaces: only one that is surely its own.
    pub(super) fn own_section(&self, name: Option<&str>, path: &str) -> Option<&Section> {
        if let Some(named) = self.section_for(name, path).filter(|section| name.is_some() && section.name.is_some()) {
            return Some(named);
        }
        let names = Names { is_named: name.is_some(), ..self.names(path) };
        let is_own = |(section, likeness): &(&Section, Likeness)| match likeness {
            Likeness::SameFile => true,
            // The paths of version 1 start from the folder that the command was run in.
            Likeness::AsGiven => section.first_faults_only && !self.names_another_file(section, &names),
            Likeness::End(_) => {
                let pattern = self.folded(&section.path);
                pattern.contains('*') && names.folded.iter().any(|name| fits(&pattern, name))
            }
        };
        self.most_alike(path, &names).filter(is_own).map(|(section, _)| section)
    }

    /// The path that a new section for this model has.
    pub(super) fn new_path(&self, path: &str) -> String {
        self.names(path).written
    }

    /// Whether the section's model is known to be where it was.
    pub(super) fn is_in_place(&self, section: &Section) -> bool {
        self.home.as_ref().is_some_and(|home| home.find(&section.path).is_some())
    }

    fn most_alike(&self, path: &str, names: &Names) -> Option<(&Section, Likeness)> {
        let sections = || self.sections.iter().filter(|section| !names.is_named || section.name.is_none());
        if let Some(section) = sections().find(|section| section.path == names.written) {
            return Some((section, Likeness::SameFile));
        }
        let alike: Vec<_> = sections().filter_map(|section| Some((section, self.likeness(section, names)?))).collect();
        let best = alike.iter().map(|(_, likeness)| *likeness).max()?;
        let mut candidates = alike.into_iter().filter(|(_, likeness)| *likeness == best);
        let (section, _) = candidates.next().filter(|_| candidates.next().is_none())?;
        let is_rival = |other: &String| {
            other != path && {
                let other = self.names(other);
                other.written != names.written && self.likeness(section, &other) >= Some(best)
            }
        };
        (best == Likeness::SameFile || !self.run.iter().any(is_rival)).then_some((section, best))
    }

    fn likeness(&self, section: &Section, names: &Names) -> Option<Likeness> {
        let (pattern, [written, given]) = (self.folded(&section.path), &names.folded);
        let parts = common_end(&pattern, written).max(common_end(&pattern, given));
        if parts == 0 {
            return None;
        }
        match self.is_same_file(section, names) {
            Some(true) => Some(Likeness::SameFile),
            Some(false) => (section.first_faults_only && pattern == *given).then_some(Likeness::AsGiven),
            None if pattern == *written => Some(Likeness::SameFile),
            None if pattern == *given => Some(Likeness::AsGiven),
            None => Some(Likeness::End(parts)),
        }
    }

    /// What the disk says, if both files are there.
    fn is_same_file(&self, section: &Section, names: &Names) -> Option<bool> {
        Some(*names.real.as_ref()? == self.home.as_ref()?.find(&section.path)?)
    }

    fn names_another_file(&self, section: &Section, names: &Names) -> bool {
        self.is_same_file(section, names) == Some(false)
    }

    fn names(&self, path: &str) -> Names {
        let home = self.home.as_ref().filter(|_| path != STANDARD_INPUT);
        let way = home.and_then(|home| home.way_to(Path::new(path)));
        let written = way.map_or_else(|| portable(path), |way| portable(&way.to_string_lossy()));
        let real = home.and_then(|_| Path::new(path).canonicalize().ok());
        Names { is_named: false, folded: [self.case.fold(&written), self.folded(path)], written, real }
    }

    fn folded(&self, path: &str) -> String {
        self.case.fold(&portable(path))
    }
}
