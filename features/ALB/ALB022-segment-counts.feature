@ALB @implementer-agreement @version1 @differs
Feature: ALB022 - A layout and its curve have the same number of segments
  Each layout has as many segments as the curve that represents it in its alignment. A Helmert curve is one segment in
  the layout and two in the curve.

  Why: Programs pair the segments of the two by their order.

  Fix: Export one IfcCurveSegment for each IfcAlignmentSegment, and close both lists with a segment of zero length.

  Differs: Release 1.0.1 of the reference never reports a vertical layout, and does not count a horizontal curve that is
  only the base of another.

  Scenario Outline: The numbers agree
    Given a model with Schema 'IFC4.3'
    And an .<layout>.
    Then the representation must have the correct number of segments indicated by the layout

    Examples:
      | layout                 |
      | IfcAlignmentHorizontal |
      | IfcAlignmentVertical   |
      | IfcAlignmentCant       |
