//! Holds an instance against its entity's declaration.

use ifcrules_model::{Instance, List, Token, TokenKind, Value};
use ifcrules_schema::{Attribute, Inverse, Type, TypeId};

use super::checks::{Check, Checks, Kind};
use super::duplicates::first_duplicate;

pub enum Fault<'m> {
    UnknownEntity,
    AbstractEntity,
    AttributeCount {
        expected: usize,
        found: usize,
    },
    /// The first fault in the attribute's value.
    Value {
        attribute: &'static Attribute,
        fault: ValueFault<'m>,
    },
    InverseCount {
        inverse: &'static Inverse,
        found: usize,
    },
}

pub struct ValueFault<'m> {
    pub kind: ValueFaultKind,
    /// The value at fault, which may be deep in the attribute's.
    pub token: Token<'m>,
    /// The type that is wanted in its place.
    pub expected: &'static Type,
    /// Its position in each list around it, innermost first, from 0.
    pub path: Vec<usize>,
    /// The type whose name the file puts around it, as in `IFCLABEL('a')`.
    pub wrapper: Option<TypeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueFaultKind {
    Unset,
    MissingStar,
    MisplacedStar,
    Dangling,
    WrongType,
    UnknownItem,
    Width {
        min: usize,
        max: usize,
        found: usize,
    },
    MalformedGlobalId,
    Size {
        min: usize,
        max: usize,
        found: usize,
    },
    /// The element equals the one at this earlier position.
    Duplicate {
        first: usize,
    },
}

/// Boxed, so that the passing path returns one word.
type Checked<'m> = Result<(), Box<ValueFault<'m>>>;

/// UNIQUE rules concern several instances, and are checked apart.
#[inline]
pub fn for_each_fault<'m>(instance: Instance<'m>, mut report: impl FnMut(Fault<'m>)) {
    let checks = Checks::of(instance.model().schema());
    let Some(entity) = checks.entity(instance.entity()) else { return report(Fault::UnknownEntity) };
    if entity.is_abstract {
        report(Fault::AbstractEntity);
    }
    let tokens = instance.attributes().tokens();
    if tokens.len() == entity.attributes.len() {
        for (token, (attribute, check)) in tokens.zip(&entity.attributes) {
            let checked = match token.kind() {
                TokenKind::Derived if attribute.derived => continue,
                _ if attribute.derived => fault(ValueFaultKind::MissingStar, token, check),
                TokenKind::Unset if attribute.optional => continue,
                _ => checks.value(token, check),
            };
            if let Err(fault) = checked {
                report(Fault::Value { attribute, fault: *fault });
            }
        }
    } else {
        // Nobody knows which attribute is missing or extra, so faults in the others would be guesses.
        report(Fault::AttributeCount { expected: entity.attributes.len(), found: tokens.len() });
    }
    for &inverse in &entity.inverses {
        let allowed = inverse.min as usize..=inverse.max.map_or(usize::MAX, |max| max as usize);
        if inverse.min == 0 && instance.referrer_bound() <= *allowed.end() {
            continue;
        }
        let found = instance.referrers_by(inverse.source, inverse.slot).count();
        if !allowed.contains(&found) {
            report(Fault::InverseCount { inverse, found });
        }
    }
}

impl Checks {
    /// The commonest cases are decided here, without a call.
    #[inline(always)]
    fn value<'m>(&'static self, token: Token<'m>, check: &'static Check) -> Checked<'m> {
        match (&check.kind, token.kind()) {
            (Kind::Entity(range), _) if token.instance().is_some_and(|it| range.contains(it.entity())) => Ok(()),
            (Kind::Real, TokenKind::Real) | (Kind::Integer, TokenKind::Integer) => Ok(()),
            _ => self.other_value(token, check),
        }
    }

    /// Recurses as deep as the schema's types nest.
    fn other_value<'m>(&'static self, token: Token<'m>, check: &'static Check) -> Checked<'m> {
        if let (Kind::Aggregate { min, max, unique, element }, Some(list)) = (&check.kind, token.list()) {
            if !(*min..=*max).contains(&list.len()) {
                return fault(ValueFaultKind::Size { min: *min, max: *max, found: list.len() }, token, check);
            }
            return self.elements(list, element, *unique);
        }
        let kind = match (&check.kind, token.value()) {
            (Kind::Boolean | Kind::Logical, Value::Boolean(_))
            | (Kind::Logical, Value::Unknown)
            | (Kind::Number, Value::Integer(_) | Value::Real(_))
            | (Kind::Binary, Value::Binary(_)) => return Ok(()),
            (&Kind::Text { min, max }, Value::Text(text)) => {
                // A string has no more characters than bytes.
                if min == 0 && text.len() <= max || (min..=max).contains(&text.chars().count()) {
                    return Ok(());
                }
                ValueFaultKind::Width { min, max, found: text.chars().count() }
            }
            (Kind::GlobalId, Value::Text(text)) if is_global_id(text) => return Ok(()),
            (Kind::GlobalId, Value::Text(_)) => ValueFaultKind::MalformedGlobalId,
            (Kind::Enumeration(items), _) if token.item().is_some_and(|item| items.contains(item.0)) => return Ok(()),
            (Kind::Enumeration(_), Value::Enumeration(_)) => ValueFaultKind::UnknownItem,
            (Kind::Select { entities, .. }, Value::Instance(it)) if entities.contains(it.entity().0) => return Ok(()),
            (Kind::Select { types, .. }, Value::Typed(typed)) => match typed.type_id() {
                Some(id) if types.contains(id.0) => {
                    return self.value(typed.token(), self.named(id)).map_err(|fault| fault.within(id));
                }
                _ => ValueFaultKind::WrongType,
            },
            _ => match token.kind() {
                TokenKind::Unset => ValueFaultKind::Unset,
                TokenKind::Derived => ValueFaultKind::MisplacedStar,
                TokenKind::Dangling => ValueFaultKind::Dangling,
                _ => ValueFaultKind::WrongType,
            },
        };
        fault(kind, token, check)
    }

    #[inline]
    fn elements<'m>(&'static self, list: List<'m>, check: &'static Check, unique: bool) -> Checked<'m> {
        let at = |position: usize, checked: Checked<'m>| checked.map_err(|fault| fault.at(position));
        for (position, token) in list.tokens().enumerate() {
            at(position, self.value(token, check))?;
        }
        match (unique && list.len() > 1).then(|| first_duplicate(list)).flatten() {
            Some((first, position, token)) => at(position, fault(ValueFaultKind::Duplicate { first }, token, check)),
            None => Ok(()),
        }
    }
}

impl ValueFault<'_> {
    #[cold]
    fn at(mut self: Box<Self>, position: usize) -> Box<Self> {
        self.path.push(position);
        self
    }

    #[cold]
    fn within(mut self: Box<Self>, wrapper: TypeId) -> Box<Self> {
        self.wrapper = Some(wrapper);
        self
    }
}

#[cold]
fn fault<'m>(kind: ValueFaultKind, token: Token<'m>, check: &'static Check) -> Checked<'m> {
    Err(Box::new(ValueFault { kind, token, expected: &check.ty, path: Vec::new(), wrapper: None }))
}

/// 128 bits in 22 digits of base 64, of which the first holds only two bits.
fn is_global_id(text: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_') | (byte == b'$');
    let Ok(digits @ [b'0'..=b'3', ..]) = <[u8; 22]>::try_from(text.as_bytes()) else { return false };
    digits.into_iter().fold(true, |all, byte| all & is_digit(byte))
}
