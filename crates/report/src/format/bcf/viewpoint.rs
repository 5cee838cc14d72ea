//! What a viewer selects and shows for a topic.

use uuid::Uuid;

use super::Topic;
use crate::{Camera, Picture, Point};

pub(super) fn write(topic: &Topic, picture: Option<&Picture>, guid: Uuid) -> Option<String> {
    let position = topic.example.and_then(|example| example.position);
    let camera = picture.map(|picture| picture.camera).or(position.map(looking_at));
    let content: String = components(topic, picture).into_iter().chain(camera.map(perspective)).collect();
    (!content.is_empty()).then(|| format!("<VisualizationInfo Guid=\"{guid}\">{content}\n</VisualizationInfo>"))
}

fn components(topic: &Topic, picture: Option<&Picture>) -> Option<String> {
    let selection = list(topic.global_ids.iter().copied());
    if selection.is_empty() {
        return None;
    }
    let is_of =
        |entity: &str| topic.example.iter().flat_map(|it| &*it.elements).any(|element| &*element.entity == entity);
    let spaces = picture.map_or(is_of("IfcSpace"), |picture| picture.shows_spaces);
    let openings = picture.map_or(is_of("IfcOpeningElement"), |picture| picture.shows_openings);

    let others = topic.motif.others.iter().filter_map(|other| other.global_id.as_ref());
    let others = list(others.filter(|id| !topic.global_ids.contains(id)));
    let colouring = match picture.and_then(|picture| picture.colours[1]) {
        Some([red, green, blue]) if !others.is_empty() => {
            format!("\n    <Coloring><Color Color=\"{red:02X}{green:02X}{blue:02X}\">{others}\n    </Color></Coloring>")
        }
        _ => String::new(),
    };
    Some(format!(
        r#"
  <Components>
    <ViewSetupHints SpacesVisible="{spaces}" SpaceBoundariesVisible="false" OpeningsVisible="{openings}"/>
    <Selection>{selection}
    </Selection>
    <Visibility DefaultVisibility="true"/>{colouring}
  </Components>"#
    ))
}

fn list<'a>(global_ids: impl Iterator<Item = &'a String>) -> String {
    // A malformed GlobalId would make strict readers refuse the whole file.
    let well_formed =
        |id: &&String| id.len() == 22 && id.bytes().all(|b| b.is_ascii_alphanumeric() || b"_$".contains(&b));
    global_ids.filter(well_formed).map(|id| format!("\n      <Component IfcGuid=\"{id}\"/>")).collect()
}

/// For a report without pictures: looks down at the target from the south-west, from three metres.
fn looking_at(target: Point) -> Camera {
    let direction = [2.0 / 3.0, 2.0 / 3.0, -1.0 / 3.0];
    let up = [1.0, 1.0, 4.0].map(|c| c / 18f64.sqrt());
    Camera { eye: [0, 1, 2].map(|axis| target[axis] - 3.0 * direction[axis]), direction, up, field_of_view: 60.0 }
}

fn perspective(Camera { eye, direction, up, field_of_view }: Camera) -> String {
    let [eye, direction, up] = [eye, direction, up].map(|[x, y, z]| format!("<X>{x:.6}</X><Y>{y:.6}</Y><Z>{z:.6}</Z>"));
    format!(
        "
  <PerspectiveCamera>
    <CameraViewPoint>{eye}</CameraViewPoint>
    <CameraDirection>{direction}</CameraDirection>
    <CameraUpVector>{up}</CameraUpVector>
    <FieldOfView>{field_of_view}</FieldOfView>
  </PerspectiveCamera>"
    )
}
