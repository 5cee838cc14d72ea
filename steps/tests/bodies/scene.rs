//! A few prisms, written as a model in any pose.

use ifcrules_report::{Finding, RuleReport, Severity, Status};

use crate::support::{Rules, file};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    /// About z, in degrees.
    turn: f64,
    /// In metres.
    unit: f64,
    shift: [f64; 2],
}

pub(crate) const PLAIN: Pose = Pose { turn: 0.0, unit: 1.0, shift: [0.0; 2] };
const FAR: [f64; 2] = [3e6, 4e6];
const POSES: [Pose; 5] = [
    PLAIN,
    Pose { turn: 37.0, ..PLAIN },
    Pose { unit: 1e-3, ..PLAIN },
    Pose { shift: FAR, ..PLAIN },
    Pose { turn: 200.0, unit: 0.3048, shift: FAR },
];

/// In metres.
#[derive(Clone)]
pub(crate) struct Solid {
    profile: Profile,
    origin: [f64; 3],
    /// The profile's normal, and its x axis.
    axes: [[f64; 3]; 2],
    depth: f64,
}

#[derive(Clone)]
enum Profile {
    /// The outline, and then its holes.
    Rings(Vec<Vec<[f64; 2]>>),
    Circle(f64),
}

const UPRIGHT: [[f64; 3]; 2] = [[0.0, 0.0, 1.0], [1.0, 0.0, 0.0]];
const ALONG_X: [[f64; 3]; 2] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];

fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2]) -> Vec<[f64; 2]> {
    vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]]
}

pub(crate) fn block(origin: [f64; 3], [x, y, z]: [f64; 3]) -> Solid {
    Solid { profile: Profile::Rings(vec![rectangle([0.0; 2], [x, y])]), origin, axes: UPRIGHT, depth: z }
}

pub(crate) fn cube(origin: [f64; 3]) -> Solid {
    block(origin, [1.0; 3])
}

/// An outline in plan, from z = 0 up.
pub(crate) fn prism(outline: &[[f64; 2]], height: f64) -> Solid {
    Solid { profile: Profile::Rings(vec![outline.to_vec()]), origin: [0.0; 3], axes: UPRIGHT, depth: height }
}

/// A section in y and z, from x = 0 on.
pub(crate) fn section(outline: &[[f64; 2]], length: f64) -> Solid {
    Solid { axes: ALONG_X, ..prism(outline, length) }
}

/// Square, along x, and of sheet that is 0.6 mm thick.
pub(crate) fn duct(origin: [f64; 3], side: f64, length: f64) -> Solid {
    let rings = vec![rectangle([0.0; 2], [side; 2]), rectangle([6e-4; 2], [side - 12e-4; 2])];
    Solid { profile: Profile::Rings(rings), origin, axes: ALONG_X, depth: length }
}

/// Its direction lies in the plane of x and z.
pub(crate) fn rod(origin: [f64; 3], [x, z]: [f64; 2], radius: f64) -> Solid {
    Solid { profile: Profile::Circle(radius), origin, axes: [[x, 0.0, z], [0.0, 1.0, 0.0]], depth: x.hypot(z) }
}

/// Its profile has no area.
pub(crate) fn unbuildable() -> Solid {
    prism(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]], 1.0)
}

impl Solid {
    /// What ran along x runs along y, and its section lies at lesser x.
    pub(crate) fn along_y(self) -> Self {
        Self { axes: [[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0]], ..self }
    }
}

