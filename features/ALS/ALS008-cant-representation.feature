@ALS @implementer-agreement @version1
Feature: ALS008 - A cant layout is represented by a segmented reference curve
  Each representation of an IfcAlignmentCant has the identifier Axis, the type Curve3D, and only
  IfcSegmentedReferenceCurve as items.

  Why: Only a segmented reference curve carries the tilt of the track.

  Fix: Label the representation 'Axis' and 'Curve3D', and put the layout's own curve in it. Or leave it out: the
  alignment's representation is enough.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentCant.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario Outline: It is an axis in space
    Given its attribute .<label>.
    Then the value must be '<value>'

    Examples:
      | label                    | value   |
      | RepresentationIdentifier | Axis    |
      | RepresentationType       | Curve3D |

  Scenario: It holds the layout's kind of curve
    Then the type of attribute .Items. must be 'IfcSegmentedReferenceCurve'
