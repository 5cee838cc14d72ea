Feature: deliveries

  Background:
    Given the file "ifcrules.toml":
      """
      rules = ["rules"]

      [[model]]
      name = "ARC"
      path = "*_ARC_*.ifc"
      assign = "ann@example.com"

      [[model]]
      name = "STR"
      path = "*_STR_*.ifc"
      ignore = ["DOR"]
      """
    And the file "rules/doors.feature":
      """
      Feature: DOR001 - Doors have a tag
        Scenario: Tag
          Given a door
          Then it must have a tag
      """
    And the file "rules/walls.feature":
      """
      Feature: WAL001 - Walls have a name
        Scenario: Name
          Given a wall
          Then it must have a name
      """
    And the IFC4 model "1/x_ARC_1.ifc":
      """
      #1=IFCDOOR('0000000000000000000001',$,'A',$,$,$,$,$,$,$,$,$,$);
      #2=IFCDOOR('0000000000000000000002',$,'B',$,$,$,$,$,$,$,$,$,$);
      #3=IFCDOOR('0000000000000000000003',$,'C',$,$,$,$,$,$,$,$,$,$);
      """
    And the IFC4 model "2/x_ARC_2.ifc":
      """
      #1=IFCDOOR('0000000000000000000001',$,'A',$,$,$,$,$,$,$,$,$,$);
      #2=IFCDOOR('0000000000000000000002',$,'B',$,$,$,$,'T2',$,$,$,$,$);
      """
    And the IFC4 model "1/x_STR_1.ifc":
      """
      #1=IFCDOOR('0000000000000000000011',$,'D',$,$,$,$,$,$,$,$,$,$);
      #2=IFCWALL('0000000000000000000012',$,'W',$,$,$,$,$,$);
      """

  Scenario: Named models come in the project's order, each with its own rules
    When I run `ifcrules check 1/x_STR_1.ifc 1/x_ARC_1.ifc --format json`
    Then the output is JSON with:
      | /files/0/name         | "ARC"             |
      | /files/0/assign       | "ann@example.com" |
      | /files/0/rules/0/code | "DOR001"          |
      | /files/1/name         | "STR"             |
      | /files/1/rules/0/code | "WAL001"          |
    When I run `ifcrules check 1/x_STR_1.ifc --select DOR`
    Then the exit status is 1

  Scenario Outline: A delivery lacks a model, but a file by its own path is no delivery
    When I run `ifcrules check <path>`
    Then the exit status is <status>
    And the output <has> "not delivered"

    Examples:
      | path          | status | has   |
      | 2             | 2      | has   |
      | 2/*.ifc       | 2      | has   |
      | 2/x_ARC_2.ifc | 1      | lacks |

  Scenario: A name has one file, and a file one name
    When I run `ifcrules check 1 2`
    Then the exit status is 2
    And the error output has "the model `ARC`: both 1"
    Given the example house.ifc as "x_ARC_STR_1.ifc"
    When I run `ifcrules check x_ARC_STR_1.ifc`
    Then the error output has "matches the paths of two models, `ARC` and `STR`"

  Scenario Outline: A faulty model in the configuration is refused
    Given "<old>" is replaced by "<new>" in "ifcrules.toml"
    When I run `ifcrules check 1`
    Then the exit status is 2
    And the error output has "<message>"

    Examples:
      | old    | new    | message                   |
      | STR    | arc    | two models have this name |
      | STR    | ../S   | a name must not be empty  |
      | DOR    | DOOR   | `DOOR` matches no rule    |
      | assign | assing | unknown field `assing`    |

  Scenario: Each model gets a report of its own
    When I run `ifcrules check 1 --output {model}.json --output all.json`
    Then "STR.json" is JSON with:
      | /verdict      | "passed" |
      | /files/0/name | "STR"    |
    And "ARC.json" lacks "x_STR_1"
    And "all.json" has "x_STR_1"
    When I run `ifcrules check 2 --output {model}.txt`
    Then "STR.txt" has "not delivered"

  Scenario: No model's report is written over an input or another report
    When I run `ifcrules check 1 --output {model}.csv --output ARC.csv`
    Then the error output has "it is the same file as the report ARC.csv"
    When I run `ifcrules check 1 --no-config --format json --output 1/{model}.ifc`
    Then the error output has "that is the name of a model or a rule"
    Given the example house.ifc as "ARC.old"
    When I run `ifcrules check 1 --previous ARC.old --format json --output {model}.old`
    Then the error output has "it is the same file as the model ARC.old"

  Scenario Outline: Models are paired by name, and else by their GlobalIds
    When I run `ifcrules check 2 --previous 1 --format json <options>`
    Then the output is JSON with:
      | /files/0/progress/new     | 0 |
      | /files/0/progress/open    | 1 |
      | /files/0/progress/fixed   | 1 |
      | /files/0/progress/removed | 1 |
    And the error output <has> "no model of this delivery continues"

    Examples:
      | options                   | has   |
      |                           | lacks |
      | --no-config --rules rules | has   |

  Scenario: A model that missed a delivery is compared with the one before
    When I run `ifcrules check 1 --previous 1 --previous 2 --format json`
    Then the output is JSON with:
      | /files/0/progress/new    | 2               |
      | /files/1/earlier/0/error | null            |
      | /files/1/earlier/1/error | "not delivered" |

  Scenario: Only new errors fail, if that is asked for
    When I run `ifcrules check 2/x_ARC_2.ifc --previous 1`
    Then the exit status is 1
    When I run `ifcrules check 2/x_ARC_2.ifc --previous 1 --fail-on new`
    Then the exit status is 0
    When I run `ifcrules check 1/x_ARC_1.ifc --previous 2 --fail-on new`
    Then the exit status is 1
    When I run `ifcrules check 1 --fail-on new`
    Then the exit status is 2
    And the error output has "--previous"

  Scenario: A previous delivery must exist
    When I run `ifcrules check 1 --previous 0`
    Then the exit status is 2
    And the error output has "a previous delivery: cannot read 0"

  Scenario: Watching sees a late delivery
    When I start `ifcrules check 2 --previous 1 --watch`
    Then it goes on to print "not delivered"
    Given the example house.ifc as "2/x_STR_2.ifc"
    Then it goes on to print "x_STR_2.ifc"
