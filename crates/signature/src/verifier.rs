//! Compares each signature with all that stands before it, in one pass over the file.

use sha2::digest::DynDigest;

use crate::comment::{self, Comment, append_signed, is_signed};
use crate::hash::Hash;
use crate::message::{Message, Signer};
use crate::{Fault, Signature};

/// It is made from the file's tail, which holds the signatures, and then [reads](Self::read) all before that.
pub struct Verifier<'a> {
    tail: &'a [u8],
    /// The tail without its control characters.
    signed: Vec<u8>,
    /// Each with the offset in `signed` of its comment.
    messages: Vec<(usize, Result<Message, Fault>)>,
    hashers: Vec<(Hash, Box<dyn DynDigest>)>,
    buffer: Vec<u8>,
}

impl<'a> Verifier<'a> {
    /// None if the tail holds no signature.
    pub fn new(tail: &'a [u8]) -> Option<Self> {
        let mut signed = Vec::new();
        append_signed(tail, &mut signed);
        let comments = comment::find(&signed);
        if comments.is_empty() {
            return None;
        }
        let read = |it: Comment| (it.range.start, it.message.and_then(|bytes| Message::read(&bytes)));
        let messages: Vec<_> = match stray_text(&comments, signed.len()) {
            Some(offset) => vec![(offset, Err(Fault::TextAfter))],
            None => comments.into_iter().map(read).collect(),
        };
        let mut hashers: Vec<(Hash, _)> = Vec::new();
        let signers = messages.iter().flat_map(|(_, message)| message).flat_map(|message| &message.signers);
        for &hash in signers.flat_map(|signer| &signer.hash) {
            if hashers.iter().all(|(known, _)| *known != hash) {
                hashers.push((hash, hash.start()));
            }
        }
        Some(Self { tail, signed, messages, hashers, buffer: Vec::new() })
    }

    /// Takes the next part of what stands before the tail.
    pub fn read(&mut self, part: &[u8]) {
        self.buffer.clear();
        append_signed(part, &mut self.buffer);
        self.hashers.iter_mut().for_each(|(_, hasher)| hasher.update(&self.buffer));
    }

    /// `place` gives the line and column of rising offsets in the tail.
    pub fn finish(mut self, mut place: impl FnMut(usize) -> (u64, u64)) -> Vec<Signature> {
        let mut in_tail = (0..self.tail.len()).filter(|&offset| is_signed(self.tail[offset])).enumerate();
        let (mut signatures, mut hashed) = (Vec::new(), 0);
        for (start, message) in &self.messages {
            self.hashers.iter_mut().for_each(|(_, hasher)| hasher.update(&self.signed[hashed..*start]));
            hashed = *start;
            let place = place(in_tail.find(|(index, _)| index == start).map_or(self.tail.len(), |(_, at)| at));
            match message {
                Ok(message) => signatures.extend(message.signers.iter().map(|signer| Signature {
                    place,
                    fault: self.verify(signer).err(),
                    signer: signer.certificate.clone().ok(),
                    hash: signer.hash.as_ref().ok().map(|hash| hash.name()),
                    signing_time: signer.attributes.as_ref().and_then(|it| Some(it.signing_time?.to_string())),
                    carried: message.certificates.clone(),
                })),
                Err(fault) => signatures.push(Signature::faulty(place, fault.clone())),
            }
        }
        signatures
    }

    fn verify(&self, signer: &Signer) -> Result<(), Fault> {
        let hash = signer.hash.clone()?;
        let (_, hasher) = self.hashers.iter().find(|(known, _)| *known == hash).expect("each signer has a hasher");
        signer.verify(hash, &hasher.box_clone().finalize())
    }
}

/// Where the comments first fail to touch one another, or to end the file.
fn stray_text(comments: &[Comment], length: usize) -> Option<usize> {
    let next_starts = comments.iter().skip(1).map(|next| next.range.start).chain([length]);
    comments.iter().zip(next_starts).find(|(it, next)| it.range.end != *next).map(|(it, _)| it.range.end)
}
