@ALS @implementer-agreement @version2
Feature: ALS007 - A vertical layout is represented by a gradient curve
  Each representation of an IfcAlignmentVertical has the identifier Axis, the type Curve3D, and only IfcGradientCurve as
  items.

  Why: Only a gradient curve ties heights to the stations of the plan curve.

  Fix: Label the representation 'Axis' and 'Curve3D', and put the layout's own curve in it. Or leave it out: the
  alignment's representation is enough.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentVertical.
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
    Then the type of attribute .Items. must be 'IfcGradientCurve'
