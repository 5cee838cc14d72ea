Feature: MEP002 - Air terminals serve a room
  Why: The air change is proved for each of the architect's rooms.

  Fix: Place the terminal in its room, and fill in its flow.

  Scenario: Room and flow
    Given an air terminal
    Then it must be inside a space in the model 'ARC'
    And it must have the property 'AirFlowRate'
