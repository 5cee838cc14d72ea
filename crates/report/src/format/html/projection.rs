//! Choosing from where to look at a shape, and fitting what is seen into a frame.

use crate::Point;

pub(super) type Flat = [f64; 2];

/// A parallel projection, with its second axis pointing up.
pub(super) struct View {
    origin: Point,
    axes: [Point; 2],
}

impl View {
    /// Face-on for a flat shape, else obliquely from above. None without points.
    pub(super) fn of<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Option<View> {
        let origin = *points.clone().next()?;
        let offsets = points.map(move |&point| minus(point, origin));
        let longest = |a: &Point, b: &Point| length(*a).total_cmp(&length(*b));
        let span = offsets.clone().max_by(longest)?;
        let normal = offsets.clone().map(|offset| cross(span, offset)).max_by(longest).and_then(unit);
        let lies_across =
            |normal: Point, share: f64| offsets.clone().all(|it| dot(it, normal).abs() <= share * length(span));

        const UP: Point = [0.0, 0.0, 1.0];
        // Not along a diagonal, where the corners of a box would cover each other.
        const OBLIQUE: Point = [0.45, -0.75, 0.485];
        let towards_eye = match normal {
            _ if lies_across(UP, 1e-9) => UP,
            Some(normal) if lies_across(normal, 1e-6) => normal.map(|c| c * dot(normal, OBLIQUE).signum()),
            _ => unit(OBLIQUE)?,
        };
        let right = unit(cross(UP, towards_eye)).filter(|_| towards_eye[2].abs() < 0.9999).unwrap_or([1.0, 0.0, 0.0]);
        Some(View { origin, axes: [right, cross(towards_eye, right)] })
    }

    pub(super) fn project(&self, point: Point) -> Flat {
        self.axes.map(|axis| dot(minus(point, self.origin), axis))
    }
}

/// A window on the projected plane, in pixels from its top left corner.
pub(super) struct Frame {
    pub(super) size: Flat,
    pub(super) centre: Flat,
    pub(super) scale: f64,
}

impl Frame {
    /// The frame of which the points fill the given share. None if they are too far apart to compute with.
    pub(super) fn around(points: impl Iterator<Item = Flat>, size: Flat, share: f64) -> Option<Frame> {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for point in points {
            low = [0, 1].map(|axis| low[axis].min(point[axis]));
            high = [0, 1].map(|axis| high[axis].max(point[axis]));
        }
        let units_per_pixel = ((high[0] - low[0]) / size[0]).max((high[1] - low[1]) / size[1]) / share;
        let scale = if units_per_pixel.is_normal() { 1.0 / units_per_pixel } else { 1.0 };
        let centre = [0, 1].map(|axis| low[axis].midpoint(high[axis]));
        (units_per_pixel.is_finite() && units_per_pixel >= 0.0).then_some(Frame { size, centre, scale })
    }

    pub(super) fn pixel(&self, [x, y]: Flat) -> Flat {
        [self.size[0] / 2.0 + (x - self.centre[0]) * self.scale, self.size[1] / 2.0 - (y - self.centre[1]) * self.scale]
    }

    /// The part of a segment, given in pixels, that is inside the frame (Liang-Barsky).
    pub(super) fn clip(&self, from: Flat, to: Flat) -> Option<[Flat; 2]> {
        let (mut start, mut end) = (0.0f64, 1.0f64);
        for axis in 0..2 {
            let step = to[axis] - from[axis];
            if step != 0.0 {
                let (a, b) = (-from[axis] / step, (self.size[axis] - from[axis]) / step);
                (start, end) = (start.max(a.min(b)), end.min(a.max(b)));
            } else if !(0.0..=self.size[axis]).contains(&from[axis]) {
                return None;
            }
        }
        let ends = [start, end].map(|t| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis])));
        (start <= end && ends.as_flattened().iter().all(|c| c.is_finite())).then_some(ends)
    }
}

fn minus(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn length(vector: Point) -> f64 {
    dot(vector, vector).sqrt()
}

fn unit(vector: Point) -> Option<Point> {
    let length = length(vector);
    length.is_normal().then(|| vector.map(|c| c / length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_upright_face_is_seen_at_its_true_size() {
        let face = [[7.0, 1.0, 0.0], [10.0, 5.0, 0.0], [10.0, 5.0, 2.0]];
        let [x, y] = View::of(face.iter()).unwrap().project(face[2]);
        assert!((x.abs() - 5.0).abs() < 1e-12 && (y - 2.0).abs() < 1e-12, "{x} {y}");
    }

    #[test]
    fn segments_are_cut_at_the_frame() {
        let frame = Frame { size: [100.0, 50.0], centre: [0.0; 2], scale: 1.0 };
        assert_eq!(frame.clip([-100.0, 10.0], [300.0, 10.0]), Some([[0.0, 10.0], [100.0, 10.0]]));
        assert_eq!(frame.clip([-100.0, 60.0], [300.0, 60.0]), None);
    }
}
