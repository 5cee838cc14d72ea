//! Steps about wholes and parts, at any number of levels.

use std::ops::ControlFlow::Break;

use ifcrules_engine::{
    BindError, Binder, Bound, Defect, Example, Group, Operation, Scope, SlipKind, Step, Verdict, nearest, one_of,
};
use ifcrules_ifc::data::{Entities, Relation};
use ifcrules_ifc::graph::{self, Ancestry, End, Relationship};
use ifcrules_model::{Instance, attr};
use ifcrules_schema::{EntityId, EntityRange, Schema, SchemaId};

use super::Wording;
use crate::plain::entities_named;

const BUILDING_ON_SITE: &str = "#1=IFCPROJECT('');#2=IFCSITE('');#3=IFCBUILDING('');\
    #4=IFCRELAGGREGATES('',$,$,$,#1,(#2));#5=IFCRELAGGREGATES('',$,$,$,#2,(#3));";
const LOOSE_BUILDING: &str =
    "#1=IFCPROJECT('');#2=IFCSITE('');#3=IFCBUILDING('');#4=IFCRELAGGREGATES('',$,$,$,#1,(#2));";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "It must be aggregated as per spatial_CompositionTable.csv",
        pattern: r"It (?:must be|is) aggregated as per (?:{table:quoted}|(?<bare>[^' ]+))",
        meaning: "Each row of the table names a part and a whole that it may have. A listed part must have one of \
                  its wholes, and a listed whole only its parts.",
        example: Example {
            rule: "Given an .IfcBuilding.\nThen it must be aggregated as per spatial_CompositionTable.csv",
            passes: BUILDING_ON_SITE,
            fails: LOOSE_BUILDING,
        },
        bind: composition,
    },
    Step {
        phrase: "It must be assigned to the .IfcSite.",
        pattern: r"It (?:must be|is) assigned to the \.{entity:name}\.",
        meaning: "It is aggregated to such an instance, directly or through wholes of its own entity. Of a zone, a \
                  system or another group, it may be a member instead, at any depth.",
        example: Example {
            rule: "Given an .IfcBuilding.\nThen it must be assigned to the .IfcSite.",
            passes: BUILDING_ON_SITE,
            fails: LOOSE_BUILDING,
        },
        bind: assigned,
    },
    Step {
        phrase: "It must be aggregated to IfcProject directly or indirectly",
        pattern: concat!(
            r"It (?:must be|is|(?<not>must not be|is not)) (?<how>aggregated|contained|positioned) {preposition:name} ",
            r"\.?(?<entity>Ifc\w+)\.? (?<ways>directly(?: or indirectly)?|indirectly(?: or directly)?)"
        ),
        meaning: "Climbs through wholes (`aggregated`), spatial containers (`contained`) or positioning elements \
                  (`positioned`). Directly is the parent, and indirectly any ancestor above it.",
        example: Example {
            rule: "Given an .IfcBuilding.\nThen it must be aggregated to IfcProject indirectly",
            passes: BUILDING_ON_SITE,
            fails: LOOSE_BUILDING,
        },
        bind: ancestor,
    },
    Step {
        phrase: "It must not be referenced by itself directly or indirectly",
        pattern: r"It (?:must not be|is not) referenced by itself directly or indirectly",
        meaning: "The group is not a member of itself, through any number of other groups.",
        example: Example {
            rule: "Given an .IfcGroup.\nThen it must not be referenced by itself directly or indirectly",
            passes: "#1=IFCGROUP('');#2=IFCZONE('');#3=IFCRELASSIGNSTOGROUP('',$,$,$,(#1),$,#2);",
            fails: "#1=IFCGROUP('');#2=IFCZONE('');#3=IFCRELASSIGNSTOGROUP('',$,$,$,(#1),$,#2);#4=IFCRELASSIGNSTOGROUP('',$,$,$,(#2),$,#1);",
        },
        bind: |binder| {
            binder.expects(&["IfcGroup"]);
            let groups = Relationship::named(binder.schema(), "IfcRelAssignsToGroup", End::Related);
            Ok(Operation::instance_test(move |ifc, group, verdict| {
                let cyclic = graph::cyclic_groups(ifc);
                if cyclic.contains(&group.index()) {
                    let next = || one_of(groups.others(group).find(|next| cyclic.contains(&next.index())));
                    verdict.fail(|| {
                        Defect::new("the group is a member of itself").observed(format!("a cycle through {}", next()))
                    });
                }
            }))
        },
    },
];

/// The rows of a composition table that this schema has both entities of.
struct Composition {
    schema: &'static Schema,
    rows: Vec<[EntityRange; 2]>,
}

impl Composition {
    /// The other entity of each row that has the instance in this column.
    fn partners(&self, instance: Instance<'_>, column: usize) -> impl Iterator<Item = EntityRange> + Clone {
        self.rows.iter().filter(move |row| instance.is(row[column])).map(move |row| row[1 - column])
    }

    fn names(&self, entities: impl Iterator<Item = EntityRange>) -> String {
        let mut names: Vec<&str> = entities.map(|range| self.schema.entity(EntityId(range.start)).name).collect();
        names.sort_unstable();
        names.dedup();
        one_of(names)
    }
}

