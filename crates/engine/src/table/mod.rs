//! The tables that rules name.

mod search;

use std::borrow::Cow;

use once_cell::sync::OnceCell;

pub use self::search::{BuiltinTables, RuleFolder};
pub(crate) use self::search::{TableError, TableSource, Tables};
use crate::decode::decode;

pub struct Table {
    name: String,
    text: Cow<'static, str>,
    rows: OnceCell<Vec<Vec<String>>>,
}

impl Table {
    pub fn new(name: &str, bytes: Cow<'static, [u8]>) -> Result<Self, &'static str> {
        let text = match bytes {
            Cow::Borrowed(bytes) => decode(bytes)?,
            Cow::Owned(bytes) => Cow::Owned(decode(&bytes)?.into_owned()),
        };
        Ok(Self { name: name.to_owned(), text, rows: OnceCell::new() })
    }

    /// The file's name, with its extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its rows that hold anything, header included, with trimmed cells. Rows may be short.
    pub fn rows(&self) -> &[Vec<String>] {
        self.rows.get_or_init(|| {
            let (delimiter, text) = self.layout();
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .delimiter(delimiter)
                .from_reader(text.as_bytes());
            // Flexible rows of valid UTF-8 cannot fail.
            let rows = reader.records().flatten().map(|row| row.iter().map(|cell| cell.trim().to_owned()).collect());
            rows.filter(|row: &Vec<String>| row.iter().any(|cell| !cell.is_empty())).collect()
        })
    }

    /// The first cell of each row, where it holds anything.
    pub fn first_column(&self) -> impl Iterator<Item = &str> {
        self.rows().iter().filter_map(|row| row.first()).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// The delimiter, and the text after Excel's `sep=` line.
    pub fn layout(&self) -> (u8, &str) {
        const DELIMITERS: [u8; 3] = [b'\t', b';', b','];
        if let [b's', b'e', b'p', b'=', delimiter @ 0..=127, b'\r' | b'\n', ..] = self.text.as_bytes() {
            return (*delimiter, &self.text[5..]);
        }
        let lines: Vec<&str> = self.text.split(['\r', '\n']).filter(|line| !line.is_empty()).take(50).collect();
        let lines_with = |delimiter: &u8| {
            // A tab after a comma only lines up the columns.
            let is_in = |part: &str| {
                part.split(",\t").next().is_some_and(|cell| cell.as_bytes().contains(delimiter))
                    || *delimiter == b',' && part.contains(',')
            };
            let has = |line: &&&str| line.split('"').step_by(2).any(is_in);
            lines.iter().filter(has).count()
        };
        // A comma is also a decimal mark and punctuation, so another delimiter wins if it is on most lines.
        let commas = lines_with(&b',');
        let delimiter =
            DELIMITERS.into_iter().find(|other| lines_with(other) * 2 > lines.len() && lines_with(other) >= commas);
        (delimiter.unwrap_or(b','), &self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spreadsheet_layouts_give_the_same_rows() {
        let forms = [
            "Office,1\nHall,2",
            "Office;1\r\n;\r\n Hall ;2\r\n",
            "Office\t1\rHall\t2",
            "Office,\t1\nHall,\t\t2",
            "sep=|\r\nOffice|1\r\n\"Hall\"|2",
        ];
        for form in forms {
            let table = Table::new("rooms.csv", Cow::Borrowed(form.as_bytes())).unwrap();
            assert_eq!(table.rows(), [["Office", "1"], ["Hall", "2"]], "{form:?}");
        }
    }

    #[test]
    fn a_decimal_comma_is_no_delimiter() {
        let table = Table::new("rooms.csv", Cow::Borrowed(b"Office, large;1,5\nHall;2,5")).unwrap();
        assert_eq!(table.first_column().collect::<Vec<_>>(), ["Office, large", "Hall"]);
    }
}
