Feature: Bodies and packs

  Scenario Outline: A pack works as it is started
    When I run `ifcrules init --pack <pack>`
    Then the output has "<rule>"
    When I run `ifcrules lint rules`
    Then the output is empty
    When I run `ifcrules test rules`
    Then the exit status is 0
    And the output has "fail-"
    And the error output is empty
    When I run `ifcrules init --pack <pack>`
    Then the exit status is 2
    And the error output has "nothing was written"

    Examples:
      | pack          | rule                            |
      | coordination  | CRD005-duplicates.feature       |
      | accessibility | ACC003-turning-circles.feature  |
      | bim-basis-ils | ILS006-classification.feature   |

  Scenario: An unknown pack is refused with the known ones
    When I run `ifcrules init --pack fire`
    Then the exit status is 2
    And the error output has "coordination, accessibility, bim-basis-ils"

  Scenario: A baseline accepts an element that is not judged
    Given the file "rules/clash.feature":
      """
      Feature: OWN001 - Walls do not clash
        Scenario: Walls
          Given a wall
          Then it must not intersect a wall
      """
    And the IFC4 model "a.ifc":
      """
      #1=IFCWALL('0Wall00000000000000001',$,'Flat',$,$,$,#2,$,$);
      #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
      #3=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#4));
      #4=IFCEXTRUDEDAREASOLID(#5,$,#6,3.);
      #5=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,0.);
      #6=IFCDIRECTION((0.,0.,1.));
      """
    When I run `ifcrules check a.ifc --rules rules`
    Then the exit status is 0
    And the output has "is not judged"
    And the output has "Passed with warnings: 1 warning"
    When I run `ifcrules check a.ifc --rules rules --write-baseline b.toml`
    And I run `ifcrules check a.ifc --rules rules --baseline b.toml`
    Then the output lacks "is not judged"
    And the output has "1 accepted"
    And "b.toml" has "it is not judged"
