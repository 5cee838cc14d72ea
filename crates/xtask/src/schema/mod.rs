//! Derives the tables of `crates/schema` from buildingSMART's EXPRESS files.

mod express;

use std::fs;

use anyhow::{Context, Result, bail, ensure};

use express::{Declarations, Entity};

pub(crate) fn run(args: &[String]) -> Result<()> {
    let [folder] = args else { bail!("usage: xtask schema DIR_WITH_EXP_FILES") };
    let mut written = 0;
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {folder}"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "exp") {
            let source = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
            let declarations = express::parse(&source).with_context(|| format!("in {}", path.display()))?;
            let output = crate::in_workspace(&format!("crates/schema/tables/{}.txt", declarations.name));
            fs::write(output, table(&declarations))?;
            let Declarations { name, types, entities, .. } = declarations;
            println!("{name}: {} entities, {} types", entities.len(), types.len());
            written += 1;
        }
    }
    ensure!(written > 0, "{folder} holds no .exp file");
    Ok(())
}

fn table(declarations: &Declarations) -> String {
    let mut lines = vec![format!(
        "# Generated from the EXPRESS schema {}, copyright buildingSMART International Limited. See README.md.",
        declarations.name
    )];
    lines.extend(declarations.types.iter().cloned());
    add_subtypes(&declarations.entities, None, &mut lines);
    lines.extend(declarations.rules.iter().cloned());
    lines.join("\n") + "\n"
}

fn add_subtypes(entities: &[Entity], supertype: Option<&str>, lines: &mut Vec<String>) {
    for entity in entities.iter().filter(|entity| entity.supertype.as_deref() == supertype) {
        let kind = if entity.is_abstract { "abstract" } else { "entity" };
        lines.push(format!("{kind} {} {}", entity.name, supertype.unwrap_or("")).trim_end().to_owned());
        lines.extend(entity.members.iter().map(|member| format!(" {member}")));
        add_subtypes(entities, Some(&entity.name), lines);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn subtypes_follow_their_supertype_with_their_own_members() {
        let source = "(* ENTITY Ghost; *) SCHEMA Toy;
            TYPE Code = STRING(3) FIXED; WHERE Known : SELF IN ['a;b']; END_TYPE;
            ENTITY Bolt SUBTYPE OF (Part);
              Sizes : OPTIONAL LIST [1:?] OF UNIQUE ARRAY [0:1] OF REAL;
              DERIVE SELF\\Part.Id : Code := 'M10';
              INVERSE HeldBy : Part FOR Holds;
            END_ENTITY;
            ENTITY Part ABSTRACT SUPERTYPE OF (ONEOF (Bolt));
              Id : Code; Holds : SET [0:2] OF Bolt; UNIQUE UR1 : Id; WHERE Any : TRUE; Other : TRUE;
            END_ENTITY; END_SCHEMA;";
        let table = super::table(&super::express::parse(source).unwrap());
        let expected = [
            "type Code string 3:3",
            "abstract Part",
            " has Id Code",
            " has Holds set 0:2 Bolt",
            " unique Id",
            "entity Bolt Part",
            " may Sizes unique-list 1:? array 2:2 real",
            " derive Id Code",
            " inverse HeldBy one Part Holds",
            "rules Code Known",
            "rules Part Any Other",
        ];
        assert_eq!(table.lines().skip(1).collect::<Vec<_>>(), expected);
    }
}
