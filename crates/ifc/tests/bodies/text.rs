//! Models from nested records. `A(B(2m))` is two instances, and `2m` is a length in whatever unit the file has.
//! Records with the same text are one instance.

use std::collections::HashMap;
use std::fmt::Write;

use ifcrules_ifc::Ifc;
use ifcrules_model::Model;

const TYPES: [&str; 4] = ["IFCLENGTHMEASURE", "IFCPARAMETERVALUE", "IFCLINEINDEX", "IFCARCINDEX"];
pub(crate) const Z: &str = "IFCDIRECTION((0.,0.,1.))";

#[derive(Debug)]
pub(crate) struct Setting {
    prefix: &'static str,
    per_metre: f64,
    axes: &'static str,
    origin: [f64; 3],
}

const TURNED: &str = "IFCDIRECTION((1.,2.,2.)),IFCDIRECTION((2.,1.,-2.))";
pub(crate) const SETTINGS: [Setting; 4] = [
    Setting { prefix: "$", per_metre: 1.0, axes: "$,$", origin: [0.0; 3] },
    Setting { prefix: "$", per_metre: 1.0, axes: TURNED, origin: [0.0; 3] },
    Setting { prefix: ".MILLI.", per_metre: 1000.0, axes: "$,$", origin: [0.0; 3] },
    Setting { prefix: ".MILLI.", per_metre: 1000.0, axes: TURNED, origin: [5e6, -5e6, 100.0] },
];

/// It is `#1`. The nested records become `#1000000` and up.
#[derive(Debug, Default)]
pub(crate) struct Element {
    pub(crate) items: String,
    pub(crate) openings: Vec<String>,
    /// Plain records, for what cannot be nested.
    pub(crate) records: String,
}

impl<T: AsRef<str>> From<T> for Element {
    fn from(items: T) -> Self {
        Self { items: items.as_ref().to_owned(), ..Self::default() }
    }
}

impl Element {
    pub(crate) fn file(&self, setting: &Setting) -> String {
        let mut file = File { per_metre: setting.per_metre, names: HashMap::new(), text: self.records.clone() };
        let place = format!("IFCLOCALPLACEMENT($,IFCAXIS2PLACEMENT3D({},{}))", point(setting.origin), setting.axes);
        let product = |items: &str| format!("{place},IFCPRODUCTDEFINITIONSHAPE($,$,({})),$,$", representation(items));
        let own = file.expand(&product(&self.items));
        write!(file.text, "#1=IFCWALL('w',$,$,$,$,{own});").unwrap();
        for opening in &self.openings {
            file.expand(&format!(
                "IFCRELVOIDSELEMENT('v',$,$,$,#1,IFCOPENINGELEMENT('o',$,$,$,$,{}))",
                product(opening)
            ));
        }
        let units =
            format!("IFCSIUNIT(*,.LENGTHUNIT.,{},.METRE.),IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)", setting.prefix);
        file.expand(&format!("IFCPROJECT('p',$,$,$,$,$,$,$,IFCUNITASSIGNMENT(({units})))"));
        format!("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;\n{}ENDSEC;END-ISO-10303-21;", file.text)
    }
}

struct File {
    per_metre: f64,
    names: HashMap<String, usize>,
    text: String,
}

impl File {
    fn expand(&mut self, nested: &str) -> String {
        let mut open = vec![String::new()];
        for part in nested.split_inclusive(['(', ',', ')']) {
            let word = part.trim_end_matches(['(', ',', ')']);
            if part.ends_with('(') {
                open.push(part.to_owned());
                continue;
            }
            let innermost = open.last_mut().unwrap();
            match word.strip_suffix('m').and_then(|number| number.parse::<f64>().ok()) {
                Some(metres) => write!(innermost, "{:.16E}{}", metres * self.per_metre, &part[word.len()..]).unwrap(),
                None => innermost.push_str(part),
            }
            if part.ends_with(')') {
                let closed = open.pop().unwrap();
                let value = self.value(closed);
                open.last_mut().unwrap().push_str(&value);
            }
        }
        assert_eq!(open.len(), 1, "{nested}");
        open.remove(0)
    }

    fn value(&mut self, record: String) -> String {
        if record.starts_with('(') || TYPES.iter().any(|name| record.starts_with(name)) {
            return record;
        }
        let next = 1_000_000 + self.names.len();
        let name = self.names.entry(record).or_insert_with_key(|record| {
            writeln!(self.text, "#{next}={record};").unwrap();
            next
        });
        format!("#{name}")
    }
}

pub(crate) fn read(file: &str) -> Ifc {
    Ifc::new(Model::from_bytes(file.as_bytes().to_vec()).unwrap())
}

pub(crate) fn list<T>(all: impl IntoIterator<Item = T>, text: impl Fn(T) -> String) -> String {
    format!("({})", all.into_iter().map(text).collect::<Vec<_>>().join(","))
}

pub(crate) fn lengths<const N: usize>(at: [f64; N]) -> String {
    list(at, |length| format!("{length}m"))
}

pub(crate) fn point<const N: usize>(at: [f64; N]) -> String {
    format!("IFCCARTESIANPOINT({})", lengths(at))
}

pub(crate) fn at(origin: [f64; 3]) -> String {
    format!("IFCAXIS2PLACEMENT3D({},$,$)", point(origin))
}

pub(crate) fn flat_at(origin: [f64; 2]) -> String {
    format!("IFCAXIS2PLACEMENT2D({},$)", point(origin))
}

pub(crate) fn polyline<const N: usize>(points: &[[f64; N]]) -> String {
    format!("IFCPOLYLINE({})", list(points.iter().copied(), point))
}

pub(crate) fn polygon(points: &[[f64; 2]]) -> String {
    polyline(&[points, &points[..1]].concat())
}

pub(crate) fn rectangle(x: f64, y: f64) -> String {
    format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{x}m,{y}m)")
}

/// One metre high.
pub(crate) fn prism(profile: &str) -> String {
    format!("IFCEXTRUDEDAREASOLID({profile},$,{Z},1m)")
}

pub(crate) fn block(corner: [f64; 3], [x, y, z]: [f64; 3]) -> String {
    format!("IFCBLOCK({},{x}m,{y}m,{z}m)", at(corner))
}

pub(crate) fn cube() -> String {
    block([0.0; 3], [1.0; 3])
}

pub(crate) fn boolean(operator: &str, first: &str, second: &str) -> String {
    format!("IFCBOOLEANRESULT(.{operator}.,{first},{second})")
}

pub(crate) fn representation(items: &str) -> String {
    format!("IFCSHAPEREPRESENTATION($,'Body',$,({items}))")
}

pub(crate) fn mapped(items: &str, operator: &str) -> String {
    format!("IFCMAPPEDITEM(IFCREPRESENTATIONMAP({},{}),{operator})", at([0.0; 3]), representation(items))
}

/// The faces of the cube from 0 to 1, facing outwards.
pub(crate) fn cube_faces() -> Vec<Vec<[f64; 3]>> {
    let sides = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    sides.map(|side| side.map(|corner: u8| [0, 1, 2].map(|axis| f64::from(corner >> axis & 1))).to_vec()).to_vec()
}

pub(crate) fn faces(faces: &[Vec<[f64; 3]>]) -> String {
    list(faces, |face| format!("IFCFACE((IFCFACEOUTERBOUND(IFCPOLYLOOP({}),.T.)))", list(face.iter().copied(), point)))
}

pub(crate) fn brep(all: &[Vec<[f64; 3]>]) -> String {
    format!("IFCFACETEDBREP(IFCCLOSEDSHELL({}))", faces(all))
}
