//! Paths as URIs, whichever system wrote them.

use std::fmt::Write;

/// A `file:` URI for an absolute path, and a relative reference for any other.
pub(super) fn uri(path: &str) -> String {
    let mut path = path.replace('\\', "/");
    // Windows writes long and canonical paths as `\\?\C:\…` and `\\?\UNC\server\…`.
    if let Some(rest) = path.strip_prefix("//?/").or_else(|| path.strip_prefix("//./")) {
        path = match rest.split_once('/') {
            Some((kind, share)) if kind.eq_ignore_ascii_case("UNC") => format!("//{share}"),
            _ if starts_with_drive(rest) => rest.to_owned(),
            _ => format!("/{rest}"),
        };
    }
    if starts_with_drive(&path) {
        return format!("file:///{}{}", &path[..2], encoded(&path[2..]));
    }
    match path.as_bytes() {
        // The server of a UNC path is the URI's host.
        [b'/', b'/', first, ..] if *first != b'/' => format!("file:{}", encoded(&path)),
        [b'/', ..] => format!("file:///{}", encoded(path.trim_start_matches('/'))),
        _ => encoded(&path.split('/').filter(|part| !matches!(*part, "" | ".")).collect::<Vec<_>>().join("/")),
    }
}

fn starts_with_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [drive, b':', b'/', ..] if drive.is_ascii_alphabetic())
}

fn encoded(path: &str) -> String {
    let mut encoded = String::with_capacity(path.len());
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _ = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}

#[cfg(test)]
mod tests {
    #[test]
    fn paths_become_uris() {
        let cases = [
            ("./models/a b#壁.ifc", "models/a%20b%23%E5%A3%81.ifc"),
            (r".\models\\a.ifc", "models/a.ifc"),
            (".//a.ifc", "a.ifc"),
            (r"..\a.ifc", "../a.ifc"),
            ("C:a.ifc", "C%3Aa.ifc"),
            ("/data/a.ifc", "file:///data/a.ifc"),
            ("///data/a.ifc", "file:///data/a.ifc"),
            (r"\data\a.ifc", "file:///data/a.ifc"),
            (r"C:\data\100%.ifc", "file:///C:/data/100%25.ifc"),
            (r"\\?\C:\data\a.ifc", "file:///C:/data/a.ifc"),
            (r"\\.\C:\data\a.ifc", "file:///C:/data/a.ifc"),
            (r"\\server\BIM models\a.ifc", "file://server/BIM%20models/a.ifc"),
            ("//server/share/a.ifc", "file://server/share/a.ifc"),
            (r"\\?\UNC\server\share\a.ifc", "file://server/share/a.ifc"),
            (r"\\server@SSL\c$\a.ifc", "file://server%40SSL/c%24/a.ifc"),
            (r"\\?\Volume{1}\a.ifc", "file:///Volume%7B1%7D/a.ifc"),
        ];
        for (path, expected) in cases {
            assert_eq!(super::uri(path), expected, "{path}");
        }
    }
}
