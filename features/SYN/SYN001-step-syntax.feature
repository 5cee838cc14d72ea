@syntax
@version1
Feature: SYN001 - STEP syntax

  The file follows ISO 10303-21:2002. Where a departure has one sensible reading, the model is checked in that reading.
  A broken record is skipped and the first definition of a name is kept; the model is then incomplete, as it is when
  the file ends early. A file that changes while it is read fails too.

  Why: Each program forgives other departures. Some refuse the file, and some drop part of the model without a word.

  Fix: Export the model again instead of editing it as text, and transfer it as a binary file. An exporter must write
  ASCII without a byte order mark, keywords in upper case, a doubled backslash in paths and escapes for other letters.

  Scenario: The file is valid STEP
    Given an IFC model
    Then the file must follow the STEP syntax
