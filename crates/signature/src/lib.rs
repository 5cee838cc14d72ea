//! Verifies the digital signatures of a STEP file. Internal to ifcrules, without a stable API.
//!
//! A signature is a comment at the end of the file that holds a detached CMS message (RFC 5652). `comment` finds
//! them, `message` reads each, and `verifier` compares it with the text before it. Whether the signer is known is a
//! separate question, for [`Roots`].

mod certificate;
mod comment;
mod element;
mod hash;
mod key;
mod message;
mod trust;
mod verifier;

use std::sync::Arc;

pub use certificate::Certificate;
pub use comment::starts_signature;
pub use trust::Roots;
pub use verifier::Verifier;

/// One signer's signature, or what stands in the place of one.
pub struct Signature {
    /// The line and column of its comment.
    pub place: (u64, u64),
    /// None if the signature is right.
    pub fault: Option<Fault>,
    /// Whom it names. Only without a fault is that who signed.
    pub signer: Option<Arc<Certificate>>,
    /// Such as "SHA-256".
    pub hash: Option<&'static str>,
    /// As the signer states it.
    pub signing_time: Option<String>,
    /// All certificates of the message, which may lead from the signer to a root.
    carried: Arc<[Arc<Certificate>]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Text stands between or after the signatures, and so nobody has signed it.
    TextAfter,
    /// With what is wrong.
    Unreadable(&'static str),
    /// The hash of the text is not the one that was signed.
    Changed,
    /// The signer's key did not make this signature for this text.
    Mismatch,
    /// It may be right or wrong: it needs this, such as "the hash SHA-1", which is not supported.
    Unsupported(String),
}

impl Signature {
    fn faulty(place: (u64, u64), fault: Fault) -> Self {
        Self { place, fault: Some(fault), signer: None, hash: None, signing_time: None, carried: Arc::default() }
    }
}

impl Fault {
    /// Without particulars. These words key users' baselines.
    pub fn cause(&self) -> &'static str {
        match self {
            Self::TextAfter => "text that is not signed follows a signature",
            Self::Unreadable(_) => "the signature cannot be read",
            Self::Changed => "the file was changed after it was signed",
            Self::Mismatch => "the signature does not fit the signer's key and the signed text",
            Self::Unsupported(_) => "the signature could not be judged",
        }
    }

    pub fn reason(&self) -> String {
        match self {
            Self::Unreadable(why) => format!("{}: {why}", self.cause()),
            Self::Unsupported(what) => format!("it uses {what}, which ifcrules does not support"),
            _ => self.cause().to_owned(),
        }
    }
}
