Feature: No run destroys data

  Background:
    Given the example house.ifc as "a.ifc"
    And the example house.ifc as "b.ifc"

  Scenario Outline: An output is not an input or another output
    Given the example house.ifc as "model.stp"
    And the file "rules/names.csv":
      """
      Door
      """
    And the file "rules/names.feature":
      """
      Feature: NAM001 - Names
        Scenario: Agreed
          Given an .IfcDoor.
          Then .Name. must be one of [the list] 'names.csv'
      """
    When I run `ifcrules check <arguments>`
    Then the exit status is 2
    And the error output has "it is the same file as <other>"
    And "model.stp" has "ISO-10303-21"
    And "rules/names.csv" lacks "status"

    Examples:
      | arguments                                        | other                       |
      | model.stp --format json -o rules/../model.stp    | the model model.stp         |
      | - --format json -o model.stp < model.stp         | the model on standard input |
      | a.ifc --rules rules -o rules/names.csv           | the table                   |
      | a.ifc -o r.json -o ./r.json                      | the report ./r.json         |
      | a.ifc -o r.json --write-baseline r.json          | the baseline r.json         |

  Scenario: A report that cannot be written stops no other
    When I run `ifcrules check a.ifc --select GEM111 -o nowhere/r.csv -o r.json --write-baseline b.toml`
    Then the exit status is 2
    And the error output has "there is no folder nowhere"
    And "r.json" has "GEM111"
    And "b.toml" has "GEM111"

  Scenario: A model that is alike keeps its entries
    When I run `ifcrules check a.ifc --select GEM111 --write-baseline b.toml`
    And I run `ifcrules check b.ifc --select GEM111 --write-baseline b.toml`
    Then the error output has "the baseline keeps `a.ifc` beside `b.ifc`"
    When I run `ifcrules check a.ifc b.ifc --select GEM111 --baseline b.toml`
    Then the exit status is 0

  Scenario: A model is not excused by a namesake that is still there
    Given the example house.ifc as "north/model.ifc"
    And the example house.ifc as "south/model.ifc"
    When I run `ifcrules check a.ifc north --select GEM111 --write-baseline b.toml`
    And I run `ifcrules check south --select GEM111 --baseline b.toml`
    Then the exit status is 1
    Given "north/" is replaced by "moved-away/" in "b.toml"
    When I run `ifcrules check south --select GEM111 --baseline b.toml`
    Then the exit status is 0

  Scenario: The written baseline keeps its content when the config names another
    When I run `ifcrules check a.ifc b.ifc --select GEM111 --write-baseline own.toml`
    And I run `ifcrules check a.ifc --select GEM111 --write-baseline other.toml`
    Given " }," is replaced by ", reason = 'ours' }," in "own.toml"
    And " }," is replaced by ", reason = 'theirs' }," in "other.toml"
    And the file "ifcrules.toml":
      """
      baseline = "other.toml"
      """
    When I run `ifcrules check a.ifc --select GEM111 --write-baseline own.toml`
    Then "own.toml" has "b.ifc"
    And "own.toml" lacks "theirs"
    When I run `ifcrules check b.ifc --select GEM111 --write-baseline new.toml`
    Then "new.toml" has "a.ifc"
    And "new.toml" has "theirs"

  Scenario: Scenarios that are left out keep their entries
    Given the file "own.feature":
      """
      Feature: OWN001 - Projects
        @early
        Scenario: Name
          Given an .IfcProject.
          Then .Name. must be 'Other'
        Scenario: Phase
          Given an .IfcProject.
          Then .Phase. must be 'Other'
      """
    When I run `ifcrules check a.ifc --rules own.feature --write-baseline b.toml`
    And I run `ifcrules check a.ifc --rules own.feature --select @early --write-baseline b.toml`
    And I run `ifcrules check a.ifc --rules own.feature --ignore @early --write-baseline b.toml`
    And I run `ifcrules check a.ifc --rules own.feature --select @early --baseline b.toml`
    Then the output has "0 new, 1 accepted, 0 fixed"
    When I run `ifcrules check a.ifc --rules own.feature --baseline b.toml`
    Then the output has "0 new, 2 accepted, 0 fixed"

  Scenario: A file that is no baseline is not written over
    Given the file "notes.toml":
      """
      title = "Notes"
      """
    When I run `ifcrules check a.ifc --write-baseline notes.toml`
    Then the exit status is 2
    And "notes.toml" has "Notes"
