@header
@warning
@version1
Feature: HDR004 - Originating system

  The originating_system in FILE_NAME reads Company - Application - Version. No part is blank or has outer spaces, the
  two names hold no dash, and the version is a version number in the sense of PEP 440, such as 26.0.1 or 3.2rc1.

  Why: A fault can be traced to a program and its release only if every file names them in the same way.

  Fix: The exporter must write its maker, its name and its version, separated by a dash between two spaces. Users
  cannot usually set this field, so report it to the vendor.

  Scenario: The field has three parts
    Given an IFC model
    Then the header field .originating_system. must have the form 'Company - Application - Version'

  Scenario: Each part is well formed
    Given the header field .originating_system. has the form 'Company - Application - Version'
    Then the header part 'Company' must match /[^-[:space:]]([^-]*[^-[:space:]])?/ [meaning] 'a name without dashes or outer spaces'
    And the header part 'Application' must match /[^-[:space:]]([^-]*[^-[:space:]])?/ [meaning] 'a name without dashes or outer spaces'
    And the header part 'Version' must match /(?i-u)v?(\d+!)?\d+(\.\d+)*([-_.]?(a|b|c|rc|alpha|beta|pre|preview)[-_.]?\d*)?(-\d+|[-_.]?(post|rev|r)[-_.]?\d*)?([-_.]?dev[-_.]?\d*)?(\+[a-z\d]+([-_.][a-z\d]+)*)?/ [meaning] 'a version number such as 26.0.1 or 3.2rc1'
