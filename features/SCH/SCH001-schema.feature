@schema
@version1
Feature: SCH001 - Schema conformance

  Each instance is of a known entity that is not abstract, and has the right number of attributes. Each attribute has a
  value of its type, within its width and bounds and without forbidden duplicates, and refers only to instances that
  exist. Inverse attributes are within their bounds, GlobalIds are well formed, and the UNIQUE rules hold.

  Why: Programs read a model on the schema's promises. Where one is broken they drop the element, guess, or crash.

  Fix: The finding names the attribute and what belongs there. A missing value or a shared GlobalId can often be
  mended in the authoring tool; the rest are faults of the exporter, or of a script that edited the file.

  Differs: IfcOpenShell 0.8.5 lets pass a duplicate in a set or unique list, a typed string beyond its width, and two
  property enumerations of one name, all of which the schema forbids.

  Scenario: Each instance conforms to its entity
    Given an .entity instance.
    Then it must conform to its declaration in the schema

  Scenario: What must be unique is unique
    Given an IFC model
    Then the model must keep the UNIQUE rules of its schema
