//! Writing a sheet row by row, within Excel's limits.

use std::borrow::Cow;

use rust_xlsxwriter::{Color, Format, FormatAlign, Worksheet, XlsxError};

use crate::text::{number, plain, shortened};

/// In UTF-16 units.
const MAX_TEXT: usize = 32_767;
/// Excel keeps 15 digits of a number.
const MAX_NUMBER: u64 = 999_999_999_999_999;

/// A heading, and a width in characters.
pub(super) type Column = (&'static str, u8);

pub(super) enum Cell<'a> {
    Empty,
    Text(Cow<'a, str>),
    /// Text that is wrapped.
    Prose(Cow<'a, str>),
    Status(&'static str, Tone),
    Count(usize),
    /// A number that names something, such as a line.
    Ordinal(u64),
    Metres(f64),
}

#[derive(Clone, Copy)]
pub(super) enum Tone {
    Good,
    Bad,
    Doubtful,
    Neutral,
}

pub(super) fn text<'a>(text: impl Into<Cow<'a, str>>) -> Cell<'a> {
    Cell::Text(text.into())
}

pub(super) fn prose<'a>(text: impl Into<Cow<'a, str>>) -> Cell<'a> {
    Cell::Prose(text.into())
}

pub(super) fn optional<'a>(value: Option<impl Into<Cow<'a, str>>>) -> Cell<'a> {
    value.map_or(Cell::Empty, text)
}

struct Styles {
    title: Format,
    heading: Format,
    text: Format,
    prose: Format,
    count: Format,
    ordinal: Format,
    metres: Format,
    /// By [`Tone`].
    tones: [Format; 4],
}

impl Styles {
    fn new() -> Self {
        let top = || Format::new().set_align(FormatAlign::Top);
        // The prefix is not shown. It keeps text from becoming a formula when its cell is edited.
        let text = || top().set_quote_prefix();
        let coloured = |ink, paper| top().set_font_color(Color::RGB(ink)).set_background_color(Color::RGB(paper));
        Styles {
            title: Format::new().set_bold().set_font_size(13),
            heading: coloured(0xFFFFFF, 0x26364A).set_bold(),
            text: text(),
            prose: text().set_text_wrap(),
            count: top().set_num_format("#,##0"),
            ordinal: top().set_num_format("0"),
            metres: top().set_num_format("0.000"),
            tones: [
                coloured(0x006100, 0xC6EFCE),
                coloured(0x9C0006, 0xFFC7CE),
                coloured(0x7F4A00, 0xFFEB9C),
                coloured(0x505050, 0xEDEDED),
            ],
        }
    }
}

pub(super) struct Sheet {
    sheet: Worksheet,
    styles: Styles,
    /// The next to be written.
    row: u32,
    max_rows: usize,
    left_out: usize,
    /// The row and last column of the last heading.
    heading: (u32, u16),
}

impl Sheet {
    /// A sheet with room for a heading and `max_rows` more.
    pub(super) fn new(name: &str, columns: &[Column], max_rows: usize) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_landscape().set_print_fit_to_pages(1, 0);
        for (index, (_, width)) in (0..).zip(columns) {
            sheet.set_column_width(index, *width)?;
        }
        Ok(Sheet { sheet, styles: Styles::new(), row: 0, max_rows, left_out: 0, heading: (0, 0) })
    }

    /// A sheet of one table, whose heading stays in view.
    pub(super) fn table(name: &str, columns: &[Column], max_rows: usize) -> Result<Self, XlsxError> {
        let mut table = Sheet::new(name, columns, max_rows)?;
        table.heading(columns.iter().map(|(heading, _)| *heading))?;
        table.sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        Ok(table)
    }

    fn take_row(&mut self) -> Option<u32> {
        if self.row as usize > self.max_rows {
            self.left_out += 1;
            return None;
        }
        self.row += 1;
        Some(self.row - 1)
    }

    pub(super) fn title(&mut self, title: &str) -> Result<(), XlsxError> {
        if self.row > 0 {
            self.take_row();
        }
        let Some(row) = self.take_row() else { return Ok(()) };
        self.sheet.write_string_with_format(row, 0, shortened(&plain(title), MAX_TEXT), &self.styles.title).map(drop)
    }

    pub(super) fn heading<'a>(&mut self, headings: impl IntoIterator<Item = &'a str>) -> Result<(), XlsxError> {
        let Some(row) = self.take_row() else { return Ok(()) };
        for (column, heading) in (0..).zip(headings) {
            self.sheet.write_string_with_format(row, column, heading, &self.styles.heading)?;
            self.heading = (row, column);
        }
        Ok(())
    }

    pub(super) fn add(&mut self, cells: &[Cell<'_>]) -> Result<(), XlsxError> {
        let Some(row) = self.take_row() else { return Ok(()) };
        let Sheet { sheet, styles, .. } = self;
        for (column, cell) in (0..).zip(cells) {
            let safe = |text: &str| shortened(&plain(text), MAX_TEXT).into_owned();
            match cell {
                Cell::Empty => continue,
                Cell::Text(text) => sheet.write_string_with_format(row, column, safe(text), &styles.text),
                Cell::Prose(text) => sheet.write_string_with_format(row, column, safe(text), &styles.prose),
                Cell::Status(text, tone) => {
                    sheet.write_string_with_format(row, column, *text, &styles.tones[*tone as usize])
                }
                Cell::Ordinal(n) if *n > MAX_NUMBER => sheet.write_string(row, column, n.to_string()),
                Cell::Ordinal(n) => sheet.write_number_with_format(row, column, *n as f64, &styles.ordinal),
                Cell::Count(n) => sheet.write_number_with_format(row, column, *n as f64, &styles.count),
                Cell::Metres(metres) => sheet.write_number_with_format(row, column, *metres, &styles.metres),
            }?;
        }
        Ok(())
    }

    /// Puts filters on the last table.
    pub(super) fn finish(mut self) -> Result<Worksheet, XlsxError> {
        let (heading, last_column) = self.heading;
        self.sheet.autofilter(heading, 0, self.row - 1, last_column)?;
        if self.left_out > 0 {
            let note = format!("The sheet is full: {} rows are left out. JSON has them all.", number(self.left_out));
            self.sheet.write_string_with_format(self.row, 0, note, &self.styles.title)?;
        }
        Ok(self.sheet)
    }
}
