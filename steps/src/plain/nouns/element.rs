//! An element's entity, predefined type, materials, classification and representations.

use std::sync::Arc;

use ifcrules_engine::expression::{Absence, Item, Items, Naming, Noun, Several, Spelling, Term, Type};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, TokenKind, Word};
use ifcrules_engine::{BindError, Shape, SlipKind, describe, nearest, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Choice, Chosen, Classified, Datum, Names, Origin};
use ifcrules_ifc::shape::representations;
use ifcrules_model::{Instance, Value, attr};
use ifcrules_schema::{Definition, Schema};

use super::noun;
use super::property_slips::unknown_name;
use super::{MetMany, shareable_noun};
use crate::plain::scan::literals::{either, strings};
use crate::plain::{slips, word};

const OBJECTS: &[&str] = &["IfcObjectDefinition"];

pub(super) const WORDS: &[Word] = &[
    word(
        "entity",
        "The name of its IFC class, exactly: an IfcWallStandardCase is not 'IfcWall'. To take subtypes in, write \
         `it must be a wall`.",
        "Given a wall\nThen its entity must not be 'IfcWallStandardCase'",
        &[Form::new("noun", "ifc? (entity~ (type|name)?|class (name)?)", Bind::Noun(entity))],
    ),
    word(
        "predefined type",
        "That of its type, or where that says nothing, its own. USERDEFINED gives the user's text. To `have` one, it \
         must be other than NOTDEFINED.",
        "Given a wall\nThen its predefined type must be 'SOLIDWALL'",
        &[Form::new(
            "noun",
            "pre? (defined|predefined) type~",
            Bind::Noun(|reader, _, owner| predefined_type(reader, owner)),
        )],
    ),
    word(
        "material",
        "Its materials, or else its type's, or else those of its parts if each has one: layer by layer, through any \
         set or usage. Beside text, each stands for its name.",
        "Given a wall\nThen it must have a material\nAnd its material must not match /Default.*/",
        &[
            Form::new("noun", "material~", Bind::Noun(|reader, _, owner| materials(reader, owner, "material"))),
            Form::new(
                "noun",
                "material name~",
                Bind::Noun(|reader, _, owner| {
                    let names = materials(reader, owner, "material name")?.as_text();
                    Ok(names.retyped(|ty| ty.always_lists = true))
                }),
            ),
        ],
    ),
    word(
        "layer thicknesses, layers",
        "The thickness of each layer of its material, or the layers themselves. Their sum is the thickness of a wall \
         or slab as its material states it.",
        "Given a wall\nThen the sum of its layer thicknesses must be at least 200 mm",
        &[Form::new("noun", "material? (layer~|(?<thickness> layer thickness~))", Bind::Noun(layers))],
    ),
    word(
        "classification code in 'System'",
        "Its codes in that classification, or else its type's; without `in …`, in any. `*` stands for any text. It is \
         missing on an element that is not classified. `classification system` gives the systems' names.",
        "Given a wall\nThen its classification code in 'Uniclass' must start with 'EF_'",
        &[
            Form::new(
                "noun",
                "classification~ (code~|reference~)? ((in|from|of|according to) (the (system|classification))? {system:texts})?\
                 |{system:text} (classification (code~|reference~)?|code~)|code~ in {system:texts}",
                Bind::Noun(|reader, reading, owner| {
                    let next = reading.tokens.end;
                    if reading.tokens.len() == 1 && reader.line.kind(next) == Some(TokenKind::Text) {
                        let name = reader.line.written(&(next..next + 1));
                        return Err(reader.two_readings(
                            &format!("… classification in {name}"),
                            &format!("… classification code {name}"),
                        ));
                    }
                    classification(reader, reading, owner, false)
                }),
            ),
            Form::new(
                "noun",
                "classification system~",
                Bind::Noun(|reader, _, owner| {
                    slips::expect(reader, owner, CLASSIFIABLE)?;
                    let origin = |object: Instance<'_>| {
                        let mut origin = Origin::default();
                        data::classification_origin(object, None, &mut origin);
                        origin
                    };
                    Ok(shareable_noun(
                        owner,
                        "classification system",
                        texts(Several::Things),
                        origin,
                        |ifc, object, items| {
                            items.extend(
                                data::classifications(ifc, object).filter_map(|found| found.system).map(Item::text),
                            );
                        },
                    ))
                }),
            ),
        ],
    ),
    word(
        "representations, 'Body' representation",
        "The identifiers of its shape representations, such as 'Body', 'Axis' or 'Box'. `geometry` is any of them.",
        "Given a wall\nThen it must have a 'Body' representation",
        &[Form::new(
            "noun",
            "({identifier:texts}|(?<identifier> body|axis|box|footprint))? shape? representation~|geometry|(?<identifier> body)",
            Bind::Noun(identifiers),
        )],
    ),
];

