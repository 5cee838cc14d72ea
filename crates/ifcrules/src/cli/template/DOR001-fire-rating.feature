Feature: DOR001 - Doors have a fire rating
  Every door states how long it resists fire, itself or through its type.

  Why: The fire strategy is checked against these ratings.

  Fix: Fill in the fire rating of the door's type, and export the common property sets.

  Scenario: Every door is rated
    Given a door
    Then it must have a fire rating
