@GRF @implementer-agreement @version1
Feature: GRF008 - A rigid operation shifts by lengths or angles
  The first and the second coordinate of an IfcRigidOperation are each an IfcLengthMeasure or an IfcPlaneAngleMeasure.

  Why: The type says whether the shift is on a map or in longitude and latitude. Any other leaves its unit open.

  Fix: Write IFCLENGTHMEASURE(…) for a projected target system and IFCPLANEANGLEMEASURE(…) for a geographic one.

  Differs: Release 1.0.1 of the reference misspells the second type, so it rejects every IfcPlaneAngleMeasure.

  Scenario Outline: A coordinate is a length or an angle
    Given a model with Schema 'IFC4.3'
    And an .IfcRigidOperation.
    Then the type of attribute .<coordinate>. must be 'IfcLengthMeasure' or 'IfcPlaneAngleMeasure'

    Examples:
      | coordinate       |
      | FirstCoordinate  |
      | SecondCoordinate |
