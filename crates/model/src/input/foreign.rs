//! Says what a file is when it is no STEP file.

use memchr::memmem;

use crate::ReadError;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%PDF", "it is a PDF document"),
    (b"version https://git-lfs", "it is a git-lfs pointer; run `git lfs pull` to fetch the model"),
    (b"\xD0\xCF\x11\xE0", "it is a Revit project or an Office document; export the model as .ifc"),
    (b"AC10", "it is a DWG drawing; export the model as .ifc"),
    (b"glTF", "it is a glTF scene"),
    (b"SQLite format 3", "it is an SQLite database"),
    (b"\x89HDF", "it is an HDF5 file"),
    (b"\x89PNG", "it is a PNG image"),
    (b"\xFF\xD8\xFF", "it is a JPEG image"),
    (b"{\\rtf", "it is a rich text document; save it as plain text"),
    (b"{", "it is JSON, perhaps ifcJSON or IFCX; export the model as .ifc"),
    (b"7z\xBC\xAF", "it is a 7-Zip archive; unpack it first"),
    (b"Rar!", "it is a RAR archive; unpack it first"),
    (b"BZh", "it is a bzip2 archive; unpack it first"),
    (b"\xFD7zXZ", "it is an xz archive; unpack it first"),
    (b"\x28\xB5\x2F\xFD", "it is a Zstandard archive; unpack it first"),
    (b"PK\x03\x04", "it is a zip archive inside another archive; unpack it first"),
    (b"\x1F\x8B", "it is a gzip archive inside another archive; unpack it first"),
    (b"\xFF\xFE\0\0", "it is text in UTF-32; save it as ASCII"),
    (b"\0\0\xFE\xFF", "it is text in UTF-32; save it as ASCII"),
];

/// Judges by the first bytes. A file whose first line is damaged still passes, so that its problems get places.
pub(super) fn refuse(head: &[u8]) -> Result<(), ReadError> {
    let text = head.trim_ascii_start();
    if text.starts_with(b"ISO-10303-21") || text.starts_with(b"/*") {
        return Ok(());
    }
    let folded: Vec<u8> = text.iter().filter(|byte| !b"\r\n".contains(byte)).map(u8::to_ascii_uppercase).collect();
    let holds = |word: &str| memmem::find(&folded, word.as_bytes()).is_some();
    let what = match SIGNATURES.iter().find(|(signature, _)| text.starts_with(signature)) {
        Some((_, what)) => what,
        None if text.is_empty() => "the file is empty",
        None if head.get(257..262) == Some(b"ustar") => "it is a tar archive; unpack it first",
        None if text[0] == b'<' && holds("<HTML") => "it is a web page, perhaps saved in place of a download",
        None if text[0] == b'<' && holds("/IDS") && holds("SPECIFICATION") => "it is an IDS document",
        None if text[0] == b'<' && holds("IFC") => "it is ifcXML; export the model as .ifc",
        None if text[0] == b'<' => "it is an XML document",
        None if holds("ISO-10303-21;") || holds("FILE_SCHEMA(") => return Ok(()),
        None if text.contains(&0) => "it is a binary file that does not start with ISO-10303-21;",
        None => "it is a text file that does not start with ISO-10303-21;",
    };
    Err(ReadError::NotStep(what))
}