const CLASSIFIABLE: &[&str] = &["IfcRoot", "IfcMaterialDefinition"];

fn texts(several: Several) -> Type {
    Type { shape: Shape::values(), several, ..Type::default() }
}

fn entity(reader: &mut Reader, _: &Reading, owner: &Term) -> Read<Term> {
    if owner.is_model() || (owner.ty.shape.entities.is_empty() && owner.ty.shape.has_values()) {
        return Err(reader.decline("only an instance has an entity"));
    }
    let spelling: Arc<Spelling> = Arc::new(|binder, text| {
        let schema = binder.schema();
        let entity = schema.find_entity(text).map(|id| schema.entity(id).name);
        binder.look_up(SlipKind::UnknownEntity, text, entity.is_some(), || {
            let names = schema.entities().iter().map(|entity| entity.name);
            let near = nearest(text, names.clone()).or_else(|| nearest(&format!("Ifc{text}"), names));
            (format!("there is no entity `{text}`"), near)
        });
        Ok(entity.unwrap_or(text).to_owned())
    });
    let ty = Type { spelling: Some(spelling), ..texts(Several::Never) };
    Ok(noun(owner, "entity", ty, |_, instance, items| items.push(Item::text(instance.entity_name()))))
}

struct PredefinedType;

impl Noun for PredefinedType {
    fn read<'m>(&self, _: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        items.extend(owner.instance().and_then(data::predefined_type).map(Item::text));
    }

    fn is_present(&self, _: &Ifc, owner: &Item<'_>) -> Option<bool> {
        Some(!matches!(data::predefined_type(owner.instance()?), None | Some("NOTDEFINED" | "USERDEFINED")))
    }

    fn absence<'a>(&self, _: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        Absence {
            observed: owner.instance().and_then(data::predefined_type).map(|item| format!("it is {item}")),
            culprit: None,
        }
    }
}

pub(crate) fn predefined_type(reader: &mut Reader, owner: &Term) -> Read<Term> {
    slips::expect(reader, owner, OBJECTS)?;
    let shape = owner.ty.shape.clone();
    let spelling: Arc<Spelling> = Arc::new(move |binder, text| {
        let (schema, items) = (binder.schema(), possible_items(binder.schema(), &shape));
        if text == "USERDEFINED" {
            let help = "to find all of them, compare `.PredefinedType.` instead";
            let message = "a user-defined type reads as the user's text, and as USERDEFINED only where that is missing";
            binder.remark("", message.to_owned(), Some(help.to_owned()));
        }
        // Any text can be a user's own, so only what is written like an item is taken for one.
        let is_like_item = text.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_')
            || items.iter().any(|item| item.eq_ignore_ascii_case(text));
        if is_like_item && !shape.is_empty() {
            binder.look_up(SlipKind::UnknownItem, text, items.contains(&text), || {
                let (entity, advice) =
                    (shape.describe(schema), format!("for a user-defined one, write `must match /{text}/`"));
                (
                    format!("`{text}` is not a predefined type of {entity}; {advice}"),
                    nearest(text, items.iter().copied()),
                )
            });
        }
        Ok(text.to_owned())
    });
    let ty = Type { spelling: Some(spelling), ..texts(Several::Never) };
    Ok(Term::noun(owner, PredefinedType, Naming::new("predefined type", "the predefined type"), ty))
}

