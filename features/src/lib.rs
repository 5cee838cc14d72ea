//! The built-in rule catalogue. Internal to ifcrules, without a stable API.
