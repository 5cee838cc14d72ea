@schema
@always-runs
@stands-in-for-SCH001
@version1
Feature: DMG002 - Every record is intact

  Each instance is of a known entity, has the right number of attributes, and refers only to instances that exist.
  This rule runs whichever rules are chosen, unless SCH001 does, which finds the same.

  Why: No rule selects an instance that is lost or of an unknown entity, and after a lost or extra comma, rules read
  one attribute for another. So a damaged model would pass.

  Fix: Export the model again instead of editing it as text, and see that the header names the schema that it was
  written in. To check a damaged model as it is, use `--ignore DMG002` or a baseline.

  Scenario: Nothing is lost or misread
    Given an IFC model
    Then every record in the file must be intact
