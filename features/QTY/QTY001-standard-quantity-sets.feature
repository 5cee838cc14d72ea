@QTY @implementer-agreement @version1
Feature: QTY001 - A Qto_ quantity set follows its definition
  A quantity set whose name starts with Qto_ has the method of measurement BaseQuantities. From IFC4 on it is also one
  that the schema defines, is attached to objects that its definition allows, and holds only quantities with the
  defined names and kinds. IFC2X3 defines no quantity sets.

  Why: Cost estimates read base quantities by their exact names, and rely on their being measured as the standard
  says.

  Fix: Have the exporter write BaseQuantities as the MethodOfMeasurement, and correct the names as the finding says.
  Put quantities measured in another way into a set with another prefix.

  Differs: Release 1.0.1 of the reference holds a model to two misprints of IFC4: NetHeigtht for a storey's NetHeight,
  and counts for the area and the volume of a proxy. We accept both forms, as buildingSMART's service does through its
  allowlist.

  Background:
    Given an .IfcElementQuantity.
    And its .Name. attribute ^starts^ with 'Qto_'

  Scenario: The set says that it holds base quantities
    Then the value of attribute .MethodOfMeasurement. must be 'BaseQuantities'

  Scenario: The set is a standard one, on objects that it is meant for
    Given a model with Schema 'IFC4' or 'IFC4.3'
    Then the .IfcElementQuantity. attribute .Name. must use standard values [according to the table] 'qto_definitions'
    And the .IfcElementQuantity. must be related to a valid entity type [according to the table] 'qto_definitions'

  Scenario: Its quantities are in the definition
    Given a model with Schema 'IFC4' or 'IFC4.3'
    Then each associated .IfcPhysicalQuantity. must be named [according to the table] 'qto_definitions'

  Scenario: Each quantity is of the defined kind
    Given a model with Schema 'IFC4' or 'IFC4.3'
    Then each associated .IfcPhysicalQuantity. must be of valid entity type [according to the table] 'qto_definitions'
