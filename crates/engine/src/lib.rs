//! Gherkin to plan, plan to report. Internal to ifcrules, without a stable API.
