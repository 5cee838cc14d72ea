Feature: measure

  Background:
    Given the IFC4 model "box.ifc":
      """
      #1=IFCCARTESIANPOINT((0.,0.,1.));
      #2=IFCAXIS2PLACEMENT3D(#1,$,$);
      #3=IFCBLOCK(#2,4.,0.5,3.);
      #4=IFCSHAPEREPRESENTATION($,'Body','CSG',(#3));
      #5=IFCPRODUCTDEFINITIONSHAPE($,$,(#4));
      #6=IFCWALL('0000000000000000000006',$,'North\X\1B',$,$,$,#5,$,$);
      """

  Scenario: The table has each measure, and names stay text
    When I run `ifcrules measure box.ifc`
    Then the exit status is 0
    And the output has "IfcWall     1.000  4.000     4.000    0.500     3.000      0.0     2.000     6.0000      31.000  North\"
    And the output has "1 measured, 0 without a body, 0 not judged"

  Scenario: JSON has a line for each product
    When I run `ifcrules measure box.ifc --format json`
    Then the output is JSON with:
      | /instance  | 6                              |
      | /global_id | "0000000000000000000006"       |
      | /box       | [0.0,0.0,1.0,4.0,0.5,4.0]      |
      | /area      | 31.0                           |
      | /problem   | null                           |

  Scenario: A body that cannot be built has its cause
    Given "4.,0.5,3." is replaced by "4.,0.,3." in "box.ifc"
    When I run `ifcrules measure box.ifc`
    Then the output has "(not judged: #3 IfcBlock has no usable YLength)"
    And the output has "0 measured, 0 without a body, 1 not judged"

  Scenario: A model that cannot be read is an error
    When I run `ifcrules measure missing.ifc`
    Then the exit status is 2
    And the error output has "missing.ifc"
