Feature: ids

  Background:
    Given the example ids/handover.ids as "client/handover.ids"
    And the example ids/fail-handover-early-design.ifc as "fail-handover-early.ifc"
    And the example ids/pass-handover-complete.ifc as "pass-handover-complete.ifc"

  Scenario: Each failed requirement is a finding at its line of the IDS file
    When I run `ifcrules check fail-handover-early.ifc --rules client/handover.ids --format json`
    Then the exit status is 1
    And the output is JSON with:
      | /files/0/rules/0/code                 | "HND-1" |
      | /files/0/rules/0/findings/0/step_line | 16      |
      | /files/0/rules/0/findings/1/step_line | 23      |
      | /files/0/rules/1/findings/0/instance  | 5       |
      | /files/0/rules/2/findings/0/instance  | 16      |
    And the output has "is 0.762 m, but must be at least 0.85 m"
    And the output has "Enter the rating on the door type"

  Scenario: An IDS file in a rule folder runs beside the features
    Given the file "client/tags.feature":
      """
      Feature: TAG001 - Doors are tagged
        Scenario: Tag
          Given a door
          Then it must have a tag
      """
    When I run `ifcrules check pass-handover-complete.ifc --rules client`
    Then the exit status is 1
    And the output has "1 failed, 3 passed"

  Scenario: A baseline outlasts the import
    When I run `ifcrules check fail-handover-early.ifc --rules client --write-baseline baseline.toml`
    And I run `ifcrules import client/handover.ids --output rules`
    Then the exit status is 0
    And "rules/handover-001-doors-are-rated-and-wide-enough.feature" has "its attribute 'OverallWidth' must be at least 0.85 m"
    When I run `ifcrules lint rules`
    Then the output is empty
    When I run `ifcrules check fail-handover-early.ifc --rules rules`
    Then the exit status is 1
    When I run `ifcrules check fail-handover-early.ifc --rules rules --baseline baseline.toml`
    Then the exit status is 0

  Scenario: An import spares a rule that has been extended
    When I run `ifcrules import client/handover.ids --output rules`
    Given "0.85 m" is replaced by "0.9 m" in "rules/handover-001-doors-are-rated-and-wide-enough.feature"
    When I run `ifcrules import client/handover.ids --output rules`
    Then the exit status is 2
    And the error output has "nothing was written"
    And "rules/handover-001-doors-are-rated-and-wide-enough.feature" has "0.9 m"

  Scenario: Lint points at an unknown entity
    Given "IFCWALL" is replaced by "IFCWAL" in "client/handover.ids"
    When I run `ifcrules lint client/handover.ids`
    Then the exit status is 1
    And the output has "handover.ids:33:"
    And the output has "did you mean `IFCWALL`?"

  Scenario: A file that is no XML is an error, not a pass
    Given "client/handover.ids" is cut off half-way
    When I run `ifcrules check pass-handover-complete.ifc --rules client`
    Then the exit status is 2
    And the output has "handover.ids:"

  Scenario: Models are the tests of an IDS file
    When I run `ifcrules test client .`
    Then the exit status is 0
    And the output has "3 passed"
    Given "0.85" is replaced by "0.9" in "client/handover.ids"
    When I run `ifcrules test client .`
    Then the exit status is 1
