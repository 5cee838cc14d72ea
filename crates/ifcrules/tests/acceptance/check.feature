Feature: check

  Background:
    Given the example house.ifc as "house.ifc"

  Scenario: A finding names the rule, the place and the element
    When I run `ifcrules check house.ifc --select GEM111`
    Then the exit status is 1
    And the output has "error[GEM111]"
    And the output has "house.ifc:87  #71 IfcPolyline"
    And the output has "IfcWall "Partition", GlobalId 1BuXKI8AfEG8pqsBjEu1_B"
    And the output has "expected: points at least 0.01 mm apart"
    And the error output is empty

  Scenario: The JSON report has the promised fields
    When I run `ifcrules check house.ifc --select GEM111 --format json`
    Then the output is JSON with:
      | /format_version                               | 1             |
      | /diagnostics                                  | []            |
      | /files/0/path                                 | "house.ifc"   |
      | /files/0/schema                               | "IFC4"        |
      | /files/0/incomplete                           | false         |
      | /files/0/rules/0/code                         | "GEM111"      |
      | /files/0/rules/0/status                       | "failed"      |
      | /files/0/rules/0/severity                     | "error"       |
      | /files/0/rules/0/finding_count                | 1             |
      | /files/0/rules/0/findings/0/instance          | 71            |
      | /files/0/rules/0/findings/0/entity            | "IfcPolyline" |
      | /files/0/rules/0/findings/0/line              | 87            |
      | /files/0/rules/0/findings/0/elements/0/entity | "IfcWall"     |
      | /files/0/rules/0/findings/0/element_count     | 1             |
      | /files/0/rules/1                              | absent        |

  Scenario: A model without errors exits with 0
    When I run `ifcrules check house.ifc --ignore GEM,SWE001`
    Then the exit status is 0
    And the output has "The model uses"

  Scenario: Standard input is a model too
    When I run `ifcrules check - --select GEM111 < house.ifc`
    Then the exit status is 1
    And the output has "#71 IfcPolyline"

  Scenario: An older version runs only when it is picked
    When I run `ifcrules check house.ifc --select GEM001 --format json`
    Then the output is JSON with:
      | /files/0/rules/0/version | 4      |
      | /files/0/rules/1         | absent |
    When I run `ifcrules check house.ifc --select GEM001@3 --format json`
    Then the output is JSON with:
      | /files/0/rules/0/version | 3      |
      | /files/0/rules/1         | absent |

  Scenario: A disabled rule runs only when its full code is selected
    When I run `ifcrules check house.ifc --select BRP --format json`
    Then the output lacks ""BRP001""
    When I run `ifcrules check house.ifc --select BRP001 --format json`
    Then the output has ""BRP001""

  Scenario: A selection that matches nothing is an error
    When I run `ifcrules check house.ifc --select GEN111`
    Then the exit status is 2
    And the error output has "`GEN111` matches no rule; did you mean `GEM111`?"

  Scenario: Counts stay whole when the list is cut
    Given the file "walls.feature":
      """
      Feature: Walls
        Scenario: Unnamed
          Given an .IfcWall.
          Then .Name. ^is^ empty
      """
    When I run `ifcrules check house.ifc --rules walls.feature --max-findings 2 --format json`
    Then the output is JSON with:
      | /files/0/rules/0/code          | "walls" |
      | /files/0/rules/0/finding_count | 5       |
      | /files/0/rules/0/findings/2    | absent  |

  Scenario: One bad model does not stop the others in a folder
    Given the example house.ifc as "models/b/HOUSE.IFC"
    And the file "models/a.ifc":
      """
      %PDF-1.7
      """
    When I run `ifcrules check models --select GEM111 --format json`
    Then the exit status is 2
    And the output has "PDF"
    And the output is JSON with:
      | /files/0/rules          | []       |
      | /files/1/rules/0/status | "failed" |

  Scenario: A cut-off model is incomplete whichever rules run
    Given "house.ifc" is cut off half-way
    When I run `ifcrules check house.ifc --select PJS101 --format json`
    Then the exit status is 2
    And the output is JSON with:
      | /files/0/incomplete | true |

  Scenario: On an unknown schema only the rules that need none run
    Given "(('IFC4'))" is replaced by "(('IFC4X1'))" in "house.ifc"
    When I run `ifcrules check house.ifc --select IFC101,GEM111 --format json`
    Then the exit status is 2
    And the output has "the schema IFC4X1 is not supported"
    And the output is JSON with:
      | /files/0/rules/0/code   | "IFC101" |
      | /files/0/rules/0/status | "failed" |
      | /files/0/rules/1        | absent   |

  Scenario: One run writes several formats, chosen by extension
    When I run `ifcrules check house.ifc -o report.json -o report.html -o report.xml`
    Then the exit status is 1
    And "report.json" has ""format_version""
    And "report.html" has "<html"
    And "report.xml" has "<testsuite"
    And the output has "Failed: 3 errors"

  Scenario: A failed run leaves the earlier report whole
    Given the file "report.json":
      """
      the earlier report
      """
    When I run `ifcrules check house.ifc --select NOPE --output report.json`
    Then the exit status is 2
    And "report.json" has "the earlier report"

  Scenario: A report never overwrites a model
    When I run `ifcrules check house.ifc --format json --output house.ifc`
    Then the exit status is 2
    And "house.ifc" has "END-ISO-10303-21;"

  Scenario: A closed pipe is quiet
    When I run `ifcrules check house.ifc --format json` into a closed pipe
    Then the exit status is 1
    And the error output is empty

  Scenario: NO_COLOR switches colour off
    Given the variable CLICOLOR_FORCE=1
    When I run `ifcrules check house.ifc --select GEM111`
    Then the output has "ESC["
    Given the variable NO_COLOR=1
    When I run `ifcrules check house.ifc --select GEM111`
    Then the output lacks "ESC["

  Scenario: Timings are given by stage and rule
    When I run `ifcrules check house.ifc --select GEM111 --timings --format json`
    Then the output has ""seconds""
    And the output is JSON with:
      | /files/0/timings/1/stage | "read"  |
      | /files/0/timings/2/stage | "check" |

  Scenario: Shells get completions
    When I run `ifcrules completions bash`
    Then the exit status is 0
    And the output has "--max-findings"
