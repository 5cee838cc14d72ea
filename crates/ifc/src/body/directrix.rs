//! The curves that profiles are swept along.

use ifcrules_geometry::alignment::{Curve, Measure};
use ifcrules_mesh::build::{self, GREATEST_SAG, SAG_SHARE, Section, Stop};
use ifcrules_mesh::{Place, Point, Vector};
use ifcrules_model::{Instance, Value, attr, entity};

use super::builder::{Builder, follow, in_metres};
use super::{Built, Unbuilt};
use crate::alignment::{self, Fault};
use crate::frame;
use crate::shape::{Basis, Trim};

const MOST_STOPS: usize = 100_000;
const MOST_HALVINGS: u32 = 20;
/// In metres. A longer stretch of an alignment could hide a whole bend between the points that are tried.
const LONGEST_STRETCH: f64 = 25.0;

pub(super) struct Directrix {
    pub(super) stops: Vec<Stop>,
    /// For each stop, where the curve has them: x ahead, y to the left and z up, tilted by any cant.
    pub(super) frames: Vec<Place>,
}

/// A curve that is measured in the file's units, and gives metres.
struct Track<'a> {
    curve: &'a Curve,
    scale: f64,
}

impl Builder<'_> {
    /// Of a swept solid, from its start to its end parameter.
    pub(super) fn directrix(&mut self, item: Instance<'_>) -> Built<Directrix> {
        let curve = follow(item, attr!(Directrix))?;
        let curve = curve.get(attr!(Curve3D)).instance().unwrap_or(curve);
        let ends = [attr!(StartParam), attr!(EndParam)].map(|end| measure(item.get(end)));
        let Ok(measured) = alignment::curve(self.ifc, curve) else { return self.flat_directrix(item, curve, ends) };
        let (path, track) = (measured.path(), Track { curve: &measured, scale: self.scale });
        let is_endless = curve.is(entity!(IfcLine));
        let station =
            |end: Measure| if is_endless { path.station(end) } else { path.station(end).clamp(0.0, path.length()) };
        let (from, to) = (ends[0].map_or(0.0, station), ends[1].map_or(path.length(), station));
        if to <= from && curve.is(entity!(IfcCircle)) {
            return self.flat_directrix(item, curve, ends);
        }
        let stations = track.stations(from, to).ok_or_else(|| Unbuilt::unusable(item, "stretch of its directrix"))?;
        self.charge(item, stations.len())?;
        let mut directrix = Directrix { stops: Vec::new(), frames: Vec::new() };
        for &station in &stations {
            let frames = track.frame(station).zip(track.frame_after(station));
            let (arriving, leaving) = frames.ok_or_else(|| Unbuilt::unusable(curve, "geometry"))?;
            let frame = if station == from { leaving } else { arriving };
            let (before, after) = (frame * Vector::x(), if station == to { frame } else { leaving } * Vector::x());
            directrix.stops.push(Stop { point: arriving * Point::origin(), before, after });
            directrix.frames.push(frame);
        }
        Ok(directrix)
    }

    /// For the curves that have no stations, such as B-splines.
    fn flat_directrix(
        &mut self,
        item: Instance<'_>,
        curve: Instance<'_>,
        ends: [Option<Measure>; 2],
    ) -> Built<Directrix> {
        let points = match (Basis::read(self.ifc, curve), ends) {
            (Some(Ok(basis)), [Some(Measure::Parameter(from)), Some(Measure::Parameter(to))]) => {
                let mut points = Vec::new();
                basis.flatten([from, to].map(Trim::Parameter), true, basis.fine_sag(self.scale), &mut points);
                points.into_iter().map(|point| point * self.scale).collect()
            }
            _ if ends[0].is_none_or(|start| start.value() == 0.0)
                && (ends[1].is_none() || !curve.is(entity!(IfcConic))) =>
            {
                self.line(curve)?
            }
            _ => return Err(Unbuilt::unusable(item, "stretch of its directrix")),
        };
        Ok(Directrix { stops: build::stops_of(&points), frames: Vec::new() })
    }

    /// A profile's x axis points to the left, and its y axis up.
    pub(super) fn sections_along(&mut self, item: Instance<'_>, positions: &[Instance<'_>]) -> Built<Vec<Section>> {
        let model = self.ifc.model();
        let faulty = |fault: Fault| Unbuilt::new(fault.instance(model), fault.flaw);
        let curve = alignment::curve(self.ifc, follow(item, attr!(Directrix))?).map_err(faulty)?;
        let (track, mut stated) = (Track { curve: &curve, scale: self.scale }, Vec::new());
        for &position in positions {
            let (station, offset) =
                alignment::station_and_offset(follow(position, attr!(Location))?, &curve).map_err(faulty)?;
            let up = frame::direction_or(position.get(attr!(Axis)), Vector::z());
            stated.push((station, offset * self.scale, up.ok_or_else(|| Unbuilt::unusable(position, "Axis"))?));
        }
        let mut sections = Vec::new();
        for (number, pair) in stated.windows(2).enumerate() {
            let [(from, first_offset, first_up), (to, last_offset, last_up)] = [pair[0], pair[1]];
            let stations = if from == to { Some(vec![from, to]) } else { track.stations(from, to) };
            let stations = stations.ok_or_else(|| Unbuilt::unusable(item, "order of its sections"))?;
            self.charge(item, stations.len())?;
            for (at, station) in stations.into_iter().enumerate().skip(usize::from(number > 0)) {
                let share = if from == to { at as f64 } else { (station - from) / (to - from) };
                let frame = track.frame(station).ok_or_else(|| Unbuilt::unusable(item, "directrix"))?;
                let up = frame::square_to(first_up.lerp(&last_up, share), Vector::x());
                let up = up.ok_or_else(|| Unbuilt::unusable(item, "axes for its sections"))?;
                let origin = frame * Point::from(first_offset.lerp(&last_offset, share));
                sections.push(Section {
                    origin,
                    x: frame * up.cross(&Vector::x()),
                    y: frame * up,
                    area: number as f64 + share,
                });
            }
        }
        Ok(sections)
    }
}

