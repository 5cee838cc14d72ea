@informal-proposition
@GEM
@version1
Feature: GEM003 - One representation for each identifier
  No two representations of a product have the same RepresentationIdentifier.

  Why: Programs pick a representation by its identifier. Of two bodies, some show the first, some the last and some
  both.

  Fix: Put the items of like representations into one, or give each the identifier that fits its purpose.

  Differs: Release 1.0.1 of the reference also fails a product with two representations that have no identifier.

  Scenario: The identifiers of a product's representations

    Given an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .RepresentationIdentifier.
    Then the values must be unique at depth 1
