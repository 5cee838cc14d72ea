#[derive(Default)]
pub(crate) struct Facts {}
