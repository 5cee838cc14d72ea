//! One small house, written for any schema and length unit.

use ifcrules_schema::SchemaId;

/// Millimetres, metres and feet: the symbol, its size in metres, and the records of the units `#901` and `#902`.
pub(crate) const UNITS: [(&str, f64, &str); 3] = [
    (
        "mm",
        0.001,
        "#901=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#902=IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.);",
    ),
    ("m", 1.0, "#901=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#902=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);"),
    (
        "ft",
        0.3048,
        "#901=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#910);#910=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(12.),#911);
         #911=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'INCH',#912);#912=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(25.4),#913);
         #913=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#915=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);
         #902=IFCCONVERSIONBASEDUNIT($,.AREAUNIT.,'SQUARE FOOT',#914);
         #914=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.09290304),#915);",
    ),
];

/// Writes records by attribute name, because the schemas differ in their attributes.
pub(crate) struct Records {
    pub(crate) schema: SchemaId,
    pub(crate) text: String,
    next: u64,
}

impl Records {
    pub(crate) fn new(schema: SchemaId, text: &str) -> Self {
        Self { schema, text: text.to_owned(), next: 1_000_000 }
    }

    /// `attributes` is `Name='D1'; OverallWidth=0.9`. Those that the entity lacks in this schema are left out.
    pub(crate) fn put(&mut self, name: u64, entity: &str, attributes: &str) -> String {
        let schema = self.schema.schema();
        let declared = &schema.entity(schema.find_entity(entity).expect(entity)).attributes;
        let given: Vec<_> = attributes.split("; ").filter_map(|pair| pair.split_once('=')).collect();
        let value = |attribute: &str| match given.iter().find(|(given, _)| *given == attribute) {
            Some((_, value)) => (*value).to_owned(),
            None if attribute == "GlobalId" => format!("'{name:022}'"),
            None => "$".to_owned(),
        };
        let values: Vec<_> = declared.iter().map(|attribute| value(attribute.name)).collect();
        self.text += &format!("#{name}={}({});\n", entity.to_uppercase(), values.join(","));
        format!("#{name}")
    }

    pub(crate) fn add(&mut self, entity: &str, attributes: &str) -> String {
        self.next += 1;
        self.put(self.next, entity, attributes)
    }

    pub(crate) fn single(&mut self, name: &str, value: &str) -> String {
        self.add("IfcPropertySingleValue", &format!("Name='{name}'; NominalValue={value}"))
    }

    pub(crate) fn set(&mut self, name: &str, properties: &[String]) -> String {
        self.add("IfcPropertySet", &format!("Name='{name}'; HasProperties=({})", properties.join(",")))
    }

    pub(crate) fn define(&mut self, objects: &str, set: &str) {
        self.add("IfcRelDefinesByProperties", &format!("RelatedObjects=({objects}); RelatingPropertyDefinition={set}"));
    }

    /// Gives the objects a set of single values.
    pub(crate) fn describe(&mut self, objects: &str, set: &str, values: &[(&str, &str)]) {
        let properties: Vec<_> = values.iter().map(|(name, value)| self.single(name, value)).collect();
        let set = self.set(set, &properties);
        self.define(objects, &set);
    }

    pub(crate) fn floor_area(&mut self, space: &str, set: &str, area: f64) {
        let quantity = self.add("IfcQuantityArea", &format!("Name='NetFloorArea'; AreaValue={area:.9}"));
        let set = self.add("IfcElementQuantity", &format!("Name='{set}'; Quantities=({quantity})"));
        self.define(space, &set);
    }

    pub(crate) fn aggregate(&mut self, whole: &str, parts: &str) {
        self.add("IfcRelAggregates", &format!("RelatingObject={whole}; RelatedObjects=({parts})"));
    }

    pub(crate) fn contain(&mut self, container: &str, elements: &str) {
        let ends = format!("RelatingStructure={container}; RelatedElements=({elements})");
        self.add("IfcRelContainedInSpatialStructure", &ends);
    }

    pub(crate) fn type_of(&mut self, objects: &str, ty: &str) {
        self.add("IfcRelDefinesByType", &format!("RelatedObjects=({objects}); RelatingType={ty}"));
    }

    pub(crate) fn material(&mut self, objects: &str, material: &str) {
        self.add("IfcRelAssociatesMaterial", &format!("RelatedObjects=({objects}); RelatingMaterial={material}"));
    }

    pub(crate) fn classify(&mut self, objects: &str, code: &str, source: &str) {
        let reference = format!("Identification='{code}'; ItemReference='{code}'; ReferencedSource={source}");
        let reference = self.add("IfcClassificationReference", &reference);
        let ends = format!("RelatedObjects=({objects}); RelatingClassification={reference}");
        self.add("IfcRelAssociatesClassification", &ends);
    }

