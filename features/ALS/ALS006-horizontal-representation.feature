@ALS @implementer-agreement @version1
Feature: ALS006 - A horizontal layout is represented by a plan curve
  Each representation of an IfcAlignmentHorizontal has the identifier Axis, the type Curve2D, and only
  IfcCompositeCurve, IfcIndexedPolyCurve or IfcPolyline as items.

  Why: Stations are measured along this curve, so it must lie in the plane.

  Fix: Label the representation 'Axis' and 'Curve2D', and put the layout's own curve in it. Or leave it out: the
  alignment's representation is enough.

  Differs: Once any layout has a wrong identifier, release 1.0.1 of the reference checks no RepresentationType, so it
  may blame fewer layouts.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentHorizontal.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario: It is an axis in plan
    Then the value of attribute .RepresentationIdentifier. must be 'Axis'
    And the value of attribute .RepresentationType. must be 'Curve2D'

  Scenario: It holds the layout's kind of curve
    Then the type of attribute .Items. must be 'IfcCompositeCurve' or 'IfcIndexedPolyCurve' or 'IfcPolyline'
