@industry-practice
@GEM
@version2
Feature: GEM052 - Geometric contexts have named subcontexts
  From IFC4 on, each geometric context has at least one subcontext, and each subcontext has a standard representation
  identifier as its ContextIdentifier.

  Why: Subcontexts let a program load only what it needs, such as bodies without axes and footprints.

  Fix: Add an IfcGeometricRepresentationSubContext for each kind of representation, named Body, Axis, FootPrint and so
  on, and let the representations refer to it. Remove contexts that nothing uses.

  Background:

    Given a model with Schema 'IFC4' or 'IFC4.3'

  Scenario: A context is subdivided

    Given an .IfcGeometricRepresentationContext. ^without subtypes^
    Then .HasSubContexts. ^is not^ empty

  Scenario: A subcontext has an identifier

    Given an .IfcGeometricRepresentationSubContext.
    Then .ContextIdentifier. ^is not^ empty

  Scenario: The identifier is a standard one

    Given an .IfcGeometricRepresentationSubContext.
    And .ContextIdentifier. ^is not^ empty
    Then its context identifier must be one of 'valid_ShapeRepresentationIdentifier.csv'
      | cause | ContextIdentifier is not one of those in valid_ShapeRepresentationIdentifier.csv |
