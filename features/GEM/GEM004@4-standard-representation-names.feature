@GEM @informal-proposition @version4 @preview
Feature: GEM004 - Standard identifiers and types of representations
  The identifier and the type of a product's representations are among those that the standard lists, with
  SurfaceOrSolidModel. Our version 3 already accepts that type, and gives the same verdicts.

  Why: These two labels tell a program what a representation is for and which items to expect. It will usually skip one
  whose labels it does not know.

  Fix: Use the listed spelling, such as Body, Axis or FootPrint, and SweptSolid, Tessellation or Curve2D.

  Background:

    Given an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario: The identifier

    Given its attribute .RepresentationIdentifier.
    Then the values must be in 'valid_ShapeRepresentationIdentifier.csv'

  Scenario Outline: The type

    Given [its entity type] ^is^ '<representation>'
    And its attribute .RepresentationType.
    Then the values must be in '<table>'

    Examples:
      | representation            | table                                |
      | IfcShapeRepresentation    | valid_ShapeRepresentationType.csv    |
      | IfcTopologyRepresentation | valid_TopologyRepresentationType.csv |