fn composition(binder: &mut Binder<'_>) -> Bound {
    let name = binder.optional("bare").map_or_else(|| binder.quoted("table"), str::to_owned);
    let (table, schema) = (binder.table(&name)?, binder.schema());
    let range = |cell: Option<&String>| Some(schema.entity(schema.find_entity(cell?)?).range);
    let rows: Vec<_> = table.rows().iter().filter_map(|row| Some([range(row.first())?, range(row.get(1))?])).collect();
    if rows.is_empty() {
        return Err(BindError::invalid(&name, format!("no row of {name} names a part and a whole")));
    }
    // The first row may be a header, and one table serves several schemas.
    for cell in
        table.rows().iter().skip(1).flat_map(|row| row.iter().take(2)).filter(|cell| range(Some(cell)).is_none())
    {
        let is_known = binder.lints() && SchemaId::ALL.iter().any(|other| other.schema().find_entity(cell).is_some());
        binder.look_up(SlipKind::UnknownEntity, cell, is_known, || {
            (
                format!("{name} names `{cell}`, which is no entity"),
                nearest(cell, schema.entities().iter().map(|entity| entity.name)),
            )
        });
    }
    let table = Composition { schema, rows };
    let [wholes, parts] =
        [End::Related, End::Relating].map(|near| Relationship::named(schema, "IfcRelAggregates", near));
    Ok(Operation::instance_test(move |_, instance, verdict| {
        let own = instance.entity_name();
        let (allowed_wholes, allowed_parts) = (table.partners(instance, 0), table.partners(instance, 1));
        if allowed_wholes.clone().next().is_some() {
            let defect = |cause| Wording::new(cause, table.names(allowed_wholes.clone()));
            if wholes.others(instance).next().is_none() {
                verdict.fail(|| defect(format!("the {own} is not part of anything")).defect("no whole"));
            }
            for whole in
                wholes.others(instance).filter(|whole| !allowed_wholes.clone().any(|allowed| whole.is(allowed)))
            {
                verdict.fail(|| {
                    defect(format!("an {own} must not be part of an {}", whole.entity_name())).defect(whole.to_string())
                });
            }
        }
        if allowed_parts.clone().next().is_some() {
            for part in parts.others(instance).filter(|part| !allowed_parts.clone().any(|allowed| part.is(allowed))) {
                let cause = || format!("an {own} must not have an {} as a part", part.entity_name());
                verdict.fail(|| {
                    // buildingSMART's reference reads only the first aggregation.
                    let has_several = instance.inverse(attr!(IsDecomposedBy)).nth(1).is_some();
                    let wording = Wording::new(cause(), table.names(allowed_parts.clone()));
                    wording.defect(part.to_string()).culprit(part).disputed(has_several)
                });
            }
        }
    }))
}

fn assigned(binder: &mut Binder<'_>) -> Bound {
    let (name, schema) = (binder.text("entity"), binder.schema());
    let wanted = entities_named(binder, name);
    binder.needs_last(1);
    let named = |name| Entities::named(schema, name).unwrap_or_default();
    let mut groups = Some(wanted.clone()).filter(|wanted| wanted.clone().without(&named("IfcGroup")).is_empty());
    // A zone is no system, although IFC4 derives it from one.
    if name.eq_ignore_ascii_case("IfcSystem") {
        groups = groups.map(|systems| systems.without(&named("IfcZone")));
    }
    let wholes = Relationship::named(binder.schema(), "IfcRelAggregates", End::Related);
    let wording = Wording::new(format!("it must be part of an {name}"), name);
    // Over the whole selection, so that a long chain of wholes is climbed once.
    Ok(Operation::group_test(Scope::SELECTION, move |group, verdict| {
        let whole = |part| wholes.others(part).next();
        let is_top = |part: Instance<'_>| {
            wholes.others(part).next().is_none_or(|whole| wanted.contains(whole) || whole.entity() != part.entity())
        };
        let mut ancestry = Ancestry::new(whole, is_top);
        each_instance(group, verdict, |part| {
            let is_member = |groups| Relation::Groups.each(group.ifc(), part, groups, &mut |_| Break(())).is_break();
            if groups.as_ref().is_some_and(is_member) {
                return None;
            }
            let found = if is_top(part) { Some(part) } else { ancestry.above(part) }.and_then(whole);
            (!found.is_some_and(|whole| wanted.contains(whole))).then(|| wording.defect(one_of(found)))
        });
    }))
}

fn ancestor(binder: &mut Binder<'_>) -> Bound {
    binder.filler("preposition", &["to", "in", "by", "on"]);
    let (name, wanted, negated) = (binder.text("entity"), binder.entity(binder.text("entity")), binder.has("not"));
    let relationship = match binder.word("how").as_str() {
        "aggregated" => "IfcRelAggregates",
        "contained" => "IfcRelContainedInSpatialStructure",
        _ => "IfcRelPositions",
    };
    let parents = Relationship::named(binder.schema(), relationship, End::Related);
    let ways = binder.word("ways");
    let (directly, indirectly) = (ways != "indirectly", ways != "directly");
    let wanted_text =
        format!("{}{} {} an {name}", if negated { "not " } else { "" }, binder.word("how"), binder.word("preposition"));
    let wording = Wording::new(format!("it must be {wanted_text} {ways}"), wanted_text);
    Ok(Operation::group_test(Scope::SELECTION, move |group, verdict| {
        let mut ancestry = Ancestry::new(|child| parents.others(child).next(), |parent| parent.is(wanted));
        each_instance(group, verdict, |child| {
            let holds = |parent: Instance<'_>| directly && parent.is(wanted);
            let found =
                parents.others(child).any(|parent| holds(parent) || indirectly && ancestry.above(parent).is_some());
            (found == negated).then(|| wording.defect(one_of(parents.others(child).take(3))))
        });
    }))
}

fn each_instance<'m>(
    group: &Group<'_, 'm>,
    verdict: &mut Verdict,
    mut judge: impl FnMut(Instance<'m>) -> Option<Defect>,
) {
    for leaf in group.leaves() {
        if let Some(defect) = leaf.instance().and_then(&mut judge) {
            verdict.fail_leaf(leaf, || defect);
        }
    }
}
