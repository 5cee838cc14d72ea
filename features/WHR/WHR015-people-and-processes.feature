@schema
@version1
Feature: WHR015 - People, documents and tasks can be identified

  A person, address, reference or approval says who or what it is, a change has a date, and tasks and resources are
  named and related as the schema asks.

  Why: An empty record tells the receiver nothing, and strict programs refuse the file for it.

  Fix: Fill in the author, the address or the reference in the project's settings. The rest are faults of the exporter.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> says something
    Given an <entity> under rule <rule>
    Then it must have <fields>
      """
      Nothing identifies {it}, which needs <fields>
      """

    Examples:
      | entity                      | rule                   | fields |
      | IfcApproval                 | HasIdentifierOrName    | an identifier or a name |
      | IfcDocumentElectronicFormat | WR1                    | a file extension or a mime content type |
      | IfcExternalReference        | WR1 in IFC2X3          | an ItemReference, a location or a name |
      | IfcExternalReference        | WR1 in IFC4 and IFC4X3 | an identification, a location or a name |
      | IfcPerson                   | WR1                    | a family name or a given name |
      | IfcPerson                   | IdentifiablePerson     | an identification, a family name or a given name |
      | IfcPostalAddress            | WR1                    | an internal location, address lines, a postal box, a postal code, a town, a region or a country |
      | IfcTelecomAddress           | WR1                    | telephone numbers, facsimile numbers, a pager number, electronic mail addresses or a WWWHomePageURL |
      | IfcTelecomAddress           | MinimumDataProvided    | telephone numbers, facsimile numbers, a pager number, electronic mail addresses, a WWWHomePageURL or MessagingIDs |

  Scenario: Middle names do not stand alone
    Given an IfcPerson under rule ValidSetOfNames
    Then if it has middle names, it must have a family name or a given name
      """
      There are middle names for {it}, but neither a family name nor a given name
      """

  Scenario: A change has a date
    Given an IfcOwnerHistory under rule CorrectChangeAction
    Then it must have a last modified date unless its change action is 'NOCHANGE' or 'NOTDEFINED'
      """
      The change action of {it} is {its change action}, which needs a last modified date: give one, or write NOCHANGE
      """

  Scenario Outline: A reference has a name or a document, and not both
    Given an IfcDocumentReference under rule <rule>
    Then it must have a name or a .<document>.
      """
      Neither a name nor a document is given for {it}, which needs one of them
      """
    And if it has a .<document>., it must not have a name
      """
      The name of {it} must be left out, as it refers to a document that has its own: {its .<document>.}
      """

    Examples:
      | rule                   | document            |
      | WR1 in IFC2X3          | ReferenceToDocument |
      | WR1 in IFC4 and IFC4X3 | ReferencedDocument  |

  Scenario Outline: An <entity> has a name
    Given an <entity> under rule <rule>
    Then it must have a name

    Examples:
      | entity                | rule           |
      | IfcConditionCriterion | WR1            |
      | IfcMove               | WR3            |
      | IfcProcedure          | WR3 or HasName |
      | IfcTask               | WR3 or HasName |

  Scenario Outline: The <part> of an <entity> is an <kind>
    Given an <entity> under rule <rule>
    Then its .<part>. must be an <kind>

    Examples:
      | entity                   | rule | part            | kind            |
      | IfcProcedure             | WR1  | Decomposes      | IfcRelNests     |
      | IfcProcedure             | WR2  | IsDecomposedBy  | IfcRelNests     |
      | IfcTask                  | WR1  | Decomposes      | IfcRelNests     |
      | IfcTask                  | WR2  | IsDecomposedBy  | IfcRelNests     |
      | IfcRelAssignsTasks       | WR3  | RelatingControl | IfcWorkControl  |
      | IfcRelSchedulesCostItems | WR11 | RelatedObjects  | IfcCostItem     |
      | IfcRelSchedulesCostItems | WR12 | RelatingControl | IfcCostSchedule |

  Scenario Outline: An <entity> has <count> <list>
    Given an <entity> under rule WR1
    Then the number of its .<list>. must be <count>

    Examples:
      | entity                          | count      | list           |
      | IfcConstructionMaterialResource | at most 1  | ResourceOf     |
      | IfcConstructionProductResource  | at most 1  | ResourceOf     |
      | IfcMove                         | at least 1 | OperatesOn     |
      | IfcRelAssignsTasks              | exactly 1  | RelatedObjects |

  Scenario: What is scheduled is a task
    Given an IfcRelAssignsTasks under rule WR2
    Then the first entry of its .RelatedObjects. must be an IfcTask

  Scenario: A move moves people, equipment or furniture
    Given an IfcMove under rule WR2
    Then some of the .RelatedObjects. of its .OperatesOn. must be an IfcActor, IfcEquipmentElement or IfcFurnishingElement
      """
      A move must move an actor, equipment or furniture, but {it} moves {the .RelatedObjects. of its .OperatesOn.}
      """

  Scenario Outline: An <entity> is assigned to products
    Given an <entity> under rule WR2
    Then the .RelatedObjectsType. of its .ResourceOf. must be 'PRODUCT'

    Examples:
      | entity                          |
      | IfcConstructionMaterialResource |
      | IfcConstructionProductResource  |
