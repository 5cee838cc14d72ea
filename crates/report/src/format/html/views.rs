//! The pictures of elements, each stored once.

use base64ct::{Base64, Encoding};
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::{Finding, Motif, Pictures};

/// What a row has in place of an index, if the limit left its picture out.
const LEFT_OUT: isize = -1;

#[derive(Default, Serialize)]
#[serde(transparent)]
pub(super) struct Views {
    views: Vec<View>,
    #[serde(skip)]
    indexes: FxHashMap<String, isize>,
}

#[derive(Serialize)]
struct View {
    png: String,
    /// The colour and the words of each entry.
    legend: Vec<[String; 2]>,
}

impl Views {
    /// Instance names mean other elements in the next model.
    pub(super) fn start_model(&mut self) {
        self.indexes.clear();
    }

    pub(super) fn index(&mut self, pictures: &Pictures, finding: &Finding) -> Option<isize> {
        if pictures.of_findings.is_empty() {
            return None;
        }
        let key = Motif::of(finding).key();
        let Some(picture) = pictures.of_findings.get(&key)? else { return Some(LEFT_OUT) };
        Some(*self.indexes.entry(key).or_insert_with(|| {
            let entry = |(colour, words): (Option<[u8; 3]>, &str)| {
                colour.map(|[red, green, blue]| [format!("#{red:02x}{green:02x}{blue:02x}"), words.to_owned()])
            };
            let mut legend: Vec<_> =
                picture.colours.into_iter().zip(["Element", "Related"]).filter_map(entry).collect();
            legend.extend(picture.has_marks.then(|| [String::new(), "Position".to_owned()]));
            self.views.push(View { png: Base64::encode_string(&picture.png), legend });
            self.views.len() as isize - 1
        }))
    }
}
