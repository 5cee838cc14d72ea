@syntax
@always-runs
@stands-in-for-SYN001
@version1
Feature: DMG001 - The file was read whole

  No record is broken or defined twice, the file neither ends early nor goes on after its end marker, and it did not
  change while it was read. This rule runs whichever rules are chosen, unless SYN001 does, which finds the same.

  Why: What was not read cannot fail a rule, so a damaged model would pass.

  Fix: Export or copy the model again, and check it once that has finished. To check a damaged model as it is, use
  `--ignore DMG001` or a baseline; one that lost a record or ends early still counts as incomplete.

  Scenario: Nothing was left unread
    Given an IFC model
    Then the file must have been read whole
