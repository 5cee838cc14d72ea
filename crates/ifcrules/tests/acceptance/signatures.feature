Feature: signatures

  Background:
    Given the signing fixture one-message-two-signers.ifc as "signed.ifc"
    And the signing fixture root.pem as "project/root.pem"

  Scenario: A signer is unknown until a certificate vouches for it
    When I run `ifcrules check signed.ifc --select SIG`
    Then the exit status is 0
    And the output has "valid, but the signer is unknown"
    And the output lacks "the signer is trusted"
    When I run `ifcrules check signed.ifc --select SIG --trust project/root.pem`
    Then the output has "valid, and the signer is trusted; signed by CN=surveyor,O=Example"

  Scenario: The configuration names certificates relative to itself
    Given the file "project/ifcrules.toml":
      """
      trust = ["root.pem"]
      """
    When I run `ifcrules check signed.ifc --select SIG --config project/ifcrules.toml`
    Then the output has "the signer is trusted"

  Scenario: A certificate file must exist, and is never overwritten
    When I run `ifcrules check signed.ifc --trust lost.pem`
    Then the exit status is 2
    And the error output has "cannot read lost.pem"
    When I run `ifcrules check signed.ifc --trust project/root.pem --format json --output project/root.pem`
    Then the exit status is 2
    And "project/root.pem" has "BEGIN CERTIFICATE"
