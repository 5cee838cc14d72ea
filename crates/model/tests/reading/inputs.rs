//! Files as they come: packed, in other encodings, or no model at all.

use std::fs::File;
use std::io::{Cursor, Write};
use std::time::SystemTime;

use flate2::{Compression, write::GzEncoder};
use ifcrules_model::{Model, ProblemKind};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::{file, records};

fn wall() -> Vec<u8> {
    file("#1=IFCWALL('a');").into()
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Offsets in a member's header. In the archive's directory, they are two bytes further.
const FLAGS: usize = 6;
const METHOD: usize = 8;

fn zipped_with(field: usize, value: u8) -> Vec<u8> {
    let mut archive = zipped(&[("a.ifc", &wall())]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[field] = value;
    archive[directory + field + 2] = value;
    archive
}

fn gzipped(content: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn utf16(start: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    start.encode_utf16().chain(wall().into_iter().map(u16::from)).flat_map(unit).collect()
}

#[test]
fn every_form_reads_alike_from_a_file_and_a_stream() {
    let forms = [
        (wall(), None),
        (gzipped(&wall()), None),
        ([gzipped(&wall()), vec![0; 100_000]].concat(), None),
        ([gzipped(&wall()[..50]), vec![0; 3], gzipped(&wall()[50..]), vec![0]].concat(), None),
        (zipped(&[("notes.txt", b"-"), ("__MACOSX/._a.ifc", b"-"), ("out/A.IFC", &wall())]), None),
        ([b"\xEF\xBB\xBF", &wall()[..]].concat(), Some(ProblemKind::ByteOrderMark)),
        (utf16("\u{FEFF}", u16::to_le_bytes), Some(ProblemKind::Utf16)),
        (utf16("", u16::to_le_bytes), Some(ProblemKind::Utf16)),
        (gzipped(&utf16("\u{FEFF}", u16::to_be_bytes)), Some(ProblemKind::Utf16)),
    ];
    for (bytes, problem) in forms {
        let mut on_disk = tempfile::NamedTempFile::new().unwrap();
        on_disk.write_all(&bytes).unwrap();
        for model in [Model::open(on_disk.path()).unwrap(), Model::from_reader(&bytes[..]).unwrap()] {
            assert_eq!(records(&model), ["#1 IfcWall('a')"]);
            assert_eq!(model.problems().first().map(|problem| problem.kind), problem);
        }
    }
}

#[test]
fn a_refusal_says_what_the_file_is() {
    let cases: [(Vec<u8>, &str); 16] = [
        (b" \n".into(), "empty"),
        (b"%PDF-1.7".into(), "a PDF"),
        (b"<?xml version=\"1.0\"?><ifcXML/>".into(), "it is ifcXML"),
        (b"<!DOCTYPE html><html>ISO-10303-21;".into(), "a web page"),
        (b"version https://git-lfs.github.com/spec/v1".into(), "git lfs pull"),
        (b"Name;Area".into(), "a text file that does not start with ISO-10303-21;"),
        (zipped(&[("a.ifc", &wall()), ("b.ifc", &wall())]), "it holds 2 models"),
        (zipped(&[("a.ifcXML", b"-"), ("b.txt", b"-")]), "it holds ifcXML"),
        (zipped(&[("a.ifc", &wall())])[..60].into(), "the zip archive is damaged"),
        (gzipped(&wall())[..60].into(), "the gzip archive is damaged"),
        ([gzipped(&wall()), vec![0; 9], wall()].concat(), "other data follows its end"),
        (zipped_with(METHOD, 12), "packed with bzip2 (method 12), which is not supported"),
        (zipped_with(METHOD, 9), "packed with Deflate64"),
        (zipped_with(METHOD, 77), "packed with method 77"),
        (zipped_with(FLAGS, 1), "it is encrypted"),
        (gzipped(&gzipped(&wall())), "inside another archive"),
    ];
    for (bytes, expected) in cases {
        let message = Model::from_bytes(bytes).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn an_endless_stream_of_something_else_is_refused() {
    assert!(Model::from_reader(std::io::repeat(0)).unwrap_err().to_string().contains("a binary file"));
}

#[test]
fn an_archive_that_declares_too_much_is_refused_unread() {
    let mut archive = zipped(&[("a.ifc", &wall())]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[directory + 24..directory + 28].copy_from_slice(&(1u32 << 30).to_le_bytes());
    assert!(Model::from_bytes(archive).unwrap_err().to_string().contains("more than 256 MiB"));
}

#[test]
fn a_change_during_reading_is_noticed() {
    let read = |bytes: &[u8], change: fn(&File)| {
        let mut on_disk = tempfile::NamedTempFile::new().unwrap();
        on_disk.write_all(bytes).unwrap();
        match Model::open_disturbed(on_disk.path(), || change(on_disk.as_file())) {
            Ok(model) => crate::problems(&model).concat(),
            Err(error) => error.to_string(),
        }
    };
    for bytes in [wall(), gzipped(&wall())] {
        assert_eq!(read(&bytes, |_| {}), "");
        let grown = read(&bytes, |mut file| file.write_all(b"\n").unwrap());
        assert!(grown.contains("changed while it was read: its size went from"), "{grown}");
        let rewritten = read(&bytes, |file| file.set_modified(SystemTime::UNIX_EPOCH).unwrap());
        assert!(rewritten.contains("changed while it was read: it was modified"), "{rewritten}");
        let emptied = read(&bytes, |file| file.set_len(0).unwrap());
        assert!(emptied.contains("changed while it was read"), "{emptied}");
    }
}
