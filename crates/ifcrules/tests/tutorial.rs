//! Follows docs/tutorial.md in an empty folder, and docs/projects.md in a copy of examples/project. With
//! `UPDATE_DOCS=1` it writes the real output into the pages.
//!
//! A `console` block holds commands with their output. Any other block is a file, which the line before it names
//! at its end, as in "Save it as `rules/a.feature`:".

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");

#[test]
fn the_tutorial_shows_what_happens() {
    follow("tutorial.md", tempfile::tempdir().unwrap().path());
}

#[test]
fn the_page_on_projects_shows_what_happens() {
    let (example, folder) = (Path::new(DOCS).join("../examples/project"), tempfile::tempdir().unwrap());
    for entry in walkdir::WalkDir::new(&example).min_depth(1).into_iter().map(Result::unwrap) {
        let copy = folder.path().join(entry.path().strip_prefix(&example).unwrap());
        if entry.file_type().is_dir() {
            fs::create_dir(copy).unwrap();
        } else {
            fs::copy(entry.path(), copy).unwrap();
        }
    }
    follow("projects.md", folder.path());
}

fn follow(page: &str, folder: &Path) {
    let path = Path::new(DOCS).join(page);
    let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");

    let mut parts: Vec<String> = page.split("```").map(str::to_owned).collect();
    let mut commands = 0;
    for at in (1..parts.len()).step_by(2) {
        let (language, body) = parts[at].split_once('\n').unwrap();
        if language == "console" {
            let lines = body.lines().filter_map(|line| line.strip_prefix("$ ")).inspect(|_| commands += 1);
            let shown: String = lines.map(|line| format!("$ {line}\n{}", run(line, folder))).collect();
            parts[at] = format!("console\n{shown}");
        } else {
            let before = parts[at - 1].trim_end().strip_suffix("`:").expect("the text before a file names it");
            fs::write(folder.join(before.rsplit('`').next().unwrap()), body).unwrap();
        }
    }
    assert!(commands > 0, "the page has no commands");

    if env::var_os("UPDATE_DOCS").is_some() {
        return fs::write(path, parts.join("```")).unwrap();
    }
    for (real, shown) in parts.iter().zip(page.split("```")) {
        assert!(real == shown, "the page shows:\n{shown}\nbut this happens (UPDATE_DOCS=1 accepts it):\n{real}");
    }
}

#[test]
fn the_rules_in_the_manual_have_no_slips() {
    // The tutorial has a slip on purpose, and the examples of the step reference run as tests of the library.
    let pages = fs::read_dir(DOCS).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let pages = pages.filter(|path| !path.ends_with("tutorial.md") && !path.ends_with("steps.md"));
    let mut rules = 0;
    for path in pages.chain([Path::new(DOCS).join("../README.md")]) {
        let page = fs::read_to_string(&path).unwrap();
        let blocks = |language| page.split("```").filter_map(move |block| block.strip_prefix(language));
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("rooms.csv"), "Kitchen").unwrap();
        fs::write(folder.path().join("brief.csv"), blocks("csv").collect::<String>().trim_start()).unwrap();
        for (number, feature) in blocks("gherkin").enumerate() {
            fs::write(folder.path().join(format!("{number}.feature")), feature).unwrap();
            rules += 1;
        }
        if blocks("gherkin").next().is_some() {
            assert_eq!(run("ifcrules lint .", folder.path()), "", "{}", path.display());
        }
    }
    assert!(rules > 0, "the manual has no rules");
}

/// Without a shell, so that it runs anywhere.
fn run(line: &str, folder: &Path) -> String {
    match line.split(' ').collect::<Vec<_>>()[..] {
        ["cat", file] => fs::read_to_string(folder.join(file)).unwrap(),
        ["cp", from, to] => fs::copy(folder.join(from), folder.join(to)).map(|_| String::new()).unwrap(),
        ["ifcrules", ref arguments @ ..] => {
            let mut command = Command::new(env!("CARGO_BIN_EXE_ifcrules"));
            command.args(arguments).current_dir(folder).env("NO_COLOR", "1").env_remove("COLUMNS");
            let output = command.output().unwrap();
            let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert_ne!(output.status.code(), Some(2), "{line}\n{text}");
            let folders = ["rules", "examples", "week-1", "week-2", "week-3"];
            folders.iter().fold(text, |text, name| text.replace(&format!("{name}\\"), &format!("{name}/")))
        }
        _ => panic!("the test does not know the command `{line}`"),
    }
}