fn measure(value: Value<'_>) -> Option<Measure> {
    let number = value.number().filter(|number| number.is_finite())?;
    let is_length =
        matches!(value, Value::Typed(typed) if !typed.type_name().eq_ignore_ascii_case("IfcParameterValue"));
    Some(if is_length { Measure::Length(number) } else { Measure::Parameter(number) })
}

impl Track<'_> {
    fn frame(&self, station: f64) -> Option<Place> {
        Some(in_metres(&self.curve.frame(station)?, self.scale))
    }

    /// At a joint, that of the segment which starts there.
    fn frame_after(&self, station: f64) -> Option<Place> {
        self.frame(station + 2.0 * self.curve.path().precision())
    }

    /// Both ends, the joints, and as many between as keep the chords near the curve. None if they do not rise.
    fn stations(&self, from: f64, to: f64) -> Option<Vec<f64>> {
        let (path, mut stations) = (self.curve.path(), vec![from]);
        let slack = 4.0 * path.precision();
        for joint in path.joints(from, to).chain([to]).filter(|_| from < to) {
            let start = stations[stations.len() - 1];
            if joint == to || (joint > start + slack && joint < to - slack) {
                self.halve(start, joint, MOST_HALVINGS, &mut stations)?;
            }
        }
        (stations.len() > 1).then_some(stations)
    }

    fn halve(&self, from: f64, to: f64, halvings: u32, stations: &mut Vec<f64>) -> Option<()> {
        let half_way = from.midpoint(to);
        let (start, middle, end) = (self.frame_after(from)?, self.frame(half_way)?, self.frame(to)?);
        let chord = end.translation.vector - start.translation.vector;
        let sag = (middle.translation.vector - start.translation.vector).cross(&chord).norm() / chord.norm().max(1e-9);
        let turn = |axis: Vector| (start * axis).angle(&(middle * axis)) + (middle * axis).angle(&(end * axis));
        let is_layered = !matches!(self.curve, Curve::Path(_));
        let is_coarse = sag > GREATEST_SAG
            || turn(Vector::x()) > (8.0 * SAG_SHARE).sqrt()
            || is_layered && (chord.norm() > LONGEST_STRETCH || turn(Vector::z()) > 0.01);
        if halvings == 0 || !is_coarse || to - from < 16.0 * self.curve.path().precision() {
            stations.push(to);
            return (stations.len() <= MOST_STOPS).then_some(());
        }
        self.halve(from, half_way, halvings - 1, stations)?;
        self.halve(half_way, to, halvings - 1, stations)
    }
}
