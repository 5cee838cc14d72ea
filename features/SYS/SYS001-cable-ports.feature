@SYS @implementer-agreement @disabled @version2
Feature: SYS001 - A cable has a port at each end
  In IFC 4.3, a cable segment nests exactly two distribution ports, one a SOURCE and one a SINK. The rule is disabled,
  as it is in buildingSMART's service.

  Why: A signal or a circuit is traced from port to port. The trace ends at a cable that lacks one, or whose direction
  is open.

  Fix: Nest a port at each end of the cable, and set FlowDirection to SINK where the signal enters and to SOURCE where
  it leaves.

  Differs: In release 1.0.1 of the reference the test of the directions can never hold, so every cable with ports
  fails.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcCableSegment.

  Scenario: There are two ports
    Then it [must be nested by] ^exactly^ [2] instance(s) of .IfcDistributionPort.

  Scenario: One leads in and one leads out
    Given a relationship .IfcRelNests. from .IfcCableSegment. to .IfcDistributionPort. and following that
    And its attribute .FlowDirection.
    Then at least '1' value must be 'SINK'
    And at least '1' value must be 'SOURCE'
