//! Public keys, and the schemes by which they verify a hash.

use der::Encode;
use der::asn1::UintRef;
use der::oid::ObjectIdentifier;
use der::oid::db::rfc5912 as oids;
use p256::ecdsa::signature::hazmat::PrehashVerifier;
use rsa::{BoxedUint, Pkcs1v15Sign, Pss};
use x509_cert::spki::{AlgorithmIdentifierOwned as Algorithm, SubjectPublicKeyInfoOwned as KeyInfo};

use crate::Fault;
use crate::element::{CONTEXT, Element, SEQUENCE};
use crate::hash::{Hash, algorithm_name, unsupported, with_type};

const DEFAULT_SALT: u16 = 20;
const DAMAGED: Fault = Fault::Unreadable("the signer's key is damaged");

pub(crate) struct Scheme {
    kind: Kind,
    /// None where the scheme's name leaves it to the message.
    pub(crate) hash: Option<Hash>,
}

enum Kind {
    Pkcs1,
    Pss { salt: u16 },
    Ecdsa,
}

impl Scheme {
    pub(crate) fn of(algorithm: &Algorithm) -> Result<Self, Fault> {
        let (kind, hash) = match algorithm.oid {
            oids::RSA_ENCRYPTION => (Kind::Pkcs1, None),
            oids::SHA_224_WITH_RSA_ENCRYPTION => (Kind::Pkcs1, Some(Hash::Sha224)),
            oids::SHA_256_WITH_RSA_ENCRYPTION => (Kind::Pkcs1, Some(Hash::Sha256)),
            oids::SHA_384_WITH_RSA_ENCRYPTION => (Kind::Pkcs1, Some(Hash::Sha384)),
            oids::SHA_512_WITH_RSA_ENCRYPTION => (Kind::Pkcs1, Some(Hash::Sha512)),
            oids::ID_EC_PUBLIC_KEY => (Kind::Ecdsa, None),
            oids::ECDSA_WITH_SHA_224 => (Kind::Ecdsa, Some(Hash::Sha224)),
            oids::ECDSA_WITH_SHA_256 => (Kind::Ecdsa, Some(Hash::Sha256)),
            oids::ECDSA_WITH_SHA_384 => (Kind::Ecdsa, Some(Hash::Sha384)),
            oids::ECDSA_WITH_SHA_512 => (Kind::Ecdsa, Some(Hash::Sha512)),
            oids::ID_RSASSA_PSS => return Self::pss(algorithm).ok_or_else(unusual_pss),
            other => return Err(unsupported("the algorithm", other)),
        };
        Ok(Self { kind, hash })
    }

    /// None unless one hash of the SHA-2 family serves both for the text and for the mask.
    fn pss(algorithm: &Algorithm) -> Option<Self> {
        let parameters = algorithm.parameters.as_ref()?.to_der().ok()?;
        let fields = Element::first(&parameters)?.members(SEQUENCE)?;
        let field = |number: u8| Element::first(fields.iter().find(|it| it.tag() == CONTEXT + number)?.contents);
        let (hash, mask): (Algorithm, Algorithm) = (field(0)?.decode()?, field(1)?.decode()?);
        let mask_hash: Algorithm = mask.parameters?.decode_as().ok()?;
        let salt = field(2).map_or(Some(DEFAULT_SALT), Element::decode)?;
        let is_usual = mask.oid == oids::ID_MGF_1 && mask_hash.oid == hash.oid;
        is_usual.then_some(Self { kind: Kind::Pss { salt }, hash: Some(Hash::of(hash.oid).ok()?) })
    }

