@header
@warning
@version1
Feature: HDR002 - Time stamp

  The time_stamp in FILE_NAME is a real date and time as YYYY-MM-DDThh:mm:ss, with an optional fraction of a second and
  an optional Z or offset such as +01:00.

  Why: It is how people and programs tell which of two exports is the later one.

  Fix: The exporter must write the time of the export in this form of ISO 8601, whatever the user's locale.

  Scenario: The time stamp has the form of ISO 8601
    Given an IFC model
    Then the header field .time_stamp. must match /[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[-+]([01][0-9]|2[0-3]):[0-5][0-9])?/ [meaning] 'a time as YYYY-MM-DDThh:mm:ss, with an optional fraction and Z or ±hh:mm'

  Scenario: The calendar has that day and time
    Given the header field .time_stamp. has the form 'year-month-day'
    Then the header field .time_stamp. must be a real date and time
