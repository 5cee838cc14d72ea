//! The tables that rules name: where they are looked for, and how they are read.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use ifcrules_schema::SchemaId;
use once_cell::sync::OnceCell;
use rustc_hash::FxHashMap;

use crate::decode::decode;
use crate::rule::Origin;

/// Gives a built-in table by its path under `resources/`.
pub type BuiltinTables = fn(&str) -> Option<Cow<'static, [u8]>>;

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

pub(crate) enum TableError {
    /// The table exists, but only for other schemas.
    OtherSchemas,
    Unusable(String),
}

/// Reads each table once.
pub(crate) struct Tables {
    builtin: BuiltinTables,
    read: Mutex<FxHashMap<PathBuf, Arc<Table>>>,
}

/// The tables that one rule can see.
#[derive(Clone, Copy)]
pub(crate) struct TableSource<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) origin: &'a Origin,
}

impl Tables {
    pub(crate) fn new(builtin: BuiltinTables) -> Self {
        Self { builtin, read: Mutex::default() }
    }

    fn load(
        &self,
        key: PathBuf,
        read: impl FnOnce(&Path) -> Option<Result<Cow<'static, [u8]>, String>>,
    ) -> Option<Result<Arc<Table>, String>> {
        let mut tables = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(table) = tables.get(&key) {
            return Some(Ok(table.clone()));
        }
        let name = key.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let table = read(&key)?.and_then(|bytes| Ok(Table::new(&name, bytes)?));
        Some(table.map(|table| tables.entry(key).or_insert(Arc::new(table)).clone()))
    }
}

impl TableSource<'_> {
    pub(crate) fn find(self, name: &str, schema: SchemaId) -> Result<Arc<Table>, TableError> {
        let unusable = |reason: &str| TableError::Unusable(format!("the table '{name}' cannot be used: {reason}"));
        let name = name.replace('\\', "/");
        if !Path::new(&name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
            return Err(unusable("a rule can only read files inside its own rule folder"));
        }
        match self.search(&name, schema) {
            Some(table) => table.map_err(|reason| unusable(&reason)),
            None if SchemaId::ALL.into_iter().any(|other| self.search(&name, other).is_some()) => {
                Err(TableError::OtherSchemas)
            }
            None => Err(unusable("it is neither beside the rule, nor in resources/ of the rule folder, nor built in")),
        }
    }

    fn search(self, name: &str, schema: SchemaId) -> Option<Result<Arc<Table>, String>> {
        let names = match Path::new(name).extension() {
            Some(_) => vec![name.to_owned()],
            None => vec![format!("{name}.csv"), format!("{name}.txt")],
        };
        if let Some(folder) = &self.origin.folder {
            let (beside, resources) = (self.origin.path.parent().unwrap_or(folder), folder.join("resources"));
            for place in [beside, &resources.join(schema.family()), &resources] {
                if let Some(path) = names.iter().map(|name| place.join(name)).find(|path| path.is_file()) {
                    return Some(match inside(&path, folder) {
                        Ok(path) => self.tables.load(path, |path| {
                            Some(std::fs::read(path).map(Cow::Owned).map_err(|error| error.to_string()))
                        })?,
                        Err(reason) => Err(reason),
                    });
                }
            }
        }
        let mut paths = names.iter().flat_map(|name| [format!("{}/{name}", schema.family()), name.clone()]);
        paths.find_map(|path| self.tables.load(PathBuf::from(&path), |_| (self.tables.builtin)(&path).map(Ok)))
    }
}

/// The real path of a file, unless a link leads it out of the folder.
fn inside(path: &Path, folder: &Path) -> Result<PathBuf, String> {
    let real = |path: &Path| Path::new(".").join(path).canonicalize().map_err(|error| error.to_string());
    let path = real(path)?;
    if path.starts_with(real(folder)?) {
        Ok(path)
    } else {
        Err("it is a link to a file outside the rule folder".to_owned())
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
