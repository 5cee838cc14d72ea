@PJS @implementer-agreement @version1
Feature: PJS003 - GlobalIds are well formed
  A GlobalId is a 128-bit number in IFC's own base 64: 22 characters out of 0-9, A-Z, a-z, _ and $, of which the first
  is 0, 1, 2 or 3.

  Why: Issues, model comparisons and databases refer to an element by this number. One that cannot be decoded breaks
  those links.

  Fix: Have the exporter compress a UUID with IFC's alphabet, which is not that of ordinary Base64. Do not type or
  shorten GlobalIds by hand.

  Scenario: The text decodes to 128 bits
    Given an .IfcRoot.
    And its attribute .GlobalId.
    Then the string length must be exactly '22' characters
    And the characters must be within the official encoding character set
    And its value ^starts^ with '0' or '1' or '2' or '3'
