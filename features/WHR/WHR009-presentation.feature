@schema
@version1
Feature: WHR009 - Styles, textures and annotations are consistent

  A style has at most one part of each kind, predefined colours, fonts and symbols have their standard names, textures
  have the sizes that they state, and layers and annotations hold what they are for.

  Why: Programs pick one of two colours at random, and show a name that they do not know as black or not at all.

  Fix: These are faults of the exporter: report them to its vendor. Exporting without 2D annotation or textures avoids
  most.

  Differs: IfcOpenShell 0.8.5 refuses the standard names that hold a space, such as 'by layer', takes the others in any
  letter case, and does not count the colours of a fill.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> has a standard name
    Given an <entity> under rule <rule>
    Then its name must be <names>

    Examples:
      | entity                           | rule                             | names |
      | IfcDimensionCalloutRelationship  | WR11                             | 'primary' or 'secondary' |
      | IfcDimensionPair                 | WR11                             | 'chained' or 'parallel' |
      | IfcDraughtingPreDefinedColour    | WR31 or PreDefinedColourNames    | 'black', 'red', 'green', 'blue', 'yellow', 'magenta', 'cyan', 'white' or 'by layer' |
      | IfcDraughtingPreDefinedCurveFont | WR31 or PreDefinedCurveFontNames | 'continuous', 'chain', 'chain double dash', 'dashed', 'dotted' or 'by layer' |
      | IfcDraughtingPreDefinedTextFont  | WR31                             | 'ISO 3098-1 font A' or 'ISO 3098-1 font B' |
      | IfcPreDefinedDimensionSymbol     | WR31                             | 'arc length', 'conical taper', 'counterbore', 'countersink', 'depth', 'diameter', 'plus minus', 'radius', 'slope', 'spherical diameter', 'spherical radius' or 'square' |
      | IfcPreDefinedPointMarkerSymbol   | WR31                             | 'asterisk', 'circle', 'dot', 'plus', 'square', 'triangle' or 'x' |
      | IfcPreDefinedTerminatorSymbol    | WR31                             | 'blanked arrow', 'blanked box', 'blanked dot', 'dimension origin', 'filled arrow', 'filled box', 'filled dot', 'integral symbol', 'open arrow', 'slash' or 'unfilled arrow' |

  Scenario Outline: An <entity> has <count> <kind>
    Given an <entity> under rule <rule>
    Then the number of <kind> among its .<parts>. must be <count>

    Examples:
      | entity                           | rule                        | parts      | count     | kind                             |
      | IfcSurfaceStyle                  | WR11 or MaxOneShading       | Styles     | at most 1 | IfcSurfaceStyleShading           |
      | IfcSurfaceStyle                  | WR12 or MaxOneLighting      | Styles     | at most 1 | IfcSurfaceStyleLighting          |
      | IfcSurfaceStyle                  | WR13 or MaxOneRefraction    | Styles     | at most 1 | IfcSurfaceStyleRefraction        |
      | IfcSurfaceStyle                  | WR14 or MaxOneTextures      | Styles     | at most 1 | IfcSurfaceStyleWithTextures      |
      | IfcSurfaceStyle                  | WR15 or MaxOneExtDefined    | Styles     | at most 1 | IfcExternallyDefinedSurfaceStyle |
      | IfcFillAreaStyle                 | WR12 or MaxOneExtHatchStyle | FillStyles | at most 1 | IfcExternallyDefinedHatchStyle   |
      | IfcDimensionCurveDirectedCallout | WR41                        | Contents   | exactly 1 | IfcDimensionCurve                |
      | IfcDimensionCurveDirectedCallout | WR42                        | Contents   | at most 2 | IfcProjectionCurve               |

  @differs
  Scenario: A fill has at most one colour
    Given an IfcFillAreaStyle under rule WR11 or MaxOneColour
    Then the number of IfcColourSpecification or IfcPreDefinedColour among its fill styles must be at most 1

  @differs
  Scenario: The parts of a fill go together
    Given an IfcFillAreaStyle under rule WR13 or ConsistentHatchStyleDef
    Then if some of its fill styles is an IfcExternallyDefinedHatchStyle, the number of its fill styles must be 1
    And the number of IfcColourSpecification or IfcPreDefinedColour among its fill styles must be at most 1
    And if some of its fill styles is an IfcFillAreaStyleHatching, its fill styles must not be an IfcFillAreaStyleTiles
      """
      A fill is hatched or tiled, but {it} is both
      """

  Scenario Outline: The <point> of a hatching has 2 dimensions
    Given an IfcFillAreaStyleHatching under rule <rule>
    Then the dimensionality of its .<point>. must be 2

    Examples:
      | rule                   | point                     |
      | WR22 or PatternStart2D | PatternStart              |
      | WR23 or RefHatchLine2D | PointOfReferenceHatchLine |

  Scenario: A curve style says something
    Given an IfcCurveStyle under rule IdentifiableCurveStyle
    Then it must have a .CurveFont., a .CurveWidth. or a .CurveColour.
      """
      None of CurveFont, CurveWidth and CurveColour is given for {it}, which needs one
      """

  Scenario: A line's width is a length, or its layer's
    Given an IfcCurveStyle under rule WR11 or MeasureOfWidth
    Then its .CurveWidth. must be of type IfcPositiveLengthMeasure or 'by layer'
      """
      The width of {it} must be an IfcPositiveLengthMeasure or 'by layer', but is an {the data type of its .CurveWidth.} of {its .CurveWidth.}
      """

  Scenario: A font's size is a length above 0
    Given an IfcTextStyleFontModel under rule WR31 or MeasureOfFontSize
    Then its font size must be of type IfcLengthMeasure
    And if its font size is of type IfcLengthMeasure, its font size must be more than 0

  Scenario Outline: The <value> of an <entity> is <allowed>
    Given an <entity> under rule <rule>
    Then its <value> must be <allowed>

    Examples:
      | entity                   | rule                                  | value                  | allowed                      |
      | IfcCurveStyleFontPattern | WR01 or VisibleLengthGreaterEqualZero | visible segment length | at least 0                   |
      | IfcBlobTexture           | WR11 or SupportedRasterFormat         | raster format          | 'BMP', 'JPG', 'GIF' or 'PNG' |
      | IfcPixelTexture          | WR21 or MinPixelInS                   | width                  | at least 1                   |
      | IfcPixelTexture          | WR22 or MinPixelInT                   | height                 | at least 1                   |
      | IfcPixelTexture          | WR23 or NumberOfColours               | colour components      | between 1 and 4              |

  Scenario: A texture has a pixel for each place
    Given an IfcPixelTexture under rule WR24 or SizeOfPixelList
    Then the entry count of its pixel must be equal to its width * its height

  Scenario: An image is in whole bytes
    Given an IfcBlobTexture under rule RasterCodeByteStream
    Then the bit count of its raster code must be a multiple of 8

  Scenario: Pixels are in whole bytes, and of one size
    Given an IfcPixelTexture under rule PixelAsByteAndSameLength
    Then the bit counts of its pixel must be a multiple of 8 and all the same

  Scenario: A styled item has one style
    Given an IfcStyledItem under rule WR11
    Then the entry count of its styles must be 1

  Scenario Outline: The <part> of an <entity> is of the right kind
    Given an <entity> under rule <rule>
    Then its .<part>. must be an <kinds>

    Examples:
      | entity                          | rule                  | part                      | kinds |
      | IfcPresentationLayerAssignment  | ApplicableItems       | AssignedItems             | IfcShapeRepresentation, IfcGeometricRepresentationItem or IfcMappedItem |
      | IfcPresentationLayerWithStyle   | ApplicableOnlyToItems | AssignedItems             | IfcGeometricRepresentationItem or IfcMappedItem |
      | IfcAnnotationCurveOccurrence    | WR31                  | Item                      | IfcCurve |
      | IfcAnnotationFillAreaOccurrence | WR31                  | Item                      | IfcAnnotationFillArea |
      | IfcAnnotationSurface            | WR01                  | Item                      | IfcSurface, IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel, IfcSolidModel, IfcBooleanResult or IfcCsgPrimitive3D |
      | IfcAnnotationSurfaceOccurrence  | WR31                  | Item                      | IfcSurface, IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel or IfcSolidModel |
      | IfcAnnotationSymbolOccurrence   | WR31                  | Item                      | IfcDefinedSymbol |
      | IfcAnnotationTextOccurrence     | WR31                  | Item                      | IfcTextLiteral |
      | IfcDimensionCalloutRelationship | WR12                  | RelatingDraughtingCallout | IfcAngularDimension, IfcDiameterDimension, IfcLinearDimension or IfcRadiusDimension |
      | IfcDimensionPair                | WR12                  | RelatingDraughtingCallout | IfcAngularDimension, IfcDiameterDimension, IfcLinearDimension or IfcRadiusDimension |
      | IfcDimensionPair                | WR13                  | RelatedDraughtingCallout  | IfcAngularDimension, IfcDiameterDimension, IfcLinearDimension or IfcRadiusDimension |
      | IfcDimensionCurve               | WR53                  | AnnotatedBySymbols        | IfcDimensionCurveTerminator |
      | IfcDimensionCurveTerminator     | WR61                  | AnnotatedCurve            | IfcDimensionCurve |

  Scenario Outline: The <part> of an <entity> is no <other>
    Given an <entity> under rule <rule>
    Then its .<part>. must not be an <other>
      """
      An <entity> cannot have an <other> as its <part>, but {it} has {the <other> among its .<part>.}
      """

    Examples:
      | entity                          | rule                   | part                     | other                            |
      | IfcStyledItem                   | WR12 or ApplicableItem | Item                     | IfcStyledItem                    |
      | IfcTextLiteralWithExtent        | WR31                   | Extent                   | IfcPlanarBox                     |
      | IfcFillAreaStyleHatching        | WR21                   | StartOfNextHatchLine     | IfcTwoDirectionRepeatFactor      |
      | IfcDimensionCalloutRelationship | WR13                   | RelatedDraughtingCallout | IfcDimensionCurveDirectedCallout |

  Scenario: A dimension line is part of a callout
    Given an IfcDimensionCurve under rule WR51
    Then it must have a referrer that is an IfcDraughtingCallout
      """
      No IfcDraughtingCallout holds {it}, but a dimension line must be part of one
      """

  Scenario Outline: A dimension line has at most one symbol at its <end>
    Given an IfcDimensionCurve under rule WR52
    Then it must have at most 1 .AnnotatedBySymbols. whose role is '<end>'

    Examples:
      | end    |
      | ORIGIN |
      | TARGET |

  Scenario: The texts of a dimension have standard names
    Given an IfcStructuredDimensionCallout under rule WR31
    Then the names of the IfcAnnotationTextOccurrence among its .Contents. must be 'dimension value', 'tolerance value', 'unit text', 'prefix text' or 'suffix text'

  Scenario: A texture map lies on faces
    Given an IfcTextureMap under rule WR11
    Then it must have an .AnnotatedSurface. whose item is an IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel, IfcFacetedBrep or IfcFacetedBrepWithVoids
      """
      A texture map must lie on a surface model or a faceted BRep, but {it} lies on {the item of its .AnnotatedSurface.}
      """
