Feature: The weekly job
  On the clinic of examples/project: three disciplines over three weeks.

  Background:
    Given the example folder project

  Scenario: A GlobalId that two models share is found
    Given "1sWdSZ3FHcouteNmfKmdxj" is replaced by "39f8pOiDWAQ60eqF4uBvlL" in "week-1/Clinic_MEP_2026-03-06.ifc"
    When I run `ifcrules init --pack coordination pack`
    And I run `ifcrules check week-1 --rules pack --select CRD014 --format json`
    Then the exit status is 1
    And the output is JSON with:
      | /files/0/rules/0/finding_count              | 1        |
      | /files/0/rules/0/findings/0/related/0/model | "MEP"    |
      | /files/0/rules/0/findings/0/related/0/name  | "T2"     |
      | /files/1/rules/0/status                     | "passed" |
      | /files/2/rules/0/findings/0/related/0/model | "ARC"    |
    When I run `ifcrules check week-2 --rules pack --select CRD014`
    Then the exit status is 0

  Scenario: A missing delivery does not pass
    When I run `ifcrules check week-3 --select ARC001`
    Then the exit status is 0
    Given "week-3/Clinic_STR_2026-03-20.ifc" is deleted
    When I run `ifcrules check week-3 --select ARC001`
    Then the exit status is 2
    And the output has "1 model not delivered"

  Scenario: A clash is not fixed by leaving the other model out
    Given "week-2/Clinic_STR_2026-03-13.ifc" is deleted
    When I run `ifcrules check week-2 --previous week-1 --select MEP001 -o {model}.json -o r.bcf`
    Then "MEP.json" is JSON with:
      | /files/0/rules/0/status   | "not_applicable" |
      | /files/0/progress/fixed   | 0                |
      | /files/0/progress/removed | 0                |
    And "r.bcf" has no topic that is Resolved

  Scenario: Deleting elements fixes nothing
    When I run `ifcrules check week-1 --select MEP002 --write-baseline b.toml`
    And I run `ifcrules check week-2 --select MEP002 --baseline b.toml`
    Then the output has "0 fixed, 2 removed with their elements"
    When I run `ifcrules check week-2 --select MEP002 --previous week-1`
    Then the output has "0 new, 1 open, 0 fixed, 2 removed; 1 element was removed"

  Scenario: A topic stays open until its findings are gone, and is then resolved once
    When I run `ifcrules check week-2 --previous week-1 --select ARC001,MEP001,PRJ001 -o {model}-2.bcf`
    Then "ARC-2.bcf" has the topics:
      | ARC001 | Open     | architect@example.com |
      | PRJ001 | Resolved | architect@example.com |
    When I run `ifcrules check week-3 --previous week-1 --previous week-2 --select ARC001,MEP001,PRJ001 -o {model}-3.bcf`
    Then "ARC-3.bcf" has the topics:
      | ARC001 | Resolved | architect@example.com |
    # The pipe is a new topic, and the duct an old one.
    And "MEP-3.bcf" has the topics:
      | MEP001 | Open     | services@example.com |
      | MEP001 | Resolved | services@example.com |

  Scenario: Last week as the baseline closes no topic that is not fixed
    When I run `ifcrules check week-1 --write-baseline b.toml`
    And I run `ifcrules check week-2 --baseline b.toml -o r.bcf`
    Then "r.bcf" has the topics:
      | ARC001 | Open | architect@example.com |
      | MEP001 | Open | services@example.com  |
      | MEP002 | Open | services@example.com  |

  Scenario: An accepted door that shrinks is new, and one that grows is not
    When I run `ifcrules check week-1 --write-baseline b.toml`
    Given "2100.,700." is replaced by "2100.,500." in "week-2/Clinic_ARC_2026-03-13.ifc"
    When I run `ifcrules check week-2 --baseline b.toml`
    Then the exit status is 1
    And the output has "is 500 mm, but must be at least 850 mm"
    Given "2100.,500." is replaced by "2100.,800." in "week-2/Clinic_ARC_2026-03-13.ifc"
    When I run `ifcrules check week-2 --baseline b.toml`
    Then the exit status is 0

  Scenario: Dated file names break no link to last week
    When I run `ifcrules check week-1 -o 1.bcf`
    And I run `ifcrules check week-2 --previous week-1 -o 2.bcf -o 2.json`
    Then "2.bcf" has the same topic GUIDs as "1.bcf"
    And "2.json" is JSON with:
      | /files/0/progress/new                        | 0        |
      | /files/0/rules/0/findings/0/state            | "open"   |
      | /files/0/rules/0/findings/0/earlier_observed | "762 mm" |
    When I run `ifcrules check week-1 --write-baseline b.toml`
    And I run `ifcrules check week-2 --baseline b.toml --select MEP`
    Then the exit status is 0
    And the output has "2 accepted"

  Scenario: The client sees compliance, its trend and what is new
    When I run `ifcrules check week-3 --previous week-1 --previous week-2 -o r.html -o r.json`
    Then "r.json" is JSON with:
      | /files/0/earlier/0/rules/0/compliant_count | 1 |
      | /files/0/earlier/1/rules/0/compliant_count | 2 |
      | /files/0/rules/0/compliant_count           | 3 |
      | /files/0/rules/0/checked_count             | 3 |
    And "r.html" has "Compliance by discipline"
    And "r.html" has "Compliance by rule"
    And "r.html" has "<h2>Trend</h2>"
    And "r.html" has "New in this delivery"
