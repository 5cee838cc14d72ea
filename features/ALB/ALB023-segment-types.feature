@ALB @implementer-agreement @version2 @differs
Feature: ALB023 - The geometry of each segment is of its designed type
  Each curve segment is cut from the kind of curve that its design parameters name: an IfcCircle for a CIRCULARARC, an
  IfcClothoid for a CLOTHOID, and so on. This holds for the representations of alignments, of layouts and of single
  segments.

  Why: Otherwise a design program and a viewer draw different curves from the same model.

  Fix: Export the geometry from the layout, segment by segment and in the same order.

  Differs: Release 1.0.1 of the reference never reports anything under this rule.

  Scenario Outline: The parent curves follow the design
    Given a model with Schema 'IFC4.3'
    And an .<product>.
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .Items.
    Then each segment must have the same geometry type as its corresponding <design>

    Examples:
      | product                | design                                        |
      | IfcAlignment           | segment in the applicable IfcAlignment layout |
      | IfcAlignmentHorizontal | segment in the horizontal layout              |
      | IfcAlignmentVertical   | segment in the vertical layout                |
      | IfcAlignmentCant       | segment in the cant layout                    |
      | IfcAlignmentSegment    | alignment segment                             |
