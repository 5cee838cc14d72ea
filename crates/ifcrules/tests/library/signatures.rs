//! Digital signatures. `tests/signed/make.sh` makes the models.

use ifcrules::{Report, Rules, Status};
use serde_json::{Value, json};

use crate::repository;

const FOLDER: &str = "crates/ifcrules/tests/signed";

fn model(name: &str) -> String {
    let folder = if name.contains("sig001") { "features/SIG/examples" } else { FOLDER };
    std::fs::read_to_string(repository(&format!("{folder}/{name}.ifc"))).unwrap()
}

fn trusting() -> Rules {
    Rules::builder().select("SIG").trust(repository(FOLDER).join("root.pem")).build().unwrap()
}

fn check(text: impl Into<Vec<u8>>) -> Report {
    trusting().check_bytes("model.ifc", text)
}

fn reasons(report: &Report) -> Vec<&str> {
    report.signatures().map(|signature| signature.reason().unwrap_or("trusted")).collect()
}

#[test]
fn a_signer_is_named_and_passes_whether_trusted_or_not() {
    let text = model("pass-sig001-two-signatures");
    let unknown = Rules::builder().select("SIG").build().unwrap().check_bytes("model.ifc", &*text);
    assert_eq!((unknown.status("SIG001"), unknown.exit_status()), (Some(Status::Passed), 0));
    assert!(unknown.signatures().all(|signature| signature.is_valid() && !signature.is_trusted()));
    let signers: Vec<_> = unknown.signatures().filter_map(|signature| signature.signer()).collect();
    assert_eq!(signers, ["CN=architect,O=Example", "CN=engineer,O=Example"]);

    let json: Value = serde_json::from_str(&check(text).to_json()).unwrap();
    let [first, second] = &json["files"][0]["signatures"].as_array().unwrap()[..] else { panic!("{json}") };
    let facts = |it: &Value| json!([it["status"], it["hash"], it["signer"]["key"], it["signer"]["issuer"]]);
    assert_eq!(facts(first), json!(["trusted", "SHA-256", "RSA 2048", "CN=root,O=Example"]));
    assert_eq!(facts(second), json!(["trusted", "SHA-512", "ECDSA P-256", "CN=office,O=Example"]));
    assert_eq!(first["line"], 11);
}

#[test]
fn each_flaw_of_a_chain_leaves_the_signer_unknown() {
    let report = check(model("not-vouched-for"));
    assert_eq!(report.status("SIG001"), Some(Status::Passed));
    let flaws = [
        "the certificate expired",
        "the certificate is meant for another purpose",
        "the issuer CN=architect,O=Example may not issue",
        "the issuer CN=office,O=Example may not issue",
        "the issuer CN=root,O=Example has not signed",
    ];
    assert_eq!(reasons(&report).len(), flaws.len());
    for (reason, flaw) in reasons(&report).into_iter().zip(flaws) {
        assert!(reason.starts_with(flaw), "{reason}");
    }
    let report = check(model("one-message-two-signers"));
    let mut both = reasons(&report);
    both.sort_unstable();
    assert_eq!(both, ["no chain of issuers leads to a trusted certificate", "trusted"]);
}

#[test]
fn an_unsupported_algorithm_is_not_judged_unless_the_hash_decides() {
    for name in ["sha1", "p521"] {
        let report = check(model(name));
        assert_eq!((report.status("SIG001"), report.exit_status()), (Some(Status::Error), 2), "{name}");
        assert!(report.to_string().contains("could not be judged") && !report.signatures().any(|it| it.is_valid()));
    }
    assert_eq!(check(model("p521").replace("Steel", "Straw")).status("SIG001"), Some(Status::Failed));
}

#[test]
fn line_ends_are_not_signed() {
    let text = model("pass-sig001-two-signatures");
    let wrapped: Vec<u8> = text.as_bytes().chunks(3).flat_map(|part| [part, b"\n"].concat()).collect();
    for bytes in [text.replace('\n', "\r\n").into_bytes(), text.replace('\n', "").into_bytes(), wrapped] {
        assert_eq!(reasons(&check(bytes)), ["trusted", "trusted"]);
    }
}

#[test]
fn the_cuts_between_chunks_change_nothing() {
    let text = model("pass-sig001-rsa");
    for size in [1, 7, 64, 300, 1000] {
        let model = ifcrules_model::Model::from_bytes_in_chunks(text.clone().into(), size).unwrap();
        let found: Vec<_> = model.signatures().iter().map(|it| (it.place, it.fault.clone())).collect();
        assert_eq!(found, [((11, 1), None)], "{size}");
    }
}

#[test]
fn no_text_gets_past_a_signature() {
    let text = model("pass-sig001-two-signatures");
    let (unsigned, signatures) = text.split_at(text.find("/*SIGNATURE").unwrap());
    let followed = [
        format!("{text} "),
        format!("{text}#2=IFCMATERIAL('Straw',$,$);"),
        text.replacen("*/\n/*", "*/ /*", 1),
        unsigned.replace("#1=", &format!("{signatures}#1=")),
    ];
    for text in followed {
        assert_eq!(reasons(&check(text)), ["text that is not signed follows a signature"]);
    }
    for between in ["/* Approved */", "#2=IFCMATERIAL('Straw',$,$);", " "] {
        let report = check(format!("{unsigned}{between}{signatures}"));
        assert_eq!(reasons(&report), ["the file was changed after it was signed"; 2]);
    }
    let cut = check(&text[..text.len() - 40]);
    assert_eq!(reasons(&cut), ["trusted", "the signature cannot be read: it is cut off"]);
}

#[test]
fn a_wrong_digit_in_the_signature_itself_is_invalid() {
    for name in ["pass-sig001-rsa", "pass-sig001-rsa-pss", "pass-sig001-two-signatures"] {
        let mut bytes = model(name).replace('\n', "").into_bytes();
        let at = bytes.len() - "ENDSEC;*/".len() - 10;
        bytes[at] = if bytes[at] == b'A' { b'B' } else { b'A' };
        let report = check(bytes);
        assert!(reasons(&report).last().unwrap().starts_with("the signature does not fit"), "{name}");
    }
}

#[test]
fn words_about_a_signature_are_none() {
    let text = model("na-sig001-not-signed");
    for text in [text.replace("Steel", "/*SIGNATURE;AAAA ENDSEC;*/"), text + "/* SIGNATURE; on paper */"] {
        assert_eq!(check(text).status("SIG001"), Some(Status::NotApplicable));
    }
}

#[test]
fn a_file_without_certificates_cannot_be_trusted() {
    let error = Rules::builder().trust(repository(FOLDER).join("sha1.ifc")).build().err().unwrap();
    assert!(error.to_string().contains("sha1.ifc: it holds no certificate"), "{error}");
}
