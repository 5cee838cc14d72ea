//! The models that one is checked beside: those of the other disciplines, and its own previous delivery.

use std::sync::Arc;

use ifcrules_model::{Identity, Instance};

use crate::Ifc;
use crate::cache::Cache;
use crate::data::fits;

/// Where things are looked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Models {
    Own,
    Any,
    Others,
    /// By the name in the project, or a pattern for the file name.
    Named(String),
    /// Any, and the previous delivery.
    Company,
}

impl Models {
    pub fn of<'a, 'm>(&'a self, ifc: &'m Ifc) -> impl Iterator<Item = &'m Ifc> + use<'a, 'm> {
        let count = match self {
            Self::Own => 1,
            Self::Company => usize::MAX,
            Self::Any | Self::Others | Self::Named(_) => 1 + ifc.others().len(),
        };
        let all = ifc.with_company().take(count).skip(usize::from(*self == Self::Others));
        all.filter(move |other| self.has_name_of(other))
    }

    /// True unless a name is asked for.
    pub fn has_name_of(&self, ifc: &Ifc) -> bool {
        let Self::Named(name) = self else { return true };
        ifc.name() == name || fits(name, ifc.file_name())
    }
}

#[derive(Default)]
pub(crate) struct Company {
    /// The model's own in its project.
    name: Option<String>,
    others: Vec<Ifc>,
    previous: Option<Ifc>,
    cache: Cache,
}

impl Ifc {
    /// The same model with the name that its project gives it, and in no company. All that is known of it is shared.
    pub fn called(&self, name: Option<&str>) -> Self {
        let company = Company { name: name.map(str::to_owned), ..Company::default() };
        Self { known: self.known.clone(), file_name: self.file_name.clone(), company: Arc::new(company) }
    }

    /// The same model beside these, which lose any company of their own.
    pub fn beside<'a>(&self, others: impl IntoIterator<Item = &'a Ifc>, previous: Option<&Ifc>) -> Self {
        let alone = |ifc: &Ifc| ifc.called(ifc.company.name.as_deref());
        let (others, previous) = (others.into_iter().map(alone).collect(), previous.map(alone));
        let company = Company { name: self.company.name.clone(), others, previous, cache: Cache::default() };
        Self { company: Arc::new(company), ..alone(self) }
    }

    /// Its name in the project, or else that of its file.
    pub fn name(&self) -> &str {
        self.company.name.as_deref().unwrap_or(&self.file_name)
    }

    pub fn others(&self) -> &[Ifc] {
        &self.company.others
    }

    pub fn previous(&self) -> Option<&Ifc> {
        self.company.previous.as_ref()
    }

    pub fn holds(&self, instance: Instance<'_>) -> bool {
        std::ptr::eq(self.model(), instance.model())
    }

    /// Itself, or the model of its company that the instance is in.
    pub fn home_of(&self, instance: Instance<'_>) -> &Ifc {
        self.with_company().find(|ifc| ifc.holds(instance)).unwrap_or(self)
    }

    pub fn instance(&self, identity: Identity) -> Option<Instance<'_>> {
        self.with_company().find_map(|ifc| identity.in_model(ifc.model()))
    }

    /// Its index, counted on through the models of the company.
    pub fn number_of(&self, instance: Instance<'_>) -> u32 {
        let before = self.with_company().take_while(|ifc| !ifc.holds(instance));
        before.fold(instance.index(), |number, ifc| number.wrapping_add(ifc.model().len() as u32))
    }

    /// The way back from [`Self::number_of`].
    pub fn numbered(&self, mut number: u32) -> Option<Instance<'_>> {
        for ifc in self.with_company() {
            match number.checked_sub(ifc.model().len() as u32) {
                Some(rest) => number = rest,
                None => return Some(ifc.model().instance(number)),
            }
        }
        None
    }

    fn with_company(&self) -> impl Iterator<Item = &Ifc> {
        [self].into_iter().chain(self.others()).chain(self.previous())
    }

    /// As [`Self::cached`], for what depends on the company.
    pub fn cached_in_company<T: Send + Sync + 'static>(&self, key: u64, make: impl FnOnce() -> T) -> &T {
        self.company.cache.get(key, make)
    }
}
