@warning
Feature: STR001 - Columns stay where they were
  Why: The others have planned around them.

  Fix: Tell the architect and the services engineer.

  Scenario: Since the last delivery
    Given a column
    Then it must not have moved
