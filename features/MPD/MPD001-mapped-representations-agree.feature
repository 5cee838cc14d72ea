@MPD @implementer-agreement @version1
Feature: MPD001 - Mapped geometry suits the representation that uses it
  The representations that a shape takes in through mapped items have the same identifier as the shape, and all have
  one representation type.

  Why: An application that asks for the Body trusts that it gets a body, in one kind of geometry, and not the type's
  footprint or a mixture.

  Fix: Give the type one representation map for each identifier, and refer to each only from the representation with
  that identifier. Export the mapped parts of one shape in the same kind of geometry.

  Differs: Release 1.0.1 of the reference also fails a representation that holds a mapped item beside an item that is
  not mapped.

  Scenario: The identifiers are the same
    Given an .IfcShapeRepresentation.
    And its attribute .RepresentationIdentifier. [stored as 'own identifier']
    And the instances '2' steps up
    And its attribute .Items.
    And [its entity type] ^is^ 'IfcMappedItem'
    And its attribute .MappingSource.
    And its attribute .MappedRepresentation.
    And its attribute .RepresentationIdentifier. [stored as 'mapped identifier']
    Then the value 'mapped identifier' must be ^equal to^ the value 'own identifier'

  Scenario: The mapped representations are of one type
    Given an .IfcShapeRepresentation.
    And its attribute .Items.
    And [its entity type] ^is^ 'IfcMappedItem'
    And its attribute .MappingSource.
    And its attribute .MappedRepresentation.
    And its attribute .RepresentationType.
    Then the values must be identical at depth 1
