//! Seeded random models: written in any spelling, they read back the same; damaged in any way, they read at all.

use std::collections::{BTreeMap, BTreeSet};

use ifcrules_model::{Model, Token, Value};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{everything, file};

#[derive(Clone, Debug)]
enum Written {
    Fixed(&'static str),
    Reference(u64),
    Integer(i64),
    Real(String),
    Text(String),
    Typed(Box<Written>),
    List(Vec<Written>),
}

type Records = BTreeMap<u64, Vec<Written>>;

fn name() -> impl Strategy<Value = u64> {
    prop_oneof![30 => 1..12u64, 1 => 1..=u64::MAX]
}

fn records() -> impl Strategy<Value = Records> {
    let digits = |most| vec(b'0'..=b'9', 1..most).prop_map(|digits| String::from_utf8(digits).unwrap());
    let real = (select(&["", "-"][..]), digits(9), digits(14), select(&["", "", "E-07", "E+002", "E300"][..]));
    let character = prop_oneof![select(&['\'', '\\', ';', '#', '/', '*', 'S', 'X', ')'][..]), any::<char>()];
    let leaf = prop_oneof![
        select(&["$", "*", ".T.", ".U.", ".METRE.", ".OTHER.", "\"0AF\""][..]).prop_map(Written::Fixed),
        name().prop_map(Written::Reference),
        (any::<i64>(), 0..64).prop_map(|(bits, shift)| Written::Integer(bits >> shift)),
        real.prop_map(|(sign, whole, fraction, exponent)| Written::Real(format!("{sign}{whole}.{fraction}{exponent}"))),
        vec(character, 0..12).prop_map(|characters| Written::Text(characters.into_iter().collect())),
    ];
    let value = leaf.prop_recursive(3, 30, 10, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..20).prop_map(Written::List),
            inner.prop_map(|value| Written::Typed(Box::new(value)))
        ]
    });
    btree_map(name(), vec(value, 0..5), 0..8)
}

impl Written {
    /// `gap` goes between tokens.
    fn spell(&self, gap: &str) -> String {
        let escaped = |character: char| match character {
            '\'' | '\\' => format!("{character}{character}"),
            ' '..='~' => character.to_string(),
            '\u{A0}'..='\u{FE}' => format!("\\S\\{}", char::from(character as u8 - 128)),
            ..='\u{FFFF}' => format!("\\X2\\{:04X}\\X0\\", u32::from(character)),
            _ => format!("\\X4\\{:08X}\\X0\\", u32::from(character)),
        };
        let token = match self {
            Self::Fixed(token) => (*token).to_owned(),
            Self::Reference(name) => format!("#{name}"),
            Self::Integer(integer) => integer.to_string(),
            Self::Real(real) => real.clone(),
            Self::Text(text) => format!("'{}'", text.chars().map(escaped).collect::<String>()),
            Self::Typed(value) => format!("IFCLABEL{gap}({})", value.spell(gap)),
            Self::List(values) => format!("({})", values.iter().map(|it| it.spell(gap)).collect::<Vec<_>>().join(",")),
        };
        format!("{gap}{token}{gap}")
    }

    fn is_read_as(&self, token: Token) -> bool {
        match (self, token.value()) {
            (Self::Fixed(_) | Self::Reference(_) | Self::Integer(_), _) => token.to_string() == self.spell(""),
            (Self::Real(real), Value::Real(read)) => real.parse::<f64>().unwrap().to_bits() == read.to_bits(),
            (Self::Text(text), Value::Text(read)) => text == read,
            (Self::Typed(value), Value::Typed(read)) => {
                read.type_name() == "IfcLabel" && value.is_read_as(read.token())
            }
            (Self::List(values), Value::List(read)) => {
                values.len() == read.len() && values.iter().zip(read.tokens()).all(|(it, token)| it.is_read_as(token))
            }
            _ => false,
        }
    }

    fn references(&self) -> Vec<u64> {
        match self {
            Self::Reference(name) => vec![*name],
            Self::Typed(value) => value.references(),
            Self::List(values) => values.iter().flat_map(Self::references).collect(),
            _ => Vec::new(),
        }
    }
}

fn write(records: &Records, gap: &str) -> String {
    let record = |(name, values): (_, &Vec<_>)| {
        format!("#{name}{gap}={gap}IFCWALL{};{gap}", Written::List(values.clone()).spell(gap))
    };
    file(&records.iter().rev().map(record).collect::<String>())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(10303), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_written_is_read(
        records in records(),
        gap in select(&["", " ", "\n", "\t\r\n", "/* it's #1=A(); */"][..]),
        line_length in prop_oneof![1..80usize, Just(usize::MAX)],
        chunk_size in 1..400usize,
    ) {
        let lines: Vec<_> = write(&records, gap).into_bytes().chunks(line_length).map(<[u8]>::to_vec).collect();
        let model = Model::from_bytes_in_chunks(lines.join(&b'\n'), chunk_size).unwrap();
        prop_assert_eq!(model.problems(), []);
        prop_assert_eq!(model.len(), records.len());
        let walls = model.schema().entity(model.schema().find_entity("IfcWall").unwrap()).range;
        for (instance, (name, values)) in model.instances().zip(&records) {
            prop_assert_eq!((instance.name(), instance.attributes().len()), (*name, values.len()));
            prop_assert!(values.iter().zip(instance.attributes().tokens()).all(|(it, token)| it.is_read_as(token)));

            let mut targets: Vec<_> = values.iter().flat_map(Written::references).filter(|it| records.contains_key(it)).collect();
            let mut found: Vec<_> = instance.references().map(|target| target.name()).collect();
            targets.sort_unstable();
            found.sort_unstable();
            prop_assert_eq!(found, targets);

            let slots = records.iter().flat_map(|(source, values)| (0..).zip(values).map(move |(slot, it)| (slot, *source, it)));
            let sources: BTreeSet<_> = slots.filter(|it| it.2.references().contains(name)).map(|it| (it.0, it.1)).collect();
            prop_assert!(instance.referrers_in(walls).map(|(source, slot)| (slot, source.name())).eq(sources.iter().copied()));
            prop_assert_eq!(instance.referrers().count(), sources.iter().map(|it| it.1).collect::<BTreeSet<_>>().len());
        }
    }

    #[test]
    fn chunks_change_nothing_in_a_damaged_file(
        records in records(),
        gap in select(&["", "\n", "/*;*/"][..]),
        edits in vec((any::<Index>(), 0..3usize, select(&["", "'", ";", "/*", "\\S\\", "\r", "(", "#3=", "é"][..])), 1..6),
        chunk_size in 1..100usize,
    ) {
        let mut bytes = write(&records, gap).into_bytes();
        for (place, removed, added) in edits {
            let start = 13 + place.index(bytes.len() - 16);
            bytes.splice(start..start + removed, added.bytes());
        }
        let (whole, cut) = (Model::from_bytes(bytes.clone()).unwrap(), Model::from_bytes_in_chunks(bytes, chunk_size).unwrap());
        prop_assert_eq!(everything(&cut), everything(&whole));
    }
}
