//! Which schemas there are, and what files call them.

use once_cell::sync::OnceCell;

use crate::{Schema, unpack::unpack};

/// One of the three schemas that models are exchanged in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SchemaId {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl SchemaId {
    pub const ALL: [Self; 3] = [Self::Ifc2x3, Self::Ifc4, Self::Ifc4x3];

    /// The schema's declarations, unpacked on first use.
    pub fn schema(self) -> &'static Schema {
        static SCHEMAS: [OnceCell<Schema>; 3] = [const { OnceCell::new() }; 3];
        SCHEMAS[self as usize].get_or_init(|| unpack(self, self.table()))
    }

    /// The name without its addendum, as rules say it.
    pub fn family(self) -> &'static str {
        match self {
            Self::Ifc2x3 => "IFC2X3",
            Self::Ifc4 => "IFC4",
            Self::Ifc4x3 => "IFC4X3",
        }
    }

    /// The official identifier in `FILE_SCHEMA`.
    pub fn identifier(self) -> &'static str {
        match self {
            Self::Ifc4x3 => "IFC4X3_ADD2",
            _ => self.family(),
        }
    }

    /// The schema that a file with this identifier is read in. Earlier editions of a release are close enough to it.
    pub fn from_identifier(identifier: &str) -> Option<Self> {
        match identifier.trim().to_ascii_uppercase().as_str() {
            "IFC2X3" | "IFC2X3_TC1" => Some(Self::Ifc2x3),
            "IFC4" => Some(Self::Ifc4),
            "IFC4X3" | "IFC4X3_TC1" | "IFC4X3_ADD1" | "IFC4X3_ADD2" => Some(Self::Ifc4x3),
            _ => None,
        }
    }

    fn table(self) -> &'static str {
        match self {
            Self::Ifc2x3 => include_str!("../tables/IFC2X3.txt"),
            Self::Ifc4 => include_str!("../tables/IFC4.txt"),
            Self::Ifc4x3 => include_str!("../tables/IFC4X3_ADD2.txt"),
        }
    }
}
