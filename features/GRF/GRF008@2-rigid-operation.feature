@GRF @implementer-agreement @version2 @preview
Feature: GRF008 - A rigid operation shifts by lengths or angles
  Both coordinates of an IfcRigidOperation are a length or a plane angle. Our version 1 already accepts angles, and
  gives the same verdicts.

  Why: The type says whether the shift is on a map or in longitude and latitude. Any other leaves its unit open.

  Fix: Write IFCLENGTHMEASURE(…) for a projected target system and IFCPLANEANGLEMEASURE(…) for a geographic one.

  Scenario Outline: A coordinate is a length or an angle
    Given a model with Schema 'IFC4.3'
    And a rigid operation
    Then the type of attribute .<coordinate>. must be 'IfcLengthMeasure' or 'IfcPlaneAngleMeasure'

    Examples:
      | coordinate       |
      | FirstCoordinate  |
      | SecondCoordinate |
