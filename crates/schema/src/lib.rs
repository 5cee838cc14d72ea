//! What the IFC schemas declare. Internal to ifcrules, without a stable API.