    /// A column with a shape of its own, placed relative to `parent`.
    pub(crate) fn column(&mut self, name: u64, parent: &str, x: f64, direction: &str, radius: f64) -> String {
        let point = self.add("IfcCartesianPoint", &format!("Coordinates=({x:.9},0.,0.)"));
        let up = self.add("IfcDirection", "DirectionRatios=(0.,0.,1.)");
        let direction = self.add("IfcDirection", &format!("DirectionRatios=({direction})"));
        let axes = self.add("IfcAxis2Placement3D", &format!("Location={point}; Axis={up}; RefDirection={direction}"));
        let place = self.add("IfcLocalPlacement", &format!("PlacementRelTo={parent}; RelativePlacement={axes}"));
        let profile = self.add("IfcCircleProfileDef", &format!("Radius={radius:.9}"));
        let depth = 15.0 * radius;
        let solid = format!("SweptArea={profile}; ExtrudedDirection={up}; Depth={depth:.9}");
        let solid = self.add("IfcExtrudedAreaSolid", &solid);
        let body = self.add("IfcShapeRepresentation", &format!("Items=({solid})"));
        let shape = self.add("IfcProductDefinitionShape", &format!("Representations=({body})"));
        self.put(name, "IfcColumn", &format!("ObjectPlacement={place}; Representation={shape}"));
        place
    }
}

pub(crate) fn house(schema: SchemaId, (_, scale, units): (&str, f64, &str)) -> Records {
    let mut house = Records::new(schema, units);
    house.put(900, "IfcUnitAssignment", "Units=(#901,#902)");
    house.put(99, "IfcProject", "UnitsInContext=#900");
    rooms(&mut house, scale);
    doors(&mut house, scale);
    structure(&mut house);
    let first = house.column(51, "$", 2.0 / scale, "1.,0.,0.", 0.2 / scale);
    house.column(52, &first, 0.0009 / scale, "1.,0.,0.", 0.2 / scale);
    house.column(53, "$", 1.9988 / scale, "1.,0.,0.", 0.2 / scale);
    house.column(54, "$", 2.0 / scale, "0.,1.,0.", 0.2 / scale);
    house.column(55, "$", 2.0 / scale, "1.,0.,0.", 0.3 / scale);
    house.put(56, "IfcColumn", &format!("ObjectPlacement={first}"));
    house.put(57, "IfcColumn", &format!("ObjectPlacement={first}"));
    house
}

/// Buildings #10 and #14, storeys #11 to #13 and #15, spaces #21 to #24.
fn rooms(house: &mut Records, scale: f64) {
    for (name, label, elevation) in
        [(11, "00 Ground", 0.0), (12, "Level 2", 3.0), (13, "Level 10", 3.0), (15, "01 Pit", -12.0)]
    {
        house.put(name, "IfcBuildingStorey", &format!("Name='{label}'; Elevation={:.9}", elevation / scale));
    }
    for (name, number, label) in [(21, "1", "'Office'"), (22, "1", "'Hall'"), (23, "1", "'Kitchen'"), (24, "2", "' '")]
    {
        house.put(name, "IfcSpace", &format!("Name='{number}'; LongName={label}"));
    }
    house.put(10, "IfcBuilding", "");
    house.put(14, "IfcBuilding", "");
    for (whole, parts) in [("#10", "#11,#12,#13"), ("#14", "#15"), ("#11", "#21,#22"), ("#12", "#23"), ("#23", "#24")] {
        house.aggregate(whole, parts);
    }
    house.floor_area("#21", "Qto_SpaceBaseQuantities", 7.0 / scale / scale);
    house.floor_area("#21", "BaseQuantities", 7.0 / scale / scale);
    house.floor_area("#22", "Qto_SpaceBaseQuantities", 6.99 / scale / scale);
    house.floor_area("#23", "BaseQuantities", 20.0 / scale / scale);
}