/// The elements are `#1`, `#2` and so on, in the order in which they are added, and all are in one storey.
#[derive(Clone, Default)]
pub(crate) struct Scene {
    elements: Vec<(&'static str, Vec<Solid>)>,
    relations: Vec<String>,
    /// The height of the building, that of the storey over it, and the storey's stated elevation.
    levels: [f64; 3],
    /// Of its doors.
    overall_width: Option<f64>,
}

pub(crate) fn scene<const N: usize>(elements: [(&'static str, Solid); N]) -> Scene {
    elements.into_iter().fold(Scene::default(), |scene, (entity, solid)| scene.with(entity, [solid]))
}

impl Scene {
    pub(crate) fn with<const N: usize>(mut self, entity: &'static str, solids: [Solid; N]) -> Self {
        self.elements.push((entity, solids.to_vec()));
        self
    }

    /// The ends are the relationship's last two attributes.
    pub(crate) fn related(mut self, entity: &str, ends: &str) -> Self {
        self.relations.push(format!("{entity}('r{}',$,$,$,{ends})", self.relations.len()));
        self
    }

    pub(crate) fn at_levels(self, levels: [f64; 3]) -> Self {
        Self { levels, ..self }
    }

    pub(crate) fn with_overall_width(self, width: f64) -> Self {
        Self { overall_width: Some(width), ..self }
    }

    pub(crate) fn first_entity(&self) -> &str {
        self.elements[0].0
    }

    pub(crate) fn text(&self, pose: Pose) -> String {
        let mut out = Writer { records: Vec::new(), unit: pose.unit };
        let metre = out.add("IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)");
        let factor = out.add(&format!("IfcMeasureWithUnit(IFCLENGTHMEASURE({:?}),{metre})", pose.unit));
        let exponents = out.add("IfcDimensionalExponents(1,0,0,0,0,0,0)");
        let unit = out.add(&format!("IfcConversionBasedUnit({exponents},.LENGTHUNIT.,'unit',{factor})"));
        let units = out.add(&format!("IfcUnitAssignment(({unit}))"));
        out.add(&format!("IfcProject('p',$,'Project',$,$,$,$,$,{units})"));

        let ((sin, cos), [base, level, elevation]) = (pose.turn.to_radians().sin_cos(), self.levels);
        let axes = out.axes([pose.shift[0], pose.shift[1], base], [UPRIGHT[0], [cos, sin, 0.0]]);
        let place = out.add(&format!("IfcLocalPlacement($,{axes})"));
        let building = out.add(&format!("IfcBuilding('b',$,'Building',$,$,{place},$,$,$,$,$,$)"));
        let axes = out.axes([0.0, 0.0, level], UPRIGHT);
        let place = out.add(&format!("IfcLocalPlacement({place},{axes})"));
        let storey =
            out.add(&format!("IfcBuildingStorey('s',$,'Storey',$,$,{place},$,$,$,{:?})", elevation / pose.unit));
        out.add(&format!("IfcRelAggregates('a',$,$,$,{building},({storey}))"));

        let (mut elements, mut names) = (String::new(), Vec::new());
        for (number, (entity, solids)) in (1..).zip(&self.elements) {
            let (shape, entity) = (out.shape(solids), entity.to_uppercase());
            let width = self.overall_width.filter(|_| entity == "IFCDOOR");
            let rest = width.map_or(String::new(), |width| format!(",$,$,{:?}", width / pose.unit));
            elements += &format!("#{number}={entity}('{number}',$,'E{number}',$,$,{place},{shape}{rest});\n");
            names.push(format!("#{number}"));
        }
        out.add(&format!("IfcRelContainedInSpatialStructure('c',$,$,$,({}),{storey})", names.join(",")));
        for relation in &self.relations {
            out.add(relation);
        }
        file("IFC4X3_ADD2", &(elements + &out.records.join("\n")))
    }

    /// In the plain pose, once the others have given the same verdict in the same words.
    #[track_caller]
    pub(crate) fn report(&self, rule: &str) -> RuleReport {
        let rules = Rules::new(rule);
        assert_eq!(rules.set.diagnostics(), [], "{rule}");
        let [plain, others @ ..] = POSES.map(|pose| rules.check_as(&self.text(pose), "scene.ifc"));
        assert_ne!(plain.status, Status::Error, "{rule}\n{:?}", plain.message);
        for (other, pose) in others.iter().zip(&POSES[1..]) {
            assert_eq!((other.status, messages(other)), (plain.status, messages(&plain)), "{rule}\n{pose:?}");
        }
        plain
    }

    #[track_caller]
    pub(crate) fn passes(&self, rule: &str) {
        let report = self.report(rule);
        assert_eq!((report.status, messages(&report)), (Status::Passed, vec![]), "{rule}");
    }

    /// With one error for each of these, and no other finding.
    #[track_caller]
    pub(crate) fn blames(&self, rule: &str, elements: &[u64]) -> Vec<Finding> {
        let report = self.report(rule);
        let found = report.findings.iter().map(|it| (it.instance, report.severity_of(it)));
        let expected = elements.iter().map(|element| (Some(*element), Severity::Error));
        assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{rule}\n{:?}", messages(&report));
        report.findings
    }

    /// The observed value of the only finding, which blames the first element.
    #[track_caller]
    pub(crate) fn observed(&self, rule: &str) -> String {
        self.blames(rule, &[1])[0].observed.as_ref().unwrap().to_string()
    }
}

/// The first scene keeps the rule, and in the second one the first element breaks it.
#[track_caller]
pub(crate) fn limit(rule: &str, scene: impl Fn(f64) -> Scene, [kept, broken]: [f64; 2]) {
    scene(kept).passes(rule);
    scene(broken).blames(rule, &[1]);
}

pub(crate) fn messages(report: &RuleReport) -> Vec<String> {
    report.findings.iter().map(|finding| finding.message.to_string()).collect()
}

struct Writer {
    records: Vec<String>,
    unit: f64,
}

impl Writer {
    fn add(&mut self, record: &str) -> String {
        let (name, (entity, rest)) = (format!("#{}", 1000 + self.records.len()), record.split_once('(').unwrap());
        self.records.push(format!("{name}={}({rest};", entity.to_uppercase()));
        name
    }

    fn list(&mut self, entity: &str, numbers: &[f64], unit: f64) -> String {
        let numbers: Vec<_> = numbers.iter().map(|number| format!("{:.15}", number / unit)).collect();
        self.add(&format!("{entity}(({}))", numbers.join(",")))
    }

    fn axes(&mut self, origin: [f64; 3], axes: [[f64; 3]; 2]) -> String {
        let [z, x] = axes.map(|axis| self.list("IfcDirection", &axis, 1.0));
        let origin = self.list("IfcCartesianPoint", &origin, self.unit);
        self.add(&format!("IfcAxis2Placement3D({origin},{z},{x})"))
    }

    fn ring(&mut self, corners: &[[f64; 2]]) -> String {
        let points: Vec<_> = corners.iter().map(|corner| self.list("IfcCartesianPoint", corner, self.unit)).collect();
        self.add(&format!("IfcPolyline(({},{}))", points.join(","), points[0]))
    }

    fn solid(&mut self, solid: &Solid) -> String {
        let profile = match &solid.profile {
            Profile::Circle(radius) => format!("IfcCircleProfileDef(.AREA.,$,$,{:?})", radius / self.unit),
            Profile::Rings(rings) => match &rings.iter().map(|ring| self.ring(ring)).collect::<Vec<_>>()[..] {
                [outline] => format!("IfcArbitraryClosedProfileDef(.AREA.,$,{outline})"),
                all => format!("IfcArbitraryProfileDefWithVoids(.AREA.,$,{},({}))", all[0], all[1..].join(",")),
            },
        };
        let (profile, axes) = (self.add(&profile), self.axes(solid.origin, solid.axes));
        let up = self.list("IfcDirection", &UPRIGHT[0], 1.0);
        self.add(&format!("IfcExtrudedAreaSolid({profile},{axes},{up},{:?})", solid.depth / self.unit))
    }

    fn shape(&mut self, solids: &[Solid]) -> String {
        if solids.is_empty() {
            return "$".to_owned();
        }
        let items: Vec<_> = solids.iter().map(|solid| self.solid(solid)).collect();
        let body = self.add(&format!("IfcShapeRepresentation($,'Body','SweptSolid',({}))", items.join(",")));
        self.add(&format!("IfcProductDefinitionShape($,$,({body}))"))
    }
}
