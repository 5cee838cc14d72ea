//! The rule suite: each built-in rule on each of its example models.

fn main() -> std::process::ExitCode {
    let features = concat!(env!("CARGO_MANIFEST_DIR"), "/../../features");
    ifcrules::Suite::new(features, features).run()
}
