//! Check IFC building models against rules written in Gherkin.
