Feature: authoring

  Background:
    Given the IFC4 model "doors.ifc":
      """
      #1=IFCDOOR('0Door00000000000000001',$,'Front',$,$,$,$,$,2100.,900.,.DOOR.,$,$);
      #2=IFCDOOR('0Door00000000000000002',$,'Gate',$,$,$,$,$,2100.,$,.GATE.,$,$);
      """
    And the file "rules/doors.feature":
      """
      Feature: DOR002 - Doors have a width
        Scenario: Width
          Given an .IfcDoor.
          And .PredefinedType. ^is^ 'DOOR'
          Then .OverallWidth. ^is not^ empty
      """

  Scenario: Lint is silent on a sound rule
    When I run `ifcrules lint rules`
    Then the exit status is 0
    And the output is empty

  Scenario: Lint points at a misspelt name and offers the right one
    Given "OverallWidth" is replaced by "OveralWidth" in "rules/doors.feature"
    When I run `ifcrules lint rules`
    Then the exit status is 1
    And the output has "doors.feature:5:11"
    And the output has "did you mean `OverallWidth`?"

  Scenario: A rule that can check nothing is an error, not a pass
    Given "IfcDoor." is replaced by "IfcDor." in "rules/doors.feature"
    When I run `ifcrules check doors.ifc --rules rules --format json`
    Then the exit status is 2
    And the output is JSON with:
      | /files/0/rules/0/status | "error" |
      | /diagnostics/0/line     | 3       |

  Scenario: A slip that leaves something to check is a warning, unless the run is strict
    Given "'DOOR'" is replaced by "'DOOR' or 'TRAPDOR'" in "rules/doors.feature"
    When I run `ifcrules check doors.ifc --rules rules`
    Then the exit status is 0
    And the output has "did you mean `TRAPDOOR`?"
    When I run `ifcrules check doors.ifc --rules rules --strict`
    Then the exit status is 2

  Scenario: The trace shows what each step leaves
    Given "'DOOR'" is replaced by "'TRAPDOOR'" in "rules/doors.feature"
    When I run `ifcrules check doors.ifc --rules rules --trace --format json`
    Then the output is JSON with:
      | /files/0/rules/0/status                    | "not_applicable"     |
      | /files/0/rules/0/trace/0/steps/0/roots     | 2                    |
      | /files/0/rules/0/trace/0/steps/0/samples/0 | "#1 IfcDoor 'Front'" |
      | /files/0/rules/0/trace/0/steps/1/roots     | 0                    |
      | /files/0/rules/0/trace/0/steps/1/note      | "leaves nothing"     |

  Scenario: A finding of a plain step says each fact once, and its trace how the step was read
    Given the file "plain/width.feature":
      """
      Feature: DOR003 - Wide doors
        Scenario: Wide doors
          Given a door named 'Front'
          Then its overall width must be less than 1 m
      """
    When I run `ifcrules check doors.ifc --rules plain --trace`
    Then the output has "error[DOR003]: The overall width of door"
    And the output has "read as: its overall width must be less than 1 m"
    And the output lacks "expected:"
    And the output lacks "observed:"

  Scenario: Watching checks again when a rule is saved
    When I start `ifcrules check doors.ifc --rules rules --watch`
    Then it goes on to print "Passed"
    When I save "rules/doors.feature":
      """
      Feature: DOR002 - Doors have a width
        Scenario: Width
          Given an .IfcDoor.
          Then .OverallWidth. ^is not^ empty
      """
    Then it goes on to print "OverallWidth is missing"

  Scenario: Own phrases are listed with the built-in ones
    Given the file "rules/phrases.feature":
      """
      @steps
      Feature: Our phrases
        Scenario: it is a gate
          Then .PredefinedType. ^is^ 'GATE'
      """
    When I run `ifcrules steps gate --rules rules`
    Then the output has "it is a gate"
    When I run `ifcrules steps property set`
    Then the output has "property set 'Name'"

  Scenario: The vocabulary is listed by kind, and searched by word, synonym and standard name
    When I run `ifcrules steps`
    Then the output has "Relations"
    And the output has "Published phrases: Shapes"
    When I run `ifcrules steps zone`
    Then the output has "Then it must belong to a zone"
    And the output has "IfcSpatialZone"
    And the output lacks "Ozone"
    When I run `ifcrules steps thickness`
    Then the output has "layer thicknesses"
    And the output has "LayerThickness: IfcMaterialLayer"
    When I run `ifcrules steps comprises`
    Then the output has "consist of"
    When I run `ifcrules steps acoustic rating`
    Then the output has "AcousticRating: Pset_"
    When I run `ifcrules steps xyzzy`
    Then the exit status is 2

  Scenario: Explain reads a rule back, and is brief about the rows of an Outline
    Given the file "plain/width.feature":
      """
      Feature: DOR003 - Wide doors
        Scenario Outline: <name>
          Given a door named '<name>'
          Then its overall width must be at least <width> mm or it must have a tag and it must have a type
          Examples:
            | name | width |
            | A    | 801   |
            | B    | 802   |
            | C    | 803   |
            | D    | 804   |
      """
    When I run `ifcrules explain plain`
    Then the exit status is 0
    And the output has "801 mm or ("
    And the output has "missing"
    And the output has "3 of 4 rows shown"
    When I run `ifcrules explain plain/width.feature --verbose`
    Then the output has "804 mm or ("

  Scenario: Explain finds a rule by its code, in the project or the catalogue
    Given the file "ifcrules.toml":
      """
      rules = ["rules"]
      """
    When I run `ifcrules explain DOR002 gem111`
    Then the exit status is 0
    And the output has "DOR002 Doors have a width"
    And the output has "Given an .IfcPolyLoop."
    When I run `ifcrules explain DOR020`
    Then the exit status is 2
    And the error output has "`DOR020` matches no rule"

  Scenario: Explain shows why a rule is broken, and exits as lint does
    Given "IfcDoor." is replaced by "IfcDor." in "rules/doors.feature"
    When I run `ifcrules explain rules`
    Then the exit status is 1
    And the output has "It cannot run"
    And the output has "did you mean `IfcDoor`?"

  Scenario: The catalogue lists and explains its rules
    When I run `ifcrules rules`
    Then the output has "GEM001@3"
    When I run `ifcrules rules GEM111`
    Then the output has "Why"
    And the output has "Given an .IfcPolyLoop."

  Scenario: A new rule folder passes its own tests, and is never overwritten
    When I run `ifcrules init new`
    And I run `ifcrules test new`
    Then the exit status is 0
    And the output has "3 passed, 0 failed"
    When I run `ifcrules init new`
    Then the exit status is 2

  Scenario: An example names the models beside it, and its previous delivery
    Given the example folder project
    And the example project/week-1/Clinic_STR_2026-03-06.ifc as "own/STR.ifc"
    And the example project/week-1/Clinic_MEP_2026-03-06.ifc as "own/fail-mep001-duct.ifc"
    And the example project/week-3/Clinic_STR_2026-03-20.ifc as "own/fail-str001-column.ifc"
    And "DATA;" is replaced by "DATA;/* beside: STR.ifc */" in "own/fail-mep001-duct.ifc"
    And "DATA;" is replaced by "DATA;/* previous: STR.ifc */" in "own/fail-str001-column.ifc"
    When I run `ifcrules test rules own`
    Then the exit status is 0
    Given "own/STR.ifc" is deleted
    When I run `ifcrules test rules own`
    Then the exit status is 1
    And the output has "beside: own"

  Scenario: A model to which a rule does not apply is no proof that the rule can fail
    Given the file "own/own.feature":
      """
      Feature: OWN001 - Pumps have names
        Scenario: Name
          Given an .IfcPump.
          Then .Name. ^is not^ empty
      """
    And the example house.ifc as "own/na-own001-house.ifc"
    When I run `ifcrules test own`
    Then the exit status is 0
    And the output has "warning: no fail- model shows that OWN001 can fail"

  Scenario: A suite fails on a wrong verdict, wrong blame and a stray model
    When I run `ifcrules init new`
    Given "blames: #10" is replaced by "blames: #11" in "new/examples/fail-dor001-unrated-door.ifc"
    And the example house.ifc as "new/na-dor001-scenario01-house.ifc"
    And the example house.ifc as "new/pass-dor010-house.ifc"
    When I run `ifcrules test new`
    Then the exit status is 1
    And the output has "expected it to blame #11, but it blames #10"
    And the output has "expected not applicable, got"
    And the output has "did you mean DOR001?"
    And the output has "2 passed, 3 failed"
