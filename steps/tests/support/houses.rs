//! Small houses in which anything may be sound or faulty, by a seed. Rules that mean the same blame alike in all.

use std::fmt::Write;

struct House {
    records: String,
    count: usize,
    state: u64,
}

const MARKS: &[&str] = &["$", "''", "'D-1'", "'D-2'", "'Copy of D-1'", "'a copy'", "'A name of over twenty letters'"];
const RATINGS: &[&str] = &["", "IFCLABEL('EI30')", "IFCLABEL('EI60')", "IFCLABEL('EI90')"];
const FLAGS: &[&str] =
    &["", "IFCBOOLEAN(.T.)", "IFCBOOLEAN(.T.)", "IFCBOOLEAN(.F.)", "IFCBOOLEAN(.F.)", "IFCLABEL('n')"];

impl House {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn add(&mut self, record: String) -> usize {
        self.count += 1;
        writeln!(self.records, "#{}={record};", self.count).unwrap();
        self.count
    }

    /// `rest` starts with the name.
    fn root(&mut self, entity: &str, rest: String) -> usize {
        let id = if self.below(12) == 0 { 0 } else { self.count + 1 };
        self.add(format!("IFC{entity}('{id}',$,{rest})"))
    }

    /// Three times in four.
    fn maybe_relate(&mut self, relation: &str, ends: String) {
        if self.below(4) > 0 {
            self.root(&format!("REL{relation}"), format!("$,$,{ends}"));
        }
    }