    pub(crate) fn verify(&self, key: &KeyInfo, hash: Hash, digest: &[u8], signature: &[u8]) -> Result<(), Fault> {
        let is_right = match self.kind {
            Kind::Pkcs1 => {
                rsa_key(key)?.verify(with_type!(hash, H => Pkcs1v15Sign::new::<H>()), digest, signature).is_ok()
            }
            Kind::Pss { .. } if self.hash != Some(hash) => return Err(unusual_pss()),
            Kind::Pss { salt } => {
                let key = rsa_key(key)?;
                with_type!(hash, H => key.verify(Pss::<H>::new_with_salt(salt.into()), digest, signature)).is_ok()
            }
            Kind::Ecdsa => ecdsa_holds(key, digest, signature)?,
        };
        if is_right { Ok(()) } else { Err(Fault::Mismatch) }
    }
}

fn unusual_pss() -> Fault {
    Fault::Unsupported("RSA-PSS with other than one SHA-2 hash".to_owned())
}

fn is_rsa(key: &KeyInfo) -> bool {
    [oids::RSA_ENCRYPTION, oids::ID_RSASSA_PSS].contains(&key.algorithm.oid)
}

/// The modulus and the exponent.
fn rsa_numbers(key: &KeyInfo) -> Option<[BoxedUint; 2]> {
    let [modulus, exponent] = Element::first(key.subject_public_key.as_bytes()?)?.members(SEQUENCE)?[..] else {
        return None;
    };
    let numbers: [UintRef<'_>; 2] = [modulus.decode()?, exponent.decode()?];
    Some(numbers.map(|number| BoxedUint::from_be_slice_vartime(number.as_bytes())))
}

fn rsa_key(key: &KeyInfo) -> Result<rsa::PublicKey, Fault> {
    if !is_rsa(key) {
        return Err(Fault::Mismatch);
    }
    let [modulus, exponent] = rsa_numbers(key).ok_or(DAMAGED)?;
    let bits = modulus.bit_width_vartime();
    rsa::PublicKey::new(modulus, exponent).map_err(|error| match error {
        rsa::Error::ModulusTooSmall | rsa::Error::ModulusTooLarge => {
            Fault::Unsupported(format!("an RSA key of {bits} bits"))
        }
        rsa::Error::PublicExponentTooLarge => Fault::Unsupported("an RSA key with a long exponent".to_owned()),
        _ => DAMAGED,
    })
}

fn curve(key: &KeyInfo) -> Option<ObjectIdentifier> {
    key.algorithm.parameters.as_ref()?.decode_as().ok()
}

fn ecdsa_holds(key: &KeyInfo, digest: &[u8], signature: &[u8]) -> Result<bool, Fault> {
    if key.algorithm.oid != oids::ID_EC_PUBLIC_KEY {
        return Ok(false);
    }
    let point = key.subject_public_key.raw_bytes();
    let verified = match curve(key) {
        Some(oids::SECP_256_R_1) => {
            let key = p256::ecdsa::VerifyingKey::from_sec1_bytes(point).map_err(|_| DAMAGED)?;
            p256::ecdsa::Signature::from_der(signature).and_then(|signature| key.verify_prehash(digest, &signature))
        }
        Some(oids::SECP_384_R_1) => {
            let key = p384::ecdsa::VerifyingKey::from_sec1_bytes(point).map_err(|_| DAMAGED)?;
            p384::ecdsa::Signature::from_der(signature).and_then(|signature| key.verify_prehash(digest, &signature))
        }
        Some(other) => return Err(unsupported("the curve", other)),
        None => return Err(Fault::Unsupported("a curve without a name".to_owned())),
    };
    Ok(verified.is_ok())
}

/// Such as "RSA 2048" or "ECDSA P-256".
pub(crate) fn describe(key: &KeyInfo) -> String {
    if let Some([modulus, _]) = rsa_numbers(key).filter(|_| is_rsa(key)) {
        return format!("RSA {}", modulus.bit_width_vartime());
    }
    match curve(key) {
        Some(oids::SECP_256_R_1) => "ECDSA P-256".to_owned(),
        Some(oids::SECP_384_R_1) => "ECDSA P-384".to_owned(),
        Some(other) => format!("ECDSA {}", algorithm_name(other)),
        None => algorithm_name(key.algorithm.oid),
    }
}
