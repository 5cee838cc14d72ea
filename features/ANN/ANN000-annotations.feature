@ANN @implementer-agreement @version1
Feature: ANN000 - Annotations
  An annotation, such as a label, a dimension or a survey point, has geometry with the identifier Annotation.

  Scenario: An annotation is drawn
    Given an annotation that has an 'Annotation' representation
    Then the IFC model contains information on annotations
