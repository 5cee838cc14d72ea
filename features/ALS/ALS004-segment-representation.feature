@ALS @implementer-agreement @version2
Feature: ALS004 - A segment is represented by curve segments
  Each representation of an IfcAlignmentSegment has the identifier Axis, the type Segment, and only IfcCurveSegment as
  items.

  Why: Programs find the geometry of a single segment by these labels.

  Fix: Label the representation 'Axis' and 'Segment', and put in it the IfcCurveSegment that the alignment's curve uses.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentSegment.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario: It is an axis
    Then .RepresentationIdentifier. ^is^ 'Axis'

  Scenario: Its type is Segment
    Then .RepresentationType. ^is^ 'Segment'

  Scenario: It holds curve segments
    Given its attribute .Items.
    Then [its entity type] ^is^ 'IfcCurveSegment'
