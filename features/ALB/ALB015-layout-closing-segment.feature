@ALB @implementer-agreement @version2
Feature: ALB015 - Each layout ends with a segment of zero length
  The last segment of a horizontal, vertical or cant layout has a length of zero.

  Why: A segment states only where it starts. The closing one states where the layout ends, so that a program can check
  what it computed.

  Fix: Append a segment of zero length that starts at the end of the last real one.

  Scenario Outline: The last segment has no length
    Given a model with Schema 'IFC4.3'
    And an .<layout>.
    And a relationship .IfcRelNests. from .<layout>. to .IfcAlignmentSegment. and following that
    And its final element at depth 1
    And its attribute .DesignParameters.
    Then the <length> of the <parameters> must be 0

    Examples:
      | layout                 | parameters                    | length           |
      | IfcAlignmentHorizontal | IfcAlignmentHorizontalSegment | SegmentLength    |
      | IfcAlignmentVertical   | IfcAlignmentVerticalSegment   | HorizontalLength |
      | IfcAlignmentCant       | IfcAlignmentCantSegment       | HorizontalLength |
