@PSE @implementer-agreement @version1 @preview
Feature: PSE003 - No deprecated property is written
  In IFC4X3, no set whose name starts with Pset_ has the property Reference. Earlier schemas still allow it.

  Why: IFC4X3 deprecates it in all standard sets. Programs look for the same text in the name of the type, and the two
  can disagree.

  Fix: Give the element a type with the reference as its name, and take the property out of the export's mapping.

  Scenario: Reference is not used
    Given a model with Schema 'IFC4.3'
    And a property set whose name starts with 'Pset_'
    And its .HasProperties.
    Then its name must not be 'Reference'
      | cause | the property Reference is deprecated |
      """
      The property Reference is deprecated; the name of the type replaces it
      """
