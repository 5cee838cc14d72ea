//! The words about bodies, through rule text. Each scene is judged in several poses, which must all agree.

mod clashes;
mod clearances;
mod measures;
mod progress;
mod relations;
mod scene;
#[path = "../support/mod.rs"]
mod support;
mod unjudged;