/// Doors #1 to #5. #1 inherits all from the type #6, #2 overrides it, #3 blanks it out, #4 and #5 have no type.
fn doors(house: &mut Records, scale: f64) {
    let length = |metres: f64| format!("IFCPOSITIVELENGTHMEASURE({:.9})", metres / scale);
    for (name, width) in [(1, 0.85), (2, 0.849), (3, 1.0)] {
        house.put(name, "IfcDoor", &format!("Name='D{name}'; OverallWidth={:.9}", width / scale));
    }
    house.put(4, "IfcDoor", "Name='D4'");
    house.put(5, "IfcDoor", "Name=' '");
    let common = [house.single("FireRating", "IFCLABEL('EI30')"), house.single("IsExternal", "IFCBOOLEAN(.F.)")];
    let own = [house.single("Clear.Width", &length(0.8)), house.single("Leaves", "IFCINTEGER(0)")];
    let sets = [house.set("Pset_DoorCommon", &common), house.set("ACME 1.0", &own)].join(",");
    let entity = if house.schema == SchemaId::Ifc2x3 { "IfcDoorStyle" } else { "IfcDoorType" };
    house.put(6, entity, &format!("Name='T1'; HasPropertySets=({sets})"));
    house.type_of("#1,#2,#3", "#6");
    house.describe("#2", "Pset_DoorCommon", &[("FireRating", "IFCLABEL('ei30')")]);
    house.describe("#2", "ACME 1.0", &[("Clear.Width", &length(0.799)), ("Leaves", "IFCINTEGER(2)")]);
    house.describe("#3", "Pset_DoorCommon", &[("FireRating", "$"), ("IsExternal", "IFCLOGICAL(.U.)")]);
    house.describe("#4", "Pset_DoorCommon", &[("FireRating", "IFCLABEL('EI60')"), ("IsExternal", "IFCLOGICAL(.T.)")]);
    let centimetre = house.add("IfcSIUnit", "Dimensions=*; UnitType=.LENGTHUNIT.; Prefix=.CENTI.; Name=.METRE.");
    let width = format!("Name='Clear.Width'; NominalValue=IFCLENGTHMEASURE(80.); Unit={centimetre}");
    let width = house.add("IfcPropertySingleValue", &width);
    let set = house.set("ACME 1.0", &[width]);
    house.define("#4", &set);
    for (door, rooms, least) in [("#1", "IFCLABEL('Office'),IFCLABEL('Kitchen')", 2.0), ("#2", "IFCLABEL('Hall')", 0.5)]
    {
        let bounds = format!("LowerBoundValue={}; UpperBoundValue={}", length(least), length(least + 0.4));
        let several = [
            house.add("IfcPropertyEnumeratedValue", &format!("Name='Rooms'; EnumerationValues=({rooms})")),
            house.add(
                "IfcPropertyListValue",
                &format!("Name='Sizes'; ListValues=({},{})", length(least), length(least)),
            ),
            house.add("IfcPropertyBoundedValue", &format!("Name='Travel'; {bounds}")),
        ];
        let set = house.set("Several", &several);
        house.define(door, &set);
    }
}

/// Walls #31 to #33, slabs #41 to #45 and roofs #46 and #47.
fn structure(house: &mut Records) {
    for wall in 31..=33 {
        house.put(wall, "IfcWall", "");
    }
    house.put(34, "IfcWallType", "");
    house.type_of("#31,#32", "#34");
    for (slab, kind) in
        [(41, ".FLOOR."), (42, ".FLOOR."), (43, ".USERDEFINED.; ObjectType='Screed'"), (44, "$"), (45, ".NOTDEFINED.")]
    {
        house.put(slab, "IfcSlab", &format!("PredefinedType={kind}"));
    }
    for (slab, kind) in [("#41", ".NOTDEFINED."), ("#42", ".ROOF.")] {
        let ty = house.add("IfcSlabType", &format!("PredefinedType={kind}"));
        house.type_of(slab, &ty);
    }
    house.put(46, "IfcRoof", "PredefinedType=.FLAT_ROOF.; ShapeType=.FLAT_ROOF.");
    house.put(47, "IfcRoof", "PredefinedType=.SHED_ROOF.; ShapeType=.SHED_ROOF.");
    house.aggregate("#46", "#41,#42");
    house.aggregate("#47", "#43,#44");

    let [brick, default] = ["Brick", "Default"].map(|name| house.add("IfcMaterial", &format!("Name='{name}'")));
    let layer = house.add("IfcMaterialLayer", &format!("Material={brick}"));
    let layers = house.add("IfcMaterialLayerSet", &format!("MaterialLayers=({layer})"));
    let usage = house.add("IfcMaterialLayerSetUsage", &format!("ForLayerSet={layers}"));
    let list = house.add("IfcMaterialList", &format!("Materials=({default})"));
    let air = house.add("IfcMaterialLayer", "");
    for (objects, material) in [("#34", layers), ("#32", list), ("#33", air), ("#41,#42", usage), ("#43", brick)] {
        house.material(objects, &material);
    }

    let [wanted, other] = ["NL-SfB", "Uniclass"].map(|name| house.add("IfcClassification", &format!("Name='{name}'")));
    let chapter = house.add("IfcClassificationReference", &format!("ReferencedSource={wanted}"));
    house.classify("#34", "21.22", if house.schema == SchemaId::Ifc2x3 { &wanted } else { &chapter });
    house.classify("#32", "21", &wanted);
    house.classify("#31,#33", "EF_25", &other);

    // Door #1 is set into a wall, #2 into a slab of a roof, #3 is in a space, and #4 in the building only.
    for (host, door) in [("#31", "#1"), ("#41", "#2")] {
        let opening = house.add("IfcOpeningElement", "");
        house.add("IfcRelVoidsElement", &format!("RelatingBuildingElement={host}; RelatedOpeningElement={opening}"));
        house.add("IfcRelFillsElement", &format!("RelatingOpeningElement={opening}; RelatedBuildingElement={door}"));
    }
    for (container, elements) in [("#11", "#31"), ("#13", "#46"), ("#24", "#3"), ("#10", "#4,#1")] {
        house.contain(container, elements);
    }
}
