use ifcrules_report::{self as report, SignatureStatus};

/// One digital signature of a model. The JSON report has the rest of its certificate.
#[derive(Clone, Copy, Debug)]
pub struct Signature<'a>(pub(super) &'a report::Signature);

impl<'a> Signature<'a> {
    /// Whether it is known to fit the file. Anybody can make a valid signature in any name.
    pub fn is_valid(self) -> bool {
        matches!(self.0.status, SignatureStatus::Trusted | SignatureStatus::UnknownSigner)
    }

    /// Whether it is valid, and a [trusted](crate::RulesBuilder::trust) certificate vouches for the signer.
    pub fn is_trusted(self) -> bool {
        self.0.status == SignatureStatus::Trusted
    }

    /// Why it is not trusted.
    pub fn reason(self) -> Option<&'a str> {
        self.0.reason.as_deref()
    }

    /// The subject of the certificate that it names, such as `CN=Design team,O=Example`.
    pub fn signer(self) -> Option<&'a str> {
        self.0.signer.as_ref().map(|signer| signer.subject.as_str())
    }
}
