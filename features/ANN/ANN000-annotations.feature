@ANN @implementer-agreement @version1
Feature: ANN000 - Annotations
  An annotation, such as a label, a dimension or a survey point, has geometry with the identifier Annotation.

  Scenario: An annotation is drawn
    Given an .IfcAnnotation.
    And its attribute .Representation.
    And its attribute .Representations.
    And .RepresentationIdentifier. ^is^ 'Annotation'
    Then the IFC model contains information on annotations
