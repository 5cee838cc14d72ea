@ALB @implementer-agreement @version2 @differs
Feature: ALB012 - The radius of a vertical segment fits its type
  Among the segments of a vertical layout, only circular and parabolic arcs have a RadiusOfCurvature. Where a parabolic
  arc has one, it is the horizontal length over the change of gradient, within 0.001 length units.

  Why: The radius repeats what the length and the gradients say. If they conflict, programs build different profiles.

  Fix: Leave the radius unset on other segments. On a parabolic arc, write HorizontalLength / (EndGradient -
  StartGradient), which is negative on a crest.

  Differs: Release 1.0.1 of the reference stops without a finding at a parabolic arc that has no radius or equal
  gradients, and so misses that arc and all later ones.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentVertical.
    And its nested objects
    And its attribute .DesignParameters.
    And [its entity type] ^is^ 'IfcAlignmentVerticalSegment'

  Scenario: Only arcs have a radius
    Given .PredefinedType. ^is not^ 'CIRCULARARC' or 'PARABOLICARC'
    Then the value of attribute .RadiusOfCurvature. must be ^empty^

  Scenario: A parabola's radius follows from its length and gradients
    Given .PredefinedType. ^is^ 'PARABOLICARC'
    Then the value of attribute .RadiusOfCurvature. must be ^equal to^ the expression: [HorizontalLength / ( EndGradient - StartGradient )] [within a tolerance of] 0.001
