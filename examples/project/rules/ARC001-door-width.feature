Feature: ARC001 - Doors are wide enough
  Why: Patients come in wheelchairs.

  Fix: Choose a wider door type.

  Scenario: The overall width
    Given a door
    Then its overall width must be at least 850 mm
