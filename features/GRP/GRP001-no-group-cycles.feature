@GRP @implementer-agreement @version1 @differs
Feature: GRP001 - No group contains itself
  A group, system or zone is not among its own members, neither directly nor through other groups.

  Why: An application that lists the members of such a group never comes to an end.

  Fix: Decide which of the blamed groups is the outer one, and take it out of the members of the others.

  Differs: Release 1.0.1 of the reference stops without a finding at the first system, zone or other subtype of
  IfcGroup.

  Scenario: Membership never leads back to the group
    Given an .IfcGroup.
    Then it must not be referenced by itself directly or indirectly
