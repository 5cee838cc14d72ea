//! From the text of a table to its rows, as spreadsheets and people write them.

use std::ops::Range;

const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

/// The rows that hold anything, with trimmed cells.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) delimiter: u8,
    pub(super) cells: Vec<Vec<String>>,
    /// The line on which each starts.
    pub(super) lines: Vec<usize>,
    /// Where each stands in the text.
    spans: Vec<Range<usize>>,
}

/// The delimiter, and the text after Excel's `sep=`.
pub(super) fn layout(text: &str) -> (u8, &str) {
    if let [b's', b'e', b'p', b'=', delimiter @ 0..=127, b'\r' | b'\n', ..] = text.as_bytes() {
        return (*delimiter, &text[5..]);
    }
    let lines: Vec<&str> = text.split(['\r', '\n']).filter(|line| !line.trim().is_empty()).take(50).collect();
    let lines_with = |delimiter: u8| lines.iter().filter(|line| has_delimiter(line, delimiter)).count();
    // A comma is also a decimal mark and punctuation, so another delimiter wins if it is on most lines.
    let commas = lines_with(b',');
    let wins = |&other: &u8| lines_with(other) * 2 > lines.len() && lines_with(other) >= commas;
    (DELIMITERS.into_iter().find(wins).unwrap_or(b','), text)
}

fn has_delimiter(line: &str, delimiter: u8) -> bool {
    unquoted(line).any(|part| {
        // A tab after a comma only lines up the columns.
        let part = if delimiter == b',' { part } else { part.split(",\t").next().unwrap_or(part) };
        part.as_bytes().contains(&delimiter)
    })
}

fn unquoted(line: &str) -> impl Iterator<Item = &str> {
    line.split('"').step_by(2)
}

impl Rows {
    pub(super) fn read(text: &str, delimiter: u8) -> Self {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        let (mut rows, mut record) = (Self { delimiter, ..Self::default() }, csv::StringRecord::new());
        let (mut line, mut counted, mut end) = (1, 0, 0);
        // Flexible rows of valid UTF-8 cannot fail.
        while reader.read_record(&mut record).unwrap_or(false) {
            // The reader's own line count knows no lone carriage return, and starts at the blank lines before a row.
            let start = text.len() - text[end..].trim_start_matches(['\r', '\n']).len();
            end = usize::try_from(reader.position().byte()).unwrap_or(text.len());
            line += line_ends(&text[counted..start]);
            counted = start;
            if record.iter().any(|cell| !cell.trim().is_empty()) {
                rows.cells.push(record.iter().map(|cell| cell.trim().to_owned()).collect());
                rows.lines.push(line);
                rows.spans.push(start..end);
            }
        }
        rows
    }

    /// Refuses what the reader would take for fewer or other values than were meant.
    pub(super) fn check(&self, text: &str) -> Result<(), String> {
        let delimiter = self.delimiter;
        let sources = self.spans.iter().map(|span| text[span.clone()].trim_end_matches(['\r', '\n']));
        for (source, line) in sources.clone().zip(&self.lines) {
            if let Some(at) = unclosed_quote(source, delimiter) {
                let line = line + line_ends(&source[..at]);
                return Err(format!(
                    "the quote that opens on line {line} is never closed; a \" in a value is written \"\""
                ));
            }
        }
        // A list has one column, and any punctuation in its values.
        let mut wide = self.cells.iter().filter(|row| row.len() > 1);
        let Some(width) = wide.next().map(Vec::len).filter(|_| (wide.count() + 1) * 2 >= self.cells.len()) else {
            return Ok(());
        };
        // A short row is suspect where full ones are the rule. Between tabs, other marks are part of a value.
        let full_rows = self.cells.iter().filter(|row| row.len() == width).count();
        let expects_full_rows = delimiter != b'\t' && full_rows * 2 >= self.cells.len();
        for ((source, line), cells) in sources.zip(&self.lines).zip(&self.cells) {
            // Among cells that are separated rightly, a comma between digits is a decimal mark.
            let has_decimals = cells.len() > 1 && cells.iter().any(|cell| has_decimal_comma(cell));
            let fills_row = |&other: &u8| {
                other != delimiter
                    && cells.len() < width
                    && (cells.len() == 1 || expects_full_rows)
                    && !(other == b',' && has_decimals)
                    && cells.len() + separators(source.trim(), other) == width
            };
            if let Some(other) = DELIMITERS.into_iter().find(fills_row) {
                let (own, other) = (plural_name(delimiter), plural_name(other));
                return Err(format!(
                    "line {line} separates its cells with {other}, but other lines with {own}; \
                     use one separator, or put a value that holds one in double quotes"
                ));
            }
        }
        Ok(())
    }
}

fn line_ends(text: &str) -> usize {
    text.matches(['\r', '\n']).count() - text.matches("\r\n").count()
}

/// Where a cell opens with a quote that has no end, or that the opening quote on a later line would end.
fn unclosed_quote(row: &str, delimiter: u8) -> Option<usize> {
    let delimiter = char::from(delimiter);
    let mut rest = row;
    loop {
        if let Some(mut inside) = rest.strip_prefix('"') {
            let start = row.len() - rest.len();
            rest = loop {
                let Some((_, after)) = inside.split_once('"') else { return Some(start) };
                match after.strip_prefix('"') {
                    Some(more) => inside = more,
                    None => break after,
                }
            };
            let ends_cell = rest.split(delimiter).next().is_none_or(|tail| tail.trim().is_empty());
            if !ends_cell && row[start..row.len() - rest.len()].contains(['\r', '\n']) {
                return Some(start);
            }
        }
        rest = rest.split_once(delimiter)?.1;
    }
}

/// How often a character stands as a separator would. Before a space, it is punctuation.
fn separators(row: &str, separator: u8) -> usize {
    let separator = char::from(separator);
    unquoted(row).flat_map(|part| part.split(separator).skip(1)).filter(|after| !after.starts_with(' ')).count()
}

fn has_decimal_comma(cell: &str) -> bool {
    cell.as_bytes().windows(3).any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
}

fn plural_name(delimiter: u8) -> String {
    match delimiter {
        b'\t' => "tabs".to_owned(),
        b';' => "semicolons".to_owned(),
        b',' => "commas".to_owned(),
        other => format!("`{}`", char::from(other)),
    }
}
