//! An X.509 certificate, of any version.

use der::Decode;
use x509_cert::certificate::{CertificateInner, Raw, TbsCertificateInner};
use x509_cert::name::Name;

use crate::Fault;
use crate::element::{Element, SEQUENCE};
use crate::hash::{Hash, unsupported};
use crate::key::{self, Scheme};

pub struct Certificate {
    parsed: CertificateInner<Raw>,
    pub(crate) bytes: Vec<u8>,
    /// Both as [`comparable`] gives them.
    pub(crate) subject_key: String,
    pub(crate) issuer_key: String,
}

/// Names are equal whatever their letter case, spacing and type of string.
pub(crate) fn comparable(name: &Name) -> String {
    name.to_string().to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Certificate {
    pub(crate) fn read(bytes: &[u8]) -> Option<Self> {
        let parsed = CertificateInner::<Raw>::from_der(bytes).ok()?;
        let fields = parsed.tbs_certificate();
        let (subject_key, issuer_key) = (comparable(fields.subject()), comparable(fields.issuer()));
        Some(Self { parsed, bytes: bytes.to_vec(), subject_key, issuer_key })
    }

    pub(crate) fn fields(&self) -> &TbsCertificateInner<Raw> {
        self.parsed.tbs_certificate()
    }

    /// Whether the issuer's key has signed it.
    pub(crate) fn verify(&self, issuer: &Self) -> Result<(), Fault> {
        let algorithm = self.parsed.signature_algorithm();
        let scheme = Scheme::of(algorithm)?;
        let hash = scheme.hash.ok_or_else(|| unsupported("the algorithm", algorithm.oid))?;
        let signed = Element::first(&self.bytes).and_then(|it| it.members(SEQUENCE)?.first().copied());
        let digest = hash.digest(signed.ok_or(Fault::Mismatch)?.whole);
        scheme.verify(issuer.fields().subject_public_key_info(), hash, &digest, self.parsed.signature().raw_bytes())
    }

    /// As RFC 4514 writes a name.
    pub fn subject(&self) -> String {
        self.fields().subject().to_string()
    }

    pub fn issuer(&self) -> String {
        self.fields().issuer().to_string()
    }

    /// In hexadecimal.
    pub fn serial_number(&self) -> String {
        match self.fields().serial_number().as_bytes() {
            // The zero only keeps the number positive.
            [0, rest @ ..] if !rest.is_empty() => hexadecimal(rest),
            bytes => hexadecimal(bytes),
        }
    }

    /// In ISO 8601.
    pub fn valid_from(&self) -> String {
        self.fields().validity().not_before.to_string()
    }

    pub fn valid_until(&self) -> String {
        self.fields().validity().not_after.to_string()
    }

    /// Such as "RSA 2048".
    pub fn key(&self) -> String {
        key::describe(self.fields().subject_public_key_info())
    }

    /// Its SHA-256, in hexadecimal.
    pub fn fingerprint(&self) -> String {
        hexadecimal(&Hash::Sha256.digest(&self.bytes))
    }
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}
