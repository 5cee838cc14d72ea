@schema
@version1
Feature: WHR007 - Solids, faces and loops are well formed

  A solid is swept from an area in a direction that leaves its plane, booleans have closed operands of the right kinds,
  a face has one outer bound, and the edges of a loop join up.

  Why: Such a solid has no inside. Programs leave it out, or cut the wrong thing from it.

  Fix: Remodel or simplify the element, or export it as a mesh. Report it to the exporter's vendor too.

  Differs: By slips of the schemas, the service fails the clipping of a swept disk solid, and fails the voids of an
  advanced BRep where they have only advanced faces instead of where they have others. Here these rules are as they were
  meant.

  Background:
    Given values are judged as the schema does

  Scenario: A solid is swept from an area
    Given an IfcSweptAreaSolid under rule WR22 or SweptAreaType
    Then the profile type of its swept area must be 'AREA'

  Scenario: An extrusion leaves the plane of its profile
    Given an IfcExtrudedAreaSolid under rule WR31 or ValidExtrusionDirection
    Then the third entry of the direction ratios of its extruded direction must not be 0 unless each of the direction ratios of its extruded direction is 0
      """
      The direction of {it}, {its extruded direction}, lies in the plane of its profile, so the solid is flat
      """

  Scenario: The axis of a revolution starts in the plane of its profile
    Given an IfcRevolvedAreaSolid under rule WR31 or AxisStartInXY
    Then the location of its axis must be an IfcCartesianPoint
    And the third entry of the coordinates of the location of its axis must be 0

  Scenario: The axis of a revolution lies in the plane of its profile
    Given an IfcRevolvedAreaSolid under rule WR32 or AxisDirectionInXY
    Then its axis must have an axis
      """
      The axis of {it} has no direction, and so stands square to the plane of the profile instead of lying in it
      """
    And the third entry of the direction ratios of the axis of its axis must be 0
    And some of the direction ratios of the axis of its axis must be other than 0 unless its axis has no axis
      """
      The direction of the axis of {it} has no length, so the axis stands square to the plane of the profile instead of lying in it
      """

  Scenario Outline: An <entity> ends in a profile like that at its start
    Given an <entity> under rule CorrectProfileAssignment
    Then if its end swept area is an IfcDerivedProfileDef, the parent profile of its end swept area must be the same as its swept area
    And if its end swept area is not an IfcDerivedProfileDef, its swept area must be an IfcParameterizedProfileDef
    And if its end swept area is not an IfcDerivedProfileDef, the data type of its end swept area must be the same as the data type of its swept area

    Examples:
      | entity                      |
      | IfcExtrudedAreaSolidTapered |
      | IfcRevolvedAreaSolidTapered |

  Scenario Outline: The directrix of an <entity> has ends
    Given an <entity> under rule DirectrixBounded
    Then its directrix must be an IfcConic or IfcBoundedCurve unless it has a start param and an end param
      """
      The directrix of {it}, {its directrix}, has no ends, so StartParam and EndParam must be given
      """

    Examples:
      | entity                          |
      | IfcDirectrixCurveSweptAreaSolid |
      | IfcFixedReferenceSweptAreaSolid |
      | IfcSurfaceCurveSweptAreaSolid   |
      | IfcSweptDiskSolid               |

  Scenario Outline: The <curve> of an <entity> has <count> dimensions
    Given an <entity> under rule <rule>
    Then the dimensionality of its <curve> must be <count>

    Examples:
      | entity                       | rule                 | curve              | count |
      | IfcPolygonalBoundedHalfSpace | WR41 or BoundaryDim  | polygonal boundary | 2     |
      | IfcSectionedSolid            | DirectrixIs3D        | directrix          | 3     |
      | IfcSectionedSpine            | WR3 or SpineCurveDim | spine curve        | 3     |
      | IfcSweptDiskSolid            | WR1 or DirectrixDim  | directrix          | 3     |

  Scenario: A pipe has a wall
    Given an IfcSweptDiskSolid under rule WR2 or InnerRadiusSize
    Then its inner radius must be less than its radius

  Scenario: A bend is no tighter than the disk
    Given an IfcSweptDiskSolidPolygonal under rule CorrectRadii
    Then its fillet radius must be at least its radius

  Scenario: A polygonal sweep follows straight lines
    Given an IfcSweptDiskSolidPolygonal under rule DirectrixIsPolyline
    Then its directrix must be an IfcPolyline or IfcIndexedPolyCurve
    And if its directrix is an IfcIndexedPolyCurve, the segments of its directrix must be empty

  Scenario Outline: An <entity> has a position for each cross section
    Given an <entity> under rule <rule>
    Then the entry count of its cross sections must be the same as the entry count of its cross section positions

    Examples:
      | entity                      | rule                                 |
      | IfcSectionedSolidHorizontal | CorrespondingSectionPositions        |
      | IfcSectionedSpine           | WR1 or CorrespondingSectionPositions |

  Scenario Outline: The cross sections of an <entity> agree in their <aspect>
    Given an <entity> under rule <rule>
    Then the <aspect> of its cross sections must be all the same

    Examples:
      | entity            | rule                          | aspect        |
      | IfcSectionedSolid | ConsistentProfileTypes        | profile types |
      | IfcSectionedSolid | SectionsSameType              | data types    |
      | IfcSectionedSpine | WR2 or ConsistentProfileTypes | profile types |

  Scenario: Cross sections are not shifted along the directrix
    Given an IfcSectionedSolidHorizontal under rule NoLongitudinalOffsets
    Then the offset longitudinal of the location of its cross section positions must be empty

  Scenario Outline: The <part> of an <entity> is of the right kind
    Given an <entity> under rule <rule>
    Then its <part> must be an <kinds>

    Examples:
      | entity                       | rule                         | part               | kinds |
      | IfcBooleanClippingResult     | WR1                          | first operand      | IfcSweptAreaSolid or IfcBooleanClippingResult |
      | IfcBooleanClippingResult     | FirstOperandType             | first operand      | IfcSweptAreaSolid, IfcSweptDiskSolid or IfcBooleanClippingResult |
      | IfcBooleanClippingResult     | WR2 or SecondOperandType     | second operand     | IfcHalfSpaceSolid |
      | IfcPolygonalBoundedHalfSpace | WR42 or BoundaryType in IFC4 | polygonal boundary | IfcPolyline or IfcCompositeCurve |
      | IfcPolygonalBoundedHalfSpace | BoundaryType in IFC4X3       | polygonal boundary | IfcPolyline, IfcCompositeCurve or IfcIndexedPolyCurve |
      | IfcAdvancedFace              | ApplicableSurface            | face surface       | IfcElementarySurface, IfcSweptSurface or IfcBSplineSurface |

  Scenario Outline: The <part> of an <entity> is no <other>
    Given an <entity> under rule <rule>
    Then its <part> must not be an <other>
      """
      An <entity> cannot have an <other> as its <part>, but {it} has {the <other> among its <part>}
      """

    Examples:
      | entity            | rule                          | part        | other                |
      | IfcBoxedHalfSpace | WR1 or UnboundedSurface       | BaseSurface | IfcCurveBoundedPlane |
      | IfcOrientedEdge   | WR1 or EdgeElementNotOriented | EdgeElement | IfcOrientedEdge      |

  Scenario: A clipping takes away
    Given an IfcBooleanClippingResult under rule WR3 or OperatorType
    Then its operator must be 'DIFFERENCE'

  Scenario Outline: A mesh as the <operand> is closed
    Given an IfcBooleanResult under rule <rule>
    And its <operand> is an IfcTessellatedFaceSet
    Then its <operand> must have .Closed. that is True
      """
      The <operand> of {it} is {its <operand>}, whose Closed must then be true
      """
    And its <operand> must have .Closed.
      """
      The <operand> of {it} is {its <operand>}, whose Closed must then be true
      """

    Examples:
      | rule                | operand        |
      | FirstOperandClosed  | first operand  |
      | SecondOperandClosed | second operand |

  Scenario: A terrain is open
    Given an IfcTriangulatedIrregularNetwork under rule NotClosed
    Then its .Closed. must be False

  Scenario: An advanced BRep has advanced faces
    Given an IfcAdvancedBrep under rule HasAdvancedFaces
    Then the .CfsFaces. of its outer must be an IfcAdvancedFace

  @differs
  Scenario: So have its voids
    Given an IfcAdvancedBrepWithVoids under rule VoidsHaveAdvancedFaces
    Then the .CfsFaces. of its .Voids. must be an IfcAdvancedFace

  Scenario: The edges of an advanced face have curves
    Given an IfcAdvancedFace under rule RequiresEdgeCurve
    Then the .EdgeElement. of the edge list of the .Bound. of its .Bounds. must be an IfcEdgeCurve

  Scenario: The edges of an advanced face follow simple curves
    Given an IfcAdvancedFace under rule ApplicableEdgeCurves
    Then the .EdgeElement. of the edge list of the .Bound. of its .Bounds. must be an IfcEdgeCurve whose edge geometry is an IfcLine, IfcConic, IfcPolyline or IfcBSplineCurve

  Scenario: A face has at most one outer bound
    Given an IfcFace under rule WR1 or HasOuterBound
    And it has at least 2 .Bounds.
    Then the number of IfcFaceOuterBound among its .Bounds. must be at most 1

  Scenario: The points of a loop have one dimensionality
    Given an IfcPolyLoop under rule WR21 or AllPointsSameDim
    Then the dimensionality of its polygon must be all the same

  Scenario Outline: The edges of an <entity> join up
    Given an <entity> under rule <rule>
    Then its edge list must form a chain

    Examples:
      | entity      | rule                |
      | IfcEdgeLoop | WR2 or IsContinuous |
      | IfcPath     | WR1 or IsContinuous |

  Scenario: A loop of edges is closed
    Given an IfcEdgeLoop under rule WR1 or IsClosed
    Then the edge start of the first entry of its edge list must be the same as the edge end of the last entry of its edge list
      """
      The edges of {it} must end where they start, but start at {the edge start of the first entry of its edge list} and end at {the edge end of the last entry of its edge list}
      """
