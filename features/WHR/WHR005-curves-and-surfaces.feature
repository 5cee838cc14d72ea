@schema
@version1
Feature: WHR005 - Curves and surfaces are well formed

  The parts of a curve have one dimensionality and join up, only unbounded curves are trimmed, a spline's knots and
  weights fit its control points, and a trimmed surface has an extent.

  Why: Programs cannot draw such a curve or surface, and leave out the element that is made from it.

  Fix: These are faults of the exporter: report them to its vendor. Simplifying the element, or exporting it as a mesh,
  often avoids them.

  Differs: In IFC4 the schema looks only at the first segment of a curve on a surface. Here all segments must lie on one
  surface.

  Background:
    Given values are judged as the schema does

  Scenario Outline: The <part> of an <entity> has <count> dimensions
    Given an <entity> under rule <rule>
    Then the dimensionality of its <part> must be <count>

    Examples:
      | entity              | rule           | part            | count |
      | IfcOffsetCurve2D    | WR1 or DimIs2D | basis curve     | 2     |
      | IfcOffsetCurve3D    | WR1 or DimIs2D | basis curve     | 3     |
      | IfcPcurve           | DimIs2D        | reference curve | 2     |
      | IfcSurfaceCurve     | CurveIs3D      | .Curve3D.       | 3     |
      | IfcSectionedSurface | DirectrixIs3D  | directrix       | 3     |

  Scenario: A 2D composite curve has 2 dimensions
    Given an Ifc2DCompositeCurve under rule WR2
    Then its dimensionality must be 2

  Scenario Outline: The <parts> of an <entity> have one dimensionality
    Given an <entity> under rule <rule>
    Then the dimensionality of its <parts> must be all the same

    Examples:
      | entity            | rule                  | parts               |
      | IfcBSplineCurve   | WR41 or SameDim       | control points list |
      | IfcCompositeCurve | WR42 or SameDim       | segments            |
      | IfcGeometricSet   | WR21 or ConsistentDim | .Elements.          |
      | IfcPolyline       | WR41 or SameDim       | points              |

  Scenario: A line's point and direction have one dimensionality
    Given an IfcLine under rule WR1 or SameDim
    Then the dimensionality of its .Dir. must be the same as the dimensionality of its .Pnt.

  Scenario: A polynomial curve has room for its coefficients
    Given an IfcPolynomialCurve under rule CorrectPositionDim
    Then the dimensionality of its position must be 2 or 3
    And if it has .CoefficientsZ., the dimensionality of its position must not be 2

  Scenario: A polynomial curve has coefficients along two axes
    Given an IfcPolynomialCurve under rule ValidCoefficients
    Then it must have (.CoefficientsX. and .CoefficientsY.) or (.CoefficientsX. and .CoefficientsZ.) or (.CoefficientsY. and .CoefficientsZ.)
      """
      At least two of CoefficientsX, CoefficientsY and CoefficientsZ must be given for {it}
      """

  Scenario Outline: An <entity> is closed
    Given an <entity> under rule <rule>
    Then its .ClosedCurve. must be True
      """
      The last segment of {it} is DISCONTINUOUS, but such a curve must be closed
      """

    Examples:
      | entity              | rule     |
      | Ifc2DCompositeCurve | WR1      |
      | IfcBoundaryCurve    | IsClosed |

  Scenario: Only the last segment of a curve is discontinuous
    Given an IfcCompositeCurve under rule WR41 or CurveContinuous
    Then if its .ClosedCurve. is True, the transition of its segments must not be 'DISCONTINUOUS'
      """
      Only the last segment of a curve may be DISCONTINUOUS, but in {it} it is {its segments whose transition is 'DISCONTINUOUS'}
      """
    And if its .ClosedCurve. is False, exactly 1 of its .Segments. must have the transition 'DISCONTINUOUS'
      """
      Only the last segment of a curve may be DISCONTINUOUS, but in {it} these are: {its segments whose transition is 'DISCONTINUOUS'}
      """

  Scenario: The segments of an indexed curve join up
    Given an IfcIndexedPolyCurve under rule Consecutive
    Then its segments must form a chain

  Scenario: A segment is made from a bounded curve
    Given an IfcCompositeCurveSegment under rule WR1 or ParentIsBoundedCurve
    Then its parent curve must be an IfcBoundedCurve

  Scenario Outline: The <part> of an <entity> is no <other>
    Given an <entity> under rule <rule>
    Then its .<part>. must not be an <other>
      """
      An <entity> cannot have an <other> as its <part>, but {it} has {the <other> among its .<part>.}
      """

    Examples:
      | entity               | rule                          | part       | other                |
      | IfcTrimmedCurve      | WR43 or NoTrimOfBoundedCurves | BasisCurve | IfcBoundedCurve      |
      | IfcSurfaceCurve      | CurveIsNotPcurve              | Curve3D    | IfcPcurve            |
      | IfcGeometricCurveSet | WR1 or NoSurfaces             | Elements   | IfcSurface           |
      | IfcSweptSurface      | WR1                           | SweptCurve | IfcDerivedProfileDef |

  Scenario Outline: An end of a trimmed curve has at most one point and one parameter
    Given an IfcTrimmedCurve under rule <rule>
    Then the data types of its <end> must be all different

    Examples:
      | rule                          | end     |
      | WR41 or Trim1ValuesConsistent | .Trim1. |
      | WR42 or Trim2ValuesConsistent | .Trim2. |

  Scenario Outline: The <size> of an <entity> is above 0
    Given an <entity> under rule <rule>
    Then its <size> must be more than 0

    Examples:
      | entity                                 | rule                     | size         |
      | IfcReparametrisedCompositeCurveSegment | PositiveLengthParameter  | param length |
      | IfcSurfaceOfLinearExtrusion            | WR41 or DepthGreaterZero | depth        |

  Scenario: A torus has a hole
    Given an IfcToroidalSurface under rule MajorLargerMinor
    Then its minor radius must be less than its major radius

  Scenario Outline: An <entity> has as many <these> as <those>
    Given an <entity> under rule <rule>
    Then the entry count of its <these> must be the same as the entry count of its <those>

    Examples:
      | entity                           | rule                          | these               | those                   |
      | IfcBSplineCurveWithKnots         | CorrespondingKnotLists        | knot multiplicities | .Knots.                 |
      | IfcBSplineSurfaceWithKnots       | CorrespondingULists           | .UMultiplicities.   | .UKnots.                |
      | IfcBSplineSurfaceWithKnots       | CorrespondingVLists           | .VMultiplicities.   | .VKnots.                |
      | IfcRationalBezierCurve           | WR1                           | weights data        | control points list     |
      | IfcRationalBSplineCurveWithKnots | SameNumOfWeightsAndPoints     | weights data        | control points list     |
      | IfcSectionedSurface              | CorrespondingSectionPositions | cross sections      | cross section positions |

  Scenario: A surface has a weight for each control point
    Given an IfcRationalBSplineSurfaceWithKnots under rule CorrespondingWeightsDataLists
    Then the entry count of its weights data must be the same as the entry count of its control points list
    And the entry count of the first entry of its weights data must be the same as the entry count of the first entry of its control points list

  Scenario Outline: An <entity> has valid <knots>
    Given an <entity> under rule <rule>
    Then it must have valid <knots>

    Examples:
      | entity                     | rule                  | knots   |
      | IfcBSplineCurveWithKnots   | ConsistentBSpline     | knots   |
      | IfcBSplineSurfaceWithKnots | UDirectionConstraints | U knots |
      | IfcBSplineSurfaceWithKnots | VDirectionConstraints | V knots |

  Scenario Outline: The weights of an <entity> are above 0
    Given an <entity> under rule <rule>
    And the entry count of its weights data is the same as the entry count of its control points list
    Then its weights data must be more than 0

    Examples:
      | entity                           | rule               |
      | IfcRationalBezierCurve           | WR2                |
      | IfcRationalBSplineCurveWithKnots | WeightsGreaterZero |

  Scenario: The weights of a surface are above 0
    Given an IfcRationalBSplineSurfaceWithKnots under rule WeightValuesGreaterZero
    And the entry count of its weights data is the same as the entry count of its control points list
    And the entry counts of the entries of its weights data are the same as the entry count of the first entry of its control points list
    Then its weights data must be more than 0

  Scenario Outline: A trimmed surface has an extent from <start> to <end>
    Given an IfcRectangularTrimmedSurface under rule <rule>
    Then its .<start>. must differ from its .<end>.

    Examples:
      | rule                    | start | end |
      | WR1 or U1AndU2Different | U1    | U2  |
      | WR2 or V1AndV2Different | V1    | V2  |

  Scenario: Usense says which way U runs, unless the surface goes round
    Given an IfcRectangularTrimmedSurface under rule WR3 or UsenseCompatible
    And its basis surface is not an IfcSurfaceOfRevolution
    And its basis surface is an IfcPlane or its basis surface is not an IfcElementarySurface
    Then if its .U2. is more than its .U1., its .Usense. must be True
    And if its .U2. is at most its .U1., its .Usense. must be False

  Scenario: Vsense says which way V runs
    Given an IfcRectangularTrimmedSurface under rule WR4 or VsenseCompatible
    Then if its .V2. is more than its .V1., its .Vsense. must be True
    And if its .V2. is at most its .V1., its .Vsense. must be False

  @differs
  Scenario: The segments of a curve on a surface lie on one surface
    Given an IfcCompositeCurveOnSurface under rule SameSurface
    Then it must have a common surface
      """
      The segments of {it} must all be curves in the parameters of one surface, but there is no such surface
      """

  Scenario Outline: An <entity> has two curves on surfaces
    Given an <entity> under rule TwoPCurves
    Then the entry count of its associated geometry must be 2

    Examples:
      | entity               |
      | IfcIntersectionCurve |
      | IfcSeamCurve         |

  Scenario: An intersection is of two surfaces
    Given an IfcIntersectionCurve under rule DistinctSurfaces
    Then the basis surface of the first entry of its associated geometry must not be a copy of the basis surface of the second entry of its associated geometry
      """
      Both curves of {it} lie on the same surface, {the basis surface of the first entry of its associated geometry}, so it is no intersection
      """

  Scenario: A seam is on one surface
    Given an IfcSeamCurve under rule SameSurface
    Then the basis surface of the first entry of its associated geometry must be a copy of the basis surface of the second entry of its associated geometry
      """
      The two curves of {it} must lie on one surface, but lie on {the basis surface of its associated geometry}
      """

  Scenario: A surface is swept from a curve
    Given an IfcSweptSurface under rule WR2 or SweptCurveType
    Then the profile type of its swept curve must be 'CURVE'

  Scenario: A sectioned surface has an open cross section
    Given an IfcSectionedSurface under rule AreaProfileTypes
    Then some of the profile types of its cross sections must be 'CURVE'

  Scenario: The cross sections of a surface are of one entity
    Given an IfcSectionedSurface under rule SectionsSameType
    Then the data types of its cross sections must be all the same

  Scenario: The cross sections of a surface lie on its directrix
    Given an IfcSectionedSurface under rule NoOffsets
    Then the offset lateral of the location of its cross section positions must be empty
    And the offset vertical of the location of its cross section positions must be empty
    And the offset longitudinal of the location of its cross section positions must be empty
