//! The SHA-2 family, chosen at run time.

use der::oid::{AssociatedOid, ObjectIdentifier};
use sha2::digest::DynDigest;

use crate::Fault;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hash {
    Sha224,
    Sha256,
    Sha384,
    Sha512,
    Sha512_224,
    Sha512_256,
}

/// Evaluates the expression with `$name` as the type of the hash.
macro_rules! with_type {
    ($hash:expr, $name:ident => $body:expr) => {
        with_type!($hash, $name, $body, Sha224 Sha256 Sha384 Sha512 Sha512_224 Sha512_256)
    };
    ($hash:expr, $name:ident, $body:expr, $($variant:ident)*) => {
        match $hash {
            $(Hash::$variant => {
                type $name = sha2::$variant;
                $body
            })*
        }
    };
}
pub(crate) use with_type;

impl Hash {
    pub(crate) fn of(oid: ObjectIdentifier) -> Result<Self, Fault> {
        let all = [Self::Sha224, Self::Sha256, Self::Sha384, Self::Sha512, Self::Sha512_224, Self::Sha512_256];
        all.into_iter().find(|hash| with_type!(hash, H => H::OID) == oid).ok_or_else(|| unsupported("the hash", oid))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sha224 => "SHA-224",
            Self::Sha256 => "SHA-256",
            Self::Sha384 => "SHA-384",
            Self::Sha512 => "SHA-512",
            Self::Sha512_224 => "SHA-512/224",
            Self::Sha512_256 => "SHA-512/256",
        }
    }

    pub(crate) fn start(self) -> Box<dyn DynDigest> {
        with_type!(self, H => Box::new(H::default()))
    }

    pub(crate) fn digest(self, bytes: &[u8]) -> Box<[u8]> {
        let mut hasher = self.start();
        hasher.update(bytes);
        hasher.finalize()
    }
}

/// The algorithm's usual name, or else its number.
pub(crate) fn algorithm_name(oid: ObjectIdentifier) -> String {
    der::oid::db::DB.by_oid(&oid).map_or_else(|| oid.to_string(), |name| name.trim_start_matches("id-").to_owned())
}

pub(crate) fn unsupported(kind: &str, oid: ObjectIdentifier) -> Fault {
    Fault::Unsupported(format!("{kind} {}", algorithm_name(oid)))
}
