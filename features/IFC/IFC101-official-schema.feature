@critical @version1
Feature: IFC101 - The schema is an official release
  The header names one of the three releases in force: IFC2X3, IFC4 or IFC4X3_ADD2.

  Why: Drafts, release candidates and withdrawn versions differ from these in their entities and attributes, and
  applications need not read them.

  Fix: Export again as IFC2X3, IFC4 or IFC4X3_ADD2, with a newer exporter if need be. Changing FILE_SCHEMA by hand
  does not convert the data.

  Scenario: The identifier is that of a release
    Given an IFC model
    Then the Schema Identifier of the model must be 'IFC2X3' or 'IFC4' or 'IFC4X3_ADD2'