    fn properties(&mut self, owner: usize, set: &str, properties: &[(&str, &[&str])]) {
        let mut members = Vec::new();
        for (name, values) in properties {
            let value = self.pick(values);
            if !value.is_empty() {
                members.push(format!("#{}", self.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"))));
            }
        }
        let set = self.root("PROPERTYSET", format!("'{set}',$,({})", members.join(",")));
        self.maybe_relate("DEFINESBYPROPERTIES", format!("(#{owner}),#{set}"));
    }

    fn classify(&mut self, owner: usize) {
        let (system, code) = (self.pick(&["Uniclass", "Uniclass", "Other"]), self.pick(&["'SL_20'", "'EF_25'"]));
        let system = self.add(format!("IFCCLASSIFICATION($,$,$,'{system}')"));
        let reference = self.add(format!("IFCCLASSIFICATIONREFERENCE($,{code},$,#{system})"));
        self.maybe_relate("ASSOCIATESCLASSIFICATION", format!("(#{owner}),#{reference}"));
    }

    /// `rest` follows the tag.
    fn element(&mut self, entity: &str, rest: &str, places: &[usize]) -> usize {
        let [name, description, object_type, tag] = [(); 4].map(|()| self.pick(MARKS));
        let element = self.root(entity, format!("{name},{description},{object_type},$,$,{tag}{rest}"));
        let (place, material) = (self.pick(places), self.pick(&["Concrete", "Steel"]));
        self.maybe_relate("CONTAINEDINSPATIALSTRUCTURE", format!("(#{element}),#{place}"));
        let material = self.add(format!("IFCMATERIAL('{material}')"));
        self.maybe_relate("ASSOCIATESMATERIAL", format!("(#{element}),#{material}"));
        self.classify(element);
        element
    }

    fn common(&mut self, owner: usize, set: &str) {
        let transmittances = ["", "IFCTHERMALTRANSMITTANCEMEASURE(0.3)", "IFCTHERMALTRANSMITTANCEMEASURE(0.4)"];
        let flags = ["IsExternal", "LoadBearing", "SelfClosing"].map(|name| (name, FLAGS));
        let others = [("FireRating", RATINGS), ("AcousticRating", RATINGS), ("ThermalTransmittance", &transmittances)];
        self.properties(owner, set, &[flags, others].concat());
    }

    fn space(&mut self, storey: usize, zones: &[usize]) -> usize {
        let name = self.pick(&["$", "'1'", "'2'", "'3'", "'4'"]);
        let long_name = self.pick(&["$", "'Office'", "'Office 2'", "'Kitchen'", "'Hall'", "'Room'", "'Space'"]);
        let space = self.root("SPACE", format!("{name},$,$,$,$,{long_name}"));
        self.root("RELAGGREGATES", format!("$,$,#{storey},(#{space})"));
        let [net, gross] =
            [("Net", ["0.", "9.", "10.", "45.", "60."]), ("Gross", ["10.", "12.", "50.", "70.", "1300."])].map(
                |(kind, areas)| {
                    let area = self.pick(&areas);
                    self.add(format!("IFCQUANTITYAREA('{kind}FloorArea',$,$,{area})"))
                },
            );
        let set = self.root("ELEMENTQUANTITY", format!("'Qto_SpaceBaseQuantities',$,$,(#{net},#{gross})"));
        self.maybe_relate("DEFINESBYPROPERTIES", format!("(#{space}),#{set}"));
        self.properties(space, "Brief", &[("Occupants", &["", "IFCINTEGER(2)", "IFCREAL(2.5)"])]);
        self.classify(space);
        for zone in zones {
            self.maybe_relate("ASSIGNSTOGROUP", format!("(#{space}),$,#{zone}"));
        }
        space
    }

    fn wall(&mut self, storeys: &[usize], spaces: &[usize]) {
        let kind = self.pick(&[",$", ",.NOTDEFINED.", ",.USERDEFINED.", ",.SOLIDWALL."]);
        let wall = self.element("WALL", kind, storeys);
        self.common(wall, "Pset_WallCommon");
        for (entity, set) in [("DOOR", "Pset_DoorCommon"), ("WINDOW", "Pset_WindowCommon")] {
            let height = self.pick(&["$", "2000.", "2100.", "2110.", "2400.", "2500."]);
            let width = self.pick(&["$", "800.", "850.", "1000.", "1200."]);
            let filling = self.element(entity, &format!(",{height},{width}"), storeys);
            self.common(filling, set);
            let (name, type_name, space) = (self.pick(MARKS), self.pick(&["DT1", "T2"]), self.pick(spaces));
            let opening = self.root("OPENINGELEMENT", name.to_owned());
            self.root("RELVOIDSELEMENT", format!("$,$,#{wall},#{opening}"));
            self.maybe_relate("FILLSELEMENT", format!("#{opening},#{filling}"));
            let ty = self.root(&format!("{entity}TYPE"), format!("'{type_name}'"));
            self.maybe_relate("DEFINESBYTYPE", format!("(#{filling}),#{ty}"));
            self.maybe_relate("SPACEBOUNDARY", format!("#{space},#{filling}"));
        }
    }

    fn fittings(&mut self, places: &[usize]) {
        for (entity, set) in [("COLUMN", "Pset_ColumnCommon"), ("BEAM", "Pset_BeamCommon"), ("SLAB", "Pset_SlabCommon")]
        {
            let element = self.element(entity, "", places);
            self.common(element, set);
        }
        let riser = self.pick(&["$", "140.", "150.", "180.", "190."]);
        let (stair, flight) =
            (self.element("STAIR", "", places), self.root("STAIRFLIGHT", format!("'F',$,$,$,$,$,$,$,{riser}")));
        self.maybe_relate("AGGREGATES", format!("#{stair},(#{flight})"));
        let (ramp, slopes) =
            (self.element("RAMPFLIGHT", "", places), ["IFCPLANEANGLEMEASURE(0.08)", "IFCPLANEANGLEMEASURE(0.09)"]);
        self.properties(ramp, "Pset_RampFlightCommon", &[("Slope", &slopes)]);
        let furniture = self.element("FURNITURE", "", places);
        let texts: &[&str] = &["", "IFCLABEL('2024-02-29')", "IFCLABEL('a@example.org')", "IFCREAL(1.)"];
        let names = ["Manufacturer", "ModelLabel", "SerialNumber", "InstallationDate", "Contact", "Cost"];
        self.properties(furniture, "Asset", &names.map(|name| (name, texts)));
        let (duct, system) = (self.element("DUCTSEGMENT", "", places), self.root("SYSTEM", "'Air'".to_owned()));
        self.maybe_relate("ASSIGNSTOGROUP", format!("(#{duct}),$,#{system}"));
        let [first, second] = [(); 2].map(|()| {
            let pipe = self.element("PIPESEGMENT", "", places);
            [(); 2].map(|()| {
                let port = self.root("DISTRIBUTIONPORT", "$".to_owned());
                self.maybe_relate("NESTS", format!("#{pipe},(#{port})"));
                port
            })
        });
        self.maybe_relate("CONNECTSPORTS", format!("#{},#{}", first[1], second[0]));
        if self.below(2) == 0 {
            self.element("BUILDINGELEMENTPROXY", "", places);
        }
    }

    fn fill(&mut self) {
        let (prefix, name) = (self.pick(&[".MILLI.", ".MILLI.", ".MILLI.", "$"]), self.pick(MARKS));
        let unit = self.add(format!("IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.)"));
        let units = self.add(format!("IFCUNITASSIGNMENT((#{unit}))"));
        let project = self.root("PROJECT", format!("{name},$,$,$,$,$,#{units}"));
        if self.below(2) == 0 {
            self.add("IFCPROJECTEDCRS('EPSG:28992')".to_owned());
        }
        for _ in 0..self.pick(&[0, 1, 1, 1, 2]) {
            let name = self.pick(&["'Plot'", "'Default'"]);
            let site = self.root("SITE", name.to_owned());
            self.root("RELAGGREGATES", format!("$,$,#{project},(#{site})"));
        }
        let zones = ["'A'", "'B'"].map(|name| self.root("ZONE", name.to_owned()));
        let (mut storeys, mut spaces) = (Vec::new(), Vec::new());
        for _ in 0..self.pick(&[0, 1, 2, 2, 2, 3]) {
            let name = self.pick(&["$", "'01'", "'01'", "'02 Second'"]);
            let storey = self.root("BUILDINGSTOREY", name.to_owned());
            storeys.push(storey);
            for _ in 0..self.pick(&[0, 1, 2, 3]) {
                spaces.push(self.space(storey, &zones));
            }
        }
        if !spaces.is_empty() {
            (0..3).for_each(|_| self.wall(&storeys, &spaces));
            self.fittings(&[storeys, spaces].concat());
        }
    }
}

/// A whole file.
pub(crate) fn house(seed: u64) -> String {
    let mut house = House { records: String::new(), count: 0, state: seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) };
    house.fill();
    let schema = house.pick(&["IFC4", "IFC4X3_ADD2"]);
    super::support::file(schema, &house.records)
}
