//! Prints where a model's first alignment is at each station, in file units:
//!
//! ```text
//! cargo run -p ifcrules-ifc --example stations -- examples/railway.ifc 0 50 100
//! ```
//!
//! A line holds the station, the point, and the directions ahead, to the left and up, which show the cant.

use std::error::Error;
use std::io::Write;
use std::path::Path;

use ifcrules_ifc::{Ifc, alignment};
use ifcrules_model::{Model, entity};
use nalgebra::Vector3;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("usage: stations MODEL STATION...")?;
    let ifc = Ifc::new(Model::open(Path::new(&path))?);
    let first = ifc.model().all(entity!(IfcAlignment)).next().ok_or("the model has no alignment")?;
    let fullest = alignment::items(first).map(|(item, _)| item).max_by_key(|&item| alignment::curves(item).count());
    let curve = alignment::curve(&ifc, fullest.ok_or("the alignment has no curve")?)
        .map_err(|fault| format!("{} {}", fault.instance(ifc.model()), fault.flaw))?;
    for station in arguments {
        let frame = curve.frame(station.parse()?).ok_or(format!("the curve has no point at {station}"))?;
        let vectors = [frame.translation.vector, frame * Vector3::x(), frame * Vector3::y(), frame * Vector3::z()];
        let numbers: Vec<_> = vectors.iter().flatten().map(|number| format!("{number:.12}")).collect();
        writeln!(std::io::stdout(), "{station} {}", numbers.join(" "))?;
    }
    Ok(())
}
