//! The tables that rules name.

mod number;
mod rows;
mod search;

use std::borrow::Cow;

use once_cell::sync::OnceCell;

use self::number::DECIMAL_MARKS;
use self::rows::Rows;
pub use self::search::{BuiltinTables, RuleFolder};
pub(crate) use self::search::{TableError, TableSource, Tables};
use crate::decode::decode;

pub struct Table {
    name: String,
    text: Cow<'static, str>,
    rows: OnceCell<Rows>,
    /// For each column, whether some cell is a number only with a decimal point, and only with a decimal comma.
    marks_shown: OnceCell<Vec<[bool; 2]>>,
}

impl Table {
    pub fn new(name: &str, bytes: Cow<'static, [u8]>) -> Result<Self, &'static str> {
        let text = match bytes {
            Cow::Borrowed(bytes) => decode(bytes)?,
            Cow::Owned(bytes) => Cow::Owned(decode(&bytes)?.into_owned()),
        };
        Ok(Self { name: name.to_owned(), text, rows: OnceCell::new(), marks_shown: OnceCell::new() })
    }

    /// Fails, naming the line, if a quote is never closed or the rows have different separators.
    pub fn check(&self) -> Result<(), String> {
        self.read().check(self.layout().1)
    }

    /// The file's name, with its extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The delimiter, and the text after Excel's `sep=` line.
    pub fn layout(&self) -> (u8, &str) {
        rows::layout(&self.text)
    }

    /// Its rows that hold anything, header included, with trimmed cells. Rows may be short.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.read().cells
    }

    /// The line of the file on which `rows()[row]` starts.
    pub fn line(&self, row: usize) -> usize {
        self.read().lines[row]
    }

    /// The first cell of each row, where it holds anything.
    pub fn first_column(&self) -> impl Iterator<Item = &str> {
        self.rows().iter().filter_map(|row| row.first()).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// The index in `rows()` of the header: the first row with several cells, since a title may stand above it.
    /// Fails if a later row has more cells, as an unquoted separator gives it.
    pub fn header_row(&self) -> Result<usize, String> {
        let rows = self.rows();
        let is_wide = |cells: &Vec<String>| cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
        let header = rows.iter().position(is_wide).ok_or("it needs a header with at least two columns")?;
        let width = rows[header].len();
        match (header..rows.len()).find(|&row| rows[row].iter().skip(width).any(|cell| !cell.is_empty())) {
            None => Ok(header),
            Some(row) => Err(format!(
                "line {} has {} cells, but the header on line {} has {width}; \
                 put a value that holds the separator in double quotes",
                self.line(row),
                rows[row].len(),
                self.line(header)
            )),
        }
    }

    /// A cell of `rows()` as a number; none if it is blank, absent or other text.
    ///
    /// `1,250` and `1.250` have two readings. They are decimals where the column's other cells, or else the
    /// delimiter, show that mark to be the decimal one, and otherwise an error that names the line.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>, String> {
        let Some(cell) = self.rows()[row].get(column) else { return Ok(None) };
        let (with_point, with_comma) = match DECIMAL_MARKS.map(|mark| number::read(cell, mark)) {
            [Some(with_point), Some(with_comma)] if cell.contains(DECIMAL_MARKS) => (with_point, with_comma),
            [with_point, with_comma] => return Ok(with_point.or(with_comma)),
        };
        let (mark, decimal, grouped) =
            if cell.contains('.') { ('.', with_point, with_comma) } else { (',', with_comma, with_point) };
        if self.decimal_mark(column) == Some(mark) {
            return Ok(Some(decimal));
        }
        Err(format!(
            "`{cell}` on line {} may be {decimal} or {grouped}; write it without a thousands separator, \
             or with other than three decimals",
            self.line(row)
        ))
    }

    fn decimal_mark(&self, column: usize) -> Option<char> {
        match self.marks_shown.get_or_init(|| marks_shown(self.rows()))[column] {
            [true, false] => Some('.'),
            [false, true] => Some(','),
            [true, true] => None,
            // Spreadsheets write semicolons where the comma is the decimal mark.
            [false, false] => match self.read().delimiter {
                b',' => Some('.'),
                b';' => Some(','),
                _ => None,
            },
        }
    }

    fn read(&self) -> &Rows {
        self.rows.get_or_init(|| {
            let (delimiter, text) = self.layout();
            Rows::read(text, delimiter)
        })
    }
}

fn marks_shown(rows: &[Vec<String>]) -> Vec<[bool; 2]> {
    let mut columns = vec![[false; 2]; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for cells in rows {
        for (cell, [point, comma]) in cells.iter().zip(&mut columns) {
            match DECIMAL_MARKS.map(|mark| number::read(cell, mark)) {
                [Some(_), None] => *point = true,
                [None, Some(_)] => *comma = true,
                _ => {}
            }
        }
    }
    columns
}
