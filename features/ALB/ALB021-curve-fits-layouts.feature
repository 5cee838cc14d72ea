@ALB @implementer-agreement @version2 @differs
Feature: ALB021 - The curve of an alignment fits its layouts
  Where an alignment has both layouts and geometry, they describe the same: a plain IfcCompositeCurve is the axis only
  without vertical and cant layouts, an IfcGradientCurve goes with a vertical layout and no cant, and an
  IfcSegmentedReferenceCurve with a cant layout.

  Why: Design programs read the layouts and viewers read the curve. If one has heights or cant that the other lacks,
  they show different alignments.

  Fix: Export the missing layout, or the curve that includes it as the Axis. The plan curve may stay as the FootPrint.

  Differs: Release 1.0.1 of the reference reports neither a gradient curve without a vertical layout, nor a plain
  composite curve as the axis of an alignment with more layouts.

  Scenario Outline: The curve and the layouts say the same
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment. [with business logic and geometric representation]
    Then a representation by .<curve>. requires the ^<need>^ of .<layouts>. in the business logic

    Examples:
      | curve                      | need     | layouts                                   |
      | IfcCompositeCurve as Axis  | absence  | IfcAlignmentVertical and IfcAlignmentCant |
      | IfcGradientCurve           | presence | IfcAlignmentVertical                      |
      | IfcGradientCurve           | absence  | IfcAlignmentCant                          |
      | IfcSegmentedReferenceCurve | presence | IfcAlignmentCant                          |
