@BLT @implementer-agreement @version1
Feature: BLT000 - Built elements
  The model holds parts of the construction itself, such as walls, slabs, doors, pavements or rails.

  Scenario: IFC 4.3 calls them built elements
    Given an .IfcBuiltElement.
    Then the IFC model contains information on built elements

  Scenario: Earlier schemas call them building elements
    Given an .IfcBuildingElement.
    Then the IFC model contains information on built elements
