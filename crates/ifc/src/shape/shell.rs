//! Whether a shell or face set is closed, oriented and in one piece.
//!
//! Several rules ask about the same shell. It is read once, and again only to describe a fault.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU8, Ordering};

use ifcrules_geometry::shape::{Components, Direction, EdgeUses, Misuse, Wireframe};
use ifcrules_model::Instance;

use super::Unreadable;
use super::wireframe::WireframeReader;
use crate::Ifc;

const CLOSED: u8 = 1;
const ORIENTED: u8 = 2;
const CONNECTED: u8 = 4;

/// For each instance, the qualities that it is known to have.
pub(super) struct Qualities(Vec<AtomicU8>);

#[derive(Default)]
struct Survey {
    reader: WireframeReader,
    uses: EdgeUses,
    components: Components,
}

/// Calls `report` if any edges are not used `expected` times.
pub fn misused_edges(
    ifc: &Ifc,
    shell: Instance<'_>,
    expected: usize,
    direction: Direction,
    report: impl FnOnce(&Wireframe, &[Misuse]),
) -> Result<(), Unreadable> {
    let quality = match (expected, direction) {
        (2, Direction::Ignored) => CLOSED,
        (1, Direction::Counts) => ORIENTED,
        _ => 0,
    };
    unless_known(ifc, shell, quality, |Survey { reader, uses, .. }| {
        let misuses = uses.misuses(&reader.wireframe, expected, direction);
        if !misuses.is_empty() {
            report(&reader.wireframe, &misuses);
        }
    })
}

/// Calls `report` unless there is exactly one component.
pub fn separate_parts(
    ifc: &Ifc,
    shell: Instance<'_>,
    report: impl FnOnce(&Wireframe, &mut Components),
) -> Result<(), Unreadable> {
    unless_known(ifc, shell, CONNECTED, |survey| report(&survey.reader.wireframe, &mut survey.components))
}

/// Hands the shell's survey to `describe`, unless the shell has the quality.
fn unless_known(
    ifc: &Ifc,
    shell: Instance<'_>,
    quality: u8,
    describe: impl FnOnce(&mut Survey),
) -> Result<(), Unreadable> {
    thread_local!(static SCRATCH: RefCell<Survey> = RefCell::default());
    let all = ifc.shape.shells.get_or_init(|| Qualities((0..ifc.model().len()).map(|_| AtomicU8::new(0)).collect()));
    let known = &all.0[shell.index() as usize];
    if known.load(Ordering::Relaxed) & quality != 0 {
        return Ok(());
    }
    SCRATCH.with_borrow_mut(|survey| {
        survey.reader.read(shell)?;
        survey.uses.count(&survey.reader.wireframe);
        survey.components.find(&survey.reader.wireframe);
        let qualities = u8::from(survey.uses.all_are(2, Direction::Ignored)) * CLOSED
            + u8::from(survey.uses.all_are(1, Direction::Counts)) * ORIENTED
            + u8::from(survey.components.count() == 1) * CONNECTED;
        known.store(qualities, Ordering::Relaxed);
        if qualities & quality == 0 {
            describe(survey);
        }
        Ok(())
    })
}
