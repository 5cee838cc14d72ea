//! What IFC2X3, IFC4 and IFC4X3 declare: entities, attributes, inverses and types.
//!
//! This crate is internal to `ifcrules` and has no stable API. The tables in `tables/` are derived from
//! buildingSMART's EXPRESS schemas by `cargo run -p xtask -- schema DIR`, and each is unpacked on first use.
//!
//! ```
//! use ifcrules_schema::{SchemaId, Slot};
//!
//! let schema = SchemaId::Ifc4.schema();
//! let wall = schema.find_entity("IFCWALL").unwrap();
//! let product = schema.find_entity("IfcProduct").unwrap();
//! assert!(schema.entity(product).range.contains(wall));
//! assert_eq!(schema.attribute("Name").slot(wall), Slot::Explicit(2));
//! ```

mod attribute;
mod entity;
mod id;
mod names;
mod schema;
mod types;
mod unpack;

pub use attribute::{AttributeTable, Slot};
pub use entity::{Attribute, Derived, Entity, EntityId, EntityRange, Inverse, UniqueRule};
pub use id::SchemaId;
pub use schema::Schema;
pub use types::{AggregateKind, Definition, ItemId, NamedType, Type, TypeId};
