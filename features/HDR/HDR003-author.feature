@header
@warning
@version1
Feature: HDR003 - Author, organization and authorization

  In FILE_NAME, author and organization are lists of at least one string, and authorization is a string. The strings
  may be empty.

  Why: The header's schema requires these fields, and strict readers refuse a file that leaves them unset.

  Fix: Fill in the author and the organization in the project or export settings. Where they are not known, the
  exporter must write ('') for a list and '' for a string, never $.

  Scenario: The fields have values of their types
    Given an IFC model
    Then the header field .author. must be a list of strings
    And the header field .organization. must be a list of strings
    And the header field .authorization. must be a string
