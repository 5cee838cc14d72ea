//! ASN.1 elements with the bytes that they were written as, since those are what a signature covers.

use der::{Decode, EncodingRules, Header, Reader, SliceReader};

pub(crate) const INTEGER: u8 = 0x02;
pub(crate) const OCTET_STRING: u8 = 0x04;
pub(crate) const SEQUENCE: u8 = 0x30;
pub(crate) const SET: u8 = 0x31;
/// `[0]`, around other elements; `[1]` is one more.
pub(crate) const CONTEXT: u8 = 0xA0;
/// Closes an element of indefinite length, as signers that stream write them.
const END_OF_CONTENTS: &[u8] = &[0, 0];

#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    pub(crate) whole: &'a [u8],
    pub(crate) contents: &'a [u8],
}

impl<'a> Element<'a> {
    /// The element at the start of the bytes.
    pub(crate) fn first(bytes: &'a [u8]) -> Option<Self> {
        let mut reader = SliceReader::new_with_encoding_rules(bytes, EncodingRules::Ber).ok()?;
        let header = Header::decode(&mut reader).ok()?;
        let contents = reader.read_slice(header.length()).ok()?;
        Some(Self { whole: bytes.get(..reader.position().try_into().ok()?)?, contents })
    }

    pub(crate) fn tag(self) -> u8 {
        self.whole[0]
    }

    /// None if it has another tag.
    pub(crate) fn members(self, tag: u8) -> Option<Vec<Self>> {
        if self.tag() != tag {
            return None;
        }
        let (mut members, mut rest) = (Vec::new(), self.contents);
        while !rest.is_empty() && rest != END_OF_CONTENTS {
            let member = Self::first(rest)?;
            rest = &rest[member.whole.len()..];
            members.push(member);
        }
        Some(members)
    }

    pub(crate) fn decode<T: Decode<'a>>(self) -> Option<T> {
        T::from_ber(self.whole).ok()
    }
}
