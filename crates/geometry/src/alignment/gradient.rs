//! Heights along a curve, from segments in the plane of station (x) and height (y).

use super::segment::Segment;

const MOST_STEPS: usize = 50;

/// A segment's parent curve goes on until the next segment starts, since many exporters write the horizontal length
/// of a segment and so cut it short.
#[derive(Debug)]
pub struct Gradient {
    /// By the station of their start.
    segments: Vec<Segment>,
}

impl Gradient {
    /// Nothing if there is no segment.
    pub fn new(mut segments: Vec<Segment>) -> Option<Self> {
        if segments.iter().any(|segment| segment.span.length() > 0.0) {
            segments.retain(|segment| segment.span.length() > 0.0);
        }
        segments.sort_by(|a, b| station(a).total_cmp(&station(b)));
        (!segments.is_empty()).then_some(Self { segments })
    }

    /// The height and the slope; nothing where the segment does not run towards higher stations.
    pub fn at(&self, wanted: f64) -> Option<(f64, f64)> {
        let index = self.segments.partition_point(|segment| station(segment) < wanted);
        let segment = &self.segments[index.saturating_sub(1)];
        // A segment is measured along the slope, so the distance that reaches the station has to be searched for.
        let mut distance = wanted - station(segment);
        let close = 1e-12 * wanted.abs().max(segment.span.length());
        for _ in 0..MOST_STEPS {
            let ray = segment.on_parent(distance).filter(|ray| ray.tangent.x > 0.0)?;
            let short = wanted - ray.point.x;
            if short.abs() <= close {
                return Some((ray.point.y + short * ray.slope(), ray.slope()));
            }
            let next = distance + short / ray.tangent.x;
            distance = if distance < segment.span.length() { next.min(segment.span.length()) } else { next };
        }
        None
    }
}

fn station(segment: &Segment) -> f64 {
    segment.placement.translation.x
}
