Feature: project

  Background:
    Given the example house.ifc as "house.ifc"

  Scenario: The configuration chooses rules and severities
    Given the file "ifcrules.toml":
      """
      format_version = 1
      select = ["GEM"]
      ignore = ["GEM001"]

      [severity]
      GEM = "error"
      GEM111 = "warning"
      """
    When I run `ifcrules check house.ifc`
    Then the exit status is 0
    And the output has "warning[GEM111]"
    When I run `ifcrules check house.ifc --select GEM001`
    Then the exit status is 1
    When I run `ifcrules check house.ifc --no-config`
    Then the output has "error[GEM111]"

  Scenario: Paths in the configuration are relative to it
    Given the file "project/ifcrules.toml":
      """
      rules = ["builtin", "rules"]
      """
    When I run `ifcrules init project/rules`
    And I run `ifcrules check house.ifc --config project/ifcrules.toml --select DOR001,GEM111 --format json`
    Then the output is JSON with:
      | /files/0/rules/0/code | "DOR001" |
      | /files/0/rules/1/code | "GEM111" |

  Scenario: The built-in rules have no slips beside house rules
    When I run `ifcrules init rules`
    And I run `ifcrules check house.ifc --no-config --rules builtin --rules rules --format json`
    Then the output is JSON with:
      | /diagnostics | [] |

  Scenario Outline: A faulty configuration is refused with its cause
    Given the file "ifcrules.toml":
      """
      <line>
      """
    When I run `ifcrules check house.ifc`
    Then the exit status is 2
    And the error output has "<message>"

    Examples:
      | line                      | message                    |
      | format_version = 2        | its format_version is 2    |
      | selct = []                | unknown field `selct`      |
      | ignore = ["GEN111"]       | did you mean `GEM111`?     |
      | severity = { GEM = "no" } | expected `error` or `warni |

  Scenario: With a baseline only new findings fail
    When I run `ifcrules check house.ifc --ignore SWE001 --write-baseline baseline.toml`
    Then the exit status is 0
    When I run `ifcrules check house.ifc --ignore SWE001 --baseline baseline.toml`
    Then the exit status is 0
    When I run `ifcrules check house.ifc --baseline baseline.toml`
    Then the exit status is 1
    And the output has "error[SWE001]"
    And the output lacks "error[GEM111]"

  Scenario: A fault of the header is a warning, unless the configuration makes it an error
    Given "'2;1'" is replaced by "$" in "house.ifc"
    And the file "ifcrules.toml":
      """
      severity = { HDR = "error" }
      """
    When I run `ifcrules check house.ifc --select HDR --no-config`
    Then the exit status is 0
    And the output has "warning[HDR005]: implementation_level"
    When I run `ifcrules check house.ifc --select HDR`
    Then the exit status is 1
