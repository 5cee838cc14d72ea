use ifcrules::{Format, Report, Rules};

use crate::repository;

fn check(pictures: bool, threads: usize) -> Report {
    let rules = Rules::builder().select("GEM001").select("GEM111").select("SWE001").pictures(pictures).build().unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| rules.check(repository("examples/house.ifc")))
}

fn count(report: &Report, format: Format, sign: &[u8]) -> usize {
    report.render(format).windows(sign.len()).filter(|window| *window == sign).count()
}

#[test]
fn pictures_are_drawn_on_request_and_only_for_html_and_bcf() {
    let (drawn, plain) = (check(true, 2), check(false, 2));
    // The slab's boundary crosses itself, so it has no body: its topic has a snapshot, but its finding no picture.
    assert_eq!([count(&drawn, Format::Bcf, b"\x89PNG"), count(&drawn, Format::Html, b"\"png\":")], [3, 2]);
    assert_eq!([count(&plain, Format::Bcf, b"\x89PNG"), count(&plain, Format::Html, b"\"png\":")], [0, 0]);
    assert_eq!(drawn.to_json(), plain.to_json());
}

#[test]
fn snapshots_do_not_depend_on_the_threads() {
    assert!(check(true, 1).render(Format::Bcf) == check(true, 3).render(Format::Bcf));
}
