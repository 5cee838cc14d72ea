@informal-proposition
@GEM
@version3
Feature: GEM004 - Standard identifiers and types of representations
  The RepresentationIdentifier and RepresentationType of a product's representations are among those that the
  standard lists for the schema. IFC2X3 has no list of identifiers, so there only the types are checked.

  Why: These two labels tell a program what a representation is for and which items to expect. It will usually skip
  one whose labels it does not know.

  Fix: Use the listed spelling, such as Body, Axis or FootPrint, and SweptSolid, Tessellation or Curve2D. Letter case
  counts.

  Differs: Release 1.0.1 of the reference rejects the type SurfaceOrSolidModel, which buildingSMART has since accepted.

  Background:

    Given an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario: The identifier

    Given .RepresentationIdentifier. ^is not^ empty
    Then its representation identifier must be one of 'valid_ShapeRepresentationIdentifier.csv'
      | cause | RepresentationIdentifier is not one of those in valid_ShapeRepresentationIdentifier.csv |

  Scenario Outline: The type

    Given [its entity type] ^is^ '<representation>'
    And .RepresentationType. ^is not^ empty
    Then its representation type must be one of '<table>'
      | cause | RepresentationType is not one of those in <table> |

    Examples:
      | representation            | table                                |
      | IfcShapeRepresentation    | valid_ShapeRepresentationType.csv    |
      | IfcTopologyRepresentation | valid_TopologyRepresentationType.csv |
