//! A CMS SignedData message (RFC 5652).

use std::collections::HashMap;
use std::sync::Arc;

use der::oid::ObjectIdentifier;
use der::oid::db::rfc5911::{ID_MESSAGE_DIGEST, ID_SIGNED_DATA, ID_SIGNING_TIME};
use x509_cert::ext::pkix::SubjectKeyIdentifier;
use x509_cert::spki::AlgorithmIdentifierOwned as Algorithm;
use x509_cert::time::Time;

use crate::certificate::comparable;
use crate::element::{CONTEXT, Element, INTEGER, OCTET_STRING, SEQUENCE, SET};
use crate::hash::Hash;
use crate::key::Scheme;
use crate::{Certificate, Fault};

/// The tag of a signer who is named by the identifier of the key.
const KEY_IDENTIFIER: u8 = 0x80;

pub(crate) struct Message {
    pub(crate) certificates: Arc<[Arc<Certificate>]>,
    pub(crate) signers: Vec<Signer>,
}

pub(crate) struct Signer {
    pub(crate) certificate: Result<Arc<Certificate>, Fault>,
    pub(crate) hash: Result<Hash, Fault>,
    scheme: Result<Scheme, Fault>,
    /// Without them, the key signs the hash of the text itself.
    pub(crate) attributes: Option<Attributes>,
    signature: Vec<u8>,
}

pub(crate) struct Attributes {
    /// What the key signs.
    bytes: Vec<u8>,
    digest: Vec<u8>,
    pub(crate) signing_time: Option<Time>,
}

/// How a message tells which certificate is a signer's.
#[derive(PartialEq, Eq, Hash)]
enum Identifier {
    IssuerAndNumber(String, Vec<u8>),
    Key(Vec<u8>),
}

struct Carried {
    by_identifier: HashMap<Identifier, Arc<Certificate>>,
    has_unread: bool,
}

impl Message {
    pub(crate) fn read(bytes: &[u8]) -> Result<Self, Fault> {
        let whole = Element::first(bytes).ok_or(Fault::Unreadable("its message is cut off or damaged"))?;
        let message = Self::parse(whole).ok_or(Fault::Unreadable("it is not a well-formed CMS signature"))?;
        if message.signers.is_empty() { Err(Fault::Unreadable("it has no signer")) } else { Ok(message) }
    }

    fn parse(whole: Element<'_>) -> Option<Self> {
        let [kind, content] = whole.members(SEQUENCE)?[..] else { return None };
        if kind.decode::<ObjectIdentifier>()? != ID_SIGNED_DATA {
            return None;
        }
        let fields = content.members(CONTEXT)?.first()?.members(SEQUENCE)?;
        let [_version, _hashes, _content, ref optional @ .., signers] = fields[..] else { return None };
        let listed =
            optional.first().filter(|it| it.tag() == CONTEXT).map_or(Some(Vec::new()), |it| it.members(CONTEXT))?;
        let certificates: Arc<[_]> = listed.iter().filter_map(|it| Certificate::read(it.whole)).map(Arc::new).collect();
        let identified = certificates.iter().flat_map(|it| identifiers(it).map(|identifier| (identifier, it.clone())));
        let carried = Carried { by_identifier: identified.collect(), has_unread: certificates.len() < listed.len() };
        let signers = signers.members(SET)?.into_iter().map(|it| Signer::parse(it, &carried)).collect::<Option<_>>()?;
        Some(Self { certificates, signers })
    }
}

fn identifiers(certificate: &Certificate) -> impl Iterator<Item = Identifier> + use<> {
    let fields = certificate.fields();
    let number = fields.serial_number().as_bytes().to_vec();
    let by_issuer = Identifier::IssuerAndNumber(certificate.issuer_key.clone(), number);
    let key = fields.get_extension::<SubjectKeyIdentifier>().ok().flatten();
    std::iter::once(by_issuer).chain(key.map(|(_, key)| Identifier::Key(key.0.as_bytes().to_vec())))
}

impl Identifier {
    fn parse(element: Element<'_>) -> Option<Self> {
        if element.tag() == KEY_IDENTIFIER {
            return Some(Self::Key(element.contents.to_vec()));
        }
        let [issuer, number] = element.members(SEQUENCE)?[..] else { return None };
        let issuer = comparable(&issuer.decode()?);
        (number.tag() == INTEGER).then(|| Self::IssuerAndNumber(issuer, number.contents.to_vec()))
    }
}

impl Signer {
    fn parse(element: Element<'_>, carried: &Carried) -> Option<Self> {
        let [_version, identifier, hash, ref rest @ ..] = element.members(SEQUENCE)?[..] else { return None };
        let (attributes, rest) = match rest {
            [first, rest @ ..] if first.tag() == CONTEXT => (Some(Attributes::parse(*first)?), rest),
            _ => (None, rest),
        };
        let [scheme, signature, ..] = rest else { return None };
        let certificate = match carried.by_identifier.get(&Identifier::parse(identifier)?) {
            Some(certificate) => Ok(certificate.clone()),
            None if carried.has_unread => Err(Fault::Unsupported("a certificate in an unusual encoding".to_owned())),
            None => Err(Fault::Unreadable("it lacks the signer's certificate")),
        };
        (signature.tag() == OCTET_STRING).then_some(Self {
            certificate,
            hash: Hash::of(hash.decode::<Algorithm>()?.oid),
            scheme: Scheme::of(&scheme.decode()?),
            attributes,
            signature: signature.contents.to_vec(),
        })
    }

    /// `digest` is that of the signed text.
    pub(crate) fn verify(&self, hash: Hash, digest: &[u8]) -> Result<(), Fault> {
        // First, as this is certain also where the key is of a kind that we cannot use.
        if self.attributes.as_ref().is_some_and(|attributes| attributes.digest != digest) {
            return Err(Fault::Changed);
        }
        let key = self.certificate.as_ref().map_err(Fault::clone)?.fields().subject_public_key_info();
        let of_attributes = self.attributes.as_ref().map(|attributes| hash.digest(&attributes.bytes));
        let scheme = self.scheme.as_ref().map_err(Fault::clone)?;
        scheme.verify(key, hash, of_attributes.as_deref().unwrap_or(digest), &self.signature)
    }
}

impl Attributes {
    fn parse(element: Element<'_>) -> Option<Self> {
        let (mut digests, mut signing_time) = (Vec::new(), None);
        for attribute in element.members(CONTEXT)? {
            let [kind, values] = attribute.members(SEQUENCE)?[..] else { return None };
            match kind.decode() {
                Some(ID_MESSAGE_DIGEST) => digests.extend(values.members(SET)?),
                Some(ID_SIGNING_TIME) => signing_time = values.members(SET)?.first()?.decode(),
                _ => {}
            }
        }
        let [digest] = digests[..] else { return None };
        // They are written with the tag [0], but signed with that of a set.
        let bytes = [&[SET], &element.whole[1..]].concat();
        (digest.tag() == OCTET_STRING).then(|| Self { bytes, digest: digest.contents.to_vec(), signing_time })
    }
}
