//! `ifcrules steps`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use ifcrules_engine::{Rule, Scenario, Step};

use super::CLEAN;
use super::output::{self, Terminal, harmless};
use crate::load;

struct Phrase {
    theme: &'static str,
    phrase: String,
    meaning: String,
    /// Steps with their keywords: an example, or the definition of a user's phrase.
    steps: String,
}

pub(super) fn run(words: &[String], paths: &[PathBuf], markdown: bool, terminal: &Terminal) -> Result<u8> {
    let rules = if paths.is_empty() { Vec::new() } else { load::rules(paths)? };
    let own = rules
        .iter()
        .filter(|rule| rule.defines_steps())
        .flat_map(|rule| rule.scenarios.iter().map(move |scenario| own(rule, scenario)));
    let themes = ifcrules_steps::THEMES.iter();
    let builtin = themes.flat_map(|(theme, files)| files.iter().copied().flatten().map(|step| builtin(theme, step)));
    let holds_words = |phrase: &Phrase| {
        let text = format!("{} {}", phrase.phrase, phrase.meaning).to_lowercase();
        words.iter().all(|word| text.contains(&word.to_lowercase()))
    };
    let mut phrases: Vec<Phrase> = own.chain(builtin).filter(holds_words).collect();
    phrases.sort_by_key(|phrase| !phrase.phrase.to_lowercase().contains(&words.join(" ").to_lowercase()));
    if phrases.is_empty() {
        bail!("no phrase holds `{}`; `ifcrules steps` lists them all", words.join(" "));
    }
    output::print(&if markdown { reference(&phrases) } else { list(&phrases, !words.is_empty(), terminal) })?;
    Ok(CLEAN)
}

fn builtin(theme: &'static str, step: &Step) -> Phrase {
    Phrase {
        theme,
        phrase: step.phrase.to_owned(),
        meaning: step.meaning.to_owned(),
        steps: step.example.rule.to_owned(),
    }
}

fn own(rule: &Rule, definition: &Scenario) -> Phrase {
    let steps =
        definition.steps.iter().map(|step| format!("{} {}", if step.asserts { "Then" } else { "Given" }, step.text));
    Phrase {
        theme: "Your own phrases",
        phrase: definition.name.to_string(),
        meaning: format!("Defined in {} as:", rule.path_text()),
        steps: steps.collect::<Vec<_>>().join("\n"),
    }
}

fn list(phrases: &[Phrase], in_full: bool, terminal: &Terminal) -> String {
    let mut text = String::new();
    for theme in phrases.chunk_by(|a, b| a.theme == b.theme) {
        if in_full {
            for phrase in theme {
                text += &format!("{}\n{}\n", terminal.bold(&phrase.phrase), terminal.paragraph(&phrase.meaning, "  "));
                text.extend(phrase.steps.lines().map(|line| format!("    {}\n", harmless(line.trim()))));
                text += "\n";
            }
        } else {
            text += &format!("{}\n", terminal.bold(theme[0].theme));
            text.extend(theme.iter().map(|phrase| format!("  {}\n", harmless(&phrase.phrase))));
            text += "\n";
        }
    }
    if in_full {
        text.trim_end().to_owned() + "\n"
    } else {
        text + "`ifcrules steps WORD` shows the meaning and an example; `--rules PATH` adds your own phrases.\n"
    }
}

fn reference(phrases: &[Phrase]) -> String {
    let mut text = "# Step reference\n\nGenerated from the step library by `ifcrules steps --markdown`; each example runs as a \
                    test. Fixed words match in any letter case. A step that tests asserts under `Then` and filters under `Given`.\n"
        .to_owned();
    for theme in phrases.chunk_by(|a, b| a.theme == b.theme) {
        text += &format!("\n## {}\n", theme[0].theme);
        text.extend(theme.iter().map(|phrase| {
            format!("\n### `{}`\n\n{}\n\n```gherkin\n{}\n```\n", phrase.phrase, phrase.meaning, phrase.steps)
        }));
    }
    harmless(&text)
}
