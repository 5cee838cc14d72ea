//! The step library. Internal to ifcrules, without a stable API.
