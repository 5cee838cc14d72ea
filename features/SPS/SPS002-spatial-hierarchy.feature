@SPS @implementer-agreement @version3
Feature: SPS002 - The spatial structure is in order
  From IFC4 on, each site, facility, facility part, storey and space is a part of a whole that
  spatial_CompositionTable.csv allows: a storey of a building, a road part of a road, and so on up to the project. A
  wrong pair is reported on the part and on the whole.

  Why: This hierarchy is the tree by which people and applications find their way. What hangs in the wrong place, or
  nowhere, is missed with all that it contains.

  Fix: Aggregate the blamed part to one of the wholes that the finding lists, adding a missing level if need be.
  Elements are contained in a spatial element, not aggregated to it.

  Differs: Release 1.0.1 of the reference looks only at the first aggregation of each whole, and rejects a marine part
  within a marine part.

  Background:
    Given a model with Schema 'IFC4' or 'IFC4.3'

  Scenario: The project has only parts that may be at the top
    Given an .IfcProject.
    Then it must be aggregated as per spatial_CompositionTable.csv

  Scenario: A spatial element has a fitting whole and fitting parts
    Given an .IfcSpatialElement.
    Then it must be aggregated as per spatial_CompositionTable.csv
