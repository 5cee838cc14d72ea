@POR @implementer-agreement @version1
Feature: POR000 - Connected ports
  Two ports of a pipe, duct or cable network are connected.

  Scenario: A port is connected to another
    Given an .IfcDistributionPort.
    And its attribute .ConnectedFrom.
    And its attribute .RelatingPort.
    And [its entity type] ^is^ 'IfcDistributionPort'
    Then the IFC model contains information on connected ports
