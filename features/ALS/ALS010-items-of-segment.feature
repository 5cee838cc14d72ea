@ALS @implementer-agreement @version1
Feature: ALS010 - A segment has one item, a Helmert curve two
  Each representation of an IfcAlignmentSegment has exactly one item. That of a HELMERTCURVE has two.

  Why: One parent curve describes a segment, but each half of a Helmert curve has its own formula.

  Fix: Put only the segment's own IfcCurveSegment in its representation, and for a Helmert curve both halves.

  Scenario: The number of items suits the type
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentSegment.
    Then a representation must have 2 items for PredefinedType of HELMERTCURVE and 1 item for all other values of PredefinedType
