@header
@warning
@version1
Feature: HDR005 - Name, preprocessor and implementation level

  The name and the preprocessor_version in FILE_NAME, and the implementation_level in FILE_DESCRIPTION, are strings.
  They may be empty.

  Why: The header's schema requires a string in each, and strict readers refuse a file that has $ or a number there.

  Fix: The exporter must write these fields in quotes: '2;1' for the implementation level, and '' for what it does not
  know.

  Scenario: The fields are strings
    Given an IFC model
    Then the header field .name. must be a string
    And the header field .preprocessor_version. must be a string
    And the header field .implementation_level. must be a string
