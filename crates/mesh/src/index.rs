//! Finds boxes among many.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::Bounds;

pub struct Index {
    tree: RTree<GeomWithData<Rectangle<[f64; 3]>, u32>>,
    bounds: Bounds,
}

impl Index {
    pub fn new(members: impl IntoIterator<Item = (u32, Bounds)>) -> Self {
        let (mut entries, mut all) = (Vec::new(), Bounds::EMPTY);
        for (number, bounds) in members {
            all = all.union(&bounds);
            entries.push(GeomWithData::new(Rectangle::from_corners(bounds.min.into(), bounds.max.into()), number));
        }
        Self { tree: RTree::bulk_load(entries), bounds: all }
    }

    /// Around all members.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// In ascending order.
    pub fn meeting(&self, region: &Bounds) -> Vec<u32> {
        let envelope = AABB::from_corners(region.min.into(), region.max.into());
        let mut found: Vec<u32> = self.tree.locate_in_envelope_intersecting(envelope).map(|entry| entry.data).collect();
        found.sort_unstable();
        found
    }
}
