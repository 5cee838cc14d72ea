//! The colour of what lies at one sample.

pub(super) type Colour = [u8; 3];

/// Orange and blue, which also the colour-blind tell apart.
pub const SUBJECT: [u8; 3] = [0xF5, 0x8A, 0x1F];
pub const OTHER: [u8; 3] = [0x3D, 0x8B, 0xE8];
pub(super) const MARK: Colour = [0xD0, 0x10, 0x30];
pub(super) const PAPER: Colour = [0xFA, 0xFB, 0xFC];
const NEIGHBOUR: Colour = [0x6C, 0x7A, 0x8C];
const WHITE: Colour = [0xFF; 3];
const DARK: Colour = [0x28, 0x14, 0x14];

/// The brightest shade. The darkest is 1, and 0 is no face.
pub(super) const SHADES: u8 = 31;

/// What is drawn over the faces.
pub(super) mod ink {
    pub(crate) const HIDDEN_NEIGHBOUR: u8 = 1;
    pub(crate) const NEIGHBOUR: u8 = 2;
    pub(crate) const OTHER: u8 = 4;
    pub(crate) const SUBJECT: u8 = 8;
    pub(crate) const RING: u8 = 16;
    pub(crate) const HALO: u8 = 32;
    pub(crate) const MARK: u8 = 64;
}

/// A byte for the shade of each layer and one for the inks. Two spare bits say what is in front.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Sample(u32);

impl Sample {
    #[inline]
    pub(super) fn new([neighbour, other, subject]: [u32; 3], inks: u8, is_veiled: bool, other_leads: bool) -> Self {
        let order = u32::from(is_veiled) << 7 | u32::from(other_leads) << 15;
        Self(neighbour | other << 8 | subject << 16 | u32::from(inks) << 24 | order)
    }

    pub(super) fn colour(self, others_are_smaller: bool) -> Colour {
        let [neighbour, other, subject, inks] = self.0.to_le_bytes();
        let (is_veiled, other_leads) = (neighbour > SHADES, other > SHADES);
        let (neighbour, other, has) = (neighbour & SHADES, other & SHADES, |ink: u8| inks & ink != 0);
        for (ink, colour) in [(ink::MARK, MARK), (ink::HALO, WHITE), (ink::RING, SUBJECT)] {
            if has(ink) {
                return colour;
            }
        }
        let (line, hidden_line) = (has(ink::NEIGHBOUR), has(ink::HIDDEN_NEIGHBOUR));
        let face = if neighbour == 0 { 0.0 } else { 0.25 - 0.2 * brightness(neighbour) };
        let lines = if line { 0.62 } else { 0.2 * f32::from(hidden_line) };
        let behind = mix(PAPER, NEIGHBOUR, face + lines);

        let body = match (lit(SUBJECT, subject, has(ink::SUBJECT)), lit(OTHER, other, has(ink::OTHER))) {
            (None, None) => return behind,
            (Some(subject), None) => subject,
            (None, Some(other)) => mix(behind, other, 0.72),
            // The smaller shows through the larger, for it may be wholly inside.
            (Some(subject), Some(other)) if others_are_smaller => {
                mix(subject, other, if other_leads { 1.0 } else { 0.5 })
            }
            (Some(subject), Some(other)) if other_leads => mix(mix(subject, WHITE, 0.3), other, 0.28),
            (Some(subject), Some(other)) => mix(subject, other, if has(ink::OTHER) { 0.35 } else { 0.0 }),
        };
        match (is_veiled, line) {
            (true, true) => mix(body, NEIGHBOUR, 0.55),
            (true, false) => mix(body, WHITE, 0.16),
            (false, _) => body,
        }
    }
}

fn brightness(shade: u8) -> f32 {
    f32::from(shade) / f32::from(SHADES)
}

fn lit(colour: Colour, shade: u8, is_edge: bool) -> Option<Colour> {
    if is_edge {
        return Some(mix(colour, DARK, 0.58));
    }
    let light = brightness(shade) - 0.65;
    (shade > 0).then(|| if light > 0.0 { mix(colour, WHITE, light) } else { mix(colour, DARK, -0.55 * light) })
}

fn mix(from: Colour, to: Colour, share: f32) -> Colour {
    [0, 1, 2].map(|channel| (f32::from(from[channel]) * (1.0 - share) + f32::from(to[channel]) * share).round() as u8)
}
