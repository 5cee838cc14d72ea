@OJP @implementer-agreement @version3
Feature: OJP001 - Parts are placed relative to their whole
  In IFC2X3 and IFC4, each part of an element has a local placement that is relative to the placement of that element.
  The finding is on the whole.

  Why: Moving a stair or a curtain wall then moves its parts. Otherwise they stay behind.

  Fix: In the exporter, set the PlacementRelTo of each part to the ObjectPlacement of the whole, and not to that of
  the storey.

  Differs: Once any part lacks a local placement, release 1.0.1 of the reference checks no PlacementRelTo, so it may
  blame fewer elements.

  Scenario: A part's placement builds on that of the whole
    Given a model with Schema 'IFC2X3' or 'IFC4'
    And an .IfcElement.
    And a relationship .IfcRelAggregates. from .IfcElement. to .IfcElement. and following that
    Then the relative placement of that IfcElement must be provided by an IfcLocalPlacement entity
    And the PlacementRelTo attribute must point to the IfcLocalPlacement of the container element established with IfcRelAggregates relationship
