Feature: Files as they come

  Background:
    Given the IFC4 model "models/a.ifc":
      """
      #1=IFCMATERIAL('Oak',$,$);
      #2=IFCMATERIALLAYER(#1,0.1,$,$,$,$,$);
      """
    And the file "rules/lead.feature":
      """
      Feature: OWN001 - No Lead
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. must not be 'Lead'
      """

  Scenario: Damage fails a run of house rules, with its place
    Given "#2=" is replaced by "END-ISO-10303-21; #2=" in "models/a.ifc"
    When I run `ifcrules check models --rules rules`
    Then the exit status is 1
    And the output has "error[DMG001]"
    And the output has "a.ifc:9:19"
    When I run `ifcrules check models --rules rules --ignore DMG001`
    Then the exit status is 0

  Scenario: A baseline or the config waives damage
    Given "(#1," is replaced by "(#7," in "models/a.ifc"
    When I run `ifcrules check models --rules rules --write-baseline b.toml`
    And I run `ifcrules check models --rules rules --baseline b.toml`
    Then the exit status is 0
    And "b.toml" has "IfcMaterialLayer.Material refers to an instance that the file lacks"
    Given the file "ifcrules.toml":
      """
      rules = ["rules/*.feature"]
      ignore = ["DMG002", "SYN001"]
      """
    When I run `ifcrules check models`
    Then the exit status is 0
    Given "(#7," is replaced by "(#1," in "models/a.ifc"
    When I run `ifcrules check models --no-config --rules rules --write-baseline b.toml`
    Then "b.toml" lacks "DMG002"

  Scenario: A house rule can always run
    Given the file "rules/oak.feature":
      """
      @always-runs
      Feature: OWN002 - No Oak
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. must not be 'Oak'
      """
    When I run `ifcrules check models --rules rules --select OWN001`
    Then the output has "error[OWN002]"

  Scenario: Hidden files and folders are skipped
    Given an editor's lock "rules/.#lead.feature"
    And an editor's lock "models/.#a.ifc"
    And the file "rules/.old/oak.feature":
      """
      Feature: OWN002 - No Oak
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. must not be 'Oak'
      """
    And the file "models/._a.ifc":
      """
      Mac OS X
      """
    When I run `ifcrules check models --rules rules --strict`
    Then the exit status is 0
    When I run `ifcrules check models/*.ifc --rules rules/**/*.feature --strict`
    Then the exit status is 0

  Scenario: A rule that was saved as text is mentioned
    Given the file "rules/more/oak.feature.txt":
      """
      Feature: OWN002 - No Oak
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. must not be 'Oak'
      """
    When I run `ifcrules check models --rules rules --select OWN001`
    Then the exit status is 0
    And the output has "oak.feature.txt is not run"
    When I run `ifcrules lint rules`
    Then the exit status is 1
    When I run `ifcrules check models --rules rules/more`
    Then the exit status is 2
    And the error output has "oak.feature.txt must end in .feature"

  Scenario: Wildcards are expanded
    Given the IFC4 model "models/[old]/b.ifc":
      """
      #1=IFCMATERIAL('Oak',$,$);
      #2=IFCMATERIALLAYER(#1,0.1,$,$,$,$,$);
      """
    When I run `ifcrules check mod*/**/?.ifc --rules r*/*.feature --format json`
    Then the output is JSON with:
      | /files/1/rules/0/code | "OWN001" |
      | /files/2              | absent   |
    When I run `ifcrules check models/[old]/*.ifc --rules rules`
    Then the exit status is 0
    When I run `ifcrules check models/*.ifczip`
    Then the exit status is 2
    And the error output has "no file matches models/*.ifczip"
    When I run `ifcrules check models --rules *.feature`
    Then the error output has "no file matches *.feature"

  Scenario: No report replaces a rule that a wildcard matches
    Given the file "own.txt":
      """
      Feature: OWN002 - Named
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. ^is not^ empty
      """
    When I run `ifcrules check models --rules *.txt --output own.txt`
    Then the exit status is 2
    And "own.txt" has "Scenario: Name"

  Scenario: Watching sees new models, new rules and the config
    When I start `ifcrules check models --rules rules --watch`
    Then it goes on to print "Passed"
    When I save "models/new/b.ifc":
      """
      ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCMATERIAL('Lead',$,$);ENDSEC;END-ISO-10303-21;
      """
    Then it goes on to print "error[OWN001]"
    When I save "rules/oak.feature":
      """
      Feature: OWN002 - No Oak
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. must not be 'Oak'
      """
    Then it goes on to print "error[OWN002]"
    When I save "ifcrules.toml":
      """
      severity = { OWN002 = "warning" }
      rules = ["rules"]
      """
    Then it goes on to print "warning[OWN002]"

  Scenario: Watching sees what a wildcard comes to match
    When I start `ifcrules check models/*.ifc --rules rules/*.feature --watch`
    Then it goes on to print "Passed"
    When I save "models/b.ifc":
      """
      ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCMATERIAL('Lead',$,$);ENDSEC;END-ISO-10303-21;
      """
    Then it goes on to print "error[OWN001]"
    When I save "rules/oak.feature":
      """
      Feature: OWN002 - No Oak
        Scenario: Name
          Given an .IfcMaterial.
          Then .Name. must not be 'Oak'
      """
    Then it goes on to print "error[OWN002]"
