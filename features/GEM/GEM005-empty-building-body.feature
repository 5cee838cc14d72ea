@implementer-agreement
@GEM
@version2
@disabled
Feature: GEM005 - An empty building is shown by its body
  If an IfcBuilding has no parts and contains no elements, each representation that it has is a Body.

  Why: Such a building stands for its mass alone, as a neighbour on a site plan does, and viewers show only bodies.

  Fix: Export the building's envelope as its Body, or add its storeys and elements.

  Scenario: The representations of a building without contents

    Given an .IfcBuilding.
    And .IsDecomposedBy. ^is^ empty
    And .ContainsElements. ^is^ empty
    And its attribute .Representation.
    And its attribute .Representations.
    Then its representation identifier must be 'Body'
      | cause | RepresentationIdentifier must be 'Body' |
