@schema
@version1
Feature: WHR008 - Representations hold what their type says

  A representation has an identifier, a type, items of that type and exactly one user. A product with a shape has a
  placement, and all contexts share one coordinate system.

  Why: Programs choose how to read a shape by its type, and skip items that they do not expect there.

  Fix: These are faults of the exporter: report them to its vendor. Another export setting for geometry often avoids
  them.

  Differs: By slips of the schemas, the service fails every 'Surface2D', passes a representation with three users, and
  before IFC4X3 passes contexts with different origins. Here these rules are as they were meant.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> has a <name>
    Given an <entity> under rule <rule>
    Then it must have a .<name>.

    Examples:
      | entity                    | rule                          | name                     |
      | IfcShapeRepresentation    | HasRepresentationIdentifier   | RepresentationIdentifier |
      | IfcShapeRepresentation    | WR23 or HasRepresentationType | RepresentationType       |
      | IfcTopologyRepresentation | WR22                          | RepresentationType       |

  Scenario: A representation has one user
    Given an IfcShapeModel under rule WR11
    Then the number of its .OfProductRepresentation. + the number of its .RepresentationMap. + the number of its .OfShapeAspect. must be 1 or 3
      """
      A representation must have exactly one user, but {it} has {observed} (product shapes: {the number of its .OfProductRepresentation.}, representation maps: {the number of its .RepresentationMap.}, shape aspects: {the number of its .OfShapeAspect.})
      """

  @differs
  Scenario: A representation has not all three kinds of user
    Given an IfcShapeModel under rule WR11
    And it has an .OfShapeAspect. and a .RepresentationMap.
    Then it must not have an .OfProductRepresentation.
      """
      A representation must have exactly one user, but {it} belongs to a product shape, a representation map and a shape aspect
      """

  Scenario Outline: The <part> of an <entity> is an <kind>
    Given an <entity> under rule <rule>
    Then its .<part>. must be an <kind>

    Examples:
      | entity                              | rule                              | part                 | kind                              |
      | IfcMaterialDefinitionRepresentation | WR11 or OnlyStyledRepresentations | Representations      | IfcStyledRepresentation           |
      | IfcProductDefinitionShape           | WR11 or OnlyShapeModel            | Representations      | IfcShapeModel                     |
      | IfcRepresentationMap                | ApplicableMappedRepr              | MappedRepresentation | IfcShapeModel                     |
      | IfcShapeRepresentation              | WR21 or CorrectContext            | ContextOfItems       | IfcGeometricRepresentationContext |
      | IfcStyledRepresentation             | WR21 or OnlyStyledItems           | Items                | IfcStyledItem                     |
      | IfcTopologyRepresentation           | WR21                              | Items                | IfcTopologicalRepresentationItem  |

  Scenario: A shape has no bare topology
    Given an IfcShapeRepresentation under rule WR22 or NoTopologicalItem
    Then its items must not be an IfcTopologicalRepresentationItem except IfcVertexPoint, IfcEdgeCurve or IfcFaceSurface
      """
      A shape must be geometry, but {it} holds bare topology: {the IfcTopologicalRepresentationItem except IfcVertexPoint, IfcEdgeCurve or IfcFaceSurface among its items}
      """

  Scenario Outline: A shape of the type <kind> has such items
    Given an IfcShapeRepresentation under rule <rule>, where RepresentationType is '<kind>'
    Then its items must be an <items>
      """
      The representation type '<kind>' allows only an <items>, but {it} holds {its items that are not an <items>}
      """

    Examples:
      | rule                          | kind                 | items |
      | WR24 or CorrectItemsForType   | BoundingBox          | IfcBoundingBox |
      | WR24 or CorrectItemsForType   | Brep                 | IfcFacetedBrep or IfcFacetedBrepWithVoids |
      | WR24 or CorrectItemsForType   | Curve2D              | IfcCurve whose dimensionality is 2 |
      | WR24 or CorrectItemsForType   | GeometricCurveSet    | IfcGeometricSet, IfcPoint or IfcCurve |
      | WR24 or CorrectItemsForType   | GeometricSet         | IfcGeometricSet, IfcPoint, IfcCurve or IfcSurface |
      | WR24 or CorrectItemsForType   | MappedRepresentation | IfcMappedItem |
      | WR24 or CorrectItemsForType   | SectionedSpine       | IfcSectionedSpine |
      | WR24 or CorrectItemsForType   | SolidModel           | IfcSolidModel |
      | WR24                          | AdvancedSweptSolid   | IfcSurfaceCurveSweptAreaSolid or IfcSweptDiskSolid |
      | WR24                          | Annotation2D         | IfcPoint, IfcCurve, IfcGeometricCurveSet, IfcAnnotationFillArea, IfcDefinedSymbol, IfcTextLiteral or IfcDraughtingCallout |
      | WR24                          | Clipping             | IfcBooleanClippingResult |
      | WR24                          | CSG                  | IfcBooleanResult |
      | WR24                          | SurfaceModel         | IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel, IfcFacetedBrep or IfcFacetedBrepWithVoids |
      | WR24                          | SweptSolid           | IfcSweptAreaSolid |
      | CorrectItemsForType           | AdvancedBrep         | IfcManifoldSolidBrep |
      | CorrectItemsForType           | AdvancedSurface      | IfcBSplineSurface |
      | CorrectItemsForType           | AdvancedSweptSolid   | IfcSweptAreaSolid, IfcSweptDiskSolid or IfcSectionedSolidHorizontal |
      | CorrectItemsForType           | Annotation2D         | IfcPoint, IfcCurve, IfcGeometricCurveSet, IfcAnnotationFillArea or IfcTextLiteral |
      | CorrectItemsForType           | Clipping             | IfcCsgSolid or IfcBooleanClippingResult |
      | CorrectItemsForType           | CSG                  | IfcBooleanResult, IfcCsgPrimitive3D or IfcCsgSolid |
      | CorrectItemsForType           | Curve                | IfcCurve |
      | CorrectItemsForType           | Curve3D              | IfcCurve whose dimensionality is 3 |
      | CorrectItemsForType           | FillArea             | IfcAnnotationFillArea |
      | CorrectItemsForType           | LightSource          | IfcLightSource |
      | CorrectItemsForType           | PointCloud           | IfcCartesianPointList3D |
      | CorrectItemsForType           | Surface              | IfcSurface |
      | CorrectItemsForType           | Surface2D            | IfcSurface |
      | CorrectItemsForType           | Surface3D            | IfcSurface |
      | CorrectItemsForType           | SurfaceModel         | IfcTessellatedItem, IfcShellBasedSurfaceModel or IfcFaceBasedSurfaceModel |
      | CorrectItemsForType           | SurfaceOrSolidModel  | IfcTessellatedItem, IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel or IfcSolidModel |
      | CorrectItemsForType           | SweptSolid           | IfcExtrudedAreaSolid or IfcRevolvedAreaSolid without subtypes |
      | CorrectItemsForType           | Tessellation         | IfcTessellatedItem |
      | CorrectItemsForType           | Text                 | IfcTextLiteral |
      | CorrectItemsForType in IFC4   | Point                | IfcPoint |
      | CorrectItemsForType in IFC4X3 | Point                | IfcPoint or IfcCartesianPointList |
      | CorrectItemsForType in IFC4X3 | SectionedSurface     | IfcSectionedSurface |
      | CorrectItemsForType in IFC4X3 | Segment              | IfcSegment |

  Scenario: A shape has one bounding box
    Given an IfcShapeRepresentation under rule WR24 or CorrectItemsForType, where RepresentationType is 'BoundingBox'
    Then the number of its items must be at most 1
      """
      The representation type 'BoundingBox' allows one box, but {it} holds {observed} items
      """

  Scenario: A set of curves has no surfaces
    Given an IfcShapeRepresentation under rule WR24 or CorrectItemsForType, where RepresentationType is 'GeometricCurveSet'
    Then the .Elements. of its items must not be an IfcSurface
      """
      The representation type 'GeometricCurveSet' allows no surfaces, but {it} holds {the IfcSurface among the .Elements. of its items}
      """

  Scenario Outline: The curves of a <kind> shape have a known dimensionality
    Given an IfcShapeRepresentation under rule <rule>, where RepresentationType is '<kind>'
    Then each of the IfcCurve among its items must have a dimensionality

    Examples:
      | rule                        | kind    |
      | WR24 or CorrectItemsForType | Curve2D |
      | CorrectItemsForType         | Curve3D |

  Scenario Outline: A topology of the type <kind> has such items
    Given an IfcTopologyRepresentation under rule WR23, where RepresentationType is '<kind>'
    Then its items must be an <items>
      """
      The representation type '<kind>' allows only an <items>, but {it} holds {its items that are not an <items>}
      """

    Examples:
      | kind   | items                          |
      | Vertex | IfcVertex                      |
      | Edge   | IfcEdge                        |
      | Path   | IfcPath                        |
      | Face   | IfcFace                        |
      | Shell  | IfcOpenShell or IfcClosedShell |

  Scenario: A product with a product shape has a placement
    Given an IfcProduct under rule WR1
    Then it must have an .ObjectPlacement. unless its .Representation. is not an IfcProductDefinitionShape
      """
      The object placement of {it} is missing, so nothing says where its shape is
      """

  Scenario: A product with a shape has a placement
    Given an IfcProduct under rule PlacementForShapeRepresentation
    Then it must have an .ObjectPlacement. unless none of the .Representations. of its .Representation. is an IfcShapeRepresentation
      """
      The object placement of {it} is missing, so nothing says where its shape is
      """

  Scenario Outline: The <part> of an <entity> is no subcontext
    Given an <entity> under rule <rule>
    Then its <part> must not be an IfcGeometricRepresentationSubContext
      """
      An <entity> cannot have a subcontext as its <part>, but {it} has {the IfcGeometricRepresentationSubContext among its <part>}
      """

    Examples:
      | entity                               | rule                   | part                    |
      | IfcGeometricRepresentationSubContext | WR31 or ParentNoSub    | parent context          |
      | IfcProject                           | WR32 or CorrectContext | representation contexts |

  Scenario: A subcontext has no map conversion of its own
    Given an IfcGeometricRepresentationSubContext under rule NoCoordOperation
    Then its .HasCoordinateOperation. must be empty

  Scenario: True north lies in the plan
    Given an IfcGeometricRepresentationContext under rule North2D
    Then the dimensionality of its true north must be 2

  @differs
  Scenario: All contexts share one coordinate system
    Given an IfcGeometricRepresentationContext under rule IfcRepresentationContextSameWCS.WR1
    Then all geometric representation contexts in the model must share one coordinate system
