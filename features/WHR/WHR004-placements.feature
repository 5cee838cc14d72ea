@schema
@version1
Feature: WHR004 - Points, directions and placements are sound

  Points and directions have as many coordinates as the placement or operator that uses them, axes span a coordinate
  system, and scales are above 0.

  Why: A placement that mixes two and three dimensions, or whose axes lie along one line, says nothing of where a thing
  is. Programs guess, each in its own way.

  Fix: These are faults of the exporter: report them to its vendor. A scale of 0 or a direction without length can come
  from a degenerate element, which can be remodelled.

  Background:
    Given values are judged as the schema does

  Scenario: A point has two or three coordinates
    Given an IfcCartesianPoint under rule WR1 or CP2Dor3D
    Then it must have at least 2 coordinates

  Scenario: A direction has a length
    Given an IfcDirection under rule MagnitudeGreaterZero
    Then some of its direction ratios must be other than 0
      """
      All ratios of {it} are 0, so it points nowhere
      """

  Scenario Outline: The <part> of an <entity> has <count> dimensions
    Given an <entity> under rule <rule>
    Then the dimensionality of its <part> must be <count>

    Examples:
      | entity                               | rule                | part          | count |
      | IfcAxis1Placement                    | WR1 or AxisIs3D     | axis          | 3     |
      | IfcAxis1Placement                    | WR2 or LocationIs3D | location      | 3     |
      | IfcAxis2Placement2D                  | WR1 or RefDirIs2D   | ref direction | 2     |
      | IfcAxis2Placement2D                  | WR2 or LocationIs2D | location      | 2     |
      | IfcAxis2Placement3D                  | WR1 or LocationIs3D | location      | 3     |
      | IfcAxis2Placement3D                  | WR2 or AxisIs3D     | axis          | 3     |
      | IfcAxis2Placement3D                  | WR3 or RefDirIs3D   | ref direction | 3     |
      | IfcCartesianTransformationOperator2D | WR1 or DimEqual2    | local origin  | 2     |
      | IfcCartesianTransformationOperator2D | WR2 or Axis1Is2D    | .Axis1.       | 2     |
      | IfcCartesianTransformationOperator2D | WR3 or Axis2Is2D    | .Axis2.       | 2     |
      | IfcCartesianTransformationOperator3D | WR1 or DimIs3D      | local origin  | 3     |
      | IfcCartesianTransformationOperator3D | WR2 or Axis1Is3D    | .Axis1.       | 3     |
      | IfcCartesianTransformationOperator3D | WR3 or Axis2Is3D    | .Axis2.       | 3     |
      | IfcCartesianTransformationOperator3D | WR4 or Axis3Is3D    | .Axis3.       | 3     |
      | IfcGridAxis                          | WR1                 | axis curve    | 2     |

  Scenario Outline: An <entity> stands at an <point>
    Given an <entity> under rule <rule>
    Then its location must be an <point>

    Examples:
      | entity                  | rule         | point                        |
      | IfcAxis1Placement       | LocationIsCP | IfcCartesianPoint            |
      | IfcAxis2Placement2D     | LocationIsCP | IfcCartesianPoint            |
      | IfcAxis2Placement3D     | LocationIsCP | IfcCartesianPoint            |
      | IfcAxis2PlacementLinear | WR1          | IfcPointByDistanceExpression |

  Scenario Outline: The two directions of an <entity> span a plane
    Given an <entity> under rule <rule>
    Then its axis must not be parallel to its ref direction

    Examples:
      | entity                  | rule                        |
      | IfcAxis2Placement3D     | WR4 or AxisToRefDirPosition |
      | IfcAxis2PlacementLinear | WR2                         |

  Scenario: A placement has both directions or neither
    Given an IfcAxis2Placement3D under rule WR5 or AxisAndRefDirProvision
    Then if it has an axis, it must have a ref direction
    And if it has a ref direction, it must have an axis

  Scenario: A placement in space is not relative to one in a plane
    Given an IfcLocalPlacement under rule WR21
    And its relative placement is an IfcAxis2Placement3D and its .PlacementRelTo. is an IfcLocalPlacement
    Then the relative placement of its .PlacementRelTo. must have a dimensionality and have a dimensionality of 3
      """
      The placement {it} has three dimensions, but is relative to {its .PlacementRelTo.}, which has not
      """

  Scenario Outline: The <name> of an <entity> is above 0
    Given an <entity> under rule <rule>
    Then its <scale> must be more than 0
      """
      The <name> of {it} is {observed}, but must be more than 0
      """

    Examples:
      | entity                                         | rule                     | scale  | name   |
      | IfcCartesianTransformationOperator             | WR1 or ScaleGreaterZero  | .Scl.  | Scale  |
      | IfcCartesianTransformationOperator2DnonUniform | WR1 or Scale2GreaterZero | .Scl2. | Scale2 |
      | IfcCartesianTransformationOperator3DnonUniform | WR1 or Scale2GreaterZero | .Scl2. | Scale2 |
      | IfcCartesianTransformationOperator3DnonUniform | WR2 or Scale3GreaterZero | .Scl3. | Scale3 |

  Scenario: A vector's length is not negative
    Given an IfcVector under rule WR1 or MagGreaterOrEqualZero
    Then its magnitude must be at least 0

  Scenario: A grid axis is in one list of one grid
    Given an IfcGridAxis under rule WR2
    Then the number of its .PartOfU. + the number of its .PartOfV. + the number of its .PartOfW. must be 1 or 3
      """
      A grid axis must be in exactly one list of a grid, but {it} is in {the number of its .PartOfU.} UAxes, {the number of its .PartOfV.} VAxes and {the number of its .PartOfW.} WAxes
      """

  @differs
  Scenario: A grid axis is not in all three lists
    Given an IfcGridAxis under rule WR2
    And it has a .PartOfW. and a .PartOfV.
    Then it must not have a .PartOfU.
      """
      A grid axis must be in exactly one list of a grid, but {it} is in UAxes, VAxes and WAxes
      """