/// The items that these entities or their types can have.
pub(crate) fn possible_items(schema: &'static Schema, shape: &Shape) -> Vec<&'static str> {
    // An IfcFlowTerminal of IFC2X3 has no predefined type, but the subtypes of IfcFlowTerminalType have.
    let types = shape.entities.iter().filter_map(|id| schema.find_entity(&format!("{}Type", schema.entity(id).name)));
    let entities = shape.entities.iter().chain(types.flat_map(|id| schema.entity(id).range.iter()));
    let attributes = entities.flat_map(|id| &schema.entity(id).attributes);
    let stating = attributes.filter(|attribute| matches!(attribute.name, "PredefinedType" | "ShapeType"));
    let items = stating.filter_map(|attribute| match attribute.ty {
        ifcrules_schema::Type::Named(id) => match &schema.named_type(*id).definition {
            Definition::Enumeration(items) => Some(items),
            _ => None,
        },
        _ => None,
    });
    items.flatten().copied().collect()
}

struct Materials {
    /// A material that two layers have is one related thing, but two names in the list of them.
    repeats: bool,
    met_many: MetMany,
}

impl Noun for Materials {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let (Some(element), mut seen) = (owner.instance(), rustc_hash::FxHashSet::default()) else { return };
        let mut visits = 0;
        data::each_material(ifc, element, &mut |material| {
            visits += 1;
            if self.repeats || seen.insert(material.index()) {
                items.push(Item::new(material));
            }
        });
        self.met_many.note(visits);
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<u64> {
        data::material_origin(ifc, owner.instance()?).key()
    }

    fn can_choose(&self) -> bool {
        true
    }

    fn is_deep(&self, ifc: &Ifc, owner: Instance<'_>) -> bool {
        data::has_many_from_parts(ifc, owner)
    }

    fn choose<'m>(&self, ifc: &'m Ifc, owner: Instance<'m>, choice: Choice<'_, 'm>) -> Chosen<'m> {
        data::choose_materials(ifc, owner, choice)
    }

    fn is_present(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<bool> {
        Some(data::has_material(ifc, owner.instance()?))
    }
}

pub(crate) fn materials(reader: &mut Reader, owner: &Term, words: &str) -> Read<Term> {
    slips::expect(reader, owner, OBJECTS)?;
    let ty = Type::things(Shape::named(reader.binder.schema(), &["IfcMaterial"]), Several::Things);
    Ok(Term::noun(
        owner,
        Materials { repeats: words != "material", met_many: MetMany::default() },
        Naming::new(words, format!("the {words}")),
        ty,
    ))
}

fn layers(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    slips::expect(reader, owner, OBJECTS)?;
    let is_alone = matches!(reader.line.word(reading.tokens.start.wrapping_sub(1)), "its" | "their" | "the" | "a");
    if is_alone && reader.line.written(&reading.tokens).eq_ignore_ascii_case("layer") {
        let help =
            "write `material layer` for those of its material; a drawing's layer is an IfcPresentationLayerAssignment";
        return Err(reader.refuse(BindError::invalid("", "`layer` has two meanings").help(help.to_owned())));
    }
    let schema = reader.binder.schema();
    if !reading.has("thickness") {
        let ty = Type::things(Shape::named(schema, &["IfcMaterialLayer"]), Several::Things);
        return Ok(shareable_noun(owner, "layers", ty, data::layer_origin, |ifc, element, items| {
            data::each_layer(ifc, element, &mut |it| items.push(Item::new(it)))
        }));
    }
    let length = schema.find_type("IfcLengthMeasure");
    let ty = Type::of(schema, Shape { types: length.into_iter().collect(), ..Shape::default() }, Several::Things);
    Ok(shareable_noun(owner, "layer thicknesses", ty, data::layer_origin, move |ifc, element, items| {
        data::each_layer(ifc, element, &mut |layer| {
            items.push(
                Item::stored(Datum { value: layer.get(attr!(LayerThickness)), ty: length, unit: None })
                    .read_from(layer),
            );
        });
    }))
}

struct Codes {
    /// Empty for any.
    systems: Vec<String>,
    /// A reference without a code is enough.
    needs_no_code: bool,
    met_many: MetMany,
}

impl Codes {
    fn found<'m>(&self, ifc: &'m Ifc, object: Instance<'m>) -> impl Iterator<Item = Classified<'m>> {
        let in_any = self.systems.is_empty().then(|| data::classifications(ifc, object)).into_iter().flatten();
        in_any.chain(self.systems.iter().flat_map(move |system| data::classifications_in(ifc, object, system)))
    }
}

impl Noun for Codes {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        // A reference without a code gives blank text, so that a later Then reports it as missing.
        let code = |found: Classified<'m>| Item::text(found.code.unwrap_or_default()).read_from(found.reference);
        items.extend(owner.instance().into_iter().flat_map(|object| self.found(ifc, object)).map(code));
        self.met_many.note(items.len());
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, _: &Ifc, owner: &Item<'_>) -> Option<u64> {
        let (object, mut origin) = (owner.instance()?, Origin::default());
        if self.systems.is_empty() {
            data::classification_origin(object, None, &mut origin);
        }
        self.systems.iter().for_each(|system| data::classification_origin(object, Some(system), &mut origin));
        origin.key()
    }

    fn is_present(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<bool> {
        Some(self.found(ifc, owner.instance()?).any(|found| self.needs_no_code || found.code.is_some()))
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        let quoted =
            |text: Option<&str>, absent: &str| text.map_or(absent.to_owned(), |text| describe(Value::Text(text)));
        let found =
            owner.instance().into_iter().flat_map(|object| data::classifications(ifc, object)).take(3).map(|found| {
                format!("{} in {}", quoted(found.code, "a reference"), quoted(found.system, "no named classification"))
            });
        let found = found.collect::<Vec<_>>().join(", ");
        Absence {
            observed: Some(if found.is_empty() { "no classification".into() } else { format!("it has {found}") }),
            culprit: None,
        }
    }
}

/// With `as_classification`, it is there also where a reference has no code.
pub(crate) fn classification(
    reader: &mut Reader,
    reading: &Reading,
    owner: &Term,
    as_classification: bool,
) -> Read<Term> {
    let systems = reading.get("system").map(|part| strings(reader.line, &part.tokens)).transpose()?.unwrap_or_default();
    codes(reader, owner, systems, as_classification)
}

pub(crate) fn codes(reader: &mut Reader, owner: &Term, systems: Vec<String>, as_classification: bool) -> Read<Term> {
    slips::expect(reader, owner, CLASSIFIABLE)?;
    let noted = systems.clone();
    reader.note(move |ifc| {
        let is_unknown = || !noted.iter().any(|name| Names::of(ifc).has_classification(name));
        let unknown = noted.iter().filter(|_| is_unknown());
        unknown.map(|name| unknown_name("classification", name, Names::of(ifc).classification_names())).collect()
    });
    let naming = match (as_classification, systems.is_empty()) {
        (true, true) => Naming::new("classification", "the classification"),
        (true, false) => Naming::new(
            format!("classification in {}", either(&systems)),
            format!("the classification in {}", one_of(&systems)),
        ),
        (false, true) => Naming::new("classification code", "the classification code"),
        (false, false) => {
            Naming::new(format!("classification code in {}", either(&systems)), "the classification code")
        }
    };
    Ok(Term::noun(
        owner,
        Codes { systems, needs_no_code: as_classification, met_many: MetMany::default() },
        naming,
        texts(Several::Things),
    ))
}

fn identifiers(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    const USUAL: [&str; 4] = ["Body", "Axis", "Box", "FootPrint"];
    slips::expect(reader, owner, &["IfcProduct"])?;
    let wanted = match reading.get("identifier") {
        Some(part) => match USUAL.iter().find(|usual| usual.eq_ignore_ascii_case(reader.word(Some(part)))) {
            Some(usual) => vec![(*usual).to_owned()],
            None => strings(reader.line, &part.tokens)?,
        },
        None => Vec::new(),
    };
    for name in &wanted {
        let near = nearest(name, USUAL).filter(|near| near != name);
        reader
            .binder
            .look_up(SlipKind::UnknownWord, name, near.is_none(), || (format!("`{name}` looks misspelt"), near));
    }
    let words =
        if wanted.is_empty() { "representations".to_owned() } else { format!("{} representation", either(&wanted)) };
    Ok(noun(owner, &words, texts(Several::Things), move |_, product, items| {
        for shape in representations(product) {
            // One without an identifier is geometry all the same.
            let identifier = shape.get(attr!(RepresentationIdentifier)).text().unwrap_or("(no identifier)");
            if wanted.is_empty() || wanted.iter().any(|wanted| wanted == identifier) {
                items.push(Item::text(identifier).read_from(shape));
            }
        }
    }))
}
