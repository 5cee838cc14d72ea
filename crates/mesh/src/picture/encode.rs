//! Pixels as a small PNG file.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::colours::Colour;
use super::{HEIGHT, WIDTH};

const MOST_COLOURS: usize = 256;
/// A colour that differs from a more frequent one by no more, as a sum of squares, gives way to it.
const ALIKE: i32 = 40;

pub(super) fn indexed_png(pixels: &[Colour]) -> Vec<u8> {
    let runs: Vec<_> = pixels.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    let mut counts: FxHashMap<Colour, usize> = FxHashMap::default();
    runs.iter().for_each(|(colour, length)| *counts.entry(*colour).or_default() += length);
    let mut colours: Vec<_> = counts.into_iter().collect();
    colours.sort_unstable_by_key(|&(colour, count)| (Reverse(count), colour));

    let (mut palette, mut indexes) = (Vec::new(), FxHashMap::default());
    for (colour, _) in colours {
        let nearest = palette.iter().enumerate().map(|(index, known)| (difference(known, &colour), index)).min();
        let index = match nearest {
            Some((difference, index)) if difference <= ALIKE || palette.len() == MOST_COLOURS => index,
            _ => {
                palette.push(colour);
                palette.len() - 1
            }
        };
        indexes.insert(colour, index as u8);
    }
    let mut data = Vec::with_capacity(pixels.len());
    runs.iter().for_each(|(colour, length)| data.resize(data.len() + length, indexes[colour]));
    write(&palette, &data).expect("the data has the size of the picture, and writing to memory cannot fail")
}

fn difference(one: &Colour, other: &Colour) -> i32 {
    one.iter().zip(other).map(|(a, b)| (i32::from(*a) - i32::from(*b)).pow(2)).sum()
}

fn write(palette: &[Colour], data: &[u8]) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.as_flattened());
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(data)?;
    writer.finish()?;
    Ok(file)
}
