//! STEP reader and instance graph. Internal to ifcrules, without a stable API.
