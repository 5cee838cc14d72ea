Feature: MEP001 - Services keep clear of the structure
  Why: The engineer has planned no holes in beams or columns.

  Fix: Reroute the service.

  Scenario: Beams and columns
    Given a duct segment or a pipe segment
    Then it must not intersect a beam or a column in the model 'STR' by more than 10 mm
