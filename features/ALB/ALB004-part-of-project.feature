@ALB @implementer-agreement @version1
Feature: ALB004 - Each alignment is part of the project
  An IfcAlignment is aggregated to the IfcProject, by itself or through a parent alignment.

  Why: An alignment runs through many sites and facilities, so programs look for it under the project.

  Fix: Add the alignment to an IfcRelAggregates of the project. To show it in a site or facility too, use
  IfcRelReferencedInSpatialStructure.

  Scenario: The chain of wholes reaches the project
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    Then it must be aggregated to IfcProject directly or indirectly
