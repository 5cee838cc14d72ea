Feature: PRJ001 - Storeys agree with the architect's
  Why: Each discipline measures its heights from them.

  Fix: Copy the architect's levels.

  Scenario: The elevation
    Given a storey
    Then its elevation must be the same in all models
