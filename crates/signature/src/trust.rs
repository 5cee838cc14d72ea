//! Whether a chain of certificates leads from a signer to one that the user trusts.

use std::collections::{HashSet, VecDeque};
use std::time::Duration;

use der::oid::db::rfc5280 as oids;
use memchr::memmem;
use x509_cert::Version;
use x509_cert::ext::pkix::{BasicConstraints, ExtendedKeyUsage, KeyUsage};

use crate::{Certificate, Fault, Signature, comment};

const BEGIN: &[u8] = b"-----BEGIN CERTIFICATE-----";
const END: &[u8] = b"-----END CERTIFICATE-----";
/// Far more than any real chain needs. A message could hold thousands of certificates of one name.
const MAX_LINKS_TRIED: usize = 32;

#[derive(Default)]
pub struct Roots(Vec<Certificate>);

impl Roots {
    /// Adds each certificate of a PEM file, or the one of a DER file.
    pub fn add(&mut self, file: &[u8]) -> Result<(), String> {
        let blocks: Vec<_> = memmem::find_iter(file, BEGIN).map(|start| &file[start + BEGIN.len()..]).collect();
        if blocks.is_empty() {
            let why = "it holds no certificate; in a PEM file, each starts with -----BEGIN CERTIFICATE-----";
            self.0.push(Certificate::read(file).ok_or(why)?);
        }
        for (index, block) in blocks.into_iter().enumerate() {
            let bytes = memmem::find(block, END).and_then(|end| comment::base64(&block[..end]));
            let certificate = bytes.and_then(|bytes| Certificate::read(&bytes));
            self.0.push(certificate.ok_or_else(|| format!("its certificate number {} is damaged", index + 1))?);
        }
        Ok(())
    }

    /// An error says why the signer is unknown. `now` gives the time since 1970, and is not called without roots.
    pub fn vouch_for(&self, signature: &Signature, now: impl FnOnce() -> Duration) -> Result<(), String> {
        let Some(signer) = signature.signer.as_deref().filter(|_| !self.0.is_empty()) else {
            return Err("no trusted certificate was given".to_owned());
        };
        let now = now();
        is_usable(signer, now).and_then(|()| may_sign(signer)).map_err(|why| format!("the certificate {why}"))?;

        // Breadth first, so that each issuer is met with the fewest others below it.
        let (mut open, mut seen) = (VecDeque::from([(signer, 0)]), HashSet::from([&signer.bytes]));
        let (mut obstacle, mut tries) = (None, 0..MAX_LINKS_TRIED);
        while let Some((certificate, below)) = open.pop_front() {
            if self.holds(certificate) {
                return Ok(());
            }
            let known = self.0.iter().chain(signature.carried.iter().map(|it| &**it));
            for issuer in known.filter(|it| it.subject_key == certificate.issuer_key) {
                if seen.contains(&issuer.bytes) {
                    continue;
                }
                if tries.next().is_none() {
                    break;
                }
                match self.link(certificate, issuer, below, now) {
                    Ok(()) => {
                        seen.insert(&issuer.bytes);
                        open.push_back((issuer, below + 1));
                    }
                    Err(why) => obstacle = obstacle.or(Some(format!("the issuer {} {why}", issuer.subject()))),
                }
            }
        }
        Err(obstacle.unwrap_or_else(|| "no chain of issuers leads to a trusted certificate".to_owned()))
    }

    fn holds(&self, certificate: &Certificate) -> bool {
        self.0.iter().any(|root| root.bytes == certificate.bytes)
    }

    /// `below` counts the issuers between this one and the signer.
    fn link(&self, certificate: &Certificate, issuer: &Certificate, below: usize, now: Duration) -> Result<(), String> {
        certificate.verify(issuer).map_err(|fault| match fault {
            Fault::Unsupported(what) => format!("signs with {what}, which ifcrules does not support"),
            _ => "has not signed the certificate that names it".to_owned(),
        })?;
        is_usable(issuer, now)?;
        let fields = issuer.fields();
        let is_authority = match fields.get_extension::<BasicConstraints>() {
            Ok(Some((_, limits))) => limits.ca && limits.path_len_constraint.is_none_or(|most| below <= most.into()),
            // Version 1 has no extensions, so only the user's choice can make it an authority.
            Ok(None) => fields.version() == Version::V1 && self.holds(issuer),
            Err(_) => false,
        };
        let may_issue = fields.get_extension::<KeyUsage>().is_ok_and(|it| it.is_none_or(|(_, it)| it.key_cert_sign()));
        if is_authority && may_issue { Ok(()) } else { Err("may not issue such a certificate".to_owned()) }
    }
}

/// What every certificate of a chain must meet. The purpose is that of S/MIME, which OpenSSL asks of a CMS signer.
fn is_usable(certificate: &Certificate, now: Duration) -> Result<(), String> {
    let fields = certificate.fields();
    if now < fields.validity().not_before.to_unix_duration() {
        return Err(format!("is not valid before {}", certificate.valid_from()));
    }
    if now > fields.validity().not_after.to_unix_duration() {
        return Err(format!("expired at {}", certificate.valid_until()));
    }
    let purposes = fields.get_extension::<ExtendedKeyUsage>();
    if !purposes.is_ok_and(|it| it.is_none_or(|(_, it)| it.0.contains(&oids::ID_KP_EMAIL_PROTECTION))) {
        return Err("is meant for another purpose than S/MIME signing".to_owned());
    }
    let understood = [
        oids::ID_CE_BASIC_CONSTRAINTS,
        oids::ID_CE_KEY_USAGE,
        oids::ID_CE_EXT_KEY_USAGE,
        oids::ID_CE_SUBJECT_ALT_NAME,
        oids::ID_CE_CERTIFICATE_POLICIES,
    ];
    for extension in fields.extensions().into_iter().flatten() {
        let restricts = extension.critical || extension.extn_id == oids::ID_CE_NAME_CONSTRAINTS;
        if restricts && !understood.contains(&extension.extn_id) {
            return Err(format!("has the restriction {}, which ifcrules does not support", extension.extn_id));
        }
    }
    Ok(())
}

fn may_sign(signer: &Certificate) -> Result<(), String> {
    let usage = signer.fields().get_extension::<KeyUsage>();
    let may = usage.is_ok_and(|it| it.is_none_or(|(_, it)| it.digital_signature() || it.non_repudiation()));
    if may { Ok(()) } else { Err("is not meant for signing".to_owned()) }
}
